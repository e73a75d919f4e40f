"""What a caller can settle about a source, and the question that is asked where a choice is needed."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any

from ..core.errors import HellyExplorerError
from .limits import broken, shown

Column = int | str


@dataclass(frozen=True)
class ReadOptions:
    """The keywords of `read`. None leaves a matter to the evidence."""

    format: str | None = None
    header: bool | None = None
    encoding: str | None = None
    #: The columns of the edges' ends, and perhaps one that says whether a row is an edge.
    columns: Sequence[Column] | None = None
    sheet: str | int | None = None
    missing: str | float | None = None
    #: Whether the source is known to be a table of some kind.
    table: bool = False

    def __post_init__(self) -> None:
        if self.header not in (None, True, False):
            raise HellyExplorerError(f"Use header=True or header=False, not {shown(self.header)}.")
        if isinstance(self.missing, bool) or not isinstance(self.missing, str | Real | None):
            raise broken(f"use a word or a number for missing, such as 'NA', not {shown(self.missing)}")
        kinds = [isinstance(c, str | Integral) and type(c) is not bool for c in self.columns or ()]
        if self.columns is not None and kinds not in ([True] * 2, [True] * 3):
            raise HellyExplorerError(f"Use two headings or positions as columns, not {shown(self.columns)}.")
        if self.columns is not None and self.format not in (None, "edgelist"):
            raise broken(f"only an edge list has columns to choose, and the format is {self.format!r}")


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


class Objection(HellyExplorerError):
    """A refusal of a table's top rows. Its `remedy` is to be offered only if it leads somewhere."""

    def __init__(self, cause: str, line: int, meant: str = "it is an edge") -> None:
        super().__init__(*broken(cause, line).args)
        self.remedy = Alternative(meant, {"header": False})


def ask(cause: str, alternatives: Sequence[Alternative], line: int | None = None) -> AmbiguousError:
    return AmbiguousError(str(broken(cause, line)), alternatives)


def which(cause: str, option: str, meanings: dict[Any, str]) -> AmbiguousError:
    """A question that one option settles. `meanings` says what each of its values would mean."""
    return ask(cause, [Alternative(label, {option: value}) for value, label in meanings.items()])


def leads_somewhere(read: Callable[[], object]) -> bool:
    """Does reading give something, or at least a question?"""
    try:
        return bool(read())
    except HellyExplorerError as refusal:
        return isinstance(refusal, AmbiguousError)
