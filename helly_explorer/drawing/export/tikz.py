"""Shapes as a TikZ picture."""

from collections.abc import Sequence

from .. import style
from ..shapes import Area, Figure, Part, Point, Text, dashes

_POINTS_PER_PIXEL = 0.6
_SPECIALS = {
    **{c: "\\" + c for c in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"{\ttfamily\char34}",
    "`": r"\textasciigrave{}",
    "-": "-{}",
    "−": "$-$",
    "×": r"$\times$",
    "α": r"$\alpha$",
    "′": "$'$",
    "…": r"\dots{}",
    "✓": r"$\surd$",
    "✗": r"$\times$",
    "≤": r"$\le$",
    "≥": r"$\ge$",
    "≠": r"$\ne$",
    "→": r"$\to$",
    "←": r"$\gets$",
    "∩": r"$\cap$",
    "∈": r"$\in$",
    "∉": r"$\notin$",
    "∖": r"$\setminus$",
    "∅": r"$\emptyset$",
    "≈": r"$\approx$",
    "·": r"$\cdot$",
    "⌈": r"$\lceil$",
    "⌉": r"$\rceil$",
    "⌊": r"$\lfloor$",
    "⌋": r"$\rfloor$",
    "ᵢ": "$_i$",
    "√": r"$\surd$",
    "–": "--",
    "’": "'",
    "“": "``",
    "”": "''",
    "\ufffd": "?",
    **{chr(0x2080 + i): f"$_{i}$" for i in range(10)},
}


def _escaped(text: str) -> str:
    return "".join(_SPECIALS.get(c, c) for c in text)


def needs_unicode_engine(tikz: str) -> bool:
    """Whether there are letters past the Latin ones that pdfLaTeX knows."""
    return any(ord(c) > 0x17F for c in tikz)


def _path(points: Sequence[Point]) -> str:
    return " -- ".join(f"({x:.1f},{y:.1f})" for x, y in points)


def to_tikz(figure: Figure) -> str:
    colours: dict[str, str] = {}

    def paint(colour: str) -> str:
        code = style.LIGHT.get(colour, colour)[1:].upper()
        return colours.setdefault(code, f"hx{code}")

    def command(part: Part) -> str:
        if isinstance(part, Text):
            size = part.size * _POINTS_PER_PIXEL
            font = rf"\fontsize{{{size:.1f}}}{{{size:.1f}}}\sffamily"
            if part.bold or part.italic:
                font += r"\bfseries" if part.bold else r"\slshape"
            anchor = "base" if part.centred else "base west"
            x, y = part.at[0], part.at[1] + 0.35 * part.size
            options = f"anchor={anchor}, text={paint(part.colour)}, font={font}"
            return rf"\node[{options}] at ({x:.1f},{y:.1f}) {{{_escaped(part.text)}}};"
        width = part.width * _POINTS_PER_PIXEL
        dash, gap = (length * width for length in dashes(part))
        look = [f"dash pattern=on {dash:.2f}pt off {gap:.2f}pt"] if part.dashed else []
        if isinstance(part, Area):
            look.append(f"draw={paint(part.colour)}, line width={width:.2f}pt")
            if not part.dashed:
                look.append(f"fill={paint(part.colour)}, fill opacity={style.REGION_OPACITY}, even odd rule")
            path = "\n".join(f"{_path(ring)} -- cycle" for ring in part.rings)
            return rf"\path[{', '.join(look)}] {path}; % a region"
        if part.fill:
            look.append(f"fill={paint(part.fill)}")
        if part.line:
            look.append(f"draw={paint(part.line)}, line width={width:.2f}pt")
        if part.opacity < 1:
            look.append(f"opacity={part.opacity}")
        path = _path(part.points)
        if part.radius:
            path += f" circle[radius={part.radius:.2f}]"
        elif part.fill:
            path += " -- cycle"
        return rf"\path[{', '.join(look)}] {path};"

    body = [command(part) for part in figure.parts]
    return "\n".join(
        [
            r"% Needs \usepackage{tikz}. Include it with \input, inside \resizebox to change its size.",
            rf"\begin{{tikzpicture}}[x={_POINTS_PER_PIXEL}pt, y=-{_POINTS_PER_PIXEL}pt, inner sep=0pt]",
            *(rf"\definecolor{{{name}}}{{HTML}}{{{code}}}" for code, name in colours.items()),
            *body,
            "\\end{tikzpicture}\n",
        ]
    )
