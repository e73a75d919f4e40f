"""Judging a student's answer on one graph, from the definitions and in that graph's numbers."""

import reprlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from numbers import Integral
from typing import Any

import networkx as nx
import numpy as np

from ...core.errors import is_real
from ...core.words import listing


@dataclass(frozen=True)
class Fault:
    reason: str
    #: The vertex that the centre function returned, if it is one.
    vertex: int | None = None
    #: The kind of step at which the explorer shows the right answer.
    step: str = "compare"
    #: The vertex whose gate, pseudo-gate or q-values are wrong; what was given for it; and the valid gates.
    about: int | None = None
    given: Any = None
    valid: Sequence[int] = ()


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
        q, gate, pseudo = (part_of(answer, name) for name in ("q", "gate", "pseudo_gate"))
        if q is None and gate is None and pseudo is None and isinstance(answer, Mapping):
            q = answer
        if q is None:
            return Fault(
                f"your function returned {_shown(answer)}. It should return a mapping from each "
                "neighbour to (minus, equal, plus), or an object or dict that holds one as q."
            )
        for name, given in (("gate", gate), ("pseudo_gate", pseudo)):
            if given is not None and (fault := self._gates(v, name, given)):
                return fault
        return self._q(v, q)

    def _gates(self, v: int, name: str, given: Any) -> Fault | None:
        if not isinstance(given, Mapping):
            reason = f"your {name} is {_shown(given)}, not a mapping from each vertex beyond level 1."
            return Fault(reason, step=f"{name}s")
        faults = (self._gate(v, name, given, w) for w in self.graph if self.dist[v][w] >= 2)
        return next(filter(None, faults), None)

    def _gate(self, v: int, name: str, given: Mapping[Any, Any], w: int) -> Fault | None:
        # A pseudo-gate reaches one step farther than a gate, both from w and into N[v].
        noun, reach = name.replace("_", "-"), self.dist[v][w] - (2 if name == "gate" else 1)
        duty = [x for x in self.graph if self.dist[v][x] <= 1 and self.dist[w][x] <= reach + 1]
        near = [g for g in self.graph if self.dist[w][g] <= reach]
        valid = [g for g in near if all(self.dist[g][x] <= 1 for x in duty)]

        def fault(reason: str, g: int | None = None) -> Fault:
            choice = f"{'It must be' if len(valid) == 1 else 'It may be any of'} {_vertices(valid)}."
            return Fault(f"{reason} {choice}", step=f"{name}s", about=w, given=g, valid=valid)

        try:
            g = given[w]
        except KeyError:
            return fault(f"your {name} has no entry for vertex {w}, which is beyond level 1.")
        if not self._is_vertex(g):
            return fault(f"your {noun} of vertex {w} is {_shown(g)}, not a vertex of the graph.")
        if g not in near:
            return fault(
                f"your {noun} of vertex {w} is vertex {g}, at distance {self.dist[w][g]} from it. "
                f"Vertex {w} is at distance {self.dist[v][w] - 1} from level 1, "
                f"so its {noun} lies within distance {reach} of it.",
                int(g),
            )
        if g not in valid:
            missed = next(x for x in duty if self.dist[g][x] > 1)
            return fault(
                f"your {noun} of vertex {w} is vertex {g}, which is not adjacent to vertex {missed}. "
                f"A {noun} must be or touch each vertex of levels 0 and 1 that is within distance "
                f"{reach + 1} of vertex {w}. {_these(duty)}",
                int(g),
            )
        return None

    def split(self, v: int, u: int) -> list[list[int]]:
        """The vertices nearer to u than to its neighbour v, as near, and farther."""
        return [[w for w in self.graph if self.dist[u][w] - self.dist[v][w] == s] for s in (-1, 0, 1)]

    def _q(self, v: int, q: Any) -> Fault | None:
        if not isinstance(q, Mapping):
            return Fault(f"your q is {_shown(q)}, not a mapping from each neighbour to (minus, equal, plus).")
        for key in q:
            if not (self._is_vertex(key) and key in self.graph[v]):
                return Fault(
                    f"your q has an entry for {_shown(key)}, which is not a neighbour of vertex {v}."
                )
        for u in sorted(self.graph[v]):
            groups = self.split(v, u)
            truth = tuple(map(len, groups))
            if u not in q:
                return Fault(
                    f"your q has no entry for vertex {u}, a neighbour. It should be {truth}.", about=u
                )
            given = q[u].tolist() if isinstance(q[u], np.ndarray) else q[u]
            if not (isinstance(given, tuple | list) and len(given) == 3 and all(map(is_real, given))):
                reason = f"your q[{u}] is {_shown(given)}, not three numbers. It should be {truth}."
                return Fault(reason, about=u)
            if tuple(given) != truth:
                meanings = [
                    f"q− counts the vertices nearer to vertex {u} than to vertex {v}",
                    f"q= counts the vertices as near to vertex {u} as to vertex {v}",
                    f"q+ counts the vertices farther from vertex {u} than from vertex {v}",
                ]
                wrong = [i for i in range(3) if given[i] != truth[i]]
                why = " ".join(f"{meanings[i]}. {_these(groups[i])}" for i in wrong)
                reason = f"your q[{u}] is ({', '.join(map(str, given))}), but it should be {truth}. {why}"
                return Fault(reason, about=u, given=tuple(given))
        return None

    def _is_vertex(self, value: Any) -> bool:
        return is_real(value) and isinstance(value, Integral) and value in self.graph


def part_of(answer: Any, name: str) -> Any:
    return answer.get(name) if isinstance(answer, Mapping) else getattr(answer, name, None)


def _shown(value: Any) -> str:
    return reprlib.repr(value)


def _these(vertices: list[int]) -> str:
    if not vertices:
        return "There is none."
    return f"{'That is' if len(vertices) == 1 else 'Those are'} {_vertices(vertices)}."


def _vertices(vertices: list[int]) -> str:
    return f"{'vertex' if len(vertices) == 1 else 'vertices'} {listing([str(v) for v in vertices], 10)}"
