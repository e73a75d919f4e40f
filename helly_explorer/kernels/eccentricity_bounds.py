"""Bounds on eccentricities. The loops over all vertices have no branches, so that they are vectorised."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.graph import Ints
from .jit import kernel

Mask = NDArray[np.bool_]

_NONE = 2**62
_FAR = np.int32(2**31 - 1)


@kernel
def last_target(order: Ints, targets: Mask, upper: Ints, floor: int) -> int:
    """The last of a BFS's `order` that is a target with an upper bound above `floor`, or else the first."""
    i = len(order) - 1
    while i and not (targets[order[i]] and upper[order[i]] > floor):
        i -= 1
    return order[i]


@kernel
def use_search(dist: Ints, eccentricity: int, reach: int, floor: int, lower: Ints, upper: Ints) -> None:
    """Tighten the bounds by a search whose source has at least this `eccentricity`.

    No target is more than `reach` from the source, and no other vertex is farther from any v than
    `lower[v]` or `floor`.
    """
    most, within, least = np.int32(eccentricity), np.int32(reach), np.int32(floor)
    for v in range(len(dist)):
        low = max(lower[v], dist[v], np.int32(most - dist[v]))
        lower[v] = low
        upper[v] = min(upper[v], max(low, least, np.int32(within + dist[v])))


@kernel
def drop_targets(dist: Ints, slack: int, lower: Ints, upper: Ints, ceiling: int, targets: Mask) -> int:
    """Drop the targets that, by way of the source, are within `lower[v]` of every open vertex v.

    Returns how many are left.
    """
    margin, highest = _FAR, np.int32(ceiling)
    for v in range(len(dist)):
        is_open = (lower[v] < upper[v]) & (lower[v] <= highest)
        margin = min(margin, np.int32(lower[v] - dist[v]) if is_open else _FAR)
    margin = np.int32(margin - 2 * slack)
    count = 0
    for v in range(len(dist)):
        kept = targets[v] & (dist[v] > margin)
        targets[v] = kept
        count += kept
    return count


@kernel
def find_open(lower: Ints, upper: Ints, floor: int, ceiling: int) -> tuple[int, int, int]:
    """Count the vertices whose bounds differ, with `upper` above `floor` and `lower` up to `ceiling`.

    Also returns one of them of least lower bound, and one of greatest upper bound.
    """
    count, lowest, highest = 0, _NONE, -1
    for v in range(len(lower)):
        is_open = (lower[v] < upper[v]) & (upper[v] > floor) & (lower[v] <= ceiling)
        count += is_open
        lowest = min(lowest, lower[v] << 32 | v if is_open else _NONE)
        highest = max(highest, upper[v] << 32 | v if is_open else -1)
    return count, lowest & 0xFFFFFFFF, highest & 0xFFFFFFFF


@kernel
def find_middle(dist: Ints, eccentricity: int, lower: Ints, unsearched: Mask) -> int:
    """The unsearched vertex of least lower bound that may lie between a source and its farthest, or -1."""
    lowest = _NONE
    for v in range(len(dist)):
        between = unsearched[v] & (dist[v] + lower[v] <= eccentricity)
        lowest = min(lowest, lower[v] << 32 | v if between else _NONE)
    return -1 if lowest == _NONE else lowest & 0xFFFFFFFF


@kernel
def greatest_by_level(heaviest: NDArray[Any], greatest: NDArray[Any]) -> None:
    """Set `greatest[t]` to the maximum of heaviest[level]·(level + t) over the levels, in linear time.

    Each level gives a line in t. Those that are ever on top are stacked by slope, each with the t from
    which it leads.
    """
    depth = len(heaviest)
    levels, since = np.empty(depth, dtype=np.int64), np.empty(depth, dtype=np.int64)
    levels[0], since[0], top = depth - 1, 0, 0
    for level in range(depth - 2, -1, -1):
        slope, overtakes = heaviest[level], 0
        if slope <= heaviest[levels[top]]:
            continue
        while top >= 0:
            other = int(levels[top])
            lead = heaviest[other] * other - slope * level
            overtakes = min(depth, max(0, lead // (slope - heaviest[other]) + 1))
            if overtakes > since[top]:
                break
            top -= 1
        top += 1
        levels[top], since[top] = level, overtakes
    for t in range(depth - 1, -1, -1):
        while since[top] > t:
            top -= 1
        greatest[t] = heaviest[levels[top]] * (int(levels[top]) + t)
