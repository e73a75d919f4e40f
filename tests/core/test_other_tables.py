"""Tables and graphs of polars, Arrow, rustworkx and osmnx, missing vertices, and complete graphs."""

import io
import pathlib

import networkx as nx
import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from scipy import sparse

import helly_explorer as hx
from helly_explorer.core.graph import as_graph

pytestmark = pytest.mark.filterwarnings("ignore::helly_explorer.HellyExplorerWarning")

ROADS = {"km": [5.0, 2.5, 9.0], "from": ["a", "b", "c"], "to": ["b", "c", None]}
MATRIX = {"a": [0, 5, 0], "b": [5.0, 0.0, 2.5], "c": [0.0, 2.5, 0.0]}
PATH = [("a", "b", [5]), ("b", "c", [2.5])]


def rows(graph):
    return [(graph.labels[u], graph.labels[v], [*held.values()]) for u, v, held in graph.edges_with_values()]


@pytest.fixture(params=["polars.DataFrame", "polars.LazyFrame", "pyarrow.table", "pyarrow.record_batch"])
def table(request):
    library, name = request.param.split(".")
    return getattr(pytest.importorskip(library), name)


@pytest.mark.long
def test_a_table_is_read_by_rows(table):
    assert rows(as_graph(table(ROADS))) == rows(hx.Graph.from_edges(table(ROADS))) == PATH
    assert as_graph(table({"u": [0, 1], "v": [1, 2]})).edge_array().tolist() == [[0, 1], [1, 2]]
    for matrix in (MATRIX, {"name": list("abc")} | dict(reversed(MATRIX.items()))):
        assert rows(as_graph(table(matrix))) == rows(hx.Graph.from_matrix(table(matrix))) == PATH
    with pytest.raises(hx.HellyExplorerError, match="from_matrix"):
        hx.Graph.from_edges(table(MATRIX))


def test_rustworkx():
    rx = pytest.importorskip("rustworkx")
    G = rx.PyDiGraph()
    G.add_nodes_from(list("xabc"))
    G.add_edges_from([(1, 2, 5), (3, 2, {"weight": 2.5})])
    G.remove_node(0)
    assert rows(as_graph(G)) == PATH and "edge directions ignored" in as_graph(G).notes
    assert as_graph(rx.generators.path_graph(3)).labels == (0, 1, 2)
    H = nx.Graph([("a", "b", {"km": 5}), ("b", "c", {"km": 2.5})])
    assert rows(as_graph(rx.networkx_converter(H, keep_attributes=True))) == PATH


def test_the_edge_table_of_osmnx():
    roads = pd.DataFrame(
        {"u": list("abab"), "v": list("babc"), "key": [0, 0, 1, 0], "length": [6, 5, 7, 2.5]}
        | {"name": ["High St", None, ["A", "B"], "Low St"], "oneway": True, "highway": "primary"}
    )
    for frame in (roads, roads.assign(**{"from": "x", "to": "y"}).set_index(["u", "v", "key"])):
        graph = as_graph(frame)
        assert graph.labels == tuple("abc") and graph.edge_attributes["length"].tolist() == [5, 2.5]


@pytest.mark.parametrize(
    "headings", [["ego", "alter", "wave", "tie"], ["highway", "oneway", "length", "u", "v", "key"]]
)
def test_the_usual_headings_of_surveys_and_of_osmnx(headings):
    ends = {"ego": [1, 2], "alter": [2, 3], "u": [1, 2], "v": [2, 3]}
    graph = as_graph(pa.table({name: ends.get(name, [7, 8]) for name in headings}), quiet=True)
    assert (graph.labels, graph.m) == ((1, 2, 3), 2)


def test_a_frame_of_people_by_groups():
    graph = as_graph(pd.DataFrame({"chess": [1, 1], "choir": [0, 1]}, index=["Ines", "Omar"]))
    assert [row[:2] for row in rows(graph)] == [("Ines", "chess"), ("Omar", "chess"), ("Omar", "choir")]


@pytest.mark.parametrize("gap", [float("nan"), np.float32("nan"), pd.NA, pd.NaT])
def test_a_missing_value_is_no_vertex_of_a_networkx_graph(gap):
    G = nx.Graph([("a", "b")])
    G.add_node(gap)
    with pytest.raises(hx.HellyExplorerError, match="marks a missing value"):
        hx.Graph.from_networkx(G)


@pytest.mark.parametrize("kind", ["dok", "lil", "coo", "csr"])
def test_from_edges_sends_a_sparse_matrix_to_from_matrix(kind):
    with pytest.raises(hx.HellyExplorerError, match="from_matrix"):
        hx.Graph.from_edges(sparse.csr_array([[0, 1], [1, 0]]).asformat(kind))


SURVEY = [(u, v, int(v == u + 1)) for u in range(5) for v in range(u + 1, 5)]


@pytest.mark.parametrize(
    ("held", "meant"),
    [
        (SURVEY, "zero or a blank in 'weight'"),
        (pd.DataFrame(SURVEY, columns=["from", "to", "helps"]), "zero or a blank in 'helps'"),
        (np.abs(np.subtract.outer(range(5), range(5))), "distances or scores"),
        (1 - np.eye(5), "only some of the pairs"),
    ],
)
def test_a_complete_graph_is_announced(held, meant):
    assert "complete" in (note := as_graph(held).notes[-1]) and meant in note


@pytest.mark.parametrize("held", ["roads.csv", pathlib.Path("roads"), io.StringIO("1 2"), 7, None, "karate"])
def test_only_a_file_is_sent_to_load(held):
    with pytest.raises(hx.HellyExplorerError) as caught:
        as_graph(held)
    assert ("hx.load" in str(caught.value)) == (held not in (7, None, "karate"))
