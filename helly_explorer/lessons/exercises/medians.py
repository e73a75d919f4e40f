"""Lesson 4: medians and costs."""

from collections.abc import Mapping
from fractions import Fraction
from itertools import combinations, product

from ...core.words import number
from ...drawing.scene import Scene
from ...drawing.text import chip
from .answers import Wrong, cost, items, whole
from .board import Board, example, names, path
from .pictures import marked
from .tasks import Cases, Exercise, Form, Task, one_number, one_vertex

_MOVE, _VILLAGE = (4, 3), 14


def _towns() -> tuple[Board, dict[int, int]]:
    board = example("facility")
    return board, dict(board.graph.nodes(data="cost"))


def _totals(board: Board, costs: Mapping[int, int | Fraction]) -> dict[int, int | Fraction]:
    return {v: sum(costs[w] * board.d[v][w] for w in board.all) for v in board.all}


def _medians(totals: dict[int, int | Fraction]) -> list[int]:
    return [v for v in totals if totals[v] == min(totals.values())]


def _amount(value: int | Fraction) -> str:
    """As a decimal, unless that would hide the difference between two totals."""
    decimal = number(float(value))
    return decimal if Fraction(decimal) == value else number(value)


def saving(answer: object) -> str:
    (board, costs), (v, u) = _towns(), _MOVE
    given, (nearer, _, farther) = whole(answer), board.split(v, u)
    minus, plus = (sum(costs[w] for w in group) for group in (nearer, farther))
    sums = f"q− = {minus}, the cost of {names(nearer)}, and q+ = {plus}, the cost of {names(farther)}"
    if given != minus - plus:
        reason = f"The saving is q− − q+. Here {sums}."
        if given == plus - minus:
            reason += " Mind the sign: a move that makes things worse has a negative saving."
        raise Wrong(reason)
    return f"Here {sums}. The move makes things worse, though {chip(u)} is the largest town."


def clinic(answer: object) -> str:
    board, costs = _towns()
    v = board.vertex(answer)
    worst = {x: max((costs[w] * board.d[x][w], w) for w in board.all) for x in board.all}
    (value, w), least = worst[v], min(worst.values())[0]
    served = (
        f"From {chip(v)} the worst served is {chip(w)}, "
        f"with cost × distance = {costs[w]} × {board.d[v][w]} = {value}."
    )
    if value > least:
        raise Wrong(f"{served} Another site brings the worst down to {least}.")
    return f"{served} No site does better. The median is {names(_medians(_totals(board, costs)))}."


def tie(answer: object) -> str:
    (board, costs), village = _towns(), _VILLAGE
    totals = _totals(board, {**costs, village: cost(answer)})
    first, second = sorted(totals, key=totals.__getitem__)[:2]
    if totals[first] < totals[second]:
        next_best = [v for v in totals if totals[v] == totals[second]]
        raise Wrong(
            f"With that cost the only median is {chip(first)}, with TD = {_amount(totals[first])}. "
            f"The next best is {_amount(totals[second])}, at {names(next_best)}."
        )
    return (
        f"The medians are {names(_medians(totals))}, with TD = {_amount(totals[first])}. They form a clique."
    )


def no_clique(answer: object) -> str:
    board = path(5)
    costs = map(cost, items(answer, "a list of five costs, such as [3, 1, 1, 1, 2]", 5, ordered=True))
    totals = _totals(board, dict(enumerate(costs)))
    medians = _medians(totals)
    found = f"The total distances are {', '.join(map(_amount, totals.values()))}, least at {names(medians)}"
    for u, v in combinations(medians, 2):
        if board.d[u][v] > 1:
            return (
                f"{found}. Yet {chip(u)} and {chip(v)} are not adjacent. It takes a cost of 0 between them."
            )
    raise Wrong(f"{found}: a clique. What must a vertex cost to tie with both its neighbours?")


def _saving_task() -> Task:
    v, u = _MOVE
    scene = marked(
        "One move", f"Which towns come nearer on the way from {chip(v)} to {chip(u)}? Which recede?", v, u
    )
    costs = _towns()[1]
    scene.working = [f"c({chip(v)}) = {costs[v]} and c({chip(u)}) = {costs[u]}"]
    return Task(one_number("Saving", -50, 50), example("facility").drawn, [scene])


def _clinic_task() -> Task:
    board, scene = (
        example("facility"),
        Scene("The clinic", "Click the site whose worst cost × distance is least."),
    )
    return Task(one_vertex(board), board.drawn, [scene])


def _tie_task() -> Task:
    scene = marked(
        "A growing village", f"Give {chip(_VILLAGE)} another cost. The others stay.", asked=_VILLAGE
    )
    return Task(one_number("Cost", 0, 100), example("facility").drawn, [scene])


def _no_clique_task() -> Task:
    cases: Cases = {costs: costs for costs in product(range(4), repeat=5)}
    form = Form("numbers", [f"c({v})" for v in range(5)], cases, "Each box takes 0, 1, 2 or 3.", 5)
    return Task(form, path(5).drawn, [Scene("Five costs", "Give each vertex a cost of 0, 1, 2 or 3.")])


EXERCISES = {
    "saving": Exercise(saving, _saving_task),
    "clinic": Exercise(clinic, _clinic_task),
    "tie": Exercise(tie, _tie_task),
    "no clique": Exercise(no_clique, _no_clique_task),
}
