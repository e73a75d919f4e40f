"""The text pane that mirrors the drawing as a list of edges."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from ...core.errors import HellyExplorerError
from ...core.graph import Graph, build
from ...formats import edge_text, read_edge_text
from ...formats.values import label_of
from . import edits, lengths
from .session import Session

_MOST_VERSIONS = 40


class Listing(NamedTuple):
    text: str
    #: The view in which it was typed, or None if it was written from the graph.
    author: str | None
    fault: str
    version: int


@dataclass(frozen=True)
class _Base:
    """What a text that may be typed over stands for."""

    graph: Graph
    lineage: str


class EdgePane:
    """Text names the version that it was typed over. Only what it changes there is done to the graph."""

    def __init__(self, session: Session) -> None:
        self.session = session
        self._listing = Listing("", None, "", 0)
        self._listed: Graph | None = None
        #: The attribute whose values the text gives, if any.
        self._weight: str | None = None
        self._bases: dict[int, _Base] = {}
        #: For each view: the version that it last typed over, and what its text then stood for.
        self._typed: dict[str, tuple[int, _Base]] = {}
        #: A spell of typing is one edit: its name, the graph before it and the graph after it.
        self._spell: tuple[str, Graph, Graph] | None = None

    def listing(self) -> Listing:
        """Typed text stays until another edit."""
        document, listed = self.session.document, self._listed
        graph = document.graph
        same = listed and listed.indptr is graph.indptr and listed.edge_attributes is graph.edge_attributes
        if not (listed and same and listed.labels == graph.labels and self._weight == self._shown):
            self._list(edge_text(graph, self._shown), None, "", _Base(graph, document.lineage))
        return self._listing

    @property
    def _shown(self) -> str | None:
        document = self.session.document
        return lengths.name_to_edit(document) if document.watch else document.weight

    def _list(self, text: str, author: str | None, fault: str, base: _Base) -> None:
        version = self._listing.version + 1
        self._listing, self._listed = Listing(text, author, fault, version), self.session.graph
        self._bases[version], self._weight = base, self._shown
        self._bases.pop(version - _MOST_VERSIONS, None)

    def _base(self, author: str, version: int | None) -> _Base:
        lineage = self.session.document.lineage
        if version is None:
            return _Base(self.session.graph, lineage)
        over, last = self._typed.get(author, (None, None))
        base = last if over == version else self._bases.get(version)
        if base is None or base.lineage != lineage:
            self._listed = None
            raise HellyExplorerError("The graph was replaced while you typed, so your text was not used.")
        return base

    def set_text(self, text: str, author: str, spell: str, version: int | None) -> None:
        base, fault, merged = self._base(author, version), "", False
        try:
            name = lengths.name_to_edit(self.session.document)
            typed = read_edge_text(text, name)
            given = lengths.changed(base.graph, typed, name)
            merged = _parts(base.graph) != _parts(self.session.graph)
            self._commit(_merge(base.graph, typed, self.session.graph) if merged else typed, given, spell)
            base = _Base(typed, base.lineage)
        except HellyExplorerError as error:
            fault = str(error)
        if version is not None:
            self._typed[author] = version, base
        if merged and not fault:
            self._listed = None  # the text lacks the other edit, so it is written anew
        else:
            self._list(text, author, fault, base)

    def _commit(self, typed: Graph, given: dict[lengths.Ends, Any], spell: str) -> None:
        session, graph = self.session, self.session.graph
        going_on = (
            self._spell if self._spell and self._spell[0] == spell and self._spell[2] is graph else None
        )
        first = going_on[1] if going_on else graph
        # A line that was cut and then pasted back must bring back its vertices as they were.
        recent = [d.graph for d in list(session.past)[-20:] if d.viewport == session.document.viewport]
        typed = edits.retyped(replace(typed, edge_attributes={}), [*recent, graph], first.names + graph.names)
        weight = session.document.weight
        if given and (name := lengths.name_to_edit(session.document)):
            typed, weight = lengths.with_lengths(typed, name, given), None if session.document.watch else name
        if (
            given
            or typed.labels != graph.labels
            or not np.array_equal(typed.edge_array(), graph.edge_array())
        ):
            session.commit(replace(session.revised(typed), weight=weight), amend=going_on is not None)
            self._spell = spell, first, session.graph


def _parts(graph: Graph) -> set[frozenset[str]]:
    """The vertices and the edges, as sets of one name and of two."""
    names = graph.names
    edges = {frozenset((names[u], names[v])) for u, v in graph.edge_array().tolist()}
    return edges | {frozenset([name]) for name in names}


def _merge(base: Graph, typed: Graph, current: Graph) -> Graph:
    """`current`, less what `typed` took from `base` and with what it added. An edge keeps its ends."""
    before, after = _parts(base), _parts(typed)
    parts = (_parts(current) - (before - after)) | (after - before)
    names = sorted(set().union(*parts))
    place = {name: v for v, name in enumerate(names)}
    edges = [[place[name] for name in part] for part in parts if len(part) == 2]
    return build([label_of(name) for name in names], edges)
