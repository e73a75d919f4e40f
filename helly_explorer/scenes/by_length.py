"""The graph as its edge lengths measure it, shown beside runs that count edges."""

from copy import copy
from dataclasses import replace
from fractions import Fraction
from functools import cached_property

import numpy as np

from ..core.costs import Cost, Weights
from ..core.errors import HellyExplorerError
from ..core.graph import Graph
from ..core.lengths import Lengths, checked_lengths
from ..core.words import number
from ..drawing.scene import Scene
from ..exact import auto, brute
from ..exact.eccentricities import by_bounds
from ..exact.eccentricity_bounds import Wanted
from ..kernels.length_search import searcher_for
from ..kernels.search import Searcher
from .facts import Facts, Objective, in_time

#: The most vertices times arcs for one search by length from every vertex: about a second's work.
_BRUTE_WORK = 50_000_000
#: Up to this many vertices, a search from each needs the fewest kernels compiled.
_SMALL = 300
#: A graph with more edges has no room for their lengths, even in the part that is drawn.
_MOST_WRITTEN = 20_000


def rounded(value: Cost, digits: int = 4) -> str:
    """
    >>> rounded(2 / 3), rounded(123456.789), rounded(Fraction(1, 3)), rounded(10**6)
    ('0.6667', '123457', '1/3', '1000000')
    """
    if isinstance(value, Fraction) and value.denominator > 99 and value < 1e300:
        value = float(value)
    if not isinstance(value, float):
        return number(value)
    return number(round(value) if 10**digits <= value < 1e15 else float(f"{value:.{digits}g}"))


def edge_lengths(graph: Graph, weight: str, digits: int = 3) -> dict[tuple[int, int], str]:
    """The text for each edge. One that has no length gets a question mark."""
    if weight not in graph.edge_attributes or graph.m > _MOST_WRITTEN:
        return {}
    pairs = zip(graph.edge_array().tolist(), graph.edge_attributes[weight].tolist(), strict=True)
    return {(u, v): rounded(x, digits) if x == x else "?" for (u, v), x in pairs}


class ByLength:
    """Values by length, for a connected graph. They are scaled by `units`, and None if too much work."""

    def __init__(self, graph: Graph, weight: str) -> None:
        self.graph, self.weight = graph, weight
        self._values: dict[Objective, list[int] | None] = {}
        self._least: dict[Objective, list[int] | None] = {}

    def fits(self, graph: Graph, weight: str) -> bool:
        ours = self.graph
        same = graph.edge_attributes is ours.edge_attributes and graph.indptr is ours.indptr
        return same and weight == self.weight and (graph.labels, graph.costs) == (ours.labels, ours.costs)

    @cached_property
    def _read(self) -> Lengths | str:
        graph = self.graph
        values = graph.edge_attributes.get(self.weight, np.full(graph.m, np.nan))
        try:
            return Lengths.of(checked_lengths(graph, values, self.weight), graph.n)
        except HellyExplorerError as error:
            return str(error)

    @property
    def fault(self) -> str:
        """Why the lengths cannot be used, if they cannot. Then only `write` may be called."""
        return self._read if isinstance(self._read, str) else ""

    @cached_property
    def _texts(self) -> dict[tuple[int, int], str]:
        return edge_lengths(self.graph, self.weight)

    def write(self, scene: Scene, legend: str = "length") -> None:
        scene.write_edges(self._texts, legend)

    def _searcher(self, objective: Objective) -> Searcher:
        assert isinstance(self._read, Lengths)
        return searcher_for(self.graph if objective.weighted else replace(self.graph, costs=None), self._read)

    def units(self, objective: Objective) -> Weights:
        return self._searcher(objective).units

    def values(self, objective: Objective) -> list[int] | None:
        if objective not in self._values:
            self._values[objective] = self._find_values(objective)
        return self._values[objective]

    def _find_values(self, objective: Objective) -> list[int] | None:
        searcher, n = self._searcher(objective), self.graph.n
        if not objective.central:
            return brute.totals(searcher) if n * (n + 2 * self.graph.m) <= _BRUTE_WORK else None
        if n <= _SMALL:
            return brute.eccentricities(searcher)
        return in_time(lambda: by_bounds(searcher, Wanted.ALL).values.tolist())

    def at(self, objective: Objective, v: int) -> int:
        if values := self._values.get(objective):
            return values[v]
        searcher = self._searcher(objective)
        searcher.run(v)
        return searcher.eccentricity() if objective.central else searcher.total()

    def knows(self, objective: Objective) -> bool:
        """Whether `least` would answer at once."""
        return objective in self._least or bool(self.fault)

    def least(self, objective: Objective) -> list[int] | None:
        """Every vertex of least value."""
        if objective not in self._least:
            self._least[objective] = None if self.fault else in_time(lambda: self._find_least(objective))
        return self._least[objective]

    def _find_least(self, objective: Objective) -> list[int]:
        if self.graph.n <= _SMALL:
            values = np.array(self.values(objective), dtype=object)
        elif objective.central:
            values = by_bounds(self._searcher(objective), Wanted.CENTRE).values
        else:
            assert isinstance(self._read, Lengths)
            return [self.graph.lookup[label] for label in auto.median(self.graph, 0, self._read).vertices]
        return np.flatnonzero(values == values.min()).tolist()


def facts_for(graph: Graph, weight: str | None, last: Facts | None) -> Facts:
    """Facts with the lengths that `weight` names. Whatever still holds of the `last` ones is kept."""
    facts = last if last and last.fits(graph) else Facts(graph)
    held = facts.by_length
    if (held and weight is not None and held.fits(graph, weight)) or (held is None and weight is None):
        return facts
    facts = copy(facts)
    facts.by_length = None if weight is None else ByLength(graph, weight)
    return facts
