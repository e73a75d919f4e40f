"""The compiled loop that keeps texts clear of each other, at every zoom.

On screen a box has its middle at zoom·anchor + shift, and reaches zoom·radius + half from there: a vertex
grows with the zoom, and a text does not. So two boxes are apart from some zoom on, which can be solved for.
"""

import itertools
from collections.abc import Callable
from typing import Any

import numpy as np
from numba.extending import register_jitable
from numpy.typing import NDArray

from ...kernels.jit import interpreted, kernel
from .boxes import NEVER, SIDES

Array = NDArray[Any]

#: Python itself runs the loop for so many pictures in a process, of up to so many vertices times texts.
_FIRST_PICTURES, _SMALL = 100, 2000
_pictures = itertools.count()


@register_jitable
def _apart_from(anchors: float, shifts: float, radii: float, halves: float) -> float:
    """The zoom from which two boxes are apart on one axis, given the differences and the sums."""
    growth = abs(anchors) - radii
    if growth > 1e-6:
        return (halves - (shifts if anchors > 0 else -shifts)) / growth
    return 0.0 if radii == 0 and abs(shifts) >= halves else NEVER


@kernel
def thin(
    points: Array,
    downwards: Array,
    radii: Array,
    vital: Array,
    owner: Array,
    texts: Array,
    choices: Array,
    usual: float,
    edge: Array,
) -> Array:
    """Place texts in turn. Returns a row (side, least zoom) for each.

    A row of `texts` is: reach from its owner, half width, half height, the zoom at which it may begin, the
    zoom at which it ends, and 1 if it may cover vertices that are not `vital`. A row of `choices` has the
    sides, best first. A text takes the first that is free at the `usual` zoom, or else is free soonest.
    It would rather stay between the left and the right `edge` of the canvas. `downwards` is the vertices in
    order of y.
    """
    placed = np.zeros((len(texts), 2))
    boxes = np.zeros((len(texts), 4))  # anchor and shift
    latest, earlier = np.full(len(points), -1), np.full(len(texts), -1)  # each vertex's texts, as a list
    near, rank = np.zeros(len(points), np.int64), np.zeros(len(points), np.int64)
    for k in range(len(points)):
        rank[downwards[k]] = k
    far, wide, tall = 2 * texts[:, 0].max(), 2 * texts[:, 1].max(), 2 * texts[:, 2].max()
    for i in range(len(texts)):
        v, reach, half_x, half_y = owner[i], texts[i, 0], texts[i, 1], texts[i, 2]
        begin, end, covers = texts[i, 3], texts[i, 4], texts[i, 5] > 0
        placed[i, 1] = NEVER
        if begin >= end:
            continue
        count, limit_x, limit_y = 0, far + (wide + 2 * half_x) / begin, far + (tall + 2 * half_y) / begin
        for k, way in (rank[v], 1), (rank[v] - 1, -1):
            while 0 <= k < len(points) and abs(points[downwards[k], 1] - points[v, 1]) < limit_y:
                if abs(points[downwards[k], 0] - points[v, 0]) < limit_x:
                    near[count] = downwards[k]
                    count += 1
                k += way
        best = np.inf
        for side in choices[i]:
            out_x, out_y, dx, dy = SIDES[side]
            x, y = points[v, 0] + out_x * reach, points[v, 1] + out_y * reach
            shift_x, shift_y = dx * half_x, dy * half_y
            off_texts = off_vertices = begin
            for u in near[:count]:
                if u != v:
                    across = _apart_from(x - points[u, 0], shift_x, radii[u], half_x)
                    down = _apart_from(y - points[u, 1], shift_y, radii[u], half_y)
                    off_vertices = max(off_vertices, min(across, down))
                    if vital[u] and not vital[v]:
                        off_texts = max(off_texts, min(across, down))
                j = latest[u]
                while j >= 0:
                    across = _apart_from(x - boxes[j, 0], shift_x - boxes[j, 2], 0.0, half_x + texts[j, 1])
                    down = _apart_from(y - boxes[j, 1], shift_y - boxes[j, 3], 0.0, half_y + texts[j, 2])
                    if min(across, down) > placed[j, 1] and placed[j, 1] < end:
                        off_texts = max(off_texts, min(across, down, texts[j, 4]))
                    j = earlier[j]
            zoom = off_texts if covers else max(off_texts, off_vertices)
            within = edge[0] < x + (shift_x - half_x) / usual and x + (shift_x + half_x) / usual < edge[1]
            score = 100 * max(zoom, usual if within else 1.3 * usual) + max(off_vertices, usual)
            if score < best:
                best, placed[i, 0], placed[i, 1] = score, side, zoom
                boxes[i, 0], boxes[i, 1], boxes[i, 2], boxes[i, 3] = x, y, shift_x, shift_y
            if within and max(off_texts, off_vertices) <= max(usual, begin):
                break
        if placed[i, 1] < end:
            earlier[i], latest[v] = latest[v], i
        else:
            placed[i, 1] = NEVER
    return placed


def thinner(vertices: int, texts: int) -> Callable[..., Array]:
    """`thin`, which takes seconds to compile. A new user's first pictures should not wait for that."""
    early = not getattr(thin, "signatures", None) and next(_pictures) < _FIRST_PICTURES
    return interpreted(thin) if early and vertices * texts <= _SMALL else thin
