"""One of our algorithms in the explorer. Each one is a `Watchable`, with a subclass of `Run`."""

from __future__ import annotations

import threading
from abc import abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from numpy.typing import NDArray

from ..core.graph import Graph, Ints
from ..core.words import number
from ..drawing.scene import Action, Row, Scene
from ..drawing.text import chips
from ..kernels.search import distances
from ..paper.choices import Choices, RunOptions
from ..paper.registry import Procedure
from ..paper.steps import Step
from ..paper.trace import Trace
from .facts import Facts, Objective
from .playable import LineName, Part, Playable, show_card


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


class Run(Playable):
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
        super().__init__(graph, algorithm.title)
        self.algorithm, self.options = algorithm, options
        self.startable = "start" in algorithm.procedure.options
        self.facts = facts if facts and facts.fits(graph) else Facts(graph)
        self.noun = algorithm.objective.noun
        self._choices, self._trace = choices, trace
        self._lock = threading.Lock()
        #: The distances from a vertex. The array is shared, so it must not be changed.
        self.dist: Callable[[int], Ints] = lru_cache(8)(lambda v: distances(graph, v))

    # What each algorithm supplies, beside the scenes, details, questions and chart of any run.

    @abstractmethod
    def opening(self) -> Scene:
        """The question that the run answers, with a picture on this graph."""

    @abstractmethod
    def describe(self, scene: Scene, index: int, w: int) -> dict[str, str]:
        """The inspector's rows for the vertex w. It may add marks to the scene."""

    def involves(self, index: int, v: int) -> bool:
        step = self.trace[index]
        named = (getattr(step, "vertex", None), *getattr(step, "vertices", ()), *getattr(step, "found", ()))
        return any(self.graph.lookup.get(label) == v for label in named)

    # What they share.

    @property
    def code(self) -> Sequence[str]:
        return self.algorithm.code

    def row_of(self, index: int) -> int:
        return self.algorithm.line_of(self.trace[index])

    def line_at(self, row: int) -> LineName:
        return self.options.algorithm, row

    def introduction(self) -> Sequence[Part]:
        return [lambda _: self.opening()]

    def inspect(self, scene: Scene, index: int, w: int) -> None:
        costs, fork = self.graph.costs, self.fork(index)
        facts = {"cost": number(costs[w]) if costs else "1"} | self.describe(scene, index, w)
        actions = [Action("Start here", "set_start", (w,))] if self.startable else []
        if fork and w in fork.allowed and w != self.at(self.trace[fork.shown_at]):
            actions.append(Action("Go this way instead", "divert", (w,)))
        show_card(scene, w, [Row([name, value]) for name, value in facts.items()], actions)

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
        if by_length := self.facts.by_length:
            by_length.least(self.algorithm.objective)

    @property
    def verdict_ready(self) -> bool:
        facts, objective = self.facts, self.algorithm.objective
        return facts.knows(objective) and (facts.by_length is None or facts.by_length.knows(objective))

    def amount(self, scaled: Any) -> str:
        return number(self.graph.weights.shown(scaled))

    def brief(self, vertices: Sequence[int] | NDArray[Any]) -> str:
        """For a table's cell: the first few vertices, or only one if their names are long."""
        return chips(vertices, 3 if sum(len(self.graph.names[v]) + 3 for v in vertices[:4]) <= 22 else 1)

    def positions(self, labels: Sequence[Any]) -> list[int]:
        return [self.graph.lookup[label] for label in labels]
