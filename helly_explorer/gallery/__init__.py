"""Graph generators and named examples. Nothing here imports numba."""

from .catalogue import ENTRIES, LETTERS, OPENING, Entry

__all__ = ["ENTRIES", "LETTERS", "OPENING", "Entry"]
