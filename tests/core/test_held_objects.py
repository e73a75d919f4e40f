"""Graphs held in memory: each comes back as itself, or is refused with a constructor's name."""

import re
import subprocess
import sys
import warnings
from collections import namedtuple

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import helly_explorer as hx
from helly_explorer.core.graph import as_graph

pytestmark = pytest.mark.filterwarnings("ignore::helly_explorer.HellyExplorerWarning")


def same(graph, G):
    return nx.utils.graphs_equal(nx.Graph(graph.to_networkx().edges), nx.Graph(G.edges)) and graph.n == len(G)


def frame(G):
    return nx.to_pandas_edgelist(G)


def weighted(G):
    return nx.to_numpy_array(G) * 7


HOLDERS = {
    "pairs": lambda G: list(G.edges),
    "lists": lambda G: [list(edge) for edge in G.edges],
    "sets": lambda G: set(map(frozenset, G.edges)),
    "generator": lambda G: iter(G.edges),
    "edge view": lambda G: G.edges,
    "data view": lambda G: G.edges(data=True),
    "triples": lambda G: [(u, v, 2.5) for u, v in G.edges],
    "weights by edge": lambda G: dict.fromkeys(G.edges, 3),
    "records": lambda G: [{"weight": 2, "target": v, "source": u} for u, v in G.edges],
    "named tuples": lambda G: list(frame(G).itertuples()),
    "dict of lists": nx.to_dict_of_lists,
    "dict of dicts": nx.to_dict_of_dicts,
    "dict of weighted lists": lambda G: {u: [(v, 4) for v in G[u]] for u in G},
    "adjacency view": lambda G: G.adj,
    "columns": lambda G: frame(G).to_dict("list"),
    "frame": frame,
    "frame with others": lambda G: frame(G).assign(id=1, km=2)[["id", "km", "target", "source"]],
    "frame of two": lambda G: frame(G).set_axis(["county", "neighbour"], axis=1),
    "bare frame": lambda G: pd.DataFrame(list(G.edges)),
    "square frame": nx.to_pandas_adjacency,
    "shuffled square frame": lambda G: nx.to_pandas_adjacency(G).iloc[:, ::-1],
    "square frame with a column of names": lambda G: nx.to_pandas_adjacency(G).reset_index(),
}
NUMBERED = {
    "array of edges": lambda G: np.array(G.edges),
    "array with weights": lambda G: np.array([(u, v, 0.5) for u, v in G.edges]),
    "matrix": nx.to_numpy_array,
    "boolean matrix": lambda G: nx.to_numpy_array(G) > 0,
    "nested lists": lambda G: weighted(G).tolist(),
    "upper triangle": lambda G: np.triu(weighted(G)),
    "-1 for no edge": lambda G: np.where(weighted(G) + np.eye(len(G)), weighted(G), -1),
    "999 for no edge": lambda G: np.where(weighted(G) + np.eye(len(G)), weighted(G), 999),
    "inf for no edge": lambda G: np.where(weighted(G), weighted(G), np.inf),
    "sparse array": nx.to_scipy_sparse_array,
    "sparse matrix": lambda G: sparse.lil_matrix(weighted(G)),
    "graph6": lambda G: nx.to_graph6_bytes(G, header=False).decode(),
    "sparse6": nx.to_sparse6_bytes,
}


@pytest.mark.long
@pytest.mark.parametrize("holder", HOLDERS | NUMBERED)
def test_random_graphs_come_back_or_name_their_constructor(holder):
    asked = 0
    for seed in range(45):
        G = nx.gnp_random_graph(2 + seed % 9, 0.4, seed=seed)
        G.add_edges_from(nx.random_labeled_tree(len(G), seed=seed).edges)
        if holder in HOLDERS and seed % 3:
            G = nx.relabel_nodes(G, {v: f"town {v}" if seed % 3 == 1 else (v, 0) for v in G})
        if "square frame" in holder and seed % 3 == 2:
            continue
        hold = (HOLDERS | NUMBERED)[holder]
        try:
            assert same(as_graph(hold(G)), G), seed
        except hx.HellyExplorerError as error:
            asked += 1
            named = re.findall(r"hx\.Graph\.(\w+)", str(error))
            meant = "from_edges" if holder.startswith("array") else "from_matrix"
            assert meant in named and same(getattr(hx.Graph, meant)(hold(G)), G), seed
    assert asked <= 5


def test_every_function_takes_them():
    path = {"a": ["b"], "b": ["c"]}
    assert hx.center(path).vertex == "b" and hx.median([(1, 2), (2, 3)]).vertices == (2,)
    assert hx.is_helly("Bw") and hx.eccentricities(np.array([[0, 1], [1, 0]])) == {0: 1, 1: 1}


def test_from_edges_reads_records_graph_objects_and_arrays_of_data():
    assert hx.Graph.from_edges([{"source": 1, "target": 2}]).labels == (1, 2)
    grid = nx.grid_2d_graph(2, 3)
    for held in (grid, nx.to_dict_of_lists(grid), grid.adj, grid.edges, hx.Graph.from_networkx(grid)):
        assert same(hx.Graph.from_edges(held), grid)
    assert hx.Graph.from_edges([(1, 2, np.array([3, 4]))]).m == 1
    Road = namedtuple("Road", "here there")
    assert hx.Graph.from_edges([Road(1, 2)]).labels == (1, 2)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: hx.Graph.from_edges([[0, 1, 0], [1, 0, 1], [0, 1, 0]]), "from_matrix"),
        (lambda: hx.Graph.from_edges(np.array([[0, 2, 3], [2, 0, 4], [3, 4, 0]])), "from_matrix"),
        (lambda: hx.Graph.from_edges(sparse.eye_array(3)), "from_matrix"),
        (lambda: hx.Graph.from_edges([{"here": 1, "there": 2}]), "'source' and 'target'"),
        (lambda: hx.Graph.from_edges([(1, float("nan"))]), "missing value"),
        (lambda: hx.Graph.from_matrix([[0, 1]]), "square"),
        (lambda: hx.Graph.from_matrix([[0, 1], [1, 0]], labels="aa"), "2 different labels"),
        (lambda: as_graph({"p": [1, 2], "q": [2, 3]}), "from_adjacency"),
        (lambda: as_graph({1: 2}), "from_edges"),
        (lambda: as_graph({"nodes": [1], "edges": []}), "from_edges"),
        (lambda: as_graph(pd.DataFrame({"p": [1], "q": [2], "r": [3]})), "from_edges"),
        (lambda: as_graph(np.array([[0, 1, 2, 3], [1, 2, 3, 4]])), "transposed"),
        (lambda: as_graph([[0, 1, -1], [1, 0, 1], [-1, 1, 0]]), "missing=-1"),
        (lambda: as_graph("karate.gml"), "hx.load"),
        (lambda: as_graph(":~~~~~~~~"), "not a graph6"),
        (lambda: as_graph(7), "not int"),
    ],
)
def test_refusals_name_what_settles_them(call, cause):
    with pytest.raises(hx.HellyExplorerError, match=cause):
        call()


def test_the_constructors_settle_a_doubt():
    either = {"p": [1, 2], "q": [2, 3]}
    assert hx.Graph.from_edges(either).labels == (1, 2, 3)
    assert hx.Graph.from_adjacency(either).labels == ("p", "q", 1, 2, 3)
    signs = [[0, 1, -1], [1, 0, 1], [-1, 1, 0]]
    assert [hx.Graph.from_matrix(signs, missing=mark).m for mark in (-1, 0)] == [2, 3]


def test_a_missing_end_in_a_frame_is_no_vertex():
    with pytest.warns(hx.HellyExplorerWarning, match="1 row with a missing end"):
        graph = as_graph(pd.DataFrame({"from": [1, 2, 3], "to": [2, None, 1]}))
    assert graph.labels == (1, 2, 3) and graph.m == 2 and {type(label) for label in graph.labels} == {int}


@pytest.mark.parametrize("name", ["weight", "Weight", "length", "travel_time"])
def test_numbers_on_edges_are_announced_under_any_name(name):
    edge = {"source": 1, "target": 2, name: 5}
    for held in ([edge], pd.DataFrame([edge]), [(1, 2, {name: 5})], nx.Graph([(1, 2, {name: 5})])):
        assert as_graph(held).notes == ("edge weights ignored", f"weight={name!r} would use them")
    with warnings.catch_warnings(action="error"):
        as_graph([{"source": 1, "target": 2, "county": "Kent"}])


def test_igraph():
    igraph = pytest.importorskip("igraph")
    G = igraph.Graph(4, [(0, 1), (1, 2)], vertex_attrs={"name": list("abcd")}, edge_attrs={"length": [2, 3]})
    graph = as_graph(G)
    assert (graph.labels, graph.edge_attributes["length"].tolist()) == (tuple("abcd"), [2, 3])


def test_networkit():
    G = pytest.importorskip("networkit").Graph(4)
    G.addEdge(0, 2), G.addEdge(2, 3), G.removeNode(1)
    assert same(as_graph(G), nx.path_graph([0, 2, 3]))


def test_sage():
    pytest.importorskip("sage.all__sagemath_graphs")
    from sage.graphs.graph import Graph

    assert same(as_graph(Graph({"a": ["b"], "b": ["c"]})), nx.path_graph("abc"))


def test_no_other_library_is_imported():
    code = (
        "import sys, helly_explorer as hx; hx.Graph.from_edges({0: [1]}); hx.Graph.from_matrix([[0]]);"
        "print({'pandas', 'igraph', 'sage', 'networkit', 'openpyxl'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
