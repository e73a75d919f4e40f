"""A scene as a slide: the graph on the left, and on the right the words, as large as they can be."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from .. import style
from ..figure import graph_figure
from ..picture import Picture
from ..scene import Scene
from ..shapes import MONO_WIDTH, Figure, Part, Shape, Text
from ..text import printable, shortened
from .pages import narration, tables
from .typesetting import Typesetter, stacked

_WIDTH, _HEIGHT, _MARGIN = 1280.0, 720.0, 28.0
#: The width of the words, beside pseudocode and beside a user's source.
_SIDE, _WIDE_SIDE = 450.0, 520.0
#: What is tried until the words fit: the narration's size, a table's most rows, and the least lines of code.
_TRIES = (
    *((size, 24, 12) for size in (26, 24)),
    *((size, 24, 5) for size in (24, 22, 20)),
    *((19, rows, 3) for rows in (24, 12, 8, 5)),
    *((size, 3, 1) for size in (18, 17, 16)),
)
_MOST_LINES, _GAP = 25, 14.0


@dataclass(frozen=True)
class Code:
    """The lines that `Scene.line` counts. A line of pseudocode may have several rows."""

    lines: Sequence[str]
    #: The numbers of a user's source lines, which are set in a fixed width. Pseudocode has none.
    numbers: Sequence[int | None] | None = None


@dataclass(frozen=True)
class Slide:
    scene: Scene
    picture: Picture
    footer: str = ""
    code: Code | None = None


def _nearest_first(count: int, lit: int) -> list[int]:
    around = range(max(0, lit - _MOST_LINES), min(count, lit + _MOST_LINES))
    return sorted(around, key=lambda i: abs(i - lit))[:_MOST_LINES]


def _source_rows(text: str, size: float, width: float, lit: bool) -> Figure:
    """A long line is cut short, unless it is the lit one, which gets three rows."""
    text = text.expandtabs(4)
    letter, indent = MONO_WIDTH * size, min(12, (len(text) - len(text.lstrip())) // 2)
    most = int(width / letter) - indent
    text = shortened(printable(text.strip()), most * (3 if lit else 1))
    rows = [text[at : at + most] for at in range(0, len(text), most)] or [""]
    parts: list[Part] = [
        Text(
            (indent * letter, (i + 0.5) * 1.4 * size), row, size, "ink" if lit else "muted", False, mono=True
        )
        for i, row in enumerate(rows)
    ]
    return Figure(width, len(rows) * 1.4 * size, parts)


def _pseudocode_rows(setter: Typesetter, text: str, size: float, width: float, lit: bool) -> Iterator[Figure]:
    for row in text.split("\n"):
        indent = 0.5 * size * (len(row) - len(row.lstrip()))
        words = setter.paragraph(row.strip(), size, width - indent, "ink" if lit else "muted")
        yield Figure(width, words.height, words.placed(indent, 0))


def _code_lines(setter: Typesetter, code: Code, line: int, size: float, width: float) -> dict[int, Figure]:
    """The lines round the lit one, nearest first, each with its number."""
    shown = _nearest_first(len(code.lines), line - 1)
    numbers = {i: str((code.numbers[i] or "") if code.numbers else i + 1) for i in shown}
    gutter, lines = size * (1.1 + 0.64 * max(map(len, numbers.values()))), {}
    for i in shown:
        lit = i == line - 1
        if code.numbers:
            rows = _source_rows(code.lines[i], size, width - gutter, lit)
        else:
            rows = stacked(list(_pseudocode_rows(setter, code.lines[i], size, width - gutter, lit)))
        parts: list[Part] = [Text((0.4 * size, 0.7 * size), numbers[i], size, "muted", False)]
        if lit:
            corners = [(0.0, 0.0), (width, 0.0), (width, rows.height), (0.0, rows.height)]
            parts.insert(0, Shape(corners, fill=style.BLUE, opacity=0.16))
        lines[i] = Figure(width, rows.height, parts + rows.placed(gutter, 0))
    return lines


def _words(slide: Slide, width: float, room: float) -> list[Part]:
    """The narration and the tables at the top, and at the foot as much of the code as there is room for."""
    scene, setter = slide.scene, Typesetter(slide.picture, leading=1.48)
    code = slide.code if slide.code and 0 < scene.line <= len(slide.code.lines) else None
    for size, rows, least in _TRIES:
        small = max(15, 0.74 * size)
        words = narration(scene, setter, size, width)
        if words.height > room and size > _TRIES[-1][0]:
            continue
        words = stacked([words, tables(scene, setter, small, width, rows)], _GAP)
        lines = (
            _code_lines(setter, code, scene.line, min(small, 16 if code.numbers else 18), width)
            if code
            else {}
        )
        needed = sum(line.height for line in list(lines.values())[:least]) + _GAP * bool(lines)
        if words.height + needed <= room and words.width <= 1.02 * width:
            break
    factor = min(1, (room - needed) / max(1, words.height), width / max(1, words.width))
    spare, kept = room - factor * words.height - _GAP + 1e-6, []
    for i, line in lines.items():
        if (spare := spare - line.height) < 0:
            break
        kept.append(i)
    listing = stacked([lines[i] for i in sorted(kept)])
    top = room - listing.height
    rule: list[Part] = [Shape([(0, top - 5), (width, top - 5)], line="edge", width=1)] if kept else []
    return words.placed(0, 0, factor) + rule + listing.placed(0, top)


def _graph(picture: Picture, width: float, height: float) -> list[Part]:
    """The graph over its legend, which has three lines of its own, so that the graph stays put."""
    legend = Typesetter(picture, leading=1.48).legend(17, width)
    room = max(height / 2, height - max(legend.height, 78) - 4)
    graph = graph_figure(picture, width, room)
    return graph.placed(0, (room - graph.height) / 2) + legend.placed(0, height - legend.height)


def lay_out(slide: Slide, bare: bool = False) -> Figure:
    """A `bare` slide has only the graph and its legend."""
    setter, inner = Typesetter(slide.picture, leading=1.48), _WIDTH - 2 * _MARGIN
    if bare:
        graph = Figure(inner, _HEIGHT, _graph(slide.picture, inner, _HEIGHT - 2 * _MARGIN))
        return Figure(_WIDTH, _HEIGHT, graph.placed(_MARGIN, _MARGIN))
    title = setter.paragraph(slide.scene.title, 32, 10 * inner, bold=True)
    side = _WIDE_SIDE if slide.code and slide.code.numbers else _SIDE
    top, left = 74.0, inner - side - _MARGIN / 2
    room = _HEIGHT - top - 36
    parts = title.placed(_MARGIN, 16, min(1, inner / max(1, title.width)))
    parts += Figure(left, room, _graph(slide.picture, left, room)).placed(_MARGIN - 8, top)
    parts += Figure(side, room, _words(slide, side, room)).placed(_WIDTH - _MARGIN - side, top)
    parts += setter.paragraph(slide.footer, 15, inner, "muted").placed(_MARGIN, _HEIGHT - 30)
    return Figure(_WIDTH, _HEIGHT, parts)
