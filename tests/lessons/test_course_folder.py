"""The command writes the course, and never over a file that is somebody else's."""

import re
from hashlib import sha256

import pytest

from helly_explorer.cli import main
from helly_explorer.lessons.course.prose import to_html
from helly_explorer.lessons.source import lessons, parse

TINY = parse("1-tiny", "# 1. Tiny\n\nAn aim.\n\nSome $n$ words.\n\n```python\nprint('<b>')\n```\n")


@pytest.fixture
def course(monkeypatch, capsys):
    """Runs the command with one short lesson, and returns its exit code and what it said."""
    monkeypatch.setattr("helly_explorer.lessons.source.lessons", lambda: (TINY,))

    def run(folder, *words):
        code = main(["course", str(folder), *words])
        return code, "".join(capsys.readouterr())

    return run


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def test_it_makes_the_folder_and_renews_its_own_pages_beside_other_files(course, tmp_path, monkeypatch):
    folder = tmp_path / "new" / "site"
    assert course(folder)[0] == 0 and set(contents(folder)) == {"index.html", "1-tiny.html"}
    page = (folder / "1-tiny.html").read_text("utf-8")
    assert "This needs Python." in page and "1-tiny.ipynb" in page and "&lt;b&gt;" in page
    (folder / "notes.txt").write_text("mine")
    (folder / "index.html").unlink()
    revised = parse("1-tiny", "# 1. Tiny\n\nA better aim.\n\nWords.\n")
    monkeypatch.setattr("helly_explorer.lessons.source.lessons", lambda: (revised,))
    assert course(folder)[0] == 0
    now = contents(folder)
    assert now["notes.txt"] == b"mine" and b"A better aim" in now["1-tiny.html"] and len(now) == 3


@pytest.mark.parametrize(
    "change",
    [
        lambda page: b"<h1>My own</h1>",
        lambda page: b"",
        lambda page: page.replace(b"An aim", b"My aim"),
        lambda page: page + b"<p>Due on Friday</p>",
    ],
)
def test_a_page_that_somebody_wrote_or_changed_stops_it_before_anything_is_written(course, tmp_path, change):
    course(tmp_path)
    (tmp_path / "index.html").unlink()
    page = tmp_path / "1-tiny.html"
    page.write_bytes(change(page.read_bytes()))
    before = contents(tmp_path)
    code, said = course(tmp_path)
    assert code == 1 and "Nothing was written" in said and "1-tiny.html" in said
    assert contents(tmp_path) == before


def test_it_writes_chosen_lessons_and_takes_its_other_pages_away(course, tmp_path, monkeypatch, capsys):
    three = [parse(stem, f"# {stem}\n\nAim.\n\nWords.\n") for stem in ("1-one", "2-two", "3-three")]
    monkeypatch.setattr("helly_explorer.lessons.source.lessons", lambda: three)
    course(tmp_path)
    (tmp_path / "mine.html").write_text("mine")
    assert course(tmp_path, "--lessons", "three", "1")[1].startswith("Wrote 2 lessons.")
    now = contents(tmp_path)
    assert set(now) == {"index.html", "1-one.html", "3-three.html", "mine.html"}
    assert b"2-two" not in now["index.html"] and b"Next: 3-three" in now["1-one.html"]
    with pytest.raises(SystemExit):
        course(tmp_path, "--lessons", "3-1")
    assert "Unknown lesson '3-1': choose from 1-one," in capsys.readouterr().err


def test_it_renews_the_pages_of_earlier_releases(course, tmp_path):
    mark = "Written by helly-explorer course, which replaces this file only while it is unchanged. sha256"
    (tmp_path / "index.html").write_text(f"old<!-- {mark} {sha256(b'old').hexdigest()} -->\n", newline="")
    assert course(tmp_path)[0] == 0 and b"An aim" in contents(tmp_path)["index.html"]


def test_links_and_folders_are_not_written_through(course, tmp_path):
    (tmp_path / "index.html").symlink_to(tmp_path / "elsewhere")
    (tmp_path / "1-tiny.html").mkdir()
    code, said = course(tmp_path)
    assert code == 1 and "index.html and 1-tiny.html" in said and not (tmp_path / "elsewhere").exists()


def test_a_file_is_no_folder(course, tmp_path):
    (tmp_path / "file").write_text("mine")
    for folder in (tmp_path / "file", tmp_path / "file" / "below", ""):
        code, said = course(folder)
        assert code == 1 and "error: " in said
    assert contents(tmp_path) == {"file": b"mine"}


def test_all_mathematics_becomes_mathml_and_markup_stays_text():
    assert to_html("<b>$x$") == f"<p>&lt;b&gt;{to_html('$x$')[3:]}" and "<mi>x</mi>" in to_html("$x$")
    for lesson in lessons():
        prose = [lesson.aim, *(cell.text for cell in lesson.cells if cell.kind in ("prose", "needs-python"))]
        assert re.findall(r"\$|\\\w+|```", to_html("\n\n".join(prose))) == []
