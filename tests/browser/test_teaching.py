"""Witnesses, hulls, predictions, breakpoints and the app."""

import networkx as nx
from driver import Explorer, serve
from playwright.sync_api import expect

from helly_explorer.drawing import style
from helly_explorer.scenes import roles

IN_QUESTION = style.LIGHT.get(roles.IN_QUESTION["fill"], roles.IN_QUESTION["fill"])


def named(explorer, test):
    return {name for name, vertex in explorer.vertices().items() if test(vertex)}


def test_from_the_badge_to_the_witness_to_the_hull_and_back(notebook):
    explorer = notebook("hx.Explorer(nx.cycle_graph('abcd'), 'radius', sample_size=0)").explorer()
    expect(explorer.badge).to_have_text("Not Helly: Helly number 4")
    explorer.press("Last step")
    explorer.says("Wrong: k is too small")
    explorer.press("Use k = 4")
    explorer.says("Brute force agrees: the radius is 2")
    explorer.badge.click()
    explorer.says("no vertex is in all 4")
    assert sorted(map(sorted, explorer.regions())) == [["a"], ["b"], ["c"], ["d"]]  # what each ball misses
    explorer.press("Make it Helly")
    expect(explorer.badge).to_have_text("Helly")
    assert named(explorer, lambda v: v["dashed"]) == {"h1"} and len(explorer.edges()) == 8
    explorer.press("Explore", "Eccentricity landscape")
    explorer.says("rounded up, is 1. That is the radius")
    assert named(explorer, lambda v: v["corners"] == 10) == {"h1"}
    explorer.press("Undo")
    explorer.says("which no Helly graph allows")

    explorer.press("Ball tool")
    explorer.says("Click a vertex")
    for v in "abc":
        explorer.click(v)
    explorer.says("all of them hold b")
    assert named(explorer, lambda v: v["fill"] == IN_QUESTION) == {"b"}
    explorer.click("d")
    explorer.says("You found a witness")
    explorer.press("Grow the ball around d")
    explorer.says("all of them hold b")


def test_predicting_and_going_another_way(notebook):
    book = notebook("e = hx.Explorer.example('king', size=7, start=3, algorithm='median')\ne")
    explorer = book.explorer()
    G = nx.Graph(map(tuple, explorer.edges()))
    total = {v: sum(nx.shortest_path_length(G, v).values()) for v in G}
    explorer.press("Predict", "Go to the next question")
    explorer.says("Predict: a gate")
    explorer.click(3)
    explorer.says("3 is on level 0")
    expect(explorer.root.locator(".hx-legend")).to_contain_text("level 2")  # the reason is drawn
    explorer.press("Show me", "Next step")
    explorer.says("Predict: a q-value")
    u = explorer.root.locator(".hx-entry .hx-vertex").inner_text()
    nearer = sum(nx.shortest_path_length(G, u, w) < nx.shortest_path_length(G, "3", w) for w in G)
    explorer.enter(f"q− of {u}", nearer + 100)
    explorer.says("Check q−.")
    explorer.enter(f"q− of {u}", nearer)
    explorer.says("Right")
    explorer.press("Next step")
    explorer.says("Predict: the next move")
    explorer.click(2)
    explorer.says(f"is {total['2']}, which is not below {total['3']}")
    explorer.click(9)  # better, though 10 is best
    explorer.says(f"to {total['9']} at vertex 9")
    explorer.press("Next step")
    explorer.says("moves from 3 to 9")
    explorer.press("Go to 11 instead")
    explorer.says("moves from 3 to 11")
    assert book.python("e.trace.result.vertices") == (int(nx.barycenter(G)[0]),)

    explorer.press("Radius")
    explorer.says("what is the radius?")
    explorer.press("Go to the next question")
    explorer.says("Predict: the survivors")
    centre, r, asked = book.python("(q.v, q.r, q.asked)", "q = e._screen.stepper.question")
    explorer.press("Check")
    explorer.says("is missing")
    for w in asked:
        if nx.shortest_path_length(G, str(centre), str(w)) <= r:
            explorer.click(w)
    explorer.press("Check")
    explorer.says("Right")


def test_debugging_by_keyboard_alone(notebook, page):
    book = notebook("e = hx.Explorer(nx.path_graph('abcdefghi'), start='a')\ne")
    explorer = book.explorer()
    explorer.button("Next step").press("Enter")
    explorer.button("Debug").press("Enter")
    explorer.button("Breakpoint on line 9").press("Enter")
    expect(explorer.button("Breakpoint on line 9")).to_have_attribute("aria-pressed", "true")
    for name, move in [("Next", "a to b"), ("Next", "b to c"), ("Previous", "a to b")]:
        expect(explorer.button(f"{name} breakpoint")).to_be_enabled()
        explorer.button(f"{name} breakpoint").press("Enter")
        explorer.says(f"moves from {move}")
    explorer.button("Lift all").press("Space")
    explorer.enter("Find a vertex", "D")
    inspector = explorer.root.locator(".hx-inspector")
    expect(inspector).to_contain_text("Vertex d")
    expect(inspector.get_by_role("row", name="distance from b")).to_contain_text("2")
    explorer.button("Break on it").press("Enter")
    expect(explorer.button("Next breakpoint")).to_be_enabled()
    explorer.button("Next breakpoint").press("Enter")
    explorer.says("moves from c to d")
    for key in (",", "Enter"):
        page.keyboard.press(key)
    expect(inspector).to_contain_text("Vertex i")
    assert named(explorer, lambda v: v["ring"] == roles.SELECTED["ring"]) == {"i"}


def test_the_app_fills_the_window_and_shows_no_code(page, tmp_path):
    (tmp_path / "path.txt").write_text("a b\nb c\nc d\nd e\n")
    with serve(tmp_path, "--app", "path.txt") as url:
        page.goto(url)
        explorer = Explorer(page).ready()
        assert explorer.root.bounding_box() == {"x": 0, "y": 0, **page.viewport_size}
        assert "import" not in page.locator("body").inner_text()
        explorer.press("Last step")
        explorer.says("returns c as a central vertex")
        assert named(explorer, lambda v: v["corners"] == 10) == {"c"}
        explorer.press("Draw")
        expect(explorer.root.get_by_label("Edge list")).to_be_visible()
        explorer.drag("a", "e")
        expect(explorer.badge).to_have_text("Not Helly: Helly number 3")
        explorer.press("Save")
        assert explorer.download("Picture of this step")[1].startswith(b"<svg")
        page.goto("about:blank")
