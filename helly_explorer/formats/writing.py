"""Writing a graph, and saying what the format cannot hold."""

import bz2
import codecs
import gzip
import os
import re

from ..core.errors import HellyExplorerError, warn
from ..core.graph import Graph
from ..core.words import listing
from .detection import suffix_of
from .files import FilePath, path_text, write_atomically
from .graph6 import write_graph6
from .graphml import write_graphml
from .limits import MAX_BYTES, MAX_EDGES, MAX_VERTICES, shown
from .native import write_json
from .pane import edge_file, edge_rows
from .tables import guarded
from .values import as_seen, retyped_labels, writable_names

WRITABLE = {"graphml": ".graphml", "edgelist": ".csv", "graph6": ".g6", "json": ".json"}

#: The suffixes of edge lists, and what separates their cells.
_SEPARATORS = {"csv": ",", "tsv": "\t", "txt": " ", "edges": " ", "edgelist": " "}
_BY_SUFFIX = {"graphml": "graphml", "xml": "graphml", "g6": "graph6", "graph6": "graph6", "json": "json"}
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
    if key == "json":
        data, remarks = write_json(graph)
    elif key == "graphml":
        data, remarks = write_graphml(graph)
    elif key == "graph6":
        labelled = graph.labels != tuple(range(graph.n))
        data, remarks = write_graph6(graph), _cannot_hold("graph6", graph, labelled)
    else:
        remarks = _cannot_hold("an edge list", graph, False) + retyped_labels(graph)
        data = edge_file(graph) if separator == " " else _delimited(graph, separator, remarks)
    if len(data) > MAX_BYTES or graph.n > MAX_VERTICES or graph.m > MAX_EDGES:
        remarks.append("the file is past the limits of what Helly Explorer opens")
    return data, remarks


def _cannot_hold(title: str, graph: Graph, labels: bool) -> list[str]:
    held = {
        "labels": labels,
        "costs": graph.costs is not None,
        "positions": graph.positions is not None,
        "vertex attributes": bool(graph.attributes),
    }
    lost = [name for name, present in held.items() if present]
    return [f"{title} cannot hold {listing(lost, joined_by='or')}"] if lost else []


def _is_bare(name: str) -> bool:
    return bool(_BARE.fullmatch(name)) and as_seen(name) == name


def _delimited(graph: Graph, separator: str, remarks: list[str]) -> bytes:
    names = writable_names(graph, remarks)
    quoted = ['"' + guarded(name).replace('"', '""') + '"' for name in names]
    cells = [name if _is_bare(name) else safe for name, safe in zip(names, quoted, strict=True)]
    lines = [f"source{separator}target\n"]
    for u, *other in edge_rows(graph):
        lines.append(f"{cells[u]}{separator}{cells[other[0]]}\n" if other else f"{quoted[u]}{separator}\n")
    data = "".join(lines).encode()
    return data if data.isascii() else codecs.BOM_UTF8 + data  # without the mark, Excel assumes a code page
