"""A recording is held against the function run unwatched, and against a plain tracer that copies all."""

import copy
import io
import json
import sys
from collections import defaultdict
from contextlib import redirect_stdout
from functools import partial

import networkx as nx
import numpy as np
import programs as p
import pytest
from networkx.algorithms.distance_measures import _extrema_bounding
from networkx.algorithms.tree.mst import prim_mst_edges
from recorded import ADJ, GRID, MATRIX, PAIRS, drawn, record

from helly_explorer import HellyExplorerError
from helly_explorer.watching import saved
from helly_explorer.watching.history import MarkedVertex

#: A function, its arguments, and how each variable is drawn. Any that is not named here is not drawn.
CASES = [
    (p.bfs, (GRID, 0), "source v u: vertex, dist: tags, parent: arrows, queue: set"),
    (p.bfs, (nx.grid_2d_graph(2, 3), (0, 0)), "source v u: vertex, dist: tags, parent: arrows, queue: set"),
    (p.bfs, (nx.path_graph("abc"), "a"), "source v u: vertex, dist: tags, parent: arrows, queue: set"),
    (p.bfs_lists, (ADJ, 0), "s v w: vertex, dist: tags, prev: arrows, visited q: set"),
    (p.centre, (ADJ,), "x best i s v w: vertex, ecc dist: tags, prev: arrows, visited q: set"),
    (p.dijkstra_matrix, (MATRIX, 0), "s u i v: vertex, dist: tags, done: set"),
    (p.dijkstra, (PAIRS, 0), "start v u: vertex, best: tags, heap: set, came_from: arrows"),
    (p.floyd, ([[1], [0, 2], [1, 3], [2, 4], [3]],), "v w k i j: vertex, D: edges"),
    (p.dfs, (GRID, 0), "v w: vertex, seen: set"),
    (p.timestamps, (GRID, 0), "root v w: vertex, first: tags, colour: groups, path: set"),
    (p.levels, (GRID, 0), "source: vertex, seen level: set"),
    (p.sizes, (GRID, 0), "source: vertex, seen level layer: set"),
    (
        p.kruskal,
        (GRID,),
        "u v a b x: vertex, tree: edges, forest.parent self.parent: arrows, forest.size self.size: tags",
    ),
    (p.with_numpy, (GRID, 0), "s far: vertex, dist: tags, frontier: set, A: edges"),
    (p.components, ([[1], [0, 2], [1], [4], [3], []],), "s v: vertex, component parts: groups, stack: set"),
    (p.histogram, (GRID, 0), "s v: vertex, dist: tags"),
    (p.prim, (GRID, 0), "root v w: vertex, T: edges, waiting: set, link: arrows"),
    (p.on_attributes, (GRID, 0), "s v w: vertex, G.d: tags, todo: set"),
    (p.peel, (nx.balanced_tree(2, 2),), "G: edges, G.nodes leaves: set"),
]
IDS = [f"{case[0].__name__}-{i}" for i, case in enumerate(CASES)]


def unwatched(function, *args):
    result = function(*copy.deepcopy(args))
    return list(result) if hasattr(result, "__next__") else result


@pytest.mark.parametrize(("function", "args", "ways"), CASES, ids=IDS)
def test_textbook_code_returns_the_same_and_is_drawn_for_what_it_is(function, args, ways):
    recording = record(function, *args)
    assert recording.error is None and recording.result == unwatched(function, *args)
    groups = (group.split(": ") for group in ways.split(", "))
    assert drawn(recording) == {name: way for names, way in groups for name in names.split()}


@pytest.mark.parametrize(
    ("function", "args", "some", "counts"),
    [
        (nx.single_source_shortest_path_length, (0,), {"v": "vertex", "nextlevel": "set"}, "level n"),
        (nx.single_source_dijkstra, (0,), {"u": "vertex", "dist": "tags", "fringe": "set"}, "cost vu_dist"),
        (nx.dfs_edges, (0,), {"child": "vertex", "visited": "set"}, "depth_now"),
        (prim_mst_edges, (True,), {"frontier": "edges", "visited": "set"}, "W wt sign"),
        (
            _extrema_bounding,
            (),
            {"current": "vertex", "ecc_lower": "tags"},
            "N d low upp maxlower current_ecc",
        ),
    ],
)
def test_networkx_s_own_code(function, args, some, counts):
    recording = record(function, GRID, *args)
    assert recording.result == unwatched(function, GRID, *args)
    ways = drawn(recording)
    assert some.items() <= ways.items() and not ways.keys() & counts.split()


@pytest.mark.parametrize("function", [p.bfs, p.bfs_lists, p.dijkstra, p.floyd, p.components])
def test_every_step_has_the_variables_that_a_plain_tracer_sees(function):
    args = {p.dijkstra: (PAIRS, 0), p.floyd: ([[1], [0, 2], [1]],), p.components: (ADJ,)}.get(
        function, (ADJ, 0)
    )
    seen, line = [], None

    def tracer(frame, event, _):
        nonlocal line
        if frame.f_code is not function.__code__:
            return None
        if (event != "call" and line and line != frame.f_lineno) or event == "return":
            seen.append((line, copy.deepcopy(dict(frame.f_locals))))
        line = frame.f_lineno if event == "line" else None
        return tracer

    before = sys.gettrace()
    sys.settrace(tracer)
    try:
        function(*copy.deepcopy(args))
    finally:
        sys.settrace(before)
    steps = record(function, *args)[1:]
    assert [step.line for step in steps] == [line for line, _ in seen]
    for step, (_, variables) in zip(steps, seen, strict=True):
        assert {name: step.variables[name] for name in variables} == variables


@pytest.mark.parametrize(("function", "args", "_"), CASES, ids=IDS)
def test_a_saved_recording_reads_the_same(function, args, _):
    recording = record(function, *args)
    again = saved.from_json(
        json.loads(json.dumps(saved.to_json(recording), allow_nan=False)), recording.graph
    )
    assert again.records() == recording.records() and again.result == recording.result
    for index in range(0, len(recording), 29):
        assert again[index].drawn == recording[index].drawn
        np.testing.assert_equal(dict(again[index].variables), dict(recording[index].variables))


def identity(G):
    return G


def graphs():
    shuffled = nx.Graph([(2, 0), (1, 2), (3, 0), (0, 1), (1, 1)], name="odd")
    shuffled.add_node(9, colour="red")
    multi = nx.MultiDiGraph([(2, 1, {"weight": 3}), (0, 1), (2, 1, {"weight": 5})])
    return [
        GRID,
        shuffled,
        nx.DiGraph([(3, 1), (2, 1), (1, 3)]),
        multi,
        nx.MultiGraph(multi),
        GRID.subgraph([0, 1, 4]),
    ]


@pytest.mark.parametrize("G", graphs())
def test_a_networkx_graph_is_copied_with_its_attributes_and_its_order(G):
    H = record(identity, G).result
    assert type(H) is type(G) and H is not G and nx.utils.graphs_equal(G, H)
    assert [(v, list(H[v])) for v in H] == [(v, list(G[v])) for v in G]
    assert not G.is_directed() or [list(H.pred[v]) for v in H] == [list(G.pred[v]) for v in G]
    assert MarkedVertex not in map(type, H)


@pytest.mark.parametrize(
    ("G", "n", "m", "directed", "weights"),
    [
        ({"a": ["b", "c"], "b": ["a"], "c": ["a"]}, 3, 2, False, 0),
        ({"a": ["b"], "b": ["c"]}, 3, 2, True, 0),
        ({"a": {"b"}, "b": {"a"}, "c": set()}, 3, 1, False, 0),
        ({"a": {"b": 2}, "b": {"a": 3}}, 2, 1, True, 2),
        ({0: {1: {"weight": 2}}, 1: {0: {"weight": 2}}}, 2, 1, False, 1),
        ({"a": [("b", 1.5)], "b": []}, 2, 1, True, 1),
        ({"a": [(4, "b")], "b": [(4, "a")]}, 2, 1, False, 1),
        ({(0, 0): [(0, 1)], (0, 1): [(0, 0)]}, 2, 1, False, 0),
        (defaultdict(list, {1: [2], 2: [1]}), 2, 1, False, 0),
        ([[1, 3], [0, 2], [1, 3], [2, 0]], 4, 4, False, 0),
        ([[(1, 7)], [(0, 7)], []], 3, 1, False, 1),
        ([[[1, 7]], [], []], 3, 1, True, 1),
        ([[0, 1, 0], [1, 0, 1], [0, 1, 0]], 3, 2, False, 0),
        ([[0, 2, np.inf], [2, 0, 0], [np.inf, 0, 0]], 3, 2, False, 2),
        ([("a", "b", 2), ("b", "c", 3)], 3, 2, False, 2),
        ([(0, 1), (1, 2), (2, 3)], 4, 3, False, 0),
        ([(9, 0, 1), (5, 1, 2), (7, 0, 2), (8, 2, 3)], 4, 4, False, 4),
        ([(2, "a", "b"), (3, "b", "c")], 3, 2, False, 2),
        ([[0, 1], [0, 2], [1, 3], [2, 3]], 4, 4, False, 0),
        ({(0, 1), (1, 2)}, 3, 2, False, 0),
        ([[]], 1, 0, False, 0),
    ],
)
def test_the_function_gets_the_form_that_was_given(G, n, m, directed, weights):
    recording = record(identity, G)
    assert recording.result == G and type(recording.result) is type(G) and recording.result is not G
    graph = recording.graph
    assert (graph.n, graph.m, recording.arcs is not None, len(recording.weights)) == (n, m, directed, weights)


def test_neither_the_graph_nor_an_argument_is_changed():
    G, seen = nx.balanced_tree(2, 2), set()
    record(p.peel, G)
    assert record(p.dfs, G, 0, seen).result == set(G) and len(G) == 7 and not seen


def test_code_that_asks_for_identity_gets_plain_integers():
    def same(G):
        return [u is v for u, v in zip(G, range(3), strict=True)], {type(v) for v in G}

    assert record(same, nx.path_graph(3)).result == ([True] * 3, {int})


def test_each_condition_says_which_way_it_went():
    source = """
def f(G):
    total = 0
    for v in G:
        if v == 0: continue
        if v == 3: break
        if v > 1: total += 1
        if (v > 1 and
                total):
            total += 1
    for _ in 'ab': total -= 1
    if total: return 1
    if not total: return 2
"""
    recording = record(source, nx.path_graph(5))
    went = defaultdict(list)
    for line, outcome in zip(recording.history.lines, recording.history.outcomes, strict=True):
        went[line.number] += [] if outcome is None else [int(outcome)]
    expected = {
        4: [1] * 4,
        5: [1, 0, 0, 0],
        6: [0, 0, 1],
        7: [0, 1],
        8: [0, 1],
        11: [1, 1, 0],
        12: [0],
        13: [1],
    }
    assert {line: ways for line, ways in went.items() if ways} == expected


def test_a_library_call_a_comprehension_and_a_long_statement_are_one_step_each():
    def f(G):
        far = max(
            [v for v in G if v],
            key=lambda v: nx.eccentricity(G, v),
        )
        return far

    assert [step.kind for step in record(f, GRID)] == ["call", "line", "return"]


def test_an_exception_is_the_last_step_on_its_line():
    def inner(dist, v):
        try:
            return dist[v]
        finally:
            dist.clear()

    def outer(G):
        dist = {0: 0}
        try:
            dist["x"]
        except KeyError:
            dist[1] = 1
        return [inner(dist, v) for v in (5,)]

    recording = record(outer, GRID)
    last = recording[-1]
    assert (last.kind, last.function, last.source) == ("exception", "inner", "return dist[v]")
    assert last.variables == {"dist": {0: 0, 1: 1}, "v": 5}
    assert (recording.result, recording.error) == (None, "KeyError: 5")
    assert [step.source for step in recording if step.kind == "raise"] == ['dist["x"]']


def test_watching_runs_none_of_the_users_hooks_and_uses_nothing_up():
    class Touchy:
        def __repr__(self):
            raise AssertionError

        __len__ = __iter__ = __getattr__ = __repr__

    def f(G):
        counts, stream, thing = defaultdict(int), iter(G), Touchy()
        loop = [thing]
        loop.append(loop)
        counts[1]
        return list(stream), dict(counts)

    recording = record(f, nx.path_graph(3))
    assert recording.result == ([0, 1, 2], {1: 0})
    assert [dict(step.variables.get("counts", {})) for step in recording][-3:] == [{}, {1: 0}, {1: 0}]


def test_what_it_prints_goes_to_its_step_and_nowhere_else():
    def f(G):
        for v in G:
            print("at", v)

    with redirect_stdout(out := io.StringIO()):
        recording = record(f, nx.path_graph(2))
        assert sys.stdout is out
    assert out.getvalue() == ""
    assert [(step.source, step.printed) for step in recording if step.printed] == [
        ('print("at", v)', "at 0\n"),
        ('print("at", v)', "at 1\n"),
    ]


def test_a_tracer_that_is_there_stays():
    def tracer(*_):
        return None

    before = sys.gettrace()
    sys.settrace(tracer)
    try:
        record(p.bfs, GRID, 0)
        assert sys.gettrace() is tracer
    finally:
        sys.settrace(before)


def test_code_without_source_still_has_steps_and_says_so():
    exec("def f(G):\n    seen = set()\n    for v in G:\n        seen.add(v)\n    return seen", scope := {})
    recording = record(scope["f"], GRID)
    assert recording.result == set(GRID) and drawn(recording) == {"seen": "set", "v": "vertex"}
    assert "no source" in recording.history.notes[0]


def test_lists_that_are_one_off_from_the_graph_are_not_drawn():
    def degrees(edges):
        degree = [0] * 4
        for a, b in edges:
            for end in (a - 1, b - 1):
                degree[end] += 1
        adj = [[] for _ in range(4)]
        for a, b in edges:
            a -= 1
            b -= 1
            adj[a].append(b)

    recording = record(degrees, [(1, 2), (2, 3), (3, 4)])
    assert (
        not drawn(recording).keys() & {"degree", "end", "adj"} and "begin at 1" in recording.history.notes[0]
    )


def test_an_error_calls_a_vertex_an_int():
    assert record(lambda G: len(min(G)), GRID).error == "TypeError: object of type 'int' has no len()"


def test_partials_lambdas_and_classes_can_be_watched():
    assert record(partial(p.bfs, source=0), GRID).result == p.bfs(GRID, 0)
    assert {step.function for step in record(lambda G: p.bfs(G, 0), GRID)} == {"<lambda>", "bfs"}

    class Search:
        def __init__(self, G):
            self.dist = p.bfs(G, 0)

    assert record(Search, GRID)[-1].drawn == {"self.dist": "tags"}


@pytest.mark.parametrize(
    ("function", "G", "args", "words"),
    [
        (3, GRID, (), "Expected a function"),
        (len, GRID, (), "not written in Python"),
        (p.bfs, GRID, (), "missing a required argument: 'source'"),
        (p.bfs, [[1], [7], [0]], (0,), "7 is a neighbour"),
        (p.bfs, {"a": 3}, (0,), "neighbours of 'a'"),
        (p.bfs, [[0, 1, 1, 0]] * 3, (0,), "grid of 3 by 4"),
        (p.bfs, {}, (0,), "no vertices"),
    ],
)
def test_what_cannot_run_is_refused_with_its_cause(function, G, args, words):
    with pytest.raises(HellyExplorerError, match=words):
        record(function, G, *args)
