"""Work survives a restart, a crash, a reload and a new launch, and a notebook keeps a true picture."""

import json
import re
import time
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlsplit

import nbformat
import pytest
from driver import Explorer, Notebook, serve
from jupyter_client import AsyncKernelManager
from nbclient import NotebookClient
from playwright.sync_api import expect

from helly_explorer.cli.launch import OwnKernel

CELL = "import helly_explorer as hx, networkx as nx\ne = hx.Explorer(nx.path_graph('abcd'))\ne"
STATE = "(e.graph.labels, e.graph.edge_array().tolist(), e.graph.costs, e.graph.positions.tolist(), e.index)"


@pytest.fixture(scope="module")
def keeping_lab(tmp_path_factory):
    folder = tmp_path_factory.mktemp("keeping")
    with serve(folder, HELLY_EXPLORER_KEEP=str(folder / "kept")) as url:
        yield url, folder


@pytest.fixture
def book(page, keeping_lab):
    for path in keeping_lab[1].glob("kept/*"):
        path.unlink()
    book = Notebook(page, *keeping_lab, CELL, "e")
    book.run()
    yield book
    book.close()


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def wait_until_kept(folder, text):
    def kept():
        try:
            return any(text in path.read_text() for path in folder.glob("kept/*.kept"))
        except FileNotFoundError:  # replaced at that moment
            return False

    wait_until(kept)


def draw(explorer):
    explorer.press("Draw")
    expect(explorer.root.get_by_label("Edge list")).to_be_visible()
    explorer.drag("a", "c")
    expect(explorer.about).to_contain_text("4 edges")
    explorer.click("d")
    expect(explorer.root.get_by_label("Name")).to_have_value("d")
    explorer.enter("Cost", 7)
    expect(explorer.root.locator(".hx-legend")).to_contain_text("cost")
    explorer.press("Draw")
    explorer.ready().seek(3)


def is_a_still_picture(root):
    expect(root.get_by_text("This is a still picture")).to_be_visible()
    expect(root.locator("button:visible, select:visible, input:visible, textarea:visible")).to_have_count(0)
    icons = """root => [root, ...root.querySelectorAll('.jupyter-widgets-disconnected')].filter(
        one => one.checkVisibility() && getComputedStyle(one, '::before').content !== 'none').length"""
    assert root.evaluate(icons) == 0


def saved_stills(book):
    with book.page.expect_response(lambda reply: reply.request.method == "PUT" and "contents" in reply.url):
        book.page.keyboard.press("Control+s")
    outputs = [output for cell in json.loads(book.path.read_bytes())["cells"] for output in cell["outputs"]]
    return ["".join(output["data"]["text/plain"]) for output in outputs if "image/png" in output["data"]]


@pytest.mark.parametrize("end", ["restart", "crash"])
def test_a_drawing_outlives_its_kernel(book, page, keeping_lab, end):
    explorer = book.explorer()
    draw(explorer)
    before, pid = book.python(STATE), book.python("__import__('os').getpid()")
    wait_until_kept(keeping_lab[1], '"index": 3')
    if end == "restart":
        page.get_by_role("menuitem", name="Kernel").click()
        page.locator('.lm-Menu [data-command="kernelmenu:restart"]').click()
        page.locator(".jp-Dialog .jp-mod-accept").click()
    else:
        book.python(before="import os, threading; threading.Timer(0.2, os._exit, [1]).start()")
        page.locator(".jp-Dialog .jp-mod-accept").click()
    is_a_still_picture(explorer.root)
    expect(page.locator("#jp-main-statusbar")).to_contain_text("| Idle")
    book.run()
    expect(explorer.button("Bring it back")).to_be_visible()
    assert book.python("e.graph.m") == 3 and book.python("__import__('os').getpid()") != pid
    explorer.press("Bring it back")
    explorer.at_step(3)
    assert book.python(STATE) == before


def test_recent_graphs_are_renamed_and_forgotten_from_the_gallery(book, keeping_lab):
    explorer = book.explorer()
    draw(explorer)
    gallery = explorer.root.get_by_role("combobox", name="Gallery")
    expect(gallery).to_contain_text(re.compile(r"Recent:\sDrawing\s\(4\svertices"))
    explorer.choose("Gallery", "Rename or forget recent graphs…")
    explorer.enter("Rename", "<b>$mine$")
    mine = gallery.locator("option", has_text="<b>$mine$")
    expect(mine).to_have_count(1)
    explorer.choose("Gallery", "King's graph")
    expect(explorer.about).to_contain_text("chess king")
    gallery.select_option(label=mine.text_content())
    expect(explorer.about).to_contain_text("4 edges")
    explorer.press("Forget")
    expect(gallery).not_to_contain_text("Recent")
    assert not list(keeping_lab[1].glob("kept/*"))


def test_a_replaced_drawing_stays_and_a_failed_write_is_shown_until_it_succeeds(book, keeping_lab):
    explorer = book.explorer()
    draw(explorer)
    explorer.press("Draw")
    explorer.root.get_by_label("Edge list").fill("x y")
    gallery = explorer.root.get_by_role("combobox", name="Gallery")
    expect(gallery).to_contain_text(re.compile(r"Drawing\s\(2\svertices.*Drawing\s\(4\svertices", re.S))
    book.python(before="import os; fsync = os.fsync; os.fsync = lambda _: open('/no/such/disk')")
    explorer.root.get_by_label("Edge list").fill("x y\ny z")
    expect(explorer.alert).to_contain_text("not being kept")
    explorer.press("Draw")
    explorer.ready().seek(2)
    expect(explorer.alert).to_contain_text("not being kept")
    expect(explorer.button("Dismiss")).to_have_count(0)
    book.python(before="os.fsync = fsync")
    expect(explorer.alert).to_be_empty()
    wait_until_kept(keeping_lab[1], '"id": "z"')


def test_a_kernel_that_is_shut_down_tries_a_failed_write_once_more(book, keeping_lab):
    explorer = book.explorer()
    never = "from helly_explorer.widget.keeping import writer; writer._RETRY_SECONDS = [10**6]"
    book.python(before=f"{never}; import os; fsync = os.fsync; os.fsync = lambda _: open('/no/such/disk')")
    explorer.root.evaluate("root => root.hxPage.act('add_edge', 0, 2)")
    expect(explorer.alert).to_contain_text("not being kept")
    book.python(before="os.fsync = fsync")
    book.close()
    wait_until_kept(keeping_lab[1], '"vertices": 4')


def test_the_copied_cell_remakes_the_exploration(book, page):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    explorer = book.explorer()
    draw(explorer)
    explorer.press("Save")
    explorer.choose("What to save", "Python cell")
    explorer.press("Copy as Python")
    expect(explorer.root.get_by_text("Copied")).to_be_visible()
    cell = page.evaluate("navigator.clipboard.readText()")
    expect(explorer.root.get_by_role("textbox", name="Python")).to_have_value(cell)
    before = book.python(STATE)
    assert book.python(STATE, before=f"{cell}\ne = explorer") == before


def test_typing_does_not_undo_a_newer_edit(book, page):
    explorer = book.explorer()
    explorer.press("Draw")
    pane = explorer.root.get_by_label("Edge list")
    expect(pane).to_have_value("a b\nb c\nc d\n")
    type_after_an_edit = """root => {
        root.hxPage.act('add_edge', 0, 3);
        const area = root.querySelector('[aria-label="Edge list"]');
        area.value += 'd e';
        area.dispatchEvent(new Event('input'));
    }"""
    explorer.root.evaluate(type_after_an_edit)
    expect(pane).to_have_value("a b\na d\nb c\nc d\nd e\n")


def test_every_saved_picture_is_what_was_on_screen_even_after_a_reload(book, page):
    book.explorer()
    book.run(1)
    book.explorer(1).press("Last step")
    book.explorer(1).says("The result")
    assert [text.startswith("The result") for text in saved_stills(book)] == [True, True]
    page.reload()
    explorer = book.explorer()
    explorer.seek(0)
    assert ["A random sample" in text for text in saved_stills(book)] == [True, True]
    expect(page.locator(".hx-still:visible")).to_have_count(0)


def test_in_a_pause_the_picture_follows_as_a_cheap_svg_and_saving_adds_the_png(book, page):
    book.explorer().press("Last step")
    picture = page.locator(".hx-still img").first
    expect(picture).to_have_attribute("alt", re.compile("^The result"))
    assert picture.get_attribute("src").startswith("data:image/svg+xml")
    page.wait_for_function("image => image.naturalWidth > 0", arg=picture.element_handle())
    assert [text.startswith("The result") for text in saved_stills(book)] == [True]


def test_a_reopened_notebook_shows_the_picture_and_no_error(book, page):
    book.explorer()
    saved_stills(book)
    book.close()
    page.reload()
    output = page.locator(".jp-OutputArea").first
    expect(output).to_contain_text("model not found")
    expect(output.get_by_text("model not found")).to_be_hidden()
    expect(output.locator("img")).to_be_visible()
    is_a_still_picture(output)


def test_saved_widget_state_shows_the_step_and_no_controls(page, keeping_lab):
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, [CELL, "e.index = -1"])))
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    manager = AsyncKernelManager(kernel_name="python3", kernel_spec_manager=OwnKernel())
    NotebookClient(notebook, manager).execute(cleanup_kc=True)
    for cell in notebook.cells:
        cell.metadata.trusted = True
    url, folder = keeping_lab
    content = {"type": "notebook", "content": notebook}  # the server signs what is saved through it
    assert page.request.put(re.sub(r"/lab/.*\?", "/api/contents/state.ipynb?", url), data=content).ok
    book, explorer = Notebook(page, url, folder, name="state.ipynb"), Explorer(page)
    is_a_still_picture(explorer.root)
    explorer.says("The result")
    expect(page.get_by_text("This is a still picture").locator("visible=true")).to_have_count(1)
    book.close()


def test_without_anywidget_the_picture_says_what_to_install(page, keeping_lab):
    page.route(re.compile("/extensions/anywidget/"), lambda route: route.abort())
    book = Notebook(page, *keeping_lab, CELL)
    book.run()
    output = page.locator(".jp-OutputArea").first
    expect(output.locator(".jupyter-widgets-error-widget")).to_be_attached()
    expect(output.get_by_text("pip install anywidget")).to_be_visible()
    is_a_still_picture(output)
    book.close()
    page.errors.clear()  # the widget manager's complaints


def kernel_of(page):
    return json.loads(page.locator("#jupyter-config-data").text_content())["kernelId"]


def test_the_app_keeps_its_kernel_on_stay_frees_it_on_leaving_and_offers_the_drawing(page, tmp_path):
    keep = {"HELLY_EXPLORER_KEEP": str(tmp_path / "kept")}
    (tmp_path / "path.txt").write_text("a b\nb c\nc d\n")
    with serve(tmp_path, "--app", "path.txt", **keep) as url:

        def alive(kernel):
            """Asked outside the browser, which must manage with the cookies that the page gave it."""
            address = urlsplit(url)
            with closing(HTTPConnection(address.netloc)) as connection:
                connection.request("GET", f"/api/kernels/{kernel}?{address.query}")
                return connection.getresponse().status == 200

        page.goto(url)
        explorer, first = Explorer(page).ready(), kernel_of(page)
        draw(explorer)
        with page.expect_event("dialog") as asked:
            page.evaluate("setTimeout(() => location.reload())")
        asked.value.dismiss()
        explorer.press("Next step")
        expect(explorer.count).not_to_contain_text("Step 4 of")
        explorer.seek(2)
        assert alive(first)
        page.on("dialog", lambda dialog: dialog.accept())
        page.reload()
        wait_until(lambda: not alive(first))
        explorer.ready().press("Bring it back")
        explorer.at_step(2)
        second = kernel_of(page)
        page.goto("about:blank")
        wait_until(lambda: not alive(second))
    with serve(tmp_path, "--app", "path.txt", **keep) as url:
        page.goto(url)
        explorer.ready().press("Bring it back")
        expect(explorer.about).to_contain_text("path.txt, edited: 4 vertices, 4 edges")
