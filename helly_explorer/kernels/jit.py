"""How every kernel is compiled and cached."""

import pickle
import zlib
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

import numpy as np
from numba import njit
from numba.core.caching import CompileResultCacheImpl, FunctionCache
from numba.core.serialize import dumps
from numpy.typing import NDArray

Amounts = NDArray[np.int64]
F = TypeVar("F", bound=Callable[..., Any])


class _Checksummed(CompileResultCacheImpl):
    """Damaged machine code may still load, and then crash or compute nonsense."""

    def reduce(self, compiled: Any) -> tuple[int, bytes]:
        data = dumps(super().reduce(compiled))
        return zlib.crc32(data), data

    def rebuild(self, context: Any, stored: tuple[int, bytes]) -> Any:
        checksum, data = stored
        if zlib.crc32(data) != checksum:
            raise ValueError("The cached kernel is damaged.")
        return super().rebuild(context, pickle.loads(data))


class _Cache(FunctionCache):
    """numba's cache, except that a file which cannot be read or written only costs a compilation."""

    _impl_class = _Checksummed

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            return super().load_overload(signature, context)
        except Exception:  # unpickling damaged bytes can raise almost anything
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with suppress(Exception):  # a full disk, or a damaged index that could not be replaced
            super().save_overload(signature, compiled)


def kernel(function: F) -> F:
    """Compile on first use, release the GIL, and cache on disk if any cache folder is writable."""
    compiled: Any = njit(nogil=True)(function)
    with suppress(RuntimeError):  # numba found no writable folder: a read-only install and home
        compiled._cache = _Cache(function)  # what `cache=True` does, with its own class
    return cast(F, compiled)


def interpreted(function: F) -> F:
    """The kernel's own source run by Python, which compiles nothing and takes integers of any width."""
    return cast(F, getattr(function, "py_func", function))
