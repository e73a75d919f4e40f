"""Recording a run."""

from typing import Any

from ..core.graph import as_graph
from ..paper.choices import RunOptions
from ..paper.trace import Trace


def trace(
    G: Any,
    algorithm: str,
    *,
    cost: Any = None,
    seed: int | None = None,
    start: Any = None,
    sample_size: int | None = None,
    k: int = 2,
    alpha: int = 0,
) -> Trace:
    """Run an algorithm and record every step.

    Parameters
    ----------
    G : hx.Graph or networkx graph
        A connected graph.
    algorithm : {"center", "median", "radius", "eccentricities"}
        The first three are the paper's. The last grows and merges cores until only the centre is
        left, and uses none of the options after `cost`.
    cost : mapping, attribute name or sequence, optional
        Each vertex's cost c. By default, those that `G` carries, else 1.
        "radius" takes no notice of them. "eccentricities" refuses unequal ones, and counts edges.
    seed : int, optional
        The same seed gives the same trace.
    start : vertex, optional
        Replaces the sampled start. For "radius" it is where the first BFS runs.
    sample_size : int, optional
        Replaces the paper's.
    k, alpha : int
        "radius" trusts that balls which meet k-wise share a vertex once each grows by alpha.

    Returns
    -------
    Trace
        A sequence of steps, with the answer as `.result`.

    Examples
    --------
    >>> import networkx as nx
    >>> [step.vertex for step in trace(nx.path_graph(7), "center", start=0) if step.kind == "move"]
    [1, 2, 3]
    """
    return Trace(as_graph(G, cost), RunOptions(algorithm, seed, start, sample_size, k, alpha))
