"""Lesson 5: the radius of a (k, α)-Helly graph."""

from ._answers import Wrong, whole
from ._board import example, names


def candidates(answer: object) -> str:
    board, sample, r = example("opening"), (4, 25), 5
    truth = set.intersection(*(board.ball(s, r) for s in sample))
    board.same_set(answer, truth, sample, f"a candidate is within {r} of both")
    return f"Two BFS runs leave {len(truth)} candidates of {len(board.all)}."


def far_set(answer: object) -> str:
    board, pivot, r = example("opening"), 18, 5
    truth = set(board.all) - board.ball(pivot, r)
    board.same_set(answer, truth, [pivot], f"the far set holds all that is farther than {r}")
    return f"Their {len(truth)} balls now filter the candidates, and the pivot {pivot} is among those to go."


def rejection(answer: object) -> str:
    board, r = example("opening"), 4
    s, t = board.pair(answer)
    if left := board.ball(s, r) & board.ball(t, r):
        raise Wrong(f"{s} and {t} are only {board.d[s][t]} apart, so their balls still share {names(left)}.")
    return f"{s} and {t} are {board.d[s][t]} apart, more than 2 × {r}. No vertex is within {r} of both."


def alpha(answer: object) -> str:
    board, r = example("cycle", 10), 3
    extra = whole(answer, "a whole number of at least 0", 0)
    if r + extra < board.radius:
        raise Wrong(
            f"Every vertex misses a ball of radius {r} + {extra}. "
            f"Vertex 0, for one, is at distance {board.eccentricity(0)} from {board.farthest(0)}."
        )
    if r + extra > board.radius:
        raise Wrong(f"That is enough, but so is less: every vertex is within {r} + {extra - 1} of vertex 0.")
    return f"The radius is {board.radius}, so the cycle is not (2, α)-Helly for any α below {extra}."
