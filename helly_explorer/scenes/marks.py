"""Pictures and phrases that the scenes of several algorithms share."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.graph import Graph, Ints
from ..core.words import count, number
from ..drawing import style
from ..drawing.scene import Action, ByLevels, Motion, Notice, Scene
from ..drawing.text import chip
from . import roles
from .facts import Objective
from .run import Run

MAKE_HELLY = Action("Make it Helly", "make_helly")
#: Past this many sets, their outlines are not even tried.
MOST_REGIONS = 40
BALL_MEANS = "A ball is all the vertices within some number of steps of one vertex."
HELLY_MEANS = (
    "A graph is Helly if, whenever you pick balls so that each two share a vertex, some vertex is in them "
    "all."
)


def agree(subjects: Sequence[Any] | NDArray[Any], one: str, several: str) -> str:
    """The form of a word that suits so many subjects."""
    return one if len(subjects) == 1 else several


def ball_name(v: int, r: int) -> str:
    return f"ball({chip(v)}, {r})"


def distance(u: int, v: int, length: Any) -> str:
    return f"d({chip(u)}, {chip(v)}) = {length}"


def steps_from(length: Any, v: int) -> str:
    return f"{count(int(length), 'step')} from {chip(v)}"


def path_down(graph: Graph, dist: Ints, v: int) -> list[int]:
    """A shortest path from v to the source of `dist`."""
    path = [v]
    while dist[path[-1]] > 0:
        around = graph.neighbours(path[-1])
        path.append(int(around[dist[around].argmin()]))
    return path


def levels_from(run: Run, v: int) -> ByLevels:
    return ByLevels(("distance", v), lambda: (run.dist(v), np.full(run.graph.n, -1, dtype=np.int32)))


def show_search(scene: Scene, run: Run, v: int) -> None:
    """A BFS from v, spreading out."""
    scene.shade(run.dist(v), style.LEVELS, f"near to far from {chip(v)}")
    scene.motion, scene.levels = Motion("spread", run.dist(v)), scene.levels or levels_from(run, v)


def show_sets(scene: Scene, owner: NDArray[Any], colour_of: Callable[[Any], Any], legend: str) -> None:
    """Disjoint sets: `owner` has each vertex's set or -1, and `colour_of` a set's place in `roles.SETS`.

    A set that has no place there is grey, unless there are so many sets that the colours must repeat.
    """
    sets = np.unique(owner[owner >= 0])
    if len(sets) <= MOST_REGIONS:
        for one in sets.tolist():
            scene.outline(owner == one, roles.own_colour(int(colour_of(one))), legend)
    else:
        classes = np.where(owner >= 0, colour_of(owner) % len(roles.SETS), -1)
        scene.tint(classes, roles.PALE_SETS, f"{legend} (colours repeat)")


def note_values(scene: Scene, graph: Graph, values: Sequence[int], objective: Objective) -> None:
    shown = graph.weights.shown if objective.weighted else int
    scene.annotate(range(graph.n), lambda v: f"{objective.symbol}={number(shown(values[v]))}", objective.noun)


def show_heights(scene: Scene, graph: Graph, values: Sequence[int], objective: Objective) -> NDArray[Any]:
    """Colour and label each vertex by its value. Returns the values' ranks, from 0."""
    ranks = np.unique(np.array(values), return_inverse=True)[1]
    scene.shade(ranks, roles.HEIGHTS, f"low to high {objective.noun}")
    note_values(scene, graph, values, objective)
    return ranks


def local_minima(graph: Graph, ranks: NDArray[Any]) -> NDArray[Any]:
    """The vertices that are not of rank 0, and yet have no neighbour of lower rank."""
    edges = graph.edge_array()
    arcs = np.concatenate([edges, edges[:, ::-1]])
    return np.setdiff1d(np.flatnonzero(ranks), arcs[ranks[arcs[:, 0]] > ranks[arcs[:, 1]], 0])


def costs_set_aside(run: Run) -> list[Notice]:
    return (
        []
        if run.graph.weights.unit
        else [Notice("This algorithm ignores the costs. Every vertex counts as 1.")]
    )


def plain_eccentricity(run: Run) -> str:
    """Its name in an algorithm that ignores costs."""
    return "eccentricity" if run.graph.weights.unit else "eccentricity without costs"


def unchecked(run: Run) -> Notice:
    text = "The result was not checked, because an exact answer would take too long on this graph."
    return Notice(text, "" if run.facts.helly else "bad")


def agreed(run: Run, text: str, guaranteed: bool) -> Notice:
    return Notice(text if guaranteed else f"{text} That was not guaranteed, since {run.facts.doubt}.", "good")
