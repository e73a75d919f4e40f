"""Breakpoints: on a line of code, on a vertex, or on a predicate over the step."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ...core.errors import HellyExplorerError
from ...core.graph import Label
from ...drawing.text import printable
from ...scenes.playable import LineName, Playable


@dataclass(frozen=True)
class Breakpoint:
    """It holds at a step where all of its conditions do. A line belongs to one algorithm or file."""

    line: LineName | None = None
    vertex: Label | None = None
    when: Callable[[Any], object] | None = None

    def holds(self, run: Playable, index: int) -> bool:
        if self.line is not None and self.line != run.line_at(run.row_of(index)):
            return False
        if self.vertex is not None and not run.involves(index, run.graph.index(self.vertex)):
            return False
        step = run.trace[index]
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
