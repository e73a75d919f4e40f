"""Layouts keep vertices apart and reflect graph distance; stored positions keep their shape."""

from dataclasses import replace
from itertools import combinations

import networkx as nx
import numpy as np
import oracles
import pytest
from scipy.spatial import KDTree
from scipy.spatial.distance import pdist

from helly_explorer import Graph
from helly_explorer.drawing.layout import layout, place
from helly_explorer.gallery import ENTRIES, generators

WIDTH = 0.5

SHAPES = {
    "star": lambda: nx.star_graph(2000),
    "path": lambda: nx.path_graph(2000),
    "tree": lambda: nx.random_labeled_tree(5000, seed=1),
    "small clique": lambda: nx.complete_graph(9),
    "clique": lambda: nx.complete_graph(200),
    "twins": lambda: nx.complete_bipartite_graph(3, 300),
    "dense": lambda: nx.gnm_random_graph(600, 30_000, seed=1),
    "lollipop": lambda: nx.lollipop_graph(40, 200),
    "crumbs": lambda: nx.gnm_random_graph(2000, 900, seed=1),
    "no edges": lambda: nx.empty_graph(500),
    "past the pivot limit": lambda: nx.random_labeled_tree(10_001, seed=1),
}


def gap(points):
    return KDTree(points).query(points, [2])[0].min()


def stored(G, points):
    return replace(Graph.from_networkx(G), positions=np.array(points, dtype=float))


def test_no_vertices_and_one():
    for draw in (layout, place):
        assert draw(Graph.from_edges([])).shape == (0, 2)
        assert draw(Graph.from_edges([], vertices="a")).tolist() == [[0, 0]]


@pytest.mark.long
def test_small_graphs_have_no_vertex_on_another():
    for G in nx.graph_atlas_g()[2:209] + oracles.connected_graphs()[::9]:
        assert gap(layout(Graph.from_networkx(G))) > WIDTH


@pytest.mark.long
@pytest.mark.parametrize("shape", SHAPES)
def test_awkward_graphs_have_no_vertex_on_another(shape):
    graph = Graph.from_networkx(SHAPES[shape]())
    points = layout(graph)
    assert points.shape == (graph.n, 2) and np.isfinite(points).all() and gap(points) > WIDTH
    assert np.ptp(points, axis=0).max() < 10 * np.sqrt(graph.n)


@pytest.mark.parametrize(
    "graph",
    [
        generators.king(6, 6),
        generators.grid(20, 25),
        generators.cycle(30),
        generators.random_tree(40),
        generators.irregular_helly(400),
    ],
    ids=repr,
)
def test_drawn_distance_follows_graph_distance(graph):
    points = layout(graph)
    hops = nx.floyd_warshall_numpy(graph.to_networkx())[np.triu_indices(graph.n, 1)]
    assert np.corrcoef(pdist(points), hops)[0, 1] > 0.85  # a small graph is stretched to the canvas
    assert 0.7 < np.median(pdist(points)[hops == 1]) < 1.7


def test_a_layout_is_repeatable_and_ignores_labels_and_stored_positions():
    graph = generators.irregular_helly(300)
    bare = replace(graph, labels=tuple(f"v{v}" for v in graph.labels), positions=None)
    assert np.array_equal(layout(graph), layout(bare)) and np.array_equal(place(bare), layout(bare))


def test_components_do_not_overlap():
    parts = [
        nx.cycle_graph(20),
        nx.path_graph(7),
        nx.star_graph(9),
        *[nx.complete_graph(3)] * 4,
        nx.empty_graph(3),
    ]
    G = nx.disjoint_union_all(parts)
    order = np.random.default_rng(0).permutation(len(G)).tolist()
    points = dict(zip(order, layout(Graph.from_edges(G.edges, vertices=order)), strict=True))
    clouds = [np.array([points[v] for v in part]) for part in nx.connected_components(G)]
    for a, b in combinations(clouds, 2):
        assert np.maximum(a.min(axis=0) - b.max(axis=0), b.min(axis=0) - a.max(axis=0)).max() > 1
    assert max(np.linalg.norm(points[u] - points[v]) for u, v in G.edges) < 2


@pytest.mark.parametrize("key", ENTRIES)
def test_gallery_drawings_are_clear_and_keep_their_positions(key):
    graph = ENTRIES[key].build()
    points = place(graph)
    assert gap(points) > WIDTH
    assert graph.positions is None or np.array_equal(points, graph.positions)


@pytest.mark.parametrize(("scale", "shift"), [(1e-4, 51.5), (120, -4000), (1e300, 0), (1, 1e9)])
def test_positions_in_other_units_are_only_moved_and_scaled(scale, shift):
    graph = generators.irregular_helly(40)
    points = place(replace(graph, positions=graph.positions * scale + shift))
    zoom = gap(points)
    assert WIDTH < zoom < 3
    assert np.allclose(points - points[0], (graph.positions - graph.positions[0]) * zoom, atol=1e-5)


def test_vertices_without_a_position_go_among_their_neighbours():
    graph = generators.king(6, 6)
    positions, missing = graph.positions.copy(), [7, 14, 15, 28]
    positions[missing] = np.nan
    points = place(replace(graph, positions=positions))
    assert np.array_equal(np.delete(points, missing, axis=0), np.delete(positions, missing, axis=0))
    assert np.abs(points - graph.positions).max() < 0.5


def test_a_component_without_positions_goes_beside_the_rest():
    G = nx.disjoint_union(nx.path_graph(2), nx.cycle_graph(5))
    points = place(stored(G, [(0, 0), (1, 1)] + [(np.nan, np.nan)] * 5))
    assert points[:2].tolist() == [[0, 0], [1, 1]] and points[2:, 0].min() > 2


def test_coinciding_positions_are_parted_and_useless_ones_replaced():
    G = nx.path_graph(6)
    points = place(stored(G, [(0, 0), (1, 0), (1, 0), (2, 0), (3, 0), (4, 0)]))
    assert gap(points) > WIDTH and points[[0, 1, 3], 0].tolist() == [0, 1, 2]
    for useless in (0, np.nan):
        assert np.array_equal(place(stored(G, np.full((6, 2), useless))), layout(Graph.from_networkx(G)))
