"""What may stand above a table's data: titles, a header, or the numbers of vertices and edges."""

import re
from itertools import chain

from ...core.headings import is_about_edges, named_ends, paired_ends, plain
from ..builder import HEADER_NOTE
from ..choices import Objection
from ..limits import shown
from ..lines import Line
from ..values import MISSING, is_number
from .candidate import LIKELY, Top, doubt_by_rules, rule
from .grid import MOST_TITLES, Grid, counts_up, filled, is_quoted, is_text
from .size_lines import size_line, worded_sizes

_GENERIC = re.compile(r"node|vertex|name|id|user|person|item|neighbou?r|friend|edge|col(umn)?")
_TYPE = re.compile(
    r"(?i)[<(\[]?(?:(?:u?int|float|[iuf](?=\d\d))(?:8|16|32|64)?|integer|long|double|dbl|num(?:ber|eric)?|real"
    r"|str(?:ing)?|text|chr|(?:var)?char(?:acter)?(?:\(\d+\))?|object|factor|fct|category)[>)\]]?"
)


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
    notes = [_skipped(row, "a title") for row in head[:titles]]
    as_data = Top(titles, notes=notes)
    if header is False:
        return [as_data]
    first = next((k for k in range(titles, len(head)) if len(filled(head[k][1])) > 1), titles)
    doubt = doubt_by_rules(FirstRow(grid, first), 0) if first < MOST_TITLES else None
    rival = _headed(grid, first, doubt) if doubt is not None else size_line(grid, titles, bool(header))
    if rival is None and first == titles + 1 and (header or _may_be_title(grid, titles)):
        rival = Top(first, "that row is a title", True, notes=[*notes, "title above the edges skipped"])
    if header:
        return [rival or _headed(grid, first, 0)]
    if titles > 1 and len(head) - titles == 1 and not rival:
        cause = f"this looks like prose: only this line could be an edge, below {titles} that are not"
        raise Objection(f"{cause}. Write one edge a line", head[titles][0])
    return [as_data, rival] if rival else [as_data]


def _skipped(row: Line, what: str) -> str:
    return f"line {row[0]} ({shown(' '.join(filled(row[1])))}) skipped as {what}"


def _headed(grid: Grid, k: int, doubt: int) -> Top:
    skip, notes = k + 1, ["title above the header skipped", HEADER_NOTE] if k else [HEADER_NOTE]
    while skip < k + 4 and _describes_columns(grid, skip):
        notes.append(_skipped(grid.head[skip], "the columns' types or units"))
        skip += 1
    return Top(skip, "that row is a header", True, doubt, grid.head[k][1], notes=notes, header_row=k)


def _is_types(grid: Grid, k: int) -> bool:
    if any(cells[0].startswith('{"ImportId"') for _, cells in grid.head[k : k + 2]):
        return True  # Qualtrics has a row of questions, and then a row of their ids
    cells = grid.head[k][1] if k + 1 < len(grid.head) else []
    types = list(filter(_TYPE.fullmatch, cells[:200]))
    return len(types) > 1 and not any(map(is_number, cells)) and not any(grid.recurs(x, k) for x in {*types})


def _describes_columns(grid: Grid, k: int) -> bool:
    """Is row `k` like "int,int,km": types, or words that occur nowhere else, one of them above numbers?"""
    body = [row for _, row in grid.head[k + 1 :]]
    if len(body) < 2 or any(map(is_number, cells := grid.head[k][1][:200])):
        return _is_types(grid, k)
    words = [c for c, cell in enumerate(cells) if cell.lower() not in MISSING]
    above_numbers = any(all(row[c:] and is_number(row[c]) for row in body[2:] or body) for c in words)
    return _is_types(grid, k) or (above_numbers and not any(grid.recurs(cells[c], k) for c in words))


def _is_generic(cells: list[str]) -> bool:
    """Does the row start like node1, node2?"""
    return len(cells) > 1 and all(_GENERIC.fullmatch(plain(cell).rstrip("0123456789")) for cell in cells[:2])


def _names_ends(grid: Grid, k: int) -> bool:
    """Is row `k` a header like source, target, with nothing but titles above it?"""
    rows = [cells for _, cells in grid.head[: k + 9]]
    if k + 1 < len(rows) and len(rows[k]) == len(rows[k + 1]):
        doubled = len(rows[k]) > 1 and rows[k + 1][0] == rows[k + 1][1]
        if _is_types(grid, k + 1) or (doubled and _describes_columns(grid, k + 1)):
            recurring = any(grid.recurs(x, k) for x in filled(rows[k])[:2])
            return not recurring and not any(map(is_number, rows[k]))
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
        odd = len(cells) == 1 or len(cells) not in {n for row in body for n in (len(row), len(filled(row)))}
        return (odd or all(map(is_text, below[0]))) and not grid.recurs(cells[0], k)
    if len(below) > 1 and _has_measures(below[0], below[1:]) and all(map(is_text, [*cells, *below[0]])):
        return True
    words = re.split(r"[\s,;|]+", cells[0]) if len(cells) == 1 else cells
    odd = len(words) > 1 if len(cells) == 1 else len(cells) > max(map(len, body))
    return odd and {cell for row in below for cell in row[:2]}.isdisjoint([cells[0], *words[:2], words[-1]])


def _has_measures(cells: list[str], body: list[list[str]]) -> bool:
    """Does a word like "weight" stand above numbers, past the first two cells?"""
    headed = (c for c, cell in enumerate(cells[2:20], 2) if cell and is_about_edges(cell))
    return any(all(row[c:] and is_number(row[c]) for row in body) for c in headed)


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


class FirstRow:
    """Whether row `k` is a header. If no rule holds, it may be one as well as not."""

    def __init__(self, grid: Grid, k: int) -> None:
        self.grid, self.k = grid, k
        self.cells, self.body = cells, body = grid.head[k][1], [row for _, row in grid.head[k + 1 :]]
        self.columns = [filled([row[c] for row in body if c < len(row)]) for c in range(min(len(cells), 200))]
        #: For each column, whether its cells are words: {True}, {False} or both.
        self.kinds = [set(map(is_text, column)) for column in self.columns]
        self.like_pandas = grid.delimited and cells[0] == "0" and counts_up(filled(cells))
        self.names_details = any(map(is_about_edges, filled(cells[2:])))
        self.like_names = {*map(_shape, cells[:2])} <= {*map(_shape, chain(*self.columns[:2]))}

    @rule(LIKELY, "node1,node2\n")
    def headings_with_nothing_below(self) -> bool:
        return not self.body and (_is_generic(self.cells) or not self.cells[0] or self.names_details)

    @rule(None, "Ann,Bob\n")
    def the_only_row(self) -> bool:
        return len(self.cells) < 2 or not self.body

    @rule(LIKELY, ",p,q\n0,a,b\n1,b,c\n")
    def no_heading_above_row_numbers(self) -> bool:
        first = self.cells[0]
        return _heads_row_numbers(self.cells, self.body) and not (first and self.grid.recurs(first, self.k))

    @rule(LIKELY, "1 2\nAda Bo\nBo Cy\n")
    def column_numbers_above_names(self) -> bool:
        all_names = all(is_text(name) for row in self.body for name in row[:2])
        return counts_up(filled(self.cells)) and (all_names or (self.like_pandas and {True} in self.kinds))

    @rule(None, "7,b\n1,2\n2,3\n")
    def a_number_as_an_end(self) -> bool:
        return not self.like_pandas and not all(map(is_text, self.cells[:2]))

    @rule(LIKELY, "a,b,weight\na,c,5\nc,b,7\n")
    def a_word_like_weight_above_numbers(self) -> bool:
        return _has_measures(self.cells, self.body)

    @rule(None, "Ann,Bob\nBob,Cy\n")
    def an_end_that_recurs(self) -> bool:
        return any(self.grid.recurs(name, self.k, 2) for name in self.cells[:2])

    @rule(LIKELY, "here,there\n1,2\n2,3\n")
    def a_word_above_numbers(self) -> bool:
        return any(is_text(x) and kind == {False} for x, kind in zip(self.cells, self.kinds, strict=False))

    @rule(0, "0,1\n5,7\n7,9\n")
    def the_default_headings_of_pandas(self) -> bool:
        return self.like_pandas

    @rule(None, "Ann,Bob,5\nCy,Dan,7\n")
    def a_number_after_the_ends(self) -> bool:
        return any(map(is_number, self.cells[2:]))

    @rule(LIKELY, "p,q,type\na,b,road\nb,c,rail\n")
    def a_word_like_type_after_the_ends(self) -> bool:
        return self.names_details

    @rule(0, "u,v\na,b\nb,c\n")
    def the_usual_letters_above_letters(self) -> bool:
        usual = ("uv", "xy", "ij", "st") if self.grid.delimited else ("uv",)
        return self.like_names and "".join(self.cells[:2]) in usual

    @rule(None, "v1,v2\nv3,v4\n")
    def shaped_like_the_names_below(self) -> bool:
        return self.like_names

    @rule(LIKELY, "user,friend\nAnn,Bob\nBob,Cy\n")
    def words_for_vertices(self) -> bool:
        return all(_GENERIC.fullmatch(plain(x)) for x in self.cells[:2]) or bool(paired_ends(self.cells))

    @rule(None, "Ann,Bob,Cyd\nCyd,Dan,Eve\n")
    def a_third_cell_that_starts_a_row(self) -> bool:
        return any(self.grid.recurs(name, self.k, 1) for name in self.cells[2:3])

    @rule(LIKELY, "home,away\nNO,SE\nSE,FI\nFI,EE\n")
    def a_word_above_codes(self) -> bool:
        for cell, column in zip(self.cells[:2], self.columns, strict=False):
            shapes, lengths = set(map(_shape, column)), set(map(len, column))
            series = len(shapes) == 1 and "0" in min(shapes) and not re.search(r"\d", cell)  # m1, m2, m3
            if len(set(column)) > 2 and (series or (lengths <= {1, 2} and min(map(len, self.cells[:2])) > 3)):
                return True
        return False


def _may_be_title(grid: Grid, k: int) -> bool:
    """Is this lone word unlike the names below, and the only one to stand alone?"""
    name, below = filled(grid.head[k][1])[0], [filled(cells) for _, cells in grid.head[k + 1 :]]
    if is_quoted(name) or is_number(name) or any(len(row) == 1 for row in below):
        return False
    shapes = {_shape(cell) for row in below for cell in row[:2]}
    return _shape(name) not in shapes and not grid.recurs(name, k)
