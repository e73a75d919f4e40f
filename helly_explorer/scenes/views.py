"""Views of the graph that belong to no step: landscapes, the witness and the ball tool."""

from collections.abc import Sequence
from itertools import combinations

import numpy as np

from ..core.errors import BudgetError
from ..core.graph import Graph
from ..core.words import count, listing, number
from ..drawing.scene import Action, Notice, Row, Scene, Table
from ..drawing.text import chip, chips
from ..helly import recognition
from ..helly.families import Ball
from . import roles
from .facts import ECCENTRICITY, Objective
from .families import Family, show_failure, show_family
from .marks import BALL_MEANS, HELLY_MEANS, MAKE_HELLY, ball_name, local_minima, path_down, show_heights
from .run import Run

#: Each ball has a colour of its own up to this many.
MOST_BALLS = len(roles.SETS)
_TRY = Action("Try it with the ball tool", "set_view", ("balls",))


def landscape_scene(run: Run, objective: Objective) -> Scene:
    """Every vertex's value, with the local and the global minima."""
    graph, facts, noun = run.graph, run.facts, objective.noun
    scene = Scene(f"The landscape of {noun}{', counting edges' * bool(facts.by_length)}", "")
    values = facts.values(objective)
    if values is None:
        scene.text = (
            f"Finding the {noun} of all {count(graph.n, 'vertex')} would take too long here. "
            "In Python, hx.eccentricities and hx.total_distances have no such limit."
        )
        return scene
    ranks = show_heights(scene, graph, values, objective)
    best, traps = np.flatnonzero(ranks == 0), local_minima(graph, ranks)
    scene.mark(best, roles.ANSWER, "global minimum")
    scene.mark(traps, roles.PROBLEM, "local minimum, not global")
    scene.focus = best[:1].tolist()
    scene.text = f"The least {noun} is {number(graph.weights.shown(min(values)))}, at {chips(best, 4)}. " + (
        f"A search that moves to better neighbours can get stuck at {chips(traps, 4)}, where no neighbour "
        "is better."
        if len(traps)
        else "Every other vertex has a better neighbour, so a search that moves to one never gets stuck."
    )
    rows = [Row([objective.optima, chips(best, 60)])]
    if not graph.weights.unit:  # the radius and the diameter ignore costs, so they do not fit these values
        scene.text += " Each distance is multiplied by the cost of the vertex at its far end."
    elif objective is ECCENTRICITY:
        rows += _extent(scene, run, values)
    scene.table = Table.of("", [], rows)
    return scene


def _extent(scene: Scene, run: Run, hops: list[int]) -> list[Row]:
    radius, diameter = min(hops), max(hops)
    half, end = (diameter + 1) // 2, hops.index(diameter)
    path = path_down(run.graph, run.dist(end), int(run.dist(end).argmax()))
    scene.walk(path, roles.PATH, "a diameter")
    halved = f"Half the diameter, rounded up, is {half}."
    if radius > half:
        notice = Notice(f"{halved} The radius is greater, which no Helly graph allows.", "bad")
    elif run.facts.helly:
        notice = Notice(f"{halved} That is the radius, as on every Helly graph.", "good")
    else:
        notice = Notice(f"{halved} That is the radius here, though {run.facts.doubt}.")
    scene.notices.append(notice)
    ends = f"{diameter}, from {chip(end)} to {chip(path[0])}"
    return [Row(["radius", str(radius)]), Row(["diameter", ends])]


def find_witness(run: Run, largest: bool) -> list[Ball]:
    """For a graph that is not Helly: the simplest family found, or as many balls as the Helly number."""
    graph, number = run.graph, run.facts.number
    if largest and number:
        return recognition.witness(graph, number - 1, effort=0.5) or []
    found = recognition.witness(graph, 2) or []
    simplest = len(found) == 3 and all(r == 1 for _, r in found)
    return found if simplest else _three_balls(run, found) or found


def _three_balls(run: Run, found: list[Ball]) -> list[Ball] | None:
    """The smallest three balls that meet pairwise and share no vertex, centred near those `found`.

    For each three centres it tries the radii at which each two balls only just meet.
    """
    graph = run.graph
    if graph.n > 5000:
        return None
    nearest = np.min([run.dist(v) for v, _ in found], axis=0)
    centres = np.argsort(nearest, kind="stable")[:24].tolist()
    dist = {v: run.dist(v) for v in centres}
    best: list[Ball] | None = None
    for a, b, c in combinations(centres, 3):
        ab, ac, bc = int(dist[a][b]), int(dist[a][c]), int(dist[b][c])
        doubled = (ab + ac - bc, ab + bc - ac, ac + bc - ab)
        for low in range(3 if doubled[0] % 2 else 1):
            radii = [(twice + (i != low)) // 2 for i, twice in enumerate(doubled)]
            if best is not None and sum(radii) >= sum(r for _, r in best):
                continue
            balls = list(zip((a, b, c), radii, strict=True))
            if not np.all([dist[v] <= r for v, r in balls], axis=0).any():
                best = balls
    return best


def witness_scene(run: Run, hover: int | None, largest: bool = False) -> Scene:
    facts = run.facts
    try:
        if facts.helly is None:
            raise BudgetError(facts.excuse or "The check was stopped.")
        if facts.helly:
            return _helly_scene(run, hover)
        family = run.once(("witness", largest), lambda: Family.of(run.graph, find_witness(run, largest)))
    except BudgetError as error:
        return Scene("Not checked", str(error))
    size, centres = len(family.balls), [v for v, _ in family.balls]
    scene = Scene(
        "A witness: not Helly",
        f"{BALL_MEANS} Of the balls around {chips(centres)}, every {size - 1} share a vertex, yet no vertex "
        f"is in all {size}. A Helly graph has no such balls. "
        + (
            f"No larger set of balls does this, so the Helly number is {size}."
            if facts.number == size
            else f"They show that the Helly number is at least {size}."
        ),
    )
    show_failure(scene, family, hover)
    scene.spotlight = np.flatnonzero(family.inside.any(axis=0))
    actions = [MAKE_HELLY]
    if largest:
        actions.insert(0, Action("Show the simplest", "show_witness", (False,)))
    elif facts.number and facts.number > size:
        actions.insert(0, Action(f"Show {facts.number} balls", "show_witness", (True,)))
    gap = (
        f"Its Helly gap is {facts.gap}: if each two of some balls meet, they all share a vertex once every "
        f"radius grows by {facts.gap}."
    )
    scene.notices.append(Notice("" if facts.gap is None else gap, "", actions))
    return scene


def _helly_scene(run: Run, hover: int | None) -> Scene:
    """There is no witness, so it shows three balls that keep the promise."""
    text = f"{BALL_MEANS} {HELLY_MEANS}"
    scene = Scene("This graph is Helly", text, notices=[Notice("", actions=[_TRY])])
    if family := run.once("three balls", lambda: _three_that_meet(run)):
        show_family(scene, family, hover)
        scene.mark(family.common, roles.IN_QUESTION, "in all three")
        scene.text += (
            f" For example, each two of these three meet, and all three hold {chips(family.common, 4)}."
        )
    return scene


def _three_that_meet(run: Run) -> Family | None:
    """Around vertices that lie far apart, each ball just reaching a vertex between them."""
    centres = [int(run.dist(0).argmax())]
    for _ in range(2):
        centres.append(int(np.min([run.dist(v) for v in centres], axis=0).argmax()))
    if len(set(centres)) < 3:
        return None
    rows = np.array([run.dist(v) for v in centres])
    middle = int((rows.sum(axis=0, dtype=np.int64) * run.graph.n + rows.max(axis=0)).argmin())
    return Family.of(run.graph, [(v, max(1, int(run.dist(v)[middle]))) for v in centres])


def ball_tool_scene(graph: Graph, balls: Sequence[Ball], hover: int | None) -> Scene:
    scene = Scene(
        "The ball tool", "Click a vertex to put a ball around it, then set its radius in the table."
    )
    if not balls:
        scene.text += " Can you find balls so that each two share a vertex, but no vertex is in them all?"
        return scene
    family = Family.of(graph, balls)
    inside, common, names = family.inside, family.common, family.names
    show_family(scene, family, hover)
    apart = [(i, j) for i, j in combinations(range(len(balls)), 2) if not (inside[i] & inside[j]).any()]
    if len(balls) == 1:
        scene.text = f"{names[0]} holds {count(len(common), 'vertex')}. Click another centre."
    elif apart:
        pair = listing([names[i] for i in apart[0]])
        scene.text = f"{pair} do not meet, so the Helly property promises nothing here."
    elif len(common):
        scene.mark(common, roles.IN_QUESTION, "in every ball")
        scene.text = f"Each two of the {len(balls)} balls meet, and all of them hold {chips(common)}."
    else:
        scene.text = f"Each two of the {len(balls)} balls meet, yet no vertex is in all of them."
        scene.notices.append(Notice("You found a witness: this graph is not Helly.", "good"))

    def row(i: int) -> Row:
        v, r = balls[i]
        missed = [balls[a + b - i][0] for a, b in apart if i in (a, b)]
        actions = [
            Action("−", "set_ball", (v, max(0, r - 1)), f"Shrink the ball around {chip(v)}"),
            Action("+", "set_ball", (v, r + 1), f"Grow the ball around {chip(v)}"),
            Action("×", "set_ball", (v, None), f"Remove the ball around {chip(v)}"),
        ]
        cells = [ball_name(v, r), count(int(inside[i].sum()), "vertex"), chips(missed, 3) or "none"]
        return Row(cells, hover=i, actions=actions)

    scene.table = Table("", ["ball", "holds", "misses the ball of", "radius"], len(balls), row)
    return scene
