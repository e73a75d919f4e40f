"""Checking a student's own function on Helly graphs, smallest first."""

import html
import random
import traceback
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import networkx as nx

from ..api.recognition import is_helly
from ..core.errors import HellyExplorerError
from ..core.progress import Progress
from ..core.words import listing
from ..gallery import generators
from ._definitions import Fault, Judge

if TYPE_CHECKING:
    from ..widget.explorer import Explorer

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
    _step: str = field(default="compare", kw_only=True)

    @cached_property
    def explorer(self) -> "Explorer | None":
        """An explorer on `graph` at the step that shows the right answer, or None if all is well."""
        if self.graph is None:
            return None
        from ..widget.explorer import Explorer

        explorer = Explorer(self.graph, self._algorithm, start=self.vertex, seed=0)
        kinds = [step.kind for step in explorer.trace or ()]
        shown = self.vertex is not None and self._step in kinds
        explorer.index = kinds.index(self._step) if shown else len(kinds) - 1
        return explorer

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        return self.message

    def _ipython_display_(self) -> None:
        from IPython.display import display

        page = f'<p class="tex2jax_ignore mathjax_ignore">{html.escape(self.message)}</p>'
        display({"text/plain": self.message, "text/html": page}, raw=True)
        if not self.ok:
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


def check_local_step(function: Callable[[nx.Graph, int], Any]) -> Report:
    """Check `function(G, v)` at every vertex v of the graphs that `check_center` uses.

    For each neighbour u of v, the function counts the vertices of G (u and v among them) that are
    nearer to u than to v, as near, and farther. It returns either

    - a mapping u → (minus, equal, plus), or
    - an object or dict with that mapping as `q` and, if you like, the mappings `gate` and `pseudo_gate`,
      as `hx.local_step` does.

    Those two need an entry for each w outside N[v], and every valid choice counts. With d the distance
    from w to N[v], a gate is within d − 1 of w and adjacent to all of N[v] that is within d of w.
    A pseudo-gate is within d of w, and is equal or adjacent to all of N[v] that is within d + 1 of w.

    >>> report = check_local_step(lambda G, v: {u: (1, 0, len(G) - 1) for u in G[v]})
    >>> report.ok, len(report.graph)
    (False, 3)
    """

    def examine(judge: Judge) -> _Finding | None:
        for v in judge.graph:
            answer, fault = _call(function, judge.graph, v)
            if fault := fault or judge.local_step(v, answer):
                return Fault(f"at v = {v}, {fault.reason}", step=fault.step), v
        return None

    return _check(function, examine, "median", "was right at every vertex of")


def _check(function: Any, examine: Callable[[Judge], _Finding | None], algorithm: str, did: str) -> Report:
    if not callable(function):
        raise HellyExplorerError(
            f"Expected a function, not {type(function).__name__}. Pass its name, without calling it."
        )
    small, larger = _small_graphs(), _larger_graphs()
    with Progress("Checking", len(small) + len(larger)) as progress:
        for graph in small + larger:
            if finding := examine(Judge(graph)):
                graph, (fault, vertex) = _shrunk(graph, finding, examine)
                message = f"On {_described(graph)}, {fault.reason}"
                return Report(False, message, graph.copy(), vertex, _algorithm=algorithm, _step=fault.step)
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
        for smaller in _retracts(graph):
            if found := examine(Judge(smaller)):
                graph, finding = smaller, found
                break
        else:
            return graph, finding


def _retracts(graph: nx.Graph) -> Iterator[nx.Graph]:
    """The graph without one dominated vertex, in every way. A retract of a Helly graph is Helly."""
    for v in graph:
        if any(set(graph[v]) <= {u, *graph[u]} for u in graph[v]):
            yield _numbered(graph, [w for w in graph if w != v])


def _described(graph: nx.Graph) -> str:
    if len(graph) == 1:
        return "the graph with the one vertex 0"
    edges = [f"{u}–{v}" for u, v in graph.edges]
    noun = "edge" if len(edges) == 1 else "edges"
    return f"the graph with {len(graph)} vertices and the {noun} {listing(edges, 21)}"


def _numbered(graph: nx.Graph, order: list[Any]) -> nx.Graph:
    """The subgraph on `order`, renumbered from 0, with vertices and edges in increasing order."""
    number = {v: i for i, v in enumerate(order)}
    result = nx.empty_graph(len(order))
    result.add_edges_from(sorted(sorted((number[u], number[v])) for u, v in graph.subgraph(order).edges))
    return result


def _shuffled(graph: nx.Graph, rng: random.Random) -> nx.Graph:
    return _numbered(graph, rng.sample(list(graph), len(graph)))


@cache
def _small_graphs() -> list[nx.Graph]:
    """Each Helly graph of the atlas, then renumbered so that no lucky tie-break passes for a method."""
    rng = random.Random(0)
    helly = [G for G in nx.graph_atlas_g()[1:] if nx.is_connected(G) and is_helly(G)]
    return [version for G in helly for version in (_numbered(G, list(G)), _shuffled(G, rng))]


@cache
def _larger_graphs() -> list[nx.Graph]:
    """Graphs with the long distances that seven vertices cannot have."""
    rng = random.Random(0)
    families = (
        generators.random_tree,
        generators.interval_graph,
        generators.tree_power,
        generators.irregular_helly,
    )
    graphs = [make(n, seed) for seed, n in enumerate((10, 14, 20, 28, 40)) for make in families]
    graphs += [
        generators.king(4, 5),
        generators.strong_product(generators.random_tree(6, 1), generators.random_tree(6, 2)),
    ]
    return [_shuffled(graph.to_networkx(), rng) for graph in sorted(graphs, key=lambda graph: graph.n)]
