"""Checking a student's own function on Helly graphs, smallest first."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import networkx as nx

from ...core.progress import Progress
from .counting import DESCENT, LOCAL_STEP, Workload, count_searches
from .definitions import Fault, Judge
from .graphs import GraphClass, larger_graphs, retracts
from .report import Report
from .trying import Outcome, Trials, graph_in_words, shrunk


@dataclass(frozen=True)
class _Finding:
    """What went wrong on one graph. `given` is the vertex that the function got, if any."""

    fault: Fault
    outcome: Outcome
    given: int | None = None


def check_center(function: Callable[[nx.Graph], Any], *, local: bool = False) -> Report:
    """Check that `function(G)` returns a central vertex of a Helly graph. Any central vertex counts.

    G is a fresh networkx graph on the vertices 0, 1, 2, …, and every cost is 1. The function is tried
    on every Helly graph of up to 7 vertices, smallest first, and then on some larger ones. An exception
    counts as a wrong answer, and so does a call that does not stop. The report has `ok`, `message`, `graph`
    and `vertex`. Its `watched` steps through the function, and its `explorer` through our algorithm.

    With `local`, a function that is right then has its BFS runs counted on a larger graph. The report is `ok`
    only if it looks at a small part of the vertices, as a descent does.

    >>> check_center(lambda G: nx.center(G)[0]).ok
    True
    >>> len(check_center(lambda G: max(G, key=G.degree)).graph)
    5
    """
    trials = Trials(function)

    def examine(graph: nx.Graph) -> _Finding | None:
        outcome = trials.call(graph)
        fault = (
            Fault(f"your function {outcome.failure}")
            if outcome.failure
            else Judge(graph).center(outcome.answer)
        )
        return _Finding(fault, outcome) if fault else None

    report = _check(function, trials, examine, "returned a central vertex of")
    return _with_searches(report, function, DESCENT, True) if report and local else report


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
    trials = Trials(function)

    def examine(graph: nx.Graph) -> _Finding | None:
        judge = Judge(graph)
        for v in graph:
            outcome = trials.call(graph, v)
            fault = (
                Fault(f"your function {outcome.failure}")
                if outcome.failure
                else judge.local_step(v, outcome.answer)
            )
            if fault:
                return _Finding(replace(fault, reason=f"when v is vertex {v}, {fault.reason}"), outcome, v)
        return None

    report = _check(function, trials, examine, "was right at every vertex of")
    return _with_searches(report, function, LOCAL_STEP, linear) if report else report


def _with_searches(report: Report, function: Callable[..., Any], workload: Workload, needed: bool) -> Report:
    few, work = count_searches(function, workload)
    counted = f"{workload.where} it {work}"
    if few:
        return replace(report, message=f"{report.message} And {counted}.")
    if needed:
        message = f"Not yet. Your function's answers are right, but {counted}. {workload.advice}"
        return Report(False, message, _verdict="Right answers, but too much work")
    return replace(report, message=f"{report.message} But {counted}. {workload.advice}")


def _check(function: Any, trials: Trials, examine: Callable[[nx.Graph], _Finding | None], did: str) -> Report:
    small, larger = GraphClass().small(), larger_graphs()
    with Progress("Checking", len(small) + len(larger)) as progress:
        for graph in small + larger:
            if finding := examine(graph):
                if graph in larger:  # or else every smaller graph has been tried
                    graph, finding = _shrunk(graph, finding, trials, examine)
                return _failed(function, graph, finding)
            progress.advance()
    tried = f"{GraphClass().small_in_words()}, and {len(larger)} larger ones of up to {len(larger[-1])}"
    return Report(True, f"No disagreement: your function {did} {tried}.", _verdict="Passed")


def _shrunk(
    graph: nx.Graph, finding: _Finding, trials: Trials, examine: Callable[[nx.Graph], _Finding | None]
) -> tuple[nx.Graph, _Finding]:
    """Waiting in full for each call that does not stop would take minutes, so only the last gets its time."""
    trials.hasty = finding.outcome.stopped
    smallest, found = shrunk(graph, finding, examine, retracts)
    trials.hasty = False
    confirmed = examine(smallest) if found.outcome.stopped and smallest is not graph else found
    return (smallest, confirmed) if confirmed else (graph, finding)


def _failed(function: Callable[..., Any], graph: nx.Graph, finding: _Finding) -> Report:
    fault, outcome, given = finding.fault, finding.outcome, finding.given
    vertex = fault.vertex if given is None else given

    def ours() -> Any:
        from ...widget.explorer import Explorer

        explorer = Explorer(graph, "center" if given is None else "median", start=vertex, seed=0)
        kinds = [step.kind for step in explorer.trace]
        explorer.index = kinds.index(fault.step) if vertex is not None and fault.step in kinds else -1
        return explorer

    def theirs() -> Any:
        from . import corrections

        if given is None:
            return corrections.watched(
                function, graph, (), outcome, partial(corrections.of_centre, Judge(graph))
            )
        review = partial(corrections.of_local_step, Judge(graph), given)
        return corrections.watched(function, graph, (given,), outcome, review)

    verdict = (
        "Your function did not stop"
        if outcome.stopped
        else "Your function crashed"
        if outcome.failure
        else "Wrong answer"
    )
    message = f"On {graph_in_words(graph)}, {fault.reason}"
    return Report(
        False,
        message,
        graph.copy(),
        vertex,
        _verdict=verdict,
        _printed=outcome.printed,
        _ours=ours,
        _theirs=theirs,
    )
