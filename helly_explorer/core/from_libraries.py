"""The graphs of igraph, NetworKit and Sage, which are told by their methods and never imported."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from .errors import HellyExplorerError, is_real
from .graph import Graph, Label, build
from .headings import is_length


def convert(G: Any) -> Graph | None:
    """None if `G` is a graph of none of them."""
    if hasattr(G, "get_edgelist") and hasattr(G, "vcount"):
        return _of_igraph(G)
    if hasattr(G, "iterNodes") and hasattr(G, "iterEdges"):
        weights = (weight for *_, weight in G.iterEdgesWeights()) if G.isWeighted() else ()
        return _of_parts(list(G.iterNodes()), G.iterEdges(), weights, G.isDirected())
    if hasattr(G, "vertex_iterator") and hasattr(G, "edge_iterator"):
        return _of_sage(G)
    return None


def _notes(weights: Iterable[Any]) -> list[str]:
    return ["edge weights ignored"] if any(x is not None and (np.ndim(x) or x != 1) for x in weights) else []


def _of_parts(labels: list[Label], edges: Iterable[Any], weights: Iterable[Any], directed: bool) -> Graph:
    index = {label: v for v, label in enumerate(labels)}
    ends = [index[end] for edge in edges for end in edge[:2]]
    return build(labels, ends, notes=_notes(weights), directed=directed)


def _of_igraph(G: Any) -> Graph:
    """Vertices go by their "name" if they have one, and otherwise by their numbers."""
    attributes = {name: tuple(G.vs[name]) for name in G.vs.attributes()}
    labels = attributes.pop("name", None) or attributes.pop("_nx_name", None) or tuple(range(G.vcount()))
    try:
        named = None not in labels and len(set(labels)) == len(labels)
    except TypeError:
        raise HellyExplorerError("The names of an igraph graph's vertices must be hashable.") from None
    notes = _notes(x for name in G.es.attributes() if is_length(name) for x in G.es[name])
    if not named:
        attributes["name"], labels = labels, tuple(range(G.vcount()))
        notes.append("vertices numbered, since their names repeat or are missing")
    graph = build(labels, G.get_edgelist(), notes=notes, directed=G.is_directed())
    placed = all(axis in attributes and all(map(is_real, attributes[axis])) for axis in "xy")
    positions = np.array([attributes["x"], attributes["y"]], dtype=np.float64).T.copy() if placed else None
    return replace(graph, attributes=attributes, positions=positions)


def _of_sage(G: Any) -> Graph:
    edges = list(G.edge_iterator())
    weights = (edge[2] for edge in edges if len(edge) > 2 and not isinstance(edge[2], str))
    graph = _of_parts(list(G.vertex_iterator()), edges, weights, G.is_directed())
    places = G.get_pos() if hasattr(G, "get_pos") else None
    if not places:
        return graph
    points = [[float(x) for x in places.get(label, (np.nan, np.nan))[:2]] for label in graph.labels]
    return replace(graph, positions=np.array(points, dtype=np.float64).reshape(-1, 2))
