"""Berge's test: a graph is k-Helly unless some set of k+1 vertices fails it."""

from collections.abc import Iterator

import numpy as np

from ..core.graph import Graph, Ints
from ..core.words import count
from ..kernels.berge import grow_failing_sets
from .blocks import distance_table
from .budget import CALL, Budget
from .families import Ball, minimal


class BergeSearch:
    """The failing sets of one block.

    A ball of positive radius that holds a vertex holds those that dominate it. So only undominated
    vertices, the `points`, are tried as members of a set or as a common vertex.
    """

    def __init__(self, block: Graph, budget: Budget) -> None:
        self.block, self.budget = block, budget
        self.table = distance_table(block, budget)
        self.points = self._undominated()

    def _undominated(self) -> Ints:
        block = self.block
        steps = 3 * CALL * block.n + block.n**2 + block.m * (100 + block.n // 16)
        self.budget.spend(steps, f"a block has {count(block.m, 'edge')} to compare")
        around = [int.from_bytes(row.tobytes()) for row in np.packbits(self.table <= 1, axis=1)]
        kept = np.ones(block.n, dtype=np.bool_)
        for u, v in block.edge_array().tolist():
            both = around[u] & around[v]
            if both == around[v]:
                kept[v] = False
            elif both == around[u]:
                kept[u] = False
        return np.flatnonzero(kept).astype(np.int32)

    def failing_sets(self, above: int) -> Iterator[Ints]:
        """Failing sets of above + 1 vertices, then one more, and so on while there is one."""
        budget, n, p = self.budget, self.block.n, len(self.points)
        if p <= above:
            return
        why = f"the {p:,} undominated vertices of a block form too many sets to try"
        dist = self.table[self.points]
        shape = ((p + 63) // 64, n, int(dist.max()) + 1)
        entries = shape[0] * shape[1] * shape[2]
        budget.hold(8 * max(entries, (p + 1) * n), why)
        budget.spend(5 * entries + p * (5 * CALL + 20 * n), why)
        balls, centres = np.zeros(shape, dtype=np.int64), np.arange(n)
        for t in range(p):
            balls[t >> 6, centres, dist[t]] |= np.int64(1) << (t & 63)
        np.bitwise_or.accumulate(balls, axis=2, out=balls)

        top, candidates = np.zeros((p + 1, 2, n), dtype=np.int32), np.zeros((p + 1, p), dtype=np.int32)
        size, cursor = np.zeros(p + 1, dtype=np.int32), np.zeros(p + 1, dtype=np.int32)
        candidates[0], size[0], depth = np.arange(p), p, 0
        while depth >= 0:
            depth, steps, found = grow_failing_sets(
                dist, balls, top, candidates, size, cursor, depth, above, budget.slice
            )
            budget.spend(steps + 10 * CALL, why)
            if found:
                above = depth + 1
                yield self.points[candidates[np.arange(above), np.append(cursor[:depth] - 1, 0)]]

    def family(self, failing: Ints) -> list[Ball]:
        """A minimal family of the balls that hold all of `failing` but one vertex."""
        radii = np.sort(self.table[failing], axis=0)[-2].tolist()
        members = [
            np.flatnonzero(row <= r).astype(np.int32) for row, r in zip(self.table, radii, strict=True)
        ]
        return minimal(list(enumerate(radii)), members, self.budget)
