"""What the public functions accept, warn about and refuse."""

import subprocess
import sys
from fractions import Fraction

import networkx as nx
import numpy as np
import oracles
import pytest

import helly_explorer as hx

PATH = nx.path_graph("abc")


@pytest.mark.parametrize("method", ["auto", "paper", "brute"])
@pytest.mark.parametrize("solve", [hx.center, hx.median, hx.radius])
@pytest.mark.parametrize(("G", "cause"), [(nx.Graph(), "empty"), (nx.empty_graph(3), "disconnected")])
def test_graphs_without_distances(solve, method, G, cause):
    with pytest.raises(hx.HellyExplorerError, match=cause):
        solve(G, method=method)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: hx.center(PATH, [1, -1, 1]), "'b' is negative"),
        (lambda: hx.center(PATH, [1, np.nan, 1]), "'b' is NaN"),
        (lambda: hx.center(PATH, [1, np.inf, 1]), "'b' is infinite"),
        (lambda: hx.center(PATH, [1, "2", 1]), "not a number"),
        (lambda: hx.median(PATH, {"a": 1, "b": 1}), "'c' is missing"),
        (lambda: hx.median(PATH, dict.fromkeys("abcz", 1)), "unknown vertex 'z'"),
        (lambda: hx.median(PATH, [1, 1]), "2 costs for 3 vertices"),
        (lambda: hx.median(PATH, "size"), "attribute 'size'"),
        (lambda: hx.median(PATH, 3), "mapping"),
        (lambda: hx.local_step(PATH, "z"), "Unknown vertex 'z'"),
        (lambda: hx.local_step(PATH, "a", subset=["z"]), "Unknown vertex 'z'"),
        (lambda: hx.trace(PATH, "center", start=[]), "Unknown vertex"),
        (lambda: hx.trace(PATH, "middle"), "Unknown algorithm"),
        (lambda: hx.trace(PATH, "center", sample_size=0), "sample_size"),
        (lambda: hx.radius(PATH, k=1), "k must be"),
        (lambda: hx.radius(PATH, k=2.5), "k must be"),
        (lambda: hx.radius(PATH, alpha=-1), "alpha must be"),
        (lambda: hx.center(PATH, seed="x"), "seed must be"),
        (lambda: hx.radius(PATH, method="fast"), "Unknown method"),
        (lambda: hx.center([[0, 1, 5], [2, 0, 7], [1, 2, 0]]), "from_edges"),
        (lambda: hx.Graph.from_edges([(1,)]), "pair"),
        (lambda: hx.Graph.from_edges([([], 1)]), "hashable"),
    ],
)
def test_refusals_name_the_cause(call, cause):
    with pytest.raises(hx.HellyExplorerError, match=cause):
        call()


@pytest.mark.parametrize(
    ("G", "change"),
    [
        (nx.DiGraph([(0, 1), (2, 1)]), "directions"),
        (nx.MultiGraph([(0, 1), (0, 1), (1, 2)]), "1 repeated edge"),
        (nx.Graph([(0, 1), (1, 2), (2, 2)]), "1 loop"),
        (nx.Graph([(0, 1, {"weight": 9}), (1, 2)]), "weights"),
    ],
)
def test_simplifying_warns_at_the_callers_line(G, change):
    with pytest.warns(hx.HellyExplorerWarning, match=change) as caught:
        assert hx.eccentricities(G) == {0: 2, 1: 1, 2: 2}
    assert caught[0].filename == __file__


def test_any_hashable_labels():
    labels = [1, "1", (2, "x"), frozenset({3}), 2.5]
    graph = hx.Graph.from_networkx(nx.path_graph(labels))
    assert hx.center(graph, method="paper").vertex == (2, "x")
    assert list(graph.to_networkx()) == labels
    assert len(set(graph.names)) == 5


def test_every_way_to_give_costs():
    G = nx.path_graph("abc")
    nx.set_node_attributes(G, {"a": 5, "b": 1, "c": 1}, "people")
    for cost in ["people", [5, 1, 1], np.array([5.0, 1, 1]), {"c": 1, "b": 1, "a": 5}]:
        assert hx.median(G, cost).vertices == ("a",)
    carried = hx.Graph.from_networkx(G, cost="people")
    assert hx.median(carried).vertices == ("a",)
    assert hx.radius(carried).upper == 1
    assert hx.median(G, [Fraction(1, 3)] * 3).value == Fraction(2, 3)
    assert hx.median(G, np.array([0.1, 0.2, 0.3], dtype=np.float32)).vertices == ("b", "c")


@pytest.mark.long
def test_the_baseline_on_every_small_graph():
    for G in oracles.connected_graphs():
        assert hx.eccentricities(G) == nx.eccentricity(G)
        assert hx.total_distances(G) == oracles.objective(G, sum)
        assert hx.center(G, method="brute").vertex in nx.center(G)
        assert set(hx.median(G, method="brute").vertices) == set(nx.barycenter(G))


@pytest.mark.long
def test_library_calls_leave_the_widget_stack_alone():
    code = (
        "import sys, helly_explorer as hx; hx.trace(hx.Graph.from_edges([(0, 1)]), 'center');"
        "print({'ipywidgets', 'anywidget', 'ipycytoscape'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
