"""An exercise as a page sets it: a picture, a form, and the verdict on every answer that the form takes."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from ...core.graph import Graph
from ...drawing.scene import Scene
from ...drawing.text import spans
from .answers import Wrong
from .board import Board

#: What a student entered, as the page looks it up.
Key = tuple[int, ...]
Cases = dict[Key, object]


@dataclass(frozen=True)
class Form:
    """js/course/verdicts.js reads an answer of each kind."""

    kind: Literal["vertices", "set", "edges", "balls", "numbers"]
    #: One for each field.
    labels: Sequence[str]
    #: The answer that the judge is given for each key. A key also stands for the longer ones that are absent.
    cases: Cases
    #: What the form takes, for an answer that has no key.
    takes: str
    #: How many vertices or numbers make an answer; 0 for any number.
    size: int = 0
    #: The right answer, if it is a set.
    members: Sequence[int] = ()


@dataclass(frozen=True)
class Task:
    form: Form
    graph: Graph | None = None
    scenes: Sequence[Scene] = ()
    #: If the picture follows the answer: the key of the answer so far that each scene draws.
    draws: Sequence[Key] = ()


@dataclass(frozen=True)
class Exercise:
    #: Returns why the answer is right, or raises `Wrong` or `Unreadable`. Its text may hold chips.
    judge: Callable[[object], str]
    task: Callable[[], Task]


def one_vertex(board: Board) -> Form:
    return Form("vertices", ["Vertex"], {(v,): v for v in board.all}, "Choose one vertex.", 1)


def two_vertices(board: Board, label: str) -> Form:
    cases: Cases = {(u, v): (u, v) for u in board.all for v in board.all}
    return Form("vertices", [label], cases, "Choose two vertices.", 2)


def vertex_set(board: Board, truth: set[int]) -> Form:
    """The key of a vertex explains why it is misplaced, and the empty key praises the right set."""
    cases: Cases = {(): truth} | {(v,): truth ^ {v} for v in board.all}
    return Form("set", ["Vertices"], cases, "Choose some vertices.", members=sorted(truth))


def one_number(label: str, least: int, most: int) -> Form:
    cases: Cases = {(x,): x for x in range(least, most + 1)}
    takes = f"This box takes a whole number from {str(least).replace('-', '−')} to {most}."
    return Form("numbers", [label], cases, takes, 1)


def verdict(judge: Callable[[object], str], answer: object) -> tuple[bool, str]:
    try:
        return True, judge(answer)
    except Wrong as wrong:
        return False, str(wrong)


def form_json(exercise: Exercise, task: Task) -> dict[str, Any]:
    """The `Form` of js/course/types.d.ts."""
    form, places = task.form, dict[tuple[bool, str], int]()
    keys = {
        _joined(key): places.setdefault(verdict(exercise.judge, answer), len(places))
        for key, answer in form.cases.items()
    }
    return {
        "kind": form.kind,
        "labels": form.labels,
        "size": form.size,
        "takes": form.takes,
        "members": form.members,
        "names": task.graph.names if task.graph else [],
        "draws": list(map(_joined, task.draws)),
        "keys": keys,
        "verdicts": [{"right": right, "text": spans(text)} for right, text in places],
    }


def _joined(key: Iterable[int]) -> str:
    return ",".join(map(str, key))
