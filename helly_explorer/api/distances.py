"""The public distance functions."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import numpy as np

from ..core.costs import Cost
from ..core.errors import HellyExplorerError
from ..core.graph import Graph, Label, as_graph
from ..core.results import CenterResult, MedianResult, RadiusResult
from ..exact import auto, brute
from ..kernels.search import Searcher
from ..paper import running
from ..paper.choices import Choices, RunOptions
from ..paper.local import Survey
from ..paper.registry import CENTER, MEDIAN, RADIUS

Answer = TypeVar("Answer")


def center(G: Any, cost: Any = None, *, method: str = "auto", seed: int | None = None) -> CenterResult:
    """A vertex v of least eccentricity e(v) = max c(u)·d(u, v), and that value.

    "auto" and "brute" are exact on every connected graph; "paper" trusts that the graph is Helly.

    >>> import networkx as nx
    >>> found = center(nx.path_graph("abcde"))
    >>> found.vertex, found.value
    ('c', 2)
    """
    return _solve(as_graph(G, cost), RunOptions(CENTER.key, seed), method, auto.center, brute.center)


def median(G: Any, cost: Any = None, *, method: str = "auto", seed: int | None = None) -> MedianResult:
    """All vertices v of least total distance TD(v) = Σ c(u)·d(u, v), and that value.

    >>> import networkx as nx
    >>> median(nx.path_graph("abc"), [1, 0, 1]).vertices
    ('a', 'b', 'c')
    """
    return _solve(as_graph(G, cost), RunOptions(MEDIAN.key, seed), method, auto.median, brute.median)


def radius(
    G: Any, *, k: int = 2, alpha: int = 0, method: str = "auto", seed: int | None = None
) -> RadiusResult:
    """Bounds on the least unweighted eccentricity.

    They are equal for "auto" and "brute". "paper" trusts that the graph is (k, alpha)-Helly,
    and its bounds differ by at most alpha.

    >>> import networkx as nx
    >>> radius(nx.cycle_graph(12)).lower
    6
    """
    options, graph = RunOptions(RADIUS.key, seed, k=k, alpha=alpha), as_graph(G)
    if method == "paper":
        return running.run(graph, options, Choices())
    found = center(replace(graph, costs=None), method=method, seed=seed)
    return RadiusResult(int(found.value), int(found.value), searches=found.searches, method=method)


def _solve(
    graph: Graph,
    options: RunOptions,
    method: str,
    by_bounds: Callable[[Graph, int | None], Answer],
    by_brute_force: Callable[[Graph], Answer],
) -> Answer:
    if method == "auto":
        return by_bounds(graph, options.seed)
    if method == "paper":
        return running.run(graph, options, Choices())
    if method == "brute":
        return by_brute_force(graph)
    raise HellyExplorerError(f"Unknown method {method!r}: choose 'auto', 'paper' or 'brute'.")


def eccentricities(G: Any, cost: Any = None) -> dict[Label, Cost]:
    """Every vertex's eccentricity, by one BFS from each.

    >>> import networkx as nx
    >>> eccentricities(nx.path_graph("abc"))
    {'a': 2, 'b': 1, 'c': 2}
    """
    graph = as_graph(G, cost)
    return _by_label(graph, brute.all_values(graph, graph.weights.eccentricity))


def total_distances(G: Any, cost: Any = None) -> dict[Label, Cost]:
    """Every vertex's total distance, by one BFS from each.

    >>> import networkx as nx
    >>> total_distances(nx.path_graph("abc"), [0.1, 0.1, 0.1])
    {'a': 0.3, 'b': 0.2, 'c': 0.3}
    """
    graph = as_graph(G, cost)
    return _by_label(graph, brute.all_values(graph, graph.weights.total))


def _by_label(graph: Graph, values: list[int]) -> dict[Label, Cost]:
    return dict(zip(graph.labels, map(graph.weights.shown, values), strict=True))


@dataclass(frozen=True)
class LocalStep:
    #: For each vertex outside N[v].
    gate: dict[Label, Label]
    pseudo_gate: dict[Label, Label]
    #: For each neighbour u: the cost that is (nearer to u than to v, as near, farther).
    q: dict[Label, tuple[Cost, Cost, Cost]]
    searches: int


def local_step(G: Any, v: Label, cost: Any = None, subset: Iterable[Label] | None = None) -> LocalStep:
    """Gates, pseudo-gates and q-values at v in O(m), summing costs over `subset` (default: all).

    This is the paper's computation: the q-values are exact if the graph is Helly. On any other
    graph q− may be too small and q+ too large.

    >>> import networkx as nx
    >>> step = local_step(nx.path_graph("abcde"), "b")
    >>> step.gate["e"], step.pseudo_gate["e"], step.q["c"]
    ('d', 'c', (3, 0, 2))
    """
    graph = as_graph(G, cost)
    searcher, labels, shown = Searcher(graph), graph.labels, graph.weights.shown
    survey, weight = Survey(searcher, graph.index(v)), graph.weights.values
    if subset is not None:
        if not np.iterable(subset):
            raise HellyExplorerError(f"subset must be a collection of vertices, not {subset!r}.")
        chosen = [graph.index(label) for label in subset]
        weight = np.zeros_like(weight)
        weight[chosen] = graph.weights.values[chosen]
    rows = zip(survey.neighbours.tolist(), survey.sums(weight)[0].tolist(), strict=True)
    return LocalStep(
        {labels[w]: labels[g] for w, g in enumerate(survey.gate.tolist()) if g >= 0},
        {labels[w]: labels[g] for w, g in enumerate(survey.pseudo.tolist()) if g >= 0},
        {labels[u]: (shown(minus), shown(equal), shown(plus)) for u, (minus, equal, plus) in rows},
        searcher.searches,
    )
