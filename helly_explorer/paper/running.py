"""Running the paper's algorithms. The plain calls and the trace both come through here."""

from typing import Any

from ..core.graph import Graph
from ..core.progress import Progress
from .choices import Choices, RunOptions
from .steps import Step


def run(graph: Graph, options: RunOptions, choices: Choices, record: list[Step] | None = None) -> Any:
    """Drain the algorithm's generator into `record`, if given, and return its result."""
    generator = options.procedure.steps(graph, options, choices)
    with Progress("Running the algorithm's steps") as progress:
        while True:
            try:
                step = next(generator)
            except StopIteration as finished:
                return finished.value
            if record is not None:
                record.append(step)
            progress.advance()
