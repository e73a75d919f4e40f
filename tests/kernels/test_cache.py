"""A damaged cache of compiled kernels is replaced, and a numba whose private classes differ still works."""

import pkgutil
import subprocess
import sys
from importlib import import_module

import numba
import pytest
from numba.extending import is_jitted

import helly_explorer as hx
from helly_explorer import kernels
from helly_explorer.kernels import checked_cache
from helly_explorer.kernels.jit import kernel


def double(x):
    return 2 * x


def flip_a_bit_of_the_code(data):
    at = len(data) // 4
    return data[:at] + bytes([data[at] ^ 1]) + data[at + 1 :]


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setattr("numba.core.config.CACHE_DIR", str(tmp_path))
    assert kernel(double)(1) == 2
    return tmp_path


def loads_from_the_cache():
    fresh = kernel(double)
    assert fresh(21) == 42
    return bool(fresh.stats.cache_hits)


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
@pytest.mark.parametrize(
    "damage",
    [lambda data: b"", lambda data: data[: len(data) // 2], lambda data: bytes(len(data))],
    ids=["emptied", "cut short", "zeroed"],
)
def test_a_damaged_file_is_compiled_again_once(cache, suffix, damage):
    (file,) = cache.rglob(f"*.{suffix}")
    file.write_bytes(damage(file.read_bytes()))
    assert [loads_from_the_cache(), loads_from_the_cache()] == [False, True]


def test_damaged_machine_code_is_not_run(cache):
    (file,) = cache.rglob("*.nbc")
    file.write_bytes(flip_a_bit_of_the_code(file.read_bytes()))
    assert [loads_from_the_cache(), loads_from_the_cache()] == [False, True]


def test_every_compiled_function_has_such_a_cache():
    names = [found.name for found in pkgutil.walk_packages(hx.__path__, "helly_explorer.")]
    modules = [import_module(name) for name in names if not name.endswith("__main__")]
    compiled = {value for module in modules for value in vars(module).values() if is_jitted(value)}
    assert {"bfs", "thin"} <= {function.__name__ for function in compiled}
    assert {type(function._cache) for function in compiled} == {type(kernel(double)._cache)}


LOAD_ALL = """
import importlib, sys
from numba.extending import is_jitted
kernels = {x for name in sys.argv[1:] for x in vars(importlib.import_module(name)).values() if is_jitted(x)}
for function in kernels:
    for signature, *_ in function._cache._cache_file._load_index():
        function._cache.load_overload(signature, function.targetctx)
import helly_explorer as hx
print(hx.diameter([(v, v + 1) for v in range(3000)]).value, "numba.misc.cffiimpl" in sys.modules)
"""


@pytest.mark.long
def test_cached_kernels_load_and_run_without_numbas_compiler():
    """A symbol that only the compiler defines would end the process."""
    hx.diameter([(v, v + 1) for v in range(3000)])
    names = [found.name for found in pkgutil.walk_packages(kernels.__path__, "helly_explorer.kernels.")]
    command = [sys.executable, "-c", LOAD_ALL, *names, "helly_explorer.drawing.labels.thinning"]
    untried = numba.version_info.short > checked_cache._NEWEST_TRIED
    assert subprocess.check_output(command, text=True).split() == ["3000", str(untried)]


def test_a_file_that_cannot_be_replaced_only_costs_a_compilation(cache):
    (file,) = cache.rglob("*.nbi")
    file.unlink()
    file.mkdir()
    assert not loads_from_the_cache()


#: numba itself has taken what it needs from these modules before they are changed.
CHANGES = {
    "a class is gone": "del caching.CompileResultCacheImpl",
    "a function is gone": "del serialize.dumps",
    "a class is another": "caching.FunctionCache = type('F', (caching.FunctionCache,), {'__init__': 0})",
    "a class is final": "caching.CompileResultCacheImpl = bool",
}


@pytest.mark.long
@pytest.mark.parametrize("change", CHANGES.values(), ids=CHANGES)
def test_if_numbas_private_classes_change_its_own_cache_serves(tmp_path, change):
    script = tmp_path / "script.py"
    script.write_text(
        "import sys\n"
        "from numba.core import caching, serialize\n"
        "saved = serialize.dumps\n"
        f"if sys.argv[1:]: {change}\n"
        "from helly_explorer.kernels.jit import kernel\n"
        "@kernel\n"
        "def double(x): return 2 * x\n"
        "serialize.dumps = saved\n"
        "print(double(21), len(double.stats.cache_hits), type(double._cache).__name__)\n"
    )

    def run(*words):
        return subprocess.check_output([sys.executable, script, *words], text=True).split()

    assert run()[:2] == ["42", "0"]  # leaves our own files in the cache
    assert [run("changed"), run("changed")] == [["42", hits, "FunctionCache"] for hits in "01"]
