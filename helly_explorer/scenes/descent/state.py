"""What the scenes of a local search read: the survey at each vertex, and its audit."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...core.costs import Cost
from ...core.graph import Ints
from ...core.words import number
from ...drawing.scene import ByLevels, Scene
from ...drawing.text import chip
from ...kernels.search import Searcher
from ...paper import steps
from ...paper.choices import move_name
from ...paper.local import Survey
from .. import roles
from ..arguments import Argument
from ..facts import ECCENTRICITY
from ..playable import Fork
from ..run import Run
from .audit import Audit


@dataclass(frozen=True, eq=False)
class Tally:
    """The q-values for one set: A or B for the centre, and all vertices, by cost, for the medians."""

    #: "A", "B" or "".
    name: str
    weight: NDArray[Any]
    #: A row (q−, q=, q+) for each neighbour.
    q: NDArray[Any]
    #: The weight that each gate and pseudo-gate stands for.
    load: NDArray[Any]


class Descent(Run):
    """A search for the centre, if `central`, or else for the medians."""

    @property
    def central(self) -> bool:
        return self.algorithm.objective is ECCENTRICITY

    @cached_property
    def survey(self) -> Any:
        return lru_cache(3)(lambda v: Survey(Searcher(self.graph), v))

    @cached_property
    def _audit(self) -> Any:
        return lru_cache(3)(lambda v: Audit(self.survey(v), self.central))

    @cached_property
    def _tallies(self) -> Any:
        def tallies(v: int) -> list[Tally]:
            survey = self.survey(v)
            if self.central:
                weights = [
                    (name, mask.astype(np.int64)) for name, mask in zip("AB", survey.far_sets, strict=True)
                ]
            else:
                weights = [("", self.graph.weights.values)]
            return [Tally(name, weight, *survey.sums(weight)) for name, weight in weights]

        return lru_cache(3)(tallies)

    def tallies(self, v: int) -> list[Tally]:
        return self._tallies(v)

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

    def value(self, v: int) -> int:
        """The eccentricity or total distance of v, in scaled units."""
        return self.algorithm.objective.of(self.graph.weights, self.dist(v))

    def equation(self, v: int) -> str:
        return f"{self.algorithm.objective.symbol}({chip(v)}) = {self.amount(self.value(v))}"

    def tag(self, value: Cost) -> str:
        return f"{self.algorithm.objective.symbol}={number(value)}"

    def weighed(self, amount: Any) -> str:
        """An amount of a tally: a number of members for the centre, and a cost for the medians."""
        return number(int(amount)) if self.central else self.amount(amount)

    def trail(self, index: int) -> list[int]:
        moves = self.once(
            "moves",
            lambda: [
                (i, self.at(s)) for i, s in enumerate(self.trace) if isinstance(s, steps.Start | steps.Move)
            ],
        )
        return [v for i, v in moves if i <= index]

    def scene_at(self, v: int, title: str, text: str = "", *, by_pseudo_gates: bool = False) -> Scene:
        """An empty scene about the local step at v, whose levels keep each territory together."""

        def find() -> tuple[Ints, Ints]:
            survey = self.survey(v)
            return survey.dist, territories(survey.pseudo if by_pseudo_gates else survey.gate)

        return Scene(title, text, focus=[v], levels=ByLevels((v, by_pseudo_gates), find))

    def series(self) -> tuple[str, list[Cost | None]]:
        values: list[Cost | None] = []
        best: Cost | None = None
        for step in self.trace:
            if isinstance(step, steps.At):
                best = step.value if best is None else min(best, step.value)
            values.append(best)
        return "best so far", values

    def fork(self, index: int) -> Fork | None:
        step = self.trace[index]
        if isinstance(step, steps.Move):
            return self.fork(index - 1)
        if isinstance(step, steps.Compare) and len(better := self.better(self.at(step))):
            return Fork(move_name(step.phase), better, index + 1)
        return None


class LocalArgument(Argument):
    """An argument about the local step at v."""

    def __init__(self, run: Descent, v: int) -> None:
        super().__init__(run)
        self.run, self.v, self.current = run, v, v

    def blank(self, title: str, text: str) -> Scene:
        return self.run.scene_at(self.v, title, text)

    def finish(self, scene: Scene) -> None:
        super().finish(show_current(scene, self.v))


def territories(owner: Ints) -> Ints:
    """`owner`, with each gate or pseudo-gate in its own territory."""
    group, heads = owner.copy(), np.unique(owner[owner >= 0])
    group[heads] = heads
    return group


def show_current(scene: Scene, v: int) -> Scene:
    scene.mark(v, roles.CURRENT, "current vertex v")
    return scene


def show_trail(scene: Scene, run: Descent, index: int) -> None:
    trail = run.trail(index)
    scene.mark(trail[:-1], roles.VISITED)
    scene.walk(trail, roles.TRAIL, "moves so far")


def show_far_sets(scene: Scene, run: Descent, v: int) -> None:
    a, b = run.survey(v).far_sets
    scene.outline(b, roles.BAD, "set B: none may end up farther", label="set B", dashed=True)
    scene.outline(a, roles.BAD, "set A: all must come nearer", label="set A")
    scene.mark(a, roles.FAR)
