"""The rule for tables: take the reading that clearly wins, ask if several fit, and refuse if none does."""

from contextlib import suppress
from dataclasses import dataclass, replace

from ...core.errors import HellyExplorerError
from ...core.graph import Graph
from ..choices import Alternative, AmbiguousError, Objection, ReadOptions, ask, leads_somewhere
from ..limits import shown
from . import adjacency, edge_list, matrix
from .candidate import CERTAIN, MARGIN, Reading
from .grid import Grid, filled

_KINDS = {"matrix": matrix.readings, "adjlist": adjacency.readings, "edgelist": edge_list.readings}
_SHOWN_ROWS, _SHOWN_COLUMNS = 8, 30


def _contenders(grid: Grid, choices: ReadOptions) -> list[Reading]:
    """The readings that the choices allow and that no other clearly beats, the best first."""
    format = "edgelist" if choices.columns else choices.format
    readings, objections = list[Reading](), []
    for kind in [format] if format else _KINDS:
        try:
            readings += _KINDS[kind](grid, choices)
        except HellyExplorerError as objection:
            objections.append(objection)
    readings.sort(key=lambda reading: reading.doubt)
    if objections and not (readings and readings[0].doubt <= CERTAIN):
        raise objections[0]
    return [reading for reading in readings if reading.doubt < readings[0].doubt + MARGIN]


def read_grid(grid: Grid, choices: ReadOptions) -> Graph:
    try:
        return _weighed(grid, choices)
    except Objection as objection:
        refusal, remedy = str(objection), objection.remedy
    if leads_somewhere(lambda: _weighed(grid, replace(choices, **remedy.options))):
        refusal += f" Use {remedy}."
    raise HellyExplorerError(refusal)


def _weighed(grid: Grid, choices: ReadOptions) -> Graph:
    """Each rival is read with the very keywords that a question would offer for it."""
    rivals = _contenders(grid, choices)
    offers = [_alternative(reading, rivals) for reading in rivals]
    if not offers[0].options:
        return rivals[0].build()
    all_edges = all(rival.options["format"] == "edgelist" for rival in rivals)
    if all_edges and not any(leads_somewhere(rival.build) for rival in rivals):
        rivals[0].build()  # it refuses, by checks that a keyword would silence
    graphs, alternatives, refusals = list[tuple[str, Graph]](), list[Alternative](), []
    for reading, offer in zip(rivals, offers, strict=True):
        try:
            settled = replace(choices, **offer.options)
            graph = reading.build() if settled.format == "metis" else read_grid(grid, settled)
        except AmbiguousError as further:
            for more in further.alternatives:
                label = f"{offer.label} and {more.label}"
                alternatives.append(Alternative(label, offer.options | more.options))
        except HellyExplorerError as refusal:
            refusals.append(refusal)
        else:
            kind = reading.options["format"]
            if not any(kind == other_kind and _same(graph, other) for other_kind, other in graphs):
                graphs.append((kind, graph))
                alternatives.append(offer)
    if not alternatives:
        raise refusals[0]
    if len(alternatives) == len(graphs) == 1:
        return graphs[0][1]
    line, cells = grid.head[max(0, max(reading.start for reading in rivals) - 1)]
    cause = f"from {shown(' '.join(filled(cells)))} on, the table can be read in several ways"
    raise ask(cause, alternatives, line)


def _alternative(reading: Reading, rivals: list[Reading]) -> Alternative:
    """The keywords in which `reading` differs from its rivals."""
    own = reading.options
    differing = [name for name, x in own.items() if any(r.options.get(name, x) != x for r in rivals)]
    if "columns" in differing and "format" in differing:
        differing.remove("format")
    label = " and ".join(reading.labels[name] for name in differing)
    return Alternative(label, {name: own[name] for name in differing})


def _same(graph: Graph, other: Graph) -> bool:
    if graph.m != other.m or graph.lookup.keys() != other.lookup.keys():
        return False
    return bool((graph.edge_array() == other.subgraph([*map(other.index, graph.labels)]).edge_array()).all())


@dataclass(frozen=True)
class Preview:
    """The first `rows` of a table. `header` and `start` are places in them, and `ends` are columns from 0.

    `format` and `ends` are None where they are an open question, or do not apply.
    """

    rows: tuple[tuple[str, ...], ...] = ()
    header: int | None = None
    start: int = 0
    ends: tuple[int, int] | None = None
    format: str | None = None
    sheets: tuple[str, ...] = ()
    sheet: str | None = None


def preview_of(grid: Grid, choices: ReadOptions) -> Preview:
    rivals: list[Reading] = []
    with suppress(HellyExplorerError):
        rivals = _contenders(grid, choices)
    start = min((reading.start for reading in rivals), default=0)
    first = max(0, start - 4)
    rows = [[str(cell) for cell in cells[:_SHOWN_COLUMNS]] for _, cells in grid.head[first:][:_SHOWN_ROWS]]
    width = max(map(len, rows))
    headers = [reading.header for reading in rivals if reading.header is not None]
    header = min(headers) - first if headers and len(headers) == len(rivals) else None
    if header is not None and len(rows[header]) == width - 1 and rivals[0].ends != (0, 1):
        rows[header].insert(0, "")  # the row numbers have no heading
    ends, formats = {x.ends for x in rivals}, {x.options["format"] for x in rivals}
    agreed = ends.pop() if len(ends) == 1 else None, formats.pop() if len(formats) == 1 else None
    return Preview(tuple((*row, *[""] * (width - len(row))) for row in rows), header, start - first, *agreed)
