"""Shapes as SVG, and SVG as PNG."""

from collections.abc import Iterable, Mapping
from html import escape

from . import style
from .shapes import Area, Figure, Part, Text, dashes

#: These two are about as wide as each other, which `shapes.text_width` relies on.
FONTS = "'DejaVu Sans', Verdana, sans-serif"
#: Colours that follow the page's theme.
THEMED = {name: f"var(--hx-{name})" for name in style.LIGHT}


def elements(parts: Iterable[Part], theme: Mapping[str, str]) -> str:
    return "".join(_element(part, theme) for part in parts)


def _element(part: Part, theme: Mapping[str, str]) -> str:
    def paint(colour: str | None) -> str:
        return "none" if colour is None else theme.get(colour, colour)

    if isinstance(part, Text):
        x, y = part.at
        styles = {'text-anchor="middle"': part.centred, 'font-weight="bold"': part.bold}
        styles['font-style="italic"'] = part.italic
        extra = "".join(f" {attribute}" for attribute, wanted in styles.items() if wanted)
        return (
            f'<text x="{x:.1f}" y="{y + 0.35 * part.size:.1f}" font-size="{part.size:.1f}" '
            f'fill="{paint(part.colour)}"{extra}>{escape(part.text)}</text>'
        )
    dash, gap = (length * part.width for length in dashes(part))
    pen = f'stroke-width="{part.width:.2g}"'
    if part.dashed:
        pen += f' stroke-dasharray="{dash:.2g} {gap:.2g}"'
    if isinstance(part, Area):
        path = "".join("M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in ring) + "Z" for ring in part.rings)
        return (
            f'<path class="hx-region" d="{path}" fill="{paint(None if part.dashed else part.colour)}" '
            f'fill-opacity="{style.REGION_OPACITY}" fill-rule="evenodd" stroke="{paint(part.colour)}" {pen}/>'
        )
    look = f'fill="{paint(part.fill)}"'
    if part.line:
        look += f' stroke="{paint(part.line)}" {pen}'
    if part.opacity < 1:
        look += f' opacity="{part.opacity}"'
    if part.radius:
        x, y = part.points[0]
        return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{part.radius:.2f}" {look}/>'
    points = " ".join(f"{x:.1f},{y:.1f}" for x, y in part.points)
    return f'<{"polygon" if part.fill else "polyline"} points="{points}" {look}/>'


def to_svg(figure: Figure, fonts: str = FONTS) -> str:
    width, height = figure.width, figure.height
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}" '
        f'viewBox="0 0 {width:.0f} {height:.0f}" font-family="{fonts}">'
        f'<rect width="100%" height="100%" fill="#ffffff"/>{elements(figure.parts, style.LIGHT)}</svg>\n'
    )
