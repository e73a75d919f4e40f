"""Evaluating many candidates that bounds cannot tell apart: on several cores, and 64 to a word."""

import os
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from threading import Event

import numpy as np

from ..core.graph import Graph, Ints
from ..core.progress import Progress
from ..kernels.bit_parallel import LANES, search_together
from ..kernels.jit import Amounts
from ..kernels.search import Searcher
from .incumbent import Incumbent
from .median_bounds import partition

#: Bit-parallel search scans every vertex at every level, so it pays up to about this many levels.
SHALLOW = 48
#: About how many vertices and edge ends a thread reads between pauses.
TASK = 2_000_000
MOST_THREADS = 8


def evaluate(searcher: Searcher, best: Incumbent, vertices: Ints, shallow: bool, progress: Progress) -> None:
    """Offer `best` each of `vertices` that is of use to it."""
    if not len(vertices):
        return
    graph, stop = searcher.graph, Event()
    size = LANES if shallow else _rounds(graph)
    if shallow:  # searches from nearby sources share more of their work
        cell = partition(searcher, vertices[::LANES])
        vertices = vertices[np.argsort(cell[vertices], kind="stable")]
    tasks = [vertices[i : i + size] for i in range(0, len(vertices), size)]

    def work(sources: Ints) -> Amounts:
        values = np.zeros(len(sources), dtype=np.int64)
        for _ in (_together if shallow else _in_turn)(graph, best, sources, values):
            if stop.is_set():
                break
        return values

    pool = ThreadPoolExecutor(_threads())
    try:
        for sources, values in zip(tasks, pool.map(work, tasks), strict=True):
            searcher.searches += len(sources)
            for value, v in sorted(zip(values.tolist(), sources.tolist(), strict=True)):
                if value > best.cutoff:
                    break
                best.offer(v, best.exact_value(searcher.run(v)) if best.shift else value)
                progress.advance(0)
            progress.advance(len(sources))
    finally:
        stop.set()
        pool.shutdown(cancel_futures=True)


def _rounds(graph: Graph) -> int:
    return max(1, TASK // (graph.n + 2 * graph.m))


def _threads() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, MOST_THREADS)


def _in_turn(graph: Graph, best: Incumbent, sources: Ints, values: Amounts) -> Iterator[None]:
    """Fill `values` with coarse values, pausing after each search."""
    searcher = Searcher(graph)
    for i, source in enumerate(sources.tolist()):
        values[i] = best.coarse_value(searcher.run(source))
        yield


def _together(graph: Graph, best: Incumbent, sources: Ints, values: Amounts) -> Iterator[None]:
    """The same, pausing after a few levels. A search is dropped once its value passes the cutoff.

    The cutoff only falls, so it does no harm that another thread lowers it meanwhile.
    """
    words, front = np.zeros((3, graph.n), dtype=np.int64), np.empty(graph.n, dtype=np.int32)
    size, level, levels = len(sources), 0, _rounds(graph)
    words[:2, sources] = np.int64(1) << np.arange(size, dtype=np.int64)
    front[:size] = sources
    state = words, front, np.zeros((8, 256), dtype=np.int64), values, best.whole - best.coarse[sources]
    while size:
        size = search_together(
            graph.indptr,
            graph.indices,
            best.coarse,
            best.central,
            best.cutoff,
            *state,
            size,
            level,
            level + levels,
        )
        level += levels
        yield
