"""The all-pairs baseline: one search from every vertex."""

from collections.abc import Callable

from ..core.graph import Graph, Ints
from ..core.lengths import Lengths
from ..core.progress import Progress
from ..core.results import CenterResult, MedianResult
from ..kernels.length_search import searcher_for
from ..kernels.search import Searcher

#: Dijkstra's search is so many times slower than BFS on a small graph, roughly.
_SLOWER = 8


def is_small(searcher: Searcher, most: int) -> bool:
    """Whether a search from every vertex takes no longer than BFS does on `most` vertices."""
    return searcher.graph.n <= (most // _SLOWER if searcher.by_length else most)


def all_values(graph: Graph, objective: Callable[[Ints], int], searcher: Searcher | None = None) -> list[int]:
    """`objective` (`Weights.eccentricity` or `Weights.total`) of every vertex, in scaled units."""
    searcher = searcher or Searcher(graph)
    values = []
    with Progress("Searching from every vertex", graph.n) as progress:
        for v in range(graph.n):
            values.append(objective(searcher.run(v)))
            progress.advance()
    return values


def eccentricities(searcher: Searcher) -> list[int]:
    return all_values(searcher.graph, lambda _: searcher.eccentricity(), searcher)


def totals(searcher: Searcher) -> list[int]:
    return all_values(searcher.graph, lambda _: searcher.total(), searcher)


def center(graph: Graph, lengths: Lengths | None = None) -> CenterResult:
    searcher = searcher_for(graph, lengths)
    values = eccentricities(searcher)
    best = min(values)
    vertex = graph.labels[values.index(best)]
    return CenterResult(vertex, searcher.units.shown(best), searches=graph.n, method="brute")


def median(graph: Graph, lengths: Lengths | None = None) -> MedianResult:
    searcher = searcher_for(graph, lengths)
    values = totals(searcher)
    best = min(values)
    vertices = tuple(label for label, value in zip(graph.labels, values, strict=True) if value == best)
    return MedianResult(vertices, searcher.units.shown(best), searches=graph.n, method="brute")
