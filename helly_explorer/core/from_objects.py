"""The graphs that people hold in memory: pairs, dicts, frames, and the objects of other libraries.

No library is imported to recognise its objects. They are told by the methods that they have.
"""

from __future__ import annotations

import io
import os
import re
import sys
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import Any

import numpy as np

from . import from_libraries, from_matrices, from_networkx
from .edge_values import columns_of, other_notes, record_of
from .errors import HellyExplorerError, is_real
from .from_tables import foreign_columns, is_frame, of_columns, of_frame, whole
from .graph import Graph, Label, build, said_if_complete
from .headings import named_ends, paired_ends
from .labels import refuse_missing
from .matrices import edges_of_entries, first_listed

_A_MATRIX = "This is an adjacency matrix, not a list of edges. Use hx.Graph.from_matrix."
_GRAPH6 = re.compile(r"(?:>>(?:graph|sparse)6<<)?(:?)([?-}]|~[?-}][?-~]{2})[?-~]*")


def convert(G: Any) -> Graph:
    """The graph that `G` plainly is. What was dropped is in its `notes`; nothing is warned of."""
    if (graph := _of_graph_object(G)) is not None:
        return graph
    if isinstance(G, str | bytes):
        return _of_graph6(G)
    if isinstance(G, os.PathLike | io.IOBase):
        raise HellyExplorerError("This is a file, not a graph. Read it with hx.load(path).")
    if is_frame(G):
        return from_matrices.of_square_frame(G) or of_frame(G, (), ask=True)
    if (table := foreign_columns(G)) is not None:
        return from_matrices.of_square_table(table) or of_columns([*table], [*table.values()], (), ask=True)
    G = G.to_dict() if _is_keyed_series(G) else from_matrices.as_rows(G)
    if hasattr(G, "tocoo"):
        return from_matrices.of_matrix(G)
    if isinstance(G, Mapping):
        return of_edges(G) if _is_keyed_by_edges(G) else _of_dict(G, ask=True)
    if not isinstance(G, Iterable):
        raise HellyExplorerError(
            f"Expected a graph, a list of edges, a dict of neighbours or a matrix, not {type(G).__name__}."
        )
    rows = G if isinstance(G, np.ndarray) else list(G)
    if lists := _as_lists(rows):
        return of_adjacency(lists)
    return from_matrices.of_matrix(rows) if from_matrices.is_matrix(rows) else of_edges(rows)


def _of_graph_object(G: Any) -> Graph | None:
    if isinstance(G, Graph):
        return G
    if "networkx" in sys.modules and isinstance(G, sys.modules["networkx"].Graph):
        return from_networkx.convert(G)
    return from_libraries.convert(G)


def _is_keyed_series(G: Any) -> bool:
    return (
        hasattr(G, "iloc") and type(G.index).__name__ != "RangeIndex" and not all(map(_is_pair, G.iloc[:9]))
    )


def _is_pair(item: Any) -> bool:
    return isinstance(item, tuple) and len(item) in (2, 3)


def _as_lists(rows: Any) -> dict[int, Any] | None:
    """The rows by vertex, if row k holds the neighbours of k. If they may be edges too, they are refused."""
    if isinstance(rows, np.ndarray) and rows.ndim != 2:
        return None
    if not (isinstance(rows, np.ndarray) or all(isinstance(row, list | set | np.ndarray) for row in rows)):
        return None
    first = first_listed(rows)
    if first is None or any(isinstance(x, str) for x in rows[0]):
        return None
    widths = set(map(len, rows))
    if widths == {2} and len(rows) == 3:
        return None  # a triangle either way
    if widths <= {2, 3} and len({frozenset(list(row)[:2]) for row in rows}) == len(rows):
        raise HellyExplorerError(
            "Each row may be an edge, or list the neighbours of the vertex at its place. Use "
            f"hx.Graph.from_edges, or hx.Graph.from_adjacency{' on dict(enumerate(rows, 1))' * first}."
        )
    return dict(enumerate(rows, first))


def _of_graph6(code: str | bytes) -> Graph:
    import networkx as nx

    text = (code.decode(errors="replace") if isinstance(code, bytes) else code).strip()
    if found := _GRAPH6.fullmatch(text):
        try:
            decode = nx.from_sparse6_bytes if found[1] else nx.from_graph6_bytes
            return from_networkx.convert(decode(text.encode()))
        except (nx.NetworkXError, ValueError, IndexError):
            pass
    advice = "Paste a graph's text into the explorer, or save it and open the file with hx.load."
    if re.fullmatch(r".*\.[A-Za-z]\w{1,8}", text) or os.path.isfile(text):
        advice = "If it is a file, read it with hx.load."
    elif not re.search(r"[\s,\-]", text):
        advice = "Give a graph, a list of edges or a matrix."
    raise HellyExplorerError(f"{text[:60]!r} is not a graph6 or sparse6 code. {advice}")


def of_edges(edges: Any, vertices: Iterable[Label] = ()) -> Graph:
    """The graph with these edges. An object that is plainly a graph of another kind is read as that."""
    if hasattr(edges, "tocoo"):
        raise HellyExplorerError(_A_MATRIX)
    if (table := foreign_columns(edges)) is not None:
        if from_matrices.of_square_table(table):
            raise HellyExplorerError(_A_MATRIX)
        return of_columns([*table], [*table.values()], vertices, ask=False)
    graph, edges = _of_graph_object(edges), from_matrices.as_rows(edges)
    if graph is None and isinstance(edges, Mapping) and not _is_keyed_by_edges(edges):
        graph = _of_dict(edges, ask=False)
    if graph is not None:
        pairs = ((graph.labels[u], graph.labels[v]) for u, v in graph.edge_array().tolist())
        notes = list(other_notes(graph.notes))
        return _of_pairs(pairs, [*vertices, *graph.labels], notes, graph.edge_attributes)
    if is_frame(edges):
        numbered = list(edges.columns) == list(range(len(edges)))
        if (
            from_matrices.is_no_edge_list(edges.to_numpy())
            if numbered
            else from_matrices.of_square_frame(edges)
        ):
            raise HellyExplorerError(_A_MATRIX)
        return of_frame(edges, vertices, ask=False)
    if isinstance(edges, str | bytes) or not isinstance(edges, Iterable):
        raise HellyExplorerError(f"Edges must be pairs of hashable labels, not {type(edges).__name__}.")
    if isinstance(edges, Collection) and from_matrices.is_no_edge_list(edges):
        raise HellyExplorerError(_A_MATRIX)
    if isinstance(edges, np.ndarray):
        floats = edges.ndim == 2 and edges.shape[1] == 3 and edges.dtype.kind == "f"
        edges = [(whole(u), whole(v), w) for u, v, w in edges.tolist()] if floats else edges.tolist()
    columns = columns_of(list(map(record_of, edges.values()))) if _is_keyed_by_edges(edges) else {}
    graph = _of_pairs(edges, vertices, [], columns)
    return said_if_complete(graph) if graph.edge_attributes and graph.n > 3 else graph


def _of_pairs(
    edges: Iterable[Any], vertices: Iterable[Label], notes: list[str], columns: Mapping[str, Any]
) -> Graph:
    """`columns` are the edges' attributes. Without them, each edge may bring its own."""
    index: dict[Label, int] = {}
    ends: list[int] = []
    details: dict[int, Any] = {}
    try:
        for label in vertices:
            index.setdefault(label, len(index))
        for edge in edges:
            u, v, *extra = edge if type(edge) is tuple and len(edge) == 2 else _parts(edge)
            if extra:
                details[len(ends)] = extra[0]
            ends += (index.setdefault(u, len(index)), index.setdefault(v, len(index)))
    except TypeError as error:
        raise HellyExplorerError(f"Edges must be pairs of hashable labels: {error}.") from None
    if details and not columns:
        columns = columns_of([record_of(details.get(k)) for k in range(0, len(ends), 2)])
    return build(tuple(index), ends, notes=notes + _checked_labels(index), edge_attributes=columns)


def _checked_labels(labels: Collection[Label]) -> list[str]:
    """Refuses a missing value, and gives a note for a blank."""
    refuse_missing(labels)
    return ["a blank kept as a vertex's name"] if "" in labels else []


def _parts(edge: Any) -> Any:
    """An edge's two ends, and its weight or attributes if it has any."""
    keys = getattr(edge, "_fields", None) or (list(edge) if isinstance(edge, Mapping) else None)
    if keys and (ends := _ends_among(keys)):
        values = list(edge.values() if isinstance(edge, Mapping) else edge)
        others = {key: values[k] for k, key in enumerate(keys) if k not in ends}
        return values[ends[0]], values[ends[1]], others
    if isinstance(edge, Mapping):
        raise HellyExplorerError(
            f"An edge given as a dict needs the keys 'source' and 'target', not {edge!r}."
        )
    if isinstance(edge, str | bytes) or not hasattr(edge, "__len__") or len(edge) not in (2, 3):
        raise HellyExplorerError(f"An edge must be a pair of vertices, not {edge!r}.")
    if isinstance(edge, set | frozenset) and len(edge) == 3:
        raise HellyExplorerError(f"An edge must be a pair of vertices, not the set {edge!r}.")
    return edge


def _ends_among(keys: Iterable[Any]) -> tuple[int, int] | None:
    headings = list(map(str, keys))
    return named_ends(headings) or paired_ends(headings)


def _is_keyed_by_edges(G: Any) -> bool:
    """Is this a mapping from pairs to their weights or attributes, and not from a grid's vertices?"""

    def describes(value: Any) -> bool:
        if isinstance(value, Mapping):
            return all(isinstance(name, str) for name in value)
        return isinstance(value, str) or not isinstance(value, Iterable)

    return isinstance(G, Mapping) and all(
        isinstance(key, tuple | frozenset) and len(key) in (2, 3) and describes(G[key]) for key in G
    )


def _of_dict(G: Mapping[Any, Any], ask: bool) -> Graph:
    """A dict of neighbours, or of a table's columns. With `ask`, one that could be either is refused."""
    keys, lists = list(G), list(G.values())
    if {"nodes", "vertices"} & set(keys) and {"edges", "links"} & set(keys):
        raise HellyExplorerError(
            "This dict holds vertices and edges apart. Use hx.Graph.from_edges(edges, vertices=…)."
        )
    if {"columns", "data"} <= set(keys) <= {"columns", "data", "index", "index_names", "column_names"}:
        raise HellyExplorerError("This dict holds a data frame in parts. Pass the frame itself.")
    if len(keys) > 1 and all(isinstance(x, Mapping) and x.keys() == lists[0].keys() for x in lists):
        if lists[0].keys() == G.keys() and all(map(_is_entry, (x for row in lists for x in row.values()))):
            return from_matrices.of_matrix([[G[u][v] for v in keys] for u in keys], keys)
        if keys[0] in lists[0]:  # a frame whose rows and columns are both numbered
            return of_columns(list(map(str, keys)), [list(x.values()) for x in lists], (), ask)
    sized = all(isinstance(x, Collection) and not isinstance(x, str | set | frozenset) for x in lists)
    if not (
        sized
        and all(isinstance(key, str) for key in keys)
        and len(keys) > 1
        and len(set(map(len, lists))) == 1
    ):
        return of_adjacency(G)
    if not len(lists[0]) or any(isinstance(x, str) and x in G for items in lists for x in items):
        return of_adjacency(G)
    if ask and not named_ends(keys):
        raise HellyExplorerError(
            "This dict may hold each vertex's neighbours, or the columns of a table of edges. "
            "Use hx.Graph.from_adjacency for neighbours, or hx.Graph.from_edges for columns."
        )
    columns = [list(x.values() if isinstance(x, Mapping) else x) for x in lists]
    return of_columns(keys, columns, (), ask)


def _is_entry(value: Any) -> bool:
    return value is None or is_real(value) or isinstance(value, bool | np.bool_)


def of_adjacency(G: Any) -> Graph:
    """The graph in which each key, or each place in a list, has the neighbours listed for it."""
    if not isinstance(G, Iterable) or isinstance(G, str | bytes):
        raise HellyExplorerError(f"Expected a dict or a list of lists of neighbours, not {type(G).__name__}.")
    lists = G if isinstance(G, Mapping) else dict(enumerate(G.tolist() if isinstance(G, np.ndarray) else G))
    index = {label: v for v, label in enumerate(lists)}
    tuples = any(isinstance(label, tuple) for label in index)
    tails, heads, details = [], [], []
    for v, label in enumerate(lists):
        for other, detail in _neighbours(label, lists[label], tuples):
            try:
                heads.append(index.setdefault(other, len(index)))
            except TypeError:
                raise HellyExplorerError(f"A neighbour must be a hashable label, not {other!r}.") from None
            tails.append(v)
            details.append(detail)
    records = list(map(record_of, details)) if any(detail is not None for detail in details) else []
    edges, _, columns = edges_of_entries(tails, heads, columns_of(records))
    return build(tuple(index), edges, notes=_checked_labels(index), edge_attributes=columns)


def _neighbours(label: Label, items: Any, tuples: bool) -> Iterator[tuple[Any, Any]]:
    """Each neighbour and its weight. A pair is those two, unless the vertices are `tuples`."""
    if isinstance(items, Mapping):
        yield from items.items()
    elif isinstance(items, str | bytes) or not isinstance(items, Iterable):
        raise HellyExplorerError(
            f"The neighbours of {label!r} must be a list, not {items!r}. "
            "If each key and its value are an edge, use hx.Graph.from_edges on the dict's items()."
        )
    else:
        for item in items.tolist() if isinstance(items, np.ndarray) else items:
            pair = (
                isinstance(item, tuple | list)
                and len(item) == 2
                and (not tuples or isinstance(item[0], tuple))
            )
            yield tuple(item) if pair and (is_real(item[1]) or isinstance(item[1], Mapping)) else (item, None)
