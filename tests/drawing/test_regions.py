import random

import networkx as nx
import numpy as np
import pytest
from drawn import COLOURS, KEY, balls, distances, king, placed, subtrees

from helly_explorer.drawing import style
from helly_explorer.drawing.camera import Camera
from helly_explorer.drawing.picture import compose
from helly_explorer.drawing.scene import Motion, Scene

SCATTERED = [20 * row + column for row in range(0, 20, 3) for column in range(1, 20, 3)]


def enclosed(outline, points):
    """The points from which a ray to the right crosses the rings an odd number of times."""
    crossings = np.zeros(len(points), dtype=int)
    x, y = points.T
    for ring in outline.rings:
        for (x0, y0), (x1, y1) in zip(ring, np.roll(ring, 1, axis=0), strict=True):
            if y0 != y1:
                crossings += ((y0 > y) != (y1 > y)) & (x < x0 + (y - y0) * (x1 - x0) / (y1 - y0))
    return set(np.flatnonzero(crossings % 2).tolist())


def shown_members(picture, colour):
    for outline in picture.outlines:
        if outline.colour == colour:
            return enclosed(outline, picture.drawing.points)
    looks = [picture.looks[i] for i in picture.look_of]
    return {v for v, look in enumerate(looks) if colour in (look.fill, *look.bands)}


def picture_of(scene, graph, levels=None):
    return compose(scene, Camera(graph).drawing([], levels))


@pytest.mark.long
@pytest.mark.parametrize("layout", ["stress", "levels", "scattered", "line", "heaped"])
def test_a_region_holds_exactly_its_members(layout):
    outlined = 0
    for seed in range(30):
        rng, n = np.random.default_rng(seed), random.Random(seed).randint(5, 60)
        G = nx.random_labeled_tree(n, seed=seed)
        G.add_edges_from(nx.gnm_random_graph(n, seed % 3 * n // 2, seed=seed).edges)
        positions = {
            "scattered": rng.random((n, 2)) * 8,
            "line": np.column_stack([rng.permutation(n), np.zeros(n)]),
            "heaped": rng.integers(0, 7, (n, 2)) * 0.4,
        }
        graph = placed(G, positions.get(layout))
        if seed % 4 == 0:
            graph = graph.with_costs({v: 1 + v % 7 for v in G})
        scene = balls(graph, [(int(rng.integers(n)), int(rng.integers(4))) for _ in range(seed % 3 + 1)])
        scene.outline(rng.random(n) < 0.2, style.RED, "any set", dashed=True)
        picture = picture_of(scene, graph, subtrees(graph, 0) if layout == "levels" else None)
        outlined += len(picture.outlines)
        for region in scene.regions:
            assert shown_members(picture, region.colour) == set(region.members.tolist())
        assert {region.legend for region in scene.regions} <= {key.text for key in picture.legend}
    assert outlined >= (5 if layout == "heaped" else 60)


def test_a_large_ball_is_outlined_exactly():
    graph = king(40, 50)
    scene = balls(graph, [(1020, 12)])
    (outline,) = picture_of(scene, graph).outlines
    assert enclosed(outline, graph.positions * (style.UNIT, -style.UNIT)) == set(scene.regions[0].members)


def test_the_outlines_of_equal_and_nested_sets_keep_apart():
    graph = king(5, 5)
    outer, *inner = picture_of(balls(graph, [(6, 3), (6, 1), (6, 1)]), graph).outlines
    first, second, third = (outline.rings[0][:, 0].min() for outline in (*inner, outer))
    assert first - 3 > second > third + 3


def test_too_many_sets_become_colours_that_a_role_does_not_hide():
    graph = king(5, 5)
    scene = balls(graph, [(centre, 1) for centre in (6, 7, 8, 11, 13, 17)])
    scene.mark(12, KEY, "in them all")
    picture = picture_of(scene, graph)
    assert not picture.outlines
    assert (picture.look(12).fill, picture.look(12).bands) == (style.BLUE, COLOURS)
    assert [key.looks[0].bands for key in picture.legend[1:]] == [(colour,) for colour in COLOURS]


def test_a_shredded_set_becomes_a_colour():
    graph, scene = king(20, 20), Scene("", "")
    scene.outline(SCATTERED, style.ORANGE, "scattered", label="S")
    scene.mark(7, KEY)
    picture = picture_of(scene, graph)
    assert not picture.outlines and shown_members(picture, style.ORANGE) == set(SCATTERED)
    (key,) = picture.legend
    assert key.text == "S: scattered"
    assert [(look.fill, look.bands) for look in key.looks] == [(style.ORANGE, ()), ("plain", (style.ORANGE,))]


def test_a_spotlight_dims_the_rest_and_closes_in_on_a_large_graph():
    for graph, closes_in in (king(4, 4), False), (king(20, 20), True):
        lit = np.flatnonzero(distances(graph, 5) <= 1)
        picture = picture_of(Scene("", "", spotlight=lit), graph)
        assert [v for v, i in enumerate(picture.look_of) if not picture.looks[i].faint] == lit.tolist()
        assert (picture.closeup is not None) == closes_in
    corner, size = np.reshape(picture.closeup, (2, 2))
    offsets = picture.drawing.points[lit] - corner
    assert (offsets > 0).all() and (offsets < size).all() and size.max() < 10 * style.UNIT


def test_a_window_gets_its_own_part_of_regions_and_motion():
    graph = placed(nx.path_graph(6000), np.zeros((6000, 2)))
    scene = Scene("", "", motion=Motion("flow", np.arange(6000) - 1))
    scene.outline(range(2998, 3003), style.ORANGE)
    scene.outline([0], style.SKY, "out of sight")
    scene.mark(0, KEY)
    picture = compose(scene, Camera(graph).drawing([3000]))
    vertices, targets = picture.drawing.vertices, picture.motion.values
    assert sorted(vertices[list(shown_members(picture, style.ORANGE))]) == list(range(2998, 3003))
    assert (vertices[targets] == vertices - 1)[targets >= 0].all() and (targets < 0).sum() == 1
    assert not picture.legend and picture.look(0).shape == "square"
