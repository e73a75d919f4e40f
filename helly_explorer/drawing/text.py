"""Sentences that name vertices. A vertex goes in by position, so a user's label is never part of the text."""

import re
from collections.abc import Sequence
from typing import Any

from numpy.typing import NDArray

from ..core.graph import Graph
from ..core.words import count

# Unicode sets these two code points aside for a program's own use.
_CHIP = re.compile("\ufdd0([0-9]+)\ufdd1")
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufdd0\ufdd1\ufffe\uffff]")


def printable(text: str) -> str:
    """A user's text, with control characters, which XML cannot hold, made visible."""
    return _UNPRINTABLE.sub(lambda found: " " if found[0].isspace() else "\ufffd", text)


def shortened(text: str, most: int = 24) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def chip(v: int) -> str:
    """Stands for the vertex v in a sentence, a cell or a legend."""
    return f"\ufdd0{int(v)}\ufdd1"


def chips(vertices: Sequence[int] | NDArray[Any], most: int = 6) -> str:
    """The vertices in a list. A long one is cut short, but never by a single vertex."""
    if len(vertices) > most + 1:
        return f"{', '.join(map(chip, vertices[:most]))} and {count(len(vertices) - most, 'other')}"
    *first, last = [chip(v) for v in vertices] or [""]
    return f"{', '.join(first)} and {last}" if first else last


def spans(text: str) -> list[str | int]:
    """The words, and the positions of the vertices among them.

    >>> spans(f"from {chip(3)} on")
    ['from ', 3, ' on']
    """
    return [int(part) if i % 2 else part for i, part in enumerate(_CHIP.split(text)) if part]


def name_of(graph: Graph, v: int) -> str:
    return shortened(printable(graph.names[v]), 60)


def plain(text: str, graph: Graph) -> str:
    """The sentence with each vertex spelt out, for where no chip can be drawn."""
    return _CHIP.sub(lambda found: name_of(graph, int(found[1])), text)
