"""Total distances without costs: bounds that need no search, and 256 searches at once."""

import numpy as np
from numpy.typing import NDArray

from ..core.graph import Ints
from .helly import adjacent
from .jit import Amounts, kernel

#: Each search has one bit of a vertex's four words.
AT_ONCE = 256
_LOW_BITS = 0x0101010101010101


@kernel
def likely_medians(indptr: Ints, indices: Ints, cutoff: int, lower: Amounts, live: Ints) -> int:
    """List in `live` the vertices whose total distance may be at most `cutoff`, and count them.

    No more vertices are at distance k from x than x has walks of k edges that never turn straight
    back, which gives the bounds in `lower`. A vertex is also out if a neighbour of greater degree
    is adjacent to all its other neighbours, and so is nearer to some vertices and farther from none.
    """
    n, left = len(lower), 0
    shorter, walks, longer = np.ones(n, np.int64), np.empty(n, np.int64), np.empty(n, np.int64)
    beyond = np.empty(n, np.int64)
    for x in range(n):
        walks[x] = indptr[x + 1] - indptr[x]
        beyond[x] = n - 1 - walks[x]
        lower[x] = n - 1 + beyond[x]
        live[np.uint32(left)] = x
        left += lower[x] <= cutoff
    for length in range(2, 64):
        if left <= 2 or walks.max() >= 2**31:
            break
        for x in range(n):
            first, last, count = np.uint32(indptr[x]), np.uint32(indptr[x + 1]), 0
            for e in range(first, last):
                count += walks[np.uint32(indices[e])]
            longer[x] = count - (indptr[x + 1] - indptr[x] - (length > 2)) * shorter[x]
        shorter, walks, longer = walks, longer, shorter
        before, left, rising = left, 0, 0
        for i in range(before):
            y = np.uint32(live[i])
            beyond[y] = max(0, beyond[y] - walks[y])
            lower[y] += beyond[y]
            live[np.uint32(left)] = y
            left += lower[y] <= cutoff
            rising += (lower[y] <= cutoff) & (beyond[y] > 0)
        if rising <= n // 64:
            break
    before, left = left, 0
    for i in range(before):
        live[left] = live[i]
        left += not _dominated(indptr, indices, live[i])
    return left


@kernel
def _dominated(indptr: Ints, indices: Ints, x: int) -> bool:
    """Whether N[x] is a proper part of N[y], for x's neighbour y of greatest degree."""
    y, most = x, indptr[x + 1] - indptr[x]
    for e in range(indptr[x], indptr[x + 1]):
        if indptr[indices[e] + 1] - indptr[indices[e]] > most:
            y, most = indices[e], indptr[indices[e] + 1] - indptr[indices[e]]
    if y == x:
        return False
    for e in range(indptr[x], indptr[x + 1]):
        if indices[e] != y and not adjacent(indptr, indices, y, indices[e]):
            return False
    return True


@kernel
def start_searches(indptr: Ints, indices: Ints, sources: Ints, unseen: Amounts, totals: Amounts) -> None:
    """Do the first level of `continue_searches`, which needs only the sources' own edges."""
    n = len(unseen)
    for word in range(4):
        used = min(64, max(0, len(sources) - 64 * word))
        for x in range(n):
            unseen[x, word] = -1 if used == 64 else (1 << used) - 1
    for search in range(len(sources)):
        x, others = sources[search], ~(1 << (search & 63))
        unseen[x, search >> 6] &= others
        for e in range(indptr[x], indptr[x + 1]):
            unseen[indices[e], search >> 6] &= others
        totals[search] = 2 * (n - 1) - (indptr[x + 1] - indptr[x])


@kernel
def continue_searches(
    indptr: Ints,
    indices: Ints,
    order: NDArray[np.intp],
    unseen: Amounts,
    after: Amounts,
    columns: Amounts,
    totals: Amounts,
    cutoff: int,
) -> bool:
    """Take every search one level further, from `unseen` to `after`, and say whether any is worth more.

    A vertex's bit is set while that search has not reached it, and each such bit adds 1 to the search's
    entry in `totals`. So that ends as the total distance, or else above `cutoff`. `order` lists the
    vertices by degree, which lets the processor foresee each loop's length.
    """
    n = len(order)
    for i in range(n):
        x = np.uint32(order[i])
        a, b, c, d = unseen[x, 0], unseen[x, 1], unseen[x, 2], unseen[x, 3]
        first, last = np.uint32(indptr[x]), np.uint32(indptr[x + np.uint32(1)])
        if last - first < 8 or a | b | c | d:
            for e in range(first, last):
                y = np.uint32(indices[e])
                a, b, c, d = a & unseen[y, 0], b & unseen[y, 1], c & unseen[y, 2], d & unseen[y, 3]
        after[x, 0], after[x, 1], after[x, 2], after[x, 3] = a, b, c, d
        columns[0, i], columns[1, i], columns[2, i], columns[3, i] = a, b, c, d
    far = np.zeros(AT_ONCE, dtype=np.int64)
    for word in range((len(totals) + 63) >> 6):
        for start in range(0, n, 224):  # few enough for a count to fit in a byte
            part = columns[word, start : start + 224]
            for shift in range(8):
                counts = 0
                for i in range(len(part)):
                    counts += (part[i] >> shift) & _LOW_BITS
                for byte in range(8):
                    far[np.uint32(64 * word + 8 * byte + shift)] += (counts >> 8 * byte) & 255
    unfinished = False
    for search in range(len(totals)):
        totals[search] += far[search]
        unfinished |= (far[search] > 0) & (totals[search] <= cutoff)
    return unfinished
