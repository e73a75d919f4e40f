"""Why k rounds are enough: the far sets are disjoint, so any k balls share a pivot or a candidate."""

from functools import partial

import numpy as np
from numpy.typing import NDArray

from ...drawing.scene import Scene
from ...drawing.text import chip, chips
from ...paper import steps
from .. import roles
from ..families import Family, narrowed, omitted_notice, radii_at, show_failure, show_family, too_large
from ..marks import indexed
from ..run import Part
from .state import Filtering

_TITLE = "Why are k rounds enough?"


def rounds_proof(run: Filtering, index: int, r: int) -> list[Part]:
    """For a verdict after k full rounds."""
    return [partial(part, run, index, r) for part in (disjoint, _one_set_missed, _one_from_each, _all_balls)]


def _rounds(run: Filtering, index: int, r: int) -> list[tuple[int, NDArray[np.intp]]]:
    """The pivot and the far set of each round so far."""
    pivots = [run.at(step) for step in run.so_far(index) if isinstance(step, steps.FarSet)]
    return [(pivot, np.flatnonzero(run.dist(pivot) > r)) for pivot in pivots]


def disjoint(run: Filtering, index: int, r: int, _: int | None) -> Scene:
    rounds, k = _rounds(run, index, r), run.options.k
    scene = Scene(
        f"{_TITLE} Far sets never overlap",
        f"After a round, every candidate is within {r} of that round's far set. Each later pivot is a "
        f"candidate, so it misses none of those vertices again. Thus {k} rounds make {k} far sets with no "
        f"vertex in common, and any {k} vertices either avoid one of them or have exactly one in each.",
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
    return scene


def _balls_round(run: Filtering, centres: list[int], r: int, scene: Scene, hover: int | None) -> None:
    show_family(scene, Family.of(run.graph, [(v, r) for v in centres]), hover)


def _one_set_missed(run: Filtering, index: int, r: int, hover: int | None) -> Scene:
    (pivot, _), *later = _rounds(run, index, r)
    dist = run.dist(pivot)
    centres = [int(far[0]) for _, far in later]
    spare = np.setdiff1d(np.flatnonzero(dist <= r), centres)
    centres.append(int(spare[np.lexsort((run.dist(centres[0])[spare], dist[spare]))[-1]]))
    scene = Scene(
        f"{_TITLE} If they avoid a far set",
        f"Take any {len(centres)} vertices that avoid some far set, as {chips(centres)} avoid "
        f"{indexed('S', 1)}. Then that round's pivot is within {r} of them all, so their balls share it: "
        f"{chip(pivot)}.",
    )
    _balls_round(run, centres, r, scene, hover)
    scene.mark(pivot, roles.IN_QUESTION, f"pivot {indexed('c', 1)}, in all these balls")
    return scene


def _one_from_each(run: Filtering, index: int, r: int, hover: int | None) -> Scene:
    centres = [int(far[0]) for _, far in _rounds(run, index, r)]
    left = np.flatnonzero(run.removal(index) > index)
    scene = Scene(
        f"{_TITLE} If they have one in each",
        f"Otherwise there is one in each far set, like {chips(centres)}. The rounds filtered by all those "
        f"balls, so they share every candidate that is left: {chips(left, 4)}.",
    )
    _balls_round(run, centres, r, scene, hover)
    scene.mark(left, roles.IN_QUESTION, "a candidate, in all these balls")
    return scene


def all_balls(run: Filtering, radius: int) -> Family | None:
    """A few balls that share the same vertices as all balls of this radius."""
    return run.once(("all", radius), lambda: narrowed(run.graph, radii_at(run.graph, slice(None), radius)))


def _all_balls(run: Filtering, index: int, r: int, hover: int | None) -> Scene:
    k, alpha = run.options.k, run.options.alpha
    grown = f", once each has grown to radius {r + alpha}" if alpha else ""
    text = (
        f"Either way, any {k} balls of radius {r} share a vertex. On a {run.hypothesis} graph all of them "
        f"then do{grown}."
    )
    family = all_balls(run, r + alpha)
    if family is None:
        return too_large(_TITLE, text)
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
