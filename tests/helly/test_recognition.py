"""Recognition, Helly numbers and witnesses against the definitions."""

import random
from collections import Counter, defaultdict
from itertools import combinations

import networkx as nx
import oracles
import pytest

import helly_explorer as hx
from helly_explorer.core import progress
from helly_explorer.core.errors import BudgetError
from helly_explorer.helly import budget, obstruction, recognition

QUESTIONS = [hx.is_helly, hx.helly_number, hx.helly_witness, hx.injective_hull, hx.helly_gap]
SUN = nx.Graph([(0, 1), (1, 2), (0, 2), (0, 3), (1, 3), (1, 4), (2, 4), (0, 5), (2, 5)])


def king(rows, cols):
    return nx.strong_product(nx.path_graph(rows), nx.path_graph(cols))


def shuffled(G, seed):
    H = nx.Graph()
    H.add_nodes_from(random.Random(seed).sample(list(G), len(G)))
    H.add_edges_from(G.edges)
    return H


def blown_up(G, copies):
    """Each vertex becomes a clique of twins, which changes no Helly number."""
    return nx.strong_product(G, nx.complete_graph(copies))


def assert_witness(G, family, k):
    balls = [set(nx.single_source_shortest_path_length(G, centre, r)) for centre, r in family]
    assert len(balls) > k
    assert not set.intersection(*balls)
    assert all(set.intersection(*rest) for rest in combinations(balls, len(balls) - 1))


@pytest.mark.long
def test_helly_numbers_of_all_small_graphs():
    table = defaultdict(Counter)
    for G in oracles.connected_graphs():
        graph = hx.Graph.from_networkx(G)
        number = hx.helly_number(graph)
        table[len(G)][number] += 1
        assert oracles.is_k_helly(G, number)
        assert number == 2 or not oracles.is_k_helly(G, number - 1)
        for k in range(2, 9):
            assert hx.is_helly(graph, k) == (k >= number)
            family = hx.helly_witness(graph, k)
            assert (family is None) == (k >= number)
            if family is not None:
                assert_witness(G, family, k)
    assert table[4] == {2: 5, 4: 1}
    assert table[5] == {2: 16, 3: 1, 4: 4}
    assert table[6] == {2: 65, 3: 5, 4: 40, 6: 2}
    assert table[7] == {2: 350, 3: 59, 4: 431, 5: 1, 6: 12}


@pytest.mark.slow
def test_helly_numbers_of_all_graphs_of_eight_vertices():
    # Every connected graph is a smaller connected graph and one more vertex.
    classes = defaultdict(list)
    for G in oracles.connected_graphs():
        for subset in range(1, 128 if len(G) == 7 else 0):
            H = nx.Graph([*G.edges, *((7, v) for v in G if subset >> v & 1)])
            kind = {v: (H.degree(v), triangles) for v, triangles in nx.triangles(H).items()}
            alike = classes[tuple(sorted((kind[v], *sorted(kind[u] for u in H[v])) for v in H))]
            if not any(nx.is_isomorphic(H, other) for other in alike):
                alike.append(H)
    numbers = Counter(hx.helly_number(G) for alike in classes.values() for G in alike)
    assert numbers == {2: 2575, 3: 871, 4: 7364, 5: 45, 6: 259, 8: 3}


@pytest.mark.parametrize(
    ("G", "number", "hull", "gap"),
    [
        (nx.cycle_graph(4), 4, 5, 1),
        (nx.cycle_graph(5), 3, 6, 1),
        (nx.cycle_graph(6), 6, 14, 1),
        (nx.cycle_graph(7), 4, 14, 1),
        (nx.cycle_graph(8), 8, 41, 2),
        (nx.cycle_graph(9), 6, 37, 2),
        (nx.grid_2d_graph(3, 3), 4, 13, 1),
        (nx.petersen_graph(), 3, 11, 1),
        (nx.hypercube_graph(3), 8, 24, 1),
    ],
)
def test_named_graphs(G, number, hull, gap):
    assert (hx.helly_number(G), hx.injective_hull(G).n, hx.helly_gap(G)) == (number, hull, gap)


def test_seeded_graphs_against_berges_criterion():
    seen = set()
    for seed in range(60):
        G = nx.connected_watts_strogatz_graph(11, 2 + seed % 3 * 2, 0.4, seed=seed)
        number = hx.helly_number(G)
        seen.add(number)
        assert oracles.is_k_helly(G, number)
        if number > 2:
            assert_witness(G, hx.helly_witness(G, number - 1), number - 1)
    assert len(seen) > 3


def test_helly_graphs_with_one_edge_changed():
    verdicts = Counter()
    for seed in range(60):
        rng = random.Random(seed)
        G = nx.Graph(oracles.larger_helly_graph(seed))
        assert hx.is_helly(G)
        G = nx.Graph(G.subgraph(list(nx.bfs_tree(G, rng.choice(list(G))))[:16]))
        G.remove_edge(*rng.choice(list(G.edges)))
        if nx.is_connected(G):
            verdicts[verdict := hx.is_helly(G)] += 1
            assert verdict == oracles.is_k_helly(G)
            if not verdict:
                assert_witness(G, hx.helly_witness(G), 2)
    assert min(verdicts[True], verdicts[False]) > 5


@pytest.mark.long
def test_neighbourhoods_wider_than_a_word_and_hubs():
    for seed, G in enumerate(oracles.connected_graphs()[30::12]):
        expected = oracles.is_k_helly(G)
        assert hx.is_helly(hx.Graph.from_networkx(shuffled(blown_up(G, 18), seed))) == expected
        for hub in G:
            leaves = [(hub, 10 + i) for i in range(500)]
            assert hx.is_helly(hx.Graph.from_edges([*G.edges, *leaves])) == expected


def test_small_vertices_among_hubs():
    for seed, G in enumerate(oracles.connected_graphs()[10::3]):
        hubs = random.Random(seed).sample(list(G), len(G) // 2)
        leaves = [(hub, (hub, i)) for hub in hubs for i in range(150)]
        assert hx.is_helly(hx.Graph.from_edges([*G.edges, *leaves])) == oracles.is_k_helly(G)


def test_adjacent_hubs_fit_a_small_budget():
    graph = hx.Graph.from_edges([(0, 1), (1, 2), (0, 2), *((v % 3, v) for v in range(3, 9000))])
    assert recognition.is_helly(graph, effort=0.01)


def test_a_large_neighbourhood_is_judged_in_slices(monkeypatch):
    real, skips = obstruction.find_bad_triangle, set()

    def watched(*arguments):
        skips.add((outcome := real(*arguments))[1])
        return outcome

    monkeypatch.setattr(obstruction, "find_bad_triangle", watched)
    monkeypatch.setattr(budget, "SLICE", 1)
    for seed in range(3):
        assert not hx.is_helly(shuffled(blown_up(SUN, 25), seed))
    assert hx.is_helly(nx.power(king(16, 16), 4))  # a power of a Helly graph is Helly
    assert max(skips) > 0


def test_more_points_than_a_word():
    assert hx.helly_number(nx.cycle_graph(70)) == 70
    G = shuffled(nx.grid_2d_graph(9, 8), 0)
    assert hx.helly_number(G) == 4


@pytest.mark.parametrize(
    "G",
    [
        nx.cycle_graph(19),
        nx.cycle_graph(20),
        nx.grid_2d_graph(7, 7),
        nx.karate_club_graph(),
        nx.les_miserables_graph(),
    ],
)
def test_classroom_graphs_fit_a_small_budget(G):
    G = nx.Graph(G.edges)
    number = recognition.helly_number(hx.Graph.from_networkx(G), effort=0.03)
    assert_witness(G, hx.helly_witness(G, number - 1), number - 1)
    assert hx.is_helly(G, number)


def test_witnesses_on_large_graphs_stay_near_the_flaw():
    holed = king(60, 60)
    holed.remove_node((40, 40))
    sunny = nx.Graph([*king(60, 60).edges, ((59, 59), 3), *SUN.edges])
    for G in holed, sunny, nx.grid_2d_graph(60, 60):
        family = hx.helly_witness(G)
        assert_witness(G, family, 2)
        assert len(family) <= 4 and max(r for _, r in family) <= 2
    assert_witness(nx.cycle_graph(5000), hx.helly_witness(nx.cycle_graph(5000)), 2)


@pytest.mark.parametrize("shape", ["star", "fan", "book", "king"])
def test_work_grows_linearly(shape):
    def steps(n):
        edges = {
            "star": lambda: [(0, v) for v in range(1, n)],
            "fan": lambda: [(0, v) for v in range(1, n)] + [(v, v + 1) for v in range(1, n + 3)],
            "book": lambda: [(0, 1), (2, n)] + [(hub, v) for hub in (0, 1) for v in range(2, n)],
            "king": lambda: king(20, n // 20).edges,
        }[shape]()
        done = [1]
        with progress.listening(lambda label, spent, total: done.append(spent)):
            assert hx.is_helly(hx.Graph.from_edges(edges))
        return done[-1]

    assert steps(4000) <= 4.5 * steps(1000)


def test_answers_do_not_depend_on_where_kernels_pause(monkeypatch):
    graphs = [SUN, king(4, 4), nx.cycle_graph(9), nx.petersen_graph(), nx.hypercube_graph(3)]

    def answers():
        return [(hx.helly_number(G), hx.helly_witness(G, 3), hx.injective_hull(G).m) for G in graphs]

    whole = answers()
    monkeypatch.setattr(budget, "SLICE", 1)
    assert answers() == whole


def test_past_the_budget_it_refuses_and_says_why():
    grid = hx.Graph.from_networkx(nx.grid_2d_graph(15, 15))
    with pytest.raises(BudgetError, match=r"budget of 25,000,000 steps.*too many sets.*at least 4"):
        recognition.helly_number(grid, effort=0.01)
    with pytest.raises(BudgetError, match="4-Helly"):
        recognition.is_helly(grid, 4, effort=0.01)
    with pytest.raises(BudgetError, match="neighbourhoods"):
        recognition.is_helly(hx.Graph.from_networkx(king(30, 30)), 2, effort=0.00005)
    with pytest.raises(hx.HellyExplorerError, match="all distances in a block of 10,000 vertices"):
        hx.helly_number(nx.cycle_graph(10_000))


@pytest.mark.parametrize("question", QUESTIONS)
def test_empty_and_disconnected_graphs_are_refused(question):
    with pytest.raises(hx.HellyExplorerError, match="empty"):
        question(nx.Graph())
    for G in nx.empty_graph(2), nx.disjoint_union(nx.cycle_graph(3), nx.empty_graph(1)):
        with pytest.raises(hx.HellyExplorerError, match="disconnected"):
            question(G)


@pytest.mark.parametrize("question", [hx.is_helly, hx.helly_witness])
def test_k_is_checked(question):
    for k in 1, 0, -2, 2.5, "3", None, True:
        with pytest.raises(hx.HellyExplorerError, match="k must be"):
            question(nx.path_graph(3), k)
    assert question(nx.cycle_graph(6), 10**30) in (True, None)
