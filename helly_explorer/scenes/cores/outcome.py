"""The last scene: every value beside the right one and, if some differ, the balls that fail to meet."""

import numpy as np

from ...core.words import count
from ...drawing.scene import Notice, Row, Scene, Table
from ...drawing.text import chip, chips
from .. import roles
from ..families import fails_to_meet, family_table, show_legibly
from ..marks import MAKE_HELLY, agree, agreed, costs_set_aside, unchecked
from .proofs import cause
from .rounds import show_landscape
from .state import Growth


def outcome_scene(run: Growth, hover: int | None) -> Scene:
    objective, r = run.algorithm.objective, run.last
    found, core = run.to_centre + r, run.after(r).board.core(0)
    truth, values = run.facts.truth(objective), run.facts.values(objective)
    if truth and values is not None and len(wrong := np.flatnonzero(found != values)):
        return _too_high(run, truth.method, np.array(values), wrong, hover)
    scene = Scene(
        "The result",
        f"The run took {count(r, 'round')} and one BFS from the last core. A round is about as much work as "
        f"a BFS. Brute force takes {count(run.graph.n, 'BFS run')}, one from each vertex.",
    )
    show_landscape(scene, run)
    scene.notices += costs_set_aside(run)
    scene.mark(core, roles.ANSWER, "the centre found")
    rows = [
        Row(["centre", chips(core, 20)]),
        Row(["radius", str(r)]),
        Row(["diameter (greatest eccentricity)", str(found.max())]),
        Row(["periphery (where it is greatest)", chips(np.flatnonzero(found == found.max()), 20)]),
    ]
    scene.table = Table.of("", [], rows)
    if truth and values is not None:
        scene.notices.append(agreed(run, f"{truth.method} agrees on every vertex.", bool(run.facts.helly)))
    else:
        scene.notices.append(unchecked(run))
    return scene


def _too_high(run: Growth, method: str, values: np.ndarray, wrong: np.ndarray, hover: int | None) -> Scene:
    found, x = run.to_centre + run.last, int(wrong[values[wrong].argmin()])
    scene = Scene(
        "Wrong: a core was too small",
        f"The {agree(wrong, 'value', 'values')} of {chips(wrong, 4)} came out too high. The run trusts that "
        "some balls share a vertex, and that a core holds that vertex.",
        focus=[x],
        notices=costs_set_aside(run),
    )
    if family := run.once("cause", lambda: cause(run, x)):
        scene.text += f" {fails_to_meet(family)}."
        show_legibly(scene, family, hover)
    scene.mark(wrong, roles.PROBLEM, "too high")
    scene.annotate(wrong, lambda v: f"e={values[v]}, not {found[v]}", "")
    text = f"This run gives {chip(x)} the value {found[x]}. {method}: e({chip(x)}) = {values[x]}."
    scene.notices.append(Notice(text, "bad", [MAKE_HELLY]))

    def row(i: int) -> Row:
        return Row([chip(wrong[i]), str(found[wrong[i]]), str(values[wrong[i]])], "bad")

    scene.table = Table("", ["vertex", "this run", "eccentricity"], len(wrong), row)
    if family and family.tangled:
        scene.table = family_table(family)
    return scene
