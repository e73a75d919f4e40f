"""Shapes as the pages of a PDF, drawn by matplotlib."""

import io
import warnings
from collections.abc import Iterable
from functools import cache
from typing import Any

import matplotlib
import numpy as np
from matplotlib import font_manager
from matplotlib.artist import Artist
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure as Sheet
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from .. import style
from ..shapes import Area, Figure, Shape, Text, dashes
from ..text import printable

_POINTS_PER_PIXEL = 0.75
_FONT = "DejaVu Sans"


@cache
def _family_with(letter: str) -> str | None:
    """An installed font that has the letter, ours if possible."""
    for entry in sorted(font_manager.fontManager.ttflist, key=lambda entry: entry.name != _FONT):
        if entry.style == "normal" and not entry.name.startswith("Last Resort"):
            try:
                font = font_manager.get_font(entry.fname)
            except (OSError, RuntimeError):  # removed since matplotlib listed it, or a bitmap font
                continue
            if font.get_char_index(ord(letter)):
                return entry.name
    return None


class _Painter(Artist):
    """One artist for a whole page: an artist for each of thousands of shapes would be slow."""

    def __init__(self, page: Figure, missing: set[str]) -> None:
        super().__init__()
        self._parts, self._missing = page.parts, missing
        self._to_page = Affine2D().translate(0, -page.height).scale(_POINTS_PER_PIXEL, -_POINTS_PER_PIXEL)

    def draw(self, renderer: Any) -> None:
        for part in self._parts:
            pen = renderer.new_gc()
            if isinstance(part, Text):
                self._write(renderer, pen, part)
            else:
                self._paint(renderer, pen, part)
            pen.restore()

    def _write(self, renderer: Any, pen: Any, text: Text) -> None:
        found = {letter: _family_with(letter) for letter in text.text if not letter.isascii()}
        self._missing.update(letter for letter, family in found.items() if family is None)
        font = font_manager.FontProperties(
            family=list(
                dict.fromkeys([f"{_FONT} Mono" if text.mono else _FONT, *filter(None, found.values())])
            ),
            style="oblique" if text.italic else "normal",
            weight="bold" if text.bold else "normal",
            size=text.size * _POINTS_PER_PIXEL,
        )
        x, y = self._to_page.transform((text.at[0], text.at[1] + 0.35 * text.size))
        if text.centred:
            x -= renderer.get_text_width_height_descent(text.text, font, False)[0] / 2
        pen.set_foreground(_colour(text.colour))
        renderer.draw_text(pen, x, y, text.text, font, 0)

    def _paint(self, renderer: Any, pen: Any, part: Shape | Area) -> None:
        if isinstance(part, Area):
            path, line = _rings(part), _colour(part.colour)
            fill = None if part.dashed else _colour(part.colour, style.REGION_OPACITY)
        else:
            path, line = _path(part), _colour(part.line or "paper", part.opacity)
            fill = _colour(part.fill, part.opacity) if part.fill else None
        width = part.width * _POINTS_PER_PIXEL
        pen.set_foreground(line)
        pen.set_linewidth(width)
        if part.dashed:
            pen.set_dashes(0, [length * width for length in dashes(part)])
        renderer.draw_path(pen, path, self._to_page, fill)


def _colour(name: str, opacity: float = 1) -> tuple[float, float, float, float]:
    return to_rgba(style.LIGHT.get(name, name), opacity)


def _path(shape: Shape) -> Path:
    if shape.radius:
        return Path.circle(shape.points[0], shape.radius)
    return Path([*shape.points, shape.points[0]], closed=True) if shape.fill else Path(shape.points)


def _rings(area: Area) -> Path:
    """matplotlib fills by winding number, so the ring of a hole must turn the other way."""
    paths = [Path([*ring, ring[0]], closed=True) for ring in area.rings]
    turned = []
    for path, ring in zip(paths, area.rings, strict=True):
        hole = sum(other.contains_point(ring[0]) for other in paths if other is not path) % 2 == 1
        x, y = np.transpose(ring)
        clockwise = np.dot(x, np.roll(y, -1)) > np.dot(y, np.roll(x, -1))
        turned.append(Path([ring[0], *ring[::-1]], closed=True) if clockwise == hole else path)
    return Path.make_compound_path(*turned)


def to_pdf(pages: Iterable[Figure], title: str) -> tuple[bytes, list[str]]:
    """The file, and a remark if some letters are in no installed font."""
    file, missing = io.BytesIO(), set[str]()
    metadata = {"Title": printable(title), "Creator": "Helly Explorer", "CreationDate": None}
    settings: Any = {"pdf.fonttype": 42, "pdf.use14corefonts": False, "savefig.bbox": "standard"}
    with matplotlib.rc_context(settings), warnings.catch_warnings(), PdfPages(file, metadata=metadata) as pdf:
        warnings.filterwarnings("ignore", "Glyph .* missing")
        for page in pages:
            sheet = Sheet((page.width * _POINTS_PER_PIXEL / 72, page.height * _POINTS_PER_PIXEL / 72))
            sheet.add_artist(_Painter(page, missing))
            pdf.savefig(sheet, facecolor="white")
    remark = f"no installed font has some of the labels' letters, such as {min(missing, default='')}"
    return file.getvalue(), [remark] if missing else []
