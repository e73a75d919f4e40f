"""Every eccentricity of a Helly graph in O(m√n), by growing and merging cores.

After i rounds the cores are disjoint, and each is the intersection of the balls of radius i around a
group of vertices. The groups partition the graph, so a vertex is within i + t of everything exactly
when it is within t of every core. On any other graph a core may be smaller than that intersection,
and the values are upper bounds.
"""

from collections.abc import Generator
from dataclasses import dataclass

import numpy as np

from ..core.errors import HellyExplorerError
from ..core.graph import Graph, Ints
from ..core.results import CoresResult
from ..core.words import number
from ..kernels.cores import grow_and_merge, list_members
from ..kernels.search import Searcher
from . import steps
from .choices import Choices, RunOptions
from .descent import HYPOTHESIS
from .steps import Step


@dataclass(frozen=True, eq=False)
class CoreSets:
    """Disjoint, non-empty sets of vertices, numbered from 0."""

    #: Each vertex's core, or -1.
    owner: Ints
    #: For each core of the board before, the number of the core that it became or merged into.
    landed: Ints
    starts: Ints
    members: Ints

    @property
    def count(self) -> int:
        return len(self.starts) - 1

    def core(self, j: int) -> Ints:
        """Its vertices, in increasing order."""
        return self.members[self.starts[j] : self.starts[j + 1]]


def first_board(graph: Graph) -> CoreSets:
    """Every vertex is a core of its own."""
    numbers = np.arange(graph.n + 1, dtype=np.int32)
    return CoreSets(numbers[:-1], numbers[:0], numbers, numbers[:-1])


def next_board(graph: Graph, board: CoreSets, upto: int | None = None) -> CoreSets:
    """The board after one more round, or after only the first `upto` cores of `board` have had their turn.

    A core that overlaps several on the new board merges with the one of least number, which keeps it.
    """
    owner, members = np.empty(graph.n, dtype=np.int32), np.empty(graph.n, dtype=np.int32)
    landed = np.empty(board.count if upto is None else min(upto, board.count), dtype=np.int32)
    count = grow_and_merge(graph.indptr, graph.indices, board.starts, board.members, owner, landed)
    starts = np.zeros(count + 1, dtype=np.int32)
    list_members(owner, starts, members)
    return CoreSets(owner, landed, starts, members[: starts[-1]])


def grow(searcher: Searcher, *, to_one_core: bool) -> Generator[Step, None, tuple[CoreSets, int, Ints]]:
    """Returns the last board, its round and the eccentricities in edges. The graph must be connected.

    Unless it goes on `to_one_core`, it stops once a search from each core is no dearer than the rounds were.
    """
    graph, round = searcher.graph, 0
    board = first_board(graph)
    yield steps.Cores(0, 0, board.count)
    while board.count > (1 if to_one_core else max(1, round)):
        round += 1
        yield steps.Grow(round, round, board.count)
        board = next_board(graph, board)
        yield steps.Merge(round, round, board.count)
    farthest = np.zeros(graph.n, dtype=np.int32)
    for j in range(board.count):
        np.maximum(farthest, searcher.run_from_many(board.core(j)), out=farthest)
        yield steps.Distances(round + 1, round)
    return board, round, farthest + np.int32(round)


def connected_searcher(graph: Graph) -> Searcher:
    """A searcher for `grow`, after refusing the graphs and costs that it cannot take."""
    searcher, weights = Searcher(graph), graph.weights
    if not weights.equal:
        other = int(np.argmax(weights.values != weights.values[0]))
        first, second = (number(weights.shown(weights.values[v])) for v in (0, other))
        raise HellyExplorerError(
            f"Cores need equal costs, but vertex {graph.labels[0]!r} costs {first} and "
            f"{graph.labels[other]!r} costs {second}. With unequal costs, use hx.eccentricities "
            "with its default method."
        )
    searcher.run(0)
    return searcher


def eccentricities(graph: Graph, options: RunOptions, choices: Choices) -> Generator[Step, None, CoresResult]:
    """The run that is traced. It goes on until one core is left, which is the centre."""
    searcher = connected_searcher(graph)
    board, rounds, values = yield from grow(searcher, to_one_core=True)
    yield steps.Done(rounds + 2)
    return CoresResult(
        tuple(graph.labels[v] for v in board.core(0).tolist()),
        rounds,
        dict(zip(graph.labels, values.tolist(), strict=True)),
        searches=searcher.searches,
        method="cores",
        assumes=HYPOTHESIS,
    )
