"""The immutable graph: CSR arrays, with the user's labels, costs and positions beside them."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .costs import Cost, Weights, read_costs
from .edge_values import Values, least, numeric, weight_notes
from .errors import HellyExplorerError, warn
from .words import claim_name, count

Label = Hashable
Ints = NDArray[np.int32]
Points = NDArray[np.float64]


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """A simple, undirected graph. Make one with `hx.load` or a `from_` method.

    Inside the package a vertex is its position in `labels`. Its neighbours are
    `indices[indptr[v]:indptr[v + 1]]`, in increasing order.

    >>> Graph.from_edges([("a", "b"), ("b", "c")])
    <Graph: 3 vertices, 2 edges>
    """

    labels: tuple[Label, ...]
    indptr: Ints
    indices: Ints
    costs: tuple[Cost, ...] | None = None
    #: One (x, y) row a vertex, y pointing up; NaN where a vertex has no position.
    positions: Points | None = None
    #: Vertex attributes by name, in vertex order; None where a vertex has no value.
    attributes: Mapping[str, tuple[Any, ...]] = field(default_factory=dict)
    #: What was assumed or changed while the graph was read.
    notes: tuple[str, ...] = ()
    #: The numbers on the edges by name, one for each row of `edge_array()`; NaN where an edge has none.
    edge_attributes: Mapping[str, Values] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for array in (self.indptr, self.indices, self.positions, *self.edge_attributes.values()):
            if array is not None:
                array.setflags(write=False)

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update({"edge_attributes": {}} | state)
        self.__post_init__()

    @property
    def n(self) -> int:
        """The number of vertices."""
        return len(self.labels)

    @property
    def m(self) -> int:
        """The number of edges."""
        return len(self.indices) // 2

    @classmethod
    def from_edges(cls, edges: Iterable[Any], *, vertices: Iterable[Label] = (), cost: Any = None) -> Graph:
        """Build a graph from its edges, with a warning if weights, loops or repeats are dropped.

        Parameters
        ----------
        edges : iterable, array or DataFrame
            Pairs of labels, each perhaps with a weight, or dicts with "source" and "target".
        vertices : iterable, optional
            Labels that come first in the order. They may be isolated.
        cost : mapping or sequence, optional
            A cost for each vertex.

        Examples
        --------
        >>> Graph.from_edges([("a", "b"), ("b", "c")], vertices=["z"]).labels
        ('z', 'a', 'b', 'c')
        """
        from .from_objects import of_edges

        return _announced(of_edges(edges, vertices)).with_costs(cost)

    @classmethod
    def from_adjacency(cls, neighbours: Any, *, cost: Any = None) -> Graph:
        """Build a graph from each vertex's neighbours. An edge need only be listed from one end.

        Parameters
        ----------
        neighbours : mapping or list
            For each vertex, a list of its neighbours. In a list of lists the vertices are 0, 1, ….
        cost : mapping or sequence, optional
            A cost for each vertex.

        Examples
        --------
        >>> Graph.from_adjacency({"a": ["b", "c"], "d": []})
        <Graph: 4 vertices, 2 edges>
        """
        from .from_objects import of_adjacency

        return _announced(of_adjacency(neighbours)).with_costs(cost)

    @classmethod
    def from_matrix(
        cls,
        matrix: Any,
        *,
        labels: Iterable[Label] | None = None,
        missing: float | None = None,
        cost: Any = None,
    ) -> Graph:
        """Build a graph from an adjacency matrix. Zero, NaN and infinity mean "no edge".

        Parameters
        ----------
        matrix : list of lists, NumPy or SciPy array, or DataFrame
            A square of numbers.
        labels : iterable, optional
            The vertices in the order of the rows. By default a frame's own, or 0, 1, ….
        missing : number, optional
            A further entry that means "no edge", such as -1 or 999. With 0, there is none.
        cost : mapping or sequence, optional
            A cost for each vertex.

        Examples
        --------
        >>> Graph.from_matrix([[0, 1, 0], [1, 0, 1], [0, 1, 0]], labels="abc")
        <Graph: 3 vertices, 2 edges>
        """
        from .from_matrices import of_matrix

        return _announced(of_matrix(matrix, labels, missing)).with_costs(cost)

    @classmethod
    def from_networkx(cls, G: Any, *, cost: Any = None) -> Graph:
        """Convert a networkx graph, with a warning if it is not simple, undirected and unweighted.

        Parameters
        ----------
        G : networkx graph
            Its vertex attributes and the numbers on its edges are kept. "pos", or "x" and "y", give
            the positions.
        cost : str, mapping or sequence, optional
            A vertex attribute's name, or a cost for each vertex.

        Examples
        --------
        >>> import networkx as nx
        >>> Graph.from_networkx(nx.path_graph(3), cost=[5, 1, 1]).costs
        (5, 1, 1)
        """
        from .from_networkx import convert

        return _announced(convert(G)).with_costs(cost)

    def to_networkx(self) -> Any:
        """A `networkx.Graph` with the same labels and attributes. Costs are "cost", and positions "pos".

        Examples
        --------
        >>> dict(Graph.from_edges([("a", "b")], cost=[2, 3]).to_networkx().nodes(data="cost"))
        {'a': 2, 'b': 3}
        """
        import networkx as nx

        columns = dict(self.attributes)
        if self.costs is not None:
            columns["cost"] = self.costs
        if self.positions is not None:
            columns["pos"] = tuple(None if np.isnan(x) else (x, y) for x, y in self.positions.tolist())
        G = nx.Graph()
        G.add_nodes_from(
            (label, {name: column[v] for name, column in columns.items() if column[v] is not None})
            for v, label in enumerate(self.labels)
        )
        G.add_edges_from(
            (self.labels[u], self.labels[v], values) for u, v, values in self.edges_with_values()
        )
        return G

    def largest_component(self) -> Graph:
        """The connected component with the most vertices, or the first of them in a tie.

        It keeps the labels, costs, positions and attributes.

        Examples
        --------
        >>> Graph.from_edges([("a", "b"), ("x", "y"), ("y", "z")]).largest_component().labels
        ('x', 'y', 'z')
        """
        if not self.components.any():
            return self
        note = f"largest of {count(int(self.components.max()) + 1, 'component')}"
        return replace(self.subgraph(self.in_largest_component()), notes=(*self.notes, note))

    def save(self, path: str | os.PathLike[str], *, format: str | None = None) -> None:
        """Write the graph to a file, with a warning if the format loses something.

        Parameters
        ----------
        path : str or path
            Its suffix gives the format. A further .gz or .bz2 compresses the file.
        format : {"graphml", "json", "edgelist", "graph6"}, optional
            The format, whatever the suffix.

        Examples
        --------
        >>> import pathlib, tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     Graph.from_edges([("a", "b")]).save(path := pathlib.Path(folder, "g.csv"))
        ...     path.read_text().split()
        ['source,target', 'a,b']
        """
        from ..formats import save

        save(self, path, format=format)

    def __repr__(self) -> str:
        return f"<Graph: {self.summary()}>"

    # The rest serves the package and is not part of the public interface.

    def summary(self) -> str:
        return "; ".join([f"{count(self.n, 'vertex')}, {count(self.m, 'edge')}", *self.notes])

    @cached_property
    def lookup(self) -> dict[Label, int]:
        return {label: v for v, label in enumerate(self.labels)}

    @cached_property
    def names(self) -> tuple[str, ...]:
        """Labels as distinct strings: where 1 and "1" are both vertices, they are told apart."""
        plain = [str(label) for label in self.labels]
        uses = Counter(plain)
        if len(uses) == self.n:
            return tuple(plain)
        taken = {name for name in plain if uses[name] == 1}
        for v, name in enumerate(plain):
            if uses[name] > 1:
                plain[v] = claim_name(repr(self.labels[v]), taken)
        return tuple(plain)

    def index(self, label: Label) -> int:
        try:
            return self.lookup[label]
        except (KeyError, TypeError):
            raise HellyExplorerError(f"Unknown vertex {label!r}: it is not in the graph.") from None

    def neighbours(self, v: int) -> Ints:
        return self.indices[self.indptr[v] : self.indptr[v + 1]]

    def edge_array(self) -> Ints:
        """Each edge once, as a row (u, v) with u < v."""
        tails = np.repeat(np.arange(len(self.indptr) - 1, dtype=np.int32), np.diff(self.indptr))
        keep = tails < self.indices
        return np.column_stack([tails[keep], self.indices[keep]])

    def edges_with_values(self) -> Iterator[tuple[int, int, dict[str, Any]]]:
        """Each row of `edge_array()`, with the attributes that this edge has."""
        columns = {name: values.tolist() for name, values in self.edge_attributes.items()}
        for k, (u, v) in enumerate(self.edge_array().tolist()):
            yield u, v, {name: column[k] for name, column in columns.items() if column[k] == column[k]}

    def matrix(self) -> Any:
        """The adjacency matrix, for `scipy.sparse.csgraph`."""
        from scipy.sparse import csr_array

        data = (np.ones(len(self.indices)), self.indices.copy(), self.indptr.copy())
        return csr_array(data, shape=(self.n, self.n))

    @cached_property
    def components(self) -> Ints:
        """The number of each vertex's component, from 0."""
        from scipy.sparse.csgraph import connected_components

        return connected_components(self.matrix(), directed=False)[1] if self.n else self.indices

    def in_largest_component(self) -> NDArray[np.intp]:
        """The vertices of `largest_component()`."""
        return np.flatnonzero(self.components == np.bincount(self.components).argmax())

    def subgraph(self, vertices: ArrayLike) -> Graph:
        """The subgraph induced by `vertices`, in that order."""
        kept = np.asarray(vertices, dtype=np.int64)
        renumbered = np.full(self.n, -1)
        renumbered[kept] = np.arange(len(kept))
        edges = renumbered[self.edge_array()]
        inside, order = (edges >= 0).all(axis=1), kept.tolist()
        values = {name: column[inside] for name, column in self.edge_attributes.items()}

        def pick(column: Sequence[Any]) -> tuple[Any, ...]:
            return tuple(column[v] for v in order)

        return replace(
            build(pick(self.labels), edges[inside], edge_attributes=values),
            notes=(),
            costs=None if self.costs is None else pick(self.costs),
            positions=None if self.positions is None else self.positions[kept],
            attributes={name: pick(column) for name, column in self.attributes.items()},
        )

    def with_edges(self, edges: ArrayLike) -> Graph:
        """The same vertices with other edges. An edge that stays keeps its attributes; a new one has none."""
        bare = build(self.labels, edges)
        columns = {}
        if self.edge_attributes:
            place = {(u, v): k for k, (u, v) in enumerate(self.edge_array().tolist())}
            rows = [place.get((u, v), -1) for u, v in bare.edge_array().tolist()]
            for name, values in self.edge_attributes.items():
                columns[name] = [None if k < 0 else values[k] for k in rows]
        return replace(self, indptr=bare.indptr, indices=bare.indices, edge_attributes=numeric(columns))

    def with_costs(self, cost: Any) -> Graph:
        """This graph with `cost` (a mapping, an attribute's name or a sequence); None changes nothing."""
        return self if cost is None else replace(self, costs=read_costs(self, cost))

    @cached_property
    def weights(self) -> Weights:
        return Weights.of(self.costs, self.n)


def build(
    labels: Sequence[Label],
    edges: ArrayLike,
    *,
    notes: Iterable[str] = (),
    directed: bool = False,
    edge_attributes: Mapping[str, Any] | None = None,
) -> Graph:
    """The simple graph on distinct `labels` with `edges` (pairs of positions), noting what was dropped.

    `edge_attributes` has a list or an array for each name, with an item for each of `edges`. Those that hold
    numbers are kept. Of parallel edges the least counts, or NaN if one of them has no number.
    """
    n = len(labels)
    pairs = np.asarray(edges).reshape(-1, 2)
    if max(n, 2 * len(pairs)) >= 2**31:
        raise HellyExplorerError("The graph is too large: vertices and edge ends are counted in 32 bits.")
    proper: Any = pairs[:, 0] != pairs[:, 1]
    proper = slice(None) if proper.all() else proper
    tails, heads = pairs[proper].T
    # An arc is one integer, with its tail in the upper half. The halves are filled in place to save memory.
    halves = np.empty((2, len(tails), 2), dtype="<i4")
    halves[0, :, 0] = halves[1, :, 1] = heads
    halves[0, :, 1] = halves[1, :, 0] = tails
    arcs = halves.view("<i8").ravel()
    columns = numeric(edge_attributes or {}) if len(tails) else {}
    if columns:
        keys = np.minimum(arcs[: len(tails)], arcs[len(tails) :])
        order = np.argsort(keys)
        starts = np.flatnonzero(np.diff(keys[order], prepend=-1))
        columns = {name: least(values[proper][order], starts) for name, values in columns.items()}
    arcs.sort()
    if not (fresh := arcs[1:] != arcs[:-1]).all():
        arcs = arcs[np.concatenate([[True], fresh])]
    indptr = np.searchsorted(arcs, np.arange(n + 1, dtype=np.int64) << 32).astype(np.int32)
    said = [*notes, *weight_notes(columns)]
    if directed:
        said.append("edge directions ignored")
    if loops := len(pairs) - len(tails):
        said.append(f"{count(loops, 'loop')} dropped")
    if repeats := len(tails) - len(arcs) // 2:
        said.append(f"{count(repeats, 'repeated edge')} merged")
    return Graph(tuple(labels), indptr, arcs.astype(np.int32), notes=tuple(said), edge_attributes=columns)


def said_if_complete(graph: Graph) -> Graph:
    """`graph`, read from a table or a matrix, with a note if it is complete. That is rarely meant."""
    values = {name: x for name, x in graph.edge_attributes.items() if weight_notes({name: x})}
    if graph.n < (3 if values else 4) or 2 * graph.m < graph.n * (graph.n - 1):
        return graph
    if gaps := [name for name, x in values.items() if ((x == 0) | (x != x)).any()]:
        meant = f"if a zero or a blank in {gaps[0]!r} means that there is no tie, leave out those rows"
    elif values:
        meant = "if the numbers are distances or scores, use them as lengths, or keep only the close pairs"
    else:
        meant = "if only some of the pairs are ties, leave out the others"
    note = f"the graph is complete, so every vertex is one edge from every other: {meant}"
    return graph if note in graph.notes else replace(graph, notes=(*graph.notes, note))


def as_graph(G: Any, cost: Any = None, *, quiet: bool = False) -> Graph:
    """Accept any object that is plainly a graph. With `quiet`, changes go to `notes` without a warning."""
    from .from_objects import convert

    if not isinstance(G, Graph):
        G = convert(G) if quiet else _announced(convert(G))
    return G.with_costs(cost)


def _announced(graph: Graph) -> Graph:
    if graph.notes:
        warn(f"Using the simple undirected unweighted graph: {'; '.join(graph.notes)}.")
    return graph
