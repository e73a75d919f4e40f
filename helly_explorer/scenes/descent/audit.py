"""The local step held against the definitions, by one BFS from each neighbour. Only scenes do this."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...core.graph import Ints
from ...kernels.search import Searcher
from ...paper.local import Mask, Survey

#: The most neighbours times arcs: a tenth of a second's work.
_WORK = 20_000_000


def counted(survey: Survey, u: int) -> tuple[Mask, Mask]:
    """The vertices that the q-values count as nearer to the neighbour u, and as no farther from it."""
    touches = np.zeros(survey.graph.n, dtype=np.bool_)
    touches[survey.graph.neighbours(u)] = touches[u] = True
    beyond = survey.dist >= 2
    nearer = beyond & touches[survey.gate]
    nearer[u] = True
    return nearer, np.where(beyond, touches[survey.pseudo], touches & (survey.dist == 1))


class Audit:
    """The computed gate scores best of all, so if it fails the definition the vertex has no gate at all."""

    def __init__(self, survey: Survey, central: bool) -> None:
        graph, searcher = survey.graph, Searcher(survey.graph)
        weights = [mask.astype(np.int64) for mask in survey.far_sets] if central else [graph.weights.values]
        objective = graph.weights.eccentricity if central else graph.weights.total
        self.gateless = np.zeros(graph.n, dtype=np.bool_)
        self.pseudoless = np.zeros(graph.n, dtype=np.bool_)
        #: The true q-values (for A and then B, or for all vertices) and objective of each neighbour.
        self.q: list[list[int]] = []
        values = []
        for u in survey.neighbours.tolist():
            dist = searcher.run(u)
            change = dist - survey.dist
            nearer, not_farther = counted(survey, u)
            self.gateless |= (change < 0) & ~nearer
            self.pseudoless |= (change <= 0) & ~not_farther
            self.q.append([int(weight[change == d].sum()) for weight in weights for d in (-1, 0, 1)])
            values.append(objective(dist))
        self.values: NDArray[Any] = np.array(values, dtype=object)
        self.better: Ints = survey.neighbours[self.values < objective(survey.dist)]

    @staticmethod
    def affordable(survey: Survey) -> bool:
        return len(survey.neighbours) * (8 * survey.graph.n + 2 * survey.graph.m + 5000) <= _WORK

    @property
    def clean(self) -> bool:
        return not (self.gateless.any() or self.pseudoless.any())
