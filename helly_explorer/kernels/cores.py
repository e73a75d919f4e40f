"""One round of growing and merging cores, in O(m)."""

import numpy as np

from ..core.graph import Ints
from .jit import kernel

_NOWHERE = 2**31 - 1


@kernel
def grow_and_merge(
    indptr: Ints, indices: Ints, starts: Ints, members: Ints, owner: Ints, landed: Ints
) -> int:
    """Put the first len(landed) old cores on an empty board, and return how many cores it then has.

    Old core j is `members[starts[j]:starts[j + 1]]`. It grows by its neighbours, and if it then
    overlaps cores on the board, the first of those shrinks to the overlap. `landed[j]` gets the number
    of the core that it became or merged into, and `owner` each vertex's core or -1.

    A vertex is stamped j + 1 when old core j claims it, and `number` says which core a stamp stands
    for. A merge stamps the overlap anew and retires the old stamp, so the rest is never read again.
    """
    n = len(owner)
    stamp, seen = np.zeros(n, dtype=np.uint32), np.zeros(n, dtype=np.uint32)
    grown, number = np.empty(n + 1, dtype=np.uint32), np.empty(len(landed) + 1, dtype=np.int32)
    number[0], count = _NOWHERE, 0
    for j in range(len(landed)):
        size, mine = 0, np.uint32(j + 1)
        for i in range(np.uint32(starts[j]), np.uint32(starts[j + 1])):
            x = np.uint32(members[i])
            grown[np.uint32(size)] = x
            size += seen[x] != mine
            seen[x] = mine
            for e in range(np.uint32(indptr[x]), np.uint32(indptr[x + np.uint32(1)])):
                y = np.uint32(indices[e])
                grown[np.uint32(size)] = y
                size += seen[y] != mine
                seen[y] = mine
        first, retired = _NOWHERE, np.uint32(0)
        for i in range(size):
            if number[stamp[grown[i]]] < first:
                retired = stamp[grown[i]]
                first = number[retired]
        for i in range(size):
            if first == _NOWHERE or stamp[grown[i]] == retired:
                stamp[grown[i]] = mine
        number[retired] = _NOWHERE
        if first == _NOWHERE:
            first, count = count, count + 1
        number[mine] = landed[j] = first
    for v in range(n):
        owner[v] = -1 if number[stamp[v]] == _NOWHERE else number[stamp[v]]
    return count


@kernel
def list_members(owner: Ints, starts: Ints, members: Ints) -> None:
    """List each core's vertices in `members`, in order, from its entry in `starts`, which comes as zeros."""
    for core in owner:
        if core >= 0:
            starts[np.uint32(core)] += 1
    for j in range(1, len(starts)):
        starts[j] += starts[j - 1]
    for v in range(len(owner) - 1, -1, -1):
        if owner[v] >= 0:
            core = np.uint32(owner[v])
            starts[core] -= 1
            members[np.uint32(starts[core])] = v
