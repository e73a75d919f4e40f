"""Lesson 4: medians and costs."""

from collections.abc import Mapping
from fractions import Fraction
from itertools import combinations

import networkx as nx

from ..core.words import number
from ._answers import Wrong, cost, items, whole
from ._board import Board, example, names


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
    (board, costs), v, u = _towns(), 4, 3
    given, (nearer, _, farther) = whole(answer), board.split(v, u)
    minus, plus = (sum(costs[w] for w in group) for group in (nearer, farther))
    sums = f"q− = {minus}, the cost of {names(nearer)}, and q+ = {plus}, the cost of {names(farther)}"
    if given != minus - plus:
        sign = " Mind the sign: a move that makes things worse has a negative saving." * (
            given == plus - minus
        )
        raise Wrong(f"The saving is q− − q+. Here {sums}.{sign}")
    return f"Here {sums}. The move makes things worse, though {u} is the largest town."


def clinic(answer: object) -> str:
    board, costs = _towns()
    v = board.vertex(answer)
    worst = {x: max((costs[w] * board.d[x][w], w) for w in board.all) for x in board.all}
    (value, w), least = worst[v], min(worst.values())[0]
    served = (
        f"From {v} the worst served is {w}, with cost × distance = {costs[w]} × {board.d[v][w]} = {value}."
    )
    if value > least:
        raise Wrong(f"{served} Another site brings the worst down to {least}.")
    return f"{served} No site does better. The median is {names(_medians(_totals(board, costs)))}."


def tie(answer: object) -> str:
    (board, costs), village = _towns(), 14
    totals = _totals(board, {**costs, village: cost(answer)})
    first, second = sorted(totals, key=totals.__getitem__)[:2]
    if totals[first] < totals[second]:
        raise Wrong(
            f"With that cost the only median is {first}, with TD = {_amount(totals[first])}. "
            f"Next comes {second}, with {_amount(totals[second])}."
        )
    return (
        f"The medians are {names(_medians(totals))}, with TD = {_amount(totals[first])}. They form a clique."
    )


def no_clique(answer: object) -> str:
    board = Board(nx.path_graph(5))
    costs = map(cost, items(answer, "a list of five costs, such as [3, 1, 1, 1, 2]", 5, ordered=True))
    totals = _totals(board, dict(enumerate(costs)))
    medians = _medians(totals)
    found = f"The total distances are {', '.join(map(_amount, totals.values()))}, least at {names(medians)}"
    for u, v in combinations(medians, 2):
        if board.d[u][v] > 1:
            return f"{found}, and {u} and {v} are not adjacent. It takes a cost of 0 between them."
    raise Wrong(f"{found}: a clique. What must a vertex cost to tie with both its neighbours?")
