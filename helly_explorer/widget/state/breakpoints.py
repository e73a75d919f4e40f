"""Breakpoints: on a line of pseudocode, on a vertex, or on a predicate over the step."""

from collections.abc import Callable
from dataclasses import dataclass

from ...core.errors import HellyExplorerError
from ...core.graph import Label
from ...paper import steps
from ...scenes.pseudocode import line_of
from ...scenes.run import Run


@dataclass(frozen=True)
class Breakpoint:
    """It holds at a step where all of its conditions do. A line belongs to one algorithm."""

    line: tuple[str, int] | None = None
    vertex: Label | None = None
    when: Callable[[steps.Step], object] | None = None

    def holds(self, run: Run, index: int) -> bool:
        step, algorithm = run.trace[index], run.options.algorithm
        if self.line is not None and self.line != (algorithm, line_of(algorithm, step)):
            return False
        if self.vertex is not None and not _involves(run, index, self.vertex):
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
        parts += [f"vertex {self.vertex}"] * (self.vertex is not None)
        return " at ".join(parts + ["a predicate"] * (self.when is not None))


def _involves(run: Run, index: int, label: Label) -> bool:
    """Whether the step is at the vertex, samples it, finds it tied or removes it from the candidates."""
    step, v = run.trace[index], run.graph.lookup.get(label)
    if v is None:
        return False
    if isinstance(step, steps.Filter) and step.removed and run.removal(run.span(index)[-1])[v] == index:
        return True
    named = (getattr(step, "vertex", None), *getattr(step, "vertices", ()), *getattr(step, "found", ()))
    return any(run.graph.lookup.get(other) == v for other in named)
