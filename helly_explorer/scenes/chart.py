"""The small chart over the scrubber."""

from fractions import Fraction
from typing import Any

from ..core.costs import Cost
from ..core.words import number
from ..paper import steps
from .run import Run

_MOST_POINTS = 400


def series(run: Run) -> list[Cost | None]:
    """After each step, the best value so far or the number of candidates left."""
    return run.once("series", lambda: _series(run))


def _series(run: Run) -> list[Cost | None]:
    values: list[Cost | None] = []
    value: Cost | None = None
    for step in run.trace:
        if isinstance(step, steps.At):
            value = step.value if value is None else min(value, step.value)
        elif isinstance(step, steps.InRound):
            value = step.left
        elif isinstance(step, steps.Probe):
            value = run.graph.n
        values.append(value)
    return values


def reading(run: Run, index: int) -> str:
    value = series(run)[index]
    name = "candidates" if run.options.algorithm == "radius" else run.noun
    return name if value is None else f"{name} {number(value)}"


def chart(run: Run) -> dict[str, Any]:
    """Corners (step, height from 0 to 1) of the staircase, and the steps that begin a phase."""
    values = series(run)
    corners = [
        (i, Fraction(v)) for i, v in enumerate(values) if v is not None and (not i or v != values[i - 1])
    ]
    if len(corners) > _MOST_POINTS:
        corners = [*corners[: -1 : len(corners) // _MOST_POINTS + 1], corners[-1]]
    heights = [height for _, height in corners] or [Fraction(0)]
    low = 0 if run.options.algorithm == "radius" else min(heights)
    spread = max(heights) - low or 1
    trace = run.trace
    phases = [i for i in range(1, len(trace)) if trace[i].phase != trace[i - 1].phase]
    return {
        "points": [(i, round(float((height - low) / spread), 3)) for i, height in corners],
        "phases": phases if len(phases) <= 60 else [],
    }
