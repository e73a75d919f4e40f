"""Costs from tables and attributes, and the rest of what `load` adds to `read`."""

from fractions import Fraction
from pathlib import Path

import pytest

import helly_explorer as hx
from helly_explorer.formats import FORMATS, read, read_cost_table

GRAPH = hx.Graph.from_edges([("Zoë", "New York"), ("New York", 7)])


@pytest.mark.parametrize(
    "text",
    [
        "Zoë,1\nNew York,2.5\n7,1200\n",
        "7,1200\r\n\r\nZoë,1\r\n,\r\nNew York,2.5",
        "Vertex;COST\nZoë;1\nNew York;2,5\n7;1.200\n",
        "People by town\n\ntown\tpeople\nZoë\t1\nNew York\t2,5\n7\t1 200\n",
        "People, 2024\ntown,people\nZoë,1\nNew York,2.5\n7,1.2e3\n",
        'town,people\n"Zoë","1"\n"New York","2.5"\n"7","1,200"\n',
        "# costs\nZoë 1\nNew York 2.5\n7 1200\n",
        "Zoë 1,0\nNew York 2,5\n7 1200,0\n",
        "cost,vertex\n1,Zoë\n2.5,New York\n1200,7\n",
        ",0\nZoë,1\nNew York,2.5\n7,1200\n",
        ",town,people\n0,Zoë,1\n1,New York,2.5\n2,7,1200\n",
        "town,area,Cost (€)\nZoë,9,1\nNew York,9,2.5\n7,9,1200\n",
        "town,people,remarks\nZoë,1,seen\nNew York,2.5,\n7,1200,seen\n",
        "ZOË , 1\nnew  york,2.5\n7.0,1200\nZoë,1\n",
        "Zoë: 1\nNew York: 2.5\n7: 1200\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_one_table_in_many_spellings(text, encoding):
    assert read_cost_table(text.encode(encoding), GRAPH) == (1, 2.5, 1200)


@pytest.mark.parametrize(
    ("text", "start"),
    [
        ("Zoë,1\n7,3\n", "The table has no cost for 1 vertex: 'New York'"),
        ("Zoë,1\nRome,2\n", "Line 2: 'Rome' is not a vertex"),
        ("Rome,2\nZoë,1\nNew York,2\n7,3\n", "Line 1: 'Rome' is not a vertex"),
        ("Zoë,1\n7,-3\n", "Line 2: the cost of vertex 7 is negative"),
        ("Zoë,1\n7,\n", "Line 2: the cost of vertex 7 is missing"),
        ("Zoë,many\n7,3\n", "Line 1: the cost of vertex 'Zoë' is 'many'"),
        ("Zoë,1\n7,1e999\n", "Line 2: the cost of vertex 7 is infinite"),
        ("Zoë,1\nZoë,2\n", "Line 2: 'Zoë' is given a second, different cost"),
        ("Zoë,1\nNew York,2,5\n7,3\n", "Line 2: ['New York', '2', '5'] has more than"),
        ("Zoë\t1\nNew York\t1,200\n7\t3\n", "Line 2: the cost '1,200' has a mark for either"),
        ("Zoë;1\nNew York;1.200\n7;3\n", "Line 2: the cost '1.200' has a mark for either"),
        ("Zoë;1\nNew York;1,200\n7;3\n", "Line 2: the cost '1,200' has a mark for either"),
        ("a,b\nc,d\n", "Line 2: expected a vertex of the graph and its cost"),
    ],
)
def test_a_faulty_table_gives_cause_and_line(text, start):
    with pytest.raises(hx.HellyExplorerError) as caught:
        read_cost_table(text, GRAPH)
    assert str(caught.value).startswith(start)


def test_numbered_vertices_fractions_and_the_files_own_ids():
    numbered = hx.Graph.from_edges([(1, 2), (2, 3)])
    assert read_cost_table("1 2\n2 3\n3 1\n", numbered) == (2, 3, 1)
    assert read_cost_table("1 1/3\n2 0\n3 1.125\n", numbered) == (Fraction(1, 3), 0, 1.125)
    named = read('*Vertices 2\n1 "a"\n2 "b"\n*Edges\n1 2\n')
    assert read_cost_table("2,5\n1,4\n", named) == read_cost_table("b,5\na,4\n", named) == (4, 5)


@pytest.mark.filterwarnings("error")
def test_load_takes_costs_in_every_way(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("g.dot").write_text("graph { a [size=2]; b [size=3]; a -- b }")
    Path("costs.csv").write_text("b,3\na,2\n")
    for cost in ("size", "costs.csv", Path("costs.csv"), {"a": 2, "b": 3}, [2, 3]):
        assert hx.load("g.dot", cost=cost).costs == (2, 3)
    assert hx.load("g.dot").costs is None
    with pytest.raises(hx.HellyExplorerError, match=r"\(attributes: 'size'\)\. Nor is there a file"):
        hx.load("g.dot", cost="people")


def test_load_warns_of_changes_and_names_the_file_it_refuses(tmp_path):
    path = tmp_path / "g.txt"
    path.write_text("a b\nb b\nc d\n")
    with pytest.warns(
        hx.HellyExplorerWarning, match=r"g\.txt: 4 vertices, 2 edges; 1 loop dropped"
    ) as caught:
        hx.load(path)
    assert caught[0].filename == __file__
    for format in FORMATS.keys() - {"edgelist", "adjlist"}:
        with pytest.raises(hx.HellyExplorerError, match=r"Cannot read .*g\.txt\. "):
            hx.load(path, format=format)
    with pytest.raises(hx.HellyExplorerError, match="Unknown format 'xls'"):
        hx.load(path, format="xls")
    with pytest.raises(hx.HellyExplorerError, match="no such file"):
        hx.load(tmp_path / "absent.txt")
