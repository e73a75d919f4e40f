"""Checking a student's function: right ones pass, and wrong ones fail on a smallest graph."""

import random
import sys
import time
from collections import Counter
from types import SimpleNamespace

import networkx as nx
import numpy as np
import oracles
import pytest
from widget_helpers import frame

import helly_explorer as hx
from helly_explorer.lessons.functions import trying


def counted_q(G, v):
    d = nx.single_source_shortest_path_length(G, v)
    q = {}
    for u in G[v]:
        changes = [far - d[w] for w, far in nx.single_source_shortest_path_length(G, u).items()]
        q[u] = tuple(changes.count(sign) for sign in (-1, 0, 1))
    return q


def last_valid_gates(G, v):
    """The valid choices with the greatest labels, by Lemmas' statements. Pseudo-gates may lie on level 2."""
    d, S = oracles.distances(G), {v, *G[v]}
    gate, pseudo = {}, {}
    for w in set(G) - S:
        gap = d[v][w] - 1
        gate[w] = max(g for g in G if d[w][g] < gap and all(x in G[g] for x in S if d[w][x] == gap))
        pseudo[w] = max(g for g in G if d[w][g] <= gap and all(d[g][x] <= 1 for x in S if d[w][x] <= gap + 1))
    return gate, pseudo


@pytest.mark.long
def test_any_central_vertex_counts_and_every_small_helly_graph_is_tried_in_order():
    seen = []

    def last_central(G):
        seen.append(G.copy())
        answer = np.int64(max(nx.center(G)))
        G.clear()
        return answer

    report = hx.check_center(last_central)
    assert report and report.ok and "440" in report.message
    assert report.graph is report.vertex is report.explorer is report.watched is None
    sizes = [len(G) for G in seen]
    assert sizes == sorted(sizes) and sizes[-1] >= 40

    def shapes(graphs):
        return {
            tuple(
                sorted(
                    tuple(sorted((far, G.degree[w]) for w, far in row.items()))
                    for row in oracles.distances(G).values()
                )
            )
            for G in graphs
        }

    assert shapes(G for G in seen if len(G) <= 7) == shapes(oracles.helly_graphs())
    assert all(oracles.is_k_helly(G) for G in seen if 7 < len(G) <= 20)
    assert hx.check_center(lambda G: min(nx.center(G))).ok  # the first function emptied only its copies


def test_a_median_is_caught_on_a_smallest_graph_where_it_is_not_central():
    report = hx.check_center(lambda G: nx.barycenter(G)[0])
    smallest = min(len(G) for G in oracles.helly_graphs() if set(nx.barycenter(G)) - set(nx.center(G)))
    G, v = report.graph, report.vertex
    assert not report and len(G) == smallest
    assert v == nx.barycenter(G)[0] and v not in nx.center(G)
    assert f"returned vertex {v}, which is not central" in report.message
    assert f"distance {nx.eccentricity(G, v)} from it. The radius is {nx.radius(G)}" in report.message
    assert all(f"{a}–{b}" in report.message for a, b in G.edges)


def test_a_fault_that_needs_a_large_graph_is_shrunk():
    report = hx.check_center(lambda G: nx.center(G)[0] if nx.diameter(G) < 9 else nx.periphery(G)[0])
    assert nx.is_isomorphic(report.graph, nx.path_graph(10))


@pytest.mark.parametrize("answer", [None, [0], {0}, "0", False, 0.0, 7, np.zeros(3), (0, 0)])
def test_an_answer_that_is_no_vertex_is_explained(answer):
    report = hx.check_center(lambda G: answer)
    assert not report.ok and len(report.graph) == 1 and report.vertex is None
    assert "not one vertex of the graph" in report.message


def test_exceptions_are_disagreements_at_the_students_own_line():
    def fragile(G):
        nx.shortest_path_length(G, 0, 0 if len(G) < 4 else 99)
        return nx.center(G)[0]

    report = hx.check_center(fragile)
    assert len(report.graph) == 4
    assert "raised NodeNotFound" in report.message and "nx.shortest_path_length(G, 0," in report.message
    assert "raised SystemExit" in hx.check_center(lambda G: sys.exit()).message
    assert "raised TypeError" in hx.check_local_step(lambda G: {}).message
    with pytest.raises(hx.HellyExplorerError, match="without calling it"):
        hx.check_center(3)


def test_an_interrupt_stops_the_check_and_names_the_graph():
    def endless(G, v):
        if len(G) == 2:
            raise KeyboardInterrupt
        return {}

    with pytest.raises(KeyboardInterrupt) as caught:
        hx.check_local_step(endless)
    assert "0–1, at v = 0" in caught.value.__notes__[0]


def other_gates(G, v):
    gate, pseudo = last_valid_gates(G, v)
    q = {u: np.array(row, dtype=float) for u, row in counted_q(G, v).items()}
    return {"q": q, "gate": gate | {v: None}, "pseudo_gate": pseudo}


@pytest.mark.long
@pytest.mark.parametrize("function", [counted_q, hx.local_step, other_gates])
def test_right_local_steps_pass_in_every_form(function):
    report = hx.check_local_step(function)
    assert report.ok, report.message


def test_the_other_gates_do_differ_from_ours():
    G = nx.convert_node_labels_to_integers(nx.strong_product(nx.path_graph(4), nx.path_graph(4)))
    pairs = [(last_valid_gates(G, v), hx.local_step(G, v)) for v in G]
    assert any(theirs[0] != ours.gate for theirs, ours in pairs)
    assert any(theirs[1] != ours.pseudo_gate for theirs, ours in pairs)


def test_a_wrong_q_value_is_explained_by_the_vertices_behind_it():
    report = hx.check_local_step(lambda G, v: {u: (a, 0, b + c) for u, (a, b, c) in counted_q(G, v).items()})
    assert nx.is_isomorphic(report.graph, nx.complete_graph(3)) and report.vertex == 0
    assert "your q[1] is (1, 0, 2), but it should be (1, 1, 1)" in report.message
    assert "as near to vertex 1 as to vertex 0. That is vertex 2." in report.message


def on_any_shortest_path(level):
    return lambda G, v: {w: path[level] for w, path in nx.shortest_path(G, v).items() if len(path) > 2}


@pytest.mark.parametrize(
    ("name", "choose", "words"),
    [
        ("gate", on_any_shortest_path(2), "which is not adjacent to"),
        ("pseudo_gate", on_any_shortest_path(1), "which is not adjacent to"),
        ("gate", on_any_shortest_path(1), "so its gate lies within distance 0 of it"),
        ("pseudo_gate", on_any_shortest_path(0), "so its pseudo-gate lies within distance 1 of it"),
        ("gate", lambda G, v: {}, "has no entry for vertex"),
        ("gate", lambda G, v: dict.fromkeys(G, -1), "is -1, not a vertex"),
        ("gate", lambda G, v: [0], "not a mapping"),
    ],
)
def test_wrong_gates_are_caught_even_when_q_is_right(name, choose, words):
    report = hx.check_local_step(lambda G, v: SimpleNamespace(q=counted_q(G, v), **{name: choose(G, v)}))
    assert not report.ok and words in report.message
    assert oracles.is_k_helly(report.graph) and report.vertex in report.graph


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (lambda G, v: None, "returned None"),
        (lambda G, v: {"gate": {}}, "holds one as q"),
        (lambda G, v: {"q": [1]}, "your q is [1]"),
        (lambda G, v: {}, "no entry for vertex 1"),
        (lambda G, v: dict.fromkeys(G, (0, 1, 0)), "0, which is not a neighbour of vertex 0"),
        (lambda G, v: dict.fromkeys(G[v], (1, 1)), "not three numbers"),
        (lambda G, v: dict.fromkeys(G[v], "101"), "not three numbers"),
        (lambda G, v: dict.fromkeys(G[v], (1, float("nan"), 1)), "should be (1, 0, 1)"),
    ],
)
def test_a_wrong_kind_of_local_step_is_explained(function, words):
    report = hx.check_local_step(function)
    assert not report.ok and words in report.message


def test_the_explorer_opens_on_the_disagreement():
    def gates(G, v):
        return {"q": counted_q(G, v), "gate": on_any_shortest_path(2)(G, v)}

    for report, kind in [
        (hx.check_center(lambda G: max(G, key=G.degree)), "compare"),
        (hx.check_local_step(gates), "gates"),
    ]:
        explorer = report.explorer
        assert explorer is report.explorer
        assert nx.utils.edges_equal(explorer.graph.to_networkx().edges, report.graph.edges)
        assert (explorer.step.kind, explorer.step.vertex) == (kind, report.vertex)
    assert hx.check_center(lambda G: None).explorer.step.kind == "done"
    assert hx.check_local_step(lambda G, v: None).explorer.step.kind == "done"


def displayed(report, monkeypatch):
    shown = []
    monkeypatch.setattr("IPython.display.display", lambda thing, **_: shown.append(thing))
    report._ipython_display_()
    return shown


def test_a_notebook_shows_the_verdict_then_the_students_run_and_ours_on_a_click(monkeypatch):
    report = hx.check_center(lambda G: "<img src=x>")
    text, watched, box = displayed(report, monkeypatch)
    assert text["text/plain"] == f"✗ Wrong answer. {report.message}"
    assert "&lt;img src=x&gt;" in text["text/html"] and "<img" not in text["text/html"]
    assert watched is report.watched
    box.children[0].children[0].click()
    assert box.children == (report.explorer,)


def test_only_the_failing_graphs_output_is_shown(monkeypatch, capsys):
    def chatty(G):
        print("<b>size", len(G))
        return nx.center(G)[0] if len(G) < 4 else 1 / 0

    report = hx.check_center(chatty)
    page = displayed(report, monkeypatch)[0]["text/html"]
    assert capsys.readouterr().out == "" and page.count("&lt;b&gt;size") == 1 and "size 4" in page
    assert page.index("✗ Your function crashed") < page.index("ZeroDivisionError")
    assert (report.watched.step.kind, report.watched.step.function) == ("exception", "chatty")


def right_marks(explorer):
    """The vertices under each legend of the picture on screen, and its notes."""
    scene, _ = explorer._screen.picture()
    marks = {layer.legend: set(layer.parts[0][1].tolist()) for layer in scene.layers}
    return marks | {region.legend: set(region.members.tolist()) for region in scene.regions}, scene.notes


def test_a_wrong_centre_opens_at_the_line_that_chose_it():
    def one_move(G):
        v = 0
        better = min(G[v], key=lambda u: nx.eccentricity(G, u), default=v)
        if nx.eccentricity(G, better) < nx.eccentricity(G, v):
            v = better
        return v

    report = hx.check_center(one_move)
    step = report.watched.step
    assert (step.source, step.variables["v"]) == ("v = better", report.vertex)
    assert report.watched.trace.result == report.vertex
    assert right_marks(report.watched)[0]["a right answer"] == set(nx.center(report.graph))


def test_a_wrong_count_opens_at_the_line_that_wrote_it():
    def lumped(G, v):
        q = {u: [0, 0, 0] for u in G[v]}
        for u, (minus, equal, plus) in counted_q(G, v).items():
            q[u][2] = equal + plus
            q[u][0] = minus
        return q

    watched = hx.check_local_step(lumped).watched
    assert (watched.step.source, watched.step.variables["u"]) == ("q[u][2] = equal + plus", 1)
    marks, notes = right_marks(watched)
    assert notes == {1: "(1, 1, 1)"} and marks["what q= should count"] == {2}


def test_a_wrong_gate_opens_at_the_line_that_wrote_it():
    def first_gates(G, v):
        gate = {}
        for w, path in nx.shortest_path(G, v).items():
            if len(path) > 2:
                gate[w] = path[2]
        return {"q": counted_q(G, v), "gate": gate}

    report = hx.check_local_step(first_gates)
    step, (marks, _) = report.watched.step, right_marks(report.watched)
    w = step.variables["w"]
    assert step.source == "gate[w] = path[2]" and marks["has the wrong gate"] == {w}
    [valid] = (found for legend, found in marks.items() if legend.startswith("a right gate"))
    assert max(valid) == last_valid_gates(report.graph, report.vertex)[0][w]
    assert step.variables["gate"][w] not in valid


def test_a_random_function_is_watched_with_the_luck_that_failed():
    def guess(G):
        v = random.choice(list(G)) if random.random() < 0.02 else nx.center(G)[0]
        return v

    random.seed(1)
    report = hx.check_center(guess)
    state = random.getstate()
    assert report.watched.trace.result == report.vertex and random.getstate() == state


@pytest.mark.long
def test_a_descent_that_never_ends_gets_a_verdict_and_its_cycle(monkeypatch):
    def wanders(G):
        v = 0
        while len(G) > 1:
            try:
                v = min(G[v])
            except BaseException:
                continue
        return v

    monkeypatch.setattr(trying, "PATIENCE", 1)
    report = hx.check_center(wanders)
    assert len(report.graph) == 2 and "did not stop" in report.message
    assert displayed(report, monkeypatch)[0]["text/plain"].startswith("✗ Your function did not stop")
    assert report.watched.step.kind == "stopped" and "Go to the cycle" in str(
        frame(report.watched)["notices"]
    )


@pytest.mark.long
def test_a_function_that_gets_slower_gets_more_time(monkeypatch):
    def slow(G):
        time.sleep({28: 0.1, 40: 1.6}.get(len(G), 0))
        return nx.center(G)[0]

    monkeypatch.setattr(trying, "PATIENCE", 1.5)
    assert hx.check_center(slow).ok


def descent(G):
    v = next(iter(G))
    while (u := min(G[v], key=lambda u: nx.eccentricity(G, u), default=v)) != v:
        if nx.eccentricity(G, u) >= nx.eccentricity(G, v):
            break
        v = u
    return v


@pytest.mark.long
def test_with_local_only_a_descent_passes():
    assert hx.check_center(descent, local=True).ok
    report = hx.check_center(lambda G: nx.center(G)[0], local=True)
    assert not report.ok and "answers are right" in report.message and "BFS runs" in report.message


def levels(neighbours, source):
    found, queue = {source: 0}, [source]
    for x in queue:
        for y in neighbours[x]:
            if y not in found:
                found[y] = found[x] + 1
                queue.append(y)
    return found


def searching_from_each(neighbours, v):
    here = levels(neighbours, v)
    changes = {u: [d - here[w] for w, d in levels(neighbours, u).items()] for u in neighbours[v]}
    return {u: tuple(map(row.count, (-1, 0, 1))) for u, row in changes.items()}


def by_gates(G, v):
    """Written as lesson 3 describes it."""
    level, near = levels(G, v), {v, *G[v]}
    score = {x: len({x, *G[x]} & near) for x in G}
    weights = []
    for first in (2, 1):
        head = {}
        for w in level:
            if level[w] >= first:
                offers = [head[p] for p in G[w] if level[p] == level[w] - 1 >= first]
                head[w] = max(offers, key=score.get, default=w)
        weights.append(Counter(head.values()))
    q = {}
    for u in G[v]:
        minus, no_farther = 1 + sum(weights[0][x] for x in G[u]), sum(weights[1][x] for x in [u, *G[u]])
        q[u] = minus, no_farther - minus, len(G) - no_farther
    return q


@pytest.mark.long
@pytest.mark.parametrize(
    ("function", "words"),
    [
        (counted_q, "101 BFS runs"),
        (searching_from_each, "101 BFS runs"),
        (lambda G, v: searching_from_each({w: list(G[w]) for w in G}, v), "as much work as"),
    ],
)
def test_a_search_from_each_neighbour_is_counted_and_is_not_linear(function, words):
    report = hx.check_local_step(function, linear=True)
    assert not report.ok and words in report.message and report.explorer is None


@pytest.mark.long
def test_without_linear_the_count_is_only_reported():
    report = hx.check_local_step(counted_q)
    assert report.ok and "But at a vertex with 100 neighbours" in report.message


@pytest.mark.long
@pytest.mark.parametrize("function", [by_gates, hx.local_step])
def test_gates_are_linear(function):
    tracer = sys.gettrace()
    report = hx.check_local_step(function, linear=True)
    assert report.ok, report.message
    assert sys.gettrace() is tracer
