"""What is really written on the canvas of a user's graph, and the room that the table keeps."""

from itertools import combinations

import networkx as nx
from driver import Explorer

from helly_explorer.core.graph import as_graph
from helly_explorer.paper.choices import RunOptions
from helly_explorer.scenes.registry import start_run
from helly_explorer.web.replay import packing, replay

NAMES = [
    first + last
    for first in ("Ash", "Elm", "Oak", "Yew", "Bow")
    for last in ("ford", "wood", "field", "mouth", "ham", "worth")
]
KING = f"""G = nx.strong_product(nx.path_graph(5), nx.path_graph(6))
G = nx.relabel_nodes(G, dict(zip(G, {NAMES})))
hx.Explorer(G, "median", cost={{v: len(v) for v in G}}, start="Ashford")"""
#: Paints the texts again, and notes where each goes.
WRITTEN = """root => {
    const {canvas} = root.hxPage, pen = canvas.surface.getContext('2d'), texts = [];
    canvas.settle();
    pen.fillText = (text, x, y) => {
        const size = parseFloat(pen.font.match(/[\\d.]+px/));
        texts.push({text, x, y, size, width: pen.measureText(text).width});
    };
    canvas.layers.paintSurface(canvas.shot, []);
    delete pen.fillText;
    const {width, height} = canvas.viewport;
    return {texts, spots: canvas.shot.spots, width, height};
}"""
#: How much of each row of the table can be seen, from 0 to 1.
ROWS = """root => {
    const boxes = ['.hx-table', '.hx-story', '.hx-side'].map(name => root.querySelector(name));
    const bottom = Math.min(...boxes.map(box => box.getBoundingClientRect().bottom));
    return [...root.querySelectorAll('.hx-table tbody tr')].map(row => row.getBoundingClientRect())
        .map(row => Math.max(0, Math.min(1, (bottom - row.top) / row.height)));
}"""


def assert_legible(explorer, least_size):
    page = explorer.root.evaluate(WRITTEN)
    beside = [text for text in page["texts"] if not text["text"].startswith("×")]
    names = [text for text in beside if text["text"] in NAMES]
    assert sorted(text["text"] for text in names) == sorted(NAMES)
    assert min(text["size"] for text in names) >= least_size
    for text in beside:
        x, y, half, tall = text["x"], text["y"], text["width"] / 2, text["size"] / 2
        assert half - 1 < x < page["width"] - half + 1 and tall < y < page["height"] - tall
        for spot in page["spots"]:
            gap = complex(max(0, abs(spot["x"] - x) - half), max(0, abs(spot["y"] - y) - tall))
            assert abs(gap) > spot["r"] - 1, text
    for a, b in combinations(beside, 2):
        assert abs(a["x"] - b["x"]) > (a["width"] + b["width"]) / 2 or abs(a["y"] - b["y"]) > 0.95 * a["size"]


def test_every_vertex_is_named_and_a_strip_leaves_whole_rows(notebook):
    explorer = notebook(KING).explorer()
    assert_legible(explorer, 10.5)
    explorer.seek_title("Gates")
    assert_legible(explorer, 10.5)
    for strip in "Options", "Save", "Debug", "Explore":
        explorer.press(strip)
        explorer.until("root => root.querySelector('.hx-strip').clientHeight > 0")
        explorer.until(f"root => ({ROWS})(root).every(seen => seen < 0.1 || seen > 0.9)")
        assert explorer.root.evaluate(ROWS)[1] > 0.9
        assert_legible(explorer, 9.5)
        explorer.press(strip)
        explorer.until("root => root.querySelector('.hx-strip').clientHeight === 0")


def test_levels_are_rows_on_a_phone_and_columns_again_when_it_is_turned(page, tmp_path, monkeypatch):
    monkeypatch.setattr(packing, "_WORK_FOR_STARTS", 0)
    G = nx.strong_product(nx.path_graph(5), nx.path_graph(6))
    graph = as_graph(nx.relabel_nodes(G, dict(zip(G, NAMES, strict=True))))
    run = start_run(graph, RunOptions("radius", seed=0, start="Ashford"))
    (tmp_path / "run.html").write_bytes(replay(run))
    page.set_viewport_size({"width": 390, "height": 844})
    page.goto((tmp_path / "run.html").as_uri() + "#step=1&levels")
    explorer = Explorer(page).ready()
    explorer.until("root => root.hxPage.canvas.drawing.upright && root.hxPage.canvas.viewport.height > 400")
    assert_legible(explorer, 9.5)
    page.set_viewport_size({"width": 844, "height": 390})
    explorer.until("root => !root.hxPage.canvas.drawing.upright")
