"""The texts in files, folders, zips and emails. Nothing is unpacked to the disk."""

import codecs
import email
import email.policy
import io
import os
import re
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

#: A hand-in has about a thousand characters. The zip of a class may also hold scans and the like.
_LARGEST_TEXT, _LARGEST_ARCHIVE, _DEEPEST = 20_000_000, 1_000_000_000, 3
#: The most that is unpacked from one file, with all that is nested in it.
_MOST_UNPACKED = 1_000_000_000
_ASIDE = re.compile(r"(?:^|/)(?:\.[^/.]|__MACOSX/|thumbs\.db$|desktop\.ini$)", re.IGNORECASE)
_EMAIL = re.compile(rb"(?:[\w-]+:.*\n(?:[ \t].*\n)*+)*?mime-version:", re.IGNORECASE)
#: Where Word and LibreOffice keep a document's words.
_DOCUMENTS = ("word/document.xml", "content.xml")
_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)


@dataclass(frozen=True)
class Gathered:
    """A file's text, or else the `trouble` with it."""

    where: str
    text: str = ""
    trouble: str = ""


def gather(paths: Iterable[str]) -> Iterator[Gathered]:
    """A file that is given twice is read once."""
    seen: set[str] = set()
    for given in paths:
        for path in _files(Path(given).expanduser()):
            if (real := os.path.realpath(path)) not in seen:
                seen.add(real)
                yield from _in_file(path)


def _files(path: Path) -> list[Path]:
    if not os.path.isdir(path):
        return [path]
    found: list[Path] = []
    walk = os.walk(path, onerror=lambda error: found.append(Path(error.filename)))
    for folder, _, names in walk:
        found.extend(Path(folder, name) for name in names)
    return sorted(one for one in found if not _ASIDE.search(one.relative_to(path).as_posix()))


def _in_file(path: Path) -> Iterator[Gathered]:
    try:
        if path.exists() and not path.is_file() and not path.is_dir():
            yield Gathered(str(path), trouble="it is not a regular file")
        elif path.stat().st_size > _LARGEST_ARCHIVE:
            yield Gathered(str(path), trouble="it is too large")
        else:
            yield from _Unpacker().within(str(path), path.read_bytes())
    except OSError as error:
        yield Gathered(str(path), trouble=str(error.strerror or error).lower())


class _Unpacker:
    def __init__(self) -> None:
        self._room = _MOST_UNPACKED

    def within(self, where: str, data: bytes, depth: int = 0) -> Iterator[Gathered]:
        if depth > _DEEPEST:
            yield Gathered(where, trouble="it is packed too many times over")
        elif data.startswith((b"PK\3\4", b"PK\5\6")):
            yield from self._in_zip(where, data, depth + 1)
        elif len(data) > _LARGEST_TEXT:
            yield Gathered(where, trouble="it is too large")
        elif data.startswith(b"%PDF"):
            yield Gathered(where, trouble="it is a PDF. Copy its text into a text file")
        elif _EMAIL.match(data[:20_000]):
            yield self._in_email(where, data, depth + 1)
        else:
            yield Gathered(where, _decoded(data))

    def _in_zip(self, where: str, data: bytes, depth: int) -> Iterator[Gathered]:
        try:
            archive = zipfile.ZipFile(io.BytesIO(data))
        except _ZIP_ERRORS:
            yield Gathered(where, trouble="the zip is damaged or cut short")
            return
        members = [one for one in archive.infolist() if not one.is_dir() and not _ASIDE.search(one.filename)]
        document = [one for one in members if one.filename in _DOCUMENTS]
        if not members:
            yield Gathered(where, trouble="the zip is empty")
        for member in document or sorted(members, key=lambda one: one.filename):
            inside = where if document else f"{where}/{member.filename}"
            if member.file_size > min(self._room, 5 * _LARGEST_TEXT):
                yield Gathered(inside, trouble="it is too large")
                continue
            self._room -= member.file_size
            try:
                with archive.open(member) as file:
                    held = file.read(member.file_size)
            except _ZIP_ERRORS:
                yield Gathered(inside, trouble="it is damaged or locked")
            else:
                yield from self.within(inside, held, depth)

    def _in_email(self, where: str, data: bytes, depth: int) -> Gathered:
        """Its body and its attachments as one text, since the hand-in may be in either."""
        texts = []
        for part in email.message_from_bytes(data, policy=email.policy.compat32).walk():
            if isinstance(payload := part.get_payload(decode=True), bytes):
                texts += [found.text for found in self.within(where, payload, depth)]
        return Gathered(where, "\n".join(texts))


def _decoded(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace")
