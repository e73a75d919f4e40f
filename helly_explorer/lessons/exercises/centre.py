"""Lesson 2: the centre."""

from itertools import pairwise

from ...drawing.text import chip
from ...scenes import roles
from ...scenes.kinds.centre import FarSetsProblem, NextMove
from ...scenes.kinds.judgement import Judgement, marking, named, right, route, steps, wrong
from ...scenes.kinds.problem import Vertex, marked, with_levels
from .answers import vertex, vertices
from .tasks import Exercise, Form, Key, Task, example, judging, one_vertex

_START, _REFUSED = 1, (16, 18)


def descent(answer: object) -> Judgement:
    board = example("opening")
    e, walk = board.eccentricity, vertices(board, answer, ordered=True)
    if walk[:1] != [_START]:
        return wrong(
            f"The list must begin with {named(_START)}.", marking(_START, roles.BETTER, "start here")
        )
    for v, u in pairwise(walk):
        if not (verdict := NextMove(board, Vertex(v)).judge([u])).right:
            return verdict
    end = walk[-1]
    if e(end) > board.radius:
        return wrong(
            f"You stopped early: the eccentricity of {named(end)} is {e(end)}, "
            f"and a neighbour has {e(end) - 1}.",
            marking(NextMove(board, Vertex(end)).better, roles.BETTER, "lower still"),
        )
    return right(
        f"The eccentricity falls from {e(_START)} to {e(end)}, the radius. No choice could have trapped you."
    )


def blocker(answer: object) -> Judgement:
    board, (v, u) = example("opening"), _REFUSED
    w, e = vertex(board, answer), board.eccentricity(v)
    before, after = board.d(v)[w], board.d(u)[w]
    if before + 1 < e:
        return wrong(
            f"Vertex {chip(w)} is in neither set: it is {steps(before)} from {named(v)}, "
            f"so no move takes it as far as e({chip(v)}) = {e}.",
            route(board, v, w),
        )
    which = "A" if before == e else "B"
    change = (
        f"Vertex {chip(w)} is in {which}. "
        f"It is {steps(before)} from {named(v)} and {steps(after)} from {named(u)}"
    )
    if after < e:
        text = f"{change}. That is less than e({chip(v)}) = {e}, so it does not forbid the move."
        return wrong(text, route(board, u, w))
    return right(f"{change}. So e({chip(u)}) ≥ {after}, which does not beat e({chip(v)}) = {e}.")


def _descent_task() -> Task:
    """Every walk that is downhill so far, with each vertex that might be clicked next."""
    board, e = example("opening"), example("opening").eccentricity
    downhill: list[Key] = [(), (_START,)]
    for walk in downhill:
        downhill += [(*walk, u) for v in walk[-1:] for u in board.neighbours(v) if e(u) < e(v)]
    verdicts = judging(descent, {(*walk, u): [*walk, u] for walk in downhill for u in board.all})
    scene = marked(
        "Walk downhill", f"Click {chip(_START)}, and then each vertex of your walk in turn.", _START
    )
    scene.annotate(board.all, lambda v: f"e={e(v)}", "eccentricity")
    return Task(Form("vertices", ["Walk"], verdicts, "Choose some vertices."), board.graph, [scene])


def _blocker_task() -> Task:
    board, (v, u) = example("opening"), _REFUSED
    scene = marked("Who objects?", f"Click a vertex that forbids the move from {chip(v)} to {chip(u)}.", v, u)
    return Task(one_vertex(board, blocker), board.graph, [with_levels(scene, board, v)])


EXERCISES = {
    "descent": Exercise(descent, _descent_task),
    "set B": Exercise.asking(
        lambda: FarSetsProblem(example("opening"), Vertex(14), sets="B"),
        lambda problem: [with_levels(problem.scene(), problem.board, problem.v)],
    ),
    "blocker": Exercise(blocker, _blocker_task),
}
