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


def test_groups_may_be_years(edges):
    frame = CLUBS.set_axis([2019, 2020, 2021], axis=1).rename_axis("name")
    assert edges(read(frame.to_csv())) == ticked(frame)


def test_arrow_has_the_index_last(edges):
    assert edges(as_graph(pa.Table.from_pandas(FRAMES["square"]), quiet=True)) == ticked(FRAMES["square"])
