"""What must hold of every picture of a small graph, over seeded families of graphs."""

from dataclasses import replace
from functools import cache
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
import shapely
from drawn import COLOURS, placed, subtrees, true_width
from families import FAMILIES, member
from scene_helpers import checked_run, every_scene

from helly_explorer.drawing import style
from helly_explorer.drawing.camera import Camera
from helly_explorer.drawing.export import export
from helly_explorer.drawing.labels.boxes import BOXES, SIDES, middle, own_texts, reaches
from helly_explorer.drawing.layout import place
from helly_explorer.drawing.picture import compose
from helly_explorer.drawing.scene import Scene
from helly_explorer.drawing.shapes import arc, vertex
from helly_explorer.drawing.sizing import LAPTOP, PHONE
from helly_explorer.scenes import roles
from helly_explorer.scenes.registry import ALGORITHMS

#: The first seed has 30 vertices, names of 8 letters, and costs.
SEEDS = [0, *(pytest.param(seed, marks=pytest.mark.long) for seed in range(1, 6))]
SEEDS += [pytest.param(seed, marks=pytest.mark.slow) for seed in range(6, 30)]
each_family, each_seed = pytest.mark.parametrize("family", FAMILIES), pytest.mark.parametrize("seed", SEEDS)


@cache
def camera_of(family, seed):
    graph = member(family, seed)
    return Camera(replace(graph, positions=place(graph)))


def bodies(picture):
    """Each vertex as it is drawn, in pixels of a screen on which the texts have their full size."""
    drawing, zoom, found = picture.drawing, picture.full_size_zoom, []
    for point, radius, i in zip(drawing.points, drawing.radii, picture.look_of, strict=True):
        outer = next(vertex(picture.looks[i], *point, radius))
        points = np.array(outer.points) * zoom
        found.append(
            shapely.Point(points[0]).buffer(outer.radius * zoom) if outer.radius else shapely.Polygon(points)
        )
    return np.array(found)


def texts(picture):
    """Every name, cost and tag that is beside its vertex."""
    drawing, found = picture.drawing, []
    reach = reaches(drawing, picture.looks, picture.look_of)
    for text in own_texts(drawing, drawing.labels_inside):
        v, places = text.vertex, picture.names if text.kind == "name" else picture.costs
        found.append(
            text._replace(
                reach=reach[v], side=places.sides[v], zoom=places.zooms[v], leader=places.leaders[v]
            )
        )
    return found + [tag for tag in picture.tags if tag.kind != "edge"]


def assert_clear(picture, least_size=0.75):
    """Returns the texts' boxes."""
    drawing, zoom, all_texts, discs = picture.drawing, picture.full_size_zoom, texts(picture), bodies(picture)
    assert drawing.sizing.zoom / zoom >= least_size - 1e-3
    boxes, leaders = [], []
    for text in all_texts:
        assert text.zoom == 0, f"{text.text} is left out"
        at, (width, height) = drawing.points[text.vertex] * zoom, text.size
        x, y = middle(at, text.side, (text.reach + text.leader) * zoom, text.size)
        boxes.append(shapely.box(x - width / 2, y - height / 2, x + width / 2, y + height / 2))
        others = np.delete(discs, text.vertex)
        apart = shapely.distance(boxes[-1], others).min(initial=99)
        assert apart > 0, f"{text.text} lies on another vertex"
        if text.leader:
            ends = at + np.outer([text.reach + 1, text.reach + text.leader - 1], SIDES[text.side][:2]) * zoom
            leaders.append((len(boxes) - 1, shapely.LineString(ends)))
            assert not shapely.intersects(leaders[-1][1], others).any()
        else:
            assert apart > 5, f"{text.text} could be another vertex's"
    first, second = (
        shapely.STRtree(boxes).query(shapely.buffer(boxes, -0.2), "intersects") if boxes else ((), ())
    )
    assert list(first) == list(second), "texts overlap"
    for own, leader in leaders:
        assert not shapely.intersects(leader, shapely.buffer(np.delete(boxes, own), -1.5)).any()
    return boxes


def assert_no_empty_hole(picture):
    for outline in picture.outlines:
        rings = [shapely.Polygon(ring) for ring in outline.rings]
        for hole in (ring for ring in rings if sum(other.contains(ring) for other in rings) % 2 == 0):
            assert shapely.contains_xy(hole, *picture.drawing.points.T).any()


def edge_lines(drawing):
    ends = drawing.points[drawing.edges].tolist()
    return np.array([shapely.LineString(arc(*pair, drawing.bends.get(i, 0))) for i, pair in enumerate(ends)])


def hidden_edges(drawing):
    apart = shapely.distance(edge_lines(drawing)[:, None], shapely.points(drawing.points)) - drawing.radii
    apart[np.arange(len(apart))[:, None], drawing.edges] = np.inf
    return int((apart < 0).any(axis=1).sum())


def watched(graph, tags, seed):
    """A scene such as a user's function gives."""
    rng, scene = np.random.default_rng(seed), Scene("", "")
    for colour in COLOURS[:tags]:
        scene.tag({v: str(rng.integers(30)) for v in range(graph.n)}, colour, "")
    for v, role in zip(
        rng.permutation(graph.n), [roles.CURRENT, roles.GATE, roles.ANSWER, roles.FAR], strict=False
    ):
        scene.mark(v, role)
        scene.notes[int(v)] = "u"
    scene.outline(rng.random(graph.n) < 0.3, style.SKY, "queue", label="queue")
    scene.write_edges({(u, v): str(u + v) for u, v in graph.edge_array().tolist()})
    return scene


@each_family
@each_seed
def test_a_layout_fills_the_canvas_and_leaves_room_for_edges(family, seed):
    drawing = camera_of(family, seed).drawing([])
    width, height = np.ptp(drawing.points, axis=0) * drawing.sizing.zoom / LAPTOP
    assert width > 0.6 and (height > 0.45 or family in ("path", "king", "interval", "square of a tree"))
    lengths = shapely.length(edge_lines(drawing))
    assert lengths.min() > 2.7 * drawing.radii[0] and drawing.radii[0] * drawing.sizing.zoom > 8
    if family != "dense":
        assert hidden_edges(drawing) == 0 and len(drawing.bends) <= 0.05 * len(lengths)


@each_family
@each_seed
def test_a_watched_run_shows_every_name_and_tag(family, seed):
    camera = camera_of(family, seed)
    for tags in 1, 2, 4:
        picture = compose(watched(camera.graph, tags, seed), camera.drawing([]))
        boxes = assert_clear(picture, 0.75 if tags > 2 else 0.9)
        frame = np.reshape(picture.drawing.bounds, (2, 2)).cumsum(axis=0) * picture.full_size_zoom
        assert shapely.box(*frame.ravel()).buffer(2).contains(shapely.union_all(boxes))
        assert_no_empty_hole(picture)


@pytest.mark.long
@each_family
@each_seed
def test_every_screen_of_a_run_is_clear(family, seed):
    camera = camera_of(family, seed)
    algorithm = list(ALGORITHMS)[(seed + len(family)) % len(ALGORITHMS)]
    scenes = [scene for _, scene in every_scene(checked_run(camera.graph, algorithm))]
    for scene in scenes[:: 1 + len(scenes) // 12]:
        for levels in {None, scene.levels}:
            picture = compose(scene, camera.drawing([], levels))
            assert_clear(picture, 0.68 if levels else 0.84)
            assert_no_empty_hole(picture)


@each_family
@each_seed
def test_levels_can_be_read_on_a_phone(family, seed):
    camera = camera_of(family, seed)
    levels = subtrees(camera.graph, 0)
    drawing, dist = camera.drawing([], levels, narrow=True), levels.find()[0]
    assert_clear(compose(Scene("", ""), drawing), 0.84)
    assert (np.array(drawing.bounds[2:]) * drawing.sizing.zoom <= np.add(PHONE, 0.1)).all()
    y = drawing.points[:, 1]
    assert all(y[dist == i].max() < y[dist == i + 1].min() for i in range(dist.max()))


@each_family
def test_an_export_names_every_vertex_clear_of_the_others(family):
    camera = camera_of(family, 0)
    scene, names = Scene("", ""), set(camera.graph.names)
    svg = ElementTree.fromstring(export(scene, compose(scene, camera.drawing([])), ".svg")[0])
    circles = np.array(
        [[float(one.get(key)) for key in ("cx", "cy", "r")] for one in svg.findall("{*}circle")]
    )
    for text in (text for text in svg.findall("{*}text") if text.text in names):
        names.remove(text.text)
        x, y, size = (float(text.get(key)) for key in ("x", "y", "font-size"))
        half = true_width(text.text, size) / 2
        ink = shapely.box(x - half, y - 0.76 * size, x + half, y + 0.2 * size)
        assert (shapely.distance(ink, shapely.points(circles[:, :2])) > circles[:, 2]).all()
        assert size >= BOXES["name"][0] and half < x < float(svg.get("width")) - half
    assert not names


@pytest.mark.parametrize("family", ["tree", "path", "cycle", "star"])
def test_tags_keep_off_the_edges_where_there_is_room(family):
    camera, scene = camera_of(family, 3), Scene("", "")
    scene.annotate(range(camera.graph.n), lambda v: f"e={v}", "")
    picture = compose(scene, camera.drawing([]))
    tags = np.array(assert_clear(picture)[-camera.graph.n :])
    edges = shapely.transform(
        shapely.union_all(edge_lines(picture.drawing)), lambda p: p * picture.full_size_zoom
    )
    assert (shapely.length(shapely.intersection(tags, edges)) > 4).sum() <= 1


def test_positions_that_were_given_stay_and_their_edges_bend():
    positions = [(v, 0) for v in range(6)]
    graph = placed(nx.relabel_nodes(nx.power(nx.path_graph(6), 3), lambda v: f"Number {v}"), positions)
    drawing = Camera(graph).drawing([])
    assert np.array_equal(drawing.points, np.multiply(positions, style.UNIT))
    assert hidden_edges(drawing) == 0 and len(drawing.bends) == 7
    assert_clear(compose(Scene("", ""), drawing))


def test_two_triangles_on_one_edge_are_no_doughnut():
    graph = placed(nx.diamond_graph(), [(0, 0), (3, 2), (3, -2), (6, 0)])
    scene = Scene("", "")
    scene.outline(range(4), style.SKY)
    (outline,) = compose(scene, Camera(graph).drawing([])).outlines
    assert len(outline.rings) == 1


def test_a_vertex_that_is_no_member_makes_a_hole():
    scene = Scene("", "")
    scene.outline(range(1, 7), style.SKY)
    (outline,) = compose(scene, Camera(placed(nx.wheel_graph(7))).drawing([])).outlines
    assert len(outline.rings) == 2


def test_a_heap_beside_a_far_vertex_comes_apart_when_zoomed_in():
    graph = placed(nx.path_graph(["Ash", "Birch", "Cedar", "Faraway"]), [(0, 0), (1, 0), (2, 0), (900, 0)])
    picture = compose(Scene("", ""), Camera(graph).drawing([]))
    assert picture.drawing.radii.max() < style.UNIT / 2 and max(picture.names.zooms[1:]) < 2
