"""Checking a student's own function on Helly graphs, smallest first."""

import html
import traceback
from base64 import b64encode
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import networkx as nx

from ...core.errors import HellyExplorerError
from ...core.progress import Progress
from ...core.words import listing
from .counting import NEIGHBOURS, count_searches
from .definitions import Fault, Judge
from .graphs import larger_graphs, retracts, small_graphs

if TYPE_CHECKING:
    from ...widget.explorer import Explorer

#: What went wrong on one graph, and at which vertex.
_Finding = tuple[Fault, int | None]


@dataclass(frozen=True, eq=False, repr=False)
class Report:
    """The outcome of a check. It is true if `ok`, and shows itself as a notebook cell's last line."""

    ok: bool
    message: str
    #: The smallest networkx graph found on which the function is wrong.
    graph: nx.Graph | None = None
    #: The vertex given to the local step, or the vertex that the centre function returned.
    vertex: int | None = None
    _algorithm: str = field(default="center", kw_only=True)
    _fault: Fault | None = field(default=None, kw_only=True)

    @cached_property
    def explorer(self) -> "Explorer | None":
        """An explorer on `graph` at the step that shows the right answer, or None if all is well."""
        if self.graph is None or self._fault is None:
            return None
        from ...widget.explorer import Explorer

        explorer = Explorer(self.graph, self._algorithm, start=self.vertex, seed=0)
        kinds = [step.kind for step in explorer.trace or ()]
        shown = self.vertex is not None and self._fault.step in kinds
        explorer.index = kinds.index(self._fault.step) if shown else len(kinds) - 1
        return explorer

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        return self.message

    def _ipython_display_(self) -> None:
        from IPython.display import display

        from .comparison import WIDTH, side_by_side

        page = f'<p class="tex2jax_ignore mathjax_ignore">{html.escape(self.message)}</p>'
        if self.graph is not None and self._fault:
            png, words = side_by_side(self.graph, self._algorithm, self.vertex, self._fault)
            source = f"data:image/png;base64,{b64encode(png).decode()}"
            page += f'<img src="{source}" alt="{html.escape(words)}" width="{WIDTH}" style="max-width: 100%">'
        display({"text/plain": self.message, "text/html": page}, raw=True)
        if self.explorer is not None:
            display(self.explorer)


def check_center(function: Callable[[nx.Graph], Any]) -> Report:
    """Check that `function(G)` returns a central vertex of a Helly graph. Any central vertex counts.

    G is a fresh networkx graph on the vertices 0, 1, 2, …, and every cost is 1. The function is tried
    on every Helly graph of up to 7 vertices, smallest first, and then on some larger ones. An exception
    counts as a wrong answer. The report has `ok`, `message`, `graph`, `vertex` and `explorer`.

    >>> check_center(lambda G: nx.center(G)[0]).ok
    True
    >>> len(check_center(lambda G: max(G, key=G.degree)).graph)
    5
    """

    def examine(judge: Judge) -> _Finding | None:
        answer, fault = _call(function, judge.graph)
        fault = fault or judge.center(answer)
        return (fault, fault.vertex) if fault else None

    return _check(function, examine, "center", "returned a central vertex of")


def check_local_step(function: Callable[[nx.Graph, int], Any], *, linear: bool = False) -> Report:
    """Check `function(G, v)` at every vertex v of the graphs that `check_center` uses.

    For each neighbour u of v, the function counts the vertices of G (u and v among them) that are
    nearer to u than to v, as near, and farther. It returns either

    - a mapping u → (minus, equal, plus), or
    - an object or dict with that mapping as `q` and, if you like, the mappings `gate` and `pseudo_gate`,
      as `hx.local_step` does.

    Those two need an entry for each w outside N[v], and every valid choice counts. With d the distance
    from w to N[v], a gate is within d − 1 of w and adjacent to all of N[v] that is within d of w.
    A pseudo-gate is within d of w, and is equal or adjacent to all of N[v] that is within d + 1 of w.

    A function that is right then has its BFS runs counted, at a vertex of many neighbours. The message
    gives the count. With `linear`, the report is `ok` only if that count is small, as it is with gates.

    >>> report = check_local_step(lambda G, v: {u: (1, 0, len(G) - 1) for u in G[v]})
    >>> report.ok, len(report.graph)
    (False, 3)
    """

    def examine(judge: Judge) -> _Finding | None:
        for v in judge.graph:
            answer, fault = _call(function, judge.graph, v)
            if fault := fault or judge.local_step(v, answer):
                return replace(fault, reason=f"at v = {v}, {fault.reason}"), v
        return None

    report = _check(function, examine, "median", "was right at every vertex of")
    return _with_searches(report, function, linear) if report else report


def _with_searches(report: Report, function: Callable[[nx.Graph, int], Any], linear: bool) -> Report:
    try:
        few, work = count_searches(function)
    except (Exception, SystemExit) as error:
        few, work = False, f"raised {type(error).__name__}, so that its BFS runs could not be counted"
    counted = f"at a vertex with {NEIGHBOURS} neighbours it {work}"
    if few:
        return Report(True, f"{report.message} And {counted}.")
    advice = "One BFS and a few more passes over the edges are enough, however many neighbours there are."
    if linear:
        return Report(False, f"Not yet. Your function's values are right, but {counted}. {advice}")
    return Report(True, f"{report.message} But {counted}. {advice}")


def _check(function: Any, examine: Callable[[Judge], _Finding | None], algorithm: str, did: str) -> Report:
    if not callable(function):
        raise HellyExplorerError(
            f"Expected a function, not {type(function).__name__}. Pass its name, without calling it."
        )
    small, larger = small_graphs(), larger_graphs()
    with Progress("Checking", len(small) + len(larger)) as progress:
        for graph in small + larger:
            if finding := examine(Judge(graph)):
                graph, (fault, vertex) = _shrunk(graph, finding, examine)
                message = f"On {_described(graph)}, {fault.reason}"
                return Report(False, message, graph.copy(), vertex, _algorithm=algorithm, _fault=fault)
            progress.advance()
    return Report(
        True,
        f"No disagreement: your function {did} all {len(small) // 2} Helly graphs of up to {len(small[-1])} "
        f"vertices, each numbered in two ways, and {len(larger)} larger ones of up to {len(larger[-1])}.",
    )


def _call(function: Callable[..., Any], graph: nx.Graph, *rest: int) -> tuple[Any, Fault | None]:
    """The function's answer, or what it raised. It gets a copy, which it is free to change."""
    try:
        return function(graph.copy(), *rest), None
    except KeyboardInterrupt as interrupt:
        interrupt.add_note(
            f"Your function was running on {_described(graph)}" + "".join(f", at v = {v}" for v in rest) + "."
        )
        raise
    except (Exception, SystemExit) as error:
        frames = traceback.extract_tb(error.__traceback__)[1:]
        # The student's own line, rather than one deep in networkx.
        own = [frame for frame in frames if frame.filename == frames[0].filename]
        where = f" at line {own[-1].lineno} of {_place(own[-1])}" if own else ""
        said = f": {str(error)[:300].rstrip('.')}" if str(error) else ""
        return None, Fault(f"your function raised {type(error).__name__}{where}{said}.")


def _place(frame: traceback.FrameSummary) -> str:
    return f"its source ({frame.line})" if frame.line else Path(frame.filename).name


def _shrunk(
    graph: nx.Graph, finding: _Finding, examine: Callable[[Judge], _Finding | None]
) -> tuple[nx.Graph, _Finding]:
    """Remove vertices for as long as the function stays wrong."""
    while True:
        for smaller in retracts(graph):
            if found := examine(Judge(smaller)):
                graph, finding = smaller, found
                break
        else:
            return graph, finding


def _described(graph: nx.Graph) -> str:
    if len(graph) == 1:
        return "the graph with the one vertex 0"
    edges = [f"{u}–{v}" for u, v in graph.edges]
    noun = "edge" if len(edges) == 1 else "edges"
    return f"the graph with {len(graph)} vertices and the {noun} {listing(edges, 21)}"
