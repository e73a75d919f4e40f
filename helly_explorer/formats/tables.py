"""Rows of cells, as edge lists, matrices and cost tables all have them."""

import re
from collections.abc import Iterator
from functools import cached_property
from itertools import islice

from ..core.words import count
from .limits import broken
from .lines import matches, numbered_lines
from .separators import (
    BRACKETS,
    DECLARED,
    GROUP,
    SPACES,
    Quoted,
    bracketed_cells,
    find_separator,
    quoted_cells,
    spaced_cells,
    split_cells,
)
from .values import is_number

#: A line's number and its cells.
Row = tuple[int, list[str]]

#: The most rows of titles above a table.
MOST_TITLES = 12
_HEAD_ROWS, _HEAD_CELLS = 1000, 100_000
_COMMENT = re.compile(r"\s*(?:[#%]|//)")
_TAG = re.compile(r"[#%][^\s#%!]")
_NOT_PLAIN = re.compile(r'["#,;{(]')
# A spreadsheet that expects another separator starts a cell after that one, quotes or no quotes.
_FORMULA = r"""(?=['" ]*+[=+\-@\t＝＋－＠])"""
_GUARD = re.compile(rf"(?:\A|(?<=[,;\t\n])){_FORMULA}")
_UNGUARD = re.compile(rf"(?:\A|(?<=[,;\t\n]))'{_FORMULA}")


def guarded(name: str) -> str:
    """`name` with an apostrophe wherever a spreadsheet could see a formula begin.

    >>> guarded("=1+1"), guarded("-3"), unguarded(guarded("'@a;+b"))
    ("'=1+1", '-3', "'@a;+b")
    """
    return name if re.fullmatch(r"-[0-9]+", name) else _GUARD.sub("'", name)


def unguarded(cell: str) -> str:
    return _UNGUARD.sub("", cell) if "'" in cell else cell


def filled(cells: list[str]) -> list[str]:
    return [cell for cell in cells if cell]


class Table:
    """A text cut into rows. `head` holds the first of them, enough to judge the layout by."""

    def __init__(self, text: str, separator: str | None = None) -> None:
        self.text = text
        self.separator = separator or find_separator(text)
        self.delimited = len(self.separator) == 1
        #: The comments above the first row, without their marks.
        self.comments: list[str] = []
        self._doubtful: dict[int, bool] = {}
        self._margin = 0
        self._plain: list[Row] | None = None
        self._plain = self.head = self._first_rows()
        self._names = {cell for _, cells in self.head for cell in cells}
        if self._doubtful:
            self.head = self._first_rows()
        if not self.head:
            raise broken("there is nothing to read: the file is empty, or holds only comments")
        self._margin = min(cells.index(filled(cells)[0]) for _, cells in self.head)
        self.head = [(line, cells[self._margin :]) for line, cells in self.head]

    def rows(self, skip: int = 0, *, watched: bool = True) -> Iterator[Row]:
        """The rows that are neither blank nor comments, without the first `skip` of them."""
        margin = self._margin
        rows = self._bracketed() if self.separator == BRACKETS else self._cut(watched)
        for row in islice(rows, skip, None):
            if margin and any(row[1][:margin]):
                raise broken("this row starts further left than those above", row[0])
            yield (row[0], row[1][margin:]) if margin else row

    def recurs(self, name: str, k: int) -> bool:
        """Is `name` a cell below row `k`, other than in a repeat of that row?"""
        if '"' not in name and self.text.count(name) < 2:
            return False
        row = self.head[k][1]
        return any(name in cells and cells != row for _, cells in self.rows(k + 1, watched=False))

    def notes(self) -> list[str]:
        """What became of the lines that could be either comments or rows."""
        notes = []
        for kept, fate in ((True, "read as data"), (False, "skipped; quote a name that starts so")):
            lines = [line for line, is_row in self._doubtful.items() if is_row == kept]
            if lines:
                notes.append(f"{count(len(lines), 'row')} starting with # or % (line {lines[0]}) {fate}")
        return notes

    def _first_rows(self) -> list[Row]:
        head: list[Row] = []
        self.comments, self._above = [], True
        size = 0
        for row in islice(self.rows(watched=False), _HEAD_ROWS):
            self._above = False
            head.append(row)
            size += len(row[1])
            if size > _HEAD_CELLS and len(head) > MOST_TITLES:
                break
        return head

    def _bracketed(self) -> Iterator[Row]:
        line, seen = 1, 0
        for found in matches(GROUP, self.text):
            line += self.text.count("\n", seen, found.start())
            seen = found.start()
            if any(cells := bracketed_cells(found[1])):
                yield line, cells

    def _cut(self, watched: bool) -> Iterator[Row]:
        mark, delimited, spaces = self.separator, self.delimited, self.separator == SPACES
        lines = numbered_lines(self.text, watched=watched)
        if DECLARED.match(self.text):
            next(line for _, line in lines if line.strip())
        for number, line in lines:
            if line[:1] in "#%/ \t" and _COMMENT.match(line) and not self._is_row(number, line):
                if self._above and len(self.comments) < _HEAD_ROWS:
                    self.comments.append(line.lstrip("#%/ \t"))
                continue
            if spaces:
                cells = spaced_cells(line, number) if _NOT_PLAIN.search(line) else line.split()
            elif not delimited:
                cells = split_cells(line, mark)
            elif '"' in line:
                cells = quoted_cells(line, number, mark, lines)
            else:
                cells = [cell.strip() for cell in line.split(mark)]
                if mark == "|" and not line.strip("|-: "):
                    continue  # the rule under a Markdown table's header
            if any(cells):
                yield number, cells

    def cells_of(self, line: str) -> list[str]:
        """A comment's cells, roughly: quotes count for nothing in it."""
        return [cell.strip(' "') for cell in line.split(self.separator if self.delimited else None)]

    def _is_row(self, number: int, line: str) -> bool:
        """Is this line, which starts like a comment, a row whose first name starts with # or %?"""
        if self.delimited and line.lstrip(" ").startswith(self.separator):
            return True
        if not _TAG.match(line.lstrip()):
            return False
        if self._plain is None:
            self._doubtful[number] = False
            return False
        first, *others = cells = self.cells_of(line)
        if not others or (self._plain and len(cells) not in self._widths):
            self._doubtful.pop(number, None)
            return False
        if _TAG.match(others[0]) or first in self._names:
            self._doubtful.pop(number, None)
            return True
        commented_out = first[1:] in self._names or is_number(first[1:])
        below = self.delimited and (not self._plain or number > self._plain[0][0])
        is_row = not commented_out and (below or others[0] in self._names) and not is_heading_comment(cells)
        self._doubtful[number] = is_row
        return is_row

    @cached_property
    def _widths(self) -> set[int]:
        return {len(cells) for _, cells in self._plain or ()}


def is_heading_comment(cells: list[str]) -> bool:
    return bool(re.match(r"[#%](source|from|src|node|vertex|id)(?![a-z])", cells[0], re.IGNORECASE))


def is_text(cell: str) -> bool:
    return bool(cell) and not is_number(cell)


def is_quoted(cell: str) -> bool:
    return isinstance(cell, Quoted)
