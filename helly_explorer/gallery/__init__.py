"""Graph generators and named examples. Nothing here imports numba."""

from .catalogue import ENTRIES, OPENING, Entry

__all__ = ["ENTRIES", "OPENING", "Entry"]
