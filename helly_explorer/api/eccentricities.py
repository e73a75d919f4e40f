"""The public functions about all eccentricities: the whole centre, the diameter and the periphery."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.costs import Cost
from ..core.errors import HellyExplorerError
from ..core.graph import Label
from ..core.results import DiameterResult, VerticesResult
from ..exact.eccentricities import Found, by_bounds, by_brute_force, by_cores
from ..exact.eccentricity_bounds import Wanted
from ..kernels.length_search import searcher_for
from ..kernels.search import Searcher
from .distances import chosen

_METHODS: dict[str, Callable[[Searcher, Wanted], Found]] = {
    "auto": by_bounds,
    "cores": by_cores,
    "brute": by_brute_force,
}


def eccentricities(
    G: Any, cost: Any = None, *, weight: Any = None, method: str = "auto"
) -> dict[Label, Cost]:
    """Every vertex's eccentricity e(v) = max c(u)·d(u, v).

    Parameters
    ----------
    G : hx.Graph or networkx graph
        A connected graph.
    cost : mapping, attribute name or sequence, optional
        Each vertex's cost c. By default, those that `G` carries, else 1.
    weight : str or function, optional
        The edge attribute that holds the lengths, or a function of (u, v, attributes) that gives
        one, as in networkx. By default every edge has length 1.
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
    searcher = searcher_for(*chosen(G, cost, weight, method))
    return searcher.units.by_label(searcher.graph.labels, _find(searcher, Wanted.ALL, method).values.tolist())


def central_vertices(G: Any, cost: Any = None, *, weight: Any = None, method: str = "auto") -> VerticesResult:
    """The whole centre: all vertices v of least eccentricity e(v) = max c(u)·d(u, v).

    Parameters
    ----------
    G : hx.Graph or networkx graph
        A connected graph.
    cost : mapping, attribute name or sequence, optional
        Each vertex's cost c. By default, those that `G` carries, else 1.
    weight : str or function, optional
        The edge attribute that holds the lengths, or a function of (u, v, attributes) that gives
        one, as in networkx. By default every edge has length 1.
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
    return _extreme(searcher_for(*chosen(G, cost, weight, method)), Wanted.CENTRE, method, np.min)


def periphery(G: Any, *, weight: Any = None, method: str = "auto") -> VerticesResult:
    """All vertices of greatest eccentricity. Costs play no part.

    Parameters
    ----------
    G : hx.Graph or networkx graph
        A connected graph.
    weight : str or function, optional
        The edge attribute that holds the lengths, or a function of (u, v, attributes) that gives
        one, as in networkx. By default every edge has length 1.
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
    return _extreme(_searcher_without_costs(G, weight, method), Wanted.PERIPHERY, method, np.max)


def diameter(G: Any, *, weight: Any = None, method: str = "auto") -> DiameterResult:
    """The greatest distance between two vertices. Costs play no part.

    Parameters
    ----------
    G : hx.Graph or networkx graph
        A connected graph.
    weight : str or function, optional
        The edge attribute that holds the lengths, or a function of (u, v, attributes) that gives
        one, as in networkx. By default every edge has length 1.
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
    searcher = _searcher_without_costs(G, weight, method)
    found, labels = _find(searcher, Wanted.DIAMETER, method), searcher.graph.labels
    ends, searches = found.ends, found.searches
    if ends is None:
        searcher.run(first := int(found.values.argmax()))
        ends, value, searches = (first, searcher.farthest), searcher.eccentricity(), searches + 1
    else:
        value = int(found.values[ends[0]])
    pair = labels[min(ends)], labels[max(ends)]
    return DiameterResult(
        searcher.units.shown(value), pair, searches=searches, method=method, assumes=found.assumes
    )


def _searcher_without_costs(G: Any, weight: Any, method: str) -> Searcher:
    graph, lengths = chosen(G, None, weight, method)
    return searcher_for(graph if graph.costs is None else replace(graph, costs=None), lengths)


def _find(searcher: Searcher, question: Wanted, method: str) -> Found:
    if not isinstance(method, str) or method not in _METHODS:
        raise HellyExplorerError(f"Unknown method {method!r}: choose 'auto', 'cores' or 'brute'.")
    return _METHODS[method](searcher, question)


def _extreme(
    searcher: Searcher, question: Wanted, method: str, pick: Callable[[NDArray[Any]], Any]
) -> VerticesResult:
    found = _find(searcher, question, method)
    value = pick(found.values)
    vertices = tuple(searcher.graph.labels[v] for v in np.flatnonzero(found.values == value).tolist())
    return VerticesResult(
        vertices, searcher.units.shown(value), searches=found.searches, method=method, assumes=found.assumes
    )
