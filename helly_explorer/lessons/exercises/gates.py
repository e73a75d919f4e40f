"""Lesson 3: gates and pseudo-gates."""

from dataclasses import replace

from ...drawing.text import chip
from ...scenes import roles
from ...scenes.step_scenes import step_scene
from ..figures import LessonFigure
from .answers import Wrong, items, whole
from .board import Board, example, names
from .pictures import marked, with_levels
from .tasks import Cases, Exercise, Form, Task, one_vertex

_V, _U, _GATED, _PSEUDO_GATED = 15, 10, 21, 0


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
        raise Wrong(
            f"Vertex {chip(g)} is on level {board.d[_V][g]} from {chip(_V)}, "
            f"and a {noun} lies on level {level}."
        )
    if board.d[w][g] > reach:
        raise Wrong(
            f"Vertex {chip(g)} is at distance {board.d[w][g]} from {chip(w)}. "
            f"A {noun} lies on a shortest path "
            f"from {chip(_V)} to {chip(w)}, so it is at distance {reach}."
        )
    how, verb = ("nearer to", "touch") if level == 2 else ("no farther from", "be or touch")
    need = f"A {noun} must {verb} each neighbour of {chip(_V)} that is {how} {chip(w)}: {names(duty - {_V})}."
    if g not in valid:
        raise Wrong(f"{need} Vertex {chip(g)} misses {names(duty - board.ball(g, 1))}.")
    others = (
        f"{names(valid - {g})} would do as well."
        if len(valid) > 1
        else f"It is the only {noun} of {chip(w)}."
    )
    return f"{need} Vertex {chip(g)} does. {others}"


def gate(answer: object) -> str:
    return _representative(answer, _GATED, "gate", 2)


def pseudo_gate(answer: object) -> str:
    return _representative(answer, _PSEUDO_GATED, "pseudo-gate", 1)


def q_values(answer: object) -> str:
    board, u = example("opening"), _U
    given = [whole(q) for q in items(answer, "three numbers, such as (4, 5, 20)", 3, ordered=True)]
    meanings = [
        f"nearer to {chip(u)} than to {chip(_V)}",
        f"as near to {chip(u)} as to {chip(_V)}",
        f"farther from {chip(u)} than from {chip(_V)}",
    ]
    groups = board.split(_V, u)
    for sign, q, group, meaning in zip("−=+", given, groups, meanings, strict=True):
        if q != len(group):
            raise Wrong(f"q{sign} is not {q}. It counts the vertices that are {meaning}: {names(group)}.")
    return f"The three add up to n = {len(board.all)}, so the algorithm gets q+ by subtraction."


def _representative_task(w: int, noun: str) -> Task:
    board = example("opening")
    text = f"The BFS now starts at v = {chip(_V)}. Click a {noun} of {chip(w)}."
    return Task(
        one_vertex(board), board.drawn, [with_levels(marked(f"Find a {noun}", text, _V, w), board, _V)]
    )


def _q_values_task() -> Task:
    board, scenes = example("opening"), []
    for step, title, text in [
        ("gates", "The gates", "Read q− off these weights. The next step has the pseudo-gates."),
        ("pseudo_gates", "The pseudo-gates", "Read q− + q= off these weights, and add level 1 yourself."),
    ]:
        figure = LessonFigure("opening", step, options={"algorithm": "median", "start": _V})
        run = figure.run()
        scene = step_scene(run, figure.index(run.trace))
        text = f"Here v = {chip(_V)} and u = {chip(_U)}. {text}"
        scene.mark(_U, roles.SELECTED, "the neighbour u")
        # On a small screen some of the notes give way.
        rows = [scene.table.row(i).cells for i in range(scene.table.size)] if scene.table else []
        scene.working = [f"Weights: {', '.join(f'{cells[-1]} at {cells[0]}' for cells in rows)}"]
        scenes.append(replace(scene, title=title, text=text, table=None, line=0, opens=(), motion=None))
    # The judge speaks of the first wrong number, so what follows it need not be in the key.
    truth = tuple(map(len, board.split(_V, _U)))
    cases: Cases = {
        (*truth[:i], q): (*truth[:i], q, *truth[i + 1 :])
        for i in range(3)
        for q in range(len(board.all) + 1)
        if i == 2 or q != truth[i]
    }
    takes = f"Each box takes a whole number from 0 to {len(board.all)}."
    return Task(Form("numbers", ["q−", "q=", "q+"], cases, takes, 3), board.drawn, scenes)


EXERCISES = {
    "gate": Exercise(gate, lambda: _representative_task(_GATED, "gate")),
    "pseudo-gate": Exercise(pseudo_gate, lambda: _representative_task(_PSEUDO_GATED, "pseudo-gate")),
    "q-values": Exercise(q_values, _q_values_task),
}
