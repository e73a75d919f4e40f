"""Where vertices are drawn."""

from .placing import fill_in, layout, place
from .spreading import is_crowded, spread

__all__ = ["fill_in", "is_crowded", "layout", "place", "spread"]
