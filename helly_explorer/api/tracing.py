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
    """Run the paper's "center", "median" or "radius" algorithm and record every step.

    `start` replaces the sampled start (for the radius, it is where the first BFS runs), and
    `sample_size` replaces the paper's. The radius is unweighted and takes no notice of costs.

    >>> import networkx as nx
    >>> [step.vertex for step in trace(nx.path_graph(7), "center", start=0) if step.kind == "move"]
    [1, 2, 3]
    """
    return Trace(as_graph(G, cost), RunOptions(algorithm, seed, start, sample_size, k, alpha))
