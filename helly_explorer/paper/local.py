"""The local step: all that one BFS from v tells about the neighbours of v."""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.graph import Ints
from ..kernels.gates import find_gates, sum_q
from ..kernels.jit import interpreted
from ..kernels.search import Searcher

Mask = NDArray[np.bool_]


class Survey:
    """The BFS levels, gates and pseudo-gates seen from `v`. Amounts are in `Weights`' scaled units."""

    def __init__(self, searcher: Searcher, v: int) -> None:
        graph = self.graph = searcher.graph
        self.v = v
        self.dist = searcher.run(v).copy()
        self.neighbours = graph.neighbours(v)
        self.gate, self.pseudo = np.empty_like(self.dist), np.empty_like(self.dist)
        #: |N[x] ∩ N[v]| for each vertex x. A vertex inherits its parents' best-scoring gate.
        self.score = np.zeros_like(self.dist)
        find_gates(graph.indptr, graph.indices, self.dist, searcher.order, self.score, self.gate, self.pseudo)

    def sums(self, weight: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any]]:
        """(q−, q=, q+) for each neighbour, and the weight that each gate and pseudo-gate stands for."""
        graph = self.graph
        q = np.empty((len(self.neighbours), 3), dtype=weight.dtype)
        load = np.zeros(graph.n, dtype=weight.dtype)
        add_up = interpreted(sum_q) if weight.dtype == object else sum_q
        add_up(graph.indptr, graph.indices, self.v, self.dist, self.gate, self.pseudo, weight, load, q)
        return q, load

    # The centre (Theorem 1). Members of A and B are counted, which keeps `== 0` exact.

    @cached_property
    def eccentricity(self) -> int:
        return self.graph.weights.eccentricity(self.dist)

    @cached_property
    def far_sets(self) -> tuple[Mask, Mask]:
        """A, which must all come nearer, and B, of which none may move away."""
        cost = self.graph.weights.values
        pull, counts = cost * self.dist, cost > 0
        return (pull == self.eccentricity) & counts, (pull + cost >= self.eccentricity) & counts

    @cached_property
    def center_q(self) -> tuple[NDArray[Any], NDArray[Any]]:
        a, b = self.far_sets
        return self.sums(a.astype(np.int64))[0], self.sums(b.astype(np.int64))[0]

    def more_central(self) -> Ints:
        """The neighbours that pass Theorem 1's test. Nothing beats eccentricity 0."""
        if self.eccentricity == 0:
            return self.neighbours[:0]
        qa, qb = self.center_q
        return self.neighbours[(qa[:, 1] == 0) & (qa[:, 2] == 0) & (qb[:, 2] == 0)]

    # The median (Theorem 2).

    @cached_property
    def total(self) -> int:
        return self.graph.weights.total(self.dist)

    @cached_property
    def median_q(self) -> NDArray[Any]:
        return self.sums(self.graph.weights.values)[0]

    @property
    def gains(self) -> NDArray[Any]:
        """TD(v) − TD(u) for each neighbour u; a lower bound on it if the graph is not Helly."""
        return self.median_q[:, 0] - self.median_q[:, 2]

    def more_median(self) -> Ints:
        """The neighbours with a positive gain, greatest gain first."""
        gains = self.gains
        better = np.flatnonzero(gains > 0)
        return self.neighbours[better[np.argsort(-gains[better], kind="stable")]]

    def ties(self) -> Ints:
        return self.neighbours[self.gains == 0]
