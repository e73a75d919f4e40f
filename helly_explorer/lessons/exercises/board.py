"""The graph of an exercise, with all its distances. Answers are judged from the definitions."""

from collections.abc import Iterable
from functools import cache

import networkx as nx
import numpy as np

from ...core.graph import Graph, Ints
from ...core.words import listing
from ...drawing.text import chip
from ...gallery import ENTRIES, generators
from .answers import Wrong, items, whole


class Board:
    """A small connected graph on the vertices 0, 1, 2, …"""

    def __init__(self, drawn: Graph) -> None:
        self.drawn = drawn
        graph = self.graph = drawn.to_networkx()
        self.all = sorted(graph)
        self.d: dict[int, dict[int, int]] = dict(nx.all_pairs_shortest_path_length(graph))

    def vertex(self, answer: object) -> int:
        last = self.all[-1]
        return whole(answer, f"a vertex of this graph, a number from 0 to {last}", 0, last)

    def vertices(self, answer: object) -> set[int]:
        return set(map(self.vertex, items(answer, "a list of vertices, such as [1, 2, 3]")))

    def pair(self, answer: object, *, ordered: bool = False) -> tuple[int, int]:
        first, second = items(answer, "a pair of vertices, such as (1, 2)", 2, ordered=ordered)
        return self.vertex(first), self.vertex(second)

    def distances(self, v: int) -> Ints:
        return np.array([self.d[v][w] for w in self.all], dtype=np.int32)

    def ball(self, centre: int, radius: int) -> set[int]:
        return {w for w in self.all if self.d[centre][w] <= radius}

    def eccentricity(self, v: int) -> int:
        return max(self.d[v].values())

    @property
    def radius(self) -> int:
        return min(map(self.eccentricity, self.all))

    def farthest(self, v: int) -> int:
        return max(self.all, key=self.d[v].__getitem__)

    def split(self, v: int, u: int) -> list[list[int]]:
        """The vertices nearer to u than to its neighbour v, as near, and farther."""
        return [[w for w in self.all if self.d[u][w] - self.d[v][w] == change] for change in (-1, 0, 1)]

    def same_set(self, answer: object, truth: set[int], sources: Iterable[int] | None, rule: str) -> None:
        """Explain the first misplaced vertex by its distances from `sources`, or from its farthest."""
        given = self.vertices(answer)
        if misplaced := sorted(given - truth) + sorted(truth - given):
            w = misplaced[0]
            fault = "does not belong" if w in given else "is missing"
            distances = listing([f"{self.d[s][w]} from {chip(s)}" for s in sources or [self.farthest(w)]])
            rest = f" In all, {len(misplaced)} vertices are extra or missing." if len(misplaced) > 1 else ""
            raise Wrong(f"Vertex {chip(w)} {fault}: it is at distance {distances}, and {rule}.{rest}")


@cache
def example(name: str, size: int | None = None) -> Board:
    """The graph that `Explorer.example` shows."""
    return Board(ENTRIES[name].build(size))


@cache
def path(n: int) -> Board:
    return Board(generators.king(1, n))


def names(vertices: Iterable[int]) -> str:
    return listing([chip(v) for v in sorted(vertices)], 12) or "none"
