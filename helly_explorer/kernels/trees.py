"""Every total distance in a tree, in O(n)."""

from typing import Any

from numpy.typing import NDArray

from ..core.graph import Ints
from .jit import kernel


@kernel
def tree_totals(
    indptr: Ints, indices: Ints, dist: Ints, order: Ints, parent: Ints, amount: NDArray[Any], total: int
) -> None:
    """Turn `amount` from costs into total distances, given a BFS and the `total` distance of its source.

    In between it holds the cost of each subtree, which a step down brings nearer; the rest moves away.
    """
    for i in range(len(order) - 1, 0, -1):
        x = order[i]
        e = indptr[x]
        while dist[indices[e]] > dist[x]:
            e += 1
        parent[x] = indices[e]
        amount[parent[x]] += amount[x]
    whole, amount[order[0]] = amount[order[0]], total
    for i in range(1, len(order)):
        x = order[i]
        amount[x] = amount[parent[x]] + whole - 2 * amount[x]
