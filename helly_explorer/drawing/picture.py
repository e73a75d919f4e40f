"""A scene resolved against a drawing: the look of each vertex and edge, and the legend."""

import re
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.graph import Graph, Ints, Points
from ..core.words import count
from . import style
from .labels import Places, Tag
from .layout import place
from .regions import Outline
from .scene import Layer, Levels, Motion, Notice, Scene
from .style import Look, Stroke

#: A larger graph is shown one neighbourhood at a time.
MOST_VERTICES, MOST_EDGES = 5_000, 30_000
_WINDOW_VERTICES, _WINDOW_EDGES = 250, 2_500
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """Control characters, which XML cannot hold, become visible."""
    return _UNPRINTABLE.sub(lambda found: " " if found[0].isspace() else "\ufffd", text)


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
    #: The edges that are arcs, by their place in `edges`. See `figure.arc`.
    bends: dict[int, float] = field(default_factory=dict)
    #: The edges that are drawn faint, by their place in `edges`.
    muted: list[int] = field(default_factory=list)
    #: The columns' headings (x, y, text), if the drawing is by levels.
    headings: list[tuple[float, float, str]] = field(default_factory=list)

    @classmethod
    def of(cls, graph: Graph, vertices: NDArray[Any] | None = None) -> "Drawing":
        """All of a graph at its own positions, or a part of one, laid out afresh."""
        part = graph if vertices is None else graph.subgraph(vertices)
        positions = place(part) if vertices is not None or part.positions is None else part.positions
        vertices = np.arange(graph.n) if vertices is None else vertices
        points = positions * (style.UNIT, -style.UNIT)
        sizes = np.ones(part.n)
        if _has_costs(graph):
            weights = graph.weights.values
            top = int(weights.max()) or 1
            sizes = 0.7 + 0.85 * np.sqrt([weight / top for weight in weights[vertices].tolist()])
        extent = float((np.ptp(points, axis=0) * (0.7, 1)).max()) / style.UNIT if part.n else 0
        names = [printable(graph.names[v]) for v in vertices.tolist()]
        names = [name if len(name) <= 24 else name[:23] + "…" for name in names]
        emphasis = round(float(np.clip(extent / 22, 1, 3)), 1) if part.n > 150 else 1.0
        return cls(graph, vertices, names, points, sizes * style.RADIUS, part.edge_array(), emphasis)

    @property
    def whole(self) -> bool:
        return len(self.vertices) == self.graph.n

    @property
    def labels_inside(self) -> list[bool]:
        """Whether each name fits in its vertex; the others go beneath."""
        return [len(name) <= (3 if name.isascii() else 1) for name in self.names]

    def local(self) -> NDArray[Any]:
        """Each vertex of the graph's position here, or -1."""
        local = np.full(self.graph.n, -1)
        local[self.vertices] = np.arange(len(self.vertices))
        return local


class Camera:
    """Chooses the drawing for each scene of one graph, and keeps it for as long as it will serve."""

    def __init__(self, graph: Graph) -> None:
        self.graph, self.whole = graph, drawable(graph)
        self._drawing = Drawing.of(graph) if self.whole else None
        self._inner: set[int] = set()

    def drawing(self, focus: list[int], levels: Levels | None = None) -> Drawing:
        focus = focus[:20]
        if self._drawing is None or not (self.whole or self._inner.issuperset(focus)):
            window = self._neighbourhood(focus or [0])
            self._inner = {*focus, *window[: len(window) // 8]}
            self._drawing = Drawing.of(self.graph, np.array(window))
        return self._drawing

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


@dataclass(frozen=True)
class Key:
    """An entry of the legend: some vertices, a stroke, or the sample of a note."""

    text: str
    looks: tuple[Look, ...] = ()
    stroke: Stroke | None = None
    note: str = ""
    cost: str = ""
    #: Regions, as (colour, dashed).
    regions: tuple[tuple[str, bool], ...] = ()


@dataclass(frozen=True, eq=False)
class Picture:
    drawing: Drawing
    looks: list[Look]
    #: For each vertex of the drawing, its place in `looks`.
    look_of: list[int]
    links: list[tuple[int, int, Stroke]]
    notes: dict[int, str]
    legend: list[Key]
    names: Places
    costs: Places
    tags: list[Tag]
    outlines: list[Outline]
    #: Left, top, width and height of the spotlight, if the view should close in on it.
    closeup: tuple[float, float, float, float] | None = None
    motion: Motion | None = None


def _has_costs(graph: Graph) -> bool:
    return graph.n > 0 and not graph.weights.unit


def compose(scene: Scene, drawing: Drawing) -> Picture:
    graph, local = drawing.graph, drawing.local()
    layers = list(scene.layers)
    if "added" in graph.attributes:
        added = np.flatnonzero([value is True for value in graph.attributes["added"]])
        layers.insert(0, Layer([(style.ADDED, added)], "added by the hull"))
    looks, look_of = [Look()], np.zeros(len(drawing.vertices), dtype=np.int64)
    for layer in layers:
        for role, vertices in layer.parts:
            if vertices is not None:
                shown = _on_screen(local, vertices)
                before, which = np.unique(look_of[shown], return_inverse=True)
                look_of[shown] = len(looks) + which
                looks += [replace(looks[i], **role) for i in before.tolist()]
    used, look_of = np.unique(look_of, return_inverse=True)
    looks = [looks[i] for i in used.tolist()]

    def shows(role: style.Role, vertices: NDArray[Any] | None) -> bool:
        """Whether the role's first field survives on some vertex."""
        name, value = next(iter(role.items()))
        return vertices is None or any(
            getattr(looks[i], name) == value for i in np.unique(look_of[_on_screen(local, vertices)])
        )

    legend = []
    for layer in layers:
        swatches = [Look(**role) for role, vertices in layer.parts if layer.legend and shows(role, vertices)]
        if swatches:
            ends = dict.fromkeys([swatches[0], swatches[len(swatches) // 2], swatches[-1]])
            legend.append(Key(layer.legend, tuple(ends)))
    legend.sort(key=lambda key: not key.looks[0].key)
    links: dict[frozenset[int], tuple[int, int, Stroke]] = {}
    for pairs, stroke, text in sorted(scene.links, key=lambda link: link[1].arrow):
        ends_here = local[np.array(pairs, dtype=np.int64).reshape(-1, 2)]
        visible = ends_here[(ends_here >= 0).all(axis=1)].tolist()
        links |= {frozenset(pair): (pair[0], pair[1], stroke) for pair in visible}
        if visible and text:
            legend.append(Key(text, stroke=stroke))
    notes = {int(local[v]): printable(text) for v, text in scene.notes.items() if local[v] >= 0}
    if notes and scene.notes_legend:
        legend.append(Key(scene.notes_legend, note=min(notes.values(), key=len)))
    if _has_costs(graph):
        legend.append(Key("size: cost", (Look(scale=0.6), Look(scale=1.2))))
    grown = [replace(look, scale=look.scale * drawing.emphasis) if look.key else look for look in looks]
    names = Places([0] * len(look_of), [0.7] * len(look_of))
    tags = [Tag(v, text, "note", 4, float(drawing.radii[v]), 0) for v, text in notes.items()]
    shown_links = list(links.values())
    return Picture(
        drawing, grown, look_of.tolist(), shown_links, notes, legend, names, Places([], []), tags, []
    )


def _on_screen(local: NDArray[Any], vertices: NDArray[Any]) -> NDArray[Any]:
    here = local[vertices]
    return here[here >= 0]


def window_notice(picture: Picture) -> list[Notice]:
    drawing = picture.drawing
    shown = f"Showing the {len(drawing.vertices):,} nearest of {count(drawing.graph.n, 'vertex')}."
    return [] if drawing.whole else [Notice(f"{shown} Text and tables cover them all.")]
