"""Is the graph k-Helly, and if not, why not? `effort` multiplies the budget; vertices are positions."""

from typing import cast

from ..core.errors import BudgetError, whole_number
from ..core.graph import Graph
from .berge import BergeSearch
from .blocks import unhelly_blocks
from .budget import Budget
from .families import Ball, from_obstruction
from .obstruction import find_obstruction


def is_helly(graph: Graph, k: int = 2, effort: float = 1.0) -> bool:
    k = whole_number("k", k, 2)
    name = "Helly" if k == 2 else f"{k}-Helly"
    with Budget(f"Deciding whether the graph is {name}", effort) as budget:
        return not (find_obstruction(graph, budget) if k == 2 else _witness(graph, k, budget))


def witness(graph: Graph, k: int = 2, effort: float = 1.0) -> list[Ball] | None:
    """A minimal family of balls that meet k-wise and share no vertex, or None if the graph is k-Helly."""
    k = whole_number("k", k, 2)
    with Budget("Finding a witness", effort) as budget:
        return _witness(graph, k, budget)


def _witness(graph: Graph, k: int, budget: Budget) -> list[Ball] | None:
    obstruction = find_obstruction(graph, budget)
    if obstruction is None or k >= graph.n:
        return None
    family = from_obstruction(graph, obstruction, budget)
    if len(family) > k:  # being minimal, any len(family) − 1 of its balls meet
        return family
    for block in unhelly_blocks(graph, budget):
        search = BergeSearch(block, budget)
        for failing in search.failing_sets(k):
            return [(cast(int, block.labels[v]), r) for v, r in search.family(failing)]
    return None


def helly_number(graph: Graph, effort: float = 1.0) -> int:
    """The size of the largest set that fails Berge's test, and at least 2."""
    with Budget("Finding the Helly number", effort) as budget:
        if find_obstruction(graph, budget) is None:
            return 2
        number = 3
        try:
            for block in unhelly_blocks(graph, budget):
                for failing in BergeSearch(block, budget).failing_sets(number):
                    number = len(failing)
        except BudgetError as error:
            raise BudgetError(f"{error} It is at least {number}.") from None
        return number
