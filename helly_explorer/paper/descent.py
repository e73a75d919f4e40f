"""The centre and the medians of a Helly graph (Theorems 1 and 2): a sampled start, then local search."""

from collections import deque
from collections.abc import Callable, Generator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.graph import Graph, Ints
from ..core.results import CenterResult, MedianResult
from ..kernels.search import Searcher
from . import steps
from .choices import Choices, RunOptions, generator, move_name
from .local import Survey
from .steps import Step

HYPOTHESIS = "the graph is Helly"


def center(graph: Graph, options: RunOptions, choices: Choices) -> Generator[Step, None, CenterResult]:
    searcher, weights = Searcher(graph), graph.weights
    start = yield from _start(searcher, weights.eccentricity, options, choices)
    survey, phase = yield from _descend(searcher, start, True, choices)
    yield steps.Done(phase + 1)
    vertex, value = graph.labels[survey.v], weights.shown(survey.eccentricity)
    return CenterResult(vertex, value, searches=searcher.searches, method="paper", assumes=HYPOTHESIS)


def median(graph: Graph, options: RunOptions, choices: Choices) -> Generator[Step, None, MedianResult]:
    searcher, weights = Searcher(graph), graph.weights
    start = yield from _start(searcher, weights.total, options, choices)
    survey, phase = yield from _descend(searcher, start, False, choices)
    medians = yield from _collect_ties(searcher, survey, phase + 1)
    yield steps.Done(phase + 2)
    vertices, value = tuple(graph.labels[v] for v in medians), weights.shown(survey.total)
    return MedianResult(vertices, value, searches=searcher.searches, method="paper", assumes=HYPOTHESIS)


def _draw(n: int, options: RunOptions) -> NDArray[Any]:
    """U(p) with p = 1/√n, never empty, unless a size is asked for."""
    rng = generator(options.seed)
    size = options.sample_size or max(1, int(rng.binomial(n, n**-0.5)))
    return rng.choice(n, min(size, n), replace=False)


def _start(
    searcher: Searcher, objective: Callable[[Ints], int], options: RunOptions, choices: Choices
) -> Generator[Step, None, int]:
    graph = searcher.graph
    if options.start is not None:
        return graph.index(options.start)
    sample = choices.sample("start", lambda: _draw(graph.n, options))
    yield steps.Sample(0, tuple(graph.labels[v] for v in sample))
    values = {}
    for v in sample:
        values[v] = objective(searcher.run(v))
        yield steps.Evaluate(0, graph.labels[v], graph.weights.shown(values[v]))
    return min(sample, key=values.__getitem__)


def _descend(
    searcher: Searcher, start: int, central: bool, choices: Choices
) -> Generator[Step, None, tuple[Survey, int]]:
    """Move while a neighbour is better, at one BFS a move. Returns the last survey and its phase."""
    graph = searcher.graph

    def at(survey: Survey) -> tuple[Any, Any]:
        return graph.labels[survey.v], graph.weights.shown(survey.eccentricity if central else survey.total)

    survey = Survey(searcher, start)
    here = at(survey)
    yield steps.Start(0, *here)
    phase = 1
    while (survey.eccentricity if central else survey.total) > 0:
        yield steps.Levels(phase, *here)
        if central:
            yield steps.FarSets(phase, *here)
        yield steps.Gates(phase, *here)
        yield steps.PseudoGates(phase, *here)
        better = survey.more_central() if central else survey.more_median()
        yield steps.Compare(phase, *here)
        if not len(better):
            break
        survey = Survey(searcher, choices.pick(move_name(phase), better, graph))
        source, here = here[0], at(survey)
        yield steps.Move(phase, *here, source)
        phase += 1
    yield steps.Stop(phase, *here)
    return survey, phase


def _collect_ties(searcher: Searcher, survey: Survey, phase: int) -> Generator[Step, None, list[int]]:
    """All medians, given one. Positive costs make them a clique; with zeros they are only connected."""
    graph, cost = searcher.graph, searcher.graph.weights.values
    if not np.any(cost):
        return list(range(graph.n))
    flood, value = not np.all(cost), graph.weights.shown(survey.total)
    medians, waiting = {survey.v}, deque[int]()
    while True:
        found = [u for u in survey.ties().tolist() if u not in medians]
        medians.update(found)
        waiting.extend(found)
        yield steps.Ties(phase, graph.labels[survey.v], value, tuple(graph.labels[u] for u in found))
        if not (flood and waiting):
            return sorted(medians)
        survey = Survey(searcher, waiting.popleft())
