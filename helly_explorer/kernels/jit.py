"""How every kernel is compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numpy as np
from numba import njit
from numpy.typing import NDArray

Amounts = NDArray[np.int64]
F = TypeVar("F", bound=Callable[..., Any])


def kernel(function: F) -> F:
    """Compile on first use, release the GIL, and cache on disk if any cache folder is writable."""
    try:
        return cast(F, njit(cache=True, nogil=True)(function))
    except RuntimeError:  # numba found no writable folder: a read-only install and home
        return cast(F, njit(nogil=True)(function))


def interpreted(function: F) -> F:
    """The kernel's own source run by Python, for arrays of integers too wide for int64."""
    return cast(F, getattr(function, "py_func", function))
