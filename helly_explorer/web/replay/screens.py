"""Scenes as the screens that js/replay/stored.d.ts describes."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...drawing.camera import Camera, Drawing
from ...drawing.picture import Key, Picture, compose
from ...drawing.scene import Scene, Table
from ...drawing.sizing import SMALL
from ...drawing.style import Look, Role
from ..pictures import Json, drawing_json, picture_json
from ..words import Words
from .pool import Pool

#: Makes a scene, given the `Row.hover` of the row that is pointed at.
Maker = Callable[[int | None], Scene]
#: On a graph this small, scenes recur often enough to be worth recognising.
_RECOGNISED = 100
_MOST_LIT_ROWS = 100


@dataclass(frozen=True)
class _Unlit:
    """A screen whose rows have no pictures yet."""

    screen: Json
    make: Maker
    rows: list[int]


class Screens:
    """Stores the scenes of one graph. With `levels` it also stores each one arranged by levels."""

    def __init__(self, camera: Camera, levels: bool) -> None:
        self.camera, self.levels, self.pool = camera, levels, Pool()
        #: Whether a small graph's levels are also stored as rows, for a phone.
        self.upright = camera.graph.n <= SMALL
        #: How many scenes have been stored.
        self.count = 0
        self._drawings: dict[Drawing, int] = {}
        self._pictures: dict[object, tuple[Picture, int]] = {}
        self._overlays: dict[object, int] = {}
        self._screens: dict[str, Json] = {}
        self._narrations: dict[object, int] = {}
        self._legends: dict[tuple[Key, ...], list[object]] = {}
        self._unlit: list[_Unlit] = []
        self._blank = compose(Scene("", ""), camera.drawing([]))
        self._words = Words(self._blank)

    def add(self, make: Maker, scene: Scene | None = None) -> Json:
        """The screen of `make(None)`, which is `scene` if that has been made already."""
        scene = scene or make(None)
        screen, table = self._screen(scene), scene.table
        key = repr(screen)
        if key in self._screens:  # as it often is in the runs from other starts
            return self._screens[key]
        self._screens[key] = screen
        shown = range(min(table.size, _MOST_LIT_ROWS) if table else 0)
        if table and (rows := [hover for i in shown if (hover := table.row(i).hover) is not None]):
            self._unlit.append(_Unlit(screen, make, rows))
        return screen

    @property
    def unlit_rows(self) -> int:
        return sum(len(unlit.rows) for unlit in self._unlit)

    def light_rows(self, wanted: bool, advance: Callable[[], None] = lambda: None) -> None:
        """Give the screens added since the last call a screen for each row, or leave them without."""
        for unlit in self._unlit if wanted else []:
            unlit.screen["rows"] = {row: self._screen(unlit.make(row)) for row in unlit.rows}
            advance()
        self._unlit = []

    def _screen(self, scene: Scene) -> Json:
        self.count += 1
        scene = replace(scene, levels=scene.levels if self.levels else None)
        drawings = [self.camera.drawing(scene.focus)]
        if scene.levels:
            drawings.append(self.camera.drawing(scene.focus, scene.levels))
            drawings += [self.camera.drawing(scene.focus, scene.levels, narrow=True)] if self.upright else []
        marks = _marks(scene) if self.camera.graph.n <= _RECOGNISED else None
        pictures = [self._picture(scene, drawing, marks) for drawing in drawings]
        views = [[self.drawing(picture.drawing), number] for picture, number in pictures]
        if marks is None:
            return {"words": self._narration(scene, pictures[0][0]), "views": views}
        said = _said(scene)
        if said not in self._narrations:
            self._narrations[said] = self._narration(scene, pictures[0][0])
        return {"words": self._narrations[said], "views": views}

    def _narration(self, scene: Scene, picture: Picture) -> int:
        words = Words(replace(picture, legend=[])).scene(scene, None)
        del words["legend"]
        return self.pool.add(words | {name: self.pool.link(words[name]) for name in ("table", "notices")})

    def drawing(self, drawing: Drawing) -> int:
        if drawing not in self._drawings:
            parts = drawing_json(drawing)
            shared = {name: self.pool.link(parts[name]) for name in ("vertices", "names", "edges", "costs")}
            self._drawings[drawing] = self.pool.add(parts | shared)
        return self._drawings[drawing]

    def _picture(self, scene: Scene, drawing: Drawing, marks: object) -> tuple[Picture, int]:
        key = self.drawing(drawing), marks
        if key in self._pictures:
            return self._pictures[key]
        picture, pool = compose(scene, drawing), self.pool
        parts = picture_json(picture)
        parts |= {name: list(map(pool.link, parts[name])) for name in ("looks", "regions")}
        parts |= {name: pool.blocks(parts[name]) for name in ("lookOf", "tags", "links")}
        for name in ("namePlaces", "costPlaces"):
            parts[name] = {field: pool.blocks(values) for field, values in parts[name].items()}
        parts["heads"] = pool.link(parts["heads"])
        parts["legend"] = self._linked_legend(picture, scene.verbatim)
        parts["pathKeys"] = [i for i, key in enumerate(picture.legend) if key.stroke and not key.stroke.arrow]
        stored = picture, pool.add(parts)
        if marks is not None:
            self._pictures[key] = stored
        return stored

    def _linked_legend(self, picture: Picture, verbatim: bool) -> list[object]:
        keys = tuple(picture.legend)
        if keys not in self._legends or not picture.drawing.whole:  # a chip off screen has its own look
            legend = Words(picture).scene(Scene("", "", verbatim=verbatim), None)["legend"]
            self._legends[keys] = list(map(self.pool.link, legend))
        return self._legends[keys]

    def legend(self, keys: list[Key]) -> list[Json]:
        return self._say(Scene("", ""), keys)["legend"]

    def _say(self, scene: Scene, keys: list[Key]) -> Json:
        return Words(replace(self._blank, legend=keys)).scene(scene, None)

    def rich(self, text: str) -> Any:
        return self._words.rich(text, set())

    def overlay(self, scene: Scene) -> int:
        """The number of a scene's marks, paths and inspector, which the page lays over another screen."""
        key = _marks(scene), _cells(scene.inspector)
        if key not in self._overlays:
            keys = [Key(one.legend, (Look(**one.parts[0][0]),)) for one in scene.layers if one.legend]
            keys += [Key(text, stroke=stroke) for pairs, stroke, text in scene.links if text and len(pairs)]
            words, link = self._say(scene, keys), self.pool.link
            roles = [(role, vs) for layer in scene.layers for role, vs in layer.parts if vs is not None]
            stored = {
                "inspector": link(words["inspector"]),
                "legend": list(map(link, words["legend"])),
                "marks": [(vertices.tolist(), link(_inked(role))) for role, vertices in roles],
                "paths": [(np.array(pairs).tolist(), link(vars(stroke))) for pairs, stroke, _ in scene.links],
            }
            self._overlays[key] = self.pool.add(stored)
        return self._overlays[key]


def _inked(role: Role) -> Json:
    """A role that changes the fill must also change the colour of the name on it."""
    return {**role, "ink": Look(**role).ink} if "fill" in role else dict(role)


def _cells(table: Table | None) -> object:
    if table is None:
        return None
    rows = (
        (*row.cells, row.tone, row.hover, row.colour, *row.actions)
        for row in map(table.row, range(table.size))
    )
    return table.caption, tuple(table.head), tuple(table.actions), *rows


def _said(scene: Scene) -> object:
    """Equal for scenes that have the same words."""
    notices = tuple((one.text, one.tone, one.entry, *one.actions) for one in scene.notices)
    jumps = scene.jumps and tuple(scene.jumps.values())
    state = jumps, scene.line, scene.interval, scene.detail, scene.parts, scene.opens, scene.levels is None
    return (
        scene.title,
        scene.text,
        tuple(scene.working),
        notices,
        _cells(scene.table),
        _cells(scene.inspector),
        state,
    )


def _marks(scene: Scene) -> object:
    """Equal for scenes that give the same picture."""

    def raw(values: Any) -> bytes | None:
        return None if values is None else np.asarray(values, dtype=np.int64).tobytes()

    return (
        tuple((one.legend, *((*role.items(), raw(vs)) for role, vs in one.parts)) for one in scene.layers),
        tuple((raw(pairs), stroke, text) for pairs, stroke, text in scene.links),
        tuple((raw(r.members), r.colour, r.legend, r.label, r.dashed) for r in scene.regions),
        (*scene.notes.items(), scene.notes_legend, raw(scene.spotlight)),
        tuple((*one.texts.items(), one.colour, one.legend, one.faint) for one in scene.taggings),
        (*scene.edge_texts.items(), scene.edge_legend, raw(scene.arcs)),
        scene.motion and (scene.motion.kind, raw(scene.motion.values)),
    )
