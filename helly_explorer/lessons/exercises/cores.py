"""Lesson 7: the whole centre."""

from ...drawing.scene import Scene
from ...drawing.text import chip
from ...scenes import roles
from .answers import Wrong, whole
from .board import example, names
from .pictures import marked
from .tasks import Exercise, Task, one_number, vertex_set

_GROUP, _ROUNDS, _ASKED = (0, 6, 12), 3, 7


def _core(rounds: int) -> set[int]:
    return set.intersection(*(example("opening").ball(v, rounds) for v in _GROUP))


def _centre(name: str, size: int | None = None) -> set[int]:
    board = example(name, size)
    return {v for v in board.all if board.eccentricity(v) == board.radius}


def grown_core(answer: object) -> str:
    r = _ROUNDS + 1
    example("opening").same_set(
        answer, _core(r), _GROUP, f"the new core holds all that is within {r} of each"
    )
    return f"That is the old core with its neighbours, and also all that is within {r} of {names(_GROUP)}."


def whole_centre(answer: object) -> str:
    board, centre = example("king", 6), _centre("king", 6)
    board.same_set(answer, centre, None, f"a central vertex is within {board.radius} of every vertex")
    return f"These {len(centre)} vertices are all that the balls of radius {board.radius} have in common."


def from_the_centre(answer: object) -> str:
    board, v = example("irregular"), _ASKED
    given, e = whole(answer), board.eccentricity(v)
    nearest = min(sorted(_centre("irregular")), key=board.d[v].__getitem__)
    if given != e:
        raise Wrong(
            f"No central vertex is nearer to {chip(v)} than vertex {chip(nearest)}. "
            f"Count the edges between those two, and add the radius, {board.radius}."
        )
    return (
        f"e({chip(v)}) = {board.radius} + {board.d[v][nearest]}. "
        f"A BFS agrees: {chip(board.farthest(v))} is at distance {e} from {chip(v)}."
    )


def _grown_core_task() -> Task:
    board, scene = (
        example("opening"),
        Scene("Grow a core", "Click every vertex of the core after one more round."),
    )
    scene.outline(sorted(_core(_ROUNDS)), roles.set_colour(0), f"within {_ROUNDS} of the whole group")
    scene.mark(list(_GROUP), roles.head_of(roles.set_colour(0)), "the group")
    return Task(vertex_set(board, _core(_ROUNDS + 1)), board.drawn, [scene])


def _whole_centre_task() -> Task:
    board = example("king", 6)
    scene = Scene("The whole centre", "Click every central vertex.")
    return Task(vertex_set(board, _centre("king", 6)), board.drawn, [scene])


def _from_the_centre_task() -> Task:
    board = example("irregular")
    scene = marked(
        "No BFS from it", f"The radius is {board.radius}. What is e({chip(_ASKED)})?", asked=_ASKED
    )
    scene.mark(sorted(_centre("irregular")), roles.ANSWER, "central")
    return Task(one_number("Eccentricity", 0, 30), board.drawn, [scene])


EXERCISES = {
    "from the centre": Exercise(from_the_centre, _from_the_centre_task),
    "whole centre": Exercise(whole_centre, _whole_centre_task),
    "grown core": Exercise(grown_core, _grown_core_task),
}
