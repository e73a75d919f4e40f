"""The command, as a user meets it."""

import json
import os
import re
import shlex
import signal
import socket
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import nbformat
import networkx as nx
import oracles
import pytest

import helly_explorer as hx
from helly_explorer import cli
from helly_explorer.cli import launch, workfolder

COMMAND = [sys.executable, "-m", "helly_explorer"]
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and pipes")


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("path.txt").write_text("a b\nb c\nc d\n")


@pytest.fixture
def run(capsys):
    def call(*words):
        try:
            code = cli.main(words)
        except SystemExit as stop:
            code = stop.code
        return code, *capsys.readouterr()

    return call


@pytest.mark.parametrize("words", [["--help"], ["--version"], ["solve", "--help"]])
def test_help_and_version_load_neither_numba_nor_jupyter(words):
    done = subprocess.run(
        [sys.executable, "-X", "importtime", *COMMAND[1:], *words], capture_output=True, text=True
    )
    assert done.returncode == 0
    assert (version("helly-explorer") if words == ["--version"] else "Exit codes") in done.stdout
    assert "helly_explorer.cli" in done.stderr and not re.search(r"\| +(numba|jupyter)", done.stderr)


@pytest.mark.parametrize(
    "words",
    [
        "solve",
        "solve path.txt --method best",
        "--port 70000",
        "--port x",
        "--app --dir d",
        "--header",
        "a \x1b[2J",
    ],
)
def test_bad_arguments_exit_with_2(run, words):
    code, out, err = run(*words.split())
    assert (code, out) == (2, "") and "error:" in err and "\x1b" not in err


# solve


def test_solve_prints_the_answer_and_keeps_notes_apart(run):
    Path("g.txt").write_text("a b\nb c\nc d\nd e\nd f\nf f\n")
    code, out, err = run("solve", "g.txt")
    assert code == 0
    assert out == "centre:  c (eccentricity 2)\nmedians: c, d (total distance 8)\nradius:  2\n"
    assert "6 vertices, 5 edges" in err and "1 loop dropped" in err


@pytest.mark.parametrize("method", ["auto", "paper", "brute"])
def test_solve_agrees_with_the_definitions(run, method):
    G = nx.convert_node_labels_to_integers(oracles.larger_helly_graph(1))
    cost = {v: (1 + v % 7) / 10 for v in G}
    nx.set_node_attributes(G, cost, "people")
    hx.Graph.from_networkx(G).save("g.json")
    for flags, weights in [((), None), (("--cost", "people"), cost)]:
        code, out, _ = run("solve", "g.json", "--json", "--method", method, *flags)
        answer = json.loads(out)
        e, total = oracles.objective(G, max, weights), oracles.objective(G, sum, weights)
        assert code == 0 and (answer["n"], answer["m"]) == (len(G), G.size())
        assert e[answer["center"]["vertex"]] == oracles.exact(answer["center"]["value"]) == min(e.values())
        assert set(answer["median"]["vertices"]) == oracles.minimisers(total)
        assert oracles.exact(answer["median"]["value"]) == min(total.values())
        assert answer["radius"] == {"lower": nx.radius(G), "upper": nx.radius(G)}
        assert answer["weighted"] == bool(flags) and (answer["assumes"] is None) == (method != "paper")


def test_the_papers_answer_says_what_it_assumes(run):
    assert "assumes: the graph is Helly" in run("solve", "path.txt", "--method", "paper")[1]


def test_reading_options_reach_the_reader(run):
    Path("g.dat").write_bytes("Тула,Орёл\nОрёл,Курск\nКурск,Сумы\n".encode("cp1251"))
    options = ["solve", "g.dat", "--json", "--format", "edgelist", "--encoding", "cp1251"]
    assert json.loads(run(*options, "--no-header")[1])["median"]["vertices"] == ["Орёл", "Курск"]
    assert json.loads(run(*options, "--header")[1])["median"]["vertices"] == ["Курск"]
    code, _, err = run("solve", "g.dat", "--encoding", "utf-8")
    assert code == 1 and "--encoding" in err


def test_a_disconnected_graph_needs_the_flag(run):
    Path("g.txt").write_text("x y\na b\nb c\n")
    code, out, err = run("solve", "g.txt")
    assert (code, out) == (1, "") and "2 components" in err and "--largest-component" in err
    code, out, err = run("solve", "g.txt", "--largest-component", "--json")
    answer = json.loads(out)
    assert (code, answer["n"], answer["center"]["vertex"]) == (0, 3, "b")
    assert "largest of 2 components" in answer["notes"][-1] and answer["notes"][-1] in err


@pytest.mark.parametrize(
    "words", ["missing.txt", ".", "broken.json", "path.txt --cost size", "path.txt --format xls"]
)
@pytest.mark.parametrize("command", [["solve"], [], ["--app"]])
def test_a_refused_file_gets_one_line_and_exit_code_1(run, opened, command, words):
    Path("broken.json").write_text('{"nodes": [')
    code, out, err = run(*command, *words.split())
    assert (code, out, opened) == (1, "", []) and err.splitlines()[-1].startswith("helly-explorer: error: ")
    assert not Path("helly-notebooks").exists()


def test_an_empty_file_has_no_answer(run):
    Path("empty.txt").touch()
    code, out, err = run("solve", "empty.txt")
    assert (code, out) == (1, "") and "error:" in err


def test_labels_cannot_control_the_terminal(run):
    labels = ["\x1b[2J", "\x9b31m", "a\nb", "\u202eabc", "x, y", "東京", "\x7f"]
    hx.Graph.from_networkx(nx.complete_graph(labels)).save("g.json")
    _, out, _ = run("solve", "g.json")
    assert len(out.splitlines()) == 3 and all(line.isprintable() for line in out.split("\n"))
    assert '"x, y", 東京' in out
    _, out, _ = run("solve", "g.json", "--json")
    assert out.strip().isprintable() and json.loads(out)["median"]["vertices"] == labels
    assert run("solve", "\x1b[2J.txt")[2].strip().isprintable()


@pytest.mark.long
def test_a_terminal_that_lacks_a_character_still_gets_the_answer():
    Path("g.txt").write_text("a 東京\n東京 b\n", encoding="utf-8")
    env = os.environ | {"PYTHONIOENCODING": "ascii"}
    done = subprocess.run([*COMMAND, "solve", "g.txt"], capture_output=True, env=env)
    assert done.returncode == 0 and rb"\u6771\u4eac" in done.stdout


@pytest.mark.long
@posix
@pytest.mark.parametrize("both", [False, True])
def test_a_closed_pipe_ends_quietly(both):
    reader, writer = os.pipe()
    os.close(reader)
    env = os.environ | {"PYTHONUNBUFFERED": ""}
    errors = writer if both else subprocess.PIPE
    done = subprocess.run([*COMMAND, "solve", "path.txt"], stdout=writer, stderr=errors, env=env)
    os.close(writer)
    assert done.returncode == 141 and (both or len(done.stderr.splitlines()) == 1)


@posix
def test_ctrl_c_ends_solve_without_a_traceback():
    os.mkfifo("slow.txt")
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    # A shell's background job ignores SIGINT, and so would its children.
    pipes["preexec_fn"] = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen([*COMMAND, "solve", "slow.txt"], **pipes) as process, open("slow.txt", "w"):
        process.send_signal(signal.SIGINT)
        assert process.communicate(timeout=60) == ("", "helly-explorer: interrupted\n")
    assert process.returncode == 130


# The work folder


@pytest.fixture
def opened(monkeypatch):
    """What the command would serve."""
    notebooks = []
    for name in ("lab", "app"):
        monkeypatch.setattr(launch, name, lambda notebook, **_: notebooks.append(notebook))
    return notebooks


def argument_of_explorer(notebook, monkeypatch):
    """Run the notebook's cell from another folder."""
    monkeypatch.setitem(vars(hx), "Explorer", lambda graph: graph)
    nbformat.validate(content := nbformat.read(notebook, 4))
    with monkeypatch.context() as patch:
        patch.chdir(notebook.parent)
        exec(content.cells[0].source, scope := {})
    return scope["explorer"]


def test_notebooks_are_copied_and_edits_are_kept(run, opened):
    originals = {
        path.name: path.read_bytes() for path in (Path(__file__).parents[2] / "notebooks").glob("*.ipynb")
    }
    start = Path("helly-notebooks/start.ipynb").absolute()
    assert run()[0] == 0 and opened == [start]
    assert {path.name: path.read_bytes() for path in start.parent.glob("*.ipynb")} == originals
    start.write_text("mine")
    assert run()[0] == 0 and start.read_text() == "mine"
    start.unlink()
    assert run()[0] == 0 and start.read_bytes() == originals["start.ipynb"]


def test_a_file_gets_a_notebook_of_its_own_that_is_found_again(run, opened, monkeypatch):
    first, second = Path("it's #1 東京.txt"), Path("other/it's #1 東京.txt")
    second.parent.mkdir()
    for file in (first, second):
        file.write_text("1 2\n2 3\n")
    run(str(first))
    assert argument_of_explorer(opened[0], monkeypatch) == str(first.absolute())
    edited = opened[0].read_text().replace("explorer = ", "mine = ")
    opened[0].write_text(edited)
    run(str(second))
    run(str(first))
    run(str(first), "--header")
    assert opened[2] == opened[0] != opened[1] and opened[0].read_text() == edited
    assert argument_of_explorer(opened[1], monkeypatch) == str(second.absolute())
    assert argument_of_explorer(opened[3], monkeypatch).m == 1


def test_the_apps_notebook_has_one_cell(run, opened):
    run("--app")
    run("--app", "path.txt")
    for content, argument in zip(opened, [None, str(Path("path.txt").absolute())], strict=True):
        (cell,) = nbformat.reads(content.decode(), 4).cells
        assert cell.source == f"from helly_explorer.widget.app import show; show({argument!r})"
    assert not Path("helly-notebooks").exists()


def test_a_bad_folder_or_a_busy_port_exits_with_3(run):
    code, _, err = run("--dir", "path.txt")
    assert code == 3 and "not a folder" in err and Path("path.txt").read_text().startswith("a b")
    with socket.create_server(("127.0.0.1", 0)) as busy:
        port = str(busy.getsockname()[1])
        for flags in ([], ["--app"]):
            code, _, err = run("--port", port, *flags)
            assert code == 3 and f"port {port}" in err


def test_older_copies_of_the_lessons_are_pointed_out_once(run, opened, monkeypatch, tmp_path):
    (packaged := tmp_path / "packaged").mkdir()
    monkeypatch.setattr(workfolder, "_originals", lambda: packaged)
    for edition, told in [({}, [0]), ({"edition": 2}, [1, 0]), ({"edition": 3}, [1, 0])]:
        for name in ("start", "1-balls"):
            (packaged / f"{name}.ipynb").write_text(json.dumps({"metadata": {"helly_explorer": edition}}))
        assert [run()[2].count("newer lessons") for _ in told] == told
    assert "edition" not in Path("helly-notebooks/1-balls.ipynb").read_text()
    assert "newer" not in run("--dir", "fresh")[2]


def test_columns_are_picked_by_heading_or_position(run, opened, monkeypatch):
    Path("g.csv").write_text('source,target,"by, way of"\na,b,x\nb,c,x\n')
    for columns in ('source,"by, way of"', "@0,@2"):
        answer = json.loads(run("solve", "g.csv", "--json", "--columns", columns)[1])
        assert answer["center"]["vertex"] == "x"
    run("g.csv", "--columns", "@0,@2")
    assert set(argument_of_explorer(opened[0], monkeypatch).labels) == {"a", "b", "x"}
    assert run("solve", "g.csv", "--columns", "source")[0] == 2


@pytest.mark.parametrize(
    "text",
    [
        "Alice,Bob\nCarol,Dan\nDan,Eve\n",
        "source,target\nEU,NA\nNA,SA\nEU,SA\n",
        "0,1,1\n1,0,-1\n1,-1,0\n",
    ],
)
def test_the_flags_that_a_refusal_offers_are_accepted(run, text):
    Path("g.csv").write_text(text)
    code, _, err = run("solve", "g.csv", "--largest-component")
    offers = re.findall(r"--(?:no-)?header|--\w+=(?:'[^']*'|[^\s']*[^\s',.;)])(?: and --\S*[^\s,.;)])*", err)
    assert code == 1 and offers
    for offer in offers:
        flags = [word for word in shlex.split(offer) if word != "and"]
        assert run("solve", "g.csv", "--largest-component", *flags)[0] == 0
