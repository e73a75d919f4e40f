"""What Predict asks of a local search: a gate, a q-value, and the move."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

import numpy as np

from ...drawing.scene import Action, Notice, Scene
from ...drawing.text import chip
from ...paper import steps
from .. import roles
from ..kinds.board import Board
from ..kinds.centre import NextMove
from ..kinds.gates import Gate
from ..kinds.judgement import Judgement, wrong
from ..kinds.problem import Vertex
from ..kinds.sums import QValues
from ..questions import REVEAL, NumberQuestion, Question, VertexQuestion, announced
from .comparing import q_minus_sum, touched_heads
from .gates import GATES, Territories
from .moves import levels_scene
from .state import Descent, show_current, show_far_sets, show_trail


class GateQuestion(VertexQuestion):
    topic, advice = "gates", "at a Gates step, press Step into and follow the offers."

    def __init__(self, run: Descent, index: int, problem: Gate) -> None:
        super().__init__(index)
        self.run, self.problem, self.v, self.w = run, problem, problem.v, problem.w

    def scene(self, chosen: Sequence[int]) -> Scene:
        v, w = self.v, self.w
        scene = levels_scene(self.run, v, "Predict: a gate")
        scene.text = self.problem.scene().text
        scene.mark(w, roles.IN_QUESTION, "whose gate?")
        scene.focus, scene.motion, scene.notices = [v, w], None, [Notice("", actions=[REVEAL])]
        return show_current(scene, v)

    def judge(self, chosen: Sequence[int]) -> Judgement:
        if not chosen:
            return wrong(f"{chip(self.w)} does have a gate. Click one.")
        verdict, ours = announced(self.problem.judge(chosen)), int(self.run.survey(self.v).gate[self.w])
        if verdict.right and ours != chosen[0]:
            return replace(verdict, text=f"{verdict.text} The run uses {chip(ours)}.")
        return verdict


class SumQuestion(NumberQuestion):
    """It shows the gates' weights and hides their territories, so the answer takes the method.

    For the centre it asks for q− in A, which is what the test reads from the gates.
    """

    topic, advice = "q-values", "at a step that judges the neighbours, press Step into to see each sum."

    def __init__(self, run: Descent, index: int, v: int) -> None:
        self.run, self.v, self.found = run, v, Territories(run, v, GATES)
        tally = self.tally = run.tallies(v)[0]
        neighbours = run.graph.neighbours(v)[:30].tolist()

        def interest(u: int) -> tuple[int, Any]:
            heads = touched_heads(self.found, u)
            return min(3, int(np.count_nonzero(tally.load[heads]))), tally.q[neighbours.index(u), 0]

        u = self.u = max(neighbours, key=interest)
        among = (tally.name, tally.weight > 0) if run.central else None
        problem = QValues(Board(run.graph, run.dist), Vertex(v), u, among=among, columns=1)
        super().__init__(index, problem)
        (right,), scale = problem.truth, 1 if run.central else run.graph.weights.scale
        everything, itself = (
            Fraction(int(x), scale) for x in (tally.load[self.found.heads].sum(), tally.weight[u])
        )
        slips = {
            everything: f"That is all the gates. Only those that touch {chip(u)} count.",
            right - itself: f"Nearly: {chip(u)} itself comes nearer too, and no gate stands for it.",
        }
        self.answers = {slip: replace(self.otherwise, text=text) for slip, text in slips.items()}
        self.answers[right] = Judgement(True, f"Right: {q_minus_sum(run, v, u, tally)}.")

    def scene(self, chosen: Sequence[int]) -> Scene:
        run, u, found = self.run, self.u, self.found
        what = "how many members of A come" if run.central else "how much weight comes"
        text = f"Read it off the gates: {what} nearer if the search moves from {chip(self.v)} to {chip(u)}?"
        scene = found.scene("Predict: a q-value", text)
        scene.notices.append(self.buttons(f"q− of {chip(u)}"))
        found.show(scene, among=False)
        scene.annotate(found.heads, lambda g: self._tag(self.tally.load[g]), "in its territory")
        scene.notes[u] = f"itself: {run.weighed(self.tally.weight[u])}"
        scene.mark(u, roles.IN_QUESTION, "the neighbour u")
        return show_current(scene, self.v)

    def _tag(self, amount: Any) -> str:
        return f"{amount} of A" if self.run.central else f"weight {self.run.amount(amount)}"


class MoveQuestion(VertexQuestion):
    topic, advice = "the moves", "at a step that judges the neighbours, point at each row of the table."

    def __init__(self, run: Descent, index: int, v: int) -> None:
        super().__init__(index)
        self.run, self.v = run, v
        self.problem = NextMove(Board(run.graph, run.dist), Vertex(v), objective=run.algorithm.objective)

    def scene(self, chosen: Sequence[int]) -> Scene:
        run, v = self.run, self.v
        text = f"{run.equation(v)}. Click a neighbour with less {run.noun}, if there is one."
        scene = run.scene_at(v, "Predict: the next move", text)
        scene.notices.append(Notice("", actions=[Action("No neighbour is better", "answer"), REVEAL]))
        show_trail(scene, run, self.index)
        if run.central:
            show_far_sets(scene, run, v)
        scene.mark(run.graph.neighbours(v), roles.NEIGHBOUR, "neighbour of v")
        return show_current(scene, v)

    def judge(self, chosen: Sequence[int]) -> Judgement:
        run, passing = self.run, self.run.better(self.v)
        if not chosen:
            audit = run.audit(self.v)
            return announced(self.problem.judge_staying(audit.better if audit else passing))
        verdict = announced(self.problem.judge(chosen))
        if not verdict.right:
            return verdict
        if chosen[0] in passing:
            return replace(verdict, move=chosen[0])
        return replace(verdict, text=f"{verdict.text} The q-values miss it, since {run.facts.doubt}.")


def question(run: Descent, index: int) -> Question | None:
    step = run.trace[index]
    if not isinstance(step, steps.Gates | steps.PseudoGates | steps.Compare):
        return None
    v = run.at(step)
    survey = run.survey(v)
    if isinstance(step, steps.Compare):
        return MoveQuestion(run, index, v)
    if isinstance(step, steps.PseudoGates):
        sound = (run.facts.helly or run.audit(v)) and not len(GATES.lacking(run, v))
        return SumQuestion(run, index, v) if sound and survey.dist.max() >= 2 else None
    far = np.flatnonzero(survey.dist >= 3)
    for w in far[np.argsort(np.abs(survey.dist[far] - 4), kind="stable")][:5].tolist():
        if (problem := Gate(Board(run.graph, run.dist), Vertex(v), w)).valid:
            return GateQuestion(run, index, problem)
    return None
