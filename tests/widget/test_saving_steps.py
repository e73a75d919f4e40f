"""A run, or some of its steps, as a PDF."""

import re

import networkx as nx
import pytest
from widget_helpers import frame

import helly_explorer as hx


def pages(data):
    return len(re.findall(rb"/Type /Page\b", data))


@pytest.fixture(scope="module")
def explorer():
    return hx.Explorer(nx.path_graph(3), start=1)


@pytest.mark.long
@pytest.mark.parametrize(
    ("steps", "expected"), [(None, None), (range(1, 3), 2), ([0, -1], 2), (slice(-1, None), 1)]
)
def test_a_pdf_has_a_page_a_step(explorer, tmp_path, steps, expected):
    explorer.save(tmp_path / "run.pdf", steps=steps)
    assert pages((tmp_path / "run.pdf").read_bytes()) == (expected or len(explorer.trace))
    assert explorer.index == 0


@pytest.mark.parametrize("steps", [3, "12", [], [1.5], range(10**12), [-999], slice(0, 2, 0), slice("a")])
def test_bad_steps_are_refused(explorer, tmp_path, steps):
    with pytest.raises(hx.HellyExplorerError, match="steps"):
        explorer.save(tmp_path / "run.pdf", steps=steps)
    with pytest.raises(hx.HellyExplorerError, match=r"Only a \.pdf"):
        explorer.save(tmp_path / "run.svg", steps=steps)
    assert not list(tmp_path.iterdir())


def test_the_button_takes_a_range_and_leaves_a_long_one_to_python():
    explorer, files = hx.Explorer(nx.path_graph(60), start=0), []
    saver = explorer._parts.saver
    saver._download = lambda name, data: files.append(data)
    assert len(explorer.trace) > 60
    explorer._session.perform(saver.download, ".pdf")
    assert "explorer.save" in str(frame(explorer)["message"]["text"]) and not files
    saver.set_end("first", 5)
    saver.set_end("last", 6)
    saver.download(".pdf")
    assert pages(files[0]) == 2
