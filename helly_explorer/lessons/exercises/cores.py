"""Lesson 7: the whole centre."""

from ...drawing.scene import Scene
from ...scenes.kinds.balls import GrownCore, misplacing
from ...scenes.kinds.centre import Eccentricity, remoteness
from ...scenes.kinds.judgement import Judgement, right, route, steps
from ...scenes.kinds.problem import Vertex, first_fault
from .answers import vertices
from .tasks import Exercise, Task, example, vertex_set


def whole_centre(answer: object) -> Judgement:
    board = example("king", 6)

    def misplaced(w: int) -> Judgement:
        far = board.farthest(w)
        reason = (
            f"at the most it is {remoteness(board, far, w)}, "
            f"and a central vertex is within {steps(board.radius)} of every vertex"
        )
        return misplacing(w, w in board.centre, reason, route(board, far, w))

    praise = (
        f"These {len(board.centre)} vertices are all that the balls of radius {board.radius} have in common."
    )
    return first_fault({*vertices(board, answer)}, {*board.centre}, misplaced) or right(praise)


def _whole_centre_task() -> Task:
    board, scene = example("king", 6), Scene("The whole centre", "Click every central vertex.")
    return Task(vertex_set(board, whole_centre, {*board.centre}), board.graph, [scene])


EXERCISES = {
    "from the centre": Exercise.asking(lambda: Eccentricity(example("irregular"), Vertex(7))),
    "whole centre": Exercise(whole_centre, _whole_centre_task),
    "grown core": Exercise.asking(
        lambda: GrownCore(example("opening"), (Vertex(0), Vertex(6), Vertex(12)), 3)
    ),
}
