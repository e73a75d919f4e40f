"""Seeded families of graphs such as users bring: up to 30 vertices, with names of up to 8 letters."""

import random
from itertools import combinations

import networkx as nx

from helly_explorer.core.graph import as_graph


def _interval(n, rng):
    starts = [0.0]
    for _ in range(n - 1):
        starts.append(starts[-1] + rng.uniform(0.2, 1))
    ends = [start + rng.uniform(1, 2.2) for start in starts]
    return nx.Graph((u, v) for u, v in combinations(range(n), 2) if starts[v] <= ends[u])


def _nearby(n, rng):
    """Places on a map, each joined to those near it."""
    at = [complex(rng.random(), rng.random()) for _ in range(n)]
    every = nx.Graph((u, v, {"d": abs(at[u] - at[v])}) for u, v in combinations(range(n), 2))
    G = nx.Graph(nx.minimum_spanning_tree(every, "d").edges)
    G.add_edges_from((u, v) for u, v, d in every.edges(data="d") if d < 1.15 / n**0.5)
    return G


def _tree(n, rng):
    return nx.random_labeled_tree(n, seed=rng)


FAMILIES = {
    "tree": _tree,
    "square of a tree": lambda n, rng: nx.power(_tree(n, rng), 2),
    "king": lambda n, rng: nx.strong_product(nx.path_graph(n // 6 or 2), nx.path_graph(6)),
    "grid": lambda n, rng: nx.grid_2d_graph(5, n // 5),
    "interval": _interval,
    "map": _nearby,
    "random": lambda n, rng: nx.compose(_tree(n, rng), nx.gnm_random_graph(n, n // 2, seed=rng)),
    "hubs": lambda n, rng: nx.barabasi_albert_graph(n, 2, seed=rng),
    "path": lambda n, rng: nx.path_graph(n),
    "cycle": lambda n, rng: nx.cycle_graph(n),
    "star": lambda n, rng: nx.star_graph(n - 1),
    "dense": lambda n, rng: nx.compose(_tree(n, rng), nx.gnp_random_graph(n, 0.6, seed=rng)),
}


def _name(rng, letters):
    return "".join(rng.choice("aeiou" if i % 2 else "bdghklmnprstw") for i in range(letters)).title()


def member(family, seed):
    """By the seed: 30 vertices or fewer, names of 8 letters, of any length or of 2, and costs or none."""
    rng = random.Random(f"{family} {seed}")
    G = FAMILIES[family](rng.randint(10, 29) if seed % 2 else 30, rng)
    names = set()
    while len(names) < len(G):
        names.add(_name(rng, (8, rng.randint(2, 8), rng.randint(3, 8), 2, 8)[seed % 5]))
    G = nx.relabel_nodes(nx.Graph(G.edges), dict(zip(G, rng.sample(sorted(names), len(G)), strict=True)))
    most = (4, None, 2000)[seed % 3]
    return as_graph(G, most and {v: rng.randint(1, most) for v in G})
