"""Running the paper's algorithms. The plain calls and the trace both come through here."""

from collections.abc import Generator
from typing import Any, TypeVar

from ..core.graph import Graph
from ..core.progress import Progress
from .choices import Choices, RunOptions
from .steps import Step

Answer = TypeVar("Answer")


def run(graph: Graph, options: RunOptions, choices: Choices, record: list[Step] | None = None) -> Any:
    """Drain the algorithm's generator into `record`, if given, and return its result."""
    return drain(options.procedure.steps(graph, options, choices), record)


def drain(generator: Generator[Step, None, Answer], record: list[Step] | None = None) -> Answer:
    with Progress("Running the algorithm's steps") as progress:
        while True:
            try:
                step = next(generator)
            except StopIteration as finished:
                return finished.value
            if record is not None:
                record.append(step)
            progress.advance()
