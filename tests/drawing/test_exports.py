import re
import shutil
import string
import subprocess
from itertools import combinations
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from drawn import KEY, balls, king, placed, subtrees, true_width
from scene_helpers import checked_run, every_scene

from helly_explorer.drawing import style
from helly_explorer.drawing.camera import Camera
from helly_explorer.drawing.export import Slide, export, export_pages
from helly_explorer.drawing.labels import boxes as labels
from helly_explorer.drawing.picture import compose
from helly_explorer.drawing.scene import Row, Scene, Table
from helly_explorer.drawing.shapes import text_width
from helly_explorer.drawing.text import chip
from helly_explorer.scenes.registry import ALGORITHMS

MARKUP = "<b>$x$&_\\"


def overlap(a, b):
    """Boxes are (x, y, width, height), from their middles."""
    return abs(a[0] - b[0]) < (a[2] + b[2]) / 2 - 0.2 and abs(a[1] - b[1]) < (a[3] + b[3]) / 2 - 0.2


def novel(by_levels=False):
    graph = placed(nx.Graph(list(nx.les_miserables_graph().edges)))
    scene = balls(graph, [(20, 1)])
    scene.mark([10, 20], KEY)
    scene.annotate(range(0, 77, 5), lambda v: f"weight {v}", "weights")
    return scene, compose(scene, Camera(graph).drawing([], subtrees(graph, 20) if by_levels else None))


def worked(rows=3):
    graph = placed(nx.path_graph([MARKUP, "b", "c", "d"]))
    scene = balls(graph, [(0, 1), (2, 1)])
    scene.mark(1, KEY, f"the key, {chip(1)}")
    scene.text, scene.working = f"From {chip(0)} to {chip(1)}.", [f"q− of {chip(2)} = 7"]
    scene.table = Table("Totals", ["vertex", "total"], rows, lambda i: Row([chip(i % 4), f"sum {i}"]))
    return scene, compose(scene, Camera(graph).drawing([]))


def svg_of(scene, picture):
    return ElementTree.fromstring(export(scene, picture, ".svg")[0])


def test_widths_are_those_of_the_font():
    for letter in string.ascii_letters + string.digits + string.punctuation:
        assert text_width(letter * 40, 10) == pytest.approx(true_width(letter * 40, 10), rel=0.15)


@pytest.mark.parametrize("by_levels", [False, True])
def test_no_text_overprints_at_any_zoom(by_levels):
    _, picture = novel(by_levels)
    drawing = picture.drawing
    reach = labels.reaches(drawing, picture.looks, picture.look_of)
    names = zip(drawing.names, picture.names.sides, picture.names.zooms, strict=True)
    texts = [(v, "name", name, side, reach[v], least) for v, (name, side, least) in enumerate(names)]
    texts += [(t.vertex, t.kind, t.text, t.side, t.reach, t.zoom) for t in picture.tags]
    counts = []
    for zoom in np.geomspace(0.1, 4, 25):
        boxes = []
        for v, kind, text, side, out, least in texts:
            size = labels.box_size(kind, text)
            if zoom >= least:
                boxes.append((*labels.middle(drawing.points[v] * zoom, side, out * zoom, size), *size))
        assert not any(overlap(a, b) for a, b in combinations(boxes, 2))
        counts.append(len(boxes))
    assert counts[0] >= 2 and counts[-1] >= 0.95 * len(texts)


@pytest.mark.parametrize("by_levels", [False, True])
def test_an_export_names_most_vertices_and_none_overprints(by_levels):
    scene, picture = novel(by_levels)
    root, boxes = svg_of(scene, picture), {}
    for text in root.findall("{*}text[@text-anchor]"):
        x, y, size = (float(text.get(name)) for name in ("x", "y", "font-size"))
        boxes[text.text] = x, y, true_width(text.text, size), size
        assert boxes[text.text][2] / 2 < x < float(root.get("width")) - boxes[text.text][2] / 2
    assert not any(overlap(a, b) for a, b in combinations(boxes.values(), 2))
    assert "Valjean" in boxes and len(boxes.keys() & set(picture.drawing.names)) > 40


def test_costs_are_written_beside_their_vertices():
    graph, scene = king(3, 3).with_costs({v: v + 0.5 for v in range(9)}), Scene("Costs", "")
    texts = {element.text for element in svg_of(scene, compose(scene, Camera(graph).drawing([])))}
    assert {f"×{v}.5" for v in range(9)} <= texts


def test_an_export_has_regions_chips_working_and_table():
    scene, picture = worked()
    root = svg_of(scene, picture)
    texts = [element.text for element in root.findall("{*}text")]
    assert {MARKUP, "q− of", "= 7", "Totals", "sum 2"} <= set(texts)
    assert len(root.findall("*[@class='hx-region']")) == 4  # two, and again in the legend
    # The key vertex is on the canvas, in the sentence, in the table, and twice in the legend.
    assert len(root.findall(f"{{*}}polygon[@fill='{style.BLUE}']")) == 5
    tikz = export(scene, picture, ".tex")[0].decode()
    assert tikz.count("even odd rule") == 4 and "sum 2" in tikz and "From" not in tikz


@pytest.mark.long
@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_our_own_symbols_need_no_unicode_engine(algorithm):
    run = checked_run(nx.lollipop_graph(3, 4), algorithm)
    drawing = Camera(run.graph).drawing([])
    assert not [r for _, scene in every_scene(run) for r in export(scene, compose(scene, drawing), ".tex")[1]]


def test_a_long_table_says_what_it_leaves_out():
    assert "sum 40" in [element.text for element in svg_of(*worked(rows=41))]
    assert "999,960 other rows not shown" in [element.text for element in svg_of(*worked(rows=10**6))]


@pytest.mark.long
def test_a_pdf_has_a_vector_page_a_scene(tmp_path):
    pdf, remarks = export_pages([Slide(*worked(), "step 1"), Slide(*novel(), "step 2")])
    assert len(re.findall(rb"/Type /Page\b", pdf)) == 2 and b"/Subtype /Image" not in pdf and not remarks
    if not shutil.which("pdftotext"):
        pytest.skip("reading the pages needs pdftotext")
    (tmp_path / "run.pdf").write_bytes(pdf)
    text = subprocess.check_output(["pdftotext", tmp_path / "run.pdf", "-"], encoding="utf-8")
    first, second, _ = text.split("\f")
    assert MARKUP in first and "sum 2" in first and "Valjean" in second and "step 2" in second


@pytest.mark.parametrize("suffix", [".pdf", ".png"])
def test_a_file_says_when_no_font_has_a_letter(suffix):
    graph, scene = placed(nx.path_graph(["a", "b\U0010fffd"])), Scene("", "")
    (remark,) = export(scene, compose(scene, Camera(graph).drawing([])), suffix)[1]
    assert "no installed font" in remark


def test_notes_that_only_repeat_wait_for_the_zoom():
    graph = placed(nx.Graph(list(nx.les_miserables_graph().edges)))
    scene = Scene("Distances", "")
    scene.annotate(range(77), lambda v: f"d={v % 2}", "distance")
    tags = compose(scene, Camera(graph).drawing([])).tags
    from_afar = [tag.text for tag in tags if tag.zoom <= 0.5]
    assert set(from_afar) == {"d=0", "d=1"} and len(from_afar) <= 6
    assert sum(tag.zoom <= 4 for tag in tags) > 70
