"""Families of balls, which every proof draws: finding the few that matter, and showing them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import cycle
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.graph import Graph
from ..core.words import count
from ..drawing.scene import Notice, Row, Scene, Table
from ..drawing.text import chips
from ..helly.families import Ball
from ..kernels.search import distances
from . import roles
from .marks import ball_name

#: As a radius: this vertex has no ball in the family.
NO_BALL = 2**30
#: More outlines than this cannot be told apart where they overlap.
MOST_OVERLAPPING = 4
#: The most vertices and arcs that the searches for one family may read: about half a second's work.
_WORK = 150_000_000
_MOST_BALLS = 120


@dataclass(frozen=True, eq=False)
class Family:
    balls: Sequence[Ball]
    #: One row of membership a ball.
    inside: NDArray[np.bool_]
    #: How many balls were left out because the common vertices are the same without them.
    omitted: int = 0

    @classmethod
    def of(cls, graph: Graph, balls: Sequence[Ball]) -> "Family":
        return cls(balls, np.array([distances(graph, v) <= r for v, r in balls]))

    @cached_property
    def common(self) -> NDArray[np.intp]:
        return np.flatnonzero(self.inside.all(axis=0))

    @property
    def names(self) -> list[str]:
        return [ball_name(*ball) for ball in self.balls]


def radii_at(graph: Graph, centres: Any, radius: int) -> NDArray[np.int64]:
    """The family of the balls of one radius around `centres`, as `narrowed` takes it."""
    radii = np.full(graph.n, NO_BALL, dtype=np.int64)
    radii[centres] = radius
    return radii


def narrowed(graph: Graph, radii: NDArray[Any], first: Sequence[Ball] = ()) -> Family | None:
    """A few of the balls B(w, radii[w]) and `first` that share the same vertices as all of them.

    If they share none, the family is minimal. Otherwise it holds all of `first`. None past the budget.
    """
    centres = np.flatnonzero(radii < NO_BALL)
    centres = centres[np.argsort(radii[centres], kind="stable")]
    size = len(centres) + sum(radii[v] != r for v, r in first)
    searches = max(8, _WORK // (graph.n + 2 * graph.m + 20_000))
    few = centres if size <= MOST_OVERLAPPING else centres[: 0 if first else 1]
    balls = list(dict.fromkeys([*first, *((w, int(radii[w])) for w in few.tolist())]))
    rows = list(Family.of(graph, balls).inside)
    untried = np.all(rows, axis=0) & (size > MOST_OVERLAPPING)
    while untried.any():
        searches -= 2
        if searches < 0 or len(balls) > _MOST_BALLS:
            return None
        x = int(untried.argmax())
        excess = distances(graph, x) - radii
        w, untried[x] = int(excess.argmax()), False
        if excess[w] > 0:
            balls.append((w, int(radii[w])))
            rows.append(distances(graph, w) <= radii[w])
            untried &= rows[-1]
    held = np.sum(rows, axis=0)
    shared = held.max() == len(balls)
    for i in reversed(range(len(first) if shared else 0, len(balls))):
        needed = ((held == len(balls) - 1) & ~rows[i]).any()
        if not needed and not (shared and (len(balls) <= 3 or size <= MOST_OVERLAPPING)):
            held -= rows.pop(i)
            del balls[i]
    return Family(balls, np.array(rows), size - len(balls) if shared else 0)


def show_family(
    scene: Scene, family: Family, hover: int | None = None, *, current: int | None = None
) -> None:
    """Outline the balls, each in the colour of its centre, or only the one that is hovered."""
    balls, inside, names = family.balls, family.inside, family.names
    alone = hover is not None and 0 <= hover < len(balls)
    shown = [hover] if hover is not None and alone else list(range(len(balls)))
    missed = len(shown) > MOST_OVERLAPPING and 2 * inside.sum() > inside.size
    # The current vertex is blue, so its ball is too, and the others then do without the pale blue.
    palette = cycle(roles.SETS if current is None else (roles.SETS[0], *roles.SETS[2:]))
    colours = [roles.CURRENT["fill"] if v == current else next(palette) for v, _ in balls]
    for i in shown:
        if missed:  # large balls are told apart better by what they leave out
            label = f"outside {names[i]}"
            scene.outline(~inside[i], roles.BAD, "what one ball misses", label=label, dashed=True)
            scene.mark(balls[i][0], roles.NEIGHBOUR)
        else:
            scene.outline(inside[i], colours[i], names[i] if len(shown) <= MOST_OVERLAPPING else "a ball")
            scene.mark(balls[i][0], roles.head_of(colours[i]))
    scene.focus = [v for v, _ in balls] + scene.focus
    if alone and len(balls) > 1 and not len(family.common):
        others = (inside.sum(axis=0) == len(balls) - 1) & ~inside[shown[0]]
        scene.mark(others, roles.IN_QUESTION, "in all the other balls")


def family_table(family: Family) -> Table:
    """For a minimal family with no common vertex: where the rest meet without each ball."""
    inside, names = family.inside, family.names
    almost = inside.sum(axis=0) == len(names) - 1

    def row(i: int) -> Row:
        meeting = chips(np.flatnonzero(almost & ~inside[i]), 3)
        return Row([names[i], count(int(inside[i].sum()), "vertex"), meeting], hover=i)

    if len(names) == 2:
        return Table.of("", ["ball", "holds"], [Row(row(i).cells[:2], hover=i) for i in range(2)])
    return Table("Point at a row to see one ball", ["ball", "holds", "the others meet at"], len(names), row)


def show_failure(scene: Scene, family: Family, hover: int | None, *, current: int | None = None) -> None:
    """Balls that meet pairwise and share no vertex, where a proof needed them to."""
    show_family(scene, family, hover, current=current)
    scene.table = family_table(family)


def fails_to_meet(family: Family) -> str:
    return f"These {len(family.balls)} balls meet pairwise, yet no vertex is in them all"


def omitted_notice(family: Family) -> list[Notice]:
    if not family.omitted:
        return []
    drawn = len(family.balls)
    text = f"Drawn: {drawn:,} of the {count(drawn + family.omitted, 'ball')}. The rest rule out nothing more."
    return [Notice(text)]


def too_large(title: str, claim: str) -> Scene:
    return Scene(title, f"{claim} This graph is too large for the balls to be found and drawn.")
