"""networkx's distance measures, in its order and its types."""

from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Any

import networkx as nx
import numpy as np

from ..core.costs import ratio
from ..core.lengths import Lengths
from ..exact import auto, brute
from ..exact.eccentricities import by_bounds
from ..exact.eccentricity_bounds import Wanted
from ..kernels.length_search import searcher_for
from ..kernels.search import DisconnectedError, Searcher, distances
from .reading import read

__all__ = ["DisconnectedError"]

#: The eccentricities of up to so many vertices take one search each. More are read from all of them.
FEW = 32


class Measured:
    def __init__(self, G: Any, weight: Any) -> None:
        self.G, self.weight = G, weight
        self.graph, self._kind = read(G, weight)
        values = self.graph.edge_attributes.get("length")
        self.lengths = None if values is None else Lengths.of(values, self.graph.n)

    def searcher(self) -> Searcher:
        return searcher_for(self.graph, self.lengths)

    def numbers(self, find: Callable[[Searcher], list[int]]) -> list[Any]:
        """What `find` gives, in the types that networkx's sums would have."""
        searcher = self.searcher()
        factor, scale, kind = searcher.units.factor, searcher.units.scale, self._kind
        amounts = [amount * factor for amount in find(searcher)]
        if kind is int:
            return amounts
        if kind in (Fraction, Decimal):
            found = [kind(amount) / scale for amount in amounts]
        else:
            found = [kind(amount if scale == 1 else amount / scale) for amount in amounts]
        whole = [not amount for amount in amounts]  # networkx starts each search from the int 0
        if "other" in self.graph.edge_attributes and any(amount % scale == 0 for amount in amounts):
            whole = self._sums_of_ints(find, scale)
        return [a // scale if is_int else x for a, is_int, x in zip(amounts, whole, found, strict=True)]

    def _sums_of_ints(self, find: Callable[[Searcher], list[int]], scale: int) -> list[bool]:
        """Which answers stay whole if each length that is not an int grows a very little."""
        columns, n = self.graph.edge_attributes, self.graph.n
        little = Fraction(1, 2 * scale * n * n)
        pairs = zip(columns["length"].tolist(), columns["other"].tolist(), strict=True)
        grown = np.array([Fraction(*ratio(length)) + little * other for length, other in pairs])
        searcher = searcher_for(self.graph, Lengths.of(grown, n))
        return [amount * searcher.units.factor % searcher.units.scale == 0 for amount in find(searcher)]

    def extreme(self, question: Wanted, pick: Callable[..., Any]) -> list[Any]:
        values = by_bounds(self.searcher(), question).values
        return [self.graph.labels[v] for v in np.flatnonzero(values == pick(values)).tolist()]


def center(measured: Measured, usebounds: bool) -> list[Any]:
    return measured.extreme(Wanted.CENTRE, np.min)


def periphery(measured: Measured, usebounds: bool) -> list[Any]:
    return measured.extreme(Wanted.PERIPHERY, np.max)


def radius(measured: Measured, usebounds: bool) -> Any:
    return measured.numbers(lambda searcher: [auto.best_center(searcher, None).value])[0]


def diameter(measured: Measured, usebounds: bool) -> Any:
    return measured.numbers(lambda searcher: [int(by_bounds(searcher, Wanted.DIAMETER).values.max())])[0]


def eccentricity(measured: Measured, v: Any) -> Any:
    """`v` is None, a node, or a list of nodes."""
    graph, single = measured.graph, v in measured.G
    labels = graph.labels if v is None else [v] if single else v
    vertices = slice(None) if v is None else [graph.index(label) for label in labels]

    def find(searcher: Searcher) -> list[int]:
        if isinstance(vertices, slice) or len(vertices) > FEW:
            return by_bounds(searcher, Wanted.ALL).values[vertices].tolist()
        found = []
        for vertex in vertices:
            searcher.run(vertex)
            found.append(searcher.eccentricity())
        return found

    values = measured.numbers(find)
    return values[0] if single else dict(zip(labels, values, strict=True))


def barycenter(measured: Measured, attr: Any) -> list[Any]:
    G, graph = measured.G, measured.graph
    labels = list(auto.median(graph, None, measured.lengths).vertices)
    if attr is not None:
        nx.set_node_attributes(G, dict(zip(graph.labels, measured.numbers(brute.totals), strict=True)), attr)
    elif len(labels) == 2 and measured.weight is None and hasattr(nx.tree, "centroid") and nx.is_tree(G):
        away = distances(graph, 0)  # networkx walks down a tree from its first node
        labels.sort(key=lambda label: away[graph.index(label)])
    return labels
