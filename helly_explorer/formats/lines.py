"""Walking through a long text, with its progress reported."""

import re
from collections.abc import Iterator

import numpy as np

from ..core.progress import Progress

#: How much of a text is looked at to tell its format.
TOP = 1 << 20
_CHUNK = 1 << 18

#: A line's number and its cells or words.
Line = tuple[int, list[str]]
Lines = Iterator[tuple[int, str]]


def starts_like(pattern: str, text: str) -> bool:
    """Whether the top of `text` matches, in any letter case."""
    return bool(re.compile(pattern, re.IGNORECASE).match(text, 0, TOP))


def chunks(text: str, start: int = 0, *, watched: bool = True, size: int = 0) -> Iterator[str]:
    """The text from `start`, in pieces of whole lines or of one `size`. Unless `watched`, it is silent."""
    with Progress("Reading", len(text)) as progress:
        while start < len(text):
            stop = min(start + size, len(text)) if size else text.find("\n", start + _CHUNK) + 1 or len(text)
            yield text[start:stop]
            if watched:
                progress.advance(stop - start)
            start = stop


def line_ends(text: str) -> int:
    """The same as `text.count("\\n")`, several times faster."""
    pieces = (piece.encode(errors="replace") for piece in chunks(text, watched=False, size=_CHUNK))
    return sum(int(np.count_nonzero(np.frombuffer(piece, np.uint8) == ord("\n"))) for piece in pieces)


def numbered_lines(text: str, watched: bool = True, sought: str = "", head: int = 0) -> Lines:
    """Below line `head`, long stretches with no `sought` pattern and no unclosed quote are left out.

    >>> list(numbered_lines("a\\n\\nb\\n"))
    [(1, 'a'), (2, ''), (3, 'b')]
    """
    line = 1
    for chunk in chunks(text, watched=watched):
        if line <= head or re.search(sought, chunk) or chunk.count('"') % 2:
            yield from enumerate(chunk.removesuffix("\n").split("\n"), line)
        line += line_ends(chunk)


def worded_lines(text: str, comments: str) -> Iterator[Line]:
    """The words of each line that is not blank and does not start with one of the characters `comments`."""
    for line, content in numbered_lines(text):
        if (words := content.split()) and words[0][0] not in comments:
            yield line, words


def matches(pattern: re.Pattern[str], text: str) -> Iterator[tuple[int, re.Match[str]]]:
    """Like `finditer`, with the line on which each token, or its last group, starts."""
    with Progress("Reading", len(text)) as progress:
        line, counted, reported = 1, 0, 0
        for found in pattern.finditer(text):
            line += text.count("\n", counted, counted := found.start(found.lastindex or 0))
            if counted - reported > _CHUNK:
                progress.advance(counted - reported)
                reported = counted
            yield line, found
