"""What the distance functions and the traces return."""

from dataclasses import dataclass, field, fields

from .costs import Cost
from .graph import Label

#: A repr lists no more vertices than this.
_MOST_LISTED = 20


@dataclass(frozen=True, kw_only=True, repr=False)
class Result:
    #: The number of searches: BFS runs, or Dijkstra's searches where lengths count.
    searches: int
    method: str
    #: The hypothesis that the answer leans on, or None if it holds on every connected graph.
    assumes: str | None = None

    def __repr__(self) -> str:
        """The answer first, then how it was found."""
        shown = sorted((each for each in fields(self) if each.repr), key=lambda each: bool(each.kw_only))
        parts = (f"{each.name}={_brief(getattr(self, each.name), each.name)}" for each in shown)
        return f"{type(self).__name__}({', '.join(parts)})"


def _brief(value: object, name: str) -> str:
    if name == "vertices" and isinstance(value, tuple) and len(value) > _MOST_LISTED:
        return f"({', '.join(map(repr, value[:_MOST_LISTED]))}, … {len(value):,} in all)"
    return repr(value)


@dataclass(frozen=True, repr=False)
class CenterResult(Result):
    vertex: Label
    value: Cost


@dataclass(frozen=True, repr=False)
class VerticesResult(Result):
    #: Every vertex that has the `value`, in vertex order.
    vertices: tuple[Label, ...]
    value: Cost


class MedianResult(VerticesResult):
    """All medians, and their total distance."""


@dataclass(frozen=True, repr=False)
class CoresResult(VerticesResult):
    """The last core, the number of rounds, and every eccentricity in edges."""

    eccentricities: dict[Label, int] = field(repr=False, hash=False)


@dataclass(frozen=True, repr=False)
class RadiusResult(Result):
    lower: Cost
    upper: Cost


@dataclass(frozen=True, repr=False)
class DiameterResult(Result):
    value: Cost
    #: Two vertices that are so far apart.
    ends: tuple[Label, Label]
