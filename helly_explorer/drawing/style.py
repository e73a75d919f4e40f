"""What vertices and edges can look like, on the canvas and in every export.

The colours are Okabe and Ito's, which colour-blind readers can tell apart.
A colour is "#rrggbb" or a key of `LIGHT`, which follows the theme.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

ORANGE, SKY, GREEN, YELLOW = "#e69f00", "#56b4e9", "#009e73", "#f0e442"
BLUE, RED, PINK, GREY = "#0072b2", "#d55e00", "#cc79a7", "#999999"

LIGHT = {
    "paper": "#ffffff",
    "ink": "#1c2430",
    "muted": "#5b6675",
    "plain": "#eef1f5",
    "line": "#8793a3",
    "edge": "#bcc5d0",
    "accent": BLUE,
}
DARK = {
    "paper": "#15181d",
    "ink": "#eef1f5",
    "muted": "#a3adbb",
    "plain": "#2e353f",
    "line": "#7d8898",
    "edge": "#566170",
    "accent": SKY,
}

#: Pixels from a vertex to its neighbour, and a plain vertex's radius, before zooming.
UNIT, RADIUS = 60.0, 15.0
#: The width of a band round a vertex, and of a region's outline.
BAND, OUTLINE = 4.0, 2.2
#: The opacity of a region's fill, and of a faint vertex or edge.
REGION_OPACITY, FAINT_OPACITY = 0.18, 0.25
#: A note's fill, border and ink, in both themes.
NOTE = ("#fff3bf", "#b08900", "#4a3b00")
#: The opacity of a tag's own colour in its fill, and of a faint tag.
TAG_OPACITY, FAINT_TAG_OPACITY = 0.28, 0.45
#: An arrowhead's length and half its width, on an edge that is not lit.
HEAD = (9.0, 4.0)


@dataclass(frozen=True)
class Look:
    """One vertex's appearance."""

    fill: str = "plain"
    shape: str = "circle"
    ring: str = "line"
    width: float = 1.2
    dashed: bool = False
    scale: float = 1.0
    #: Drawn larger in a large graph, so that it can still be found.
    key: bool = False
    #: Rings of colour from the vertex outwards, for its sets that could not be outlined.
    bands: tuple[str, ...] = ()
    #: The width of each.
    band: float = BAND
    #: Outside the spotlight. So are its edges.
    faint: bool = False

    @property
    def ink(self) -> str:
        """A colour for text on the fill."""
        if self.fill == "ink":
            return "paper"
        if not self.fill.startswith("#"):
            return "muted" if self.fill == "paper" else "ink"
        luminance = np.dot((np.array(_channels(self.fill)) / 255) ** 2.2, (0.2126, 0.7152, 0.0722))
        return "#10151c" if luminance > 0.195 else "#ffffff"


@dataclass(frozen=True)
class Stroke:
    """A highlighted edge's appearance."""

    colour: str
    width: float = 3.5
    arrow: bool = False
    dashed: bool = False


#: A role sets some of a look's fields. Roles stack: a later one overrides an earlier one.
Role = dict[str, Any]

ADDED: Role = {"dashed": True, "ring": PINK, "width": 3}


def _polygon(corners: int, turn: float = 0, inner: float = 1, reach: float = 1) -> list[tuple[float, float]]:
    points = []
    for i in range(corners):
        angle, far = 2 * math.pi * (i + turn) / corners, reach * (inner if i % 2 else 1)
        points.append((round(far * math.sin(angle), 3), round(-far * math.cos(angle), 3)))
    return points


#: Corners within the square [-1, 1]², y pointing down.
SHAPES = {
    "square": _polygon(4, 0.5, reach=1.3),
    "diamond": _polygon(4),
    "triangle": [(0, -1), (0.95, 0.62), (-0.95, 0.62)],
    "hexagon": _polygon(6, 0.5),
    "octagon": _polygon(8, 0.5, reach=1.05),
    "star": _polygon(10, inner=0.6),
}
#: Texts keep this many radii from the middle of a shape, and otherwise one.
EXTENTS = {"square": 1.22}


def _channels(colour: str) -> list[int]:
    return list(bytes.fromhex(colour[1:]))


def blend(stops: tuple[str, ...], at: float) -> str:
    """
    >>> blend(("#000000", "#ff0000", "#ffffff"), 0.75)
    '#ff8080'
    """
    places, table = np.linspace(0, 1, len(stops)), np.array([_channels(stop) for stop in stops])
    return "#" + bytes(round(np.interp(at, places, column)) for column in table.T).hex()


#: From near to far.
LEVELS = ("#62b0e3", "#cfe6f5", "#fdf3d0")
