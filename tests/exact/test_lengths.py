"""`weight=`, against Dijkstra's search over exact fractions and against scipy's, by every path of `auto`."""

import math
import random
from decimal import Decimal
from fractions import Fraction
from functools import cache
from itertools import product

import networkx as nx
import numpy as np
import oracles
import pytest
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

import helly_explorer as hx
from helly_explorer.core.decimals import decimals
from helly_explorer.core.graph import as_graph
from helly_explorer.core.lengths import Lengths, with_lengths
from helly_explorer.exact import auto, eccentricities, median_bounds, threads
from helly_explorer.kernels import length_search

SOLVERS = [
    hx.center,
    hx.central_vertices,
    hx.median,
    hx.radius,
    hx.diameter,
    hx.periphery,
    hx.eccentricities,
    hx.total_distances,
]
LENGTHS = {
    "small integers": lambda rng: rng.randint(1, 4),
    "with zeros": lambda rng: rng.choice([0, 0, 1, 2]),
    "tenths": lambda rng: rng.choice([0.1, 0.2, 0.3]),
    "full precision": lambda rng: rng.random() * 10 ** rng.randint(-6, 3),
    "a few irrationals": lambda rng: rng.choice([0.0, 1.0, math.sqrt(2), math.pi]),
    "fractions": lambda rng: Fraction(rng.randint(0, 4), rng.choice([3, 7])),
    "long integers": lambda rng: 10**12 + rng.randint(0, 2),
    "integers that fill a word": lambda rng: 2**63 - rng.randint(1, 3),
    "huge integers": lambda rng: 10**40 + rng.randint(0, 1),
    "far apart": lambda rng: rng.choice([5e-324, 1e-30, 0.1, 0.7, 1.0, 1e300]),
    "all equal": lambda rng: 2.5,
    "all zero": lambda rng: 0,
}
COSTS = [
    lambda rng: 1,
    lambda rng: rng.randint(0, 3),
    lambda rng: rng.choice([0.1, 0.2, 0.3]),
    lambda rng: rng.random(),
    lambda rng: 2**45 + rng.randint(0, 1),
    lambda rng: 2**45,
    lambda rng: 0,
]
SHAPES = [
    nx.cycle_graph(17),
    nx.grid_2d_graph(5, 6),
    nx.random_labeled_tree(25, seed=1),
    nx.star_graph(12),
    nx.complete_graph(9),
    nx.lollipop_graph(6, 9),
    nx.connected_watts_strogatz_graph(45, 4, 0.2, seed=1),
    nx.barabasi_albert_graph(30, 2, seed=2),
]

MODULES = auto, eccentricities, median_bounds, threads, length_search
NEVER = 10**9
BOUNDS = {"SMALL": 0, "FEW": 0, "FIRST_SEARCHES": 0, "WINDOW": NEVER, "FEWEST": (0, 0), "DROP_AFTER": (0, 0)}
#: Settings that send even the smallest graph down one path. With few bits, most distances are rounded alike.
PATHS = {
    "default": {},
    "bounds": BOUNDS,
    "bounds that keep their targets": BOUNDS | {"DROP_AFTER": (NEVER, NEVER)},
    "buckets": {"HEAP_UP_TO": 0},
    "wide buckets": BOUNDS | {"HEAP_UP_TO": 0, "FINER": -1},
    "searches ahead": BOUNDS | {"HEAP_UP_TO": 0, "THREADS_AFTER": 0, "THREADS_FROM": NEVER},
    "bounds on rough distances": BOUNDS | {"BITS": (5, 5)},
    "batches in threads": BOUNDS | {"WINDOW": 1, "STALLED": 0, "FIRST_SHARE": 2, "TASK": 1, "BITS": (7, 7)},
}


def force(monkeypatch, path):
    for name, value in PATHS[path].items():
        for module in MODULES:
            if hasattr(module, name):
                monkeypatch.setattr(module, name, value)


def case(shape, length, cost, seed):
    rng, G = random.Random(seed), nx.Graph(shape)
    for *_, values in G.edges(data=True):
        values["km"] = length(rng)
    costs = {v: cost(rng) for v in G}
    exact = nx.create_empty_copy(G)
    exact.add_weighted_edges_from((u, v, oracles.exact(km)) for u, v, km in G.edges(data="km"))
    graph = as_graph(G, costs, quiet=True)
    return graph, dict(nx.all_pairs_dijkstra_path_length(exact)), {v: oracles.exact(costs[v]) for v in G}


@cache
def cases(stride):
    """One in so many pairs of a shape and a kind of length, without costs and with one kind of cost."""
    pairs = list(enumerate(product(SHAPES + oracles.connected_graphs()[::97], LENGTHS.values())))
    return [case(*pair, COSTS[k], i) for i, pair in pairs[::stride] for k in {0, i % len(COSTS)}]


def same(shown, exact):
    return shown == (float(exact) if isinstance(shown, float) else exact)


def attaining(values, pick):
    best = pick(values.values())
    return tuple(v for v in values if values[v] == best), best


def check(graph, d, cost, method="auto"):
    options, V = {"weight": "km", "method": method}, graph.labels
    plain = {v: max(d[v].values()) for v in V}
    ecc = {v: max(cost[u] * d[v][u] for u in V) for v in V}
    total = {v: sum(cost[u] * d[v][u] for u in V) for v in V}
    for solve, (vertices, value) in [
        (hx.central_vertices, attaining(ecc, min)),
        (hx.median, attaining(total, min)),
        (hx.periphery, attaining(plain, max)),
    ]:
        found = solve(graph, **options)
        assert found.vertices == vertices and same(found.value, value), solve.__name__
    centre, longest = hx.center(graph, **options), hx.diameter(graph, **options)
    assert ecc[centre.vertex] == min(ecc.values()) and same(centre.value, ecc[centre.vertex])
    assert d[longest.ends[0]][longest.ends[1]] == max(plain.values())
    assert same(longest.value, max(plain.values()))
    assert same(hx.radius(graph, **options).upper, min(plain.values()))
    assert all(map(same, hx.eccentricities(graph, **options).values(), ecc.values()))
    if method == "brute":
        assert all(map(same, hx.total_distances(graph, weight="km").values(), total.values()))


@pytest.mark.parametrize(
    "stride", [pytest.param(5, marks=pytest.mark.long), pytest.param(1, marks=pytest.mark.slow)]
)
@pytest.mark.parametrize("path", [*PATHS, "brute"])
def test_every_path_agrees_with_exact_fractions(monkeypatch, path, stride):
    force(monkeypatch, "default" if path == "brute" else path)
    for each in cases(stride):
        check(*each, "brute" if path == "brute" else "auto")


@pytest.mark.parametrize("kind", LENGTHS)
def test_each_kind_of_length_is_summed_exactly(kind):
    check(*case(nx.lollipop_graph(4, 3), LENGTHS[kind], COSTS[1], 0))


def street_map(n, seed):
    """The largest part of a grid that has lost some streets, with its crossings moved a little."""
    rng, G = random.Random(seed), nx.grid_2d_graph(math.isqrt(n), math.isqrt(n))
    G.remove_edges_from([edge for edge in G.edges if rng.random() < 0.35])
    at = {v: (v[0] + rng.random() / 2, v[1] + rng.random() / 2) for v in G}
    nx.set_edge_attributes(G, {(u, v): math.dist(at[u], at[v]) for u, v in G.edges}, "km")
    return G.subgraph(max(nx.connected_components(G), key=len)).copy()


@pytest.mark.long
@pytest.mark.parametrize("costly", [False, True])
@pytest.mark.parametrize("seed", range(3))
def test_maps_agree_with_scipy_after_few_searches(seed, costly):
    G = street_map(1600, seed)
    d, V = dijkstra(nx.to_scipy_sparse_array(G, weight="km")), list(G)
    cost = np.random.default_rng(seed).integers(0, 1000, len(G)) if costly else np.ones(len(G), dtype=int)
    ecc, total = (d * cost).max(axis=1), d @ cost
    assert list(hx.eccentricities(G, cost, weight="km").values()) == pytest.approx(ecc, rel=1e-12)
    centre, medians = hx.central_vertices(G, cost, weight="km"), hx.median(G, cost, weight="km")
    longest = hx.diameter(G, weight="km")
    assert centre.vertices == (V[ecc.argmin()],) == (hx.center(G, cost, weight="km").vertex,)
    assert medians.vertices == (V[total.argmin()],) and medians.value == pytest.approx(total.min(), rel=1e-12)
    assert longest.value == pytest.approx(d.max(), rel=1e-12)
    assert max(centre.searches, longest.searches) < 50 and medians.searches < 150


@pytest.mark.long
def test_lengths_that_defeat_the_buckets_go_to_the_heap():
    G = nx.grid_2d_graph(20, 20)
    rng = random.Random(0)
    nx.set_edge_attributes(G, {edge: rng.randint(1, 10**6) for edge in G.edges}, "km")
    G.add_edges_from((v, (v, i), {"km": 10**12}) for v in list(G) for i in range(3))
    searcher = length_search.searcher_for(*with_lengths(G, None, "km"))
    searcher.run(0)
    assert searcher._width is None
    right = nx.single_source_dijkstra_path_length(G, (0, 0), weight="km")
    assert searcher.exact(slice(None)).tolist() == [right[v] for v in G]


def test_floats_are_read_as_the_decimals_that_they_print_as():
    rng = np.random.default_rng(0)
    tens, twos = 10.0 ** np.arange(-30, 30), 2.0 ** np.arange(-80, 80)
    values = np.concatenate(
        [
            rng.integers(0, 0x7FF << 52, 3000).view(np.float64),
            rng.random(3000) * rng.choice(tens, 3000),
            rng.random(1000).round(5),
            rng.integers(2**50, 2**56, 1000) / 8,
            *([np.nextafter(x, 0), x, np.nextafter(x, np.inf)] for x in [*tens, *twos, 5e-324, 1e308]),
        ]
    )
    printed = [Fraction(repr(x)) for x in values.tolist()]
    digits, places = decimals(values)
    assert [d / Fraction(10) ** p for d, p in zip(digits.tolist(), places.tolist(), strict=True)] == printed
    lengths = Lengths.of(values[::20], 100)
    assert [Fraction(x, lengths.scale) for x in lengths.integers(lengths.limbs)] == printed[::20]


def test_tenths_tie_as_decimals_do():
    roads = [("a", "b", 0.1), ("b", "c", 0.2), ("c", "d", 0.0), ("d", "e", 0.3)]
    found = hx.central_vertices(roads, weight="weight")
    assert (found.vertices, found.value) == (("c", "d"), 0.3)


@pytest.mark.parametrize(
    ("lengths", "diameter"),
    [
        ((1, 2), 3),
        ((1.0, 2.0), 3),
        ((0.5, 0.5), 1.0),
        ((np.float32(0.1), np.float32(0.2)), 0.3),
        ((Fraction(1, 3), 1), Fraction(4, 3)),
        ((Decimal("0.1"), Decimal("0.2")), Fraction(3, 10)),
        ((1e308, 1e308), 2 * 10**308),
    ],
)
def test_answers_have_the_types_that_costs_give(lengths, diameter):
    found = hx.diameter([(0, 1, lengths[0]), (1, 2, lengths[1])], weight="weight").value
    assert (found, type(found)) == (diameter, type(diameter))


@pytest.mark.parametrize(
    ("length", "fault"),
    [
        (-1, r"negative \(-1"),
        (math.nan, "NaN"),
        (None, "missing"),
        ("far", "not a number"),
    ],
)
@pytest.mark.parametrize("first", [1, 0.5, Fraction(1, 3)])
def test_a_bad_length_is_refused_with_its_edge(first, length, fault):
    G = nx.MultiGraph([("a", "b", {"km": first}), ("b", "c", {"km": length}), ("b", "c", {"km": 2})])
    for solve in SOLVERS:
        with pytest.raises(hx.HellyExplorerError, match=f"'km' of the edge between 'b' and 'c' is .*{fault}"):
            solve(G, weight="km")


def test_other_refusals_name_their_cause():
    with pytest.raises(hx.HellyExplorerError, match="between 1 and 2 is infinite"):
        hx.center([(0, 1, 2.5), (1, 2, math.inf)], weight="weight")
    G = nx.Graph([("a", "b", {"km": 2}), ("c", "d", {"km": 3})])
    for solve in SOLVERS:
        for weight, cause in (
            ("km", "disconnected"),
            ("miles", "'a' and 'b'.*'miles'.*'km'"),
            (True, "not bool"),
        ):
            with pytest.raises(hx.HellyExplorerError, match=cause):
                solve(G, weight=weight)
        with pytest.raises(hx.HellyExplorerError, match="empty"):
            solve(nx.Graph(), weight="km")
    for solve in SOLVERS[:-1]:
        for method in "paper", "cores":
            with pytest.raises(hx.HellyExplorerError, match="every edge to have length 1"):
                solve(G, weight="km", method=method)


def test_of_parallel_edges_the_shortest_counts_and_directions_are_announced():
    G = nx.MultiDiGraph([(0, 1, {"km": 5}), (1, 0, {"km": 2}), (1, 2, {"km": 7}), (1, 2, {"km": 4})])
    for weight in "km", lambda u, v, edges: min(edge["km"] for edge in edges.values()):
        with pytest.warns(hx.HellyExplorerWarning, match="directions ignored") as said:
            assert hx.diameter(G, weight=weight).value == 6
        assert "weight" not in str(said[0].message)


def test_without_weight_edges_are_counted_and_the_note_says_how_to_use_lengths():
    with pytest.warns(hx.HellyExplorerWarning, match="weight='km'"):
        assert hx.diameter(nx.Graph([(0, 1, {"km": 5})])).value == 1


@pytest.mark.filterwarnings("error")
def test_a_matrix_or_a_function_can_give_the_lengths():
    matrix = np.array([[0, 2.5, 9], [2.5, 0, 1], [9, 1, 0]])
    for held in matrix, matrix.tolist(), csr_array(matrix):
        assert hx.eccentricities(held, weight="weight") == {0: 3.5, 1: 2.5, 2: 3.5}
    assert hx.diameter(matrix, weight=lambda u, v, edge: 2 * edge["weight"]).value == 7
    G = nx.Graph([(0, 1, {"kind": "lane"}), (1, 2, {"kind": "road"})])
    assert hx.diameter(G, weight=lambda u, v, edge: {"lane": 5, "road": 2}[edge["kind"]]).value == 7
