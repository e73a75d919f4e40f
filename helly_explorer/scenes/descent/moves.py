"""The scene of each step from the first BFS to the last tie."""

import numpy as np

from ...core.words import number
from ...drawing.scene import Motion, Notice, Row, Scene, Table
from ...drawing.text import chip, chips
from ...paper import steps
from .. import roles
from ..marks import agree, show_search
from .comparing import comparison_scene, hovered_neighbour, q_table, show_behind
from .gates import GATES, PSEUDO_GATES, gates_scene
from .state import Descent, show_current, show_far_sets, show_trail


def move_scene(run: Descent, index: int, step: steps.At, hover: int | None) -> Scene:
    v, move = run.at(step), f"Move {step.phase}"
    match step:
        case steps.Levels():
            scene = levels_scene(run, v, f"{move} · BFS levels")
        case steps.FarSets():
            scene = _far_sets(run, v, f"{move} · The sets A and B")
        case steps.Gates():
            scene = gates_scene(run, v, GATES, f"{move} · Gates", hover)
        case steps.PseudoGates():
            scene = gates_scene(run, v, PSEUDO_GATES, f"{move} · Pseudo-gates", hover)
        case steps.Compare():
            scene = comparison_scene(run, v, f"{move} · Judging the neighbours", hover)
        case steps.Move():
            scene = _move(run, index, f"{move} · The move")
        case steps.Ties():
            scene = _ties(run, index, step, hover)
        case _:
            scene = _stop(run, step, hover)
    if isinstance(step, steps.Levels | steps.Move | steps.Stop):
        show_trail(scene, run, index)
    return show_current(scene, v)


def levels_scene(run: Descent, v: int, title: str) -> Scene:
    dist, neighbours = run.dist(v), run.graph.neighbours(v)
    scene = run.scene_at(
        v,
        title,
        f"One BFS from {chip(v)} sorts the vertices into levels 0 to {dist.max()} by distance. "
        f"The search can move to any vertex on level 1: {chips(neighbours)}. The next steps judge all those "
        "moves without another BFS.",
    )
    show_search(scene, run, v)
    scene.mark(neighbours, roles.NEIGHBOUR, "neighbour of v")
    scene.annotate(np.flatnonzero(dist), lambda w: f"d={dist[w]}", "level")
    return scene


def _far_sets(run: Descent, v: int, title: str) -> Scene:
    survey, weights, value = run.survey(v), run.graph.weights, run.amount(run.value(v))
    a, b = (np.flatnonzero(mask) for mask in survey.far_sets)
    measure = "distance" if weights.unit else "cost × distance"
    scene = run.scene_at(
        v,
        title,
        f"Set A holds the vertices whose {measure} from {chip(v)} is {value}. To beat {run.equation(v)}, a "
        f"move must get nearer to all of them. Set B holds those that would reach {value} or more if they "
        "were one step farther, so it includes A. The move must get no farther from any of those.",
    )
    for name, some in (("A", a), ("B", np.setdiff1d(b, a))):
        for w in some[:1].tolist():
            cost, d = int(weights.values[w]), int(survey.dist[w])
            length = str(d) if name == "A" else f"({d} + 1)"
            reached = run.amount(cost * (d + (name == "B")))
            worked = f"{run.amount(cost)} × {length} = {reached}"
            if weights.unit:
                worked = f"its distance is {d}" + f", and {d} + 1 = {reached}" * (name == "B")
            scene.working.append(f"{chip(w)} is in {name}: {worked}")
    show_far_sets(scene, run, v)
    scene.mark(survey.neighbours, roles.NEIGHBOUR, "neighbour of v")
    if weights.unit:
        scene.annotate(b, lambda w: f"d={survey.dist[w]}", measure)
    else:
        scene.annotate(b, lambda w: f"{run.amount(weights.values[w])}×{survey.dist[w]}", measure)
    rows = [Row([f"set {name}", f"{len(some):,}", chips(some, 6)]) for name, some in (("A", a), ("B", b))]
    scene.table = Table.of("", ["", "size", "members"], rows)
    return scene


def _move(run: Descent, index: int, title: str) -> Scene:
    visits = [step for step in run.trace[: index + 1] if isinstance(step, steps.Start | steps.Move)]
    trail, values = [run.at(step) for step in visits], [step.value for step in visits]
    scene = run.scene_at(
        trail[-1],
        title,
        f"The search moves from {chip(trail[-2])} to {chip(trail[-1])}. "
        f"The {run.noun} falls from {number(values[-2])} to {number(values[-1])}.",
    )
    scene.annotate(trail, lambda v: run.tag(values[trail.index(v)]), run.noun)
    scene.motion = Motion("travel", np.array(trail[-2:]))

    def row(i: int) -> Row:
        when = f"move {i}" if i else "start"
        return Row([when, chip(trail[i]), number(values[i])], "now" if i == len(trail) - 1 else "")

    scene.table = Table("", ["", "vertex", run.noun], len(trail), row)
    return scene


def _judged(run: Descent, v: int, title: str, hover: int | None) -> Scene:
    scene = run.scene_at(v, title)
    scene.table = q_table(run, v)
    if (u := hovered_neighbour(run, v, hover)) is not None:
        show_behind(scene, run, v, u)
    else:
        scene.mark(run.graph.neighbours(v), roles.NEIGHBOUR, "neighbour of v")
    return scene


def _stop(run: Descent, step: steps.At, hover: int | None) -> Scene:
    v, title = run.at(step), "The search stops"
    if step.value == 0:
        scene = run.scene_at(v, title, f"The {run.noun} of {chip(v)} is 0, and nothing can beat that.")
    elif run.facts.helly:
        scene = _judged(run, v, title, hover)
        scene.text = (
            f"No neighbour beats {run.equation(v)}. On a Helly graph, that means that no vertex at all "
            f"beats it, so {chip(v)} is {run.algorithm.objective.optimum}."
        )
    else:
        scene = _judged(run, v, title, hover)
        scene.text = (
            f"No neighbour passes the test, so the search stops at {run.equation(v)}. "
            f"Another vertex may still be better, since {run.facts.doubt}."
        )
    scene.annotate([v], lambda _: run.tag(step.value), run.noun)
    return scene


def _ties(run: Descent, index: int, step: steps.Ties, hover: int | None) -> Scene:
    v, found = run.at(step), run.positions(step.found)
    so_far = [s for s in run.trace[run.span(index).start : index + 1] if isinstance(s, steps.Ties)]
    scene = _judged(run, v, "Collecting the medians", hover)
    if hover is None:
        tied = run.positions([so_far[0].vertex, *(u for s in so_far for u in s.found)])
        scene.mark([u for u in tied if u != v], roles.BETTER, "counted as tied")
    if found:
        scene.text = (
            f"For {chips(found)}, q− equals q+: as much comes nearer as ends up farther. So the search "
            f"counts {agree(found, 'it', 'them')} as tied with {chip(v)}. "
        )
    else:
        new = "new neighbour" if len(so_far) > 1 else "neighbour"
        scene.text = f"A neighbour ties with {chip(v)} if its q− equals its q+. No {new} does. "
    audit = run.audit(v)
    if audit and found:
        true = dict(zip(run.graph.neighbours(v).tolist(), audit.values.tolist(), strict=True))
        if untied := [u for u in found if true[u] != run.value(v)]:
            text = (
                f"That is wrong for {chips(untied, 4)}, whose true "
                f"{agree(untied, 'total distance is', 'total distances are')} less."
            )
            scene.notices.append(Notice(text, "bad"))
    if not np.all(run.graph.weights.values):
        scene.text += (
            "Some cost is 0, so the medians need not be adjacent. The search also tries the neighbours of "
            "each vertex that ties."
        )
    elif run.facts.helly:
        scene.text += (
            "On a Helly graph with positive costs the medians are a clique: each two are adjacent. So "
            "there are no others."
        )
    else:
        scene.text += f"The search looks no farther. It may miss a median, since {run.facts.doubt}."
    return scene
