"""Reading a graph: the options, and the way from a format's name to its reader."""

import os
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import Any

from ..core.errors import HellyExplorerError, warn
from ..core.graph import Graph
from .cost_table import read_cost_table
from .decoding import to_text
from .detection import BY_SUFFIX, TABLE, detect
from .dot import read_dot
from .draft import QUIET_NOTES, Options
from .edge_list import read_adjacency_list, read_edge_list
from .files import FilePath, path_text, read_bytes
from .gexf import read_gexf
from .gml import read_gml
from .graph6 import read_graph6
from .graphml import read_graphml
from .limits import broken, shown
from .matrix import is_matrix, read_matrix
from .node_link import read_json
from .numbered import read_dimacs, read_matrix_market
from .pajek import read_pajek
from .pane import MARK, read_edge_text
from .tables import Table

FORMATS = {
    "edgelist": "Edge list",
    "adjlist": "Adjacency list",
    "matrix": "Adjacency matrix",
    "graphml": "GraphML",
    "gml": "GML",
    "gexf": "GEXF",
    "pajek": "Pajek",
    "dimacs": "DIMACS",
    "pace": "PACE",
    "mtx": "Matrix Market",
    "graph6": "graph6",
    "sparse6": "sparse6",
    "dot": "DOT",
    "json": "Node-link JSON",
    "cytoscape": "Cytoscape JSON",
}
_READERS: dict[str, Callable[[str], Graph]] = {
    "graphml": read_graphml,
    "gml": read_gml,
    "gexf": read_gexf,
    "pajek": read_pajek,
    "dimacs": read_dimacs,
    "pace": read_dimacs,
    "mtx": read_matrix_market,
    "graph6": read_graph6,
    "sparse6": read_graph6,
    "dot": read_dot,
    "json": read_json,
    "cytoscape": read_json,
}
_TABLE_READERS = {"edgelist": read_edge_list, "adjlist": read_adjacency_list, "matrix": read_matrix}
_ALIASES = {
    **BY_SUFFIX,
    **dict.fromkeys(("csv", "tsv", "txt"), TABLE),
    **dict.fromkeys(("snap", "konect", "edges"), "edgelist"),
    **{key: key for key in FORMATS},
    **{"".join(filter(str.isalnum, title.lower())): key for key, title in FORMATS.items()},
    "nodelink": "json",
}


def read(
    data: bytes | str,
    name: str = "",
    *,
    format: str | None = None,
    header: bool | None = None,
    encoding: str | None = None,
) -> Graph:
    """The graph in `data`, a file called `name` or pasted text. Its `notes` say what was changed.

    >>> read("From;To;km\\nOslo;Bergen;463,5\\nOslo;Oslo;0")
    <Graph: 2 vertices, 1 edge; first row taken as a header; columns ignored: 'km'; 1 loop dropped>
    """
    chosen = _format_key(format)
    if header not in (None, True, False):
        raise HellyExplorerError(f"Use header=True or header=False, not {shown(header)}.")
    text, notes = to_text(data, encoding)
    if not text or text.isspace():
        raise broken("there is nothing to read: the file is empty")
    if text.startswith(MARK) and chosen in (None, TABLE, "edgelist"):
        graph = read_edge_text(text)
    elif (key := chosen or detect(text, name)) in _READERS:
        graph = _READERS[key](text)
    else:
        table = Table(text)
        options = Options(None if header is None else bool(header), chosen=key != TABLE)
        if key == TABLE:
            key = "matrix" if is_matrix(table, options.header) else "edgelist"
        graph = _TABLE_READERS[key](table, options)
    return replace(graph, notes=(*notes, *graph.notes))


def _format_key(format: str | None) -> str | None:
    if format is None:
        return None
    key = _ALIASES.get("".join(filter(str.isalnum, str(format).lower())))
    if key is None:
        raise HellyExplorerError(f"Unknown format {shown(format)}. The formats are {', '.join(FORMATS)}.")
    return key


def load(
    path: FilePath,
    *,
    format: str | None = None,
    cost: Any = None,
    header: bool | None = None,
    encoding: str | None = None,
) -> Graph:
    """Read a graph file, with every component, and warn if anything had to be changed or assumed.

    `cost` is a vertex attribute's name, the path of a table of vertices and costs, a mapping or a
    sequence. `format`, `header` and `encoding` settle what the file leaves open; a refusal names the
    one that is needed.
    """
    name = path_text(path)
    data = read_bytes(name)
    try:
        graph = read(data, name, format=format, header=header, encoding=encoding)
    except HellyExplorerError as error:
        raise HellyExplorerError(f"Cannot read {name}. {error}") from None
    graph = _with_costs(graph, cost, encoding)
    if not all(note.startswith(QUIET_NOTES) for note in graph.notes):
        warn(f"{os.path.basename(name)}: {graph.summary()}.")
    return graph


def _with_costs(graph: Graph, cost: Any, encoding: str | None) -> Graph:
    if not isinstance(cost, str | os.PathLike):
        return graph.with_costs(cost)
    if isinstance(cost, str) and (cost in graph.attributes or not os.path.exists(os.path.expanduser(cost))):
        try:
            graph = graph.with_costs(cost)
        except HellyExplorerError as error:
            nor = " Nor is there a file of that name." * (cost not in graph.attributes)
            raise HellyExplorerError(f"{error}{nor}") from None
        source = shown(cost)
    else:
        name, data = path_text(cost), read_bytes(cost)
        try:
            graph = graph.with_costs(read_cost_table(_table_text(data, encoding), graph))
        except HellyExplorerError as error:
            raise HellyExplorerError(f"Cannot take costs from {name}. {error}") from None
        source = os.path.basename(name)
    return replace(graph, notes=(*graph.notes, f"costs taken from {source}"))


def _table_text(data: bytes, encoding: str | None) -> bytes | str:
    """`encoding` is the graph file's. It serves for the table too, unless that is plainly UTF-8."""
    for attempt in ("utf-8", encoding) if encoding else ():
        with suppress(HellyExplorerError):
            return to_text(data, attempt)[0]
    return data
