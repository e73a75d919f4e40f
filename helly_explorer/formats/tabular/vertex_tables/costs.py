"""Costs from a table of vertices and numbers."""

import re
from collections.abc import Callable
from contextlib import suppress

from ....core.costs import Cost, checked_cost
from ....core.errors import HellyExplorerError
from ....core.graph import Graph
from ....core.headings import plain
from ....core.words import count, listing
from ...archives import Part
from ...limits import broken, shown
from ...lines import Line
from ...values import decimal_mark, marked_number
from ..grid import MOST_TITLES, Grid, TextGrid, cell_at, filled
from ..separators import SPACES
from .finding import VertexFinder, grids_beside


def read_cost_table(data: Part | str, graph: Graph) -> tuple[Cost, ...]:
    """One cost for each vertex of `graph`, in its order.

    >>> read_cost_table("Town;People\\nb;2,5\\na;1", Graph.from_edges([("a", "b")]))
    (1, 2.5)
    """
    grids, found, refusals = grids_beside(data), {}, []
    for name, grid in grids.items():
        try:
            found[name] = _read(grid, graph)
        except HellyExplorerError as refusal:
            refusals.append(f"In {shown(name)}: {refusal}" if len(grids) > 1 else str(refusal))
    if not found:
        raise HellyExplorerError(" ".join(refusals[:3]))
    named = {costs for name, costs in found.items() if "cost" in name.lower()} or set(found.values())
    if len(named) > 1:
        raise broken(f"{listing([*map(shown, found)])} each hold costs. Call the one that you mean 'Costs'")
    return named.pop()


def _read(grid: Grid, graph: Graph) -> tuple[Cost, ...]:
    try:
        return _costs(grid, graph)
    except HellyExplorerError:
        if isinstance(grid, TextGrid) and grid.separator == "," and not re.search(r"\D,", grid.text):
            with suppress(HellyExplorerError):  # "a 2,5" has a decimal comma, not two cells
                return _costs(TextGrid(grid.text, SPACES), graph)
        raise


def _costs(grid: Grid, graph: Graph) -> tuple[Cost, ...]:
    # Where the labels came from an attribute, the table may use the file's ids instead.
    schemes = [VertexFinder(graph.names)]
    if len(ids := {str(key): None for key in graph.attributes.get("id", ())}) == graph.n:
        schemes.append(VertexFinder(ids))
    entries = _entries(grid, schemes)
    vertices = max(schemes, key=lambda scheme: sum(scheme.find(name) is not None for _, name, _ in entries))
    point = decimal_mark([cell for *_, cell in entries], grid.separator)
    costs: dict[int, Cost] = {}
    for line, name, cell in entries:
        if (v := vertices.find(name)) is None:
            raise broken(f"{shown(name)} is not a vertex of the graph", line)
        number = marked_number(cell, point)
        try:
            cost = checked_cost(graph.labels[v], cell or None if number is None else number)
        except HellyExplorerError as error:
            raise broken(f"t{str(error)[1:-1]}", line) from None
        if costs.setdefault(v, cost) != cost:
            raise broken(f"{shown(name)} is given a second, different cost", line)
    if missing := [shown(label) for v, label in enumerate(graph.labels) if v not in costs]:
        raise broken(f"the table has no cost for {count(len(missing), 'vertex')}: {listing(missing)}")
    return tuple(costs[v] for v in range(graph.n))


def _is_cost(cell: str) -> bool:
    return marked_number(cell, ".") is not None


def _entries(grid: Grid, schemes: list[VertexFinder]) -> list[tuple[int, str, str]]:
    """Each row's line, and its vertex and its cost as they are written."""

    def known(cell: str) -> bool:
        return any(scheme.find(cell) is not None for scheme in schemes)

    rows = list(grid.rows())
    for _, cells in rows if grid.separator == SPACES else ():
        if cells[2:] and known(name := " ".join(cells[:-1])):  # it may hold spaces, since the cost comes last
            cells[:-1] = [name]
    # What stands above the first row with both a vertex and a number is a title or a header.
    top = rows[:MOST_TITLES]
    start = next((k for k, (_, cells) in enumerate(top) if _is_entry(cells, known)), None)
    if start is None:
        line, cells = top[min(1, len(top) - 1)]
        raise broken(f"expected a vertex of the graph and its cost, not {shown(filled(cells))}", line)
    heading = rows[start - 1][1] if start else []
    i, j = _columns(rows[start:], heading, known)
    entries = [(line, cell_at(cells, i), cell_at(cells, j)) for line, cells in rows]
    listed = {entry[1] for entry in entries[start:]}
    for _, cell, value in entries[:start][-1:]:
        wrong_vertex = cell and _is_cost(value) and len(filled(heading)) == 2
        if (known(cell) and cell not in listed) or (wrong_vertex and value not in ("0", "1")):
            start -= 1  # a faulty entry, to be refused as such
    return entries[start:]


def _is_entry(cells: list[str], known: Callable[[str], bool]) -> bool:
    numbers = [c for c, cell in enumerate(cells) if _is_cost(cell)]
    return any(numbers not in ([], [c]) and cell and known(cell) for c, cell in enumerate(cells))


def _columns(rows: list[Line], heading: list[str], known: Callable[[str], bool]) -> tuple[int, int]:
    """The columns of the vertices and of the costs."""
    words = [plain(cell) for cell in heading]
    used = sorted({c for _, cells in rows for c, cell in enumerate(cells) if cell})
    if len(used) > 2 and words[:1] == [""]:
        used.remove(used[0])  # row numbers
    if len(used) > 2 and used[-1] < len(words):  # a headed column of remarks is neither
        useful = [c for c in used if any(_is_cost(x) or known(x) for _, row in rows for x in row[c : c + 1])]
        used = useful if len(useful) > 1 else used
    named = [c for c in used if c < len(words) and words[c].startswith(("cost", "weight"))]
    if len(used) > 2 and (len(named) != 1 or used[-1] >= len(words)):
        line, cells = max(rows, key=lambda row: len(filled(row[1])))
        advice = "Call one column 'cost' in a header"
        if len({len(cells) for _, cells in rows}) > 1:
            advice = "Put quotes round a cell that holds the separator"
        raise broken(f"{shown(filled(cells))} has more than a vertex and a cost. {advice}", line)
    free = [c for c in used if len(named) != 1 or c != named[0]]
    name = max(free, key=lambda c: len({row[c] for _, row in rows if c < len(row) and known(row[c])}))
    return name, named[0] if len(named) == 1 else next(c for c in used if c != name)
