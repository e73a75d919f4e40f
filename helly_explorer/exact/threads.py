"""Searching from many vertices on several cores, in a way that can be stopped."""

import os
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from itertools import islice
from threading import Event
from typing import Any

import numpy as np

from ..core.graph import Graph, Ints
from ..kernels.jit import Amounts
from ..kernels.search import Searcher

#: About how many vertices and edge ends a thread reads between pauses. Less work than this gets no threads.
TASK = 2_000_000
MOST_THREADS = 8

#: Fills in a value for each of its sources, and yields wherever it may be stopped.
Work = Callable[[Ints, Amounts], Iterator[Any]]


def passes(graph: Graph) -> int:
    """How many passes over the graph make one task."""
    return max(1, TASK // (graph.n + 2 * graph.m))


def thread_count() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, MOST_THREADS)


@contextmanager
def in_groups(
    work: Work, vertices: Ints, size: int, *, long: bool
) -> Iterator[Iterator[tuple[Ints, Amounts]]]:
    """Gives each group of `size` vertices, in order, with its values.

    `long` work runs in threads, which end as soon as the caller leaves.
    """
    groups = [vertices[i : i + size] for i in range(0, len(vertices), size)]
    stop = Event()

    def task(sources: Ints) -> tuple[Ints, Amounts]:
        values = np.zeros(len(sources), dtype=np.int64)
        for _ in work(sources, values):
            if stop.is_set():
                break
        return sources, values

    if not long:
        yield map(task, groups)
        return
    pool = ThreadPoolExecutor(thread_count())
    try:
        yield pool.map(task, groups)
    finally:
        stop.set()
        pool.shutdown(cancel_futures=True)


def search_ahead(searcher: Searcher, sources: Iterator[int], use: Callable[[int, Searcher], int]) -> None:
    """Search in threads, and `use` each search in turn, until that returns 0.

    A source is chosen before the last few searches have been used, so `sources` may repeat one of those.
    """
    spare = [searcher.twin() for _ in range(thread_count() + 1)]
    running: deque[tuple[int, Searcher, Future[Ints]]] = deque()
    with ThreadPoolExecutor(thread_count()) as pool:
        while True:
            for source in islice(sources, len(spare)):
                if all(source != other for other, *_ in running):
                    twin = spare.pop()
                    running.append((source, twin, pool.submit(twin.run, source)))
                    searcher.searches += 1
            source, twin, done = running.popleft()
            done.result()
            if not use(source, twin):
                return
            spare.append(twin)
