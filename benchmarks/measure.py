"""Timing, and the way figures are written down."""

import multiprocessing
import os
import reprlib
import time
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from typing import Any

from helly_explorer.core.graph import Graph

#: A call is repeated so many times, or until this many seconds are spent. The least time counts.
REPEATS, PATIENCE = 9, 0.7
#: A first call may include one-off work, so there is a second unless it took this many seconds.
LONG = 2.0


def by_processor_time() -> bool:
    """Set by `--cpu-time`, in the environment, so that new processes know it too."""
    return "BENCHMARK_CPU_TIME" in os.environ


def clock() -> float:
    return time.process_time() if by_processor_time() else time.perf_counter()


def fastest(call: Callable[[], Any], after: Callable[[], None] = lambda: None) -> tuple[float, Any]:
    """The least time of several calls, in seconds, and the last one's answer."""
    times: list[float] = []
    while len(times) < REPEATS and sum(times) < (LONG if len(times) == 1 else PATIENCE):
        start = clock()
        answer = call()
        times.append(clock() - start)
        after()
    return min(times), answer


def ours(function: Callable[..., Any], graph: Graph, **options: Any) -> tuple[float, Any]:
    """Time `function` on a new `Graph` each call: the same arrays, with nothing remembered about them."""
    return fastest(lambda: function(replace(graph), **options))


def in_new_process(function: Callable[..., Any], *arguments: Any) -> Any:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def agree(what: str, *answers: Any) -> None:
    if any(answer != answers[0] for answer in answers):
        raise SystemExit(f"The answers differ on {what}: {reprlib.repr(answers)}")


def figure(value: float) -> str:
    """Two significant digits, or the whole number if that has more."""
    return f"{value:,.0f}" if value >= 9.95 else f"{value:#.2g}"


def duration(seconds: float) -> str:
    return f"{figure(seconds)} s" if seconds >= 1 else f"{figure(1000 * seconds)} ms"


def table(heads: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """A Markdown table. Each row is printed as soon as it is known."""
    lines = []

    def add(entries: Sequence[object]) -> None:
        lines.append("| " + " | ".join(map(str, entries)) + " |")
        print(lines[-1], flush=True)

    print()
    add(heads)
    add(["---"] * len(heads))
    for row in rows:
        add(row)
    return "\n".join(lines)
