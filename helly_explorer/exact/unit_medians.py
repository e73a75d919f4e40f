"""The medians of a graph without costs, from 256 searches at once."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np
from numpy.typing import NDArray

from ..core.graph import Graph, Ints
from ..core.progress import Progress
from ..kernels.jit import Amounts
from ..kernels.search import Searcher
from ..kernels.unit_totals import AT_ONCE, continue_searches, likely_medians, start_searches
from .incumbent import Incumbent
from .threads import in_groups, passes

#: Every level costs a pass over the graph, so searching at once pays up to about this many levels.
DEEPEST = 200
#: A hub has at least so many neighbours, and so many times the average.
HUB = (12, 2)
#: So few candidates are searched from one by one.
ONE_BY_ONE = 8
#: If the candidates around a hub cost more searches than this, stronger bounds are worth their price.
MOST = 400
#: How many groups of sources are searched from before their totals are used to rule out others.
WAVE = 2


def _small_world(graph: Graph, depth: int) -> bool:
    return depth <= 2 * graph.n.bit_length()


def price(graph: Graph, candidates: int, depth: int) -> int:
    """What `evaluate` costs, roughly, in single searches with their bounds."""
    groups = math.ceil(candidates / AT_ONCE)
    return (groups if _small_world(graph, depth) else math.isqrt(groups)) * (1 + depth // 3)


def around_hub(searcher: Searcher, best: Incumbent, progress: Progress) -> bool:
    """Find the medians if hubs make every distance short, and return whether they do.

    The greatest hub is then nearly a median, and counting walks rules out most other vertices.
    """
    graph = searcher.graph
    degrees = graph.indptr[1:] - graph.indptr[:-1]
    hub = int(degrees.argmax())
    if degrees[hub] < max(HUB[0], HUB[1] * 2 * graph.m / graph.n):
        return False
    best.offer(hub, best.exact_value(searcher.run(hub)))
    progress.advance()
    if not _small_world(graph, depth := searcher.depth):
        return False
    lower, live = np.empty(graph.n, dtype=np.int64), np.empty(graph.n, dtype=np.int32)
    live = live[: likely_medians(graph.indptr, graph.indices, best.cutoff, lower, live)]
    if price(graph, len(live), depth) > MOST:
        return False
    live = live[lower[live].argsort(kind="stable")]
    if len(live) > ONE_BY_ONE:
        evaluate(searcher, best, live[:AT_ONCE], depth, progress)  # this usually lowers the cutoff
        rest = live[AT_ONCE:]
        evaluate(searcher, best, rest[lower[rest] <= best.cutoff], depth, progress)
        return True
    for v in live.tolist():
        if v != hub and lower[v] <= best.cutoff:
            best.offer(v, best.exact_value(searcher.run(v)))
            progress.advance()
    return True


def evaluate(searcher: Searcher, best: Incumbent, live: Ints, depth: int, progress: Progress) -> None:
    """Offer `best` each of `live` that is of use to it."""
    if not len(live):
        return
    graph = searcher.graph
    order = np.minimum(graph.indptr[1:] - graph.indptr[:-1], 255).astype(np.uint8).argsort(kind="stable")
    wave = len(live)
    if not _small_world(graph, depth) and len(live) > AT_ONCE:
        live = np.random.default_rng(0).permutation(live)
        wave = AT_ONCE * (WAVE if len(live) > 2 * WAVE * AT_ONCE else 1)
    while len(live):
        sources, live, found = live[:wave], live[wave:], []
        # While candidates wait, a search is worth going on with after it has lost: it rules out more of them.
        work = partial(_search, graph, order, best, graph.n * depth // 4 if len(live) else 0)
        with in_groups(
            work, sources, AT_ONCE, long=math.ceil(len(sources) / AT_ONCE) * depth > passes(graph)
        ) as results:
            for group, totals in results:
                searcher.searches += len(group)
                if (least := int(totals.min())) <= best.cutoff:
                    for v in group[totals == least].tolist():
                        best.offer(v, least)
                found.append(totals)
                progress.advance(len(group))
        if len(live):
            live = live[~_near_losers(searcher, sources, np.concatenate(found), best.cutoff)[live]]


def _near_losers(searcher: Searcher, sources: Ints, totals: Amounts, cutoff: int) -> NDArray[np.bool_]:
    """The vertices whose total must be above `cutoff`, as one step changes a total by less than n."""
    radii = ((totals - cutoff) // searcher.graph.n).astype(np.int32)
    ranks = np.argsort(-radii)
    return searcher.run_from_many(sources[ranks], radii.max() - radii[ranks]) <= radii.max()


def _search(
    graph: Graph, order: NDArray[np.intp], best: Incumbent, margin: int, sources: Ints, totals: Amounts
) -> Iterator[None]:
    """Fill `totals`, pausing after each level. An entry that is above the cutoff may be too low.

    The cutoff only falls, so it does no harm that another thread lowers it meanwhile.
    """
    unseen, after = np.empty((2, graph.n, 4), dtype=np.int64)
    columns, arrays = np.empty((4, graph.n), dtype=np.int64), (graph.indptr, graph.indices)
    start_searches(*arrays, sources, unseen, totals)
    while continue_searches(*arrays, order, unseen, after, columns, totals, best.cutoff + margin):
        unseen, after = after, unseen
        yield
