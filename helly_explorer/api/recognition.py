"""The public questions about the Helly property.

Each has a fixed budget of counted work, a few seconds' worth. Past it, the call raises a
`HellyExplorerError` that says why; it never guesses.
"""

from typing import Any

from ..core.graph import Graph, Label, as_graph
from ..helly import hull, recognition


def is_helly(G: Any, k: int = 2) -> bool:
    """Whether every family of balls in which each k have a common vertex has one too.

    Parameters
    ----------
    G : hx.Graph or networkx graph
        A connected graph.
    k : int
        At least 2, which is the ordinary Helly property.

    Returns
    -------
    bool
        Whether the graph is k-Helly.

    Examples
    --------
    >>> import networkx as nx
    >>> is_helly(nx.path_graph(5)), is_helly(nx.cycle_graph(5)), is_helly(nx.cycle_graph(5), k=3)
    (True, False, True)
    """
    return recognition.is_helly(as_graph(G), k)


def helly_number(G: Any) -> int:
    """The least k ≥ 2 for which the graph is k-Helly.

    Parameters
    ----------
    G : hx.Graph or networkx graph
        A connected graph.

    Returns
    -------
    int
        2 for a Helly graph, and at most the number of vertices for any other.

    Examples
    --------
    >>> import networkx as nx
    >>> helly_number(nx.grid_2d_graph(3, 3))
    4
    """
    return recognition.helly_number(as_graph(G))


def helly_witness(G: Any, k: int = 2) -> list[tuple[Label, int]] | None:
    """Balls that meet k-wise and share no vertex, which show that the graph is not k-Helly.

    The family is minimal: without any one of its balls, the rest share a vertex.

    Parameters
    ----------
    G : hx.Graph or networkx graph
        A connected graph.
    k : int
        At least 2, which is the ordinary Helly property.

    Returns
    -------
    list or None
        The balls as (centre, radius), or None if the graph is k-Helly.

    Examples
    --------
    >>> import networkx as nx
    >>> helly_witness(nx.cycle_graph("abcd"))
    [('a', 1), ('b', 1), ('c', 1), ('d', 1)]
    """
    graph = as_graph(G)
    balls = recognition.witness(graph, k)
    return None if balls is None else [(graph.labels[v], r) for v, r in balls]


def injective_hull(G: Any) -> Graph:
    """The smallest Helly graph that holds G with its distances unchanged.

    Parameters
    ----------
    G : hx.Graph or networkx graph
        A connected graph.

    Returns
    -------
    hx.Graph
        G's vertices come first. The added ones have fresh labels, the attribute "added" and, if G has
        costs, cost 0.

    Examples
    --------
    >>> import networkx as nx
    >>> wheel = injective_hull(nx.cycle_graph("abcd"))
    >>> wheel.labels, wheel.m
    (('a', 'b', 'c', 'd', 'h1'), 8)
    """
    return hull.injective_hull(as_graph(G))


def helly_gap(G: Any) -> int:
    """The least α such that balls that meet pairwise share a vertex once each radius grows by α.

    Parameters
    ----------
    G : hx.Graph or networkx graph
        A connected graph.

    Returns
    -------
    int
        0 for a Helly graph. It is also the greatest distance from a vertex of the injective hull to G.

    Examples
    --------
    >>> import networkx as nx
    >>> [helly_gap(nx.cycle_graph(n)) for n in (3, 4, 8)]
    [0, 1, 2]
    """
    return hull.helly_gap(as_graph(G))
