"""The formats with a grammar: files from other writers, each format's quirks, and broken files."""

import json
import random

import networkx as nx
import numpy as np
import pytest
import scipy.io

from helly_explorer import HellyExplorerError
from helly_explorer.formats import read

#: The path a-b-c and the isolated vertex d, or the same on 1 to 4, with the quirks of real files.
SAMPLES = {
    "graphml": """
        <?xml version="1.0" encoding="ISO-8859-1"?>
        <!DOCTYPE graphml SYSTEM "graphml.dtd">
        <graphml><key id="k" for="node" attr.name="name" attr.type="string"/>
        <key id="w" for="node" attr.name="weight" attr.type="float"><default>7</default></key>
        <graph edgedefault="undirected"><edge source="n0" target="n1"/>
        <node id="n0"><data key="k"> a </data><data key="w"> 2.5 </data></node>
        <node id="n1"><data key="k">b</data><data key="w"> </data></node>
        <node id="n2"><data key="k">c</data></node><node id="n3"><data key="k">d</data></node>
        <edge source="n1" target="n2"/></graph></graphml>""",
    "yed": """<graphml xmlns:y="urn:y"><key id="g" for="node" yfiles.type="nodegraphics"/><graph>
        <node id="n0"><data key="g"><y:ShapeNode><y:Geometry x="0" y="10" width="2" height="4"/>
        <y:NodeLabel>a<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>
        <node id="d"><graph><node id="b"/><node id="c"/><edge source="b" target="c"/></graph></node>
        <edge source="n0" target="b"/></graph><graph/></graphml>""",
    "gexf": """<gexf xmlns="urn:any-version"><graph><attributes class="node">
        <attribute id="0" title="weight" type="double"><default>7</default></attribute></attributes><nodes>
        <node id="0" label="a"><attvalues><attvalue for="0" value="2.5"/></attvalues>
        <viz:position x="1" y="-12"/></node><node id="1" label="b"/><node id="2" label="c"/>
        <node id="3" label="d"/></nodes>
        <edges><edge source="0" target="1"/><edge source="1" target="2"/></edges></graph></gexf>""",
    "gml": """# drawn by hand
        Creator "yFiles" Version 2.2
        graph
        [ node [ id 7 label "&#97;" weight 2.5 graphics [ x 1 y 12 ] ] node [ id 8 label "b" ]
        node [ id 9 label "c" note "a ] in
        two lines" ] node [ id 0 label "d" ]
        edge [ source 7 target 8 ] edge [ source 8 target 7 ] edge [ source 8 target 9 ] ]""",
    "dot": """/* graph { x -- y } */ // more
        strict GRAPH "my graph" { rankdir=LR; node [shape=box]
        a [pos="1,-12!"
           weight=2.5]; subgraph cluster { label=<<b>x -- y</b>>; d }
        "b":port:n -- { a; "" + "c" } [color=red][style=bold] }""",
    "pajek": """A title\r\n*Network "x"\r\n*Description "y"\r\n% remark\r\n*vertices 4 2\r
        1 "a" 1 12 0.5 ic Red\r\n2 b\r\n3 "c"\r\n4 "d"\r\n*Arcslist\r\n2 1 3\r\n*Edges\r
        *Vector weight\r\n*Vertices 4\r\n2.5\r\n1\r\n1\r\n1\r\n""",
    "pajek-matrix": "*Vertices 4\n*Matrix\n0 1 0 0\n1 0 1 0\n0 1 0 0\n0 0 0 0\n",
    "pajek-two-mode": '*Vertices 4 1\n1 "b"\n2 "a"\n3 "c"\n4 "d"\n*Matrix\n1 1 0\n',
    "dimacs": "c a remark\np edge 4 4\nn 1 2.5\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n",
    "dimacs-arcs": "p sp 4 2\na 1 2 9\na 3 2 9\n",
    "pace": "c x\np tw 4 2\n1 2\nc y\n2 3",
    "pace-crossings": "p ocr 2 2 2\n1 2\n2 3\n",
    "pace-steiner": "SECTION Graph\nNodes 4\nEdges 2\nE 1 2 5\nE 2 3 5\nEND\n\nEOF\n",
    "mtx": "%MatrixMarket matrix coordinate real general\n% x\n4 4 3\n2 1 0.5\n2 3 1\n1 4 0\n",
    "d3": """{"nodes": [{"name": "a", "x": 1, "y": 12, "weight": 2.5}, {"name": "b"}, {"name": "c"},
        {"name": "d"}], "links": [{"source": 0, "target": 1}, {"source": {"index": 1}, "target": 2}]}""",
    "d3-names": """{"nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}, {"name": "d"}],
        "links": [{"source": "a", "target": "b"}, {"source": "b", "target": "c"}]}""",
    "vis": """{"nodes": [{"id": 1}, {"id": 2}, {"id": 3}, {"id": 4}],
        "edges": [{"from": "1", "to": 2}, {"from": 2, "to": 3}]}""",
    "json-graph": """{"graphs": [{"nodes": {"a": {}, "b": {}, "c": {}, "d": {}},
        "edges": [["a", "b"], ["b", "c"]]}, {"nodes": {}}]}""",
    "cytoscape": """{"data": {"name": "x"}, "elements": {"nodes": [
        {"data": {"id": "91", "name": "a", "weight": "2.5"}, "position": {"x": 1, "y": 12}},
        {"data": {"id": "92", "name": "b"}}, {"data": {"id": "93", "name": "c"}},
        {"data": {"id": "94", "name": "d"}}], "edges": [{"data": {"source": "91", "target": "92"}},
        {"data": {"id": "95", "source": "92", "target": "93"}}]}}""",
    "cytoscape-list": """[{"data": {"id": "a"}}, {"data": {"id": "e", "source": "a", "target": "b"}},
        {"data": {"id": "b"}}, {"data": {"id": "c"}}, {"data": {"id": "d"}},
        {"data": {"source": "b", "target": "c"}}]""",
}


@pytest.mark.parametrize("name", ["", "wrong.csv", "wrong.gml"])
@pytest.mark.parametrize("sample", SAMPLES)
def test_samples_are_told_by_content(sample, name, edges, pairs):
    graph = read(SAMPLES[sample].encode("utf-16"), name)
    assert graph.n == 4 and edges(graph) in (pairs("a-b b-c"), pairs("1-2 2-3"))


@pytest.mark.parametrize("sample", ["yed", "gexf", "gml", "dot", "pajek", "d3", "cytoscape"])
def test_positions_have_y_pointing_up(sample):
    graph = read(SAMPLES[sample])
    assert graph.positions[graph.index("a")].tolist() == [1, -12]
    assert np.isnan(graph.positions[graph.index("b")]).all()


@pytest.mark.parametrize("sample", ["graphml", "gexf", "gml", "dot", "pajek", "dimacs", "d3", "cytoscape"])
def test_numeric_attributes_are_numbers(sample):
    assert read(SAMPLES[sample]).attributes["weight"][0] == 2.5


def test_a_blank_value_is_missing_and_an_absent_one_is_the_default():
    assert read(SAMPLES["graphml"]).attributes["weight"] == (2.5, None, 7, 7)


def dumped(form):
    return lambda G, path: path.write_text(json.dumps(form(G)))


def matrix_market(dense, symmetry):
    def write(G, path):
        matrix = nx.to_scipy_sparse_array(G)
        with path.open("wb") as file:
            scipy.io.mmwrite(file, matrix.toarray() if dense else matrix, symmetry=symmetry)

    return write


WRITERS = {
    "graphml": nx.write_graphml,
    "gexf": nx.write_gexf,
    "gml": nx.write_gml,
    "pajek": nx.write_pajek,
    "node-link": dumped(lambda G: nx.node_link_data(G, edges="edges")),
    "adjacency": dumped(nx.adjacency_data),
    "cytoscape": dumped(nx.cytoscape_data),
    "graph6": lambda G, path: path.write_bytes(nx.to_graph6_bytes(G, header=False)),
    "sparse6": nx.write_sparse6,
    **{f"mtx-{d}-{s}": matrix_market(d, s) for d in (0, 1) for s in ("general", "symmetric")},
}


@pytest.mark.parametrize("writer", WRITERS)
def test_files_from_other_writers(writer, tmp_path):
    for seed, n in enumerate([1, 2, 3, 4, 5, 8, 16, 17, 63, 70] * 2):
        G = nx.gnp_random_graph(n, random.Random(seed).random() / (1 + n // 20), seed=seed)
        WRITERS[writer](G, tmp_path / "file")
        graph = read((tmp_path / "file").read_bytes())
        shift = writer.startswith("mtx")
        assert [int(label) - shift for label in graph.labels] == list(G)
        assert graph.edge_array().tolist() == sorted(map(sorted, G.edges))


@pytest.mark.parametrize("writer", list(WRITERS)[:7])
def test_awkward_labels_from_other_writers(writer, tmp_path, edges):
    G = nx.path_graph(["<img src=x>", 'a"b', "#1.x", "東京", "R&D", "New York"])
    WRITERS[writer](G, tmp_path / "file")
    assert edges(read((tmp_path / "file").read_bytes())) == set(map(frozenset, G.edges))


@pytest.mark.parametrize(
    "text",
    [
        'graph [ node [id 1 label "x"] node [id 2 label "x"] node [id 3 label "y"] edge [source 1 target 2]]',
        "graph { 1 [label=x]; 2 [label=x]; 3 [label=y]; 1 -- 2 }",
        '*Vertices 3\n1 "x"\n2 "x"\n3 "y"\n*Edges\n1 2\n',
        '<gexf><graph><node id="1" label="x"/><node id="2" label="x"/><node id="3" label="y"/>'
        '<edge source="1" target="2"/></graph></gexf>',
        '{"nodes": [{"id": 1, "name": "x"}, {"id": 2, "name": "x"}, {"id": 3, "name": "y"}], '
        '"links": [{"source": 1, "target": 2}]}',
    ],
)
def test_repeated_labels_never_merge_vertices(text):
    graph = read(text)
    assert (graph.labels, graph.m) == (("x (1)", "x (2)", "y"), 1)
    assert "2 vertices with a repeated label told apart by id" in graph.notes


@pytest.mark.parametrize(
    ("text", "summary"),
    [
        ("Bw\nBo\n", "3 vertices, 3 edges; first of 2 graphs"),
        (">>sparse6<<:Fa@x^", "7 vertices, 4 edges"),
        ("&DI?AO?", "5 vertices, 4 edges; edge directions ignored"),
        ("digraph { a -> b -> c -> c } graph {}", "3 vertices, 2 edges; first of 2 graphs; edge directions"),
        ("graph { {a b} -- {c d} -- e; -1.5 -- e }", "6 vertices, 7 edges"),
        ("p edge 3 2\ne 0 1\ne 1 2\n", "3 vertices, 2 edges; vertices numbered from 0"),
        ("p edge 3 1\ne 1 2\ne 2 3\n", "3 vertices, 2 edges; 2 edges listed, though the file declares 1"),
        ("p edge 3 4\ne 1 2\ne 2 3\n", "3 vertices, 2 edges; 2 edges listed of 4 declared"),
        ("%%MatrixMarket matrix coordinate pattern general\n2 3 2\n1 1\n2 1\n", "5 vertices, 2 edges; the"),
        ('[{"source": "a", "target": "b"}]', "2 vertices, 1 edge; 2 vertices added that only edges name"),
        ("<graphml><graph><node id='a'/><hyperedge/></graph></graphml>", "1 vertex, 0 edges; 1 hyperedge"),
    ],
)
def test_summaries(text, summary):
    assert read(text).summary().startswith(summary)


def test_the_name_settles_what_content_cannot(edges, pairs, refusal):
    assert "not one that can be read" in refusal("# a\nb\nc\n", "g.lgl")
    assert edges(read("1 a\n2 b\n#\n1 2\n", "g.tgf")) == pairs("a-b")
    assert edges(read("3 3 2\n1 2\n2 3\n", "bare.MTX")) == pairs("1-2 2-3")
    assert edges(read("1 2 3\n2 4\n", "g.adjlist")) == pairs("1-2 1-3 2-4")
    assert edges(read("1 2\n2 3\n", "misnamed.net")) == pairs("1-2 2-3")


@pytest.mark.parametrize(
    ("text", "start"),
    [
        ("<graphml>\n<graph>\n<node id='a'/>", "Line 3: the file is cut short: <graph>"),
        ("<graphml>\n<graph>\n<node id='R&D'/>", "Line 3: this is not well-formed XML"),
        ("<graphml><graph>\n<edge source='a'/></graph></graphml>", "Line 2: this <edge> has no target"),
        ("<!DOCTYPE html>\n<html></html>", "Line 2: this XML is neither GraphML nor GEXF"),
        ("graph [\nnode [ id 1 ]\nnode [ id 2", "Line 3: the file is cut short"),
        ("graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ] ]", "Line 3: an edge ends at 2"),
        ('graph [ node [ id 1 label "a" ]\nnode [ id 1 label "b" ] ]', "Line 2: the vertices 'a' and 'b'"),
        ('graph [\nnode [ label "a ] ]', "Line 2: the quote after 'label' is never closed"),
        ("graph {\na -- b\n", "Line 2: the file is cut short"),
        ("graph {\na -- ;\n}", "Line 2: expected a name, not ';'"),
        ("graph {\na-b -- c }", "Line 2: '-' can only stand inside quotes"),
        ("*Vertices 2\n*Edges\n1 3\n", "Line 3: there is no vertex 3"),
        ('*Vertices 3\n1 "a"\n', "Line 2: the file is cut short"),
        ("*Vertices 2\n*Matrix\n0 1\n1\n", "Line 4: the matrix needs 2 × 2 entries"),
        ("p tw 4 3\n1 2\n2 3\n", "Line 3: the file is cut short: it declares 3 edges"),
        ("p edge 4 1\ne 1 x\n", "Line 2: a vertex must be a whole number"),
        ("p cnf 3 1\n1 -2 0\n", "Line 1: this file holds a formula"),
        ("e 1 2\ne 2 3\n", "Line 1: expected a line like 'p edge"),
        ("%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n", "Line 3: the file is cut short"),
        (">>graph6<<I?h]", "Line 1: the code is cut short"),
        ('{"nodes": [],\n"links": [', "Line 2: this is not valid JSON"),
        ("{'nodes': []}", "Line 1: this is not valid JSON"),
        ('{"name": "x"}', "This JSON is not a graph"),
        ('{"nodes": [{}], "links": [{"source": 0, "target": 1}]}', "An edge ends at 1"),
        ('{"nodes": [], "links": [{"source": 0}]}', 'Edge number 1 needs a "source" and a "target"'),
    ],
)
def test_a_broken_file_gives_cause_and_line(text, start, refusal):
    assert refusal(text).startswith(start)


@pytest.mark.parametrize("sample", [name for name in SAMPLES if not name.startswith("pajek")])
def test_a_truncated_file_is_never_silently_smaller(sample, edges):
    text = SAMPLES[sample]
    whole = read(text)
    for end in range(len(text) // 2, len(text)):
        try:
            graph = read(text[:end])
        except HellyExplorerError:
            continue
        assert (graph.n, edges(graph)) == (whole.n, edges(whole)) or "cut short" in graph.summary()


@pytest.mark.long
@pytest.mark.parametrize(
    "sample",
    [*SAMPLES.values(), "a,b,c\n1,2,3\n4,5,6\n", ",a,b\na,0,1\nb,1,0\n", ":Fa@x^"],
    ids=range(len(SAMPLES) + 3),
)
def test_damage_raises_only_our_error(sample):
    rng = random.Random(sample)
    pieces = [*'"[]{}<>,;:#*-\n\t 0', "null", "9" * 30, "[]", "{}", "²", ""]
    refused = 0
    for _ in range(150):
        text = sample
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(text) + 1)
            text = text[:at] + rng.choice(pieces) + text[at + rng.choice([0, 1, 3]) :]
        try:
            graph = read(text)
        except HellyExplorerError:
            refused += 1
        else:
            assert len(set(graph.labels)) == graph.n
    assert refused


@pytest.mark.parametrize(
    "text", ["p edge 1 0\n", "p edge 3 0\n", "p col 2 0", "p tw 1 0\n", "# Edges: 1\n1 2\n"]
)
def test_a_file_with_all_its_edges_is_not_called_cut_short(text):
    assert read(text).notes == ()


@pytest.mark.parametrize(
    ("charset", "name"), [("latin1", "áâãäå"), ('"ISO-8859-1"', "áâãäå"), ('"big-5"', "臺北")]
)
def test_dot_declares_its_charset(charset, name):
    text = f'graph {{ charset={charset}; "{name}" -- b }}'
    assert read(text.encode(charset.strip('"').replace("big-5", "big5"))).labels == (name, "b")
    assert read(text.encode()).labels == (name, "b")


def test_graph_online(edges, pairs):
    nodes = "".join(
        f'<node positionX="{k}" positionY="4" id="{k}" mainText="{x}"/>' for k, x in enumerate("ab")
    )
    for ends in ('vertex1="0" vertex2="1"', 'source="0" target="1"'):
        graph = read(f'<graphml><graph>{nodes}<edge {ends} isDirect="true" weight="3"/></graph></graphml>')
        assert edges(graph) == pairs("a-b") and graph.positions.tolist() == [[0, -4], [1, -4]]
        assert graph.edge_attributes["weight"] == 3 and graph.notes[-1] == "edge directions ignored"


def test_keys_may_be_declared_below_the_graph():
    graph = '<graph><node id="a"><data key="k">2</data></node><node id="b"/></graph>'
    key = '<key id="k" attr.name="size" attr.type="int"><default>1</default></key>'
    assert read(f"<graphml>{graph}{key}</graphml>").attributes == {"size": (2, 1)}


def test_metis_keeps_isolated_vertices_and_weights_and_notices_damage(refusal):
    graph = read("% remark\n4 2 10\n7 2\n8 1 3\n9 2\n6\n")
    assert (graph.n, graph.m, graph.attributes["weight"]) == (4, 2, (7, 8, 9, 6))
    assert read("4 2\n2\n1 3\n2\n\n").n == 4
    assert "cut short" in refusal("4 3\n2\n1 3\n", "g.graph")
    assert "from both of its ends" in refusal("3 2\n2\n1 3\n1\n", format="metis")
