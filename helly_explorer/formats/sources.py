"""From bytes to what can be read: the right part of an archive, and a text's format or a table's cells."""

import posixpath
import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from numbers import Integral
from typing import Any

from ..core.errors import HellyExplorerError
from ..core.graph import Graph
from ..core.words import listing
from . import structured
from .archives import Part, Parts, parts_of
from .choices import Alternative, AmbiguousError, ReadOptions, ask
from .decoding import to_text
from .edge_text import MARK, read_edge_text
from .files import suffix_of
from .limits import broken, shown
from .lines import starts_like
from .records import record_tables
from .structured import foreign, matrix_market, node_link, tgf
from .tabular import Grid, grid_of, read_grid

_NODES = re.compile(r"(?<![a-z])(?:nodes?|vertex|vertices)(?:list|table)?(?![a-z])", re.IGNORECASE)
_EDGES = re.compile(r"(?<![a-z])(?:edges?|links?|ties|arcs)(?:list|table)?(?![a-z])", re.IGNORECASE)


@dataclass
class Source:
    """One text or sheet. It has a `grid` if it is a table, and a `reader` of its own if it is not."""

    choices: ReadOptions
    grid: Grid | None = None
    reader: Callable[[], Graph] | None = None
    notes: list[str] = field(default_factory=list)

    def read(self) -> Graph:
        graph = self.reader() if self.reader else read_grid(self.grid or Grid([]), self.choices)
        return replace(graph, notes=(*self.notes, *graph.notes))


def source_of(data: Part | str, name: str, choices: ReadOptions) -> Source:
    """The content tells the format. The name counts only where the content does not."""
    if isinstance(data, list):
        if choices.format in structured.BY_NAME:
            raise broken(f"a sheet is a table, and cannot be read with format={choices.format!r}")
        return Source(choices, Grid(data))
    text, notes = to_text(data, choices.encoding)
    if not text or text.isspace():
        raise broken("there is nothing to read: the file is empty")
    suffix = suffix_of(name)
    if text.startswith(MARK) and choices.format in (None, "edgelist"):
        return Source(choices, reader=lambda: read_edge_text(text), notes=notes)
    module = structured.BY_NAME.get(choices.format or "")
    if choices.format is None and not choices.table and not starts_like(r'"?source"?[,;\t]"?target\b', text):
        foreign.refuse_by_content(text)
        answers = ((module, found) for module in structured.MODULES if (found := module.recognises(text)))
        module, found = next(answers, (None, None))
        if module is None:
            foreign.refuse_by_suffix(suffix)
            found = _by_suffix(text, suffix)
        if isinstance(graph := found, Graph):
            return Source(choices, reader=lambda: graph, notes=notes)
    if module:
        return Source(choices, reader=lambda: module.read(text), notes=notes)
    if suffix == "adjlist" and choices.format is None and choices.columns is None:
        choices = replace(choices, format="adjlist")
    return Source(choices, grid_of(text, choices), notes=notes)


def _by_suffix(text: str, suffix: str) -> Graph | None:
    """The graph in the suffix's format. None if there is no such format, or this is a table misnamed."""
    module = structured.BY_SUFFIX.get(suffix)
    if module is None or (module is node_link and starts_like(r"\s*(?:\[\s*[\[(]|\{.*?:\s*[\[{])", text)):
        return None
    try:
        return module.read(text)
    except HellyExplorerError:
        rows = [line for line in text[:65536].split("\n")[:200] if line.strip() and line[0] not in "#%"]
        body = rows[2:] if len(rows) > 3 else rows
        widths = {len(re.split(r"[\s,;]+", row.strip())) for row in body}
        marked = any(re.search(r"[{}\[\]<>=*]|--|^[cep] \d+ \d+", row) for row in rows)
        marked = marked or module is matrix_market or (module is tgf and tgf.is_divided(text))
        if len(rows) < 2 or len(widths) > 1 or widths == {1} or marked:
            raise
    return None


class Parted:
    """A file's `parts`: its sheets, files or lists of records if it is `divided`, and otherwise itself."""

    def __init__(self, data: Any, name: str, choices: ReadOptions) -> None:
        parts = parts_of(data)
        if (
            not parts
            and choices.format in (None, "json", "edgelist")
            and (tables := record_tables(data, choices.encoding))
        ):
            parts = {title: rows.copy for title, rows in tables.items()}
            choices = replace(choices, format=None, header=True)
        if not parts and choices.sheet is not None:
            raise broken("only a workbook or a zip archive has sheets to choose from")
        self.parts: Parts = parts or {name: lambda: data}
        self.divided, self.choices = bool(parts), choices

    def source(self, name: str) -> Source:
        return source_of(self.parts[name](), name, self.choices)

    def choose(self) -> tuple[str, str | None]:
        """The part that holds the graph, and the part that holds its node table if there is one."""
        names = list(self.parts)
        edges = [name for name in names if _EDGES.search(posixpath.basename(name))]
        nodes = [name for name in names if _NODES.search(posixpath.basename(name)) and name not in edges]
        beside = nodes[0] if len(nodes) == 1 and len(edges) <= 1 else None
        if self.choices.sheet is not None:
            name = _named_part(names, self.choices.sheet)
            return name, beside if name != beside and (name in edges or len(names) == 2) else None
        graphs = [name for name in names if name != beside] or names
        if len(graphs) > 1:
            graphs = edges if beside and edges else list(filter(self._is_graph, graphs)) or graphs[:1]
        if len(graphs) > 1:
            offers = [Alternative(f"the graph is in {shown(name)}", {"sheet": name}) for name in graphs[:12]]
            raise ask(f"{len(graphs)} parts of this file could hold the graph", offers)
        return graphs[0], beside if beside != graphs[0] else None

    def _is_graph(self, name: str) -> bool:
        try:
            return self.source(name).read().m > 0
        except HellyExplorerError as refusal:
            return isinstance(refusal, AmbiguousError)


def _named_part(names: list[str], sheet: object) -> str:
    if isinstance(sheet, str):
        for spelt in (str, str.casefold, posixpath.basename):
            if len(found := [name for name in names if spelt(name) == spelt(sheet)]) == 1:
                return found[0]
    if isinstance(sheet, str | Integral) and str(sheet) in map(str, range(len(names))):
        return names[int(sheet)]
    raise broken(
        f"there is no sheet {shown(sheet)} with anything in it, only {listing(list(map(shown, names)))}"
    )
