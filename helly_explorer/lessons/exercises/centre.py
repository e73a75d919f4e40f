"""Lesson 2: the centre."""

from itertools import pairwise

from ...drawing.text import chip
from .answers import Wrong, items
from .board import Board, example, names
from .pictures import marked, with_levels
from .tasks import Cases, Exercise, Form, Key, Task, one_vertex, vertex_set

_START, _WITH_B, _REFUSED = 1, 14, (16, 18)


def descent(answer: object) -> str:
    board, start = example("opening"), _START
    e = board.eccentricity
    walk = [
        board.vertex(v) for v in items(answer, "a list of vertices in order, such as [1, 0, 3]", ordered=True)
    ]
    if walk[:1] != [start]:
        raise Wrong(f"The list must begin with vertex {chip(start)}.")
    for v, u in pairwise(walk):
        if board.d[v][u] != 1:
            raise Wrong(
                f"{chip(u)} is not a neighbour of {chip(v)}, whose neighbours are {names(board.graph[v])}."
            )
        if e(u) >= e(v):
            raise Wrong(
                f"The move from {chip(v)} to {chip(u)} gains nothing: e({chip(v)}) = {e(v)}, "
                f"and {chip(u)} is at distance {e(u)} from {chip(board.farthest(u))}."
            )
    end = walk[-1]
    if e(end) > board.radius:
        raise Wrong(
            f"You stopped early: e({chip(end)}) = {e(end)}, and a neighbour of {chip(end)} has {e(end) - 1}."
        )
    return (
        f"The eccentricity falls from {e(start)} to {e(end)}, the radius. No choice could have trapped you."
    )


def _set_b(board: Board, v: int) -> set[int]:
    return {w for w in board.all if board.d[v][w] + 1 >= board.eccentricity(v)}


def set_b(answer: object) -> str:
    board, v = example("opening"), _WITH_B
    e = board.eccentricity(v)
    truth = _set_b(board, v)
    board.same_set(answer, truth, [v], f"B holds the vertices at distance e({chip(v)}) − 1 = {e - 1} or more")
    return f"Of these, A holds only {names(w for w in truth if board.d[v][w] == e)}, at distance {e}."


def blocker(answer: object) -> str:
    board, (v, u) = example("opening"), _REFUSED
    w, e = board.vertex(answer), board.eccentricity(v)
    before, after = board.d[v][w], board.d[u][w]
    if before + 1 < e:
        raise Wrong(
            f"Vertex {chip(w)} is in neither set: it is at distance {before} from {chip(v)}, "
            f"so no move takes it as far as e({chip(v)}) = {e}."
        )
    which = "A" if before == e else "B"
    change = f"Vertex {chip(w)} is in {which}, at distance {before} from {chip(v)} and {after} from {chip(u)}"
    if after < e:
        raise Wrong(f"{change}. That is less than e({chip(v)}) = {e}, so it does not object to the move.")
    return f"{change}. So e({chip(u)}) ≥ {after}, which does not beat e({chip(v)}) = {e}."


def _descent_task() -> Task:
    """Every walk that is downhill so far, with each vertex that might be clicked next."""
    board, e = example("opening"), example("opening").eccentricity
    downhill: list[Key] = [(), (_START,)]
    for walk in downhill:
        downhill += [(*walk, u) for v in walk[-1:] for u in board.graph[v] if e(u) < e(v)]
    cases: Cases = {(*walk, u): [*walk, u] for walk in downhill for u in board.all}
    scene = marked(
        "Walk downhill", f"Click {chip(_START)}, and then each vertex of your walk in turn.", _START
    )
    scene.annotate(board.all, lambda v: f"e={e(v)}", "eccentricity")
    return Task(Form("vertices", ["Walk"], cases, "Choose some vertices."), board.drawn, [scene])


def _set_b_task() -> Task:
    board, v = example("opening"), _WITH_B
    scene = with_levels(marked("The set B", f"Click every member of B for v = {chip(v)}.", v), board, v)
    return Task(vertex_set(board, _set_b(board, v)), board.drawn, [scene])


def _blocker_task() -> Task:
    board, (v, u) = example("opening"), _REFUSED
    scene = marked("Who objects?", f"Click a vertex that forbids the move from {chip(v)} to {chip(u)}.", v, u)
    return Task(one_vertex(board), board.drawn, [with_levels(scene, board, v)])


EXERCISES = {
    "descent": Exercise(descent, _descent_task),
    "set B": Exercise(set_b, _set_b_task),
    "blocker": Exercise(blocker, _blocker_task),
}
