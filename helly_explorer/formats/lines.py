"""Walking through a long text, with its progress reported."""

import re
from collections.abc import Iterator

from ..core.progress import Progress

_CHUNK = 1 << 18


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


def matches(pattern: re.Pattern[str], text: str) -> Iterator[re.Match[str]]:
    """Like `finditer`, for a language whose tokens may span lines."""
    with Progress("Reading", len(text)) as progress:
        done = 0
        for found in pattern.finditer(text):
            if found.end() - done > _CHUNK:
                progress.advance(found.end() - done)
                done = found.end()
            yield found
