"""Surveys of every pair, rows of types, matrices with ids, people by groups, and odd workbooks."""

import io
import json
import re
import zipfile
from itertools import combinations, permutations, product

import openpyxl
import pytest

import helly_explorer as hx
from helly_explorer.formats import AmbiguousError, preview, read

TREE = [(1, 2), (2, 3), (3, 4), (4, 5), (3, 6)]
IDS = range(1, 7)


def lines(rows, between=","):
    return "".join(between.join(map(str, row)) + "\n" for row in rows)


def tied(u, v):
    return int((u, v) in TREE or (v, u) in TREE)


def is_tree(graph, name=lambda v: v):
    found = {frozenset((graph.labels[u], graph.labels[v])) for u, v in graph.edge_array()}
    return graph.n == 6 and found == {frozenset(map(name, edge)) for edge in TREE}


def offered(text):
    with pytest.raises(AmbiguousError) as caught:
        read(text)
    return [read(text, **alternative.options) for alternative in caught.value.alternatives]


@pytest.mark.parametrize(
    "marks", [(0, 1), (0, 4), ("0.0", "2.5"), ("no", "yes"), ("FALSE", "TRUE"), ("", "x"), ("NA", 3)]
)
@pytest.mark.parametrize("pairs", [[*combinations(IDS, 2)], [*permutations(IDS, 2)], [*product(IDS, IDS)]])
def test_a_row_for_every_pair_is_a_question(pairs, marks):
    rows = [(u, v, 2020, marks[tied(u, v)]) for u, v in pairs]
    ties, every = offered(lines([("ego", "alter", "wave", "helps"), *rows]))
    assert is_tree(ties) and every.m == 15 and "complete" in every.notes[-1]


def test_each_column_of_ties_is_offered_and_no_one_is_lost():
    rows = [(f"p{u}", f"p{v}", tied(u, v), int(u == 1)) for u, v in combinations(range(1, 8), 2)]
    assert [(graph.n, graph.m) for graph in offered(lines(rows))] == [(7, 5), (7, 6), (7, 21)]


@pytest.mark.parametrize("answers", [("nein", "ja"), ("0. No", "1. Yes"), ("Never", "Daily", "Weekly")])
def test_answers_in_words(answers):
    rows = [(u, v, answers[tied(u, v) and 1 + u % (len(answers) - 1)]) for u, v in combinations(IDS, 2)]
    assert is_tree(offered(lines([("from", "to", "meets"), *rows]))[0])


def test_any_other_answer_can_be_named():
    text = "from,to,talks\n" + lines((u, v, ["hardly", "often"][tied(u, v)]) for u, v in combinations(IDS, 2))
    assert any("missing=" in note for note in read(text, columns=(0, 1, 2)).notes)
    assert is_tree(read(text, columns=(0, 1, 2), missing="hardly"))


def test_a_row_for_every_pair_within_each_class():
    rows = [(f"{room}{u}", f"{room}{v}", tied(u, v)) for room in "AB" for u, v in combinations(IDS, 2)]
    assert [graph.m for graph in offered(lines([("from", "to", "tie"), *rows]))] == [10, 30]


def test_grades_and_counts_are_no_answers_about_ties():
    grades = [(f"s{u}", f"c{v}", "ABCF"[(u + v) % 4]) for u, v in product(IDS, IDS)]
    triangles = [(f"{k}{u}", f"{k}{v}", (k + ord(v)) % 4) for k in IDS for u, v in combinations("abc", 2)]
    assert [read(lines([("from", "to", "mark"), *rows])).m for rows in (grades, triangles)] == [36, 18]


def test_every_pair_in_node_link_json():
    links = [{"source": u, "target": v, "value": tied(u, v)} for u, v in combinations(IDS, 2)]
    text = json.dumps({"nodes": [{"id": v} for v in IDS], "links": links})
    assert re.search("complete.*zero", read(text).notes[-1])
    assert is_tree(read(text, columns=("source", "target", "value")))


def test_a_zero_among_some_of_the_pairs_is_a_length():
    graph = read(lines((u, v, u % 2) for u, v in [*TREE, (6, 7), (7, 8)]))
    assert graph.m == 7 and graph.edge_attributes["weight"].min() == 0


@pytest.mark.parametrize(
    "text",
    [lines((u, v, u * v) for u, v in combinations(IDS, 2)), lines([abs(u - v) for v in IDS] for u in IDS)],
)
def test_a_table_of_distances_is_called_complete(text):
    assert re.search("complete.*distances", read(text).notes[-1])


@pytest.mark.parametrize("name", [int, "town{}".format])
@pytest.mark.parametrize("heading", ["from,to,km", "here,there,km"])
@pytest.mark.parametrize(
    "types",
    [
        "int,int,float",
        "string,string,km",
        "<chr>,<chr>,<dbl>",
        ",,km",
        "-,-,(m)",
        "id,id,km",
        "str,str,f64\n,,km",
    ],
)
def test_types_or_units_under_the_header(name, heading, types):
    text = f"{heading}\n{types}\n" + lines((name(u), name(v), 7) for u, v in TREE)
    graph = read(text)
    assert is_tree(graph, name) and graph.edge_attributes["km"].tolist() == [7] * 5
    assert preview(text).header == 0 and any("types or units" in note for note in graph.notes)


def test_the_questions_and_their_ids_under_the_header_of_qualtrics():
    ids = '"{""ImportId"":""QID1""}","{""ImportId"":""QID2""}"\n'
    text = "Q1,Q2\nYour name?,Whom do you ask?\n" + ids + lines((f"p{u}", f"p{v}") for u, v in TREE)
    assert is_tree(read(text), "p{}".format)


def test_types_may_be_vertices():
    assert read("from,to\nint,float\nfloat,double\nchar,int\n").m == 3
    assert read("road,here,there,km\nE1,a,c,unknown\nE2,c,d,5\nE3,d,e,6\n", columns=(1, 2)).m == 3
    assert read("from,to,km\na,b,NA\nc,d,5\nd,e,6\n").m == 3


@pytest.mark.parametrize("name", [int, lambda v: v - 1, lambda v: 100 + 7 * v, "id{}".format])
@pytest.mark.parametrize("length", [1, 5])
@pytest.mark.parametrize("above", ["", "6\n", "names"])
def test_a_matrix_with_ids_at_the_side_or_on_top(name, length, above):
    rows = [[length * tied(u, v) for v in IDS] for u in IDS]
    with_ids = above + lines(([name(u), *row] for u, row in zip(IDS, rows, strict=True)), " ")
    assert is_tree(read(lines([map(name, IDS), *rows]) if above == "names" else with_ids), name)


@pytest.mark.parametrize(("no", "yes"), [(0, 1), ("", "x"), ("no", "yes"), ("", 1)])
@pytest.mark.parametrize("corner", ["", "person"])
@pytest.mark.parametrize("groups", [2, 3, 5])
def test_people_by_groups(no, yes, corner, groups, edges):
    clubs = ["chess", "choir", "golf", "drama", "judo"][:groups]
    joined = {"Ines": clubs[:1], "Omar": clubs, "Pia": clubs[1:2]}
    rows = [[who, *(yes if club in own else no for club in clubs)] for who, own in joined.items()]
    wanted = {frozenset((who, club)) for who, own in joined.items() for club in own}
    assert edges(read(lines([[corner, *clubs], *rows]))) == wanted


def test_ticks_beside_another_column_are_no_edges_between_0_and_1(refusal):
    rows = [(f"p{k}", k % 2, k // 4, k % 3 // 2, "a remark") for k in range(8)]
    assert "as if this were a matrix" in refusal(lines([("", "chess", "choir", "golf", "note"), *rows]))


def test_a_square_with_other_names_at_the_side_is_two_mode_only_if_asked(refusal):
    text = ",OSL,BGO,TRD\nOslo,0,1,0\nBergen,1,0,1\nTrondheim,0,1,0\n"
    assert "format='matrix'" in refusal(text) and read(text, format="matrix").n == 6


@pytest.mark.parametrize(
    ("text", "sizes"),
    [
        ("id,A,B,C\n101,1,0,0\n102,1,1,0\n103,0,1,0\n104,0,1,1\n", (7, 6)),
        (",1,2,3\nAnn,1,1,0\nBob,0,1,1\nCy,1,0,0\nDi,0,0,1\n", (7, 6)),
        ("1 1 1 0 0\n2 1 1 1 0\n3 0 1 1 1\n4 0 0 1 1\n", (4, 3)),
    ],
)
def test_numbers_as_ids_round_zeros_and_ones(text, sizes):
    assert (read(text).n, read(text).m) == sizes


def test_what_follows_a_label_in_pajek():
    graph = read(
        '*Vertices 4\n1 "Al Bo" [1-3,5]\n2 "Cy" lr 10\n3 Di [2]\n4 "Ev" 0.5 0.25 [1]\n*Edges\n1 2 1 [3]\n'
    )
    assert graph.labels == ("Al Bo", "Cy", "Di", "Ev") and graph.positions[3].tolist() == [0.5, -0.25]


def test_only_the_graph_and_its_coordinates_count_in_a_steiner_file():
    comment = "SECTION Comment\nV 1.0\nA small one\nEdges 5\nEND\n"
    graph = read(comment + "SECTION Graph\nNodes 3\nEdges 1\nE 1 2 7\nEND\nDD 1 4 5\nDD 3 2\nEOF\n")
    assert (graph.n, graph.m, graph.attributes, graph.positions[0].tolist()) == (3, 1, {}, [4, 5])


def test_a_colour_in_gml_is_one_word():
    assert read("graph [ node [ id 1 fill #ff0000 ] # a remark ]\n node [ id 2 ] ]").n == 2


def test_tntp(refusal):
    top = "<NUMBER OF ZONES> 2\n<NUMBER OF NODES> 3\n<NUMBER OF LINKS> 2\n<END OF METADATA>\n\n"
    links = "\t1\t2\t900\t4.5\t;\n\t2\t1\t900\t3.5\t;\n"
    for heading in (
        "~\tinit_node\tterm_node\tcapacity\tlength\t;\n",
        "~ Init node Term node capacity length\n",
        "",
    ):
        graph = read(top + heading + links)
        assert graph.labels == (1, 2, 3) and graph.edge_attributes["length"].tolist() == [3.5]
    assert "cut short" in refusal(top + links.split("\n")[0])
    places = "Node\tX\tY\t;\n1\t50\t10\t;\n2\t60\t20\t;\n3\t70\t30\t;\n"
    placed = read(top + links, nodes=places)
    assert placed.positions[2].tolist() == [70, 30] and not placed.attributes and "_net" in refusal(places)
    assert "_net" in refusal("<NUMBER OF ZONES> 2\n<TOTAL OD FLOW> 5\n<END OF METADATA>\nOrigin 1\n 2 : 5;\n")


@pytest.mark.parametrize("node", ['<node id="b" pid="a"/></node>', '<nodes><node id="b"/></nodes></node>'])
def test_a_hierarchy_in_gexf_is_announced(node):
    graph = read(f'<gexf><graph><nodes><node id="a">{node}</nodes></graph></gexf>')
    assert graph.n == 2 and "hierarchy ignored" in graph.notes[0]


@pytest.mark.parametrize("top", ["3\n", "0 3 towns ID\n"])
def test_gal_is_named(top, refusal):
    assert "GAL" in refusal(top + "1 1\n2\n2 2\n1 3\n3 1\n2\n")


@pytest.mark.parametrize(
    ("data", "name"),
    [
        ("a 1\nb {}\nb 1\nc {'km': 2}\nc 0\n", "multiline adjacency list"),
        ("@startuml\nA --> B\n@enduml\n", "PlantUML"),
        (b"PAR1\x15\x04\x15", "Parquet"),
        ('<graph label="x"><node id="1"/></graph>', "neither GraphML nor GEXF"),
    ],
)
def test_other_formats_are_named(data, name, refusal):
    assert name in refusal(data)


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("id;people\n1;310\n2;1.234\n", "'1.234' has a mark for either"),
        ('id,people\n1,310\n2,"1,234"\n', "'1,234' has a mark for either"),
        ("id,people\n1,310\n2,many\n", "vertex 2 is 'many'"),
    ],
)
def test_the_cell_that_spoils_a_column_of_costs_is_the_one_named(table, cause):
    with pytest.raises(hx.HellyExplorerError, match=cause):
        read("from,to\n1,2\n", nodes=table).with_costs("people")


def test_coordinates_with_three_decimals_between_semicolons():
    graph = read("from,to\n1,2\n", nodes="id;lat;lon\n1;59.913;10.752\n2;60.391;5.322\n")
    assert graph.attributes["lat"] == (59.913, 60.391)


def test_a_node_table_has_the_numbers_of_a_cost_table(tmp_path):
    (tmp_path / "edges.csv").write_text("from,to\n1,2\n")
    (tmp_path / "nodes.csv").write_text('id,PEOPLE\n1,"12,400.5"\n2,"1,200"\n')
    assert hx.load(tmp_path / "edges.csv", nodes=tmp_path / "nodes.csv", cost="people").costs == (
        12400.5,
        1200,
    )


def test_advice_on_quotes_is_given_only_where_a_name_may_be_cut(refusal):
    assert is_tree(read(lines(((u, v, "reply", *["#tag"] * u) for u, v in TREE), "\t")))
    ragged = "source,target,tags\na,b,x\nb,c,x,y\n"
    assert "format='edgelist'" in refusal(ragged) and read(ragged, format="edgelist").m == 2
    assert "quotes" in refusal("Salem Boston\nBoston Troy\nTroy New York\n")
    for text in (
        "1 2 2 3 3 4",
        "b\na,\n0,1-b,1,0\n",
        "1 2 7\n2 3 7 8 9\n3 4 7 8\n",
        "a\tb\tx\nb\tc\tx\ty\nb\td\n",
        "x = 1\ny = 2\n",
    ):
        assert "quotes" not in refusal(text)


def rewritten(change):
    """A workbook with a merged cell, with `change` made to the XML of each of its parts."""
    book = openpyxl.Workbook()
    for row in [("from", "to"), (1, 2), (None, 3), (3, 4)]:
        book.active.append(row)
    book.active.merge_cells("A2:A3")
    book.save(saved := io.BytesIO())
    with zipfile.ZipFile(saved) as old, zipfile.ZipFile(file := io.BytesIO(), "w") as new:
        for name in old.namelist():
            xml = old.read(name).decode()
            new.writestr(name, change(xml) if "sheet1.xml" in name or "xl/workbook.xml" in name else xml)
    return file.getvalue()


@pytest.mark.parametrize(
    "change",
    [
        lambda xml: re.sub(r"<(/?)(?=\w)", r"<\1x:", xml).replace("xmlns=", "xmlns:x="),
        lambda xml: xml.replace('"', "'"),
        lambda xml: re.sub(r'(?<=<row) r="\d+"', "", xml).replace("><", ">\n<"),
        lambda xml: xml.replace("</row>", '<c r="XFD1" s="0"/></row>'),
    ],
)
def test_a_workbook_whose_xml_is_not_excels(change, edges, pairs):
    assert edges(read(rewritten(change))) == pairs("1-2 1-3 3-4")


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('<row r="4"', '<row r="2000000000"', "row 2,000,000,000"),
        ("<v>4</v>", "<f t='shared' si='0'/>", "formula in B4"),
        ("schemas.openxmlformats.org/spreadsheetml/2006", "purl.oclc.org/ooxml/spreadsheetml", "Strict"),
    ],
)
def test_a_workbook_that_cannot_be_read(old, new, cause, refusal):
    assert cause in refusal(rewritten(lambda xml: xml.replace(old, new)))
