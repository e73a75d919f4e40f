"""A data frame that pandas has written as a dict or as JSON."""

from typing import Any

from ..grid import Grid
from .literal_syntax import Pairs


def frame_grid(value: Pairs) -> Grid | None:
    """The frame as a table with its index, if `value` is one in parts or holds a matrix by columns."""
    members = dict(value) if all(isinstance(key, str) for key, _ in value) else {}
    rows: list[list[Any]] = []
    if {"columns", "data"} <= members.keys() <= {"columns", "data", "index"}:
        index = members.get("index") or list(map(str, range(len(members["data"]))))
        rows = [
            ["", *members["columns"]],
            *([k, *row] for k, row in zip(index, members["data"], strict=False)),
        ]
    elif len(members) > 1 and all(isinstance(column, Pairs) for column in members.values()):
        # As lists of neighbours, these would all be the same, and make a loop.
        index, *others = ([key for key, _ in column] for column in members.values())
        if all(other == index for other in others) and next(iter(members)) in index:
            columns = ([cell for _, cell in column] for column in members.values())
            rows = [["", *members], *map(list, zip(index, *columns, strict=True))]
    if not rows or not all(isinstance(cell, str) for row in rows for cell in row):
        return None
    return Grid([(0, row) for row in rows])
