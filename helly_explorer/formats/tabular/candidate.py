"""One way to read a table, and how much speaks against it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

from ...core.graph import Graph

#: A reading wins if every other has at least this much more doubt.
MARGIN = 3
#: The doubt of a reading that the evidence picks out, and of one that hardly any other text would fit.
#: A plain edge list starts from 0.
LIKELY, CERTAIN = -8, -16


class Rule(NamedTuple):
    """If it `holds`, a reading has this `doubt`, or with None is ruled out. It exists for `example`."""

    doubt: int | None
    example: str
    holds: Callable[[Any], object]


def rule(doubt: int | None, example: str) -> Callable[[Callable[[Any], object]], Rule]:
    """Makes a rule of a method."""
    return partial(Rule, doubt, example)


def doubt_by_rules(evidence: object, otherwise: int) -> int | None:
    """The rules of the evidence's class are tried as they are written, and the first that holds decides."""
    rules = (member for member in vars(type(evidence)).values() if isinstance(member, Rule))
    return next((rule.doubt for rule in rules if rule.holds(evidence)), otherwise)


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
    header_row: int | None = None


@dataclass
class Reading:
    """`options` are the keywords that select it, and `labels` say in words what each of them means."""

    doubt: int
    options: dict[str, Any]
    labels: dict[str, str]
    #: Reads the whole table, and refuses a row that does not fit.
    build: Callable[[], Graph] = field(repr=False)
    #: The number of rows above the data, and which of them is a header.
    start: int = 0
    header: int | None = None
    ends: tuple[int, int] | None = None
