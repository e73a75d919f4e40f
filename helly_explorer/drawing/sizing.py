"""How a small drawing uses a canvas: its zoom, its margins, and how large its vertices can be."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from ..core.graph import Ints, Points
from . import style
from .shapes import Box, text_width

#: A drawing of up to so many vertices is small: all its texts show at once.
SMALL = 40
#: With more edges a vertex than this, some will pass under a vertex whatever is tried.
DENSE = 4
#: The width and height of the canvas in a notebook on a laptop, less its buttons, and on a phone.
LAPTOP, PHONE = (556.0, 356.0), (340.0, 540.0)
#: The width of the headings beside rows, and the height of those under columns.
HEADINGS = (46.0, 18.0)
#: A drawing is sized for a zoom above 1 only to bring its vertices so many pixels apart, and up to a limit.
_ROOMY, _MOST_ZOOM = 80.0, 1.4
#: Vertices are in a heap if a typical one is nearer to another than this many pixels.
_HEAPED = 8.0
#: Even two vertices may have long tags.
_LEAST_BOX = (320.0, 130.0)
#: On that canvas, in pixels: the least radius for a name of two letters, for one of three, and for none.
_FOR_TWO, _FOR_THREE, _LEAST_RADIUS = 8.5, 11.5, 6.0
#: The radius of a vertex whose name is beside it, in a crowded drawing and in a roomy one.
_UNNAMED = (10.0, 14.0)


@dataclass(frozen=True)
class Sizing:
    #: The zoom at which the drawing fills the canvas. Its texts are placed for that zoom.
    zoom: float
    #: The drawing with room for its texts, but not for headings.
    box: Box
    radius: float
    #: Whether each name is written inside its vertex.
    inside: list[bool]
    #: Whether the costs are, since no name is.
    costs_inside: bool


def is_short(name: str) -> bool:
    return len(name) <= (3 if name.isascii() else 1)


def size_up(
    points: Points, edges: Ints, names: list[str], costs: list[str], by_levels: bool, upright: bool
) -> Sizing | None:
    """Vertices shrink to keep apart and to clear the straight `edges`. Names move out if they then must.

    Returns None for a heap of vertices, which only zooming in can part.
    """
    short = [is_short(name) for name in names]
    inside = sum(short) >= 0.7 * len(names)
    widest = max((text_width(name, 12) for name in names if not (inside and is_short(name))), default=0)
    nearest = KDTree(points).query(points, [2])[0] if len(points) > 1 else np.array([_ROOMY])
    close, usual = max(1, float(nearest.min())), max(1, float(np.median(nearest)))

    strip = np.array([HEADINGS[0], 0] if upright else [0, HEADINGS[1]]) * by_levels
    canvas, extent = (PHONE if upright else LAPTOP) - strip, np.ptp(points, axis=0)
    least = np.array([32 if upright else np.clip(widest / 2 + 8, 38, 62), 34])
    most = 1 if by_levels else np.clip(_ROOMY / usual, 1, _MOST_ZOOM)
    zoom = float(min(most, *((canvas - 2 * least) / np.maximum(extent, 1))))
    close, usual = close * zoom, usual * zoom
    if usual < _HEAPED:
        return None
    # Where vertices are close, texts need leaders, and so more of the canvas.
    wanted = np.array([max(64, min(widest, 90) + 26), 46]) * max(1, 50 / max(10, close)) ** 2
    wanted = np.maximum(wanted, (_LEAST_BOX - extent * zoom) / 2)
    margins = np.minimum((canvas - extent * zoom) / 2, wanted) / zoom
    (left, top), (width, height) = (points.min(axis=0) - margins).tolist(), (extent + 2 * margins).tolist()

    room = max(_LEAST_RADIUS, min(0.42 * close, 0.3 * usual))
    needed = _FOR_THREE if any(len(name) == 3 for name in names) else _FOR_TWO
    if inside := inside and 0.42 * usual >= needed:
        radius = max(needed, min(style.RADIUS * zoom, room))
    else:
        needed, radius = _UNNAMED[0], min(room, float(np.clip(0.14 * usual, *_UNNAMED)))
    clear = _clearance(points * zoom, edges) / 1.25
    if clear > 0.7 * needed:  # or else that edge must bend
        radius = min(radius, max(needed, clear))
    longest = max(map(len, costs), default=0)
    needed = _UNNAMED[0] if longest <= 3 else _FOR_THREE
    if costs_inside := 0 < longest <= 4 and not inside and room >= needed:
        radius = max(radius, needed)
    inner = [inside and fits for fits in short]
    return Sizing(zoom, (left, top, width, height), round(radius / zoom, 1), inner, costs_inside)


def _clearance(points: Points, edges: Ints) -> float:
    """The least distance from an edge to a vertex that it passes."""
    spots = points @ (1, 1j)
    way = spots[edges[:, 1]] - spots[edges[:, 0]] + 1e-9
    seen = (spots[:, None] - spots[edges[:, 0]]) / way
    return float((np.abs(seen.imag * way))[np.abs(seen.real - 0.5) < 0.499].min(initial=np.inf))
