"""Reading a graph from bytes or from a file, with its node table and its costs."""

import os
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from ..core.errors import HellyExplorerError, warn
from ..core.graph import Graph
from ..core.words import spelt_as
from . import structured, tabular
from .archives import Part
from .builder import QUIET_NOTES
from .choices import AmbiguousError, Column, ReadOptions, checked_columns
from .decoding import to_text
from .files import FilePath, path_text, read_bytes
from .limits import broken, shown
from .sources import Parted
from .tabular import Preview
from .tabular.vertex_tables.costs import read_cost_table
from .tabular.vertex_tables.nodes import with_node_table

FORMATS = tabular.TITLES | {name: module.TITLES[name] for name, module in structured.BY_NAME.items()}
SUFFIXES = tuple(f".{suffix}" for suffix in (*tabular.SUFFIXES, *structured.BY_SUFFIX, "zip", "gz", "bz2"))

#: Other spellings of `format=`. None stands for a table of any kind.
_ALIASES: dict[str, str | None] = {
    **{suffix: next(iter(module.TITLES)) for suffix, module in structured.BY_SUFFIX.items()},
    **dict.fromkeys(("csv", "tsv", "txt", "xlsx", "zip")),
    **dict.fromkeys(("snap", "konect", "edges"), "edgelist"),
    **{key: key for key in FORMATS},
    **{"".join(filter(str.isalnum, title.lower())): key for key, title in FORMATS.items()},
    "nodelink": "json",
}


def read(data: bytes | str, name: str = "", **options: Any) -> Graph:
    """The graph in `data`, a file called `name` or pasted text. Its `notes` say how it was read.

    The keywords are those of `load`, except that `nodes` is the node table itself.

    >>> read("From;To;Road\\nOslo;Bergen;E16\\nOslo;Oslo;Ring 3")
    <Graph: 2 vertices, 1 edge; first row taken as a header; columns ignored: 'Road'; 1 loop dropped>
    """
    choices = _choices(**options)
    with suppress(MemoryError):  # it is raised below, when the half-built graph has been let go
        parted = Parted(data, name, choices)
        name, beside = parted.choose()
        try:
            graph = parted.source(name).read()
        except HellyExplorerError as error:
            raise (_prefixed(f"In {shown(name)}:", error) if len(parted.parts) > 1 else error) from None
        if len(parted.parts) > 1:
            graph = replace(graph, notes=(f"taken from the part {shown(name)}", *graph.notes))
        if choices.nodes is not None:
            return _with_nodes(graph, _table(choices.nodes, choices.encoding), "the node table")
        if beside:
            return _with_nodes(graph, _table(parted.parts[beside](), choices.encoding), shown(beside))
        return graph
    raise broken("there is not enough memory to read this graph")


def _with_nodes(graph: Graph, table: Part | str, title: str) -> Graph:
    try:
        graph = with_node_table(graph, table)
    except HellyExplorerError as error:
        raise _prefixed(f"Cannot take the vertices from {title}.", error) from None
    return replace(graph, notes=(*graph.notes, f"attributes taken from {title}"))


def preview(data: bytes | str, name: str = "", **options: Any) -> Preview | None:
    """The first rows of a table and how `read` takes them, even if it refuses. None for other sources.

    >>> shown = preview("km,from,to\\n463,Oslo,Bergen")
    >>> shown.rows[shown.header], shown.ends
    (('km', 'from', 'to'), (1, 2))
    """
    found = None
    with suppress(HellyExplorerError, MemoryError):
        parted = Parted(data, name, _choices(**options))
        name = next(iter(parted.parts))
        with suppress(HellyExplorerError):
            name, _ = parted.choose()
        found = Preview(sheets=tuple(parted.parts), sheet=name) if parted.divided else None
        if (source := parted.source(name)).grid:
            return tabular.preview_of(source.grid, source.choices, found or Preview())
    return found


def _choices(
    format: str | None = None, columns: Any = None, header: Any = None, **others: Any
) -> ReadOptions:
    spelt = "".join(filter(str.isalnum, str(format).lower()))
    if format is not None and spelt not in _ALIASES:
        raise HellyExplorerError(f"Unknown format {shown(format)}. The formats are {', '.join(FORMATS)}.")
    return ReadOptions(
        _ALIASES.get(spelt),
        bool(header) if header in (True, False) else header,
        columns=None if columns is None else checked_columns(columns),
        table=columns is not None or spelt in ("csv", "tsv", "txt"),
        **others,
    )


def _prefixed(prefix: str, error: HellyExplorerError) -> HellyExplorerError:
    if isinstance(error, AmbiguousError):
        return AmbiguousError(f"{prefix} {error.question}", error.alternatives)
    return HellyExplorerError(f"{prefix} {error}")


def load(
    path: FilePath,
    *,
    format: str | None = None,
    cost: Any = None,
    header: bool | None = None,
    encoding: str | None = None,
    columns: Sequence[Column] | None = None,
    sheet: str | int | None = None,
    missing: str | float | None = None,
    nodes: FilePath | None = None,
) -> Graph:
    """Read a graph file, with every component, and warn if anything had to be changed or assumed.

    The content tells the format. Where a file can be read in two ways, the refusal names the keyword
    that selects each.

    Parameters
    ----------
    path : str or path
        A graph file, a table or an .xlsx workbook, which may be compressed or in a zip.
    format : str, optional
        Such as "edgelist", "adjlist", "matrix" or "graphml".
    cost : str, path, mapping or sequence, optional
        A vertex attribute's name, the path of a table of vertices and costs, or the costs themselves.
    header : bool, optional
        Whether the top of a table is a header or a line of sizes, and not part of the graph.
    encoding : str, optional
        The code page of a text that is not UTF-8, such as "cp1251".
    columns : sequence of str or int, optional
        The two columns that hold the edges' ends, by heading or by position from 0. If a third
        is given, a row with a zero, a blank or "no" in it is no edge.
    sheet : str or int, optional
        The sheet of a workbook, or the file in a zip.
    missing : str or number, optional
        What stands for "no vertex" in a list or "no edge" in a matrix, such as "NA" or -1.
        With "", only blanks do.
    nodes : str or path, optional
        A table with a row for each vertex: its attributes, label and position. It may add vertices.

    Returns
    -------
    Graph
        Simple and undirected, with the numbers on its edges. Its `notes` say how the file was read.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "roads.csv")
    ...     _ = path.write_text("road,here,there\\nE16,Oslo,Bergen\\nE39,Bergen,Stavanger\\n")
    ...     graph = load(path, columns=("here", "there"))
    >>> graph.labels
    ('Oslo', 'Bergen', 'Stavanger')
    """
    name = path_text(path)
    table = None if nodes is None else read_bytes(nodes)
    data = read_bytes(name)
    layout = {"format": format, "header": header, "columns": columns, "sheet": sheet, "missing": missing}
    try:
        graph = read(data, name, encoding=encoding, nodes=table, **layout)
    except HellyExplorerError as error:
        raise _prefixed(f"Cannot read {name}.", error) from None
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
            if spelt_as(cost, graph.attributes) in graph.attributes:
                raise
            raise HellyExplorerError(f"{error} Nor is there a file of that name.") from None
        source = shown(cost)
    else:
        name, data = path_text(cost), read_bytes(cost)
        try:
            graph = graph.with_costs(read_cost_table(_table(data, encoding), graph))
        except HellyExplorerError as error:
            raise HellyExplorerError(f"Cannot take costs from {name}. {error}") from None
        source = os.path.basename(name)
    return replace(graph, notes=(*graph.notes, f"costs taken from {source}"))


def _table(data: Part | str, encoding: str | None) -> Part | str:
    """`encoding` is the graph file's. It serves for a second table too, unless that is plainly UTF-8."""
    if encoding and isinstance(data, bytes):
        for attempt in ("utf-8", encoding):
            with suppress(HellyExplorerError):
                return to_text(data, attempt)[0]
    return data
