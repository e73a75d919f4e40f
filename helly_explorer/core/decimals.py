"""The decimals that floats print as, for a whole array at once. `repr` would take a microsecond for each."""

from decimal import Decimal
from fractions import Fraction
from functools import cache

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Wholes = NDArray[np.int64]

#: Floats beyond ten to this power, or below its inverse, are left to `repr`.
_RANGE = 200
#: A decision that is closer than this, in units of the 17th digit, is left to `repr` too.
_DOUBT = 1e-6


def short_decimals(values: Floats) -> tuple[Wholes, int] | None:
    """(digits, places) with values = digits / 10**places, if fifteen digits hold them all.

    No two decimals of fifteen digits are the same float, so these are the ones that `repr` gives.

    >>> digits, places = short_decimals(np.array([0.1, 2.25]))
    >>> (digits * 100 // 10**places).tolist()
    [10, 225]
    """
    places = min(22, 14 - Decimal(float(values.max())).adjusted())
    if places < 0:
        return None
    power = float(10**places)
    digits = np.rint(values * power)
    return (digits.astype(np.int64), places) if np.array_equal(digits / power, values) else None


def decimals(values: Floats) -> tuple[Wholes, Wholes]:
    """(digits, places) such that each value prints as digits / 10**places. None may be negative.

    Each value is scaled to 17 digits, with twice a float's precision. `repr` gives the shortest decimal
    that is nearer to this float than to any other: the nearest of 15 digits, else of 16, else of 17.

    >>> digits, places = decimals(np.array([0.1 + 0.2]))
    >>> digits.tolist(), places.tolist()
    ([30000000000000004], [17])
    """
    x = np.clip(values, 10.0**-_RANGE, 10.0**_RANGE)
    places = 16 - np.floor(np.log10(x)).astype(np.int64)
    power, rest = (column.take(places + _RANGE) for column in _powers())
    scaled = x * power
    (a, b), (c, d) = _halves(x), _halves(power)
    error = (a * c - scaled) + a * d + b * c + b * d + x * rest  # Dekker's exact product
    carry = np.rint(error)
    nearest, error = scaled.astype(np.int64) + carry.astype(np.int64), error - carry
    mantissa = np.frexp(x)[0]
    gap = scaled / mantissa * 2.0**-54  # half of the way to the next float; below a power of two it is less
    doubtful = (x != values) | (mantissa == 0.5) | (nearest < 10**16) | (nearest >= 10**17)
    doubtful |= np.abs(error) > 0.5 - _DOUBT
    digits = nearest
    for step in 10, 100:
        rounded = (nearest + (step // 2 - (error < 0))) // step * step
        away = np.abs(nearest - rounded + error)
        doubtful |= (np.abs(away - gap) < _DOUBT) | ((away > step / 2 - _DOUBT) & (away < gap))
        digits = np.where(away < gap, rounded, digits)
    if doubtful.any():
        distinct, which = np.unique(values[doubtful], return_inverse=True)
        digits[doubtful], places[doubtful] = np.array(list(map(_printed, distinct.tolist())))[which].T
    return digits, places


def _printed(value: float) -> tuple[int, int]:
    _, digits, exponent = Decimal(repr(value)).as_tuple()
    return int("".join(map(str, digits))), -int(exponent)


def _halves(x: Floats) -> tuple[Floats, Floats]:
    """Two floats of 26 bits whose sum is x, so that their products are exact."""
    spread = x * (2.0**27 + 1)
    high = spread - (spread - x)
    return high, x - high


@cache
def _powers() -> tuple[Floats, Floats]:
    """Powers of ten from 10**-_RANGE: the nearest floats, and what those leave out."""
    exact = [Fraction(10) ** k for k in range(-_RANGE, _RANGE + 18)]
    return np.array(list(map(float, exact))), np.array([float(x - Fraction(float(x))) for x in exact])
