"""Tables of edges in memory: the frames of pandas and polars, Arrow's tables, and dicts of columns."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import compress
from typing import Any

from .errors import HellyExplorerError
from .graph import Graph, Label, build, said_if_complete
from .headings import is_about_edges, is_length, named_ends, paired_ends, plain, plainly_paired, table_ends
from .labels import is_missing, refuse_missing
from .words import count, listing

Columns = dict[str, list[Any]]


def is_frame(G: Any) -> bool:
    """Is this a frame of pandas, which has an index?"""
    return hasattr(G, "iloc") and hasattr(G, "columns")


def foreign_columns(G: Any) -> Columns | None:
    """The columns of another library's table. narwhals recognises it without importing that library."""
    if is_frame(G) or not hasattr(type(G), "columns"):
        return None
    if hasattr(G, "to_pydict"):  # narwhals knows Arrow's tables, but not its batches
        return G.to_pydict()
    import narwhals

    table = narwhals.from_native(G, pass_through=True)
    table = table.collect() if isinstance(table, narwhals.LazyFrame) else table
    return table.to_dict(as_series=False) if isinstance(table, narwhals.DataFrame) else None


def whole(value: Any) -> Any:
    """A column of whole numbers turns into floats when it has a gap or a weight beside it."""
    return int(value) if isinstance(value, float) and value.is_integer() else value


def of_frame(frame: Any, vertices: Iterable[Label], ask: bool) -> Graph:
    """The ends may be in the index, as u and v are in the edge table of osmnx."""
    keys = [str(name) for name in frame.index.names if name is not None]
    ends = named_ends(keys) or paired_ends(keys)
    if len(keys) > 1 or (keys and 0 in (named_ends([*keys, *map(str, frame.columns)]) or ())):
        frame = frame.reset_index(allow_duplicates=True)
    columns = [frame.iloc[:, c].tolist() for c in range(len(frame.columns))]
    return of_columns(list(map(str, frame.columns)), columns, vertices, ask, ends)


def of_columns(
    headings: list[str],
    columns: list[list[Any]],
    vertices: Iterable[Label],
    ask: bool,
    ends: tuple[int, int] | None = None,
) -> Graph:
    """With `ask`, a table whose headings do not show the ends is refused. Without, the first two serve."""
    i, j = ends or _ends(headings, columns, ask)
    rows = [
        [whole(x) for x in row if not is_missing(x) and x != ""]
        for row in zip(columns[i], columns[j], strict=True)
    ]
    is_edge = [len(row) == 2 for row in rows]
    notes = []
    if gaps := is_edge.count(False):
        notes.append(f"{count(gaps, 'row')} with a missing end taken as no edge")
    try:
        labels = dict.fromkeys([*vertices, *(label for row in rows for label in row)])
    except TypeError as error:
        raise HellyExplorerError(f"Edges must be pairs of hashable labels: {error}.") from None
    refuse_missing(labels)
    index = {label: v for v, label in enumerate(labels)}
    pairs = [index[label] for row in compress(rows, is_edge) for label in row]
    names = ["weight" if heading in ("2", "column_2") else heading for heading in headings]
    details = {name: list(compress(columns[c], is_edge)) for c, name in enumerate(names) if c not in (i, j)}
    return said_if_complete(build(tuple(index), pairs, notes=notes, edge_attributes=details))


def _ends(headings: list[str], columns: list[list[Any]], ask: bool) -> tuple[int, int]:
    free = [c for c, heading in enumerate(headings) if not is_about_edges(heading)]
    free = [0, 1] if len(headings) == 2 and not any(map(is_length, headings)) else free
    paired = paired_ends(headings) if len(free) < 4 else plainly_paired(headings)
    if ends := table_ends(headings, columns.__getitem__) or paired:
        return ends
    # Beside an id, a column of names and one of numbers may be a vertex's name and its parent's id.
    kinds = {isinstance(x, str) for c in free for x in columns[c][:1]}
    keyed = "id" in map(plain, headings) and len(kinds) > 1
    if len(free) < 2 or (ask and (len(free) > 2 or keyed)):
        raise HellyExplorerError(
            f"Cannot tell which two of the columns {listing(list(map(repr, headings)))} hold the ends. "
            "Use hx.Graph.from_edges with those two first, or hx.Graph.from_matrix for an adjacency matrix."
        )
    return free[0], free[1]
