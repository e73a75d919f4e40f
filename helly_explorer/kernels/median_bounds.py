"""Lower bounds on total distances, from the parts of a partition and from counting walks."""

import numpy as np

from ..core.graph import Ints
from .jit import Amounts, kernel


@kernel
def grow_parts(indptr: Ints, indices: Ints, seeds: int, order: Ints, part: Ints) -> None:
    """One BFS from the first `seeds` vertices of `order`. Each -1 in `part` becomes a nearest seed's part."""
    head, tail = 0, seeds
    while head < tail:
        x = np.uint32(order[np.uint32(head)])
        head += 1
        for e in range(np.uint32(indptr[x]), np.uint32(indptr[x + np.uint32(1)])):
            y = np.uint32(indices[e])
            if part[y] < 0:
                part[y] = part[x]
                order[np.uint32(tail)] = y
                tail += 1


@kernel
def sum_parts(dist: Ints, weight: Amounts, part: Ints, sums: Amounts) -> None:
    """Add c(u)·dist(u) to the sum of u's part, for every u."""
    for u in range(len(dist)):
        sums[np.uint32(part[u])] += weight[u] * dist[u]


@kernel
def raise_bounds(
    dists: Ints,
    sums: Amounts,
    mass: Amounts,
    live: Ints,
    rows: Ints,
    table: Amounts,
    lower: Amounts,
    cutoff: int,
) -> int:
    """Use each source s, a row of `dists` and `sums`. Keep in `live` those within `cutoff`; count them.

    Row `rows[i]` of `table` bounds, part by part, the sum of c(u)·d(x, u) for x = live[i]: it is at
    least the size of the sum of c(u)·(d(s, u) − d(s, x)). `lower[x]` rises to the row's total.
    In a new table `rows` is -1, and only those that are kept get a row, so the rest costs no memory.
    """
    kept = 0
    for i in range(len(live)):
        x, new = np.uint32(live[i]), rows[i] < 0
        row, least = np.uint32(kept if new else rows[i]), lower[x]
        for s in range(len(sums)):
            if least > cutoff:
                break
            d, total, known = dists[s, x], 0, 0 if new and s == 0 else -1
            for k in range(len(mass)):
                bound = max(table[row, k] & known, abs(sums[s, k] - mass[k] * d))
                table[row, k] = bound
                total += bound
            least = max(least, total)
        lower[x] = least
        live[np.uint32(kept)], rows[np.uint32(kept)] = x, row
        kept += least <= cutoff
    return kept


@kernel
def lengthen_walks(
    indptr: Ints, indices: Ints, whole: int, shorter: Amounts, longer: Amounts, lower: Amounts
) -> int:
    """From the cost at the ends of each vertex's walks of k − 1 edges, that of k edges, capped at `whole`.

    A vertex within distance k ends a walk of one of those lengths, so the rest of the cost is
    farther than k, and is added to `lower`. Returns how many vertices have such a rest.
    """
    short = 0
    for x in range(len(lower)):
        reached = 0
        for e in range(np.uint32(indptr[x]), np.uint32(indptr[x + 1])):
            reached += shorter[np.uint32(indices[e])]
        longer[x] = min(reached, whole)
        rest = max(0, whole - longer[x] - shorter[x])
        lower[x] += rest
        short += rest > 0
    return short
