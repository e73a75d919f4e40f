"""The landscape: every vertex's eccentricity or total distance, with its local and global minima."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.graph import Graph
from ..core.words import count, number
from ..drawing import style
from ..drawing.scene import Notice, Row, Scene, Table, name_of, names_of, path_down
from ..kernels.search import distances
from .facts import Facts


def show_heights(scene: Scene, graph: Graph, values: list[int], noun: str) -> NDArray[Any]:
    """Colour and label each vertex by its value. Returns the values' ranks, from 0."""
    rank_of = {value: rank for rank, value in enumerate(sorted(set(values)))}
    ranks = np.array([rank_of[value] for value in values])
    scene.shade(ranks, style.HEIGHTS, f"low to high {noun}")
    scene.annotate(range(graph.n), lambda v: number(graph.weights.shown(values[v])), noun)
    return ranks


def landscape_scene(graph: Graph, facts: Facts, algorithm: str) -> Scene:
    noun, optimum = ("eccentricity", "centre") if algorithm == "center" else ("total distance", "medians")
    scene = Scene(f"The landscape of {noun}", "")
    values, plain = facts.values(algorithm), facts.values("radius")
    if values is None or plain is None:
        scene.text = (
            f"Not checked: the landscape takes one BFS from each of {count(graph.n, 'vertex')}, "
            "which is past the explorer's budget. hx.eccentricities and hx.total_distances have no limit."
        )
        return scene
    ranks = show_heights(scene, graph, values, noun)
    edges = graph.edge_array()
    arcs = np.concatenate([edges, edges[:, ::-1]])
    slopes = arcs[ranks[arcs[:, 0]] > ranks[arcs[:, 1]], 0]
    best, traps = np.flatnonzero(ranks == 0), np.setdiff1d(np.flatnonzero(ranks), slopes)
    scene.mark(best, style.ANSWER, "global minimum")
    scene.mark(traps, style.PROBLEM, "local minimum, not global")
    scene.focus = best[:1].tolist()
    least = number(graph.weights.shown(min(values)))
    scene.text = f"The least {noun} is {least}, at {names_of(graph, best, 4)}. " + (
        f"A descent can get stuck at {names_of(graph, traps, 4)}, where no neighbour is lower."
        if len(traps)
        else "Every other vertex has a lower neighbour, so the landscape is unimodal: no descent gets stuck."
    )

    radius, diameter = min(plain), max(plain)
    half, end = (diameter + 1) // 2, plain.index(diameter)
    dist = distances(graph, end)
    path = path_down(graph, dist, int(dist.argmax()))
    if algorithm == "center":
        scene.walk(path, style.PATH, "a diameter")
    rows = [
        Row([optimum, names_of(graph, best, 400)]),
        Row(["radius", str(radius)]),
        Row(["diameter", f"{diameter}, from {name_of(graph, end)} to {name_of(graph, path[0])}"]),
    ]
    caption = "" if graph.weights.unit else "The radius and the diameter take no notice of costs"
    scene.table = Table.of(caption, [], rows)
    if radius > half:
        scene.notices.append(
            Notice(f"rad = {radius} > ⌈diam/2⌉ = {half}, which no Helly graph allows.", "bad")
        )
    elif facts.helly:
        scene.notices.append(Notice(f"rad = ⌈diam/2⌉ = {half}, as on every Helly graph.", "good"))
    else:
        scene.notices.append(Notice(f"rad = ⌈diam/2⌉ = {half} here, though {facts.doubt}."))
    return scene
