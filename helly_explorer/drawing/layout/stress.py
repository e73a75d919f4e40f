"""Positions whose distances match the graph's: pivot MDS, then stress majorisation.

In a small graph every vertex is a pivot, which makes these classical scaling and the full stress.
In a large one, a vertex is held by those within two steps, and each pivot stands for its region.
"""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import diags_array, triu
from scipy.sparse.csgraph import dijkstra
from scipy.sparse.linalg import cg

from ...core.graph import Graph
from .spacing import Mask, Spots, sum_by

_ALL_PIVOTS = 150
_PIVOTS = 100
#: Beyond this many vertices, fewer pivots keep time and memory down.
_HUGE, _HUGE_PIVOTS = 10_000, 30
_MOMENTUM = 0.8


class _Stress:
    """The sum of (drawn distance − graph distance)² / graph distance² over the pairs that we keep."""

    def __init__(self, graph: Graph, rng: np.random.Generator) -> None:
        self.n = n = graph.n
        matrix = graph.matrix()
        if n <= _ALL_PIVOTS:
            self.pivots, dist = np.arange(n), dijkstra(matrix, unweighted=True)
            share = np.ones((n, n))
            self.tails = self.heads = self.lengths = np.empty(0, dtype=np.int64)
        else:
            self.pivots, dist = _far_apart(graph, rng)
            region = (dist + rng.random(dist.shape)).argmin(axis=0)  # the nearest pivot, ties at random
            share = np.array(
                [np.searchsorted(np.sort(d[region == p]), d / 2, "right") for p, d in enumerate(dist)]
            )
            self.tails, self.heads, self.lengths = _near_pairs(graph, rng)
        counts = np.isfinite(dist) & (dist > 0)
        self.dist = np.where(counts, dist, 0).astype(np.float32)
        self.weight = (counts * share / np.maximum(self.dist, 1) ** 2).astype(np.float32)

    def value(self, spots: Spots) -> float:
        return float((self.weight * (np.abs(spots - spots[self.pivots, None]) - self.dist) ** 2).sum())

    def minimise(self, spots: Spots, free: Mask | bool, rounds: int) -> Spots:
        """Move each free vertex to the weighted mean of where its pairs want it, with momentum."""
        ends, pull = np.concatenate([self.tails, self.heads]), 1.0 / self.lengths**2
        rate = free / np.maximum(self.weight.sum(axis=0) + np.bincount(ends, np.tile(pull, 2), self.n), 1e-9)
        wanted, speed = self.weight * self.dist, np.zeros_like(spots)
        for _ in range(rounds):
            rough = spots.astype(np.complex64)
            apart = rough - rough[self.pivots, None]
            force = (apart * (wanted / (np.abs(apart) + 1e-6) - self.weight)).sum(axis=0)
            if len(ends):
                apart = spots[self.tails] - spots[self.heads]
                push = apart * (pull * (self.lengths / (np.abs(apart) + 1e-9) - 1))
                force = force + sum_by(ends, np.concatenate([push, -push]), self.n)
            speed = _MOMENTUM * speed + rate * force
            spots = spots + speed
            if np.abs(speed).max() < 3e-4:
                break
        return spots

    def scaling(self) -> NDArray[np.float64]:
        """The first three axes of pivot MDS, scaled to fit the distances."""
        squares = self.dist.astype(np.float64) ** 2
        squares -= squares.mean(axis=0)
        squares -= squares.mean(axis=1, keepdims=True)
        values, vectors = np.linalg.eigh(squares @ squares.T)
        axes = vectors[:, :-4:-1].T @ squares / np.maximum(values[:-4:-1, None], 1e-9 * values[-1]) ** 0.25
        spots = axes[0] + 1j * axes[1]
        return axes * (self.dist.sum() / np.abs(spots - spots[self.pivots, None]).sum())


def embed(graph: Graph) -> Spots:
    """Positions for a connected graph of three or more vertices. Some may coincide."""
    rng = np.random.default_rng(0)
    stress = _Stress(graph, rng)
    x, y, z = stress.scaling()
    # Stress has local minima, so a small graph is tried from several views of its three axes.
    views = [y, z, y + z, y - z] if 8 < graph.n <= 60 else [y + z / 10]
    rounds = 150 if graph.n <= _ALL_PIVOTS else 60
    tries = [stress.minimise(x + 1j * view + _jitter(graph.n, rng), True, rounds) for view in views]
    return min(tries, key=stress.value)


def embed_among(graph: Graph, spots: Spots, fixed: Mask) -> Spots:
    """Positions for the vertices that are not `fixed`, each of which is connected to one that is."""
    rng, free, edges = np.random.default_rng(0), np.flatnonzero(~fixed), graph.edge_array()
    held = edges[fixed[edges].all(axis=1)]
    unit = max(1.0, float(np.median(np.abs(np.diff(spots[held]))))) if len(held) else 1.0
    middle = spots[fixed].mean()
    start = np.where(fixed, (spots - middle) / unit, 0)
    rows = graph.matrix()[free]
    laplacian = diags_array(rows.sum(axis=1)) - rows[:, free]
    start[free] = cg(laplacian, rows @ start, maxiter=200)[0] + _jitter(len(free), rng)  # neighbours' means
    return np.where(fixed, spots, _Stress(graph, rng).minimise(start, ~fixed, 60) * unit + middle)


def _jitter(n: int, rng: np.random.Generator) -> Spots:
    """Enough noise to part twins and to leave a straight line."""
    return 0.1 * np.exp(2j * np.pi * rng.random(n))


def _far_apart(graph: Graph, rng: np.random.Generator) -> tuple[NDArray[np.intp], NDArray[np.float64]]:
    """Pivots, each likely to be far from those before it, and their rows of distances."""
    matrix, nearest = graph.matrix(), np.full(graph.n, np.inf)
    pivots, rows = [], []
    for _ in range(_PIVOTS if graph.n <= _HUGE else _HUGE_PIVOTS):
        pivots.append((nearest**4 / rng.exponential(size=graph.n)).argmax())
        rows.append(dijkstra(matrix, indices=pivots[-1]))
        nearest = np.minimum(nearest, rows[-1])
    return np.array(pivots), np.array(rows)


def _near_pairs(graph: Graph, rng: np.random.Generator) -> NDArray[np.int64]:
    """Rows of tails, heads and distances: the edges, and the pairs two steps apart or a sample of them."""
    matrix, degree, most = graph.matrix(), np.diff(graph.indptr).astype(np.int64), 20 * graph.n
    edges = graph.edge_array()
    if degree @ degree <= 4 * most:
        pairs = np.column_stack(triu(matrix @ matrix, 1).nonzero())
    else:
        arcs = rng.integers(len(graph.indices), size=most)
        via = np.repeat(np.arange(graph.n), degree)[arcs]
        pairs = graph.indices[np.column_stack([arcs, graph.indptr[via] + rng.integers(degree[via])])]
    if len(pairs):
        pairs = pairs[(pairs[:, 0] != pairs[:, 1]) & (matrix[pairs[:, 0], pairs[:, 1]] == 0)]
    if len(edges) > 2 * most:
        edges = edges[rng.choice(len(edges), 2 * most, replace=False)]
    return np.vstack([np.concatenate([edges, pairs]).T, np.repeat([1, 2], [len(edges), len(pairs)])])
