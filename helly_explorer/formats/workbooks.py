"""The sheets of an Excel workbook, as rows of text."""

import io
from bisect import bisect_right
from datetime import datetime, time
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils import range_boundaries
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

from ..core.progress import Progress
from .limits import broken, check_values
from .tabular.grid import Grid

_MOST_ROWS = 1 << 20


class _Parser(WorkSheetParser):
    """openpyxl's public reader fills in the rows and cells that a sheet leaves out, and hides merges."""

    #: A cell that has a formula but no stored value.
    uncalculated: str | None = None

    def __init__(self, sheet: Any) -> None:
        book = sheet.parent
        formats = book._date_formats, book._timedelta_formats
        super().__init__(sheet._get_source(), sheet._shared_strings, True, book.epoch, *formats)

    def parse_cell(self, element: Any) -> tuple[int, str]:
        cell = super().parse_cell(element)
        if cell["value"] is None and element.get("t") != "str" and element.find(FORMULA_TAG) is not None:
            self.uncalculated = self.uncalculated or element.get("r", f"row {cell['row']}")
        return cell["column"] - 1, _text(cell["value"])


def used_sheets(data: bytes) -> list[Any]:
    sheets = load_workbook(io.BytesIO(data), read_only=True, keep_links=False).worksheets
    if not (used := [x for x in sheets if any(text for _, row in _Parser(x).parse() for _, text in row)]):
        raise broken("there is nothing to read: no sheet of the workbook has a stored value")
    return used


def cells_of(sheet: Any) -> Grid:
    """A merged cell counts in each of its rows. Like a formula without a value, it would read as a blank."""
    parser, width = _Parser(sheet), 0
    rows: dict[int, dict[int, str]] = {}
    with Progress("Reading") as progress:
        for line, row in parser.parse():
            if line > _MOST_ROWS:
                raise broken(f"the workbook is damaged: row {line:,} is past a sheet's {_MOST_ROWS:,} rows")
            if cells := {c: text for c, text in row if text}:
                rows.setdefault(line, {}).update(cells)
                check_values((width := max(width, max(cells) + 1)) * len(rows))
            progress.advance()
    if parser.uncalculated:
        cause = f"the formula in {parser.uncalculated} has no stored value, and formulas are never run"
        raise broken(f"{cause}. Open the workbook in a spreadsheet program and save it")
    lines = sorted(rows)
    for merged in parser.merged_cells.mergeCell if parser.merged_cells else ():
        column, top, _, bottom = range_boundaries(merged.ref)
        for line in lines[bisect_right(lines, top) : bisect_right(lines, bottom)]:
            if column - 1 in rows[line] or column - 1 not in rows.get(top, ()):
                break
            rows[line][column - 1] = rows[top][column - 1]
    return Grid([(line, [rows[line].get(c, "") for c in range(width)]) for line in lines])


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e16:
        return str(int(value))
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    return "" if value is None else str(value).strip()
