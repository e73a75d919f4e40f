"""A scene resolved against a drawing: looks, outlines, the places of texts, and the legend."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.words import count
from . import style
from .camera import Drawing
from .labels import place_labels
from .labels.boxes import LabelCell, Places, Tag, reaches
from .links import LitEdge, edge_tags, heads_of, links_of
from .regions import Outline, outline_regions
from .scene import MOST_NOTES, Layer, Motion, Notice, Region, Scene
from .shapes import Box
from .style import Look, Role, Stroke
from .text import plain, printable, shortened

#: The view of a drawing with more vertices closes in on a spotlight.
_SEEN_WHOLE = 60
_LONGEST_TAG = 12


@dataclass(frozen=True)
class Key:
    """An entry of the legend: some vertices, some regions, a stroke, or a sample of some kind of text."""

    text: str
    looks: tuple[Look, ...] = ()
    stroke: Stroke | None = None
    #: The kind, one of `BOXES`, and the sample.
    sample: tuple[str, LabelCell] | None = None
    #: Regions, as (colour, dashed).
    regions: tuple[tuple[str, bool], ...] = ()


@dataclass(frozen=True, eq=False)
class Picture:
    drawing: Drawing
    looks: list[Look]
    #: For each vertex of the drawing, its place in `looks`.
    look_of: list[int]
    links: list[LitEdge]
    #: See `heads_of`.
    heads: str
    legend: list[Key]
    names: Places
    costs: Places
    tags: list[Tag]
    #: See `Lettering`.
    full_size_zoom: float
    outlines: list[Outline]
    #: The box of the spotlight, if the view should close in on it.
    closeup: Box | None
    motion: Motion | None
    layers: Sequence[Layer]

    @property
    def notes(self) -> dict[int, str]:
        return {tag.vertex: tag.text for tag in self.tags if tag.kind == "note"}

    def look(self, v: int) -> Look:
        """The look for a chip of the graph's vertex v, which need not be on screen."""
        if (here := self.drawing.local[v]) >= 0:
            return replace(self.looks[self.look_of[here]], faint=False)
        look = Look()
        for role, vertices in (part for layer in self.layers for part in layer.parts):
            if vertices is not None and v in vertices:
                look = replace(look, **role)
        return look


class _Looks:
    """The look of each vertex of a drawing, as roles are laid on."""

    def __init__(self, n: int) -> None:
        self.all, self.of = [Look()], np.zeros(n, dtype=np.int64)

    def _worn(self, vertices: NDArray[Any]) -> NDArray[Any]:
        return np.bincount(self.of[vertices]).nonzero()[0]

    def among(self, vertices: NDArray[Any]) -> list[Look]:
        return [self.all[i] for i in self._worn(vertices).tolist()]

    def give(self, vertices: NDArray[Any], role: Role) -> None:
        self._change(vertices, lambda look: Look(**vars(look) | role))

    def colour(self, vertices: NDArray[Any], colour: str, may_fill: bool) -> None:
        """Show membership of a set: by the fill where that is free, and else by a band."""

        def coloured(look: Look) -> Look:
            if may_fill and look.fill in ("plain", colour):
                return replace(look, fill=colour)
            return replace(look, bands=(*look.bands, colour))

        self._change(vertices, coloured)

    def _change(self, vertices: NDArray[Any], change: Callable[[Look], Look]) -> None:
        before = self._worn(vertices)
        self.of[vertices] = len(self.all) + before.searchsorted(self.of[vertices])
        self.all += [change(self.all[i]) for i in before.tolist()]

    def distinct(self) -> tuple[list[Look], NDArray[Any]]:
        used, look_of = np.unique(self.of, return_inverse=True)
        numbers: dict[Look, int] = {}
        renumbered = [numbers.setdefault(self.all[i], len(numbers)) for i in used.tolist()]
        return list(numbers), np.array(renumbered, dtype=np.int64)[look_of]


def compose(scene: Scene, drawing: Drawing) -> Picture:
    graph, local = drawing.graph, drawing.local
    layers = list(scene.layers)
    if "added" in graph.attributes:
        added = np.flatnonzero([value is True for value in graph.attributes["added"]])
        layers.insert(0, Layer([(style.ADDED, added)], "added by the hull"))
    worn = _Looks(len(drawing.vertices))
    for role, vertices in (part for layer in layers for part in layer.parts):
        if vertices is not None:
            worn.give(_on_screen(local, vertices), role)
    legend = _role_keys(layers, worn, local)

    regions = [
        replace(region, members=np.unique(_on_screen(local, region.members))) for region in scene.regions
    ]
    regions = [region for region in regions if len(region.members)]
    outlines = outline_regions(drawing, regions)
    legend += _region_keys(regions, outlines, worn)
    closeup = None
    if scene.spotlight is not None and len(lit := _on_screen(local, scene.spotlight)):
        worn.give(np.setdiff1d(np.arange(len(drawing.vertices)), lit), {"faint": True})
        closeup = _closeup(drawing, lit)
    looks, look_of = worn.distinct()
    if drawing.sizing:  # many bands are thinner, to leave room for texts
        band = min(style.BAND, 0.8 * drawing.sizing.radius / max(2, *(len(look.bands) for look in looks)))
        looks = [replace(look, band=round(max(band, 1.8), 1)) if look.bands else look for look in looks]
    elif not closeup:
        looks = [replace(look, scale=look.scale * drawing.emphasis) if look.key else look for look in looks]

    links, strokes = links_of(scene, drawing)
    legend += [Key(text, stroke=stroke) for text, stroke in strokes]

    reach = reaches(drawing, looks, look_of)
    notes, keys = _notes(scene, drawing)
    on_edges = edge_tags(scene, drawing)
    legend += keys
    if on_edges and scene.edge_legend:
        legend.append(Key(scene.edge_legend, sample=("edge", on_edges[0].cells[0])))
    if drawing.costs:
        text = "cost" if drawing.sizing else "cost, also shown by size"
        legend.append(Key(text, sample=("cost", LabelCell(min(drawing.costs, key=len)))))
    tags = [Tag(v, "note", tuple(cells), round(float(reach[v]), 1)) for v, cells in notes.items()]
    tags += _region_tags(drawing, regions, outlines, reach) + on_edges
    lines = tuple((u, v, bend) for u, v, _, bend in links) if drawing.sizing else ()
    names, costs, tags, full_size_zoom, shrink = place_labels(drawing, looks, look_of, tags, lines)
    if shrink < 1:
        looks = [replace(look, scale=look.scale * shrink) for look in looks]
    return Picture(
        drawing,
        looks,
        look_of.tolist(),
        links,
        heads_of(scene, drawing),
        legend,
        names,
        costs,
        tags,
        full_size_zoom,
        [outline for outline in outlines if outline],
        closeup,
        _motion(scene.motion, drawing),
        layers,
    )


def _on_screen(local: NDArray[Any], vertices: NDArray[Any]) -> NDArray[Any]:
    here = local[vertices]
    return here[here >= 0]


def _notes(scene: Scene, drawing: Drawing) -> tuple[dict[int, list[LabelCell]], list[Key]]:
    """The note and the tags of each vertex on screen that has any, and their legend."""
    local, graph = drawing.local, drawing.graph
    own = {
        int(local[v]): LabelCell(printable(plain(text, graph)))
        for v, text in scene.notes.items()
        if local[v] >= 0
    }
    columns = [(own, scene.notes_legend)]
    for tagging in scene.taggings:
        vertices = np.fromiter(tagging.texts, np.int64)
        shown = vertices[local[vertices] >= 0].tolist()
        if len(shown) > MOST_NOTES:
            shown = [v for v in shown if v not in tagging.faint]
        texts = {v: shortened(printable(tagging.texts[v]), _LONGEST_TAG) for v in shown[: MOST_NOTES + 1]}
        cells = {
            int(local[v]): LabelCell(text, tagging.colour, v in tagging.faint)
            for v, text in texts.items()
            if text
        }
        columns.append((cells if len(shown) <= MOST_NOTES else {}, tagging.legend))
    notes: dict[int, list[LabelCell]] = {}
    keys = []
    for cells, legend in columns:
        for v, cell in cells.items():
            notes.setdefault(v, []).append(cell)
        if cells and legend:
            keys.append(
                Key(legend, sample=("note", min(cells.values(), key=lambda c: (c.faint, len(c.text)))))
            )
    return notes, keys


def _role_keys(layers: list[Layer], worn: _Looks, local: NDArray[Any]) -> list[Key]:
    def shows(role: Role, vertices: NDArray[Any] | None) -> bool:
        """Whether the role's first field survives on some vertex."""
        name, value = next(iter(role.items()))
        return vertices is None or any(
            getattr(look, name) == value for look in worn.among(_on_screen(local, vertices))
        )

    keys = []
    for layer in layers:
        swatches = [Look(**role) for role, vertices in layer.parts if layer.legend and shows(role, vertices)]
        if swatches:
            ends = dict.fromkeys([swatches[0], swatches[len(swatches) // 2], swatches[-1]])
            keys.append(Key(layer.legend, tuple(ends)))
    return sorted(keys, key=lambda key: not key.looks[0].key)


def _region_keys(regions: list[Region], outlines: list[Outline | None], worn: _Looks) -> list[Key]:
    """Colours the members of the regions that have no outline, and returns the legend of all."""
    if not regions:
        return []
    coloured = [region for region, outline in zip(regions, outlines, strict=True) if outline is None]
    members = np.concatenate([np.empty(0, dtype=np.int64), *(region.members for region in coloured)])
    disjoint = len(np.unique(members)) == len(members)
    for colour in dict.fromkeys(region.colour for region in coloured):
        alike = np.concatenate([region.members for region in coloured if region.colour == colour])
        worn.colour(np.unique(alike), colour, may_fill=disjoint)
    keys = []
    for text in dict.fromkeys(region.legend for region in regions if region.legend):
        family = [region for region in regions if region.legend == text]
        if outlines[regions.index(family[0])]:
            keys.append(Key(text, regions=tuple(dict.fromkeys((r.colour, r.dashed) for r in family))[:3]))
            continue
        colours = list(dict.fromkeys(region.colour for region in family))[:3]
        looks = worn.among(np.concatenate([region.members for region in family]))
        filled = [Look(fill=c) for c in colours if disjoint and any(look.fill == c for look in looks)]
        banded = [Look(bands=(c,)) for c in colours if any(c in look.bands for look in looks)]
        if len(family) == 1 and family[0].label not in text:
            text = f"{family[0].label}: {text}"
        keys.append(Key(text, tuple(filled + banded[:1] if filled else banded)))
    return keys


def _region_tags(
    drawing: Drawing, regions: list[Region], outlines: list[Outline | None], reach: NDArray[Any]
) -> list[Tag]:
    """Each label goes on its outline, above the highest member among those in the fewest regions."""
    tags, crowd, legends = [], np.zeros(len(reach)), Counter(region.legend for region in regions)
    for region in regions:
        crowd[region.members] += 1
    for region, outline in zip(regions, outlines, strict=True):
        # Without an outline, a label that the legend can carry is clearer there.
        if region.label and (outline or not region.legend or legends[region.legend] > 1):
            x, y = drawing.points[region.members].T
            v = int(region.members[np.lexsort((x, y, crowd[region.members]))[0]])
            out = max(reach[v], drawing.radii[v] + outline.padding - 4) if outline else reach[v]
            text = printable(plain(region.label, drawing.graph))
            tags.append(Tag(v, "region", (LabelCell(text, region.colour),), round(float(out), 1)))
    return tags


def _closeup(drawing: Drawing, lit: NDArray[Any]) -> Box | None:
    left, top, width, height = drawing.box(lit)
    wide, tall = max(width + style.UNIT, 8 * style.UNIT), max(height + style.UNIT, 5 * style.UNIT)
    _, _, all_wide, all_tall = drawing.bounds
    if len(drawing.vertices) <= _SEEN_WHOLE or (wide > 0.85 * all_wide and tall > 0.85 * all_tall):
        return None
    return round(left - (wide - width) / 2), round(top - (tall - height) / 2), round(wide), round(tall)


def _motion(motion: Motion | None, drawing: Drawing) -> Motion | None:
    if motion is None:
        return None
    values = np.asarray(motion.values)
    if motion.kind == "travel":
        return Motion("travel", drawing.local[values]) if (drawing.local[values] >= 0).all() else None
    values = values[drawing.vertices]
    if motion.kind == "flow":
        values = np.where(values >= 0, drawing.local[values], -1)
    return Motion(motion.kind, values)


def window_notice(picture: Picture) -> list[Notice]:
    drawing = picture.drawing
    shown = f"Showing the {len(drawing.vertices):,} nearest of {count(drawing.graph.n, 'vertex')}."
    return [] if drawing.whole else [Notice(f"{shown} Text and tables cover them all.")]
