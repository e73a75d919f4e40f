"""What the explorer takes from Python, and how a table's reading is shown and changed."""

import io
import json

import networkx as nx
import numpy as np
import pytest
from widget_helpers import frame, send

import helly_explorer as hx
from helly_explorer.scenes.registry import ALGORITHMS

TRIPS = "source,target,via\na,b,x\nb,c,y\n"


def upload(explorer, name, data, purpose="graph"):
    data = data.encode() if isinstance(data, str) else data
    return send(explorer, "receive", purpose, name, 0, len(data), data)


def preview(explorer):
    return json.loads(explorer._companion.preview)


def edges(explorer):
    return {"".join(sorted(map(str, edge))) for edge in explorer.graph.to_networkx().edges}


@pytest.mark.parametrize(
    "G",
    [
        [(0, 1), (1, 2), (2, 3)],
        {0: [1], 1: [2], 2: [3]},
        np.eye(4, k=1) + np.eye(4, k=-1),
        nx.to_graph6_bytes(nx.path_graph(4), header=False).decode().strip(),
    ],
)
def test_the_explorer_takes_what_the_library_takes(G):
    assigned = hx.Explorer()
    assigned.graph = G
    assert edges(hx.Explorer(G)) == edges(assigned) == {"01", "12", "23"}


def test_a_file_wins_over_graph6(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "Ch").write_text("a b\nb c\n")
    assert edges(hx.Explorer("Ch")) == {"ab", "bc"}


def test_a_table_is_shown_and_other_columns_can_be_picked():
    explorer = hx.Explorer()
    upload(explorer, "trips.csv", TRIPS)
    shown = preview(explorer)
    assert (shown["rows"][1], shown["header"], shown["ends"]) == (["a", "b", "x"], 0, [0, 1])
    send(explorer, "set_columns", 0, 2)
    assert preview(explorer)["ends"] == [0, 2] and edges(explorer) == {"ax", "by"}
    send(explorer, "set_header", False)
    assert preview(explorer)["header"] is None and explorer.graph.m == 3
    upload(explorer, "again.csv", TRIPS)  # the clicks were about the other file
    assert edges(explorer) == {"ab", "bc"}
    send(explorer, "add_edge", 0, 2)
    assert preview(explorer) is None
    assert "Open the file again" in send(explorer, "set_columns", 0, 2)["message"]["text"]
    assert explorer.graph.m == 3


def test_a_table_from_python_is_shown_once_open_is_pressed(tmp_path):
    (tmp_path / "trips.csv").write_text(TRIPS)
    explorer = hx.Explorer(tmp_path / "trips.csv")
    assert preview(explorer) is None
    explorer._session.set_tool("open")
    frame(explorer)
    assert preview(explorer)["ends"] == [0, 1]


def test_each_rival_reading_is_a_button_that_leads_to_its_graph():
    found = []
    for choice in range(2):
        explorer = hx.Explorer(nx.path_graph("xy"))
        actions = upload(explorer, "pairs.csv", "Alice,Bob\nCarol,Dan\nDan,Eve\n")["message"]["actions"]
        assert len(actions) == 2 and edges(explorer) == {"xy"}
        assert send(explorer, actions[choice]["name"], *actions[choice]["args"])["message"] is None
        found.append(explorer.graph.m)
    assert sorted(found) == [2, 3]


def test_a_sheet_and_a_node_table_can_be_picked():
    book = pytest.importorskip("openpyxl").Workbook()
    for sheet, rows in [(book.active, ["ab", "bc"]), (book.create_sheet("Rail"), ["pq", "qr", "rs"])]:
        for row in [("source", "target"), *rows]:
            sheet.append(list(row))
    book.save(file := io.BytesIO())
    explorer = hx.Explorer()
    upload(explorer, "net.xlsx", file.getvalue())
    assert preview(explorer)["sheets"] == ["Sheet", "Rail"]
    send(explorer, "set_sheet", 1)
    assert preview(explorer)["sheet"] == "Rail" and edges(explorer) == {"pq", "qr", "rs"}
    upload(explorer, "towns.csv", "id,people\np,1\nq,2\nr,3\ns,4\nt,5\n", "vertices")
    assert sorted(explorer.graph.attributes["people"]) == [1, 2, 3, 4, 5] and explorer.graph.m == 3


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_only_the_options_that_an_algorithm_uses_are_shown(algorithm):
    def fields(box):
        for child in box.children:
            if "hx-absent" not in child._dom_classes:
                yield from fields(child) if hasattr(child, "children") else [child.description]

    explorer = hx.Explorer(nx.path_graph(4), algorithm)
    explorer._session.set_tool("options")
    frame(explorer)
    labels = {"seed": "Seed", "sample_size": "Sample size", "start": "Start", "k": "k", "alpha": "α"}
    expected = {labels[name] for name in ALGORITHMS[algorithm].procedure.options}
    assert set(fields(explorer.children[1])) - {""} == expected
