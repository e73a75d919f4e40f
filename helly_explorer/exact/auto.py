"""`method="auto"`: exact on every connected graph.

Each search raises a lower bound on every vertex's value, and a vertex is out once its bound shows it to
be of no use. That usually ends it. If not, a graph that is proved Helly gets the paper's local
search, and on any other the candidates that are left are evaluated in bulk. With lengths only
the search changes, and nothing that counts edges is used.
"""

import math
from typing import Protocol

import numpy as np

from ..core.graph import Graph, Ints
from ..core.lengths import Lengths
from ..core.progress import Progress
from ..core.results import CenterResult, MedianResult
from ..kernels.length_search import searcher_for
from ..kernels.search import Searcher
from ..paper.choices import generator
from . import batches, shortcuts, unit_medians
from .brute import is_small
from .center_bounds import Sweeps
from .incumbent import Incumbent
from .median_bounds import PartitionBounds

#: Up to this many vertices a search from each takes milliseconds, and needs no kernel but BFS.
SMALL = 300
#: So few vertices, be they the candidates or those with a cost, are simply searched from one by one.
FEW = 16
#: Bounds are judged after every so many searches; eight times sooner where little is expected of them.
WINDOW = 16
#: They have stalled if, at their present rate, they would cost so many times more than evaluating in bulk.
STALLED = 1
#: How many candidates are evaluated at the first stall. Each later one takes four times more.
FIRST_SHARE = 256


class Bounds(Protocol):
    @property
    def left(self) -> int:
        """How many candidates are neither evaluated nor ruled out."""

    def tighten(self) -> None:
        """Search from one more vertex, and rule out what that allows."""

    def take(self, most: int) -> Ints:
        """Hand over the candidates of least bound, for the caller to evaluate."""


def center(graph: Graph, seed: int | None, lengths: Lengths | None = None) -> CenterResult:
    searcher = searcher_for(graph, lengths)
    best = best_center(searcher, seed)
    vertex, value = graph.labels[min(best.vertices)], searcher.units.shown(best.value)
    return CenterResult(vertex, value, searches=searcher.searches, method="auto")


def best_center(searcher: Searcher, seed: int | None) -> Incumbent:
    best = Incumbent(searcher, central=True)
    with Progress("Searching for the centre") as progress:
        _narrow(Sweeps(searcher, best, progress), WINDOW, searcher, best, seed, progress)
    return best


def median(graph: Graph, seed: int | None, lengths: Lengths | None = None) -> MedianResult:
    searcher = searcher_for(graph, lengths)
    best = Incumbent(searcher, central=False)
    plain = graph.weights.unit and not searcher.by_length
    with Progress("Searching for the medians") as progress:
        if is_small(searcher, SMALL) or np.count_nonzero(graph.weights.values) <= FEW:
            shortcuts.medians_of_few(searcher, best, progress)
        elif graph.m == graph.n - 1:
            shortcuts.tree_medians(searcher, best)
        elif not (plain and unit_medians.around_hub(searcher, best, progress)):
            bounds = PartitionBounds(searcher, best, generator(seed or 0), progress)
            weak = bounds.left > graph.n * 0.6 and batches.takes_all(best, searcher.levels)
            window = math.ceil(WINDOW / 8) if bounds.small_world or weak else WINDOW
            _narrow(bounds, window, searcher, best, seed, progress)
    vertices = tuple(graph.labels[v] for v in sorted(best.vertices))
    return MedianResult(vertices, searcher.units.shown(best.value), searches=searcher.searches, method="auto")


def _narrow(
    bounds: Bounds, window: int, searcher: Searcher, best: Incumbent, seed: int | None, progress: Progress
) -> None:
    n = searcher.graph.n
    share, asked = FIRST_SHARE, False
    while True:
        before = bounds.left
        for _ in range(window):
            if not bounds.left:
                return
            bounds.tighten()
        if is_small(searcher, SMALL) or bounds.left <= FEW:
            continue
        depth = searcher.levels
        price = batches.price(searcher.graph, best, bounds.left, depth)
        stalled = bounds.left * window > STALLED * price * (before - bounds.left)
        if not asked and (stalled or searcher.searches > math.isqrt(n)):
            asked = True
            if _shortcut(searcher, best, price, seed, progress):
                return
        if stalled:
            batches.evaluate(
                searcher, best, bounds.take(n if batches.takes_all(best, depth) else share), depth, progress
            )
            share *= 4


def _shortcut(searcher: Searcher, best: Incumbent, price: int, seed: int | None, progress: Progress) -> bool:
    """Finish another way, if there is one for less than the `price`, in searches, of carrying on."""
    # One search from each vertex with a cost gives the medians, but past √n of them a descent is cheaper.
    direct = price + 1 if best.central else int(np.count_nonzero(best.weights.values))
    cheap = direct <= min(price, math.isqrt(searcher.graph.n))
    if not (cheap or searcher.by_length) and shortcuts.recognise(searcher, min(price, direct) // 4):
        shortcuts.descend(searcher, best, generator(seed or 0, 1), progress)
    elif direct <= price:
        shortcuts.medians_of_few(searcher, best, progress)
    else:
        return False
    return True
