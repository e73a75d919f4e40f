"""Shapes as a PNG, drawn by resvg from their SVG."""

import io
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import numpy as np

from ..shapes import Figure, Text
from ..svg import to_svg

#: No font has this letter, since Unicode promises never to assign it.
_NO_LETTER = "\ufdd0"
_CELL = 40


def to_png(figure: Figure, zoom: int) -> tuple[bytes, list[str]]:
    """The file, and a remark if some letters are in no installed font.

    Text is set in matplotlib's copy of DejaVu Sans, which has our symbols, or else in a system font.
    """
    texts = (part.text for part in figure.parts if isinstance(part, Text))
    letters = sorted({letter for text in texts for letter in text if not letter.isascii()})
    beyond_ours = _boxed(letters, system_fonts=False)  # finding the system's fonts is slow
    missing = _boxed(beyond_ours, system_fonts=True)
    remark = f"no installed font has some of the labels' letters, such as {min(missing, default='')}"
    return _render(figure, zoom, bool(beyond_ours)), [remark] if missing else []


def _boxed(letters: list[str], system_fonts: bool) -> list[str]:
    """The letters that resvg draws as a box. It does not report them, so each is drawn and compared."""
    if not letters:
        return []
    from PIL import Image

    column = [
        Text((_CELL / 2, _CELL * (i + 0.5)), c, _CELL / 2) for i, c in enumerate([_NO_LETTER, *letters])
    ]
    sheet = _render(Figure(_CELL, _CELL * len(column), list(column)), 1, system_fonts)
    box, *cells = np.asarray(Image.open(io.BytesIO(sheet)).convert("L"), int).reshape(len(column), -1)
    return [letter for letter, cell in zip(letters, cells, strict=True) if abs(cell - box).max() < 32]


@cache
def _our_fonts() -> list[str]:
    spec = find_spec("matplotlib")
    folder = Path(spec.origin if spec and spec.origin else ".").parent / "mpl-data" / "fonts" / "ttf"
    paths = [folder / f"DejaVuSans{face}.ttf" for face in ("", "-Bold", "-Oblique")]
    return [str(path) for path in paths if path.exists()]


def _render(figure: Figure, zoom: int, system_fonts: bool) -> bytes:
    import resvg_py

    svg, fonts = to_svg(figure, "'DejaVu Sans', sans-serif"), _our_fonts()
    only_ours = bool(fonts) and not system_fonts
    return bytes(
        resvg_py.svg_to_bytes(svg_string=svg, zoom=zoom, font_files=fonts, skip_system_fonts=only_ours)
    )
