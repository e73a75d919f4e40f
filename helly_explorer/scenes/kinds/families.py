"""Questions that ask for balls with no vertex in common: a witness, and the rejection of a radius."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, product
from math import prod
from random import Random
from typing import Self

import numpy as np

from ...core.words import listing
from ...drawing.scene import Scene
from ...helly.recognition import witness
from .. import roles
from ..marks import ball_name
from .balls import with_centres
from .board import Board, members
from .judgement import Judgement, band, blame, named, right, route, routes, steps, wrong
from .problem import TRIES, Answer, NumbersProblem, Radii, Vertex, VertexProblem, Vertices

Balls = Sequence[tuple[int, int]]
#: A page stores a verdict for every answer, so it asks for fewer radii or vertices than would pass these.
_MOST_RADII_ANSWERS, _MOST_VERTICES_FOR_PAIRS = 1000, 20


def judge_witness(board: Board, balls: Balls) -> Judgement:
    for (u, r), (v, s) in combinations(balls, 2):
        if board.d(u)[v] > r + s:
            return wrong(
                f"The balls around {named([u, v])} do not meet: "
                f"their centres are {steps(board.d(u)[v])} apart, which is more than {r} + {s}.",
                band(board.d(u) <= r, roles.set_colour(0), ball_name(u, r)),
                band(board.d(v) <= s, roles.set_colour(1), ball_name(v, s)),
                route(board, u, v),
            )
    if common := members(board.shared(balls)):
        x, centres = common[0], [v for v, _ in balls]
        apart = listing([f"{steps(board.d(v)[x])} from {named(v)}" for v in centres], 8)
        return wrong(
            f"The balls meet pairwise, but {named(x)} is in them all: it is {apart}.",
            blame(x, "in every ball"),
            routes(board, centres, x),
        )
    return right("Each two of these balls meet and no vertex is in them all, so the graph is not Helly.")


def _minimal(board: Board, balls: Balls, rng: Random) -> list[tuple[int, int]]:
    """Drop balls in a random order, for as long as the others still share no vertex."""
    kept = rng.sample(balls, len(balls))
    misses = np.array([board.d(v) > r for v, r in kept])
    missed = misses.sum(axis=0)
    for ball, miss in zip(list(kept), misses, strict=True):
        if (missed - miss).all():
            missed -= miss
            kept.remove(ball)
    return kept


@dataclass(frozen=True, eq=False)
class Witness(NumbersProblem):
    """The first of the `centres` have the `radii`, and the radii of the others are asked."""

    centres: Vertices
    radii: Radii = ()

    topic, title = "witness", "A witness"
    merit, usual = "equal radii fail", range(5, 7)

    @classmethod
    def obstacle(cls, board: Board) -> str:
        return "it is Helly, so it has no witness" if board.helly else ""

    @classmethod
    def instances(cls, board: Board, rng: Random) -> Iterator[Self]:
        for family in cls._families(board, rng):
            balls = sorted(_minimal(board, family, rng), key=lambda ball: (ball[1], ball[0]))
            choices = [int(board.d(v).max()) + 1 for v, _ in balls]
            given = max(0, len(balls) - 4)
            while prod(choices[given:]) > _MOST_RADII_ANSWERS:
                given += 1
            fixed = sorted(balls[:given])
            centres = [v for v, _ in fixed] + sorted(v for v, _ in balls[given:])
            yield cls(board, tuple(map(Vertex, centres)), tuple(r for _, r in fixed))

    @staticmethod
    def _families(board: Board, rng: Random) -> Iterator[Balls]:
        """By Berge's criterion, the least balls that hold two of three vertices meet pairwise."""
        yield witness(board.graph) or []
        for _ in range(TRIES * board.graph.n):
            radii = np.sort([board.d(v) for v in rng.sample(board.all, 3)], axis=0)[1].tolist()
            if not board.shared(enumerate(radii)).any():
                yield list(enumerate(radii))

    @property
    def asked(self) -> Vertices:
        return self.centres[len(self.radii) :]

    @property
    def labels(self) -> Sequence[str]:
        return [f"Radius at {self.board.graph.names[v]}" for v in self.asked]

    @property
    def ranges(self) -> list[range]:
        """The radii that give different balls."""
        return [range(int(self.board.d(v).max()) + 1) for v in self.asked]

    def flaw(self) -> str:
        if not self.asked or prod(map(len, self.ranges)) > 20 * _MOST_RADII_ANSWERS:
            return "the first centres must have radii, and from one to about four must be left without"
        return "" if self._solutions else "no radii make a witness of these centres"

    def fits(self, answer: Answer) -> bool:
        return super().fits(answer) and all(r >= 0 and r == int(r) for r in answer)

    def judge(self, answer: Answer) -> Judgement:
        return judge_witness(
            self.board, list(zip(self.centres, [*self.radii, *map(int, answer)], strict=True))
        )

    @cached_property
    def _solutions(self) -> list[Answer]:
        d, tried = self.board.d, np.array([(*self.radii, *radii) for radii in product(*self.ranges)])
        apart = np.array([d(v)[list(self.centres)] for v in self.centres])
        meet = tried[(tried[:, :, None] + tried[:, None, :] >= apart).all(axis=(1, 2))]
        share = (np.array([d(v) for v in self.centres]) <= meet[:, :, None]).all(axis=1).any(axis=1)
        return [tuple(radii) for radii in meet[~share, len(self.radii) :].tolist()]

    def solutions(self) -> list[Answer]:
        return self._solutions

    @property
    def worthwhile(self) -> bool:
        return all(len({*radii}) > 1 for radii in self._solutions)

    @property
    def effort(self) -> int:
        return min(map(sum, self._solutions)) + 3 * (len(self.centres) - 3)

    def scene(self) -> Scene:
        fixed = list(zip(self.centres, self.radii, strict=False))
        given = f"Take {listing([ball_name(v, r) for v, r in fixed], 12)}. " if fixed else ""
        text = (
            f"Show that this graph is not Helly. {given}Choose a radius for a ball around each of "
            f"{named(self.asked)}, so that each two of the {len(self.centres)} balls meet, "
            "and no vertex is in them all."
        )
        scene = with_centres(Scene(self.title, text), fixed)
        scene.mark(list(self.asked), roles.IN_QUESTION, "a centre that needs a radius")
        return scene


@dataclass(frozen=True, eq=False)
class Rejection(VertexProblem):
    """Asks for one vertex to add to the `sample`, or for two if that is empty."""

    r: int
    sample: Vertices = ()

    topic, title = "rejection", "Rejecting a radius"
    merit, usual = "the radius is at least 2 and most choices fail", range(2, 7)

    @classmethod
    def obstacle(cls, board: Board) -> str:
        return (
            "" if board.radius >= 2 else "one vertex is next to all the others, so r = 1 cannot be rejected"
        )

    @classmethod
    def instances(cls, board: Board, rng: Random) -> Iterator[Self]:
        r = board.radius - 1
        if board.graph.n <= _MOST_VERTICES_FOR_PAIRS and board.diameter > 2 * r:
            yield cls(board, r)
        for _ in board.all:
            _, *rest = _minimal(board, [(v, r) for v in board.all], rng)
            yield cls(board, r, tuple(sorted(Vertex(v) for v, _ in rest)))

    @property
    def size(self) -> int:
        return 1 if self.sample else 2

    def _left(self, chosen: Sequence[int]) -> list[int]:
        return members(self.board.shared((v, self.r) for v in (*self.sample, *chosen)))

    def flaw(self) -> str:
        found = any(not self._left(chosen) for chosen in combinations(self.board.all, self.size))
        return "" if found else f"no such sample rejects r = {self.r}"

    @cached_property
    def _solutions(self) -> list[Answer]:
        return [chosen for chosen in combinations(self.board.all, self.size) if not self._left(chosen)]

    def solutions(self) -> list[Answer]:
        return self._solutions

    @property
    def worthwhile(self) -> bool:
        return self.r >= 2 and 3 * len(self._solutions) <= self.board.graph.n * self.size

    @property
    def effort(self) -> int:
        """The fewer answers are right, the harder one is to find. Finding both vertices counts as harder."""
        return max(1, 8 - len(self._solutions)) if self.size == 2 else 10 * len(self.sample)

    def judge(self, answer: Answer) -> Judgement:
        sample = sorted({*self.sample, *answer})
        if left := self._left(answer):
            return wrong(
                f"A candidate is left: {named(left[0])} is within {steps(self.r)} of {named(sample)}.",
                blame(left[0], "still a candidate"),
                routes(self.board, sample, left[0]),
            )
        return right(
            f"No vertex is within {steps(self.r)} of all of {named(sample)}, "
            f"so the radius is more than {self.r}."
        )

    def scene(self) -> Scene:
        start = f"The sample holds {named(self.sample)}. Click one more vertex"
        text = (
            f"Prove that the radius is more than r = {self.r}. "
            f"{start if self.sample else 'Click a sample of two vertices'}, so that no candidate is left: "
            f"no vertex may be within {steps(self.r)} of the whole sample."
        )
        scene = Scene(self.title, text)
        if self.sample:
            scene.mark(list(self.sample), roles.SAMPLED, "the sample so far")
        return scene
