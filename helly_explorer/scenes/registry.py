"""The algorithms that the explorer offers, in the order of their buttons."""

from ..core.graph import Graph
from ..paper.choices import Choices, RunOptions
from ..paper.trace import Trace
from ..watching.recording import Recording
from .cores import ECCENTRICITIES
from .descent import CENTER, MEDIAN
from .facts import Facts
from .playable import Playable
from .radius import RADIUS
from .run import Run, Watchable
from .watched import WatchedRun

ALGORITHMS: dict[str, Watchable] = {
    one.procedure.key: one for one in (CENTER, MEDIAN, RADIUS, ECCENTRICITIES)
}


def algorithm_of(options: RunOptions) -> Watchable:
    return ALGORITHMS[options.algorithm]


def start_run(
    graph: Graph, options: RunOptions, choices: Choices | None = None, facts: Facts | None = None
) -> Run:
    algorithm = algorithm_of(options)
    return algorithm.run(algorithm, graph, options, choices, facts)


def run_of(trace: Trace | Recording) -> Playable:
    if isinstance(trace, Recording):
        return WatchedRun(trace.graph, trace.name, trace)
    algorithm = algorithm_of(trace.options)
    return algorithm.run(algorithm, trace.graph, trace.options, trace=trace)
