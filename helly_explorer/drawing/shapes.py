"""The plain shapes that SVG, TikZ and PDF all draw. Lengths are pixels, y pointing down."""

import math
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import style
from .style import Look, Stroke

Point = tuple[float, float]
#: Left, top, width and height.
Box = tuple[float, float, float, float]

#: The widths of the printable ASCII characters in DejaVu Sans, the widest font that we set.
_WIDTHS = """
    32 40 46 84 64 95 78 27 39 39 50 84 32 36 32 34 64 64 64 64 64 64 64 64 64 64 34 34 84 84 84 53
    100 68 69 70 77 63 58 77 75 29 29 66 56 86 75 79 60 79 69 63 61 73 68 99 69 61 69 39 34 39 84 50
    50 61 63 55 63 62 35 63 63 28 28 58 28 97 63 61 63 63 41 52 39 63 59 82 59 59 52 64 34 64 84
"""
#: The width of every character in DejaVu Sans Mono.
MONO_WIDTH = 0.603
_ASCII_WIDTHS = {chr(code): int(width) / 100 for code, width in enumerate(_WIDTHS.split(), ord(" "))}


@dataclass(frozen=True)
class Shape:
    """A disc if it has a radius, else a polygon if it has a fill, else a line."""

    points: Sequence[Point]
    radius: float = 0
    fill: str | None = None
    line: str | None = None
    width: float = 0
    dashed: bool = False
    opacity: float = 1


@dataclass(frozen=True)
class Area:
    """A region: closed rings, lightly filled by the even-odd rule unless dashed."""

    rings: Sequence[Sequence[Point]]
    colour: str
    dashed: bool = False
    width: float = style.OUTLINE


@dataclass(frozen=True)
class Text:
    """One line, centred on its y."""

    at: Point
    text: str
    size: float
    colour: str = "ink"
    centred: bool = True
    bold: bool = False
    italic: bool = False
    #: In a font of fixed width. Only a PDF has one.
    mono: bool = False


Part = Shape | Area | Text


@dataclass(frozen=True)
class Figure:
    """Parts in a box whose top left corner is the origin."""

    width: float
    height: float
    parts: list[Part]

    def placed(self, x: float, y: float, factor: float = 1) -> list[Part]:
        return [moved(part, x, y, factor) for part in self.parts]


def moved(part: Part, dx: float, dy: float, factor: float = 1) -> Part:
    """The part scaled about the origin, and then shifted."""

    def there(points: Sequence[Point]) -> list[Point]:
        return [(x * factor + dx, y * factor + dy) for x, y in points]

    if isinstance(part, Text):
        return replace(part, at=there([part.at])[0], size=part.size * factor)
    if isinstance(part, Area):
        return replace(part, rings=[there(ring) for ring in part.rings], width=max(1, part.width * factor))
    width = max(0.3, part.width * factor) if part.width else 0
    return Shape(
        there(part.points), part.radius * factor, part.fill, part.line, width, part.dashed, part.opacity
    )


def dashes(part: Shape | Area) -> Point:
    """The lengths of a dash and a gap, in widths of the line."""
    return (3, 2) if isinstance(part, Area) else (1.6, 1)


@cache
def _letter_width(letter: str) -> float:
    if unicodedata.combining(letter):
        return 0
    if unicodedata.east_asian_width(letter) in "WF" or letter in "…—":
        return 1
    return _ASCII_WIDTHS.get(unicodedata.normalize("NFD", letter)[0], 0.7 if letter.islower() else 0.84)


def text_width(text: str, size: float, bold: bool = False) -> float:
    """Exact for plain ASCII, and otherwise an estimate."""
    return size * (1.14 if bold else 1) * sum(map(_letter_width, text))


def rounded(box: Box, corner: float) -> list[Point]:
    """The outline of a box with round corners."""
    left, top, width, height = box
    points = []
    for quarter, (right, low) in enumerate([(1, 1), (0, 1), (0, 0), (1, 0)]):
        x, y = left + corner + right * (width - 2 * corner), top + corner + low * (height - 2 * corner)
        angles = [(quarter + i / 4) * math.pi / 2 for i in range(5)]
        points += [(x + corner * math.cos(angle), y + corner * math.sin(angle)) for angle in angles]
    return points


def vertex(look: Look, x: float, y: float, radius: float) -> Iterator[Shape]:
    r, thin = radius * look.scale, min(1.0, radius / style.RADIUS + 0.15)
    opacity = style.FAINT_OPACITY if look.faint else 1
    for i, colour in reversed(list(enumerate(look.bands, 1))):
        yield Shape([(x, y)], r + i * look.band * thin, colour, opacity=opacity)
    if look.shape == "circle":
        yield Shape([(x, y)], r, look.fill, look.ring, look.width * thin, look.dashed, opacity)
    else:
        corners = [(x + r * dx, y + r * dy) for dx, dy in style.SHAPES[look.shape]]
        yield Shape(corners, 0, look.fill, look.ring, look.width * thin, look.dashed, opacity)


def on_arcs(start: Any, end: Any, bend: Any, t: Any) -> NDArray[np.complex128]:
    """Points on quadratic Bézier curves, whose control point is `bend` from the middle, along (−dy, dx).

    Points are complex numbers here, and `t` runs from 0 to 1.
    """
    way = end - start
    return np.asarray(start + way * (t + 2j * t * (1 - t) * bend / np.maximum(np.abs(way), 1e-9)))


def arc(start: Point, end: Point, bend: float) -> list[Point]:
    """One such curve as a line."""
    if not bend:
        return [start, end]
    return [
        (z.real, z.imag)
        for z in on_arcs(complex(*start), complex(*end), bend, np.linspace(0, 1, 15)).tolist()
    ]


def arrowhead(path: Sequence[Point], clearance: float, length: float, half: float) -> list[Point]:
    """The tip and the two other corners of a head that stops `clearance` short of the path's end."""
    end = complex(*path[-1])
    before = [point for point in path if abs(complex(*point) - end) > clearance + length] or [path[0]]
    way = (end - complex(*before[-1])) / (abs(end - complex(*before[-1])) or 1)
    tip = end - way * clearance
    return [
        (z.real, z.imag) for z in (tip, tip + way * (half * 1j - length), tip - way * (half * 1j + length))
    ]


def stroked(stroke: Stroke, path: Sequence[Point], clearance: float = 0) -> Iterator[Shape]:
    """A highlighted edge. An arrow stops `clearance` short of the path's end."""
    end, length = complex(*path[-1]), 2.6 * stroke.width
    if stroke.arrow and path[0] != path[-1]:
        head = arrowhead(path, clearance, length, 1.5 * stroke.width)
        yield Shape(head, fill=stroke.colour)
        before = [point for point in path if abs(complex(*point) - end) > clearance + length] or [path[0]]
        path = [*before, ((head[1][0] + head[2][0]) / 2, (head[1][1] + head[2][1]) / 2)]
    yield Shape(path, line=stroke.colour, width=stroke.width, dashed=stroke.dashed)
