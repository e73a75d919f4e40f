"""Scenes of the search for the centre or the medians, up to its last step."""

import math

import numpy as np

from ..core.graph import Ints
from ..core.words import count, number
from ..drawing import style
from ..drawing.scene import Action, Notice, Row, Scene, Table, path_down
from ..kernels.search import distances
from ..paper import steps
from .local_step import q_table, show_behind, show_comparison, show_far_sets, show_representatives
from .run import Run


def descent_scene(run: Run, index: int, hover: int | None) -> Scene:
    step = run.trace[index]
    if step.phase == 0:
        return _start(run, index)
    assert isinstance(step, steps.At)
    v, value = run.at(step), number(step.value)
    scene = Scene(f"Move {step.phase} · {_TITLES[step.kind]}", "", focus=[v])
    show_trail(scene, run, index)
    match step:
        case steps.Levels():
            show_levels(scene, run, v)
        case steps.FarSets():
            _far_sets(scene, run, v, value)
        case steps.Gates() | steps.PseudoGates():
            show_representatives(scene, run, v, isinstance(step, steps.PseudoGates), hover)
        case steps.Compare():
            show_comparison(scene, run, v, hover)
        case steps.Move():
            _move(scene, run, index)
        case steps.Stop():
            scene.title = "The search stops"
            _stop(scene, run, step, hover)
        case steps.Ties():
            scene.title = "Collecting the medians"
            _ties(scene, run, index, step, hover)
    scene.mark(v, style.CURRENT, "current vertex v")
    return scene


_TITLES = {
    "levels": "BFS levels",
    "far_sets": "The sets A and B",
    "gates": "Gates",
    "pseudo_gates": "Pseudo-gates",
    "compare": "Judging the neighbours",
    "move": "The move",
    "stop": "",
    "ties": "",
}


def show_trail(scene: Scene, run: Run, index: int) -> None:
    trail = run.trail(index)
    scene.mark(trail[:-1], style.VISITED)
    scene.walk(trail, style.TRAIL, "moves so far")


def _shade_levels(scene: Scene, run: Run, v: int, dist: Ints) -> None:
    scene.shade(dist, style.LEVELS, f"near to far from {run.name(v)}")


def show_levels(scene: Scene, run: Run, v: int) -> None:
    survey = run.survey(v)
    dist, sizes = survey.dist, np.bincount(survey.dist)
    _shade_levels(scene, run, v, dist)
    scene.mark(survey.neighbours, style.NEIGHBOUR, "in N[v]")
    scene.annotate(range(run.graph.n), dist.__getitem__, "level")
    scene.text = (
        f"One BFS from {run.name(v)} sorts the vertices into levels 0 to {len(sizes) - 1} by distance. "
        f"Level 1 holds the possible moves: {run.names(survey.neighbours)}."
    )


def _start(run: Run, index: int) -> Scene:
    trace, graph, step = run.trace, run.graph, run.trace[index]
    scene = Scene("The start", "")
    if not isinstance(trace[0], steps.Sample):
        assert isinstance(step, steps.Start)
        scene.focus = [run.at(step)]
        scene.mark(scene.focus, style.CURRENT, "the start")
        scene.text = (
            f"The search starts at {run.name(run.at(step))}, as chosen, so no sample is drawn. "
            f"Its {run.noun} is {number(step.value)}."
        )
        scene.notices.append(Notice("", actions=[Action("Use a sampled start", "set_start", (None,))]))
        return scene
    sample = run.positions(trace[0].vertices)
    values = {run.at(s): s.value for s in trace[: index + 1] if isinstance(s, steps.Evaluate)}
    best = min(values, key=values.__getitem__, default=None)
    v = run.at(step) if isinstance(step, steps.At) else None
    scene.focus = sample[:1] if v is None else [v]
    if v is None:
        scene.title = "The start · A random sample"
        scene.text = (
            f"To find a good start, the search draws {len(sample):,} of the graph's "
            f"{count(graph.n, 'vertex')} at random: {run.names(sample)}. "
            f"The paper draws about √n ≈ {round(math.sqrt(graph.n)):,}."
        )
    elif isinstance(step, steps.Evaluate):
        scene.title = "The start · Measuring the sample"
        dist = distances(graph, v)
        _shade_levels(scene, run, v, dist)
        scene.text = f"One BFS from {run.name(v)} gives its {run.noun}, {number(values[v])}"
        if run.central and values[v]:
            worst = int((graph.weights.values * dist).argmax())
            scene.walk(path_down(graph, dist, worst), style.PATH, "path to the worst served")
            scene.text += f": {'the' if graph.weights.unit else 'cost times'} distance to {run.name(worst)}"
        assert best is not None
        standing = f"It does not beat {run.name(best)}, which has {number(values[best])}."
        scene.text += ". " + ("That is the best so far." if best == v else standing)
    else:
        scene.title = "The start · The winner"
        scene.text = (
            f"{run.name(v)} has the least {run.noun} in the sample, {number(values[v])}. "
            "The local search starts there."
        )
    scene.mark(sample, style.SAMPLED, "sampled")
    scene.annotate(values, lambda s: number(values[s]), run.noun)
    if v is not None:
        scene.mark(v, style.CURRENT, "the start" if isinstance(step, steps.Start) else "being measured")

    def row(i: int) -> Row:
        s = sample[i]
        return Row(
            [run.name(s), number(values[s]) if s in values else "?", "best" * (s == best)],
            "good" * (s == best),
        )

    scene.table = Table("", ["sampled", run.noun, ""], len(sample), row)
    return scene


def _far_sets(scene: Scene, run: Run, v: int, value: str) -> None:
    survey, weights = run.survey(v), run.graph.weights
    a, b = (np.flatnonzero(mask) for mask in survey.far_sets)
    show_far_sets(scene, run, v)
    scene.mark(survey.neighbours, style.NEIGHBOUR, "neighbour of v")
    measure = "distance" if weights.unit else "cost × distance"
    scene.annotate(b, lambda w: run.amount(weights.values[w] * int(survey.dist[w])), measure)
    scene.text = (
        f"To beat eccentricity {value}, a move must get nearer to all of A, whose {measure} from "
        f"{run.name(v)} is {value}. It must not step away from any of B, "
        f"where one more step would reach {value}."
    )
    rows = [Row([name, f"{len(members):,}", run.names(members, 8)]) for name, members in (("A", a), ("B", b))]
    scene.table = Table.of("", ["set", "size", "members"], rows)


def _move(scene: Scene, run: Run, index: int) -> None:
    visits = [step for step in run.trace[: index + 1] if isinstance(step, steps.Start | steps.Move)]
    before, after = visits[-2:]
    values = {run.at(step): number(step.value) for step in visits}
    scene.annotate(values, values.__getitem__, run.noun)
    scene.text = (
        f"The search moves from {run.name(run.at(before))} to {run.name(run.at(after))}. "
        f"The {run.noun} falls from {number(before.value)} to {number(after.value)}."
    )
    trail = list(values)

    def row(i: int) -> Row:
        return Row([str(i or "start"), run.name(trail[i]), values[trail[i]]], "now" * (i == len(trail) - 1))

    scene.table = Table("", ["move", "vertex", run.noun], len(trail), row)


def _stop(scene: Scene, run: Run, step: steps.Stop, hover: int | None) -> None:
    v = run.at(step)
    here, value = run.name(v), number(step.value)
    scene.annotate([v], lambda _: value, run.noun)
    if step.value == 0:
        scene.text = f"The {run.noun} of {here} is 0, and nothing can beat that."
        return
    _neighbours_judged(scene, run, v, hover)
    if run.facts.helly:
        scene.text = (
            f"No neighbour of {here} has {run.noun} below {value}. On a Helly graph every local minimum "
            f"is global, so {here} is {'central' if run.central else 'a median'}."
        )
    else:
        scene.text = (
            f"No neighbour of {here} passes the test, so the search stops at {run.noun} {value}. "
            f"That need not be the least, since {run.facts.doubt}."
        )


def _neighbours_judged(scene: Scene, run: Run, v: int, hover: int | None) -> None:
    scene.table = q_table(run, v)
    if hover is not None and run.survey(v).dist[hover] == 1:
        show_behind(scene, run, v, hover)
    else:
        scene.mark(run.survey(v).neighbours, style.NEIGHBOUR, "neighbour of v")


def _ties(scene: Scene, run: Run, index: int, step: steps.Ties, hover: int | None) -> None:
    v, found = run.at(step), run.positions(step.found)
    so_far = [s for s in run.trace[run.span(index).start : index + 1] if isinstance(s, steps.Ties)]
    _neighbours_judged(scene, run, v, hover)
    if hover is None:
        tied = run.positions([so_far[0].vertex, *(u for s in so_far for u in s.found)])
        scene.mark([u for u in tied if u != v], style.BETTER, "counted as tied")
    new = " new" * (len(so_far) > 1)
    scene.text = (
        f"q− = q+ at {run.names(found)}, which the algorithm counts as a tie with {run.name(v)}. "
        if found
        else f"No{new} neighbour of {run.name(v)} has q− = q+, so none is added. "
    )
    audit = run.audit(v)
    if audit and len(untied := np.intersect1d(found, audit.better)):
        text = f"That is wrong for {run.names(untied, 4)}, whose true total distance is less."
        scene.notices.append(Notice(text, "bad"))
    if not np.all(run.graph.weights.values):
        scene.text += (
            "With a zero cost the medians need not be a clique, so each tie's neighbours are tried too."
        )
    elif run.facts.helly:
        scene.text += "On a Helly graph with positive costs the medians are a clique, so there are no others."
    else:
        scene.text += f"The algorithm looks no farther, though {run.facts.doubt}."
