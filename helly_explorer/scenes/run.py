"""What the explorer needs of an algorithm. Each one is a `Watchable`, with a subclass of `Run`."""

from __future__ import annotations

import threading
from abc import ABC, abstractmethod
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from operator import attrgetter
from typing import TYPE_CHECKING, Any, TypeVar

from numpy.typing import NDArray

from ..core.costs import Cost
from ..core.graph import Graph, Ints
from ..core.words import number
from ..drawing.scene import Scene
from ..drawing.text import chips
from ..kernels.search import distances
from ..paper.choices import Choices, RunOptions
from ..paper.registry import Procedure
from ..paper.steps import Step
from ..paper.trace import Trace
from .facts import Facts, Objective

if TYPE_CHECKING:  # the questions draw with marks.py, which needs Run
    from .questions import Question

T = TypeVar("T")
#: Makes one screen of a detail, given the `Row.hover` of the row that is hovered.
Part = Callable[[int | None], Scene]
_PHASE = attrgetter("phase")


@dataclass(frozen=True, kw_only=True)
class Watchable:
    """All that varies between the algorithms in the explorer."""

    #: Its steps and options.
    procedure: Procedure
    title: str
    #: Its answer is checked against the least of this.
    objective: Objective
    #: The pseudocode. Breakpoints go by the numbers of its lines, so those never change.
    code: tuple[str, ...]
    #: The number of a step's line, from 1.
    line_of: Callable[[Step], int]
    run: type[Run]


@dataclass(frozen=True)
class Fork:
    """A choice that the algorithm leaves open."""

    name: str
    allowed: NDArray[Any]
    #: The index of the step that shows the pick.
    shown_at: int


class Run(ABC):
    """A trace on a connected graph, and the O(n) arrays behind its steps, derived on demand.

    Nothing is computed until `trace` is read, from any thread.
    """

    def __init__(
        self,
        algorithm: Watchable,
        graph: Graph,
        options: RunOptions,
        choices: Choices | None = None,
        facts: Facts | None = None,
        trace: Trace | None = None,
    ) -> None:
        self.algorithm, self.graph, self.options = algorithm, graph, options
        self.facts = facts if facts and facts.fits(graph) else Facts(graph)
        self.noun = algorithm.objective.noun
        self._choices, self._trace = choices, trace
        self._kept: dict[object, Any] = {}
        self._lock = threading.Lock()
        #: The distances from a vertex. The array is shared, so it must not be changed.
        self.dist: Callable[[int], Ints] = lru_cache(8)(lambda v: distances(graph, v))

    # What each algorithm supplies.

    @abstractmethod
    def opening(self) -> Scene:
        """The question that the run answers, with a picture on this graph."""

    @abstractmethod
    def scene(self, index: int, hover: int | None) -> Scene:
        """What the step at `index` did."""

    @abstractmethod
    def inner_steps(self, index: int) -> Sequence[Part]:
        """How it did that. Every step asks for this, so the work belongs in the parts."""

    @abstractmethod
    def proof(self, index: int) -> Sequence[Part]:
        """Why it is right, likewise."""

    @abstractmethod
    def describe(self, scene: Scene, index: int, w: int) -> dict[str, str]:
        """The inspector's rows for the vertex w. It may add marks to the scene."""

    @abstractmethod
    def question(self, index: int) -> Question | None:
        """What Predict asks before it shows the step."""

    @abstractmethod
    def series(self) -> tuple[str, list[Cost | None]]:
        """What the chart shows, and its value after each step."""

    def fork(self, index: int) -> Fork | None:
        """The choice that is open at this step, if any."""
        return None

    def involves(self, index: int, v: int) -> bool:
        """Whether a breakpoint on the vertex v holds at this step."""
        step = self.trace[index]
        named = (getattr(step, "vertex", None), *getattr(step, "vertices", ()), *getattr(step, "found", ()))
        return any(self.graph.lookup.get(label) == v for label in named)

    # What they share.

    @property
    def ready(self) -> bool:
        return self._trace is not None

    @property
    def trace(self) -> Trace:
        with self._lock:
            if self._trace is None:
                heeded = self.algorithm.procedure.weighted or self.graph.weights.unit
                graph = self.graph if heeded else replace(self.graph, costs=None)
                self._trace = Trace(graph, self.options, self._choices)
            return self._trace

    @property
    def choices(self) -> Choices | None:
        return self._choices if self._trace is None else self._trace.choices

    def check(self) -> None:
        """Work out the right answer, which the last step shows beside the run's."""
        self.facts.truth(self.algorithm.objective)

    @property
    def verdict_ready(self) -> bool:
        return self.facts.knows(self.algorithm.objective)

    def amount(self, scaled: Any) -> str:
        return number(self.graph.weights.shown(scaled))

    def brief(self, vertices: Sequence[int] | NDArray[Any]) -> str:
        """For a table's cell: the first few vertices, or only one if their names are long."""
        return chips(vertices, 3 if sum(len(self.graph.names[v]) + 3 for v in vertices[:4]) <= 22 else 1)

    def at(self, step: Any) -> int:
        """The position of the step's vertex."""
        return self.graph.lookup[step.vertex]

    def positions(self, labels: Sequence[Any]) -> list[int]:
        return [self.graph.lookup[label] for label in labels]

    def once(self, name: object, make: Callable[[], T]) -> T:
        """`make()`, kept for as long as the run."""
        if name not in self._kept:
            self._kept[name] = make()
        return self._kept[name]

    def span(self, index: int) -> range:
        """The indices of the phase that holds `index`."""
        trace, phase = self.trace, self.trace[index].phase
        return range(bisect_left(trace, phase, key=_PHASE), bisect_right(trace, phase, key=_PHASE))
