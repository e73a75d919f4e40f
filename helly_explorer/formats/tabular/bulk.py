"""The ends of a long table's edges, read in blocks. One irregular row leaves it all to the general path."""

import re
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..blocks import Block, blocks
from ..limits import MAX_EDGES, MAX_VERTICES
from ..values import Quoted
from .grid import COMMENT, HEAD_ROWS, NOT_PLAIN, Grid, TextGrid
from .names import merged
from .separators import SPACES

#: Names are numbered by a kernel, which a shorter table should not wait for.
_WORTH_COMPILING = 100_000
_COMMENT_BELOW = re.compile(rf"\n{COMMENT.pattern}")


class Irregular(Exception):
    """The table is short, or some row of it needs the general path."""


def ends_in_bulk(
    grid: Grid, skip: int, pair: tuple[int, int], take: Callable[[int, Block], None] = lambda *_: None
) -> tuple[list[Any], NDArray[np.intc]]:
    """The names in order of first use, and the ends as places among them. Plain numbers are given as ints.

    `take` is shown each block, with the number of edges before it.
    """
    line, first = grid.head[skip] if skip < len(grid.head) else (0, [])
    plain = grid.separator in (SPACES, *",;\t") and not grid.margin and max(pair) < len(first)
    if not plain or not isinstance(grid, TextGrid) or grid.lines <= HEAD_ROWS:
        raise Irregular
    ends, edges, numbering = np.empty(2 * min(grid.lines, MAX_EDGES), dtype=np.int64), 0, None
    text = grid.text.rstrip("\n") if grid.text.endswith("\n\n") else grid.text
    for block in blocks(text, line - 1, grid.separator if grid.delimited else None):
        if (block.counts != len(first)).any() or _is_marked(block) or edges + len(block.lines) > MAX_EDGES:
            raise Irregular
        places = block.pairs(*pair)
        if not numbering and (found := block.integers(places)).min() < 0:
            if edges or grid.lines < _WORTH_COMPILING:
                raise Irregular
            from ...kernels.numbering import Numbering

            numbering = Numbering(len(ends), len(text) * (1 if text.isascii() else 4))
        take(edges, block)
        numbers = numbering.numbers(block.data, *block.spans(places)) if numbering else found
        ends[2 * edges :][: len(places)] = numbers
        edges += len(block.lines)
    ends, cells = ends[: 2 * edges], numbering.names() if numbering else []
    names, renumbered = merged(cells, tidy(cells), ends.astype(np.intc)) if cells else _in_order(ends)
    if len(names) > MAX_VERTICES or (numbering and "" in names):
        raise Irregular
    return names, renumbered


def _is_marked(block: Block) -> bool:
    """Has it a comment or, between spaces, anything else that is more than a word?"""
    commented = any(mark in block.text for mark in "#%/") and _COMMENT_BELOW.search(f"\n{block.text}")
    return bool(commented) or (not block.separator and any(mark in block.text for mark in NOT_PLAIN))


def tidy(cells: list[str]) -> list[str]:
    """The cells without spaces and quotes round them. A quote anywhere else may hide a separator."""
    cells = list(map(str.strip, cells))
    for k, cell in enumerate(cells if '"' in "".join(cells) else ()):
        if cell.count('"') == 2 and cell[0] == cell[-1] == '"':
            cells[k] = Quoted(cell[1:-1])
        elif '"' in cell:
            raise Irregular
    return cells


def _in_order(numbers: NDArray[np.int64]) -> tuple[list[int], NDArray[np.intc]]:
    ids, size = None, len(numbers)
    if numbers.max() > 4 * size:  # too far apart to index a table
        ids, numbers = np.unique(numbers, return_inverse=True)
    table = np.full(numbers.max() + 1, size, dtype=np.intc)
    np.minimum.at(table, numbers, np.arange(size, dtype=np.intc))
    used = numbers[np.sort(table[table < size])]
    table[used] = np.arange(len(used))
    return (used if ids is None else ids[used]).tolist(), table.take(numbers)
