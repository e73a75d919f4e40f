"""Choosing questions that are worth asking and of like difficulty, on new graphs or on the lecturer's."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from random import Random

from ...core.errors import HellyExplorerError
from ...core.graph import Graph
from ...core.words import count
from ...drawing.layout import place
from ...scenes.kinds.board import MOST_VERTICES, Board
from ...scenes.kinds.families import Witness
from ...scenes.kinds.problem import Problem
from ...scenes.kinds.sums import Medians, Saving
from .graphs import random_graph

#: With so many questions to choose from, more are no reason to prefer another difficulty.
_PLENTY = 20
#: Costs are added by hand, so they may have this many digits, and three of them after the point.
_COST_DIGITS, _FINEST_COST = 9, 1000


def generated(kind: type[Problem], rng: Random) -> Problem:
    """A question of the usual difficulty, on a graph of its own. Only a witness's graph is not Helly."""
    while True:
        board = Board(random_graph(rng, holes=kind is Witness, costs=kind in (Saving, Medians)))
        if board.helly == (kind is Witness) or kind.obstacle(board):
            continue
        found = list(kind.instances(board, rng))
        for problem in rng.sample(found, len(found)):
            if problem.worthwhile and problem.effort in kind.usual:
                return problem


def board_for(kind: type[Problem], graph: Graph) -> Board:
    return Board(graph if kind.weighted else replace(graph, costs=None))


def disconnection(graph: Graph) -> str:
    """Why the graph has no distances to ask about, if that is so."""
    if graph.n < 2:
        return f"it has {count(graph.n, 'vertex')}"
    parts = int(graph.components.max()) + 1
    return f"it is not connected: it has {parts:,} components" if parts > 1 else ""


def drawn(name: str, graph: Graph) -> Graph:
    """The lecturer's graph with a place for each vertex, unless no question at all can be set on it."""
    cause = disconnection(graph)
    if graph.n > MOST_VERTICES:
        cause = f"it has {graph.n:,} vertices, and a graph that is worked by hand may have {MOST_VERTICES}"
    if cause:
        raise HellyExplorerError(f"No question can be set on {name}: {cause}.")
    return replace(graph, positions=place(graph))


def _obstacle(kind: type[Problem], board: Board) -> str:
    weights = board.graph.weights
    if weights.scale > _FINEST_COST or weights.values.max() >= 10**_COST_DIGITS:
        return "its costs have too many digits to add by hand"
    return kind.obstacle(board) if weights.values.any() else "all its costs are 0"


class Stock:
    """The questions of one kind on some graphs, by the graphs' names.

    `problems` are of like difficulty. They are all worthwhile if any is, and else `plain` is true.
    """

    def __init__(
        self,
        kind: type[Problem],
        graphs: Mapping[str, Graph],
        rng: Random,
        wanted: Callable[[Problem], bool] = bool,
    ) -> None:
        #: Why each graph that offers no question does not.
        self.refusals: dict[str, str] = {}
        found: list[Problem] = []
        for name, graph in graphs.items():
            board = board_for(kind, graph)
            obstacle = _obstacle(kind, board)
            offered = [] if obstacle else filter(wanted, kind.instances(board, rng))
            if distinct := {tuple(problem.given.values()): problem for problem in offered}:
                found += distinct.values()
            else:
                self.refusals[name] = obstacle or "no vertices of it make such a question"
        worthwhile = [problem for problem in found if problem.worthwhile]
        self.plain = not worthwhile
        self.problems = _alike(worthwhile or found, kind.usual)

    def dealt(self, rng: Random) -> Iterator[Problem]:
        """Each question once before any comes again, and then in another order."""
        while self.problems:
            yield from rng.sample(self.problems, len(self.problems))


def _alike(problems: Sequence[Problem], usual: range) -> list[Problem]:
    """Those in one narrow band of effort. Of the bands with plenty, it takes the nearest to the usual."""
    efforts = [problem.effort for problem in problems]
    bands = [usual, *(range(least, least + 2 + least // 5) for least in sorted({*efforts}))]

    def merit(band: range) -> tuple[int, int]:
        return min(_PLENTY, sum(effort in band for effort in efforts)), -abs(band.start - usual.start)

    best = max(bands, key=merit)
    return [problem for problem, effort in zip(problems, efforts, strict=True) if effort in best]
