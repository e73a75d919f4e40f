"""The answer that `helly-explorer solve` prints."""

import json
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from ..api.distances import center, median, radius
from ..core.costs import Cost
from ..core.errors import HellyExplorerError
from ..core.graph import Graph, Label
from ..core.results import CenterResult, MedianResult, RadiusResult
from ..core.words import count
from .terminal import note, printable


@dataclass(frozen=True)
class Answer:
    graph: Graph
    center: CenterResult
    median: MedianResult
    radius: RadiusResult
    notes: tuple[str, ...]

    def text(self) -> str:
        weighted = not self.graph.weights.unit
        kind = "weighted " * weighted
        medians = ", ".join(map(self._shown, self.median.vertices))
        lines = [
            f"centre:  {self._shown(self.center.vertex)} ({kind}eccentricity {self.center.value})",
            f"medians: {medians} ({kind}total distance {self.median.value})",
            f"radius:  {self.radius.lower}{' (without costs)' * weighted}",
        ]
        if self.center.assumes:
            lines.append(f"assumes: {self.center.assumes}")
        return "\n".join(lines)

    def json(self) -> str:
        """ASCII only, so that it too is inert in a terminal."""
        medians = [self._plain(label) for label in self.median.vertices]
        return json.dumps(
            {
                "n": self.graph.n,
                "m": self.graph.m,
                "center": {"vertex": self._plain(self.center.vertex), "value": _number(self.center.value)},
                "median": {"vertices": medians, "value": _number(self.median.value)},
                "radius": {"lower": self.radius.lower, "upper": self.radius.upper},
                "weighted": not self.graph.weights.unit,
                "method": self.center.method,
                "assumes": self.center.assumes,
                "notes": self.notes,
            }
        )

    def _name(self, label: Label) -> str:
        return self.graph.names[self.graph.index(label)]

    def _shown(self, label: Label) -> str:
        """The label, in quotes if it could be misread in a list."""
        name = self._name(label)
        clear = name and name == name.strip() and name.isprintable() and not set(name) & set(',"\\')
        return name if clear else printable(json.dumps(name, ensure_ascii=False))

    def _plain(self, label: Label) -> Any:
        return label if type(label) in (int, str) else self._name(label)


def _number(value: Cost) -> int | float | str:
    """JSON has no fractions: one that is not whole is written as the string "1/3"."""
    if isinstance(value, Fraction):
        return int(value) if value.denominator == 1 else str(value)
    return value


def solve(graph: Graph, method: str, *, largest_component: bool) -> Answer:
    """The seed is fixed, so that a file always gets the same answer."""
    notes, sizes = graph.notes, np.bincount(graph.components)
    if len(sizes) > 1:
        if not largest_component:
            raise HellyExplorerError(
                f"The graph is disconnected: it has {count(len(sizes), 'component')}. "
                f"Add --largest-component to solve the largest, which has {count(sizes.max(), 'vertex')}."
            )
        graph = graph.subgraph(graph.largest_component())
        tied = int((sizes == sizes.max()).sum())
        which = f" (the first of {tied:,} of that size)" * (tied > 1)
        notes += (f"largest of {count(len(sizes), 'component')}{which}: {graph.summary()}",)
        note(notes[-1])
    central = center(graph, method=method, seed=0)
    if method != "paper" and graph.weights.unit:
        value = int(central.value)
        bounds = RadiusResult(value, value, searches=0, method=method)
    else:
        bounds = radius(graph, method=method, seed=0)
    return Answer(graph, central, median(graph, method=method, seed=0), bounds, notes)
