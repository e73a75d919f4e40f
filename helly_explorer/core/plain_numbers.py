"""Numbers of any library as Python's own, so that no foreign arithmetic can overflow or round."""

from decimal import Decimal, InvalidOperation
from fractions import Fraction
from numbers import Integral, Rational
from typing import Any

import numpy as np

#: The most digits in a numerator or denominator. Python refuses to print an integer of over 4,300.
MOST_DIGITS = 4000
TOO_LARGE = 10**MOST_DIGITS


def plain_number(value: Any) -> int | float | Fraction | None:
    """`value` as an int, a float or a Fraction of ints. None if it is no number, or not a rational one.

    Raises OverflowError if it has more than `MOST_DIGITS` digits.

    >>> [plain_number(x) for x in (np.uint8(3), np.float32(0.1), Decimal("0.25"), "1")]
    [3, 0.1, Fraction(1, 4), None]
    """
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    try:
        number = _convert(value)
    except (TypeError, ValueError, InvalidOperation, ZeroDivisionError):
        return None
    if not isinstance(number, float) and max(abs(number.numerator), number.denominator) >= TOO_LARGE:
        raise OverflowError
    return number


def _convert(value: Any) -> int | float | Fraction:
    if isinstance(value, float):
        return float(value)
    if isinstance(value, Integral | np.bool_):
        return int(value)
    if isinstance(value, Rational):
        parts: list[Any] = [value.numerator, value.denominator]  # in Sage these are methods
        return Fraction(*(int(part() if callable(part) else part) for part in parts))
    if isinstance(value, Decimal):
        return _decimal(value)
    if isinstance(value, np.float16 | np.float32):
        return float(str(value))  # through text, so that float32(0.1) stays one tenth
    if isinstance(value, str | bytes) or not hasattr(value, "__float__"):
        raise TypeError
    return _printed(value)


def _decimal(value: Decimal) -> float | Fraction:
    if not value.is_finite():
        return float("nan") if value.is_nan() else float(value)
    if value and abs(value.adjusted()) > MOST_DIGITS:  # before the power of ten fills the memory
        raise OverflowError
    return Fraction(value)


def _printed(value: Any) -> float | Fraction:
    """Another library's real number: the float that it equals, if any, or else the digits that it prints."""
    text = str(value)
    if "/" in text:
        return Fraction(text)
    exact, nearest = _decimal(Decimal(text)), float(value)
    if isinstance(exact, float) or abs(nearest) == float("inf"):
        return exact
    if hasattr(value, "as_integer_ratio"):  # Sage's == would round to the coarser of the two
        same = tuple(map(int, value.as_integer_ratio())) == nearest.as_integer_ratio()
    else:
        same = bool(value == nearest)
    return nearest if same or exact == Fraction(repr(nearest)) else exact
