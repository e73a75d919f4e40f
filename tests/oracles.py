"""Slow, plain answers from the definitions, and graphs to try them on. Nothing here uses the package."""

import random
from fractions import Fraction
from functools import cache
from itertools import combinations

import networkx as nx


@cache
def connected_graphs():
    """Every connected graph of 1 to 7 vertices."""
    return [G for G in nx.graph_atlas_g()[1:] if nx.is_connected(G)]


def distances(G):
    return dict(nx.all_pairs_shortest_path_length(G))


def exact(cost):
    return Fraction(str(cost))


def objective(G, combine, cost=None):
    """Eccentricities (`combine` is max) or total distances (sum), as exact fractions."""
    d = distances(G)
    cost = {v: 1 if cost is None else exact(cost[v]) for v in G}
    return {v: combine(cost[u] * d[v][u] for u in G) for v in G}


def minimisers(values):
    best = min(values.values())
    return {v for v, value in values.items() if value == best}


def is_k_helly(G, k=2):
    """Berge's criterion, straight from its statement."""
    d = distances(G)
    for T in combinations(G, k + 1):
        radii = {v: sorted(d[v][t] for t in T)[k - 1] for v in G}
        if not any(all(d[v][x] <= radii[v] for v in G) for x in G):
            return False
    return True


@cache
def helly_graphs():
    """Every Helly graph of 1 to 7 vertices."""
    return [G for G in connected_graphs() if is_k_helly(G)]


def larger_helly_graph(seed):
    """A tree, a power of one, a strong product or an interval graph, with shuffled vertices."""
    rng = random.Random(seed)

    def tree(n):
        return nx.random_labeled_tree(n, seed=rng.randrange(10**6))

    G = [
        lambda: tree(60),
        lambda: nx.power(tree(50), rng.choice([2, 3])),
        lambda: nx.strong_product(tree(8), tree(7)),
        lambda: nx.interval_graph([(i, i + rng.randint(1, 5)) for i in range(45)]),
    ][seed % 4]()
    shuffled = nx.Graph()
    shuffled.add_nodes_from(rng.sample(list(G), len(G)))
    shuffled.add_edges_from(G.edges)
    return shuffled


def cost_kinds(G, seed):
    """Unit, positive, partly zero, decimal and full-precision costs."""
    rng = random.Random(seed)
    yield None
    yield {v: rng.randint(1, 5) for v in G}
    yield {v: rng.choice([0, 0, 1, 2]) for v in G}
    yield {v: rng.choice([0.1, 0.2, 0.3]) for v in G}
    yield {v: rng.random() * 10 ** rng.randint(-6, 3) for v in G}
