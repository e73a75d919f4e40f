"""Seeded round trips for each written format, and what saving promises."""

import csv
import io
import json
import os
import random
import warnings
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import helly_explorer as hx
from helly_explorer.formats import WRITABLE, dump_exploration, read, read_exploration, write

LABELS = [
    *("<img src=x>", 'a"b', "#1.x", "東京", "=1+1", "'=1+1", "-x", "@a", "+1", "a;=b", "\t=c", "'", '"'),
    *(
        "source",
        "target",
        "% x",
        "// x",
        " pad ",
        "a,b",
        "a\n\n#b",
        "*Vertices 3",
        "007",
        "1.0",
        "2.0",
        "R&D",
    ),
    *("]]>", "{}", "a\\", "NA", "sep=;", "n0", "n1", "\u2028", 0, 1, 2, -3, 10**30),
]


def random_graph(seed):
    rng = random.Random(seed)
    made = ["".join(rng.choices("ab\"'=-#;,\t\n \\é", k=rng.randint(1, 5))) for _ in range(4)]
    labels = rng.sample(list(dict.fromkeys(LABELS + made * 2)), rng.choice([0, 1, 2, 2, 3, 5, 12, 30]))
    G = nx.gnp_random_graph(len(labels), rng.random(), seed=seed)
    graph = hx.Graph.from_edges([(labels[u], labels[v]) for u, v in G.edges], vertices=labels)
    if seed % 2 or not labels:
        return graph
    return replace(
        graph.with_costs(
            [rng.choice([0, 3, 0.1, 1e-9, 10**25, Fraction(1, 3)][: 3 + seed % 4 * 2]) for _ in labels]
        ),
        positions=np.array([(rng.uniform(-9, 9), rng.random()) for _ in labels]),
        attributes={"label": tuple(rng.choice(["<b>", "12"]) for _ in labels), "size": tuple(range(graph.n))},
    )


@pytest.mark.parametrize("format", ["graphml", "json"])
def test_everything_comes_back(format):
    for seed in range(150):
        graph = random_graph(seed)
        data, remarks = write(graph, format)
        back = read(data)
        assert (back.labels, back.costs, back.attributes) == (graph.labels, graph.costs, graph.attributes)
        assert np.array_equal(back.edge_array(), graph.edge_array())
        assert np.array_equal(back.positions, graph.positions)
        assert remarks == [] and back.notes == ()


@pytest.mark.long
@pytest.mark.filterwarnings("ignore:Saved")
@pytest.mark.parametrize("name", ["g.csv", "g.tsv", "g.txt", "g.edgelist.gz"])
def test_an_edge_list_gives_back_labels_and_edges(name, tmp_path, edges):
    for seed in range(150):
        graph = random_graph(seed)
        graph.save(tmp_path / name)
        with warnings.catch_warnings(action="error"):
            back = hx.load(tmp_path / name)
        assert (set(back.labels), edges(back)) == (set(graph.labels), edges(graph))


@pytest.mark.parametrize(
    "labels", [("source", "target"), ("1.0", 1), ("1.0", "2.0"), ("=a", "'=a"), ("\xc5", "\u212b")]
)
def test_labels_that_a_reader_might_mend_stay_as_they_are(labels):
    assert read(write(hx.Graph.from_edges([labels]), "edgelist")[0]).labels == labels


def test_graph6_is_what_networkx_writes():
    for seed in range(40):
        G = nx.gnp_random_graph([0, 1, 2, 7, 62, 63, 64, 9][seed % 8], 0.3, seed=seed)
        data, remarks = write(hx.Graph.from_networkx(G), "graph6")
        assert data == nx.to_graph6_bytes(G, header=False) and remarks == []
        assert nx.utils.graphs_equal(read(data).to_networkx(), G)


def test_other_programs_read_our_files(edges):
    for seed in range(30):
        graph = random_graph(seed)
        G = nx.read_graphml(io.BytesIO(write(graph, "graphml")[0]))
        assert set(map(frozenset, G.edges)) == {frozenset(map(str, edge)) for edge in edges(graph)}
        G = nx.node_link_graph(json.loads(write(graph, "json")[0]), edges="edges")
        assert tuple(G) == graph.labels and set(map(frozenset, G.edges)) == edges(graph)


@pytest.mark.parametrize("name", ["g.csv", "g.tsv", "g.txt"])
@pytest.mark.parametrize("delimiter", ",;\t")
def test_no_cell_is_a_formula_however_a_spreadsheet_splits(name, delimiter, tmp_path):
    labels = ["=1+1", "+a", "-a", "@a", "\t=a", " =a", "a;=b", "a\n=b", 'a;"=b', "a,=b", "a =b", "a\t-b"]
    hx.Graph.from_networkx(nx.complete_graph(labels)).save(tmp_path / name)
    with open(tmp_path / name, encoding="utf-8-sig", newline="") as file:
        cells = [cell for row in csv.reader(file, delimiter=delimiter) for cell in row]
    assert len(cells) > 60 and not [cell for cell in cells if cell.startswith(tuple("=+-@"))]


def test_what_a_format_cannot_hold_is_said(tmp_path):
    graph = hx.Graph.from_edges([("a", "b")], cost=[1, 2])
    assert write(graph, "graph6")[1] == ["graph6 cannot hold labels or costs"]
    with pytest.warns(hx.HellyExplorerWarning, match="an edge list cannot hold costs"):
        graph.save(tmp_path / "g.csv")
    with pytest.warns(hx.HellyExplorerWarning, match="blank"):
        odd = hx.Graph.from_edges([(1, "1"), ("", "\x01"), ((0, 1), "\x02")])
    for format in ("graphml", "edgelist"):
        data, remarks = write(odd, format)
        assert (read(data).n, read(data).m) == (6, 3) and len(remarks) == 2
    assert read(write(odd, "json")[0]).labels == odd.labels


def test_graphml_keeps_an_attribute_whose_name_is_taken():
    graph = replace(
        hx.Graph.from_edges([("a", "b")], cost=[1, 2]), attributes={"cost": (5, 6), "x": (1, 2), "y": (3, 4)}
    )
    data, remarks = write(graph, "graphml")
    back = read(data)
    assert (back.costs, back.attributes) == ((1, 2), {"cost′": (5, 6), "x": (1, 2), "y": (3, 4)})
    assert remarks == ["the attribute 'cost' is saved as 'cost′'"]


@pytest.mark.parametrize("format", WRITABLE)
def test_the_suffix_or_the_option_chooses_the_format(format, tmp_path):
    graph = hx.Graph.from_edges([(0, 1)])
    graph.save(tmp_path / f"g{WRITABLE[format].upper()}")
    graph.save(tmp_path / "g.dat", format=format)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [write(graph, format)[0]] * 2


def test_a_failed_save_leaves_the_old_file(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    (tmp_path / "g.json").write_text("old")
    graph = hx.Graph.from_networkx(nx.empty_graph(50_000))
    for name, format, cause in [
        ("g.json", "graph6", "too much past about 48,000"),
        ("g.json", "gml", "Cannot save as 'gml'"),
        ("g.gml", None, "Cannot tell how to save"),
        ("absent/g.csv", None, "does not exist"),
    ]:
        with pytest.raises(hx.HellyExplorerError, match=cause):
            graph.save(tmp_path / name, format=format)
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(hx.HellyExplorerError, match="No space left"):
        graph.save(tmp_path / "g.json")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("g.json", "old")]


def test_an_exploration_holds_the_graph_and_the_run():
    run = {"algorithm": "center", "samples": [[2, 0]], "index": 3}
    for seed in range(30):
        graph = random_graph(seed)
        data, _ = dump_exploration(graph, run)
        back, same = read_exploration(data)
        assert (back.labels, back.costs, same) == (graph.labels, graph.costs, run)
        assert read(data).labels == graph.labels and read_exploration(write(graph, "json")[0]) is None
    for reader in (read, read_exploration):
        with pytest.raises(hx.HellyExplorerError, match="version 3, from a newer Helly Explorer"):
            reader(data.replace(b'"version": 2', b'"version": 3'))
