"""Searching from groups of vertices on several cores, in a way that can be stopped."""

import os
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from threading import Event
from typing import Any

import numpy as np

from ..core.graph import Graph, Ints
from ..kernels.jit import Amounts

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
