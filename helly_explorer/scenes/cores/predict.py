"""What Predict asks of grow-and-merge: an overlap, and an eccentricity."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...core.words import count
from ...drawing.scene import Scene
from ...drawing.text import chip, chips
from ...paper import steps
from .. import roles
from ..kinds.balls import misplacing
from ..kinds.board import Board
from ..kinds.centre import Eccentricity
from ..kinds.judgement import Judgement, band, wrong
from ..kinds.problem import Vertex
from ..marks import agree
from ..questions import NumberQuestion, Question, SetQuestion
from .state import Growth

_MOST_ASKED = 10


class OverlapQuestion(SetQuestion):
    topic, advice = "merging", "at a Merging step, press Step into to see each core take its turn."

    def __init__(self, run: Growth, index: int, number: int, pair: list[int]) -> None:
        super().__init__(index)
        self.old, self.pair = run.after(number - 1), pair
        self.grown = [run.grown(self.old.board.core(j)) for j in pair]
        both, either = np.logical_and(*self.grown), np.logical_or(*self.grown)
        self.both = both
        self.right = np.flatnonzero(both)[: _MOST_ASKED // 2].tolist()
        self.asked = sorted([*self.right, *np.flatnonzero(either & ~both)[: _MOST_ASKED // 2].tolist()])
        self.praise = f"Right: {chips(self.right)} {agree(self.right, 'is', 'are')} in both grown cores."

    def scene(self, chosen: Sequence[int]) -> Scene:
        text = "These two cores grow and then merge. Click each vertex marked ? that is in their overlap."
        scene = Scene("Predict: the overlap", text, focus=self.asked, notices=[self.buttons()])
        for i, j in enumerate(self.pair):
            scene.outline(self.old.board.core(j), roles.set_colour(i), "a core, before it grows")
            scene.mark(self.old.board.core(j), roles.head_of(roles.set_colour(i)))
        scene.mark(list(chosen), roles.BETTER, "you say it is in both")
        scene.annotate({*self.asked, *chosen}, lambda w: "✓" if w in chosen else "?", "")
        return scene

    def misplaced(self, w: int) -> Judgement:
        if w in self.right:
            return misplacing(w, True, "it is in or next to each of the two cores, so it is in the overlap")
        if self.both[w]:
            return wrong(f"{chip(w)} is not marked ?, so leave it out.")
        missed, grown = next(one for one in zip(self.pair, self.grown, strict=True) if not one[1][w])
        reason = f"it is neither in nor next to the core {chips(self.old.board.core(missed), 3)}"
        return misplacing(w, False, reason, band(grown, roles.GOOD, "that core, once it has grown"))


class HeightQuestion(NumberQuestion):
    topic, advice = "the landscape", "at the step called The landscape, press Why?"

    def __init__(self, run: Growth, index: int) -> None:
        self.run, self.x = run, int(np.abs(run.to_centre - 2).argmin())
        board = Board(replace(run.graph, costs=None), run.dist)
        centre = np.flatnonzero(run.to_centre == 0)
        super().__init__(index, Eccentricity(board, Vertex(self.x), known=(centre, run.last)))

    def scene(self, chosen: Sequence[int]) -> Scene:
        run, x = self.run, self.x
        text = (
            f"One core is left after {count(run.last, 'round')}. It is the centre. "
            f"What is the eccentricity of {chip(x)}?"
        )
        scene = Scene(
            "Predict: an eccentricity", text, focus=[x], notices=[self.buttons(f"the value of {chip(x)}")]
        )
        scene.outline(run.after(run.last).board.core(0), roles.GOOD, "the last core")
        scene.mark(x, roles.IN_QUESTION, "whose eccentricity?")
        return scene


def question(run: Growth, index: int) -> Question | None:
    step = run.trace[index]
    if isinstance(step, steps.Distances) and run.graph.n > 1 and run.facts.helly:
        return HeightQuestion(run, index)
    if isinstance(step, steps.Merge):
        landed = run.after(step.round).board.landed
        pair = np.flatnonzero(landed == np.bincount(landed).argmax())[:2].tolist()
        return OverlapQuestion(run, index, step.round, pair) if len(pair) == 2 else None
    return None
