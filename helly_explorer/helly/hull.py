"""The injective hull, the smallest Helly graph that holds a graph with its distances, and the Helly gap.

The hull's vertices are the extremal functions: f(v) = max over u of d(u, v) − f(u). A vertex w of
the graph is the function d(w, ·), and two functions are adjacent if they differ by at most 1.
"""

from dataclasses import replace
from itertools import count as counting
from itertools import islice

import numpy as np

from ..core.graph import Graph, Ints, build
from ..core.words import count
from ..kernels.hull import Table, close_functions, extend_functions
from .blocks import distance_table, unhelly_blocks
from .budget import CALL, Budget
from .obstruction import find_obstruction


def helly_gap(graph: Graph, effort: float = 1.0) -> int:
    """The greatest distance from a vertex of the hull to the graph. `effort` multiplies the budget."""
    with Budget("Finding the Helly gap", effort) as budget:
        hulls = (_extremal_functions(block, budget)[0] for block in _blocks(graph, budget))
        return max((int(functions.min(axis=1).max()) for functions in hulls), default=0)


def injective_hull(graph: Graph, effort: float = 1.0) -> Graph:
    """The graph's own vertices, then the added ones, whose attribute "added" is True."""
    edges, n = [graph.edge_array()], graph.n
    with Budget("Building the injective hull", effort) as budget:
        for block in _blocks(graph, budget):
            functions, order = _extremal_functions(block, budget)
            nearest = functions.min(axis=1)
            added = functions[nearest > 0][np.argsort(nearest[nearest > 0], kind="stable")]
            own = functions[nearest == 0]
            names = np.append(np.array(block.labels)[order[own.argmin(axis=1)]], n + np.arange(len(added)))
            edges.append(names[_added_edges(np.concatenate([own, added]), block.n, budget)])
            n += len(added)
    return _grown(graph, n - graph.n, np.concatenate(edges))


def _blocks(graph: Graph, budget: Budget) -> list[Graph]:
    return unhelly_blocks(graph, budget) if find_obstruction(graph, budget) else []


def _extremal_functions(block: Graph, budget: Budget) -> tuple[Table, Ints]:
    """One function a row, and the vertex of each column. The hull grows one vertex at a time."""
    n = block.n
    budget.foresee(n**3 // 3, f"a block of {count(n, 'vertex')} is too large")
    table = distance_table(block, budget)
    order = np.argsort(table[0], kind="stable").astype(np.int32)
    dist = np.ascontiguousarray(table[np.ix_(order, order)], dtype=np.int16)
    functions, new = np.zeros((1, n), dtype=np.int16), np.zeros((1024, n), dtype=np.int16)
    for p in range(1, n):
        size, row, parent = len(functions), 0, int(dist[p, :p].argmin())
        why = f"the hull of a block of {count(n, 'vertex')} has at least {count(max(size, n + 1), 'vertex')}"
        budget.foresee(size * (n * n - p * p) // 2, why)
        fresh: dict[bytes, None] = {}
        while row < size:
            row, made, steps = extend_functions(dist, p, parent, functions, row, size, new, budget.slice)
            budget.spend(steps + 10 * CALL + made * (300 + n), why)
            fresh.update(dict.fromkeys(map(np.ndarray.tobytes, new[:made])))
            budget.hold((size + len(fresh)) * (2 * n + 100), why)
        budget.spend(size * n // 4, why)
        functions = np.concatenate([functions, np.frombuffer(b"".join(fresh), dtype=np.int16).reshape(-1, n)])
    return functions, order


def _added_edges(functions: Table, first: int, budget: Budget) -> Ints:
    """The pairs of adjacent rows of which one is `first` or later."""
    size = len(functions)
    why = f"the hull has at least {count(size, 'vertex')}, too many to join up"
    budget.foresee(2 * (size**2 - first**2), why)
    found, edges = np.empty(size, dtype=np.int32), []
    for row in range(first, size):
        degree, steps = close_functions(functions, row, found)
        budget.spend(steps + 5 * CALL + 100 * degree, why)
        edges.append(np.column_stack([found[:degree], np.full(degree, row, dtype=np.int32)]))
    return np.concatenate(edges)


def _grown(graph: Graph, extra: int, edges: Ints) -> Graph:
    taken = {*map(str, graph.labels), *graph.names} if extra else set()
    fresh = (name for i in counting(1) if (name := f"h{i}") not in taken)
    attributes = {name: (*column, *[None] * extra) for name, column in graph.attributes.items()}
    attributes["added"] = (*graph.attributes.get("added", [None] * graph.n), *[True] * extra)
    unplaced = np.full((extra, 2), np.nan)
    return replace(
        build((*graph.labels, *islice(fresh, extra)), edges),
        costs=None if graph.costs is None else (*graph.costs, *[0] * extra),
        positions=None if graph.positions is None else np.concatenate([graph.positions, unplaced]),
        attributes=attributes,
    )
