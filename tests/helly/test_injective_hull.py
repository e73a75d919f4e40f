"""Injective hulls and Helly gaps against the definitions."""

from itertools import combinations, product

import networkx as nx
import numpy as np
import oracles
import pytest

import helly_explorer as hx
from helly_explorer.core.errors import BudgetError
from helly_explorer.helly import hull


def extremal_functions(G):
    d = nx.floyd_warshall_numpy(G).astype(np.int8)
    f = np.array(list(product(*(range(row.max() + 1) for row in d))), dtype=np.int8)
    return set(map(tuple, f[((d - f[:, None, :]).max(axis=2) == f).all(axis=1)].tolist()))


@pytest.mark.long
def test_hulls_are_the_extremal_functions():
    two_blocks = nx.Graph([(0, 1), (1, 2), (2, 3), (3, 0), (0, 4), (4, 5), (5, 6), (6, 7), (7, 0)])
    for G in [*oracles.connected_graphs()[:143], *oracles.connected_graphs()[143::4], two_blocks]:
        H = hx.injective_hull(G).to_networkx()
        d = oracles.distances(H)
        function = {h: tuple(d[h][v] for v in G) for h in H}
        expected = extremal_functions(G)
        assert sorted(function.values()) == sorted(expected)
        for a, b in combinations(H, 2):
            assert d[a][b] == max(abs(x - y) for x, y in zip(function[a], function[b], strict=True))
        assert hx.helly_gap(G) == max(map(min, expected))


@pytest.mark.parametrize(
    "G", [nx.cycle_graph(13), nx.grid_2d_graph(7, 7), nx.karate_club_graph(), nx.les_miserables_graph()]
)
def test_larger_hulls_are_helly_isometric_and_tight(G):
    G = nx.Graph(G.edges)
    H = hx.injective_hull(G)
    assert hx.is_helly(H) and H.labels[: len(G)] == tuple(G)
    d, own = nx.floyd_warshall_numpy(H.to_networkx())[:, : len(G)], nx.floyd_warshall_numpy(G)
    assert (d[: len(G)] == own).all()
    assert all(((own - f).max(axis=1) == f).all() for f in d)
    assert len(np.unique(d, axis=0)) == H.n


def test_the_hull_keeps_what_the_graph_carries():
    G = nx.cycle_graph(["h1", "h3", 1, "1", "e", "f"])
    for i, v in enumerate(G):
        G.add_node(v, pos=(i, -i), colour="red")
    H = hx.injective_hull(hx.Graph.from_networkx(G, cost=[1, 2, 3, 4, 5, 0.5]))
    assert H.labels[:9] == (*G, "h2", "h4", "h5") and len(set(H.names)) == 14
    assert H.costs == (1, 2, 3, 4, 5, 0.5) + (0,) * 8
    assert H.positions[5].tolist() == [5, -5] and np.isnan(H.positions[6:]).all()
    assert H.attributes == {"colour": ("red",) * 6 + (None,) * 8, "added": (None,) * 6 + (True,) * 8}
    again = hx.injective_hull(H)
    assert (again.labels, again.m, again.attributes) == (H.labels, H.m, H.attributes)


def test_a_helly_graph_is_its_own_hull():
    for G in nx.empty_graph(1), nx.star_graph(3000), oracles.larger_helly_graph(2):
        H = hx.injective_hull(G)
        assert nx.utils.graphs_equal(H.to_networkx(), G)
        assert (H.costs, H.positions, hx.helly_gap(G)) == (None, None, 0)


@pytest.mark.parametrize("question", [hull.injective_hull, hull.helly_gap])
def test_huge_hulls_are_refused(question):
    with pytest.raises(BudgetError, match=r"has at least [\d,]+ vertices"):
        question(hx.Graph.from_networkx(nx.cycle_graph(40)), effort=0.01)
    with pytest.raises(BudgetError, match="too large"):
        question(hx.Graph.from_networkx(nx.cycle_graph(4000)))
