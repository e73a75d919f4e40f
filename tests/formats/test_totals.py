"""What spreadsheets and pandas put round a matrix: a row and a column of sums, and row numbers."""

import networkx as nx
import pandas as pd
import pyarrow as pa
import pytest

from helly_explorer.core.graph import as_graph
from helly_explorer.formats import read

PEOPLE = nx.relabel_nodes(nx.gnm_random_graph(7, 10, seed=3), "p{}".format)
CLUBS = pd.DataFrame(
    [[1, 0, 1], [1, 1, 0], [0, 1, 0], [0, 0, 1]], ["Al", "Bo", "Cy", "Di"], ["chess", "choir", "golf"]
)
FRAMES = {"square": nx.to_pandas_adjacency(PEOPLE, dtype=int), "two-mode": CLUBS}


def ticked(frame):
    return {frozenset((u, v)) for u in frame.index for v in frame.columns if frame.loc[u, v]}


def with_sums(frame, row, column):
    frame = frame.copy()
    if column:
        frame[column] = frame.sum(axis=1)
    if row:
        frame.loc[row] = frame.sum()
    return frame


@pytest.mark.parametrize("kind", FRAMES)
@pytest.mark.parametrize("names", [("Total", "Total"), ("Eingang", "Ausgang"), ("Summe", ""), ("", "All")])
def test_sums_are_no_vertices(kind, names, edges):
    frame = with_sums(FRAMES[kind], *names)
    for graph in (read(frame.to_csv()), read(frame.to_string()), as_graph(frame, quiet=True)):
        assert edges(graph) == ticked(FRAMES[kind]) and "totals skipped" in graph.notes
        assert set(names).isdisjoint(graph.labels)


def test_the_margins_of_a_cross_table(edges):
    pairs = pd.DataFrame(list(PEOPLE.to_directed().edges), columns=["ego", "alter"])
    frame = pd.crosstab(pairs.ego, pairs.alter, margins=True)
    for graph in (read(frame.to_csv()), read(frame.to_string()), as_graph(frame, quiet=True)):
        assert edges(graph) == set(map(frozenset, PEOPLE.edges))


@pytest.mark.long
def test_the_last_row_of_a_long_matrix_is_below_the_sample(edges):
    G = nx.relabel_nodes(nx.gnm_random_graph(400, 900, seed=0), "p{}".format)
    graph = read(with_sums(nx.to_pandas_adjacency(G, dtype=int), "Total", "Total").to_csv())
    assert graph.n == 400 and edges(graph) == set(map(frozenset, G.edges))


def test_a_column_of_ones_is_a_total_only_by_its_name():
    text = ",chess,choir,{}\nAl,1,0,1\nBo,0,1,1\nCy,0,1,1\nDi,1,0,1\n"
    assert (read(text.format("Total")).m, read(text.format("golf")).m) == (4, 8)


@pytest.mark.parametrize("text", [",a,b,c\na,0,2,2\nb,0,0,0\nc,0,0,0\n", "a,b,c\n0,2,2\n0,0,0\n0,0,0\n"])
def test_a_vertex_whose_entries_happen_to_be_sums_stays(text, edges, pairs):
    assert edges(read(text)) == pairs("a-b a-c")


@pytest.mark.parametrize("kind", FRAMES)
def test_row_numbers_before_the_names(kind, edges):
    assert edges(read(FRAMES[kind].rename_axis("name").reset_index().to_csv())) == ticked(FRAMES[kind])


def test_the_names_on_top_may_be_in_capitals():
    frame = with_sums(FRAMES["square"], "Total", "Total").rename(columns=str.upper)
    assert (read(frame.to_csv()).n, read(frame.to_csv()).m) == (7, 10)


@pytest.mark.parametrize(
    "frame",
    [
        pd.DataFrame([[2, 0, 2], [0, 3, 3], [2, 3, 5]], list("abc"), list("abc")),
        pd.DataFrame([[2, 0, 0], [0, 1, 0], [0, 0, 3], [2, 1, 3]], CLUBS.index, CLUBS.columns),
    ],
)
def test_counts_that_add_up_under_an_ordinary_name_are_kept(frame, edges):
    wanted = {pair for pair in ticked(frame) if len(pair) == 2}
    assert (
        edges(read(frame.to_csv(), format="matrix"))
        == edges(as_graph(frame.rename_axis(index="i", columns="j"), quiet=True))
        == wanted
    )


def test_a_separator_may_end_each_row(edges):
    text = with_sums(CLUBS, "Total", "Total").to_csv().replace("\n", ",\n")
    assert edges(read(text)) == ticked(CLUBS)


def test_ticks_with_totals_and_remarks_give_no_graph_on_0_and_1(refusal):
    rows = [f"p{k},{k % 2},{k // 4},{k % 3 // 2},{k % 3},ok\n" for k in range(8)]
    assert "as if this were a matrix" in refusal(
        ",chess,choir,golf,Total,note\n" + "".join(rows) + "All,4,4,2,7,\n"
    )


@pytest.mark.filterwarnings("error")
def test_frames_with_infinity_or_a_gap_in_their_index():
    far = float("inf")
    assert (
        as_graph(pd.DataFrame([[0, 1, far], [1, 0, far], [far, far, 0]], [*"abc"], [*"abc"]), quiet=True).m
        == 1
    )
    edges = {"source": [0, 1, 2], "target": [1, 2, 3], "w": [1, 1, 2]}
    assert as_graph(pd.DataFrame(edges, pd.array([1, None, 3], "Int64")), quiet=True).m == 3


def test_edge_lists_with_ticks_beside_them_are_no_matrices(edges, pairs, refusal):
    assert edges(read("Ann,2,0.5\nBob,1,1\nCy,0,1\n")) == pairs("Ann-2 Bob-1 Cy-0")
    assert "columns=" in refusal("student,course,passed,retake\n1,math,1,0\n2,art,0,1\n3,bio,1,1\n")


def test_groups_may_be_years(edges):
    frame = CLUBS.set_axis([2019, 2020, 2021], axis=1).rename_axis("name")
    assert edges(read(frame.to_csv())) == ticked(frame)


def test_arrow_has_the_index_last(edges):
    assert edges(as_graph(pa.Table.from_pandas(FRAMES["square"]), quiet=True)) == ticked(FRAMES["square"])
