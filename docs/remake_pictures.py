"""Remakes the README's screenshot and animation from real JupyterLab. Needs the `test` extra and Chromium."""

import io
import sys
import tempfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

DOCS = Path(__file__).parent
sys.path.insert(0, str(DOCS.parent / "tests" / "browser"))
from driver import NO_BROWSER, Notebook, launch, new_page, serve  # noqa: E402


def film(notebook):
    """Yields the milliseconds for which each moment is shown."""
    explorer = notebook.explorer()
    for index in range(10):
        explorer.seek(index)
        if index == 6:
            settle(explorer)
            notebook.page.screenshot(path=DOCS / "images" / "explorer.png")
        yield 1500 if index > 2 else 900
    for index in (15, 21, 28):
        explorer.seek(index)
        yield 1200
    explorer.press("Radius")
    explorer.says("The first bounds")
    for index in range(3, 8):
        explorer.seek(index)
        yield 1200
    explorer.choose("Gallery", "Grid (4-Helly)")
    explorer.button("Not Helly: Helly number 4").click()
    explorer.says("A witness")
    yield 2500


def settle(explorer):
    explorer.page.evaluate("document.activeElement.blur()")
    explorer.page.mouse.move(0, 0)
    explorer.page.wait_for_timeout(600)


def main():
    frames, durations = [], []
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright, serve(folder) as url:
        page = new_page(launch(playwright) or sys.exit(NO_BROWSER))
        notebook = Notebook(page, url, folder, name="start.ipynb")
        notebook.run()
        explorer = notebook.explorer()
        for duration in film(notebook):
            settle(explorer)
            frames.append(Image.open(io.BytesIO(explorer.root.screenshot())).convert("RGB"))
            durations.append(duration)
        notebook.close()
    first, *rest = (frame.quantize(128, Image.Quantize.FASTOCTREE) for frame in frames)
    first.save(
        DOCS / "images" / "explorer.gif", save_all=True, append_images=rest, duration=durations, loop=0
    )


if __name__ == "__main__":
    main()
