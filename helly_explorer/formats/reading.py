"""Reading a graph from bytes or from a file, with its node table and its costs."""

import os
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from typing import Any

from ..core.errors import HellyExplorerError, warn
from ..core.graph import Graph
from ..core.headings import plain
from ..core.words import spelt_as
from . import structured
from .archives import Part
from .builder import HEADER_NOTE
from .choices import AmbiguousError, Column, ReadOptions
from .decoding import to_text
from .files import FilePath, path_text, read_bytes
from .limits import broken, shown
from .sources import Parted
from .tabular.grid import Grid
from .tabular.vertex_tables.costs import read_cost_table
from .tabular.vertex_tables.nodes import with_node_table
from .tabular.weighing import Preview, preview_of

FORMATS = {"edgelist": "Edge list", "adjlist": "Adjacency list", "matrix": "Adjacency matrix"}
FORMATS |= {name: format.titles[name] for name, format in structured.BY_NAME.items()}
_TABLES = ("csv", "tsv", "txt", "edges", "edgelist", "adjlist", "xlsx")
SUFFIXES = tuple(f".{suffix}" for suffix in (*_TABLES, *structured.BY_SUFFIX, "zip", "gz", "bz2"))

#: Other spellings of `format=`. None stands for a table of any kind.
_ALIASES: dict[str, str | None] = {
    **{suffix: next(iter(format.titles)) for suffix, format in structured.BY_SUFFIX.items()},
    **dict.fromkeys(("csv", "tsv", "txt", "xlsx", "zip")),
    **dict.fromkeys(("snap", "konect", "edges"), "edgelist"),
    **{spelt: key for key, title in FORMATS.items() for spelt in (key, plain(title))},
    "nodelink": "json",
}
#: These notes say how the file was read. All others report a change or a guess, and warn.
_QUIET = re.compile(
    rf"{HEADER_NOTE}|title above the header|columns ignored|row numbers skipped|read as |quoted "
    r"|(?:labels|costs|attributes) taken from|taken from the "
)


def read(data: bytes | str, name: str = "", *, nodes: bytes | str | None = None, **options: Any) -> Graph:
    """The graph in `data`, a file called `name` or pasted text. Its `notes` say how it was read.

    The keywords are those of `load`, except that `nodes` is the node table itself.

    >>> read("From;To;Road\\nOslo;Bergen;E16\\nOslo;Oslo;Ring 3")
    <Graph: 2 vertices, 1 edge; first row taken as a header; columns ignored: 'Road'; 1 loop dropped>
    """
    choices = _choices(**options)
    with suppress(MemoryError):  # it is raised below, when the half-built graph has been let go
        parted = Parted(data, name, choices)
        name, beside = parted.choose()
        with _prefixed(f"In {shown(name)}:" if len(parted.parts) > 1 else ""):
            graph = parted.source(name).read()
        if len(parted.parts) > 1:
            graph = replace(graph, notes=(f"taken from the part {shown(name)}", *graph.notes))
        if nodes is None and not beside:
            return graph
        title = shown(beside) if nodes is None else "the node table"
        with _prefixed(f"Cannot take the vertices from {title}."):
            table = parted.parts[str(beside)]() if nodes is None else nodes
            graph = with_node_table(graph, _table(table, choices.encoding))
        return _noted(graph, f"attributes taken from {title}")
    raise broken("there is not enough memory to read this graph")


def preview(data: bytes | str, name: str = "", *, nodes: object = None, **options: Any) -> Preview | None:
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
        if isinstance((source := parted.source(name)).content, Grid):
            table = preview_of(source.content, source.choices)
            return replace(table, sheets=found.sheets, sheet=name) if found else table
    return found


def _choices(format: Any = None, columns: Any = None, header: Any = None, **others: Any) -> ReadOptions:
    spelt = plain(str(format))
    if format is not None and spelt not in _ALIASES:
        raise HellyExplorerError(f"Unknown format {shown(format)}. The formats are {', '.join(FORMATS)}.")
    if columns is not None:
        columns = map(str.strip, columns.split(",")) if isinstance(columns, str) else columns
        columns = list(columns) if hasattr(columns, "__iter__") else [columns]
    header = bool(header) if header in (True, False) else header
    table = columns is not None or spelt in ("csv", "tsv", "txt")
    return ReadOptions(_ALIASES.get(spelt), header, columns=columns, table=table, **others)


@contextmanager
def _prefixed(prefix: str) -> Iterator[None]:
    """Say in any refusal where it arose."""
    try:
        yield
    except AmbiguousError as error:
        raise AmbiguousError(f"{prefix} {error.question}".lstrip(), error.alternatives) from None
    except HellyExplorerError as error:
        raise HellyExplorerError(f"{prefix} {error}".lstrip()) from None


def _noted(graph: Graph, note: str) -> Graph:
    return replace(graph, notes=(*graph.notes, note))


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
    name, table = path_text(path), None if nodes is None else read_bytes(nodes)
    data = read_bytes(name)
    layout = {"format": format, "header": header, "columns": columns, "sheet": sheet, "missing": missing}
    with _prefixed(f"Cannot read {name}."):
        graph = read(data, name, encoding=encoding, nodes=table, **layout)
    graph = _with_costs(graph, cost, encoding)
    if not all(map(_QUIET.match, graph.notes)):
        warn(f"{os.path.basename(name)}: {graph.summary()}.")
    return graph


def _with_costs(graph: Graph, cost: Any, encoding: str | None) -> Graph:
    if not isinstance(cost, str | os.PathLike):
        return graph.with_costs(cost)
    if isinstance(cost, str) and (cost in graph.attributes or not os.path.exists(os.path.expanduser(cost))):
        try:
            return _noted(graph.with_costs(cost), f"costs taken from {shown(cost)}")
        except HellyExplorerError as error:
            known = spelt_as(cost, graph.attributes) in graph.attributes
            advice = "" if known else " Nor is there a file of that name."
            raise HellyExplorerError(f"{error}{advice}") from None
    name, data = path_text(cost), read_bytes(cost)
    with _prefixed(f"Cannot take costs from {name}."):
        graph = graph.with_costs(read_cost_table(_table(data, encoding), graph))
    return _noted(graph, f"costs taken from {os.path.basename(name)}")


def _table(data: Part | str, encoding: str | None) -> Part | str:
    """`encoding` is the graph file's. It serves for a second table too, unless that is plainly UTF-8."""
    if encoding and isinstance(data, bytes):
        for attempt in ("utf-8", encoding):
            with suppress(HellyExplorerError):
                return to_text(data, attempt)[0]
    return data
