"""Why a vertex that is not central has a better neighbour, and why one that is central has no better."""

from collections.abc import Iterator
from functools import cached_property, partial

import numpy as np
from numpy.typing import NDArray

from ...core.words import count
from ...drawing.scene import Notice, Scene
from ...drawing.text import chip
from ...helly.families import Ball
from .. import roles
from ..arguments import Proof, within
from ..families import NO_BALL, Family, narrowed, show_failure, show_family, show_meeting
from ..marks import agree, ball_name, distance, path_down, steps_from
from ..playable import Part
from .state import Descent, LocalArgument


def _allowed(run: Descent, v: int) -> NDArray[np.int64]:
    """For each vertex, how far from it a vertex that beats v may lie."""
    cost, value = run.graph.weights.values, run.value(v)
    radii = np.minimum((value - 1) // np.maximum(cost, 1), run.graph.n)
    return np.where(cost > 0, radii, NO_BALL).astype(np.int64)


def _tightest(run: Descent, v: int) -> Ball:
    """The ball of a member of A, which v misses by one step."""
    w = int(run.survey(v).far_sets[0].argmax())
    return w, int(run.dist(v)[w]) - 1


def neighbour_family(run: Descent, v: int) -> Family | None:
    """N[v], with the balls whose common vertices are those more central than v."""
    first = [(v, 1), _tightest(run, v)]
    return run.once(("neighbour", v), lambda: narrowed(run.graph, _allowed(run, v), first))


def centre_proof(run: Descent, v: int) -> Proof:
    """It needs the right answer, so it is offered once that is known."""
    truth = run.facts.truth(run.algorithm.objective) if run.verdict_ready or run.facts.small else None
    if truth is None or run.value(v) == 0:
        return Proof()
    z = truth.vertices[int(run.dist(v)[truth.vertices].argmax())]  # a neighbour would beg the question
    return Proof(AlreadyCentral(run, v) if run.value(z) == run.value(v) else BetterNeighbour(run, v, z))


class _Beating(LocalArgument):
    """About the balls that a vertex must lie in to beat v."""

    @cached_property
    def ball(self) -> Ball:
        return _tightest(self.run, self.v)

    def product(self, w: int, length: int) -> str:
        cost = int(self.run.graph.weights.values[w])
        return f"{self.run.amount(cost)} × {length} = {self.run.amount(cost * length)}"

    def what_it_takes(self, _: int | None) -> Scene:
        run, v, (w, r) = self.run, self.v, self.ball
        value, unit = run.amount(run.value(v)), run.graph.weights.unit
        text = f"{chip(w)} is {steps_from(r + 1, v)}"
        if not unit:
            text += f" and costs {run.amount(run.graph.weights.values[w])}, and {self.product(w, r + 1)}"
        text += (
            f". That is why {run.equation(v)}. A better vertex must be within {count(r, 'step')} of "
            f"{chip(w)}, so it must lie in {ball_name(w, r)}. "
        )
        if unit:
            text += f"It must lie in the ball of radius {r} around every other vertex too."
        else:
            text += (
                "Every vertex of positive cost sets such a ball: the largest for which cost × radius is "
                f"below {value}."
            )
        scene = self.scene("What it takes to be better", text)
        show_family(scene, Family.of(run.graph, [self.ball]), current=v)
        scene.walk(path_down(run.graph, run.dist(v), w), roles.PATH, "a shortest path")
        return scene

    def reason(self, ball: Ball) -> str:
        run, (w, r) = self.run, ball
        if run.graph.weights.unit:
            return within("A better vertex", ball)
        cost, value = run.amount(run.graph.weights.values[w]), run.amount(run.value(self.v))
        why = (
            f"{chip(w)} costs {cost}, and at {count(r + 1, 'step')} it gives {self.product(w, r + 1)}, "
            f"which does not beat {value}."
        )
        return f"{why} {within('So a better vertex', ball)}"


class BetterNeighbour(_Beating):
    question = "Why is some neighbour better?"
    source = "This is Lemma 1 of the paper."

    def __init__(self, run: Descent, v: int, z: int) -> None:
        super().__init__(run, v)
        self.z = z

    def parts(self) -> Iterator[Part]:
        yield from (self.what_it_takes, self._they_meet, self._near_v)
        family = neighbour_family(self.run, self.v)
        if family is None:
            yield self.too_large(
                "On a Helly graph all these balls share a vertex, which is a better neighbour."
            )
            return
        yield from self.one_by_one(family, self.reason)
        if len(family.common):
            yield partial(self._conclusion, family)
        else:
            yield partial(self.failed, family, "A better neighbour would lie in every ball.")

    def reason(self, ball: Ball) -> str:
        return within("A neighbour", ball) if ball == (self.v, 1) else super().reason(ball)

    def _they_meet(self, _: int | None) -> Scene:
        run, v, z = self.run, self.v, self.z
        radii = _allowed(run, v)
        slack = radii - run.dist(self.ball[0])
        slack[self.ball[0]] = NO_BALL
        other = int(slack.argmin())  # a second ball, that overlaps the first as little as can be
        balls = list(
            dict.fromkeys([self.ball, *([(other, int(radii[other]))] if radii[other] < NO_BALL else [])])
        )
        scene = self.scene(
            "Each two balls share a vertex",
            f"{chip(v)} is not central: {chip(z)} is better. So {chip(z)} lies in every one of those balls, "
            f"like the {agree(balls, 'one', 'two')} drawn here. That means that each two of them share a "
            "vertex.",
            f"{run.equation(z)}, less than {run.amount(run.value(v))}",
            *(f"{distance(z, w, run.dist(z)[w])} ≤ {r}" for w, r in balls),
        )
        show_family(scene, Family.of(run.graph, balls), current=v)
        scene.mark(z, roles.ANSWER, "central")
        return scene

    def _near_v(self, _: int | None) -> Scene:
        run, v, (w, r) = self.run, self.v, self.ball
        path = path_down(run.graph, run.dist(w), v)
        scene = self.scene(
            "The ball of its neighbours",
            f"We want a neighbour, so it must also lie in {ball_name(v, 1)}. One step from {chip(v)} towards "
            f"{chip(w)} leads to {chip(path[1])}, which is in both of the balls drawn. {chip(v)} is never "
            f"more than one step outside a ball, so {ball_name(v, 1)} shares a vertex with each.",
            distance(path[1], w, r),
        )
        show_meeting(scene, run.graph, self.ball, (v, 1), path, v)
        return scene

    def _conclusion(self, family: Family, hover: int | None) -> Scene:
        run, v = self.run, self.v
        meaning = (
            f"{agree(family.common, 'That vertex', 'Each of those')} is a neighbour of {chip(v)} and beats "
            "it."
        )
        line = f"{run.equation(int(family.common[0]))}, less than {run.amount(run.value(v))}"
        return self.shared("The vertex that they all share", family, hover, meaning, line)


class AlreadyCentral(_Beating):
    source = "This is Lemma 1 of the paper, as used in Theorem 1."

    def __init__(self, run: Descent, v: int) -> None:
        super().__init__(run, v)
        self.question = f"Why is {chip(v)} central?"

    def parts(self) -> Iterator[Part]:
        run, v = self.run, self.v
        yield self.what_it_takes
        family = run.once(("central", v), lambda: narrowed(run.graph, _allowed(run, v)))
        if family is None:
            yield self.too_large("No vertex lies in all those balls.")
        else:
            yield from self.one_by_one(family, self.reason)
            yield partial(self._conclusion, family)

    def _conclusion(self, family: Family, hover: int | None) -> Scene:
        scene = self.scene(
            "No vertex is left",
            f"A vertex that beats {chip(self.v)} would lie in every ball. But these {len(family.balls)} "
            "balls share no vertex, so nothing beats it.",
        )
        show_failure(scene, family, hover, current=self.v)
        if self.run.facts.helly:
            text = (
                "The search itself only saw that no neighbour is better. On a Helly graph that is enough: if "
                "any vertex were better, some neighbour would be."
            )
            scene.notices.append(Notice(text))
        return scene
