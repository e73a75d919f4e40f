"""numba's cache, made safe against damaged files and quicker. Only this module uses numba's private parts."""

import pickle
import zlib
from contextlib import suppress
from typing import Any

from numba import version_info
from numba.core.caching import CompileResultCacheImpl, FunctionCache
from numba.core.runtime import rtsys
from numba.core.serialize import dumps

#: What we override or call. If numba renames one of them, this module must not be used.
_NEEDED = {
    CompileResultCacheImpl: ("get_filename_base", "reduce", "rebuild"),
    FunctionCache: ("_impl_class", "load_overload", "_load_overload", "save_overload", "flush"),
}
if not all(hasattr(parent, name) for parent, names in _NEEDED.items() for name in names):
    raise ImportError("numba's cache has changed.")
#: The newest numba on which kernels are known to load without its compiler. A missing symbol would end the
#: process, so later versions load in numba's slower way. Raise this if tests/kernels still passes.
_NEWEST_TRIED = (0, 68)


class _Checksummed(CompileResultCacheImpl):
    """Damaged machine code may still load, and then crash or compute nonsense."""

    def get_filename_base(self, *args: Any, **keywords: Any) -> str:
        """numba's own cache could not read these files, so it must not find them."""
        return f"{super().get_filename_base(*args, **keywords)}-crc"

    def reduce(self, *args: Any, **keywords: Any) -> tuple[int, bytes]:
        data = dumps(super().reduce(*args, **keywords))
        return zlib.crc32(data), data

    def rebuild(self, *args: Any, **keywords: Any) -> Any:
        context, (checksum, data), *others = args
        if zlib.crc32(data) != checksum:
            raise ValueError("The cached kernel is damaged.")
        return super().rebuild(context, pickle.loads(data), *others, **keywords)


class CheckedCache(FunctionCache):
    """A file that cannot be read or written only costs a compilation."""

    _impl_class = _Checksummed

    def load_overload(self, *args: Any, **keywords: Any) -> Any:
        try:
            if version_info.short > _NEWEST_TRIED:
                return super().load_overload(*args, **keywords)
            # numba would first import its whole compiler and SciPy. Our kernels need only its memory runtime.
            signature, context = args
            rtsys.initialize(context)
            return self._load_overload(signature, context)
        except Exception:  # unpickling damaged bytes can raise almost anything
            with suppress(Exception):
                self.flush()
            return None

    def save_overload(self, *args: Any, **keywords: Any) -> None:
        with suppress(Exception):  # a full disk, or a damaged index that could not be replaced
            super().save_overload(*args, **keywords)


def install(compiled: Any) -> None:
    """Put ours in place of the cache that `cache=True` gave the function."""
    if type(compiled._cache) is FunctionCache:
        compiled._cache = CheckedCache(compiled.py_func)
