"""The ends of a long table's edges, read in blocks. One irregular row leaves it all to the general path."""

import re
from array import array
from collections import defaultdict
from collections.abc import Callable
from itertools import count
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..blocks import Block, blocks
from ..limits import MAX_EDGES, MAX_VERTICES
from ..values import Quoted
from .grid import COMMENT, HEAD_ROWS, NOT_PLAIN, Grid, TextGrid
from .separators import SPACES

_COMMENT_BELOW = re.compile(rf"\n{COMMENT.pattern}")


class Irregular(Exception):
    """The table is short, or some row of it needs the general path."""


def ends_in_bulk(
    grid: Grid, skip: int, pair: tuple[int, int], take: Callable[[int, Block], None] | None = None
) -> tuple[list[Any], NDArray[np.intc]]:
    """The names in order of first use, and the ends as places among them. Plain numbers are given as ints.

    `take` is shown each block, with the number of edges before it.
    """
    if not isinstance(grid, TextGrid) or grid.lines <= HEAD_ROWS or grid.margin or skip >= len(grid.head):
        raise Irregular
    line, first = grid.head[skip]
    if grid.separator not in (SPACES, *",;\t") or max(pair) >= len(first):
        raise Irregular
    index: dict[str, int] = defaultdict(count().__next__)
    numbers, ends, edges = array("q"), array("i"), 0
    for block in blocks(
        grid.text.rstrip("\n") if grid.text[-2:] == "\n\n" else grid.text,
        line - 1,
        grid.separator if grid.delimited else None,
    ):
        if (block.counts != len(first)).any() or _is_marked(block) or edges + len(block.lines) > MAX_EDGES:
            raise Irregular
        if take:
            take(edges, block)
        edges, places = edges + len(block.lines), block.pairs(*pair)
        if not index and (found := block.integers(places)).min() >= 0:
            numbers.frombytes(found.tobytes())
        else:
            ends.extend(map(index.__getitem__, [*map(str, numbers), *block.cells(places)]))
            del numbers[:]
    names, renumbered = _tidied(list(index), ends) if index else _in_order(np.frombuffer(numbers, np.int64))
    if len(names) > MAX_VERTICES or "" in index or (index and "" in names):
        raise Irregular
    return names, renumbered


def _is_marked(block: Block) -> bool:
    """Has it a comment or, between spaces, anything else that is more than a word?"""
    text = block.text
    if not block.separator and any(mark in text for mark in NOT_PLAIN):
        return True
    return any(mark in text for mark in "#%/") and bool(_COMMENT_BELOW.search(f"\n{text}"))


def tidy(cells: list[str]) -> list[str]:
    """The cells without spaces and quotes round them. A quote anywhere else may hide a separator."""
    cells = list(map(str.strip, cells))
    for k, cell in enumerate(cells if '"' in "".join(cells) else ()):
        if '"' in cell:
            if cell.count('"') != 2 or not cell[0] == cell[-1] == '"':
                raise Irregular
            cells[k] = Quoted(cell[1:-1])
    return cells


def _tidied(cells: list[str], ends: "array[int]") -> tuple[list[str], NDArray[np.intc]]:
    if (names := tidy(cells)) == cells:
        return names, np.frombuffer(ends, np.intc)
    index: dict[str, int] = defaultdict(count().__next__)
    renumbered = np.fromiter(map(index.__getitem__, names), np.intc)[ends]
    return list(index), renumbered


def _in_order(numbers: NDArray[np.int64]) -> tuple[list[int], NDArray[np.intc]]:
    ids, size = None, len(numbers)
    if numbers.max() > 4 * size:  # too far apart to index a table
        ids, numbers = np.unique(numbers, return_inverse=True)
    table = np.full(numbers.max() + 1, size, dtype=np.intc)
    np.minimum.at(table, numbers, np.arange(size, dtype=np.intc))
    used = numbers[np.sort(table[table < size])]
    table[used] = np.arange(len(used))
    return (used if ids is None else ids[used]).tolist(), table[numbers]
