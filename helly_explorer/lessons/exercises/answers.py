"""Reading what a student typed."""

import reprlib
from collections.abc import Iterable, Mapping, Set
from contextlib import suppress
from fractions import Fraction
from itertools import islice
from numbers import Integral, Real
from typing import Any

import numpy as np

from ...core.costs import checked_cost
from ...core.errors import HellyExplorerError
from ...core.words import listing
from ...scenes.kinds.board import Board
from ...scenes.kinds.families import Witness
from ...scenes.kinds.problem import Answer, Problem, SetProblem, VertexProblem

_MOST_ITEMS = 1000


class Unreadable(Exception):
    """The answer is not of the kind asked for."""

    def __init__(self, wanted: str, given: object, text_wanted: bool = False) -> None:
        quoted = not text_wanted and isinstance(given, str) and any(map(str.isdigit, given))
        hint = " Leave out the quotes." if quoted else ""
        try:
            shown = reprlib.repr(given)
        except ValueError:  # Python refuses to print an integer of thousands of digits
            shown = "so long a number"
        super().__init__(f"Expected {wanted}, not {shown}.{hint}")


def is_blank(answer: object) -> bool:
    """Whether the notebook's dots are still there, alone or in a list."""
    if isinstance(answer, list | tuple | set):
        return any(item is ... for item in answer)
    return answer is ... or answer is None


def whole(answer: object, wanted: str = "a whole number", least: int = -(10**9), most: int = 10**9) -> int:
    """3.0 counts as 3."""
    value = int(answer) if isinstance(answer, float | np.floating) and answer.is_integer() else answer
    if isinstance(value, bool) or not isinstance(value, Integral) or not least <= int(value) <= most:
        raise Unreadable(wanted, answer)
    return int(value)


def cost(answer: object) -> Fraction:
    """Exact, with 0.1 read as one tenth."""
    wanted = "a cost, which is a number from 0 to a billion"
    try:
        value = checked_cost("", answer)
    except (HellyExplorerError, ValueError):
        raise Unreadable(wanted, answer) from None
    if isinstance(answer, bool) or value > 10**9:
        raise Unreadable(wanted, answer)
    return Fraction(str(value)) if isinstance(value, float) else Fraction(value)


def items(
    answer: Any, wanted: str, length: int | None = None, *, ordered: bool = False, most: int = _MOST_ITEMS
) -> list[Any]:
    """The members of a list, tuple, array or the like. A set will do unless the order matters."""
    if isinstance(answer, str | bytes | Mapping) or not np.iterable(answer):
        raise Unreadable(wanted, answer)
    members: Iterable[Any] = answer
    found = list(islice(members, most + 1))
    if len(found) > most or length not in (None, len(found)) or (ordered and isinstance(answer, Set)):
        raise Unreadable(wanted, answer)
    return found


def amount(answer: object) -> Fraction:
    """A number of either sign, with 0.1 read as one tenth."""
    if isinstance(answer, Real) and not isinstance(answer, bool):
        with suppress(ValueError):
            return Fraction(str(answer))
    raise Unreadable("a number", answer)


def vertex(board: Board, answer: Any) -> int:
    """The position of the vertex with this label."""
    graph, last = board.graph, board.graph.n - 1
    if graph.labels == tuple(board.all):
        return whole(answer, f"a vertex of this graph, a number from 0 to {last}", 0, last)
    with suppress(KeyError, TypeError):
        if not isinstance(answer, bool):
            return graph.lookup[answer]
    raise Unreadable(
        f"a vertex of this graph, such as {graph.labels[0]!r}", answer, isinstance(graph.labels[0], str)
    )


def vertices(board: Board, answer: object, length: int | None = None, *, ordered: bool = False) -> list[int]:
    some = [repr(label) for label in board.graph.labels[1 : 1 + (length or 3)]]
    wanted = f"{'a pair' if length == 2 else 'a list'} of vertices, such as [{', '.join(some)}]"
    most = max(_MOST_ITEMS, 2 * board.graph.n)
    return [vertex(board, item) for item in items(answer, wanted, length, ordered=ordered, most=most)]


def balls(board: Board, answer: object, wanted: str, length: int | None = None) -> list[tuple[int, int]]:
    pairs = [
        items(item, "a ball as (centre, radius)", 2, ordered=True) for item in items(answer, wanted, length)
    ]
    return [
        (vertex(board, v), whole(r, "a radius, which is a whole number of at least 0", 0)) for v, r in pairs
    ]


def read(problem: Problem, answer: Any) -> Answer:
    """What a student typed, as the answer that `problem` judges."""
    board, labels = problem.board, problem.labels
    if isinstance(problem, VertexProblem):
        return [vertex(board, answer)] if problem.size == 1 else vertices(board, answer, problem.size)
    if isinstance(problem, SetProblem):
        wanted = f"a list of vertices for each of {listing(labels)}"
        sets = [answer] if len(labels) == 1 else items(answer, wanted, len(labels), ordered=True)
        return [v + i * board.graph.n for i, one in enumerate(sets) for v in vertices(board, one)]
    wanted = f"{len(labels)} numbers, for {listing(labels)}"
    given = [answer] if len(labels) == 1 else items(answer, wanted, len(labels), ordered=True)
    if isinstance(problem, Witness):
        return [whole(r, "a radius, which is a whole number of at least 0", 0) for r in given]
    return list(map(whole if board.graph.weights.scale == 1 and board.cost.sum() < 10**6 else amount, given))
