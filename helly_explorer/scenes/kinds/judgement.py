"""The verdict on an answer: a sentence, and marks that show on the graph why it is wrong."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import SupportsInt

from numpy.typing import ArrayLike

from ...core.words import count
from ...drawing.scene import Scene, positions
from ...drawing.style import Role, Stroke
from ...drawing.text import chip, chips
from .. import roles
from ..marks import path_down
from .board import Board

#: Adds to a scene. It gives roles to vertices and strokes to edges and no more, so that a page can store
#: one for every answer and lay it over the question's picture.
Sketch = Callable[[Scene], None]


@dataclass(frozen=True)
class Judgement:
    right: bool
    text: str
    #: They depend only on what the text says, so verdicts with the same text have the same picture.
    sketches: Sequence[Sketch] = ()
    #: A valid move that the run should now take.
    move: int | None = None

    def draw(self, scene: Scene) -> Scene:
        for sketch in self.sketches:
            sketch(scene)
        return scene


def right(text: str) -> Judgement:
    return Judgement(True, text)


def wrong(text: str, *sketches: Sketch) -> Judgement:
    return Judgement(False, text, sketches)


def named(vertices: ArrayLike) -> str:
    """One vertex, a list of them or a mask, as words that are clear even where names are bare numbers."""
    chosen = positions(vertices)
    if not len(chosen):
        return "no vertex"
    return f"{'vertex' if len(chosen) == 1 else 'vertices'} {chips(chosen, 12)}"


def steps(number: SupportsInt) -> str:
    return count(int(number), "step")


def marking(vertices: ArrayLike, role: Role, legend: str) -> Sketch:
    return lambda scene: scene.mark(vertices, role, legend) if len(positions(vertices)) else None


def blame(vertices: ArrayLike, legend: str) -> Sketch:
    return marking(vertices, roles.PROBLEM, legend)


def band(vertices: ArrayLike, colour: str, legend: str) -> Sketch:
    """Rings round a set, which leave its vertices the looks that the question gave them."""
    return marking(vertices, {"bands": (colour,)}, legend)


def bands(sets: Mapping[str, Sequence[int]]) -> Sketch:
    """Sets by their legends. They may overlap, and a vertex has a ring for each that holds it."""

    def sketch(scene: Scene) -> None:
        colours: dict[int, tuple[str, ...]] = {}
        for i, (legend, vertices) in enumerate(sets.items()):
            band(vertices, roles.set_colour(i), legend)(scene)
            colours |= {v: (*colours.get(v, ()), roles.set_colour(i)) for v in vertices}
        for v, rings in colours.items():
            scene.mark(v, {"bands": rings})

    return sketch


def route(board: Board, source: int, w: int, stroke: Stroke = roles.PATH) -> Sketch:
    """A shortest path, with its length in the legend."""

    def sketch(scene: Scene) -> None:
        if source != w:
            legend = f"{steps(board.d(source)[w])} from {chip(source)} to {chip(w)}"
            scene.walk(path_down(board.graph, board.d(source), w), stroke, legend)

    return sketch


def routes(board: Board, sources: Sequence[int], w: int) -> Sketch:
    """Shortest paths to w from several vertices, under one entry of the legend."""

    def sketch(scene: Scene) -> None:
        for i, source in enumerate([source for source in sources if source != w]):
            legend = "" if i else f"shortest paths to {chip(w)}"
            scene.walk(path_down(board.graph, board.d(source), w), roles.PATH, legend)

    return route(board, sources[0], w) if len(sources) == 1 else sketch
