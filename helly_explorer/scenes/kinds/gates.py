"""Questions that ask for a gate or a pseudo-gate."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from random import Random
from typing import ClassVar, Self

import numpy as np

from ...drawing.scene import Scene
from ...drawing.text import chip
from .. import roles
from .board import Board, members
from .judgement import Judgement, band, blame, marking, named, right, route, steps, wrong
from .problem import NOT_HELLY, Answer, Vertex, VertexProblem, marked, with_levels


@dataclass(frozen=True, eq=False)
class StandIn(VertexProblem):
    """A vertex on `level` of a BFS from v that stands in for w."""

    v: Vertex
    w: Vertex

    level: ClassVar[int]
    #: What it must do to the neighbours of v that it serves, and which those are.
    verb: ClassVar[str]
    serves: ClassVar[str]

    @classmethod
    def obstacle(cls, board: Board) -> str:
        if not board.helly:
            return f"{NOT_HELLY}, so a vertex may have no {cls.topic}"
        if board.diameter <= cls.level:
            return f"no BFS on it has a {('second', 'third')[cls.level - 1]} level"
        return ""

    @classmethod
    def instances(cls, board: Board, rng: Random) -> Iterator[Self]:
        for v in board.all:
            yield from (cls(board, Vertex(v), Vertex(w)) for w in members(board.d(v) > cls.level))

    @property
    def reach(self) -> int:
        """How far the stand-in is from w."""
        return int(self.board.d(self.v)[self.w]) - self.level

    @cached_property
    def served(self) -> list[int]:
        """The neighbours of v that it must be or touch."""
        return members((self.board.d(self.v) == 1) & (self.board.d(self.w) <= self.reach + 1))

    @cached_property
    def rivals(self) -> list[int]:
        """The vertices of the right level on the shortest paths from v to w."""
        return members((self.board.d(self.v) == self.level) & (self.board.d(self.w) == self.reach))

    def _missed(self, x: int) -> list[int]:
        touched = {x, *self.board.neighbours(x)}
        return [u for u in self.served if u not in touched]

    @cached_property
    def valid(self) -> list[int]:
        graph = self.board.graph
        touches = np.concatenate([self.served, *map(graph.neighbours, self.served)]).astype(np.int64)
        counts = np.bincount(touches, minlength=graph.n)
        return [x for x in self.rivals if counts[x] == len(self.served)]

    def flaw(self) -> str:
        if self.board.d(self.v)[self.w] < 2:
            return f"only a vertex w that is at least 2 steps from v has a {self.topic}"
        return "" if self.valid else f"w has no {self.topic} as seen from v, since the graph is not Helly"

    @property
    def worthwhile(self) -> bool:
        return len(self.rivals) > len(self.valid)

    @property
    def effort(self) -> int:
        return self.reach + len(self.rivals)

    def scene(self) -> Scene:
        v, w = self.v, self.w
        text = (
            f"A BFS starts at {named(v)}. Click a {self.topic} of {named(w)}: "
            f"a vertex on level {self.level}, "
            f"on a shortest path to {chip(w)}, that {self.verb} every neighbour of {chip(v)} that is "
            f"{self.serves} {chip(w)} than {chip(v)} is."
        )
        return with_levels(marked(self.title, text, v, w), self.board, v)

    def judge(self, answer: Answer) -> Judgement:
        board, v, w, noun, (x,) = self.board, self.v, self.w, self.topic, answer
        if board.d(v)[x] != self.level:
            return wrong(
                f"Vertex {chip(x)} is on level {board.d(v)[x]}, and a {noun} lies on level {self.level}.",
                band(board.d(v) == self.level, roles.GOOD, f"level {self.level}"),
                route(board, v, x),
            )
        if board.d(w)[x] != self.reach:
            return wrong(
                f"Vertex {chip(x)} is {steps(board.d(w)[x])} from {named(w)}. "
                f"A {noun} lies on a shortest path "
                f"from {named(v)} to {named(w)}, so it is only {steps(self.reach)} from it.",
                route(board, w, x),
            )
        need = (
            f"A {noun} {self.verb} every neighbour of {named(v)} that is {self.serves} {named(w)}, "
            f"which here means {named(self.served)}."
        )
        if missed := self._missed(x):
            touched = [(x, u) for u in self.served if u not in missed and u != x]
            return wrong(
                f"{need} Vertex {chip(x)} misses {named(missed)}.",
                marking([u for _, u in touched], roles.BETTER, f"touched by {chip(x)}"),
                blame(missed, f"not touched by {chip(x)}"),
                lambda scene: scene.links.append((touched, roles.PATH, "")),
            )
        others = [other for other in self.valid if other != x]
        rest = f"So does {named(others[0])}." if others else f"It is the only {noun} of {named(w)}."
        return right(f"{need} Vertex {chip(x)} does. {rest}")


class Gate(StandIn):
    topic, title = "gate", "A gate"
    merit, usual = "some vertex on level 2 and on a shortest path is not a gate", range(4, 6)
    level, verb, serves = 2, "touches", "nearer to"


class PseudoGate(StandIn):
    topic, title = "pseudo-gate", "A pseudo-gate"
    merit, usual = "some neighbour on a shortest path is not a pseudo-gate", range(4, 6)
    level, verb, serves = 1, "is or touches", "no farther from"
