"""Where vertices are drawn."""

from .placing import fill_in, layout, place

__all__ = ["fill_in", "layout", "place"]
