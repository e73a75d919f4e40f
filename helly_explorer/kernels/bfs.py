"""Breadth-first search."""

import numpy as np

from ..core.graph import Ints
from .jit import kernel


@kernel
def bfs(indptr: Ints, indices: Ints, source: int, limit: int, dist: Ints, order: Ints) -> int:
    """Search from `source` out to distance `limit`, and return how many vertices were reached.

    `dist` gets their distances (-1 elsewhere) and `order` lists them level by level.
    """
    for v in range(len(dist)):
        dist[v] = -1
    dist[source] = 0
    order[0] = source
    head, tail = 0, 1
    while head < tail < len(dist):
        # Unsigned subscripts spare numba its check for negative ones.
        x = np.uint32(order[np.uint32(head)])
        head += 1
        level = dist[x] + 1
        if level > limit:
            break
        for e in range(np.uint32(indptr[x]), np.uint32(indptr[x + np.uint32(1)])):
            y = np.uint32(indices[e])
            if dist[y] < 0:
                dist[y] = level
                order[np.uint32(tail)] = y
                tail += 1
    return tail


@kernel
def bfs_from_many(indptr: Ints, indices: Ints, sources: Ints, delays: Ints, dist: Ints, order: Ints) -> None:
    """Fill `dist` with the least delay + distance over `sources`, whose `delays` must not decrease."""
    for v in range(len(dist)):
        dist[v] = -1
    head, tail, started, level = 0, 0, 0, delays[0]
    while head < tail or started < len(sources):
        while started < len(sources) and delays[started] == level:
            if dist[sources[started]] < 0:
                dist[sources[started]] = level
                order[tail] = sources[started]
                tail += 1
            started += 1
        level += 1
        first, head = head, tail
        for i in range(first, head):
            x = np.uint32(order[np.uint32(i)])
            for e in range(np.uint32(indptr[x]), np.uint32(indptr[x + np.uint32(1)])):
                y = np.uint32(indices[e])
                if dist[y] < 0:
                    dist[y] = level
                    order[np.uint32(tail)] = y
                    tail += 1
