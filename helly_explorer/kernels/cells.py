"""Lower bounds on total distances, from the triangle inequality summed over the cells of a partition."""

import numpy as np

from ..graph import Ints
from .jit import Amounts, kernel


@kernel
def grow_cells(indptr: Ints, indices: Ints, seeds: int, order: Ints, cell: Ints) -> None:
    """One BFS from the first `seeds` vertices of `order`. Each -1 in `cell` becomes a nearest seed's cell."""
    head, tail = 0, seeds
    while head < tail:
        x = np.uint32(order[np.uint32(head)])
        head += 1
        for e in range(np.uint32(indptr[x]), np.uint32(indptr[x + np.uint32(1)])):
            y = np.uint32(indices[e])
            if cell[y] < 0:
                cell[y] = cell[x]
                order[np.uint32(tail)] = y
                tail += 1


@kernel
def sum_cells(dist: Ints, weight: Amounts, cell: Ints, sums: Amounts) -> None:
    """Add c(u)·dist(u) to the sum of u's cell, for every u."""
    for u in range(len(dist)):
        sums[np.uint32(cell[u])] += weight[u] * dist[u]


@kernel
def raise_bounds(
    dist: Ints,
    sums: Amounts,
    mass: Amounts,
    live: Ints,
    rows: Ints,
    table: Amounts,
    lower: Amounts,
    cutoff: int,
) -> int:
    """Use the distances from one source s. Keep in `live` and `rows` those within `cutoff`; count them.

    Row `rows[i]` of `table` bounds, cell by cell, the sum of c(u)·d(x, u) for x = live[i]: it is at
    least the size of the sum of c(u)·(d(s, u) − d(s, x)). `lower[x]` rises to the row's total.
    """
    kept = 0
    for i in range(len(live)):
        x, row = np.uint32(live[i]), np.uint32(rows[i])
        d, total = dist[x], 0
        for k in range(len(mass)):
            bound = max(table[row, k], abs(sums[k] - mass[k] * d))
            table[row, k] = bound
            total += bound
        lower[x] = max(lower[x], total)
        live[np.uint32(kept)], rows[np.uint32(kept)] = x, row
        kept += lower[x] <= cutoff
    return kept
