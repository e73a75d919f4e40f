"""A function with its arguments, which can be recorded again on a graph that has been edited."""

import inspect
from collections.abc import Callable, Mapping
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass, field, replace
from typing import Any

import networkx as nx

from ..core.errors import HellyExplorerError
from ..core.graph import Graph, Label
from ..core.progress import Progress
from ..core.words import number
from .cycles import fold_cycle
from .forms import GraphForm
from .guard import described
from .history import MarkedVertex
from .inference import settle
from .recording import Recording
from .shapes import Name, shapes_of
from .source import code_of
from .tracer import Tracer
from .ways import variables_of

MAX_STEPS = 200_000


@dataclass(frozen=True, eq=False)
class Call:
    function: Callable[..., Any]
    form: GraphForm
    #: The arguments after the graph, by their place from 0 or by their keyword.
    arguments: dict[int | str, Any] = field(default_factory=dict)
    max_steps: int = MAX_STEPS

    def check(self) -> None:
        """Refuse arguments that the function does not take, since no line of it would run."""
        name = code_of(self.function).co_name
        try:
            self._spread(inspect.signature(self.function).bind, None, self.arguments)
        except TypeError as error:
            raise HellyExplorerError(
                f"{name} cannot be called with the graph and these arguments: {error}. "
                "It gets the graph first, and then whatever follows the graph in hx.watch."
            ) from None
        except ValueError:  # it has no signature
            return

    @staticmethod
    def _spread(function: Callable[..., Any], G: Any, arguments: dict[int | str, Any]) -> Any:
        positional = [value for place, value in arguments.items() if isinstance(place, int)]
        return function(G, *positional, **{k: v for k, v in arguments.items() if isinstance(k, str)})

    def given(self, changes: Mapping[int | str, Any]) -> "Call":
        return replace(self, arguments={**self.arguments, **changes})

    def record(self, graph: Graph) -> Recording:
        """Run it. `graph` is the canvas's, and has the form's vertices in their order."""
        marks = {label: MarkedVertex(label) for label in graph.labels if type(label) is int}
        tracer = self._traced(graph, marks)
        if tracer.guard.halted == "marks":
            tracer, marks = self._traced(graph, {}), {}
        history, guard = tracer.history, tracer.guard
        if not history.kinds:
            cause = f"It raised {described(guard.error)}." if guard.error else "It may have been cached."
            raise HellyExplorerError(f"No line of {code_of(self.function).co_name} ran. {cause}")
        if guard.halted in ("steps", "time", "memory") and not tracer.memory.incomplete:
            fold_cycle(history)
        codes = [code for code in tracer.codes.values() if code]
        shapes, given = shapes_of(history, graph.lookup), tracer.given
        bound = ((box.name, name) for _, box, name, _, new in history.changes if new is given)
        history.notes += settle(
            shapes,
            codes,
            set(history.lines),
            graph.lookup,
            next((name for name in bound if name in shapes), None),
        )
        variables = variables_of(history, shapes, graph, given)
        result = None if guard.halted else _unmarked(guard.result, marks, graph)
        recording = Recording(graph, history, variables, result, given, *self._edges(graph))
        recording.starts = self._starts(recording)
        return recording

    def _traced(self, graph: Graph, marks: Mapping[Any, MarkedVertex]) -> Tracer:
        G = self.form.copy(lambda label: marks[label] if marks and type(label) is int else label)
        most = 10_000 + 4 * (graph.n + len(self.form.arcs))
        tracer = Tracer(code_of(self.function), graph.labels, most, self.max_steps)
        tracer.marked = bool(marks)
        tracer.given = tracer.memory.freeze(G)
        for part in ("_adj", "_pred", "_node") if isinstance(G, nx.Graph) else ():
            tracer.memory.ignore(getattr(G, part, None), "part of the graph")
        arguments = {place: _copied(value, _kept(graph)) for place, value in self.arguments.items()}
        with Progress("Recording") as progress:
            tracer.run(lambda: self._spread(self.function, G, arguments), lambda: progress.advance(0))
        return tracer

    def _edges(self, graph: Graph) -> tuple[list[tuple[int, int]] | None, dict[tuple[int, int], str]]:
        form = self.form
        texts: dict[tuple[int, int], str] = {}
        pairs = [(graph.lookup[arc.tail], graph.lookup[arc.head]) for arc in form.arcs]
        weights = form.weights()
        for (u, v), weight in zip(pairs, weights, strict=True):
            if weight is not None and u != v and (form.directed or u < v or form.style == "edges"):
                text = number(weight.item() if hasattr(weight, "item") else weight)
                texts[u, v] = f"{texts[u, v]}, {text}" if (u, v) in texts else text
        unweighted = form.style == "matrix" and set(weights) <= {1, None}
        return [(u, v) for u, v in pairs if u != v] if form.directed else None, {} if unweighted else texts

    def _starts(self, recording: Recording) -> dict[int | str, str]:
        names: list[str] = []
        with suppress(TypeError, ValueError):
            names = list(inspect.signature(self.function).parameters)[1:]
        starts, variables = {}, recording.variables
        for place, value in self.arguments.items():
            name = place if isinstance(place, str) else names[place] if place < len(names) else ""
            keys: list[Name] = [key for key in variables if key[1] == name]
            drawn = any(variables[key][0].way == "vertex" for key in keys[:1])
            if name and _is_label(value, recording.graph) and (drawn or not isinstance(value, int | float)):
                starts[place] = name
        return starts


def _is_label(value: Any, graph: Graph) -> bool:
    try:
        return value in graph.lookup
    except TypeError:
        return False


def _kept(graph: Graph) -> dict[int, Label]:
    """For `deepcopy`, which must not copy a label."""
    return {id(label): label for label in graph.labels}


def _copied(value: Any, memo: dict[int, Any]) -> Any:
    """A function that changes its argument must find it as it was when it runs again."""
    try:
        return value if callable(value) or type(value) is object else deepcopy(value, memo)
    except Exception:
        return value


def _unmarked(result: Any, marks: Mapping[Any, MarkedVertex], graph: Graph) -> Any:
    if not marks:
        return result
    try:
        return deepcopy(result, _kept(graph) | {id(mark): label for label, mark in marks.items()})
    except Exception:  # a `MarkedVertex` behaves as its integer does
        return result
