"""The app before an audience, on a tablet and on a phone, and under an accessibility checker."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from driver import Explorer, new_page, serve
from playwright.sync_api import expect

HALL = {"width": 1920, "height": 1080}
PAPER = {"light": "rgb(255, 255, 255)", "dark": "rgb(21, 24, 29)"}

NOTE_CANVAS_FONTS = """
window.canvasFonts = new Set();
const fillText = CanvasRenderingContext2D.prototype.fillText;
CanvasRenderingContext2D.prototype.fillText = function (...args) {
    canvasFonts.add(parseFloat(this.font.match(/[\\d.]+px/)));
    fillText.apply(this, args);
};"""
SMALLEST_TYPE = """root => Math.min(...canvasFonts, ...[...root.querySelectorAll('*')]
    .filter(element => element.checkVisibility() && (element.matches('input:not([type=range]), select') ||
        [...element.childNodes].some(node => node.nodeType === Node.TEXT_NODE && node.data.trim())))
    .map(element => parseFloat(getComputedStyle(element).fontSize)))"""


@pytest.fixture(scope="module")
def app(tmp_path_factory):
    with serve(tmp_path_factory.mktemp("app"), "--app") as url:
        yield url


def opened(page, url):
    page.goto(url)
    return Explorer(page).ready()


def share_of_canvas(explorer):
    """How much of the canvas's width or height the vertices span, whichever is more."""
    box, spots = explorer.surface.bounding_box(), explorer.vertices().values()
    spans = {axis: max(v[axis] for v in spots) - min(v[axis] for v in spots) for axis in "xy"}
    return max(spans["x"] / box["width"], spans["y"] / box["height"])


def test_the_back_row_can_read_it_and_a_clicker_steps_it(page, app):
    page.set_viewport_size(HALL)
    page.add_init_script(NOTE_CANVAS_FONTS)
    explorer = opened(page, app)
    assert share_of_canvas(explorer) > 0.75
    expect(explorer.root.locator(".hx-code")).to_be_visible()  # the first screen's panel is not empty
    page.evaluate("canvasFonts.clear()")
    for index in range(9):
        page.keyboard.press("PageDown")
        explorer.at_step(index)
        assert explorer.root.evaluate(SMALLEST_TYPE) >= 20
    page.keyboard.press("PageUp")
    explorer.at_step(7)
    for button, shown in [("Draw", ".hx-pane:visible"), ("Help", ".hx-help")]:
        explorer.press(button)
        expect(explorer.root.locator(shown)).to_be_visible()
        assert explorer.root.evaluate(SMALLEST_TYPE) >= 20
    explorer.press("Close the help", "Draw")
    assert page.evaluate("canvasFonts.size") > 1

    page.keyboard.press("h")
    expect(explorer.root.locator(":is(table, select, input, .hx-code, .hx-legend):visible")).to_have_count(0)
    expect(explorer.button("Draw")).to_be_hidden()
    assert explorer.surface.bounding_box()["width"] == HALL["width"]
    said = explorer.narration.inner_text()
    page.keyboard.press("PageDown")
    expect(explorer.narration).not_to_have_text(said, use_inner_text=True)
    expect(explorer.narration).to_be_in_viewport(ratio=1)
    page.keyboard.press("h")
    expect(explorer.button("Next step")).to_be_visible()
    explorer.at_step(8)


def test_both_themes_pass_the_accessibility_checker(page, app):
    def check():
        violations = Axe().run(page).response["violations"]
        assert [(found["id"], [node["html"] for node in found["nodes"]]) for found in violations] == []

    page.emulate_media(color_scheme="dark")
    explorer = opened(page, app)
    expect(explorer.root).to_have_css("background-color", PAPER["dark"])
    page.emulate_media(color_scheme="light")
    for theme in ("light", "dark"):
        expect(explorer.root).to_have_css("background-color", PAPER[theme])
        check()
        explorer.seek_title("Gates")
        explorer.press("Step into")
        explorer.narration.locator(".hx-term").first.click()
        check()
        explorer.press("Debug", "Last step")
        explorer.says("Brute force agrees")
        check()
        explorer.press("Debug", "Help")
        check()
        explorer.press("Close the help", "Dark or light")
    expect(explorer.root).to_have_css("background-color", PAPER["light"])


def test_a_tablet_and_a_phone_use_their_space(browser, app):
    page = new_page(browser, is_mobile=True, has_touch=True)
    explorer = opened(page, app)
    for width, height in [(768, 1024), (390, 844)]:
        page.set_viewport_size({"width": width, "height": height})
        explorer.until(f"root => root.hxPage.canvas.viewport.width === {width}")
        canvas, side = explorer.surface.bounding_box(), explorer.root.locator(".hx-side").bounding_box()
        assert side["width"] == width and canvas["height"] + side["height"] > 0.6 * height
        assert share_of_canvas(explorer) > 0.75
        for button in ("Next step", "Help", "Draw", "Eccentricities"):
            expect(explorer.button(button)).to_be_in_viewport(ratio=1)
        expect(explorer.narration).to_be_in_viewport(ratio=1)
        assert explorer.root.evaluate("root => root.scrollWidth") == width
    explorer.button("Next step").tap()
    explorer.at_step(0)
    page.context.close()
    assert page.errors == []
