"""Graphs, explorations and costs that arrive from a file, an upload or the clipboard."""

from collections.abc import Callable
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from ... import formats
from ...core.advice import respelt
from ...core.edge_values import other_notes
from ...core.errors import HellyExplorerError, is_real
from ...core.graph import Graph
from ...core.words import count, listing
from ...drawing.scene import Action, Notice
from ...drawing.text import printable
from ...paper.choices import RunOptions
from .document import Document, new_lineage, of_graph, placed, restore
from .session import Session

#: The costs menu's entries that are no attribute.
UNIT_COSTS, OWN_COSTS = 0, 1
#: Stands for the empty text in the field "Missing".
BLANKS = "blanks"


def in_menu_words(advice: str) -> str:
    """A reader names its keywords, which are controls here.

    >>> in_menu_words("Use header=True or format='edgelist', or set encoding=")
    'Use “Header: yes” or “Format: Edge list”, or set “Encoding”'
    >>> in_menu_words("Use columns=(1, 2)")
    'Use “Columns: 2 and 3”'
    """
    return respelt(advice, _control)


def _control(keyword: str, value: Any) -> str:
    name = {"cost": "Costs", "weight": "Lengths", "nodes": "Upload vertices…"}.get(keyword, keyword.title())
    if value is None or keyword == "nodes":
        return f"“{name}”"
    if isinstance(value, bool):
        value = "yes" if value else "no"
    elif isinstance(value, tuple):
        value = " and ".join(str(x + 1 if isinstance(x, int) else x) for x in value)
    elif keyword == "format":
        value = formats.FORMATS.get(value, value)
    return f"“{name}: {BLANKS if value == '' else value}”"


def read_document(data: bytes | str, name: str, options: RunOptions, **reading: Any) -> Document:
    """An exploration as it was saved, or else a graph with `options`."""
    if saved := formats.read_exploration(data):
        return restore(*saved, name)
    return of_graph(formats.read(data, name, **reading), options, name)


@dataclass
class _Source:
    """A file or a text that has been opened, and may be read again in another way."""

    data: Callable[[], bytes | str]
    name: str
    #: The graph on screen after it was last read.
    outcome: Graph
    #: Keywords of `formats.read` that hold for this source alone.
    reading: dict[str, Any] = field(default_factory=dict)
    #: The readings that it was last asked to choose from.
    alternatives: list[dict[str, Any]] = field(default_factory=list)
    #: Shared by its readings, so that only the last one is kept.
    lineage: str = field(default_factory=new_lineage)
    #: The keywords with which its first rows were last shown, and those rows.
    preview: tuple[dict[str, Any], dict[str, Any] | None] | None = None


class Opener:
    def __init__(self, session: Session) -> None:
        self.session = session
        #: Keywords that were set in the menus, which hold for the next source too.
        self._menus: dict[str, Any] = {}
        self._last: _Source | None = None
        self._arriving = bytearray()
        self._numeric: tuple[Any, list[str]] = (None, [])

    @property
    def _source(self) -> _Source | None:
        """The last source, if nothing has happened to the graph since it was read."""
        return self._last if self._last and self._last.outcome is self.session.graph else None

    @property
    def reading(self) -> dict[str, Any]:
        """The keywords of `formats.read` that the user has set."""
        chosen = self._menus | (self._source.reading if self._source else {})
        return {key: value for key, value in chosen.items() if value is not None}

    def came_from(self, data: Callable[[], bytes], name: str) -> None:
        """The graph on screen was read from this file by Python."""
        self._menus, self._last = {}, _Source(data, name, self.session.graph)

    def receive(self, purpose: str, name: str, offset: int, size: int, chunk: memoryview) -> None:
        """One piece of an upload, whose `purpose` is "graph", "costs" or "vertices"."""
        if offset == 0:
            self._arriving = bytearray()
        if offset != len(self._arriving) or offset + len(chunk) > formats.MAX_BYTES:
            raise HellyExplorerError(f"The upload of {name} was cut short. Try again.")
        self._arriving += chunk
        if len(self._arriving) >= size:
            data, self._arriving = bytes(self._arriving), bytearray()
            {"costs": self.open_costs, "vertices": self.open_vertices}.get(purpose, self.open)(data, name)

    def open(self, data: bytes | str, name: str) -> None:
        if self.session.tool != "open":  # menus that cannot be seen do not apply
            self._menus = {}
        self._last = _Source(lambda: data, name, self.session.graph)
        self._read(self._last)
        if self._preview(self._last):
            self.session.open_tool("open")

    def set_menu(self, keyword: str, value: Any) -> None:
        """It holds for the next source, and for the last one if that is still on screen."""
        self._menus[keyword] = value
        if source := self._source:
            source.reading.pop(keyword, None)
            self._read(source)

    def set_columns(self, first: int, second: int) -> None:
        self._read_with({"columns": (first, second)})

    def set_header(self, header: bool) -> None:
        self._read_with({"header": header})

    def set_missing(self, missing: str | None) -> None:
        self._read_with({"missing": missing})

    def set_sheet(self, sheet: int) -> None:
        """What was said of another sheet does not hold for this one."""
        self._on_screen().reading.clear()
        self._read_with({"sheet": sheet})

    def read_as(self, alternative: int) -> None:
        """Answer the question that a source raised."""
        offered = self._on_screen().alternatives
        if alternative >= len(offered):
            raise HellyExplorerError(
                "That way of reading the file is no longer available. Open the file again."
            )
        self._read_with(offered[alternative])

    def _on_screen(self) -> _Source:
        if self._source is None:
            raise HellyExplorerError("The graph has changed since its file was read. Open the file again.")
        return self._source

    def _read_with(self, keywords: dict[str, Any]) -> None:
        source = self._on_screen()
        source.reading |= keywords
        self._read(source)

    def _read(self, source: _Source) -> None:
        session, reading = self.session, self.reading
        session.report(f"Reading {source.name or 'the text'}…")
        try:
            document = read_document(source.data(), source.name, session.document.options, **reading)
        except HellyExplorerError as error:
            session.open_tool("open")  # where the controls that settle a doubt are
            session.say(self._refusal(source, error))
            return
        ours = other_notes(document.graph.notes)  # the caption words those on weights
        notes = tuple(in_menu_words(note) if note in ours else note for note in document.graph.notes)
        graph, before = replace(document.graph, notes=notes), session.document
        if before.lineage == source.lineage and before.weight in graph.edge_attributes:
            document = replace(document, weight=before.weight)
        session.commit(replace(document, graph=graph, as_read=graph, own=True, lineage=source.lineage))
        session.set_view("run")
        source.outcome = session.graph

    def _refusal(self, source: _Source, error: HellyExplorerError) -> Notice:
        about = f"{source.name}: " if source.name else ""
        if isinstance(error, formats.AmbiguousError):
            source.alternatives = [alternative.options for alternative in error.alternatives]
            labels = [printable(alternative.label) for alternative in error.alternatives]
            buttons = [Action(text[:1].upper() + text[1:], "read_as", (i,)) for i, text in enumerate(labels)]
            return Notice(printable(about + error.question), "", buttons)
        cause = about + in_menu_words(str(error))
        if chosen := [_control(keyword, None) for keyword in self.reading]:
            cause += f" It was read with your choice of {listing(chosen)}."
        return Notice(f"{printable(cause)} The graph is unchanged.", "bad")

    def preview(self) -> dict[str, Any] | None:
        """The first rows of the table that was opened, for the page, while the strip for opening is shown."""
        return self._preview(self._source) if self._source and self.session.tool == "open" else None

    def _preview(self, source: _Source) -> dict[str, Any] | None:
        reading = self.reading
        if source.preview is None or source.preview[0] != reading:
            try:
                found = formats.preview(source.data(), source.name, **reading)
            except HellyExplorerError:  # the file is gone
                found = None
            source.preview = reading, asdict(found) | {"name": source.name} if found else None
        return source.preview[1]

    def open_vertices(self, data: bytes, name: str) -> None:
        """A node table. If the edges' file is still on screen, that is read again with it."""
        if source := self._source:
            before = source.outcome
            self._read_with({"nodes": data})
            if source.outcome is before:
                del source.reading["nodes"]
        else:
            graph = formats.with_node_table(self.session.graph, data)
            self.session.commit(self.session.revised(placed(graph, keep=True)))
            self.session.say(Notice(f"Read the vertices in {printable(name) or 'the text'}.", "good"))

    def open_costs(self, data: bytes | str, name: str) -> None:
        graph = self.session.graph
        self._set_costs(graph.with_costs(formats.read_cost_table(data, graph)))
        self.session.say(
            Notice(f"Read {count(graph.n, 'cost')} from {printable(name) or 'the text'}.", "good")
        )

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
