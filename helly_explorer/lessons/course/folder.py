"""Writing the course into a folder. A page ends with a digest of itself, by which it is known as ours."""

import os
from collections.abc import Sequence
from hashlib import sha256
from pathlib import Path

from ...core.errors import HellyExplorerError
from ...core.words import listing
from ...formats import write_atomically
from ..source import Lesson
from .pages import INDEX, index_page, lesson_pages, page_name

_MARK = b"<!-- Written by helly-explorer course, which replaces this file only while it is unchanged. sha256 "
_LARGEST_PAGE = 100_000_000


def _signed(page: bytes) -> bytes:
    return page + _MARK + sha256(page).hexdigest().encode() + b" -->\n"


def _replaceable(path: Path) -> bool:
    if not os.path.lexists(path):
        return True
    if path.is_symlink() or not path.is_file() or path.stat().st_size > _LARGEST_PAGE:
        return False
    held = path.read_bytes()
    return held == _signed(held.rpartition(_MARK)[0])


def _refuse_others(folder: Path, names: Sequence[str]) -> None:
    if others := [name for name in names if not _replaceable(folder / name)]:
        it = "it" if len(others) == 1 else "them"
        raise HellyExplorerError(
            f"Nothing was written: {folder} holds {listing(others, 8)}, and this command did not write "
            f"{it}, or someone has changed {it} since. Move {it} away, or choose another folder."
        )


def write_course(folder: Path, lessons: Sequence[Lesson]) -> Path:
    """Write every page, or none if one would replace somebody's file. Returns the index."""
    names = [INDEX, *map(page_name, lessons)]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        _refuse_others(folder, names)
        pages = {INDEX: index_page(lessons), **dict(lesson_pages(lessons))}
        _refuse_others(folder, names)  # making the pages takes a while
    except OSError as error:
        cause = "it is not a folder" if isinstance(error, FileExistsError) else error.strerror
        raise HellyExplorerError(f"Cannot write the course in {folder}: {cause}.") from None
    for name, page in pages.items():
        write_atomically(folder / name, _signed(page.encode()))
    return folder / INDEX
