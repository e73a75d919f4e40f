"""Shapes as SVG, and SVG as PNG."""

import re
from collections.abc import Iterable, Mapping
from html import escape
from importlib.util import find_spec
from pathlib import Path

from . import style
from .figure import Figure, Part, Text

FONTS = "Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans', sans-serif"
#: Colours that follow the page's theme.
THEMED = {name: f"var(--hx-{name})" for name in style.LIGHT}
_BEYOND_DEJAVU = re.compile("[^\x00-\u04ff\u2000-\u230b✓]")


def elements(parts: Iterable[Part], theme: Mapping[str, str]) -> str:
    return "".join(_element(part, theme) for part in parts)


def _element(part: Part, theme: Mapping[str, str]) -> str:
    def paint(colour: str | None) -> str:
        return "none" if colour is None else theme.get(colour, colour)

    if isinstance(part, Text):
        x, y = part.at
        extra = ' text-anchor="middle"' * part.centred + ' font-weight="bold"' * part.bold
        return (
            f'<text x="{x:.1f}" y="{y + 0.35 * part.size:.1f}" font-size="{part.size:.1f}" '
            f'fill="{paint(part.colour)}"{extra}>{escape(part.text)}</text>'
        )
    look = f'fill="{paint(part.fill)}"'
    if part.line:
        look += f' stroke="{paint(part.line)}" stroke-width="{part.width:.2g}"'
    if part.dashed:
        look += f' stroke-dasharray="{1.6 * part.width:.2g} {part.width:.2g}"'
    if part.opacity < 1:
        look += f' opacity="{part.opacity}"'
    if part.radius:
        x, y = part.points[0]
        return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{part.radius:.2f}" {look}/>'
    points = " ".join(f"{x:.1f},{y:.1f}" for x, y in part.points)
    return f'<{"polygon" if part.fill else "polyline"} points="{points}" {look}/>'


def to_svg(figure: Figure, fonts: str = FONTS) -> str:
    _, _, width, height = figure.box
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}" '
        f'viewBox="0 0 {width:.0f} {height:.0f}" font-family="{fonts}">'
        f'<rect width="100%" height="100%" fill="#ffffff"/>{elements(figure.parts, style.LIGHT)}</svg>\n'
    )


def to_png(figure: Figure, zoom: int) -> bytes:
    """Text is set in matplotlib's copy of DejaVu Sans, which has our symbols, or else in a system font."""
    import resvg_py

    spec = find_spec("matplotlib")
    folder = Path(spec.origin if spec and spec.origin else ".").parent / "mpl-data" / "fonts" / "ttf"
    fonts = [str(path) for name in ("", "-Bold") if (path := folder / f"DejaVuSans{name}.ttf").exists()]
    svg = to_svg(figure, "'DejaVu Sans', sans-serif")
    own_suffice = bool(fonts) and not _BEYOND_DEJAVU.search(svg)  # finding the system's fonts is slow
    return bytes(
        resvg_py.svg_to_bytes(svg_string=svg, zoom=zoom, font_files=fonts, skip_system_fonts=own_suffice)
    )
