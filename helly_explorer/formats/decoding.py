"""Bytes to text: compression, encodings and line ends, dealt with once for every format."""

import bz2
import codecs
import gzip
import io
import re
import zlib
from contextlib import suppress

from ..core.errors import HellyExplorerError
from .limits import MAX_BYTES, MAX_LINES, broken, check_bytes, shown
from .lines import chunks, line_ends

_MARKS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
    ((codecs.BOM_UTF8,), "utf-8"),
)
_NOT_TEXT = (
    (rb"PK\x03\x04", "a zip archive or a workbook inside another archive: unpack it first"),
    (rb"\xd0\xcf\x11\xe0", "an old Excel workbook or Office file: save it as .xlsx, or the sheet as CSV"),
    (rb"PAR1\x15|ARROW1\0", "a Parquet or Feather file: read it with polars or pandas, and pass that table"),
    (rb"(?s).{257}ustar[\0 ][\0 0]", "a tar archive: unpack it and open the graph inside"),
    (rb"\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf", "compressed, but not with gzip or bzip2: unpack it first"),
    (rb"\x80[\x02-\x05]", "a Python pickle, which is never opened because it could run code"),
    (rb"%PDF-\d|\x89PNG|\xff\xd8\xff|GIF8[79]a|\{\\rtf", "a picture or a document, not a graph file"),
)
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,100}?encoding\s*=\s*["']([\w.-]+)""")
_CHARSET = re.compile(rb"""(?is)(?=.{0,4096}?graph\b[^{]{0,200}\{).*?\bcharset"?\s*=\s*"?([\w-]+)""")
_CONTROL = [chr(code) for code in range(32) if chr(code) not in "\t\n\v\f\r"]
CODE_PAGES = ("cp1250", "cp1251", "cp1252", "cp1253", "cp932", "gbk", "cp949")


def to_text(data: bytes | str, encoding: str | None = None) -> tuple[str, list[str]]:
    """The text, with "\\n" ending its lines, and a note if its encoding had to be assumed."""
    if not isinstance(data, str | bytes | bytearray | memoryview):
        raise HellyExplorerError(f"Expected text or bytes, not {type(data).__name__}.")
    check_bytes(len(data), "the text" if isinstance(data, str) else "the file")
    notes: list[str] = []
    text = data if isinstance(data, str) else _decoded(_unpacked(bytes(data)), encoding, notes)
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    text = text.lstrip("\ufeff").replace("\n\ufeff", "\n").rstrip("\x1a")
    for chunk in chunks(text, watched=False):
        if found := min(filter(chunk.__contains__, _CONTROL), key=chunk.find, default=""):
            cause = f"this is binary data, not text (it holds the control character {found!r})"
            raise broken(cause, line_ends(text[: text.find(found)]) + 1)
    if fence := re.match(r"\s*+```\w*(?=\n)", text):  # pasted from Markdown
        text = fence[0].count("\n") * "\n" + text[fence.end() :].rstrip().removesuffix("\n```") + "\n"
    if line_ends(text) > MAX_LINES:
        raise broken(f"the file is too large: the limit is {MAX_LINES:,} lines")
    return text, notes


def _unpacked(data: bytes) -> bytes:
    zipped = data.startswith(b"\x1f\x8b")
    if zipped or re.match(rb"BZh[1-9](1AY&SY|\x17rE8P)", data):
        try:
            with gzip.open(io.BytesIO(data)) if zipped else bz2.open(io.BytesIO(data)) as file:
                data = file.read(MAX_BYTES + 1)
        except (OSError, EOFError, zlib.error) as error:
            raise broken(f"the compressed file is damaged or cut short ({error})") from None
        check_bytes(len(data), "once unpacked, the file")
    for pattern, what in _NOT_TEXT:
        if re.match(pattern, data):
            raise broken(f"this is {what}")
    return data


def _decoded(data: bytes, encoding: str | None, notes: list[str]) -> str:
    encoding = next((name for marks, name in _MARKS if data.startswith(marks)), encoding)
    if encoding is not None or (encoding := _unmarked_utf16(data)):
        return _strictly(data, encoding)
    # Editors convert a file and leave its declaration, so valid UTF-8 outranks what is declared.
    with suppress(UnicodeDecodeError):
        return data.decode("utf-8")
    declared = _DECLARED.match(data) or _CHARSET.match(data)
    if declared and not declared[1].lower().startswith(b"utf"):
        return _strictly(data, declared[1].decode().lower().replace("big-5", "big5"))
    if b"\0" in data:
        raise broken("this is binary data, not text")
    mended = data.decode(errors="replace")
    if len(mended) - len(mended.encode("ascii", errors="ignore")) > 4 * mended.count("\ufffd"):
        return _strictly(data, "UTF-8")  # UTF-8 with a stray byte: any code page would garble the rest
    return _western(data, notes)


def _strictly(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = len(data[: error.start + 1].splitlines())
        raise broken(f"the text is not valid {encoding}; mend this line, or set encoding=", line) from None
    except (LookupError, TypeError, ValueError):
        raise broken(f"unknown encoding {shown(encoding)}; try encoding='utf-8' or 'cp1252'") from None


def _unmarked_utf16(data: bytes) -> str | None:
    even, odd = data[0:4000:2].count(0), data[1:4000:2].count(0)
    if len(data) % 2 or max(even, odd) <= max(4 * min(even, odd), min(len(data), 4000) // 20):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _western(data: bytes, notes: list[str]) -> str:
    """Windows-1252 where the text can be Western European. Whole words of high bytes cannot."""
    foreign = re.search(rb"[\x81\x8d\x8f\x90\x9d]|[\x80-\x9f\xa1-\xff]{4}", data)
    found = foreign or re.search(rb"[\x80-\xff]", data)
    start = found.start() if found else 0
    before = re.split(rb"[^A-Za-z\x80-\xff]", data[max(0, start - 12) : start])[-1]
    word = before + re.split(rb"[\x00-\x3f]", data[start : start + 12])[0]
    if not foreign:
        sample = shown(word.decode("cp1252"))
        notes.append(f"not UTF-8, so read as Windows-1252 (if {sample} looks wrong, set encoding=)")
        return data.decode("cp1252")
    readings = []
    for page in (page for page in CODE_PAGES if page != "cp1252"):
        with suppress(UnicodeDecodeError):
            readings.append(f"encoding={page!r} gives {word.decode(page)!r}")
    cause = "the text is not UTF-8 and does not say which code page it is in"
    advice = f"Save it as UTF-8, or name the code page: {', '.join(readings) or 'use encoding='}"
    raise broken(f"{cause}. {advice}", len(data[: start + 1].splitlines()))
