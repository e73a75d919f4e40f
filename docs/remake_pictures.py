"""Remakes the README's screenshot and animation from real JupyterLab. Needs the `test` extra and Chromium."""

import io
import sys
import tempfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import expect, sync_playwright

DOCS = Path(__file__).parent
sys.path.insert(0, str(DOCS.parent / "tests" / "browser"))
from driver import NO_BROWSER, Notebook, launch, new_page, serve  # noqa: E402


def film(notebook):
    """Yields the milliseconds for which each moment is shown."""
    explorer = notebook.explorer()
    explorer.press("Medians")
    explorer.says("where are the medians")
    yield 2500
    for index in (4, 5):
        explorer.seek(index)
        yield 1800
    for index, button, parts in ((5, "Step into", 3), (5, "Why?", 2), (7, "Step into", 1)):
        explorer.seek(index - 1)
        explorer.seek(index)
        explorer.press(button)
        for part in range(parts):
            if part:
                explorer.press("Next step")
            expect(explorer.count).to_contain_text(f"› {part + 1} of")
            yield 2200
    settle(explorer)
    notebook.page.screenshot(path=DOCS / "images" / "explorer.png")
    for algorithm, question, indices in (
        ("Radius", "what is the radius", (3, 4, 6, 15)),
        ("Eccentricities", "every eccentricity", (2, 5, 6, 8, 10)),
    ):
        explorer.press(algorithm)
        explorer.says(question)
        for index in indices:
            explorer.seek(index)
            yield 1800


def settle(explorer):
    explorer.page.evaluate("document.activeElement.blur()")
    explorer.page.mouse.move(0, 0)
    explorer.page.wait_for_timeout(600)


def photograph_watching(page, url, folder):
    """The first cell of the notebook on watching, as a vertex joins the queue."""
    notebook = Notebook(page, url, folder, name="watch-your-code.ipynb")
    notebook.run()
    explorer = notebook.explorer()
    explorer.seek(42)
    explorer.says("joins queue")
    settle(explorer)
    explorer.root.screenshot(path=DOCS / "images" / "watching.png")
    notebook.close()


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
        photograph_watching(page, url, folder)
    first, *rest = (frame.quantize(128, Image.Quantize.FASTOCTREE) for frame in frames)
    first.save(
        DOCS / "images" / "explorer.gif", save_all=True, append_images=rest, duration=durations, loop=0
    )


if __name__ == "__main__":
    main()
