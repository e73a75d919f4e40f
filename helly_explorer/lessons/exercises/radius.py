"""Lesson 5: the radius of a (k, α)-Helly graph."""

from ...drawing.scene import Scene
from ...drawing.text import chip
from ...scenes import roles
from ...scenes.kinds.balls import Candidates, misplacing, with_centres
from ...scenes.kinds.board import members
from ...scenes.kinds.families import Rejection
from ...scenes.kinds.judgement import Judgement, band, blame, named, right, route, steps, wrong
from ...scenes.kinds.problem import Vertex, first_fault, marked
from ...scenes.marks import ball_name
from .answers import vertices, whole
from .tasks import Exercise, Task, example, one_number, vertex_set

_R, _PIVOT = 5, 18


def _far_set() -> set[int]:
    return set(members(example("opening").d(_PIVOT) > _R))


def far_set(answer: object) -> Judgement:
    board, truth = example("opening"), _far_set()

    def misplaced(w: int) -> Judgement:
        apart = f"{steps(board.d(_PIVOT)[w])} from {named(_PIVOT)}"
        reason = f"it is {apart}, and the far set holds every vertex that is more than {steps(_R)} away"
        return misplacing(w, w in truth, reason, route(board, _PIVOT, w))

    praise = f"Their {len(truth)} balls now filter the candidates, and the pivot is among those to go."
    return first_fault({*vertices(board, answer)}, truth, misplaced) or right(praise)


def alpha(answer: object) -> Judgement:
    board, r = example("cycle", 10), 3
    extra, far = whole(answer, "a whole number of at least 0", 0), board.farthest(0)
    if r + extra < board.radius:
        return wrong(
            f"Every vertex misses a ball of radius {r} + {extra}. "
            f"For example, {named(far)} is {steps(board.radius)} from {named(0)}.",
            blame(far, f"outside {ball_name(0, r + extra)}"),
            route(board, 0, far),
        )
    if r + extra > board.radius:
        return wrong(
            f"That is enough, but so is less: every vertex is within {r} + {extra - 1} steps of {named(0)}.",
            band(board.all, roles.GOOD, ball_name(0, r + extra - 1)),
        )
    return right(f"The radius is {board.radius}, so the cycle is not (2, α)-Helly for any α below {extra}.")


def _far_set_task() -> Task:
    board = example("opening")
    scene = marked(
        "The far set", f"Click every vertex that is more than {steps(_R)} from {chip(_PIVOT)}.", asked=_PIVOT
    )
    return Task(vertex_set(board, far_set, _far_set()), board.graph, [scene])


def _alpha_task() -> Task:
    board = example("cycle", 10)
    scene = with_centres(Scene("One ball of the ten", "There is one like it around every vertex."), [(0, 3)])
    scene.outline(board.d(0) <= 3, roles.set_colour(0), ball_name(0, 3))
    return Task(one_number(alpha, "α", 0, 10), board.graph, [scene])


EXERCISES = {
    "candidates": Exercise.asking(lambda: Candidates(example("opening"), (Vertex(4), Vertex(25)), _R)),
    "far set": Exercise(far_set, _far_set_task),
    "rejection": Exercise.asking(lambda: Rejection(example("opening"), 4)),
    "alpha": Exercise(alpha, _alpha_task),
}
