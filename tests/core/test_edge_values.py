"""The numbers on edges are kept exactly, from every kind of object and through every change of a graph."""

import json
import math
import pickle
import random
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import helly_explorer as hx
from helly_explorer.core.graph import as_graph
from helly_explorer.formats import dump_exploration, read, read_exploration, write

pytestmark = pytest.mark.filterwarnings("ignore::helly_explorer.HellyExplorerWarning")


def values(graph, name="weight"):
    return {
        frozenset((graph.labels[u], graph.labels[v])): held.get(name)
        for u, v, held in graph.edges_with_values()
    }


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_of_parallel_edges_the_least_counts_and_a_missing_one_shows(kind):
    pools = [
        [0, 1, 7, -2],
        [0.1, 2, 3.5],
        [1, 2, None],
        [Fraction(1, 3), 2, 0.5, None],
        [2**70, 2**53 + 1, 1],
    ]
    for seed in range(40):
        rng, G = random.Random(seed), kind()
        for _ in range(25):
            length = rng.choice(pools[seed % 5])
            G.add_edge(
                rng.choice("abcdef"), rng.choice("abcdef"), **({} if length is None else {"km": length})
            )
        given = {}
        for u, v, length in G.edges(data="km"):
            if u != v:
                given.setdefault(frozenset((u, v)), []).append(length)
        wanted = {edge: None if None in found else min(found) for edge, found in given.items()}
        graph = as_graph(G)
        assert values(graph, "km") == wanted
        for again in (graph.to_networkx(), read(write(graph, "json")[0]), pickle.loads(pickle.dumps(graph))):
            assert values(as_graph(again), "km") == wanted
        part = graph.subgraph([3, 0, 2])
        assert values(part, "km") == {edge: x for edge, x in wanted.items() if edge <= set(part.labels)}


@pytest.mark.parametrize(
    "held",
    [
        [(0, 1, 5), (2, 1, 0.1)],
        [{"source": 0, "target": 1, "weight": "5"}, {"source": 1, "target": 2, "weight": "0.1"}],
        {(0, 1): 5, (1, 2): {"weight": 0.1}},
        {0: {1: 5}, 1: {0: 5, 2: 0.1}},
        {0: [(1, 5)], 1: [(2, 0.1)]},
        [[0, 5, 0], [5, 0, 0.1], [0, 0.1, 0]],
        np.array([[0, 5, 0], [6, 0, 0.1], [0, 0, 0]], dtype=np.float32),
        sparse.csr_array([[0, 5, 0], [0, 0, 0.1], [0, 0, 0]]),
        pd.DataFrame([[0, 1, 5], [1, None, 9], [1, 2, 0.1]], columns=["from", "to", "weight"]),
    ],
)
def test_every_kind_of_object_gives_its_weights(held):
    assert values(as_graph(held)) == {frozenset((0, 1)): 5, frozenset((1, 2)): 0.1}


def test_a_matrix_whose_sides_differ_is_announced_as_directed():
    assert "edge directions ignored" in hx.Graph.from_matrix([[0, 2], [3, 0]]).notes
    assert "edge directions ignored" not in hx.Graph.from_matrix([[0, 2], [2, 0]]).notes


def test_an_edit_keeps_the_values_of_the_edges_that_stay():
    graph = as_graph([("a", "b", 5), ("b", "c", 7), ("c", "d", 9)]).with_edges([(2, 1), (0, 2), (2, 3)])
    assert values(graph) == {frozenset("ac"): None, frozenset("bc"): 7, frozenset("cd"): 9}


def test_the_largest_component_keeps_everything():
    graph = hx.Graph.from_edges([("a", "b", 1), ("x", "y", 2), ("y", "z", 3)], cost=[1, 2, 3, 4, 5])
    largest = graph.largest_component()
    assert (largest.labels, largest.costs) == (tuple("xyz"), (3, 4, 5))
    assert values(largest) == {frozenset("xy"): 2, frozenset("yz"): 3}
    assert largest.largest_component() is largest and hx.Graph.from_edges([]).largest_component().n == 0


def test_only_a_file_that_holds_something_new_has_the_new_version():
    plain, odd = as_graph([(1, 2)]), as_graph([(1, 2, {"source": math.inf, "attributes": Fraction(-1, 3)})])
    recorded = {"index": 0, "recording": {"nodes": [[1]], "edges": [None], "graph": {"links": []}}}
    for graph, run, version in ((plain, {"index": 0}, 1), (odd, {"index": 0}, 2), (plain, recorded, 2)):
        data, _ = dump_exploration(graph, run)
        back, same = read_exploration(data)
        assert (json.loads(data)["version"], same) == (version, run)
        assert list(back.edges_with_values()) == list(graph.edges_with_values())
