"""Keeping vertices off each other, and off edges that are not their own."""

import math

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from ...core.graph import Ints, Points

Spots = NDArray[np.complex128]
Mask = NDArray[np.bool_]

#: Pushes only approach their aim, so they aim this many times the gap that is needed.
_OVERSHOOT = 1.17
#: How far a vertex is pushed from an edge.
_EDGE_AIM = 0.38
#: In a large drawing, only edges up to this length are kept clear.
_SHORT_EDGE = 3.0


def as_points(spots: Spots) -> Points:
    return np.column_stack([spots.real, spots.imag])


def sum_by(vertices: NDArray[np.integer], amounts: Spots, n: int) -> Spots:
    return np.bincount(vertices, amounts.real, n) + 1j * np.bincount(vertices, amounts.imag, n)


def make_room(spots: Spots) -> Spots:
    """Enlarge a crowded drawing, but not beyond what a disc of that many vertices needs."""
    n, points = len(spots), as_points(spots)
    others = min(n - 1, 8)
    reach = float(np.quantile(KDTree(points).query(points, [others + 1])[0], 0.3))
    wanted = 0.48 * math.sqrt(others) / max(reach, 1e-9)
    return spots * max(1.0, min(wanted, 0.8 * math.sqrt(n) / float(spots.std())))


def separate(spots: Spots, edges: Ints, free: Mask, gap: float = 0.7) -> Spots:
    """Push the free vertices out of each other's way and off edges. They end `gap` or more from any other."""
    n, aim, tree = len(spots), gap * _OVERSHOOT, KDTree(as_points(spots))
    if tree.count_neighbors(tree, aim) > 15 * n:
        spots = settle(spots, free, gap)  # a heap too dense to push apart
    spots = spots + free * 1e-4 * np.exp(1j * np.arange(n))  # parts those that coincide exactly
    rounds = 24 if n <= 150 else 8
    for left in reversed(range(rounds)):
        tree = KDTree(as_points(spots))
        pairs = tree.query_pairs(aim + 0.3, output_type="ndarray").T
        # The last rounds leave edges alone: where both cannot be had, the gap matters more.
        crossings = _near_edges(spots, edges if left >= rounds // 4 else edges[:0], tree)
        for _ in range(5):
            push = free * (_apart(spots, aim, *pairs) + _off_edges(spots, *crossings))
            size = np.abs(push)
            spots = spots + push * (0.15 / np.maximum(size, 0.15))
        if size.max() < 2e-3:
            break
    return settle(spots, free, gap)


def _apart(spots: Spots, aim: float, first: Ints, second: Ints) -> Spots:
    apart = spots[first] - spots[second]
    push = apart * (0.45 * np.maximum(aim / (np.abs(apart) + 1e-12) - 1, 0))
    return sum_by(np.concatenate([first, second]), np.concatenate([push, -push]), len(spots))


def _offsets(spots: Spots, vertex: Ints, tail: Ints, head: Ints) -> tuple[Spots, Points, Points]:
    """Each edge's unit normal, and how far along (0 to 1) and across that edge its vertex lies."""
    along = spots[head] - spots[tail] + 1e-12
    length, seen = np.abs(along), (spots[vertex] - spots[tail]) / along
    return 1j * along / length, seen.real, seen.imag * length


def _near_edges(spots: Spots, edges: Ints, tree: KDTree) -> NDArray[np.int64]:
    """Rows of vertices, tails and heads, for each vertex near an edge. None if the drawing is a tangle."""
    n = len(spots)
    if n * len(edges) <= 20_000:
        vertex, edge = np.divmod(np.arange(n * len(edges)), max(len(edges), 1))
    else:
        edges = edges[np.abs(spots[edges[:, 0]] - spots[edges[:, 1]]) < _SHORT_EDGE]
        middles = KDTree(as_points(spots[edges].mean(axis=1)))
        found = tree.sparse_distance_matrix(middles, _SHORT_EDGE / 2, output_type="ndarray")
        vertex, edge = found["i"], found["j"]
    triples = np.vstack([vertex, edges[edge].T])
    triples = triples[:, (vertex != triples[1]) & (vertex != triples[2])]
    _, along, across = _offsets(spots, *triples)
    near = (along > 0) & (along < 1) & (np.abs(across) < _EDGE_AIM + 0.15)
    return triples[:, near & (near.sum() <= 12 * n)]


def count_on_edges(spots: Spots, edges: Ints) -> int:
    """How often an edge runs through a vertex that is not its own. Takes time n·m."""
    vertex, (tail, head) = np.arange(len(spots), dtype=np.int32)[:, None], edges.T
    _, along, across = _offsets(spots, vertex, tail, head)
    return int(((along > 1e-6) & (along < 1 - 1e-6) & (np.abs(across) < 0.27)).sum())


def _off_edges(spots: Spots, vertex: Ints, tail: Ints, head: Ints) -> Spots:
    normal, along, across = _offsets(spots, vertex, tail, head)
    depth = np.maximum(_EDGE_AIM - np.abs(across), 0) * ((along > 0) & (along < 1))
    push = 0.4 * normal * np.copysign(depth, across)
    shares = np.concatenate([push, (along - 1) * push, -along * push])
    return sum_by(np.concatenate([vertex, tail, head]), shares, len(spots))


def settle(spots: Spots, free: Mask, gap: float) -> Spots:
    """Move each free vertex that is within `gap` of another to a clear place nearby."""
    points = as_points(spots)
    crowded = free & (KDTree(points).query(points, [2])[0][:, 0] < gap)
    if not crowded.any():
        return spots
    # Places are the points of a square lattice, so that "taken" is a set of Gaussian integers.
    pitch = gap / 2 * 1.01
    scaled = spots / pitch
    block = np.array(_spiral(2))

    def covered(centres: Spots) -> list[complex]:
        around = np.round(centres)[:, None] + block
        return around[np.abs(around - centres[:, None]) * pitch < gap].tolist()

    taken = set(covered(scaled[~crowded]))
    # Every place near by, then every other one. A vertex covers four of those at most, so one is clear.
    spiral = _spiral(6) + [2 * offset for offset in _spiral(math.isqrt(len(spots)) + 2)]
    own, tried, spots = covered(np.zeros(1, dtype=np.complex128)), dict[complex, int](), spots.copy()
    for v, home in zip(np.flatnonzero(crowded).tolist(), np.round(scaled[crowded]).tolist(), strict=True):
        at = tried.get(home, 0)
        while home + spiral[at] in taken:
            at += 1
        tried[home], spot = at, home + spiral[at]
        taken.update(spot + offset for offset in own)
        spots[v] = spot * pitch
    return spots


def _spiral(reach: int) -> list[complex]:
    """The lattice points of a square around 0, nearest first."""
    side = np.arange(-reach, reach + 1)
    square = (side + 1j * side[:, None]).ravel()
    return square[np.argsort(np.abs(square), kind="stable")].tolist()
