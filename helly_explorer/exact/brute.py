"""The all-pairs baseline: one BFS from every vertex."""

from collections.abc import Callable

from ..core.graph import Graph, Ints
from ..core.progress import Progress
from ..core.results import CenterResult, MedianResult
from ..kernels.search import Searcher


def all_values(graph: Graph, objective: Callable[[Ints], int]) -> list[int]:
    """`objective` (`Weights.eccentricity` or `Weights.total`) of every vertex, in scaled units."""
    searcher = Searcher(graph)
    values = []
    with Progress("Searching from every vertex", graph.n) as progress:
        for v in range(graph.n):
            values.append(objective(searcher.run(v)))
            progress.advance()
    return values


def center(graph: Graph) -> CenterResult:
    values = all_values(graph, graph.weights.eccentricity)
    best = min(values)
    vertex = graph.labels[values.index(best)]
    return CenterResult(vertex, graph.weights.shown(best), searches=graph.n, method="brute")


def median(graph: Graph) -> MedianResult:
    values = all_values(graph, graph.weights.total)
    best = min(values)
    vertices = tuple(label for label, value in zip(graph.labels, values, strict=True) if value == best)
    return MedianResult(vertices, graph.weights.shown(best), searches=graph.n, method="brute")
