"""What the entries of an adjacency matrix or of bare lists mean, from a file or from memory."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .edge_values import Values, least, numeric
from .headings import is_total

_ROUND = (100, 255, 1000, 10_000, 32_767, 65_535, 100_000)


def edges_of_entries(
    rows: ArrayLike, columns: ArrayLike, attributes: Mapping[str, Any] | None = None
) -> tuple[NDArray[np.int64], bool, dict[str, Values]]:
    """The entries as edges, whether directions were dropped, and the edges' attributes.

    An entry and its mirror image are one edge, which has the lesser of their values.
    """
    tails, heads = np.asarray(rows, dtype=np.int64), np.asarray(columns, dtype=np.int64)
    if (tails <= heads).all() or (tails >= heads).all():  # one triangle of the matrix
        return np.column_stack([tails, heads]), False, numeric(attributes or {})
    arcs, wanted = np.sort(tails << 32 | heads), heads << 32 | tails
    mirrored = np.ones(len(arcs), dtype=bool)
    if not np.array_equal(arcs, np.sort(wanted)):
        mirrored = arcs[np.minimum(np.searchsorted(arcs, wanted), len(arcs) - 1)] == wanted
    kept, directed = ~mirrored | (tails <= heads), not mirrored.all()
    values = numeric(attributes or {})
    if values:
        keys = np.minimum(tails << 32 | heads, wanted)
        order = np.argsort(keys)
        fresh = np.diff(keys[order], prepend=-1) != 0
        group = np.empty_like(order)
        group[order] = np.cumsum(fresh) - 1
        for name, given in values.items():
            lesser = least(given[order], np.flatnonzero(fresh))[group]
            values[name] = lesser[kept]
            directed |= bool((mirrored & (given != lesser) & (lesser == lesser)).any())
    return np.column_stack([tails[kept], heads[kept]]), directed, values


def first_listed(rows: Sequence[Sequence[Any]]) -> int | None:
    """0 or 1 if, counting from there, row k lists the neighbours of k, and each edge from both its ends.

    >>> first_listed([[1], [0, 2], [1]]), first_listed([["2"], ["1"]]), first_listed([[0, 1], [1, 2]])
    (0, 1, None)
    """

    def fits(first: int) -> bool:
        def names(k: int) -> list[str]:
            return list(map(str, rows[k - first]))

        for k in range(first, first + min(len(rows), 1000)):
            if len(set(row := names(k))) < len(row) or str(k) in row:
                return False
            if not all(x.isdecimal() and len(x) < 10 and 0 <= int(x) - first < len(rows) for x in row):
                return False
            if any(str(k) not in names(int(x)) for x in row[:20]):
                return False
        return any(map(len, rows))

    return next(filter(fits, (0, 1)), None)


def totals(entries: NDArray[Any], top: Sequence[Any], side: Sequence[Any]) -> tuple[bool, bool]:
    """Whether the last row, and whether the last column, only sums up the others. Names may be lacking.

    >>> totals(np.array([[1, 0, 1], [1, 1, 2]]), ["chess", "choir", "Summe"], ["Al", "Bo"])
    (False, True)
    """

    def sums(rows: NDArray[Any]) -> bool:
        with np.errstate(all="ignore"):
            return len(rows) > 2 and rows[-1].any() and np.allclose(rows[:-1].sum(axis=0), rows[-1])

    row, column = bool(side and sums(entries)), bool((top or side) and sums(entries.T))
    if not (row or column):
        return False, False
    last = [str(names[-1]) for names, summed in ((side, row), (top, column)) if names and summed]
    if last and all(map(is_total, last)):
        return row, column
    # Without a name like "Total", the sums may be a coincidence. They count as totals only if the rest
    # holds just 0 and 1, or is square with zeros on its diagonal.
    rest = entries[: len(entries) - row, : entries.shape[1] - column]
    plain = np.isin(rest, (0, 1)).all() or (len(rest) == len(rest.T) and not rest.diagonal().any())
    plain = plain and not np.isin(entries, (0, 1)).all()
    square = len(entries) == len(entries.T) and not (top and side and str(top[-1]) not in map(str, side))
    return (row, column) if plain and not (square and row != column) else (False, False)


def no_edge_mark(entries: NDArray[Any]) -> tuple[int | float, bool] | None:
    """A number such as −1 or 999 that seems to stand for "no edge", and whether that is beyond doubt.

    `entries` are the first rows of the matrix, with zeros for blanks.

    >>> no_edge_mark(np.array([[0, 5, -1], [5, 0, 3], [-1, 3, 0]]))
    (-1, True)
    """
    rows, columns = np.indices(entries.shape)
    sides = [entries[rows < columns], entries[rows > columns]]
    given = np.concatenate(sides)
    values = [int(x) if x == int(x) else x for x in np.unique(given[given != 0]).tolist()]
    if not values:
        return None
    complete = any(side.size and side.all() for side in sides)
    if complete and values[0] < 0 and (len(values) == 1 or values[1] > 0):
        return values[0], values[1:] not in ([], [-values[0]])
    largest, second = values[-1], max(values[-2:-1], default=0)
    nines = bool(re.fullmatch(r"9{2,}", str(largest)))
    apart = largest >= 5 * second > 0
    if not complete:
        return (largest, False) if nines and largest > 99 and apart else None
    if apart and ((nines and largest > 99) or largest >= 10**9):
        return largest, True
    stands_out = largest >= 2 * second or np.count_nonzero(given == largest) > 2
    if ((nines or largest in _ROUND or largest >= 10**6) and stands_out) or largest >= 10 * second > 0:
        return largest, False
    return None
