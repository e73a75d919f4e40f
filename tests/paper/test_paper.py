"""The paper's algorithms against the definitions."""

import networkx as nx
import oracles
import pytest

import helly_explorer as hx

LARGER = [oracles.larger_helly_graph(seed) for seed in range(12)]


@pytest.mark.parametrize("graphs", [oracles.helly_graphs(), LARGER], ids=["small", "larger"])
def test_centre_and_medians_of_helly_graphs(graphs):
    for seed, G in enumerate(graphs):
        for cost in oracles.cost_kinds(G, seed):
            ecc, total = oracles.objective(G, max, cost), oracles.objective(G, sum, cost)
            centre = hx.center(G, cost, method="paper", seed=seed)
            assert centre.vertex in oracles.minimisers(ecc)
            assert centre.value == float(min(ecc.values()))
            medians = hx.median(G, cost, method="paper", seed=seed)
            assert set(medians.vertices) == oracles.minimisers(total)
            assert medians.value == float(min(total.values()))


@pytest.mark.long
def test_every_start_reaches_the_answer():
    for G in oracles.helly_graphs():
        ecc, total = oracles.objective(G, max), oracles.objective(G, sum)
        graph = hx.Graph.from_networkx(G)
        for start in G:
            assert hx.trace(graph, "center", start=start).result.vertex in oracles.minimisers(ecc)
            assert set(hx.trace(graph, "median", start=start).result.vertices) == oracles.minimisers(total)


def true_q(d, v, u, members, cost):
    signs = {w: d[u][w] - d[v][w] for w in members}
    return tuple(sum(cost[w] for w in members if signs[w] == sign) for sign in (-1, 0, 1))


def test_gates_pseudo_gates_and_q_meet_their_definitions():
    for G in oracles.helly_graphs() + LARGER[:4]:
        d = oracles.distances(G)
        cost = {w: i % 3 for i, w in enumerate(G)}
        subset = list(G)[::2]
        graph = hx.Graph.from_networkx(G, cost=cost)
        for v in G:
            step, S = hx.local_step(graph, v, subset=subset), {v, *G[v]}
            assert set(step.gate) == set(step.pseudo_gate) == set(G) - S
            for w, gate in step.gate.items():
                gap, pseudo = d[v][w] - 1, step.pseudo_gate[w]
                assert d[w][gate] <= gap - 1
                assert all(d[gate][x] == 1 for x in S if d[w][x] == gap)
                assert d[w][pseudo] <= gap
                assert all(d[pseudo][x] <= 1 for x in S if d[w][x] <= gap + 1)
            assert step.q == {u: true_q(d, v, u, subset, cost) for u in G[v]}


@pytest.mark.long
def test_on_any_graph_q_errs_on_the_safe_side_and_moves_improve():
    for G in oracles.connected_graphs():
        d, ones, graph = oracles.distances(G), dict.fromkeys(G, 1), hx.Graph.from_networkx(G)
        for v in G:
            for u, (minus, _, plus) in hx.local_step(graph, v).q.items():
                truth = true_q(d, v, u, G, ones)
                assert minus <= truth[0] and plus >= truth[2]
        for algorithm, combine in [("center", max), ("median", sum)]:
            values = oracles.objective(G, combine)
            for step in hx.trace(graph, algorithm, start=0):
                if step.kind == "move":
                    assert step.value == values[step.vertex] < values[step.source]


@pytest.mark.long
@pytest.mark.parametrize("sample_size", [0, 2, None])
def test_radius_with_the_right_k(sample_size):
    for seed, G in enumerate(oracles.connected_graphs()):
        k = next(k for k in range(2, 9) if oracles.is_k_helly(G, k))
        result = hx.trace(G, "radius", k=k, seed=seed, sample_size=sample_size).result
        assert result.lower == result.upper == nx.radius(G)


def test_radius_of_larger_helly_graphs():
    for seed, G in enumerate(LARGER):
        assert hx.radius(G, method="paper", seed=seed).lower == nx.radius(G)
        assert hx.trace(G, "radius", seed=seed, sample_size=1).result.upper == nx.radius(G)


@pytest.mark.parametrize(("n", "gap"), [(4, 1), (5, 1), (6, 1), (7, 1), (8, 2), (9, 2)])
def test_alpha_brackets_the_radius(n, gap):
    for seed in range(10):
        result = hx.trace(nx.cycle_graph(n), "radius", alpha=gap, seed=seed, sample_size=1).result
        assert result.lower <= n // 2 <= result.upper <= result.lower + gap


def test_only_full_rounds_can_be_wrong():
    wrong = set()
    for seed in range(30):
        for step in hx.trace(nx.cycle_graph(12), "radius", seed=seed, sample_size=2):
            if step.kind == "verdict" and step.accepted != (step.r >= 6):
                wrong.add(step.reason)
    assert wrong == {"rounds"}


def test_zero_costs():
    path = nx.path_graph("abc")
    assert hx.median(path, [1, 0, 1], method="paper").vertices == ("a", "b", "c")
    assert hx.median(path, [0, 0, 0], method="paper").vertices == ("a", "b", "c")
    assert hx.center(path, [0, 0, 0], method="paper").value == 0


@pytest.mark.parametrize("method", ["paper", "auto", "brute"])
def test_ties_are_exact(method):
    path = nx.path_graph(3)
    assert hx.median(path, [0.1, 0.2, 0.3], method=method).vertices == (1, 2)
    assert hx.median(path, [10**30, 1, 10**30 + 1], method=method).vertices == (1, 2)
    assert hx.median(path, [1e300, 1e-300, 1e300], method=method).vertices == (1,)
    assert hx.center(path, [2**62, 1, 2**62], method=method).value == 2**62


def test_a_move_costs_one_search():
    run = hx.trace(nx.star_graph(500), "median", start=7)
    assert (run.result.vertices, run.result.searches) == ((0,), 2)


@pytest.mark.parametrize("algorithm", ["center", "median", "radius"])
def test_a_seed_fixes_the_trace_and_the_plain_call_is_the_same_run(algorithm):
    G = LARGER[2]
    run = hx.trace(G, algorithm, seed=5)
    assert run.records() == hx.trace(G, algorithm, seed=5).records()
    assert run.records() != hx.trace(G, algorithm, seed=6).records()
    assert run.result == getattr(hx, algorithm)(G, method="paper", seed=5)
    assert "Helly" in run.result.assumes
