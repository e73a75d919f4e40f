"""Why k rounds are enough: the far sets are disjoint, so any k balls share a pivot or a candidate."""

from functools import partial

import numpy as np
from numpy.typing import NDArray

from ...core.words import count
from ...drawing.scene import Notice, Scene
from ...drawing.text import chip, chips
from ...paper import steps
from .. import roles
from ..families import Family, narrowed, omitted_notice, radii_at, show_failure, show_family, too_large
from ..marks import agree, indexed
from ..run import Part
from .state import Filtering

_TITLE = "Why are k rounds enough?"


def rounds_proof(run: Filtering, index: int) -> list[Part]:
    """About all the rounds for the value of r that the step belongs to, if any has a far set."""
    last = run.span(index)[-1]
    verdict = run.trace[last]
    if not isinstance(verdict, steps.Verdict) or not any(
        isinstance(s, steps.FarSet) for s in run.so_far(last)
    ):
        return []
    return [
        partial(part, run, last, verdict.r)
        for part in (_disjoint, _one_set_missed, _one_from_each, _all_balls)
    ]


def _ran_all_rounds(run: Filtering, index: int) -> bool:
    verdict = run.trace[index]
    return isinstance(verdict, steps.Verdict) and verdict.reason == "rounds"


def _rounds(run: Filtering, index: int, r: int) -> list[tuple[int, NDArray[np.intp]]]:
    """The pivot and the far set of each round so far."""
    pivots = [run.at(step) for step in run.so_far(index) if isinstance(step, steps.FarSet)]
    return [(pivot, np.flatnonzero(run.dist(pivot) > r)) for pivot in pivots]


def _disjoint(run: Filtering, index: int, r: int, _: int | None) -> Scene:
    rounds, k = _rounds(run, index, r), run.options.k
    scene = Scene(
        f"{_TITLE} Far sets never overlap",
        f"If a candidate outlasts k rounds, r is accepted untested. Here k = {k} and r = {r}. To see why, "
        "start with the far sets. A round keeps only candidates within r of its far set, so no later pivot "
        "misses those vertices again. So k rounds make k separate far sets, and any k vertices either "
        "avoid one set or have one in each.",
        focus=[pivot for pivot, _ in rounds],
    )
    for i, (pivot, far) in enumerate(rounds):
        name = indexed("S", i + 1)
        scene.outline(far, roles.set_colour(i), "a far set", label=name)
        scene.mark(far, {**roles.FAR, "fill": roles.set_colour(i)})
        scene.mark(pivot, roles.head_of(roles.set_colour(i)))
        scene.notes[pivot] = f"pivot {indexed('c', i + 1)}"
        if i < 4:
            scene.working.append(f"{name}, too far from {chip(pivot)}: {chips(far, 4)}")
    if len(rounds) < k:
        scene.notices.append(
            Notice(
                f"This r is settled early, after {count(len(rounds), 'far set')}. A later one could only "
                "lie among the rest."
            )
        )
    return scene


def _balls_round(run: Filtering, centres: list[int], r: int, scene: Scene, hover: int | None) -> None:
    show_family(scene, Family.of(run.graph, [(v, r) for v in centres]), hover)


def _one_set_missed(run: Filtering, index: int, r: int, hover: int | None) -> Scene:
    (pivot, _), *later = _rounds(run, index, r)
    dist = run.dist(pivot)
    centres = [int(far[0]) for _, far in later]
    while len(centres) < min(run.options.k, len(later) + 2) and len(
        spare := np.setdiff1d(np.flatnonzero(dist <= r), centres)
    ):
        apart = run.dist(centres[0] if centres else pivot)
        centres.append(int(spare[np.lexsort((apart[spare], dist[spare]))[-1]]))
    scene = Scene(
        f"{_TITLE} If they avoid a far set",
        f"First case: the k vertices avoid some far set, as {chips(centres)} "
        f"{agree(centres, 'avoids', 'avoid')} {indexed('S', 1)}. Then that round's pivot is within {r} of "
        f"them all, so their balls share it: {chip(pivot)}.",
    )
    _balls_round(run, centres, r, scene, hover)
    scene.mark(pivot, roles.IN_QUESTION, f"pivot {indexed('c', 1)}, in all these balls")
    return scene


def _one_from_each(run: Filtering, index: int, r: int, hover: int | None) -> Scene:
    centres = [int(far[0]) for _, far in _rounds(run, index, r)]
    left = np.flatnonzero(run.removal(index) > index)
    text = (
        f"Second case: there is one in each far set, like {chips(centres)}. The rounds filter by the ball "
        "around each of them, so those balls share every candidate that is left"
    )
    scene = Scene(f"{_TITLE} If they have one in each", f"{text}: {chips(left, 4)}.")
    if not len(left):
        scene.text = f"{text}. This time none is left, so r = {r} is rejected and the argument is not needed."
    _balls_round(run, centres, r, scene, hover)
    scene.mark(left, roles.IN_QUESTION, "a candidate, in all these balls")
    return scene


def all_balls(run: Filtering, radius: int) -> Family | None:
    """A few balls that share the same vertices as all balls of this radius."""
    return run.once(("all", radius), lambda: narrowed(run.graph, radii_at(run.graph, slice(None), radius)))


def _all_balls(run: Filtering, index: int, r: int, hover: int | None) -> Scene:
    k, alpha = run.options.k, run.options.alpha
    grown = f", once each has grown to radius {r + alpha}" if alpha else ""
    if _ran_all_rounds(run, index):
        text = f"Either way, any {k} balls of radius {r} share a vertex."
    else:
        text = f"So if a candidate outlasts k = {k} rounds, any k balls of radius r share a vertex."
    text += f" On a {run.hypothesis} graph all of them then do{grown}, so r can be accepted."
    family = all_balls(run, r + alpha)
    if family is None:
        return too_large(_TITLE, text)
    if not len(family.common) and not _ran_all_rounds(run, index):
        text += f" For r = {r} these {len(family.balls)} share none, and the candidates do run out."
        scene = Scene(f"{_TITLE} The conclusion", text)
        show_failure(scene, family, hover)
        return scene
    if not len(family.common):
        text += f" But these {len(family.balls)} share none, so this graph is not {run.hypothesis}."
        scene = Scene(f"{_TITLE} Here they are not", text)
        show_failure(scene, family, hover)
        return scene
    if alpha and (tight := all_balls(run, r)) and not len(tight.common):
        family = (
            narrowed(
                run.graph,
                radii_at(run.graph, slice(None), r + alpha),
                [(v, r + alpha) for v, _ in tight.balls],
            )
            or family
        )
        text += (
            f" Those around {chips([v for v, _ in tight.balls])} need that: at radius {r} they share no "
            "vertex."
        )
    text += f" Here they share {chips(family.common, 4)}, within {r + alpha} of every vertex."
    scene = Scene(f"{_TITLE} All balls meet", text, notices=omitted_notice(family))
    show_family(scene, family, hover)
    scene.mark(family.common, roles.IN_QUESTION, "in every ball")
    return scene
