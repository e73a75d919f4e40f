"""What Predict asks of a local search: a gate, a q-value, and the move."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from ...drawing.scene import Action, Notice, Scene
from ...drawing.text import chip, chips
from ...paper import steps
from .. import roles
from ..marks import distance
from ..questions import REVEAL, Judgement, NumberQuestion, Question, VertexQuestion
from .audit import true_gates
from .comparing import q_minus_sum, touched_heads
from .gates import GATES, Territories
from .moves import levels_scene
from .state import Descent, show_current, show_far_sets, show_trail


class GateQuestion(VertexQuestion):
    topic, advice = "gates", "at a Gates step, press Step into and follow the offers."

    def __init__(self, run: Descent, index: int, v: int, w: int) -> None:
        super().__init__(index)
        self.run, self.v, self.w = run, v, w

    def scene(self, chosen: Sequence[int]) -> Scene:
        v, w = self.v, self.w
        scene = levels_scene(self.run, v, "Predict: a gate")
        scene.text = (
            f"Click a gate of {chip(w)}: a vertex on level 2, on a shortest path to it, "
            f"that touches every neighbour of {chip(v)} that is nearer to {chip(w)}."
        )
        scene.mark(w, roles.IN_QUESTION, "whose gate?")
        scene.focus, scene.motion, scene.notices = [v, w], None, [Notice("", actions=[REVEAL])]
        return show_current(scene, v)

    def judge(self, chosen: Sequence[int]) -> Judgement:
        if not chosen:
            return Judgement(False, f"{chip(self.w)} does have a gate. Click one.")
        x, w, survey = chosen[0], self.w, self.run.survey(self.v)
        gates, nearest, dist = true_gates(survey, w)
        level, ours = survey.dist[w], int(survey.gate[w])
        if x in gates:
            aside = "" if ours == x else f" The run uses {chip(ours)}, which is as good."
            return Judgement(True, f"Right: {chip(x)} is a gate of {chip(w)}.{aside}")
        if survey.dist[x] != 2:
            return Judgement(False, f"{chip(x)} is on level {survey.dist[x]}, and a gate lies on level 2.")
        if dist[x] != level - 2:
            return Judgement(False, f"{distance(x, w, dist[x])}. On a shortest path it would be {level - 2}.")
        missed = chips(np.setdiff1d(nearest, self.run.graph.neighbours(x)), 3)
        return Judgement(
            False, f"{chip(x)} does not touch {missed}, also nearer to {chip(w)} than {chip(self.v)} is."
        )


class SumQuestion(NumberQuestion):
    """It shows the gates' weights and hides their territories, so the answer takes the method."""

    topic, advice = "q-values", "at a step that judges the neighbours, press Step into to see each sum."

    def __init__(self, run: Descent, index: int, v: int) -> None:
        super().__init__(index)
        self.run, self.v, self.found = run, v, Territories(run, v, GATES)
        tally = self.tally = run.tallies(v)[-1]
        neighbours = run.graph.neighbours(v)[:30].tolist()

        def interest(u: int) -> tuple[int, Any]:
            heads = touched_heads(self.found, u)
            return min(3, int(np.count_nonzero(tally.load[heads]))), tally.q[neighbours.index(u), 0]

        u = self.u = max(neighbours, key=interest)
        right, scale = tally.q[neighbours.index(u), 0], 1 if run.central else run.graph.weights.scale
        self.otherwise = Judgement(
            False, f"Add up the gates that {chip(u)} touches, and {chip(u)} itself if it counts."
        )
        slips = {
            tally.load[
                self.found.heads
            ].sum(): f"That is all the gates. Only those that touch {chip(u)} count.",
            right - tally.weight[u]: f"Nearly: {chip(u)} itself comes nearer too, and no gate stands for it.",
        }
        self.answers = {Fraction(int(slip), scale): Judgement(False, text) for slip, text in slips.items()}
        self.answers[Fraction(int(right), scale)] = Judgement(
            True, f"Right: {q_minus_sum(run, v, u, tally)}."
        )

    def scene(self, chosen: Sequence[int]) -> Scene:
        run, u, found = self.run, self.u, self.found
        what = "how many members of B come" if run.central else "how much weight comes"
        text = f"Read it off the gates: {what} nearer if the search moves from {chip(self.v)} to {chip(u)}?"
        scene = found.scene("Predict: a q-value", text)
        scene.notices.append(self.buttons(f"q− of {chip(u)}"))
        found.show(scene, among=False)
        unit = "of B" if run.central else "weight"
        scene.annotate(found.heads, lambda g: self._tag(self.tally.load[g], unit), "in its territory")
        scene.notes[u] = f"itself: {run.weighed(self.tally.weight[u])}"
        scene.mark(u, roles.IN_QUESTION, "the neighbour u")
        return show_current(scene, self.v)

    def _tag(self, amount: Any, unit: str) -> str:
        return f"{amount} {unit}" if self.run.central else f"{unit} {self.run.amount(amount)}"


class MoveQuestion(VertexQuestion):
    topic, advice = "the moves", "at a step that judges the neighbours, point at each row of the table."

    def __init__(self, run: Descent, index: int, v: int) -> None:
        super().__init__(index)
        self.run, self.v = run, v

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
        run, v = self.run, self.v
        here, now, passing = run.dist(v), run.value(v), run.better(v)
        if not chosen:
            audit = run.audit(v)
            better = audit.better if audit else passing
            if not len(better):
                return Judgement(True, f"Right: no neighbour of {chip(v)} passes the test.")
            less = run.amount(run.value(int(better[0])))
            return Judgement(
                False, f"One of the neighbours has {run.noun} {less}, less than {run.amount(now)}."
            )
        u = chosen[0]
        if here[u] != 1:
            return Judgement(False, f"{distance(v, u, here[u])}, and a move goes to a neighbour.")
        if run.value(u) < now:
            text = f"Right: {run.equation(u)}, less than {run.amount(now)}."
            if u in passing:
                return Judgement(True, text, u)
            return Judgement(True, f"{text} The q-values miss it, since {run.facts.doubt}.")
        dist, cost = run.dist(u), run.graph.weights.values
        if run.central:
            worst = int((cost * dist).argmax())
            why = distance(u, worst, dist[worst])
            why += "" if run.graph.weights.unit else f", at cost {run.amount(cost[worst])}"
        else:
            nearer, farther = (run.amount(cost[side].sum()) for side in (dist < here, dist > here))
            why = f"weight {nearer} comes nearer and weight {farther} moves away"
        return Judgement(False, f"{run.equation(u)}, not below {run.amount(now)}: {why}.")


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
        if len(true_gates(survey, w)[0]):
            return GateQuestion(run, index, v, w)
    return None
