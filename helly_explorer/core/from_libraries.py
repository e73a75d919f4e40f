"""The graphs of igraph, NetworKit, rustworkx and Sage, which are told by their methods and never imported."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from .edge_values import columns_of, record_of
from .errors import HellyExplorerError, is_real
from .graph import Graph, Label, build
from .labels import is_missing, refuse_missing


def convert(G: Any) -> Graph | None:
    """None if `G` is a graph of none of them."""
    if hasattr(G, "get_edgelist") and hasattr(G, "vcount"):
        return _of_igraph(G)
    if hasattr(G, "iterNodes") and hasattr(G, "iterEdges"):
        edges = G.iterEdgesWeights() if G.isWeighted() else G.iterEdges()
        return _of_parts(list(G.iterNodes()), list(edges), G.isDirected())
    if hasattr(G, "vertex_iterator") and hasattr(G, "edge_iterator"):
        return _of_sage(G)
    if hasattr(G, "node_indices") and hasattr(G, "weighted_edge_list"):
        return _of_rustworkx(G)
    return None


def _of_parts(labels: list[Label], edges: list[Any], directed: bool) -> Graph:
    """Each edge is its two ends, and perhaps its weight or a dict of attributes."""
    refuse_missing(labels)
    index = {label: v for v, label in enumerate(labels)}
    ends = [index[end] for edge in edges for end in edge[:2]]
    columns = columns_of([record_of(*edge[2:3]) for edge in edges])
    return build(labels, ends, directed=directed, edge_attributes=columns)


def _of_igraph(G: Any) -> Graph:
    """Vertices go by their "name" if they have one, and otherwise by their numbers."""
    attributes = {name: tuple(G.vs[name]) for name in G.vs.attributes()}
    labels = attributes.pop("name", None) or attributes.pop("_nx_name", None) or tuple(range(G.vcount()))
    try:
        named = not any(map(is_missing, labels)) and len(set(labels)) == len(labels)
    except TypeError:
        raise HellyExplorerError("The names of an igraph graph's vertices must be hashable.") from None
    notes, columns = [], {name: G.es[name] for name in G.es.attributes()}
    if not named:
        attributes["name"], labels = labels, tuple(range(G.vcount()))
        notes.append("vertices numbered, since their names repeat or are missing")
    graph = build(labels, G.get_edgelist(), notes=notes, directed=G.is_directed(), edge_attributes=columns)
    placed = all(axis in attributes and all(map(is_real, attributes[axis])) for axis in "xy")
    positions = np.array([attributes["x"], attributes["y"]], dtype=np.float64).T.copy() if placed else None
    return replace(graph, attributes=attributes, positions=positions)


def _of_rustworkx(G: Any) -> Graph:
    """Vertices go by their data if those can be labels, and otherwise by their indices."""
    graph = _of_parts(list(G.node_indices()), list(G.weighted_edge_list()), hasattr(G, "in_degree"))
    data = list(G.nodes())
    attributes = {
        name: tuple(x) for name, x in columns_of([x if isinstance(x, dict) else {} for x in data]).items()
    }
    labels = attributes.pop("__networkx_node__", tuple(data))
    with suppress(TypeError):
        if len(set(labels)) == len(labels) and not any(map(is_missing, labels)):
            graph = replace(graph, labels=labels)
    return replace(graph, attributes=attributes)


def _of_sage(G: Any) -> Graph:
    graph = _of_parts(list(G.vertex_iterator()), list(G.edge_iterator()), G.is_directed())
    places = G.get_pos() if hasattr(G, "get_pos") else None
    if not places:
        return graph
    points = [[float(x) for x in places.get(label, (np.nan, np.nan))[:2]] for label in graph.labels]
    return replace(graph, positions=np.array(points, dtype=np.float64).reshape(-1, 2))
