"""A picture as plain shapes, which SVG and TikZ both draw. Lengths are pixels, y pointing down."""

import math
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from . import style
from .picture import Drawing, Key, Picture, printable
from .style import Look, Stroke

Point = tuple[float, float]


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
class Text:
    """One line, centred on its y."""

    at: Point
    text: str
    size: float
    colour: str = "ink"
    centred: bool = True
    bold: bool = False


Part = Shape | Text


@dataclass(frozen=True)
class Figure:
    #: Left, top, width and height.
    box: tuple[float, float, float, float]
    parts: list[Part]


def text_width(text: str, size: float) -> float:
    """An estimate that errs on the wide side."""
    return size * sum(1.0 if unicodedata.east_asian_width(c) in "WF" else 0.57 for c in text)


def vertex(look: Look, x: float, y: float, radius: float) -> Iterator[Shape]:
    r, thin = radius * look.scale, min(1.0, radius / style.RADIUS + 0.15)
    if look.halo:
        yield Shape([(x, y)], r * style.HALO, look.halo, opacity=style.HALO_OPACITY)
    for i, colour in enumerate(look.pie):
        angles = np.linspace(i, i + 1, 2 + 36 // len(look.pie)) * 2 * math.pi / len(look.pie)
        yield Shape([(x, y), *((x + r * math.sin(a), y - r * math.cos(a)) for a in angles)], fill=colour)
    fill = None if look.pie else look.fill
    if look.shape == "circle":
        yield Shape([(x, y)], r, fill, look.ring, look.width * thin, look.dashed)
    else:
        corners = [(x + r * dx, y + r * dy) for dx, dy in style.SHAPES[look.shape]]
        yield Shape(corners, 0, look.fill, look.ring, look.width * thin, look.dashed)
    if look.pie:
        yield Shape([(x, y)], r * 0.5, "paper")


def _stroke(stroke: Stroke, start: Point, end: Point, clearance: float = 0) -> Iterator[Shape]:
    a, b = complex(*start), complex(*end)
    if stroke.arrow and a != b:
        way = (b - a) / abs(b - a)
        tip = b - way * clearance
        b = tip - way * 2.6 * stroke.width
        head = [tip, b + way * 1.5j * stroke.width, b - way * 1.5j * stroke.width]
        yield Shape([(z.real, z.imag) for z in head], fill=stroke.colour)
    yield Shape([start, (b.real, b.imag)], line=stroke.colour, width=stroke.width, dashed=stroke.dashed)


def _radius(picture: Picture, v: int) -> float:
    return float(picture.drawing.radii[v]) * picture.looks[picture.look_of[v]].scale


def edges(drawing: Drawing) -> Iterator[Shape]:
    for a, b in drawing.points[drawing.edges].tolist():
        yield Shape([a, b], line="edge", width=1.5)


def links(picture: Picture) -> Iterator[Shape]:
    points = picture.drawing.points
    for u, v, stroke in picture.links:
        yield from _stroke(stroke, tuple(points[u]), tuple(points[v]), _radius(picture, v) + 2)


def name(drawing: Drawing, v: int, inside: bool, ink: str) -> Text:
    x, y = drawing.points[v]
    if inside:
        return Text((x, y), drawing.names[v], 13, ink)
    return Text((x, y + drawing.radii[v] * 1.3 + 9), drawing.names[v], 12)


def _pill(text: str, left: float, y: float) -> Iterator[Part]:
    half, width = 7.5, max(0, text_width(text, 12.5) - 7)
    turns = [(math.sin(a) * half, math.cos(a) * half) for a in np.linspace(0, math.pi, 7)]
    outline = [(left + half + width + dx, y - dy) for dx, dy in turns]
    yield Shape(outline + [(left + half - dx, y + dy) for dx, dy in turns], fill="ink")
    yield Text((left + half + width / 2, y), text, 11, "paper", bold=True)


def notes(picture: Picture) -> Iterator[Part]:
    for v, text in picture.notes.items():
        (x, y), r = picture.drawing.points[v], _radius(picture, v)
        yield from _pill(text, x + 0.45 * r, y - 0.75 * r - 4)


def swatch(key: Key, left: float, y: float) -> tuple[list[Part], float]:
    """The symbol of a legend's entry, and its width."""
    if key.stroke:
        return list(_stroke(key.stroke, (left, y), (left + 22, y))), 22
    if key.note:
        return list(_pill(key.note, left, y)), max(15, text_width(key.note, 12.5) + 8)
    parts: list[Part] = []
    for i, look in enumerate(key.looks):
        parts += vertex(look, left + 9 + 11 * i, y, 6 if look.halo else 6.5 / max(1, look.scale / 1.35))
    return parts, 7 + 11 * len(key.looks)


def bounds(drawing: Drawing) -> tuple[float, float, float, float]:
    """Left, top, width and height, with room for names and notes."""
    if not len(drawing.vertices):
        return 0, 0, 1, 1
    margin = 30.0 * drawing.emphasis + float(drawing.radii.max())
    halves = np.array([max(margin, text_width(name, 12) / 2 + 6) for name in drawing.names])
    x, y = drawing.points.T
    left, top = (x - halves).min(), y.min() - margin
    return left, top, (x + halves).max() - left, y.max() + margin - top


def _wrap(text: str, size: float, width: float) -> list[str]:
    lines = [""]
    for word in re.split(r"(?<!\d,) +| +(?!\d+\))", text):  # not inside "(2, 1)"
        if lines[-1] and text_width(f"{lines[-1]} {word}", size) > width:
            lines.append("")
        lines[-1] = f"{lines[-1]} {word}".lstrip()
    return lines


def _scaled(part: Part, factor: float, dx: float, dy: float) -> Part:
    if isinstance(part, Text):
        at = (part.at[0] * factor + dx, part.at[1] * factor + dy)
        return Text(at, part.text, part.size * factor, part.colour, part.centred, part.bold)
    points = [(x * factor + dx, y * factor + dy) for x, y in part.points]
    width = max(0.3, part.width * factor) if part.width else 0
    return Shape(points, part.radius * factor, part.fill, part.line, width, part.dashed, part.opacity)


def figure(picture: Picture, title: str = "", paragraphs: Sequence[str] = ()) -> Figure:
    """The title and paragraphs, the graph, and the legend, on a page 720 wide."""
    page, margin, drawing = 720.0, 16.0, picture.drawing
    parts: list[Part] = []
    y = margin / 2
    for text, size, bold in [(title, 17, True), *((text, 13, False) for text in paragraphs)]:
        for line in _wrap(printable(text), size, page - 2 * margin) if text else []:
            parts.append(Text((margin, y + size), line, size, centred=False, bold=bold))
            y += size * 1.5

    left, top, width, height = bounds(drawing)
    factor = min(1.3, page / width, 520 / height)
    body: list[Part] = [*edges(drawing), *links(picture)]
    for (x0, y0), r, i in zip(drawing.points.tolist(), drawing.radii, picture.look_of, strict=True):
        body += vertex(picture.looks[i], x0, y0, r)
    if factor > 0.25:  # smaller text could not be read
        for v, inside in enumerate(drawing.labels_inside):
            body.append(name(drawing, v, inside, picture.looks[picture.look_of[v]].ink))
        body += notes(picture)
    dx = (page - width * factor) / 2 - left * factor
    parts += (_scaled(part, factor, dx, y - top * factor) for part in body)
    y += height * factor + 10

    x = margin
    for key in picture.legend:
        if key.note and factor <= 0.25:
            continue
        text = printable(key.text)
        needed = swatch(key, 0, 0)[1] + 5 + text_width(text, 12)
        if x > margin and x + needed > page - margin:
            x, y = margin, y + 22
        symbol, used = swatch(key, x, y)
        parts += [*symbol, Text((x + used + 5, y), text, 12, centred=False)]
        x += needed + 12
    return Figure((0, 0, page, y + 20), parts)
