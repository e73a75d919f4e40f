"""Reading what a student typed."""

import reprlib
from collections.abc import Iterable, Mapping, Set
from fractions import Fraction
from itertools import islice
from numbers import Integral
from typing import Any

import numpy as np

from ...core.costs import checked_cost
from ...core.errors import HellyExplorerError

_MOST_ITEMS = 1000


class Wrong(Exception):
    """The answer is of the right kind. The message says why it is wrong."""


class Unreadable(Exception):
    """The answer is not of the kind asked for."""

    def __init__(self, wanted: str, given: object) -> None:
        quoted = isinstance(given, str) and any(map(str.isdigit, given))
        hint = " Leave out the quotes." if quoted else ""
        try:
            shown = reprlib.repr(given)
        except ValueError:  # Python refuses to print an integer of thousands of digits
            shown = "so long a number"
        super().__init__(f"Expected {wanted}, not {shown}.{hint}")


def is_blank(answer: object) -> bool:
    """Whether the notebook's dots are still there, alone or in a list."""
    if isinstance(answer, list | tuple | set):
        return any(item is ... for item in answer)
    return answer is ... or answer is None


def whole(answer: object, wanted: str = "a whole number", least: int = -(10**9), most: int = 10**9) -> int:
    """3.0 counts as 3."""
    value = int(answer) if isinstance(answer, float | np.floating) and answer.is_integer() else answer
    if isinstance(value, bool) or not isinstance(value, Integral) or not least <= int(value) <= most:
        raise Unreadable(wanted, answer)
    return int(value)


def cost(answer: object) -> Fraction:
    """Exact, with 0.1 read as one tenth."""
    wanted = "a cost, which is a number from 0 to a billion"
    try:
        value = checked_cost("", answer)
    except (HellyExplorerError, ValueError):
        raise Unreadable(wanted, answer) from None
    if isinstance(answer, bool) or value > 10**9:
        raise Unreadable(wanted, answer)
    return Fraction(str(value)) if isinstance(value, float) else Fraction(value)


def items(answer: Any, wanted: str, length: int | None = None, *, ordered: bool = False) -> list[Any]:
    """The members of a list, tuple, array or the like. A set will do unless the order matters."""
    if isinstance(answer, str | bytes | Mapping) or not np.iterable(answer):
        raise Unreadable(wanted, answer)
    members: Iterable[Any] = answer
    found = list(islice(members, _MOST_ITEMS + 1))
    if len(found) > _MOST_ITEMS or length not in (None, len(found)) or (ordered and isinstance(answer, Set)):
        raise Unreadable(wanted, answer)
    return found
