"""Drawing: what is picked, and the gestures that edit the graph."""

from dataclasses import replace
from itertools import combinations, pairwise
from typing import Any

from ...core.errors import HellyExplorerError
from ...core.graph import Graph, build
from ...drawing.layout import fill_in, layout, spread
from ...drawing.scene import Action, Notice
from . import edits, lengths
from .document import Document
from .edge_pane import EdgePane, Listing
from .session import Session


class Editor:
    def __init__(self, session: Session) -> None:
        self.session = session
        self._picked: list[int] = []
        self._edge: edits.Pair | None = None
        self._epoch = session.epoch
        self.pane = EdgePane(session)

    @property
    def active(self) -> bool:
        return self.session.tool == "draw" and self.session.camera.whole

    @property
    def picked(self) -> list[int]:
        """In the order of picking."""
        current = self.active and self._epoch == self.session.epoch
        return self._picked if current else []

    @property
    def edge(self) -> edits.Pair | None:
        current = self.active and self._epoch == self.session.epoch and self._edge
        return self._edge if current and current[1] in self.session.graph.neighbours(current[0]) else None

    def _choose(self, vertices: list[int], edge: edits.Pair | None = None) -> None:
        self._picked, self._edge, self._epoch = vertices, edge, self.session.epoch

    def pick(self, v: int | None, add: bool = False) -> None:
        others = [u for u in self.picked if u != v]
        if v is None:
            self._choose([])
        elif add:
            self._choose(others if v in self.picked else [*others, v])
        else:
            self._choose([] if self.picked == [v] else [v])

    def pick_edge(self, u: int, v: int) -> None:
        self._choose([], (u, v))

    def _editable(self) -> Graph:
        if not self.session.camera.whole:
            raise HellyExplorerError(edits.TOO_LARGE)
        return self.session.graph

    def _edit(self, graph: Graph) -> None:
        self.session.commit(self.session.revised(graph))

    def _same_run(self, graph: Graph) -> Document:
        """For a change that the algorithm cannot see."""
        document, old = self.session.snapshot(), self.session.graph
        start = document.options.start
        options = replace(document.options, start=None if start is None else graph.labels[old.index(start)])
        return replace(document, graph=graph, options=options, own=True)

    def add_vertex(self, x: float, y: float) -> None:
        self._edit(edits.add_vertex(self._editable(), x, y))
        self._choose([])

    def add_edge(self, u: int, v: int) -> None:
        graph, watch = self._editable(), self.session.document.watch
        if watch and watch.call and (watch.call.form.directed or watch.call.form.style == "edges"):
            # The function may read a list of edges as arcs, so there too the way of the drag is kept.
            if u != v and all(arc[:2] != (graph.labels[u], graph.labels[v]) for arc in watch.call.form.arcs):
                document = self.session.revised(edits.add_edges(graph, [(u, v)]))
                self.session.commit(replace(document, watch=watch.with_arc(u, v)))
        elif v not in graph.neighbours(u):
            self._edit(edits.add_edges(graph, [(u, v)]))

    def move(self, v: int, x: float, y: float) -> None:
        self.session.commit(self._same_run(edits.move(self._editable(), v, x, y)))

    def join(self, shape: str) -> None:
        """A "path" through the picked vertices in their order, or a "clique" on them."""
        if len(self.picked) < 2:
            raise HellyExplorerError(f"Shift+click two or more vertices to join them in a {shape}.")
        pairs = pairwise(self.picked) if shape == "path" else combinations(self.picked, 2)
        self._edit(edits.add_edges(self.session.graph, pairs))
        self._choose([])

    def delete(self) -> None:
        graph = self._editable()
        if not (self.edge or self.picked):
            raise HellyExplorerError("Click a vertex or an edge first.")
        self._edit(
            edits.remove_edge(graph, self.edge) if self.edge else edits.remove_vertices(graph, self.picked)
        )
        self._choose([])

    def rename(self, name: str) -> None:
        if len(self.picked) == 1:
            renamed = edits.rename(self.session.graph, self.picked[0], name)
            self.session.commit(self._same_run(renamed).edited())

    def set_cost(self, text: str) -> None:
        if self.picked:
            self._edit(edits.set_cost(self.session.graph, self.picked, text))

    @property
    def length_name(self) -> str | None:
        return lengths.name_to_edit(self.session.document)

    @property
    def length(self) -> Any:
        """That of the picked edge, or None."""
        return lengths.by_ends(self.session.graph, self.length_name).get(self._ends) if self.edge else None

    @property
    def _ends(self) -> lengths.Ends:
        return frozenset(self.session.graph.names[v] for v in self.edge or ())

    def set_length(self, text: str) -> None:
        if self.edge and (name := self.length_name):
            graph = lengths.with_lengths(self.session.graph, name, {self._ends: lengths.length_of(text)})
            if self.session.document.watch:
                self._edit(graph)
            else:
                self.session.commit(replace(self._same_run(replace(graph, notes=())).edited(), weight=name))

    def tidy(self) -> None:
        graph = self._editable()
        self.session.commit(self._same_run(replace(graph, positions=layout(graph))).refitted())

    def spread(self) -> None:
        graph = self._editable()
        if graph.n > 1:
            positions = spread(graph, fill_in(graph))
            self.session.commit(self._same_run(replace(graph, positions=positions)).refitted())
            undo = Action("Put them back", "undo")
            self.session.say(Notice("The vertices are spread out. The graph is the same.", "good", [undo]))

    def clear(self) -> None:
        if self.session.graph.n:
            self.session.open(build([], []))

    def listing(self) -> Listing:
        return self.pane.listing()

    def set_text(self, text: str, author: str, spell: str, base: int | None = None) -> None:
        self._editable()
        self.pane.set_text(text, author, spell, base)
