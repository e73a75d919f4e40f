"""Bending a line round the vertices that it would run through. `shapes.on_arcs` says what a bend is."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.graph import Points

#: The bends that are tried, as parts of the line's length.
_BENDS = np.array(
    [0, *(side * bend for bend in (0.08, 0.16, 0.25, 0.35, 0.48, 0.62, 0.8) for side in (1, -1))]
)
#: Past this many lines times vertices, lines all get the same bend.
_MOST_WORK = 20_000


def clearing_bends(points: Points, radii: NDArray[Any], edges: NDArray[Any]) -> NDArray[Any]:
    """A bend for each edge that would pass under a vertex, if some bend clears them all. Otherwise 0."""
    bends = np.zeros(len(edges))
    hidden = np.flatnonzero(_depths(points, radii + 1, edges, _BENDS[:1])[:, 0])
    for room in radii + 1, 1.35 * radii + 2:  # the wider berth is better, where it can be had
        depths = _depths(points, room, edges[hidden], _BENDS)
        clear = depths.min(axis=1) == 0
        bends[hidden[clear]] = _BENDS[depths.argmin(axis=1)[clear]]
    return (bends * _lengths(points, edges)).round(1)


def curves(points: Points, radii: NDArray[Any], pairs: NDArray[Any]) -> NDArray[Any]:
    """A bend for each pair that keeps best clear of other vertices. None looks straight."""
    tried = _BENDS[3:]
    few = len(pairs) * len(points) <= _MOST_WORK
    best = _depths(points, 1.5 * radii, pairs, tried).argmin(axis=1) if few else 0
    return (tried[best] * _lengths(points, pairs)).round(1)


def _lengths(points: Points, pairs: NDArray[Any]) -> NDArray[Any]:
    return np.hypot(*(points[pairs[:, 0]] - points[pairs[:, 1]]).T)


def _depths(points: Points, room: NDArray[Any], pairs: NDArray[Any], bends: NDArray[Any]) -> NDArray[Any]:
    """For each pair and each bend, how deeply the line cuts into the `room` round other vertices."""
    spots = points @ (1, 1j)
    start, way = spots[pairs[:, 0]], spots[pairs[:, 1]] - spots[pairs[:, 0]] + 1e-9
    length = np.abs(way)
    seen = (spots - start[:, None]) / way[:, None]  # each line runs from 0 to 1
    between = (seen.real > 0) & (seen.real < 1)
    between[np.arange(len(pairs))[:, None], pairs] = False
    line, vertex = np.nonzero(between & (np.abs(seen.imag) < 0.4 + room / length[:, None]))
    t, across = seen.real[line, vertex, None], seen.imag[line, vertex, None]
    apart = np.abs(across - 2 * t * (1 - t) * bends) / np.hypot(1, 2 * (1 - 2 * t) * bends)
    depth = np.zeros((len(pairs), len(bends)))
    np.add.at(depth, line, np.maximum(room[vertex, None] - apart * length[line, None], 0) ** 2)
    return depth
