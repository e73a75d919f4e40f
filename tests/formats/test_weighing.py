"""Which reading of a table wins, what is asked, what is refused, and what the preview shows."""

import ast
import pickle
import re

import pytest

import helly_explorer as hx
from helly_explorer.formats import AmbiguousError, preview, read


def remedies(message):
    """The sets of keywords that a message offers."""
    keyword = r"\b(format|header|columns|missing|sheet)=(True|False|-?\d+|'[^']*'|\([^)]*\))"
    offers = (re.findall(keyword, part) for part in message.split(", or "))
    return [{name: ast.literal_eval(value) for name, value in offer} for offer in offers if offer]


@pytest.mark.parametrize(
    ("text", "expected", "said"),
    [
        (",u,v\n0,1,2\n1,2,3\n2,2,4\n", "1-2 2-3 2-4", "row numbers skipped"),
        ("0,a,b\n1,b,c\n", "a-b b-c", "the second and third columns"),
        ("0,1\nAda,Bo\nBo,Cy\n", "Ada-Bo Bo-Cy", "header"),
        (
            "     source    target\n0  New York    Boston\n1    Boston  San Jose",
            "New_York-Boston Boston-San_Jose",
            "row",
        ),
        ("# A tibble: 2 × 2\n  from  to   \n  <chr> <chr>\n1 a     b    \n2 b     c    ", "a-b b-c", "row"),
        ("   from to\n1:    1  2\n2:    2  3\n3:    2  4", "1-2 2-3 2-4", "row numbers"),
        ('     [,1] [,2]\n[1,] "a"  "b" \n[2,] "b"  "c" ', "a-b b-c", "row numbers"),
        (
            "     [,1] [,2] [,3]\n[1,]    0    1    0\n[2,]    1    0    1\n[3,]    0    1    0",
            "1-2 2-3",
            "matrix",
        ),
        ("4\n3\n0 1\n1 2\n2 3\n", "0-1 1-2 2-3", "for the size"),
        ("1\n4 3\n1 2\n2 3\n3 4\n0 0\n", "1-2 2-3 3-4", "for the size"),
        ("3\n1 2\n2 3\n3 4\n", "1-2 2-3 3-4", "for the size"),
        ("4 3 1\n1 2 7\n1 3 5\n2 4 9\n", "1-2 1-3 2-4", "for the size"),
        ("county,neighbour,km\nAsh,Bay,12\nBay,Cove,12\n", "Ash-Bay Bay-Cove", "'county' and 'neighbour'"),
        ("year,winner,loser\n2001,A,B\n2002,B,C\n", "A-B B-C", "'winner' and 'loser'"),
        ("match,home,away\nm1,Ash,Bay\nm2,Bay,Cove\nm3,Cove,Ash\n", "Ash-Bay Bay-Cove Ash-Cove", "'home'"),
        ("from,to\n99999,1e+05\n100000,100001\n", "99999-100000 100000-100001", "whole numbers"),
        ("from,to\n1,2\n2,NA\n1,NaN\n", "1-2", "missing value"),
        ('"from","to"\n"a","NA"\n"a",NA\n', "a-NA", "missing value"),
        (",u,v\n0,1,2.0\n1,2,\n2,3,1.0\n", "1-2 1-3", "one vertex only"),
        ("0 5 -1\n5 0 3\n-1 3 0\n", "0-1 1-2", "-1 taken as no edge"),
        (",A,B,C\nA,0,2,9999\nB,2,0,3\nC,9999,3,0\n", "A-B B-C", "9999 taken as no edge"),
        ("0 2 3\n1 2 3\n2 0 1\n3 0 1\n", "0-2 0-3 1-2 1-3", "adjacency list"),
        ("Adjacency list:\nVertex 0: 1 2\nVertex 1: 0\nVertex 2: 0\n", "0-1 0-2", "adjacency list"),
        ("New York: Boston, San Jose\nBoston: New York\n", "New_York-Boston New_York-San_Jose", "adjacency"),
        ("A: [(B, 1), (C, 2)]\nB: [(A, 1)]\n", "A-B A-C", "weights ignored"),
        ("0 -> 1 -> 2 -> NULL\n1 -> NULL\n2 -> NULL\n", "0-1 0-2", "adjacency list"),
        ("1: 2 3; 2: 3", "1-2 1-3 2-3", "adjacency list"),
        ("a pp b c\nb pd d\n", "a-b a-c b-d", "SIF"),
        ("3 2\n2\n1 3\n2\n", "1-2 2-3", "METIS"),
        ("%%MatrixMarket matrix coordinate pattern symmetric\n%3 3 2\n2 1\n3 2\n", "1-2 2-3", "comment"),
        ("0,1,\nAda,Bo,\nBo,Cy,\n", "Ada-Bo Bo-Cy", "header"),
        (",u,v\n,1,2\n1,2,3\n2,2,4\n", "1-2 2-3 2-4", "row numbers"),
        (",0,1,2\n0,1,2,5\n1,2,3,7\n4,2,4,9\n7,4,6,8\n", "1-2 2-3 2-4 4-6", "header"),
        ("u,v,km\n-,-,km\n1,2,5\n2,3,7\nTotal,,12\n", "1-2 2-3", "with a total"),
        ("Details,Values,,\n,a,b,c\na,0,1.5,−1\nb,1.5,0,2\nc,−1,2,0\n", "a-b b-c", "-1 taken as no edge"),
        ("a,b,+\nc,d,-\nd,e,+\n", "a-b c-d d-e", "columns ignored"),
        ("1 2\nAda Bo\nBo Cy\n", "Ada-Bo Bo-Cy", "header"),
        ("[[0, 5, None], [5, 0, 3], [None, 3, 0]]", "0-1 1-2", "matrix"),
        ("1-2-3-4", "1-2 2-3 3-4", ""),
        ("AB, BC, CD", "A-B B-C C-D", ""),
        ("E = {ab, bc, cd}", "a-b b-c c-d", ""),
        ("edges: [(1, 2), (2, 3)]", "1-2 2-3", ""),
        ('{"a" <-> "b c", "b c" <-> "d"}', "a-b_c b_c-d", ""),
        ("G = nx.Graph([(1, 2), (2, 3)])\nprint(G)\n", "1-2 2-3", ""),
    ],
)
def test_a_clear_winner_is_taken_and_named(text, expected, said, edges, pairs):
    graph = read(text)
    assert edges(graph) == pairs(expected) and set(graph.labels) == set().union(*pairs(expected))
    assert said in graph.summary()


@pytest.mark.parametrize(
    "text",
    [
        "Jean-Luc,Mary-Ann\nMary-Ann,Lou-Ann\n",
        "0-0 0-1 5\n0-1 1-1 7\n",
        "GO:1 GO:2\nGO:2 GO:3\n",
        "Ep 1: Pilot,Ep 2: Return\nEp 2: Return,Ep 3: End\n",
        "Paris - Nord\tLyon - Est\nLyon - Est\tNice - Ville\n",
        "[a] -> [b]\n[b] -> [c]\n",
        "f(1) f(2)\nf(2) f(3)\n",
        "Nan,Na\nNa,none\n",
    ],
)
def test_names_that_look_like_notation_stay_names(text):
    graph = read(text)
    assert (graph.n, graph.m) == (3, 2) and all(label in text for label in graph.labels)


@pytest.mark.parametrize(
    ("text", "meanings"),
    [
        ("6 3\n1 2\n2 3\n3 4\n", ["6-3 1-2 2-3 3-4", "1-2 2-3 3-4"]),
        ("4 3\n3 2\n2 1\n1 0\n", ["4-3 3-2 2-1 1-0", "3-2 2-1 1-0"]),
        ("1 2 3\n2 4 5\n", ["1-2 1-3 2-4 2-5", "1-2 2-4"]),
        ("0,1\n5,7\n7,9\n", ["0-1 5-7 7-9", "5-7 7-9"]),
        ("from,to\na,b\nb,NA\n", ["a-b", "a-b b-NA"]),
        ("a activates b\nb inhibits c\n", ["a-b b-c", "a-activates b-inhibits"]),
        ("1 0 2\n2 0 3\n3 1 2\n", ["1-0 2-0 3-1", "0-2 0-3 1-2"]),
        ("0 3 4 5\n1 3 4 5\n", ["0-3 0-4 0-5 1-3 1-4 1-5", "0-3 1-3"]),
        ("a -> b -> c\nc -> d\n", ["a-b b-c c-d", "a-b a-c c-d"]),
        ("0 1 -1\n1 0 1\n-1 1 0\n", ["0-1 1-2", "0-1 1-2 0-2"]),
        ("{'p': [1, 2], 'q': [2, 3]}", ["p-1 p-2 q-2 q-3", "1-2 2-3"]),
        ("5 5\n2 5\n1 3\n2 4\n3 5\n1 4\n", ["1-2 2-3 3-4 4-5 5-1", "2-5 1-3 2-4 3-5 1-4"]),
        ("4 6\n1 2\n2 3\n3 4\n", ["4-6 1-2 2-3 3-4"]),
        ("%%MatrixMarket matrix coordinate pattern symmetric\n2 1\n3 2\n", ["1-2 2-3"]),
        ("a b friend\nb c foe\n", ["a-b b-c"]),
    ],
)
def test_each_remedy_gives_the_reading_that_it_stands_for(text, meanings, edges, pairs, refusal):
    found = [edges(read(text, **options)) for options in remedies(refusal(text))]
    assert len(found) == len(meanings) and all(pairs(meaning) in found for meaning in meanings)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("x = 1\ny = 2\n", "is no name"),
        ("edges <- c(1,2, 2,3)", "is no name"),
        ("A[Ash] --- B[Bay]\nB --- C[Cove]\n", "is no name"),
        ("G = nx.Graph([(1, 2)])\nG.remove_edge(1, 2)\n", "code is never run"),
        ("    u   v\n0   1   2\n.. ..  ..\n98  5   6\n\n[99 rows x 2 columns]", "left out in printing"),
        ("1 2 2 3 3 4", "has 6 cells"),
        ("hello world this is prose\nand so is this line here\n", "but an edge has two"),
        (",a,b\na,0,1.5\nb,1.5,0\nc,3,2\n", "is square"),
        ("A\tB, C\nB\tA\nC\tA\n", "a list of vertices in one cell"),
        ("4\n2 2 3\n1 1\n2 1 4\n1 3\n", "the number of cells after it"),
        ("{1: 2}", "list of neighbours"),
        ("['ann', 'bob', 'cy']", "list of names"),
    ],
)
def test_a_text_that_no_reading_accounts_for_is_refused_without_false_remedies(text, cause, refusal):
    assert cause in refusal(text) and not remedies(refusal(text))


@pytest.mark.parametrize(
    ("title", "text"),
    [
        ("UCINET", "DL\nN=2\nDATA:\n0 1\n1 0\n"),
        ("UCINET", "dl n=3 format=edgelist1\ndata:\n1 2\n"),
        ("LEDA", "# made by hand\nLEDA.GRAPH\nvoid\nvoid\n-2\n2\n|{}|\n|{}|\n1\n1 2 0 |{}|\n"),
        ("Galant", "c two\nn 0 1.5 2\nn 1 3 4\ne 0 1 5\n"),
        ("Newick", "((A,B),(C,D));"),
        ("Newick", "(A:0.1,B:0.2)root;\n"),
        ("Mermaid", "graph TD;\nA-->B\n"),
        ("Mermaid", "```mermaid\n%% remark\nflowchart LR\n a --- b\n```"),
        ("draw.io", '<?xml version="1.0"?>\n<mxfile><diagram/></mxfile>'),
    ],
)
def test_foreign_formats_are_named_with_how_to_export(title, text, refusal):
    assert title in refusal(text) and "Export" in refusal(text) and not remedies(refusal(text))


def test_a_declared_size_keeps_isolated_vertices_and_every_edge():
    assert read("5\n2\n0 1\n1 2\n", header=True).labels == (0, 1, 2, 3, 4)
    assert read("n = 4\nedges = [[0, 1], [1, 2]]").labels == (0, 1, 2, 3)
    assert read("Friends\nAnn Bob\nBob Cy\n", header=True).m == 2


@pytest.mark.parametrize("name", ["weight", "Weight", "travel_time", "Distance (km)"])
@pytest.mark.parametrize(
    "text",
    [
        "from,to,NAME\na,b,5\n",
        'graph { a -- b ["NAME"=5] }',
        '[{"source": "a", "target": "b", "NAME": 5}]',
        '<graphml><key id="k" for="edge" attr.name="NAME"/><graph><edge source="a" target="b">'
        '<data key="k">5</data></edge></graph></graphml>',
        '<gexf><graph><attributes class="edge"><attribute id="0" title="NAME"/></attributes><edge source="a" '
        'target="b"><attvalues><attvalue for="0" value="5"/></attvalues></edge></graph></gexf>',
    ],
)
def test_lengths_under_any_name_are_announced(text, name):
    graph = read(text.replace("NAME", name))
    assert graph.edge_attributes[name].tolist() == [5]
    assert {"edge weights ignored", f"weight={name!r} would use them"} <= set(graph.notes)


TABLE = "Trips\nby,here,there\nbus,Ash,Bay\ntram,Bay,Cove\n"


@pytest.mark.parametrize("columns", [("here", "there"), ["HERE", 2], "here, there", (1, 2), "1,2"])
def test_columns_by_heading_or_position(columns, edges, pairs):
    assert edges(read(TABLE, columns=columns, header=True)) == pairs("Ash-Bay Bay-Cove")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"columns": ("here", "yonder")}, "no column 'yonder': the headings are 'by', 'here' and 'there'"),
        ({"columns": (1, 1)}, "two different columns"),
        ({"columns": (1, 7)}, "no column 7"),
        ({"columns": 1}, "two headings or positions"),
        ({"columns": (0, 1), "format": "gml"}, "Only an edge list"),
        ({"missing": []}, "a word or a number"),
        ({"sheet": "Edges"}, "has sheets"),
    ],
)
def test_wrong_keywords(options, cause, refusal):
    assert cause in refusal(TABLE, **options)


def test_the_preview_shows_what_was_read_and_what_was_refused():
    shown = preview(TABLE, header=True, columns=(0, 2))
    assert shown.rows[:2] == (("Trips", "", ""), ("by", "here", "there"))
    assert (shown.header, shown.start, shown.ends, shown.format) == (1, 2, (0, 2), "edgelist")
    assert preview('"from" "to"\n"1" "a" "b"\n').rows[0] == ("", "from", "to")
    assert preview("0 1 0\n1 0 1\n0 1 0\n").format == "matrix"
    asked = preview("a activates b\nb inhibits c\n")
    assert len(asked.rows) == 2 and asked.ends is None
    assert preview("x = 1\n").rows == (("x", "=", "1"),)
    assert preview("graph { a -- b }") is None and preview(b"\0\1") is None


def test_load_asks_with_the_same_alternatives(tmp_path):
    (tmp_path / "g.txt").write_text("Boss,Clerk\nAnn,Bob\nBob,Cy\n")
    with pytest.raises(AmbiguousError, match=r"Cannot read .*g\.txt\. Line 1") as caught:
        hx.load(tmp_path / "g.txt")
    question = pickle.loads(pickle.dumps(caught.value))
    assert sorted(hx.load(tmp_path / "g.txt", **x.options).m for x in question.alternatives) == [2, 3]
    assert "=" not in question.question
