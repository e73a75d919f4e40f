"""The algorithms that can be traced. A new one is a module with a generator of steps, and an entry here."""

from collections.abc import Callable, Generator
from dataclasses import dataclass
from typing import Any, Literal

from ..core.graph import Graph
from . import cores, descent, filtering
from .choices import Choices, RunOptions
from .steps import Step

OptionName = Literal["seed", "start", "sample_size", "k", "alpha"]


@dataclass(frozen=True, kw_only=True)
class Procedure:
    """All that the library needs to know of one algorithm."""

    #: Its name in `hx.trace` and in saved explorations.
    key: str
    #: Yields the steps of a run, and returns its result.
    steps: Callable[[Graph, RunOptions, Choices], Generator[Step, None, Any]]
    #: The fields of `RunOptions` that it uses. It takes no notice of the others.
    options: tuple[OptionName, ...]
    #: The fewest vertices that a sample may have.
    least_sample: int
    #: Whether costs play a part.
    weighted: bool


_SAMPLED: tuple[OptionName, ...] = ("seed", "start", "sample_size")

CENTER = Procedure(key="center", steps=descent.center, options=_SAMPLED, least_sample=1, weighted=True)
MEDIAN = Procedure(key="median", steps=descent.median, options=_SAMPLED, least_sample=1, weighted=True)
RADIUS = Procedure(
    key="radius", steps=filtering.radius, options=(*_SAMPLED, "k", "alpha"), least_sample=0, weighted=False
)
ECCENTRICITIES = Procedure(
    key="eccentricities", steps=cores.eccentricities, options=(), least_sample=0, weighted=False
)

PROCEDURES: dict[str, Procedure] = {
    procedure.key: procedure for procedure in (CENTER, MEDIAN, RADIUS, ECCENTRICITIES)
}
