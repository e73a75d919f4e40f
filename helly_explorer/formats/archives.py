"""Sources with several parts: the files in a zip, and the sheets of an Excel workbook."""

import io
import posixpath
import re
import warnings
import zipfile
import zlib
from bisect import bisect_right
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import datetime, time
from functools import cache, partial
from typing import Any

from ..core.errors import HellyExplorerError
from ..core.progress import Progress
from .limits import broken, check_bytes, check_values
from .lines import Line

#: A file's bytes, or a sheet's rows.
Part = bytes | list[Line]
#: Each part's name, and what fetches it.
Parts = dict[str, Callable[[], Part]]

_ASIDE = re.compile(
    r"(?:^|/)(?:\.|__MACOSX/|(?:readme|licen[cs]e|citation|thumbs\.db|desktop\.ini))|\.(?:md|html?|pdf|png|jpe?g|bib)$",
    re.IGNORECASE,
)
_MOST_PARTS = 1000
_MERGED = re.compile(rb'<mergeCell ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"')
_NO_VALUE = re.compile(rb'<c r="(\w+)"(?![^>]*t="str")[^>]*+><f[^>]*+>[^<]*+</f>(?:<v ?/>|<v></v>)?</c>')


def parts_of(data: object) -> Parts | None:
    """The parts that may hold a graph, or None if `data` is neither a zip nor a workbook."""
    if not isinstance(data, bytes | bytearray | memoryview) or bytes(data[:4]) not in (b"PK\3\4", b"PK\5\6"):
        return None
    check_bytes(len(data))
    with _refusing("zip archive or workbook"):
        archive = zipfile.ZipFile(io.BytesIO(data))
    _check_unpacked(archive)
    names = archive.namelist()
    if "xl/workbook.xml" in names:
        return _sheets(bytes(data))
    if {"[Content_Types].xml", "mimetype"} & set(names):
        raise broken(
            "this is an office document, but not an .xlsx workbook: save it as one, or the sheet as CSV"
        )
    files = [name for name in names if posixpath.basename(name) and not _ASIDE.search(name)]
    if not 0 < len(files) <= _MOST_PARTS:
        raise broken(
            f"the zip archive holds {len(files):,} files that could be graphs: unpack it and open one"
        )
    if len(files) == 1 and files[0].lower().endswith(".xlsx"):
        workbook = _unpacked(archive, files[0])
        with _refusing("workbook"):
            _check_unpacked(zipfile.ZipFile(io.BytesIO(workbook)))
        return _sheets(workbook)
    return {name: partial(_unpacked, archive, name) for name in files}


def _check_unpacked(archive: zipfile.ZipFile) -> None:
    check_bytes(sum(member.file_size for member in archive.infolist()), "once unpacked, the file")


@contextmanager
def _refusing(what: str) -> Iterator[None]:
    """zipfile and openpyxl report damage with errors of many kinds."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except HellyExplorerError:
        raise
    except (
        *(zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, SyntaxError),
        *(AttributeError, LookupError, TypeError, ValueError, OverflowError),
    ) as error:
        cause = f"the {what} is damaged, cut short or locked ({str(error)[:80]})"
        raise broken(f"{cause}: unpack it, or save the sheet as CSV") from None


def _unpacked(archive: zipfile.ZipFile, name: str) -> bytes:
    with _refusing("zip archive"), archive.open(name) as file:
        return file.read(archive.getinfo(name).file_size)


def _sheets(data: bytes) -> Parts:
    from openpyxl import load_workbook

    with _refusing("workbook"):
        sheets = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False).worksheets
        for sheet in sheets:
            sheet.reset_dimensions()  # some writers declare a wrong size
        used = [s for s in sheets if any(x is not None for row in s.iter_rows(values_only=True) for x in row)]
    if not used:
        raise broken("there is nothing to read: every sheet of the workbook is empty")
    return {sheet.title: cache(partial(_rows, sheet)) for sheet in used}


def _rows(sheet: Any) -> list[Line]:
    rows, size = [], 0
    with Progress("Reading") as progress:
        values = enumerate(sheet.iter_rows(values_only=True), 1)
        while True:
            with _refusing("workbook"):
                batch = [row for _, row in zip(range(1000), values, strict=False)]
            if not batch:
                break
            check_values(size := size + sum(len(row) for _, row in batch))
            rows += [(line, cells) for line, row in batch if any(cells := [_text(value) for value in row])]
            progress.advance(len(batch))
    width = max(c + 1 for _, cells in rows for c, cell in enumerate(cells) if cell) if rows else 0
    check_values(width * len(rows))
    padded = {line: cells[:width] + [""] * (width - len(cells)) for line, cells in rows}
    _fill_merged(sheet, padded, width)
    return list(padded.items())


def _fill_merged(sheet: Any, rows: dict[int, list[str]], width: int) -> None:
    """Repeat a merged cell down its rows, and refuse formulas without values. Both would read as blanks."""
    from openpyxl.utils import range_boundaries

    # In read-only mode openpyxl tells of neither, so they are sought in the sheet's XML.
    with _refusing("workbook"), sheet._get_source() as source:
        xml = source.read()
        merged = [range_boundaries(found.decode()) for found in _MERGED.findall(xml)]
    if found := _NO_VALUE.search(xml):
        cause = f"the formula in {found[1].decode()} has no stored value, and formulas are never run"
        raise broken(f"{cause}. Open the workbook in a spreadsheet program and save it")
    lines, done = list(rows), set[tuple[int, int]]()
    for column, top, _, bottom in merged:
        for line in lines[bisect_right(lines, top) : bisect_right(lines, bottom)]:
            if top not in rows or column > width or (column, line) in done:
                break
            done.add((column, line))
            rows[line][column - 1] = rows[top][column - 1]


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e16:
        return str(int(value))
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    return "" if value is None else str(value).strip()
