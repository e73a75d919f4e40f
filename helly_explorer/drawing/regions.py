"""Sets of vertices as outlines that hold their members and no other vertex."""

from dataclasses import dataclass

from ..core.graph import Points


@dataclass(frozen=True, eq=False)
class Outline:
    #: Closed polygons, filled by the even-odd rule.
    rings: list[Points]
    colour: str
    #: A dashed outline is not filled.
    dashed: bool = False
