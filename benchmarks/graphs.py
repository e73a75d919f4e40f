"""The benchmark's graphs, each of about n vertices and always the same."""

import math
from collections.abc import Callable

import networkx as nx
import numpy as np
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial import Delaunay

from helly_explorer.core.graph import Graph, build
from helly_explorer.gallery import generators

Families = dict[str, Callable[[int], Graph]]


def king(n: int) -> Graph:
    return generators.king(math.isqrt(n), math.isqrt(n))


def grid(n: int) -> Graph:
    return generators.grid(math.isqrt(n), math.isqrt(n))


def small_world(n: int) -> Graph:
    """Watts and Strogatz's ring: 6 neighbours each, and a tenth of the edges rewired."""
    return build(range(n), list(nx.connected_watts_strogatz_graph(n, 6, 0.1, seed=1).edges))


def scale_free(n: int) -> Graph:
    """Barabási and Albert's preferential attachment, with 3 edges for each new vertex."""
    return build(range(n), list(nx.barabasi_albert_graph(n, 3, seed=1).edges))


def road_like(n: int) -> Graph:
    """Random points in a square, joined by `_roads`. Lengths are floats of full precision, about 100 each."""
    rng = np.random.default_rng(1)
    edges, lengths = _roads(rng.random((n, 2)), rng)
    return build(range(n), edges, edge_attributes={"length": lengths})


def round_town(n: int) -> Graph:
    """The same in a disc, which has no corners to be farthest from everything. Lengths are whole numbers."""
    rng = np.random.default_rng(1)
    radii, angles = np.sqrt(rng.random(n)), rng.random(n) * 2 * np.pi
    edges, lengths = _roads((1 + radii[:, None] * np.column_stack([np.cos(angles), np.sin(angles)])) / 2, rng)
    return build(range(n), edges, edge_attributes={"length": np.ceil(lengths).astype(np.int64)})


def _roads(points: np.ndarray, rng: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
    """The points' minimum spanning tree and a fifth of their other Delaunay edges, with their lengths."""
    n = len(points)
    points = points[np.lexsort((points[:, 0], np.floor(points[:, 1] * math.isqrt(n))))]
    corners = Delaunay(points).simplices
    mesh = build(range(n), np.stack([corners, np.roll(corners, 1, axis=1)], axis=2))
    lengths = mesh.matrix()
    tails = np.repeat(np.arange(n), np.diff(mesh.indptr))
    lengths.data = np.linalg.norm(points[tails] - points[mesh.indices], axis=1)
    tree = np.column_stack(minimum_spanning_tree(lengths).nonzero())
    edges = np.concatenate([tree, mesh.edge_array()[rng.random(mesh.m) < 0.2]])
    return edges, np.linalg.norm(points[edges[:, 0]] - points[edges[:, 1]], axis=1) * 100 * math.sqrt(n)


def with_hubs(n: int, degree: float, exponent: float, groups: int) -> Graph:
    """Chung and Lu's graph with a power law of degrees, cut to its largest component.

    Nine edges in ten stay within one of so many `groups`, as in a network with communities.
    """
    rng, size = np.random.default_rng(1), n // groups
    pull = np.arange(2, size + 2) ** (-1 / (exponent - 1))
    ranks = rng.choice(size, (int(n * degree / 2), 2), p=pull / pull.sum())
    group = rng.integers(groups, size=ranks.shape)
    inside = rng.random(len(ranks)) < 0.9
    group[inside, 1] = group[inside, 0]
    graph = build(range(n), rng.permutation(n)[group * size + ranks])
    kept = graph.largest_component()
    return build(range(kept.n), kept.edge_array())


def power_grid(n: int) -> Graph:
    """A road-like graph with one long line for every 200 vertices."""
    lines = np.random.default_rng(2).integers(n, size=(n // 200, 2))
    return build(range(n), np.concatenate([road_like(n).edge_array(), lines]))


def fan(n: int) -> Graph:
    """Vertex 0 joined to half of a path: a Helly graph with one vertex of huge degree."""
    path = np.arange(1, n)
    spokes = np.column_stack([np.zeros(n // 2, dtype=np.int64), path[: n // 2]])
    return build(range(n), np.concatenate([spokes, np.column_stack([path[:-1], path[1:]])]))


def star(n: int) -> Graph:
    return build(range(n), np.column_stack([np.zeros(n - 1, dtype=np.int64), np.arange(1, n)]))


def path_times_tree(n: int) -> Graph:
    """The strong product of a path of 50 vertices and a binary tree. Two copies of the tree are central."""
    child = np.arange(1, n // 50)
    tree = build(range(n // 50), np.column_stack([(child - 1) // 2, child]))
    return generators.strong_product(generators.king(1, 50), tree)


HELLY: Families = {
    "king": king,
    "random tree": lambda n: generators.random_tree(n, 1),
    "interval": lambda n: generators.interval_graph(n, 1),
    "irregular Helly": lambda n: generators.irregular_helly(n, 1),
}
LARGE_CENTRES: Families = {"path ⊠ tree": path_times_tree, "spindle": generators.spindle}
NETWORKS: Families = {
    "dense with hubs": lambda n: with_hubs(n, 36, 2.5, 10),
    "sparse with leaves": lambda n: with_hubs(n * 5 // 4, 3.2, 2.3, 10),
    "power grid": power_grid,
}
MAPS: Families = {"road-like": road_like, "round town": round_town}
HUBS: Families = {"star": star, "fan": fan}
OTHER: Families = {"grid": grid, "small-world": small_world, "scale-free": scale_free, "road-like": road_like}
