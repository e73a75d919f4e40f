"""Which argument each step of the radius offers, and those for a verdict that holds on every graph."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ...core.words import count
from ...drawing.scene import Scene
from ...drawing.text import chip
from ...paper import steps
from .. import roles
from ..arguments import Argument, Proof, within
from ..families import Family, show_failure
from ..marks import ball_name, distance, path_down, steps_from
from ..playable import Part
from .enough import EnoughRounds
from .rounds import BALL, rejecting_family
from .sampling import SampleHelps
from .state import Filtering


def proof(run: Filtering, index: int) -> Proof:
    step = run.trace[index]
    if isinstance(step, steps.Sample):
        return Proof(SampleHelps(run, index))
    if isinstance(step, steps.Done):
        return Proof(*_result(run))
    if not isinstance(step, steps.FarSet | steps.Verdict):
        return Proof()
    last = run.span(index)[-1]
    verdict = run.trace[last]
    assert isinstance(verdict, steps.Verdict)
    if step is verdict and not verdict.accepted:
        return Proof(_Rejected(run, last, verdict.r))
    has_far_set = any(isinstance(earlier, steps.FarSet) for earlier in run.so_far(index))
    return Proof(EnoughRounds(run, last, verdict)) if has_far_set else Proof()


def _result(run: Filtering) -> Iterator[Argument]:
    """Why the radius is no less than the result, and why it is no more."""
    r = run.trace.result.lower
    verdicts = {step.r: (i, step) for i, step in enumerate(run.trace) if isinstance(step, steps.Verdict)}
    if r > 0:
        yield _Rejected(run, verdicts[r - 1][0], r - 1)
    if r not in verdicts:  # it was the first upper bound
        yield _Reached(run, run.at(run.trace[0]), r)
    elif verdicts[r][1].reason == "pivot":
        yield _Reached(run, run.at(run.trace[verdicts[r][0] - 1]), r)
    else:
        yield EnoughRounds(run, *verdicts[r])


class _Rejected(Argument):
    source = "This is the first half of Lemma 8 of the paper."

    def __init__(self, run: Filtering, index: int, r: int) -> None:
        super().__init__(run)
        self.run, self.index, self.r = run, index, r
        self.question = f"Why is the radius more than {r}?"

    def parts(self) -> Iterator[Part]:
        family = rejecting_family(self.run, self.index, self.r)
        if family is None:
            yield self.too_large("No vertex lies in all the balls that the search used.")
            return
        yield partial(self._one_vertex, family)
        yield from self.one_by_one(family, partial(within, "The vertex that we want"))
        yield partial(self._conclusion, family)

    def _one_vertex(self, family: Family, _: int | None) -> Scene:
        run, r, w = self.run, self.r, family.balls[0][0]
        x = int(np.argmax(run.dist(w) == r + 1))
        text = (
            f"For a radius of {r}, we would need a vertex within {count(r, 'step')} of all the others. "
            f"{chip(x)} will not do, because it is {steps_from(r + 1, w)}. Nor will any other vertex "
            f"outside {ball_name(w, r)}. A few such balls rule out every vertex."
        )
        scene = self.scene("One vertex that fails", text)
        scene.outline(family.inside[0], BALL, ball_name(w, r))
        scene.walk(path_down(run.graph, run.dist(w), x), roles.PATH, "a shortest path")
        scene.mark(w, roles.head_of(BALL))
        scene.mark(x, roles.FAR, "too far")
        scene.focus = [w, x]
        return scene

    def _conclusion(self, family: Family, hover: int | None) -> Scene:
        text = (
            f"The vertex that we want would lie in every ball of radius {self.r}. But these "
            f"{len(family.balls)} balls share no vertex, so the radius is more than {self.r}."
        )
        scene = self.scene("No vertex is left", text)
        if len(family.balls) == 2:
            (x, _), (y, _) = family.balls
            scene.working = [f"{distance(x, y, self.run.dist(x)[y])} > {self.r} + {self.r}"]
        show_failure(scene, family, hover)
        return scene


class _Reached(Argument):
    """A BFS found that the ball of radius r around v holds every vertex."""

    source = "This is the second half of Lemma 8 of the paper."

    def __init__(self, run: Filtering, v: int, r: int) -> None:
        super().__init__(run)
        self.run, self.v, self.r = run, v, r
        self.question = f"Why is the radius at most {r}?"

    def parts(self) -> list[Part]:
        return [self._one_ball_holds_all]

    def _one_ball_holds_all(self, _: int | None) -> Scene:
        v, r, dist = self.v, self.r, self.run.dist(self.v)
        text = (
            f"The search ran a BFS from {chip(v)}, and found that the farthest vertex is "
            f"{steps_from(dist.max(), v)}. So {ball_name(v, r)} holds every vertex, and the radius is at "
            f"most {r}."
        )
        scene = self.scene("One ball holds all", text)
        scene.outline(dist <= r, BALL, ball_name(v, r))
        scene.annotate(np.flatnonzero(dist), lambda w: f"d={dist[w]}", f"distance from {chip(v)}")
        scene.mark(v, roles.ANSWER, f"within {r} of every vertex")
        scene.focus = [v]
        return scene
