"""One way to read a table, and how much speaks against it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from ...core.graph import Graph

#: A reading wins if every other has at least this much more doubt.
MARGIN = 3
#: The doubt of a reading that the evidence picks out, and of one that hardly any other text would fit.
#: A plain edge list starts from 0.
LIKELY, CERTAIN = -8, -16
IF_AN_EDGE = "If it is an edge, use header=False"


@dataclass
class Top:
    """One way to take the first rows. The data start at row `skip`, and may have `size` vertices."""

    skip: int
    label: str = "that row is part of the graph"
    header: bool = False
    doubt: int = 0
    heading: list[str] | None = None
    size: int | None = None
    notes: list[str] = field(default_factory=list)


@dataclass
class Reading:
    """`options` are the keywords that select it, and `labels` say in words what each of them means."""

    doubt: int
    options: dict[str, Any]
    labels: dict[str, str]
    #: Reads the whole table, and refuses a row that does not fit.
    build: Callable[[], Graph] = field(repr=False)
    #: The number of rows above the data, and whether the last of them is a header.
    start: int = 0
    headed: bool = False
    ends: tuple[int, int] | None = None
