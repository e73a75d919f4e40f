"""Work that a user made is replaced only by an edit that they plainly meant, and is never evicted."""

import os
import shutil
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest
from store_helpers import bring_back, do, full_disk, identity, name_it, on_disk, recent, shown, upload
from widget_helpers import frame

from helly_explorer.widget.keeping import store, writer
from helly_explorer.widget.keeping.keeper import key_of

pytestmark = pytest.mark.usefixtures("folder")
THIRTEEN = "".join(f"v{v} v{v // 2}\n" for v in range(2, 14))


def type_text(explorer, text, spell="spell"):
    return do(explorer, "set_text", text, "view", spell)


def homework(text=THIRTEEN, name="homework"):
    explorer = shown()
    type_text(explorer, text, "first")
    name_it(explorer, name)
    return explorer


def delete(explorer, *vertices):
    explorer._parts.editor.pick(None)
    if not explorer._parts.editor.active:
        explorer._session.set_tool("draw")
    for v in vertices:
        do(explorer, "click", v, True)
    return do(explorer, "delete")


@pytest.mark.parametrize("name", ["homework", ""])
@pytest.mark.parametrize(
    "texts",
    [
        ["a b"],
        ["", "a", "a b"],
        ["v1 v2"],
        ["".join(f"v{v} v{v + 1}\n" for v in range(1, 13))],
        ["".join(f"{v} {v + 1}\n" for v in range(30))],
    ],
    ids=["two vertices", "by way of no text", "two of its own", "other edges", "a larger graph"],
)
def test_other_text_in_the_edge_pane_does_not_replace_a_drawing(folder, texts, name):
    explorer = homework(name=name)
    drawing = identity(explorer.graph)
    for text in texts:
        type_text(explorer, text)
    assert set(map(on_disk, folder.iterdir())) == {(name, drawing), ("", identity(explorer.graph))}


def test_undo_after_a_replacement_goes_back_to_editing_the_named_graph():
    explorer = homework()
    assert "earlier graph (13 vertices) stays" in type_text(explorer, "a b")["message"]["text"]
    do(explorer, "undo")
    do(explorer, "add_vertex", 1, 1)
    assert recent() == ["homework (14 vertices", "Drawing (2 vertices"]


def test_a_held_backspace_leaves_the_whole_drawing_and_no_heap_of_its_parts(folder):
    explorer = homework()
    drawing = identity(explorer.graph)
    for length in reversed(range(len(THIRTEEN))):
        explorer._obey("set_text", [THIRTEEN[:length], "view", "spell"], None)
        explorer._parts.keeper.flush()
    assert ("homework", drawing) in map(on_disk, folder.iterdir()) and len(recent()) <= 3


def test_a_drawing_outlasts_deletions_one_by_one_and_all_at_once(folder):
    explorer = homework()
    delete(explorer, 0)
    do(explorer, "move", 0, 3, 4)
    assert recent() == ["homework (12 vertices"]
    drawing = identity(explorer.graph)
    for _ in range(10):
        delete(explorer, 0)
    assert recent() == ["Drawing (2 vertices", "homework (12 vertices"]
    assert ("homework", drawing) in map(on_disk, folder.iterdir())
    delete(homework(name="second"), *range(9))
    assert recent()[:2] == ["Drawing (4 vertices", "second (13 vertices"]


def test_a_name_does_not_pass_to_a_state_from_before_it_was_given():
    explorer = homework(name="")
    delete(explorer, 12)
    name_it(explorer, "final")
    for v in 11, 10, 9:
        delete(explorer, v)
    assert sorted(recent()) == ["Drawing (13 vertices", "Drawing (9 vertices", "final (10 vertices"]


def test_another_reading_of_a_file_replaces_the_first_unless_that_was_named():
    explorer = shown()
    upload(explorer, "t.csv", "source,target,other\na,b,x\nb,c,y\n")
    do(explorer, "set_columns", 0, 2)
    assert recent() == ["t.csv (4 vertices"]
    name_it(explorer, "mine")
    do(explorer, "set_columns", 0, 1)
    assert recent() == ["t.csv (3 vertices", "mine (4 vertices"]


def test_the_same_drawing_or_file_made_again_does_not_take_over_a_named_one():
    for make in (lambda e: do(e, "add_edge", 0, 2)), (lambda e: upload(e, "f", "a b\nb c\nc d")):
        make(first := shown())
        name_it(first, "mine")
        make(second := shown())
        do(second, "add_vertex", 1, 1)
    assert recent().count("mine (4 vertices") == 2


@pytest.mark.long
def test_files_evict_only_files_that_were_neither_changed_nor_named(folder):
    folder.mkdir()
    shutil.copy(Path(__file__).parents[1] / "fixtures" / "kept-v1.kept", folder / f"{'0' * 32}.kept")
    explorer = shown()
    do(explorer, "add_edge", 0, 2)
    upload(explorer, "", "pasted text\n")
    upload(explorer, "moved", "a b\n")
    do(explorer, "move", 0, 5, 5)
    upload(explorer, "named", "a b\n")
    name_it(explorer, "Named")
    for n in range(32):
        explorer._obey("receive", ["graph", f"g{n}", 0, 3, b"a b"], None)
        explorer._parts.keeper.flush()
    names = [name.split()[0] for name in recent()]
    assert names == [*(f"g{n}" for n in range(31, 1, -1)), "Named", "moved", "Drawing", "Drawing", "Drawing"]


@pytest.mark.parametrize("limit", ["MOST_ENTRIES", "MOST_BYTES"])
def test_a_store_that_is_full_of_work_says_so_until_there_is_room(folder, monkeypatch, limit):
    first, second = homework(name="one"), homework(name="two")
    size = sum(path.stat().st_size for path in folder.iterdir())
    monkeypatch.setattr(store, limit, {"MOST_ENTRIES": 2, "MOST_BYTES": size}[limit])
    assert do(first, "add_edge", 0, 12)["message"] is None
    message = upload(second, "file", "x y\n")["message"]
    assert "full" in message["text"] and recent() == ["one (13 vertices", "two (13 vertices"]
    assert do(second, message["actions"][0]["name"])["tool"] == "recent"
    second._parts.keeper.forget(key_of(second._parts.keeper.recent[0]))
    assert frame(second)["message"] is None and recent() == ["file (2 vertices", "two (13 vertices"]


def test_stepping_in_a_second_explorer_does_not_bring_an_older_graph_back():
    homework()
    one, other = shown(), shown()
    for explorer in (one, other):
        bring_back(explorer)
    do(one, "add_vertex", 1, 1)
    do(other, "seek", 2)
    bring_back(later := shown())
    assert later.graph.n == 14 and recent() == ["homework (14 vertices"]


def test_a_step_that_is_overtaken_while_it_is_written_is_withdrawn(monkeypatch):
    one = homework()
    bring_back(other := shown())

    def overtake(_):
        monkeypatch.setattr(os, "fsync", lambda _: None)
        one._obey("add_vertex", [1, 1], None)
        one._parts.keeper.flush()

    monkeypatch.setattr(os, "fsync", overtake)
    do(other, "seek", 2)
    assert recent() == ["homework (14 vertices"]


def test_undoing_the_opening_of_a_newer_state_does_not_replace_it():
    one = homework()
    bring_back(other := shown())
    do(other, "add_vertex", 1, 1)
    do(one, "open_kept", key_of(other._parts.keeper.current))
    do(one, "undo")
    assert one.graph.n == 13 and recent() == ["homework (14 vertices"]


def test_forgetting_refuses_a_graph_that_has_changed_since_it_was_listed():
    one, keeper = homework(), shown()._parts.keeper
    do(one, "add_vertex", 1, 1)
    with pytest.raises(ValueError, match="has just changed"):
        keeper.forget(key_of(keeper.recent[0]))
    keeper.forget(key_of(keeper.recent[0]))
    assert recent() == []


def test_a_failed_write_is_shown_whatever_happens_next_and_is_made_on_closing(monkeypatch):
    explorer = shown()
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full_disk)
        for command in [("add_edge", 0, 2), ("select", 1), ("seek", 2), ("dismiss",), ("delete",)]:
            assert "This graph is not being kept" in do(explorer, *command)["message"]["text"]
        assert "Click a vertex or an edge first" in frame(explorer)["message"]["text"]
        explorer.graph = "A_"
        assert "An earlier graph of yours (4 vertices) is not" in frame(explorer)["message"]["text"]
    explorer.close()
    assert recent() == ["Drawing (4 vertices"]


def test_a_failed_write_is_tried_again_by_itself(monkeypatch):
    monkeypatch.setattr(writer, "_RETRY_SECONDS", [0.01], raising=False)
    explorer, attempts, fsync = shown(), threading.Semaphore(3), os.fsync
    monkeypatch.setattr(os, "fsync", lambda fd: full_disk(fd) if attempts.acquire(False) else fsync(fd))
    do(explorer, "add_edge", 0, 2)
    deadline = time.monotonic() + 30
    while not recent() or "not being kept" in explorer._companion.frame:
        assert time.monotonic() < deadline
        time.sleep(0.01)


@pytest.mark.long
def test_a_failed_write_is_tried_again_when_the_process_ends():
    script = (
        "import os, helly_explorer as hx; e = hx.Explorer(hx.Graph.from_edges([(1, 2)]));"
        "from helly_explorer.widget.keeping import writer; writer._RETRY_SECONDS = [10**6];"
        "fsync, os.fsync = os.fsync, None; e._obey('add_vertex', [0, 0], None); e._parts.keeper.flush();"
        "os.fsync = fsync"
    )
    subprocess.run([sys.executable, "-c", script], check=True)
    assert recent() == ["Drawing (3 vertices"]
