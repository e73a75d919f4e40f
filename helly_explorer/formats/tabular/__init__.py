"""Texts and sheets without a grammar: cut into cells, and read in the one way that the evidence allows."""

from ..choices import ReadOptions
from .grid import Grid, TextGrid
from .notations.list_marks import without_list_marks
from .notations.literals import literal_grid
from .notations.typed_lines import typed_grid
from .separators import printed_columns
from .weighing import Preview, preview_of, read_grid

__all__ = ["SUFFIXES", "TITLES", "Grid", "Preview", "grid_of", "preview_of", "read_grid"]

TITLES = {"edgelist": "Edge list", "adjlist": "Adjacency list", "matrix": "Adjacency matrix"}
SUFFIXES = ("csv", "tsv", "txt", "edges", "edgelist", "adjlist", "xlsx")


def grid_of(text: str, choices: ReadOptions) -> Grid:
    """The cells of `text`, by a notation that accounts for all of it, or else by a separator."""
    if printed_columns(text):
        return TextGrid(text)
    text = without_list_marks(text)
    return typed_grid(text, choices.format) or literal_grid(text, choices.format) or TextGrid(text)
