"""Which vertices are on screen, and where: the whole graph or a window on it, as stored or by levels."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.graph import Graph, Ints, Points
from ..core.words import number
from . import style
from .detours import clearing_bends
from .layout import is_crowded, place
from .layout.levels import by_levels
from .scene import ByLevels
from .shapes import Box, on_arcs, text_width
from .sizing import DENSE, HEADINGS, SMALL, Sizing, is_short, size_up
from .text import printable, shortened

#: A larger graph is shown one neighbourhood at a time.
MOST_VERTICES, MOST_EDGES = 5_000, 30_000
_WINDOW_VERTICES, _WINDOW_EDGES = 250, 2_500
#: Arrangements by levels are kept until they have this many vertices in all.
_KEPT_VERTICES = 20_000


def drawable(graph: Graph) -> bool:
    return graph.n <= MOST_VERTICES and graph.m <= MOST_EDGES


@dataclass(frozen=True, eq=False)
class Drawing:
    """The vertices on screen. Inside a drawing, a vertex is its position in `vertices`."""

    graph: Graph
    vertices: NDArray[Any]
    names: list[str]
    #: In pixels before zooming, y pointing down.
    points: Points
    radii: Points
    edges: Ints
    #: How much key vertices are enlarged.
    emphasis: float
    #: Each vertex's cost as text, unless all costs are 1.
    costs: list[str] = field(default_factory=list)
    #: The edges that are arcs, by their place in `edges`. See `shapes.arc`.
    bends: dict[int, float] = field(default_factory=dict)
    #: The edges that are drawn faint, by their place in `edges`.
    muted: list[int] = field(default_factory=list)
    #: The columns' headings (the middle's x and y, and the text), if the drawing is by levels.
    headings: list[tuple[float, float, str]] = field(default_factory=list)
    #: Whether the levels are rows, and not columns.
    upright: bool = False
    #: Only a small drawing has one.
    sizing: Sizing | None = None

    @classmethod
    def of(cls, graph: Graph, vertices: NDArray[Any] | None = None) -> "Drawing":
        """All of a graph at its own positions, or a part of one, laid out afresh."""
        part = graph if vertices is None else graph.subgraph(vertices)
        positions = place(part) if vertices is not None or part.positions is None else part.positions
        vertices = np.arange(graph.n) if vertices is None else vertices
        points = positions * (style.UNIT, -style.UNIT)
        sizes, costs = np.ones(part.n), []
        if graph.n and not graph.weights.unit:
            top, weights = int(graph.weights.values.max()) or 1, graph.weights.values[vertices].tolist()
            sizes = 0.7 + 0.85 * np.sqrt([weight / top for weight in weights])
            costs = [shortened(f"×{number(graph.weights.shown(weight))}") for weight in weights]
        names = [shortened(printable(graph.names[v])) for v in vertices.tolist()]
        edges = part.edge_array()
        drawing = cls(graph, vertices, names, points, sizes * style.RADIUS, edges, _emphasis(points), costs)
        return drawing._sized() if 0 < part.n <= SMALL else drawing

    def _sized(self) -> "Drawing":
        """As a small drawing. Its costs are all written, so its vertices have one size."""
        straight = np.setdiff1d(np.arange(len(self.edges)), list(self.bends))
        sizing = size_up(
            self.points, self.edges[straight], self.names, self.costs, bool(self.headings), self.upright
        )
        if sizing is None:
            return self
        radii = np.full(len(self.points), sizing.radius)
        if len(self.edges) > DENSE * len(radii):  # so many arcs would only add to the tangle
            straight = straight[:0]
        bends = clearing_bends(self.points, radii, self.edges[straight])
        bent = dict(zip(straight[bends != 0].tolist(), bends[bends != 0].tolist(), strict=True))
        left, top, _, height = sizing.box
        wide, tall = np.divide(HEADINGS, 2 * sizing.zoom).tolist()
        headings = [
            (left - wide, y, text) if self.upright else (x, top + height + tall, text)
            for x, y, text in self.headings
        ]
        return replace(self, radii=radii, bends=self.bends | bent, headings=headings, sizing=sizing)

    def arranged(self, levels: Ints, groups: Ints, upright: bool = False) -> "Drawing":
        """The same vertices and edges in columns. Both arrays cover the whole graph."""
        long_names = not all(self.labels_inside)
        columns = by_levels(
            self.edges,
            levels[self.vertices],
            groups[self.vertices],
            float(self.radii.max()),
            long_names,
            upright,
        )
        arranged = replace(self, **vars(columns), emphasis=1.0)  # enlarged, a column's vertices would overlap
        return arranged._sized() if len(self.vertices) <= SMALL else arranged

    @property
    def whole(self) -> bool:
        return len(self.vertices) == self.graph.n

    @cached_property
    def labels_inside(self) -> list[bool]:
        """Whether each name fits in its vertex; the others go beside it."""
        return self.sizing.inside if self.sizing else list(map(is_short, self.names))

    @property
    def costs_inside(self) -> bool:
        return self.sizing is not None and self.sizing.costs_inside

    @cached_property
    def local(self) -> NDArray[Any]:
        """Each vertex of the graph's position here, or -1."""
        local = np.full(self.graph.n, -1)
        local[self.vertices] = np.arange(len(self.vertices))
        return local

    @cached_property
    def _edge_keys(self) -> tuple[NDArray[Any], NDArray[Any]]:
        keys = np.append(np.sort(self.edges, axis=1).astype(np.int64) @ (len(self.vertices), 1), 2**62)
        order = keys.argsort()
        return keys[order], order

    def edge_index(self, u: NDArray[Any], v: NDArray[Any]) -> NDArray[Any]:
        """For each pair of vertices, the place of their edge in `edges`, or -1."""
        (keys, order), wanted = self._edge_keys, np.minimum(u, v) * len(self.vertices) + np.maximum(u, v)
        at = keys.searchsorted(wanted)
        return np.where(keys[at] == wanted, order[at], -1)

    def bend(self, u: NDArray[Any], v: NDArray[Any]) -> NDArray[Any]:
        """The bend of the way from each u to its v, which is 0 unless they have a bent edge."""
        if not self.bends:
            return np.zeros(len(u))
        index = self.edge_index(u, v)
        bends = np.array([self.bends.get(i, 0.0) for i in index.tolist()])
        return np.where(self.edges[index, 0] == u, bends, -bends)

    def along(self, u: NDArray[Any], v: NDArray[Any], t: NDArray[Any]) -> Points:
        """The points that are the part t of the way along the edges from u to v."""
        spots = self.points @ (1, 1j)
        return on_arcs(spots[u], spots[v], self.bend(u, v), t).reshape(-1, 1).view(np.float64)

    @cached_property
    def name_widths(self) -> NDArray[Any]:
        """In a font of size 1."""
        return np.array([text_width(name, 1) for name in self.names])

    @cached_property
    def cost_widths(self) -> NDArray[Any]:
        return np.array([text_width(cost, 1) for cost in self.costs])

    @cached_property
    def bounds(self) -> Box:
        if not self.sizing:
            return self.box(slice(None))
        left, top, width, height = self.sizing.box
        wide, tall = (np.divide(HEADINGS, self.sizing.zoom) * bool(self.headings)).tolist()
        return (left - wide, top, width + wide, height) if self.upright else (left, top, width, height + tall)

    def box(self, among: NDArray[Any] | slice) -> Box:
        """The box round some vertices or all, with room for their names, notes and regions."""
        if not len(self.vertices):
            return 0, 0, 1, 1
        margin = 32.0 * self.emphasis + float(self.radii.max())
        halves = np.maximum(margin, 6 * self.name_widths[among] + 6)
        x, y = self.points[among].T
        left, top, bottom = (x - halves).min(), y.min() - margin, y.max() + margin
        if self.headings and isinstance(among, slice):
            bottom = self.headings[0][1] + 26 * max(1, (bottom - top) / 450)
        return float(left), float(top), float((x + halves).max() - left), float(bottom - top)


def _emphasis(points: Points) -> float:
    if len(points) <= 150:
        return 1.0
    extent = float((np.ptp(points, axis=0) * (0.7, 1)).max()) / style.UNIT
    return round(float(np.clip(extent / 22, 1, 3)), 1)


class Camera:
    """Chooses the drawing for each scene of one graph, and keeps it for as long as it will serve."""

    def __init__(self, graph: Graph) -> None:
        self.graph, self.whole = graph, drawable(graph)
        self._drawing = Drawing.of(graph) if self.whole else None
        self._inner: set[int] = set()
        self._arranged: dict[object, Drawing] = {}

    @cached_property
    def crowded(self) -> bool:
        """Whether the graph's positions heap its vertices together."""
        return self.whole and self.graph.positions is not None and is_crowded(self.graph.positions)

    def drawing(self, focus: list[int], levels: ByLevels | None = None, narrow: bool = False) -> Drawing:
        """A drawing that holds `focus`, in columns if there are `levels`, or in rows if also `narrow`."""
        focus = focus[:20]
        if self._drawing is None or not (self.whole or self._inner.issuperset(focus)):
            window = self._neighbourhood(focus or [0])
            self._inner = {*focus, *window[: len(window) // 8]}
            self._drawing, self._arranged = Drawing.of(self.graph, np.array(window)), {}
        if levels is None or not self.graph.n:
            return self._drawing
        key = levels.key, narrow and self.graph.n <= SMALL
        if key not in self._arranged:
            if len(self._arranged) * len(self._drawing.vertices) > _KEPT_VERTICES:
                del self._arranged[next(iter(self._arranged))]
            self._arranged[key] = self._drawing.arranged(*levels.find(), upright=key[1])
        return self._arranged[key]

    def _neighbourhood(self, focus: list[int]) -> list[int]:
        order, edges = list(dict.fromkeys(focus)), 0
        seen = set(order)
        for v in order:
            for u in self.graph.neighbours(v)[: 2 * _WINDOW_VERTICES].tolist():
                if len(order) >= _WINDOW_VERTICES or edges > _WINDOW_EDGES:
                    return order
                if u not in seen:
                    edges += int(np.isin(order, self.graph.neighbours(u)).sum())
                    seen.add(u)
                    order.append(u)
        return order
