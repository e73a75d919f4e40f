"""Texts and objects that pass for an edge list, and hold another graph."""

import io
import json

import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest
from test_weighing import remedies
from test_workbooks_and_zips import zipped

import helly_explorer as hx
from helly_explorer.core.graph import as_graph
from helly_explorer.formats import read

pytestmark = pytest.mark.filterwarnings("ignore::helly_explorer.HellyExplorerWarning")

LETTERS, NUMBERS = "a-b b-c c-d b-e", "1-2 2-3 3-4 2-5"
FRAME = pd.DataFrame({"from": list("abcb"), "to": list("bcde"), "w": [3, 1, 4, 1]})
ROWS = "1 2\n2 3\n3 4\n2 5\n"
PERIODS = "a,b,2001,2004\nb,c,2002,2005\nc,d,2004,2009\nb,e,2001,2002"
TRIPS = "start_time,end_time,here,there\n8:00,8:10,a,b\n8:10,8:30,b,c\n9:00,9:20,c,d\n9:05,9:30,b,e"
STAFF = "id,name,manager_id\n1,Ann,\n2,Bob,1\n3,Cy,2\n4,Di,3\n5,Ed,2"
MATRIX = nx.to_pandas_adjacency(nx.from_pandas_edgelist(FRAME, "from", "to"))


def table(text):
    return pd.read_csv(io.StringIO(text))


def sheet(frame):
    frame.to_excel(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        (f"person1,person2,start,end\n{PERIODS}", LETTERS),
        (f"wife,husband,from,to\n{PERIODS}", LETTERS),
        ("from,to,kind,note\n301,302,x,y\n302,303,z,w\n", "301-302 302-303"),
        (TRIPS, LETTERS),
        (STAFF, NUMBERS),
        (MATRIX.to_json(), LETTERS),
        (repr(MATRIX.to_dict()), LETTERS),
        (MATRIX.to_json(orient="split"), LETTERS),
        (FRAME.to_json(orient="split"), LETTERS),
        (FRAME.to_json(), LETTERS),
        (pd.DataFrame(FRAME.to_numpy()[:, :2]).to_json(), LETTERS),
        ("[1] 1--2 2--3 3--4 2--5", NUMBERS),
        ("+ 4/4 edges from 1a2b3c4:\n[1] 1--2 2--3\n[3] 3--4 2--5", NUMBERS),
        ("1. a-b\n2. b-c\n3. c-d\n4. b-e", LETTERS),
        ("* a, b\n* b, c\n* c, d\n* b, e", LETTERS),
        ("Edges:\n- 1-2\n- 2-3\n- 3-4\n- 2-5", NUMBERS),
        ("* a\n* b\n", "*-a *-b"),
        ("1-2, 2-3, 3-4 and 2-5", NUMBERS),
        ("a-b, b-c, c-d, and b-e", LETTERS),
        (f"N 5\nM 4\n{ROWS}", NUMBERS),
        (f"5 vertices, 4 edges\n{ROWS}", NUMBERS),
        (f"n=5 m=4\n{ROWS}", NUMBERS),
        ("addEdge(adj, 1, 2);\naddEdge(adj, 2, 3);\naddEdge(adj, 3, 4);\naddEdge(adj, 2, 5);", NUMBERS),
        ("E = [1 2; 2 3; 3 4; 2 5]", NUMBERS),
        ("A = [0 1 0; 1 0 1; 0 1 0];", "0-1 1-2"),
        ("2\n1 3 5\n2 4\n3\n2", NUMBERS),
        ("1 2 3\n0 2 4\n0 1 5\n0 4 5\n1 3 5\n2 3 4", "0-1 0-2 0-3 1-2 1-4 2-5 3-4 3-5 4-5"),
        (f"source target\n{ROWS}4 ?\n5 ?", NUMBERS),
        (f"{ROWS}4 #REF!".replace(" ", ","), NUMBERS),
        ("1: 2\n2: 3, 5\n3: 4\n4: none\n5: none", NUMBERS),
        ("source\tinteraction\ttarget\na\tpp\tb\nb\tpp\tc\te\nc\tpp\td", None),
        ("1 a\n2 b\n3 c\n# edges\n1 2\n2 3", "a-b b-c"),
        (sheet(FRAME.groupby(["from", "to"]).sum()), LETTERS),
        (
            zipped(
                {
                    "edges.csv": "# source, target\n0,1\n1,2",
                    "nodes.csv": "# index, name, x\n0,a,1\n1,b,2\n2,c,3",
                }
            ),
            "a-b b-c",
        ),
    ],
)
def test_the_graph_that_was_meant_is_read(data, expected, edges, pairs):
    graph, meant = read(data, "" if expected else "g.sif"), pairs(expected or LETTERS)
    assert edges(graph) == meant and set(graph.labels) == set().union(*meant)


@pytest.mark.parametrize("mark", ["EOF", "-1", "0"])
def test_a_mark_may_close_the_declared_edges(mark, edges, pairs):
    text = f"5 5\n{ROWS}1 5\n{mark}\n"
    assert edges(graph := read(text)) == pairs(f"{NUMBERS} 1-5") and graph.n == 5


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"5 4\n{ROWS}2\n1 4\n3 5", "a list follows"),
        ("2\n3 2\n1 2\n2 3\n4 3\n1 2\n1 3\n1 4", "another graph follows"),
        ("30 29\n" + "".join(f"{k} {k + 1}\n" for k in range(1, 20)), "29 edges, but 19 follow"),
        ("1 | 2\n2 | 1 3 5\n3 | 2 4\n4 | 3\n5 | 2", "list of vertices in one cell"),
        ("node,neighbors\na,b\nb,a c\nc,b", "list of vertices in one cell"),
        ("node,nb\na,['b']\nb,\"['a', 'c']\"\nc,['b']", "list of vertices in one cell"),
        ("row_0,2,3,4\n1,1,0,0\n2,0,1,0\n3,0,0,1", "must name the same vertices"),
        ("1:\n  - 2\n2:\n  - 3\n  - 5\n", "YAML"),
        ("IGRAPH U--- 3 2 --\n+ edges:\n0--1 1--2", "igraph"),
        ("adj[1] = [2]\nadj[2] = [1,3,5]\nadj[3] = [2,4]", "one edge a line"),
    ],
)
def test_the_refusal_names_the_cause_and_its_remedies_lead_to_a_graph(text, cause, refusal):
    assert cause in refusal(text)
    assert all(read(text, **options).m for options in remedies(refusal(text)))


def test_a_broken_tgf_file_is_no_edge_list(refusal):
    assert "3" in refusal("1 a\n2 b\n#\n1 2\n2 3", "g.tgf")


def test_a_cross_beside_weights_is_asked_about(refusal):
    text = "0,3,x,x\n3,0,5,x\nx,5,0,2\nx,x,2,0"
    assert sorted(read(text, **options).m for options in remedies(refusal(text))) == [3, 6]


def test_doubtful_names_that_are_kept_are_announced():
    assert "-1 kept as a vertex" in read("1 -1\n2 1\n3 1").summary()
    assert "blank" in as_graph([("a", "b"), ("b", "")]).summary()


def test_a_formula_that_was_never_worked_out_is_refused(refusal):
    book = openpyxl.Workbook()
    for row in ("from", "to"), ("a", "b"), ("=B2", "c"):
        book.active.append(row)
    book.save(file := io.BytesIO())
    assert "formula in A3" in refusal(file.getvalue())


@pytest.mark.parametrize(
    "held",
    [
        table(TRIPS),
        MATRIX.to_dict(),
        json.loads(MATRIX.to_json()),
        pd.DataFrame(FRAME.to_numpy()[:, :2]).to_dict(),
        pd.crosstab(FRAME["from"], FRAME["to"]),
        FRAME.pivot(index="from", columns="to", values="w"),
        FRAME.groupby(["from", "to"]).sum(),
        FRAME.set_index("from"),
        FRAME.groupby("from")["to"].apply(list),
    ],
)
def test_frames_in_other_shapes(held, edges, pairs):
    graph = as_graph(held)
    assert edges(graph) == pairs(LETTERS) and graph.n == 5


@pytest.mark.parametrize(
    "held",
    [table(f"wife,husband,from,to\n{PERIODS}"), table(STAFF), np.array([[0, 1, 2], [1, 2, 3]])],
)
def test_objects_that_could_be_two_graphs_are_refused(held):
    with pytest.raises(hx.HellyExplorerError, match="from_edges"):
        as_graph(held)


def test_a_masked_entry_is_no_edge(edges, pairs):
    assert edges(as_graph(np.ma.masked_equal([[0, 1, 7], [1, 0, 1], [7, 1, 0]], 7))) == pairs("0-1 1-2")


@pytest.mark.parametrize("hold", [list, np.array])
def test_bare_lists_of_neighbours_come_back_or_name_their_constructor(hold, edges):
    for seed in range(60):
        G = nx.random_regular_graph(2 + seed % 3, 6 + 2 * (seed % 4), seed=seed)
        held = hold([sorted(G[v]) for v in range(len(G))])
        try:
            graph = as_graph(held)
        except hx.HellyExplorerError as error:
            assert "from_adjacency" in str(error)
            graph = hx.Graph.from_adjacency(held)
        assert edges(graph) == set(map(frozenset, G.edges))


@pytest.mark.long
def test_a_sage_matrix(edges, pairs):
    pytest.importorskip("sage.all__sagemath_modules")
    from sage.graphs.graph import Graph

    assert edges(as_graph(Graph({0: [1], 1: [2]}).adjacency_matrix())) == pairs("0-1 1-2")
