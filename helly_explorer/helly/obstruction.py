"""Deciding locally whether a graph is Helly, and the balls that show it when it is not.

A graph is Helly exactly if it is dismantlable and clique-Helly. In a Helly graph every vertex has
a BFS parent that dominates it among the vertices up to its level, so one BFS settles the first.
"""

from dataclasses import dataclass

import numpy as np

from ..core.graph import Graph, Ints
from ..core.words import count
from ..kernels.helly import find_bad_triangle, find_undominated
from ..kernels.search import Searcher
from .budget import CALL, Budget


@dataclass(frozen=True)
class Obstruction:
    """Balls that meet pairwise and share no vertex: unit balls at `centres`, and `far` (centre, radius)."""

    centres: Ints
    far: tuple[int, int] | None = None


def search_steps(graph: Graph) -> int:
    """The charge for one BFS."""
    return CALL + 10 * graph.n + 4 * graph.m


def find_obstruction(graph: Graph, budget: Budget) -> Obstruction | None:
    """None if the graph is Helly. Refuses an empty or disconnected graph."""
    searcher = Searcher(graph)
    searcher.run(0)
    return obstruction_from(searcher, budget)


def obstruction_from(searcher: Searcher, budget: Budget) -> Obstruction | None:
    """The same, reusing the searcher's last search, which must have been a full one."""
    graph = searcher.graph
    if graph.m == graph.n - 1 or np.diff(graph.indptr).max() == graph.n - 1:
        return None
    why = f"with {count(graph.m, 'edge')}, the neighbourhoods are too many or too large to compare"
    budget.spend(search_steps(graph) + 10 * CALL, why)
    return _undominated(searcher, budget, why) or _bad_triangle(graph, budget, why)


def _undominated(searcher: Searcher, budget: Budget, why: str) -> Obstruction | None:
    graph, dist, order = searcher.graph, searcher.dist, searcher.order
    mark, at = np.full(graph.n, -1, dtype=np.int32), 0
    while at < graph.n:
        at, steps, found = find_undominated(graph.indptr, graph.indices, dist, order, mark, at, budget.slice)
        if found:
            x = order[at]
            around = np.append(graph.neighbours(x), x)
            return Obstruction(around[dist[around] <= dist[x]], (int(order[0]), int(dist[x]) - 1))
        budget.spend(steps, why)
    return None


def _bad_triangle(graph: Graph, budget: Budget, why: str) -> Obstruction | None:
    slot, seen = np.full(graph.n, -1, dtype=np.int32), np.empty(graph.n, dtype=np.int32)
    bits, u, skip = np.empty(4096, dtype=np.int64), 0, 0
    while u < graph.n:
        u, skip, v, w, steps, room = find_bad_triangle(
            graph.indptr, graph.indices, slot, seen, bits, u, skip, budget.slice
        )
        if v >= 0:
            around = np.concatenate([[u, v, w], *map(graph.neighbours, (u, v, w))])
            vertices, corners = np.unique(around, return_counts=True)
            return Obstruction(vertices[corners >= 2])
        budget.spend(steps, why)
        if room:
            budget.hold(16 * room, why)
            bits = np.empty(2 * room, dtype=np.int64)
    return None
