"""Writing users' text to a terminal."""

import sys
from contextlib import suppress


def printable(text: str) -> str:
    r"""`text` with control and other invisible characters spelt out, so that it stays one inert line.

    >>> print(printable("東京\x1b[2J\n"))
    東京\x1b[2J\n
    """
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def note(message: str) -> None:
    """One line on standard error. The work goes on if nobody is listening there."""
    if sys.stderr is not None:
        with suppress(OSError):
            print(f"helly-explorer: {printable(message)}", file=sys.stderr, flush=True)
