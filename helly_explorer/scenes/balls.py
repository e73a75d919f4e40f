"""Scenes of a family of balls: a witness that the graph is not Helly, or the user's own."""

from collections.abc import Sequence
from itertools import combinations
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.errors import BudgetError
from ..core.graph import Graph
from ..core.words import count
from ..drawing import style
from ..drawing.scene import Action, Layer, Notice, Row, Scene, Table, name_of, names_of
from ..helly import recognition
from ..helly.families import Ball
from ..kernels.search import distances
from .facts import Facts

#: Each ball has a colour of its own up to this many.
MOST_BALLS = len(style.GROUPS)
MAKE_HELLY = Action("Make it Helly", "make_helly")


def _title(graph: Graph, ball: Ball) -> str:
    return f"B({name_of(graph, ball[0])}, {ball[1]})"


def _show(scene: Scene, graph: Graph, balls: Sequence[Ball], hover: int | None) -> NDArray[Any]:
    """Draw which balls hold each vertex. Returns one row of membership a ball."""
    inside = np.array([distances(graph, v) <= r for v, r in balls])
    held = inside.sum(axis=0)
    if hover is not None and hover < len(balls):
        scene.mark(inside[hover], {"fill": style.SKY, "ring": "ink"}, f"in {_title(graph, balls[hover])}")
        others = (held - inside[hover] == len(balls) - 1) & (len(balls) > 1)
        scene.mark(others, style.IN_BALL, "in all the other balls")
        scene.mark(balls[hover][0], style.CURRENT, "its centre")
        return inside
    if len(balls) <= MOST_BALLS:
        codes = (1 << np.arange(len(balls))) @ inside
        pies = [
            (
                {"pie": tuple(style.GROUPS[i] if code >> i & 1 else "plain" for i in range(len(balls)))},
                np.flatnonzero(codes == code),
            )
            for code in np.unique(codes[codes > 0]).tolist()
        ]
        scene.layers.append(Layer(pies, ""))
        for i, ball in enumerate(balls):
            slices = tuple(style.GROUPS[i] if j == i else "plain" for j in range(len(balls)))
            scene.layers.append(Layer([({"pie": slices}, None)], f"in {_title(graph, ball)}"))
    else:
        scene.shade(len(balls) - held, style.LEVELS, "in many to few balls")
    scene.mark(held > 0, {"scale": 1.2})
    scene.mark([v for v, _ in balls], {**style.NEIGHBOUR, "key": True}, "a ball's centre")
    if len(balls) > 1:
        scene.mark(held == len(balls), style.IN_BALL, "in every ball")
        scene.annotate(np.flatnonzero(held), held.__getitem__, f"of the {len(balls)} balls hold it")
    return inside


def show_family(scene: Scene, graph: Graph, balls: Sequence[Ball], hover: int | None) -> None:
    """A minimal family with no common vertex, and where the rest meet without each ball."""
    inside = _show(scene, graph, balls, hover)
    almost = inside.sum(axis=0) == len(balls) - 1
    scene.focus = [v for v, _ in balls]

    def row(i: int) -> Row:
        meeting = names_of(graph, np.flatnonzero(almost & ~inside[i]), 4)
        return Row([_title(graph, balls[i]), f"{inside[i].sum():,}", meeting], hover=i)

    scene.table = Table(
        "Hover a row to see one ball", ["ball", "size", "the others meet at"], len(balls), row
    )


def find_witness(graph: Graph, facts: Facts) -> list[Ball] | None:
    """The largest minimal family that can be afforded: as many balls as the Helly number, if known."""
    try:
        return recognition.witness(graph, max(2, (facts.number or 0) - 1), effort=0.5)
    except BudgetError:
        return recognition.witness(graph, 2)


def witness_scene(graph: Graph, facts: Facts, balls: list[Ball] | None, hover: int | None) -> Scene:
    if balls is None:
        text = (
            "Whatever balls are picked, if each two of them meet then all of them share a vertex. "
            "So there is no witness to draw."
        )
        notice = Notice("", actions=[Action("Try it with the ball tool", "set_view", ("balls",))])
        return Scene("This graph is Helly", text, notices=[notice])
    size = len(balls)
    scene = Scene(
        "A witness: not Helly",
        f"Any {size - 1} of these {size} balls share a vertex, yet no vertex is in all {size}. "
        + (
            f"No larger family does that, so the Helly number is {size}."
            if facts.number == size
            else f"So the Helly number is at least {size}."
        ),
    )
    show_family(scene, graph, balls, hover)
    gap = "" if facts.gap is None else f"Its Helly gap is {facts.gap}."
    scene.notices.append(Notice(gap, actions=[MAKE_HELLY]))
    return scene


def ball_tool_scene(graph: Graph, balls: Sequence[Ball], hover: int | None) -> Scene:
    scene = Scene(
        "The ball tool", "Click a vertex to put a ball around it, then set its radius in the table."
    )
    if not balls:
        scene.text += " Can you find balls that meet pairwise and share no vertex?"
        return scene
    inside = _show(scene, graph, balls, hover)
    scene.focus = [v for v, _ in balls]
    apart = [(i, j) for i, j in combinations(range(len(balls)), 2) if not (inside[i] & inside[j]).any()]
    common = np.flatnonzero(inside.all(axis=0))
    if len(balls) == 1:
        scene.text = f"{_title(graph, balls[0])} holds {count(len(common), 'vertex')}. Click another centre."
    elif apart:
        first, second = (_title(graph, balls[i]) for i in apart[0])
        scene.text = f"{first} and {second} do not meet, so the Helly property promises nothing here."
    elif len(common):
        scene.text = f"The {len(balls)} balls meet pairwise, and all of them hold {names_of(graph, common)}."
    else:
        scene.text = f"The {len(balls)} balls meet pairwise, yet no vertex is in all of them."
        scene.notices.append(Notice("You found a witness: this graph is not Helly.", "good"))

    def row(i: int) -> Row:
        (v, r), title = balls[i], _title(graph, balls[i])
        missed = [balls[a + b - i][0] for a, b in apart if i in (a, b)]
        actions = [
            Action("−", "set_ball", (v, max(0, r - 1)), f"Shrink the ball around {name_of(graph, v)}"),
            Action("+", "set_ball", (v, r + 1), f"Grow the ball around {name_of(graph, v)}"),
            Action("×", "set_ball", (v, None), f"Remove the ball around {name_of(graph, v)}"),
        ]
        return Row(
            [title, f"{inside[i].sum():,}", names_of(graph, missed, 3) or "none"], hover=i, actions=actions
        )

    scene.table = Table("", ["ball", "size", "misses the ball of", "radius"], len(balls), row)
    return scene
