"""Questions that ask what some balls share: one ball, the candidates left, and a grown core."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from random import Random
from typing import ClassVar, Self

from ...core.words import count
from ...drawing.scene import Scene
from ...drawing.text import chip, chips
from .. import roles
from ..marks import ball_name
from .board import Board, members
from .judgement import Judgement, Sketch, blame, marking, named, route, routes, steps, wrong
from .problem import NOT_HELLY, TRIES, SetProblem, Vertex, Vertices


def misplacing(w: int, missing: bool, reason: str, *sketches: Sketch, of: str = "") -> Judgement:
    """The verdict on a vertex that a set lacks or should not have. `of` names the set, if there are two."""
    if missing:
        fault = f"is missing from {of}" if of else "is missing"
        return wrong(
            f"Vertex {chip(w)} {fault}: {reason}.",
            marking(w, roles.BETTER, fault.removeprefix("is ")),
            *sketches,
        )
    fault = f"does not belong in {of}" if of else "does not belong"
    return wrong(f"Vertex {chip(w)} {fault}: {reason}.", blame(w, fault), *sketches)


def with_centres(scene: Scene, balls: Sequence[tuple[int, int]]) -> Scene:
    for i, (v, r) in enumerate(balls):
        scene.mark(v, roles.head_of(roles.set_colour(i)), f"the centre of {ball_name(v, r)}")
    return scene


class Overlap(SetProblem):
    """The vertices within `reach` of each of the `centres`."""

    #: What it takes to belong, given the reach.
    rule: ClassVar[str]

    @property
    @abstractmethod
    def centres(self) -> Vertices: ...

    @property
    @abstractmethod
    def reach(self) -> int: ...

    def within(self, r: int, centres: Sequence[int] | None = None) -> list[int]:
        return members(self.board.shared((v, r) for v in (self.centres if centres is None else centres)))

    @cached_property
    def truth(self) -> frozenset[int]:
        return frozenset(self.within(self.reach))

    @property
    def effort(self) -> int:
        return len(self.truth)

    def flaw(self) -> str:
        return "" if self.truth else "no vertex is in all the balls, so there would be nothing to click"

    def misplaced(self, member: int) -> Judgement:
        board, w, rule = self.board, member, self.rule.format(steps(self.reach))
        far = max(self.centres, key=lambda v: board.d(v)[w])
        apart = f"{steps(board.d(far)[w])} from {named(far)}"
        if w not in self.truth:
            return misplacing(w, False, f"it is {apart}, and {rule}", route(board, far, w))
        others = (
            "" if len(self.centres) == 1 else f" and no farther from the other{'s' * (len(self.centres) > 2)}"
        )
        return misplacing(w, True, f"it is {apart}{others}, and {rule}", routes(board, self.centres, w))

    def each_ball_counts(self, r: int) -> bool:
        """Whether leaving out any one centre would give a larger set."""
        size = len(self.within(r))
        return all(len(self.within(r, [u for u in self.centres if u != v])) > size for v in self.centres)


@dataclass(frozen=True, eq=False)
class Ball(Overlap):
    v: Vertex
    r: int

    topic, title = "ball", "A ball"
    merit, usual = "the radius is at least 2 and the ball leaves out several vertices", range(8, 12)
    rule = "the ball holds every vertex within {} of its centre"

    @classmethod
    def instances(cls, board: Board, rng: Random) -> Iterator[Self]:
        return (cls(board, Vertex(v), r) for v in board.all for r in range(1, min(4, board.d(v).max())))

    @property
    def centres(self) -> Vertices:
        return (self.v,)

    @property
    def reach(self) -> int:
        return self.r

    @property
    def worthwhile(self) -> bool:
        return self.r >= 2 and len(self.truth) <= min(20, self.board.graph.n - 3)

    def scene(self) -> Scene:
        text = (
            f"Click every vertex of {ball_name(self.v, self.r)}, which holds all that is at most "
            f"{steps(self.r)} from its centre. A second click takes one back."
        )
        return with_centres(Scene(self.title, text), [(self.v, self.r)])

    def praise(self) -> str:
        reached = count(len(self.truth), "vertex")
        return f"A BFS from {named(self.v)} reaches {reached} in {steps(self.r)}, counting its start."


@dataclass(frozen=True, eq=False)
class Candidates(Overlap):
    sample: Vertices
    r: int

    topic, title = "candidates", "The candidates left"
    merit, usual = "each ball rules out a vertex that the other one holds", range(4, 8)
    rule = "a candidate is within {} of every sampled vertex"

    @classmethod
    def instances(cls, board: Board, rng: Random) -> Iterator[Self]:
        for _ in range(TRIES * board.graph.n):
            sample = tuple(map(Vertex, sorted(rng.sample(board.all, 2))))
            problem = cls(board, sample, max(1, board.radius - rng.randrange(2)))
            if 0 < len(problem.truth) < board.graph.n:
                yield problem

    @property
    def centres(self) -> Vertices:
        return self.sample

    @property
    def reach(self) -> int:
        return self.r

    @property
    def worthwhile(self) -> bool:
        return self.r >= 2 and 2 <= len(self.truth) <= 15 and self.each_ball_counts(self.r)

    def scene(self) -> Scene:
        text = (
            f"Is some vertex within r = {self.r} steps of all the others? The sample is "
            f"{named(self.sample)}. "
            f"Click every candidate that is left: each vertex within {steps(self.r)} of the whole sample."
        )
        return with_centres(Scene(self.title, text), [(v, self.r) for v in self.sample])

    def praise(self) -> str:
        return f"The sample leaves {count(len(self.truth), 'candidate')} of {self.board.graph.n}."


@dataclass(frozen=True, eq=False)
class GrownCore(Overlap):
    """The core of `group` is shown as it is after `r` rounds, and asked after one more."""

    group: Vertices
    r: int

    topic, title = "core", "A grown core"
    merit, usual = "the core has several vertices and each ball of the group matters", range(6, 10)
    rule = "the new core holds every vertex within {} of the whole group"

    @classmethod
    def obstacle(cls, board: Board) -> str:
        if not board.helly:
            return f"{NOT_HELLY}, so a core may not grow by just its neighbours"
        return (
            "" if board.diameter >= 3 else "no two of its vertices are 3 apart, so a core grows to all of it"
        )

    @classmethod
    def instances(cls, board: Board, rng: Random) -> Iterator[Self]:
        for _ in range(TRIES * board.graph.n):
            group = tuple(map(Vertex, sorted(rng.sample(board.all, rng.choice([2, 3])))))
            widest = max(int(board.d(v)[list(group)].max()) for v in group)
            problem = cls(board, group, (widest + 1) // 2)
            if len(problem.truth) < board.graph.n:
                yield problem

    @property
    def centres(self) -> Vertices:
        return self.group

    @property
    def reach(self) -> int:
        return self.r + 1

    def flaw(self) -> str:
        return "" if self.within(self.r) else "the group's balls share no vertex, so it has no core to grow"

    @property
    def worthwhile(self) -> bool:
        return self.r >= 2 and len(self.within(self.r)) >= 2 and self.each_ball_counts(self.r)

    def scene(self) -> Scene:
        text = (
            f"The outline holds the core of the group {chips(self.group)}: "
            f"every vertex within {steps(self.r)} "
            "of them all. Click every vertex of the core after one more round."
        )
        scene, colour = Scene(self.title, text), roles.set_colour(0)
        scene.outline(self.within(self.r), colour, f"within {steps(self.r)} of the whole group")
        scene.mark(list(self.group), roles.head_of(colour), "the group")
        return scene

    def praise(self) -> str:
        within = f"every vertex within {steps(self.reach)} of {named(self.group)}"
        return f"That is {within}. In a Helly graph it is always the old core with its neighbours."
