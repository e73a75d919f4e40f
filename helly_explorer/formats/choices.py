"""What a caller can settle about a source, and the question that is asked where a choice is needed."""

from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any

from ..core.errors import HellyExplorerError
from .limits import broken, shown

Column = int | str


@dataclass(frozen=True)
class TableOptions:
    """The keywords of `read` that concern a table. None leaves a matter to the evidence."""

    format: str | None = None
    header: bool | None = None
    columns: tuple[Column, Column] | None = None
    missing: str | int | float | None = None
    #: Whether the source is known to be a table of some kind.
    table: bool = False


def checked_choices(format: str | None, header: Any, columns: Any, missing: Any) -> TableOptions:
    if header not in (None, True, False):
        raise HellyExplorerError(f"Use header=True or header=False, not {shown(header)}.")
    if missing is not None and (isinstance(missing, bool) or not isinstance(missing, str | Real)):
        raise HellyExplorerError(f"missing must be a word or a number, such as 'NA', not {shown(missing)}.")
    mark: Any = missing
    ends = None
    if columns is not None:
        given = [part.strip() for part in columns.split(",")] if isinstance(columns, str) else columns
        pair = list(given) if hasattr(given, "__iter__") else []
        if len(pair) != 2 or not all(isinstance(c, str | Integral) and not isinstance(c, bool) for c in pair):
            raise HellyExplorerError(
                f"columns must be two headings or positions from 0, not {shown(columns)}."
            )
        if format not in (None, "edgelist"):
            raise HellyExplorerError(
                f"Only an edge list has columns to choose, and the format is {format!r}."
            )
        first, second = (c if isinstance(c, str) else int(c) for c in pair)
        ends = first, second
    return TableOptions(format, None if header is None else bool(header), ends, mark)


@dataclass(frozen=True)
class Alternative:
    """One way to read a source, and the keywords of `read` or `load` that select it."""

    label: str
    options: dict[str, Any]

    def __str__(self) -> str:
        return f"{' and '.join(f'{name}={value!r}' for name, value in self.options.items())} if {self.label}"


class AmbiguousError(HellyExplorerError):
    """A source that can be read in several ways. `question` is the message without the `alternatives`.

    >>> both = [Alternative("so", {"header": True}), Alternative("not", {"header": False})]
    >>> print(ask("it is unclear", both))
    It is unclear. Use header=True if so, or header=False if not.
    """

    def __init__(self, question: str, alternatives: Sequence[Alternative]) -> None:
        super().__init__(question, tuple(alternatives))
        self.question, self.alternatives = question, tuple(alternatives)

    def __str__(self) -> str:
        return f"{self.question} Use {', or '.join(map(str, self.alternatives))}."


def ask(cause: str, alternatives: Sequence[Alternative], line: int | None = None) -> AmbiguousError:
    return AmbiguousError(str(broken(cause, line)), alternatives)
