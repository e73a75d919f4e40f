"""What Predict asks of the radius: the candidates that survive a ball."""

from collections.abc import Sequence

import numpy as np

from ...drawing.scene import Scene
from ...drawing.text import chip, chips
from ...paper import steps
from .. import roles
from ..kinds.balls import Candidates
from ..kinds.board import Board
from ..kinds.judgement import Judgement, wrong
from ..kinds.problem import Vertex
from ..marks import agree, ball_name
from ..questions import Question, SetQuestion
from .state import Filtering, show_candidates

_MOST_ASKED = 10


class SurvivorQuestion(SetQuestion):
    topic, advice = "filtering", "at a filtering step, press Step into to watch the ball grow."

    def __init__(self, run: Filtering, index: int, v: int, r: int) -> None:
        super().__init__(index)
        self.run, self.v, self.r, self.dist = run, v, r, run.dist(v)
        self.candidates = np.flatnonzero(run.removal(index) >= index)
        nearest_rim = np.argsort(np.abs(self.dist[self.candidates] - r - 0.5), kind="stable")
        self.asked = np.sort(self.candidates[nearest_rim[:_MOST_ASKED]]).tolist()
        self.problem = Candidates(Board(run.graph, run.dist), (Vertex(v),), r)
        self.right = [w for w in self.asked if w in self.problem.truth]
        survivors = f"{chips(self.right, 10)} {agree(self.right, 'survives', 'survive')}"
        self.praise = f"Right: {survivors if self.right else 'none of them survives'}."

    def scene(self, chosen: Sequence[int]) -> Scene:
        v = self.v
        text = f"The ball {ball_name(v, self.r)} is next. Click each candidate marked ? that survives it."
        scene = Scene("Predict: the survivors", text, focus=[v, *self.asked], notices=[self.buttons()])
        show_candidates(scene, self.run, self.index - 1)
        scene.mark(list(chosen), roles.BETTER, "you say it survives")
        scene.mark(v, roles.CURRENT, "the ball's centre")
        scene.annotate({*self.asked, *chosen}, lambda w: "✓" if w in chosen else "?", "")
        return scene

    def misplaced(self, w: int) -> Judgement:
        if w not in self.candidates:
            return wrong(f"{chip(w)} was ruled out by an earlier ball.")
        if w not in self.asked:
            return wrong(f"{chip(w)} is not marked ?, so leave it out.")
        return self.problem.misplaced(w)


def question(run: Filtering, index: int) -> Question | None:
    step = run.trace[index]
    if isinstance(step, steps.Filter) and (
        step.removed or not isinstance(run.trace[index - 1], steps.Filter)
    ):
        return SurvivorQuestion(run, index, run.at(step), step.r)
    return None
