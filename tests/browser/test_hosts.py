"""The explorer in its surroundings: Jupyter's keys and themes, a missing ipycytoscape, and its room."""

import re

import pytest
from driver import SCREEN, Notebook
from playwright.sync_api import expect

from helly_explorer.scenes import roles

PATH = "import helly_explorer as hx, networkx as nx\nhx.Explorer(nx.path_graph('abcdefg'), start='a')"


@pytest.mark.parametrize("classic", [False, True], ids=["JupyterLab", "Notebook 7"])
def test_jupyter_takes_none_of_our_keys_but_the_one_that_saves(page, lab, classic):
    book = Notebook(page, *lab, PATH, "# another cell", classic=classic)
    book.run()
    explorer = book.explorer()
    explorer.seek(1)
    for i, focused in enumerate([explorer.surface, explorer.button("Next step"), explorer.button("Draw")]):
        focused.focus()
        for key in ("ArrowRight", "ArrowDown", "PageDown", "ArrowUp", "ArrowLeft"):
            page.keyboard.press(key)
        explorer.at_step(2 + i)
        for key in [*"xabddm00", "Control+a"]:
            page.keyboard.press(key)
        expect(focused).to_be_focused()
    expect(page.locator(".jp-CodeCell")).to_have_count(2)
    expect(page.locator(".jp-Cell.jp-mod-multiSelected, .jp-Dialog")).to_have_count(0)
    assert page.evaluate("String(getSelection())") == ""
    with page.expect_response(lambda reply: reply.request.method == "PUT" and "contents" in reply.url):
        page.keyboard.press("Control+s")
    book.close()
    page.errors[:] = [
        error for error in page.errors if "reading 'schema'" not in error
    ]  # Notebook's settings


def test_without_ipycytoscape_the_page_paints_and_the_explorer_works(notebook, page):
    page.route(re.compile("/extensions/jupyter-cytoscape/"), lambda route: route.abort())
    explorer = notebook(PATH).explorer()
    expect(page.locator(".custom-widget")).to_have_count(0)
    expect(page.locator(".jupyter-widgets-error-widget:visible")).to_have_count(0)
    explorer.click("c")
    explorer.says("starts at c")
    explorer.painted("c", roles.CURRENT["fill"])
    explorer.press("Last step")
    explorer.painted("d", roles.ANSWER["fill"])
    page.errors[:] = [error for error in page.errors if "cytoscape" not in error.lower()]  # Jupyter's own


def test_the_toolbar_is_one_line_and_the_explorer_resizes_and_fills_the_screen(notebook, page):
    explorer = notebook(PATH).explorer()
    tops = {round(button.bounding_box()["y"]) for button in explorer.root.locator(".hx-toolbar button").all()}
    assert len(tops) == 1
    before, zoom = explorer.surface.bounding_box(), explorer.zoom()

    explorer.root.get_by_role("separator", name="Height of the explorer").press("ArrowDown")
    grip = explorer.root.get_by_role("separator", name="Width of the picture")
    grip.hover()
    page.mouse.down()
    box = grip.bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2 - 100, box["y"] + box["height"] / 2, steps=3)
    page.mouse.up()
    after = explorer.surface.bounding_box()
    assert after["height"] == pytest.approx(before["height"] + 40, abs=1)
    assert after["width"] == pytest.approx(before["width"] - 100, abs=2)
    explorer.until(f"root => root.hxPage.canvas.viewport.zoom < {zoom}")
    grip.dblclick()

    for refused in (False, True):
        if refused:
            page.evaluate("() => { Element.prototype.requestFullscreen = () => Promise.reject(); }")
        explorer.press("Full screen")
        expect(explorer.button("Leave full screen")).to_be_visible()
        assert explorer.root.bounding_box() == {"x": 0, "y": 0, **SCREEN}
        explorer.until(f"root => root.hxPage.canvas.viewport.zoom > {1.2 * zoom}")
        explorer.click("bc"[refused])
        explorer.says(f"starts at {'bc'[refused]}")
        page.keyboard.press("f")
        expect(explorer.button("Full screen")).to_be_visible()
        assert explorer.surface.bounding_box()["width"] == before["width"]
