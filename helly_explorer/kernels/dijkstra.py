"""Dijkstra's search over exact lengths. Each number is a row of limbs, as `core.lengths` describes."""

import numpy as np
from numpy.typing import NDArray

from ..core.graph import Ints
from ..core.lengths import LIMB
from .jit import Amounts, kernel
from .prefetch import prefetch

UNREACHED = 2**62
_MASK = 2**LIMB - 1
_BUCKETS = 2048


@kernel
def spread_lengths(indptr: Ints, indices: Ints, edges: Amounts, filled: Ints, arcs: Amounts) -> None:
    """Copy each edge's row to both of its places in `indices`. `filled` is room for a number a vertex."""
    for limb in range(edges.shape[1]):
        edge = np.uint32(0)
        for x in range(len(filled)):
            filled[x] = indptr[x]
        for x in range(len(filled)):
            for e in range(np.uint32(filled[x]), np.uint32(indptr[x + 1])):  # lower neighbours are done
                y = np.uint32(indices[e])
                arcs[e, limb] = arcs[np.uint32(filled[y]), limb] = edges[edge, limb]
                filled[y] += 1
                edge = np.uint32(edge + 1)


@kernel
def _less(exact: Amounts, a: np.uint32, b: np.uint32) -> bool:
    for limb in range(exact.shape[1]):
        if exact[a, limb] != exact[b, limb]:
            return exact[a, limb] < exact[b, limb]
    return False


@kernel
def dijkstra(
    indptr: Ints,
    indices: Ints,
    arcs: Amounts,
    source: int,
    exact: Amounts,
    keys: Amounts,
    heap: Ints,
    place: Ints,
) -> int:
    """Fill `exact` with the distances from `source`, and return how many vertices were reached.

    `exact` has one spare row, for a sum. The binary heap starts at 1, and `keys` holds the first limbs
    of its vertices. Only junctions enter it: a chain of vertices of degree 2 is walked from each end,
    for as long as that shortens their distances, and a leaf leads nowhere.
    """
    one, spare, limbs = np.uint32(1), np.uint32(len(place)), exact.shape[1]
    for v in range(len(place)):
        exact[v, 0], place[v] = UNREACHED, 0
    for limb in range(limbs):
        exact[source, limb] = 0
    x, size, reached = np.uint32(source), np.uint32(0), 1
    while True:
        for first in range(np.uint32(indptr[x]), np.uint32(indptr[x + one])):
            tail, e = x, np.uint32(first)
            while True:
                y, key = np.uint32(indices[e]), exact[tail, 0] + arcs[e, 0]
                known = exact[y, 0]
                if key >= known + (limbs > 1):
                    break
                if limbs > 1:
                    carry = 0
                    for limb in range(limbs - 1, 0, -1):
                        carry += exact[tail, limb] + arcs[e, limb]
                        exact[spare, limb] = carry & _MASK
                        carry >>= LIMB
                    exact[spare, 0] = key = key + carry
                    if key >= known and not _less(exact, spare, y):
                        break
                    for limb in range(1, limbs):
                        exact[y, limb] = exact[spare, limb]
                exact[y, 0] = key
                reached += known == UNREACHED
                e = np.uint32(indptr[y])
                degree = indptr[y + one] - indptr[y]
                if degree == 2:
                    tail, e = y, np.uint32(e + (np.uint32(indices[e]) == tail))
                    continue
                if degree > 2:
                    size = np.uint32(size + (known == UNREACHED))
                    i = size if known == UNREACHED else np.uint32(place[y])
                    while i > one:
                        above = np.uint32(i >> one)
                        other = np.uint32(heap[above])
                        if keys[above] <= key and not (keys[above] == key and _less(exact, y, other)):
                            break
                        keys[i], heap[i], place[other] = keys[above], other, i
                        i = above
                    keys[i], heap[i], place[y] = key, y, i
                break
        if not size:
            return reached
        # The last entry sinks from the top. Its old place stays filled, so a left child has a sibling.
        x, y, key, i = np.uint32(heap[1]), np.uint32(heap[size]), keys[size], one
        while i + i < size:
            below = np.uint32(i + i)
            left, right = keys[below], keys[below + one]
            if limbs > 1 and left == right:
                below = np.uint32(below + _less(exact, np.uint32(heap[below + one]), np.uint32(heap[below])))
            else:
                below = np.uint32(below + (right < left))
            other, least = np.uint32(heap[below]), min(left, right)
            if key <= least and not (key == least and _less(exact, other, y)):
                break
            keys[i], heap[i], place[other] = least, other, i
            i = below
        keys[i], heap[i], place[y] = key, y, i
        size = np.uint32(size - one)


@kernel
def dijkstra_in_buckets(
    indptr: Ints,
    indices: Ints,
    arcs: Amounts,
    source: int,
    width: int,
    exact: Amounts,
    waiting: NDArray[np.bool_],
    entries: Ints,
) -> int:
    """The same for one or two limbs, with a ring of buckets for a heap. Returns -1 if it gives up.

    A bucket spans 2**width of the first limb, and is a list linked through `entries`. It is emptied in any
    order, so a vertex may be scanned too early, and then again. On a map that is rare, and this is up to
    twice as fast as the heap, because the inner loop has no branch to mispredict.
    """
    one, wide, ring = np.uint32(1), exact.shape[1] > 1, np.zeros(_BUCKETS, dtype=np.uint32)
    for v in range(len(waiting)):
        exact[v, 0], waiting[v] = UNREACHED, False
    exact[source, 0] = exact[source, exact.shape[1] - 1] = 0
    waiting[source], entries[1, 0], entries[1, 1], ring[0] = True, source, 0, 1
    used, taken, bucket, reached = np.uint32(2), 1, np.uint32(0), 1
    allowance = 3 * len(indices) + 8 * len(waiting)
    while taken < used:
        allowance -= 1
        if allowance < 0:
            return -1
        entry = ring[bucket]
        if not entry:
            bucket = np.uint32((bucket + one) & (_BUCKETS - 1))
            continue
        x, ring[bucket] = np.uint32(entries[entry, 0]), entries[entry, 1]
        taken += 1
        if not waiting[x]:
            continue
        waiting[x] = False
        first, last = np.uint32(indptr[x]), np.uint32(indptr[x + one])
        if used + (last - first) >= len(entries):
            return -1
        allowance -= indptr[x + one] - indptr[x]
        high, low = exact[x, 0], exact[x, exact.shape[1] - 1]
        for e in range(first, last):
            y = np.uint32(indices[e])
            key, known = high + arcs[e, 0], exact[y, 0]
            prefetch(indices, indptr[y])  # on a large graph, most of the time is spent waiting for memory
            prefetch(arcs, indptr[y] * arcs.shape[1])
            if wide:
                rest, held = low + arcs[e, 1], exact[y, 1]
                key, rest = key + (rest >> LIMB), rest & _MASK
                better = key - (rest < held) < known
                exact[y, 1] = held ^ ((held ^ rest) & -np.int64(better))
            else:
                better = key < known
            exact[y, 0] = min(key, known)
            reached += known == UNREACHED
            waiting[y] |= better
            place = np.uint32((key >> width) & (_BUCKETS - 1))
            head = ring[place]
            entries[used, 0], entries[used, 1] = y, head
            ring[place] = head ^ ((head ^ used) & -np.int64(better))
            used = np.uint32(used + better)
    return reached
