"""Edge lists and adjacency matrices as people save and type them."""

import bz2
import codecs
import gzip

import networkx as nx
import numpy as np
import pytest

from helly_explorer.formats import edge_text, read, read_edge_text

NAMED = "Ann-Bob Bob-Cy Cy-Di"


@pytest.mark.parametrize(
    "text",
    [
        "Ann Bob\nBob Cy\nCy Di",
        "Ann,Bob\r\nBob,Cy\r\nCy,Di\r\n",
        "Ann;Bob\rBob;Cy\rCy;Di",
        "Ann\tBob\nBob Cy\nCy\tDi\n",
        "Ann | Bob\nBob | Cy\nCy | Di\n",
        "Ann, Bob\nBob Cy\nCy Di\n",
        "Ann -- Bob\nBob -> Cy\nCy - Di\n",
        "Ann,\tBob\nBob,\tCy\nCy,\tDi\n",
        "Ann: Bob\nBob: Cy\nCy: Di\n",
        "Ann Bob;\nBob Cy;\nCy Di;\n",
        "[('Ann', 'Bob'), ('Bob', 'Cy'),\n ('Cy', 'Di')]",
        '[["Ann", "Bob"], ["Bob", "Cy"], ["Cy", "Di"]]',
        "SOURCE;TARGET;WEIGHT\nAnn;Bob;0,5\nBob;Cy;1,5\nCy;Di;2,5\n",
        "Ann;Bob;0,5\nBob;Cy;1,5\nCy;Di;2,5\n",
        "Ann Bob 0,5\nBob Cy 1,5\nCy Di 2,5\n",
        "sep=;\nfrom;to\nAnn;Bob\nBob;Cy\nCy;Di\n",
        "Friends of mine\n\nSource,Target\nAnn,Bob\n\n,\nBob,Cy\nCy,Di\n,\n",
        "Friends,\nname1,name2\nAnn,Bob\nBob,Cy\nCy,Di\n",
        "Friends, 2024\nFrom,To\nAnn,Bob\nBob,Cy\nCy,Di\n",
        "Friends of mine\nAnn,Bob\nBob,Cy\nCy,Di\n",
        "Friends of mine\nAnn Bob\nBob Cy\nCy Di\n",
        "My friends\nfrom to\nAnn Bob\nBob Cy\nCy Di\n",
        "Person A,Person B\nAnn,Bob\nBob,Cy\nCy,Di\n",
        "name2,name1\nAnn,Bob\nBob,Cy\nCy,Di\n",
        "```csv\nAnn,Bob\nBob,Cy\nCy,Di\n```",
        "Survey, 2024\nname1,name2\nAnn,Bob\nBob,Cy\nCy,Di\n",
        "| from | to |\n|---|---|\n| Ann | Bob |\n| Bob | Cy |\n| Cy | Di |\n",
        "u v\nAnn Bob\nBob Cy\nCy Di\n",
        "boss,clerk,years\nAnn,Bob,1\nBob,Cy,2\nCy,Di,3\n",
        "weight,boss,clerk\n1,Ann,Bob\n2,Bob,Cy\n3,Cy,Di\n",
        "Id,Target,Type,Source\n0,Bob,x,Ann\n1,Cy,x,Bob\n2,Di,x,Cy\n",
        "# id,source,target\n0,Ann,Bob\n1,Bob,Cy\n2,Cy,Di\n",
        ",0,1\n0,Ann,Bob\n1,Bob,Cy\n2,Cy,Di\n",
        '"","V1","V2"\n"1","Ann","Bob"\n"2","Bob","Cy"\n"3","Cy","Di"\n',
        '"V1" "V2"\n"1" "Ann" "Bob"\n"2" "Bob" "Cy"\n"3" "Cy" "Di"\n',
        ',,\n,from,to\n,Ann,Bob\n, "Bob" ,Cy\n,Cy , Di\n',
        "from,to\nAnn,Bob\nfrom,to\nBob,Cy\nCy,Di\n",
        "% made, by me\n// also\nAnn Bob # old\n#Ann Di\nBob Cy\n  # note\nCy Di\n",
        "Ann Bob {}\nBob Cy {'weight': 2, 'kind': 'a, b'}\nCy Di {}\n",
        "Ann,Bob,met at work\nBob,Cy,\nCy,Di,cousins\n",
        'from,to,note\nAnn,Bob,"two\n\n# lines, ""here"""\nBob,Cy,\nCy,Di,5" nail\n',
    ],
)
def test_one_graph_in_many_spellings(text, edges, pairs):
    graph = read(text)
    assert edges(graph) == pairs(NAMED) and graph.n == 4


@pytest.mark.parametrize(
    "text",
    [
        "1 5\n5 20\n20 300\n",
        "col1 col2\n1 5\n5 20\n20 300\n",
        "Roads\nhere there\n1 5\n5 20\n20 300\n",
        "Roads of the north\n1 5\n5 20\n20 300\n",
        "# Nodes: 4 Edges: 3\n# FromNodeId\tToNodeId\n1\t5\n5\t20\n20\t300\n",
        "% sym positive\n% 3 4 4\n1 5\t2 1100\n5 20\t1 1200\n20 300\t7 1300\n",
        "  1   5\n  5  20\n 20 300\n",
        "1 5 7\n5 20 2\n20 300 9\n",
        "1 5\n5 20 0.5\n20 300\n",
        "1,5.0\n5,20.0\n20,300.0\n",
        "1.0e+00 5.0e+00\n5.0e+00 2.0e+01\n2.0e+01 3.0e+02\n",
        "{1,5}, {5,20}, {20,300}",
        "(1, 5)\n(5, 20)\n(20, 300)\n",
        "1 5\n#1 300\n5 20\n20 300\n",
    ],
)
def test_numbers_with_gaps_are_labels(text, edges, pairs):
    graph = read(text)
    assert edges(graph) == pairs("1-5 5-20 20-300") and graph.n == 4


@pytest.mark.parametrize(
    "text",
    [
        "New York,San Jose\nSan Jose,Reno\n",
        "New York\tSan Jose\nSan Jose\tReno\n",
        '"New York" "San Jose"\n"San Jose" Reno\n',
        "New York   San Jose\nSan Jose   Reno\n",
        "New York -- San Jose\nSan Jose -- Reno\n",
    ],
)
def test_names_keep_their_spaces(text, edges, pairs):
    assert edges(read(text)) == pairs("New_York-San_Jose San_Jose-Reno")


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("Lee, A;Roe, B\nRoe, B;Poe, C\n", ("Lee, A", "Roe, B", "Poe, C")),
        ('<img src=x>,a"b\na"b,#1.x\n#1.x,東京\n', ("<img src=x>", 'a"b', "#1.x", "東京")),
        ("#1.x,a\na,b\n", ("#1.x", "a", "b")),
        ("#cats,#dogs\n#dogs,#pets\n", ("#cats", "#dogs", "#pets")),
        ("007,7\n7,1.10\n1.10,1.1\n", ("007", 7, "1.10", "1.1")),
        ("x y\na b\nb c\n", ("x", "y", "a", "b", "c")),
        ("v1 v2\nv3 v4\nv4 v5\n", ("v1", "v2", "v3", "v4", "v5")),
        ("source a\na target\nsource target\n", ("source", "a", "target")),
        ("a,Zoë B\nZoe\u0308\xa0B,b\na,b\n", ("a", "Zoë B", "b")),
        ("node0,node9\nnode1,node2\nnode3,node4\n", tuple(f"node{k}" for k in (0, 9, 1, 2, 3, 4))),
        ("NA,None\nNone,null\n", ("NA", "None", "null")),
        ("a b\nb c\nd", ("a", "b", "c", "d")),
        ("from,to\na,b\nc,\n", ("a", "b", "c")),
        ("4 5\n1 2\n1 3\n2 3\n3 4\n2 4\n", (1, 2, 3, 4)),
    ],
)
def test_labels(text, labels):
    assert read(text).labels == labels


def test_networkx_grid_labels_stay_whole():
    G = nx.grid_2d_graph(2, 3)
    graph = read("\n".join(nx.generate_edgelist(G)))
    assert nx.utils.edges_equal(graph.to_networkx().edges, nx.relabel_nodes(G, str).edges)


def test_konect_numbers_the_sides_of_a_bipartite_graph_apart(edges, pairs):
    graph = read("% bip unweighted\n1 1\n1 2\n2 1\n")
    assert edges(graph) == pairs("left_1-right_1 left_1-right_2 left_2-right_1")


@pytest.mark.parametrize(
    ("text", "summary"),
    [
        ("a b 1\nb c 1.0\n", "3 vertices, 2 edges"),
        (
            "Source,Target,Weight\na,b,2\nb,a,3\nb,b,1\n",
            "2 vertices, 1 edge; first row taken as a header; edge weights ignored; "
            "weight='Weight' would use them; 1 loop dropped; 1 repeated edge merged",
        ),
        ("# Directed graph\n1 2\n", "2 vertices, 1 edge; edge directions ignored"),
        ("# Edges: 9\n1 2\n", "2 vertices, 1 edge; a comment promises 9 edges: the file may be cut short"),
        ("a b\nz\nb c\n", "4 vertices, 2 edges; 1 row with one vertex only ('z', line 2)"),
        (
            "a,Dora\na,DORA\n",
            "3 vertices, 2 edges; 1 pair of similar names kept apart, such as 'Dora' and 'DORA'",
        ),
        ("Some roads\n1,2\n2,3\n", "3 vertices, 2 edges; line 1 ('Some roads') skipped as a title"),
    ],
)
def test_the_summary_says_what_was_changed(text, summary):
    assert read(text).summary() == summary


@pytest.mark.parametrize(
    ("text", "advice", "options", "size"),
    [
        ("Boss,Clerk\nAnn,Bob\nBob,Cy\n", "header=True", {"header": True}, (3, 2)),
        ("Boss,Clerk\nAnn,Bob\nBob,Cy\n", "header=False", {"header": False}, (5, 3)),
        ("Friends\nAnn Bob\nBob Cy\n", "header=False", {"header": False}, (4, 2)),
        ("5 2\n1 2\n2 3\n", "header=True", {"header": True}, (5, 2)),
        ("5 2\n1 2\n2 3\n", "header=False", {"header": False}, (4, 3)),
        ("0 1 5\n2 0 7\n1 2 0\n", "format='matrix'", {"format": "matrix"}, (3, 3)),
        ("1 2 3 4\n2 3\n4 3\n", "format='adjlist'", {"format": "adjlist"}, (4, 5)),
        ("1 2 3 4\n2 3\n4 3\n", "format='edgelist'", {"format": "edgelist"}, (4, 3)),
        ("a,b,c\nb,c,\nc,a,\n", "format='adjlist'", {"format": "adjlist"}, (3, 3)),
        ("a b friend\nb c foe\n", "format='edgelist'", {"format": "edgelist"}, (3, 2)),
        ("ann\nbob\n", "format='edgelist'", {"format": "edgelist"}, (2, 0)),
    ],
)
def test_an_ambiguity_is_refused_with_the_option_that_settles_it(text, advice, options, size, refusal):
    assert advice in refusal(text)
    graph = read(text, **options)
    assert (graph.n, graph.m) == size


@pytest.mark.parametrize(
    ("text", "start"),
    [
        ("", "There is nothing to read"),
        ("# only\n# remarks\n", "There is nothing to read"),
        ('a,b\nb,"c\nc,d\n', "Line 2: the quote that opens '\"c' is never closed"),
        ('a,b\n"b,c\n"c",d\n', "Line 2: the quote that opens"),
        ('a b\nb "c\n', "Line 2: the quote before 'c' is never closed"),
        ("Reno Provo\nProvo New York\n", "Line 2: ['Provo', 'New', 'York'] has 3 cells"),
        ("from,to\nAnn,Bob\nLee, A,Bob\n", "Line 3: ['Lee', 'A', 'Bob'] has 3 cells, but the header has 2"),
        ("a,likes,b\nb,likes,c\nc,knows,d\n", "Line 1:"),
        ("a,b\nb,c\nc,d\nd;e\ne,f\n", "Line 4: 'd;e' is not separated like the other rows"),
        ("10 11\n11 12\n1", "Line 3: the last row holds only '1'"),
        ("a,b,x;y\nb,c,y;z\n", "Both ',' and ';' could separate"),
        ("town,cost\na,1\nb,2\n", "Line 1: an edge needs two columns of vertices"),
        ("c,b,a,\n0,1,0,a\n1,0,1,b\n0,1,0,c\n", "Line 1: this seems to be a matrix with its names last"),
        ("a,Zoë\nZoë,Müßig\nZoë,".encode() + b"\xff\n", "Line 3: the text is not valid UTF-8"),
        ("from to weight\nProvo Reno 4\nReno New York\n", "Line 3: ['Reno', 'New', 'York']"),
        ("[(1, 2), (2, 3)", "The brackets do not make one list"),
        ("0 1 1 0\n1 0 0 1\n1 0 0 1\n", "Line 3: an adjacency matrix is square, but this has 3 rows"),
        ("0 1 1 0\n1 0 0 1\n1 0 0 1\n0 1\n", "Line 4: this row has 2 entries"),
        (",a,b,c\na,0,1,0\nb,1,0,?\nc,0,1,0\n", "Line 3: the entry '?' is not a number"),
        (",a,b,c\na,0,1,0\nb,1,0,1\n", "Line 3: an adjacency matrix is square"),
        (",a,b,c\nx,0,1,0\nb,1,0,1\nc,0,1,0\n", "Line 2: the row 'x' has no column"),
    ],
)
def test_a_broken_table_gives_cause_and_line(text, start, refusal):
    assert refusal(text).startswith(start)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0 1 0\n1 0 1\n0 1 0\n", "0-1 1-2"),
        ("3\n0 1 0\n1 0 1\n0 1 0\n", "0-1 1-2"),
        ("010\n101\n010\n", "0-1 1-2"),
        ("[[0, 1, 0], [1, 0, 1], [0, 1, 0]]", "0-1 1-2"),
        ("[[0. 2. 0.]\n [2. 0. 3.]\n [0. 3. 0.]]", "0-1 1-2"),
        ("0,1,2\n0,1,0\n1,0,1\n0,1,0\n", "0-1 1-2"),
        (",0,1,2\n0,0,1,0\n1,1,0,1\n2,0,1,0\n", "0-1 1-2"),
        (",5,7,9\n5,0,1,0\n7,1,0,1\n9,0,1,0\n", "5-7 7-9"),
        (" ,a,b,c\na,0, 1,0\nb,0,0, 4.2 \nc,0,0,1", "a-b b-c"),
        ("\ta\tb\tc\na\t\t1\t\nb\t1\t\t1\nc\t\t1\t\n", "a-b b-c"),
        ("Trade;;;\n;;;\nname;a;b;c\na;0;0,5;0\nb;0,5;0;1,5\nc;0;1,5;0\n", "a-b b-c"),
        ("  a b c\na 0 1 0\nb 1 0 1\nc 0 1 0\n", "a-b b-c"),
        ("a,b,c\n0,1,0\n1,0,1\n0,1,0\n", "a-b b-c"),
        ("a,0,1,0\nb,1,0,1\nc,0,1,0\n", "a-b b-c"),
        (",a,b,c\nb,1,0,1\nc,0,1,0\na,0,1,0\n", "a-b b-c"),
        (",a,b,c\nA,0,1,0\nB,1,0,1\nC,0,1,0\n", "a-b b-c"),
        (",a,b\na,0,1\nb,1,0\n", "a-b"),
        (",x,y,z\nx,0,1,0\ny,1,0,1\nz,0,1,0\n", "x-y y-z"),
        (",source,b,target\nsource,0,1,0\nb,1,0,1\ntarget,0,1,0\n", "source-b b-target"),
        ("0 1 1\n1 2 1\n2 0 1\n", "0-1 1-2 2-0"),
        (",0,1\n0,4,5\n1,5,6\n2,6,7\n", "4-5 5-6 6-7"),
    ],
)
def test_matrices_and_their_lookalikes(text, expected, edges, pairs):
    assert edges(read(text)) == pairs(expected)


def test_a_matrix_keeps_vertices_that_share_a_name():
    graph = read(",a,a,b,c\na,0,0,1,0\na,0,0,0,1\nb,1,0,0,0\nc,0,1,0,0\n")
    assert (graph.labels, graph.m) == (("a (0)", "a (1)", "b", "c"), 2)


@pytest.mark.parametrize("seed", range(40))
def test_random_tables_are_read_rightly_or_refused(seed, edges):
    rng = np.random.default_rng(seed)
    G = nx.gnp_random_graph(3 + seed % 9, rng.uniform(0.3, 0.9), seed=seed)
    weights = np.triu(rng.integers(1, 1 + [1, 9][seed % 2], (len(G), len(G)), endpoint=False))
    matrix = nx.to_numpy_array(G, dtype=int) * (weights + weights.T)
    listed = [(u, v, matrix[u, v]) for u, v in G.edges]
    for rows, format in ((matrix, "matrix"), (listed, "edgelist")):
        text = "\n".join(" ,;\t"[seed % 4].join(map(str, row)) for row in rows)
        try:
            graph = read(text)
        except ValueError as error:
            assert len(rows) <= 4 and f"format='{format}'" in str(error)
            graph = read(text, format=format)
        assert edges(graph) == set(map(frozenset, G.edges))


TEXT = "from,to\nZoë,Müller\nMüller,Œuvre\n"


@pytest.mark.parametrize(
    "data",
    [
        *(TEXT.encode(name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
        TEXT.encode("cp1252"),
        gzip.compress(TEXT.encode()),
        bz2.compress(TEXT.encode("utf-16")),
    ],
    ids=range(10),
)
def test_encodings_and_compression(data):
    assert read(data).labels == ("Zoë", "Müller", "Œuvre")


def test_a_guessed_code_page_is_noted_and_an_unknown_one_refused(refusal):
    assert "Windows-1252" in read(TEXT.encode("cp1252")).notes[0]
    data = "from,to\nТула,Орёл\n".encode("cp1251")
    assert refusal(data).startswith("Line 2:") and "encoding='cp1251' gives 'Тула'" in refusal(data)
    assert read(data, encoding="cp1251").labels == ("Тула", "Орёл")
    assert "Unknown encoding" in refusal(data, encoding="klingon")


def test_the_panes_text_is_strict_and_can_be_pasted(edges):
    graph = read_edge_text('"#1.x" "a\\"b"\n"a\\"b" "New York"  # why\nalone\n')
    assert graph.labels == ("#1.x", 'a"b', "New York", "alone")
    assert edges(read(edge_text(graph))) == edges(graph)
    with pytest.raises(ValueError, match="Line 2: found 3 names"):
        read_edge_text("a b\nb c d\n")


def test_prose_is_not_taken_for_one_edge_below_a_title():
    prose = "Dear all, here it is, at last.\nIt took a while, as ever, to check.\nBest wishes, from us all\n"
    with pytest.raises(ValueError, match="Line 3: this looks like prose"):
        read(prose)
