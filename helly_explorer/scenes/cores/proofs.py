"""Why growing a core loses nothing, why the last one is the centre, and where that fails."""

from functools import partial

import numpy as np

from ...core.words import count
from ...drawing.scene import Row, Scene, Table
from ...drawing.text import chip, chips
from ...helly.families import Ball
from ...paper import steps
from .. import roles
from ..families import (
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
from ..marks import ball_name, why_they_meet
from ..run import Part
from .state import Growth, Round, show_cores


def _family(run: Growth, state: Round, j: int, radius: int, *first: Ball) -> Family | None:
    """The balls of this radius around the group of the core j, and `first`."""
    radii = radii_at(run.graph, state.members(j), radius)
    return run.once((state.number, j, radius, first), lambda: narrowed(run.graph, radii, first))


def _largest(state: Round) -> int:
    return int(np.bincount(state.group).argmax())


def proof(run: Growth, step: steps.Step) -> list[Part]:
    if isinstance(step, steps.Grow) and step.round > 1:
        return [partial(_growing, run, step.round, part) for part in range(2)]
    if isinstance(step, steps.Merge):
        last: list[Part] = [partial(_no_sooner, run)] if step.count == 1 else []
        return [partial(_meaning, run, step.round), *last, partial(_speed, run, step.round)]
    if isinstance(step, steps.Distances | steps.Done) and run.graph.n > 1:
        return [partial(_formula, run, part) for part in range(2)]
    return []


def _meaning(run: Growth, number: int, hover: int | None) -> Scene:
    state, title = run.after(number), "What is a core?"
    j = _largest(state)
    claim = f"Each vertex of a core lies in the ball of radius {number} around every vertex of its group."
    family, core = _family(run, state, j, number), state.board.core(j)
    if family is None:
        return too_large(title, claim)
    text = f"{claim} Take the group {chips(state.members(j))}. Its balls share {chips(family.common, 4)}"
    text += (
        ", which is its core."
        if len(family.common) == len(core)
        else f", but its core is only {chips(core, 4)}."
    )
    scene = Scene(title, text, notices=omitted_notice(family))
    show_family(scene, family, hover)
    scene.mark(core, roles.IN_QUESTION, "the core")
    return scene


def _growing(run: Growth, number: int, part: int, hover: int | None) -> Scene:
    old, title = run.after(number - 1), "Why is growing enough?"
    j, claim = _largest(old), f"A vertex within {number} of a whole group is in its core or next to it."
    wider, core = _family(run, old, j, number), old.board.core(j)
    if wider is None:
        return too_large(title, claim)
    outside = old.group[wider.common] != j
    x = int(wider.common[np.lexsort((outside, run.dist_to(core)[wider.common]))[-1]])
    family = _family(run, old, j, number - 1, (x, 1))
    if family is None:
        return too_large(title, claim)
    scene = Scene(title, "")
    if not len(family.common):
        scene.title += " Here it is not"
        scene.text = (
            f"{chip(x)} is within {number} of the whole group {chips(old.members(j), 4)}, yet none of its "
            f"neighbours is within {number - 1} of it all. {fails_to_meet(family)}: the graph is not Helly."
        )
        show_failure(scene, family, hover, current=x)
    elif part == 0:
        scene.title += " Balls that meet pairwise"
        scene.text = (
            f"Could growing miss a vertex that is within {number} of a whole group? {chip(x)} is within "
            f"{number} of the group {chips(old.members(j), 4)}. That group's balls of radius {number - 1} "
            f"meet each other in its core. And {ball_name(x, 1)} meets each of them, since {chip(x)} misses "
            "none by more than one step."
        )
        scene.notices += omitted_notice(family)
        scene.mark(old.members(j), roles.NEIGHBOUR, "in the group")
        show_family(scene, family, hover, current=x)
        scene.mark(core, roles.IN_QUESTION, "the core")
    else:
        scene.title += " The vertex that they share"
        scene.text = f"{why_they_meet(run)}: {chips(family.common, 4)}. "
        if np.isin(family.common, core).any():
            scene.text += (
                f"That is in the core, and in {ball_name(x, 1)}. So growing the core by one step reaches "
                f"{chip(x)}."
            )
        else:
            scene.text += "That belongs in the core, but an earlier round lost it."
        show_family(scene, family, hover, current=x)
        scene.mark(family.common, roles.IN_QUESTION, "in all the balls")
    scene.mark(x, roles.CURRENT, f"within {number} of the group")
    return scene


def _no_sooner(run: Growth, hover: int | None) -> Scene:
    r, title = run.last, "Why is it the centre?"
    text = (
        f"One round ago there were {count(run.after(r - 1).board.count, 'core')} with no vertex in common. "
    )
    family = run.once("sooner", lambda: narrowed(run.graph, radii_at(run.graph, slice(None), r - 1)))
    if family is None:
        return too_large(title, f"{text}On a Helly graph no vertex is then within {r - 1} of all others.")
    if len(family.common):
        text += (
            f"Yet {chips(family.common, 4)} would have done, within {r - 1} of every vertex. The cores had "
            "lost that."
        )
        scene = Scene("Why is it not the centre?", text)
        scene.mark(family.common, roles.ANSWER, f"within {r - 1} of all")
        return scene
    text += (
        f"A vertex within {r - 1} of everything would lie in every ball of that radius, but these "
        f"{len(family.balls)} share none. So the radius is {r}, and the vertices of the last core are "
        "central."
    )
    scene = Scene(title, text)
    show_failure(scene, family, hover)
    return scene


def _speed(run: Growth, number: int, _: int | None) -> Scene:
    counts = [step.count for step in run.trace if isinstance(step, steps.Cores | steps.Merge)]
    scene = Scene(
        "Why is it fast?",
        "Cores never overlap, so a round reads each edge at most twice. A core that goes t rounds without "
        "merging holds more than t vertices, so there is room for at most n/t such cores. Hence about √n "
        "rounds leave about √n cores. The library stops there and runs one BFS from each, for O(m√n) in "
        "all. This run goes on to one core.",
    )
    scene.table = Table(
        "",
        ["after", "cores"],
        number + 1,
        lambda i: Row([f"round {i}", f"{counts[i]:,}"], "now" if i == number else ""),
    )
    show_cores(scene, run.after(number).board.owner, run.after(number).colours)
    return scene


def _formula(run: Growth, part: int, hover: int | None) -> Scene:
    r, x, title = run.last, int(run.to_centre.argmax()), "Why does the distance give the eccentricity?"
    e, d = int(run.dist(x).max()), int(run.to_centre[x])
    reach, claim = (
        max(0, e - r),
        f"By way of the core, {chip(x)} is within {d} + {r} of everything. Could it do better?",
    )
    family = _family(run, run.after(r), 0, r, (x, reach))
    if family is None:
        return too_large(title, claim)
    scene = Scene(title, "", notices=omitted_notice(family))
    show_family(scene, family, hover, current=x)
    if part == 0:
        scene.text = (
            f"{claim} Whatever its eccentricity e is, its ball of radius e − {r} meets every ball of radius "
            f"{r}. And those meet each other in the core."
        )
        scene.working = [f"e({chip(x)}) = {e}, so take {ball_name(x, reach)}"]
    elif len(family.common):
        scene.text = (
            f"{why_they_meet(run)}: {chips(family.common, 4)}. Such a vertex is within {r} of everything, "
            f"and within {reach} of {chip(x)}."
        )
        if run.facts.helly:
            scene.text += (
                f" So the core is no farther than e − {r} from {chip(x)}, and no shorter way exists."
            )
        scene.mark(family.common, roles.IN_QUESTION, "in all the balls")
    else:
        scene.text = f"{fails_to_meet(family)}: the graph is not Helly."
        scene.table = family_table(family)
    scene.mark(x, roles.CURRENT, "any vertex")
    return scene


def cause(run: Growth, x: int) -> Family | None:
    """Balls that meet pairwise and share no vertex, given a vertex whose value came out too high.

    Some core is then too far from x. Either the balls that should bring it nearer fail to meet, or they share
    a vertex that the core lacks. That vertex was lost in an earlier round, to which the same applies.
    """
    e = int(run.dist(x).max())
    number = min(e, run.last)
    reach, among = e - number, np.arange(run.after(number).board.count)
    while True:
        state = run.after(number)
        reached = state.board.owner[run.dist(x) <= reach]
        j = int(np.setdiff1d(among, reached)[0])
        family = _family(run, state, j, number, (x, reach))
        if family is None or not len(family.common):
            return family
        x, reach, number, among = (
            int(family.common[0]),
            1,
            number - 1,
            np.flatnonzero(state.board.landed == j),
        )
