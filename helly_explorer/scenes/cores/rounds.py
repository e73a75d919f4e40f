"""The scene of each step of grow-and-merge up to the last, and a merge one core at a time."""

from functools import partial

import numpy as np

from ...core.words import count
from ...drawing.scene import ByLevels, Motion, Notice, Scene
from ...drawing.text import chip, chips
from ...paper import steps
from ...paper.cores import next_board
from .. import roles
from ..facts import HOPS
from ..families import MOST_OVERLAPPING
from ..marks import (
    BALL_MEANS,
    HELLY_MEANS,
    MOST_REGIONS,
    agree,
    costs_set_aside,
    distance,
    path_down,
    show_heights,
)
from ..playable import Part
from .state import Growth, Round, cores_table, hovered_core, show_cores, show_group

#: A merge shows the turns of so many cores.
_MOST_TURNS = 30


def opening(run: Growth) -> Scene:
    v = int(run.dist(0).argmax())
    far = int(run.dist(v).argmax())
    scene = Scene(
        "The question: what is every eccentricity?",
        "The eccentricity of a vertex is its distance to the farthest vertex. We could run a BFS "
        "from every vertex. On a Helly graph it is enough to find the centre, which is all the vertices of "
        "least eccentricity. The other eccentricities follow from it.",
        working=[f"e({chip(v)}) = {distance(v, far, run.dist(v)[far])}"],
        notices=[Notice(f"{BALL_MEANS} {HELLY_MEANS}"), *costs_set_aside(run)],
        focus=[v],
    )
    scene.walk(path_down(run.graph, run.dist(v), far), roles.PATH, "a shortest path")
    scene.annotate(range(run.graph.n), lambda w: f"e={run.dist(v)[far]}" if w == v else "?", "")
    scene.mark(far, roles.FAR, "a farthest vertex")
    scene.mark(v, roles.CURRENT, "an example")
    return scene


def board_scene(run: Growth, step: steps.OnBoard, hover: int | None) -> Scene:
    state = run.after(step.round - 1 if isinstance(step, steps.Grow) else step.round)
    j = hovered_core(state, hover)
    scene = Scene(
        "", "", table=cores_table(run, state, "A core"), focus=state.board.core(j or 0)[:1].tolist()
    )
    if isinstance(step, steps.Grow):
        _grow(scene, run, state, j)
        return scene
    if isinstance(step, steps.Merge):
        _merge(scene, run, state)
        scene.notices.append(Notice("Point at a row to see a core with its group."))
    else:
        scene.title, scene.table = "The start · Every vertex is a core", None
        scene.text = (
            "Put a ball around every vertex, and grow them all by one step each round. When they first "
            "share some vertices, those are the centre. Storing every ball would be slow. So the vertices "
            "form groups, and a group stores only the vertices that all its balls share, called its core. "
            "At first each vertex is its own group and its own core."
        )
    if j is None:
        show_cores(scene, state.board.owner, state.colours)
    else:
        show_group(scene, state, j)
    return scene


def _grow(scene: Scene, run: Growth, old: Round, hovered: int | None) -> None:
    i, board = old.number + 1, old.board
    landed = run.after(i).board.landed
    shown = list(range(board.count))
    if hovered is not None:
        shown = [hovered]
    elif board.count > MOST_OVERLAPPING:
        shown = np.flatnonzero(landed == np.bincount(landed).argmax())[:3].tolist()
    scene.title = f"Round {i} · Growing"
    scene.table = cores_table(run, old, "Before it grows, a core")
    scene.text = (
        f"Every ball's radius goes from {i - 1} to {i}, so each of the {count(board.count, 'core')} takes "
        "in all its neighbours. "
    )
    if run.facts.helly:
        scene.text += "On a Helly graph, the grown core is exactly what its group's larger balls share."
    else:
        scene.text += (
            f"Its group's larger balls share all those. They may share more, since {run.facts.doubt}."
        )
    if len(shown) < board.count and hovered is None:
        scene.notices.append(
            Notice(f"The picture grows only {count(len(shown), 'core')}. Point at a row to grow another.")
        )
    colours = old.colours
    if board.count > MOST_REGIONS or (colours[shown] < 0).any():
        colours = np.full(board.count, -1)
        colours[shown] = np.arange(len(shown))
    classes = np.where(board.owner >= 0, colours[board.owner], -1)
    scene.mark((board.owner >= 0) & (classes < 0), roles.NEIGHBOUR, "in another core")
    scene.tint(classes, roles.SETS, "a core before it grows")
    for j in shown:
        scene.outline(run.grown(board.core(j)), roles.SETS[colours[j]], "a core with its neighbours")
    scene.focus = board.core(shown[0])[:1].tolist()


def _merge(scene: Scene, run: Growth, state: Round) -> None:
    before, now, i = len(state.board.landed), state.board.count, state.number
    scene.title = f"Round {i} · Merging"
    if now == before:
        scene.text = f"No two grown cores overlap, so none of the {now:,} merge."
    else:
        scene.text = (
            "A grown core that overlaps an earlier one merges with it, and their groups join. The new core "
            "is the overlap, because that is what the balls of both groups share. Of "
            f"{count(before, 'core')}, {now:,} {'is' if now == 1 else 'are'} left."
        )
    if now == 1:
        core = state.board.core(0)
        scene.text += (
            f" Its group is the whole graph, so {chips(core, 4)} {agree(core, 'is', 'are')} within "
            f"{count(i, 'step')} of every vertex."
        )


def inner_steps(run: Growth, step: steps.Merge) -> list[Part]:
    turns = run.after(step.round - 1).board.count
    return [partial(_turn, run, step.round, j) for j in range(min(turns, _MOST_TURNS))]


def _turn(run: Growth, number: int, j: int, _: int | None) -> Scene:
    old, new = run.after(number - 1), run.after(number)
    before, after = (next_board(run.graph, old.board, upto) for upto in (j, j + 1))
    core, landed = old.board.core(j), int(after.landed[j])
    grown = run.grown(core)
    scene = Scene(f"Round {number} · Core {j + 1:,} of {old.board.count:,}", "", focus=core[:1].tolist())
    scene.text = "The cores take turns to become the round's new cores. " if j == 0 else ""
    colours = new.colours if new.board.count <= MOST_REGIONS else np.arange(after.count)
    scene.text += f"The core {chips(core, 3)} grows to {count(int(grown.sum()), 'vertex')}. "
    if landed == before.count:
        scene.text += "It overlaps no new core, so it becomes a new core as it is."
    else:
        met, overlap = before.core(landed), after.core(landed)
        if len(overlap) == len(met):
            scene.text += (
                f"It holds all of the new core {chips(met, 3)}. They merge, and that core stays the same."
            )
        else:
            scene.text += (
                f"It overlaps a new core of {count(len(met), 'vertex')}. They merge, and that core shrinks "
                f"to the overlap: {chips(overlap, 4)}."
            )
            colour = roles.own_colour(int(colours[landed]))
            scene.outline(met, colour, "the new core before it shrank", dashed=True)
        if len(np.unique(before.owner[grown & (before.owner >= 0)])) > 1:
            scene.text += (
                " It overlaps others too, but it merges with only one, so that no core becomes empty."
            )
    show_cores(scene, after.owner, colours)
    scene.outline(grown, roles.NEUTRAL, "grown", label="grown", dashed=True)
    scene.mark(core, roles.IN_QUESTION, "the core whose turn it is")
    scene.working = [f"New cores so far: {after.count:,}"]
    if j + 1 == _MOST_TURNS < old.board.count:
        scene.notices.append(Notice("The rest take their turns in the same way."))
    return scene


def show_landscape(scene: Scene, run: Growth) -> None:
    """The values that the run found, rising from the last core."""
    core, dist = run.after(run.last).board.core(0), run.to_centre
    show_heights(scene, run.graph, (dist + run.last).tolist(), HOPS)
    scene.outline(core, roles.GOOD, "the last core")
    scene.levels = ByLevels("the last core", lambda: (dist, np.full(run.graph.n, -1, dtype=np.int32)))
    scene.focus = core[:1].tolist()


def distances_scene(run: Growth) -> Scene:
    r, dist = run.last, run.to_centre
    x = int(dist.argmax())
    scene = Scene(
        "The landscape",
        f"One BFS starts from the whole last core at once. {chip(x)} is {count(int(dist[x]), 'step')} from "
        f"the core, and the core is within {count(r, 'step')} of every vertex. So no vertex is more than "
        f"{count(r + int(dist[x]), 'step')} from {chip(x)}. ",
        notices=costs_set_aside(run),
    )
    if run.facts.helly:
        scene.text += (
            "On a Helly graph, that is exactly its eccentricity, and the same sum works for every vertex."
        )
    else:
        scene.text += f"Its eccentricity may be less than that, since {run.facts.doubt}."
    relation = "=" if run.facts.helly else "≤"
    scene.working = [f"e({chip(x)}) {relation} {r} (rounds) + {dist[x]} (to the core) = {r + dist[x]}"]
    show_landscape(scene, run)
    scene.notes = {v: note.replace("=", relation) for v, note in scene.notes.items()}
    scene.walk(path_down(run.graph, dist, x), roles.PATH, "a shortest path to the core")
    scene.motion = Motion("spread", dist)
    return scene
