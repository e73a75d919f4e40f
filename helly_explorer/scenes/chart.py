"""The small chart over the scrubber."""

from fractions import Fraction
from typing import Any

from ..core.words import number
from .playable import Playable

_MOST_POINTS = 400


def reading(run: Playable, index: int) -> str:
    name, values = run.once("series", run.series)
    value = values[index]
    return "" if value is None else f"{name}: {number(value)}"


def chart(run: Playable) -> dict[str, Any]:
    """Corners (step, height from 0 to 1) of the staircase, and the steps that begin a phase."""
    values = run.once("series", run.series)[1]
    corners = [
        (i, Fraction(v)) for i, v in enumerate(values) if v is not None and (not i or v != values[i - 1])
    ]
    if len(corners) > _MOST_POINTS:
        corners = [*corners[: -1 : len(corners) // _MOST_POINTS + 1], corners[-1]]
    heights = [height for _, height in corners] or [Fraction(0)]
    low = min(heights)
    spread = max(heights) - low or 1
    trace = run.trace
    phases = [i for i in range(1, len(trace)) if trace[i].phase != trace[i - 1].phase]
    return {
        "points": [(i, round(float((height - low) / spread), 3)) for i, height in corners],
        "phases": phases if len(phases) <= 60 else [],
    }
