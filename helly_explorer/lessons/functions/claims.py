"""Searching for the smallest graph on which a claim is false."""

import os
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sized
from dataclasses import replace
from numbers import Integral
from typing import Any

import networkx as nx

from ... import formats
from ...core.errors import HellyExplorerError, whole_number
from ...core.graph import Graph, as_graph
from ...core.progress import Progress
from ...core.words import count
from .graphs import GraphClass
from .report import Report
from .trying import Outcome, Trials, graph_in_words, shrunk

#: After a counterexample in a stream, smaller ones are looked for among so many more vertices and edges.
_FURTHER = 300_000


def counterexample(claim: Callable[[nx.Graph], Any], *, among: Any = "helly") -> Report:
    """Search for the smallest graph on which `claim(G)` is false or raises.

    Parameters
    ----------
    claim : callable
        It gets a fresh networkx graph, and returns True or False.
    among : "helly", "connected", int or iterable
        The Helly graphs, all connected graphs, or for a number k the k-Helly graphs. Every one of up to 7
        vertices is tried, and then some larger ones. A counterexample is shrunk within the class.
        Or any graphs of your own, such as the lines of graph6 that nauty prints, or the path of such a file.
        The smallest of those that fails is given as it is.

    Returns
    -------
    Report
        It is `ok` if nothing was found, and its `message` then says what was tried. Otherwise `graph` is the
        counterexample, `explorer` opens it, and `watched` steps through the claim on it.

    Examples
    --------
    >>> def two_central_vertices_at_most(G):
    ...     return len(nx.center(G)) <= 2
    >>> list(counterexample(two_central_vertices_at_most).graph.edges)
    [(0, 1), (0, 2), (1, 2)]
    """
    search, k = _Search(claim), _least_helly_number(among)
    return search.among_given(_given(among)) if k is False else search.in_class(GraphClass(k))


def _least_helly_number(among: Any) -> Any:
    """k for the k-Helly graphs, None for the connected ones, and False for the user's own."""
    if isinstance(among, Integral):
        return whole_number("As a number, `among` is k, which", among, 2)
    if not isinstance(among, str) or os.path.isfile(among):
        return False
    if found := re.fullmatch(r"(?:(\d+)-)?helly", among.lower()):
        return _least_helly_number(int(found[1] or 2))
    if among.lower() in ("connected", "all"):
        return None
    raise HellyExplorerError(
        f'`among` must be "helly", "connected", a number k, some graphs or the path of a file, not {among!r}.'
    )


def _given(among: Any) -> Iterable[Any]:
    if isinstance(among, str | os.PathLike):
        if os.fspath(among).lower().endswith((".g6", ".s6", ".graph6", ".sparse6")):
            return formats.read_bytes(among).splitlines()
        return [formats.load(among)]
    if isinstance(among, nx.Graph | Graph | Mapping | bytes) or not isinstance(among, Iterable):
        raise HellyExplorerError(
            f"`among` must hold several graphs, but it is one {type(among).__name__}. Put a graph in a list."
        )
    return among


def _graphs(items: Iterable[Any]) -> Iterator[nx.Graph]:
    for number, item in enumerate(items, 1):
        try:
            if isinstance(item, str | bytes):
                line = (item.encode() if isinstance(item, str) else item).strip()
                sparse = line.startswith((b":", b">>sparse6<<"))
                yield from [(nx.from_sparse6_bytes if sparse else nx.from_graph6_bytes)(line)] if line else []
            else:
                yield item if isinstance(item, nx.Graph) else as_graph(item).to_networkx()
        except (nx.NetworkXError, ValueError, IndexError) as error:
            raise HellyExplorerError(f"Item {number:,} of `among` is not a graph: {error}") from None


class _Search:
    def __init__(self, claim: Callable[[nx.Graph], Any]) -> None:
        self._claim, self._trials = claim, Trials(claim, "Your claim", growth=0)

    def _examine(self, graph: nx.Graph, extra_seconds: float = 5) -> Outcome | None:
        """None if the claim holds."""
        outcome = self._trials.call(graph, extra_seconds=extra_seconds)
        if outcome.failure:
            return outcome
        try:
            if outcome.answer is None or isinstance(outcome.answer, Iterator):
                raise TypeError
            return None if outcome.answer else replace(outcome, failure="is false.")
        except (TypeError, ValueError):
            what = "None" if outcome.answer is None else f"a {type(outcome.answer).__name__}"
            raise HellyExplorerError(
                f"A claim must return True or False, but on {graph_in_words(graph)} it returned {what}."
            ) from None

    def _refuted(self, graph: nx.Graph) -> Outcome | None:
        found = self._examine(graph)
        return None if found is None or found.stopped else found

    def in_class(self, graphs: GraphClass) -> Report:
        small, tried = graphs.small(), graphs.small_in_words()
        larger: list[int] = []
        with Progress("Searching") as progress:
            for graph in small:
                if found := self._examine(graph):
                    return self._found(graph, found, f"It holds on every {graphs.noun} with fewer vertices.")
                progress.advance()
            for graph in graphs.many_larger():
                if (found := self._examine(graph)) and found.stopped:
                    slow = (
                        f"The search ended at a graph of {len(graph)} vertices, on which it {found.failure}"
                    )
                    return _none(f"{tried}{_larger(larger)}. {slow}")
                if found:
                    graph, found = shrunk(graph, found, self._refuted, graphs.smaller)
                    how = f"It holds on {tried}, and this one could be shrunk no further."
                    return self._found(graph, found, how)
                larger.append(len(graph))
                progress.advance()
        return _none(f"{tried}{_larger(larger)}.")

    def among_given(self, items: Iterable[Any]) -> Report:
        best: tuple[nx.Graph, Outcome] | None = None
        sizes, further, cut = [], _FURTHER, False
        with Progress("Searching", len(items) if isinstance(items, Sized) else None) as progress:
            for graph in _graphs(items):
                sizes.append(len(graph))
                if not best or _size(graph) < _size(best[0]):
                    found = self._examine(graph, 55)
                    best = (graph, found) if found else best
                further -= 1 + sum(_size(graph)) if best and not isinstance(items, Sized) else 0
                if cut := further < 0:
                    break
                progress.advance()
        if not sizes:
            raise HellyExplorerError("`among` holds no graphs. A generator can be read only once.")
        given = f"{'the first ' * cut}{count(len(sizes), 'graph')} that you gave"
        if best:
            return self._found(*best, f"It is the smallest that fails of {'the ' * (not cut)}{given}.")
        spread = f"{min(sizes):,} to " * (min(sizes) < max(sizes)) + count(max(sizes), "vertex")
        return _none(f"the {given}, which {'has' if len(sizes) == 1 else 'have'} {spread}.")

    def _found(self, graph: nx.Graph, outcome: Outcome, how: str) -> Report:
        graph = graph.copy()

        def ours() -> Any:
            from ...widget.explorer import Explorer

            explorer = Explorer(as_graph(graph, quiet=True))
            explorer.view = "eccentricity"  # a run of ours would have nothing to do with the claim
            return explorer

        def theirs() -> Any:
            from . import corrections

            return corrections.watched(self._claim, graph, (), outcome, corrections.of_claim)

        message = f"On {graph_in_words(graph)}, your claim {outcome.failure} {how * (len(graph) > 1)}".strip()
        verdict = "Your claim did not stop" if outcome.stopped else "Counterexample found"
        return Report(
            False,
            message,
            graph.copy(),
            _verdict=verdict,
            _printed=outcome.printed,
            _ours=ours,
            _theirs=theirs,
            _graph_first=True,
        )


def _size(graph: nx.Graph) -> tuple[int, int]:
    return len(graph), graph.number_of_edges()


def _larger(sizes: list[int]) -> str:
    return (
        f", and on {count(len(sizes), 'larger one')} of {min(sizes)} to {max(sizes)} vertices"
        if sizes
        else ""
    )


def _none(tried: str) -> Report:
    return Report(
        True,
        f"Your claim holds on {tried} That is evidence, not a proof.",
        _verdict="No counterexample found",
    )
