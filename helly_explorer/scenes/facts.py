"""What is true of the graph on screen, as far as a budget allows. Narration leans on nothing else."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, TypeVar

from ..api.eccentricities import central_vertices
from ..core.costs import Cost, Weights
from ..core.errors import BudgetError
from ..core.graph import Graph, Ints
from ..core.progress import listening
from ..exact import auto, brute
from ..exact.eccentricities import all_eccentricities
from ..helly import hull, recognition
from ..kernels.search import distances

if TYPE_CHECKING:
    from .by_length import ByLength

T = TypeVar("T")

#: The most vertices times arcs for one BFS from every vertex: about a second's work.
_BRUTE_WORK = 400_000_000
#: Up to this many vertices, brute force is as quick as anything, and the plainest check.
_SMALL = 300
_EXACT_SECONDS = 3.0


@dataclass(frozen=True, kw_only=True)
class Objective:
    """A value of each vertex, of which less is better."""

    noun: str
    symbol: str
    #: What its least vertices are called, together and one of them.
    optima: str
    optimum: str
    weighted: bool
    #: The value of a vertex in scaled units, from its distances.
    of: Callable[[Weights, Ints], int]
    #: Every vertex's value by a method that beats brute force, if there is one.
    everywhere: Callable[[Graph], list[int]] | None
    #: The labels of all its least vertices.
    least: Callable[[Graph], tuple[object, ...]]

    @property
    def central(self) -> bool:
        return self.of is Weights.eccentricity


ECCENTRICITY = Objective(
    noun="eccentricity",
    symbol="e",
    optima="centre",
    optimum="central",
    weighted=True,
    of=Weights.eccentricity,
    everywhere=lambda graph: all_eccentricities(graph).tolist(),
    least=lambda graph: central_vertices(graph).vertices,
)
#: The eccentricity with costs set aside, of which the radius is the least.
HOPS = replace(ECCENTRICITY, weighted=False)
TOTAL_DISTANCE = Objective(
    noun="total distance",
    symbol="TD",
    optima="medians",
    optimum="a median",
    weighted=True,
    of=Weights.total,
    everywhere=None,
    least=lambda graph: auto.median(graph, 0).vertices,
)


@dataclass(frozen=True)
class Truth:
    """The right answer: every least vertex, their value, and how they were found."""

    vertices: list[int]
    value: Cost
    method: str


class Facts:
    """Facts about one connected graph, by vertex position. None means not checked.

    Any thread may ask. An exact answer is worked out once, and a second asker waits for it.
    """

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self.checked = False
        self.helly: bool | None = None
        self.number: int | None = None
        self.gap: int | None = None
        #: Why `helly` or `number` is not known.
        self.excuse = ""
        #: What holds by length, if lengths are chosen. All the other facts count edges.
        self.by_length: ByLength | None = None
        self._lock = threading.RLock()
        self._values: dict[Objective, list[int] | None] = {}
        self._truths: dict[Objective, Truth | None] = {}

    def fits(self, graph: Graph) -> bool:
        """Whether `graph` differs from ours only in labels and positions."""
        return graph.indptr is self._graph.indptr and graph.costs == self._graph.costs

    def stages(self) -> Iterator[None]:
        """Find the facts, cheapest first, pausing when there is news."""
        if self.checked:
            return
        try:
            self.helly = recognition.is_helly(self._graph, effort=0.4)
            if self.helly:
                self.number, self.gap = 2, 0
            else:
                yield
                with suppress(BudgetError):
                    self.gap = hull.helly_gap(self._graph, effort=0.02)
                self.number = recognition.helly_number(self._graph, effort=0.15)
        except BudgetError as error:
            self.excuse = str(error)
        self.checked = True
        yield

    def enough(self, k: int, alpha: int) -> bool:
        """Whether the graph is known to be (k, alpha)-Helly."""
        return k >= (self.number or self._graph.n) or (self.gap is not None and alpha >= self.gap)

    @property
    def doubt(self) -> str:
        """A clause for a graph that is not known to be Helly."""
        return "this graph is not Helly" if self.helly is False else "this graph is not known to be Helly"

    @property
    def small(self) -> bool:
        """Whether a BFS from every vertex is within the budget."""
        return self._graph.n * (self._graph.n + 2 * self._graph.m) <= _BRUTE_WORK

    @cached_property
    def without_costs(self) -> Graph:
        return self._graph if self._graph.weights.unit else replace(self._graph, costs=None)

    def values(self, objective: Objective) -> list[int] | None:
        """The objective at every vertex, in scaled units; None if that is too much work."""
        objective, graph = self._posed(objective)
        if objective not in self._values:
            with self._lock:
                if objective not in self._values:
                    self._values[objective] = self._find_values(objective, graph)
        return self._values[objective]

    def knows(self, objective: Objective) -> bool:
        """Whether `truth` would answer at once."""
        return self._posed(objective)[0] in self._truths

    def truth(self, objective: Objective) -> Truth | None:
        objective, graph = self._posed(objective)
        if objective not in self._truths:
            with self._lock:
                if objective not in self._truths:
                    self._truths[objective] = self._find_truth(objective, graph)
        return self._truths[objective]

    def _posed(self, objective: Objective) -> tuple[Objective, Graph]:
        """Without costs, objectives that differ only in heeding them are one."""
        graph = self._graph if objective.weighted else self.without_costs
        return replace(objective, weighted=not graph.weights.unit), graph

    def _by_brute_force(self, objective: Objective) -> bool:
        return self._graph.n <= _SMALL or (self.small and objective.everywhere is None)

    def _find_values(self, objective: Objective, graph: Graph) -> list[int] | None:
        if self._by_brute_force(objective):
            return brute.all_values(graph, lambda dist: objective.of(graph.weights, dist))
        everywhere = objective.everywhere
        if everywhere is None:
            return None
        return everywhere(graph) if self.small else in_time(lambda: everywhere(graph))

    def _find_truth(self, objective: Objective, graph: Graph) -> Truth | None:
        method = "Brute force" if self._by_brute_force(objective) else "The exact method"
        if (values := self.values(objective)) is not None:
            best = min(values)
            vertices = [v for v, value in enumerate(values) if value == best]
        elif labels := in_time(lambda: objective.least(graph)):
            vertices = [graph.lookup[label] for label in labels]
            best = objective.of(graph.weights, distances(graph, vertices[0]))
        else:
            return None
        return Truth(vertices, graph.weights.shown(best), method)


def in_time(work: Callable[[], T]) -> T | None:
    """The work's result, or None if it takes more than a few seconds."""
    deadline = 0.0

    def watch(*_: object) -> None:
        nonlocal deadline
        deadline = deadline or time.monotonic() + _EXACT_SECONDS  # from the first report, after compiling
        if time.monotonic() > deadline:
            raise BudgetError("out of time")

    with suppress(BudgetError), listening(watch):
        return work()
    return None
