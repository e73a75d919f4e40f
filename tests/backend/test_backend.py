"""The networkx backend gives what networkx gives: values, order, types and exceptions."""

import os
import random
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import oracles
import pytest

from helly_explorer.backend import measures

pytestmark = pytest.mark.filterwarnings("error")

MEDIANS = getattr(nx, "centroid", None) or nx.barycenter
MEASURES = [nx.center, nx.periphery, nx.radius, nx.diameter, nx.eccentricity, MEDIANS]
#: Lengths that networkx adds without rounding. No two paths tie where only their types could differ.
LENGTHS = {
    "int": lambda rng: rng.randint(0, 3),
    "float": lambda rng: rng.randint(1, 8) / 4,
    "whole float": lambda rng: float(rng.randint(1, 3)),
    "equal": lambda rng: 2.0,
    "fraction": lambda rng: Fraction(rng.randint(1, 5), 3),
    "decimal": lambda rng: Decimal(rng.randint(1, 5)) / 10,
    "numpy float": lambda rng: np.float64(rng.randint(1, 8) / 4),
    "numpy int": lambda rng: np.int64(rng.randint(1, 3)),
    "mixed": lambda rng: rng.choice([int, int, float])(rng.randrange(10**9)),
}


def typed(answer):
    if isinstance(answer, dict):
        return [(v, typed(x)) for v, x in answer.items()]
    return answer, type(answer)


def agree(measure, G, *arguments, **options):
    ours = measure(G, *arguments, backend="helly", **options)
    assert typed(ours) == typed(measure(G, *arguments, backend="networkx", **options)), measure.__name__


def shuffled(shape, rng, kind=nx.Graph):
    G = kind()
    G.add_nodes_from(map(str, rng.sample(list(shape), len(shape))))
    G.add_edges_from((str(u), str(v)) for u, v in shape.edges)
    return G


def test_counting_edges():
    rng = random.Random(0)
    for shape in oracles.connected_graphs()[::25] + [nx.path_graph(6)] * 6:
        G = shuffled(shape, rng)
        for measure in MEASURES:
            agree(measure, G)


@pytest.mark.parametrize("kind", LENGTHS)
@pytest.mark.parametrize("graph", [nx.Graph, nx.MultiGraph])
def test_lengths_of_each_type(kind, graph):
    rng = random.Random(1)
    G = shuffled(nx.lollipop_graph(4, 4), rng, graph)
    G.add_edges_from([("0", "0"), ("0", "1"), ("5", "4")])
    for *_, values in G.edges(data=True):
        values["km"] = LENGTHS[kind](rng)
    for measure in MEASURES:
        agree(measure, G, weight="km")
    ours, theirs = G.copy(), G.copy()
    assert MEDIANS(ours, "km", "total", backend="helly") == MEDIANS(theirs, "km", "total")
    assert typed(dict(ours.nodes(data="total"))) == typed(dict(theirs.nodes(data="total")))


@pytest.mark.long
def test_a_view_with_missing_lengths_and_a_function():
    rng, G = random.Random(2), nx.grid_2d_graph(7, 7)
    nx.set_edge_attributes(G, {edge: rng.randint(2, 5) for edge in list(G.edges)[::2]}, 7)
    view = G.subgraph(list(G)[3:])
    for weight in None, 7, lambda u, v, edge: 1 + (u[0] + v[0]) % 3:
        for measure in MEASURES:
            agree(measure, view, weight=weight)
        agree(nx.eccentricity, view, list(view)[::-1], weight=weight)


def test_the_eccentricities_of_some_nodes():
    G = nx.grid_2d_graph(3, 4)
    for v in (1, 2), [(2, 2), (0, 0), "no node", (2, 2)], []:
        agree(nx.eccentricity, G, v)
    assert nx.eccentricity(G, iter([(0, 0)]), backend="helly") == {(0, 0): 5}
    with pytest.raises(nx.NetworkXError, match=r"not in the graph|not a node"):
        nx.eccentricity(G, 99, backend="helly")


def test_what_is_already_known_is_used():
    G = nx.path_graph(3)
    assert nx.center(G, e={0: 1, 1: 5, 2: 5}, backend="helly") == [0]
    agree(nx.eccentricity, G, sp=dict(nx.shortest_path_length(G)))


@pytest.mark.parametrize("G", [nx.Graph(), nx.empty_graph(2), nx.Graph([(0, 1, {"km": 2}), (2, 3)])])
@pytest.mark.parametrize("weight", [None, "km"])
def test_empty_and_disconnected_graphs_get_networkx_own_outcome(G, weight):
    def outcome(measure, backend):
        try:
            return measure(G, weight=weight, backend=backend)
        except (nx.NetworkXException, ValueError) as error:
            return type(error), str(error)

    for measure in MEASURES:
        assert outcome(measure, "helly") == outcome(measure, "networkx")


@pytest.fixture
def priority():
    before, nx.config.backend_priority.algos = nx.config.backend_priority.algos, ["helly"]
    yield
    nx.config.backend_priority.algos = before


@pytest.mark.parametrize(
    ("G", "weight", "diameter"),
    [
        (nx.cycle_graph(4, nx.DiGraph), None, 3),
        (nx.Graph([(0, 1), (1, 2), (0, 2, {"km": None})]), "km", 2),
        (nx.Graph([(0, 1), (1, 2, {"km": float("inf")})]), "km", float("inf")),
        (nx.path_graph(3), lambda u, v, _: 1 if u < v else 5, 10),
    ],
)
def test_what_we_decline_falls_back(priority, G, weight, diameter):
    with pytest.raises(NotImplementedError):
        nx.diameter(G, weight=weight, backend="helly")
    assert nx.diameter(G, weight=weight) == diameter


def test_the_priority_setting_reaches_us_and_leaves_other_functions_alone(priority, monkeypatch):
    monkeypatch.setattr(measures, "radius", lambda *_, **__: "ours")
    assert nx.radius(nx.cycle_graph(5)) == "ours"
    assert nx.shortest_path(nx.path_graph(3), 0, 2) == [0, 1, 2]
    if hasattr(nx.tree, "centroid"):
        with pytest.raises(nx.NotATree):
            nx.tree.centroid(nx.cycle_graph(5))


def test_a_length_that_is_changed_in_place_is_seen():
    G = nx.path_graph(3)
    assert nx.diameter(G, weight="km", backend="helly") == 2
    G[0][1]["km"] = 5
    assert nx.diameter(G, weight="km", backend="helly") == 6


def test_we_keep_a_tie_that_float_sums_break():
    G = nx.Graph([(0, 1, {"km": 0.6}), (0, 2, {"km": 0.2}), (2, 3, {"km": 0.7}), (2, 4, {"km": 0.9})])
    G.add_edge(1, 4, km=0.3)
    assert nx.center(G, weight="km") == [0]
    assert nx.center(G, weight="km", backend="helly") == [0, 2]


@pytest.mark.long
def test_importing_networkx_imports_nothing_of_weight():
    code = "import sys, networkx as nx; print('helly' in nx.center.backends, *sys.modules)"
    known, *modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert known == "True" and not {"numpy", "numba", "helly_explorer"} & set(modules)


@pytest.mark.long
def test_networkx_own_tests_pass_with_us_as_the_backend(tmp_path):
    environment = os.environ | {"NETWORKX_TEST_BACKEND": "helly", "NETWORKX_FALLBACK_TO_NX": "True"}
    (tmp_path / "spy.py").write_text(
        "from helly_explorer.backend import measures\n"
        "read, calls = measures.read, []\n"
        "measures.read = lambda *given: calls.append(1) or read(*given)\n"
        "def pytest_terminal_summary(): print('our calls:', len(calls))\n"
    )
    tests = "networkx.algorithms.tests.test_distance_measures"
    command = [sys.executable, "-m", "pytest", "-q", "-p", "spy", "-p", "no:cacheprovider", "--pyargs", tests]
    done = subprocess.run(command, cwd=tmp_path, env=environment, text=True, capture_output=True)
    assert done.returncode == 0 and " 2 xfailed" in done.stdout, done.stdout + done.stderr
    assert int(done.stdout.split("our calls:")[1].split()[0]) > 100
