"""A graph as a reader gathers it, and the rules for labels and positions that all formats share."""

from __future__ import annotations

import re
from array import array
from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..core.graph import Graph, Label, Points, build
from ..core.matrices import edges_of_entries
from ..core.words import claim_name, count
from .blocks import Block
from .edge_columns import EdgeColumns, column_name
from .limits import MAX_EDGES, MAX_VERTICES, broken, check_size, check_values, shown
from .values import coordinate, label_of, numeric_column

HEADER_NOTE = "first row taken as a header"
#: Notes that start so say how the file was read. All others report a change or a guess, and warn.
QUIET_NOTES = (
    HEADER_NOTE,
    "title above the header",
    "columns ignored",
    "labels taken from",
    "costs taken from",
    "read as ",
    "row numbers skipped",
    "quoted ",
    "taken from the ",
    "attributes taken from",
)

_SERIAL = re.compile(r"(?:n|v|node_?)?[0-9]+(?:::n[0-9]+)*", re.IGNORECASE)
_AXES = (("x", "y"), ("longitude", "latitude"), ("lon", "lat"), ("long", "lat"), ("lng", "lat"))


def first_of(graphs: int) -> list[str]:
    return [f"first of {count(graphs, 'graph')}"] if graphs > 1 else []


class GraphBuilder:
    """Vertices under the file's own ids, with their attributes and positions, and edges between them.

    The limits are checked as the graph grows.
    """

    def __init__(self) -> None:
        self.index: dict[Hashable, int] = {}
        self.ends = array("i")
        self.values = EdgeColumns()
        self.columns: dict[str, dict[int, Any]] = {}
        self.places: dict[int, tuple[float, float]] = {}
        self.notes: list[str] = []
        self.directed = False
        self._redeclared: dict[int, int | None] = {}
        self._undeclared = 0
        #: Ids that edges named before they were declared. In `ends`, the k-th stands as ~k.
        self._awaited: dict[Hashable, int] = {}
        self._awaited_on: list[int | None] = []

    @classmethod
    def numbered(cls, n: int, line: int, first: int = 1) -> GraphBuilder:
        """A builder with `n` vertices, numbered from `first`."""
        check_size(n, line=line)
        builder = cls()
        builder.index = dict(zip(range(first, first + n), range(n), strict=True))
        return builder

    @property
    def edges(self) -> int:
        return len(self.ends) // 2

    def vertex(self, key: Hashable) -> int:
        v = self.index.setdefault(key, len(self.index))
        if v >= MAX_VERTICES:
            check_size(v + 1)
        return v

    def join(self, u: int, v: int, line: int | None = None, details: Mapping[str, Any] | None = None) -> None:
        if details:
            self.values.describe(self.edges, details)
        self.ends.append(u)
        self.ends.append(v)
        if len(self.ends) > 2 * MAX_EDGES:
            check_size(0, self.edges, line)

    def join_ids(
        self, u: Hashable, v: Hashable, details: Mapping[str, Any], strict_at: int | None = None
    ) -> None:
        """Join vertices that may be declared later. One that never is is added or, given a line, refused."""
        self.join(self._expected(u, strict_at), self._expected(v, strict_at), strict_at, details)

    def join_rows(self, block: Block, n: int, names: Sequence[str] = (), first: int = 1) -> None:
        """Add an edge for each row: the numbers of two vertices, and then the values called `names`."""
        for line, cells in block.rows(block.counts < 2):
            raise broken(f"an edge needs two vertices, but this has only {shown(cells[0])}", line)
        if self.edges + len(block.lines) > MAX_EDGES:
            check_size(0, MAX_EDGES + 1, int(block.lines[MAX_EDGES - self.edges]))
        for k in range(block.counts.max(initial=2) - 2):
            name = names[k] if k < len(names) else column_name(k)
            self.values.extend(self.edges, name, block.column(k + 2))
        self.ends.frombytes(block.vertices(block.pairs(0, 1), n, first).tobytes())

    def _expected(self, key: Hashable, line: int | None) -> int:
        if key in self.index:
            return self.index[key]
        if key not in self._awaited:
            self._awaited[key] = len(self._awaited)
            self._awaited_on.append(line)
            check_size(len(self._awaited))
        return ~self._awaited[key]

    def join_entries(self, rows: ArrayLike, columns: ArrayLike, values: Mapping[str, Any]) -> None:
        """Add a matrix's entries. An entry and its mirror image are one edge, not a repeated one."""
        edges, directed, lesser = edges_of_entries(rows, columns, values)
        self.directed |= directed
        for name, column in lesser.items():
            self.values.extend(self.edges, name, column)
        self.ends.frombytes(edges.astype(np.intc).tobytes())

    def declare(self, key: Hashable, line: int | None = None) -> int:
        if key in self.index:
            self._redeclared[self.index[key]] = line
        return self.vertex(key)

    def end(self, key: Hashable, line: int | None = None, *, add: bool = False) -> int:
        """The vertex at an edge's end. With `add`, one that was never declared is made and noted."""
        if key not in self.index:
            if not add:
                raise broken(f"an edge ends at {shown(key)}, which is not among the vertices", line)
            self._undeclared += 1
        return self.vertex(key)

    def set(self, v: int, name: str, value: object) -> None:
        if value is None:
            return
        if name not in self.columns:
            check_values(len(self.index) * (len(self.columns) + 1))
        column = self.columns.setdefault(name, {})
        if v in self._redeclared and name.lower() in ("label", "name") and column.get(v, value) != value:
            cause = f"the vertices {shown(column[v])} and {shown(value)} have the same id"
            raise broken(cause, self._redeclared[v])
        column[v] = value

    def place(self, v: int, x: object, y: object, *, y_down: bool = False) -> None:
        across, up = coordinate(x), coordinate(y)
        if across is not None and up is not None:
            self.places[v] = (across, 0.0 - up if y_down else up)

    def column(self, name: str) -> str | None:
        """The attribute called `name`, in any letter case."""
        return name if name in self.columns else next((c for c in self.columns if c.lower() == name), None)

    def place_by_pair(self, v: int, pair: object) -> bool:
        """Take a position from [x, y] or "x,y", and say whether that worked."""
        parts = pair.strip("!()[] ").split(",") if isinstance(pair, str) else pair
        if isinstance(parts, list) and len(parts) in (2, 3):
            self.place(v, parts[0], parts[1])
        return v in self.places

    def place_by_attributes(self, *, y_down: bool = False) -> None:
        """Unless there are positions already, take them from x and y, or from longitude and latitude."""
        for axes in _AXES:
            across, up = map(self.column, axes)
            if across and up and not self.places:
                plane = axes == _AXES[0]
                for v, x in self.columns[across].items():
                    self.place(v, x, self.columns[up].get(v), y_down=y_down and plane)
                if self.places and plane:
                    del self.columns[across], self.columns[up]

    def serial_ids(self) -> bool:
        """Are the ids mere numbering, such as 17 or n17, so that a name says more?"""
        return all(_SERIAL.fullmatch(str(key)) for key in self.index)

    def finish(self, *label_attributes: str, typed: bool = False) -> Graph:
        """The graph, labelled by the first attribute that will do. `typed` values are left as they are."""
        ends = np.frombuffer(self.ends, dtype=np.intc)
        if self._awaited:
            awaited = zip(self._awaited, self._awaited_on, strict=True)
            found = np.array([self.end(key, line, add=line is None) for key, line in awaited])
            ends[ends < 0] = found[~ends[ends < 0]]
        n = len(self.index)
        check_size(n, len(ends) // 2)
        check_values(n * len(self.columns))
        labels = self._labels(label_attributes)
        if self._redeclared:
            self.notes.append(f"{count(len(self._redeclared), 'repeated vertex id')} merged")
        if self._undeclared:
            self.notes.append(f"{count(self._undeclared, 'vertex')} added that only edges name")
        convert = tuple if typed else numeric_column
        attributes = {name: convert(list(map(held.get, range(n)))) for name, held in self.columns.items()}
        values = self.values.arrays(self.edges, self.notes)
        graph = build(labels, ends, notes=self.notes, directed=self.directed, edge_attributes=values)
        if not typed and len(self.places) > 1 and len(set(self.places.values())) == 1:
            self.places = {}  # some writers put every vertex at the origin for want of a layout
        return replace(graph, attributes=attributes, positions=self._positions())

    def finish_as(self, labels: list[Any]) -> Graph:
        """The graph under `labels`, which may repeat, or under its ids if there are none."""
        if labels:
            self.index = {label: v for v, label in enumerate(self._told_apart(labels, list(self.index)))}
        return self.finish()

    def _positions(self) -> Points | None:
        if not self.places:
            return None
        points = np.full((len(self.index), 2), np.nan)
        points[list(self.places)] = list(self.places.values())
        return points

    def _labels(self, attributes: Sequence[str]) -> list[Label]:
        ids = list(self.index)
        for name in filter(None, map(self.column, attributes)):
            given = {
                v: label_of(str(value).strip())
                for v, value in self.columns[name].items()
                if isinstance(value, str | int | float) and str(value).strip()
            }
            if 2 * len(set(given.values())) <= len(given) or not given:
                continue  # mostly repeats: these are classes, not names
            labels = self._told_apart([given.get(v, key) for v, key in enumerate(ids)], ids)
            del self.columns[name]
            if labels != ids:
                self.columns.setdefault("id", dict(enumerate(ids)))
                if name.lower() != "label":
                    self.notes.append(f"labels taken from {shown(name)}")
            return labels
        return ids

    def _told_apart(self, labels: list[Label], ids: list[Label]) -> list[Label]:
        uses = Counter(labels)
        repeated = [v for v, label in enumerate(labels) if uses[label] > 1]
        taken = {label for label in uses if isinstance(label, str)}
        for v in repeated:
            labels[v] = claim_name(f"{labels[v]} ({ids[v]})", taken)
        if repeated:
            self.notes.append(f"{count(len(repeated), 'vertex')} with a repeated label told apart by id")
        return labels
