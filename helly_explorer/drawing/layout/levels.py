"""A graph in columns by level, with each group of vertices kept together."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...core.graph import Ints, Points

#: The shape of the canvas to fill, as width over height.
_ASPECT = 1.65
#: In pixels: the room between rows, the extra room between groups, and from one level to the next.
_ROW_ROOM, _GROUP_ROOM, _LEAST_GAP, _MOST_GAP = 18.0, 10.0, 84.0, 230.0
#: A level this small is always a single column.
_ONE_COLUMN = 12


@dataclass(frozen=True, eq=False)
class Columns:
    """The fields of a `Drawing` that the arrangement sets."""

    points: Points
    bends: dict[int, float]
    muted: list[int]
    headings: list[tuple[float, float, str]]


@dataclass(eq=False)
class _Level:
    members: NDArray[Any]
    #: Edges (a member, its neighbour) to the level before, and to the level after.
    back: NDArray[Any]
    on: NDArray[Any]


def by_levels(edges: Ints, levels: Ints, groups: Ints, radius: float, spread: float) -> Columns:
    """A crowded level takes several columns, which are `spread` times as far apart as its rows."""
    numbers, column = np.unique(levels, return_inverse=True)
    arcs = np.concatenate([edges, edges[:, ::-1]]).astype(np.int64)
    step = column[arcs[:, 1]] - column[arcs[:, 0]]
    parts = [_split(part, column[part[:, 0]], len(numbers)) for part in (arcs[step == -1], arcs[step == 1])]
    layers = list(map(_Level, _split(np.arange(len(levels)), column, len(numbers)), *parts))
    # A vertex without a group is a group of its own.
    _, group = np.unique(np.where(groups < 0, -1 - np.arange(len(groups)), groups), return_inverse=True)
    first, last = np.full(group.max() + 1, len(numbers)), np.zeros(group.max() + 1, dtype=np.int64)
    np.minimum.at(first, group, column)
    np.maximum.at(last, group, column)
    _order(layers, group, first)

    row = 2 * radius + _ROW_ROOM
    widths = _widths(np.bincount(column), row, row * spread)
    lanes, rows = np.zeros(len(levels)), []
    for i, (layer, width) in enumerate(zip(layers, widths.tolist(), strict=True)):
        own = group[layer.members]
        lanes[layer.members], heights = _rows(own, first[own] < i, last[own] > i, width, row)
        rows.append(heights)
    y = _align(layers, rows, len(levels), row)

    spans = np.array([lanes[layer.members].max() for layer in layers]) * row * spread
    spare = (_ASPECT * (np.ptp(y) + 2 * row) - spans.sum()) / max(1, len(numbers) - 1)
    gap = float(np.clip(spare, max(_LEAST_GAP * spread**0.5, row + 30), max(_MOST_GAP, np.ptp(y) / 4)))
    lefts = np.cumsum(spans + gap) - spans - gap
    points = np.column_stack([lefts[column] + lanes * row * spread, y])
    foot = float(y.max() + radius + max(24, np.ptp(y) / 22))
    headings = [
        (x, foot, f"level {level}" if level >= 0 else "not reached")
        for x, level in zip((lefts + spans / 2).tolist(), numbers.tolist(), strict=True)
    ]
    return Columns(points, _bends(edges, column, points, gap), _muted(edges, column, group, points), headings)


def _split(items: NDArray[Any], keys: NDArray[Any], count: int) -> list[NDArray[Any]]:
    return np.split(
        items[np.argsort(keys, kind="stable")], np.cumsum(np.bincount(keys, minlength=count))[:-1]
    )


def _pull(members: NDArray[Any], arcs: NDArray[Any], at: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any]]:
    """Each member's mean of `at` over its arcs, or its own value without any; and how many arcs it has."""
    degree = np.bincount(arcs[:, 0], minlength=len(at))[members]
    total = np.bincount(arcs[:, 0], at[arcs[:, 1]], len(at))[members]
    return np.where(degree > 0, total / np.maximum(degree, 1), at[members]), degree


def _order(layers: list[_Level], group: NDArray[Any], first: NDArray[Any]) -> None:
    """Sort each level by barycentres, back and forth. Groups keep their order from level to level."""
    at = np.full(len(group), 0.5)
    for sweep in range(7 if len(layers) < 100 else 1):
        forwards = sweep % 2 == 0
        for i in range(len(layers)) if forwards else reversed(range(len(layers))):
            layer = layers[i]
            if len(layer.members) == 1:
                continue
            wanted, _ = _pull(layer.members, layer.back if forwards else layer.on, at)
            ids, own = np.unique(group[layer.members], return_inverse=True)
            middle = np.bincount(own, wanted) / np.bincount(own)
            if forwards and len(older := np.flatnonzero(first[ids] < i)) > 1:
                before = layers[i - 1].members
                earlier = np.zeros(len(first))
                earlier[group[before]] = at[before]
                middle[older[np.argsort(earlier[ids[older]])]] = np.sort(middle[older]) + 1e-9 * np.arange(
                    len(older)
                )
            layer.members = layer.members[np.lexsort((wanted, own, middle[own]))]
            at[layer.members] = (np.arange(len(own)) + 0.5) / len(own)


def _widths(sizes: NDArray[Any], row: float, lane: float) -> NDArray[Any]:
    """How many columns each level takes, so that the whole is as large as can be on the canvas."""

    def extent(rows: int) -> float:
        width = (-(-sizes // rows) - 1).sum() * lane + len(sizes) * _LEAST_GAP * 1.4
        return max(width / _ASPECT, rows * row * 1.15)

    tallest = int(sizes.max())
    rows = min(range(tallest, min(tallest, _ONE_COLUMN) - 1, -1), key=extent)
    return -(-sizes // rows)


def _rows(
    group: NDArray[Any], came: NDArray[Any], goes: NDArray[Any], width: int, row: float
) -> tuple[list[int], NDArray[Any]]:
    """The column within one level of each member, and its height when all are packed tight.

    A group has its rows to itself. The exception is a single vertex that starts a group: it shares a row,
    at the right end if the group goes on.
    """
    lanes: list[int] = []
    heights: list[float] = []
    lane, y, apart = width, -row, False
    starts = [0, *(np.flatnonzero(np.diff(group)) + 1).tolist(), len(group)]
    for start, stop in pairwise(starts):
        whole_rows = stop - start > 1 or came[start]
        if whole_rows or apart:
            lane, y = width, y + _GROUP_ROOM
        for _ in range(start, stop):
            if lane >= width:
                lane, y = 0, y + row
            if goes[start] and not whole_rows:
                lane = width - 1
            lanes.append(lane)
            heights.append(y)
            lane += 1
        apart = whole_rows
    return lanes, np.array(heights)


def _align(layers: list[_Level], packed: list[NDArray[Any]], n: int, row: float) -> NDArray[Any]:
    """Move rows towards their neighbours, in order, no closer than packed, and within the tallest level."""
    from scipy.optimize import isotonic_regression

    y = np.zeros(n)
    for layer, heights in zip(layers, packed, strict=True):
        y[layer.members] = heights - (heights[0] + heights[-1]) / 2
    reach = y.max() + (row if y.max() < 5 * row else 0)
    rows = [np.unique(heights, return_inverse=True) for heights in packed]
    for sweep in range(6 if len(layers) < 100 else 0):
        for i in range(len(layers)) if sweep % 2 else reversed(range(len(layers))):
            layer, (tight, own) = layers[i], rows[i]
            wanted, degree = _pull(layer.members, np.concatenate([layer.back, layer.on]), y)
            weights = np.bincount(own, degree + 0.1)
            shifts = np.bincount(own, wanted * (degree + 0.1)) / weights - tight
            shifts = isotonic_regression(shifts, weights=weights).x
            y[layer.members] = (tight + np.clip(shifts, -reach - tight[0], reach - tight[-1]))[own]
    return y


def _bends(edges: Ints, column: NDArray[Any], points: Points, gap: float) -> dict[int, float]:
    """Edges inside a level bow to the left, the longer ones farther, so that none lies on another."""
    inside = np.flatnonzero(column[edges[:, 0]] == column[edges[:, 1]])
    way = points[edges[inside, 1]] - points[edges[inside, 0]]
    bends = 1.3 * gap * (1 - np.exp(-np.hypot(*way.T) / (1.9 * gap)))
    return dict(zip(inside.tolist(), np.where(way[:, 1] < 0, -bends, bends).round(1).tolist(), strict=True))


def _muted(edges: Ints, column: NDArray[Any], group: NDArray[Any], points: Points) -> list[int]:
    """In a dense graph, all edges but one from each vertex to a parent: the nearest, in its group if any."""
    if len(edges) <= max(100, 1.5 * len(column)):
        return []
    across = np.flatnonzero(column[edges[:, 0]] != column[edges[:, 1]])
    u, v = edges[across].T
    child = np.where(column[u] > column[v], u, v)
    order = np.lexsort((np.abs(points[u, 1] - points[v, 1]), group[u] != group[v], child))
    kept = across[order[np.unique(child[order], return_index=True)[1]]]
    return np.setdiff1d(np.arange(len(edges)), kept).tolist()
