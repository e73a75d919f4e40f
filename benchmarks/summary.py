"""The table at the top of docs/performance.md, gathered from the tables below it."""

import re
from pathlib import Path

#: Each line's question, graphs and peers, and the parts and questions of the rows that it covers.
LINES = [
    ("centre", "Helly", "Sage", "centres", "centre"),
    ("centre", "not Helly", "Sage", "others", "centre"),
    ("medians", "Helly", "NetworKit", "medians", "medians"),
    ("medians", "not Helly", "NetworKit or Sage", "others networks", "medians"),
    ("every eccentricity", "Helly or not", "Sage or rustnx", "eccentricities", ""),
    ("diameter", "Helly or not", "NetworKit or Sage", "diameters", ""),
    ("radius, diameter by length", "maps", "Sage", "lengths maps", "radius|diameter"),
    ("medians by length", "maps", "igraph", "lengths maps", "medians"),
    ("every eccentricity by length", "maps", "Sage or igraph", "lengths maps", "eccentricities"),
    ('`backend="helly"`, by length', "maps", "networkx", "backend", ""),
    ('centre by `method="paper"`', "Helly", "Sage", "paper_and_bounds", "centre"),
    ('medians by `method="paper"`', "Helly", "NetworKit on one core", "paper_and_bounds", "medians"),
]
#: Below so many vertices every tool takes about a millisecond or less.
FEWEST = 500


def summary(page: Path) -> str:
    text = page.read_text(encoding="utf-8")
    lines = [
        "| question | graphs | our time at about 10,000 vertices | beside | times sooner |",
        "| --- " * 5 + "|",
    ]
    for title, family, peers, parts, question in LINES:
        rows = [
            row
            for part in parts.split()
            for row in _rows(text, part)
            if re.match(question, row["question"])
            if _number(row["vertices"]) >= FEWEST
        ]
        times = [row["ours"] for row in rows if 9000 < _number(row["vertices"]) <= 10_000]
        lines.append(
            f"| {title} | {family} | {_span(times)} | {peers} | {_span([row['ratio'] for row in rows])} |"
        )
    return "\n".join(lines)


def _rows(text: str, part: str) -> list[dict[str, str]]:
    body = text.partition(f"<!-- begin {part} -->")[2].partition("<!-- end")[0]
    cells = [[cell.strip() for cell in line.split("|")[1:-1]] for line in body.splitlines() if "|" in line]
    return [dict(zip(cells[0], row, strict=True)) for row in cells[2:]]


def _number(cell: str) -> float:
    return float(re.findall(r"[\d,.]+", cell)[0].replace(",", "")) * (1000 if cell.endswith(" s") else 1)


def _span(cells: list[str]) -> str:
    return " to ".join(dict.fromkeys(pick(cells, key=_number) for pick in (min, max))) if cells else ""
