"""The shared page, opened from a file with no kernel, on scenes that are made here."""

import json

import networkx as nx
import numpy as np
import pytest
from driver import Explorer, new_page
from playwright.sync_api import expect

from helly_explorer.core.graph import as_graph
from helly_explorer.drawing import style
from helly_explorer.drawing.camera import Camera
from helly_explorer.drawing.picture import compose
from helly_explorer.drawing.scene import Action, ByLevels, Detail, Motion, Notice, Row, Scene, Table
from helly_explorer.drawing.text import chip
from helly_explorer.gallery import ENTRIES
from helly_explorer.scenes import roles
from helly_explorer.scenes.glossary import TERMS
from helly_explorer.web import assets
from helly_explorer.web.page import frame
from helly_explorer.web.pictures import drawing_json

#: A board of 5 × 5, numbered row by row.
KING = ENTRIES["king"].build(5)
FROM_CORNER = np.array([max(divmod(v, 5)) for v in range(25)])
OUTLINE = {
    "steps": 10,
    "code": [f"line {i}" for i in range(1, 13)],
    "points": [[0, 1], [3, 0.6], [8, 0]],
    "phases": [3, 8],
}
MOUNT = """
window.sent = [];
const pages = [...document.querySelectorAll("div")].map((root, i) =>
    new Page(root, (name, args) => sent.push([i, name, ...args]), { editable: true }));
const drawings = new Map();
window.show = (text, outline, frame, i) => {
    if (!drawings.has(text)) drawings.set(text, JSON.parse(text));
    pages[i].show(drawings.get(text), outline, frame);
};"""


class Bench(Explorer):
    """The first of two pages in a file. It notes commands, and shows what it is given."""

    def __init__(self, page, folder):
        path = folder / "page.html"
        path.write_text(
            '<!doctype html><meta charset="utf-8"><meta name="viewport" content="width=device-width">'
            f'<style>{assets.styles()}</style><body style="max-width: 930px"><div></div><div></div>'
            f"<script>{assets.script('js/page.js')}{MOUNT}</script>",
            "utf-8",
        )
        page.goto(path.as_uri())
        super().__init__(page)
        self.cameras = {}

    def show(self, scene, graph=KING, number=0, **state):
        camera = self.cameras.setdefault(id(graph), Camera(graph))
        picture = compose(scene, camera.drawing(scene.focus, scene.levels if state.get("byLevels") else None))
        whole = json.dumps(frame(scene, picture) | {"index": 0} | state)
        arguments = [json.dumps(drawing_json(picture.drawing)), OUTLINE, whole, number]
        return self.page.evaluate(
            """([drawing, outline, frame, i]) => {
                show(drawing, outline, JSON.parse(frame), i);
                const {motion, shot} = document.querySelector("div").hxPage.canvas;
                return motion && [0.02, 0.5].map(t => motion.at(shot, t)).map(({looks, spots, movers}) =>
                    ({fills: looks.map(look => look.fill), spots, movers: movers.map(mover => mover.spot)}));
            }""",
            arguments,
        )

    def sent(self):
        """The commands since the last call."""
        return [tuple(command[1:]) for command in self.page.evaluate("sent.splice(0)")]

    def lights(self, *vertices):
        self.until(f"root => String(root.hxPage.canvas.lit) === '{','.join(map(str, vertices))}'")


@pytest.fixture
def bench(page, tmp_path):
    return Bench(page, tmp_path)


def table(rows):
    return Table.of("", ["vertex"], [Row([chip(v % 25)], hover=v) for v in range(rows)])


def overlap(a, b):
    a, b = a.bounding_box(), b.bounding_box()
    sides = [("x", "width"), ("y", "height")]
    return all(a[at] < b[at] + b[size] - 1 and b[at] < a[at] + a[size] - 1 for at, size in sides)


def test_a_chip_has_the_look_of_its_vertex_and_each_lights_the_other(bench, page):
    scene = Scene("Two", f"{chip(7)} and {chip(8)}, 7 in all.")
    scene.mark(7, {"fill": style.ORANGE, "shape": "square"})
    bench.show(scene)
    first, second = bench.narration.locator(".hx-vertex").all()
    expect(first.locator("polygon")).to_have_css("fill", "rgb(230, 159, 0)")
    expect(second.locator("circle")).to_have_count(1)
    scene.mark(7, {"fill": style.BLUE, "shape": "circle"})
    bench.show(scene)
    expect(first.locator("circle")).to_have_css("fill", "rgb(0, 114, 178)")

    first.hover()
    bench.lights(7)
    second.focus()
    bench.lights(8)
    page.mouse.move(*bench.point(7))
    expect(bench.root.locator(".hx-vertex.hx-lit")).to_have_text("7")
    bench.surface.focus()
    for _ in range(9):
        page.keyboard.press(".")
    expect(bench.root.locator(".hx-vertex.hx-lit")).to_have_text("8")
    assert bench.sent() == []


def test_names_stay_text_wherever_they_stand(bench):
    labels = ["<img src=x onerror=alert(1)>", "gate", "</script>\ufdd00\ufdd1", "東京"]
    everyone = " ".join(map(chip, range(4)))
    action = Action(everyone, "select", (0,))
    scene = Scene(everyone, everyone, working=[everyone], notices=[Notice(everyone, "", [action])])
    scene.table = Table.of(everyone, [everyone], [Row([everyone])])
    scene.mark(0, roles.CURRENT, everyone)
    bench.show(scene, as_graph(nx.path_graph(labels)))
    shown = [label.replace("\ufdd0", "\ufffd").replace("\ufdd1", "\ufffd") for label in labels]
    assert bench.root.locator(".hx-vertex").all_text_contents() == shown * 9
    expect(bench.root.locator("img, script, .hx-term")).to_have_count(0)


def test_a_vertex_that_is_not_drawn_still_has_its_look(bench):
    scene = Scene("Far", chip(5999), focus=[0])
    scene.mark(5999, {"fill": style.ORANGE, "shape": "triangle"})
    bench.show(scene, as_graph(nx.path_graph(6000)))
    assert "5999" not in bench.vertices()
    expect(bench.narration.locator(".hx-vertex polygon")).to_have_css("fill", "rgb(230, 159, 0)")
    bench.narration.locator(".hx-vertex").click()
    bench.lights()


def test_a_term_opens_its_definition_beside_it_and_help_lists_the_keys(bench, page):
    bench.show(Scene("Terms", "A gate is no ball, and a gate is no pivot."))
    terms, definition = bench.narration.locator(".hx-term"), bench.root.locator(".hx-definition")
    expect(terms).to_have_text(["gate", "ball", "pivot"])
    terms.first.click()
    expect(definition).to_contain_text(TERMS["gate"].definition)
    assert 0 < definition.bounding_box()["y"] - terms.first.bounding_box()["y"] < 30
    assert not overlap(definition, terms.first)
    terms.nth(1).press("Enter")
    expect(definition).to_contain_text(TERMS["ball"].definition)
    page.keyboard.press("Escape")
    expect(definition).to_be_empty()
    page.keyboard.press("?")
    for words in ("PageDown", "Pinch", "Step into", TERMS["helly"].definition):
        expect(bench.root.get_by_role("dialog")).to_contain_text(words)
    expect(bench.button("Next step")).to_be_hidden()
    page.keyboard.press("Escape")
    expect(bench.surface).to_be_focused()
    assert bench.sent() == []


def test_the_buttons_for_details_show_only_where_they_apply(bench, page):
    def offered():
        return bench.root.locator(".hx-depth button:visible, .hx-levels:visible").all_inner_texts()

    def pressed(keys):
        for key in keys:
            page.keyboard.press(key)
        return [name for name, *_ in bench.sent()]

    bench.show(Scene("Ask", "", detail=Detail("question"), parts=1))
    expect(bench.count).to_have_text("The question")
    expect(bench.button("Previous step")).to_be_disabled()
    bench.surface.focus()
    assert offered() == pressed("iowl") == []
    levels = ByLevels(0, lambda: (FROM_CORNER, np.full(25, -1)))
    bench.show(Scene("A step", "", opens=("into", "why"), levels=levels), index=6)
    assert offered() == ["By levels", "Step into", "Why?"]
    assert pressed("iowl") == ["step_into", "why", "toggle_levels"]
    bench.button("Step into").focus()
    bench.show(Scene("Inside", "", detail=Detail("into", 1), parts=6), index=9)
    expect(bench.count).to_have_text("Step 10 of 10 › 2 of 6")
    expect(bench.button("Next step")).to_be_enabled()
    assert offered() == ["Step out", "Next part"] and pressed(["i", "o", "ArrowRight"]) == [
        "step_out",
        "step",
    ]
    bench.press("Next part")
    assert bench.sent() == [("step", 1)]


def test_a_number_is_typed_and_the_chart_keeps_its_future_to_itself(bench, page):
    curve = bench.root.locator(".hx-curve")
    bench.show(Scene("Before", ""), index=4)
    assert curve.evaluate("path => path.getBBox().width") == 100
    bench.surface.focus()
    entry = Action(f"q− of {chip(3)}", "answer_number")
    bench.show(Scene("Guess", "", notices=[Notice("", entry=entry)]), index=4, predict=True)
    assert curve.evaluate("path => path.getBBox().width") == pytest.approx(100 * 4 / 9, abs=0.1)
    assert bench.root.locator(".hx-marks").get_attribute("d").count("M") == 1
    expect(bench.root.get_by_label("q− of 3")).to_be_focused()
    page.keyboard.type("10\n")
    assert bench.sent() == [("answer_number", "10")]


def test_playing_waits_longer_for_a_longer_text(bench, page):
    page.clock.install()
    bench.show(Scene("Start", ""))
    page.clock.pause_at(page.evaluate("Date.now() / 1000 + 60"))
    bench.press("Play")
    assert bench.sent() == [("play",)]
    bench.show(Scene("Short", "Few words."), index=1)
    page.clock.run_for(2000)
    assert bench.sent() == [("play",)]
    bench.show(Scene("Long", "Many words. " * 20), index=2)
    page.clock.run_for(8000)
    assert bench.sent() == []
    page.clock.run_for(4000)
    assert bench.sent() == [("play",)]


def test_regions_and_the_spotlight_are_painted(bench):
    scene = Scene("Sets", "", spotlight=np.arange(10))
    scene.outline([0, 1, 5, 6], style.ORANGE)
    bench.show(scene)
    assert bench.regions() == [{"0", "1", "5", "6"}]
    bench.painted(6, style.ORANGE, "regions", style.REGION_OPACITY)
    bench.painted(2, "#000000", "regions", 0)
    bench.painted(2, style.LIGHT["plain"])
    bench.painted(20, style.LIGHT["plain"], opacity=style.FAINT_OPACITY)


def test_the_view_closes_in_on_a_spotlight_and_goes_back(bench):
    large = ENTRIES["king"].build(40)
    bench.show(Scene("All", ""), large)
    zoom = bench.zoom()
    bench.show(Scene("Few", "", spotlight=np.array([0, 1, 40, 41])), large, index=1)
    assert bench.zoom() > 4 * zoom
    bench.show(Scene("All", ""), large, index=2)
    assert bench.zoom() == zoom


def test_motion_explains_ends_at_a_touch_and_can_be_declined(bench, page):
    def moving(kind, values):
        scene = Scene(kind, "", motion=Motion(kind, np.array(values)))
        scene.mark(np.arange(25), {"fill": style.SKY})
        return scene

    def place(spot):
        return complex(spot["x"], spot["y"])

    bench.show(Scene("Still", ""))
    early, halfway = bench.show(moving("spread", FROM_CORNER), index=1)
    for shot, level in [(early, 0), (halfway, 2)]:
        assert [fill == style.SKY for fill in shot["fills"]] == (level >= FROM_CORNER).tolist()
    for index, scene in enumerate([moving("travel", [3, 4]), moving("flow", [-1] * 3 + [4] + [-1] * 21)], 2):
        _, halfway = bench.show(scene, index=index)
        ends = place(halfway["spots"][3]), place(halfway["spots"][4])
        assert list(map(place, halfway["movers"])) == [pytest.approx(sum(ends) / 2)]
    bench.painted(4, style.SKY)

    before = place(bench.vertices()["24"])
    columns = Scene("Columns", "", levels=ByLevels(0, lambda: (FROM_CORNER, np.full(25, -1))))
    _, halfway = bench.show(columns, index=3, byLevels=True)
    assert place(halfway["spots"][24]) == pytest.approx((before + place(bench.vertices()["24"])) / 2)
    bench.click(24)
    assert bench.root.evaluate("root => root.hxPage.canvas.motion") is None
    bench.drag(24, (30, 30))
    assert bench.sent() == [("click", 24, False)]  # and no "move"

    page.emulate_media(reduced_motion="reduce")
    assert bench.show(moving("spread", FROM_CORNER), index=4) is None


def test_a_finger_does_what_the_mouse_does_and_two_zoom(browser, tmp_path):
    page = new_page(browser, has_touch=True)
    bench = Bench(page, tmp_path)
    bench.show(Scene("Touch", chip(12), table=table(3)))
    bench.narration.locator(".hx-vertex").tap()
    bench.lights(12)
    bench.root.locator("tbody tr").nth(2).tap()
    assert bench.sent() == [("hover", 2)]
    page.touchscreen.tap(*bench.point(1))
    expect(bench.root.locator(".hx-vertex.hx-lit")).to_have_text("1")
    assert bench.sent() == [("hover", None), ("click", 1, False)]

    (x, y), zoom, touch = bench.point(12), bench.zoom(), page.context.new_cdp_session(page)
    for kind, apart in [("touchStart", 40), ("touchMove", 60), ("touchMove", 80), ("touchEnd", 0)]:
        fingers = [{"x": x + side * apart, "y": y, "id": side + 1} for side in (-1, 1) if apart]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
    assert bench.zoom() == pytest.approx(2 * zoom)
    assert bench.point(12) == pytest.approx((x, y), abs=1)
    assert bench.sent() == page.errors == []
    page.context.close()


def test_nothing_is_crushed_or_covered(bench):
    lines, rows = bench.root.locator(".hx-code li:visible"), bench.root.locator(".hx-table")
    bench.show(Scene("Room", "For all.", table=table(2), line=7))
    expect(lines).to_have_count(12)
    places = bench.vertices()
    message = {"text": "The hull adds a vertex.", "tone": "", "actions": []}
    bench.show(Scene("Room", "For some.", table=table(11), line=7), message=message)
    assert 1 <= lines.count() < 12 and rows.evaluate("box => box.scrollHeight === box.clientHeight")
    expect(bench.root.locator("[aria-current=step]")).to_be_in_viewport(ratio=1)
    assert not overlap(bench.alert, bench.surface) and not overlap(bench.alert, bench.narration)
    assert bench.vertices() == places
    bench.press("All the pseudocode")
    expect(lines).to_have_count(12)


def test_a_row_stays_under_the_pointer_when_its_working_is_shorter(bench):
    row = bench.root.locator("tbody tr").first
    bench.show(Scene("Rows", "Point at one.", working=["one", "two", "three"], table=table(3)))
    row.hover()
    place = row.bounding_box()
    bench.show(Scene("Rows", "Point at one.", working=["one"], table=table(3)))
    assert bench.sent() == [("hover", 0)] and row.bounding_box() == place


def test_two_pages_keep_their_keys_and_lights_apart(bench, page):
    for number in (0, 1):
        bench.show(Scene("Twice", chip(3)), number=number)
    second = Explorer(page, 1)
    second.narration.locator(".hx-vertex").focus()
    page.keyboard.press("ArrowRight")
    second.until("root => String(root.hxPage.canvas.lit) === '3'")
    bench.lights()
    assert page.evaluate("sent") == [[1, "step", 1]]


@pytest.mark.parametrize(
    "darken",
    [
        "document.body.className = 'vscode-dark'",
        "document.documentElement.setAttribute('theme', 'dark')",
        "document.body.style.background = '#1e1e1e'",
        None,
    ],
)
def test_the_theme_follows_a_host_that_is_not_jupyter(bench, page, darken):
    bench.show(Scene("Theme", ""))
    bench.painted(0, style.LIGHT["plain"])
    if darken:
        page.evaluate(darken)
    else:
        page.emulate_media(color_scheme="dark")
    expect(bench.root).to_have_css("background-color", "rgb(21, 24, 29)")
    bench.painted(0, style.DARK["plain"])
