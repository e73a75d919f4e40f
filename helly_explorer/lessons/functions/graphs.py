"""The Helly graphs on which a student's function is tried."""

import random
from collections.abc import Iterator
from functools import cache
from typing import Any

import networkx as nx

from ...api.recognition import is_helly
from ...gallery import generators


def retracts(graph: nx.Graph) -> Iterator[nx.Graph]:
    """The graph without one dominated vertex, in every way. A retract of a Helly graph is Helly."""
    for v in graph:
        if any(set(graph[v]) <= {u, *graph[u]} for u in graph[v]):
            yield _numbered(graph, [w for w in graph if w != v])


def _numbered(graph: nx.Graph, order: list[Any]) -> nx.Graph:
    """The subgraph on `order`, renumbered from 0, with vertices and edges in increasing order."""
    number = {v: i for i, v in enumerate(order)}
    result = nx.empty_graph(len(order))
    result.add_edges_from(sorted(sorted((number[u], number[v])) for u, v in graph.subgraph(order).edges))
    return result


def _shuffled(graph: nx.Graph, rng: random.Random) -> nx.Graph:
    return _numbered(graph, rng.sample(list(graph), len(graph)))


@cache
def small_graphs() -> list[nx.Graph]:
    """Each Helly graph of the atlas, then renumbered so that no lucky tie-break passes for a method."""
    rng = random.Random(0)
    helly = [G for G in nx.graph_atlas_g()[1:] if nx.is_connected(G) and is_helly(G)]
    return [version for G in helly for version in (_numbered(G, list(G)), _shuffled(G, rng))]


@cache
def larger_graphs() -> list[nx.Graph]:
    """Graphs with the long distances that seven vertices cannot have."""
    rng = random.Random(0)
    families = (
        generators.random_tree,
        generators.interval_graph,
        generators.tree_power,
        generators.irregular_helly,
    )
    graphs = [make(n, seed) for seed, n in enumerate((10, 14, 20, 28, 40)) for make in families]
    graphs += [
        generators.king(4, 5),
        generators.strong_product(generators.random_tree(6, 1), generators.random_tree(6, 2)),
    ]
    return [_shuffled(graph.to_networkx(), rng) for graph in sorted(graphs, key=lambda graph: graph.n)]
