"""The texts on a picture, and the boxes that they take. The page and the exports both obey these."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import cos, radians, sin
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..camera import Drawing
from ..shapes import Point, text_width
from ..style import EXTENTS, Look

#: In a large drawing, a short name is written inside its vertex from this zoom on, and beside it before.
INSIDE_ZOOM = 0.55
#: The zoom of text that never shows.
NEVER = 99.0
#: For each kind of text: the font's size, the box's height, and the box's width beyond the text.
BOXES = {
    "name": (12, 14, 4),
    "cost": (11, 13, 4),
    "note": (11, 15, 6),
    "region": (12, 17, 10),
    "edge": (11, 12, 3),
}
#: The ways in which a box can lie beside a vertex, y pointing down. The first two numbers lead from the
#: vertex to the box's anchor, in units of the reach. The last two lead on to its middle, in half boxes.
#: First come below, above, right, left and the corners from the top right. The last is on the spot.
SIDES: tuple[tuple[float, float, float, float], ...] = (
    *((x, y, x, y) for x, y in ((0.0, 1.0), (0.0, -1.0), (1.0, 0.0), (-1.0, 0.0))),
    *(
        (round(x * cos(radians(angle)), 3), round(y * sin(radians(angle)), 3), x, y)
        for angle in (45, 18, 72)
        for x, y in ((1.0, -1.0), (-1.0, -1.0), (1.0, 1.0), (-1.0, 1.0))
    ),
    *((0.0, y, x, y) for y in (1.0, -1.0) for x in (0.55, -0.55)),
    (0.0, 0.0, 0.0, 0.0),
)
CENTRED = len(SIDES) - 1


@dataclass(frozen=True)
class Places:
    """Where the name, or the cost, of each vertex of a drawing goes."""

    sides: list[int]
    #: The least zoom at which it shows.
    zooms: list[float]
    #: The length of the line that leads to it from the vertex, or 0. If none has a line, this may be empty.
    leaders: list[float]


class LabelCell(NamedTuple):
    """One of the values in a note. Without a colour it has that of `style.NOTE`."""

    text: str
    colour: str = ""
    faint: bool = False


class Tag(NamedTuple):
    """A text beside a vertex or on an edge. A region's label is beside one of its members."""

    vertex: int
    #: One of `BOXES`.
    kind: str
    #: They stand in a row. A note may have several, and a name may be followed by a cost.
    cells: tuple[LabelCell, ...]
    #: How far from the vertex's middle the box begins, before zooming.
    reach: float = 0
    #: The other end of an edge, and how far along that edge the text is, from 0 to 1.
    other: int = -1
    along: float = 0
    side: int = 0
    zoom: float = 0
    leader: float = 0

    @property
    def text(self) -> str:
        return " ".join(cell.text for cell in self.cells)

    @property
    def size(self) -> Point:
        return sum(box_size(self.kind, cell.text)[0] for cell in self.cells), BOXES[self.kind][1]


class Lettering(NamedTuple):
    """The places of all the texts on a picture."""

    names: Places
    costs: Places
    tags: list[Tag]
    #: Below this zoom, texts shrink with the drawing. With 0 they never do, and some are left out instead.
    full_size_zoom: float = 0
    #: The factor by which the vertices must shrink to leave room for the texts.
    shrink: float = 1


def reaches(
    drawing: Drawing, looks: list[Look], look_of: NDArray[Any] | list[int], shrink: float = 1
) -> NDArray[Any]:
    """How far each vertex extends from its middle."""
    sizes = [(k.scale * EXTENTS.get(k.shape, 1), max(k.width / 2, k.band * len(k.bands))) for k in looks]
    scales, rims = np.array(sizes).reshape(-1, 2).T
    return shrink * drawing.radii * scales[look_of] + rims[look_of]


def own_texts(drawing: Drawing, inside: Sequence[bool]) -> list[Tag]:
    """The names that are not `inside`, and the costs. In a small drawing a cost follows its name."""
    costs = [(LabelCell(cost),) for cost in drawing.costs if not drawing.costs_inside]
    texts = []
    for v, name in enumerate(drawing.names):
        joined = costs and drawing.sizing and not inside[v]
        if not inside[v]:
            texts.append(Tag(v, "name", (LabelCell(name), *(costs[v] if joined else ()))))
        if costs and not joined:
            texts.append(Tag(v, "cost", costs[v]))
    return texts


@lru_cache(4096)
def box_size(kind: str, text: str) -> Point:
    size, height, spare = BOXES[kind]
    return text_width(text, size, bold=kind == "region") + spare, height


def middle(at: Point, side: int, reach: float, size: Point) -> Point:
    """The middle of a box of `size` beside the point `at`."""
    out_x, out_y, dx, dy = SIDES[side]
    return at[0] + out_x * reach + dx * size[0] / 2, at[1] + out_y * reach + dy * size[1] / 2
