"""Tags, texts on edges, arrowheads, and links between vertices that are not adjacent."""

from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from drawn import COLOURS, king, placed

from helly_explorer.drawing import style
from helly_explorer.drawing.camera import Camera
from helly_explorer.drawing.export import export
from helly_explorer.drawing.picture import compose
from helly_explorer.drawing.scene import Scene
from helly_explorer.drawing.shapes import arc
from helly_explorer.drawing.text import chip

ARROW = style.Stroke(style.GREEN, arrow=True)


def drawn(scene, graph):
    picture = compose(scene, Camera(graph).drawing([]))
    return picture, ElementTree.fromstring(export(scene, picture, ".svg")[0])


def row(n):
    return placed(nx.path_graph(n), [(2 * v, 0) for v in range(n)])


def test_a_vertex_has_up_to_four_tags_and_they_stay_text():
    scene, texts = Scene("", ""), ["<b>&", "$x$", "a\x00", chip(1)]
    for text, colour in zip(texts, COLOURS, strict=False):
        scene.tag({0: text}, colour, f"in {colour}", faint=[0] if text == "$x$" else [])
    picture, svg = drawn(scene, row(3))
    (tag,) = picture.tags
    shown = ["<b>&", "$x$", "a\ufffd", "\ufffd1\ufffd"]
    assert list(tag.cells) == list(zip(shown, COLOURS, [False, True, False, False], strict=False))
    assert set(shown) <= {element.text for element in svg} and len(picture.legend) == 4
    with pytest.raises(ValueError, match="at most 4"):
        scene.tag({}, style.RED, "")


@pytest.mark.parametrize("graph", [row(4), king(8, 8)], ids=["small", "large"])
def test_each_way_of_an_edge_has_its_text_nearer_to_its_head(graph):
    scene = Scene("", "")
    scene.write_edges({(0, 1): "x", (1, 0): "y", (2, 3): "z", (3, 2): "z", (0, 3): "no edge"}, "lengths")
    picture, _ = drawn(scene, graph)
    on = {tag.text: tag for tag in picture.tags}
    assert sorted(tag.text for tag in picture.tags) == ["x", "y", "z"]
    assert (on["x"].other, on["y"].other) == (1, 0) and min(on["x"].along, on["y"].along) > 0.5
    assert max(tag.zoom for tag in picture.tags) < 4 and picture.legend[0].text == "lengths"


def test_arrowheads_touch_the_heads():
    scene = Scene("", "")
    scene.direct([(0, 1), (2, 1), (2, 3), (3, 2), (0, 3), (1, 1)])
    picture, svg = drawn(scene, row(4))
    centres = np.array([float(circle.get("cx")) for circle in svg.findall("{*}circle")])
    tips = [float(head.get("points").split(",")[0]) for head in svg.findall("{*}polygon")]
    nearest = [np.abs(centres - tip).argmin() for tip in tips]
    sides = {(v, "left" if tip < centres[v] else "right") for v, tip in zip(nearest, tips, strict=True)}
    assert picture.heads == "123" and sides == {(1, "left"), (1, "right"), (3, "left"), (2, "right")}


def test_a_link_that_is_no_edge_goes_round_the_vertices_between():
    scene = Scene("", "", links=[([(0, 3), (3, 0), (1, 1), (1, 2)], ARROW, "parent")])
    picture, _ = drawn(scene, row(4))
    points = picture.drawing.points
    assert [link[:2] for link in picture.links] == [(0, 3), (3, 0), (1, 2)] and not picture.links[2].bend
    for u, v, _, bend in picture.links[:2]:
        curve = np.array(arc(tuple(points[u]), tuple(points[v]), bend))
        assert np.linalg.norm(curve[:, None] - points[1:3], axis=2).min() > style.RADIUS
