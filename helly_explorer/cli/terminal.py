"""Writing users' text to a terminal."""

import os
import sys
from typing import TextIO


def printable(text: str) -> str:
    r"""`text` with control and other invisible characters spelt out, so that it stays one inert line.

    >>> print(printable("東京\x1b[2J\n"))
    東京\x1b[2J\n
    """
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def note(message: str) -> None:
    """One line on standard error. The work goes on if nobody is listening there."""
    if sys.stderr is not None:
        try:
            print(f"helly-explorer: {printable(message)}", file=sys.stderr, flush=True)
        except OSError:
            silence(sys.stderr)


def silence(stream: TextIO | None) -> None:
    """Give up on a standard stream, or Python would fail on it once more as it exits."""
    if stream is not None and any(stream is own for own in (sys.__stdout__, sys.__stderr__)):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
