"""Every format keeps the numbers on its edges, and saving keeps them too."""

import json
import math
from fractions import Fraction

import networkx as nx
import pytest

import helly_explorer as hx
from helly_explorer.formats import limits, read, write

G = nx.Graph([(1, 2, {"km": 5, "toll": 0, "kind": "road"}), (2, 3, {"km": 2.5, "kind": "rail"})])
BOTH = [{"km": 5, "toll": 0}, {"km": 2.5}]


def values(graph):
    return [held for *_, held in graph.edges_with_values()]


@pytest.mark.parametrize(
    "text",
    [
        *(
            "\n".join(generate(G))
            for generate in (nx.generate_graphml, nx.generate_gml, nx.generate_edgelist)
        ),
        *(json.dumps(convert(G)) for convert in (nx.adjacency_data, nx.cytoscape_data)),
        repr(nx.to_dict_of_dicts(G)),
        repr(G.edges(data=True)),
        "from,to,km,toll,kind\n1,2,5,0,road\n2,3,2.5,NA,rail\n",
        "from;to;km;toll\n1;2;5;0\n2;3;2,5;\n",
        "{'from': [1, 2], 'to': [2, 3], 'km': [5, 2.5], 'toll': [0, None]}",
        "G.add_edge(1, 2, km=5, toll=0)\nG.add_edge(2, 3, km=2.5)",
        'graph { edge [km=2.5]; 1 -- 2 [km=5, toll=0, lp="27,72"]; 2 -- 3 }',
        '{"roads": [{"a": 1, "b": 2, "km": 5, "toll": 0}, {"a": 2, "b": 3, "km": 2.5}]}',
        "*Vertices 3\n*Edges\n1 2 km 5 toll 0\n2 3 km 2.5 c Red",
        '<graphml><key id="k" for="edge" attr.name="km"><default>2.5</default></key><graph><edge source="1" '
        'target="2"><data key="k">5</data><data key="toll">0</data></edge><edge source="2" target="3"/>'
        "</graph></graphml>",
        '<gexf><graph><attributes class="edge"><attribute id="0" title="km"><default>2.5</default>'
        '</attribute></attributes><edge source="1" target="2"><attvalues><attvalue for="0" value="5"/>'
        '<attvalue for="toll" value="0"/></attvalues></edge><edge source="2" target="3"/></graph></gexf>',
    ],
)
def test_named_numbers(text):
    graph = read(text)
    assert values(graph) == BOTH and "weight= would use one of 'km' and 'toll'" in graph.notes


@pytest.mark.parametrize(
    "text",
    [
        "1 2 5\n2 3 2.5\n2 1 6\n3 2 3\n",
        ",0,1,2\n0,a,b,5\n1,b,c,2.5\n",
        "0 5 0\n5 0 2.5\n0 2.5 0\n",
        "a -- b: 5\nb -- c: 2.5\n",
        "a: (b, 5)\nb: (a, 5), (c, 2.5)\n",
        "[(1, 2, 5), (2, 3, 2.5)]",
        "[(1, 2, 5), (2, 3, {'weight': 2.5})]",
        "{(1, 2): 5, (2, 3): 2.5}",
        "{'a': {'b': 5}, 'b': {'c': 2.5}}",
        "p sp 3 2\na 1 2 5\na 2 3 2.5\n",
        "SECTION Graph\nNodes 3\nEdges 2\nE 1 2 5\nE 2 3 2.5\nEND\n",
        "3 2 1\n2 5\n1 5 3 2.5\n2 2.5\n",
        "%%MatrixMarket matrix coordinate real general\n3 3 3\n1 2 5\n1 3 0\n2 3 2.5\n",
        "%%MatrixMarket matrix array real symmetric\n3 3\n0\n5\ninf\n0\n2.5\n0\n",
        "*Vertices 3\n*Arcs\n1 2 5\n2 3 2.5\n",
        "*Vertices 3\n*Matrix\n0 5 0\n5 0 2.5\n0 2.5 0\n",
        "1\n2\n3\n#\n1 2 5\n2 3 2.5\n",
        '<gexf><graph><edge source="1" target="2" weight="5"/>'
        '<edge source="2" target="3" weight="2.5"/></graph></gexf>',
    ],
)
def test_a_bare_number_is_the_weight(text):
    assert values(read(text)) == [{"weight": 5}, {"weight": 2.5}]


def test_a_node_table_leaves_the_numbers_on_the_edges():
    graph = read("from,to,km\n1,2,5\n", nodes="id,label\n2,Bay\n1,Ash\n")
    assert values(graph) == [{"km": 5}] and graph.notes.count("edge weights ignored") == 1


@pytest.mark.parametrize(
    ("cells", "wanted"),
    [
        (["1,200.5", "1,200"], [1200.5, 1200]),
        (["1,200", "0,5"], [1.2, 0.5]),
        (["1 200", "1/3"], [1200, Fraction(1, 3)]),
        (["9007199254740993", "far"], [2**53 + 1, None]),
        (["1,200", "7"], [None, None]),
        (["1.200", "2,5"], [None, None]),
    ],
)
def test_marks_in_numbers_are_read_by_the_whole_column(cells, wanted):
    graph = read(f"from\tto\tkm\na\tb\t{cells[0]}\nb\tc\t{cells[1]}\n")
    assert [held.get("km") for held in values(graph)] == wanted
    assert any("decimal mark is unclear" in note for note in graph.notes) == (wanted == [None, None])


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("format", ["json", "graphml", "edgelist"])
def test_saving_keeps_every_number(format):
    columns = {"km": [0.1, 1e-20, None], "=a, b": [2**70, -3, 0], "source": [Fraction(1, 3), math.inf, 1.125]}
    edges = [(k, k + 1, {name: column[k] for name, column in columns.items()}) for k in range(3)]
    graph = hx.Graph.from_edges(edges, vertices=[0, 9])
    data, losses = write(graph, format)
    assert values(read(data)) == values(graph) and not losses
    assert "edge attributes" in write(graph, "graph6")[1][0]


def test_the_numbers_on_edges_count_towards_the_limit(monkeypatch, refusal):
    monkeypatch.setattr(limits, "MAX_VALUES", 1000)
    assert "too many attributes" in refusal(
        "graph {" + "".join(f"0 -- {k} [a{k}=2]" for k in range(99)) + "}"
    )
