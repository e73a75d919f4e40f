"""The graph in the form that the user gave it, so that their function can be given a fresh copy."""

import os
from collections import defaultdict, deque
from collections.abc import Callable, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, replace
from math import inf, isfinite
from typing import Any, NamedTuple

import networkx as nx
import numpy as np

from .. import formats
from ..core.errors import HellyExplorerError, is_real
from ..core.graph import Graph, Label, as_graph, build
from ..core.words import count

_ROWS = (list, tuple, set, frozenset, deque, dict)
Mark = Callable[[Label], Label]


class Arc(NamedTuple):
    tail: Label
    head: Label
    #: None, a weight, or a dict of attributes.
    data: Any = None
    #: Tells the parallel edges of a multigraph apart.
    key: Any = None


@dataclass(frozen=True, eq=False)
class GraphForm:
    """In an undirected graph each edge is an arc both ways, unless the style is "edges"."""

    #: "networkx", "dict", "lists", "matrix" or "edges".
    style: str
    #: The type of the whole, as a function of its rows. For networkx, an example with the graph's attributes.
    whole: Any
    #: Each vertex with its attributes, or with None if a dict has no key for it.
    vertices: dict[Label, dict[str, Any] | None]
    arcs: Sequence[Arc]
    directed: bool
    #: The type of a row, and of an entry that is a pair. None means that an entry is a vertex.
    row: Any = list
    pair: Any = None
    #: Whether a pair is (weight, neighbour), or an edge (weight, u, v).
    weight_first: bool = False
    #: What a matrix has where there is no edge, and what it has on its diagonal.
    blanks: tuple[Any, Any] = (0, 0)

    @property
    def numbered(self) -> bool:
        """Whether the vertices must be 0, 1, 2, …."""
        return self.style in ("lists", "matrix")

    @property
    def weight_name(self) -> str:
        """The attribute that is shown as an edge's weight: "weight", or else the first that is a number."""
        records = [arc.data for arc in self.arcs if isinstance(arc.data, dict)]
        names = [name for record in records for name, value in record.items() if is_real(value)]
        return names[0] if names and "weight" not in names else "weight"

    def weights(self) -> list[Any]:
        """Each arc's weight, or None."""
        name = self.weight_name
        values = (arc.data.get(name) if isinstance(arc.data, dict) else arc.data for arc in self.arcs)
        return [value if is_real(value) else None for value in values]

    def graph(self) -> Graph:
        """What the canvas shows. Directions and weights are drawn on it from the recording."""
        place = {label: v for v, label in enumerate(self.vertices)}
        pairs = [(place[arc.tail], place[arc.head]) for arc in self.arcs]
        bare = build(list(place), pairs, edge_attributes={self.weight_name: self.weights()})
        if self.style == "networkx":
            bare = as_graph(self.copy(), quiet=True)
        loops = sum(u == v for u, v in pairs)
        triples = self.style == "edges" and any(is_real(arc.data) for arc in self.arcs)
        notes = {  # how a list was read is said, since another reading may have been meant
            "read as lists of neighbours": self.style == "lists" and self.directed,
            "read as an adjacency matrix": self.style == "matrix",
            f"edges read as ({'weight, u, v' if self.weight_first else 'u, v, weight'})": triples,
            f"{count(loops, 'loop')} not drawn": loops,
        }
        return replace(bare, notes=tuple(note for note, holds in notes.items() if holds))

    def copy(self, mark: Mark = lambda label: label) -> Any:
        """A new object for the function, with neighbours in the user's order. `mark` makes each label."""
        vertices, datas = {mark(v): about for v, about in self.vertices.items()}, _copies(self.arcs)
        arcs = [
            Arc(mark(u), mark(v), data, key) for (u, v, _, key), data in zip(self.arcs, datas, strict=True)
        ]
        if self.style == "networkx":
            return self._networkx(vertices, arcs)
        if self.style == "edges":
            edges = [
                (u, v) if x is None else (x, u, v) if self.weight_first else (u, v, x) for u, v, x, _ in arcs
            ]
            return self.whole(list(map(self.row, edges)))
        if self.style == "matrix":
            cells = [[self.blanks[u == v] for v in vertices] for u in vertices]
            for u, v, data, _ in self.arcs:
                cells[u][v] = data  # type: ignore[call-overload]
            return self.whole([self.row(row) for row in cells])
        rows: dict[Label, list[Any]] = {v: [] for v, about in vertices.items() if about is not None}
        for u, v, data, _ in arcs:
            pair = (data, v) if self.weight_first else (v, data)
            rows.setdefault(u, []).append(self.pair(pair) if self.pair else v)
        made = {v: self.row(row) for v, row in rows.items()}
        return self.whole(made if self.style == "dict" else list(made.values()))

    def _networkx(self, vertices: dict[Label, Any], arcs: list[Arc]) -> Any:
        """Filled in directly, since adding edges one by one would change the order of neighbours."""
        G = type(self.whole)()
        G.graph.update(deepcopy(self.whole.graph))
        G.add_nodes_from((v, deepcopy(about or {})) for v, about in vertices.items())
        back = G._pred if self.directed else G._adj
        for u, v, data, key in arcs:
            shared = back[v].get(u)
            if G.is_multigraph():
                G._adj[u].setdefault(v, {} if shared is None else shared).setdefault(key, data)
            else:
                G._adj[u][v] = data if shared is None else shared
            if self.directed:
                back[v][u] = G._adj[u][v]
        for v, earlier in getattr(self.whole, "_pred", {}).items():
            if v in back:
                rank = {u: i for i, u in enumerate(earlier)}
                ordered = sorted(back[v].items(), key=lambda item: rank.get(item[0], inf))
                back[v].clear()
                back[v].update(ordered)
        return G

    def renamed(self, names: Mapping[Label, Label]) -> "GraphForm":
        arcs = [arc._replace(tail=names[arc.tail], head=names[arc.head]) for arc in self.arcs]
        return replace(self, vertices={names[v]: about for v, about in self.vertices.items()}, arcs=arcs)

    def joined(self, tail: Label, head: Label, weight: Any = 1) -> "GraphForm":
        """With one more arc, unless it has that one."""
        if any(arc[:2] == (tail, head) for arc in self.arcs):
            return self
        return replace(self, arcs=[*self.arcs, self._arc(tail, head, weight)])

    def with_arcs(self, arcs: Sequence[tuple[Label, Label, Any]]) -> "GraphForm":
        return replace(self, arcs=[self._arc(*arc) for arc in arcs])

    def _arc(self, tail: Label, head: Label, weight: Any) -> Arc:
        """One like the others, which has a weight only if they do."""
        sample = self.arcs[0].data if self.arcs else ({} if self.style == "networkx" else None)
        if isinstance(sample, dict):
            weighted = any(is_real(value) for value in sample.values()) or weight != 1
            return Arc(tail, head, {self.weight_name: weight} if weighted else {}, 0)
        return Arc(tail, head, weight if sample is not None or self.pair or self.style == "matrix" else None)

    def fitted(self, old: Graph | None, new: Graph) -> "GraphForm":
        """The form after the canvas went from `old` to `new`. Without `old`, it is another graph."""
        name = self.weight_name
        before, after = _lengths(old, name), _lengths(new, name)
        arcs, known = [], set()
        for arc in self.arcs if old else ():
            ends = frozenset(arc[:2])
            if ends in after or (len(ends) == 1 and arc.tail in new.lookup):
                if (weight := after.get(ends)) is not None and weight != before.get(ends, weight):
                    arc = arc._replace(data=arc.data | {name: weight} if type(arc.data) is dict else weight)
                arcs.append(arc)
                known.add(ends)
        like = replace(self, arcs=self.arcs[:1])
        for u, v in new.edge_array().tolist():
            tail, head = new.labels[u], new.labels[v]
            if (ends := frozenset((tail, head))) not in known:
                weight = 1 if after[ends] is None else after[ends]
                arcs += [like._arc(tail, head, weight), like._arc(head, tail, weight)][
                    : 2 - (self.style == "edges")
                ]
        columns = {**new.attributes, **({} if new.costs is None else {"cost": new.costs})}
        vertices = {}
        for v, label in enumerate(new.labels):
            about = self.vertices.get(label, {}) if old else {}
            given = {key: column[v] for key, column in columns.items() if column[v] is not None}
            vertices[label] = about if about is None else about | given
        return replace(self, vertices=vertices, arcs=arcs)


def _copies(arcs: Sequence[Arc]) -> list[Any]:
    datas = [arc.data for arc in arcs]
    try:
        return deepcopy(datas)
    except Exception:  # an attribute that cannot be copied is shared
        return [dict(data) if isinstance(data, dict) else data for data in datas]


def _lengths(graph: Graph | None, name: str) -> dict[frozenset[Label], Any]:
    if graph is None:
        return {}
    columns = graph.edge_attributes
    column = columns.get(name, next(iter(columns.values()), None))
    values = [None] * graph.m if column is None else column.tolist()
    return {
        frozenset((graph.labels[u], graph.labels[v])): _plain_number(value)
        for (u, v), value in zip(graph.edge_array().tolist(), values, strict=True)
    }


def _plain_number(value: Any) -> Any:
    """A column with a gap is of floats, though its numbers were integers."""
    if isinstance(value, float):
        return None if not isfinite(value) else int(value) if value.is_integer() else value
    return value


def form_of(G: Any, of_edges: bool = False) -> GraphForm:
    """Our own graphs and files become networkx graphs, since no function of a user's could walk them.

    `of_edges` settles a list of pairs or triples that could as well be lists of neighbours or a matrix.
    """
    if isinstance(G, str | os.PathLike):
        G = formats.load(G)
    try:
        if isinstance(G, Mapping):
            return _of_rows(G, "dict", G)
        if isinstance(G, np.ndarray) and G.ndim == 2 and len(G) == G.shape[1]:
            return replace(_of_matrix(G.tolist()), whole=lambda rows, kind=G.dtype: np.array(rows, kind))
        if isinstance(G, np.ndarray) and G.ndim == 2 and G.shape[1] in (2, 3) and len(G):
            return _of_edges(G.tolist(), lambda rows, kind=G.dtype: np.array(rows, kind))
        if (
            isinstance(G, set | frozenset)
            and G
            and all(isinstance(row, tuple) and len(row) in (2, 3) for row in G)
        ):
            return _of_edges(G, type(G))
        if isinstance(G, list | tuple) and all(isinstance(row, _ROWS) for row in G):
            return _of_sequence(G, of_edges)
    except TypeError as error:
        raise HellyExplorerError(f"This graph has a neighbour that cannot be a vertex: {error}.") from None
    return _of_networkx(G if isinstance(G, nx.Graph) else as_graph(G, quiet=True).to_networkx())


def _of_networkx(G: Any) -> GraphForm:
    kind = next(k for k in (nx.MultiDiGraph, nx.MultiGraph, nx.DiGraph, nx.Graph) if isinstance(G, k))
    try:
        whole = type(G)()
    except TypeError:  # a subclass that needs arguments
        whole = kind()
    whole.graph.update(G.graph)
    if G.is_directed():
        whole._pred = {v: list(G.pred[v]) for v in G}
    arcs = [
        Arc(u, v, dict(data), key)
        for u, row in G.adjacency()
        for v, about in row.items()
        for key, data in (about.items() if G.is_multigraph() else [(None, about)])
    ]
    return GraphForm(
        "networkx", whole, {v: dict(about) for v, about in G.nodes(data=True)}, arcs, G.is_directed()
    )


def _of_sequence(G: Any, of_edges: bool) -> GraphForm:
    n, entries = len(G), [entry for row in G for entry in row]
    lists = all(isinstance(row, list | tuple) for row in G)
    if (
        lists
        and n > 1
        and not (of_edges and n <= 3)
        and all(len(row) == n for row in G)
        and all(map(_is_cell, entries))
    ):
        matrix = _of_matrix(G)
        if not any(arc.tail == arc.head for arc in matrix.arcs) or n > 3 or set(entries) <= {0, 1}:
            return replace(matrix, whole=type(G), row=type(G[0]))
    if (
        lists
        and n > 2
        and len({len(row) for row in G}) == 1
        and len(G[0]) > 3
        and all(x in (0, 1) for x in entries)
    ):
        raise HellyExplorerError(f"This is a grid of {n} by {len(G[0])} cells, and no graph.")
    like_edges = n > 0 and lists and {len(row) for row in G} in ({2}, {3})
    like_edges = like_edges and not any(isinstance(entry, list | dict) for row in G for entry in row[:2])
    form = _of_rows(G, "lists", dict(enumerate(G))) if not like_edges or _in_range(entries, n) else None
    if form and len(form.vertices) == n:
        odd = any(arc.tail == arc.head for arc in form.arcs) or (form.directed and type(G[0]) is tuple)
        if not (like_edges and (odd or of_edges)):
            return form
    if not like_edges:
        stray = list(form.vertices)[n] if form else None
        raise HellyExplorerError(
            f"In a list of {count(n, 'list')} the vertices are 0 to {n - 1}, but {stray!r} is a neighbour."
        )
    return _of_edges(G, type(G))


def _of_edges(rows: Any, whole: Any) -> GraphForm:
    """Rows of (u, v), (u, v, weight) or (weight, u, v)."""
    first = next(iter(rows))

    def oddness(ends: slice) -> tuple[bool, int]:
        """Vertices are of one kind, and there are fewer of them than if a weight were taken for one."""
        labels = {v for row in rows for v in row[ends]}
        return len({is_real(v) and type(v) for v in labels}) > 1, len(labels)

    backwards = len(first) == 3 and all(is_real(row[0]) for row in rows)
    backwards = backwards and not isinstance(first[2], dict) and oddness(slice(1, 3)) < oddness(slice(0, 2))
    arcs = [Arc(*row[1:], row[0]) if backwards else Arc(*row) for row in rows]  # type: ignore[call-arg]
    vertices: dict[Label, Any] = {v: {} for arc in arcs for v in arc[:2]}
    return GraphForm(
        "edges", whole, vertices, arcs, False, list if isinstance(first, list) else tuple, None, backwards
    )


def _in_range(entries: list[Any], n: int) -> bool:
    """Whether all are vertices of a list of n lists, or pairs that begin with one."""
    firsts = (entry[0] if isinstance(entry, tuple) and entry else entry for entry in entries)
    return all(isinstance(v, int | np.integer) and 0 <= v < n for v in firsts)


def _is_cell(entry: Any) -> bool:
    return entry is None or isinstance(entry, bool) or is_real(entry)


def _of_matrix(rows: Any) -> GraphForm:
    n = len(rows)
    off = [rows[u][v] for u in range(n) for v in range(n) if u != v]
    blank = next((x for kind in (inf, None, -1, 0) for x in off if x == kind), 0)
    diagonal = rows[0][0] if n and all(rows[v][v] == rows[0][0] for v in range(n)) else blank
    blanks = blank, diagonal if diagonal in (0, blank) else blank
    arcs = [Arc(u, v, x) for u in range(n) for v, x in enumerate(rows[u]) if x != blanks[u == v]]
    return GraphForm("matrix", list, {v: {} for v in range(n)}, arcs, _is_directed(arcs), blanks=blanks)


def _of_rows(G: Any, style: str, rows: Mapping[Label, Any]) -> GraphForm:
    for v, row in rows.items():
        if not isinstance(row, (*_ROWS, Mapping)):
            raise HellyExplorerError(
                f"The neighbours of {v!r} should be a list, a set or a dict, not {type(row).__name__}."
            )
    sample: Any = next((row for row in rows.values() if row), next(iter(rows.values()), []))
    kind = next((base for base in _ROWS if isinstance(sample, base)), dict)
    entries = [(u, e) for u, row in rows.items() for e in (row.items() if isinstance(row, Mapping) else row)]
    paired = kind is dict or (bool(entries) and all(_is_pair(entry, rows) for _, entry in entries))
    backwards = paired and kind is not dict and any(not _has(rows, entry[0]) for _, entry in entries)
    backwards = backwards and all(is_real(entry[0]) for _, entry in entries)
    backwards = backwards and all(_has(rows, entry[1]) or not is_real(entry[1]) for _, entry in entries)
    arcs = [
        Arc(u, *(entry[::-1] if backwards else entry)) if paired else Arc(u, entry) for u, entry in entries
    ]
    vertices: dict[Label, Any] = {v: {} for v in rows}
    for arc in arcs:
        vertices.setdefault(arc.head, None)
    whole: Any = type(G) if type(G) in (list, tuple) else list if style == "lists" else dict
    if isinstance(G, defaultdict):
        whole = lambda made, factory=G.default_factory: defaultdict(factory, made)  # noqa: E731
    pair = (list if entries and isinstance(entries[0][1], list) else tuple) if paired else None
    return GraphForm(style, whole, vertices, arcs, _is_directed(arcs), kind, pair, backwards)


def _has(rows: Mapping[Label, Any], label: Any) -> bool:
    return not isinstance(label, list | dict) and label in rows


def _is_pair(entry: Any, rows: Mapping[Label, Any]) -> bool:
    """(neighbour, weight), and not a vertex that is named by a pair."""
    if not (isinstance(entry, tuple | list) and len(entry) == 2):
        return False
    named_by_pairs = isinstance(next(iter(rows)), tuple)
    return not named_by_pairs or any(isinstance(part, tuple) for part in entry)


def _is_directed(arcs: Sequence[Arc]) -> bool:
    weights = {arc[:2]: arc.data for arc in arcs}
    return any((v, u) not in weights or weights[v, u] != data for (u, v), data in weights.items())
