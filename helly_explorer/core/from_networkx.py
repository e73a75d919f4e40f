"""A networkx graph as a `Graph`, with its vertex attributes and positions."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np

from .errors import HellyExplorerError
from .graph import Graph, Points, build


def convert(G: Any) -> Graph:
    """The simple undirected graph of `G`. What was dropped is in its `notes`; nothing is warned of."""
    import networkx as nx

    if not isinstance(G, nx.Graph):
        raise HellyExplorerError(
            f"Expected an hx.Graph or a networkx graph, not {type(G).__name__}. "
            "Use hx.load for a file and hx.Graph.from_edges for a list of edges."
        )
    index = {label: v for v, label in enumerate(G)}
    ends: list[int] = []
    weighted = False
    for u, v, weight in G.edges(data="weight"):
        ends += (index[u], index[v])
        weighted = weighted or not (weight is None or (np.isscalar(weight) and weight == 1))
    notes = []
    if G.is_multigraph():
        notes.append("multigraph read as a simple graph")
    if weighted:
        notes.append("edge weights ignored")
    graph = build(tuple(index), ends, notes=notes, directed=G.is_directed())
    rows = [data for _, data in G.nodes(data=True)]
    columns = {
        name: tuple(row.get(name) for row in rows)
        for name in dict.fromkeys(chain.from_iterable(rows))
        if isinstance(name, str)
    }
    positions = _points(columns.get("pos"))
    if positions is not None:
        del columns["pos"]
    elif "x" in columns and "y" in columns:
        positions = _points(tuple(zip(columns["x"], columns["y"], strict=True)))
    return replace(graph, attributes=columns, positions=positions)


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
