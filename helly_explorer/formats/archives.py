"""Sources with several parts: the files in a zip, and the sheets of an Excel workbook."""

import io
import re
import warnings
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, partial

from ..core.errors import HellyExplorerError
from .limits import broken, check_bytes
from .tabular.grid import Grid

#: A file's bytes, or a sheet's cells.
Part = bytes | Grid
#: Each part's name, and what fetches it.
Parts = dict[str, Callable[[], Part]]

_ASIDE = r"(?:^|/)(?:\.|__macosx/|readme|licen[cs]e|citation|thumbs\.db|desktop\.ini)"
_DOCUMENTS = (".md", ".htm", ".html", ".pdf", ".png", ".jpg", ".jpeg", ".bib")
_MOST_PARTS = 1000


def parts_of(data: object, *, unpack: bool = True) -> Parts | None:
    """The parts that may hold a graph, or None if `data` is neither a zip nor a workbook."""
    if not isinstance(data, bytes | bytearray | memoryview) or bytes(data[:4]) not in (b"PK\3\4", b"PK\5\6"):
        return None
    check_bytes(len(data))
    with _refusing("zip archive or workbook"):
        archive = zipfile.ZipFile(io.BytesIO(data))
    check_bytes(sum(member.file_size for member in archive.infolist()), "once unpacked, the file")
    names = archive.namelist()
    if book := next((name for name in names if re.fullmatch(r"xl/workbook\d*\.xml", name)), None):
        if b"purl.oclc.org/ooxml" in _unpacked(archive, book):
            raise broken("this workbook is in Strict Open XML. Save it as an Excel Workbook, or export CSV")
        from .workbooks import cells_of, used_sheets  # openpyxl is slow to import

        guarded = _refusing("workbook")
        return {x.title: cache(partial(guarded(cells_of), x)) for x in guarded(used_sheets)(bytes(data))}
    if {"[Content_Types].xml", "mimetype"} & set(names):
        raise broken("this office document is not an .xlsx workbook: save it as one, or the sheet as CSV")
    files = [x for x in names if not (re.search(_ASIDE, x.lower()) or x.lower().endswith(("/", *_DOCUMENTS)))]
    if not 0 < len(files) <= _MOST_PARTS:
        raise broken(f"the zip holds {len(files):,} files that could be graphs: unpack it and open one")
    if len(files) == 1 and files[0].lower().endswith(".xlsx") and unpack:
        return parts_of(_unpacked(archive, files[0]), unpack=False)
    return {name: partial(_unpacked, archive, name) for name in files}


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
