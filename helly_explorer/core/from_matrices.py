"""Adjacency matrices in memory, and how to tell one from an array of edges."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .errors import HellyExplorerError, is_real
from .from_tables import Columns, foreign_columns
from .graph import Graph, Label, build, said_if_complete
from .headings import named_ends
from .matrices import edges_of_entries, no_edge_mark, totals


def as_rows(held: Any) -> Any:
    """Another library's matrix as an array or as lists, and a masked entry as NaN. Anything else stays."""
    if isinstance(held, np.ma.MaskedArray) and held.mask.any():
        return np.ma.filled(held.astype(float if held.dtype.kind in "biuf" else object), np.nan)
    if isinstance(held, np.ndarray):
        return np.asarray(held)
    if hasattr(held, "nrows") and hasattr(held, "rows"):  # Sage's
        return [[int(x) if x == int(x) else float(x) for x in row] for row in held.rows()]
    foreign = hasattr(held, "__array__") and not hasattr(held, "iloc") and not hasattr(held, "columns")
    return np.asarray(held) if foreign and len(getattr(held, "shape", ())) == 2 else held


def _square(rows: Any) -> NDArray[np.float64] | None:
    """`rows` as an array, if they are as many numbers across as down."""
    if isinstance(rows, np.ndarray) and rows.dtype.kind in "biuf":
        return np.asarray(rows, dtype=np.float64) if rows.ndim == 2 and len(set(rows.shape)) == 1 else None
    if not all(isinstance(row, list | tuple | np.ndarray) and len(row) == len(rows) for row in rows):
        return None
    if not all(x is None or is_real(x) or isinstance(x, bool | np.bool_) for row in rows for x in row):
        return None
    try:
        return np.array([list(row) for row in rows], dtype=np.float64).reshape(len(rows), len(rows))
    except OverflowError:
        return None


def _likeness(square: NDArray[np.float64]) -> tuple[bool, bool]:
    """Whether a small square is like an adjacency matrix, and whether its rows are like distinct edges."""
    pairs = {frozenset(row[:2]) for row in square.tolist()}
    whole = bool(np.isfinite(square[:, :2]).all() and (square[:, :2] == np.round(square[:, :2])).all())
    like_edges = whole and len(pairs) == len(square) and all(len(pair) == 2 for pair in pairs)
    symmetric = np.array_equal(square, square.T, equal_nan=True)
    hollow = not np.nan_to_num(square.diagonal(), posinf=0).any()
    return hollow or (symmetric and bool(np.isin(square, (0, 1)).all())), like_edges


def is_no_edge_list(rows: Any) -> bool:
    """Whether `rows` are a matrix that no one could have meant as edges."""
    square = _square(rows) if getattr(rows, "ndim", 2) == 2 and len(rows) > 2 else None
    return square is not None and (len(square) > 3 or _likeness(square) == (True, False))


def is_matrix(rows: Any) -> bool:
    """Whether `rows` are an adjacency matrix and not edges. What could be either is refused."""
    if isinstance(rows, np.ndarray) and (
        rows.ndim != 2 or (rows.shape[1] > 3 and len(rows) != rows.shape[1]) or _may_be_transposed(rows)
    ):
        raise HellyExplorerError(
            f"An array of shape {rows.shape} is not a square matrix, nor plainly a row for each edge. "
            "Use hx.Graph.from_edges on the pairs, transposed if each column is an edge."
        )
    square = _square(rows) if len(rows) else None
    if square is None or len(square) not in (2, 3):
        return square is not None
    like_matrix, like_edges = _likeness(square)
    if like_matrix and not like_edges:
        return True
    if all(isinstance(row, tuple) for row in rows) or (
        like_edges and not like_matrix and isinstance(rows, list)
    ):
        return False
    if like_edges and len(square) == 2 and not like_matrix:
        return False
    raise HellyExplorerError(
        f"These {len(square)} rows of numbers may be an adjacency matrix, or a row for each edge. "
        "Use hx.Graph.from_matrix or hx.Graph.from_edges."
    )


def _may_be_transposed(array: NDArray[Any]) -> bool:
    """Two rows of three may be two edges with weights, or a column for each of three edges."""
    return array.shape == (2, 3) and (array.dtype.kind != "f" or not (array % 1).any())


def of_square_frame(frame: Any, missing: float | None = None, *, certain: bool = False) -> Graph | None:
    """The graph of a data frame that is an adjacency matrix, or None if it is not one."""
    top, side = list(frame.columns), list(frame.index)
    if type(frame.index).__name__ != "RangeIndex" and side and (entries := _frame_entries(frame)) is not None:
        row, column = totals(np.nan_to_num(entries, posinf=0, neginf=0), top, side)
        if row or column:
            cropped = frame.iloc[: len(side) - row, : len(top) - column]
            if graph := of_square_frame(cropped, missing, certain=certain):
                return replace(graph, notes=("totals skipped", *graph.notes))
    crossed = frame.columns.name is not None and frame.index.name is not None  # a crosstab or a pivot
    named = len(set(side)) == len(side) > 1 and all(isinstance(x, str) for x in side)
    ticks = _frame_entries(frame) if named and not named_ends(list(map(str, top))) else None
    crossed = crossed or (ticks is not None and bool(np.isin(ticks, (0, 1)).all()))  # people by groups
    if (crossed or (certain and type(frame.index).__name__ != "RangeIndex")) and len(side):
        if set(map(str, top)) != set(map(str, side)) and _frame_entries(frame) is not None:
            top = side = list(dict.fromkeys(side + top))
            frame = frame.reindex(index=side, columns=top, fill_value=0)
        certain = True
    if len(top) == len(side) + 1 > 2 and set(map(str, frame.iloc[:, 0])) == set(map(str, top[1:])):
        top, side, frame = top[1:], frame.iloc[:, 0].tolist(), frame.iloc[:, 1:]  # read without index_col
    rows = _frame_entries(frame) if len(top) == len(side) > 0 else None
    if rows is None:
        return None
    places = {str(label): k for k, label in enumerate(top)}
    numbered = side == list(range(len(side)))
    if places.keys() == set(map(str, side)) and len(places) == len(top):
        if numbered and top == side and not certain and not is_matrix(rows):
            return None
        return of_matrix(rows[:, [places[str(label)] for label in side]], side, missing)
    plain = numbered and _is_plainly_matrix(rows.astype(np.float64)) and not named_ends([*places])
    return of_matrix(rows, top, missing) if plain else None


def of_square_table(table: Columns, missing: float | None = None, *, certain: bool = False) -> Graph | None:
    """The same for a table without an index. Its names are on top, and perhaps in the first column too."""
    top = sorted(table, key=lambda name: name != "__index_level_0__")  # Arrow puts a frame's index last
    columns = [table[name] for name in top]
    labels: list[Any] = top if top != [f"column_{k}" for k in range(len(top))] else list(range(len(top)))
    if len(top) > 2 and sorted(map(str, columns[0])) == sorted(top[1:]):
        labels, columns, certain = columns[0], [table[str(label)] for label in columns[0]], True
    rows = [list(row) for row in zip(*columns, strict=True)]
    square = _square(rows) if rows else None
    if square is None or not (certain or (_is_plainly_matrix(square) and not named_ends(top))):
        return None
    return of_matrix(rows, labels, missing)


def _is_plainly_matrix(square: NDArray[np.float64]) -> bool:
    like_matrix, like_edges = _likeness(square) if len(square) > 2 else (False, False)
    return like_matrix and (len(square) > 3 or not like_edges)


def _frame_entries(frame: Any) -> NDArray[np.float64] | None:
    if any(isinstance(x, str) for x in frame.iloc[0].tolist()):
        return None
    try:
        entries = frame.to_numpy()
        return np.array(entries if entries.dtype.kind in "biuf" else frame.astype("float64").to_numpy())
    except (TypeError, ValueError, OverflowError):
        return None


def of_matrix(matrix: Any, labels: Iterable[Label] | None = None, missing: float | None = None) -> Graph:
    """The graph with an edge for each entry that is not zero, NaN, infinite or `missing`."""
    if missing is not None and not is_real(missing):
        raise HellyExplorerError(f"missing must be the number that stands for no edge, not {missing!r}.")
    if (table := foreign_columns(matrix)) is not None:
        if labels is None and (graph := of_square_table(table, missing, certain=True)):
            return graph
        matrix = [list(row) for row in zip(*table.values(), strict=True)]
    matrix = as_rows(matrix)
    if hasattr(matrix, "iloc") and hasattr(matrix, "columns"):
        if labels is None and (graph := of_square_frame(matrix, missing, certain=True)):
            return graph
        labels = matrix.columns if labels is None else labels
        matrix = _frame_entries(matrix) if len(matrix) else None
    notes: list[str] = []
    if hasattr(matrix, "tocoo") and matrix.ndim == 2 and matrix.shape[0] == matrix.shape[1]:
        entries = matrix.tocoo(copy=True)
        entries.sum_duplicates()
        n, rows, columns, values = matrix.shape[0], entries.row, entries.col, entries.data
    else:
        sized = (
            hasattr(matrix, "__len__") and not hasattr(matrix, "tocoo") and getattr(matrix, "ndim", 2) == 2
        )
        square = _square(matrix) if sized else None
        if square is None:
            raise HellyExplorerError("An adjacency matrix must be a square of numbers.")
        square = np.nan_to_num(square, posinf=0, neginf=0)
        missing = _mark(square, notes) if missing is None else missing
        n, (rows, columns) = len(square), np.nonzero(square)
        values = _as_given(matrix, rows, columns)
    kept = np.isfinite(values.astype(np.float64)) & (values != 0) & (values != (missing or 0))
    edges, directed, weights = edges_of_entries(rows[kept], columns[kept], {"weight": values[kept]})
    graph = build(_checked(labels, n), edges, notes=notes, directed=directed, edge_attributes=weights)
    return said_if_complete(graph)


def _as_given(matrix: Any, rows: NDArray[np.intp], columns: NDArray[np.intp]) -> NDArray[Any]:
    """These entries in their own type, since a float cannot hold every integer or fraction."""
    if isinstance(matrix, np.ndarray):
        return matrix[rows, columns]
    return np.array(
        [matrix[i][j] for i, j in zip(rows.tolist(), columns.tolist(), strict=True)], dtype=object
    )


def _mark(square: NDArray[np.float64], notes: list[str]) -> float | None:
    found = no_edge_mark(square[:300]) if len(square) else None
    if found and not found[1]:
        raise HellyExplorerError(
            f"In this matrix {found[0]} may be a weight, or mean that there is no edge. Use "
            f"hx.Graph.from_matrix with missing={found[0]} for no edge, or with missing=0 for a weight."
        )
    if found:
        notes.append(f"{found[0]} taken as no edge")
    return found[0] if found else None


def _checked(labels: Iterable[Label] | None, n: int) -> list[Label]:
    try:
        names: list[Label] = list(range(n) if labels is None else labels)
        if len(set(names)) == len(names) == n and not any(x is None or x != x for x in names):
            return names
    except TypeError:
        pass
    raise HellyExplorerError(
        f"A matrix of {n} rows needs {n} different labels, all hashable and none missing."
    )
