"""What lengths add to the screens: a remark at a run's start, a second answer at its end, a landscape."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from ..core.graph import Graph
from ..core.words import count
from ..drawing.scene import Action, Notice, Row, Scene, Table
from ..drawing.text import chip, chips, printable
from . import roles
from .by_length import ByLength, rounded
from .facts import ECCENTRICITY, Objective
from .marks import agree, local_minima
from .run import Run

_UNUSED = "length, which this run does not use"
#: So many of a run's answers are measured by length, at one search each.
_MOST_MEASURED = 12


def add_lengths(scene: Scene, run: Run, index: int, *, opening: bool) -> None:
    """For the run's question if `opening`, and otherwise for a step."""
    by_length = run.facts.by_length
    if by_length is None:
        return
    by_length.write(scene, _UNUSED)
    if not opening and index == len(run.trace) - 1:
        _add_answer(scene, run, by_length)
    elif index == 0:
        text = "This run counts edges, as if each had length 1. Its last step adds the answer by length."
        scene.notices.append(_fault(by_length) if by_length.fault else Notice(text))


def _fault(by_length: ByLength) -> Notice:
    return Notice(f"{printable(by_length.fault)} So only edges are counted. Draw can set a length.", "bad")


def _add_answer(scene: Scene, run: Run, by_length: ByLength) -> None:
    objective = run.algorithm.objective
    if by_length.fault:
        scene.notices.append(_fault(by_length))
        return
    best = by_length.least(objective)
    if best is None:
        text = "This run counted edges. The answer by length would take too long here: use weight= in Python."
        scene.notices.append(Notice(text))
        return
    shown, least = by_length.units(objective).shown, by_length.at(objective, best[0])
    what = "the centre is" if objective.central else agree(best, "the median is", "the medians are")
    text = (
        f"This run counted edges. By length, {what} {chips(best, 4)}, "
        f"with {objective.noun} {rounded(shown(least), 6)}."
    )
    if theirs := _answer(run):
        measured = [v for v in theirs if v in set(best)][:1] or theirs[:_MOST_MEASURED]
        value, v = min((by_length.at(objective, v), v) for v in measured)
        bare = hasattr(run.trace.result, "lower")
        who = f"{chip(v)}, which is central by edges," if bare else f"the run's {chip(v)}"
        if value == least:
            text += f" So {who} is best by length too."
        else:
            text += (
                f" By the same measure, {who} has {rounded(shown(value), 6)}, which is {_more(value, least)}."
            )
    scene.outline(best, roles.SETS[2], f"{objective.optima} by length", label="by length", dashed=True)
    scene.focus += best[:1]
    actions = [Action("See the landscape by length", "show_landscape", (objective.central,))]
    scene.notices.append(Notice(text, "", actions if objective.weighted or run.graph.weights.unit else []))


def _answer(run: Run) -> list[int]:
    """The vertices that the run returns. For the radius, which is a number, all that attain it."""
    result, truth = run.trace.result, run.facts.truth(run.algorithm.objective)
    labels = [result.vertex] if hasattr(result, "vertex") else getattr(result, "vertices", None)
    if labels is None:
        return truth.vertices if truth else []
    return run.positions(labels)


def _more(value: int, least: int) -> str:
    """
    >>> _more(12, 9), _more(1013, 1000), _more(10**6 + 1, 10**6), _more(5, 0)
    ('33% more', '1.3% more', 'less than 0.1% more', 'more')
    """
    percent = Fraction(100 * (value - least), least or 1)
    if not least or percent > 10**9:
        return "more"
    if percent < Fraction(1, 10):
        return "less than 0.1% more"
    return f"{float(percent):,.{0 if percent >= 10 else 1}f}% more"


def length_landscape(run: Run, by_length: ByLength, objective: Objective) -> Scene:
    """Every vertex's value by length, and a walk downhill that gets stuck, if there is one."""
    graph, noun = run.graph, objective.noun
    scene = Scene(f"The landscape of {noun}, by length", "")
    by_length.write(scene)
    values = None if by_length.fault else by_length.values(objective)
    if values is None:
        scene.text = printable(by_length.fault) or (
            f"Finding the {noun} of all {count(graph.n, 'vertex')} would take too long here. "
            "In Python, hx.eccentricities and hx.total_distances take weight= and have no such limit."
        )
        return scene
    shown = by_length.units(objective).shown
    ranks = np.unique(np.array(values, dtype=object), return_inverse=True)[1]
    best, traps = np.flatnonzero(ranks == 0), local_minima(graph, ranks)
    scene.shade(ranks, roles.HEIGHTS, f"low to high {noun}")
    scene.annotate(range(graph.n), lambda v: f"{objective.symbol}={rounded(shown(values[v]))}", noun)
    scene.mark(best, roles.ANSWER, "global minimum")
    scene.mark(traps, roles.PROBLEM, "local minimum, not global")
    scene.focus = best[:1].tolist()
    scene.text = (
        "A distance here is the sum of the lengths on a shortest path. "
        f"The least {noun} is {rounded(shown(min(values)), 6)}, at {chips(best, 4)}. "
    )
    if not len(traps):
        scene.text += "Every other vertex has a better neighbour here, but lengths do not promise that."
    else:
        walk = _walk_into(graph, ranks.tolist(), int(traps[0]))
        scene.walk(walk, roles.TRAIL, "a walk downhill")
        scene.text += (
            f"A walk downhill can get stuck at {chip(walk[-1])}, which has "
            f"{rounded(shown(values[walk[-1]]), 6)} and no neighbour with less."
        )
        if len(traps) > 1:
            scene.text += f" It can also get stuck at {chips(traps[1:], 3)}."
        if run.facts.helly:
            text = (
                "This graph is Helly, so a walk that counts edges never gets stuck. That is why the paper "
                "needs every edge to have length 1."
            )
            scene.notices.append(Notice(text))
    rows = [Row([objective.optima, chips(best, 60)])]
    if not graph.weights.unit:
        scene.text += " Each distance is multiplied by the cost of the vertex at its far end."
    elif objective is ECCENTRICITY:
        rows += [
            Row([name, rounded(shown(pick(values)), 6)])
            for name, pick in [("radius", min), ("diameter", max)]
        ]
    scene.table = Table.of("", [], rows)
    return scene


def _walk_into(graph: Graph, ranks: Sequence[int], trap: int) -> list[int]:
    """A walk that ends at `trap`, and that always moves to a best neighbour."""
    walk = [trap]
    while higher := [
        u
        for u in graph.neighbours(walk[0]).tolist()
        if ranks[u] > ranks[walk[0]] == min(ranks[w] for w in graph.neighbours(u).tolist())
    ]:
        walk.insert(0, max(higher, key=ranks.__getitem__))
    return walk
