"""Rows of cells, as edge lists, matrices and cost tables all have them."""

import re
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import islice, pairwise

from ...core.words import count
from ..limits import broken
from ..lines import Line, line_ends, numbered_lines
from ..values import Quoted, is_number
from . import separators
from .separators import DECLARED, PRINTED, SPACES, aligned_cells, is_frame_remark, quoted_cells, spaced_cells

#: The most rows of titles above a table.
MOST_TITLES = 12
HEAD_ROWS, HEAD_CELLS = 1000, 100_000
COMMENT = re.compile(r"\s*(?:[#%]|//)")
_TAG = re.compile(r"[#%][^\s#%!]")
#: Between spaces, a line with none of these is cut by `str.split`.
NOT_PLAIN = '"#,;{([<'
_NOT_PLAIN = re.compile(f"[{re.escape(NOT_PLAIN)}]")
_R_MATRIX = re.compile(r"\s*\[,1\].*\n *\[1,\]")
# A spreadsheet that expects another separator starts a cell after that one, quotes or no quotes.
_FORMULA = r"""(?=['" ]*+[=+\-@\t＝＋－＠])"""
_GUARD = re.compile(rf"(?:\A|(?<=[,;\t\n])){_FORMULA}")
_UNGUARD = re.compile(rf"(?:\A|(?<=[,;\t\n]))'{_FORMULA}")
#: The rows, or what gives them. That is told whether to report its progress.
_Rows = list[Line] | Callable[[bool], Iterator[Line]]


def guarded(name: str) -> str:
    """`name` with an apostrophe wherever a spreadsheet could see a formula begin.

    >>> guarded("=1+1"), guarded("-3"), unguarded(guarded("'@a;+b"))
    ("'=1+1", '-3', "'@a;+b")
    """
    return name if re.fullmatch(r"-[0-9]+", name) else _GUARD.sub("'", name)


def unguarded(cell: str) -> str:
    return _UNGUARD.sub("", cell) if "'" in cell else cell


def cell_at(cells: list[str], c: int) -> str:
    return cells[c] if c < len(cells) else ""


def filled(cells: list[str]) -> list[str]:
    return [cell for cell in cells if cell]


class Grid:
    """Rows of cells. `head` holds the first of them, enough to judge the layout by.

    They are `headed` if the first is known to be a header. They are `typed` if a notation gave them. Then no
    row is a title and no column an index, and the notation may have told the number of vertices, and how far
    to doubt that the rows are adjacency lists.
    """

    separator = "\t"
    size: int | None = None
    doubt_of_lists: int | None = None

    def __init__(self, rows: _Rows, *notes: str, typed: bool = False, headed: bool = False) -> None:
        self._source, self._notes, self.typed, self.headed = rows, notes, typed, headed
        self.delimited = len(self.separator) == 1 and not typed
        #: The comments above the first row, without their marks.
        self.comments: list[str] = []
        self.margin = 0
        self.head = self._first_rows()
        if not self.head:
            raise broken("there is nothing to read: the file is empty, or holds only comments")
        self.margin = min(cells.index(filled(cells)[0]) for _, cells in self.head)
        self.head = [(line, cells[self.margin :]) for line, cells in self.head]

    @cached_property
    def lines(self) -> int:
        """There are no more rows than this."""
        return sum(1 for _ in self.rows(watched=False))

    def rows(self, skip: int = 0, *, watched: bool = True, sought: str = "") -> Iterator[Line]:
        """The rows from row `skip` on. Below the head, some without the pattern `sought` may be left out."""
        rows = islice(self._cut(watched, sought), skip, None)
        return map(self._without_margin, rows) if self.margin else rows

    def _cut(self, watched: bool, sought: str) -> Iterator[Line]:
        return self._source(watched) if callable(self._source) else iter(self._source)

    def _without_margin(self, row: Line) -> Line:
        if any(row[1][: self.margin]):
            raise broken("this row starts further left than those above", row[0])
        return row[0], row[1][self.margin :]

    def recurs(self, name: str, k: int, columns: int | None = None) -> bool:
        """Is `name` in the first `columns` cells of a row below row `k` that does not repeat it?"""
        sought = "" if '"' in name or "\n" in name else rf"{re.escape(name)}(?!\w)"
        rows = self.rows(k + 1, watched=False, sought=sought)
        return any(name in cells[:columns] and cells != self.head[k][1] for _, cells in rows)

    def commented_heading(self) -> list[str]:
        """The last comment above the rows as cells, if it has as many as they have."""
        cells = self._cells_of(self.comments[-1]) if self.comments else []
        return cells if len(cells) == max(len(row) for _, row in self.head) else []

    def _cells_of(self, line: str) -> list[str]:
        """A comment's cells, roughly: quotes count for nothing in it."""
        return [cell.strip(' "') for cell in line.split(self.separator if self.delimited else None)]

    def notes(self) -> list[str]:
        return list(self._notes)

    def _first_rows(self) -> list[Line]:
        head, size = [], 0
        for row in islice(self.rows(watched=False), HEAD_ROWS):
            if any(row[1]):
                head.append(row)
            size += len(row[1])
            if size > HEAD_CELLS and len(head) > MOST_TITLES:
                break
        return head


class TextGrid(Grid):
    """A text cut into rows at its line ends, and into cells by a separator."""

    def __init__(self, text: str, separator: str | None = None) -> None:
        if _R_MATRIX.match(text):
            text = re.sub(r"\[(\d+),\]", r'"\1"', re.sub(r"\[,(\d+)\]", r"  V\1", text)).lstrip()
            separator = SPACES
        self.text = text
        self.separator = separator or separators.find_separator(text)
        self.lines = line_ends(text) + 1
        self._doubtful, self._commented = dict[int, bool](), 0
        self._plain: list[Line] | None = None
        super().__init__([])

    def _first_rows(self) -> list[Line]:
        self._plain = head = super()._first_rows()
        self._names = {cell for _, cells in head for cell in cells}
        self._widths = {len(cells) for _, cells in head}
        if self._doubtful:
            self.comments, self._commented = [], 0
            head = super()._first_rows()
        return head

    def notes(self) -> list[str]:
        """What became of the lines that could be either comments or rows."""
        notes = []
        for kept, fate in ((True, "read as data"), (False, "skipped; quote a name that starts so")):
            if lines := [line for line, is_row in self._doubtful.items() if is_row == kept]:
                notes.append(f"{count(len(lines), 'row')} starting with # or % (line {lines[0]}) {fate}")
        return notes

    def _cut(self, watched: bool, sought: str) -> Iterator[Line]:
        mark, delimited, spaces = self.separator, self.delimited, self.separator == SPACES
        lines = numbered_lines(self.text, watched, sought, self.head[-1][0] if sought else 0)
        edges = separators.printed_columns(self.text) if mark == PRINTED else []
        above = True
        if DECLARED.match(self.text):
            next(line for _, line in lines if line.strip())
        for number, line in lines:
            if line[:1] in "#%/ \t" and COMMENT.match(line) and not self._is_row(number, line):
                if re.match(r"# [ℹ…i.]+ (?:with )?[\d,]+ more rows", line):
                    raise broken("rows were left out here in printing. Export the whole table", number)
                if above and self._commented < number <= HEAD_ROWS:
                    self.comments.append(line.lstrip("#%/ \t"))
                    self._commented = number
                continue
            if spaces and not _NOT_PLAIN.search(line):
                cells = line.split()
            elif not delimited and is_frame_remark(line):
                continue
            elif spaces:
                cells = spaced_cells(line, number)
            elif not delimited:
                cells = [line[a:b].strip() for a, b in pairwise([0, *edges])] or aligned_cells(line)
            elif '"' in line:
                cells = quoted_cells(line, number, mark, lines)
            else:
                cells = [*map(str.strip, line.split(mark))]
                if mark == "|" and not line.strip("|-: "):
                    continue  # the rule under a Markdown table's header
            if any(cells):
                above = False
                yield number, cells

    def _is_row(self, number: int, line: str) -> bool:
        """Is this line, which starts like a comment, a row whose first name starts with # or %?"""
        if self.delimited and line.lstrip(" ").startswith(self.separator):
            return True
        if not _TAG.match(line.lstrip()):
            return False
        if self._plain is None:
            self._doubtful[number] = False
            return False
        first, *others = cells = self._cells_of(line)
        fits = bool(others) and (not self._plain or len(cells) in self._widths)
        if not fits or _TAG.match(others[0]) or first in self._names:
            self._doubtful.pop(number, None)
            return fits
        commented_out = first[1:] in self._names or is_number(first[1:])
        below = self.delimited and (not self._plain or number > self._plain[0][0])
        heading = re.match(r"(?i)[#%](source|from|src|node|vertex|id)(?![a-z])", first)
        self._doubtful[number] = not commented_out and not heading and (below or others[0] in self._names)
        return self._doubtful[number]


def is_text(cell: str) -> bool:
    return bool(cell) and not is_number(cell)


def is_count(cell: str) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) < 19


def counts_up(cells: list[str], *, anywhere: bool = False) -> bool:
    """Are the cells 0, 1, 2, … or 1, 2, 3, …, or with `anywhere`, any such run?"""
    if not cells or not is_count(first := cells[0].removesuffix(":")) or (int(first) > 1 and not anywhere):
        return False
    return all(cell.removesuffix(":") == str(k) for k, cell in enumerate(cells, int(first)))


def is_quoted(cell: str) -> bool:
    return isinstance(cell, Quoted)
