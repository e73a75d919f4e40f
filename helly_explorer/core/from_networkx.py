"""A networkx graph as a `Graph`, with its attributes and positions."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from dataclasses import replace
from functools import reduce
from itertools import chain, compress
from operator import iadd, itemgetter
from typing import Any

import numpy as np

from .edge_values import columns_of
from .errors import HellyExplorerError
from .graph import Graph, Label, Points, build
from .labels import refuse_missing

#: So many vertices are read at a time, so that the later passes over them find them in the processor's cache.
_CHUNK = 256


def convert(G: Any) -> Graph:
    """The simple undirected graph of `G`. What was dropped is in its `notes`; nothing is warned of."""
    import networkx as nx

    if not isinstance(G, nx.Graph):
        raise HellyExplorerError(f"Expected a networkx graph, not {type(G).__name__}.")
    graph = _structure(G)
    rows = list(map(itemgetter(1), G.nodes(data=True)))
    columns = {
        name: tuple(row.get(name) for row in rows)
        for name in dict.fromkeys(chain.from_iterable(filter(None, rows)))
        if isinstance(name, str)
    }
    positions = _points(columns.get("pos"))
    if positions is not None:
        del columns["pos"]
    elif "x" in columns and "y" in columns:
        positions = _points(tuple(zip(columns["x"], columns["y"], strict=True)))
    return replace(graph, attributes=columns, positions=positions)


def _structure(G: Any) -> Graph:
    """No Python loop runs over the edges: `map` and `reduce` read networkx's own dicts."""
    labels, multigraph = tuple(G), G.is_multigraph()
    refuse_missing(labels)
    n, rows = len(labels), list(map(G._adj.__getitem__, labels))  # `G.adj` would wrap each row in a view
    numbered = labels == tuple(range(n))
    position = {} if numbered else dict(zip(labels, range(n), strict=True))
    degrees, ends, repeats, described = array("I"), array("I"), array("I"), False
    for start in range(0, n, _CHUNK):
        chunk = rows[start : start + _CHUNK]
        degrees.fromlist(list(map(len, chunk)))
        ends += positions_of(reduce(iadd, chunk, []), position)
        edges = values_in(chunk)
        if multigraph:
            repeats.fromlist(list(map(len, edges)))
            edges = values_in(edges)
        described = described or any(edges)
    notes = ["multigraph read as a simple graph"] if multigraph else []
    tails, heads = np.repeat(np.arange(n), np.asarray(degrees)), np.asarray(ends)
    if described or G.is_directed() or multigraph or np.any(tails == heads) or len(heads) >= 2**31:
        pairs = np.column_stack([tails, heads])
        if multigraph:
            pairs = np.repeat(pairs, np.asarray(repeats), axis=0)
        once = (pairs[:, 0] <= pairs[:, 1]) | G.is_directed()
        records = (values_in(values_in(rows)) if multigraph else values_in(rows)) if described else []
        columns = columns_of(list(compress(records, once.tolist())))
        return build(labels, pairs[once], notes=notes, directed=G.is_directed(), edge_attributes=columns)
    # The rows of a simple graph are its neighbour lists already, and at most need sorting.
    arcs = tails
    arcs <<= 32
    arcs |= heads
    if np.any(arcs[1:] < arcs[:-1]):
        arcs.sort()
    indptr = np.concatenate([[0], np.cumsum(degrees)]).astype(np.int32)
    return Graph(labels, indptr, arcs.astype(np.int32), notes=tuple(notes))


def positions_of(labels: list[Any], position: dict[Label, int]) -> array[int]:
    """An empty `position` means that each label equals its position."""
    try:
        return array("I", list(map(position.__getitem__, labels)) if position else labels)
    except TypeError:  # such as 2.0 for 2
        return array("I", [int(label.real) for label in labels])


def values_in(rows: list[Any]) -> list[Any]:
    try:
        return reduce(iadd, map(dict.values, rows), [])
    except TypeError:  # the rows of a view are mappings of another kind
        return [value for row in rows for value in row.values()]


def _points(column: Sequence[Any] | None) -> Points | None:
    """The column as positions, or None if it holds anything but points in the plane."""
    if column is None:
        return None
    try:
        points = np.array([(np.nan, np.nan) if p is None else p for p in column], dtype=np.float64)
    except (TypeError, ValueError):
        return None
    if points.shape[1:] != (2,):
        return None
    points[~np.isfinite(points).all(axis=1)] = np.nan
    return points
