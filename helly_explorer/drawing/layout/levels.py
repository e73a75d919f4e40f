"""A graph in columns by level, with each group of vertices kept together."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...core.graph import Ints, Points
from ..sizing import LAPTOP, PHONE, SMALL

#: The room in a notebook's canvas, in pixels of the screen, once the names at its sides are allowed for.
_WIDTH, _HEIGHT = 480.0, 320.0
#: On that screen: the least gap between levels, and the gaps that hold a note and a name.
_GAP, _NOTE_GAP, _NAME_GAP = 34.0, 76.0, 104.0
#: In pixels of the drawing: the room between rows, the extra room between groups, and between levels.
_ROW_ROOM, _GROUP_ROOM, _LEAST_GAP, _MOST_GAP = 17.0, 5.0, 84.0, 230.0
#: A level this small is always a single column.
_ONE_COLUMN = 12
#: For a small graph, in pixels of the screen: the margins, and the most between two levels and within one.
_MARGINS, _MOST_STEPS = (100.0, 92.0), (130.0, 72.0)
#: The same when its levels are rows, on a phone, where the margin at the side holds the headings.
_UPRIGHT_MARGINS, _UPRIGHT_STEPS = (70.0, 110.0), (66.0, 76.0)
#: Levels that are nearer than this leave no room for a name.
_CLOSE = 25.0
#: More margin, for long names beside the last level.
_FOR_NAMES = 44.0
_ZOOMS = np.geomspace(1.2, 0.0005, 400)


@dataclass(frozen=True, eq=False)
class Columns:
    """The fields of a `Drawing` that the arrangement sets."""

    points: Points
    bends: dict[int, float]
    muted: list[int]
    headings: list[tuple[float, float, str]]
    upright: bool


@dataclass(eq=False)
class _Level:
    members: NDArray[Any]
    #: Edges (a member, its neighbour) to the level before, and to the level after.
    back: NDArray[Any]
    on: NDArray[Any]


@dataclass(frozen=True, eq=False)
class _Plan:
    #: The zoom at which it fits the canvas.
    zoom: float
    #: For each level, its members' x, and their y when packed tight.
    xs: list[NDArray[Any]]
    heights: list[NDArray[Any]]
    #: The least gap between two levels.
    gap: float


def by_levels(
    edges: Ints, levels: Ints, groups: Ints, radius: float, long_names: bool, upright: bool = False
) -> Columns:
    """A crowded level takes several columns: as many as make the whole largest on a notebook's canvas.

    A small graph can be `upright`, with its levels in rows from the top, which suits a phone.
    """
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
    # The level where most groups begin has their heads in its last column, with room for text on both sides.
    beginnings = np.bincount(first[last > first], minlength=len(numbers))
    heads = int(beginnings.argmax()) if beginnings.any() else -1
    sizes, plans = np.bincount(column), []
    tried = np.geomspace(min(sizes.max(), _ONE_COLUMN), sizes.max(), 10 if len(levels) < 500 else 4)
    if small := len(levels) <= SMALL:
        tried = np.array([(5 if long_names else 7) if upright else 10])
    for most_rows in np.unique(tried.round())[::-1]:
        widths = np.ceil(sizes / most_rows).astype(np.int64)
        packed = [
            _rows(own, first[own] < i, last[own] > i, int(widths[i]), row)
            for i, own in enumerate(group[layer.members] for layer in layers)
        ]
        plans.append(_plan(packed, row, heads, long_names))
    plan = max(plans, key=lambda plan: plan.zoom * (1.15 if plan is plans[0] else 1))

    x, y = np.zeros(len(levels)), _align(layers, plan.heights, len(levels), row)
    for layer, offsets in zip(layers, plan.xs, strict=True):
        x[layer.members] = offsets
    if small:
        x, y, gap = _on_canvas(x, y / row, column, heads, long_names, upright)
    else:
        y, gap = y * np.clip(_HEIGHT / plan.zoom / (np.ptp(y) + row), 1, 1.4), plan.gap
    points = np.column_stack([x, y])
    foot = float(y.max() + radius + max(34, np.ptp(y) / 16))
    headings = [
        (
            float(x[layer.members].min() + x[layer.members].max()) / 2,
            foot,
            f"level {level}" if level >= 0 else "not reached",
        )
        for layer, level in zip(layers, numbers.tolist(), strict=True)
    ]
    bends, muted = _bends(edges, column, points, gap), _muted(edges, column, group, points)
    if small and upright:  # a mirror image, in which arcs bend the other way
        turned = [(y, x, text) for x, y, text in headings]
        return Columns(points[:, ::-1].copy(), {i: -bend for i, bend in bends.items()}, muted, turned, True)
    return Columns(points, bends, muted, headings, False)


def _on_canvas(
    x: NDArray[Any], rows: NDArray[Any], column: NDArray[Any], heads: int, long_names: bool, upright: bool
) -> tuple[NDArray[Any], NDArray[Any], float]:
    """A small graph spaced out to fill its canvas: x, y, and the usual gap between levels."""
    along, across = np.subtract(PHONE[::-1], _UPRIGHT_MARGINS) if upright else np.subtract(LAPTOP, _MARGINS)
    along -= _FOR_NAMES * (long_names and not upright)
    most_gap, most_row = _UPRIGHT_STEPS if upright else _MOST_STEPS
    _, first, lane = np.unique(x, return_index=True, return_inverse=True)
    before, after = column[first[:-1]], column[first[1:]]
    shares = np.where(before == after, 0.8, np.where((before == heads) | (after == heads), 1.3, 1))
    gap = min(most_gap, along / max(1, shares.sum()))
    y = rows * min(most_row * (1.7 if gap < 2 * _CLOSE else 1), across / max(1, np.ptp(rows)))
    if gap < _CLOSE:  # a long run of levels winds from side to side, or its names would have no room
        y = rows * min(most_row, across / max(1, np.ptp(rows)))
        low, high = np.full(column.max() + 1, np.inf), np.full(column.max() + 1, -np.inf)
        np.minimum.at(low, column, y)
        np.maximum.at(high, column, y)
        turns = np.arange(len(low)) / max(1, round(across / 32))
        y += (np.abs(turns % 2 - 1) * (across - (high - low)) - low)[column]
    return np.append(0, shares.cumsum())[lane] * gap, y, gap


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


def _plan(packed: list[tuple[list[int], NDArray[Any]]], row: float, heads: int, long_names: bool) -> _Plan:
    """Space the columns out. Text keeps its size on the screen, so the gaps for it depend on the zoom."""
    widths = np.array([max(lanes) + 1 for lanes, _ in packed])
    firsts = np.cumsum(widths) - widths
    between = np.zeros(widths.sum(), dtype=bool)  # whether the gap before each column is one between levels
    between[firsts[1:]] = True
    on_screen = np.where(between, _GAP, 0)
    if heads >= 0:
        on_screen[firsts[heads + 1]] = _NOTE_GAP
        if long_names:
            on_screen[firsts[heads + 1] - 1] = _NAME_GAP
    on_screen *= min(1, 0.7 * _WIDTH / max(1, on_screen.sum()))
    least = np.where(between, max(_LEAST_GAP, row + 30), row)
    gaps = np.maximum(least[1:], on_screen[1:] / _ZOOMS[:, None])
    height = max(np.ptp(heights) for _, heights in packed) + row
    fits = (_ZOOMS * (gaps.sum(axis=1) + row) <= _WIDTH) & (_ZOOMS * height <= _HEIGHT)
    best = int(fits.argmax()) if fits.any() else -1
    zoom, chosen = float(_ZOOMS[best]), gaps[best]
    stretch = max(1, (_WIDTH / zoom - row) / max(1, chosen.sum()))
    chosen = np.maximum(chosen, np.minimum(chosen * stretch, max(_MOST_GAP, height / 3)))
    places = np.concatenate([[0], np.cumsum(chosen)])
    xs = [places[start + np.array(lanes)] for start, (lanes, _) in zip(firsts, packed, strict=True)]
    gap = float(chosen[between[1:]].min(initial=_MOST_GAP))
    return _Plan(zoom, xs, [heights for _, heights in packed], gap)


def _rows(
    group: NDArray[Any], came: NDArray[Any], goes: NDArray[Any], width: int, row: float
) -> tuple[list[int], NDArray[Any]]:
    """The column within one level of each member, and its height when all are packed tight.

    A group has its rows to itself. The exception is a single vertex that starts a group: it shares a row,
    at the right end if the group goes on.
    """
    if width > 1 and goes.any() and not (goes.all() or came.any()) and np.diff(group).all():
        return _rows_of_heads(goes, width, row)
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


def _rows_of_heads(goes: NDArray[Any], width: int, row: float) -> tuple[list[int], NDArray[Any]]:
    """Where every member starts a group, those whose group goes on have the last column to themselves."""
    lanes, heights = np.full(len(goes), width - 1), np.zeros(len(goes))
    rows, lanes[~goes] = np.divmod(np.arange((~goes).sum()), width - 1)
    heights[~goes] = (rows - rows[-1] / 2) * row
    heights[goes] = (np.arange(goes.sum()) - (goes.sum() - 1) / 2) * (row + _GROUP_ROOM)
    return lanes.tolist(), heights


def _align(layers: list[_Level], packed: list[NDArray[Any]], n: int, row: float) -> NDArray[Any]:
    """Move rows towards their neighbours, in order, no closer than packed, and within the tallest level."""
    from scipy.optimize import isotonic_regression

    y = np.zeros(n)
    for layer, heights in zip(layers, packed, strict=True):
        y[layer.members] = heights - (heights.min() + heights.max()) / 2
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
