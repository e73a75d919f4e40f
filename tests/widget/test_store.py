"""What is done in the page is kept, and comes back in another explorer."""

import ast
import errno
import json
import os
import shutil
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest
from store_helpers import bring_back, do, recent, shown, upload
from widget_helpers import content, frame

import helly_explorer as hx
from helly_explorer.widget.as_python import cell_for
from helly_explorer.widget.keeping import store, writer
from helly_explorer.widget.keeping.keeper import key_of

pytestmark = pytest.mark.usefixtures("folder")


def menu(explorer):
    return explorer.children[0].children[0]


def test_graph_costs_positions_and_step_come_back_only_when_asked(folder):
    first = shown(algorithm="median", cost=[1, Fraction(1, 3), 2.5, 4])
    for command in [("add_vertex", 7.5, -2), ("add_edge", 4, 0), ("move", 1, 0.25, 9), ("seek", 3)]:
        do(first, *command)
    second = shown()
    assert second.graph.labels == tuple("abcd")
    bring_back(second)
    assert content(second) == content(first) and second.index == 3
    (file,) = folder.iterdir()
    if os.name == "posix":
        assert file.stat().st_mode & 0o077 == folder.stat().st_mode & 0o077 == 0
    assert frame(shown("xyz"))["message"] is None


def test_an_unfinished_drawing_comes_back():
    first = shown()
    do(first, "seek", 999)
    do(first, "add_vertex", 1, 1)
    assert bring_back(second := shown())["title"] == "Not connected yet"
    assert content(second) == content(first)


@pytest.mark.long
def test_a_process_that_ends_at_once_still_keeps_the_edit():
    script = (
        "import helly_explorer as hx; e = hx.Explorer(hx.Graph.from_edges([(1, 2)]));"
        "e._obey('add_vertex', [0, 0], None)"
    )
    subprocess.run([sys.executable, "-c", script], check=True)
    assert recent() == ["Drawing (3 vertices"]


def test_python_and_mere_watching_leave_the_store_alone(folder, monkeypatch, tmp_path):
    with monkeypatch.context() as patch:
        patch.setattr(store.Store, "entries", lambda _: pytest.fail("The store was read."))
        explorer = hx.Explorer()
        explorer.graph = nx.path_graph(5)
        explorer.index = 2
        explorer.save(tmp_path / "run.json")
        explorer.close()
    watched = shown()
    do(watched, "step", 1)
    menu(watched).label = "King's graph"
    do(watched, "set_option", "seed", 4)
    assert watched.graph.n == 36 and not folder.exists()


def test_keeping_can_be_turned_off(monkeypatch, tmp_path):
    for name in ("HOME", "XDG_DATA_HOME"):
        monkeypatch.setenv(name, str(tmp_path))
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HELLY_EXPLORER_KEEP", "off")
    assert do(shown(), "add_edge", 0, 2)["message"] is None
    assert not list(tmp_path.iterdir())
    monkeypatch.delenv("HELLY_EXPLORER_KEEP")
    assert store.users_store().folder.parts[-2:] == ("helly-explorer", "kept")


def test_an_offer_that_is_turned_down_is_not_repeated():
    do(shown(), "add_edge", 0, 2)
    assert do(shown(), "dismiss")["message"] is None
    assert frame(shown())["message"] is None and recent() == ["Drawing (4 vertices"]


def test_recent_graphs_are_in_the_menu_and_can_be_renamed_and_forgotten():
    first = shown()
    upload(first, "<b>one.txt", "p q\nq r\n")
    upload(first, "two.txt", "1 2\n2 3\n3 4\n4 5\n")
    second = shown("xy")
    keeper = second._parts.keeper
    menu(second).label = next(text for text, _ in menu(second).options if "<b>one.txt (3 vertices" in text)
    assert second.graph.labels == ("p", "q", "r")
    keeper.rename(key_of(keeper.current), "Homework")
    do(second, "add_edge", 0, 2)
    assert recent() == ["Homework (3 vertices", "two.txt (5 vertices"]
    keeper.forget(key_of(keeper.current))
    do(second, "step", 1)
    assert recent() == ["two.txt (5 vertices"]
    keeper.forget_all()
    assert recent() == [] and second.graph.m == 3


def test_a_hull_does_not_take_the_place_of_its_graph():
    explorer = shown()
    assert upload(explorer, "c4.txt", "1 2\n2 3\n3 4\n4 1\n")["caption"].startswith("c4.txt: 4 vertices")
    assert do(explorer, "make_helly")["caption"].startswith("Injective hull of c4.txt: 5 vertices")
    assert recent() == ["Injective hull of c4.txt (5 vertices", "c4.txt (4 vertices"]
    do(explorer, "undo")
    assert do(explorer, "add_edge", 0, 2)["caption"].startswith("c4.txt, edited: 4 vertices, 5 edges")


def test_two_kernels_that_edit_one_graph_keep_both_edits():
    do(shown(), "add_edge", 0, 2)
    one, other = shown(), shown()
    for explorer in (one, other):
        bring_back(explorer)
        do(explorer, "step", 1)
    assert len(recent()) == 1
    do(one, "add_edge", 0, 3)
    do(other, "add_vertex", 5, 5)
    do(one, "step", 1)
    assert sorted(recent()) == ["Drawing (4 vertices", "Drawing (5 vertices"]


def test_the_store_is_bounded_and_named_graphs_stay(folder, monkeypatch):
    monkeypatch.setattr(store, "MOST_ENTRIES", 3)
    explorer = shown()
    upload(explorer, "first", "a b\n")
    explorer._parts.keeper.rename(key_of(explorer._parts.keeper.current), "Named")
    (folder / "notes.txt").write_text("not ours")
    for n in range(4):
        upload(explorer, f"g{n}", f"a b\nb {n}\n")
    assert [name.split()[0] for name in recent()] == ["g3", "g2", "Named"]
    monkeypatch.setattr(store, "MOST_BYTES", 1500)
    upload(explorer, "last", "x y\n")
    assert sum(path.stat().st_size for path in folder.glob("*.kept")) <= 1500
    assert recent()[0].startswith("last") and (folder / "notes.txt").exists()
    monkeypatch.setattr(writer, "MOST_ENTRY_BYTES", 100)
    assert "not being kept" in upload(explorer, "large", "x y\ny z\n")["message"]["text"]


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: b"\xff" * 99,
        lambda data: b"[1]\n",
        lambda data: data[:-20],
        lambda data: data.replace(b'"vertices": 2', b'"vertices": "2"'),
        lambda data: data.replace(b'"edited": ', b'"edited": 99999999999999'),
        lambda data: data.replace(b'"picks"', b'"pikes"'),
        lambda data: data.replace(b'"id": "p"', b'"id": "x"'),
    ],
)
def test_a_damaged_entry_is_a_message_and_harms_no_other(folder, damage):
    upload(shown(), "bad", "p q\n")
    (file,) = folder.iterdir()
    upload(shown(), "good", "1 2\n2 3\n")
    file.write_bytes(damage(file.read_bytes()))
    explorer = shown()
    good, bad = map(key_of, explorer._parts.keeper.recent)
    assert "damaged" in do(explorer, "open_kept", bad)["message"]["text"] and explorer.graph.n == 4
    assert do(explorer, "open_kept", good)["message"] is None and explorer.graph.labels == (1, 2, 3)
    explorer._parts.keeper.forget(bad)
    assert recent() == ["good (3 vertices"]


@pytest.mark.parametrize("version", [1, 2])
def test_an_entry_of_each_version_opens_whole(folder, version):
    folder.mkdir()
    shutil.copy(Path(__file__).parents[1] / "fixtures" / f"kept-v{version}.kept", folder / f"{'0' * 32}.kept")
    explorer = shown("xy")
    (entry,) = store.users_store().entries()
    do(explorer, "open_kept", key_of(entry))
    graph = explorer.graph
    assert (graph.labels, graph.costs, graph.m) == (
        ("a", "b", "c", "d", 1),
        (1, Fraction(1, 3), 2.5, 4, 1),
        4,
    )
    assert graph.positions[4].tolist() == [7.5, -2]
    assert explorer.index == 3 and explorer.trace.result.vertices == hx.median(graph).vertices


def test_an_entry_of_a_newer_version_is_left_alone(folder, monkeypatch):
    monkeypatch.setattr(store, "MOST_ENTRIES", 1)
    folder.mkdir()
    (newer := folder / f"{'0' * 32}.kept").write_text('{"version": 3}\n')
    do(shown(), "add_edge", 0, 2)
    assert recent() == ["Drawing (4 vertices"] and newer.exists()


@pytest.mark.parametrize("code", [errno.ENOSPC, errno.EROFS])
def test_a_disk_that_refuses_is_a_message_and_the_last_state_stays(folder, monkeypatch, code):
    def refuse(_):
        raise OSError(code, os.strerror(code))

    explorer = shown()
    do(explorer, "add_edge", 0, 2)
    before = {path: path.read_bytes() for path in folder.iterdir()}
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", refuse)
        text = do(explorer, "add_edge", 0, 3)["message"]["text"]
        assert "not being kept" in text and os.strerror(code) in text and explorer.graph.m == 5
    assert {path: path.read_bytes() for path in folder.iterdir()} == before
    assert do(explorer, "seek", 2)["message"] is None
    bring_back(later := shown())
    assert later.graph.m == 5


def test_the_copied_cell_remakes_the_exploration_and_labels_stay_data():
    labels = ["'''); raise SystemExit #", '"""\n%who', "\\", "\u202eabc", "東京", (1, "a"), 7, "7"]
    explorer = shown(labels, algorithm="median", cost=[Fraction(1, d) for d in range(1, 9)], seed=None)
    do(explorer, "move", 2, 1 / 3, 5)
    explorer.index = 4
    cell, _ = cell_for(explorer._session.snapshot())
    (call,) = [node for node in ast.walk(ast.parse(cell)) if isinstance(node, ast.Call)]
    assert json.dumps(ast.literal_eval(call.args[0])) and all(map(str.isprintable, cell.split("\n")))
    exec(cell, scope := {})
    assert content(scope["explorer"]) == content(explorer) and scope["explorer"].index == 4
