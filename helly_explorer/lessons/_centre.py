"""Lesson 2: the centre."""

from itertools import pairwise

from ._answers import Wrong, items
from ._board import example, names


def descent(answer: object) -> str:
    board, start = example("opening"), 1
    e = board.eccentricity
    walk = [
        board.vertex(v) for v in items(answer, "a list of vertices in order, such as [1, 0, 3]", ordered=True)
    ]
    if walk[:1] != [start]:
        raise Wrong(f"The list must begin with vertex {start}.")
    for v, u in pairwise(walk):
        if board.d[v][u] != 1:
            raise Wrong(f"{u} is not a neighbour of {v}, whose neighbours are {names(board.graph[v])}.")
        if e(u) >= e(v):
            raise Wrong(
                f"The move from {v} to {u} gains nothing: e({v}) = {e(v)}, "
                f"and {u} is at distance {e(u)} from {board.farthest(u)}."
            )
    end = walk[-1]
    if e(end) > board.radius:
        raise Wrong(f"You stopped early: e({end}) = {e(end)}, and a neighbour of {end} has {e(end) - 1}.")
    return (
        f"The eccentricity falls from {e(start)} to {e(end)}, the radius. No choice could have trapped you."
    )


def set_b(answer: object) -> str:
    board, v = example("opening"), 14
    e = board.eccentricity(v)
    truth = {w for w in board.all if board.d[v][w] + 1 >= e}
    board.same_set(answer, truth, [v], f"B holds the vertices at distance e({v}) − 1 = {e - 1} or more")
    return f"Of these, A holds only {names(w for w in truth if board.d[v][w] == e)}, at distance {e}."


def blocker(answer: object) -> str:
    board, v, u = example("opening"), 16, 18
    w, e = board.vertex(answer), board.eccentricity(v)
    before, after = board.d[v][w], board.d[u][w]
    if before + 1 < e:
        raise Wrong(
            f"Vertex {w} is in neither set: it is at distance {before} from {v}, "
            f"so no move takes it as far as e({v}) = {e}."
        )
    which = "A" if before == e else "B"
    change = f"Vertex {w} is in {which}, at distance {before} from {v} and {after} from {u}"
    if after < e:
        raise Wrong(f"{change}. That is less than e({v}) = {e}, so it does not object to the move.")
    return f"{change}. So e({u}) ≥ {after}, which does not beat e({v}) = {e}."
