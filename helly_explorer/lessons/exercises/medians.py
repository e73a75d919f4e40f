"""Lesson 4: medians and costs."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import combinations, product

from ...drawing.scene import Scene
from ...drawing.text import chip
from ...gallery import generators
from ...scenes import roles
from ...scenes.kinds.board import Board
from ...scenes.kinds.centre import remoteness
from ...scenes.kinds.judgement import Judgement, blame, marking, named, right, route, wrong
from ...scenes.kinds.problem import Vertex, decimal, marked
from ...scenes.kinds.sums import Saving
from .answers import cost, items, vertex
from .tasks import Exercise, Form, Task, example, judging, one_number, one_vertex

_VILLAGE = 14


@cache
def _path() -> Board:
    return Board(generators.king(1, 5))


def _totals(board: Board, costs: Sequence[int | Fraction]) -> list[int | Fraction]:
    return [sum(c * d for c, d in zip(costs, board.d(v).tolist(), strict=True)) for v in board.all]


def _with(totals: list[int | Fraction], value: int | Fraction) -> list[int]:
    return [v for v, total in enumerate(totals) if total == value]


def clinic(answer: object) -> Judgement:
    board = example("facility")
    v = vertex(board, answer)
    w = board.farthest(v)
    served = f"The worst served is {named(w)}. It is {remoteness(board, v, w)}."
    if board.eccentricity(v) > board.radius:
        text = f"{served} Another site brings the worst down to {board.radius}."
        return wrong(text, blame(w, "the worst served"), route(board, v, w))
    return right(f"{served} No site does better. The median is {named(board.medians)}.")


def tie(answer: object) -> Judgement:
    board = example("facility")
    totals = _totals(board, [cost(answer) if v == _VILLAGE else int(board.cost[v]) for v in board.all])
    least, second = sorted(totals)[:2]
    medians = _with(totals, least)
    if least < second:
        return wrong(
            f"With that cost the only median is {named(medians)}, with TD = {decimal(least)}. "
            f"The next best is {decimal(second)}, at {named(_with(totals, second))}.",
            marking(medians, roles.ANSWER, "the only median"),
            marking(_with(totals, second), roles.CANDIDATE, "the next best"),
        )
    return right(f"The medians are {named(medians)}, with TD = {decimal(least)}. They form a clique.")


def no_clique(answer: object) -> Judgement:
    board = _path()
    given = items(answer, "a list of five costs, such as [3, 1, 1, 1, 2]", 5, ordered=True)
    totals = _totals(board, list(map(cost, given)))
    medians = _with(totals, min(totals))
    found = f"The total distances are {', '.join(map(decimal, totals))}, least at {named(medians)}"
    for u, v in combinations(medians, 2):
        if board.d(u)[v] > 1:
            return right(f"{found}. Yet {named([u, v])} are not adjacent. It takes a cost of 0 between them.")
    text = f"{found}: a clique. What must a vertex cost to tie with both its neighbours?"
    return wrong(text, marking(medians, roles.ANSWER, "median"))


def _clinic_task() -> Task:
    board, scene = (
        example("facility"),
        Scene("The clinic", "Click the site whose worst cost × distance is least."),
    )
    return Task(one_vertex(board, clinic), board.graph, [scene])


def _tie_task() -> Task:
    scene = marked(
        "A growing village", f"Give {chip(_VILLAGE)} another cost. The others stay.", asked=_VILLAGE
    )
    return Task(one_number(tie, "Cost", 0, 100), example("facility").graph, [scene])


def _no_clique_task() -> Task:
    verdicts = judging(no_clique, {costs: costs for costs in product(range(4), repeat=5)})
    form = Form("numbers", [f"c({v})" for v in range(5)], verdicts, "Each box takes 0, 1, 2 or 3.", 5)
    return Task(form, _path().graph, [Scene("Five costs", "Give each vertex a cost of 0, 1, 2 or 3.")])


EXERCISES = {
    "saving": Exercise.asking(lambda: Saving(example("facility"), Vertex(4), Vertex(3))),
    "clinic": Exercise(clinic, _clinic_task),
    "tie": Exercise(tie, _tie_task),
    "no clique": Exercise(no_clique, _no_clique_task),
}
