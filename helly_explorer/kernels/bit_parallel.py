"""Bit-parallel BFS: 64 searches at once, each with one bit of every vertex's word."""

import numpy as np

from ..core.graph import Ints
from .jit import Amounts, kernel

AT_ONCE = 64


@kernel
def search_together(
    indptr: Ints,
    indices: Ints,
    weight: Amounts,
    central: bool,
    cutoff: int,
    words: Amounts,
    front: Ints,
    tally: Amounts,
    values: Amounts,
    unreached: Amounts,
    size: int,
    level: int,
) -> int:
    """Move the `front` of `size` vertices on to `level`, and return its new size: 0 when all is done.

    The rows of `words` say which searches have seen each vertex, have just reached it, and have come
    along an edge to it. A search's entry in `values` is a lower bound on its source's eccentricity
    (if `central`) or total distance. It ends exact, or else above `cutoff`.

    `tally[j, b]`, zero between calls, gathers the weight of the vertices whose word has b as byte j.
    """
    seen, fresh, arriving = words[0], words[1], words[2]
    running = 0
    for search in range(len(values)):
        if not central:
            values[search] += unreached[search]  # all of that is one step farther still
        if values[search] <= cutoff:
            running |= 1 << search
    if not running:
        return 0
    for i in range(size):
        x = np.uint32(front[i])
        bits = fresh[x] & running
        if bits:
            for e in range(np.uint32(indptr[x]), np.uint32(indptr[x + np.uint32(1)])):
                arriving[np.uint32(indices[e])] |= bits
    for y in range(len(seen)):  # a loop of its own, which the compiler can vectorise
        fresh[y] = arriving[y] & ~seen[y]
        seen[y] |= arriving[y]
    size = 0
    for y in range(len(seen)):
        front[np.uint32(size)] = y
        size += fresh[y] != 0
    for i in range(size):
        x = np.uint32(front[i])
        bits, w = fresh[x], weight[x]
        for j in range(8):
            byte = np.uint32(bits >> 8 * j & 255)
            tally[j, byte] = max(tally[j, byte], w) if central else tally[j, byte] + w
    for search in range(AT_ONCE - 1, -1, -1):
        # The upper half of the row has this search's bit. Fold it onto the lower for the next.
        j, half, gained = search >> 3, 1 << (search & 7), 0
        for b in range(half):
            w, tally[j, half + b] = tally[j, half + b], 0
            gained = max(gained, w) if central else gained + w
            tally[j, b] = max(tally[j, b], w) if central else tally[j, b] + w
        tally[j, 0] = 0
        if search < len(values) and central:
            values[search] = max(values[search], level * gained)
        elif search < len(values):
            unreached[search] -= gained
    return size
