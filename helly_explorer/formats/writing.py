"""Writing a graph, and saying what the format cannot hold."""

import bz2
import codecs
import gzip
import os
import re

from ..core.errors import HellyExplorerError, warn
from ..core.graph import Graph
from . import structured
from .edge_text import edge_file, edge_rows
from .files import FilePath, path_text, suffix_of, write_atomically
from .limits import MAX_BYTES, MAX_EDGES, MAX_VERTICES, shown
from .tabular.grid import guarded
from .tabular.names import MARKS
from .values import as_seen, cannot_hold, retyped_labels, writable_names

#: A module that has several titles writes the first.
_WRITERS = {next(iter(module.TITLES)): module.write for module in structured.MODULES if module.write}
#: Each format that can be written, and its usual suffix.
WRITABLE = {name: f".{structured.BY_NAME[name].SUFFIXES[0]}" for name in _WRITERS} | {"edgelist": ".csv"}

#: The suffixes of edge lists, and what separates their cells.
_SEPARATORS = {"csv": ",", "tsv": "\t", "txt": " ", "edges": " ", "edgelist": " "}
_BY_SUFFIX = {spelt: name for name in _WRITERS for spelt in (name, WRITABLE[name][1:])} | {"xml": "graphml"}
_BY_SUFFIX |= dict.fromkeys(_SEPARATORS, "edgelist")
_BARE = re.compile(r"(?!(?:source|target)$)(?:-?[0-9]+|[^\W\d][\w.-]*(?: [\w.-]+)*)")


def write(graph: Graph, format: str) -> tuple[bytes, list[str]]:
    """The file's bytes, and remarks on what the format cannot hold.

    >>> write(Graph.from_edges([("a", "=1+1")], cost=[1, 2]), "edgelist")
    (b'source,target\\na,"\\'=1+1"\\n', ['an edge list cannot hold costs'])
    """
    return _written(graph, _checked(format), ",")


def save(graph: Graph, path: FilePath, *, format: str | None = None) -> None:
    """Write atomically, in `format` or the one that the suffix names, and warn of what is lost."""
    name = path_text(path)
    suffix = suffix_of(name)
    if format is None and suffix not in _BY_SUFFIX:
        raise HellyExplorerError(
            f"Cannot tell how to save {name}. "
            f"End the name with one of {', '.join(WRITABLE.values())}, or name a format with format=."
        )
    key = _BY_SUFFIX[suffix] if format is None else _checked(format)
    separator = _SEPARATORS.get(str(format).lower() if str(format).lower() in ("csv", "tsv") else suffix, ",")
    data, remarks = _written(graph, key, separator)
    if name.lower().endswith((".gz", ".bz2")):
        data = gzip.compress(data, mtime=0) if name.lower().endswith(".gz") else bz2.compress(data)
    write_atomically(name, data)
    if remarks:
        warn(f"Saved {os.path.basename(name)}, but {'; '.join(remarks)}.")


def _checked(format: str) -> str:
    key = _BY_SUFFIX.get(str(format).lower().lstrip("."))
    if key is None:
        raise HellyExplorerError(f"Cannot save as {shown(format)}. The formats are {', '.join(WRITABLE)}.")
    return key


def _written(graph: Graph, key: str, separator: str) -> tuple[bytes, list[str]]:
    if key in _WRITERS:
        data, remarks = _WRITERS[key](graph)
    else:
        remarks = cannot_hold("an edge list", graph, labels=False) + retyped_labels(graph)
        data = edge_file(graph) if separator == " " else _delimited(graph, separator, remarks)
    if len(data) > MAX_BYTES or graph.n > MAX_VERTICES or graph.m > MAX_EDGES:
        remarks.append("the file is past the limits of what Helly Explorer opens")
    return data, remarks


def _is_bare(name: str) -> bool:
    return bool(_BARE.fullmatch(name)) and as_seen(name) == name and name not in MARKS


def _delimited(graph: Graph, separator: str, remarks: list[str]) -> bytes:
    names = writable_names(graph, remarks)
    quoted = ['"' + guarded(name).replace('"', '""') + '"' for name in names]
    cells = [name if _is_bare(name) else safe for name, safe in zip(names, quoted, strict=True)]
    lines = [f"source{separator}target\n"]
    for u, *other in edge_rows(graph):
        lines.append(f"{cells[u]}{separator}{cells[other[0]]}\n" if other else f"{quoted[u]}{separator}\n")
    data = "".join(lines).encode()
    return data if data.isascii() else codecs.BOM_UTF8 + data  # without the mark, Excel assumes a code page
