"""How every kernel is compiled and cached."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

import numpy as np
from numba import njit
from numpy.typing import NDArray

Amounts = NDArray[np.int64]
F = TypeVar("F", bound=Callable[..., Any])


def kernel(function: F) -> F:
    """Compile on first use, release the GIL, and cache on disk if any cache folder is writable."""
    try:
        compiled = njit(nogil=True, cache=True)(function)
    except RuntimeError:  # numba found no writable folder: a read-only install and home
        return cast(F, njit(nogil=True)(function))
    with suppress(Exception):  # numba's private classes may change in any way, and then its own cache serves
        from .checked_cache import install

        install(compiled)
    return cast(F, compiled)


def interpreted(function: F) -> F:
    """The kernel's own source run by Python, which compiles nothing and takes integers of any width."""
    return cast(F, getattr(function, "py_func", function))
