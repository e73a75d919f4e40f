"""What `center`, `median` and `radius` return."""

from dataclasses import dataclass

from .costs import Cost
from .graph import Label


@dataclass(frozen=True, kw_only=True)
class Result:
    #: The number of BFS runs.
    searches: int
    method: str
    #: The hypothesis that the answer leans on, or None if it holds on every connected graph.
    assumes: str | None = None


@dataclass(frozen=True)
class CenterResult(Result):
    vertex: Label
    value: Cost


@dataclass(frozen=True)
class MedianResult(Result):
    #: All medians, in vertex order.
    vertices: tuple[Label, ...]
    value: Cost


@dataclass(frozen=True)
class RadiusResult(Result):
    lower: int
    upper: int
