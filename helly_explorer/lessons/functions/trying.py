"""Trying a user's function on one graph after another."""

import random
import time
import traceback
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import networkx as nx

from ...core.words import listing
from ...watching.attempt import Attempts
from ...watching.guard import Guard, described

T = TypeVar("T")
#: A call may take so many seconds, and so many times as long as the slowest one that has ended. So a function
#: that is slow on small graphs gets the time that it needs on larger ones.
PATIENCE, _GROWTH = 5.0, 20
#: The seconds in place of `PATIENCE` while a graph on which the function did not stop is being shrunk.
_HASTE = 0.2


@dataclass(frozen=True)
class Outcome:
    """One call. If it gave no answer, `failure` says why, as in "raised KeyError at line 3"."""

    answer: Any
    failure: str
    stopped: bool
    printed: str
    #: The state of `random` before it, with which it can be repeated.
    luck: tuple[Any, ...]


class Trials:
    """`subject` is what the messages call the function."""

    def __init__(self, function: Callable[..., Any], subject: str = "Your function", growth: float = _GROWTH):
        self._attempts, self._subject, self._growth = Attempts(function), subject, growth
        self._slowest = 0.0
        self.hasty = False

    def call(self, graph: nx.Graph, *rest: int, extra_seconds: float = 0) -> Outcome:
        """The function gets a copy, which it is free to change."""
        seconds = (_HASTE if self.hasty else PATIENCE) + self._growth * self._slowest + extra_seconds
        before, began = random.getstate(), time.monotonic()
        try:
            guard = self._attempts(graph.copy(), *rest, seconds=seconds)
            if isinstance(guard.error, KeyboardInterrupt):
                raise guard.error
        except KeyboardInterrupt as interrupt:
            at = "".join(f", at v = {v}" for v in rest)
            interrupt.add_note(f"{self._subject} was running on {graph_in_words(graph)}{at}.")
            raise
        if not guard.halted:
            self._slowest = max(self._slowest, time.monotonic() - began - guard.loading)
        return Outcome(guard.result, _failure(guard), bool(guard.halted), "".join(guard.printed), before)


def _failure(guard: Guard) -> str:
    if guard.halted:
        return f"did not stop within {guard.seconds:.0f} seconds."
    if guard.error is None:
        return ""
    frames = traceback.extract_tb(guard.error.__traceback__)[2:]
    # The user's own line, rather than one deep in networkx.
    own = [frame for frame in frames if frame.filename == frames[0].filename]
    where = f" at line {own[-1].lineno} of {_place(own[-1])}" if own else ""
    return f"raised {described(guard.error).rstrip('.')}{',' * bool(where)}{where}."


def _place(frame: traceback.FrameSummary) -> str:
    return f"its source ({frame.line})" if frame.line else Path(frame.filename).name


def shrunk(
    graph: nx.Graph,
    finding: T,
    examine: Callable[[nx.Graph], T | None],
    smaller: Callable[[nx.Graph], Iterable[nx.Graph]],
) -> tuple[nx.Graph, T]:
    """Go to a `smaller` graph for as long as there is one in which something is found."""
    while True:
        for other in smaller(graph):
            if found := examine(other):
                graph, finding = other, found
                break
        else:
            return graph, finding


def graph_in_words(graph: nx.Graph) -> str:
    if len(graph) <= 1:
        return f"the graph with the one vertex {next(iter(graph))}" if graph else "the graph with no vertices"
    edges = [f"{u}–{v}" for u, v in graph.edges()]
    if not edges:
        return f"the graph with {len(graph):,} vertices and no edges"
    noun = "edge" if len(edges) == 1 else "edges"
    return f"the graph with {len(graph):,} vertices and the {noun} {listing(edges, 21)}"
