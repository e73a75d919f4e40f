"""Walking through a long text, with its progress reported."""

import re
from collections.abc import Iterator

from ..core.progress import Progress

#: How much of a text is looked at to tell its format.
TOP = 1 << 20
_CHUNK = 1 << 18

#: A line's number and its cells or words.
Line = tuple[int, list[str]]


def starts_like(pattern: str, text: str) -> bool:
    """Whether the top of `text` matches, in any letter case."""
    return bool(re.compile(pattern, re.IGNORECASE).match(text, 0, TOP))


def slices(text: str, start: int = 0) -> Iterator[str]:
    """The text from `start`, in pieces of one size."""
    with Progress("Reading", len(text)) as progress:
        for at in range(start, len(text), _CHUNK):
            yield (piece := text[at : at + _CHUNK])
            progress.advance(len(piece))


def chunks(text: str, *, watched: bool = True) -> Iterator[str]:
    """The text in pieces that end with a line. A quick look, which is not `watched`, reports nothing."""
    with Progress("Reading", len(text)) as progress:
        start = 0
        while start < len(text):
            stop = text.find("\n", start + _CHUNK) + 1 or len(text)
            yield text[start:stop]
            if watched:
                progress.advance(stop - start)
            start = stop


def numbered_lines(text: str, *, watched: bool = True) -> Iterator[tuple[int, str]]:
    """
    >>> list(numbered_lines("a\\n\\nb\\n"))
    [(1, 'a'), (2, ''), (3, 'b')]
    """
    number = 1
    for chunk in chunks(text, watched=watched):
        lines = chunk.removesuffix("\n").split("\n")
        yield from enumerate(lines, number)
        number += len(lines)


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
