"""Lesson 3: gates and pseudo-gates."""

from ._answers import Wrong, items, whole
from ._board import Board, example, names

_V = 15


def served(board: Board, v: int, w: int, reach: int) -> set[int]:
    """What a gate or pseudo-gate within `reach` of w must touch: all of N[v] within one step more."""
    return board.ball(v, 1) & board.ball(w, reach + 1)


def representatives(board: Board, v: int, w: int, reach: int) -> set[int]:
    """The gates of w if `reach` is d(v, w) − 2, and its pseudo-gates if it is d(v, w) − 1."""
    return {g for g in board.ball(w, reach) if served(board, v, w, reach) <= board.ball(g, 1)}


def _representative(answer: object, w: int, noun: str, level: int) -> str:
    board = example("opening")
    g, reach = board.vertex(answer), board.d[_V][w] - level
    duty, valid = served(board, _V, w, reach), representatives(board, _V, w, reach)
    if board.d[_V][g] != level:
        raise Wrong(f"Vertex {g} is on level {board.d[_V][g]} from {_V}, and a {noun} lies on level {level}.")
    if board.d[w][g] > reach:
        raise Wrong(
            f"Vertex {g} is at distance {board.d[w][g]} from {w}. A {noun} lies on a shortest path "
            f"from {_V} to {w}, so it is at distance {reach}."
        )
    need = f"the part of N[{_V}] within {reach + 1} of vertex {w}, namely {names(duty)}"
    if g not in valid:
        raise Wrong(f"N[{g}] must hold {need}. It misses {names(duty - board.ball(g, 1))}.")
    others = f"{names(valid - {g})} would do as well." if len(valid) > 1 else f"It is the only {noun} of {w}."
    return f"N[{g}] holds {need}. {others}"


def gate(answer: object) -> str:
    return _representative(answer, 21, "gate", 2)


def pseudo_gate(answer: object) -> str:
    return _representative(answer, 0, "pseudo-gate", 1)


def q_values(answer: object) -> str:
    board, u = example("opening"), 10
    given = [whole(q) for q in items(answer, "three numbers, such as (4, 5, 20)", 3, ordered=True)]
    meanings = [
        f"nearer to {u} than to {_V}",
        f"as near to {u} as to {_V}",
        f"farther from {u} than from {_V}",
    ]
    groups = board.split(_V, u)
    for sign, q, group, meaning in zip("−=+", given, groups, meanings, strict=True):
        if q != len(group):
            raise Wrong(f"q{sign} is not {q}. It counts the vertices that are {meaning}: {names(group)}.")
    return f"The three add up to n = {len(board.all)}, so the algorithm gets q+ by subtraction."
