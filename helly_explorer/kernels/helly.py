"""The two local tests that together decide whether a graph is Helly.

Each kernel works until its `allowance` of steps is used, and returns where to resume.
"""

import numpy as np
from numpy.typing import NDArray

from ..core.graph import Ints
from .jit import kernel

Words = NDArray[np.int64]


@kernel
def adjacent(indptr: Ints, indices: Ints, u: int, v: int) -> bool:
    low, high = indptr[u], indptr[u + 1]
    while high - low > 1:
        middle = (low + high) >> 1
        if indices[middle] <= v:
            low = middle
        else:
            high = middle
    return indices[low] == v


@kernel
def find_undominated(
    indptr: Ints, indices: Ints, dist: Ints, order: Ints, mark: Ints, start: int, allowance: int
) -> tuple[int, int, bool]:
    """Look, in BFS order, for a vertex x with no parent adjacent to all its other neighbours up to its level.

    `mark` starts as -1. Returns (position in `order`, steps, whether x is at that position).
    """
    steps = 0
    for i in range(start, len(order)):
        if steps >= allowance:
            return i, steps, False
        x = np.uint32(order[i])
        level, first, last = dist[x], np.uint32(indptr[x]), np.uint32(indptr[x + np.uint32(1)])
        if level < 2:
            continue
        others = -1
        for e in range(first, last):
            z = np.uint32(indices[e])
            if dist[z] <= level:
                mark[z] = i
                others += 1
        own = indptr[order[i] + 1] - indptr[order[i]]
        steps += 10 + 4 * own
        dominated = others == 0
        for e in range(first, last):
            if dominated:
                break
            y = np.uint32(indices[e])
            if dist[y] < level:
                degree = indptr[y + np.uint32(1)] - indptr[y]
                seen = 0
                if degree > 32 * others:  # a hub: look the few up, and leave its long list unread
                    steps += 32 * others + own
                    for f in range(first, last):
                        if dist[indices[f]] <= level:
                            seen += adjacent(indptr, indices, indices[e], indices[f])
                else:
                    steps += degree
                    for f in range(np.uint32(indptr[y]), np.uint32(indptr[y + np.uint32(1)])):
                        seen += mark[np.uint32(indices[f])] == i
                dominated = seen == others
        if not dominated:
            return i, steps, True
    return len(order), steps, False


@kernel
def find_bad_triangle(
    indptr: Ints, indices: Ints, slot: Ints, seen: Ints, bits: Words, start: int, skip: int, allowance: int
) -> tuple[int, int, int, int, int, int]:
    """Look for a triangle uvw such that no vertex is adjacent to all that see two of its corners.

    A triangle is judged at its corner u of least (degree, number). Each vertex within distance 2
    of u gets a row of `bits`, which says which neighbours of u it is equal or adjacent to; `slot`
    (-1 between calls) is its row and `seen` the inverse.

    Returns (u, skip, v, w, steps, room). v is -1 if none was found before u and its first `skip`
    neighbours. `room`, unless 0, is the size that `bits` needs to go on.
    """
    steps = 0
    for u in range(start, len(slot)):
        if steps >= allowance:
            return u, 0, -1, -1, steps, 0
        first = indptr[u]
        d = indptr[u + 1] - first
        later, reach, hub, hub_degree = 0, 0, -1, 0
        for i in range(d):
            v = indices[first + i]
            degree = indptr[v + 1] - indptr[v]
            later += degree > d or (degree == d and v > u)
            reach += degree
            if degree >= hub_degree:
                hub, hub_degree = i, degree
        steps += 5 + 2 * d
        if later < 2:
            continue
        if reach > 16 * d * d:  # among hubs: if N(u) is a clique, v will do for every uvw
            clique = True
            for i in range(d):
                for j in range(i):
                    clique = clique and adjacent(indptr, indices, indices[first + i], indices[first + j])
            steps += 16 * d * d
            if clique:
                continue
        if hub_degree > 16 * (reach - hub_degree):
            reach -= hub_degree
        else:
            hub = -1
        width = (d + 63) >> 6
        # After the rows come d more for the dominators of each edge uv, and one for `outer`.
        rows = min(reach + d, len(slot))
        if (rows + d + 1) * width > len(bits):
            return u, 0, -1, -1, steps, (rows + d + 1) * width
        outer = (rows + d) * width

        size, before = d, steps
        for i in range(d):
            slot[indices[first + i]], seen[i] = i, indices[first + i]
            for k in range(width):
                bits[i * width + k] = 0
            bits[i * width + (i >> 6)] = 1 << (i & 63)
        for i in range(d):
            if i != hub:
                for e in range(indptr[seen[i]], indptr[seen[i] + 1]):
                    y = indices[e]
                    if y != u:
                        if slot[y] < 0:
                            slot[y], seen[size] = size, y
                            for k in range(width):
                                bits[size * width + k] = 0
                            size += 1
                        bits[slot[y] * width + (i >> 6)] |= 1 << (i & 63)
        if hub >= 0:
            steps += 20 * size
            for j in range(size):
                if adjacent(indptr, indices, seen[hub], seen[j]):
                    bits[j * width + (hub >> 6)] |= 1 << (hub & 63)
        steps += 3 * reach + (size + d) * width

        for i in range(d):
            for k in range(width):
                bits[(rows + i) * width + k] = -1
            for word in range(width):
                members, low, high = bits[i * width + word], word << 6, min(d, (word + 1) << 6)
                if members:
                    steps += (high - low) * width
                    for k in range(width):
                        common = bits[(rows + i) * width + k]
                        for j in range(low, high):
                            common &= bits[j * width + k] | (((members >> (j & 63)) & 1) - 1)
                        bits[(rows + i) * width + k] = common

        # A pause here costs the work above again, so it waits until as much more has been done.
        patience, paused = steps + max(allowance, steps - before), 0
        for i in range(skip if u == start else 0, d):
            if steps >= patience:
                paused = i
                break
            v = seen[i]
            degree = indptr[v + 1] - indptr[v]
            if i == hub or degree < d or (degree == d and v < u):
                continue
            # u itself will do, unless some vertex outside N[u] sees both v and w.
            for k in range(width):
                union = 0
                for e in range(indptr[v], indptr[v + 1]):
                    if slot[indices[e]] >= d:
                        union |= bits[slot[indices[e]] * width + k]
                bits[outer + k] = union & bits[i * width + k] & ~bits[(rows + i) * width + k]
            steps += 2 * degree * width + d
            for j in range(d):
                if not (bits[outer + (j >> 6)] >> (j & 63)) & 1:
                    continue
                w = seen[j]
                other = indptr[w + 1] - indptr[w]
                if other < degree or (other == degree and w < v):
                    continue
                if (bits[(rows + j) * width + (i >> 6)] >> (i & 63)) & 1:
                    continue
                common = 0
                steps += width
                for k in range(width):
                    common = bits[(rows + i) * width + k] & bits[(rows + j) * width + k]
                    if common:
                        steps += 2 * degree
                        for e in range(indptr[v], indptr[v + 1]):
                            row = slot[indices[e]]
                            if row >= d and (bits[row * width + (j >> 6)] >> (j & 63)) & 1:
                                common &= bits[row * width + k]
                        if common:
                            break
                if not common:
                    return u, 0, v, w, steps, 0
        for j in range(size):
            slot[seen[j]] = -1
        if paused:
            return u, paused, -1, -1, steps, 0
    return len(slot), 0, -1, -1, steps, 0
