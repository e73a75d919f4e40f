"""The last scene: the result beside the right answer and, if they differ, what went wrong."""

import numpy as np
from numpy.typing import NDArray

from ..core.errors import BudgetError
from ..core.words import count, number
from ..drawing import style
from ..drawing.scene import Notice, Row, Scene, Table
from ..helly.budget import Budget
from ..helly.families import Ball, minimal
from ..kernels.search import distances
from ..paper import steps
from .audit import counted
from .balls import MAKE_HELLY, show_family
from .descent import show_trail
from .facts import Truth
from .filtering import hypothesis, probes_table
from .landscape import show_heights
from .local_step import q_table, show_behind
from .run import Run

_UNCHECKED = "The result was not checked: an exact answer would take too long here."


def outcome_scene(run: Run, hover: int | None) -> Scene:
    truth = run.facts.truth(run.options.algorithm)
    scene = (_radius if run.options.algorithm == "radius" else _optimum)(run, truth, hover)
    if truth is None:
        scene.notices.append(Notice(_UNCHECKED, "" if run.facts.helly else "bad"))
    return scene


def _effort(run: Run) -> str:
    return f"{count(run.trace.result.searches, 'BFS run')}, where brute force takes {run.graph.n:,}"


def _optimum(run: Run, truth: Truth | None, hover: int | None) -> Scene:
    result, last = run.trace.result, len(run.trace) - 1
    found = run.positions([result.vertex] if run.central else result.vertices)
    v, value = run.trail(last)[-1], number(result.value)
    what = "a centre" if run.central else "the median" if len(found) == 1 else "the medians"
    text = f"The search returns {run.names(found)} as {what}, reporting {run.noun} {value}."
    text += f" It took {_effort(run)}."
    scene = Scene("The result", text, focus=[v])
    show_trail(scene, run, last)
    if truth is None:
        scene.mark(found, style.ANSWER, "the result")
        return scene
    right = f"{run.noun} {number(truth.value)} at {run.names(truth.vertices, 4)}"
    if _is_optimal(run, v, truth) and (run.central or found == truth.vertices):
        scene.mark(np.setdiff1d(truth.vertices, found), style.BETTER, "also central")
        scene.mark(found, style.ANSWER, "the result")
        scene.annotate(found, lambda _: value, run.noun)
        luck = "" if run.facts.helly else f" That was not guaranteed, since {run.facts.doubt}."
        scene.notices.append(Notice(f"{truth.method} agrees.{luck}", "good"))
        rows = [
            Row(["This run", run.names(found), value]),
            Row([truth.method, run.names(truth.vertices), number(truth.value)]),
        ]
        scene.table = Table.of("", ["", "centre" if run.central else "medians", run.noun], rows)
        return scene
    comparison = f"This run claims {run.noun} {value} at {run.names(found, 4)}. {truth.method}: {right}."
    scene.notices.append(Notice(comparison, "bad", [MAKE_HELLY]))
    _diagnose(scene, run, v, found, truth, hover)
    return scene


def _is_optimal(run: Run, v: int, truth: Truth) -> bool:
    """Compared in exact integers: two values may differ and still print as the same float."""
    return run.objective(v) == run.objective(truth.vertices[0])


def _diagnose(scene: Scene, run: Run, v: int, found: list[int], truth: Truth, hover: int | None) -> None:
    graph, audit = run.graph, run.audit(v)
    values = run.facts.values(run.options.algorithm)
    missed = np.setdiff1d(truth.vertices, found)
    if values is not None:
        better = [u for u in graph.neighbours(v).tolist() if values[u] < values[v]]
    else:
        better = audit.better.tolist() if audit else []
    looked_from = [run.at(step) for step in run.trace if isinstance(step, steps.Ties)]
    tied = ((s, int(u)) for s in looked_from for u in np.intersect1d(graph.neighbours(s), missed))
    optimal = _is_optimal(run, v, truth)
    if hidden := (v, better[0]) if better else next(tied, None) if optimal else None:
        if better:  # a missing gate is the plainer fault, so prefer a neighbour that shows one
            hidden = v, max(better[:20], key=lambda u: _miscounted(run, v, u)[0] == "gate")
        _missing_gate(scene, run, hidden[0], hidden[1], "better than" if better else "tied with", hover)
        return
    if values is not None:
        show_heights(scene, graph, values, run.noun)
    if optimal:
        scene.title = "Incomplete: medians that lie apart"
        scene.text = (
            f"{run.name(v)} is a median, but the search never looks at {run.names(missed, 4)}, a separate "
            "minimum. On a Helly graph the medians would lie together."
        )
    elif values is None and audit is None:
        scene.title = "Wrong: the cause was not checked"
        scene.text = f"{run.name(v)} has too many neighbours to tell a local minimum from a missing gate."
    else:
        scene.title = "Wrong: a local minimum that is not global"
        scene.text = (
            f"No neighbour of {run.name(v)} has a smaller {run.noun}, so the search stops, yet "
            f"{run.name(truth.vertices[0])} is better. On a Helly graph that cannot happen."
        )
    scene.mark(truth.vertices, style.ANSWER, "the right answer")
    scene.mark(found, style.CURRENT if optimal else style.PROBLEM, "the result")


def _miscounted(run: Run, v: int, u: int) -> tuple[str, NDArray[np.intp]]:
    """What they lack, and the vertices that the q-values of the neighbour u count wrongly."""
    survey = run.survey(v)
    change = distances(run.graph, u) - survey.dist
    nearer, not_farther = counted(survey, u)
    weighed = survey.far_sets[1] if run.central else run.graph.weights.values > 0
    gateless = np.flatnonzero((change < 0) & ~nearer & (survey.far_sets[0] if run.central else weighed))
    if len(gateless):
        return "gate", gateless
    return "pseudo-gate", np.flatnonzero((change <= 0) & ~not_farther & weighed)


def _missing_gate(scene: Scene, run: Run, v: int, u: int, relation: str, hover: int | None) -> None:
    survey, (word, culprits) = run.survey(v), _miscounted(run, v, u)
    subject = ("Vertex {} has" if len(culprits) == 1 else "Vertices {} have").format(run.names(culprits, 4))
    scene.title = f"Wrong: a vertex without a {word}"
    scene.text = (
        f"{subject} no {word} towards "
        f"{run.name(v)}, so the q-values come out wrong. "
        f"They hide that {run.name(u)} is {relation} {run.name(v)}."
    )
    scene.table, scene.focus = q_table(run, v), [v, u]
    if hover is not None and survey.dist[hover] == 1:
        show_behind(scene, run, v, hover)
    else:
        scene.mark(culprits, style.PROBLEM, f"has no {word}")
        scene.mark(u, style.BETTER, "hidden neighbour")
        scene.walk([v, u], style.OPTION)
    scene.mark(v, style.CURRENT, "where the search looked from")


def _radius(run: Run, truth: Truth | None, hover: int | None) -> Scene:
    result, bounds, k = run.trace.result, run.trace[0], run.options.k
    assert isinstance(bounds, steps.Bounds)
    answer = str(result.lower) if result.lower == result.upper else f"{result.lower} to {result.upper}"
    text = f"The search closes on r = {result.lower} and returns the radius {answer}. It took {_effort(run)}."
    scene = Scene("The result", text, interval=(bounds.high, result.lower, result.lower, None))
    scene.table = probes_table(run, len(run.trace) - 1)
    if truth is None:
        return scene
    if truth.value <= result.upper:
        scene.mark(truth.vertices, style.ANSWER, f"central, by {truth.method.lower()}")
        scene.focus = truth.vertices[:1]
        scene.notices.append(Notice(f"{truth.method} agrees: the radius is {truth.value}.", "good"))
        return scene
    r, alpha = result.lower, run.options.alpha
    scene.title = "Wrong: k is too small"
    scene.notices.append(Notice(f"This run: radius {answer}. {truth.method}: radius {truth.value}.", "bad"))
    family = run.once("family", lambda: _disjoint_family(run, r + alpha))
    these = f"these {len(family)}" if family else "all of them"
    grown = f", even grown to radius {r + alpha}," if alpha else ""
    scene.text = (
        f"r = {r} was accepted because any {k} balls of radius {r} share a vertex. "
        f"But {these}{grown} share none, so the graph is not {hypothesis(run)}."
    )
    if family:
        show_family(scene, run.graph, family, hover)
    return scene


def _disjoint_family(run: Run, r: int) -> list[Ball] | None:
    """A minimal family of r-balls with no common vertex, for r below the radius; None past the budget."""
    graph = run.graph
    balls, members, common = [], [], np.ones(graph.n, dtype=np.bool_)
    try:
        with Budget("Finding the balls", 0.3) as budget:
            while common.any():  # the ball of a vertex far from a common one removes that one
                budget.spend(20 * (graph.n + graph.m), "there are too many")
                far = int(distances(graph, int(common.argmax())).argmax())
                inside = distances(graph, far) <= r
                balls.append((far, r))
                members.append(np.flatnonzero(inside).astype(np.int32))
                common &= inside
            return minimal(balls, members, budget)
    except BudgetError:
        return None
