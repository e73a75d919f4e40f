"""What may stand above a table's data: titles, a header, or the numbers of vertices and edges."""

import re

from ...core.headings import is_about_edges, named_ends, paired_ends, plain
from ..builder import HEADER_NOTE
from ..limits import broken, shown
from ..values import is_number
from .candidate import IF_AN_EDGE, LIKELY, Top
from .grid import MOST_TITLES, Grid, counts_up, filled, is_quoted, is_text
from .size_lines import size_line, worded_sizes

_GENERIC = re.compile(r"node|vertex|name|id|user|person|item|neighbou?r|friend|edge|col(umn)?")


def tops(grid: Grid, header: bool | None) -> list[Top]:
    """The ways to take the first rows that `header` allows."""
    head = grid.head
    named = None if header is False else next((k for k in range(MOST_TITLES) if _names_ends(grid, k)), None)
    if named is not None or (grid.typed and header and grid.size is None):
        return [_headed(grid, named or 0, LIKELY)]
    if grid.typed:
        return [Top(0, size=grid.size)]
    if header is None and (cells := grid.commented_heading()) and named_ends(cells):
        return [Top(0, heading=cells)]
    if header is not False and (sizes := worded_sizes(grid)):
        return [sizes]
    titles = count_titles(grid)
    notes = [
        f"line {line} ({shown(' '.join(filled(row)))}) skipped as a title" for line, row in head[:titles]
    ]
    as_data = Top(titles, notes=notes)
    if header is False:
        return [as_data]
    first = next((k for k in range(titles, len(head)) if len(filled(head[k][1])) > 1), titles)
    doubt = _heading_doubt(grid, first) if first < MOST_TITLES else None
    rival = _headed(grid, first, doubt) if doubt is not None else size_line(grid, titles, bool(header))
    if rival is None and first == titles + 1 and (header or _may_be_title(grid, titles)):
        rival = Top(first, "that row is a title", True, notes=[*notes, "title above the edges skipped"])
    if header:
        return [rival or _headed(grid, first, 0)]
    if titles > 1 and len(head) - titles == 1 and not rival:
        cause = f"this looks like prose: only this line could be an edge, below {titles} that are not"
        raise broken(f"{cause}. {IF_AN_EDGE}", head[titles][0])
    return [as_data, rival] if rival else [as_data]


def _headed(grid: Grid, k: int, doubt: int) -> Top:
    notes = ["title above the header skipped", HEADER_NOTE] if k else [HEADER_NOTE]
    return Top(k + 1, "that row is a header", True, doubt, grid.head[k][1], notes=notes)


def _is_generic(cells: list[str]) -> bool:
    """Does the row start like node1, node2?"""
    return len(cells) > 1 and all(_GENERIC.fullmatch(plain(cell).rstrip("0123456789")) for cell in cells[:2])


def _names_ends(grid: Grid, k: int) -> bool:
    """Is row `k` a header like source, target, with nothing but titles above it?"""
    rows = [cells for _, cells in grid.head[: k + 9]]
    if k >= len(rows) or not (named_ends(rows[k]) or (k and [*filter(_is_generic, rows)] == [rows[k]])):
        return False
    alike = [filled(cells) for cells in rows[: k + 1] if len(filled(cells)) == len(filled(rows[k]))]
    return k == 0 or (k + 1 < len(rows) and not any(grid.recurs(x, k) for row in alike for x in row[:2]))


def count_titles(grid: Grid) -> int:
    most = min(MOST_TITLES, len(grid.head) - 1)
    return next((k for k in range(most) if not _is_title(grid, k)), most)


def _is_title(grid: Grid, k: int) -> bool:
    """Is this a row of words that has neither the shape of the rows below nor a name from them?"""
    cells, below = filled(grid.head[k][1]), [row for _, row in grid.head[k + 1 :]]
    body = below[MOST_TITLES:] or below[len(below) // 2 :]
    if not is_text(cells[0]) or (len(cells) == 1 and is_quoted(cells[0]) and not grid.delimited):
        return False
    if _heads_row_numbers(grid.head[k][1], below):
        return False
    if not any(is_text(cell) for row in body for cell in row[:2]):
        odd = len(cells) == 1 or len(cells) not in {len(filled(row)) for row in body}
        return (odd or all(map(is_text, below[0]))) and not grid.recurs(cells[0], k)
    if len(below) > 1 and _has_measures(below[0], below[1:]) and all(map(is_text, [*cells, *below[0]])):
        return True
    words = re.split(r"[\s,;|]+", cells[0]) if len(cells) == 1 else cells
    odd = len(words) > 1 if len(cells) == 1 else len(cells) > max(map(len, body))
    return odd and {cell for row in below for cell in row[:2]}.isdisjoint([cells[0], *words[:2], words[-1]])


def _has_measures(cells: list[str], body: list[list[str]]) -> bool:
    """Does a word like "weight" stand above numbers, past the first two cells?"""
    return any(
        cell and is_about_edges(cell) and all(row[c:] and is_number(row[c]) for row in body)
        for c, cell in enumerate(cells[2:20], 2)
    )


def _heads_row_numbers(cells: list[str], body: list[list[str]]) -> bool:
    """pandas and R leave the column of row numbers without a heading."""
    side = [row[0] for row in body]
    if len(filled(cells)) < 2 or 2 * len(filled(side)) <= len(side):
        return False
    short = all(len(row) == len(cells) + 1 for row in body) and all(map(is_text, cells))
    distinct = len(set(side)) == len(side) and all(map(is_quoted, side))
    return not cells[0] or (short and (counts_up(side) or distinct))


def _shape(name: str) -> str:
    """What names of one series share: v1 and v27 have one shape, and so have all single characters."""
    return "x" if len(name) == 1 else re.sub(r"[0-9]+", "0", name)


def _heading_doubt(grid: Grid, k: int) -> int | None:
    """None if row `k` is no header, 0 if it may be one, and less if it surely is."""
    cells, body = grid.head[k][1], [row for _, row in grid.head[k + 1 :]]
    if len(cells) < 2 or not body:
        return (
            LIKELY
            if _is_generic(cells) or not cells[0] or any(map(is_about_edges, filled(cells[2:])))
            else None
        )
    if _heads_row_numbers(cells, body) and not (cells[0] and grid.recurs(cells[0], k)):
        return LIKELY
    numbered = grid.delimited and cells[0] == "0" and counts_up(filled(cells))  # pandas' own headings
    if counts_up(filled(cells)) and all(is_text(name) for row in body for name in row[:2]):
        return LIKELY
    if not numbered and not (is_text(cells[0]) and is_text(cells[1])):
        return None
    columns = [filled([row[c] for row in body if c < len(row)]) for c in range(min(len(cells), 200))]
    kinds = [{is_text(cell) for cell in column} for column in columns]
    if {True} in kinds if numbered else _has_measures(cells, body):
        return LIKELY
    if grid.recurs(cells[0], k, 2) or grid.recurs(cells[1], k, 2):
        return None
    if any(is_text(cell) and kind == {False} for cell, kind in zip(cells, kinds, strict=False)):
        return LIKELY
    if numbered or any(map(is_number, cells[2:])):
        return 0 if numbered else None
    if {_shape(cells[0]), _shape(cells[1])} <= {_shape(name) for column in columns[:2] for name in column}:
        usual = "".join(cells[:2]) in (("uv", "xy", "ij", "st") if grid.delimited else ("uv",))
        return LIKELY if any(map(is_about_edges, filled(cells[2:]))) else 0 if usual else None
    generic = all(_GENERIC.fullmatch(plain(cell)) for cell in cells[:2])
    if generic or paired_ends(cells) or any(map(is_about_edges, filled(cells[2:]))):
        return LIKELY
    if any(grid.recurs(name, k, 1) for name in cells[2:3]):
        return None
    # A word above a column of codes, such as m1, m2, m3 or NO, SE, FI.
    for cell, column in zip(cells[:2], columns, strict=False):
        shapes, lengths = set(map(_shape, column)), set(map(len, column))
        series = len(shapes) == 1 and "0" in min(shapes) and not re.search(r"\d", cell)
        if len(set(column)) > 2 and (series or (lengths <= {1, 2} and min(map(len, cells[:2])) > 3)):
            return LIKELY
    return 0


def _may_be_title(grid: Grid, k: int) -> bool:
    """Is this lone word unlike the names below, and the only one to stand alone?"""
    name, below = filled(grid.head[k][1])[0], [filled(cells) for _, cells in grid.head[k + 1 :]]
    if is_quoted(name) or is_number(name) or any(len(row) == 1 for row in below):
        return False
    shapes = {_shape(cell) for row in below for cell in row[:2]}
    return _shape(name) not in shapes and not grid.recurs(name, k)
