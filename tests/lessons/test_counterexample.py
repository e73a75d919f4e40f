"""The search for a counterexample, held against a plain walk through the atlas."""

import itertools

import networkx as nx
import oracles
import pytest

import helly_explorer as hx

CONNECTED = [G for G in nx.graph_atlas_g()[1:] if nx.is_connected(G)]


def half_the_diameter(G):
    return nx.radius(G) == (nx.diameter(G) + 1) // 2


def size(G):
    return len(G), G.number_of_edges()


@pytest.mark.parametrize(("among", "k"), [("connected", None), pytest.param(3, 3, marks=pytest.mark.long)])
def test_it_gives_a_smallest_graph_of_the_class(among, k):
    report = hx.counterexample(half_the_diameter, among=among)
    first = next(G for G in CONNECTED if not half_the_diameter(G) and (not k or oracles.is_k_helly(G, k)))
    assert not report and nx.is_isomorphic(report.graph, first)
    assert nx.utils.edges_equal(report.explorer.graph.to_networkx().edges, report.graph.edges)
    assert report.watched.trace.result is False and report.watched.step.kind == "return"


@pytest.mark.long
def test_a_theorem_holds_and_the_report_says_what_was_tried():
    seen = []
    report = hx.counterexample(lambda G: not seen.append(G) and half_the_diameter(G))
    larger = [len(G) for G in seen if len(G) > 7]
    assert report and report.graph is report.explorer is report.watched is None
    assert f"all {len(oracles.helly_graphs())} Helly graphs of up to 7 vertices" in report.message
    assert f"{len(larger)} larger ones of {min(larger)} to {max(larger)} vertices" in report.message


@pytest.mark.long
@pytest.mark.parametrize("among", ["helly", "3-Helly", "connected"])
def test_a_large_counterexample_is_shrunk_without_leaving_the_class(among):
    seen = []
    report = hx.counterexample(lambda G: not seen.append(G) and nx.diameter(G) < 8, among=among)
    assert nx.is_isomorphic(report.graph, nx.path_graph(9))
    k = {"helly": 2, "3-Helly": 3}.get(among)
    assert all(nx.is_connected(G) and (not k or oracles.is_k_helly(G, k)) for G in seen[-25:])


def test_an_exception_is_a_counterexample():
    report = hx.counterexample(lambda G: 1 / (len(G) - 3), among="connected")
    assert len(report.graph) == 3 and "raised ZeroDivisionError" in report.message


def test_of_the_users_graphs_the_smallest_is_given_as_it_is(tmp_path):
    graphs = [nx.cycle_graph(9), nx.path_graph(3), nx.cycle_graph(5), nx.cycle_graph(6)]
    lines = [nx.to_graph6_bytes(G, header=False) for G in graphs]
    (tmp_path / "all.g6").write_bytes(b"".join(lines))
    for among in (graphs, iter(lines), [line.decode() for line in lines], tmp_path / "all.g6"):
        report = hx.counterexample(half_the_diameter, among=among)
        assert nx.is_isomorphic(report.graph, graphs[2]) and "4 graphs that you gave" in report.message
    named = hx.counterexample(half_the_diameter, among=[nx.cycle_graph("abcd")])
    assert list(named.graph) == list("abcd")
    assert "2 graphs that you gave, which have 2 to 3 vertices" in repr(
        hx.counterexample(half_the_diameter, among=map(nx.path_graph, (2, 3)))
    )


@pytest.mark.long
def test_an_endless_stream_ends_after_a_counterexample():
    report = hx.counterexample(half_the_diameter, among=map(nx.cycle_graph, itertools.count(3)))
    assert size(report.graph) == (4, 4) and "the first" in report.message


@pytest.mark.parametrize(
    ("claim", "among", "words"),
    [
        (3, "helly", "Expected a function"),
        (lambda G: None, "connected", "returned None"),
        (half_the_diameter, "chordal", "not 'chordal'"),
        (half_the_diameter, 1, "at least 2"),
        (half_the_diameter, nx.path_graph(3), "Put a graph in a list"),
        (half_the_diameter, [], "holds no graphs"),
        (half_the_diameter, ["A_", "not graph6"], "Item 2"),
    ],
)
def test_bad_input_is_refused(claim, among, words):
    with pytest.raises(hx.HellyExplorerError, match=words):
        hx.counterexample(claim, among=among)
