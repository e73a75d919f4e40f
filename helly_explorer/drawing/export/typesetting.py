"""Sentences, legends and tables as shapes, with each vertex as a chip in its look on the canvas."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from ...core.words import count
from .. import style
from ..figure import swatch
from ..picture import Picture
from ..scene import Table
from ..shapes import Figure, Part, Shape, Text, text_width, vertex
from ..text import name_of, printable, spans

#: Words and vertices with no space between them, which stay on one line.
Word = list[str | int]
_TONES = {"good": style.GREEN, "bad": style.RED, "now": style.YELLOW}


def stacked(figures: Sequence[Figure], gap: float = 0) -> Figure:
    parts: list[Part] = []
    y = 0.0
    for figure in figures:
        if figure.parts:
            parts += figure.placed(0, y)
            y += figure.height + gap
    return Figure(max((figure.width for figure in figures), default=0), max(0, y - gap), parts)


class Typesetter:
    """Sets the texts that go with one picture."""

    def __init__(self, picture: Picture, leading: float = 1.6) -> None:
        self.picture, self._leading = picture, leading

    def _chip(self, v: int, size: float) -> Figure:
        """A short name is inside its vertex, and a long one follows it. The middle is at y = 0."""
        look, name = self.picture.look(v), name_of(self.picture.drawing.graph, v)
        look = replace(look, scale=1.0 if look.shape in ("circle", "square") else 1.15, bands=look.bands[:1])
        if len(name) <= (2 if name.isascii() else 1):
            radius = 0.7 * size
            half = radius * look.scale + (3.5 if look.bands else 1)
            letters = Text(
                (half, 0),
                name,
                min(0.85 * size, 1.45 * radius / text_width(name, 1) if name else 1),
                look.ink,
            )
            return Figure(
                2 * half, 0, [*vertex(replace(look, width=min(look.width, 1.6)), half, 0, radius), letters]
            )
        parts: list[Part] = [*vertex(look, 0.55 * size, 0, 0.38 * size)]
        parts.append(Text((1.2 * size, 0), name, size, centred=False, bold=True))
        return Figure(1.2 * size + text_width(name, size, bold=True), 0, parts)

    def _line(self, items: Word, size: float, colour: str, bold: bool) -> Figure:
        parts: list[Part] = []
        x, y = 0.0, size * self._leading / 2
        for is_text, run in groupby(items, key=lambda item: isinstance(item, str)):
            if is_text:
                text = "".join(map(str, run))
                indent = text_width(text[: len(text) - len(text.lstrip())], size, bold)
                if text.strip():
                    parts.append(Text((x + indent, y), text.strip(), size, colour, False, bold))
                x += text_width(text, size, bold)
            else:
                for chip in (self._chip(int(v), size) for v in run):
                    parts += chip.placed(x, y)
                    x += chip.width
        return Figure(x, 2 * y, parts)

    def paragraph(
        self, text: str, size: float, width: float, colour: str = "ink", bold: bool = False
    ) -> Figure:
        lines: list[Word] = [[]]
        used = 0.0
        for word in re.split(r"(?<!\d,) +| +(?!\d+\))", text):  # not inside "(2, 1)"
            items: Word = [printable(item) if isinstance(item, str) else item for item in spans(word)]
            needed = self._line([" ", *items], size, colour, bold).width
            if lines[-1] and used + needed > width + text_width(" ", size, bold) + 0.01:
                lines.append([])
                used = 0
            lines[-1] += [" ", *items] if lines[-1] else items
            used += needed
        return stacked([self._line(line, size, colour, bold) for line in lines])

    def legend(self, size: float, width: float) -> Figure:
        parts: list[Part] = []
        x = y = bottom = 0.0
        for key in self.picture.legend:
            symbol, used = swatch(key, 0, 0)
            used *= size / 12
            words = self.paragraph(key.text, size, width - used - 5)
            if x and x + used + 5 + words.width > width:
                x, y = 0, bottom + 3
            parts += Figure(used, 0, symbol).placed(x, y + size * self._leading / 2, size / 12)
            parts += words.placed(x + used + 5, y)
            x, bottom = x + used + words.width + 20, max(bottom, y + words.height)
        return Figure(width, bottom, parts)

    def table(self, table: Table, size: float, width: float, most_rows: int) -> Figure:
        """A long table is cut short, though it keeps the row that the step is about in view."""
        shown = table.size if table.size <= most_rows + 1 else most_rows
        rows = [table.row(i) for i in range(min(table.size, 20 * most_rows))]
        now = next((i for i, row in enumerate(rows) if row.tone == "now"), 0)
        first = max(0, now + 1 - shown)
        rows = rows[first : first + shown]
        texts = [table.head, *(row.cells for row in rows)]
        for share in 0.8, 0.6, 0.4, 0.28, 0.2, 0.14:  # cells wrap before the table shrinks
            natural, most = [0.0] * max(map(len, texts)), share * width
            for cells in texts:
                for i, cell in enumerate(cells):
                    natural[i] = max(
                        natural[i], self.paragraph(cell, size, most, bold=cells is table.head).width
                    )
            total, pad = sum(natural) + size * len(natural), 0.5 * size
            if total <= width:
                break
        parts: list[Part] = []
        y = 0.0
        for cells, tone, colour in [
            (table.head, "head", ""),
            *((row.cells, row.tone, row.colour) for row in rows),
        ]:
            head = tone == "head"
            figures = [self.paragraph(c, size, most, "muted" if head else "ink", head) for c in cells]
            height = max((figure.height for figure in figures), default=0) + 3
            if height == 3:
                continue
            if tone in _TONES:
                corners = [(0, y), (total, y), (total, y + height), (0, y + height)]
                parts.append(Shape(corners, fill=_TONES[tone], opacity=0.18))
            if colour:
                parts.append(Shape([(0.2 * size, y + 1.5 + size * self._leading / 2)], 0.26 * size, colour))
            for i, figure in enumerate(figures):
                parts += figure.placed(sum(natural[:i]) + pad * (2 * i + 1), y + 1.5)
            y += height
            parts.append(Shape([(0, y), (total, y)], line="line" if head else "plain", width=1))
        factor = min(1, width / total) if total else 1
        grid = Figure(total * factor, y * factor, Figure(total, y, parts).placed(0, 0, factor))
        rest = f"{count(table.size - shown, 'other row')} not shown" if table.size > shown else ""
        caption = self.paragraph(table.caption, size, width, bold=True)
        return stacked([caption, grid, self.paragraph(rest, size, width, "muted")], 2)
