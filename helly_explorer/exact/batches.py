"""Evaluating many candidates that bounds cannot tell apart: on several cores, and 64 to a word."""

import os
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from threading import Event, Lock
from typing import Any

import numpy as np

from ..core.graph import Graph, Ints
from ..core.progress import Progress
from ..kernels.bit_parallel import AT_ONCE, search_together
from ..kernels.jit import Amounts
from ..kernels.search import Searcher
from .incumbent import NO_CUTOFF, Incumbent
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
    graph = searcher.graph
    if shallow:  # searches from nearby sources share more of their work
        part = partition(searcher, vertices[::AT_ONCE])
        vertices = vertices[np.argsort(part[vertices], kind="stable")]

    def work(sources: Ints, values: Amounts) -> Iterator[Any]:
        if shallow:
            return _together(graph, best.coarse, best.central, lambda: best.cutoff, sources, values)
        return _in_turn(graph, best, sources, values)

    with _in_threads(work, vertices, AT_ONCE if shallow else _rounds(graph)) as results:
        for sources, values in results:
            searcher.searches += len(sources)
            for value, v in sorted(zip(values.tolist(), sources.tolist(), strict=True)):
                if value > best.cutoff:
                    break
                best.offer(v, best.exact_value(searcher.run(v)) if best.shift else value)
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

    with _in_threads(work, vertices, AT_ONCE) as results:
        for sources, values in results:
            searcher.searches += len(sources)
            found.append(values)
            progress.advance(len(sources))
    return np.concatenate(found), farthest


@contextmanager
def _in_threads(
    work: Callable[[Ints, Amounts], Iterator[Any]], vertices: Ints, size: int
) -> Iterator[Iterator[tuple[Ints, Amounts]]]:
    """Gives each group of `size` vertices, in order, with the values that `work` filled in for them.

    `work` yields wherever it may be stopped, which it is as soon as the caller leaves.
    """
    stop = Event()

    def task(sources: Ints) -> tuple[Ints, Amounts]:
        values = np.zeros(len(sources), dtype=np.int64)
        for _ in work(sources, values):
            if stop.is_set():
                break
        return sources, values

    pool = ThreadPoolExecutor(_threads())
    try:
        yield pool.map(task, [vertices[i : i + size] for i in range(0, len(vertices), size)])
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
        size = search_together(
            graph.indptr, graph.indices, weight, central, cutoff(), *state, size, level, level + 1
        )
        level += 1
        yield level, front[:size]
