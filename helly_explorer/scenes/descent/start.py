"""Before the first move: the question, the sample, and why a sample shortens the descent."""

import math
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...core.words import count, number
from ...drawing.scene import Action, Notice, Row, Scene, Table
from ...drawing.text import chip, chips
from ...paper import steps
from .. import roles
from ..arguments import Argument, Proof
from ..marks import BALL_MEANS, HELLY_MEANS, agree, distance, path_down, show_search
from ..playable import Part
from .state import Descent

_MOST_TERMS = 7


def opening(run: Descent) -> Scene:
    v, graph = int(run.dist(0).argmax()), run.graph
    if run.central:
        title, question = (
            "The question: where is the centre?",
            "We want a central vertex: one with the least.",
        )
        what = "Take the distance from {} to the farthest vertex. That"
        weighted = "Multiply the distance from {} to each vertex by that vertex's cost. The greatest product"
    else:
        title, question = (
            "The question: where are the medians?",
            "We want the medians: all the vertices with the least.",
        )
        what = "Add up the distances from {} to all the other vertices. The sum"
        weighted = (
            "Multiply the distance from {} to each vertex by that vertex's cost. The sum of the products"
        )
    text = (
        f"{(what if graph.weights.unit else weighted).format(chip(v))} is the {run.noun} of {chip(v)}, "
        f"written {run.algorithm.objective.symbol}({chip(v)}). {question} We could run a BFS from every "
        "vertex. On a Helly graph it is enough to keep moving to a better neighbour."
    )
    scene = Scene(title, text, focus=[v], notices=[Notice(f"{BALL_MEANS} {HELLY_MEANS}")])
    _show_value(scene, run, v)
    scene.mark(v, roles.CURRENT, "an example")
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
            product = f"{run.amount(cost[worst])} (cost of {chip(worst)}) × {dist[worst]} (distance)"
            scene.working = [f"{name} = {product} = {value}"]
    else:
        depth = int(dist.max())
        levels = range(1, depth + 1) if depth <= _MOST_TERMS else [1, 2, 3, None, depth]
        terms = [f"{run.amount(cost[dist == d].sum())}×{d}" if d else "…" for d in levels]
        what = "Vertices at each distance" if graph.weights.unit else "Cost at each distance"
        scene.working = [f"{what} × that distance:", f"{name} = {' + '.join(terms)} = {value}"]
        scene.annotate(np.flatnonzero(dist), lambda w: f"d={dist[w]}", f"distance from {chip(v)}")


def start_scene(run: Descent, index: int) -> Scene:
    trace, graph, step = run.trace, run.graph, run.trace[index]
    if not isinstance(trace[0], steps.Sample):
        v = run.at(step)
        scene = run.scene_at(
            v, "The start", f"The search starts at {chip(v)}. That start was chosen, so no sample is drawn."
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
            f"From a good start, the search needs few moves. To find one, it draws {len(sample):,} of the "
            f"{count(graph.n, 'vertex')} at random: {chips(sample)}. The paper's sample has about "
            f"√{graph.n} ≈ {count(round(math.sqrt(graph.n)), 'vertex')} on average."
        )
        scene = Scene("The start · A random sample", text, focus=sample[:1])
    elif isinstance(step, steps.Evaluate):
        v = run.at(step)
        standing = "That is the least so far." if best == v else f"That does not beat {run.equation(best)}."
        text = f"One BFS from {chip(v)} gives its {run.noun}, {number(step.value)}. {standing}"
        scene = Scene("The start · Measuring the sample", text, focus=[v])
        _show_value(scene, run, v)
    else:
        text = f"{chip(best)} has the least {run.noun} in the sample, so the search starts there."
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


def sample_proof(run: Descent) -> Proof:
    """It ranks all vertices, which the algorithm itself never does."""
    sampled = isinstance(run.trace[0], steps.Sample)
    return Proof(_Sampling(run)) if sampled and run.facts.small and run.graph.n > 1 else Proof()


class _Sampling(Argument):
    question = "Why a sample?"
    source = "This is Lemma 3 of the paper."

    def __init__(self, run: Descent) -> None:
        super().__init__(run)
        self.run, self.sample = run, run.positions(getattr(run.trace[0], "vertices", ()))

    @cached_property
    def values(self) -> NDArray[Any]:
        return np.array(self.run.facts.values(self.run.algorithm.objective))

    @property
    def winner(self) -> int:
        return min(self.sample, key=self.values.__getitem__)

    def parts(self) -> list[Part]:
        return [self._worst_start, self._best_of_sample, self._how_many]

    def _beaten(self, v: int) -> str:
        lower = np.flatnonzero(self.values < self.values[v])
        return (
            f"{count(len(lower), 'vertex')} of {self.run.graph.n:,} {agree(lower, 'is', 'are')} better than "
            f"{chip(v)}"
        )

    def _show(self, scene: Scene, v: int, legend: str) -> Scene:
        run, values = self.run, self.values
        scene.focus = [v]
        scene.outline(values < values[v], roles.GOOD, f"better than {chip(v)}: every move stays in here")
        scene.annotate(range(run.graph.n), lambda w: run.tag(run.graph.weights.shown(values[w])), run.noun)
        scene.mark(v, roles.CURRENT, legend)
        return scene

    def _show_sample(self, scene: Scene) -> Scene:
        scene.mark(self.sample, roles.SAMPLED, "sampled")
        return self._show(scene, self.winner, "the best of the sample")

    def _worst_start(self, _: int | None) -> Scene:
        v = int(self.values.argmax())
        text = (
            f"Suppose that the search started at the worst vertex. {self._beaten(v)}. Each move takes one "
            "BFS and goes to a better vertex, so the search never visits a vertex twice. All we can "
            "promise is that it makes no more moves than there are better vertices."
        )
        return self._show(self.scene("A bad start can mean many moves", text), v, "the worst start")

    def _best_of_sample(self, _: int | None) -> Scene:
        n, size = self.run.graph.n, len(self.sample)
        text = (
            f"Now start at the best sampled vertex. {self._beaten(self.winner)}. To see what to expect, "
            f"line all {n:,} up from best to worst. The sample cuts the line into {size + 1:,} pieces, "
            "which are equally long on average. Only the first piece can beat the whole sample."
        )
        line = (
            f"A piece holds ({n} − {size}) / {size + 1} ≈ {(n - size) / (size + 1):.1f} vertices on average"
        )
        return self._show_sample(self.scene("Few vertices beat its best", text, line))

    def _how_many(self, _: int | None) -> Scene:
        n, root = self.run.graph.n, round(math.sqrt(self.run.graph.n))
        text = (
            "Each sampled vertex takes one BFS, and so does each move. A larger sample takes longer, but "
            f"leaves fewer moves. The total is least when the sample has about √{n} ≈ "
            f"{count(root, 'vertex')}."
        )
        scene = self.scene("How large should it be?", text)
        rows = []
        for size in sorted({1, len(self.sample), root, min(n, 3 * root)}):
            moves = (n - size) / (size + 1)
            rows.append(
                Row(
                    [f"{size:,}", f"{moves:,.1f}", f"{size + moves:,.1f}"], "now" * (size == len(self.sample))
                )
            )
        scene.table = Table.of("On average, at most", ["sample", "moves", "together"], rows)
        return self._show_sample(scene)
