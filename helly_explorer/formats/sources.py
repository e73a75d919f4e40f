"""From bytes to what can be read: the right part of an archive, and a text's format or a table's cells."""

import posixpath
import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from numbers import Integral
from typing import Any

from ..core.edge_values import WEIGHTS_NOTE
from ..core.errors import HellyExplorerError
from ..core.graph import Graph, said_if_complete
from ..core.words import listing
from . import structured
from .archives import Part, Parts, parts_of
from .choices import Alternative, ReadOptions, ask, leads_somewhere
from .decoding import to_text
from .edge_text import MARK, read_edge_text
from .files import suffix_of
from .limits import broken, shown
from .lines import starts_like
from .records import record_tables
from .structured import foreign, tgf
from .tabular.grid import Grid, TextGrid
from .tabular.notations.literals import literal_grid
from .tabular.notations.typed_lines import typed_grid, without_list_marks
from .tabular.separators import printed_columns
from .tabular.weighing import read_grid

_NODES = re.compile(r"(?<![a-z])(?:nodes?|vertex|vertices)(?:list|table)?(?![a-z])", re.IGNORECASE)
_EDGES = re.compile(r"(?<![a-z])(?:edges?|links?|ties|arcs)(?:list|table)?(?![a-z])", re.IGNORECASE)


class Source:
    """One text or sheet. Its `content` is a table's cells, or else what reads its format."""

    def __init__(self, data: Part | str, name: str, choices: ReadOptions) -> None:
        self.notes: list[str] = []
        if isinstance(data, Grid):
            if choices.format in structured.BY_NAME:
                raise broken(f"a sheet is a table, and cannot be read with format={choices.format!r}")
            self.content: Grid | Callable[[], Graph] = data
            self.choices = replace(choices, header=True) if data.headed else choices
            return
        text, self.notes = to_text(data, choices.encoding)
        if not text or text.isspace():
            raise broken("there is nothing to read: the file is empty")
        lists = suffix_of(name) == "adjlist" and choices.format is None and choices.columns is None
        self.choices = replace(choices, format="adjlist") if lists else choices
        self.content = _reader(text, suffix_of(name), choices) or _cells(text, self.choices.format)

    def read(self) -> Graph:
        graph = read_grid(self.content, self.choices) if isinstance(self.content, Grid) else self.content()
        graph = said_if_complete(graph) if WEIGHTS_NOTE in graph.notes and graph.n > 3 else graph
        return replace(graph, notes=(*self.notes, *graph.notes))


def _reader(text: str, suffix: str, choices: ReadOptions) -> Callable[[], Graph] | None:
    """None for a table. The content tells the format, and the suffix counts only where it does not."""
    if text.startswith(MARK) and choices.format in (None, "edgelist"):
        return partial(read_edge_text, text)
    if choices.format in structured.BY_NAME:
        return partial(structured.BY_NAME[choices.format].read, text)
    if choices.format or choices.table or starts_like(r'"?source"?[,;\t]"?target\b', text):
        return None
    foreign.refuse(text=text)
    for format in structured.FORMATS:
        if found := format.recognises(text):
            return lambda: found if isinstance(found, Graph) else format.read(text)
    foreign.refuse(suffix=suffix)
    literal = suffix in ("json", "cyjs") and starts_like(r"\s*(?:\[\s*[\[(]|\{.*?:\s*[\[{])", text)
    if suffix not in structured.BY_SUFFIX or literal:
        return None
    try:
        graph = structured.BY_SUFFIX[suffix].read(text)
    except HellyExplorerError:
        if suffix in ("mtx", "mm") or (suffix == "tgf" and tgf.DIVIDER.search(text)) or not _is_table(text):
            raise
        return None
    return lambda: graph


def _cells(text: str, format: str | None) -> Grid:
    """The cells of a table, by a notation that accounts for all of it, or else by a separator."""
    if printed_columns(text):
        return TextGrid(text)
    text = without_list_marks(text)
    return typed_grid(text, format) or literal_grid(text, format) or TextGrid(text)


def _is_table(text: str) -> bool:
    """Is this a plain table under another format's suffix?"""
    rows = [line for line in text[:65536].split("\n")[:200] if line.strip() and line[0] not in "#%"]
    widths = {len(re.split(r"[\s,;]+", row.strip())) for row in (rows[2:] if len(rows) > 3 else rows)}
    marked = any(re.search(r"[{}\[\]<>=*]|--|^[cep] \d+ \d+", row) for row in rows)
    return len(rows) > 1 and len(widths) == 1 and widths != {1} and not marked


class Parted:
    """A file's `parts`: its sheets, files or lists of records if it is `divided`, and otherwise itself."""

    def __init__(self, data: Any, name: str, choices: ReadOptions) -> None:
        parts = parts_of(data)
        if not parts and choices.format in (None, "json", "edgelist"):
            parts = record_tables(data, choices)
            choices = replace(choices, format=None) if parts else choices
        if not parts and choices.sheet is not None:
            raise broken("only a workbook or a zip archive has sheets to choose from")
        self.parts: Parts = parts or {name: lambda: data}
        self.divided, self.choices = bool(parts), choices

    def source(self, name: str) -> Source:
        return Source(self.parts[name](), name, self.choices)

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
        return leads_somewhere(lambda: self.source(name).read().m)


def _named_part(names: list[str], sheet: object) -> str:
    for spelt in (str, str.casefold, posixpath.basename) if isinstance(sheet, str) else ():
        if len(found := [name for name in names if spelt(name) == spelt(str(sheet))]) == 1:
            return found[0]
    if isinstance(sheet, str | Integral) and str(sheet) in map(str, range(len(names))):
        return names[int(sheet)]
    used = listing(list(map(shown, names)))
    raise broken(f"there is no sheet {shown(sheet)} with anything in it, only {used}")
