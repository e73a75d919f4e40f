"""What every kind of question supplies, and the three shapes that an answer can have."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence, Set
from dataclasses import dataclass, fields
from fractions import Fraction
from functools import cached_property
from itertools import combinations
from random import Random
from typing import Any, ClassVar, NewType, Self

import numpy as np

from ...core.words import number
from ...drawing import style
from ...drawing.scene import ByLevels, Scene
from ...drawing.text import chip
from .. import roles
from .board import Board
from .judgement import Judgement, right

#: The types of a question's fields, by which they are read from a user's call and from an answer key.
Vertex = NewType("Vertex", int)
Vertices = tuple[Vertex, ...]
Radii = tuple[int, ...]
#: Vertices or numbers. Only a number can be a Fraction.
Answer = Sequence[Any]

NOT_HELLY = "it is not Helly"
#: A kind with too many instances to list tries so many random ones for each vertex of the graph.
TRIES = 4


@dataclass(frozen=True, eq=False)
class Problem(ABC):
    """One question on one graph. A subclass is a kind, and its further fields are what the question gives."""

    board: Board

    topic: ClassVar[str]
    title: ClassVar[str]
    #: Whether costs matter. The other kinds are asked of the graph without its costs.
    weighted: ClassVar[bool] = False
    #: What makes an instance `worthwhile`, to follow "None was found in which".
    merit: ClassVar[str]
    #: The `effort` of the instances that are set on generated graphs.
    usual: ClassVar[range]

    @classmethod
    def obstacle(cls, board: Board) -> str:
        """Why the graph cannot carry this kind, if it cannot."""
        return "" if board.diameter >= 2 else "all its vertices are adjacent, so there is nothing to work out"

    @classmethod
    @abstractmethod
    def instances(cls, board: Board, rng: Random) -> Iterator[Self]:
        """Questions on a small graph that has no `obstacle`. Some may repeat."""

    def flaw(self) -> str:
        """Why the fields, if a user chose them, make no question."""
        return ""

    @property
    @abstractmethod
    def worthwhile(self) -> bool:
        """Whether it takes the method to answer, so that a guess or a simpler rule would fail."""

    @property
    @abstractmethod
    def effort(self) -> int:
        """How hard it is, beside others of its kind."""

    @abstractmethod
    def scene(self) -> Scene:
        """What is given and what is asked, and never the answer."""

    @property
    @abstractmethod
    def labels(self) -> Sequence[str]:
        """One for each box of the answer."""

    @abstractmethod
    def judge(self, answer: Answer) -> Judgement:
        """From the definitions, so that every valid answer counts. The answer must be one that `fits`."""

    @abstractmethod
    def fits(self, answer: Answer) -> bool:
        """Whether an answer has the right shape."""

    @abstractmethod
    def solutions(self) -> list[Answer]:
        """Every right answer."""

    @abstractmethod
    def written(self, answer: Answer) -> str:
        """An answer as a student would type it."""

    @classmethod
    def given_types(cls) -> dict[str, Any]:
        return {field.name: field.type for field in fields(cls)[1:] if not field.kw_only}

    @property
    def given(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self.given_types()}


class VertexProblem(Problem):
    """Answered by `size` vertices, in any order."""

    @property
    def size(self) -> int:
        return 1

    @property
    def labels(self) -> Sequence[str]:
        return ["Vertex" if self.size == 1 else "Vertices"]

    def fits(self, answer: Answer) -> bool:
        return len(answer) == self.size and all(v in self.board.all for v in answer)

    def solutions(self) -> list[Answer]:
        return [chosen for chosen in combinations(self.board.all, self.size) if self.judge(chosen).right]

    def written(self, answer: Answer) -> str:
        return ", ".join(self.board.graph.names[v] for v in answer)


class SetProblem(Problem):
    """Answered by a set of vertices for each label. The vertex v in the i-th set is given as v + i·n."""

    @property
    def labels(self) -> Sequence[str]:
        return ["Vertices"]

    @property
    @abstractmethod
    def truth(self) -> frozenset[int]: ...

    @abstractmethod
    def misplaced(self, member: int) -> Judgement:
        """The verdict on leaving it out if it is in `truth`, and on putting it in if it is not."""

    @abstractmethod
    def praise(self) -> str: ...

    def judge(self, answer: Answer) -> Judgement:
        return first_fault({*answer}, self.truth, self.misplaced) or right(self.praise())

    def fits(self, answer: Answer) -> bool:
        return all(member in range(len(self.labels) * self.board.graph.n) for member in answer)

    def solutions(self) -> list[Answer]:
        return [sorted(self.truth)]

    def written(self, answer: Answer) -> str:
        names, n = self.board.graph.names, self.board.graph.n
        sets = [", ".join(names[x % n] for x in answer if x // n == i) for i in range(len(self.labels))]
        return sets[0] if len(sets) == 1 else "; ".join(map(" = ".join, zip(self.labels, sets, strict=True)))


class NumbersProblem(Problem):
    """Answered by a number for each label."""

    def fits(self, answer: Answer) -> bool:
        return len(answer) == len(self.labels)

    def written(self, answer: Answer) -> str:
        return ", ".join(map(decimal, answer))


class SumsProblem(NumbersProblem):
    """Each number has one right value. The verdict is about the first wrong one, and does not quote it."""

    @abstractmethod
    def values(self) -> Sequence[Fraction]: ...

    @cached_property
    def truth(self) -> tuple[Fraction, ...]:
        return tuple(self.values())

    def slips(self) -> list[Fraction]:
        """The wrong values of the first number that have a reply of their own."""
        return []

    def cases(self) -> dict[tuple[Fraction | None, ...], Judgement]:
        """The verdict on every answer, by how the answer begins. None stands for any other value."""
        truth, slips = self.truth, self.slips()
        other = max(map(abs, [*truth, *slips])) + 1
        cases: dict[tuple[Fraction | None, ...], Judgement] = {
            (*truth[:i], None): self.judge((*truth[:i], other, *truth[i + 1 :])) for i in range(len(truth))
        }
        cases |= {(slip,): self.judge((slip, *truth[1:])) for slip in slips if slip != truth[0]}
        return cases | {truth: self.judge(truth)}

    def solutions(self) -> list[Answer]:
        return [self.truth]


def first_fault(given: Set[int], truth: Set[int], misplaced: Callable[[int], Judgement]) -> Judgement | None:
    """The verdict on a set that is wrong. It explains one extra member, or else one missing member."""
    faults = sorted(given - truth) + sorted(truth - given)
    if not faults:
        return None
    first = misplaced(faults[0])
    rest = f" In all, {len(faults)} vertices are extra or missing." if len(faults) > 1 else ""
    return Judgement(False, first.text + rest, first.sketches)


def decimal(value: int | Fraction) -> str:
    """As a decimal if that is exact, and else as a fraction.

    >>> decimal(Fraction(-5, 2)), decimal(Fraction(1, 3)), decimal(12)
    ('−2.5', '1/3', '12')
    """
    if value == int(value) or not -1e300 < value < 1e300:
        return number(value)
    text = f"{float(value):.10g}"
    return number(float(text) if Fraction(text) == value else value)


def marked(title: str, text: str, current: int | None = None, asked: int | None = None) -> Scene:
    scene = Scene(title, text, focus=[v for v in (current, asked) if v is not None])
    if current is not None:
        scene.mark(current, roles.CURRENT, "the current vertex v")
    if asked is not None:
        scene.mark(asked, roles.IN_QUESTION, "the vertex in question")
    return scene


def with_levels(scene: Scene, board: Board, v: int) -> Scene:
    """Put a BFS from v under the scene's marks. The page can set its levels in columns."""
    marks, scene.layers = scene.layers, []
    scene.shade(board.d(v), style.LEVELS, f"near to far from {chip(v)}")
    ungrouped = np.full(board.graph.n, -1, dtype=np.int32)
    scene.levels = ByLevels(v, lambda: (board.d(v), ungrouped))
    scene.layers += marks
    return scene
