"""Why gates and pseudo-gates exist, and why a vertex that is not central has a better neighbour.

Each proof finds balls that meet pairwise, and draws the vertex that they share, or that they share none.
"""

from functools import partial

import numpy as np

from ...drawing.scene import Notice, Scene
from ...drawing.text import chip, chips
from .. import roles
from ..families import (
    NO_BALL,
    Family,
    fails_to_meet,
    family_table,
    narrowed,
    omitted_notice,
    radii_at,
    show_failure,
    show_family,
    too_large,
)
from ..marks import agree, ball_name, distance, path_down, why_they_meet
from ..run import Part
from .gates import GATES, GateKind
from .state import Descent, show_current


def gate_family(run: Descent, v: int, w: int, kind: GateKind) -> tuple[Family | None, list[int]]:
    """The balls whose common vertices are w's gates or pseudo-gates, and the part of N[v] that they serve."""
    reach, near = int(run.survey(v).dist[w]) - kind.level, np.append(run.graph.neighbours(v), v)
    served = np.sort(near[run.dist(w)[near] <= reach + 1])
    return narrowed(run.graph, radii_at(run.graph, served, 1), [(w, reach)]), served.tolist()


def gate_proof(run: Descent, v: int, kind: GateKind) -> list[Part]:
    if run.survey(v).dist.max() < 2:
        return []
    return [partial(_gate_part, run, v, kind, part) for part in range(2)]


def _example(run: Descent, v: int, kind: GateKind) -> int:
    """A vertex that lacks one, or else one not far off that asks much of its gate or pseudo-gate."""
    survey = run.survey(v)
    if len(lacking := kind.lacking(run, v)):
        return int(lacking[survey.dist[lacking].argmin()])
    far = np.flatnonzero(survey.dist >= min(kind.level + 1, survey.dist.max()))
    return int(far[np.lexsort((survey.dist[far], -np.minimum(survey.score[kind.owner(survey)[far]], 3)))[0]])


def _gate_part(run: Descent, v: int, kind: GateKind, part: int, hover: int | None) -> Scene:
    w, word = _example(run, v, kind), kind.word
    level = int(run.survey(v).dist[w])
    reach, title = level - kind.level, f"Why is there a {word}?"
    family, served = run.once(("gate", v, w, word), lambda: gate_family(run, v, w, kind))
    if family is None:
        return too_large(title, f"A {word} is a common vertex of balls that meet pairwise.")
    scene = run.scene_at(v, title, by_pseudo_gates=kind is not GATES)
    show_family(scene, family, hover, current=v)
    if part == 0:
        duty = (
            f"The neighbours of {chip(v)} that are nearer to it: {chips(served)}."
            if kind is GATES
            else f"The part of N[{chip(v)}] that is no farther from it than {chip(v)} is: {chips(served)}."
        )
        scene.title += " Balls that meet pairwise"
        scene.text = (
            f"Take {chip(w)}, on level {level}. {duty} Put a ball of radius 1 around "
            f"{agree(served, 'that', 'each')}, and add {ball_name(w, reach)}."
        )
        scene.working = [
            f"Each of those meets {ball_name(w, reach)}: its centre is within {reach + 1} of {chip(w)}."
        ]
        if len(served) > 1:
            scene.working.append(f"They meet each other at {chip(v)}.")
        scene.notices += omitted_notice(family)
    elif len(family.common):
        x = int(kind.owner(run.survey(v))[w])
        gain = "nearer to" if kind is GATES else "no farther from"
        scene.title += " The vertex that they share"
        touch = "touches" if kind is GATES else "is or touches"
        scene.text = (
            f"{why_they_meet(run)}: {chips(family.common, 4)}. That is a {word} of {chip(w)}. {chip(x)} "
            f"lies in the ball around each neighbour that is {gain} {chip(w)}, so each of those {touch} it."
        )
        scene.working = [
            distance(x, w, reach),
            f"So, conversely, a neighbour that {touch} {chip(x)} is within {reach + 1} of {chip(w)}.",
        ]
        scene.mark(family.common, {**roles.IN_QUESTION, **kind.role}, "in all the balls")
    else:
        scene.title = f"Why is there no {word}? The balls fail to meet"
        scene.text = (
            f"A {word} of {chip(w)} would lie in all of them. {fails_to_meet(family)}: the graph is not "
            "Helly."
        )
        scene.table = family_table(family)
    scene.spotlight = np.flatnonzero(family.inside.any(axis=0) | (run.survey(v).dist == 0))
    return show_current(scene, v)


def _allowed(run: Descent, v: int) -> np.ndarray:
    """For each vertex, how far from it a vertex that beats v may lie."""
    cost, value = run.graph.weights.values, run.value(v)
    return np.where(cost > 0, np.minimum((value - 1) // np.maximum(cost, 1), run.graph.n), NO_BALL).astype(
        np.int64
    )


def neighbour_family(run: Descent, v: int) -> Family | None:
    """N[v], with the balls whose common vertices are those more central than v."""

    def find() -> Family | None:
        radii, tight = _allowed(run, v), np.flatnonzero(run.survey(v).far_sets[1])
        worst = int(run.survey(v).far_sets[0].argmax())
        other = int(tight[run.dist(worst)[tight].argmax()])  # a second ball, as unlike the first as can be
        return narrowed(run.graph, radii, [(v, 1), *((w, int(radii[w])) for w in (worst, other))])

    return run.once(("neighbour", v), find)


def centre_proof(run: Descent, v: int) -> list[Part]:
    """It needs the right answer, so it is offered once that is known."""
    truth = run.facts.truth(run.algorithm.objective) if run.verdict_ready or run.facts.small else None
    if truth is None or run.value(v) == 0:
        return []
    z = truth.vertices[int(run.dist(v)[truth.vertices].argmax())]  # a neighbour would beg the question
    if run.value(z) == run.value(v):
        return [partial(_already_central, run, v)]
    return [partial(_better_neighbour, run, v, z, part) for part in range(3)]


def _radius_rule(run: Descent, v: int) -> str:
    value = run.amount(run.value(v))
    if run.graph.weights.unit:
        return (
            f"To beat {run.equation(v)}, a vertex must lie in the ball of radius {run.value(v) - 1} around "
            "every vertex."
        )
    return (
        f"To beat {run.equation(v)}, a vertex must lie in a ball around every vertex of positive cost: the "
        f"largest with cost × radius below {value}."
    )


def _better_neighbour(run: Descent, v: int, z: int, part: int, hover: int | None) -> Scene:
    title, family = "Why is a neighbour better?", neighbour_family(run, v)
    if family is None:
        return too_large(title, _radius_rule(run, v))
    scene, far = run.scene_at(v, title), [ball for ball in family.balls if ball != (v, 1)]
    if part == 0 and far:
        scene.title += " What it takes"
        scene.text = (
            f"{_radius_rule(run, v)} {agree(far, 'Here is one', 'Here are some')} of those balls. The "
            f"central vertex {chip(z)} does beat {chip(v)}, so it lies in all of them: each two of them "
            "meet."
        )
        scene.working = [run.equation(z)]
        show_family(scene, Family.of(run.graph, far), current=v)
        scene.mark(z, roles.ANSWER, "central, so in all those balls")
    elif part < 2:
        scene.title += " One more ball"
        scene.text = (
            f"Add {ball_name(v, 1)}, which is {chip(v)} and its neighbours. It meets each of the other "
            f"balls, because {chip(v)} itself misses none of them by more than one step."
        )
        scene.working = [f"{distance(v, w, run.dist(v)[w])} ≤ 1 + {r}" for w, r in far[:3]]
        show_family(scene, Family.of(run.graph, [*far, (v, 1)]), current=v)
        for w, _ in far[:3]:
            scene.walk(path_down(run.graph, run.dist(v), w), roles.PATH)
    elif len(family.common):
        scene.title += " The vertex that they share"
        scene.text = (
            f"{why_they_meet(run)}: {chips(family.common, 4)}. To lie in {ball_name(v, 1)} is to be a "
            f"neighbour, and to lie in all the other balls is to beat {chip(v)}."
        )
        scene.working = [run.equation(int(family.common[0]))]
        show_family(scene, Family.of(run.graph, [*far, (v, 1)]), current=v)
        scene.mark(family.common, roles.BETTER, "in all the balls")
        scene.notices += omitted_notice(family)
    else:
        scene.title = "Why is no neighbour better? The balls fail to meet"
        scene.text = (
            f"A better neighbour would lie in all of them. {fails_to_meet(family)}: the graph is not Helly."
        )
        show_failure(scene, family, hover, current=v)
    return show_current(scene, v)


def _already_central(run: Descent, v: int, hover: int | None) -> Scene:
    title = f"Why is {chip(v)} central?"
    family = run.once(("central", v), lambda: narrowed(run.graph, _allowed(run, v)))
    if family is None:
        return too_large(title, _radius_rule(run, v))
    text = (
        f"{_radius_rule(run, v)} But these {len(family.balls)} already share no vertex, so nothing beats it."
    )
    scene = run.scene_at(v, title, text)
    show_failure(scene, family, hover, current=v)
    if run.facts.helly:
        text = (
            "The search itself saw only that no neighbour is better. On a Helly graph that is enough: had "
            "any vertex been better, some neighbour would be."
        )
        scene.notices.append(Notice(text))
    return show_current(scene, v)
