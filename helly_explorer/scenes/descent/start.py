"""Before the first move: the question, the sample, and why a sample shortens the descent."""

import math

import numpy as np

from ...core.words import count, number
from ...drawing.scene import Action, Notice, Row, Scene, Table
from ...drawing.text import chip, chips
from ...paper import steps
from .. import roles
from ..marks import agree, distance, path_down, show_search
from ..run import Part
from .state import Descent

_MOST_TERMS = 7


def opening(run: Descent) -> Scene:
    graph, v = run.graph, int(run.dist(0).argmax())
    scaled = "" if graph.weights.unit else ", each multiplied by the cost at its far end"
    if run.central:
        title = "The question: where is the centre?"
        what = (
            "its distance to the farthest vertex" if not scaled else f"the greatest of its distances{scaled}"
        )
        text = f"The eccentricity of a vertex is {what}. Which vertex has the least?"
    else:
        title = "The question: where are the medians?"
        text = (
            f"The total distance of a vertex adds up all its distances{scaled}. Which vertices have the "
            "least?"
        )
    text += " Brute force runs a BFS from every vertex. On a Helly graph it is enough to walk downhill."
    scene = Scene(title, text, focus=[v])
    _show_value(scene, run, v)
    scene.mark(v, roles.CURRENT, "one vertex, measured")
    return scene


def _show_value(scene: Scene, run: Descent, v: int) -> None:
    """How one BFS from v gives its value."""
    graph, dist, cost = run.graph, run.dist(v), run.graph.weights.values
    show_search(scene, run, v)
    name, value = f"{run.algorithm.objective.symbol}({chip(v)})", run.amount(run.value(v))
    if not run.value(v):
        scene.working = [f"{name} = 0"]
    elif run.central:
        worst = int((cost * dist).argmax())
        scene.walk(path_down(graph, dist, worst), roles.PATH, "a shortest path")
        scene.mark(
            worst, roles.FAR, "a farthest vertex" if graph.weights.unit else "greatest cost × distance"
        )
        scene.working = [f"{name} = {distance(v, worst, dist[worst])}"]
        if not graph.weights.unit:
            scene.working = [
                distance(v, worst, dist[worst]),
                f"{name} = {run.amount(cost[worst])} (the cost of {chip(worst)}) × {dist[worst]} = {value}",
            ]
    else:
        depth = int(dist.max())
        levels = range(1, depth + 1) if depth <= _MOST_TERMS else [1, 2, 3, None, depth]
        terms = [f"{run.amount(cost[dist == d].sum())}×{d}" if d else "…" for d in levels]
        what = "vertices" if graph.weights.unit else "cost"
        scene.working = [f"Level by level, {what} × distance:", f"{name} = {' + '.join(terms)} = {value}"]
        scene.annotate(np.flatnonzero(dist), lambda w: f"d={dist[w]}", f"distance from {chip(v)}")


def start_scene(run: Descent, index: int) -> Scene:
    trace, graph, step = run.trace, run.graph, run.trace[index]
    if not isinstance(trace[0], steps.Sample):
        v = run.at(step)
        scene = run.scene_at(
            v, "The start", f"The search starts at {chip(v)}, as chosen, so no sample is drawn."
        )
        _show_value(scene, run, v)
        scene.mark(v, roles.CURRENT, "the start")
        scene.notices.append(Notice("", actions=[Action("Use a sampled start", "set_start", (None,))]))
        return scene
    sample = run.positions(trace[0].vertices)
    values = {run.at(s): s.value for s in trace[: index + 1] if isinstance(s, steps.Evaluate)}
    best = min(values, key=values.__getitem__, default=sample[0])
    if isinstance(step, steps.Sample):
        text = (
            f"A good start makes a short walk. So the search draws {len(sample):,} of the graph's "
            f"{count(graph.n, 'vertex')} at random: {chips(sample)}. "
            f"The paper would draw about √n, which is {count(round(math.sqrt(graph.n)), 'vertex')} here."
        )
        scene = Scene("The start · A random sample", text, focus=sample[:1])
    elif isinstance(step, steps.Evaluate):
        v = run.at(step)
        standing = "That is the least so far." if best == v else f"That does not beat {run.equation(best)}."
        text = f"One BFS from {chip(v)} gives its {run.noun}, {number(step.value)}. {standing}"
        scene = Scene("The start · Measuring the sample", text, focus=[v])
        _show_value(scene, run, v)
    else:
        text = f"No sampled vertex has less {run.noun} than {chip(best)}. The local search starts there."
        scene = run.scene_at(best, "The start · The winner", text)
    scene.mark(sample, roles.SAMPLED, "sampled")
    if not scene.notes:
        scene.annotate(values, lambda x: run.tag(values[x]), run.noun)
    if isinstance(step, steps.At):
        scene.mark(
            run.at(step), roles.CURRENT, "the start" if isinstance(step, steps.Start) else "being measured"
        )

    def row(i: int) -> Row:
        x = sample[i]
        if x not in values:
            return Row([chip(x), "?", ""])
        return Row([chip(x), number(values[x]), "least" if x == best else ""], "good" if x == best else "")

    scene.table = Table("", ["sampled", run.noun, ""], len(sample), row)
    return scene


def sample_proof(run: Descent) -> list[Part]:
    """It ranks all vertices, which the algorithm itself never does."""
    if not (isinstance(run.trace[0], steps.Sample) and run.facts.small and run.graph.n > 1):
        return []
    return [lambda _: _downhill(run, sampled=False), lambda _: _downhill(run, sampled=True)]


def _downhill(run: Descent, *, sampled: bool) -> Scene:
    n, values = run.graph.n, np.array(run.facts.values(run.algorithm.objective))
    sample = run.positions(getattr(run.trace[0], "vertices", ()))
    v = min(sample, key=values.__getitem__) if sampled else int(values.argmax())
    lower = np.flatnonzero(values < values[v])
    tally = f"{count(len(lower), 'vertex')} of {n:,} {agree(lower, 'is', 'are')} better than {chip(v)}"
    if sampled:
        scene = Scene(
            "Why a sample? It leaves few better vertices",
            "Rank all n vertices. A random sample of s cuts the ranking into s + 1 stretches, equally long "
            f"on average, and only the first stretch beats the whole sample. Here {tally}. The sample takes "
            "s BFS runs and the walk at most about n/s, a sum that is least at s = √n.",
            working=[
                f"On average, at most ({n} − {len(sample)}) / {len(sample) + 1} ≈ "
                f"{(n - len(sample)) / (len(sample) + 1):.1f} vertices"
            ],
        )
        scene.mark(sample, roles.SAMPLED, "sampled")
    else:
        scene = Scene(
            "Why a sample? A bad start can mean a long walk",
            "Each move takes one BFS and lands on a better vertex, so no vertex is visited twice. The "
            "moves are therefore no more than the vertices that beat the start. From the worst start that "
            f"is a weak promise: {tally}.",
        )
    scene.focus = [v]
    scene.outline(lower, roles.GOOD, f"better than {chip(v)}: the walk stays in here")
    scene.annotate(range(n), lambda w: run.tag(run.graph.weights.shown(values[w])), run.noun)
    scene.mark(v, roles.CURRENT, "the best of the sample" if sampled else "the worst start")
    return scene
