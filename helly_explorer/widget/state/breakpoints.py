"""Breakpoints: on a line of pseudocode, on a vertex, or on a predicate over the step."""

from collections.abc import Callable
from dataclasses import dataclass

from ...core.errors import HellyExplorerError
from ...core.graph import Label
from ...drawing.text import printable
from ...paper import steps
from ...scenes.run import Run


@dataclass(frozen=True)
class Breakpoint:
    """It holds at a step where all of its conditions do. A line belongs to one algorithm."""

    line: tuple[str, int] | None = None
    vertex: Label | None = None
    when: Callable[[steps.Step], object] | None = None

    def holds(self, run: Run, index: int) -> bool:
        step, algorithm = run.trace[index], run.options.algorithm
        if self.line is not None and self.line != (algorithm, run.algorithm.line_of(step)):
            return False
        if self.vertex is not None and not run.involves(index, run.graph.index(self.vertex)):
            return False
        try:
            return self.when is None or bool(self.when(step))
        except Exception as error:
            raise HellyExplorerError(
                f"A breakpoint's predicate failed at step {index + 1:,} (kind {step.kind!r}): "
                f"{type(error).__name__}: {error}"
            ) from error

    def __str__(self) -> str:
        parts = [f"line {self.line[1]}"] if self.line else []
        if self.vertex is not None:
            parts.append(f"vertex {printable(str(self.vertex))}")
        return " at ".join(parts if self.when is None else [*parts, "a predicate"])
