"""Exact eccentricities, for bounds that work on rounded distances.

Such bounds set a pair of vertices aside only if it is strictly too close to matter. So by the time that
a vertex is closed, either it or its farthest vertex has been searched from.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..kernels.length_search import LengthSearcher


class FarthestSources:
    """For each vertex v, the source s of greatest c(s)·d(s, v) so far, with its exact distance."""

    def __init__(self, searcher: LengthSearcher, cost: NDArray[Any] | None) -> None:
        """Without `cost`, every vertex costs 1."""
        self._lengths, self._cost = searcher.lengths, cost
        self._limbs = np.zeros_like(searcher.limbs)
        #: The rounded distance from that source, and its cost.
        self._dist = np.zeros_like(searcher.dist)
        self._pull = np.zeros_like(cost) if cost is not None else np.ones(0)
        #: The eccentricities of the sources themselves.
        self._own: dict[int, int] = {}

    def note(self, source: int, searcher: LengthSearcher) -> None:
        """Take in the `searcher`'s last search."""
        dist = searcher.dist
        if self._cost is None:
            self._own[source], cost = searcher.distance(searcher.farthest), 1
            rivals = np.flatnonzero(dist >= self._dist)
            wins = dist[rivals] > self._dist[rivals]
        else:
            self._own[source], cost = searcher.eccentricity(), int(self._cost[source])
            pull, held = dist.astype(self._cost.dtype) * cost, self._pull * self._dist
            rivals = np.flatnonzero((pull + cost > held) & (cost > 0))
            wins = pull[rivals] >= held[rivals] + self._pull[rivals]
        if len(close := rivals[~wins]):
            wins[~wins] = searcher.exact(close) * cost > self._exact(close)
        rivals = rivals[wins]
        self._dist[rivals] = dist[rivals]
        for kept, limb in zip(self._limbs.T, searcher.limbs.T, strict=True):
            kept[rivals] = limb[rivals]
        if self._cost is not None:
            self._pull[rivals] = cost

    def _exact(self, vertices: NDArray[np.intp]) -> NDArray[Any]:
        found = self._lengths.integers(self._limbs[vertices])
        return found if self._cost is None else found * self._pull[vertices].astype(object)

    def eccentricities(self, vertices: NDArray[np.intp]) -> NDArray[Any]:
        """Those of closed `vertices`, which must be in increasing order."""
        found = self._exact(vertices)
        for source, place in zip(self._own, np.searchsorted(vertices, list(self._own)).tolist(), strict=True):
            if place < len(vertices) and vertices[place] == source:
                found[place] = self._own[source]
        return found
