"""The user's function that an explorer shows, and how it follows the graph on the canvas."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from ...core.errors import HellyExplorerError
from ...core.graph import Graph
from ...core.words import listing
from ...scenes.watched import Correction, WatchedRun
from ...watching.call import Call
from ...watching.history import RETURNED
from ...watching.recording import Recording

#: Directions that a graph was kept with: tail, head and weight, by position.
Arcs = list[tuple[int, int, Any]]
NO_CODE = (
    "This is a saved recording, so its function cannot run again. Call hx.watch on the function for that."
)


@dataclass(frozen=True, eq=False)
class Watch:
    name: str
    graph: Graph
    #: None for a recording that was opened from a file.
    call: Call | None
    #: None once the graph or an argument has changed, so that the history of edits holds no recordings.
    recording: Recording | None
    #: The arguments that are vertices, as in `Recording.starts`.
    starts: Mapping[int | str, str] = field(default_factory=dict)
    #: As `WatchedRun` takes it.
    show: Mapping[str, bool] = field(default_factory=dict)
    correction: Correction | None = None

    @classmethod
    def of(cls, recording: Recording, call: Call | None, show: Mapping[str, bool]) -> "Watch":
        return cls(recording.name, recording.graph, call, recording, recording.starts, show)

    def run(self, recorded: Recording | None = None) -> WatchedRun:
        """`recorded` is a recording of this very call, if one is at hand."""
        source = self.recording or recorded or partial(self._live.record, self.graph)
        startable = bool(self.call and self.starts)
        return WatchedRun(self.graph, self.name, source, self.show, self.correction, startable)

    @property
    def _live(self) -> Call:
        if self.call is None:
            raise HellyExplorerError(NO_CODE)
        return self.call

    def _calling(self, call: Call, graph: Graph) -> "Watch":
        return replace(self, call=call, graph=graph, recording=None, correction=None)

    @property
    def arcs(self) -> Arcs | None:
        if not (self.call and self.call.form.directed):
            return None
        form, place = self.call.form, self.graph.lookup
        weights = [
            weight if type(weight) in (int, float) and abs(weight) < 1e308 else 1 for weight in form.weights()
        ]
        return [(place[arc.tail], place[arc.head], x) for arc, x in zip(form.arcs, weights, strict=True)]

    def with_argument(self, name: str | None, v: int) -> "Watch":
        """Without a name, it is the first argument that is a vertex."""
        call, places = self._live, [place for place, one in self.starts.items() if name in (one, None)]
        if not places:
            raise HellyExplorerError(f"{self.name} has no argument {name or 'that is a vertex'}.")
        return self._calling(call.given({places[0]: self.graph.labels[v]}), self.graph)

    def with_arc(self, u: int, v: int) -> "Watch":
        """An edge that is drawn in a directed graph goes the way that it was dragged."""
        call, labels = self._live, self.graph.labels
        return self._calling(replace(call, form=call.form.joined(labels[u], labels[v])), self.graph)

    def on(self, graph: Graph, edited: bool, arcs: Arcs | None = None) -> "Watch":
        """The same function on `graph`, which is this one after an edit or another one.

        If the function needs the vertices 0, 1, 2, …, the result's graph is numbered anew.
        """
        old = self.graph
        same = ("indptr", "labels", "costs", "attributes", "edge_attributes")
        if all(getattr(graph, part) is getattr(old, part) for part in same):
            return replace(self, graph=graph)
        call, names = self._live, {label: label for label in old.labels}
        if edited and graph.indptr is old.indptr:
            names = dict(zip(old.labels, graph.labels, strict=True))
        before = replace(old, labels=tuple(names.values())) if edited else None
        form = call.form.renamed(names).fitted(before, graph)
        if arcs is not None and form.directed:
            form = form.with_arcs([(graph.labels[u], graph.labels[v], weight) for u, v, weight in arcs])
        starts = {place: names.get(call.arguments[place]) for place in self.starts}
        if form.numbered and graph.labels != tuple(range(graph.n)):
            form, starts = form.renamed(graph.lookup), {k: graph.lookup.get(v) for k, v in starts.items()}
            graph = replace(graph, labels=tuple(range(graph.n)))
        if graph.n:  # a vertex that is gone gives way to the first
            call = call.given({k: v if v in graph.lookup else graph.labels[0] for k, v in starts.items()})
        return self._calling(replace(call, form=form), graph)


def switches(show: Any, recording: Recording) -> dict[str, bool]:
    """The `show` of `hx.watch`, checked and in the form that `WatchedRun` takes."""
    if show is None:
        return {}
    try:
        chosen = (
            dict(show)
            if isinstance(show, Mapping)
            else dict.fromkeys([show] if isinstance(show, str) else show, True)
        )
    except TypeError:
        chosen = {None: None}
    if not all(isinstance(name, str) and isinstance(on, bool) for name, on in chosen.items()):
        raise HellyExplorerError(
            f'`show` must be a list of names, or a dict such as {{"parent": False}}, not {show!r}.'
        )
    variables = [one for some in recording.variables.values() for one in some if one.name != RETURNED]
    drawable = list(dict.fromkeys(one.name for one in variables if one.way))
    for name in (name for name, on in chosen.items() if name not in drawable):
        known = any(one.name == name for one in variables)
        if (known and not chosen[name]) or (
            recording.error and not known
        ):  # the run may not have got that far
            continue
        fault = f"{name} holds nothing that can be drawn" if known else f"The run has no variable {name!r}"
        raise HellyExplorerError(f"{fault}. These can be drawn: {listing(drawable, 30) or 'none'}.")
    return chosen if isinstance(show, Mapping) else chosen | {"": False}
