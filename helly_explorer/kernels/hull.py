"""Extremal functions, the vertices of an injective hull."""

import numpy as np
from numpy.typing import NDArray

from ..core.graph import Ints
from .jit import kernel

Table = NDArray[np.int16]


@kernel
def extend_functions(
    dist: Table, p: int, parent: int, functions: Table, start: int, stop: int, new: Table, allowance: int
) -> tuple[int, int, int]:
    """Extend the extremal functions on vertices 0..p−1 to p, and put the further ones on 0..p in `new`.

    Each of those is max(f, d(p, ·) − t), with value t at p, for an old f and a t below f's own
    extension. As p is adjacent to `parent`, t ≥ f(parent) − 1. `new` may get repeats.
    Returns (the row to resume at, rows in `new`, steps).
    """
    made, steps = 0, 0
    for row in range(start, stop):
        if steps >= allowance or made + 2 > len(new):
            return row, made, steps
        most = 0
        for v in range(p):
            most = max(most, dist[p, v] - functions[row, v])
        functions[row, p] = most
        steps += 10 + p
        for t in range(max(0, functions[row, parent] - 1), most):
            for v in range(p):
                new[made, v] = max(functions[row, v], dist[p, v] - t)
            new[made, p] = t
            steps += 10 + 2 * p
            # Every v needs a partner u with g(u) + g(v) = d(u, v). The last one found often serves again.
            u = p
            for v in range(p):
                value = new[made, v]
                if value + t != dist[p, v] and value + new[made, u] != dist[v, u]:
                    u = p - 1
                    while u >= 0 and value + new[made, u] != dist[v, u]:
                        u -= 1
                    steps += 10 + p - u
                    if u < 0:
                        break
            made += u >= 0
    return stop, made, steps


@kernel
def close_functions(functions: Table, row: int, found: Ints) -> tuple[int, int]:
    """List in `found` the earlier rows that differ from `row` by at most 1. Returns (how many, steps)."""
    size, steps = 0, 0
    n = functions.shape[1]
    for other in range(row):
        v = 0
        while v < n and abs(functions[row, v] - functions[other, v]) <= 1:
            v += 1
        steps += 4 + v
        if v == n:
            found[size] = other
            size += 1
    return size, steps
