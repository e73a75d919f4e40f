"""Graphs, explorations and costs that arrive from a file, an upload or the clipboard."""

import re
from dataclasses import replace
from typing import Any

from ... import formats
from ...core.errors import HellyExplorerError, is_real
from ...core.graph import Graph
from ...core.words import count, listing
from ...drawing.scene import Notice
from ...paper.choices import RunOptions
from .document import Document, of_graph, restore
from .session import Session

#: The costs menu's entries that are no attribute.
UNIT_COSTS, OWN_COSTS = 0, 1


def in_menu_words(advice: str) -> str:
    """A reader names its keywords, which are menus here.

    >>> in_menu_words("Use header=True or format='edgelist', or set encoding=")
    'Use “Header: yes” or “Format: Edge list”, or set “Encoding”'
    """
    shown = {"True": "yes", "False": "no", **formats.FORMATS}

    def menu(found: re.Match[str]) -> str:
        value = found[2] or found[3]
        return f"“{found[1].title()}{f': {shown.get(value, value)}' if value else ''}”"

    return re.sub(r"(?<= )(header|format|encoding)=(?:(True|False)|'([\w-]+)')?", menu, advice)


def read_document(data: bytes | str, name: str, options: RunOptions, **reading: Any) -> Document:
    """An exploration as it was saved, or else a graph with `options`."""
    if saved := formats.read_exploration(data):
        return restore(*saved, name)
    return of_graph(formats.read(data, name, **reading), options, name)


class Opener:
    def __init__(self, session: Session) -> None:
        self.session = session
        #: The keywords of `formats.read` that the user has set.
        self.reading: dict[str, Any] = {}
        self._source: tuple[bytes | str, str] | None = None
        #: The graph on screen after the source was last read.
        self._outcome: Graph | None = None
        self._arriving = bytearray()
        self._numeric: tuple[Any, list[str]] = (None, [])

    def receive(self, purpose: str, name: str, offset: int, size: int, chunk: memoryview) -> None:
        """One piece of an upload, whose `purpose` is "graph" or "costs"."""
        if offset == 0:
            self._arriving = bytearray()
        if offset != len(self._arriving) or offset + len(chunk) > formats.MAX_BYTES:
            raise HellyExplorerError(f"The upload of {name} was cut short. Try again.")
        self._arriving += chunk
        if len(self._arriving) >= size:
            data, self._arriving = bytes(self._arriving), bytearray()
            (self.open_costs if purpose == "costs" else self.open)(data, name)

    def open(self, data: bytes | str, name: str) -> None:
        if self.session.tool != "open":  # menus that cannot be seen do not apply
            self.reading = {}
        self._source = data, name
        self._read()

    def set_reading(self, option: str, value: Any) -> None:
        """It holds for the next source, and for the last one if nothing has happened to the graph since."""
        self.reading[option] = value
        if self._outcome is self.session.graph:
            self._read()

    def _read(self) -> None:
        if self._source is None:
            return
        data, name = self._source
        self._outcome = self.session.graph
        self.session.report(f"Reading {name or 'the text'}…")
        try:
            document = read_document(data, name, self.session.document.options, **self.reading)
        except HellyExplorerError as error:
            self.session.tool = "open"  # where the menus that settle a doubt are
            cause = f"{name}: " * bool(name) + in_menu_words(str(error))
            if chosen := [f"“{key.title()}”" for key, value in self.reading.items() if value is not None]:
                cause += f" It was read with your choice of {listing(chosen)}."
            raise HellyExplorerError(f"{cause} The graph is unchanged.") from None
        notes = tuple(map(in_menu_words, document.graph.notes))
        self.session.commit(replace(document, graph=replace(document.graph, notes=notes), own=True))
        self.session.view, self._outcome = "run", self.session.graph

    def open_costs(self, data: bytes | str, name: str) -> None:
        graph = self.session.graph
        self._set_costs(replace(graph, costs=formats.read_cost_table(data, graph)))
        self.session.message = Notice(f"Read {count(graph.n, 'cost')} from {name or 'the text'}.", "good")

    def cost_sources(self) -> list[tuple[str, str | int]]:
        """The costs menu: every attribute that holds a number somewhere."""
        attributes = self.session.graph.attributes
        if self._numeric[0] is not attributes:
            numeric = [name for name, column in attributes.items() if any(map(is_real, column))]
            self._numeric = attributes, numeric
        own = [("as given", OWN_COSTS)] if self.cost_source() == OWN_COSTS else []
        return [("all 1", UNIT_COSTS), *own, *((name, name) for name in self._numeric[1])]

    def cost_source(self) -> str | int:
        graph = self.session.graph
        if graph.costs is None:
            return UNIT_COSTS
        return next(
            (name for name in self._numeric[1] if graph.attributes.get(name) == graph.costs), OWN_COSTS
        )

    def set_cost_source(self, source: str | int) -> None:
        graph = self.session.graph
        if source != OWN_COSTS:
            self._set_costs(replace(graph, costs=None) if source == UNIT_COSTS else graph.with_costs(source))

    def _set_costs(self, graph: Graph) -> None:
        self.session.commit(
            replace(self.session.revised(graph), graph=graph, title=self.session.document.title)
        )
