"""The graphs on which a user's function is tried."""

import random
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import chain
from typing import Any

import networkx as nx

from ...api.recognition import is_helly
from ...core.errors import BudgetError
from ...gallery import generators

_FAMILIES = (
    generators.random_tree,
    generators.interval_graph,
    generators.tree_power,
    generators.irregular_helly,
)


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


@dataclass(frozen=True)
class GraphClass:
    """The connected k-Helly graphs, or with None all connected graphs."""

    k: int | None = 2

    @property
    def noun(self) -> str:
        return {None: "connected graph", 2: "Helly graph"}.get(self.k, f"{self.k}-Helly graph")

    def holds(self, graph: nx.Graph) -> bool:
        """Whether it is known to hold the graph."""
        try:
            return nx.is_connected(graph) and (self.k is None or is_helly(graph, self.k))
        except BudgetError:
            return False

    def small(self) -> list[nx.Graph]:
        """Each graph of the atlas, then renumbered so that no lucky tie-break passes for a method."""
        return _small(self)

    def small_in_words(self) -> str:
        small = self.small()
        return f"all {len(small) // 2} {self.noun}s of up to 7 vertices, each numbered in two ways"

    def many_larger(self) -> Iterator[nx.Graph]:
        """The same ones every time, smallest first."""
        rng = random.Random(0)
        for n, rounds in (8, 15), (9, 10), (10, 8), (12, 6), (15, 4), (20, 2), (28, 1), (40, 1):
            graphs = [make(n, rng.randrange(10**6)).to_networkx() for make in _FAMILIES * rounds]
            if self.k != 2:
                graphs += [nx.cycle_graph(n), *(_with_chords(n, rng) for _ in range(4 * rounds))]
            yield from (_shuffled(graph, rng) for graph in graphs if self.holds(graph))

    def smaller(self, graph: nx.Graph) -> Iterator[nx.Graph]:
        """Those of the class that have one vertex fewer, one edge contracted, or one edge fewer."""
        others = chain(
            (graph.subgraph(set(graph) - {v}) for v in graph),
            (nx.contracted_edge(graph, edge, self_loops=False) for edge in graph.edges),
            (nx.restricted_view(graph, [], [edge]) for edge in graph.edges),
        )
        return filter(self.holds, (_numbered(other, sorted(other)) for other in others if other))


@cache
def _small(graphs: GraphClass) -> list[nx.Graph]:
    rng = random.Random(0)
    members = filter(graphs.holds, nx.graph_atlas_g()[1:])
    return [version for G in members for version in (_numbered(G, list(G)), _shuffled(G, rng))]


def _with_chords(n: int, rng: random.Random) -> nx.Graph:
    """A tree with a few more edges, or with many."""
    graph = generators.random_tree(n, rng.randrange(10**6)).to_networkx()
    graph.add_edges_from(rng.sample(list(graph), 2) for _ in range(rng.choice([1, 2, 3, n // 2, n, 2 * n])))
    return graph


@cache
def larger_graphs() -> list[nx.Graph]:
    """Helly graphs with the long distances that seven vertices cannot have."""
    rng = random.Random(0)
    graphs = [make(n, seed) for seed, n in enumerate((10, 14, 20, 28, 40)) for make in _FAMILIES]
    graphs += [
        generators.king(4, 5),
        generators.strong_product(generators.random_tree(6, 1), generators.random_tree(6, 2)),
    ]
    return [_shuffled(graph.to_networkx(), rng) for graph in sorted(graphs, key=lambda graph: graph.n)]
