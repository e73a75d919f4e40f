"""The public distance functions."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import numpy as np

from ..core.costs import Cost
from ..core.errors import HellyExplorerError
from ..core.graph import Graph, Label, as_graph
from ..core.lengths import Lengths, with_lengths
from ..core.results import CenterResult, MedianResult, RadiusResult
from ..exact import auto, brute
from ..kernels.length_search import searcher_for
from ..kernels.search import Searcher
from ..paper import running
from ..paper.choices import Choices, RunOptions
from ..paper.local import Survey
from ..paper.registry import CENTER, MEDIAN, RADIUS

Answer = TypeVar("Answer")


def center(
    G: Any, cost: Any = None, *, weight: Any = None, method: str = "auto", seed: int | None = None
) -> CenterResult:
    """One vertex v of least eccentricity e(v) = max c(u)·d(u, v). `central_vertices` finds them all.

    Parameters
    ----------
    G : hx.Graph or networkx graph
        A connected graph.
    cost : mapping, attribute name or sequence, optional
        Each vertex's cost c. By default, those that `G` carries, else 1.
    weight : str or function, optional
        The edge attribute that holds the lengths, or a function of (u, v, attributes) that gives
        one, as in networkx. By default every edge has length 1.
    method : {"auto", "paper", "brute"}
        "auto" and "brute" are exact on every connected graph. "paper" trusts that it is Helly.
    seed : int, optional
        Makes the random samples repeatable.

    Returns
    -------
    result
        The `.vertex`, and its eccentricity as `.value`.

    Examples
    --------
    >>> import networkx as nx
    >>> found = center(nx.path_graph("abcde"))
    >>> found.vertex, found.value
    ('c', 2)
    >>> roads = [("a", "b", 0.1), ("b", "c", 0.2), ("c", "d", 0.1), ("d", "e", 0.4)]
    >>> found = center(roads, weight="weight")
    >>> found.vertex, found.value
    ('d', 0.4)
    """
    return _solve(
        *chosen(G, cost, weight, method), RunOptions(CENTER.key, seed), method, auto.center, brute.center
    )


def median(
    G: Any, cost: Any = None, *, weight: Any = None, method: str = "auto", seed: int | None = None
) -> MedianResult:
    """All vertices v of least total distance TD(v) = Σ c(u)·d(u, v).

    Parameters
    ----------
    G : hx.Graph or networkx graph
        A connected graph.
    cost : mapping, attribute name or sequence, optional
        Each vertex's cost c. By default, those that `G` carries, else 1.
    weight : str or function, optional
        The edge attribute that holds the lengths, or a function of (u, v, attributes) that gives
        one, as in networkx. By default every edge has length 1.
    method : {"auto", "paper", "brute"}
        "auto" and "brute" are exact on every connected graph. "paper" trusts that it is Helly.
    seed : int, optional
        Makes the random samples repeatable.

    Returns
    -------
    result
        The `.vertices` in vertex order, and their total distance as `.value`.

    Examples
    --------
    >>> import networkx as nx
    >>> median(nx.path_graph("abc"), [1, 0, 1]).vertices
    ('a', 'b', 'c')
    """
    return _solve(
        *chosen(G, cost, weight, method), RunOptions(MEDIAN.key, seed), method, auto.median, brute.median
    )


def radius(
    G: Any, *, weight: Any = None, k: int = 2, alpha: int = 0, method: str = "auto", seed: int | None = None
) -> RadiusResult:
    """The least eccentricity. Costs play no part.

    Parameters
    ----------
    G : hx.Graph or networkx graph
        A connected graph.
    weight : str or function, optional
        The edge attribute that holds the lengths, or a function of (u, v, attributes) that gives
        one, as in networkx. By default every edge has length 1.
    k, alpha : int
        "paper" trusts that balls which meet k-wise share a vertex once each grows by alpha.
    method : {"auto", "paper", "brute"}
        "auto" and "brute" are exact on every connected graph. "paper" trusts that it is (k, alpha)-Helly.
    seed : int, optional
        Makes the random samples repeatable.

    Returns
    -------
    result
        The bounds `.lower` and `.upper`. They differ only for "paper", by at most `alpha`.

    Examples
    --------
    >>> import networkx as nx
    >>> radius(nx.cycle_graph(12)).lower
    6
    """
    options = RunOptions(RADIUS.key, seed, k=k, alpha=alpha)
    graph, lengths = chosen(G, None, weight, method)
    if method == "paper":
        return running.run(graph, options, Choices())
    found = _solve(replace(graph, costs=None), lengths, options, method, auto.center, brute.center)
    return RadiusResult(found.value, found.value, searches=found.searches, method=method)


def chosen(G: Any, cost: Any, weight: Any, method: str) -> tuple[Graph, Lengths | None]:
    """The graph and its lengths, if the `method` can use them."""
    if weight is not None and method in ("paper", "cores"):
        raise HellyExplorerError(
            f"The method {method!r} cannot use edge lengths. Its proofs need every edge to have length 1: "
            "with other lengths, a vertex can beat all its neighbours and still not be the best. "
            "The methods 'auto' and 'brute' are exact with lengths."
        )
    return with_lengths(G, cost, weight)


def _solve(
    graph: Graph,
    lengths: Lengths | None,
    options: RunOptions,
    method: str,
    by_bounds: Callable[[Graph, int | None, Lengths | None], Answer],
    by_brute_force: Callable[[Graph, Lengths | None], Answer],
) -> Answer:
    if method == "auto":
        return by_bounds(graph, options.seed, lengths)
    if method == "paper":
        return running.run(graph, options, Choices())
    if method == "brute":
        return by_brute_force(graph, lengths)
    raise HellyExplorerError(f"Unknown method {method!r}: choose 'auto', 'paper' or 'brute'.")


def total_distances(G: Any, cost: Any = None, *, weight: Any = None) -> dict[Label, Cost]:
    """Every vertex's total distance TD(v) = Σ c(u)·d(u, v), by one search from each.

    Parameters
    ----------
    G : hx.Graph or networkx graph
        A connected graph.
    cost : mapping, attribute name or sequence, optional
        Each vertex's cost c. By default, those that `G` carries, else 1.
    weight : str or function, optional
        The edge attribute that holds the lengths, or a function of (u, v, attributes) that gives
        one, as in networkx. By default every edge has length 1.

    Returns
    -------
    dict
        The total distances by vertex.

    Examples
    --------
    >>> import networkx as nx
    >>> total_distances(nx.path_graph("abc"), [0.1, 0.1, 0.1])
    {'a': 0.3, 'b': 0.2, 'c': 0.3}
    """
    searcher = searcher_for(*with_lengths(G, cost, weight))
    return searcher.units.by_label(searcher.graph.labels, brute.totals(searcher))


@dataclass(frozen=True)
class LocalStep:
    #: For each vertex outside N[v].
    gate: dict[Label, Label]
    pseudo_gate: dict[Label, Label]
    #: For each neighbour u: the cost that is (nearer to u than to v, as near, farther).
    q: dict[Label, tuple[Cost, Cost, Cost]]
    searches: int


def local_step(G: Any, v: Label, cost: Any = None, subset: Iterable[Label] | None = None) -> LocalStep:
    """Gates, pseudo-gates and q-values at one vertex, in O(m).

    This is the paper's computation: the q-values are exact if the graph is Helly. On any other
    graph q− may be too small and q+ too large.

    Parameters
    ----------
    G : hx.Graph or networkx graph
        A connected graph.
    v : vertex
        The vertex whose neighbours are judged.
    cost : mapping, attribute name or sequence, optional
        Each vertex's cost c. By default, those that `G` carries, else 1.
    subset : collection of vertices, optional
        Those whose costs are summed. By default, all.

    Returns
    -------
    result
        `.gate` and `.pseudo_gate` map each vertex outside N[v] to its own. `.q` maps each neighbour u
        to the cost that is (nearer to u than to v, as near, farther).

    Examples
    --------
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
