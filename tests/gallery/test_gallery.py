"""Every claim that the gallery makes, against plain answers from the definitions."""

import subprocess
import sys
from itertools import combinations, product

import networkx as nx
import numpy as np
import oracles
import pytest

import helly_explorer as hx
from helly_explorer.gallery import ENTRIES, OPENING, generators

HELLY = [
    "letters",
    "spindle",
    "corona",
    OPENING,
    "tree",
    "king",
    "interval",
    "tree-power",
    "product",
    "irregular",
    "facility",
    "map",
    "zero-cost",
]
OTHERS = [
    "grid",
    "cycle",
    "chordal",
    "sun",
    "square",
    "no-gate",
    "false-centre",
    "false-median",
    "small-k",
    "bad-cores",
]
SIZED = [key for key, entry in ENTRIES.items() if entry.sizes]


def graph(key, size=None, seed=0):
    return ENTRIES[key].build(size, seed).to_networkx()


def run(key, size=None, graph_seed=0, **changes):
    """The trace that the explorer shows for this entry."""
    options = {"algorithm": "center", "seed": 0, "sample_size": 2} | ENTRIES[key].options_for(size) | changes
    return hx.trace(ENTRIES[key].build(size, graph_seed), **options)


def of_kind(trace, kind):
    return [step for step in trace if step.kind == kind]


def values(G, combine):
    return oracles.objective(G, combine, nx.get_node_attributes(G, "cost") or None)


def balls(G):
    d = oracles.distances(G)
    return {frozenset(u for u in G if d[v][u] <= r) for v in G for r in range(1, max(d[v].values()) + 1)}


def valid_gates(G, v, w, *, pseudo=False):
    d = oracles.distances(G)
    reach = d[v][w] - (1 if pseudo else 2)
    duty = [x for x in (v, *G[v]) if d[w][x] <= reach + 1]
    return {g for g in G if d[w][g] <= reach and all(d[g][x] <= 1 for x in duty)}


def helly_gap(G):
    """The least α, over all radii for which the balls meet pairwise."""
    d = nx.floyd_warshall_numpy(G).astype(int)
    radii = np.array(list(product(range(d.max() + 1), repeat=len(G))), dtype=np.int8)
    for u, v in combinations(range(len(G)), 2):
        radii = radii[radii[:, u] + radii[:, v] >= d[u, v]]
    return (d - radii[:, None, :]).max(axis=2).min(axis=1).max()


def test_every_entry_is_covered_here():
    assert sorted(HELLY + OTHERS) == sorted(ENTRIES)


@pytest.mark.parametrize("key", HELLY)
def test_helly_entries_are_helly_and_all_three_runs_are_right(key):
    G = graph(key)
    assert oracles.is_k_helly(G)
    assert run(key, algorithm="center").result.vertex in oracles.minimisers(values(G, max))
    assert set(run(key, algorithm="median").result.vertices) == oracles.minimisers(values(G, sum))
    assert run(key, algorithm="radius").result.lower == nx.radius(G)


@pytest.mark.parametrize("key", [key for key in HELLY if ENTRIES[key].seeded])
def test_random_helly_entries_are_helly_for_other_seeds_and_sizes(key):
    least, default, greatest = ENTRIES[key].sizes
    for seed in range(8):
        assert oracles.is_k_helly(graph(key, min(least + 2 * seed, default // 2 + 2), seed))
        assert hx.is_helly(ENTRIES[key].build(greatest // 5, seed))  # too large for the oracle


@pytest.mark.parametrize("key", OTHERS)
def test_the_other_entries_are_not_helly(key):
    assert not oracles.is_k_helly(graph(key))


@pytest.mark.parametrize("key", ENTRIES)
def test_options_stay_legal_for_every_algorithm_and_at_the_ends_of_the_sizes(key):
    sizes = ENTRIES[key].sizes or (None,)
    for size, algorithm in product(sizes[:2], ["center", "median", "radius"]):
        assert run(key, size, algorithm=algorithm)[-1].kind == "done"
    largest = ENTRIES[key].build(sizes[-1])
    assert largest.n <= 5000 and not largest.components.any() and not largest.notes


@pytest.mark.parametrize("key", SIZED)
def test_seeds_and_sizes_do_what_the_entry_says(key):
    entry = ENTRIES[key]
    first, again, other = (entry.build(seed=seed).edge_array().tolist() for seed in (1, 1, 2))
    assert first == again and (first != other) == entry.seeded
    if entry.size_label == "Vertices":
        assert [entry.build(size).n for size in entry.sizes] == list(entry.sizes)
    for size in (entry.sizes[0] - 1, entry.sizes[2] + 1, 4.5):
        with pytest.raises(hx.HellyExplorerError, match=entry.size_label):
            entry.build(size)


def test_the_opening_example_teaches():
    G = graph(OPENING)
    for algorithm in ("center", "median"):
        trace = run(OPENING, algorithm=algorithm)
        assert len(of_kind(trace, "move")) >= 3
        steps = [hx.local_step(G, step.vertex) for step in of_kind(trace, "gates")]
        # Pseudo-gates say more than gates do: they group the vertices otherwise, and some q= is positive.
        assert any(len(set(step.gate.values())) != len(set(step.pseudo_gate.values())) for step in steps)
        assert any(equal > 0 for step in steps for _, equal, _ in step.q.values())
    trace = run(OPENING, algorithm="radius")
    assert {step.round for step in of_kind(trace, "filter") if step.removed} == {0, 1, 2}
    assert {step.accepted for step in of_kind(trace, "verdict")} == {True, False}


def test_a_trees_gates_lie_on_the_path_to_the_current_vertex():
    G = graph("tree")
    assert nx.is_tree(G)
    for v in G:
        step, paths = hx.local_step(G, v), nx.shortest_path(G, v)
        assert all([step.pseudo_gate[w], step.gate[w]] == paths[w][1:3] for w in step.gate)


def test_a_kings_balls_are_rectangles():
    G = graph("king")
    assert nx.is_isomorphic(G, nx.strong_product(nx.path_graph(6), nx.path_graph(6)))
    for ball in balls(G):
        squares = {G.nodes[v]["pos"] for v in ball}
        assert squares == set(product(*map(set, zip(*squares, strict=True))))


def test_interval_graphs_are_chordal_and_have_no_asteroidal_triple():
    for seed in range(5):
        G = graph("interval", seed=seed)
        assert nx.is_chordal(G) and nx.is_at_free(G) and nx.diameter(G) >= len(G) / 4


def test_a_squared_trees_balls_are_the_trees():
    G, tree = graph("tree-power"), graph("tree", 24)
    assert nx.utils.edges_equal(G.edges, nx.power(tree, 2).edges)
    assert balls(G) <= balls(tree)


def test_the_product_is_a_tree_times_a_path():
    expected = nx.strong_product(graph("tree", 11), nx.path_graph(3))
    assert nx.utils.edges_equal(
        graph("product").edges, nx.relabel_nodes(expected, lambda v: 3 * v[0] + v[1]).edges
    )


def test_the_island_has_a_kings_moves_and_no_lake():
    for seed in range(4):
        G = graph("irregular", 200, seed)
        at = {v: np.array(G.nodes[v]["pos"], dtype=int) for v in G}
        assert set(G.edges) == {(u, v) for u, v in combinations(G, 2) if abs(at[u] - at[v]).max() == 1}
        sea = nx.grid_2d_graph(*(range(-1, top + 2) for top in np.max(list(at.values()), axis=0)))
        sea.remove_nodes_from(map(tuple, at.values()))
        assert nx.is_connected(sea)


def test_the_depot_is_in_the_city_and_the_clinic_on_the_road():
    G = graph("facility")
    city = max(G, key=lambda v: G.nodes[v]["cost"])
    (depot,), (clinic,) = (oracles.minimisers(values(G, combine)) for combine in (sum, max))
    assert depot in {city, *G[city]}
    assert clinic not in {city, *G[city]} and clinic in set(nx.articulation_points(G))


def test_zero_costs_give_medians_that_are_no_clique():
    G = graph("zero-cost")
    assert [cost for _, cost in G.nodes(data="cost")] == [1, 0, 1]
    assert run("zero-cost").result.vertices == (0, 1, 2) and not G.has_edge(0, 2)


@pytest.mark.parametrize("side", [2, 3, 4])
def test_grids_have_helly_number_4(side):
    G = graph("grid", side)
    assert nx.is_isomorphic(G, nx.grid_2d_graph(side, side))
    assert oracles.is_k_helly(G, 4) and not oracles.is_k_helly(G, 3)


@pytest.mark.parametrize("n", range(4, 16))
def test_a_cycles_k_is_its_helly_number(n):
    G, k = graph("cycle", n), ENTRIES["cycle"].options_for(n)["k"]
    assert nx.is_isomorphic(G, nx.cycle_graph(n))
    assert k == (2 * n // 3 if n % 2 else n)
    assert oracles.is_k_helly(G, k) and not oracles.is_k_helly(G, k - 1)


@pytest.mark.parametrize(("key", "sizes"), [("grid", [None, 5, 8, 13]), ("cycle", [None, 12, 31, 100])])
def test_with_the_entrys_k_the_radius_is_right(key, sizes):
    assert ENTRIES[key].options_for() == ENTRIES[key].options
    for size, seed in product(sizes, range(5)):
        found = run(key, size, seed=seed).result
        assert found.lower == found.upper == nx.radius(graph(key, size))


def test_chordal_graphs_need_an_alpha_of_1():
    for seed in range(8):
        G, found = graph("chordal", seed=seed), run("chordal", graph_seed=seed).result
        assert nx.is_chordal(G) and not oracles.is_k_helly(G)
        assert found.lower <= nx.radius(G) <= found.upper <= found.lower + 1
        assert helly_gap(graph("chordal", 6 + seed % 3, seed)) == 1


def test_the_sun_accepts_a_radius_that_is_too_small_by_alpha():
    G, trace = graph("sun"), run("sun")
    ears = [{v, *G[v]} for v in G if G.degree[v] == 2]
    assert len(ears) == 3 and all(a & b for a, b in combinations(ears, 2)) and not set.intersection(*ears)
    assert (1, "rounds") in [(step.r, step.reason) for step in of_kind(trace, "verdict")]
    assert (trace.result.lower, trace.result.upper) == (1, nx.radius(G)) == (1, 1 + helly_gap(G))


def test_the_square_has_no_pseudo_gate():
    G = graph("square")
    assert nx.is_isomorphic(G, nx.from_graph6_bytes(b"C]"))
    assert valid_gates(G, 0, 2) == {2} and not valid_gates(G, 0, 2, pseudo=True)
    assert -1 in [equal for _, equal, _ in hx.local_step(G, 0).q.values()]
    assert set(run("square").result.vertices) < oracles.minimisers(values(G, sum))


def test_a_missing_gate_hides_better_neighbours():
    G = graph("no-gate")
    e = values(G, max)
    assert not valid_gates(G, 0, 5)
    assert [e[u] < e[0] for u in G[0]] == [True, True]
    assert run("no-gate").result.vertex == 0


@pytest.mark.parametrize(
    ("key", "code", "combine", "best"),
    [("false-centre", b"F?bao", max, 1), ("false-median", b"E?zo", sum, 5)],
)
def test_local_minima_that_are_not_global(key, code, combine, best):
    G, trace = graph(key), run(key)
    value = values(G, combine)
    assert nx.utils.edges_equal(G.edges, nx.from_graph6_bytes(code).edges)
    assert all(value[u] >= value[4] for u in G[4]) and oracles.minimisers(value) == {best}
    assert of_kind(trace, "stop")[0].vertex == 4 and trace.result.value == value[4]


def test_too_small_a_k_accepts_too_small_a_radius():
    G, trace = graph("small-k"), run("small-k")
    assert nx.is_isomorphic(G, nx.cycle_graph(12)) and nx.radius(G) == 6
    assert (trace.options.k, trace.options.sample_size, trace.result.upper) == (2, 2, 5)


def test_a_core_that_is_too_small_gives_values_that_are_too_high():
    true, found = nx.eccentricity(graph("bad-cores")), run("bad-cores").result.eccentricities
    assert found != true and all(found[v] >= true[v] for v in true)


def test_the_lettered_graph_shows_every_way_to_settle_a_radius():
    verdicts = of_kind(run("letters", algorithm="radius"), "verdict")
    assert {step.reason for step in verdicts} == {"empty", "pivot", "rounds"}


def test_generators_refuse_bad_sizes_and_seeds():
    for call in (
        lambda: generators.king(0, 3),
        lambda: generators.cycle(2),
        lambda: generators.random_tree(5, -1),
    ):
        with pytest.raises(hx.HellyExplorerError, match="whole number"):
            call()


def test_the_first_picture_needs_no_numba():
    code = """
import sys
from helly_explorer.gallery import ENTRIES
from helly_explorer.drawing.layout import place
for entry in ENTRIES.values():
    place(entry.build())
sys.exit("numba" in sys.modules)
"""
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
