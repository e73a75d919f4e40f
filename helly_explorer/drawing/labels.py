"""Where text goes beside vertices, and from which zoom on it shows, so that none overprints."""

from dataclasses import dataclass
from typing import Literal

#: From a vertex to its text, y pointing down: below, above, right, left, and the corners from the top right.
SIDES = ((0, 1), (0, -1), (1, 0), (-1, 0), (1, -1), (-1, -1), (1, 1), (-1, 1))
#: From this zoom on, a short name is written inside its vertex and not beside it.
INSIDE_ZOOM = 0.55
#: The zoom of text that never shows.
NEVER = 99.0
#: For each kind of text: the font's size, the box's height, and the box's width beyond the text.
BOXES = {"name": (12, 14, 4), "cost": (11, 13, 4), "note": (11, 16, 8), "region": (12, 17, 10)}


@dataclass(frozen=True)
class Places:
    """For each vertex of a drawing: the side that its text is on, and the least zoom at which it shows."""

    sides: list[int]
    zooms: list[float]


@dataclass(frozen=True)
class Tag:
    """A note on a vertex, or a region's label beside one of its members."""

    vertex: int
    text: str
    kind: Literal["note", "region"]
    side: int
    #: How far from the vertex's middle the box begins, before zooming.
    reach: float
    zoom: float
    colour: str = "ink"
