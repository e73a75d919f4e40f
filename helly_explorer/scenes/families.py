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
MOST_OVERLAPPING = 3
#: The legend names so many balls.
_MOST_NAMED = 4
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

    @property
    def tangled(self) -> bool:
        """Too many to draw at once, either as they are or by the few vertices that each one misses."""
        misses = (~self.inside).sum(axis=0)
        tidy = 2 * self.inside.sum() > self.inside.size and misses.max() <= 1
        return len(self.balls) > MOST_OVERLAPPING and not tidy


def radii_at(graph: Graph, centres: Any, radius: int) -> NDArray[np.int64]:
    """The family of the balls of one radius around `centres`, as `narrowed` takes it."""
    radii = np.full(graph.n, NO_BALL, dtype=np.int64)
    radii[centres] = radius
    return radii


def narrowed(graph: Graph, radii: NDArray[Any], first: Sequence[Ball] = ()) -> Family | None:
    """A few of the balls (w, radii[w]) and `first` that share the same vertices as all of them.

    If they share none, the family is minimal. Otherwise it begins with `first`. None past the budget.
    """
    centres = np.flatnonzero(radii < NO_BALL)
    centres = centres[np.argsort(radii[centres], kind="stable")]
    first = list(dict.fromkeys(first))
    size = len(centres) + sum(int(radii[v] != r) for v, r in first)
    searches = max(8, _WORK // (graph.n + 2 * graph.m + 20_000))
    few = centres[: 0 if first else 1]
    balls = [*first, *((w, int(radii[w])) for w in few.tolist())]
    rows = list(Family.of(graph, balls).inside)
    untried = np.all(rows, axis=0)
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
        if not needed and len(balls) > 1:
            held -= rows.pop(i)
            del balls[i]
    return Family(balls, np.array(rows), size - len(balls) if shared else 0)


def ball_colours(family: Family, current: int | None) -> list[str]:
    """The current vertex is blue, so its ball is too, and the others then do without the pale blue."""
    palette = cycle(roles.SETS if current is None else (roles.SETS[0], *roles.SETS[2:]))
    return [roles.CURRENT["fill"] if v == current else next(palette) for v, _ in family.balls]


def show_family(
    scene: Scene, family: Family, hover: int | None = None, *, current: int | None = None
) -> None:
    """Outline the balls, each in the colour of its centre, or only the one that is hovered."""
    balls, inside, names, colours = family.balls, family.inside, family.names, ball_colours(family, current)
    alone = _pointed(family, hover)
    shown = list(range(len(balls))) if alone is None else [alone]
    for i in shown:
        scene.outline(inside[i], colours[i], names[i] if len(shown) <= _MOST_NAMED else "a ball")
        scene.mark(balls[i][0], roles.head_of(colours[i]))
    scene.focus = [v for v, _ in balls] + scene.focus
    if alone is not None and len(balls) > 1 and not len(family.common):
        others = (inside.sum(axis=0) == len(balls) - 1) & ~inside[alone]
        scene.mark(others, roles.IN_QUESTION, "in all the other balls")


def show_meeting(
    scene: Scene, graph: Graph, one: Ball, other: Ball, path: Sequence[int], current: int | None
) -> None:
    """Two balls, what they share, and a way between their centres."""
    pair = Family.of(graph, [one, other])
    show_family(scene, pair, current=current)
    scene.walk(path, roles.PATH)
    scene.mark(np.setdiff1d(pair.common, [one[0], other[0]]), roles.BETTER, "in both balls")


def _pointed(family: Family, hover: int | None) -> int | None:
    return hover if hover is not None and 0 <= hover < len(family.balls) else None


def show_legibly(scene: Scene, family: Family, hover: int | None, *, current: int | None = None) -> None:
    """Never more balls at once than can be told apart. A `tangled` family needs its table beside it."""
    alone = _pointed(family, hover)
    if alone is None and len(family.balls) > MOST_OVERLAPPING and not family.tangled:
        for (v, _), inside, name in zip(family.balls, family.inside, family.names, strict=True):
            scene.outline(~inside, roles.BAD, "what one ball misses", label=f"outside {name}", dashed=True)
            scene.mark(v, roles.NEIGHBOUR)
        scene.focus = [v for v, _ in family.balls] + scene.focus
        return
    if family.tangled:
        scene.mark([v for v, _ in family.balls], roles.NEIGHBOUR, "the centre of a ball")
    show_family(scene, family, 0 if alone is None and family.tangled else alone, current=current)


def _caption(family: Family) -> str:
    if family.tangled:
        return "One ball is drawn at a time. Point at a row to see another"
    return "Point at a row to see one ball"


def family_table(family: Family) -> Table:
    """For a minimal family with no common vertex: where the rest meet without each ball."""
    inside, names = family.inside, family.names
    almost = inside.sum(axis=0) == len(names) - 1

    def row(i: int) -> Row:
        meeting = chips(np.flatnonzero(almost & ~inside[i]), 3)
        return Row([names[i], count(int(inside[i].sum()), "vertex"), meeting], hover=i)

    if len(names) == 2:
        return Table.of("", ["ball", "holds"], [Row(row(i).cells[:2], hover=i) for i in range(2)])
    return Table(_caption(family), ["ball", "holds", "the others meet at"], len(names), row)


def show_failure(scene: Scene, family: Family, hover: int | None, *, current: int | None = None) -> None:
    """A minimal family with no common vertex, and its table."""
    show_legibly(scene, family, hover, current=current)
    scene.table = family_table(family)


def show_shared(scene: Scene, family: Family, hover: int | None, *, current: int | None = None) -> None:
    """A family with the vertices that it shares, and a table of its balls if they are not all drawn."""
    show_legibly(scene, family, hover, current=current)
    scene.mark(family.common, roles.BETTER, "in all the balls")
    if len(family.balls) > MOST_OVERLAPPING:
        sizes = family.inside.sum(axis=1).tolist()
        rows = [Row([name, count(sizes[i], "vertex")], hover=i) for i, name in enumerate(family.names)]
        scene.table = Table.of(_caption(family), ["ball", "holds"], rows)
    if family.omitted:
        them = "One more ball is not drawn: it rules"
        if family.omitted > 1:
            them = f"{family.omitted:,} more balls are not drawn: they rule"
        scene.notices.append(Notice(f"{them} out no other vertex."))


def fails_to_meet(family: Family) -> str:
    return f"Each two of these {len(family.balls)} balls share a vertex, yet no vertex is in them all"
