"""A recorded run."""

import os
from collections.abc import Sequence
from typing import Any, overload

from .algorithms import paper
from .algorithms.choices import Choices, Options
from .algorithms.steps import Step
from .graph import Graph, as_graph


class Trace(Sequence[Step]):
    """The steps of one run of the paper's algorithm, and its `result`. Made by `hx.trace`."""

    def __init__(self, graph: Graph, options: Options, choices: Choices | None = None) -> None:
        self.graph, self.options = graph, options
        self.choices = choices.copy() if choices else Choices()
        self._steps: list[Step] = []
        self.result = paper.run(graph, options, self.choices, self._steps)

    def __len__(self) -> int:
        return len(self._steps)

    @overload
    def __getitem__(self, index: int) -> Step: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Step]: ...
    def __getitem__(self, index: int | slice) -> Step | Sequence[Step]:
        return self._steps[index]

    def records(self) -> list[dict[str, Any]]:
        """One plain dict a step, ready for `pandas.DataFrame`."""
        return [{"index": index} | step.record() for index, step in enumerate(self._steps)]

    def to_html(self, path: str | os.PathLike[str]) -> None:
        """Write one self-contained page that replays the run offline."""
        from .scenes.replay import write_replay

        write_replay(self, path)

    def __repr__(self) -> str:
        return f"<Trace of {self.options.algorithm}: {len(self):,} steps, {self.result}>"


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
    return Trace(as_graph(G, cost), Options(algorithm, seed, start, sample_size, k, alpha))
