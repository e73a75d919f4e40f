"""The stored notebooks are those of the source, they run, and their pictures fit their prose."""

import ast
import itertools
import re
import runpy
from functools import cache
from pathlib import Path

import nbformat
import pytest

import helly_explorer as hx
from helly_explorer.lessons import begin, check, edition, show
from helly_explorer.lessons.exercises import EXERCISES
from helly_explorer.lessons.notebooks import METADATA, notebooks

ROOT = Path(__file__).parents[2]
LESSONS = sorted((ROOT / "notebooks").glob("[0-9]-*.ipynb"))
START = ROOT / "notebooks/start.ipynb"
REMAKE = runpy.run_path(str(ROOT / "docs/remake_lessons.py"))


def sources(path, kind="code"):
    return [cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == kind]


def outputs(notebook):
    return [output for cell in notebook.cells for output in cell.get("outputs", [])]


def having(notebook, kind):
    return [output.data[kind] for output in outputs(notebook) if kind in output.get("data", {})]


@cache
def executed(path):
    return REMAKE["execute"](nbformat.read(path, 4))


def test_the_stored_notebooks_have_not_drifted_from_the_source():
    def cells(notebook):
        return [(cell.cell_type, cell.source) for cell in notebook.cells]

    stored = {path.name: cells(nbformat.read(path, 4)) for path in (ROOT / "notebooks").glob("*.ipynb")}
    assert stored == {name: cells(made) for name, made in notebooks().items()}, "Run docs/remake_lessons.py"


@pytest.mark.long
def test_a_progress_bar_shows_in_a_notebook_and_leaves_nothing():
    code = """
from helly_explorer.core import progress
progress._QUIET_SECONDS = -1
with progress.Progress("Counting", 2) as work:
    work.advance()
    END"""

    def left_by(end):
        cell = nbformat.v4.new_code_cell(code.replace("END", end))
        notebook = REMAKE["execute"](nbformat.v4.new_notebook(cells=[cell]))
        return [output.get("text") or output.data["text/plain"] for output in outputs(notebook)]

    assert left_by("pass") == [""]
    (unfinished,) = left_by("work._bar.close = lambda: None")
    assert unfinished.startswith("Counting:  50%")


@pytest.mark.long
@pytest.mark.parametrize("path", [START, *LESSONS], ids=lambda path: path.stem)
def test_run_all_shows_explorers_and_only_prompts(path):
    notebook, code = executed(path), "\n".join(sources(path))
    explorers = len(re.findall(r"^show\(|hx\.Explorer|hx\.check_center", code, re.MULTILINE))
    assert explorers > 0
    buttons = code.count("hx.check_center")  # for our own run
    assert len(having(notebook, REMAKE["WIDGET"])) == explorers + buttons + code.count('check("')
    assert len(having(notebook, "image/png")) == explorers + code.count("plt.show")
    prompts = [text for text in having(notebook, "text/plain") if text.startswith("Your turn.")]
    assert len(prompts) == code.count('check("')
    assert {output.text for output in outputs(notebook) if "text" in output} <= {"Ready.\n"}


@pytest.mark.long
def test_the_guide_to_watching_says_what_its_code_does():
    guide, scope = ROOT / "notebooks/watch-your-code.ipynb", {}
    assert guide.name in sources(START, "markdown")[0]
    for cell in sources(guide):
        exec(cell, scope)
    G = scope["G"]
    assert scope["buggy_bfs"](G, "a")["e"] == 2 and G.has_edge("a", "e")
    assert scope["center_by_bounds"](G) in hx.central_vertices(G).vertices
    captions = "\n".join(having(executed(guide), "text/plain"))
    assert "Counterexample found" in captions and "buggy_bfs returns" in captions


@pytest.mark.long
@pytest.mark.parametrize(
    ("lesson", "moments"),
    [
        (1, ["all of them hold 12", "around 3, 4 and 5", "all of them hold 1"]),
        (
            2,
            [
                "landscape of eccentricity",
                "They all share 21",
                "e(24) = 8",
                "starts there",
                "is not central",
            ],
        ),
        (
            3,
            [
                "· Gates",
                "Judging 21",
                "26 is a gate of 28",
                "scores",
                "· Pseudo-gates",
                "Judging the",
                "101 BFS runs",
            ],
        ),
        (4, ["landscape of total distance", "Move 4 · Judging", "For 14 and 15"]),
        (
            5,
            [
                "The question",
                "r = 5 ·",
                "far set",
                "r = 2 · Rejected",
                "overlap",
                "avoid",
                "each far set has one",
                "yet",
            ],
        ),
        (6, ["a local minimum that is not global", "without a gate", "k is too small"]),
        (7, ["last core", "ball of radius 1", "Growing", "Round 2 · Core 2", "Every vertex is a core"]),
    ],
)
def test_explorers_open_at_the_moment_that_the_prose_describes(lesson, moments):
    captions = iter(having(executed(LESSONS[lesson - 1]), "text/plain"))
    assert [moment for moment in moments if not any(moment in caption for caption in captions)] == []


@pytest.mark.long
@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
def test_stored_lessons_have_their_pictures_and_nothing_local(path):
    stored, text = nbformat.read(path, 4), path.read_text(encoding="utf-8")
    nbformat.validate(stored)
    assert len(having(stored, "image/png")) == len(having(executed(path), "image/png"))
    assert stored.metadata == METADATA and not any(cell.metadata for cell in stored.cells)
    assert "vnd.jupyter.widget" not in text and str(ROOT) not in text and len(text) < 300_000


@pytest.mark.long
def test_stripping_keeps_only_what_a_reader_can_use():
    notebook = nbformat.reads(nbformat.writes(executed(START)), 4)
    notebook.cells[0].outputs.append(nbformat.v4.new_output("stream", name="stderr", text="a local path"))
    (before,) = having(notebook, "image/png")
    (still,) = outputs(REMAKE["strip"](notebook))
    assert len(still.data["image/png"]) < len(before) and notebook.metadata == METADATA


def test_the_start_notebook_opens_on_the_explorer_and_links_every_lesson():
    first, links = nbformat.read(START, 4).cells
    assert 'hx.Explorer.example("letters")' in first.source and not first.outputs
    linked = [*(path.name for path in LESSONS), "watch-your-code.ipynb"]
    assert re.findall(r"\]\((.+?)\)", links.source) == linked and len(LESSONS) == 7
    for path, following in itertools.pairwise([*LESSONS, START]):
        assert f"]({following.name})" in sources(path, "markdown")[-1]


def test_each_exercise_is_set_once_with_a_hint_that_is_readable_but_wrong():
    names = []
    for path in LESSONS:
        cells = re.findall(r'check\("(.+)", \.\.\.\)  # .*such as (.+)', "\n".join(sources(path)))
        assert 2 <= len(cells) <= 4
        for name, hint in cells:
            names.append(name)
            assert check(name, ast.literal_eval(hint)).message.startswith("Not yet. ")
    assert names == list(EXERCISES)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"step": "pivot"}, "Its kinds are sample, evaluate"),
        ({"step": "move", "nth": 9}, "has 3 steps of the kind 'move'"),
        ({"step": "move", "why": 9}, "why must be at most 6"),
        ({"step": "gates", "into": 1, "why": 1}, "either into or why"),
        ({"into": 1}, "need a step"),
        ({"balls": [(99, 1)]}, "99"),
        ({"balls": [(0, -1)]}, "radius"),
        ({"balls": [0, 1]}, r"list of \(centre, radius\)"),
        ({"view": "map"}, "Unknown view"),
    ],
)
def test_show_refuses_a_picture_that_does_not_exist(arguments, words):
    with pytest.raises(hx.HellyExplorerError, match=words):
        show("opening", **arguments)


def test_the_holder_of_an_old_copy_is_told_once_and_nobody_else_is(tmp_path, monkeypatch, capsys):
    def told_in_a_new_kernel(first_cell):
        monkeypatch.setattr(edition, "_silent", False)
        first_cell()
        for _ in range(2):
            check("gate", 18)._ipython_display_()
        return capsys.readouterr().out.count("There are newer lessons")

    monkeypatch.setattr("IPython.display.display", lambda *_, **__: None)
    monkeypatch.setenv("HELLY_EXPLORER_KEEP", str(tmp_path / "kept"))
    assert [told_in_a_new_kernel(cell) for cell in (begin, lambda: None, lambda: None)] == [0, 1, 0]
