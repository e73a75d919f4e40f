"""Times the explorer in JupyterLab beside stock ipycytoscape, and rewrites its figures in the docs.

Run `python benchmarks/browser.py`. It needs the `test` extra and Chromium.
"""

import re
import sys
import tempfile
from pathlib import Path
from statistics import median

from playwright.sync_api import sync_playwright

ROOT = Path(__file__).parent.parent
sys.path.insert(0, str(ROOT / "tests" / "browser"))
from driver import NO_BROWSER, Notebook, launch, new_page, serve  # noqa: E402

DOCS = ROOT / "docs" / "performance.md"
REPEATS = 5

# Stock elements send a message each, and past 1,000 a second Jupyter would drop some.
UNLIMITED = """\
from jupyter_server.services.kernels.connection.channels import ZMQChannelsWebsocketConnection
from helly_explorer.cli import main
ZMQChannelsWebsocketConnection.limit_rate = False
main()"""

SETUP = """\
import helly_explorer as hx, ipycytoscape, ipywidgets
from helly_explorer.gallery import ENTRIES
hx.Explorer().trace
G = ENTRIES["king"].build({side})"""

OURS = "explorer = hx.Explorer(G, start=0)\nexplorer"

STOCK = """\
get_ipython().kernel.iopub_thread.socket.sndhwm = 0  # or the kernel drops part of so large a burst
canvas = ipycytoscape.CytoscapeWidget(cytoscape_layout={"name": "preset"})
canvas.set_style([{"selector": "node", "style": {"label": "data(id)"}},
                  {"selector": ".lit", "style": {"background-color": "orange"}}])
canvas.graph.add_graph_from_json({
    "nodes": [{"data": {"id": str(v)}, "position": {"x": 60 * x, "y": 60 * y}}
              for v, (x, y) in enumerate(G.positions.tolist())],
    "edges": [{"data": {"source": str(u), "target": str(v)}} for u, v in G.edge_array().tolist()]})
def recolour(_):
    for node in canvas.graph.nodes:
        node.classes = "" if node.classes else "lit"
button = ipywidgets.Button(description="Recolour")
button.on_click(recolour)
ipywidgets.VBox([button, canvas])"""

HELPERS = """() => {
  window.cy = () => document.querySelector(".custom-widget")?._cyreg?.cy;
  const frame = () => new Promise(requestAnimationFrame);
  // A frame starts only when the one before it has been painted.
  window.painted = async (test) => {
    const limit = performance.now() + 30000;
    do await frame(); while (!test() && performance.now() < limit);
    if (!test()) throw new Error("Nothing was drawn within 30 s.");
    await frame();
    return performance.now();
  };
  addEventListener("keydown", (event) => event.key === "Enter" && (window.began = performance.now()), true);
}"""
# Our top layer gets its size in the frame in which the picture is first painted.
PICTURE = """async (size) => await painted(() =>
  cy()?.elements().length === size || document.querySelector(".hx-surface[width]")) - began"""
FIRST_PICTURE = """async () => await painted(() => document.querySelector(".hx-surface[width]")) - began"""
FIRST_STEP = """async () =>
  await painted(() => /question/.test(document.querySelector(".hx-count")?.textContent)) - began"""
OUR_STEP = """async (name) => {
  const count = document.querySelector(".hx-count"), before = count.textContent, start = performance.now();
  document.querySelector(`[aria-label="${name}"]`).click();
  return await painted(() => count.textContent !== before) - start;
}"""
STOCK_STEP = """async (n) => {
  const last = cy().getElementById(String(n - 1)), before = last.hasClass("lit"), start = performance.now();
  document.querySelector(".jp-OutputArea .jupyter-button").click();
  return await painted(() => last.hasClass("lit") !== before) - start;
}"""


def opened(browser, url, folder, *cells):
    notebook = Notebook(new_page(browser), url, folder, *cells)
    notebook.page.evaluate(HELPERS)
    return notebook


def finish(notebook):
    notebook.close()
    notebook.page.context.close()


def repeat(page, script, arguments):
    times = []
    for argument in arguments:
        page.wait_for_timeout(300)
        times.append(page.evaluate(script, argument))
    return times


def measure(browser, url, folder, side, stock):
    """Milliseconds to the first picture, for a step that recolours every vertex, and for a typical step."""
    notebook = opened(browser, url, folder, SETUP.format(side=side), STOCK if stock else OURS)
    page = notebook.page
    notebook.run(0)
    page.get_by_text("[1]:").wait_for(timeout=120_000)
    page.wait_for_timeout(2000)
    size = notebook.python("G.n + G.m")
    notebook.run(1)
    times = [page.evaluate(PICTURE, size)]
    page.locator(".custom-widget").scroll_into_view_if_needed()
    notebook.python()  # waits for the cell
    page.wait_for_timeout(2000)
    if stock:
        times.append(median(repeat(page, STOCK_STEP, [side * side] * 6)))
    else:
        repeat(page, OUR_STEP, ["Next step"])  # past the question
        # Between the start and its BFS levels:
        times.append(median(repeat(page, OUR_STEP, ["Next step", "Previous step"] * 3)))
        times.append(median(repeat(page, OUR_STEP, ["Next step"] * 12)))
    finish(notebook)
    return times


def start_up(browser, url, folder):
    """Seconds from running the first cell of a new kernel to the picture, and to the first step."""
    notebook = opened(browser, url, folder, "import helly_explorer as hx\nhx.Explorer()")
    notebook.run(0)
    times = [notebook.page.evaluate(script) / 1000 for script in (FIRST_PICTURE, FIRST_STEP)]
    notebook.python()  # waits for the cell
    finish(notebook)
    return times


def medians(run, repeats=REPEATS):
    return [median(column) for column in zip(*(run() for _ in range(repeats)), strict=True)]


def report(browser, folder):
    with serve(folder, program=("-c", UNLIMITED), NUMBA_CACHE_DIR=str(Path(folder, "numba"))) as url:
        cold, warm = start_up(browser, url, folder), medians(lambda: start_up(browser, url, folder))
        ours, stock = (medians(lambda s=s: measure(browser, url, folder, 22, s)) for s in (False, True))
        small = medians(lambda: measure(browser, url, folder, 6, False), 3)
        large, largest = (medians(lambda s=s: measure(browser, url, folder, s, False), 3) for s in (45, 70))
    return f"""\
| King's graph | First picture | Step that recolours every vertex | Typical step |
|---|---|---|---|
| 36 vertices | {small[0]:,.0f} ms | {small[1]:,.0f} ms | {small[2]:,.0f} ms |
| 484 vertices, stock elements | {stock[0]:,.0f} ms | {stock[1]:,.0f} ms | |
| 484 vertices | {ours[0]:,.0f} ms (**{stock[0] / ours[0]:.1f}×**) \
| {ours[1]:,.0f} ms (**{stock[1] / ours[1]:.1f}×**) | {ours[2]:,.0f} ms |
| 2,025 vertices | {large[0]:,.0f} ms | {large[1]:,.0f} ms | {large[2]:,.0f} ms |
| 4,900 vertices | {largest[0]:,.0f} ms | {largest[1]:,.0f} ms | {largest[2]:,.0f} ms |

| First cell of a new kernel, imports included | Graph on screen | First step |
|---|---|---|
| empty numba cache (one run) | {cold[0]:.1f} s | {cold[1]:.1f} s |
| warm cache | {warm[0]:.1f} s | {warm[1]:.1f} s |
"""


def main():
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        table = report(launch(playwright) or sys.exit(NO_BROWSER), folder)
    print(table)
    between = re.compile(r"(?<=<!-- browser -->\n).*?(?=<!-- /browser -->)", re.DOTALL)
    DOCS.write_text(between.sub(lambda _: table, DOCS.read_text("utf-8")), "utf-8")


if __name__ == "__main__":
    main()
