"""One Chromium and one JupyterLab for all the browser tests. Any uncaught error in a page fails its test."""

import os

import pytest
from driver import NO_BROWSER, Notebook, launch, new_page, serve
from playwright.sync_api import sync_playwright


@pytest.fixture(scope="module")
def browser():
    """Not for the whole session: Playwright's event loop would be in the way of other tests."""
    with sync_playwright() as playwright:
        found = launch(playwright)
        if not found:
            (pytest.fail if os.environ.get("HELLY_REQUIRE_BROWSER") else pytest.skip)(NO_BROWSER)
        yield found


@pytest.fixture
def page(browser):
    page = new_page(browser)
    yield page
    page.context.close()
    assert page.errors == []


@pytest.fixture(scope="session")
def lab(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lab")
    with serve(folder) as url:
        yield url, folder


@pytest.fixture
def notebook(page, lab):
    """Opens a notebook of the given cells, with hx and nx imported, and runs the first."""
    opened = []

    def open_one(first=None, *rest, name=None):
        cells = [f"import helly_explorer as hx, networkx as nx\n{first}", *rest] if first else []
        opened.append(Notebook(page, *lab, *cells, name=name))
        opened[-1].run()
        return opened[-1]

    yield open_one
    for one in opened:
        complaints = page.locator('[data-mime-type="application/vnd.jupyter.stderr"]').all_inner_texts()
        one.close()
        assert complaints == []
