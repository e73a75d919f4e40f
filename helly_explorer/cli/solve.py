"""The answer that `helly-explorer solve` prints."""

import json
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from ..api.distances import center, median, radius
from ..api.eccentricities import central_vertices, diameter, eccentricities, periphery
from ..core.costs import Cost
from ..core.errors import HellyExplorerError
from ..core.graph import Graph, Label
from ..core.results import CenterResult, DiameterResult, MedianResult, RadiusResult, VerticesResult
from ..core.words import count
from .terminal import note, printable


@dataclass(frozen=True)
class Extras:
    """What `--all` adds."""

    central: VerticesResult
    diameter: DiameterResult
    periphery: VerticesResult
    eccentricities: dict[Label, Cost]


@dataclass(frozen=True)
class Answer:
    graph: Graph
    center: CenterResult
    median: MedianResult
    radius: RadiusResult
    notes: tuple[str, ...]
    extras: Extras | None
    #: The edge attribute that gave the lengths.
    weight: str | None

    def text(self) -> str:
        kind, aside = ("", "") if self.graph.weights.unit else ("weighted ", " (without costs)")
        lines = [
            f"centre:  {self._shown(self.center.vertex)} ({kind}eccentricity {self.center.value})",
            f"medians: {self._listed(self.median.vertices)} ({kind}total distance {self.median.value})",
            f"radius:  {self.radius.lower}{aside}",
        ]
        if self.weight is not None:
            lines.append(f"lengths: {printable(self.weight)}")
        if self.center.assumes:
            lines.append(f"assumes: {self.center.assumes}")
        if extras := self.extras:
            first, last = map(self._shown, extras.diameter.ends)
            lines += [
                f"whole centre: {self._listed(extras.central.vertices)}",
                f"diameter:     {extras.diameter.value}, from {first} to {last}{aside}",
                f"periphery:    {self._listed(extras.periphery.vertices)}{aside}",
                f"{kind}eccentricities:",
                *(f"  {self._shown(label)}: {value}" for label, value in extras.eccentricities.items()),
            ]
        return "\n".join(lines)

    def json(self) -> str:
        """ASCII only, so that it too is inert in a terminal."""
        answer = {
            "n": self.graph.n,
            "m": self.graph.m,
            "center": {"vertex": self._plain(self.center.vertex), "value": _number(self.center.value)},
            "median": self._vertices(self.median),
            "radius": {"lower": _number(self.radius.lower), "upper": _number(self.radius.upper)},
            "weighted": not self.graph.weights.unit,
            "method": self.center.method,
            "assumes": self.center.assumes,
            "notes": self.notes,
        }
        if self.weight is not None:
            answer["weight"] = self.weight
        if extras := self.extras:
            answer |= {
                "central_vertices": self._vertices(extras.central),
                "diameter": {
                    "value": _number(extras.diameter.value),
                    "ends": list(map(self._plain, extras.diameter.ends)),
                },
                "periphery": self._vertices(extras.periphery),
                "eccentricities": [[self._plain(v), _number(e)] for v, e in extras.eccentricities.items()],
            }
        return json.dumps(answer)

    def _vertices(self, found: VerticesResult) -> dict[str, Any]:
        return {"vertices": list(map(self._plain, found.vertices)), "value": _number(found.value)}

    def _listed(self, labels: tuple[Label, ...]) -> str:
        return ", ".join(map(self._shown, labels))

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


def solve(
    graph: Graph, method: str, *, largest_component: bool, everything: bool = False, weight: str | None = None
) -> Answer:
    """The seed is fixed, so that a file always gets the same answer."""
    notes, sizes = graph.notes, np.bincount(graph.components)
    if len(sizes) > 1:
        if not largest_component:
            raise HellyExplorerError(
                f"The graph is disconnected: it has {count(len(sizes), 'component')}. "
                f"Add --largest-component to solve the largest, which has {count(sizes.max(), 'vertex')}."
            )
        graph = graph.subgraph(graph.in_largest_component())
        tied = int((sizes == sizes.max()).sum())
        which = f" (the first of {tied:,} of that size)" if tied > 1 else ""
        notes += (f"largest of {count(len(sizes), 'component')}{which}: {graph.summary()}",)
        note(notes[-1])
    if method == "cores":
        found = central_vertices(graph, weight=weight, method=method)
        central = CenterResult(
            found.vertices[0], found.value, searches=found.searches, method=method, assumes=found.assumes
        )
    else:
        central = center(graph, weight=weight, method=method, seed=0)
    # Cores find no medians, and the paper only one eccentricity, so each stands in for the other.
    for_medians = "paper" if method == "cores" else method
    if method != "paper" and graph.weights.unit:
        bounds = RadiusResult(central.value, central.value, searches=0, method=method)
    else:
        bounds = radius(graph, weight=weight, method=for_medians, seed=0)
    if method == "paper":
        method = "cores" if graph.weights.equal else "auto"
    extras = _extras(graph, method, weight) if everything else None
    return Answer(
        graph,
        central,
        median(graph, weight=weight, method=for_medians, seed=0),
        bounds,
        notes,
        extras,
        weight,
    )


def _extras(graph: Graph, method: str, weight: str | None) -> Extras:
    return Extras(
        central_vertices(graph, weight=weight, method=method),
        diameter(graph, weight=weight, method=method),
        periphery(graph, weight=weight, method=method),
        eccentricities(graph, weight=weight, method=method),
    )
