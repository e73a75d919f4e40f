"""An exercise as a page sets it: a picture, a form, and the verdict on every answer that the form takes."""

from collections.abc import Callable, Sequence, Set
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import product
from typing import Any, Literal

from ...core.graph import Graph
from ...drawing.scene import Scene
from ...gallery import ENTRIES
from ...scenes.kinds.board import Board
from ...scenes.kinds.families import Witness
from ...scenes.kinds.judgement import Judgement
from ...scenes.kinds.problem import Problem, SetProblem, SumsProblem, VertexProblem
from .answers import read

#: What a student entered, as the page looks it up. None stands for any number that has no key of its own.
Key = tuple[Any, ...]
Verdicts = dict[Key, Judgement]
Judge = Callable[[Any], Judgement]


@dataclass(frozen=True)
class Form:
    """js/course/verdicts.js reads an answer of each kind."""

    kind: Literal["vertices", "set", "edges", "balls", "numbers"]
    #: One for each box.
    labels: Sequence[str]
    #: Works out the verdict for each key. A key also stands for the longer ones that are absent.
    verdicts: Callable[[], Verdicts]
    #: What the form takes, for an answer that has no key.
    takes: str
    #: How many vertices or numbers make an answer; 0 for any number.
    size: int = 0
    #: The right answer, if it is a set.
    members: Sequence[int] = ()
    #: Whether its numbers need not be whole.
    fractions: bool = False


@dataclass(frozen=True)
class Task:
    form: Form
    graph: Graph | None = None
    scenes: Sequence[Scene] = ()
    #: If the picture follows the answer: the key of the answer so far that each scene draws.
    draws: Sequence[Key] = ()

    @classmethod
    def of(cls, problem: Problem) -> "Task":
        return cls(_form_of(problem), problem.board.graph, [problem.scene()])


@dataclass(frozen=True)
class Exercise:
    #: Judges what a student typed in Python, or raises `Unreadable`.
    judge: Judge
    task: Callable[[], Task]

    @classmethod
    def asking(
        cls, make: Callable[[], Problem], scenes: Callable[[Any], list[Scene]] | None = None
    ) -> "Exercise":
        """One question of a kind, perhaps with pictures of its own."""
        problem = cache(make)

        def task() -> Task:
            usual = Task.of(problem())
            return replace(usual, scenes=scenes(problem())) if scenes else usual

        return cls(lambda answer: problem().judge(read(problem(), answer)), task)


@cache
def example(name: str, size: int | None = None) -> Board:
    """The graph that `Explorer.example` shows. A vertex's label is its position."""
    return Board(ENTRIES[name].build(size))


def judging(judge: Judge, cases: dict[Key, Any]) -> Callable[[], Verdicts]:
    return lambda: {key: judge(answer) for key, answer in cases.items()}


def one_vertex(board: Board, judge: Judge) -> Form:
    return Form("vertices", ["Vertex"], judging(judge, {(v,): v for v in board.all}), "Choose one vertex.", 1)


def two_vertices(board: Board, judge: Judge, label: str) -> Form:
    cases = {pair: pair for pair in product(board.all, repeat=2)}
    return Form("vertices", [label], judging(judge, cases), "Choose two vertices.", 2)


def vertex_set(board: Board, judge: Judge, truth: Set[int], labels: Sequence[str] = ("Vertices",)) -> Form:
    """The key of a vertex explains why it is misplaced, and the empty key praises the right set."""
    cases: dict[Key, Any] = {(): truth} | {(v,): truth ^ {v} for v in range(len(labels) * board.graph.n)}
    return Form("set", labels, judging(judge, cases), "Choose some vertices.", members=sorted(truth))


def one_number(judge: Judge, label: str, least: int, most: int) -> Form:
    cases = {(x,): x for x in range(least, most + 1)}
    return Form(
        "numbers", [label], judging(judge, cases), f"This box takes a whole number from {least} to {most}.", 1
    )


def _form_of(problem: Problem) -> Form:
    board, labels = problem.board, problem.labels
    if isinstance(problem, SetProblem):
        return vertex_set(board, problem.judge, problem.truth, labels)
    if isinstance(problem, VertexProblem):
        if problem.size == 1:
            return one_vertex(board, lambda v: problem.judge([v]))
        return two_vertices(board, problem.judge, labels[0])
    numbers = partial(Form, "numbers", labels, size=len(labels))
    boxes = "This box takes" if len(labels) == 1 else "Each box takes"
    if isinstance(problem, Witness):
        cases = {radii: radii for radii in product(*problem.ranges)}
        takes = f"{boxes} a whole number of at least 0, small enough that its ball is not the whole graph."
        return numbers(judging(problem.judge, cases), takes)
    assert isinstance(problem, SumsProblem)
    if board.graph.weights.scale == 1:
        return numbers(problem.cases, f"{boxes} a whole number.")
    return numbers(problem.cases, f"{boxes} a number, such as 7, 2.5 or 1/3.", fractions=True)
