"""What is true of the graph on screen, as far as a budget allows. Narration leans on nothing else."""

import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from ..core.costs import Cost
from ..core.errors import BudgetError
from ..core.graph import Graph
from ..core.progress import listening
from ..exact import auto, brute
from ..helly import hull, recognition

#: The most vertices times arcs for one BFS from every vertex: about a second's work.
_BRUTE_WORK = 400_000_000
_EXACT_SECONDS = 3.0


@dataclass(frozen=True)
class Truth:
    """The right answer. `vertices` holds every optimum, except that "auto" finds one centre."""

    vertices: list[int]
    value: Cost
    method: str


class Facts:
    """Facts about one connected graph, by vertex position. None means not checked."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self.checked = False
        self.helly: bool | None = None
        self.number: int | None = None
        self.gap: int | None = None
        #: Why `helly` or `number` is not known.
        self.excuse = ""
        self._values: dict[str, list[int]] = {}
        self._truths: dict[str, Truth | None] = {}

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

    def values(self, algorithm: str) -> list[int] | None:
        """The objective of `algorithm` at every vertex, in scaled units; None if that is too much work."""
        graph = self._for(algorithm)
        if graph.n * (graph.n + 2 * graph.m) > _BRUTE_WORK:
            return None
        if algorithm not in self._values:
            objective = graph.weights.total if algorithm == "median" else graph.weights.eccentricity
            self._values[algorithm] = brute.all_values(graph, objective)
        return self._values[algorithm]

    def truth(self, algorithm: str) -> Truth | None:
        if algorithm not in self._truths:
            values = self.values(algorithm)
            if values is None:
                self._truths[algorithm] = self._by_auto(algorithm)
            else:
                best = min(values)
                vertices = [v for v, value in enumerate(values) if value == best]
                shown = self._for(algorithm).weights.shown(best)
                self._truths[algorithm] = Truth(vertices, shown, "Brute force")
        return self._truths[algorithm]

    def _for(self, algorithm: str) -> Graph:
        return replace(self._graph, costs=None) if algorithm == "radius" else self._graph

    def _by_auto(self, algorithm: str) -> Truth | None:
        graph, deadline = self._for(algorithm), 0.0

        def watch(*_: object) -> None:
            nonlocal deadline
            deadline = deadline or time.monotonic() + _EXACT_SECONDS  # from the first report, after compiling
            if time.monotonic() > deadline:
                raise BudgetError("out of time")

        with suppress(BudgetError), listening(watch):
            if algorithm == "median":
                medians = auto.median(graph, 0)
                return Truth([graph.lookup[v] for v in medians.vertices], medians.value, "Exact method")
            found = auto.center(graph, 0)
            return Truth([graph.lookup[found.vertex]], found.value, "Exact method")
        return None
