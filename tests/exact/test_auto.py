"""`method="auto"` against the definitions, with each of its ways to an answer forced in turn."""

import os
import random
import shutil
import subprocess
import sys
import threading
import tracemalloc
from collections import Counter
from fractions import Fraction
from functools import cache
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules

import networkx as nx
import numpy as np
import oracles
import pytest
from numba.extending import is_jitted

import helly_explorer as hx
from helly_explorer import kernels
from helly_explorer.core import progress
from helly_explorer.exact import auto, batches, median_bounds, shortcuts, threads, unit_medians
from helly_explorer.exact.incumbent import Incumbent
from helly_explorer.gallery import generators
from helly_explorer.kernels import search

OTHERS = [
    nx.cycle_graph(75),
    nx.grid_2d_graph(8, 11),
    nx.grid_2d_graph(9, 9, periodic=True),
    nx.hypercube_graph(7),
    nx.connected_watts_strogatz_graph(150, 4, 0.2, seed=1),
    nx.barabasi_albert_graph(90, 2, seed=2),
    nx.random_regular_graph(3, 100, seed=3),
    nx.lollipop_graph(30, 40),
]
LARGER = [oracles.larger_helly_graph(seed) for seed in range(8)] + OTHERS

MODULES = auto, batches, median_bounds, shortcuts, threads, unit_medians
NEVER = 10**9
#: Settings of the driver that send even the smallest graph down one path.
STALL = {"SMALL": 0, "FEW": 0, "WINDOW": 1, "STALLED": 0, "HUB": (NEVER, 0)}
PATHS = {
    "default": {},
    "bounds alone": {"SMALL": 0, "FEW": 0, "WINDOW": NEVER, "FEWEST": (0, 0), "HUB": (NEVER, 0)},
    "plain batches": STALL | {"SHALLOW": -1, "DEEPEST": -1},
    "bit-parallel batches": STALL | {"SHALLOW": NEVER, "DEEPEST": -1},
    "256 at once": STALL,
    "around a hub": {"SMALL": 0, "FEW": 0, "HUB": (0, 0), "ONE_BY_ONE": 2},
    "bounds between batches": STALL | {"FIRST_SHARE": 1, "TASK": 1, "DEEPEST": -1},
    "descent": STALL | {"recognise": lambda searcher, _: hx.is_helly(searcher.graph)},
}


def force(monkeypatch, path):
    for name, value in PATHS[path].items():
        home = next(module for module in MODULES if hasattr(module, name))
        monkeypatch.setattr(home, name, value)


def costs(G, seed):
    rng = random.Random(seed)
    yield from oracles.cost_kinds(G, seed)
    yield {v: Fraction(rng.randint(0, 4), rng.choice([3, 7])) for v in G}
    yield {v: 10**30 + rng.randint(0, 1) for v in G}
    yield {v: rng.choice([0, 1, 2**70]) for v in G}
    yield dict.fromkeys(G, 0) | dict.fromkeys(rng.choices(list(G), k=seed % 4), 3)


@cache
def cases(size):
    """Graphs with costs and their right answers. Each small graph gets unit costs and one other kind."""
    found = []
    for seed, G in enumerate(oracles.connected_graphs() if size == "small" else LARGER):
        kinds, d = list(costs(G, seed)), oracles.distances(G)
        for cost in [None, kinds[1 + seed % 8]] if size == "small" else kinds:
            graph = hx.Graph.from_networkx(G, cost=cost)
            exact = {v: 1 if cost is None else oracles.exact(cost[v]) for v in G}
            multiples = {v: [exact[v] * i for i in range(max(d[v].values()) + 1)] for v in G}
            pulls = {v: [multiples[u][d[v][u]] for u in G] for v in G}
            found.append((graph, {v: max(pulls[v]) for v in G}, {v: sum(pulls[v]) for v in G}))
    return found


def same(shown, exact):
    return shown == (float(exact) if isinstance(shown, float) else exact)


@pytest.mark.long
@pytest.mark.parametrize("size", ["small", "larger"])
@pytest.mark.parametrize("path", PATHS)
def test_every_path_is_exact(monkeypatch, path, size):
    force(monkeypatch, path)
    for seed, (graph, ecc, total) in enumerate(cases(size)):
        centre, medians = hx.center(graph, seed=seed), hx.median(graph, seed=seed)
        assert centre.vertex in oracles.minimisers(ecc)
        assert same(centre.value, min(ecc.values()))
        right = oracles.minimisers(total)
        assert medians.vertices == tuple(v for v in graph.labels if v in right)
        assert same(medians.value, min(total.values()))
        assert centre.assumes is medians.assumes is None


@pytest.mark.long
def test_radius_and_medians_against_networkx():
    for G in oracles.connected_graphs() + LARGER:
        found = hx.radius(G)
        assert found.lower == found.upper == nx.radius(G)
        assert set(hx.median(G).vertices) == set(nx.barycenter(G))


def spy(monkeypatch, calls, module, name, amount=lambda *arguments: 1):
    real, lock = getattr(module, name), threading.Lock()

    def counted(*arguments):
        with lock:
            calls[name] += amount(*arguments)
        return real(*arguments)

    monkeypatch.setattr(module, name, counted)


def converted(make, *arguments, **options):
    return lambda: hx.Graph.from_networkx(make(*arguments, **options))


def two_corners():
    """Every vertex is a median: the costs lie in opposite corners, 20 of each on pendant vertices."""
    G = nx.grid_2d_graph(25, 25)
    G.add_edges_from((i, (0, 0) if i % 2 else (24, 24)) for i in range(40))
    return hx.Graph.from_networkx(G, cost=[isinstance(v, int) for v in G])


@pytest.mark.parametrize(
    ("make", "way"),
    [
        (lambda: generators.king(30, 41), "grow_parts"),
        (lambda: generators.irregular_helly(1200, 1), "grow_parts"),
        (lambda: generators.interval_graph(1200, 1), "grow_parts"),
        (lambda: generators.chordal_graph(1000, 1), "grow_parts"),
        (lambda: generators.random_tree(1000, 1), "tree_medians"),
        (lambda: generators.cycle(700), "_in_turn"),
        (converted(nx.connected_watts_strogatz_graph, 1000, 6, 0.1, seed=1), "_search"),
        (converted(nx.connected_watts_strogatz_graph, 1500, 4, 0.03, seed=1), "_near_losers"),
        (converted(nx.grid_2d_graph, 25, 31, periodic=True), "_near_losers"),
        (converted(nx.barabasi_albert_graph, 1000, 3, seed=1), "likely_medians"),
        (converted(nx.powerlaw_cluster_graph, 1000, 2, 0.9, seed=1), "likely_medians"),
        (converted(nx.complete_graph, 320), "descend"),
        (two_corners, "medians_of_few"),
    ],
)
def test_unforced_runs_agree_with_brute_force_and_count_their_searches(monkeypatch, make, way):
    graph, calls = make(), Counter()
    spy(monkeypatch, calls, search, "bfs")
    spy(monkeypatch, calls, median_bounds, "grow_parts")
    spy(monkeypatch, calls, search, "bfs_from_many")
    spy(monkeypatch, calls, unit_medians, "likely_medians")
    spy(monkeypatch, calls, unit_medians, "_near_losers")
    spy(monkeypatch, calls, unit_medians, "_search", lambda *arguments: len(arguments[-1]))
    spy(monkeypatch, calls, batches, "_together", lambda *arguments: len(arguments[-1]))
    spy(monkeypatch, calls, batches, "_in_turn")
    for name in "tree_medians", "descend", "medians_of_few":
        spy(monkeypatch, calls, shortcuts, name)
    rng, counted = np.random.default_rng(1), ["bfs", "bfs_from_many", "grow_parts", "_together", "_search"]
    for cost in None, rng.integers(0, 4, graph.n), rng.random(graph.n):
        for solve in hx.center, hx.median:
            right = solve(graph, cost, method="brute")
            calls.clear()
            found = solve(graph, cost)
            assert found.searches == sum(calls[name] for name in counted)
            assert found.value == right.value
        assert found.vertices == right.vertices
        assert calls[way] or cost is not None


def coned_cocktail_party():
    """Each vertex but the last misses one other, which is the only search that rules it out."""
    G = nx.complete_graph(401)
    G.remove_edges_from((v, v + 1) for v in range(0, 400, 2))
    return G


def test_the_descent_finds_a_centre_that_bounds_cannot(monkeypatch):
    calls = Counter()
    spy(monkeypatch, calls, shortcuts, "descend")
    found = hx.center(coned_cocktail_party())
    assert (found.vertex, found.value, calls["descend"]) == (400, 1, 1)
    assert found.searches <= 40


@pytest.mark.parametrize("central", [True, False])
def test_a_long_descent_falls_back_to_the_sample(central):
    graph = hx.Graph.from_networkx(nx.path_graph(10_001))
    searcher = search.Searcher(graph)
    best = Incumbent(searcher, central)
    best.offer(0, best.exact_value(searcher.run(0)))
    shortcuts.descend(searcher, best, np.random.default_rng(0), progress.Progress("descent"))
    assert best.vertices == {5000}
    assert searcher.searches < 600


@pytest.mark.long
def test_counting_walks_never_overstates_a_total_distance():
    for graph, _, total in cases("small")[2:] + cases("larger"):
        best = Incumbent(search.Searcher(graph), central=False)
        for label, bound in zip(graph.labels, median_bounds.walk_bounds(graph, best).tolist(), strict=True):
            assert bound << best.shift <= total[label] * graph.weights.scale


def test_the_bounds_without_costs_keep_every_median():
    for G in oracles.connected_graphs()[1:] + LARGER:
        graph, total = hx.Graph.from_networkx(G), np.array(list(oracles.objective(G, sum).values()))
        for cutoff in int(total.min()), NEVER:
            lower, live = np.empty(graph.n, dtype=np.int64), np.empty(graph.n, dtype=np.int32)
            left = unit_medians.likely_medians(graph.indptr, graph.indices, cutoff, lower, live)
            assert np.all(lower <= total)
            assert set(np.flatnonzero(total == total.min())) <= set(live[:left])


def test_hubs_settle_a_scale_free_graph():
    assert hx.median(nx.barabasi_albert_graph(5000, 3, seed=1)).searches <= 100


def test_on_a_helly_graph_some_zero_costs_do_not_cost_a_search_from_each_other_vertex():
    graph = generators.king(60, 60).with_costs([v % 4 == 0 for v in range(3600)])
    searcher = search.Searcher(graph)
    best = Incumbent(searcher, central=False)
    best.offer(0, best.exact_value(searcher.run(0)))
    assert auto._shortcut(searcher, best, graph.n, 0, progress.Progress("medians"))
    assert tuple(sorted(best.vertices)) == hx.median(graph, method="brute").vertices
    assert searcher.searches < 200


def test_every_kernel_releases_the_gil():
    modules = [import_module(f"{kernels.__name__}.{found.name}") for found in iter_modules(kernels.__path__)]
    compiled = [f for module in modules for f in vars(module).values() if is_jitted(f)]
    assert compiled and all(f.targetoptions["nogil"] for f in compiled)


def test_few_searches_settle_large_graphs():
    for graph in generators.king(150, 201), generators.grid(150, 201), generators.irregular_helly(30_000):
        assert hx.center(graph).searches <= 12
        assert hx.median(graph).searches <= 40


@pytest.mark.parametrize("solve", [hx.center, hx.median])
@pytest.mark.parametrize("extra", [0, 1, 2], ids=["forest", "a tree's edge count", "more"])
def test_large_disconnected_graphs_are_refused_whatever_the_costs(solve, extra):
    G = nx.disjoint_union(nx.path_graph(400), nx.path_graph(5))
    G.add_edges_from([(0, 2), (0, 3)][:extra])
    for cost in None, [0] * 405, [1] + [0] * 404:
        with pytest.raises(hx.HellyExplorerError, match="disconnected"):
            solve(G, cost)


@pytest.mark.parametrize("solve", [hx.center, hx.median])
@pytest.mark.parametrize("G", [nx.cycle_graph(2000), nx.hypercube_graph(12)], ids=["deep", "shallow"])
def test_a_listener_can_stop_the_work_and_no_thread_is_left(solve, G):
    graph, running, heard = hx.Graph.from_networkx(G), threading.active_count(), []

    def listener(label, done, total):
        heard.append(done)
        if label.startswith("Searching") and threading.active_count() > running:
            raise KeyboardInterrupt

    with progress.listening(listener), pytest.raises(KeyboardInterrupt):
        solve(graph)
    assert sorted(set(heard))[:3] == [1, 2, 3]
    assert threading.active_count() == running


@pytest.mark.parametrize("algorithm", ["center", "median", "radius"])
def test_a_trace_holds_no_array_for_each_step(algorithm):
    graph = generators.king(70, 70)
    hx.trace(graph, algorithm, seed=0)
    tracemalloc.start()
    try:
        run = hx.trace(graph, algorithm, seed=0, start=0)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert len(run) > 100
    assert peak < 120 * graph.n + 500 * len(run)


@pytest.mark.long
def test_a_read_only_install_works_and_small_graphs_compile_only_the_search(tmp_path):
    # Permissions do not bind root, so each folder that numba would make has a plain file in its way.
    package = tmp_path / "helly_explorer"
    shutil.copytree(Path(hx.__file__).parent, package, ignore=shutil.ignore_patterns("__pycache__"))
    for folder in [package, *filter(Path.is_dir, package.rglob("*"))]:
        (folder / "__pycache__").touch()
    (home := tmp_path / "home").touch()
    environment = {name: value for name, value in os.environ.items() if not name.startswith("NUMBA_")}
    environment |= dict.fromkeys(["HOME", "XDG_CACHE_HOME", "LOCALAPPDATA"], str(home))
    code = """
import sys, helly_explorer as hx
G = hx.Graph.from_edges([(v, v + step) for v in range(99) for step in (1, 2)])
print(hx.__file__, hx.center(G).value, hx.median(G).vertices, hx.radius(G).upper, sep="|", end="|")
kernels = [vars(module) for name, module in sys.modules.items() if name.startswith("helly_explorer.kernels")]
print({name for names in kernels for name, f in names.items() if getattr(f, "__dict__", {}).get("overloads")})
"""
    before = set(tmp_path.rglob("*"))
    said = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, env=environment, text=True)
    path, *answers = said.strip().split("|")
    assert Path(path).parent.samefile(package)
    assert answers == ["25", "(50,)", "25", "{'bfs'}"]
    assert set(tmp_path.rglob("*")) == before
