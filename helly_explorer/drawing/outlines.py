"""The shape round one set of vertices, which holds them and no other vertex."""

from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial import Delaunay, KDTree, QhullError

from ..core.graph import Points
from . import style
from .camera import Drawing

#: Bays in an outline are filled up to about twice this width.
_CLOSING = 26.0
#: No line could be seen to pass between vertices this close.
_TOUCHING = 10.0
#: A drawing of more vertices gets coarser curves, since it is seen from afar.
_FINE = 300
#: Up to so many pairs, plain Python finds a spanning forest sooner than scipy sets one up.
_FEW_PAIRS = 400


@dataclass(frozen=True, eq=False)
class Skeleton:
    """What an outline is grown from. Segments are pairs of vertices."""

    members: NDArray[Any]
    #: The border of the area that only members occupy.
    border: NDArray[Any]
    #: Segments that join the rest to it.
    strips: NDArray[Any]
    alone: NDArray[Any]
    #: Roughly proportional to the time that the outline takes.
    work: int


class Mesh:
    """A drawing's vertices, triangulated once for all its regions."""

    def __init__(self, drawing: Drawing) -> None:
        self.points, self.radii, self.edges = drawing.points, drawing.radii, drawing.edges
        self._by_levels = bool(drawing.headings)
        self._curve = 6 if len(self.points) <= _FINE else 3
        ways = np.abs(self.points[self.edges[:, 0]] - self.points[self.edges[:, 1]])
        if self._by_levels:
            self._near = max(np.diff(np.unique(self.points[:, 0])).max(initial=0) * 1.25, 2 * style.UNIT)
        else:
            usual = float(np.median(np.hypot(*ways.T))) if len(ways) else style.UNIT
            self._near = min(1.65 * usual, (4 if drawing.sizing else 2.4) * style.UNIT)
        try:
            triangles = Delaunay(self.points).simplices
        except (QhullError, ValueError):  # all on one line
            triangles = np.empty((0, 3), dtype=np.int64)
        sides = np.sort(triangles[:, [[0, 1], [1, 2], [2, 0]]], axis=2).astype(np.int64)
        keys, sides_of = np.unique(sides[..., 0] * len(self.points) + sides[..., 1], return_inverse=True)
        self._sides = np.column_stack(np.divmod(keys, len(self.points)))
        self._short = self._lengths(self._sides) <= self._near
        if drawing.sizing and not self._by_levels:
            self._short |= drawing.edge_index(*self._sides.T) >= 0
        small = self._short[sides_of.reshape(-1, 3)].all(axis=1)
        self._triangles, self._sides_of = triangles[small], sides_of.reshape(-1, 3)[small]

    def _lengths(self, pairs: NDArray[Any]) -> NDArray[Any]:
        return np.hypot(*(self.points[pairs[:, 0]] - self.points[pairs[:, 1]]).T)

    def skeleton(self, members: NDArray[Any]) -> Skeleton:
        """Neighbouring members are joined, and so are the parts that an edge of the graph connects."""
        none = np.empty((0, 2), dtype=np.int64)
        if len(members) == 1:
            return Skeleton(members, none, none, members, 2)
        held = np.zeros(len(self.points), dtype=bool)
        held[members] = True
        filled = self._sides_of[_all_held(held, self._triangles)]
        uses = np.bincount(filled.ravel(), minlength=len(self._sides))
        near = self._short & _all_held(held, self._sides)
        edges = self.edges[_all_held(held, self.edges)]
        pairs = np.concatenate([self._sides[near], edges[:, ::-1]])
        strips = [self._sides[near & (uses == 0)], self._bridges(self._sides[near], edges)]
        if len(edges) <= 120 and not self._by_levels:
            short = edges[self._lengths(edges) <= self._near]
            sides = set(map(tuple, self._sides[near].tolist()))
            strips.append(short[np.array([tuple(edge) not in sides for edge in short.tolist()], dtype=bool)])
        held[pairs] = False
        border, joints, alone = self._sides[uses == 1], np.concatenate(strips), np.flatnonzero(held)
        # A long strip has to be cut round the vertices in its way, unless the drawing is by levels.
        cutting = 0 if self._by_levels else int(self._lengths(strips[1]).sum() / 8)
        return Skeleton(
            members, border, joints, alone, len(border) + 2 * (len(joints) + len(alone)) + cutting
        )

    def _bridges(self, sides: NDArray[Any], edges: NDArray[Any]) -> NDArray[Any]:
        """The shortest of the edges that join what the sides leave apart."""
        n = len(self.points)
        if len(sides) + len(edges) > _FEW_PAIRS:  # in a spanning forest the sides come first
            weights = np.concatenate([np.ones(len(sides)), 2 + self._lengths(edges)])
            pairs = np.concatenate([sides, edges[:, ::-1]]).T.astype(np.int32)
            forest = minimum_spanning_tree(coo_array((weights, pairs), (n, n))).tocoo()
            return np.column_stack([forest.row, forest.col])[forest.data > 1]
        parent: dict[int, int] = {}

        def joins(pair: list[int]) -> bool:
            u, v = pair
            while u in parent:
                u = parent[u]
            while v in parent:
                v = parent[v]
            if u != v:
                parent[v] = u
            return u != v

        for side in sides.tolist():
            joins(side)
        edges = edges[self._lengths(edges).argsort(kind="stable")]
        return edges[np.array(list(map(joins, edges.tolist())), dtype=bool)]

    def outline(self, skeleton: Skeleton, padding: float, clearance: float) -> Any:
        """A shape `padding` beyond the members and `clearance` from the others, or None if there is none."""
        members, curve = skeleton.members, self._curve
        if len(members) == 1:
            shape = shapely.Point(self.points[members[0]]).buffer(self.radii[members[0]] + padding, curve)
        else:
            shape = self._grown(skeleton, padding + _CLOSING).buffer(-_CLOSING, curve)
        others = self._around(shape, clearance, members)
        shapely.prepare(shape)
        close = others[shapely.dwithin(shape, self._dots(others), self.radii[others] + clearance - 1)]
        if len(close):
            shape = self._without(shape, close, members, clearance)
        shape = _without_empty_holes(shape, self.points[others])
        inside = shapely.contains_xy(shape, *self.points[np.concatenate([members, others])].T)
        return shape if inside[: len(members)].all() and not inside[len(members) :].any() else None

    def _grown(self, skeleton: Skeleton, beyond: float) -> Any:
        """Each part is grown alone: growing many overlapping ones at once is ten times slower."""
        radius = float(self.radii[skeleton.members].min())
        parts = shapely.linestrings(self.points[skeleton.strips])
        if len(skeleton.border):
            area = shapely.build_area(shapely.multilinestrings(self.points[skeleton.border]))
            shapely.prepare(area)
            parts = np.append(parts[~shapely.covers(area, parts)], area)
        rim = np.union1d(skeleton.border, skeleton.strips)
        dots = np.append(skeleton.alone, rim[self.radii[rim] > radius + 2])
        reach = np.append(np.full(len(parts), radius), self.radii[dots]) + beyond
        return shapely.union_all(
            shapely.buffer(np.append(parts, self._dots(dots)), reach, quad_segs=self._curve)
        )

    def _dots(self, vertices: NDArray[Any]) -> Any:
        return shapely.points(self.points[vertices])

    def _around(self, shape: Any, clearance: float, members: NDArray[Any]) -> NDArray[Any]:
        """The vertices near the shape that are not members."""
        (left, top, right, bottom), margin, (x, y) = shape.bounds, self.radii.max() + clearance, self.points.T
        near = (x >= left - margin) & (x <= right + margin) & (y >= top - margin) & (y <= bottom + margin)
        near[members] = False
        return np.flatnonzero(near)

    def _without(self, shape: Any, others: NDArray[Any], members: NDArray[Any], clearance: float) -> Any:
        """Cut a disc out round each of the others, though never far into a member."""
        apart, nearest = KDTree(self.points[members]).query(self.points[others])
        if apart.min() < _TOUCHING:
            return shapely.Polygon()
        room = np.maximum(apart / 2, apart - self.radii[members[nearest]] - 3)
        reach = np.minimum(self.radii[others] + clearance, room)
        discs = shapely.buffer(self._dots(others), reach, quad_segs=self._curve)
        shape = shape.difference(shapely.union_all(discs))
        if len(self.points) <= _FINE:
            rounding = min(6.0, float(apart.min()) / 4)
            shape = shape.buffer(-rounding, 4).buffer(rounding, 4)
        pieces = shapely.get_parts(shape)
        holding = [shapely.contains_xy(piece, *self.points[members].T).any() for piece in pieces]
        return shapely.multipolygons(pieces[np.array(holding, dtype=bool)])


def _without_empty_holes(shape: Any, others: Points) -> Any:
    """A hole says that some vertex is not a member, so one without any of the `others` is filled."""
    if isinstance(shape, shapely.Polygon) and not shapely.get_num_interior_rings(shape):
        return shape
    pieces = shapely.get_parts(shape)
    holes = [
        shapely.Polygon(ring)
        for piece in pieces[shapely.get_num_interior_rings(pieces) > 0]
        for ring in piece.interiors
    ]
    empty = [hole for hole in holes if not shapely.contains_xy(hole, *others.T).any()]
    return shapely.union_all([shape, *empty]) if empty else shape


def _all_held(held: NDArray[Any], rows: NDArray[Any]) -> NDArray[Any]:
    return reduce(np.logical_and, (held.take(column) for column in rows.T))


def rings_of(shape: Any) -> list[Points]:
    """The shape's borders, outer and inner, to a tenth of a pixel."""
    rings = shapely.get_rings(shapely.get_parts(shapely.simplify(shape, 0.12)))
    return [shapely.get_coordinates(ring)[:-1].round(1) for ring in rings]
