"""Lesson 5: the radius of a (k, α)-Helly graph."""

from ...drawing.scene import Scene
from ...drawing.text import chip
from ...scenes import roles
from .answers import Wrong, whole
from .board import example, names
from .pictures import marked, with_centres
from .tasks import Exercise, Task, one_number, two_vertices, vertex_set

_R, _SAMPLE, _PIVOT = 5, (4, 25), 18


def _candidates() -> set[int]:
    return set.intersection(*(example("opening").ball(s, _R) for s in _SAMPLE))


def _far_set() -> set[int]:
    board = example("opening")
    return set(board.all) - board.ball(_PIVOT, _R)


def candidates(answer: object) -> str:
    board, sample, r = example("opening"), _SAMPLE, _R
    truth = _candidates()
    board.same_set(answer, truth, sample, f"a candidate is within {r} of both")
    return f"Two BFS runs leave {len(truth)} candidates of {len(board.all)}."


def far_set(answer: object) -> str:
    board, pivot, r = example("opening"), _PIVOT, _R
    truth = _far_set()
    board.same_set(answer, truth, [pivot], f"the far set holds all that is farther than {r}")
    return (
        f"Their {len(truth)} balls now filter the candidates, "
        f"and the pivot {chip(pivot)} is among those to go."
    )


def rejection(answer: object) -> str:
    board, r = example("opening"), 4
    s, t = board.pair(answer)
    if left := board.ball(s, r) & board.ball(t, r):
        raise Wrong(
            f"{chip(s)} and {chip(t)} are only {board.d[s][t]} apart, "
            f"so their balls still share {names(left)}."
        )
    return (
        f"{chip(s)} and {chip(t)} are {board.d[s][t]} apart, more than 2 × {r}. "
        f"No vertex is within {r} of both."
    )


def alpha(answer: object) -> str:
    board, r = example("cycle", 10), 3
    extra = whole(answer, "a whole number of at least 0", 0)
    if r + extra < board.radius:
        raise Wrong(
            f"Every vertex misses a ball of radius {r} + {extra}. "
            f"Vertex {chip(0)}, for one, "
            f"is at distance {board.eccentricity(0)} from {chip(board.farthest(0))}."
        )
    if r + extra > board.radius:
        raise Wrong(
            f"That is enough, but so is less: every vertex is within {r} + {extra - 1} of vertex {chip(0)}."
        )
    return f"The radius is {board.radius}, so the cycle is not (2, α)-Helly for any α below {extra}."


def _candidates_task() -> Task:
    board, scene = example("opening"), Scene("The survivors", "Click every vertex that lies in both balls.")
    return Task(
        vertex_set(board, _candidates()), board.drawn, [with_centres(scene, [(s, _R) for s in _SAMPLE])]
    )


def _far_set_task() -> Task:
    board = example("opening")
    scene = marked(
        "The far set", f"Click every vertex that is more than {_R} from {chip(_PIVOT)}.", asked=_PIVOT
    )
    return Task(vertex_set(board, _far_set()), board.drawn, [scene])


def _rejection_task() -> Task:
    board, scene = example("opening"), Scene("A lucky sample", "Click two vertices.")
    return Task(two_vertices(board, "Sample"), board.drawn, [scene])


def _alpha_task() -> Task:
    board = example("cycle", 10)
    scene = with_centres(Scene("One ball of the ten", "There is one like it around every vertex."), [(0, 3)])
    scene.outline(sorted(board.ball(0, 3)), roles.set_colour(0), f"B({chip(0)}, 3)")
    return Task(one_number("α", 0, 10), board.drawn, [scene])


EXERCISES = {
    "candidates": Exercise(candidates, _candidates_task),
    "far set": Exercise(far_set, _far_set_task),
    "rejection": Exercise(rejection, _rejection_task),
    "alpha": Exercise(alpha, _alpha_task),
}
