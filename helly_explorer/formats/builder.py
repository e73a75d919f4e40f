"""A graph as a reader gathers it, and the rules for labels and positions that all formats share."""

import re
from array import array
from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..core.graph import Graph, Label, build
from ..core.matrices import edges_of_entries
from ..core.words import claim_name, count
from .blocks import Block
from .edge_columns import EdgeColumns, column_name
from .limits import MAX_EDGES, MAX_VERTICES, broken, check_size, check_values, shown
from .values import coordinate, label_of, numeric_column

HEADER_NOTE = "first row taken as a header"
_SERIAL = re.compile(r"(?:n|v|node_?)?[0-9]+(?:::n[0-9]+)*", re.IGNORECASE)
_AXES = (("x", "y"), ("longitude", "latitude"), ("lon", "lat"), ("long", "lat"), ("lng", "lat"))


def first_of(graphs: int) -> list[str]:
    return [f"first of {count(graphs, 'graph')}"] if graphs > 1 else []


class GraphBuilder:
    """Vertices under the file's own ids, with their attributes and positions, and edges between them.

    The `ids` are known at the outset, or else gathered in `index`. If it is `adding`, an edge may name an id
    that is never declared. The limits are checked as the graph grows.
    """

    def __init__(self, ids: Sequence[Label] = (), *, adding: bool = False) -> None:
        self.ids, self.adding, self.directed = ids, adding, False
        self.index: dict[Hashable, int] = {}
        self.ends, self.values = array("i"), EdgeColumns()
        self.columns: dict[str, dict[int, Any]] = {}
        self.places: dict[int, tuple[float, float]] = {}
        self.notes: list[str] = []
        #: The ids that `join_ids` was given. Until they are resolved, `ends` holds places among them.
        self.named: dict[Hashable, int] = {}
        self._named_on, self._redeclared = array("i"), dict[int, int | None]()

    @property
    def n(self) -> int:
        return len(self.ids or self.index)

    @property
    def m(self) -> int:
        return len(self.ends) // 2

    def vertex(self, key: Hashable) -> int:
        if (v := self.index.setdefault(key, len(self.index))) >= MAX_VERTICES:
            check_size(v + 1)
        return v

    def declare(self, key: Hashable, line: int | None = None) -> int:
        if key in self.index:
            self._redeclared[self.index[key]] = line
        return self.vertex(key)

    def join(self, u: int, v: int, line: int | None = None, details: Mapping[str, Any] | None = None) -> None:
        if details:
            self.values.describe(self.m, details)
        self.ends.extend((u, v))
        if len(self.ends) > 2 * MAX_EDGES:
            check_size(0, self.m, line)

    def join_ids(self, u: Hashable, v: Hashable, details: Mapping[str, Any], line: int = 0) -> None:
        """Join vertices that may be declared later."""
        for key in (u, v):
            if self.named.setdefault(key, len(self.named)) == len(self._named_on):
                self._named_on.append(line)
                check_size(len(self.named))
        self.join(self.named[u], self.named[v], line, details)

    def resolve(self, keys: Sequence[Hashable]) -> None:
        """Put vertices in `ends`. `keys` has an id for each of `named`."""
        declared = self.n
        for key, line in () if self.adding else zip(keys, self._named_on, strict=True):
            if key not in self.index:
                raise broken(f"an edge ends at {shown(key)}, which is not among the vertices", line)
        ends = np.frombuffer(self.ends, dtype=np.intc)
        ends[:], self.named = np.array(list(map(self.vertex, keys)), dtype=np.intc)[ends], {}
        if self.n > declared:
            self.notes.append(f"{count(self.n - declared, 'vertex')} added that only edges name")

    def join_rows(self, block: Block, names: Sequence[str] = ()) -> None:
        """Add an edge for each row: two ids, which are a range, and then the values called `names`."""
        block.refuse(block.counts < 2, "an edge needs two vertices, but this has only {}")
        if self.m + len(block.lines) > MAX_EDGES:
            check_size(0, MAX_EDGES + 1, int(block.lines[MAX_EDGES - self.m]))
        for k in range(block.counts.max(initial=2) - 2):
            self.values.extend(self.m, names[k] if k < len(names) else column_name(k), block.column(k + 2))
        self.ends.frombytes(block.vertices(block.pairs(0, 1), self.ids).tobytes())

    def join_entries(self, rows: ArrayLike, columns: ArrayLike, values: Mapping[str, Any]) -> None:
        """Add a matrix's entries. An entry and its mirror image are one edge, not a repeated one."""
        edges, directed, lesser = edges_of_entries(rows, columns, values)
        self.directed |= directed
        for name, column in lesser.items():
            self.values.extend(self.m, name, column)
        self.ends.frombytes(edges.astype(np.intc).tobytes())

    def set(self, v: int, name: str, value: object) -> None:
        if value is None:
            return
        if name not in self.columns:
            check_values(self.n * (len(self.columns) + 1))
        column = self.columns.setdefault(name, {})
        if v in self._redeclared and name.lower() in ("label", "name") and column.get(v, value) != value:
            cause = f"the vertices {shown(column[v])} and {shown(value)} have the same id"
            raise broken(cause, self._redeclared[v])
        column[v] = value

    def column(self, name: str) -> str | None:
        """The attribute called `name`, in any letter case."""
        return name if name in self.columns else next((c for c in self.columns if c.lower() == name), None)

    def place(self, v: int, x: object, y: object, *, y_down: bool = False) -> None:
        if (across := coordinate(x)) is not None and (up := coordinate(y)) is not None:
            self.places[v] = (across, 0.0 - up if y_down else up)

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
                for v, x in self.columns[across].items():
                    self.place(v, x, self.columns[up].get(v), y_down=y_down and axes == _AXES[0])
                if self.places and axes == _AXES[0]:
                    del self.columns[across], self.columns[up]

    def serial_ids(self) -> bool:
        """Are the ids mere numbering, such as 17 or n17, so that a name says more?"""
        return all(_SERIAL.fullmatch(str(key)) for key in self.index)

    def finish(self, *label_attributes: str, typed: bool = False, separator: str = "") -> Graph:
        """The graph, labelled by the first attribute that will do. `typed` values are left as they are."""
        if self.named:
            self.resolve(list(self.named))
        check_size(self.n, self.m)
        check_values(self.n * len(self.columns))
        labels = self._labels(label_attributes)
        if self._redeclared:
            self.notes.append(f"{count(len(self._redeclared), 'repeated vertex id')} merged")
        columns = {name: tuple(map(held.get, range(self.n))) for name, held in self.columns.items()}
        for name in () if typed else columns:  # in a coordinate, a point is always the decimal mark
            columns[name] = numeric_column(columns[name], "" if name.lower() in chain(*_AXES) else separator)
        values, ends = self.values.arrays(self.m, self.notes), np.frombuffer(self.ends, dtype=np.intc)
        graph = build(labels, ends, notes=self.notes, directed=self.directed, edge_attributes=values)
        # Some writers put every vertex at the origin for want of a layout.
        if not self.places or (not typed and len(self.places) > 1 == len(set(self.places.values()))):
            return replace(graph, attributes=columns)
        points = np.array([self.places.get(v, (np.nan, np.nan)) for v in range(self.n)])
        return replace(graph, attributes=columns, positions=points)

    def _labels(self, attributes: Sequence[str]) -> Sequence[Label]:
        ids = self.ids or list(self.index)
        for name in filter(None, map(self.column, attributes)):
            held = self.columns[name].items()
            texts = {v: str(x).strip() for v, x in held if isinstance(x, str | int | float)}
            given = {v: label_of(text) for v, text in texts.items() if text}
            if 2 * len(set(given.values())) <= len(given) or not given:
                continue  # mostly repeats: these are classes, not names
            labels = told_apart([given.get(v, key) for v, key in enumerate(ids)], ids, self.notes)
            del self.columns[name]
            if labels != list(ids):
                self.columns.setdefault("id", dict(enumerate(ids)))
                self.notes += [f"labels taken from {shown(name)}"] if name.lower() != "label" else []
            return labels
        return ids


def told_apart(labels: Sequence[Label], ids: Sequence[Label], notes: list[str]) -> list[Label]:
    uses = Counter(labels)
    taken = {label for label in uses if isinstance(label, str)}
    if repeated := sum(times for times in uses.values() if times > 1):
        notes.append(f"{count(repeated, 'vertex')} with a repeated label told apart by id")
    return [x if uses[x] == 1 else claim_name(f"{x} ({ids[v]})", taken) for v, x in enumerate(labels)]
