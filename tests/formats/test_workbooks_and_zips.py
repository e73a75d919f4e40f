"""Workbooks, zips, and a node table beside the edges."""

import io
import zipfile

import pandas as pd
import pytest

import helly_explorer as hx
from helly_explorer.formats import AmbiguousError, limits, preview, read, read_cost_table, with_node_table

EDGES = pd.DataFrame({"Source": [1, 2], "Target": [2, 3]})
NODES = pd.DataFrame(
    {
        "Id": [3, 2, 1, 4],
        "Label": ["Cove", "Bay", "Ash", "Dale"],
        "people": [5, 6, 7, 8.5],
        "x": range(4),
        "y": 1,
    }
)


def workbook(index=False, **sheets):
    with pd.ExcelWriter(file := io.BytesIO(), engine="openpyxl") as writer:
        for name, frame in sheets.items():
            frame.to_excel(writer, sheet_name=name, index=index, startrow=1, startcol=1)
    return file.getvalue()


def zipped(files):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()


@pytest.mark.parametrize(
    "make",
    [
        lambda: workbook(Roads=EDGES),
        lambda: workbook(index=True, Empty=pd.DataFrame(), Roads=EDGES.set_axis(["p", "q"], axis=1)),
        lambda: workbook(About=pd.DataFrame({"Notes": ["from a survey"]}), Roads=EDGES * 1.0),
        lambda: workbook(
            index=True, Roads=pd.DataFrame([[0, 1, None], [1, 0, 1], [0, 1, 0]], *[[1, 2, 3]] * 2)
        ),
        lambda: zipped({"g/roads.csv": EDGES.to_csv(), "g/README.txt": "a b", "__MACOSX/._roads.csv": "\0"}),
        lambda: zipped({"roads.dot": "graph { 1 -- 2 -- 3 }", "about.txt": "Roads"}),
        lambda: zipped({"roads.xlsx": workbook(Roads=EDGES)}),
    ],
)
def test_the_one_graph_inside(make, edges, pairs):
    graph = read(make())
    assert edges(graph) == pairs("1-2 2-3") and graph.n == 3


@pytest.mark.parametrize(
    "make",
    [
        lambda: workbook(Near=EDGES, Far=EDGES + 5),
        lambda: zipped({"Near": EDGES.to_csv(), "Far": (EDGES + 5).to_csv()}),
    ],
)
def test_several_graphs_are_a_question(make, refusal):
    data = make()
    with pytest.raises(AmbiguousError) as caught:
        read(data)
    assert [read(data, **x.options).labels for x in caught.value.alternatives] == [(1, 2, 3), (6, 7, 8)]
    assert read(data, sheet=1).labels == read(data, sheet="far").labels == (6, 7, 8)
    assert "only 'Near' and 'Far'" in refusal(data, sheet="Further")
    assert (preview(data).sheets, preview(data).sheet) == (("Near", "Far"), "Near")
    assert preview(data, sheet="Far").rows[-1][-2:] == ("7", "8")


@pytest.mark.parametrize(
    "reading",
    [
        lambda: read(workbook(Nodes=NODES, Edges=EDGES)),
        lambda: read(workbook(Nodes=NODES, Roads=EDGES), sheet="Roads"),
        lambda: read(zipped({"x_edges.csv": EDGES.to_csv(), "x_nodes.csv": NODES.to_csv()})),
        lambda: read(EDGES.to_csv(), nodes=NODES.to_csv(sep=";", decimal=",", index=False)),
        lambda: with_node_table(read(EDGES.to_csv()), workbook(Sheet1=NODES)),
    ],
)
def test_a_node_table_gives_labels_attributes_positions_and_isolated_vertices(reading, edges, pairs):
    graph = reading()
    assert graph.labels == ("Ash", "Bay", "Cove", "Dale") and edges(graph) == pairs("Ash-Bay Bay-Cove")
    assert graph.attributes["people"] == (7, 6, 5, 8.5) and graph.positions[:, 0].tolist() == [2, 1, 0, 3]


@pytest.mark.parametrize(
    ("table", "cause"),
    [("id,size\n8,1\n9,1\n", "No column"), ("id,size\n1,1\n1,2\n", "Line 3: the vertex '1' is listed twice")],
)
def test_a_faulty_node_table(table, cause, refusal):
    assert cause in refusal("1 2\n", nodes=table)


@pytest.mark.filterwarnings("error")
def test_load_takes_nodes_and_costs_from_files(tmp_path):
    (tmp_path / "g.xlsx").write_bytes(
        workbook(Edges=EDGES, Costs=pd.DataFrame({"v": [1, 2, 3], "cost": [4, 1.125, 6]}))
    )
    (tmp_path / "nodes.csv").write_text(NODES.to_csv())
    assert hx.load(tmp_path / "g.xlsx", cost=tmp_path / "g.xlsx").costs == (4, 1.125, 6)
    assert hx.load(tmp_path / "g.xlsx", nodes=tmp_path / "nodes.csv", cost="people").costs == (7, 6, 5, 8.5)


def test_costs_from_a_workbook():
    costs = pd.DataFrame({"town": ["b", "a"], "people": [2.5, 1200]})
    assert read_cost_table(workbook(index=True, Sheet1=costs), read("a b")) == (1200, 2.5)


def test_damaged_foreign_and_oversized_archives(refusal, monkeypatch):
    whole = workbook(Roads=EDGES)
    assert "damaged" in refusal(whole[: len(whole) // 2])
    assert "damaged" in refusal(zipped({"xl/workbook.xml": "<workbook"}))
    assert "not an .xlsx workbook" in refusal(zipped({"mimetype": "sheet", "content.xml": ""}))
    assert "inside another archive" in refusal(zipped({"inner.zip": zipped({"g.txt": "1 2"})}))
    monkeypatch.setattr(limits, "MAX_BYTES", 1000)
    assert refusal(zipped({"g.txt": "1 2\n" * 251})).startswith("Once unpacked, the file is too large")
