"""The one exception and the one warning that the package raises."""

import os
import sys
import warnings
from numbers import Integral, Real
from types import FrameType

_PACKAGE = os.path.dirname(os.path.dirname(__file__)) + os.sep


class HellyExplorerError(ValueError):
    """Base of every refusal. The message names the cause."""


class BudgetError(HellyExplorerError):
    """The question is well posed, but answering it would take more than its stated budget."""


class HellyExplorerWarning(UserWarning):
    """The input was changed to make it a simple, undirected, unweighted graph."""


def warn(message: str) -> None:
    """Warn, pointing at the first caller outside this package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, HellyExplorerWarning, stacklevel=level)


def is_real(value: object) -> bool:
    """Whether `value` is a real number. True and False are not."""
    return isinstance(value, Real) and not isinstance(value, bool)


def whole_number(name: str, value: object, least: int) -> int:
    """Return `value` as an int, or refuse it by `name`."""
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise HellyExplorerError(f"{name} must be a whole number of at least {least}, not {value!r}.")
    return int(value)
