"""Questions asked before a step is revealed. Every valid answer counts, not only the run's own."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..drawing import style
from ..drawing.scene import Action, Notice, Scene
from ..kernels.search import distances
from ..paper import steps
from .audit import true_gates
from .descent import show_levels, show_trail
from .local_step import show_far_sets
from .run import Run

_MOST_ASKED = 10
_REVEAL = Action("Show me", "step", (1,))


@dataclass(frozen=True)
class Judgement:
    right: bool
    text: str
    #: A valid move that the run should now take.
    move: int | None = None


class Question(ABC):
    """A question about the step at `index`. An answer is the vertices clicked."""

    #: Whether clicks add up until the student asks for a check.
    several = False

    def __init__(self, run: Run, index: int) -> None:
        self.run, self.index, self.v = run, index, run.at(run.trace[index])

    @abstractmethod
    def scene(self, chosen: Sequence[int]) -> Scene: ...

    @abstractmethod
    def judge(self, chosen: Sequence[int]) -> Judgement: ...


class GateQuestion(Question):
    def __init__(self, run: Run, index: int, w: int) -> None:
        super().__init__(run, index)
        self.w = w

    def scene(self, chosen: Sequence[int]) -> Scene:
        run, v, w = self.run, self.v, self.w
        scene = Scene("Predict: a gate", "", focus=[v, w], notices=[Notice("", actions=[_REVEAL])])
        show_levels(scene, run, v)
        scene.mark(v, style.CURRENT, "current vertex v")
        scene.mark(w, style.ASKED, "whose gate?")
        scene.text = (
            f"Click a gate of {run.name(w)}: a vertex of level 2, on a shortest path to it, "
            f"that touches every neighbour of {run.name(v)} that is nearer to {run.name(w)}."
        )
        return scene

    def judge(self, chosen: Sequence[int]) -> Judgement:
        run, (x,), survey = self.run, chosen, self.run.survey(self.v)
        gates, nearest, dist = true_gates(survey, self.w)
        it, w, level = run.name(x), run.name(self.w), survey.dist[self.w]
        if x in gates:
            ours = int(survey.gate[self.w])
            aside = f" The run uses {run.name(ours)}, which is as good." * (ours != x)
            return Judgement(True, f"Right: {it} is a gate of {w}.{aside}")
        if survey.dist[x] != 2:
            return Judgement(False, f"{it} is on level {survey.dist[x]}, and a gate lies on level 2.")
        if dist[x] != level - 2:
            return Judgement(
                False, f"{it} is {dist[x]} from {w}. On a shortest path it would be {level - 2} away."
            )
        missed = run.names(np.setdiff1d(nearest, run.graph.neighbours(x)), 3)
        return Judgement(False, f"{it} does not touch {missed}, also only {level - 1} from {w}.")


class MoveQuestion(Question):
    def scene(self, chosen: Sequence[int]) -> Scene:
        run, v = self.run, self.v
        value = run.amount(run.objective(v))
        text = f"{run.name(v)} has {run.noun} {value}. Click a neighbour that has less, if there is one."
        actions = [Action("No neighbour is better", "answer"), _REVEAL]
        scene = Scene("Predict: the next move", text, focus=[v], notices=[Notice("", actions=actions)])
        show_trail(scene, run, self.index)
        if run.central:
            show_far_sets(scene, run, v)
        scene.mark(run.graph.neighbours(v), style.NEIGHBOUR, "neighbour of v")
        scene.mark(v, style.CURRENT, "current vertex v")
        return scene

    def judge(self, chosen: Sequence[int]) -> Judgement:
        run, v, survey = self.run, self.v, self.run.survey(self.v)
        here, now, passing = run.name(v), run.objective(v), run.better(v)
        if not chosen:
            audit = run.audit(v)
            better = audit.better if audit else passing
            if not len(better):
                return Judgement(True, f"Right: no neighbour of {here} passes the test.")
            less = run.amount(run.objective(int(better[0])))
            return Judgement(
                False, f"One of the neighbours has {run.noun} {less}, less than {run.amount(now)}."
            )
        (u,) = chosen
        it, then = run.name(u), run.objective(u)
        if survey.dist[u] != 1:
            return Judgement(False, f"{it} is {survey.dist[u]} from {here}, and a move goes to a neighbour.")
        if then < now:
            text = f"Right: {it} has {run.noun} {run.amount(then)}, less than {run.amount(now)}."
            if u in passing:
                return Judgement(True, text, u)
            return Judgement(True, f"{text} The q-values miss it, since {run.facts.doubt}.")
        dist, cost = distances(run.graph, u), run.graph.weights.values
        if run.central:
            worst = int((cost * dist).argmax())
            why = f"{run.name(worst)} is {dist[worst]} away"
            why += "" if run.graph.weights.unit else f" at cost {run.amount(cost[worst])}"
        else:
            nearer, farther = (
                run.amount(cost[side].sum()) for side in (dist < survey.dist, dist > survey.dist)
            )
            why = f"weight {nearer} comes nearer and {farther} moves away"
        return Judgement(
            False, f"{it} has {run.noun} {run.amount(then)}, not below {run.amount(now)}: {why}."
        )


class SurvivorQuestion(Question):
    several = True

    def __init__(self, run: Run, index: int, r: int) -> None:
        super().__init__(run, index)
        self.r, self.dist = r, distances(run.graph, self.v)
        self.candidates = np.flatnonzero(run.removal(index) >= index)
        nearest_rim = np.argsort(np.abs(self.dist[self.candidates] - r - 0.5), kind="stable")
        self.asked = np.sort(self.candidates[nearest_rim[:_MOST_ASKED]])

    def scene(self, chosen: Sequence[int]) -> Scene:
        run, v = self.run, self.v
        text = (
            f"The ball of radius {self.r} around {run.name(v)} is next. "
            "Click each candidate marked ? that survives it."
        )
        notice = Notice("", actions=[Action("Check", "answer"), _REVEAL])
        scene = Scene("Predict: the survivors", text, focus=[v, *self.asked.tolist()], notices=[notice])
        scene.mark(run.removal(self.index) < self.index, style.OUT, "ruled out")
        scene.mark(self.candidates, style.CANDIDATE, "candidate")
        scene.mark(list(chosen), style.BETTER, "you say it survives")
        scene.mark(v, style.CURRENT, "the ball's centre")
        scene.annotate(np.union1d(self.asked, list(chosen)), lambda w: "✓" if w in chosen else "?", "")
        return scene

    def judge(self, chosen: Sequence[int]) -> Judgement:
        run, r, dist = self.run, self.r, self.dist
        for w in sorted({*chosen, *self.asked.tolist()}):
            if w not in self.candidates:
                return Judgement(False, f"{run.name(w)} was ruled out by an earlier ball.")
            if (dist[w] <= r) != (w in chosen):
                fate = f"within {r}, so it survives" if dist[w] <= r else f"more than {r}, so it is removed"
                return Judgement(False, f"{run.name(w)} is {dist[w]} from {run.name(self.v)}: {fate}.")
        survivors = f"{run.names(sorted(chosen))} survive{'s' * (len(chosen) == 1)}"
        return Judgement(True, f"Right: {survivors if chosen else 'none of them survives'}.")


def question(run: Run, index: int) -> Question | None:
    """The question to ask before revealing the step at `index`, if any."""
    step = run.trace[index]
    if isinstance(step, steps.Compare):
        return MoveQuestion(run, index)
    if isinstance(step, steps.Filter) and (
        step.removed or not isinstance(run.trace[index - 1], steps.Filter)
    ):
        return SurvivorQuestion(run, index, step.r)
    if isinstance(step, steps.Gates):
        survey = run.survey(run.at(step))
        far = np.flatnonzero(survey.dist >= 3)
        for w in far[np.argsort(np.abs(survey.dist[far] - 4), kind="stable")][:5].tolist():
            if len(true_gates(survey, w)[0]):
                return GateQuestion(run, index, w)
    return None
