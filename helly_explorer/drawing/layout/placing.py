"""Where vertices are drawn. Neighbours lie about 1 apart, y points up, and a vertex is 0.5 wide.

The layout modules hold points as complex numbers, and do not import numba: the first picture
appears before anything compiles.
"""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from ...core.graph import Graph, Points
from ..sizing import SMALL
from .filling import fill
from .shape import fold, pack, turn_wide
from .spacing import Spots, as_points, count_on_edges, make_room, separate, settle
from .stress import embed, embed_among

#: Stored positions are in our units if a typical vertex is this far from the nearest other one.
_USUAL_SPACING = (0.55, 3.0)
#: A drawing this small may be sparser than that.
_SKETCH_SIZE = 15.0
#: Stored positions nearer than this coincide.
_SAME_SPOT = 0.05
#: Among vertices that cannot make way, it is enough that discs do not touch.
_SQUEEZED_GAP = 0.54


def layout(graph: Graph) -> Points:
    """One (x, y) row a vertex, reflecting graph distance. Deterministic; stored positions are ignored.

    >>> layout(Graph.from_edges([("a", "b"), ("b", "c")])).round(1) + 0
    array([[-1.,  0.],
           [ 0.,  0.],
           [ 1.,  0.]])
    """
    if graph.n == 0:
        return np.empty((0, 2))
    order = np.argsort(graph.components, kind="stable")
    grouped = Graph(graph.labels, graph.indptr, graph.indices).subgraph(order)
    ends = np.cumsum(np.bincount(graph.components)).tolist()
    drawn: dict[tuple[bytes, bytes], Spots] = {}  # real files hold thousands of identical crumbs
    pieces = []
    for first, last in zip([0, *ends], ends, strict=False):
        offsets = grouped.indptr[first : last + 1]
        indptr, indices = offsets - offsets[0], grouped.indices[offsets[0] : offsets[-1]] - first
        key = indptr.tobytes(), indices.tobytes()
        if key not in drawn:
            drawn[key] = _connected(Graph(tuple(range(last - first)), indptr, indices))
        pieces.append(drawn[key])
    spots = np.empty(graph.n, dtype=np.complex128)
    spots[order] = pack(pieces)
    if 3 < graph.n <= SMALL:
        edges = graph.edge_array()
        spots = settle(fill(spots, edges), np.ones(graph.n, dtype=np.bool_), _SQUEEZED_GAP)
    return as_points(spots)


def _connected(graph: Graph) -> Spots:
    if graph.n <= 2:
        return np.arange(graph.n, dtype=np.complex128)
    n, edges, free = graph.n, graph.edge_array(), np.ones(graph.n, dtype=np.bool_)
    if n <= 16 and graph.m == n * (n - 1) // 2:
        # A regular polygon, just large enough for each vertex to clear the edge between its neighbours.
        radius = max(0.5 / np.sin(np.pi / n), 0.35 / (1 - np.cos(2 * np.pi / n)))
        return turn_wide(radius * np.exp(2j * np.pi * np.arange(n) / n))
    rough = fold(turn_wide(make_room(embed(graph))))
    spots = separate(rough, edges, free)
    for zoom in (1.25, 1.6) if SMALL < n <= 60 else ():  # a larger drawing is worth it if it frees most edges
        if not (hidden := count_on_edges(spots, edges)):
            break
        roomier = separate(rough * zoom, edges, free)
        spots = roomier if count_on_edges(roomier, edges) <= hidden / 2 else spots
    return turn_wide(spots)


def place(graph: Graph) -> Points:
    """The stored positions in our units if they are usable, else `layout(graph)`.

    They are only translated and scaled, and not even that if they are in our units already.
    Vertices without a position are put among the others, and coinciding ones are moved apart.
    """
    stored = np.full((graph.n, 2), np.nan) if graph.positions is None else graph.positions
    known = np.isfinite(stored[:, 0]) & np.isfinite(stored[:, 1])
    given = _in_units(stored[known]) if known.sum() >= min(2, max(graph.n, 1)) else None
    if given is None:
        return layout(graph)
    return _completed(graph, known, given)


def fill_in(graph: Graph) -> Points:
    """Like `place`, for positions that are in our units: those that the graph has do not move."""
    known = (
        np.zeros(graph.n, dtype=np.bool_) if graph.positions is None else np.isfinite(graph.positions[:, 0])
    )
    if graph.positions is None or not known.any():
        return layout(graph)
    return _completed(graph, known, graph.positions[known])


def _completed(graph: Graph, known: NDArray[np.bool_], given: Points) -> Points:
    spots = np.zeros(graph.n, dtype=np.complex128)
    spots[known] = given[:, 0] + 1j * given[:, 1]
    _, first = np.unique(np.round(spots[known] / _SAME_SPOT), return_index=True)
    loose = np.ones(graph.n, dtype=np.bool_)
    loose[np.flatnonzero(known)[first]] = False
    if not loose.any():
        return as_points(spots)
    anchored = np.isin(graph.components, graph.components[known])
    part = replace(graph, attributes={}).subgraph(np.flatnonzero(anchored))
    near, free = spots[anchored], loose[anchored]
    if not known[anchored].all():
        near = embed_among(part, near, known[anchored])
    spots[anchored] = separate(near, part.edge_array(), free, _SQUEEZED_GAP)
    points = as_points(spots)
    if not anchored.all():
        rest, beside = layout(graph.subgraph(np.flatnonzero(~anchored))), points[anchored]
        points[~anchored] = rest + np.array(
            [beside[:, 0].max() + 1.5 - rest[:, 0].min(), beside[:, 1].mean()]
        )
    return points


def _in_units(points: Points) -> Points | None:
    """Finite `points` in our units, or None if most of them coincide."""
    if len(points) == 1:
        return points if np.abs(points).max() < 1e6 else np.zeros((1, 2))
    centred = points / 2 - np.median(points / 2, axis=0)  # halved, so that nothing overflows
    reach = float(np.abs(centred).max())
    if reach < 1e-300:
        return None
    distinct = np.unique(np.round(centred / reach, 7), axis=0)
    if len(distinct) < len(points) / 3:
        return None
    close, usual = np.quantile(KDTree(distinct).query(distinct, 2)[0][:, 1], [0.25, 0.5]).tolist()
    spacing, size = 2 * usual * reach, 4 * reach
    fits = spacing >= _USUAL_SPACING[0] and (spacing <= _USUAL_SPACING[1] or size <= _SKETCH_SIZE)
    if fits and np.abs(points).max() < 1e6:
        return points
    return centred / reach / np.clip(close / 0.7, usual / 2, usual)
