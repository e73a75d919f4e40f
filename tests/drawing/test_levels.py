from itertools import combinations, groupby

import networkx as nx
import numpy as np
import pytest
from drawn import king, placed, subtrees
from scipy.spatial.distance import pdist

from helly_explorer.drawing.camera import Camera
from helly_explorer.drawing.shapes import arc

GRAPHS = {
    "one vertex": nx.empty_graph(1),
    "path": nx.path_graph(150),
    "clique": nx.complete_graph(9),
    "star": nx.star_graph(100),
    "tree": nx.random_labeled_tree(40, seed=2),
    "novel": nx.Graph(list(nx.les_miserables_graph().edges)),
    "hubs": nx.barabasi_albert_graph(190, 3, seed=1),
}


def arranged(graph, v=0):
    levels = subtrees(graph, v)
    return Camera(graph).drawing([], levels), *levels.find()


@pytest.mark.parametrize("name", GRAPHS)
def test_levels_are_columns_with_groups_together(name):
    graph = placed(GRAPHS[name])
    stored = graph.positions.copy()
    drawing, dist, group = arranged(graph)
    x, y = drawing.points.T
    assert [text for *_, text in drawing.headings] == [f"level {i}" for i in range(dist.max() + 1)]
    assert all(x[dist == i].max() < x[dist == i + 1].min() for i in range(dist.max()))
    assert (pdist(drawing.points) > 2 * drawing.radii.max()).all()
    for level in range(3, dist.max() + 1):
        runs = [g for g, _ in groupby(group[dist == level][np.argsort(y[dist == level])])]
        assert len(runs) == len(set(runs))
    assert np.array_equal(graph.positions, stored)
    inside = {i for i, (u, v) in enumerate(drawing.edges) if dist[u] == dist[v]}
    assert inside == drawing.bends.keys()
    clear = np.delete(drawing.edges, drawing.muted, axis=0).tolist()
    assert {max(edge, key=dist.__getitem__) for edge in clear} >= set(np.flatnonzero(dist))


def test_a_crowded_level_fills_a_wide_canvas():
    _, _, width, height = arranged(placed(GRAPHS["star"]))[0].bounds
    assert 1 < width / height < 2.2


def test_the_heads_of_groups_have_a_column_to_themselves():
    drawing, dist, group = arranged(placed(GRAPHS["hubs"]))
    x, heads = drawing.points[:, 0], np.unique(group[dist == 3])
    assert np.flatnonzero(x == x[dist == 2].max()).tolist() == heads.tolist()


def test_a_tree_has_no_crossings():
    drawing, dist, _ = arranged(placed(GRAPHS["tree"]))
    y = drawing.points[:, 1]
    edges = [sorted(edge, key=dist.__getitem__) for edge in drawing.edges]
    for (a, b), (c, d) in combinations(edges, 2):
        assert dist[a] != dist[c] or (y[a] - y[c]) * (y[b] - y[d]) >= 0


def test_arcs_pass_beside_the_vertices_between_their_ends():
    drawing, *_ = arranged(placed(GRAPHS["clique"]))
    for i, bend in drawing.bends.items():
        curve = np.array(arc(*map(tuple, drawing.points[drawing.edges[i]]), bend))
        others = np.delete(drawing.points, drawing.edges[i], axis=0)
        assert np.linalg.norm(curve[:, None] - others, axis=2).min() > drawing.radii.max()


def test_an_arrangement_is_kept_and_can_be_left():
    graph = king(4, 4)
    camera, levels = Camera(graph), subtrees(graph, 0)
    stored = camera.drawing([])
    assert camera.drawing([], levels) is camera.drawing([], subtrees(graph, 0)) is not stored
    assert camera.drawing([]) is stored
