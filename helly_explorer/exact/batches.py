"""Evaluating many candidates that bounds cannot tell apart: on several cores, and many to a word."""

from collections.abc import Callable, Iterator
from functools import partial
from threading import Lock

import numpy as np

from ..core.graph import Graph, Ints
from ..core.progress import Progress
from ..kernels.bit_parallel import AT_ONCE, search_together
from ..kernels.jit import Amounts
from ..kernels.search import Searcher
from . import unit_medians
from .incumbent import NO_CUTOFF, Incumbent
from .median_bounds import partition
from .threads import Work, in_groups, passes

#: Bit-parallel search scans every vertex at every level, so it pays up to about this many levels.
SHALLOW = 48


def takes_all(best: Incumbent, depth: int) -> bool:
    """Whether the search for medians without costs applies, which does best with all candidates at once."""
    return best.weights.unit and not best.central and depth <= unit_medians.DEEPEST


def price(graph: Graph, best: Incumbent, candidates: int, depth: int) -> int:
    """What `evaluate` costs for so many candidates, roughly, in single searches with their bounds."""
    if takes_all(best, depth):
        return unit_medians.price(graph, candidates, depth)
    return candidates // (16 if depth <= SHALLOW else 2)


def evaluate(searcher: Searcher, best: Incumbent, vertices: Ints, depth: int, progress: Progress) -> None:
    """Offer `best` each of `vertices` that is of use to it."""
    if not len(vertices):
        return
    if takes_all(best, depth):
        unit_medians.evaluate(searcher, best, vertices, depth, progress)
        return
    graph = searcher.graph
    work: Work
    if depth <= SHALLOW:  # searches from nearby sources share more of their work
        part = partition(searcher, vertices[::AT_ONCE])
        vertices = vertices[np.argsort(part[vertices], kind="stable")]
        work, size = partial(_together, graph, best.coarse, best.central, lambda: best.cutoff), AT_ONCE
    else:
        work, size = partial(_in_turn, searcher, best), passes(graph)
    with in_groups(work, vertices, size, long=len(vertices) > passes(graph)) as results:
        for sources, values in results:
            searcher.searches += len(sources)
            for value, v in sorted(zip(values.tolist(), sources.tolist(), strict=True)):
                if value > best.cutoff:
                    break
                best.offer(v, best.exact_value(searcher.run(v)) if best.rounded else value)
                progress.advance(0)
            progress.advance(len(sources))


def eccentricities(
    searcher: Searcher, weight: Amounts, vertices: Ints, progress: Progress
) -> tuple[Amounts, Ints]:
    """The eccentricities of `vertices` under `weight`, and every vertex's greatest distance to them."""
    graph, lock = searcher.graph, Lock()
    farthest, found = np.zeros(graph.n, dtype=np.int32), []

    def work(sources: Ints, values: Amounts) -> Iterator[None]:
        last = np.zeros(graph.n, dtype=np.int32)
        for level, front in _together(graph, weight, True, lambda: NO_CUTOFF, sources, values):
            last[front] = level
            yield
        with lock:
            np.maximum(farthest, last, out=farthest)

    with in_groups(work, vertices, AT_ONCE, long=len(vertices) > passes(graph)) as results:
        for sources, values in results:
            searcher.searches += len(sources)
            found.append(values)
            progress.advance(len(sources))
    return np.concatenate(found), farthest


def _in_turn(original: Searcher, best: Incumbent, sources: Ints, values: Amounts) -> Iterator[None]:
    """Fill `values` with coarse values, pausing after each search."""
    searcher = original.twin()
    for i, source in enumerate(sources.tolist()):
        values[i] = best.coarse_value(searcher.run(source))
        yield


def _together(
    graph: Graph, weight: Amounts, central: bool, cutoff: Callable[[], int], sources: Ints, values: Amounts
) -> Iterator[tuple[int, Ints]]:
    """Fill `values` by up to 64 searches at once, yielding each level and the vertices newly reached.

    A search is dropped once its value passes the cutoff. That only falls, so it does no harm that
    another thread lowers it meanwhile.
    """
    words, front = np.zeros((3, graph.n), dtype=np.int64), np.empty(graph.n, dtype=np.int32)
    size, level = len(sources), 0
    words[:2, sources] = np.int64(1) << np.arange(size, dtype=np.int64)
    front[:size] = sources
    state = words, front, np.zeros((8, 256), dtype=np.int64), values, weight.sum() - weight[sources]
    while size:
        level += 1
        size = search_together(graph.indptr, graph.indices, weight, central, cutoff(), *state, size, level)
        yield level, front[:size]
