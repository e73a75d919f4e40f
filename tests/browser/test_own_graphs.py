"""Drawing, opening and saving, with real gestures, uploads and downloads."""

import io
import json

import networkx as nx
from playwright.sync_api import expect

AWKWARD = ["<img src=x>", 'a"b', "#1.x", "東京"]


def edges(*pairs):
    return {frozenset(pair) for pair in pairs}


def has(explorer, n, m):
    expect(explorer.about).to_contain_text(f"{n:,} vert")
    expect(explorer.about).to_contain_text(f" {m:,} edge")


def test_sketching_a_counterexample(notebook, page):
    book = notebook("e = hx.Explorer()\ne")
    explorer = book.explorer()
    explorer.press("Draw", "Clear")
    explorer.says("An empty canvas")
    corners = [(100, 50), (250, 50), (250, 200), (100, 200), (400, 120)]
    for n, corner in enumerate(corners, 1):
        explorer.click(corner)
        has(explorer, n, 0)
    explorer.says("5 components")
    zoom = explorer.zoom()
    for v in "abcd":
        explorer.click(v, shift=True)
    page.keyboard.press("p")
    has(explorer, 5, 3)
    explorer.drag("d", "a")
    for v in "bce":
        explorer.click(v, shift=True)
    page.keyboard.press("c")
    has(explorer, 5, 6)
    assert explorer.edges() == edges("ab", "bc", "cd", "da", "be", "ce")
    expect(explorer.badge).to_contain_text("Not Helly: Helly number")
    places = [(v["x"], v["y"]) for v in explorer.vertices().values()]
    assert explorer.zoom() == zoom and all(
        abs(complex(*a) - complex(*b)) < 2 for a, b in zip(places, corners, strict=True)
    )

    explorer.drag("e", (450, 60))
    page.wait_for_function(
        "document.querySelector('.custom-widget')._cyreg.cy.$('#v4').renderedPosition().y < 70"
    )
    for v, name in zip("abcd", AWKWARD, strict=True):
        explorer.click(v)
        expect(explorer.root.get_by_label("Name")).to_have_value(v)
        explorer.enter("Name", name)
    explorer.enter("Name", "e")
    expect(explorer.alert).to_contain_text("already called e")
    explorer.enter("Cost", -2)
    expect(explorer.alert).to_contain_text("negative")
    explorer.enter("Cost", 9)
    expect(explorer.root.locator(".hx-legend")).to_contain_text("cost")
    shown = explorer.vertices()
    assert set(shown) == {*AWKWARD, "e"}
    assert explorer.root.evaluate("root => root.hxPage.canvas.drawing.costs[3]") == "×9"
    assert book.python("(e.graph.labels, e.graph.costs)") == ((*AWKWARD, "e"), (1, 1, 1, 9, 1))

    explorer.click((175, 50))
    page.keyboard.press("Delete")
    has(explorer, 5, 5)
    expect(explorer.badge).to_have_text("Helly")
    explorer.click("e")
    explorer.press("Delete")
    has(explorer, 4, 3)
    page.keyboard.press("Control+z")
    explorer.press("Undo")
    has(explorer, 5, 6)
    explorer.press("Redo")
    has(explorer, 5, 5)
    explorer.press("Draw", "Last step")
    explorer.says("Brute force agrees")
    expect(explorer.root.locator("img")).to_have_count(0)


def test_the_text_pane_and_the_drawing_follow_each_other(notebook):
    explorer = notebook("hx.Explorer(nx.path_graph('abc'))").explorer()
    explorer.press("Draw")
    pane = explorer.root.get_by_label("Edge list")
    expect(pane).to_have_value("a b\nb c\n")
    explorer.drag("a", "c")
    expect(pane).to_have_value("a b\na c\nb c\n")
    pane.press("Control+End")
    pane.press_sequentially('c "<img src=x>"\n東京 c')
    has(explorer, 5, 5)
    assert explorer.edges() == edges("ab", "ac", "bc", ("c", "<img src=x>"), ("c", "東京"))
    pane.press_sequentially("\nx y z")
    expect(explorer.root.locator(".hx-pane [role=alert]")).to_contain_text("ine 6")
    has(explorer, 5, 5)
    explorer.press("Undo")
    expect(pane).to_have_value("a b\na c\nb c\n")


def test_uploading_pasting_and_costs(notebook):
    book = notebook("e = hx.Explorer()\ne")
    explorer = book.explorer()
    explorer.press("Open")
    table = 'Source;Target\r\n<img src=x>;"a""b"\r\n"a""b";#1.x\r\n東京;#1.x\r\n東京;東京\r\np;q\r\n'
    explorer.upload("<b>roads.csv", table.encode("utf-16"))
    for words in ("<b>roads.csv: 6 vertices, 4 edges", "header", "1 loop dropped"):
        expect(explorer.about).to_contain_text(words)
    explorer.press("Keep the largest component (4 vertices)")
    has(explorer, 4, 3)
    assert explorer.edges() == edges(*nx.utils.pairwise(AWKWARD))

    explorer.upload("broken.graphml", b"<graphml>\n<graph>\n<node id='a'>\n</graph>")
    expect(explorer.alert).to_contain_text("ine 4")
    has(explorer, 4, 3)
    explorer.upload(
        "costs.csv", 'vertex,cost\n<img src=x>,1\n"a""b",1\n"#1.x",1\n東京,50\n'.encode(), "Upload costs…"
    )
    expect(explorer.alert).to_contain_text("Read 4 costs")
    assert book.python("e.trace.result.vertex") == "東京"

    towns = nx.path_graph(3)
    nx.set_node_attributes(towns, {0: 70, 1: 1, 2: 1}, "people")
    explorer.root.get_by_label("Or paste here").fill("\n".join(nx.generate_gml(towns)))
    explorer.press("Read as a graph")
    has(explorer, 3, 2)
    explorer.choose("Costs", "people")
    expect(explorer.root.locator(".hx-legend")).to_contain_text("cost")
    assert book.python("e.graph.costs") == (70, 1, 1)
    explorer.press("Undo", "Undo")
    has(explorer, 4, 3)
    expect(explorer.root.locator("img, b")).to_have_count(0)


def test_a_large_upload_is_shown_by_neighbourhood(notebook):
    explorer = notebook("hx.Explorer()").explorer()
    explorer.press("Open")
    n = 250_000
    explorer.upload("tree.txt", "".join(f"{v} {v // 3}\n" for v in range(1, n)).encode())
    has(explorer, n, n - 1)
    explorer.ready().press("Last step")
    explorer.says("The result")
    explorer.says("of 250,000 vertices")
    assert [name for name, vertex in explorer.vertices().items() if vertex["corners"] == 10] in (["0"], ["1"])


def test_downloads_hold_the_graph_and_the_exploration_reopens(notebook):
    explorer = notebook(f"hx.Explorer(nx.path_graph({AWKWARD!r}), 'median', cost=[1, 2, 3, 4])").explorer()
    explorer.press("Save")
    explorer.seek(6)
    said, shown = explorer.narration.inner_text(), explorer.vertices()

    def graph_as(name):
        return explorer.download("Graph", ("Format", name))[1]

    assert list(nx.read_graphml(io.BytesIO(graph_as("GraphML")))) == AWKWARD
    assert [node["cost"] for node in json.loads(graph_as("JSON"))["nodes"]] == [1, 2, 3, 4]
    assert "東京" in graph_as("Edge list").decode()
    assert nx.is_isomorphic(nx.from_graph6_bytes(graph_as("graph6").strip()), nx.path_graph(4))
    expect(explorer.alert).to_contain_text("labels")
    for name, start in ("PNG", b"\x89PNG"), ("TikZ", b"% Needs"), ("SVG", b"<svg"):
        picture = explorer.download("Picture of this step", ("Format", name))[1]
        assert picture.startswith(start)
    bare = explorer.download("Picture of this step", ("Show", "Picture only"))[1]
    assert b"Move" in picture and b"Move" not in bare and "東京".encode() in bare
    assert explorer.download("Replay (web page)")[1].startswith(b"<!doctype")
    assert explorer.download("Slides (PDF)")[1].startswith(b"%PDF")
    name, saved = explorer.download("Exploration")

    explorer.choose("Gallery", "King's graph")
    explorer.press("Open")
    explorer.upload(name, saved)
    explorer.at_step(6)
    assert explorer.narration.inner_text() == said
    assert {k: v["fill"] for k, v in explorer.vertices().items()} == {k: v["fill"] for k, v in shown.items()}
    explorer.upload(name, saved.replace(b'"version": 1', b'"version": 99'))
    expect(explorer.alert).to_contain_text("newer")


def test_the_menus_settle_an_ambiguous_file_but_never_undo_later_work(notebook):
    explorer = notebook("hx.Explorer()").explorer()
    explorer.press("Open")
    explorer.upload("pairs.csv", b"Alice,Bob\nCarol,Dan\nDan,Eve\n")
    expect(explorer.alert.get_by_role("button", name="That row is a header")).to_be_visible()
    explorer.choose("Header", "no")
    has(explorer, 5, 3)
    explorer.choose("Header", "yes")
    has(explorer, 3, 2)
    explorer.choose("Gallery", "King's graph")
    expect(explorer.about).to_contain_text("chess king")
    explorer.ready().choose("Header", "no")
    explorer.press("Last step")
    explorer.says("Brute force agrees")
    assert len(explorer.vertices()) == 36


def test_clicks_on_the_first_rows_change_the_reading(notebook):
    explorer = notebook("hx.Explorer(nx.path_graph(2))").explorer()
    explorer.press("Open")
    explorer.upload("pairs.csv", b"Alice,Bob\nCarol,Dan\nDan,Eve\n")
    explorer.press("That row is a header")
    has(explorer, 3, 2)
    explorer.upload("trips.csv", b"source,target,via\na,b,<img src=x>\nb,c,y\n")
    marked = explorer.root.locator("td.hx-end")
    expect(marked).to_have_text(["source", "target", "a", "b", "b", "c"])
    explorer.press("Column 1")
    explorer.root.get_by_role("cell", name="y", exact=True).click()
    has(explorer, 4, 2)
    expect(marked).to_have_text(["source", "via", "a", "<img src=x>", "b", "y"])
    expect(explorer.button("Keep the largest component (2 vertices)")).to_be_in_viewport()
    explorer.press("Header row")
    has(explorer, 6, 3)
    expect(explorer.root.locator("img")).to_have_count(0)


def test_running_the_cell_again_offers_the_drawing_back(notebook, page):
    book = notebook("hx.Explorer(nx.path_graph('abc'))")
    explorer = book.explorer()
    explorer.press("Draw")
    expect(explorer.root.get_by_label("Edge list")).to_be_visible()
    x, y = explorer.point("a")
    page.mouse.click(x, y - 110)  # and at once a drag from there, which ends a little short of "a"
    page.mouse.down()
    page.mouse.move(x, y - 32, steps=2)
    page.mouse.up()
    has(explorer, 4, 3)
    for run in (2, 3):
        book.run()
        expect(page.get_by_text(f"[{run}]:").first).to_be_attached()
        has(explorer, 3, 2)
    explorer.press("Bring it back")
    has(explorer, 4, 3)
    assert explorer.edges() == edges("ab", "bc", "ad")
