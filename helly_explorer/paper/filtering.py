"""The radius of a (k, α)-Helly graph (Theorems 3 and 4): a binary search over ball filtering."""

import math
from collections.abc import Generator

import numpy as np

from ..core.graph import Graph
from ..core.results import RadiusResult
from ..kernels.balls import keep_in_ball
from ..kernels.search import Searcher
from . import steps
from .choices import Choices, RunOptions, generator, pivot_name
from .steps import Reason, Step


def paper_sample_size(n: int, k: int) -> int:
    """2·ln(n)/ε for ε = √(ln(n)/(kn)), and no more than n.

    >>> [paper_sample_size(n, 2) for n in (25, 100, 400)]
    [25, 61, 138]
    """
    return min(n, round(2 * math.sqrt(min(k, n) * n * math.log(n))))


def radius(graph: Graph, options: RunOptions, choices: Choices) -> Generator[Step, None, RadiusResult]:
    searcher = Searcher(graph)
    first = 0 if options.start is None else graph.index(options.start)
    low, high = 0, int(searcher.run(first).max())
    proved, phase = high, 1  # `proved` is the least upper bound that needs no hypothesis
    yield steps.Bounds(0, graph.labels[first], high)
    while low < high:
        r = (low + high) // 2
        yield steps.Probe(phase, r, low, high)
        reason = yield from _decide(searcher, r, phase, options, choices)
        low, high = (r + 1, high) if reason == "empty" else (low, r)
        if reason == "pivot":
            proved = r
        yield steps.Verdict(phase, r, reason != "empty", reason, low, high)
        phase += 1
    yield steps.Done(phase)
    upper = min(low + options.alpha, proved)
    name = f"({options.k}, {options.alpha})" if options.alpha else options.k
    return RadiusResult(
        low, upper, searches=searcher.searches, method="paper", assumes=f"the graph is {name}-Helly"
    )


def _decide(
    searcher: Searcher, r: int, phase: int, options: RunOptions, choices: Choices
) -> Generator[Step, None, Reason]:
    """Is the radius at most r? Only the answer "rounds" leans on the hypothesis."""
    graph = searcher.graph
    n, labels = graph.n, graph.labels
    candidates, left = np.arange(n, dtype=np.int32), n

    def cut(centres: list[int], round: int) -> Generator[Step, None, None]:
        nonlocal left
        for centre in centres:
            before, left = left, keep_in_ball(candidates, left, searcher.run(centre, r))
            yield steps.Filter(phase, r, round, labels[centre], left, before - left)
            if not left:
                return

    size = paper_sample_size(n, options.k) if options.sample_size is None else min(options.sample_size, n)
    sample = choices.sample(f"r={r}", lambda: generator(options.seed, r).choice(n, size, replace=False))
    yield steps.Sample(phase, tuple(labels[v] for v in sample))
    yield from cut(sample, 0)
    for i in range(1, options.k + 1):
        if not left:
            break
        pivot = choices.pick(pivot_name(r, i), candidates[:left], graph)
        dist = searcher.run(pivot)
        yield steps.Pivot(phase, r, i, labels[pivot], left, int(dist.max()))
        far = np.flatnonzero(dist > r).tolist()
        if not far:
            return "pivot"
        yield steps.FarSet(phase, r, i, labels[pivot], left, len(far))
        yield from cut(far, i)
    return "rounds" if left else "empty"
