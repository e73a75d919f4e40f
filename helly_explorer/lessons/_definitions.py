"""Judging a student's answer on one graph, from the definitions and in that graph's numbers."""

import reprlib
from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Integral
from typing import Any

import networkx as nx
import numpy as np

from ..core.errors import is_real
from ..core.words import listing


@dataclass(frozen=True)
class Fault:
    reason: str
    #: The vertex that the centre function returned, if it is one.
    vertex: int | None = None
    #: The kind of step at which the explorer shows the right answer.
    step: str = "compare"


class Judge:
    """Judges answers about a connected graph on the vertices 0, 1, 2, … with unit costs."""

    def __init__(self, graph: nx.Graph) -> None:
        self.graph = graph
        self.dist: dict[int, dict[int, int]] = dict(nx.all_pairs_shortest_path_length(graph))

    def center(self, answer: Any) -> Fault | None:
        eccentricity = {v: max(self.dist[v].values()) for v in self.graph}
        radius = min(eccentricity.values())
        central = [v for v in self.graph if eccentricity[v] == radius]
        truth = f"The radius is {radius}, reached at {_vertices(central)}."
        if not self._is_vertex(answer):
            return Fault(f"your function returned {_shown(answer)}, not one vertex of the graph. {truth}")
        v = int(answer)
        if v in central:
            return None
        far = max(self.graph, key=self.dist[v].__getitem__)
        return Fault(
            f"your function returned vertex {v}, which is not central: "
            f"vertex {far} is at distance {eccentricity[v]} from it. {truth}",
            v,
        )

    def local_step(self, v: int, answer: Any) -> Fault | None:
        """Gates are judged first, since a wrong gate is the likely cause of a wrong q-value."""
        q, gate, pseudo = (_part(answer, name) for name in ("q", "gate", "pseudo_gate"))
        if q is None and gate is None and pseudo is None and isinstance(answer, Mapping):
            q = answer
        if q is None:
            return Fault(
                f"your function returned {_shown(answer)}. It should return a mapping from each "
                "neighbour to (minus, equal, plus), or an object or dict that holds one as q."
            )
        for name, given in (("gate", gate), ("pseudo_gate", pseudo)):
            if given is not None and (reason := self._gates(v, name, given)):
                return Fault(reason, step=f"{name}s")
        reason = self._q(v, q)
        return Fault(reason) if reason else None

    def _gates(self, v: int, name: str, given: Any) -> str | None:
        noun = name.replace("_", "-")
        if not isinstance(given, Mapping):
            return f"your {name} is {_shown(given)}, not a mapping from each vertex outside N[{v}]."
        for w in self.graph:
            if self.dist[v][w] < 2:
                continue
            # A pseudo-gate reaches one step farther than a gate, both from w and into N[v].
            reach = self.dist[v][w] - (2 if name == "gate" else 1)
            duty = [x for x in self.graph if self.dist[v][x] <= 1 and self.dist[w][x] <= reach + 1]
            near = [g for g in self.graph if self.dist[w][g] <= reach]
            valid = [g for g in near if all(self.dist[g][x] <= 1 for x in duty)]
            choice = f"{'It must be' if len(valid) == 1 else 'It may be any of'} {_vertices(valid)}."
            try:
                g = given[w]
            except KeyError:
                return f"your {name} has no entry for vertex {w}, which is outside N[{v}]. {choice}"
            if not self._is_vertex(g):
                return f"your {noun} of vertex {w} is {_shown(g)}, not a vertex of the graph. {choice}"
            if g not in near:
                return (
                    f"your {noun} of vertex {w} is {g}, at distance {self.dist[w][g]} from it. "
                    f"Vertex {w} is at distance {self.dist[v][w] - 1} from N[{v}], "
                    f"so its {noun} lies within {reach} of it. {choice}"
                )
            if g not in valid:
                missed = next(x for x in duty if self.dist[g][x] > 1)
                return (
                    f"your {noun} of vertex {w} is {g}, which is not adjacent to {missed}. "
                    f"The closed neighbourhood of a {noun} holds all of N[{v}] that is within "
                    f"{reach + 1} of vertex {w}: {_vertices(duty)}. {choice}"
                )
        return None

    def _q(self, v: int, q: Any) -> str | None:
        if not isinstance(q, Mapping):
            return f"your q is {_shown(q)}, not a mapping from each neighbour to (minus, equal, plus)."
        for key in q:
            if not (self._is_vertex(key) and key in self.graph[v]):
                return f"your q has an entry for {_shown(key)}, which is not a neighbour of {v}."
        for u in sorted(self.graph[v]):
            groups = [[w for w in self.graph if self.dist[u][w] - self.dist[v][w] == s] for s in (-1, 0, 1)]
            truth = tuple(map(len, groups))
            if u not in q:
                return f"your q has no entry for the neighbour {u}. It should be {truth}."
            given = q[u].tolist() if isinstance(q[u], np.ndarray) else q[u]
            if not (isinstance(given, tuple | list) and len(given) == 3 and all(map(is_real, given))):
                return f"your q[{u}] is {_shown(given)}, not three numbers. It should be {truth}."
            if tuple(given) != truth:
                meanings = [
                    f"q− counts the vertices nearer to {u} than to {v}",
                    f"q= counts the vertices as near to {u} as to {v}",
                    f"q+ counts the vertices farther from {u} than from {v}",
                ]
                wrong = [i for i in range(3) if given[i] != truth[i]]
                why = " ".join(f"Here {meanings[i]}: {_numbers(groups[i]) or 'none'}." for i in wrong)
                return f"your q[{u}] is ({', '.join(map(str, given))}), but it should be {truth}. {why}"
        return None

    def _is_vertex(self, value: Any) -> bool:
        return is_real(value) and isinstance(value, Integral) and value in self.graph


def _part(answer: Any, name: str) -> Any:
    return answer.get(name) if isinstance(answer, Mapping) else getattr(answer, name, None)


def _shown(value: Any) -> str:
    return reprlib.repr(value)


def _numbers(vertices: list[int]) -> str:
    return listing([str(v) for v in vertices], 10)


def _vertices(vertices: list[int]) -> str:
    return f"{'vertex' if len(vertices) == 1 else 'vertices'} {_numbers(vertices)}"
