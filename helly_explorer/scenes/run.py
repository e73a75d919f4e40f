"""A trace, and the O(n) arrays behind its steps, derived on demand."""

import threading
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from functools import lru_cache
from operator import attrgetter
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from ..core.graph import Graph, Ints
from ..core.words import number
from ..drawing.scene import name_of, names_of
from ..kernels.search import Searcher, distances
from ..paper import steps
from ..paper.choices import Choices, RunOptions, move_name, pivot_name
from ..paper.local import Survey
from ..paper.trace import Trace
from .audit import Audit
from .facts import Facts

T = TypeVar("T")
NEVER = np.iinfo(np.int64).max
_PHASE = attrgetter("phase")


class Run:
    """One run on a connected graph. Nothing is computed until `trace` is read, from any thread."""

    def __init__(
        self, graph: Graph, options: RunOptions, choices: Choices | None = None, facts: Facts | None = None
    ) -> None:
        self.graph, self.options, self._choices = graph, options, choices
        self.facts = facts if facts and facts.fits(graph) else Facts(graph)
        self.central = options.algorithm == "center"
        self.noun = "total distance" if options.algorithm == "median" else "eccentricity"
        self._trace: Trace | None = None
        self._kept: dict[str, Any] = {}
        self._lock = threading.Lock()
        self._removal = (range(0), np.empty(0, dtype=np.int64))
        self.survey = lru_cache(3)(lambda v: Survey(Searcher(graph), v))
        self._audit = lru_cache(3)(lambda v: Audit(self.survey(v), self.central))

    @classmethod
    def of(cls, trace: Trace) -> "Run":
        run = cls(trace.graph, trace.options)
        run._trace = trace
        return run

    @property
    def ready(self) -> bool:
        return self._trace is not None

    @property
    def trace(self) -> Trace:
        with self._lock:
            if self._trace is None:
                self._trace = Trace(self.graph, self.options, self._choices)
            return self._trace

    @property
    def choices(self) -> Choices | None:
        return self._choices if self._trace is None else self._trace.choices

    def name(self, v: int) -> str:
        return name_of(self.graph, v)

    def names(self, vertices: Sequence[int] | NDArray[Any], most: int = 6) -> str:
        return names_of(self.graph, vertices, most)

    def amount(self, scaled: Any) -> str:
        return number(self.graph.weights.shown(scaled))

    def at(self, step: Any) -> int:
        """The position of the step's vertex."""
        return self.graph.lookup[step.vertex]

    def positions(self, labels: Sequence[Any]) -> list[int]:
        return [self.graph.lookup[label] for label in labels]

    def objective(self, v: int) -> int:
        """The eccentricity or total distance of v, in scaled units."""
        weights = self.graph.weights
        return (weights.eccentricity if self.central else weights.total)(distances(self.graph, v))

    def once(self, name: str, make: Callable[[], T]) -> T:
        """`make()`, kept for as long as the run."""
        if name not in self._kept:
            self._kept[name] = make()
        return self._kept[name]

    def span(self, index: int) -> range:
        """The indices of the phase that holds `index`."""
        trace, phase = self.trace, self.trace[index].phase
        return range(bisect_left(trace, phase, key=_PHASE), bisect_right(trace, phase, key=_PHASE))

    def trail(self, index: int) -> list[int]:
        return [
            self.at(step) for step in self.trace[: index + 1] if isinstance(step, steps.Start | steps.Move)
        ]

    def audit(self, v: int) -> Audit | None:
        """The local step at v, checked. None if the graph is Helly or the check is too much work."""
        return self._audit(v) if not self.facts.helly and Audit.affordable(self.survey(v)) else None

    def exact_at(self, v: int) -> bool:
        """Whether every vertex is known to have a gate and a pseudo-gate towards v."""
        audit = self.audit(v)
        return audit.clean if audit else bool(self.facts.helly)

    def better(self, v: int) -> Ints:
        """The neighbours that pass the algorithm's test."""
        return self.survey(v).more_central() if self.central else self.survey(v).more_median()

    def removal(self, index: int) -> NDArray[np.int64]:
        """For each vertex, the step of this phase that removed it; past `index` if it is a candidate."""
        done, removed = self._removal
        first = self.span(index).start
        if done.start != first or not done:
            done, removed = range(first, first), np.full(self.graph.n, NEVER)
        for i in range(done.stop, index + 1):
            step = self.trace[i]
            if isinstance(step, steps.Filter) and step.removed:
                removed[(removed == NEVER) & (distances(self.graph, self.at(step)) > step.r)] = i
        self._removal = range(first, max(done.stop, index + 1)), removed
        return removed

    def fork(self, index: int) -> tuple[str, NDArray[Any], int] | None:
        """The choice open at this step: its name, the valid vertices, and the step that shows the pick."""
        step = self.trace[index]
        if isinstance(step, steps.Pivot):
            return pivot_name(step.r, step.round), np.flatnonzero(self.removal(index) > index), index
        if isinstance(step, steps.Move):
            return self.fork(index - 1)
        if isinstance(step, steps.Compare) and len(better := self.better(self.at(step))):
            return move_name(step.phase), better, index + 1
        return None
