"""Real JupyterLab in real Chromium, driven as a user would. The benchmarks use it too."""

import ast
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import uuid
from contextlib import closing, contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import nbformat
import websocket
from playwright.sync_api import expect

NO_BROWSER = "No Chromium or Chrome found: install one, or run `python -m playwright install chromium`."
SCREEN = {"width": 1366, "height": 768}
_FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
_NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"]
_PLACES = [
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
]

expect.set_options(timeout=60_000)  # the first run compiles


def launch(playwright):
    """A browser, or None if there is none."""
    found = [*map(shutil.which, _NAMES), *_PLACES, playwright.chromium.executable_path]
    path = next((path for path in found if path and os.path.exists(path)), None)
    return path and playwright.chromium.launch(executable_path=path, args=_FLAGS)


@contextmanager
def serve(folder, *words, program=("-m", "helly_explorer"), **environment):
    """The address that `helly-explorer` prints. Jupyter's settings are kept inside `folder`."""
    own = {f"JUPYTER_{name}_DIR": str(Path(folder, "jupyter", name)) for name in ("CONFIG", "RUNTIME")}
    command = [sys.executable, *program, "--no-browser", *words]
    env = os.environ | own | {"HELLY_EXPLORER_KEEP": "off"} | environment
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, cwd=folder, env=env) as process:
        try:
            yield process.stdout.readline().split()[1]
        finally:
            process.send_signal(signal.SIGTERM)
            try:
                process.wait(30)
            finally:
                process.kill()


def new_page(browser, **options):
    """A page whose uncaught errors gather in `page.errors`."""
    page = browser.new_context(**{"viewport": SCREEN, **options}).new_page()
    page.set_default_timeout(60_000)
    page.errors = []
    page.on("pageerror", lambda error: page.errors.append(error.stack or str(error)))
    return page


class Notebook:
    """An open notebook: a file that is there already, or a new one made of `cells`.

    It opens in JupyterLab, or with `classic` in Notebook 7.
    """

    def __init__(self, page, url, folder, *cells, name=None, classic=False):
        self.page, self.name = page, name or f"{uuid.uuid4().hex[:8]}.ipynb"
        self.path = Path(folder, "helly-notebooks", self.name)
        if cells:
            kernel = {"name": "python3", "display_name": "Python 3"}
            cells = [nbformat.v4.new_code_cell(cell) for cell in cells]
            nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel}), self.path)
        parts = urlsplit(url)
        self.host, self.query = parts.netloc, parts.query
        if classic:
            self._open_classic()
            return
        page.goto(f"http://{self.host}/lab/workspaces/{uuid.uuid4().hex[:8]}/tree/{self.name}?{self.query}")
        expect(page.locator("#jp-main-statusbar")).to_contain_text("| Idle")
        expect(page.locator("#jupyterlab-splash")).to_have_count(0)

    def _open_classic(self):
        """Notebook 7 binds its shortcuts late, and now and then not at all. Escape shows that they work."""
        page, commanding = self.page, self.page.locator(".jp-Notebook.jp-mod-commandMode")
        for attempt in range(20):
            if attempt % 5 == 0:
                page.goto(f"http://{self.host}/notebooks/{self.name}?{self.query}")
                expect(page.locator(".jp-Notebook-ExecutionIndicator")).to_have_attribute(
                    "data-status", "idle"
                )
            page.locator(".jp-CodeCell .cm-content").first.click()
            expect(commanding).to_have_count(0)
            page.keyboard.press("Escape")
            page.wait_for_timeout(1000)
            if commanding.count():
                return
        raise AssertionError("Notebook 7 never bound its shortcuts.")

    def run(self, cell=0):
        editor = self.page.locator(".jp-CodeCell .cm-content").nth(cell)
        editor.click()
        self.page.keyboard.press("Control+Enter")

    def explorer(self, number=0):
        return Explorer(self.page, number).ready()

    def _session(self):
        sessions = self.page.request.get(f"http://{self.host}/api/sessions?{self.query}").json()
        return next((session for session in sessions if session["path"] == self.name), None)

    def python(self, expression="None", before=""):
        """The literal value of `expression` in the notebook's kernel, after running `before` there."""
        url = f"ws://{self.host}/api/kernels/{self._session()['kernel']['id']}/channels?{self.query}"
        ticket = uuid.uuid4().hex
        header = {"msg_id": ticket, "msg_type": "execute_request", "session": ticket, "version": "5.3"}
        content = {"code": before, "silent": False, "user_expressions": {"value": f"repr({expression})"}}
        request = {"header": header, "parent_header": {}, "metadata": {}, "channel": "shell"}
        with closing(websocket.create_connection(url, timeout=120, http_no_proxy=["127.0.0.1"])) as channel:
            channel.send(json.dumps(request | {"content": content}))
            while True:
                message = channel.recv()
                reply = json.loads(message) if isinstance(message, str) else {}
                if reply.get("msg_type") == "execute_reply":
                    break
        answer = reply["content"].get("user_expressions", {}).get("value", reply["content"])
        assert answer["status"] == "ok", f"{answer['ename']}: {answer['evalue']}"
        return ast.literal_eval(ast.literal_eval(answer["data"]["text/plain"]))

    def set_theme(self, name):
        self.page.get_by_role("menuitem", name="Settings").click()
        self.page.locator(".lm-Menu-itemLabel", has_text=re.compile("^Theme$")).click()
        self.page.locator(".lm-Menu-itemLabel", has_text=re.compile(f"^JupyterLab {name}$")).click()
        expect(self.page.locator("body")).to_have_attribute("data-jp-theme-name", f"JupyterLab {name}")
        expect(self.page.locator("#jupyterlab-splash")).to_have_count(0)

    def close(self):
        if session := self._session():
            self.page.request.delete(f"http://{self.host}/api/sessions/{session['id']}?{self.query}")


_CY = "root.querySelector('.custom-widget')._cyreg.cy"
# What cytoscape shows is read from cytoscape, and what the page paints itself from the page.
_VERTICES = """root => {
    const {drawing, spots, looks, view, colour} = root.hxPage.canvas.shot;
    const nodes = root.querySelector('.custom-widget')?._cyreg?.cy?.nodes() ?? [];
    const corners = {circle: 0, triangle: 3, square: 4, diamond: 4, hexagon: 6, octagon: 8, star: 10};
    const hex = channels => '#' + channels.map(c => c.toString(16).padStart(2, '0')).join('');
    if (!nodes.length) return Object.fromEntries(looks.map((look, v) => [drawing.names[v], {
        fill: colour(look.fill), ring: colour(look.ring), corners: corners[look.shape], dashed: look.dashed,
        faint: look.faint, size: 2 * spots[v].r / view.zoom, x: spots[v].x, y: spots[v].y,
    }]));
    return Object.fromEntries(nodes.map(node => [node.data('label'), {
        fill: hex(node.numericStyle('background-color')), ring: hex(node.numericStyle('border-color')),
        corners: node.style('shape') === 'polygon' ? node.numericStyle('shape-polygon-points').length / 2 : 0,
        dashed: node.style('border-style') === 'dashed', faint: node.numericStyle('opacity') < 1,
        size: node.width(), ...node.renderedPosition(),
    }]));
}"""
_EDGES = f"""root => {_CY}.edges().map(edge =>
    [edge.source().data('label'), edge.target().data('label'), edge.numericStyle('width')])"""
_REGIONS = """root => {
    const {drawing, picture} = root.hxPage.canvas.shot, pen = new OffscreenCanvas(1, 1).getContext('2d');
    return picture.regions.map(({rings}) => {
        const path = new Path2D(rings.map(ring => `M${ring}z`).join(''));
        return drawing.names.filter((_, v) => pen.isPointInPath(path, ...drawing.points[v], 'evenodd'));
    });
}"""
_PAINTED = """([root, name, layer, colour, opacity]) => {
    const {shot, layers, motion} = root.hxPage.canvas;
    const {x, y} = shot.spots[shot.drawing.names.indexOf(name)];
    const pixel = layers[layer].getContext('2d').getImageData(x, y, 1, 1).data;
    const near = (value, i) => Math.abs(pixel[i] - value) <= (opacity < 1 ? 6 : 0);
    return !motion && !layers[layer].hidden && [...colour, Math.round(255 * opacity)].every(near);
}"""
_READY = """root => Boolean(root.hxPage?.canvas.shot && root.hxPage.canvas.viewport.width) &&
    (!root.querySelector('.custom-widget') || root.hxPage.canvas.renderer !== null)"""


class Explorer:
    """One explorer on a page. Vertices go by the names on the canvas."""

    def __init__(self, page, number=0):
        self.page, self.root = page, page.locator(".helly-explorer").nth(number)
        self.narration = self.root.get_by_role("status")
        self.alert = self.root.locator(".hx-message")
        self.count = self.root.locator(".hx-count")
        self.about = self.root.locator(".hx-about")
        self.badge = self.root.locator(".hx-badge")
        self.surface = self.root.locator(".hx-surface")

    def ready(self):
        expect(self.surface).to_be_visible()
        expect(self.narration).not_to_contain_text("Getting ready")
        expect(self.root.locator(".hx-busy")).to_be_empty()
        self.until(_READY)
        return self

    def until(self, test):
        """Wait for a function of the root, written in JavaScript, to hold."""
        self.page.wait_for_function(test, arg=self.root.element_handle())

    def button(self, name):
        """A term opens its definition, so it has a button's role too, but is not meant here."""
        return self.root.get_by_role("button", name=name, exact=True).and_(self.root.locator("button"))

    def press(self, *names):
        for name in names:
            self.button(name).click()

    def says(self, text):
        expect(self.narration).to_contain_text(text)

    def at_step(self, index):
        expect(self.count).to_contain_text(f"Step {index + 1:,} of")

    def seek(self, index):
        self.root.get_by_role("slider").fill(str(index))
        self.at_step(index)

    def seek_title(self, words):
        """Go to the first step with `words` in its title, and return its index."""
        self.button("First step").click(force=True)
        for index in range(int(self.root.get_by_role("slider").get_attribute("max")) + 1):
            self.at_step(index)
            if words in self.root.locator(".hx-title").inner_text():
                return index
            self.press("Next step")
        raise AssertionError(f"No step has {words!r} in its title.")

    def choose(self, menu, text):
        # ipywidgets shows spaces as no-break ones
        self.root.get_by_role("combobox", name=menu).select_option(label=text.replace(" ", "\xa0"))

    def enter(self, field, text):
        box = self.root.get_by_label(field, exact=True)
        box.fill(str(text))
        box.press("Enter")

    def vertices(self):
        return self.root.evaluate(_VERTICES)

    def edges(self, lit=False):
        return {frozenset((u, v)) for u, v, width in self.root.evaluate(_EDGES) if width > 2 or not lit}

    def painted(self, vertex, colour, layer="vertices", opacity=1):
        """Wait until one of the page's own layers has this colour at the vertex's middle."""
        arguments = [self.root.element_handle(), str(vertex), layer, list(bytes.fromhex(colour[1:])), opacity]
        self.page.wait_for_function(_PAINTED, arg=arguments)

    def regions(self):
        """The names of the vertices that lie inside each outline."""
        return list(map(set, self.root.evaluate(_REGIONS)))

    def zoom(self):
        return self.root.evaluate("root => root.hxPage.canvas.viewport.zoom")

    def point(self, where):
        """The place on the page of a vertex, or of a point (x, y) of the canvas."""
        self.surface.scroll_into_view_if_needed()
        box = self.surface.bounding_box()
        if not isinstance(where, tuple):
            vertex = self.vertices()[str(where)]
            where = vertex["x"], vertex["y"]
        return box["x"] + where[0], box["y"] + where[1]

    def click(self, where, shift=False):
        if shift:
            self.page.keyboard.down("Shift")
        self.page.mouse.click(*self.point(where))
        if shift:
            self.page.keyboard.up("Shift")

    def drag(self, start, end):
        self.page.mouse.move(*self.point(start))
        self.page.mouse.down()
        self.page.mouse.move(*self.point(end), steps=4)
        self.page.mouse.up()

    def upload(self, name, data, button="Upload a graph…"):
        with self.page.expect_file_chooser() as chooser:
            self.press(button)
        chooser.value.set_files({"name": name, "mimeType": "application/octet-stream", "buffer": data})

    def download(self, thing, *choices):
        """With the Save strip open. `choices` are pairs of a menu and its entry."""
        for menu, entry in [("What to save", thing), *choices]:
            self.choose(menu, entry)
        with self.page.expect_download() as download:
            self.press("Download")
        return download.value.suggested_filename, Path(download.value.path()).read_bytes()
