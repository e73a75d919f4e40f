"""A table with a row for each vertex, beside a table of edges."""

import re
from dataclasses import replace

from ....core.edge_values import other_notes
from ....core.graph import Graph
from ....core.headings import is_total, plain
from ....core.words import count
from ...archives import Part
from ...builder import GraphBuilder
from ...limits import broken, shown
from ...values import label_of
from ..grid import MOST_TITLES, filled, is_quoted, unguarded
from .finding import VertexFinder, grids_beside

_IDS = ("id", "nodeid", "vertexid", "node", "vertex", "key", "name", "label", "index")


def with_node_table(graph: Graph, data: Part | str) -> Graph:
    """`graph` with the table's attributes, labels and positions, and with the vertices that only it lists.

    >>> with_node_table(Graph.from_edges([(1, 2)]), "Id,Label\\n1,Oslo\\n2,Bergen\\n3,Vardø").labels
    ('Oslo', 'Bergen', 'Vardø')
    """
    grids = grids_beside(data)
    named = [grid for name, grid in grids.items() if len(grids) == 1 or re.search(r"(?i)node|vert", name)]
    if len(named) != 1:
        raise broken(f"the file holds {len(grids)} tables. Call the one with the vertices 'Nodes'")
    finder, grid, rows = VertexFinder(graph.names), named[0], list(named[0].rows())
    start, heading = _heading(rows, finder)
    body = rows[start:]
    widths = {len(cells) for _, cells in body}
    if heading and widths == {len(heading) + 1}:
        heading = ["", *heading]
    heading = heading or grid.commented_heading() or ["id", "label"][: max(widths, default=0)]

    def rank(c: int) -> tuple[int, bool, int]:
        word = plain(heading[c])
        found = {finder.find(cells[c]) for _, cells in body if c < len(cells)} - {None}
        return len(found), bool(word), -_IDS.index(word) if word in _IDS else -len(_IDS)

    called_ids = [c for c, cell in enumerate(heading) if plain(cell) in _IDS]
    key = max(called_ids or range(len(heading)), key=rank, default=0)
    if not body or (graph.n and not rank(key)[0]):
        raise broken("no column of ids in the table names the vertices of the graph")
    builder, listed = _builder_of(graph), set()
    for line, cells in body:
        if any(cells[len(heading) :]) or key >= len(cells) or not cells[key]:
            cause = f"{shown(filled(cells))} does not fit the columns {shown(list(map(str, heading)))}"
            raise broken(f"{cause}. A node table needs a header, and an id in each row", line)
        v = finder.find(cells[key])
        if v is None and is_total(cells[key]) and not is_quoted(cells[key]) and line == body[-1][0]:
            builder.notes.append("the node table's row of totals skipped")
            break
        v = builder.vertex(label_of(str(unguarded(cells[key])))) if v is None else v
        if v in listed:
            raise broken(f"the vertex {shown(str(cells[key]))} is listed twice", line)
        listed.add(v)
        for c, (name, cell) in enumerate(zip(heading, cells, strict=False)):
            if c != key and cell and name not in ("", ";"):  # in TNTP, ; ends each row
                builder.set(v, str(name), str(unguarded(cell)))
    if unlisted := builder.n - len(listed):
        builder.notes.append(f"{count(unlisted, 'vertex')} not in the node table")
    builder.place_by_attributes()
    joined = builder.finish("label", "name" if builder.serial_ids() else "", separator=grid.separator)
    return replace(joined, costs=graph.costs if joined.n == graph.n else None)


def _heading(rows: list[tuple[int, list[str]]], finder: VertexFinder) -> tuple[int, list[str]]:
    """The first row of data, and the header above it if there is one."""
    for k, (_, cells) in enumerate(rows[:MOST_TITLES]):
        if any(plain(cell) in _IDS and finder.find(cell) is None for cell in cells):
            return k + 1, cells
    first = rows[0][1]
    return (0, []) if any(finder.find(cell) is not None for cell in first) else (1, first)


def _builder_of(graph: Graph) -> GraphBuilder:
    builder = GraphBuilder()
    builder.index, builder.notes = dict(graph.lookup), list(other_notes(graph.notes))
    tails, heads = graph.edge_array().T
    builder.join_entries(tails, heads, graph.edge_attributes)
    for name, column in graph.attributes.items():
        builder.columns[name] = {v: value for v, value in enumerate(column) if value is not None}
    for v, point in enumerate([] if graph.positions is None else graph.positions.tolist()):
        builder.place(v, *point)
    return builder
