"""Questions that add up vertices or their costs: the q-values, the saving of a move, and the medians."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from random import Random
from typing import Self

from ...core.words import count
from ...drawing.scene import Scene
from ...drawing.text import chip
from .. import roles
from ..marks import agree
from .balls import misplacing
from .board import Board, Mask
from .judgement import Judgement, Sketch, band, named, right, wrong
from .problem import NOT_HELLY, Answer, SetProblem, SumsProblem, Vertex, decimal, marked

_SIGNS = "−=+"
_FATES = ("comes nearer", "stays as near", "ends up farther")
_COLOURS = (roles.GOOD, roles.NEUTRAL, roles.BAD)


def _sides(board: Board, v: int, u: int) -> list[Sketch]:
    groups = board.split(v, u)
    return [band(groups[i], _COLOURS[i], _FATES[i]) for i in (0, 2)]


@dataclass(frozen=True, eq=False)
class MoveSums(SumsProblem):
    """About the move from v to its neighbour u."""

    v: Vertex
    u: Vertex

    weighted = True

    @classmethod
    def instances(cls, board: Board, rng: Random) -> Iterator[Self]:
        return (cls(board, Vertex(v), Vertex(u)) for v in board.all for u in board.neighbours(v))

    def flaw(self) -> str:
        return "" if self.board.d(self.v)[self.u] == 1 else "u is not a neighbour of v"

    @cached_property
    def groups(self) -> list[Mask]:
        return self.board.split(self.v, self.u)

    def weight(self, group: Mask) -> Fraction:
        return self.board.exact(self.board.cost[group].sum())

    @property
    def effort(self) -> int:
        """The largest of the three groups comes by subtraction."""
        return sum(sorted(int(group.sum()) for group in self.groups)[:2])

    def _scene(self, text: str) -> Scene:
        scene = marked(
            self.title, f"The search moves from {named(self.v)} to {named(self.u)}. {text}", self.v
        )
        scene.mark(self.u, roles.IN_QUESTION, "the neighbour u")
        scene.walk([self.v, self.u], roles.TRAIL, "the move")
        return scene


@dataclass(frozen=True, eq=False)
class QValues(MoveSums):
    #: A set and its name, if only its members are counted, whatever they cost.
    among: tuple[str, Mask] | None = field(default=None, kw_only=True)
    #: How many of q−, q= and q+ are asked.
    columns: int = field(default=3, kw_only=True)

    topic, title = "q-values", "The q-values of a move"
    merit, usual = "q= is not 0 and the three values differ", range(7, 10)

    @property
    def labels(self) -> Sequence[str]:
        return [f"q{sign}" for sign in _SIGNS[: self.columns]]

    @cached_property
    def groups(self) -> list[Mask]:
        groups = self.board.split(self.v, self.u)
        return [group & self.among[1] for group in groups] if self.among else groups

    def values(self) -> Sequence[Fraction]:
        asked = self.groups[: self.columns]
        return [Fraction(int(group.sum())) if self.among else self.weight(group) for group in asked]

    @property
    def worthwhile(self) -> bool:
        return all(group.sum() >= 2 for group in self.groups) and len({*self.truth}) == 3

    def scene(self) -> Scene:
        if self.board.graph.weights.unit:
            asked = "How many vertices come nearer (q−), stay as near (q=), and end up farther (q+)?"
        else:
            asked = (
                "Add up the costs of the vertices that come nearer (q−), stay as near (q=), "
                "and end up farther (q+)."
            )
        return self._scene(f"{asked} Count all {self.board.graph.n} vertices, these two as well.")

    def judge(self, answer: Answer) -> Judgement:
        v, u = named(self.v), named(self.u)
        meanings = [
            f"nearer to {u} than to {v}",
            f"as near to {u} as to {v}",
            f"farther from {u} than from {v}",
        ]
        if self.among:
            counts = f"counts the members of {self.among[0]}"
        else:
            counts = f"{'counts' if self.board.graph.weights.unit else 'adds up the costs of'} the vertices"
        for i, (given, value) in enumerate(zip(answer, self.truth, strict=True)):
            if given != value:
                return wrong(
                    f"Check q{_SIGNS[i]}. It {counts} that are {meanings[i]}. "
                    f"Here that is {named(self.groups[i])}.",
                    band(self.groups[i], _COLOURS[i], _FATES[i]),
                )
        if self.columns < 3:
            return right(f"q− = {decimal(self.truth[0])}: it {counts} that are {meanings[0]}.")
        return right(
            f"The three add up to {decimal(sum(self.truth))}, so the algorithm gets q+ by subtraction."
        )


class Saving(MoveSums):
    topic, title = "saving", "What a move saves"
    merit, usual = "q= is not 0 and the saving is not 0", range(6, 9)

    @property
    def labels(self) -> Sequence[str]:
        return ["Saving"]

    def values(self) -> Sequence[Fraction]:
        return [self.weight(self.groups[0]) - self.weight(self.groups[2])]

    def slips(self) -> list[Fraction]:
        return [-self.truth[0]]

    @property
    def worthwhile(self) -> bool:
        nearer, same, farther = (int(group.sum()) for group in self.groups)
        costs_matter = self.board.graph.weights.unit or self.truth[0] != nearer - farther
        return min(nearer, farther) >= 2 and same > 0 and self.truth[0] != 0 and costs_matter

    def scene(self) -> Scene:
        each = "the distances" if self.board.graph.weights.unit else "cost × distance"
        return self._scene(
            f"The total distance of a vertex adds up {each} to every vertex. "
            "By how much does this move lower it? A loss is a negative saving."
        )

    def judge(self, answer: Answer) -> Judgement:
        nearer, _, farther = self.groups
        minus, plus = decimal(self.weight(nearer)), decimal(self.weight(farther))
        sums = f"q− = {minus}, from {named(nearer)}, and q+ = {plus}, from {named(farther)}"
        if answer[0] == self.truth[0]:
            return right(f"Here {sums}. The saving is {minus} − {plus} = {decimal(self.truth[0])}.")
        sign = " Mind the sign: a move that makes things worse has a negative saving." * (
            answer[0] == -self.truth[0]
        )
        return wrong(f"The saving is q− − q+. Here {sums}.{sign}", *_sides(self.board, self.v, self.u))


class Medians(SetProblem):
    topic, title, weighted = "medians", "The medians", True
    merit, usual = "there are several medians and they are not the centre", range(2, 4)

    @classmethod
    def obstacle(cls, board: Board) -> str:
        if not board.helly:
            return f"{NOT_HELLY}, so a walk downhill may stop at a vertex that is no median"
        return super().obstacle(board)

    @classmethod
    def instances(cls, board: Board, rng: Random) -> Iterator[Self]:
        yield cls(board)

    @cached_property
    def truth(self) -> frozenset[int]:
        return frozenset(self.board.medians)

    @property
    def worthwhile(self) -> bool:
        return len(self.truth) > 1 and self.board.medians != self.board.centre

    @property
    def effort(self) -> int:
        return len(self.truth)

    def scene(self) -> Scene:
        each = "the distances" if self.board.graph.weights.unit else "cost × distance"
        text = f"Click every median: each vertex for which the total of {each} to all vertices is least."
        walk = " Walk downhill from a good guess, and then look for ties." if self.board.helly else ""
        return Scene(self.title, text + walk)

    def misplaced(self, member: int) -> Judgement:
        board, w = self.board, member
        total = f"its total distance is {board.amount(board.total(w))}"
        if w in self.truth:
            return misplacing(w, True, f"{total}, and no vertex has less")
        u = min(board.neighbours(w), key=board.total)
        if board.total(u) >= board.total(w):
            return misplacing(
                w, False, f"{total}, and another vertex has {board.amount(board.total(board.medians[0]))}"
            )
        nearer, _, farther = (board.amount(board.cost[group].sum()) for group in board.split(w, u))
        return misplacing(
            w,
            False,
            f"{total}, and a move to {named(u)} lowers that, since q− = {nearer} and q+ = {farther}",
            *_sides(board, w, u),
            lambda scene: scene.walk([w, u], roles.TRAIL, f"the move to {chip(u)}"),
        )

    def praise(self) -> str:
        medians = self.board.medians
        least = self.board.amount(self.board.total(medians[0]))
        return (
            f"There {agree(medians, 'is', 'are')} {count(len(medians), 'median')}, "
            f"with total distance {least}."
        )
