"""A run, or some of its steps, as a PDF."""

import re

import networkx as nx
import pytest
from widget_helpers import frame

import helly_explorer as hx
from helly_explorer.drawing.export.slides import Code, Slide, lay_out
from helly_explorer.drawing.shapes import Text, text_width
from helly_explorer.scenes.step_scenes import detail_size
from helly_explorer.widget.slides import Contents, slides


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


@pytest.mark.long
def test_the_button_takes_a_range_and_leaves_a_long_one_to_python():
    explorer, files = hx.Explorer(nx.path_graph(120), start=0), []
    saver = explorer._parts.saver
    saver._download = lambda name, data: files.append(data)
    assert len(explorer.trace) > 150
    explorer._session.perform(saver.download, ".pdf")
    assert "explorer.save" in str(frame(explorer)["message"]["text"]) and not files
    saver.set_end("first", 5)
    saver.set_end("last", 6)
    saver.download(".pdf")
    assert pages(files[0]) == 2


def written(explorer, **options):
    """The texts on each slide."""
    contents = Contents(**options)
    laid_out = (
        lay_out(one, contents.bare) for one in slides(explorer._screen, explorer._session.run, contents)
    )
    return [[part for part in page.parts if isinstance(part, Text)] for page in laid_out]


def words(page):
    return " ".join(text.text for text in page)


@pytest.mark.long
@pytest.mark.parametrize("algorithm", ["center", "median", "radius", "eccentricities"])
def test_slides_have_the_details_and_the_pseudocode_at_a_size_for_a_projector(algorithm):
    explorer = hx.Explorer(nx.lollipop_graph(3, 4), algorithm, seed=0, sample_size=1)
    explorer._session.finish()
    run, steps = explorer._session.run, range(min(8, len(explorer.trace)))
    sizes = {kind: sum(detail_size(run, i, kind) for i in steps) for kind in ("question", "into", "why")}
    every = written(explorer, steps=steps, details=True)
    assert len(every) == len(steps) + sum(sizes.values()) and "question" in words(every[0])
    assert sum("· Why?" in page[-1].text for page in every) == sizes["why"] > 0
    for text in (text for page in every for text in page if not text.centred):
        assert text.size >= 12 and 0 < text.at[1] < 720
        assert text.at[0] + text_width(text.text, text.size, text.bold) < 1280
    line = run.code[run.row_of(1) - 1].split("\n")[0].strip()[:20]
    assert line in words(written(explorer, steps=[1])[0])
    assert line not in words(written(explorer, steps=[1], pseudocode=False)[0])


def test_a_long_source_is_shown_round_its_lit_line(explorer):
    scene, picture = explorer._screen.picture()
    scene.line = 200
    code = Code([f"    x{i} = '<{'long ' * 40}>'" for i in range(1, 501)], range(1001, 1501))
    texts = [part for part in lay_out(Slide(scene, picture, "", code)).parts if isinstance(part, Text)]
    numbers = [int(text.text) for text in texts if re.fullmatch(r"1\d\d\d", text.text)]
    assert numbers == list(range(numbers[0], numbers[-1] + 1)) and numbers[0] < 1200 < numbers[-1] < 1220
    assert all(text.at[0] + 0.6 * text.size * len(text.text) < 1280 for text in texts if text.mono)


@pytest.mark.parametrize("suffix", [".svg", ".tex"])
def test_a_bare_picture_has_no_narration_or_table(tmp_path, suffix):
    explorer, path = hx.Explorer(nx.path_graph(["Ash", "Birch", "Cedar"]), seed=0), tmp_path / f"step{suffix}"
    explorer.index = 1
    explorer.save(path)
    table = explorer._screen.picture()[0].table.row(0).cells[-1]
    assert table and table in path.read_text("utf-8")
    explorer.save(path, bare=True)
    assert "Birch" in path.read_text("utf-8") and table not in path.read_text("utf-8")


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("a.pdf", {"details": ["proof"]}),
        ("a.pdf", {"details": 3}),
        ("a.svg", {"details": True}),
        ("a.png", {"pseudocode": False}),
        ("a.html", {"bare": True}),
    ],
)
def test_options_that_do_not_apply_are_refused(explorer, tmp_path, name, options):
    with pytest.raises(hx.HellyExplorerError, match=next(iter(options))):
        explorer.save(tmp_path / name, **options)
    assert not list(tmp_path.iterdir())
