"""`helly-explorer mark`: every answer is judged again, and no hand-in stops the others."""

import email.message
import html
import io
import json
import random
import shutil
import textwrap
import zipfile
from pathlib import Path
from urllib.parse import quote_plus

import pytest
from homework_helpers import Key, coded, rows

from helly_explorer.cli import main
from helly_explorer.lessons.exercises import EXERCISES

FIXTURES = Path(__file__).parents[1] / "fixtures"
COURSE = (FIXTURES / "course-hand-in-v1.txt").read_text("utf-8")
WRONG_IN_COURSE = {"common vertex", "set B", "q-values", "saving", "no gate", "whole centre"}
STUDENTS = ["Ada", "Bo", "Cy", "=1+1"]


@pytest.fixture(scope="module")
def key(tmp_path_factory):
    folder = tmp_path_factory.mktemp("work")
    (folder / "students.txt").write_text("\n".join(STUDENTS))
    words = ["--students", str(folder / "students.txt"), "--topics", "ball", "q-values", "rejection"]
    assert main(["homework", str(folder), "--graded", "--seed", "3", *words]) == 0
    return Key(folder)


@pytest.fixture
def mark(tmp_path, capsys, monkeypatch):
    """Marks a folder of the given files. Returns the rows by student, and what was said on standard error."""
    monkeypatch.chdir(tmp_path)

    def mark(folder, files, *words):
        shutil.rmtree("in", ignore_errors=True)
        for name, data in files.items():
            (path := Path("in", name)).parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data.encode() if isinstance(data, str) else data)
        capsys.readouterr()
        assert main(["mark", str(folder), "in", *words]) == 0
        out, err = capsys.readouterr()
        return rows(out), err

    return mark


def zipped(files):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return file.getvalue()


def mailed(text, attached=False, **encoding):
    message = email.message.EmailMessage()
    message["Subject"] = "My homework"
    message.set_content("Here it is." if attached else text, **encoding)
    if attached:
        message.add_attachment(text, filename="answers.txt")
    return bytes(message)


def cells(row):
    return list(row.values())


def test_right_wrong_other_valid_and_absent_answers(mark, key):
    other = key.answers("Bo", "rejection")[-1]
    assert other != key.answers("Bo", "rejection")[0]
    handed = {
        "a.txt": key.hand_in("Ada"),
        "b.txt": key.hand_in(
            "Bo", {"rejection": other[::-1], "q-values": key.wrong_answer("Bo", "q-values")}
        ),
        "c.txt": key.hand_in("Cy", {"ball": None, "q-values": key.answers("Ada", "q-values")[0][::-1]}),
    }
    table, said = mark(key.folder, handed)
    assert list(table["Ada"]) == ["ball", "q-values", "rejection", "total", "note"]
    assert {name: cells(row) for name, row in table.items()} == {
        "Ada": ["1", "1", "1", "3", ""],
        "Bo": ["1", "0", "1", "2", ""],
        "Cy": ["", "0", "1", "1", ""],
        "'=1+1": ["", "", "", "", "missing"],
    }
    assert "missing: =1+1" in said and "Hardest: q-values (1 of 3 right) and ball (2 of 3 right)." in said


def test_nothing_that_a_hand_in_claims_is_trusted(mark, key):
    forged = {
        "ball": [0, [999]],
        "q-values": [7, [1, 2, 3]],
        "rejection": [0, ["4/2", "2/1"]],
        "gate": [0, [1]],
    }
    claims = {
        "page": key.pages["Ada"]["id"],
        "name": "Bo",
        "at": 1,
        "total": 3,
        "right": True,
        "answers": forged,
    }
    table, _ = mark(key.folder, {"a.txt": "Total: 3 of 3 right\n" + coded(claims)})
    assert cells(table["Ada"]) == ["0", "0", "0", "0", ""] and table["Bo"]["note"] == "missing"


PASTED = {
    "quoted twice": lambda text: "Dear Dr X,\n\n" + textwrap.indent(text, "> > ") + "\nSent from my phone",
    "on one line": lambda text: " ".join(text.split()),
    "wrapped": lambda text: textwrap.fill(text, 30, break_on_hyphens=False),
    "windows": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "utf-16": lambda text: text.encode("utf-16"),
    "typeset": lambda text: text.replace("--", "—").replace(" ", "\xa0"),
    "html": lambda text: "<p>" + html.escape(text).replace("\n", "<br />").replace("  ", "&nbsp; ") + "</p>",
    "form": lambda text: "answer=" + quote_plus(text),
    "json": lambda text: json.dumps({"answer": text}, ensure_ascii=False),
    "email": lambda text: mailed(text, cte="quoted-printable"),
    "email in base 64": lambda text: mailed(text, cte="base64"),
    "attached": lambda text: mailed(text, attached=True),
    "word": lambda text: zipped(
        {
            "[Content_Types].xml": "<Types/>",
            "word/document.xml": "".join(
                f"<w:p><w:t>{x[:9]}</w:t><w:t>{x[9:]}</w:t></w:p>" for x in text.split("\n")
            ),
        }
    ),
}


@pytest.mark.parametrize("way", PASTED)
def test_a_hand_in_survives_being_pasted(mark, key, tmp_path, way):
    assert mark(key.folder, {"a": PASTED[way](key.hand_in("Ada"))})[0]["Ada"]["total"] == "3"
    table, said = mark(tmp_path, {"a": PASTED[way](COURSE)})
    assert table["Zoë Student"]["total"] == "16" and "check:" not in said


def test_a_course_sites_zip_and_a_forms_table_are_searched(mark, key):
    export = {
        "Ada_101_assignsubmission_file/answers.txt": key.hand_in("Ada"),
        "Bo_102_assignsubmission_file/work.zip": zipped({"../../answers.txt": key.hand_in("Bo")}),
        "__MACOSX/._answers.txt": b"\0",
    }
    form = "".join(f'12:00,"{key.hand_in(name)}"\n' for name in STUDENTS[2:])
    table, said = mark(key.folder, {"export.zip": zipped(export), "more/form.csv": form, ".DS_Store": b"\0"})
    assert [row["total"] for row in table.values()] == ["3"] * 4 and len(said.splitlines()) == 2
    assert sorted(path.name for path in Path().rglob("*")) == [
        ".DS_Store",
        "export.zip",
        "form.csv",
        "in",
        "more",
    ]


def test_each_bad_hand_in_is_named_and_stops_nothing(mark, key):
    good, lines = key.hand_in("Ada"), key.hand_in("Bo").split("\n")
    files = {
        "good.txt": good,
        "again.txt": good,
        "early.txt": key.hand_in("Cy", {"ball": None}, at=1),
        "changed.txt": key.hand_in("Cy", at=2),
        "cut.txt": "\n".join(lines[:-3]),
        "gap.txt": "\n".join(lines[:4] + lines[5:]),
        "headless.txt": "\n".join(lines[4:]),
        "newer.txt": coded({}, "02"),
        "odd.txt": coded({"page": [], "name": 1, "at": None, "answers": {"ball": 3}}),
        "other.txt": coded({"page": "0123", "name": "Di", "at": 1, "answers": {}}),
        "course.txt": COURSE,
        "page.html": key.page("Bo").read_bytes(),
        "photo.jpg": random.Random(0).randbytes(5000),
        "empty.txt": "",
        "notes.txt": "Gate: b\r\n" * 60,
        "scan.pdf": b"%PDF-1.4",
        "half.zip": zipped({"a.txt": good})[:100],
    }
    table, said = mark(key.folder, files, "absent.txt")
    assert [(row["total"], row["note"]) for row in table.values()][:3] == [
        *(("3", "2 hand-ins that agree"), ("", "missing"), ("3", "2 hand-ins that differ"))
    ]
    for line in [
        "duplicate: Ada is in in/again.txt and in/good.txt. They hold the same answers.",
        "changed last counts: in/changed.txt",
        *(f"damaged: in/{name}.txt" for name in ("cut", "gap", "headless", "odd")),
        "damaged: in/newer.txt: it was made by a newer",
        "foreign: in/other.txt, from Di, answers another assignment",
        "foreign: in/course.txt, from Zoë Student, answers the course",
        "in/page.html is a page of questions",
        *(f"no hand-in: in/{name}" for name in ("photo.jpg", "empty.txt", "notes.txt")),
        *(f"unreadable: {name}" for name in ("in/scan.pdf", "in/half.zip", "absent.txt")),
        "missing: Bo",
    ]:
        assert line in said


def test_any_changed_letter_of_the_code_is_noticed(mark, key):
    text = key.hand_in("Ada")
    start, end = text.index("BEGIN --") + 9, text.rindex("\n-- HELLY") - 1  # the last letter has spare bits
    spots = [i for i in range(start, end) if text[i] != "\n"]
    table, said = mark(key.folder, {f"{i}": text[:i] + "AB"[text[i] == "A"] + text[i + 1 :] for i in spots})
    assert table["Ada"]["note"] == "missing" and said.count("damaged:") == len(spots)


def test_on_a_page_for_the_whole_class_students_go_by_the_names_that_they_typed(mark, tmp_path):
    main(["homework", "work", "--topics", "saving", "--graded"])
    key, names = Key("work"), ["ADA  lovelace", "@SUM(A1)", '-2;"x",y', "a\nb\x1b[2J", None]
    Path("class.txt").write_text("Ada Lovelace\nBo\n")
    handed = {f"{i}.txt": key.hand_in(None, name=name) for i, name in enumerate(names)}
    table, said = mark("work", handed, "--students", "class.txt")
    assert {name: row["note"] for name, row in table.items()} == {
        "Ada Lovelace": "",
        "Bo": "missing",
        **dict.fromkeys(["'@SUM(A1)", '\'-2;"x",y', "a b\ufffd[2J", "(no name) in/4.txt"], "not listed"),
    }
    assert "no name: in/4.txt" in said and "\x1b" not in said


def test_a_hand_in_of_the_course_from_an_earlier_release_is_judged_again(mark, tmp_path):
    (row,) = mark(tmp_path, {"z.txt": COURSE})[0].values()
    marks = {
        name: "" if name in ("alpha", "blocker") else str(int(name not in WRONG_IN_COURSE))
        for name in EXERCISES
    }
    assert row == marks | {"total": "16", "note": ""}
    boast = (
        COURSE.replace("(wrong", "(right").replace("Total: 16", "Total: 24").replace("gate: 19", "gate: 17")
    )
    table, said = mark(tmp_path, {"z.txt": boast})
    assert table["Zoë Student"]["total"] == "15" and "its own total of 24" in said
    table, said = mark(tmp_path, {"z.txt": COURSE[:400]})
    assert "cut short" in table["Zoë Student"]["note"] and "check: in/z.txt: it is cut short" in said


def test_the_first_version_of_the_key_and_of_the_hand_in_still_marks(capsys):
    assert (
        main(["mark", str(FIXTURES / "homework-key-v1.json"), str(FIXTURES / "homework-hand-in-v1.txt")]) == 0
    )
    assert capsys.readouterr().out == (FIXTURES / "homework-marks-v1.csv").read_text("utf-8")


@pytest.mark.parametrize(
    ("change", "why"),
    [
        (lambda text: text[:200], "it is damaged"),
        (lambda text: text.replace('"version":1', '"version":2'), "needs a newer Helly Explorer"),
        (lambda text: text.replace('"v":', '"v":99'), "a question's v is 99"),
        (lambda text: text.replace('"edges":[[', '"edges":[[77,0],['), "an edge ends at no vertex"),
    ],
)
def test_a_key_that_cannot_be_read_is_refused(key, tmp_path, capsys, change, why):
    (tmp_path / "key.json").write_text(change((key.folder / "lecturer/key.json").read_text()))
    assert main(["mark", str(tmp_path), str(FIXTURES / "homework-hand-in-v1.txt")]) == 1
    out, err = capsys.readouterr()
    assert why in err and not out


def test_a_folder_that_is_neither_homework_nor_the_course_is_refused(tmp_path, capsys):
    assert main(["mark", str(tmp_path), str(FIXTURES / "homework-hand-in-v1.txt")]) == 1
    assert "neither lecturer/key.json nor" in capsys.readouterr().err
