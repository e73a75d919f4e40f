"""Every kind of networkx graph is converted to what its edges say."""

import random
from collections import Counter

import networkx as nx
import numpy as np
import pytest

from helly_explorer.core.from_networkx import convert

LABELS = {
    "numbered": lambda v: v,
    "numpy": np.int64,
    "floats": float,
    "backwards": lambda v: 599 - v,
    "tuples": lambda v: (v, "x"),
}


@pytest.mark.parametrize("label", LABELS.values(), ids=LABELS)
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize("loops", [0, 3])
def test_the_neighbours_and_the_notes(kind, label, loops):
    rng, whole = random.Random(1), kind()
    whole.add_nodes_from(map(label, range(600)))
    pairs = [rng.sample(range(590), 2) for _ in range(900)] + [(v, v) for v in range(loops)]
    whole.add_edges_from((label(u), label(v)) for u, v in pairs)
    for G in whole, whole.subgraph(list(whole)[:200]), nx.restricted_view(whole, [label(7)], []):
        graph = convert(G)
        assert graph.labels == tuple(G)
        for v, name in enumerate(graph.labels):
            right = sorted(map(graph.index, set(nx.all_neighbors(G, name)) - {name}))
            assert graph.neighbours(v).tolist() == right
        uses = Counter(frozenset(edge) for edge in G.edges() if edge[0] != edge[1])
        said = "; ".join(graph.notes)
        assert (f"{uses.total() - len(uses)} repeated" in said) == (uses.total() > len(uses))
        assert (f"{nx.number_of_selfloops(G)} loop" in said) == bool(nx.number_of_selfloops(G))
        assert ("directions" in said, "multigraph" in said) == (G.is_directed(), G.is_multigraph())


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph])
@pytest.mark.parametrize(
    ("data", "announced"),
    [
        ({"weight": 2}, True),
        ({"Weight": 0}, True),
        ({"road_length": 2.5}, True),
        ({"travel_time": "2.5"}, True),
        ({"weight": 1.0, "length": None, "colour": "red", 7: 7}, False),
    ],
)
def test_a_length_on_any_edge_is_announced(kind, data, announced):
    G = nx.path_graph(1000, kind)
    G.add_edge(999, 1000)
    list(G.edges(data=True))[-1][2].update(data)
    assert ("edge weights ignored" in convert(G).notes) == announced


def test_graphs_without_edges():
    assert [(convert(nx.empty_graph(n)).n, convert(nx.empty_graph(n)).m) for n in (0, 3)] == [(0, 0), (3, 0)]
