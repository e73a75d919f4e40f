"""Edits of a drawn graph. Each returns a new graph; vertices are positions in the old one."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import count
from typing import Any

import numpy as np

from ...core.costs import check_precision, checked_cost
from ...core.errors import HellyExplorerError
from ...core.graph import Graph, Label
from ...core.words import vertex_name
from ...drawing.camera import MOST_EDGES, MOST_VERTICES, drawable
from ...formats.values import exact_number_of, label_of
from .document import placed
from .lengths import carried

Pair = tuple[int, int]
TOO_LARGE = f"Only graphs of up to {MOST_VERTICES:,} vertices and {MOST_EDGES:,} edges can be edited here."


def _with_edges(graph: Graph, edges: Any) -> Graph:
    changed = graph.with_edges(edges)
    if not drawable(changed):
        raise HellyExplorerError(TOO_LARGE)
    return changed


def _new_label(graph: Graph) -> Label:
    """The first letter that is free. A graph whose vertices are all numbered goes on counting."""
    numbers = [label for label in graph.labels if type(label) is int]
    if 0 < len(numbers) == graph.n:
        return max(numbers) + 1
    taken = set(graph.names)
    return next(name for name in map(vertex_name, count()) if name not in taken)


def add_vertex(graph: Graph, x: float, y: float) -> Graph:
    grown = replace(
        graph,
        labels=(*graph.labels, _new_label(graph)),
        costs=None if graph.costs is None else (*graph.costs, 1),
        positions=np.vstack([_positions(graph), (x, y)]),
        attributes={name: (*column, None) for name, column in graph.attributes.items()},
    )
    return _with_edges(grown, graph.edge_array())


def add_edges(graph: Graph, pairs: Iterable[Pair]) -> Graph:
    return _with_edges(graph, [*graph.edge_array().tolist(), *pairs])


def remove_edge(graph: Graph, pair: Pair) -> Graph:
    edges = graph.edge_array()
    return _with_edges(graph, edges[(edges != sorted(pair)).any(axis=1)])


def remove_vertices(graph: Graph, vertices: Sequence[int]) -> Graph:
    return graph.subgraph(np.setdiff1d(np.arange(graph.n), vertices))


def move(graph: Graph, v: int, x: float, y: float) -> Graph:
    positions = _positions(graph).copy()
    positions[v] = x, y
    return replace(graph, positions=positions)


def rename(graph: Graph, v: int, name: str) -> Graph:
    if not (name := name.strip()):
        raise HellyExplorerError("A vertex needs a name.")
    label = label_of(name)
    if graph.lookup.get(label, v) != v or name in graph.names[:v] + graph.names[v + 1 :]:
        raise HellyExplorerError(f"Another vertex is already called {name}.")
    return replace(graph, labels=(*graph.labels[:v], label, *graph.labels[v + 1 :]))


def set_cost(graph: Graph, vertices: Sequence[int], text: str) -> Graph:
    number = exact_number_of(text.strip())
    cost = checked_cost(graph.labels[vertices[0]], (text or None) if number is None else number)
    costs = list(graph.costs or [1] * graph.n)
    for v in vertices:
        costs[v] = cost
    return graph.with_costs(costs)


def retyped(typed: Graph, earlier: Sequence[Graph], order: Sequence[str]) -> Graph:
    """The graph `typed`, where a name keeps the label, cost, position and attributes that it last had.

    `earlier` ends with the latest graph. The names in `order` come first. Edges keep their attributes too.
    """
    if not drawable(typed):
        raise HellyExplorerError(TOO_LARGE)
    known = {name: (graph, v) for graph in earlier for v, name in enumerate(graph.names)}
    rank = {name: i for i, name in enumerate(dict.fromkeys([*order, *known]))}
    typed = typed.subgraph(np.argsort([rank.get(name, len(rank)) for name in typed.names], kind="stable"))
    sources = [known.get(name, (typed, v)) for v, name in enumerate(typed.names)]
    labels = tuple(graph.labels[v] for graph, v in sources)
    if len(set(labels)) < len(labels):  # 1.0 and 1 have two names, but Python takes them for one label
        labels = typed.labels
    costs = tuple(graph.costs[v] if graph.costs else 1 for graph, v in sources)
    points = [(np.nan, np.nan) if graph.positions is None else graph.positions[v] for graph, v in sources]
    attributes = {
        name: tuple(graph.attributes[name][v] if name in graph.attributes else None for graph, v in sources)
        for name in earlier[-1].attributes
    }
    check_precision(costs)
    merged = replace(
        typed,
        labels=labels,
        costs=costs if earlier[-1].costs or set(costs) - {1} else None,
        positions=np.array(points).reshape(-1, 2),
        attributes=attributes,
    )
    return placed(carried(merged, earlier), keep=True)


def _positions(graph: Graph) -> Any:
    return np.zeros((graph.n, 2)) if graph.positions is None else graph.positions
