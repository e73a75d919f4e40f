"""Walking through a long text, with its progress reported."""

import re
from collections.abc import Iterator

import numpy as np

from ..core.progress import Progress

#: How much of a text is looked at to tell its format.
TOP = 1 << 20
_CHUNK, _SLICE = 1 << 18, 1 << 14

#: A line's number and its cells or words.
Line = tuple[int, list[str]]


def starts_like(pattern: str, text: str) -> bool:
    """Whether the top of `text` matches, in any letter case."""
    return bool(re.compile(pattern, re.IGNORECASE).match(text, 0, TOP))


def line_ends(text: str) -> int:
    """The same as `text.count("\\n")`, several times faster."""
    pieces = (text[at : at + _CHUNK].encode(errors="replace") for at in range(0, len(text), _CHUNK))
    return sum(int(np.count_nonzero(np.frombuffer(piece, np.uint8) == ord("\n"))) for piece in pieces)


def slices(text: str, start: int, watched: bool) -> Iterator[str]:
    """The text from `start`, in small pieces of one size."""
    with Progress("Reading", len(text)) as progress:
        for at in range(start, len(text), _SLICE):
            yield (piece := text[at : at + _SLICE])
            if watched:
                progress.advance(len(piece))


def chunks(text: str, after: int = 0, *, watched: bool = True) -> Iterator[tuple[int, str]]:
    """The text below line `after` in pieces of whole lines, each with the number of its first.

    A quick look, which is not `watched`, reports nothing.
    """
    with Progress("Reading", len(text)) as progress:
        start, line = 0, after + 1
        for _ in range(after):
            start = text.find("\n", start) + 1 or len(text)
        while start < len(text):
            stop = text.find("\n", start + _CHUNK) + 1 or len(text)
            yield line, (chunk := text[start:stop])
            if watched:
                progress.advance(stop - start)
            start, line = stop, line + line_ends(chunk)


def numbered_lines(
    text: str, *, watched: bool = True, sought: re.Pattern[str] | None = None
) -> Iterator[tuple[int, str]]:
    """Long stretches without what is `sought` are left out, unless they open or close a quote.

    >>> list(numbered_lines("a\\n\\nb\\n"))
    [(1, 'a'), (2, ''), (3, 'b')]
    """
    for line, chunk in chunks(text, watched=watched):
        if not sought or line == 1 or sought.search(chunk) or chunk.count('"') % 2:
            yield from enumerate(chunk.removesuffix("\n").split("\n"), line)


def worded_lines(text: str, comments: str) -> Iterator[Line]:
    """The words of each line that is not blank and does not start with one of the characters `comments`."""
    for line, content in numbered_lines(text):
        if (words := content.split()) and words[0][0] not in comments:
            yield line, words


def matches(pattern: re.Pattern[str], text: str) -> Iterator[re.Match[str]]:
    """Like `finditer`, for a language whose tokens may span lines."""
    with Progress("Reading", len(text)) as progress:
        done = 0
        for found in pattern.finditer(text):
            if found.end() - done > _CHUNK:
                progress.advance(found.end() - done)
                done = found.end()
            yield found
