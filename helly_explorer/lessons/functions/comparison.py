"""A student's wrong answer, drawn beside the right one."""

from dataclasses import replace

import networkx as nx

from ...core.graph import Graph
from ...drawing.camera import Camera
from ...drawing.export.png import to_png
from ...drawing.export.typesetting import Typesetter, stacked
from ...drawing.figure import graph_figure
from ...drawing.layout import place
from ...drawing.picture import compose
from ...drawing.scene import Scene
from ...drawing.shapes import Figure
from ...drawing.text import chip, chips, plain
from ...scenes import roles
from .definitions import Fault, Judge

WIDTH, _MARGIN = 760, 14


def side_by_side(graph: nx.Graph, algorithm: str, v: int | None, fault: Fault) -> tuple[bytes, str]:
    """A PNG, and its words."""
    drawn = Graph.from_networkx(graph)
    camera, width = Camera(replace(drawn, positions=place(drawn))), (WIDTH - 4 * _MARGIN) / 2
    scenes, parts, height = compared(graph, algorithm, v, fault), [], 0.0
    for i, scene in enumerate(scenes):
        picture = compose(scene, camera.drawing([]))
        setter = Typesetter(picture)
        blocks = [
            setter.paragraph(scene.title, 16, width, bold=True),
            graph_figure(picture, width, 240),
            setter.paragraph(scene.text, 13, width),
            setter.legend(12, width),
        ]
        column = stacked(blocks, 6)
        parts += column.placed(_MARGIN + i * WIDTH / 2, _MARGIN)
        height = max(height, column.height + 2 * _MARGIN)
    words = " ".join(plain(f"{scene.title}: {scene.text}", drawn) for scene in scenes)
    return to_png(Figure(WIDTH, height, parts), 2)[0], words


def compared(graph: nx.Graph, algorithm: str, v: int | None, fault: Fault) -> tuple[Scene, Scene]:
    """`v` is the vertex that the centre function returned, or the one that the local step was given."""
    yours, right = Scene("Your answer", "There is none to draw."), Scene("The right answer", "")
    judge = Judge(graph)
    if algorithm == "center" or v is None:
        _centres(yours, right, judge, v)
        return yours, right
    if fault.about is None:
        right.text = f"Each neighbour of {chip(v)} has its (q−, q=, q+)."
        right.annotate(graph[v], lambda u: tuple(map(len, judge.split(v, u))), "q-values")
    elif fault.step == "compare":
        _q_values(yours, right, judge.split(v, fault.about), fault.about, fault.given)
    else:
        _gates(yours, right, fault.about, fault)
    for scene in (yours, right):
        scene.mark(v, roles.CURRENT, "v")
    return yours, right


def _centres(yours: Scene, right: Scene, judge: Judge, v: int | None) -> None:
    e = {w: max(judge.dist[w].values()) for w in judge.graph}
    central = [w for w in e if e[w] == min(e.values())]
    right.text = f"The least eccentricity is {min(e.values())}, at {chips(central)}."
    right.mark(central, roles.ANSWER, "central")
    right.annotate(central, lambda w: f"e={e[w]}", "eccentricity")
    if v is not None:
        far = max(judge.graph, key=judge.dist[v].__getitem__)
        yours.text = f"You returned {chip(v)}, which is {e[v]} steps from {chip(far)}."
        yours.walk(nx.shortest_path(judge.graph, v, far), roles.PATH, "a shortest path")
        yours.mark(far, roles.FAR, "the farthest")
        yours.mark(v, roles.PROBLEM, "yours")
        yours.annotate([v], lambda w: f"e={e[w]}", "eccentricity")


def _q_values(yours: Scene, right: Scene, groups: list[list[int]], u: int, given: tuple | None) -> None:
    colours, names = (roles.GOOD, roles.NEUTRAL, roles.BAD), ("nearer", "as near", "farther")
    for group, colour, name in zip(groups, colours, names, strict=True):
        right.outline(group, colour, name)
    for scene, q in ((yours, given), (right, tuple(map(len, groups)))):
        scene.mark(u, roles.IN_QUESTION, "the neighbour u")
        if q is not None:
            scene.text = f"Seen from {chip(u)}: {q[0]} nearer, {q[1]} as near and {q[2]} farther."
            scene.notes[u] = f"({q[0]}, {q[1]}, {q[2]})"


def _gates(yours: Scene, right: Scene, w: int, fault: Fault) -> None:
    noun, role = ("gate", roles.GATE) if fault.step == "gates" else ("pseudo-gate", roles.PSEUDO_GATE)
    right.text = f"What can be the {noun} of {chip(w)}: {chips(fault.valid)}."
    for scene in (yours, right):
        scene.mark(w, roles.IN_QUESTION, f"whose {noun}?")
    right.mark(list(fault.valid), role | {"fill": roles.GOOD}, noun)
    if fault.given is not None:
        yours.text = f"You gave {chip(w)} the {noun} {chip(fault.given)}."
        yours.mark(fault.given, role | {"fill": roles.BAD}, f"your {noun}")
