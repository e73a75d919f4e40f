"""The search behind Berge's test."""

import numpy as np
from numpy.typing import NDArray

from ..core.graph import Ints
from .jit import kernel


@kernel
def grow_failing_sets(
    dist: Ints,
    balls: NDArray[np.int64],
    top: Ints,
    candidates: Ints,
    size: Ints,
    cursor: Ints,
    depth: int,
    best: int,
    allowance: int,
) -> tuple[int, int, bool]:
    """Go on with a depth-first search for a set T of more than `best` points that fails Berge's test.

    T fails if the balls that hold all of T but one point share none. Subsets of a failing set
    fail too, so at each `depth` the first `size` `candidates` are the points that can join those
    chosen so far, and `candidates[depth, cursor[depth] - 1]` is the one that did.

    `dist[t, v]` is the distance from point t to centre v, `balls[k, v, r]` is word k of a ball as a
    set of points, and `top[depth]` holds each centre's two greatest distances to the chosen points.

    Returns (depth, steps, found). If found, T is the chosen points and the first candidate at
    `depth`. The search is over when depth is -1.
    """
    n = dist.shape[1]
    steps = 0
    while depth >= 0 and steps < allowance:
        at = cursor[depth]
        steps += 10
        if depth + size[depth] - at <= best:
            depth -= 1
            continue
        cursor[depth] = at + 1
        t = candidates[depth, at]
        below = depth + 1
        for v in range(n):
            top[below, 0, v] = max(top[depth, 0, v], dist[t, v])
            top[below, 1, v] = max(top[depth, 1, v], min(top[depth, 0, v], dist[t, v]))
        steps += 2 * n
        kept = 0
        for i in range(at + 1, size[depth]):
            if below + kept + size[depth] - i <= best:
                break
            t = candidates[depth, i]
            common = 0
            if below >= 2:  # any two points fail
                for k in range(len(balls)):
                    common = -1
                    for v in range(n):
                        r = max(top[below, 1, v], min(top[below, 0, v], dist[t, v]))
                        common &= balls[k, v, np.uint32(r)]
                        steps += 1
                        if not common:
                            break
                    if common:
                        break
            steps += 15
            if not common:
                candidates[below, kept] = t
                kept += 1
        depth = below
        size[depth], cursor[depth] = kept, 0
        if kept and depth >= best:
            return depth, steps, True
    return depth, steps, False
