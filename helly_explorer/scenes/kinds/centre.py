"""Questions about the search for the centre: the sets A and B, the next move, and an eccentricity."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from random import Random
from typing import Any, Self

import numpy as np

from ...drawing.scene import Scene
from ...drawing.text import chip
from .. import roles
from ..facts import ECCENTRICITY, Objective
from .balls import misplacing
from .board import MOST_VERTICES, Board, Mask, members
from .judgement import Judgement, band, blame, named, right, route, steps, wrong
from .problem import Answer, SetProblem, SumsProblem, Vertex, VertexProblem, marked


def far_sets(board: Board, v: int) -> tuple[Mask, Mask]:
    """A and B. A vertex that costs nothing is in neither."""
    pull, e, counts = board.cost * board.d(v), board.eccentricity(v), board.cost > 0
    return (pull == e) & counts, (pull + board.cost >= e) & counts


def remoteness(board: Board, v: int, w: int) -> str:
    """How far w is from v, as it counts towards the eccentricity of v."""
    apart = f"{steps(board.d(v)[w])} from {named(v)}"
    if board.graph.weights.unit:
        return apart
    return (
        f"{apart} and costs {board.amount(board.cost[w])}, "
        f"which makes {board.amount(board.cost[w] * board.d(v)[w])}"
    )


def _meaning(board: Board, v: int) -> str:
    what = "distance" if board.graph.weights.unit else "value of cost × distance"
    return f"The eccentricity of {named(v)} is the greatest {what} from it to any vertex."


@dataclass(frozen=True, eq=False)
class FarSetsProblem(SetProblem):
    v: Vertex
    #: The sets that are asked.
    sets: str = field(default="AB", kw_only=True)

    topic, title, weighted = "far-sets", "The sets A and B", True
    merit, usual = "B is larger than A, and A has several vertices", range(5, 8)

    @classmethod
    def instances(cls, board: Board, rng: Random) -> Iterator[Self]:
        return (cls(board, Vertex(v)) for v in board.all if board.eccentricity(v) > 0)

    def flaw(self) -> str:
        return "" if self.board.eccentricity(self.v) else "the eccentricity of v is 0"

    @property
    def labels(self) -> Sequence[str]:
        return list(self.sets)

    @cached_property
    def _both(self) -> dict[str, list[int]]:
        return dict(zip("AB", map(members, far_sets(self.board, self.v)), strict=True))

    @cached_property
    def truth(self) -> frozenset[int]:
        n = self.board.graph.n
        return frozenset(w + i * n for i, name in enumerate(self.sets) for w in self._both[name])

    @property
    def worthwhile(self) -> bool:
        several = 2 if self.board.graph.weights.unit else 1
        return several <= len(self._both["A"]) < len(self._both["B"]) <= self.board.graph.n - 3

    @property
    def effort(self) -> int:
        return len(self._both["B"])

    def scene(self) -> Scene:
        board, v = self.board, self.v
        if board.graph.weights.unit:
            rule = (
                f"A holds the vertices that are farthest from {named(v)}. "
                "B holds those, and the vertices that are one step nearer."
            )
        else:
            rule = (
                f"{_meaning(board, v)} A holds the vertices that have that value. "
                "B holds those that would reach it or pass it if they were one step farther."
            )
        asked = " and of ".join(self.sets)
        title = self.title if len(self.sets) > 1 else f"The set {self.sets}"
        return marked(title, f"{rule} Click every vertex of {asked}.", v)

    def misplaced(self, member: int) -> Judgement:
        board, v = self.board, self.v
        i, w = divmod(member, board.graph.n)
        name, e = self.sets[i], board.eccentricity(v)
        if board.graph.weights.unit:
            rule = f"are {steps(e)} away" if name == "A" else f"are {steps(e - 1)} away or more"
        else:
            rule = (
                f"make {board.amount(e)}"
                if name == "A"
                else f"would make {board.amount(e)} or more, one step farther"
            )
        reason = f"it is {remoteness(board, v, w)}, and {name} holds the vertices that {rule}"
        of = name if len(self.sets) > 1 else ""
        return misplacing(w, member in self.truth, reason, route(board, v, w), of=of)

    def praise(self) -> str:
        return (
            f"A better neighbour must be nearer to all of A, which is {named(self._both['A'])}, "
            "and no farther from any of B."
        )


@dataclass(frozen=True, eq=False)
class NextMove(VertexProblem):
    v: Vertex
    objective: Objective = field(default=ECCENTRICITY, kw_only=True)

    topic, title, weighted = "move", "The next move", True
    merit, usual = "a neighbour is nearer to a farthest vertex and yet no better", range(4, 7)

    @classmethod
    def obstacle(cls, board: Board) -> str:
        return "" if len(board.centre) < board.graph.n else "every vertex is central, so no move is better"

    @classmethod
    def instances(cls, board: Board, rng: Random) -> Iterator[Self]:
        return (problem for v in board.all if (problem := cls(board, Vertex(v))).better)

    def value(self, x: int) -> int:
        return self.objective.of(self.board.graph.weights, self.board.d(x))

    @cached_property
    def better(self) -> list[int]:
        return [u for u in self.board.neighbours(self.v) if self.value(u) < self.value(self.v)]

    def flaw(self) -> str:
        return "" if self.better else "no neighbour of v is better"

    @property
    def worthwhile(self) -> bool:
        board, a = self.board, far_sets(self.board, self.v)[0]
        tempting = [u for u in board.neighbours(self.v) if (board.d(u) < board.d(self.v))[a].any()]
        return len(tempting) > len(self.better) and 2 * len(self.better) <= self.effort

    @property
    def effort(self) -> int:
        return len(self.board.neighbours(self.v))

    def scene(self) -> Scene:
        text = (
            f"{_meaning(self.board, self.v)} Click a neighbour of {chip(self.v)} whose eccentricity is "
            "smaller."
        )
        return marked(self.title, text, self.v)

    def judge(self, answer: Answer) -> Judgement:
        board, v, (u,), noun = self.board, self.v, answer, self.objective.noun
        if board.d(v)[u] != 1:
            return wrong(
                f"Vertex {chip(u)} is not a neighbour of {named(v)}, and a move goes to a neighbour.",
                band(board.neighbours(v), roles.GOOD, f"neighbour of {chip(v)}"),
            )
        now, then = board.amount(self.value(v)), board.amount(self.value(u))
        if self.value(u) < self.value(v):
            return right(f"The {noun} falls from {now} at {named(v)} to {then} at {named(u)}.")
        fails = f"The {noun} of {named(u)} is {then}, which is not below {now}"
        if self.objective is ECCENTRICITY:
            w = board.farthest(u)
            return wrong(
                f"{fails}: {named(w)} is {remoteness(board, u, w)}.", blame(w, "too far"), route(board, u, w)
            )
        nearer, _, farther = board.split(v, u)
        gain, loss = (board.amount(board.cost[side].sum()) for side in (nearer, farther))
        return wrong(
            f"{fails}: a weight of {gain} comes nearer, and a weight of {loss} ends up farther.",
            band(nearer, roles.GOOD, "comes nearer"),
            band(farther, roles.BAD, "ends up farther"),
        )

    def judge_staying(self, better: Any) -> Judgement:
        """On the answer that no neighbour is better. A run knows which are, without a BFS from each."""
        if not len(better):
            return right(f"No neighbour of {named(self.v)} passes the test.")
        less, now = (self.board.amount(self.value(x)) for x in (int(better[0]), self.v))
        return wrong(f"One of the neighbours has {self.objective.noun} {less}, which is less than {now}.")


@dataclass(frozen=True, eq=False)
class Eccentricity(SumsProblem):
    """In a Helly graph without costs it shows the centre, from which the answer follows."""

    v: Vertex
    #: The centre and the radius, from a run on a graph that may be too large for a BFS from every vertex.
    known: tuple[Any, int] | None = field(default=None, kw_only=True)

    topic, title, weighted = "eccentricity", "An eccentricity", True
    merit, usual = "the vertex is neither central nor next to the centre", range(5, 7)

    @classmethod
    def instances(cls, board: Board, rng: Random) -> Iterator[Self]:
        return (cls(board, Vertex(v)) for v in board.all)

    @property
    def labels(self) -> Sequence[str]:
        return ["Eccentricity"]

    @cached_property
    def _shown(self) -> tuple[Any, int] | None:
        board = self.board
        if self.known or not (board.graph.weights.unit and board.graph.n <= MOST_VERTICES and board.helly):
            return self.known
        return board.centre, board.radius

    def _nearest(self, centre: Any) -> int:
        return int(centre[np.argmin(self.board.d(self.v)[centre])])

    def values(self) -> Sequence[Fraction]:
        return [self.board.exact(self.board.eccentricity(self.v))]

    def slips(self) -> list[Fraction]:
        return [Fraction(self._shown[1]), self.truth[0] - self._shown[1]] if self._shown else []

    @property
    def worthwhile(self) -> bool:
        return self.board.d(self.v)[self.board.centre].min() >= 2

    @property
    def effort(self) -> int:
        return int(self.board.d(self.v).max())

    def scene(self) -> Scene:
        if not self._shown:
            return marked(self.title, f"{_meaning(self.board, self.v)} What is it?", asked=self.v)
        centre, radius = self._shown
        text = (
            f"This graph is Helly. Its radius is {radius}, and its central vertices are marked. "
            f"What is the eccentricity of {named(self.v)}? You need no BFS from it."
        )
        scene = Scene(self.title, text)
        scene.mark(centre, roles.ANSWER, "central")
        scene.mark(self.v, roles.IN_QUESTION, "the vertex in question")
        return scene

    def judge(self, answer: Answer) -> Judgement:
        board, v, w = self.board, self.v, self.board.farthest(self.v)
        worst = f"{named(w)} is {remoteness(board, v, w)}"
        if not self._shown:
            if answer[0] == self.truth[0]:
                return right(f"No vertex counts for more: {worst}.")
            return wrong(
                f"The eccentricity is decided by {named(w)}.", blame(w, "decides it"), route(board, v, w)
            )
        centre, radius = self._shown
        nearest = self._nearest(centre)
        way = int(board.d(v)[nearest])
        if answer[0] == self.truth[0]:
            return right(
                f"The radius is {radius} and the centre is {steps(way)} away. A BFS agrees: {worst}."
            )
        if not way:
            return wrong(
                f"Vertex {chip(v)} is central, so its eccentricity is the radius.", route(board, v, w)
            )
        slips = {radius: "That is only the radius. ", way: "That is only the way to the centre. "}
        return wrong(
            f"{slips.get(answer[0], '')}The central vertex nearest to {named(v)} is {named(nearest)}. "
            f"Count the steps between those two, and add the radius, {radius}.",
            route(board, v, nearest),
        )
