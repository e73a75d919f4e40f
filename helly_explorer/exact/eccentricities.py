"""`method="auto"` for every eccentricity, the whole centre, the diameter and the periphery.

Bounds usually close after a few searches. If they are slow and the costs are equal, cores give upper
bounds, which hold on every graph and are exact on a Helly graph. Often the lower bounds already meet
them. If not, recognition may prove them exact. What is left is searched from, in bulk if it is shallow.
With lengths the bounds work alone.
"""

import math
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.graph import Graph, Ints
from ..core.progress import Progress
from ..kernels.search import Searcher
from ..paper import cores
from ..paper.running import drain
from . import batches, brute, shortcuts, threads
from .eccentricity_bounds import CostBounds, UnitBounds, Wanted

#: Up to this many vertices a search from each takes milliseconds, and needs no kernel but BFS.
SMALL = 300
#: So few open vertices are simply searched from one by one.
FEW = 16
#: The first searches close many vertices or none, so they say nothing about the rate of the later ones.
FIRST_SEARCHES = 4
#: Cores cost about so many searches for each round, of which there are at most the radius, or about √n.
ROUNDS = 2
#: Cores wait until the bounds have had this part of their price.
PATIENCE = 1 / 8
#: The price, in searches, of a first try at recognition. Most graphs that are not Helly fail at once.
GLANCE = 1.25
#: A shallow graph is searched in bulk if, after so many single searches, as many again would not do.
BULK_AFTER = 24
#: The least number of sources in bulk.
SHARE = 128
#: A deep graph's targets are dropped after so many searches: if cores are no hope, and in any case.
DROP_AFTER = (6, 64)
#: Searches run in threads after so many single ones, if at most so many of them make a thread's task.
THREADS_AFTER, THREADS_FROM = 48, 100


@dataclass(frozen=True, eq=False)
class Found:
    #: In `Weights`' scaled units. An entry that the question does not need may be wrong,
    #: but then it is not the least (for the centre) or the greatest (for the periphery).
    values: NDArray[Any]
    searches: int
    #: Two vertices that are a diameter apart, if a search happened to meet them.
    ends: tuple[int, int] | None = None
    assumes: str | None = None


def all_eccentricities(graph: Graph) -> NDArray[Any]:
    """Every vertex's eccentricity, in `Weights`' scaled units. It is exact on every connected graph."""
    return by_bounds(Searcher(graph), Wanted.ALL).values


def by_brute_force(searcher: Searcher, question: Wanted) -> Found:
    kind = object if searcher.by_length else searcher.graph.weights.values.dtype
    return Found(np.array(brute.eccentricities(searcher), dtype=kind), searcher.searches)


def by_cores(searcher: Searcher, question: Wanted) -> Found:
    """It trusts that the graph is Helly, and refuses unequal costs."""
    graph = searcher.graph
    searcher = cores.connected_searcher(graph)
    return Found(_times_cost(graph, _grow_cores(searcher)), searcher.searches, assumes=cores.HYPOTHESIS)


def by_bounds(searcher: Searcher, question: Wanted) -> Found:
    """With unequal costs the question must be `ALL` or `CENTRE`."""
    graph = searcher.graph
    if brute.is_small(searcher, SMALL):
        return by_brute_force(searcher, question)
    with Progress("Bounding the eccentricities") as progress:
        if not graph.weights.equal:
            weighted = CostBounds(searcher, question, progress)
            _close(weighted, None, bulk=not graph.weights.wide)
            return Found(weighted.values(), searcher.searches)
        if not graph.weights.values[0]:
            # Nothing has a cost, and the search only refuses a disconnected graph.
            return Found(0 * searcher.run(0), searcher.searches)
        if graph.m == graph.n - 1 and not searcher.by_length:
            return _of_tree(searcher, question)
        bounds = UnitBounds(searcher, question, progress)
        _close(bounds, None if searcher.by_length else _CoreShortcut(bounds), bulk=True)
    values = bounds.values()
    if searcher.by_length and not graph.weights.unit:
        values = values.astype(object)
    return Found(_times_cost(graph, values), searcher.searches, bounds.ends)


def _of_tree(searcher: Searcher, question: Wanted) -> Found:
    """In a tree, any farthest vertex ends a longest path, and one of that path's ends is farthest from v."""
    searcher.run(0)
    first = int(searcher.order[-1])
    edges = searcher.run(first).copy()
    second = int(searcher.order[-1])
    if question is not Wanted.DIAMETER:
        np.maximum(edges, searcher.run(second), out=edges)
    return Found(_times_cost(searcher.graph, edges), searcher.searches, (second, first))


def _times_cost(graph: Graph, edges: Ints) -> NDArray[Any]:
    return edges if graph.weights.unit else graph.weights.values * edges


def _grow_cores(searcher: Searcher) -> Ints:
    return drain(cores.grow(searcher, to_one_core=False))[2]


class _CoreShortcut:
    """Decides when cores and recognition are worth their price. Prices are counted in searches."""

    def __init__(self, bounds: UnitBounds) -> None:
        self._bounds = bounds
        self.helly: bool | None = None
        self._grown, self._effort = False, 0

    def consider(self, price: int) -> bool:
        """Use cores if the `price` of carrying on is high, and say whether the bounds may have changed."""
        bounds, searcher = self._bounds, self._bounds.searcher
        spent = searcher.searches
        if self.helly is False:
            return False
        if not self._grown:
            own = ROUNDS * min(math.isqrt(searcher.graph.n), int(bounds.upper.min()))
            if spent < PATIENCE * own or price + spent < own:
                return False
            self.helly = shortcuts.recognise(searcher, GLANCE)
            if self.helly is False:
                return False
            self._grown = True
            bounds.cap(_grow_cores(searcher), exact=self.helly is True)
            return True
        effort = max(price // 4, spent)
        if effort >= 2 * self._effort:
            self.helly, self._effort = shortcuts.recognise(searcher, effort), effort
            if self.helly:
                bounds.cap(bounds.upper, exact=True)
        return bool(self.helly)


def _worth_threads(bounds: UnitBounds, shortcut: _CoreShortcut | None) -> bool:
    """Threads finish the work, so they wait until cores are out of the question."""
    searcher = bounds.searcher
    long = searcher.searches >= THREADS_AFTER and threads.passes(searcher.graph) <= THREADS_FROM
    return long and bounds.scattering and (shortcut is None or shortcut.helly is False)


def _close(bounds: UnitBounds | CostBounds, shortcut: _CoreShortcut | None, *, bulk: bool) -> None:
    """Search until no vertex is open, judging the rate after each window of searches."""
    searcher, sources = bounds.searcher, bounds.sources()

    def search(window: int) -> None:
        for source in islice(sources, window):
            bounds.search(source)
            if not bounds.left:
                return

    search(FIRST_SEARCHES)
    window = 2
    while before := bounds.left:
        if isinstance(bounds, UnitBounds):
            hopeful = shortcut is not None and shortcut.helly is not False
            deep = searcher.searches > 0 and searcher.levels > batches.SHALLOW
            bounds.dropping = deep and searcher.searches >= DROP_AFTER[hopeful]
        search(window)
        if bounds.left <= FEW:
            continue
        price = int(bounds.left / max(1, (before - bounds.left) / window))
        shallow = searcher.levels <= batches.SHALLOW
        if shortcut and shortcut.consider(price):
            sources = bounds.sources()
        elif bulk and shallow and min(price, searcher.searches) >= BULK_AFTER:
            bounds.search_in_bulk(max(SHARE, searcher.searches // 4))
            sources, window = bounds.sources(), 2
        elif isinstance(bounds, UnitBounds) and not shallow and _worth_threads(bounds, shortcut):
            threads.search_ahead(searcher, sources, bounds.use)
        else:
            window = min(2 + searcher.searches // 3, 32)
