"""A map whose places crowd together."""

import networkx as nx
import numpy as np
import pytest
from scipy.spatial.distance import pdist
from scipy.stats import spearmanr
from widget_helpers import frame, send

import helly_explorer as hx


def two_cities(n):
    rng = np.random.default_rng(n)
    G = nx.random_labeled_tree(n, seed=n)
    for v in G:
        G.nodes[v]["pos"] = rng.normal() + 80 * (v % 2), rng.normal()
    return G


def offered(explorer):
    return "spread" in [
        action["name"] for notice in frame(explorer)["notices"] for action in notice["actions"]
    ]


@pytest.mark.parametrize("n", [12, 30, 200])
def test_it_offers_to_spread_them_and_can_put_them_back(n):
    explorer = hx.Explorer(two_cities(n), seed=0)
    before, records = explorer.graph.positions, explorer.trace.records()
    assert offered(explorer)
    send(explorer, "spread")
    after = explorer.graph.positions
    assert not offered(explorer) and explorer.trace.records() == records
    assert pdist(after).min() > 0.5 and np.ptp(after[:, 0]) < 2 * n**0.5 + 3
    assert spearmanr(before[:, 0], after[:, 0]).statistic > 0.75
    send(explorer, "undo")
    assert np.array_equal(explorer.graph.positions, before)


def test_our_own_layouts_make_no_such_offer():
    for G in (
        nx.path_graph(9),
        nx.star_graph(30),
        nx.random_labeled_tree(120, seed=1),
        nx.barbell_graph(12, 30),
    ):
        assert not offered(hx.Explorer(G, seed=0))
