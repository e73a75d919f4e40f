"""All eccentricities, the whole centre, the diameter and the periphery, by each path of `auto`."""

import random
from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import combinations

import networkx as nx
import numpy as np
import oracles
import pytest
from scipy.sparse.csgraph import shortest_path

import helly_explorer as hx
from helly_explorer.core import progress
from helly_explorer.exact import batches, eccentricities, shortcuts
from helly_explorer.gallery import generators
from helly_explorer.kernels.eccentricity_bounds import greatest_by_level

NEVER = 10**9
EARLY = {"SMALL": 0, "FEW": 0, "FIRST_SEARCHES": 0}
THREADS = {"THREADS_AFTER": 0, "THREADS_FROM": NEVER}
#: Settings of the driver that send even the smallest graph down one path.
PATHS = {
    "default": {},
    "bounds alone": EARLY | {"FEW": NEVER},
    "targets dropped at once": EARLY | {"FEW": NEVER, "DROP_AFTER": (0, 0), "SHALLOW": 0},
    "searches ahead": EARLY
    | {"BULK_AFTER": NEVER, "ROUNDS": 0, "DROP_AFTER": (0, 0), "SHALLOW": 0}
    | THREADS,
    "cores after recognition": EARLY | {"ROUNDS": 0, "GLANCE": 10**4},
    "cores as upper bounds": EARLY | {"ROUNDS": 0, "GLANCE": 0},
    "bulk": EARLY | {"PATIENCE": NEVER, "BULK_AFTER": 0},
    "bounds between bulk": EARLY | {"PATIENCE": NEVER, "BULK_AFTER": 0, "SHARE": 2},
}
LARGER = [
    *map(oracles.larger_helly_graph, range(8)),
    nx.cycle_graph(75),
    nx.grid_2d_graph(8, 11),
    nx.hypercube_graph(7),
    nx.connected_watts_strogatz_graph(150, 4, 0.2, seed=1),
    nx.barabasi_albert_graph(90, 2, seed=2),
    nx.random_regular_graph(3, 100, seed=3),
    nx.lollipop_graph(30, 40),
    generators.chordal_graph(80, 1).to_networkx(),
]


def force(monkeypatch, path):
    for name, value in PATHS[path].items():
        home = next(module for module in (eccentricities, batches) if hasattr(module, name))
        monkeypatch.setattr(home, name, value)


def check(graph, right, method="auto"):
    """`right` holds the eccentricities, in vertex order."""
    radius, diameter = min(right.values()), max(right.values())
    found = hx.eccentricities(graph, method=method)
    assert list(found.items()) == list(right.items()) and {type(e) for e in found.values()} == {int}
    centre, rim = hx.central_vertices(graph, method=method), hx.periphery(graph, method=method)
    assert (centre.vertices, centre.value) == (tuple(v for v in right if right[v] == radius), radius)
    assert (rim.vertices, rim.value) == (tuple(v for v in right if right[v] == diameter), diameter)
    longest = hx.diameter(graph, method=method)
    assert longest.value == diameter == nx.shortest_path_length(graph.to_networkx(), *longest.ends)
    assert (
        centre.assumes
        == rim.assumes
        == longest.assumes
        == ("the graph is Helly" if method == "cores" else None)
    )
    return centre.searches, rim.searches, longest.searches


@cache
def plain_cases():
    return [(hx.Graph.from_networkx(G), nx.eccentricity(G)) for G in oracles.connected_graphs() + LARGER]


@cache
def cases_with_costs():
    found = []
    for seed, G in enumerate(oracles.connected_graphs()[::3] + LARGER):
        rng, d = random.Random(seed), oracles.distances(G)
        kinds = [
            *list(oracles.cost_kinds(G, seed))[1:],
            {v: Fraction(rng.randint(0, 4), rng.choice([3, 7])) for v in G},
            {v: rng.choice([0, 1, 2**70, 2**70 + 1]) for v in G},
            dict.fromkeys(G, [0, 3, 0.1, 2**70][seed % 4]),
        ]
        for cost in kinds if len(G) > 7 else [kinds[seed % 7]]:
            exact = {v: oracles.exact(cost[v]) for v in G}
            pulls = {u: [exact[u] * i for i in range(max(d[u].values()) + 1)] for u in G}
            found.append(
                (hx.Graph.from_networkx(G, cost=cost), {v: max(pulls[u][d[v][u]] for u in G) for v in G})
            )
    return found


@pytest.mark.long
@pytest.mark.parametrize("path", PATHS)
def test_every_path_agrees_with_networkx(monkeypatch, path):
    force(monkeypatch, path)
    for graph, right in plain_cases():
        check(graph, right)


@pytest.mark.long
@pytest.mark.parametrize(
    "path", ["default", "targets dropped at once", "cores as upper bounds", "bounds between bulk"]
)
def test_every_path_is_exact_with_costs(monkeypatch, path):
    force(monkeypatch, path)
    for graph, right in cases_with_costs():
        found, centre = hx.eccentricities(graph), hx.central_vertices(graph)
        assert found == {v: type(found[v])(e) if isinstance(found[v], float) else e for v, e in right.items()}
        assert set(centre.vertices) == oracles.minimisers(right) and centre.value == min(found.values())


def test_cores_are_exact_on_helly_graphs_and_upper_bounds_on_others():
    for graph, right in plain_cases():
        if hx.is_helly(graph):
            check(graph, right, "cores")
        else:
            found = hx.eccentricities(graph, method="cores")
            assert all(found[v] >= right[v] for v in right)
    assert sorted(hx.eccentricities(nx.cycle_graph(4), method="cores").values()) == [2, 2, 2, 3]


def test_the_greatest_pull_at_each_level():
    rng = np.random.default_rng(0)
    for size in rng.integers(1, 30, 500):
        heaviest = rng.integers(0, rng.choice([2, 6, 1000]), size)
        for costs in heaviest, np.sort(heaviest)[::-1].copy():
            found, levels = np.empty_like(costs), np.arange(size)
            greatest_by_level(costs, found)
            assert found.tolist() == [(costs * (levels + t)).max() for t in levels]


def opposite_hubs(pairs, leaves):
    """A Helly graph whose hubs each have a different farthest hub, so that lower bounds are slow too."""
    hubs = range(2 * pairs)
    G = nx.Graph([(-1, u) for u in hubs] + [(u, v) for u, v in combinations(hubs, 2) if u // 2 != v // 2])
    G.add_edges_from((u, (u, i)) for u in hubs for i in range(leaves))
    return hx.Graph.from_networkx(G)


def path_times_tree():
    return generators.strong_product(generators.king(1, 16), hx.Graph.from_networkx(nx.balanced_tree(2, 5)))


@pytest.mark.long
@pytest.mark.parametrize(
    ("make", "ways", "most"),
    [
        (lambda: generators.king(30, 30), set(), 12),
        (lambda: generators.spindle(1000), set(), 12),
        (lambda: generators.random_tree(700, 1), set(), 3),
        (lambda: generators.cycle(400), {"not Helly"}, 400),
        (path_times_tree, {"undecided", "cores"}, 30),
        (lambda: generators.corona(400), {"undecided", "cores"}, 12),
        (lambda: opposite_hubs(12, 50), {"undecided", "cores", "Helly"}, 40),
        (lambda: hx.Graph.from_networkx(nx.complete_graph(310)), {"Helly", "cores"}, 12),
        (lambda: hx.Graph.from_networkx(nx.random_regular_graph(3, 600, seed=1)), {"not Helly", "bulk"}, 620),
    ],
)
def test_unforced_runs_reach_every_path(monkeypatch, make, ways, most):
    graph, taken = make(), Counter()

    def spy(module, name, way):
        real = getattr(module, name)

        def noted(*arguments):
            result = real(*arguments)
            taken[way(result)] += 1
            return result

        monkeypatch.setattr(module, name, noted)

    spy(shortcuts, "recognise", {True: "Helly", False: "not Helly", None: "undecided"}.get)
    spy(eccentricities, "_grow_cores", lambda _: "cores")
    spy(batches, "eccentricities", lambda _: "bulk")
    right = shortest_path(graph.matrix(), unweighted=True).max(axis=1).astype(int).tolist()
    assert max(check(graph, dict(zip(graph.labels, right, strict=True)))) <= most
    assert set(taken) == ways
    rng = np.random.default_rng(1)
    for cost in rng.integers(0, 4, graph.n), rng.random(graph.n):
        assert hx.eccentricities(graph, cost) == hx.eccentricities(graph, cost, method="brute")
        assert (
            hx.central_vertices(graph, cost).vertices
            == hx.central_vertices(graph, cost, method="brute").vertices
        )


@pytest.mark.parametrize("method", ["auto", "cores"])
@pytest.mark.parametrize(
    ("make", "expected"),
    [
        (lambda: generators.king(5, 9), (4, 8, 5, 10)),
        (lambda: generators.king(50, 100), (50, 99, 100, 100)),
        (lambda: generators.irregular_helly(1000, 1), (26, 51, 10, 4)),
        (lambda: generators.spindle(5000), (2, 4, 4996, 2)),
        (lambda: generators.corona(600), (2, 3, 300, 300)),
    ],
)
def test_known_radii_diameters_centres_and_peripheries(make, expected, method):
    graph = make()
    centre, rim = hx.central_vertices(graph, method=method), hx.periphery(graph, method=method)
    assert (centre.value, rim.value, len(centre.vertices), len(rim.vertices)) == expected


def test_the_diameter_and_the_periphery_take_no_notice_of_costs():
    graph = hx.Graph.from_networkx(nx.path_graph("abc"), cost=[1, 3, 2])
    for method in "auto", "cores", "brute":
        assert hx.diameter(graph, method=method).value == 2
        assert hx.periphery(graph, method=method).vertices == ("a", "c")


def test_cores_take_equal_costs_and_refuse_others():
    G = nx.path_graph("abc")
    assert hx.eccentricities(G, [0.5] * 3, method="cores") == {"a": 1.0, "b": 0.5, "c": 1.0}
    assert hx.central_vertices(G, [0] * 3, method="cores").vertices == ("a", "b", "c")
    for solve in hx.eccentricities, hx.central_vertices:
        with pytest.raises(hx.HellyExplorerError, match=r"equal costs.*'a' costs 1 and 'c' costs 2"):
            solve(G, [1, 1, 2], method="cores")


@pytest.mark.parametrize("solve", [hx.eccentricities, hx.central_vertices, hx.diameter, hx.periphery])
def test_refusals(solve):
    apart = nx.disjoint_union(nx.path_graph(400), nx.path_graph(5))
    for G, cause in (nx.Graph(), "empty"), (nx.empty_graph(2), "disconnected"), (apart, "disconnected"):
        for method in "auto", "cores", "brute":
            for cost in None, [0] * len(G):
                with pytest.raises(hx.HellyExplorerError, match=cause):
                    solve(hx.Graph.from_networkx(G, cost=cost), method=method)
    with pytest.raises(hx.HellyExplorerError, match="Unknown method 'paper'"):
        solve(nx.path_graph(3), method="paper")


@pytest.mark.parametrize("G", [nx.cycle_graph(2000), nx.hypercube_graph(10)], ids=["deep", "shallow"])
def test_a_listener_can_stop_the_work(G):
    def listener(label, done, total):
        if label.startswith("Bounding") and done > 100:
            raise KeyboardInterrupt

    with progress.listening(listener), pytest.raises(KeyboardInterrupt):
        hx.eccentricities(G)
