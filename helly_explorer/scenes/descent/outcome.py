"""The last scene: the result beside the right answer and, if they differ, what went wrong."""

import math

import numpy as np
from numpy.typing import NDArray

from ...core.words import count, number
from ...drawing.scene import Notice, Row, Scene, Table
from ...drawing.text import chip, chips
from ...paper import steps
from .. import roles
from ..facts import Truth
from ..families import Family, fails_to_meet, family_table, show_failure, show_legibly
from ..marks import MAKE_HELLY, agree, agreed, note_values, unchecked
from .audit import counted
from .centre_proof import neighbour_family
from .comparing import hovered_neighbour, q_table, show_behind
from .gate_proof import gate_family
from .gates import GATES, PSEUDO_GATES, GateKind
from .halfway import halfway, rival
from .state import Descent, show_trail


def outcome_scene(run: Descent, hover: int | None) -> Scene:
    result, last, objective = run.trace.result, len(run.trace) - 1, run.algorithm.objective
    found = run.positions([result.vertex] if run.central else result.vertices)
    v, value, truth = run.trail(last)[-1], number(result.value), run.facts.truth(objective)
    what = "a central vertex" if run.central else agree(found, "the median", "the medians")
    scene = run.scene_at(
        v,
        "The result",
        f"The search returns {chips(found)} as {what}, with {run.noun} {value}. It took "
        f"{count(result.searches, 'BFS run')}. Brute force takes {run.graph.n:,}, one from each vertex.",
    )
    if truth and not (_is_optimal(run, v, truth) and (run.central or found == truth.vertices)):
        text = (
            f"This run claims {run.noun} {value} at {chips(found, 4)}. "
            f"{truth.method}: {run.noun} {number(truth.value)} at {chips(truth.vertices, 4)}."
        )
        scene.notices.append(Notice(text, "bad", [MAKE_HELLY]))
        _diagnose(scene, run, v, found, truth, hover)
        return scene
    show_trail(scene, run, last)
    if truth is None:
        scene.notices.append(unchecked(run))
    else:
        if run.central and len(truth.vertices) > 1:
            scene.outline(truth.vertices, roles.GOOD, "the whole centre")
        scene.notices.append(agreed(run, f"{truth.method} agrees.", bool(run.facts.helly)))
        rows = [
            Row(["This run", chips(found), value]),
            Row([truth.method, chips(truth.vertices), number(truth.value)]),
        ]
        scene.table = Table.of("", ["", objective.optima, run.noun], rows)
    scene.mark(found, roles.ANSWER, "the result")
    scene.annotate(found, lambda _: run.tag(result.value), run.noun)
    if result.searches >= run.graph.n > 1:
        scene.notices.append(Notice(_no_saving(run)))
    return scene


def _no_saving(run: Descent) -> str:
    sampled = sum(isinstance(step, steps.Evaluate) for step in run.trace)
    visited = len(run.trail(len(run.trace) - 1))
    text = (
        f"So this run was no quicker. The sample took {count(sampled, 'BFS run')}, the start and the moves "
        f"took {visited:,}"
    )
    if flooded := run.trace.result.searches - sampled - visited:
        text += f", and the ties took {flooded:,} because some cost is 0"
    turning = next(n for n in range(2, 100) if 2 * math.sqrt(n) + 1 < n)
    return (
        f"{text}. On n vertices, the paper's sample and the moves average at most about 2√n + 1 runs. "
        f"That beats brute force from {count(turning, 'vertex')} on."
    )


def _is_optimal(run: Descent, v: int, truth: Truth) -> bool:
    """Compared in exact integers: two values may differ and still print as the same float."""
    return run.value(v) == run.value(truth.vertices[0])


def _diagnose(scene: Scene, run: Descent, v: int, found: list[int], truth: Truth, hover: int | None) -> None:
    graph, audit, values = run.graph, run.audit(v), run.facts.values(run.algorithm.objective)
    missed, optimal = np.setdiff1d(truth.vertices, found), _is_optimal(run, v, truth)
    if values is not None:
        better = [u for u in graph.neighbours(v).tolist() if values[u] < values[v]]
    else:
        better = audit.better.tolist() if audit else []
    looked_from = [run.at(step) for step in run.trace if isinstance(step, steps.Ties)]
    tied = ((x, int(u)) for x in looked_from for u in np.intersect1d(graph.neighbours(x), missed))
    if better:  # a missing gate is the plainer fault, so prefer a neighbour that shows one
        u = max(better[:20], key=lambda u: _miscounted(run, v, u)[0] is GATES)
        _missing_gate(scene, run, v, u, "better than", hover)
    elif optimal and (hidden := next(tied, None)):
        _missing_gate(scene, run, *hidden, "tied with", hover)
    elif optimal:
        _medians_apart(scene, run, v, missed, hover)
    elif values is None and audit is None:
        scene.title = "Wrong: the cause was not checked"
        scene.text = (
            f"{chip(v)} has too many neighbours to check. Either none of them is better, or a missing gate "
            "hides one that is."
        )
    else:
        _local_minimum(scene, run, v, truth, hover)
    scene.mark(truth.vertices, roles.ANSWER, "the right answer")
    scene.layers.sort(key=lambda layer: layer.legend.startswith("has no"))  # a fault shows through a star
    scene.mark(v, roles.CURRENT, "where the search stopped")
    scene.focus.append(truth.vertices[0])


def _add_failure(scene: Scene, v: int, family: Family | None, purpose: str, hover: int | None) -> None:
    if family and not len(family.common):
        scene.text += f" {purpose} {fails_to_meet(family)}."
        show_failure(scene, family, hover, current=v)


def _halfway_failure(scene: Scene, run: Descent, v: int, hover: int | None, *, tied: bool) -> None:
    if (z := rival(run, v, tied=tied)) is not None:
        purpose = (
            f"The proof needs a vertex halfway from {chip(v)} to {chip(z)}, which would lie in each of "
            "these balls."
        )
        _add_failure(scene, v, halfway(run, v, z).failure, purpose, hover)


def _local_minimum(scene: Scene, run: Descent, v: int, truth: Truth, hover: int | None) -> None:
    scene.title = "Wrong: a local minimum that is not global"
    scene.text = (
        f"No neighbour of {chip(v)} has a smaller {run.noun}, so the search stops, yet "
        f"{chip(truth.vertices[0])} is better. On a Helly graph that cannot happen."
    )
    if run.central:
        _add_failure(
            scene, v, neighbour_family(run, v), "A better neighbour would lie in each of these balls.", hover
        )
    else:
        _halfway_failure(scene, run, v, hover, tied=False)
    if (values := run.facts.values(run.algorithm.objective)) is not None:
        note_values(scene, run.graph, values, run.algorithm.objective)


def _medians_apart(scene: Scene, run: Descent, v: int, missed: NDArray[np.intp], hover: int | None) -> None:
    are = agree(missed, "is a median", "are medians")
    if np.all(run.graph.weights.values):
        scene.title = "Incomplete: the medians are not a clique"
        scene.text = (
            f"The search looks for ties only among the neighbours of {chip(v)}. But {chips(missed, 4)} {are} "
            f"too, and not adjacent to {chip(v)}."
        )
        _halfway_failure(scene, run, v, hover, tied=True)
    else:
        scene.title = "Incomplete: the medians are not connected"
        scene.text = (
            f"The search follows ties from {chip(v)}. But {chips(missed, 4)} {are} too, and no path of "
            "medians leads there. On a Helly graph one would."
        )
    scene.annotate(missed, lambda _: "missed", "")


def _miscounted(run: Descent, v: int, u: int) -> tuple[GateKind, NDArray[np.intp]]:
    """What they lack, and the vertices that the q-values of the neighbour u count wrongly."""
    survey = run.survey(v)
    change, (nearer, not_farther) = run.dist(u) - survey.dist, counted(survey, u)
    must_near, must_stay = (run.tallies(v)[i].weight > 0 for i in (0, -1))
    if len(gateless := np.flatnonzero((change < 0) & ~nearer & must_near)):
        return GATES, gateless
    return PSEUDO_GATES, np.flatnonzero((change <= 0) & ~not_farther & must_stay)


def _missing_gate(scene: Scene, run: Descent, v: int, u: int, relation: str, hover: int | None) -> None:
    kind, culprits = _miscounted(run, v, u)
    lacking = np.union1d(kind.lacking(run, v), culprits)
    w = int(culprits[run.survey(v).dist[culprits].argmin()])
    lacking = np.append(w, lacking[lacking != w])
    scene.title = f"Wrong: a vertex without a {kind.word}"
    scene.text = f"{chips(lacking, 4)} {agree(lacking, 'has', 'have')} no {kind.word} as seen from {chip(v)}"
    if len(lacking) > len(culprits) and run.audit(v):
        scene.text += f". {len(culprits):,} of them {agree(culprits, 'is', 'are')} miscounted for {chip(u)}"
    elif not run.audit(v):
        scene.text += ", and others may not either"
    scene.text += f". So the q-values hide that {chip(u)} is {relation} {chip(v)}."
    family = gate_family(run, v, w, kind)
    tangled = family if family and family.tangled else None
    scene.table, scene.focus = family_table(tangled) if tangled else q_table(run, v), [v, u]
    if family:
        scene.text += (
            f" A {kind.word} of {chip(w)} would lie in each of these balls. {fails_to_meet(family)}."
        )
    if not tangled and (hovered := hovered_neighbour(run, v, hover)) is not None:
        show_behind(scene, run, v, hovered)
    else:
        if family:
            show_legibly(scene, family, hover if tangled else None, current=v)
        scene.mark(lacking, roles.PROBLEM, f"has no {kind.word}")
        scene.walk([v, u], roles.OPTION, "the hidden move")
