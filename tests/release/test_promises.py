"""Whatever worked with a release still works. Each JSON file here was recorded from one."""

import ast
import json

import matplotlib
import networkx as nx
import pytest
import recording

import helly_explorer as hx
from helly_explorer.cli import main
from helly_explorer.lessons import check


@pytest.fixture(params=sorted(recording.HERE.glob("*.json")), ids=lambda path: path.stem)
def release(request):
    return json.loads(request.param.read_bytes())


def test_every_call_takes_the_arguments_that_it_took(release):
    assert set(release["names"]) <= set(hx.__all__)
    for name, then in release["parameters"].items():
        now = recording.parameters(name)
        positional = [p for p in then if p[1] == "POSITIONAL_OR_KEYWORD"]
        assert now[: len(positional)] == positional, name
        assert [p for p in then if p not in now] == [], name
        assert all("empty" not in p[2] for p in now if p not in then), name


def test_results_and_objects_keep_their_members():
    G = nx.path_graph(3)
    explorer, common = hx.Explorer(G), "searches method assumes"
    for thing, members in [
        (hx.center(G), f"vertex value {common}"),
        (hx.median(G), f"vertices value {common}"),
        (hx.radius(G), f"lower upper {common}"),
        (hx.local_step(G, 0), "gate pseudo_gate q"),
        (hx.trace(G, "center"), "result records to_html"),
        (hx.Graph.from_networkx(G), "n m labels costs notes"),
        (explorer, "graph trace step index view predict"),
        (hx.check_center(lambda G: None), "ok message graph vertex explorer"),
        (check("gate"), "ok message"),
    ]:
        assert [name for name in members.split() if not hasattr(thing, name)] == []
    for view in ("eccentricity", "total_distance", "witness", "balls", "run"):
        explorer.view = view
        assert explorer.view == view
    assert hx.eccentricities(G) == {0: 2, 1: 1, 2: 2} and hx.total_distances(G) == {0: 3, 1: 2, 2: 3}
    assert issubclass(hx.HellyExplorerError, ValueError) and issubclass(hx.HellyExplorerWarning, UserWarning)


@pytest.mark.parametrize(
    ("algorithm", "kinds"),
    [
        ("center", "sample evaluate start levels far_sets gates pseudo_gates compare move stop done"),
        ("median", "sample evaluate start levels gates pseudo_gates compare move stop ties done"),
        ("radius", "bounds probe sample filter pivot far_set filter verdict verdict done"),
    ],
)
def test_a_breakpoint_on_a_line_stops_at_the_same_kind_of_step(algorithm, kinds):
    explorer = hx.Explorer.example("opening", algorithm=algorithm)
    for line, kind in enumerate(kinds.split(), 1):
        explorer.clear_breakpoints()
        explorer.add_breakpoint(line=line)
        explorer.index = 0
        step = explorer.run_to_breakpoint() or explorer.trace[0]
        assert step.kind == kind


@pytest.mark.long
def test_the_command_keeps_its_flags(release):
    for words, then in release["flags"].items():
        assert set(then) <= set(recording.flags(*words.split()))


def test_solve_keeps_its_text_and_its_json(tmp_path, capsys):
    (tmp_path / "path.txt").write_text("a b\nb c\n")
    assert main(["solve", str(tmp_path / "path.txt")]) == 0
    assert (
        capsys.readouterr().out == "centre:  b (eccentricity 1)\nmedians: b (total distance 2)\nradius:  1\n"
    )
    assert main(["solve", "--json", str(tmp_path / "path.txt")]) == 0
    then = {
        "n": 3,
        "m": 2,
        "center": {"vertex": "b", "value": 1},
        "median": {"vertices": ["b"], "value": 2},
        "radius": {"lower": 1, "upper": 1},
        "weighted": False,
        "method": "auto",
        "assumes": None,
        "notes": [],
    }
    now = json.loads(capsys.readouterr().out)
    assert {key: now[key] for key in then} == then


def test_the_gallery_keeps_its_graphs_and_their_runs(release):
    for name, size, then in release["examples"]:
        assert recording.example(name, size) == then, name


def test_a_seeded_trace_keeps_its_steps(release):
    for *case, then in release["traces"]:
        assert recording.traced(*case) == then, case


def test_the_exercises_keep_their_answers(release):
    for name, answer in release["answers"].items():
        assert check(name, ast.literal_eval(answer)).ok, name


@pytest.mark.long
@pytest.mark.filterwarnings("ignore:.*non-interactive")
def test_copies_of_the_lessons_still_run(release):
    matplotlib.use("agg")
    for name, cells in release["lessons"].items():
        scope = {}
        for cell in cells:
            exec(compile(cell, name, "exec"), scope)
        assert scope.get("hx", hx) is hx and len(scope) > 1  # more than __builtins__
