"""The graph of a question, with the distances from which answers are judged."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cached_property, lru_cache, partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...core.graph import Graph, Ints
from ...core.words import number
from ...helly.recognition import is_helly
from ...kernels.search import distances

Mask = NDArray[np.bool_]
#: Questions are chosen, and answered by clicking, on graphs of at most this many vertices.
MOST_VERTICES = 100
_KEPT_ROWS = MOST_VERTICES


class Board:
    """A connected graph. `d(v)` is a BFS from v, run when it is first needed, so the graph may be large.

    Costs, eccentricities and total distances are in the scaled units of `Weights`.
    """

    def __init__(self, graph: Graph, d: Callable[[int], Ints] | None = None) -> None:
        self.graph, self.all, self.cost = graph, range(graph.n), graph.weights.values
        self.d: Callable[[int], Ints] = d or lru_cache(_KEPT_ROWS)(partial(distances, graph))

    def neighbours(self, v: int) -> list[int]:
        return self.graph.neighbours(v).tolist()

    def shared(self, balls: Iterable[tuple[int, int]]) -> Mask:
        """The vertices that are in all these balls, each a centre and a radius."""
        inside = np.ones(self.graph.n, dtype=np.bool_)
        for v, r in balls:
            inside &= self.d(v) <= r
        return inside

    def eccentricity(self, v: int) -> int:
        return self.graph.weights.eccentricity(self.d(v))

    def farthest(self, v: int) -> int:
        """A vertex that decides the eccentricity of v."""
        return int((self.cost * self.d(v)).argmax())

    def total(self, v: int) -> int:
        return self.graph.weights.total(self.d(v))

    def split(self, v: int, u: int) -> list[Mask]:
        """The vertices that a move from v to its neighbour u leaves nearer, as near, and farther."""
        change = self.d(u) - self.d(v)
        return [change == step for step in (-1, 0, 1)]

    def exact(self, scaled: Any) -> Fraction:
        return Fraction(int(scaled), self.graph.weights.scale)

    def amount(self, scaled: Any) -> str:
        return number(self.graph.weights.shown(scaled))

    # The rest looks at the whole graph, and so is for small ones.

    @cached_property
    def radius(self) -> int:
        return min(map(self.eccentricity, self.all))

    @cached_property
    def centre(self) -> list[int]:
        return [v for v in self.all if self.eccentricity(v) == self.radius]

    @cached_property
    def medians(self) -> list[int]:
        totals = list(map(self.total, self.all))
        least = min(totals)
        return [v for v in self.all if totals[v] == least]

    @cached_property
    def diameter(self) -> int:
        """In edges, whatever the costs."""
        return max(int(self.d(v).max()) for v in self.all)

    @cached_property
    def helly(self) -> bool:
        return is_helly(self.graph)


def members(mask: Mask) -> list[int]:
    return np.flatnonzero(mask).tolist()
