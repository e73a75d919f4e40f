"""The explorer from Python. What a user sees and does in the page is tested in browser/."""

import json
import random
import shutil
import subprocess
import threading
from pathlib import Path
from xml.etree import ElementTree

import ipywidgets.widgets.widget
import networkx as nx
import numpy as np
import pytest
from widget_helpers import content, frame, send

import helly_explorer as hx
from helly_explorer.core.progress import Progress
from helly_explorer.exact import brute
from helly_explorer.gallery import ENTRIES
from helly_explorer.paper import running

VERSION_1 = Path(__file__).parents[1] / "fixtures" / "exploration-v1.json"
AWKWARD = ["<img src=x>", 'a"b', "#1.x", "東京", r"$\input{x}%_&~^", "</script>\x00"]


@pytest.mark.parametrize("algorithm", ["center", "median", "radius"])
def test_given_a_seed_the_run_is_that_of_trace(algorithm):
    G = nx.random_labeled_tree(40, seed=1)
    cost = {v: 1 + v % 3 for v in G}
    explorer = hx.Explorer(G, algorithm, seed=5, cost=cost)
    assert explorer.trace.records() == hx.trace(G, algorithm, seed=5, cost=cost).records()


def test_index_can_be_set_and_observed():
    explorer, seen = hx.Explorer(), []
    explorer.observe(lambda change: seen.append((change.new, explorer.step.kind)), "index")
    explorer.index = np.int64(3)
    send(explorer, "step", 1)
    explorer.index = -1
    assert seen == [(3, "start"), (4, "levels"), (len(explorer.trace) - 1, "done")]
    for bad in (len(explorer.trace), -1000, 1.5, "2", None):
        with pytest.raises(hx.HellyExplorerError, match="index"):
            explorer.index = bad
    assert frame(explorer)["title"] == "The result"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"algorithm": "centre"}, "Unknown algorithm"),
        ({"start": "nowhere"}, "Unknown vertex 'nowhere'"),
        ({"k": 1}, "k must be"),
        ({"colour": "red"}, "Unknown option 'colour'"),
        ({"cost": [1, -1, 1]}, "negative"),
        ({"G": "no-such-file"}, "no such file"),
        ({"G": 12}, "not int"),
    ],
)
def test_bad_arguments_are_refused(arguments, cause):
    with pytest.raises(hx.HellyExplorerError, match=cause):
        hx.Explorer(**{"G": nx.path_graph(3)} | arguments)


def test_a_directed_graph_is_used_with_a_warning():
    with pytest.warns(hx.HellyExplorerWarning, match="directions ignored"):
        assert "directions ignored" in frame(hx.Explorer(nx.DiGraph([(1, 2)])))["caption"]


def test_empty_and_disconnected_graphs_are_normal_states():
    explorer = hx.Explorer(nx.Graph())
    assert explorer.trace is explorer.step is None and frame(explorer)["title"] == "An empty canvas"
    explorer.graph = nx.Graph(["ab", "cd", "de"])
    assert explorer.trace is None and "2 components" in frame(explorer)["text"]
    assert send(explorer, "largest_component")["badge"]["text"] == "Helly"
    assert explorer.graph.labels == ("c", "d", "e") and explorer.trace.result.vertex == "d"


def test_breakpoints_stop_where_their_conditions_hold():
    explorer = hx.Explorer()
    moves = [step for step in explorer.trace if step.kind == "move"]
    explorer.add_breakpoint(line=9)
    assert list(iter(explorer.run_to_breakpoint, None)) == moves
    assert explorer.run_to_breakpoint(backward=True) == moves[-2] == explorer.step
    explorer.clear_breakpoints()
    explorer.index = 0
    explorer.add_breakpoint(vertex=moves[1].vertex, when=lambda step: step.kind == "gates")
    assert [(s.kind, s.vertex) for s in iter(explorer.run_to_breakpoint, None)] == [
        ("gates", moves[1].vertex)
    ]
    explorer.add_breakpoint(when=lambda step: step.nonsense)
    with pytest.raises(hx.HellyExplorerError, match=r"predicate failed.*nonsense"):
        explorer.run_to_breakpoint()
    assert "nonsense" in send(explorer, "step", 1)["message"]["text"]
    for bad in ({}, {"line": 99}, {"vertex": "x"}, {"when": 3}):
        with pytest.raises(hx.HellyExplorerError):
            explorer.add_breakpoint(**bad)


def test_a_gesture_on_an_outdated_drawing_changes_nothing():
    explorer = hx.Explorer(nx.path_graph("abcd"))
    explorer.graph = nx.path_graph("wxyz")
    assert "graph changed" in send(explorer, "add_edge", 0, 3, epoch=0)["message"]["text"]
    assert explorer.graph.m == 3


@pytest.mark.long
@pytest.mark.parametrize("seed", range(4))
def test_any_series_of_commands_can_be_undone_and_redone(seed):
    rng, explorer = random.Random(seed), hx.Explorer.example("facility")
    first = content(explorer)
    explorer._session.set_tool("draw")
    for _ in range(70):
        n = explorer.graph.n
        u, v = (rng.randrange(n) for _ in "uv") if n else (None, None)
        commands = [
            ("add_vertex", rng.random() * 9, rng.random() * 9),
            ("set_option", "algorithm", rng.choice(["center", "median", "radius"])),
            ("set_view", rng.choice(["run", "witness", "eccentricity", "total_distance", "balls"])),
            (
                "set_text",
                "".join(f"{rng.randrange(6)} {rng.randrange(6)}\n" for _ in range(9)),
                "",
                rng.random(),
            ),
            ("step", rng.randint(-3, 40)),
            ("join", rng.choice(["path", "clique"])),
            *[(name,) for name in ("delete", "make_helly")],
        ]
        if n:
            commands += [
                ("click", u, True),
                ("add_edge", u, v),
                ("move", u, 1.5, rng.random()),
                ("set_start", u),
            ]
            commands += [("largest_component",), ("set_ball", u, 1)]
        message = send(explorer, *rng.choice(commands))["message"]
        assert "Unexpected" not in str(message)
    last, edits = content(explorer), len(explorer._session.past)
    for name, expected in (("undo", first), ("redo", last)):
        for _ in range(edits):
            send(explorer, name)
        assert content(explorer) == expected


def test_a_spell_of_typing_is_one_edit_and_loses_no_cost_or_position():
    explorer = hx.Explorer(nx.path_graph([(0, 1), "b", 3]), cost=[5, 6, 7])
    before = content(explorer)
    explorer._session.set_tool("draw")
    for text in ("b 3", 'b 3\n"(0, ', 'b 3\n"(0, 1)" b'):
        send(explorer, "set_text", text, "me", "spell")
    assert content(explorer) == before and len(explorer._session.past) == 1


@pytest.mark.long
def test_a_hundred_graphs_leak_no_widgets_and_closing_leaves_none():
    alive = ipywidgets.widgets.widget._instances
    others = set(alive)
    explorer = hx.Explorer()
    made = set(alive)
    for n in range(100):
        explorer.graph = nx.path_graph(2 + n % 9)
    assert set(alive) <= made
    explorer.close()
    assert set(alive) <= others


@pytest.mark.long
@pytest.mark.parametrize("algorithm", ["center", "median", "radius"])
def test_an_exploration_reopens_at_the_same_step_without_the_generator(algorithm, tmp_path, monkeypatch):
    G = nx.relabel_nodes(ENTRIES["irregular"].build().to_networkx(), dict(enumerate([*AWKWARD, (1, "a")])))
    explorer = hx.Explorer(G, algorithm, seed=None, sample_size=3, cost=[0.5 + v % 3 for v in range(len(G))])
    explorer.index = 6
    send(explorer, "move", 0, 40.0, -3.25)
    explorer.save(tmp_path / "run.json")
    monkeypatch.setattr(np.random, "default_rng", lambda *_: np.random.Generator(np.random.MT19937(1)))
    reopened = hx.Explorer(tmp_path / "run.json")
    assert content(reopened) == content(explorer) and reopened.step == explorer.step


def test_a_version_1_exploration_opens_whole():
    explorer = hx.Explorer(VERSION_1)
    assert explorer.graph.labels == ("a", "b", "c", "東京", 5, (6, "x"), "g")
    assert explorer.graph.costs == (1, 2, 1, 0.5, 1, 3, 1) and explorer.graph.m == 9
    assert explorer.graph.positions[3].tolist() == [2, 0]
    assert explorer.trace[0].vertices == ("a",) and explorer.trace.options.algorithm == "median"
    assert (explorer.step.kind, explorer.step.vertex, explorer.index) == ("move", "c", 7)  # diverted from "b"


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda saved: saved.update(version=3), "newer"),
        (lambda saved: saved["run"].pop("picks"), "no 'picks'"),
        (lambda saved: saved["run"].update(samples=[]), "damaged"),
        (lambda saved: saved["run"].update(index=-1), "the step"),
        (lambda saved: saved["run"]["options"].update(start=7), "vertex number 7"),
        (lambda saved: saved["run"]["options"].update(k="two"), "k must be"),
    ],
)
def test_a_damaged_exploration_is_refused(damage, cause, tmp_path):
    saved = json.loads(VERSION_1.read_bytes())
    damage(saved)
    (tmp_path / "run.json").write_text(json.dumps(saved))
    with pytest.raises(hx.HellyExplorerError, match=cause):
        hx.Explorer(tmp_path / "run.json")


def test_pictures_keep_labels_as_text_and_have_the_legend(tmp_path):
    explorer = hx.Explorer(nx.path_graph(AWKWARD), start="東京")
    explorer.index = 0
    explorer.save(tmp_path / "step.svg")
    root = ElementTree.parse(tmp_path / "step.svg").getroot()
    assert {element.tag.split("}")[1] for element in root} <= {
        "rect",
        "circle",
        "polygon",
        "polyline",
        "text",
    }
    assert {*AWKWARD[:5], "the start"} <= {element.text for element in root}
    explorer.save(tmp_path / "step.png")
    assert (tmp_path / "step.png").read_bytes().startswith(b"\x89PNG")
    with pytest.warns(hx.HellyExplorerWarning, match="XeLaTeX"):
        explorer.save(tmp_path / "step.tex")
    assert r"\$\textbackslash{}input\{x\}\%\_\&" in (tmp_path / "step.tex").read_text("utf-8")
    with pytest.raises(hx.HellyExplorerError, match=r"\.docx"):
        explorer.save(tmp_path / "step.docx")


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex with TikZ")
def test_latex_accepts_the_tikz_of_every_kind_of_step(tmp_path):
    G = nx.relabel_nodes(ENTRIES["opening"].build().to_networkx(), dict(enumerate(AWKWARD[:3] + AWKWARD[4:])))
    inputs = ""
    for algorithm in ("center", "median", "radius"):
        explorer = hx.Explorer(G, algorithm, seed=14, sample_size=2)
        for kind, index in {step.kind: i for i, step in enumerate(explorer.trace)}.items():
            explorer.index = index
            explorer.save(tmp_path / f"{algorithm}-{kind}.tex")
            inputs += f"\\input{{{algorithm}-{kind}}}\\par\n"
    preamble = r"\documentclass{article}\usepackage{tikz}\begin{document}"
    (tmp_path / "all.tex").write_text(f"{preamble}{inputs}\\end{{document}}")
    done = subprocess.run(["pdflatex", "-halt-on-error", "all.tex"], cwd=tmp_path, capture_output=True)
    assert done.returncode == 0, done.stdout[-1000:]


def test_the_output_carries_a_still_picture():
    explorer = hx.Explorer()
    assert explorer._repr_mimebundle_()["text/plain"].startswith("The question")
    explorer.index = 0
    bundle = explorer._repr_mimebundle_()
    assert {"application/vnd.jupyter.widget-view+json", "image/png"} <= bundle.keys()
    assert "A random sample" in bundle["text/plain"]


def test_an_edge_list_that_is_cut_and_pasted_back_keeps_costs_and_positions():
    explorer = hx.Explorer.example("facility")
    before = content(explorer)[:4]
    explorer._session.set_tool("draw")
    text = explorer._screen.editor.listing()[0]
    send(explorer, "set_text", "", "me", "first spell")
    send(explorer, "set_text", text.replace(" ", " -- ", 1), "me", "second spell")
    assert content(explorer)[:4] == before


def test_a_long_run_can_be_stopped_and_started_again(monkeypatch):
    real, release = running.run, threading.Event()

    def held_up(*arguments):
        with Progress("Waiting") as progress:
            while not release.wait(0.01):
                progress.advance()
        return real(*arguments)

    monkeypatch.setattr(running, "run", held_up)
    explorer = hx.Explorer()
    assert json.loads(explorer._companion.frame)["title"] == "Getting ready"
    assert send(explorer, "stop")["title"] == "The run was stopped"
    release.set()
    send(explorer, "afresh")
    assert "A random sample" in send(explorer, "step", 1)["title"]


@pytest.mark.long
def test_the_button_leaves_a_very_long_replay_to_python():
    explorer = hx.Explorer(nx.path_graph(20_000), start=0)
    assert len(explorer.trace) > 50_000
    explorer._session.perform(explorer._parts.saver.download, ".html")
    assert "explorer.save" in frame(explorer)["message"]["text"]


@pytest.mark.parametrize("first", ["read", "set"])
def test_python_never_sees_the_index_of_a_run_that_is_under_way(first, monkeypatch):
    real, release = running.run, threading.Event()

    def held_up(*arguments):
        release.wait()
        return real(*arguments)

    monkeypatch.setattr(running, "run", held_up)
    explorer = hx.Explorer(VERSION_1)
    threading.Timer(0.05, release.set).start()
    if first == "set":
        explorer.index = 0
    assert explorer.index == (7 if first == "read" else 0)
    assert frame(explorer)["index"] == explorer.index


def test_an_exploration_that_was_disconnected_on_its_last_step_reopens(tmp_path):
    explorer = hx.Explorer(nx.path_graph(4))
    explorer.index = -1
    send(explorer, "add_vertex", 9, 9)
    explorer.save(tmp_path / "run.json")
    assert content(hx.Explorer(tmp_path / "run.json")) == content(explorer)


def test_drawing_and_the_ball_tool_take_turns():
    explorer = hx.Explorer()
    explorer.view = "balls"
    explorer._session.set_tool("draw")
    assert explorer.view == "run" and frame(explorer)["editing"]
    assert not send(explorer, "set_view", "balls")["editing"]


def test_an_edit_on_the_last_step_runs_brute_force_once_and_in_the_background(monkeypatch):
    explorer = hx.Explorer(nx.path_graph(6))
    explorer.index = -1
    frame(explorer)
    real, release, threads = brute.all_values, threading.Event(), []

    def held_up(*arguments):
        threads.append(threading.current_thread())
        if threads[-1] is not threading.main_thread():
            release.wait(60)
        return real(*arguments)

    monkeypatch.setattr(brute, "all_values", held_up)
    explorer._companion._received(None, {"name": "add_edge", "args": [0, 2], "ticket": ""}, [])
    with explorer._session.settled():
        explorer._refresh()
    release.set()
    assert frame(explorer)["title"] == "The result"
    assert len(threads) == 1 and threads[0] is not threading.main_thread()
