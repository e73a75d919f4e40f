"""Exact answers for graphs and costs of special kinds. Each leaves its answer in `best`."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.errors import BudgetError
from ..core.graph import build
from ..core.progress import Progress
from ..helly.budget import CALL, STEPS, Budget
from ..helly.obstruction import obstruction_from, search_steps
from ..kernels.jit import interpreted
from ..kernels.length_search import LengthSearcher
from ..kernels.search import Searcher
from ..kernels.trees import tree_totals
from ..paper.local import Survey
from .incumbent import Incumbent

#: What using a search costs besides the search itself, in a budget's steps.
_BOOKKEEPING = 12 * CALL


def tree_medians(searcher: Searcher, best: Incumbent) -> None:
    """With n − 1 edges the graph is a tree, or else the search refuses it."""
    if isinstance(searcher, LengthSearcher):
        _tree_medians_by_length(searcher, best)
        return
    graph, dist = searcher.graph, searcher.run(0)
    totals = best.weights.values.copy()
    add_up = interpreted(tree_totals) if best.weights.wide else tree_totals
    parent = np.empty_like(dist)
    add_up(graph.indptr, graph.indices, dist, searcher.order, parent, totals, best.weights.total(dist))
    _least(totals, best)


def _tree_medians_by_length(searcher: LengthSearcher, best: Incumbent) -> None:
    """A median is on the costlier side of every edge that has a length, whatever that length is."""
    graph, counting = searcher.graph, Searcher(searcher.graph)
    tree_medians(counting, best)
    searcher.run(min(best.vertices))
    best.value, searcher.searches = searcher.total(), searcher.searches + counting.searches
    if (zero := ~searcher.lengths.limbs.any(axis=1)).any():
        place = build(graph.labels, graph.edge_array()[zero]).components
        best.vertices = set(np.flatnonzero(np.isin(place, place[list(best.vertices)])).tolist())


def medians_of_few(searcher: Searcher, best: Incumbent, progress: Progress) -> None:
    """Every total distance, by one search from each vertex of positive cost."""
    cost = best.weights.values
    totals = np.zeros(len(cost), dtype=object if searcher.by_length else cost.dtype)
    # Even with no cost at all there is one search, so that a disconnected graph is refused.
    for v in np.flatnonzero(cost).tolist() or [0]:
        searcher.run(v)
        totals += searcher.exact(slice(None)).astype(totals.dtype) * int(cost[v])
        progress.advance()
    _least(totals, best)


def _least(totals: NDArray[Any], best: Incumbent) -> None:
    best.value = int(totals.min())
    best.vertices = set(np.flatnonzero(totals == best.value).tolist())


def recognise(searcher: Searcher, searches: float) -> bool | None:
    """Whether the graph is Helly, or None if deciding it costs more than so many searches.

    It reuses the searcher's last search, which must be a full one from one vertex.
    """
    effort = searches * (search_steps(searcher.graph) + _BOOKKEEPING) / STEPS
    try:
        with Budget("Deciding whether the graph is Helly", effort) as budget:
            return obstruction_from(searcher, budget) is None
    except BudgetError:
        return None


def descend(searcher: Searcher, best: Incumbent, rng: np.random.Generator, progress: Progress) -> None:
    """The paper's local search on a Helly graph, from the best vertex so far.

    After √n moves it draws the paper's sample as well, which bounds the moves still to come.
    """
    n, central = searcher.graph.n, best.central
    patience, moves, v = math.isqrt(n), 0, min(best.vertices)
    while True:
        survey = Survey(searcher, v)
        best.offer(v, survey.eccentricity if central else survey.total)
        progress.advance()
        better = survey.more_central() if central else survey.more_median()
        if not len(better):
            break
        v, moves = int(better[0]), moves + 1
        if moves == patience:
            for u in [v, *rng.choice(n, patience, replace=False).tolist()]:
                best.offer(u, best.exact_value(searcher.run(u)))
                progress.advance()
            v = min(best.vertices)
    if central:
        return
    # Positive costs make the medians a clique; with zeros they are only connected.
    waiting = survey.ties().tolist()
    best.vertices, costly = {v, *waiting}, np.count_nonzero(best.weights.values)
    while costly < n and waiting:
        if len(best.vertices) > costly:
            medians_of_few(searcher, best, progress)
            return
        found = set(Survey(searcher, waiting.pop()).ties().tolist()) - best.vertices
        best.vertices |= found
        waiting += found
        progress.advance()
