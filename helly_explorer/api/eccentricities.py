"""The public functions about all eccentricities: the whole centre, the diameter and the periphery."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.costs import Cost
from ..core.errors import HellyExplorerError
from ..core.graph import Graph, Label, as_graph
from ..core.results import DiameterResult, VerticesResult
from ..exact.eccentricities import Found, by_bounds, by_brute_force, by_cores
from ..exact.eccentricity_bounds import Wanted
from ..kernels.search import distances

_METHODS: dict[str, Callable[[Graph, Wanted], Found]] = {
    "auto": by_bounds,
    "cores": by_cores,
    "brute": by_brute_force,
}


def eccentricities(G: Any, cost: Any = None, *, method: str = "auto") -> dict[Label, Cost]:
    """Every vertex's eccentricity e(v) = max c(u)·d(u, v).

    Parameters
    ----------
    G : hx.Graph or networkx graph
        A connected graph.
    cost : mapping, attribute name or sequence, optional
        Each vertex's cost c. By default, those that `G` carries, else 1.
    method : {"auto", "cores", "brute"}
        "auto" and "brute" are exact on every connected graph. "cores" refuses unequal costs and
        trusts that the graph is Helly; on any other, its values may be too large.

    Returns
    -------
    dict
        The eccentricities by vertex.

    Examples
    --------
    >>> import networkx as nx
    >>> eccentricities(nx.path_graph("abc"))
    {'a': 2, 'b': 1, 'c': 2}
    >>> eccentricities(nx.path_graph("abc"), cost=[1, 3, 2])
    {'a': 4, 'b': 2, 'c': 3}
    """
    graph = as_graph(G, cost)
    return graph.weights.by_label(graph.labels, _find(graph, Wanted.ALL, method).values.tolist())


def central_vertices(G: Any, cost: Any = None, *, method: str = "auto") -> VerticesResult:
    """The whole centre: all vertices v of least eccentricity e(v) = max c(u)·d(u, v).

    Parameters
    ----------
    G : hx.Graph or networkx graph
        A connected graph.
    cost : mapping, attribute name or sequence, optional
        Each vertex's cost c. By default, those that `G` carries, else 1.
    method : {"auto", "cores", "brute"}
        "auto" and "brute" are exact on every connected graph. "cores" refuses unequal costs and
        trusts that the graph is Helly.

    Returns
    -------
    result
        The `.vertices` in vertex order, and their eccentricity as `.value`.

    Examples
    --------
    >>> import networkx as nx
    >>> found = central_vertices(nx.path_graph("abcd"))
    >>> found.vertices, found.value
    (('b', 'c'), 2)
    """
    return _extreme(as_graph(G, cost), Wanted.CENTRE, method, np.min)


def periphery(G: Any, *, method: str = "auto") -> VerticesResult:
    """All vertices of greatest eccentricity. Costs play no part.

    Parameters
    ----------
    G : hx.Graph or networkx graph
        A connected graph.
    method : {"auto", "cores", "brute"}
        "auto" and "brute" are exact on every connected graph. "cores" trusts that the graph is Helly.

    Returns
    -------
    result
        The `.vertices` in vertex order, and the diameter as `.value`.

    Examples
    --------
    >>> import networkx as nx
    >>> found = periphery(nx.star_graph(3))
    >>> found.vertices, found.value
    ((1, 2, 3), 2)
    """
    return _extreme(_without_costs(G), Wanted.PERIPHERY, method, np.max)


def diameter(G: Any, *, method: str = "auto") -> DiameterResult:
    """The greatest distance between two vertices. Costs play no part.

    Parameters
    ----------
    G : hx.Graph or networkx graph
        A connected graph.
    method : {"auto", "cores", "brute"}
        "auto" and "brute" are exact on every connected graph. "cores" trusts that the graph is Helly.

    Returns
    -------
    result
        The distance as `.value`, and two vertices that are so far apart as `.ends`.

    Examples
    --------
    >>> import networkx as nx
    >>> found = diameter(nx.path_graph("abcd"))
    >>> found.value, found.ends
    (3, ('a', 'd'))
    """
    graph = _without_costs(G)
    found = _find(graph, Wanted.DIAMETER, method)
    ends, searches = found.ends, found.searches
    if ends is None:
        first = int(found.values.argmax())
        dist = distances(graph, first)
        ends, value, searches = (first, int(dist.argmax())), int(dist.max()), searches + 1
    else:
        value = int(found.values[ends[0]])
    pair = graph.labels[min(ends)], graph.labels[max(ends)]
    return DiameterResult(value, pair, searches=searches, method=method, assumes=found.assumes)


def _without_costs(G: Any) -> Graph:
    graph = as_graph(G)
    return graph if graph.costs is None else replace(graph, costs=None)


def _find(graph: Graph, question: Wanted, method: str) -> Found:
    if not isinstance(method, str) or method not in _METHODS:
        raise HellyExplorerError(f"Unknown method {method!r}: choose 'auto', 'cores' or 'brute'.")
    return _METHODS[method](graph, question)


def _extreme(
    graph: Graph, question: Wanted, method: str, pick: Callable[[NDArray[Any]], Any]
) -> VerticesResult:
    found = _find(graph, question, method)
    value = pick(found.values)
    vertices = tuple(graph.labels[v] for v in np.flatnonzero(found.values == value).tolist())
    return VerticesResult(
        vertices, graph.weights.shown(value), searches=found.searches, method=method, assumes=found.assumes
    )
