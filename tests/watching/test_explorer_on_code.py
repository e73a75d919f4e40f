"""A watched function in the explorer, driven as its page drives it."""

import json

import networkx as nx
import programs as p
import pytest
from recorded import ADJ, GRID, PAIRS, defined
from test_recording import CASES
from widget_helpers import frame, send

import helly_explorer as hx
from helly_explorer.drawing.text import plain

KITE = nx.Graph(["ab", "ac", "bc", "cd", "de"])


def scene(explorer):
    frame(explorer)
    return explorer._screen.picture()[0]


def words(explorer):
    return plain(scene(explorer).text, explorer.graph)


def go_to(explorer, source, nth=0):
    explorer.index = [i for i, step in enumerate(explorer.trace) if step.source == source][nth]
    return explorer


def card(explorer, label):
    """For each variable: what it says of the vertex, and the step that its button leads to."""
    explorer._session.select(explorer.graph.index(label))
    table = scene(explorer).inspector
    rows = map(table.row, range(table.size))
    return {r.cells[0]: (plain(r.cells[1], explorer.graph), *(a.args[0] for a in r.actions)) for r in rows}


def tags(explorer):
    names = explorer.graph.names
    return {one.legend: {names[v]: x for v, x in one.texts.items()} for one in scene(explorer).taggings}


def test_the_sentence_says_what_changed_and_which_way_a_condition_went():
    explorer = hx.watch(p.bfs, KITE, "a")
    assert words(explorer) == "bfs(G, source = a) begins."
    assert words(go_to(explorer, "dist[u] = dist[v] + 1", 2)) == "dist[d] = 2."
    assert words(go_to(explorer, "queue.append(u)", 2)) == "d joins queue."
    assert words(go_to(explorer, "v = queue.popleft()", 1)) == "v = b; b leaves queue."
    assert words(go_to(explorer, "if u not in dist:", 2)) == "u not in dist is false. Here u = a."
    assert words(go_to(explorer, "while queue:", -1)) == "queue is false, so the loop ends."
    assert words(go_to(explorer, "return dist")) == "bfs returns {a: 0, b: 1, c: 1, d: 2, e: 3}."


def test_the_picture_has_the_queue_in_order_and_four_variables():
    explorer = go_to(hx.watch(p.bfs, KITE, "a"), "queue.append(u)", 1)
    assert tags(explorer)["dist"] == {"a": "0", "b": "1", "c": "1"}
    assert tags(explorer)["place in queue"] == {"b": "1st", "c": "2nd"}
    rows = frame(explorer)["table"]["rows"]
    assert [row["cells"][0] for row in rows if row["colour"]] == ["dist", "queue", "v", "u"]
    send(explorer, "show_variable", "parent", True)
    assert [pairs for pairs, _, name in scene(explorer).links if name == "parent"] == [[(1, 0), (2, 0)]]


def test_show_chooses_the_variables():
    explorer = go_to(hx.watch(p.bfs, KITE, "a", show=["dist"]), "queue.append(u)", 1)
    assert list(tags(explorer)) == ["dist"] and not scene(explorer).regions
    assert "dist" not in tags(go_to(hx.watch(p.bfs, KITE, "a", show={"dist": False}), "queue.append(u)"))
    with pytest.raises(hx.HellyExplorerError, match=r"no variable 'dits'.*dist"):
        hx.watch(p.bfs, KITE, "a", show=["dits"])


@pytest.mark.parametrize(
    ("function", "args"), [(p.bfs_lists, (ADJ, 0)), (p.dijkstra, (PAIRS, 0)), (p.timestamps, (GRID, 0))]
)
def test_who_set_this_leads_to_the_last_step_that_changed_the_value(function, args):
    explorer = hx.watch(function, *args)
    explorer.index = -1
    trace = explorer.trace

    def value(index, name, w):
        try:
            return trace[index].variables[name][w]
        except KeyError:
            return None

    names = [name for name, way in trace[-1].drawn.items() if way in ("tags", "arrows", "groups")]
    assert len(names) == 2
    for name in names:
        for w in (5, 11):
            last = max(i for i in range(1, len(trace)) if value(i, name, w) != value(i - 1, name, w))
            assert card(explorer, w)[name][1] == last


def test_the_card_says_where_a_vertex_is_in_a_queue_and_when_it_left():
    explorer = go_to(hx.watch(p.bfs, KITE, "a"), "v = queue.popleft()", 1)
    said, step = card(explorer, "c")["queue"]
    assert said == "holds it 1st" and explorer.trace[step].source == "queue.append(u)"
    assert card(explorer, "b")["queue"][0] == "does not hold it (set here)"


def test_stepping_over_into_and_out():
    explorer = go_to(hx.watch(p.centre, ADJ), "for x in range(n):")
    jumps, trace = scene(explorer).jumps, explorer.trace
    assert jumps["out"] is None and trace[jumps["over"] + 1].source == "radius = min(ecc)"
    explorer.index = jumps["into"]
    assert (explorer.step.kind, explorer.step.function) == ("call", "bfs_lists")
    assert "Call stack: centre() › bfs_lists(0)" in plain(scene(explorer).notices[0].text, explorer.graph)
    assert trace[scene(explorer).jumps["out"]].source == "ecc[x] = max(bfs_lists(adj, x))"


def test_breakpoints_on_a_line_a_vertex_and_a_predicate():
    explorer = hx.watch(p.bfs, KITE, "a")
    line = next(step.line for step in explorer.trace if step.source == "queue.append(u)")
    explorer.add_breakpoint(line=line, vertex="d")
    assert explorer.run_to_breakpoint().variables["u"] == "d" and explorer.run_to_breakpoint() is None
    [row] = frame(explorer)["stops"]
    assert json.loads(explorer._companion.outline)["numbers"][row - 1] == line
    explorer.clear_breakpoints()
    explorer.add_breakpoint(when=lambda step: step.variables.get("v") == "e")
    assert explorer.run_to_breakpoint().source == "v = queue.popleft()"
    with pytest.raises(hx.HellyExplorerError, match="no line 9999"):
        explorer.add_breakpoint(line=9999)


def test_an_edit_or_a_click_runs_the_function_again_and_undo_takes_it_back():
    explorer = hx.watch(p.bfs, KITE, "a")
    send(explorer, "click", 4, False)
    assert explorer.trace.result == nx.shortest_path_length(KITE, "e")
    send(explorer, "add_edge", 0, 4)
    assert explorer.trace.result["a"] == 1
    trace = explorer.trace
    send(explorer, "move", 0, 3.0, 3.0)
    assert explorer.trace is trace
    for _ in range(3):
        send(explorer, "undo")
    assert explorer.trace.result == nx.shortest_path_length(KITE, "a")
    explorer.graph = nx.path_graph(3)
    assert explorer.trace.result == {0: 0, 1: 1, 2: 2}


def test_a_directed_weighted_graph_keeps_its_form_through_edits():
    explorer = hx.watch(lambda G, s: G, {"a": [("b", 4)], "b": [("c", 2)], "c": [], "z": []}, "a")
    assert scene(explorer).arcs.tolist() == [[0, 1], [1, 2]]
    assert scene(explorer).edge_texts == {(0, 1): "4", (1, 2): "2"}
    send(explorer, "add_edge", 2, 0)
    send(explorer, "add_edge", 1, 0)
    explorer._session.set_tool("draw")
    send(explorer, "click", 3, False)
    send(explorer, "delete")
    send(explorer, "click", 1, False)
    explorer._session.perform(explorer._screen.editor.rename, "B")
    assert explorer.trace.result == {"a": [("B", 4)], "B": [("c", 2), ("a", 1)], "c": [("a", 1)]}


def test_an_edge_joins_a_list_of_edges_the_way_that_it_was_dragged():
    explorer = hx.watch(lambda edges: edges, [("a", "b", 4), ("b", "c", 2)])
    send(explorer, "add_edge", 2, 0)
    assert explorer.trace.result == [("a", "b", 4), ("b", "c", 2), ("c", "a", 1)]


def test_a_list_of_lists_is_numbered_anew():
    explorer = hx.watch(p.bfs_lists, [[1], [0, 2], [1, 3], [2]], 3)
    explorer._session.set_tool("draw")
    send(explorer, "click", 0, False)
    send(explorer, "delete")
    assert (explorer.graph.labels, explorer.trace.result) == ((0, 1, 2), [2, 1, 0])
    send(explorer, "add_vertex", 9.0, 9.0)
    assert explorer.trace.result == [2, 1, 0, -1]


def test_a_saved_exploration_opens_at_its_step_and_runs_nothing(tmp_path):
    mark = tmp_path / "ran"
    source = f"def f(G):\n    open({str(mark)!r}, 'w').close()\n    seen = set(G)\n    return seen"
    explorer = hx.watch(defined(source), nx.DiGraph([(0, 1), (2, 3)]))
    explorer.index = 2
    explorer.save(path := tmp_path / "run.json")
    mark.unlink()
    again = hx.Explorer(path)
    assert (again.index, again.trace.result) == (2, {0, 1, 2, 3})
    assert again.trace.records() == explorer.trace.records()
    assert frame(again)["regions"] == frame(explorer)["regions"]
    assert scene(again).arcs.tolist() == [[0, 1], [2, 3]]
    assert "saved recording" in send(again, "add_edge", 1, 2)["message"]["text"] and again.graph.m == 2
    assert not mark.exists()


@pytest.mark.parametrize("key", ["steps", "calls", "lines", "boxes", "changes", "variables", "version"])
def test_a_damaged_recording_is_refused(key, tmp_path):
    hx.watch(p.bfs, KITE, "a").save(path := tmp_path / "run.json")
    saved = json.loads(path.read_bytes())
    saved["run"]["recording"][key] = 2 if key == "version" else [[-1] * 4]
    with pytest.raises(hx.HellyExplorerError, match="newer" if key == "version" else "damaged"):
        hx.Explorer(saved)


@pytest.mark.long
def test_every_export_has_the_source_and_values_as_text(tmp_path):
    source = "def f(G):\n    x = {v: '<b>&' + v for v in G}  # </script><i>\n    return x"
    explorer = hx.watch(defined(source), KITE)
    explorer.index = 1
    for suffix in ("html", "pdf", "svg", "png", "tex"):
        explorer.save(tmp_path / f"run.{suffix}")
    explorer.trace.to_html(tmp_path / "trace.html")
    assert "&lt;b&gt;&amp;" in (tmp_path / "run.svg").read_text("utf-8")
    assert (tmp_path / "run.pdf").read_bytes().count(b"/Type /Page ") == len(explorer.trace)
    assert "</script><i>" not in (tmp_path / "run.html").read_text("utf-8")


@pytest.mark.long
def test_every_step_of_every_program_has_a_scene_and_a_card():
    for function, args, _ in CASES:
        run = hx.watch(function, *args)._session.run
        for index in range(0, len(run.trace), 1 + len(run.trace) // 150):
            shown = run.scene(index, None)
            run.inspect(shown, index, index % run.graph.n)
            assert shown.text and shown.inspector.size and 1 <= run.row_of(index) <= len(run.code)
