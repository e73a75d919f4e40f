"""Writing a graph, and saying what the format cannot hold."""

import bz2
import codecs
import gzip
import os
import re
from functools import cache

from ..core.errors import HellyExplorerError, warn
from ..core.graph import Graph
from .edge_text import edge_file, edge_rows
from .files import FilePath, path_text, suffix_of, write_atomically
from .limits import MAX_BYTES, MAX_EDGES, MAX_VERTICES, shown
from .structured import graph6, graphml, native
from .tabular.grid import guarded
from .tabular.names import MARKS
from .values import as_seen, cannot_hold, retyped_labels, writable_names

_WRITERS = {"graphml": graphml.write, "json": native.dump_exploration, "graph6": graph6.write}
#: Each format that can be written, and its usual suffix.
WRITABLE = {"graphml": ".graphml", "json": ".json", "graph6": ".g6", "edgelist": ".csv"}

#: The suffixes of edge lists, and what separates their cells.
_SEPARATORS = {"csv": ",", "tsv": "\t", "txt": " ", "edges": " ", "edgelist": " "}
_BY_SUFFIX = {spelt: name for name in _WRITERS for spelt in (name, WRITABLE[name][1:])} | {"xml": "graphml"}
_BY_SUFFIX |= dict.fromkeys(_SEPARATORS, "edgelist")
_BARE = re.compile(r"(?!(?:source|target)$)(?:-?[0-9]+|[^\W\d][\w.-]*(?: [\w.-]+)*)")


def write(graph: Graph, format: str, separator: str = ",") -> tuple[bytes, list[str]]:
    """The file's bytes, and remarks on what the format cannot hold.

    >>> write(Graph.from_edges([("a", "=1+1")], cost=[1, 2]), "edgelist")
    (b'source,target\\na,"\\'=1+1"\\n', ['an edge list cannot hold costs'])
    """
    if not (key := _BY_SUFFIX.get(str(format).lower().lstrip("."))):
        raise HellyExplorerError(f"Cannot save as {shown(format)}. The formats are {', '.join(WRITABLE)}.")
    if key in _WRITERS:
        data, remarks = _WRITERS[key](graph)
    else:
        remarks = cannot_hold("an edge list", graph, labels=False, numbers=separator == " ")
        remarks += retyped_labels(graph)
        data = edge_file(graph) if separator == " " else _delimited(graph, separator, remarks)
    if len(data) > MAX_BYTES or graph.n > MAX_VERTICES or graph.m > MAX_EDGES:
        remarks.append("the file is past the limits of what Helly Explorer opens")
    return data, remarks


def save(graph: Graph, path: FilePath, *, format: str | None = None) -> None:
    """Write atomically, in `format` or the one that the suffix names, and warn of what is lost."""
    name = path_text(path)
    suffix = suffix_of(name)
    if format is None and suffix not in _BY_SUFFIX:
        advice = f"End the name with one of {', '.join(WRITABLE.values())}, or name a format with format=."
        raise HellyExplorerError(f"Cannot tell how to save {name}. {advice}")
    separator = _SEPARATORS.get(str(format).lower() if str(format).lower() in ("csv", "tsv") else suffix, ",")
    data, remarks = write(graph, suffix if format is None else format, separator)
    if name.lower().endswith((".gz", ".bz2")):
        data = gzip.compress(data, mtime=0) if name.lower().endswith(".gz") else bz2.compress(data)
    write_atomically(name, data)
    if remarks:
        warn(f"Saved {os.path.basename(name)}, but {'; '.join(remarks)}.")


def _cell(name: str, *, quoted: bool = False) -> str:
    bare = _BARE.fullmatch(name) and as_seen(name) == name and name not in MARKS and not quoted
    return name if bare else '"' + guarded(name).replace('"', '""') + '"'


def _delimited(graph: Graph, separator: str, remarks: list[str]) -> bytes:
    rows, cell = [["source", "target", *map(_cell, graph.edge_attributes)]], cache(_cell)
    for row in edge_rows(graph, writable_names(graph, remarks), list(graph.edge_attributes)):
        rows.append([*map(cell, row[:2]), *row[2:]] if row[1:] else [_cell(row[0], quoted=True), ""])
    data = "".join(separator.join(row) + "\n" for row in rows).encode()
    return data if data.isascii() else codecs.BOM_UTF8 + data  # without the mark, Excel assumes a code page
