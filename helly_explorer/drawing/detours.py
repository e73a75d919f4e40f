"""Bending a line round the vertices that it would run through."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.graph import Points

#: The bends that are tried, as parts of the line's length.
_BENDS = np.array(
    [0, *(side * bend for bend in (0.08, 0.16, 0.25, 0.35, 0.48, 0.62, 0.8) for side in (1, -1))]
)
#: Past this many lines times vertices, lines stay as they are.
_MOST_WORK = 20_000


def detours(points: Points, room: NDArray[Any], pairs: NDArray[Any], least: float = 0) -> NDArray[Any]:
    """For each pair, the least bend that keeps its line `room` from every other vertex, or comes nearest.

    See `shapes.on_arcs`. `least` is the smallest bend to use, as a part of the line's length.
    """
    spots = points @ (1, 1j)
    start, way = spots[pairs[:, 0]], spots[pairs[:, 1]] - spots[pairs[:, 0]] + 1e-9
    length, bends = np.abs(way), _BENDS[np.abs(_BENDS) >= least]
    if len(pairs) * len(points) > _MOST_WORK:
        return bends[0] * length
    seen = (spots - start[:, None]) / way[:, None]  # each line runs from 0 to 1
    between = (seen.real > 0) & (seen.real < 1)
    between[np.arange(len(pairs))[:, None], pairs] = False
    line, vertex = np.nonzero(between & (np.abs(seen.imag) < 0.4 + room / length[:, None]))
    t, across = seen.real[line, vertex, None], seen.imag[line, vertex, None]
    apart = np.abs(across - 2 * t * (1 - t) * bends) / np.hypot(1, 2 * (1 - 2 * t) * bends)
    depth = np.zeros((len(pairs), len(bends)))
    np.add.at(depth, line, np.maximum(room[vertex, None] - apart * length[line, None], 0) ** 2)
    return (bends[depth.argmin(axis=1)] * length).round(1)
