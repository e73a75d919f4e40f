"""Long files are read in blocks. The general path, row by row, must give the same graph or message."""

import random
import subprocess
import sys

import networkx as nx
import numpy as np
import pytest

from helly_explorer import HellyExplorerError
from helly_explorer.formats import lines, read
from helly_explorer.formats.blocks import Block
from helly_explorer.formats.tabular import bulk, edge_list, grid

ROWS = 150
NUMBERS = {
    "pairs": ("", "{u} {v}"),
    "sparse ids": ("# a comment\n", "{u}000000000007\t{v}000000000007"),
    "padded": ("", "  {u}   {v} "),
    "sizes": (f"60 {ROWS}\n", "{u} {v}"),
    "weights": ("", "{u} {v} {w}.25 17{w}"),
    "header": ("id,from,to,kind,km\n", "{k},{u},{v},road,{w}"),
    "decimal commas": ("u;v;km\n", "{u};{v};{w},5"),
    "words": ("", "{u},{v},r{w}"),
}
NAMES = {
    "names": ("", "n{u},n{v}"),
    "spaced names": ("source, target, km\n", "São {u}, São {v}, {w}"),
    "quoted": ('"","from","to"\n', '"{k}","n{u}","n{v}"'),
}
#: Each is put among the rows with the table's own separator for _, and again with the table's further cells.
ODD = [
    *(
        "",
        "7",
        "7_",
        "_7",
        "7_8_9_1_2_3",
        "007_7",
        "-1_7",
        "NA_7",
        "2.0_3",
        "0_0",
        "1e3_5",
        "9" * 25 + "_1",
        "7_7",
    ),
    *(
        "# c",
        "#7_8",
        "% 1",
        "// 1_2",
        '"7"_8',
        '"a_b"_c',
        '"a_b',
        "a_b",
        "7\xa0_8",
        "N1_n2",
        "from_to",
        "u_v",
    ),
    *(
        "7;8|9",
        "(1_2)",
        "7_8_x",
        "7_8_",
        "7_8_NA",
        "7_8_1,200",
        "7_8_-3",
        "7_8_1e999",
        "7_8_" + "9" * 17,
        "7_8_1_0",
    ),
]


@pytest.fixture(autouse=True)
def small_blocks(monkeypatch):
    monkeypatch.setattr(lines, "_CHUNK", 500)
    for module in (bulk, grid):
        monkeypatch.setattr(module, "HEAD_ROWS", 30)
    monkeypatch.setattr(bulk, "_WORTH_COMPILING", 0)


def outcome(text):
    try:
        graph = read(text)
    except HellyExplorerError as refusal:
        return str(refusal)
    values = {name: repr(column.tolist()) for name, column in graph.edge_attributes.items()}
    return graph.labels, list(map(type, graph.labels)), graph.edge_array().tolist(), graph.notes, values


def by_rows(text, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(bulk, "HEAD_ROWS", 10**9)
        return outcome(text)


def table(name):
    top, row = (NUMBERS | NAMES)[name]
    rng = random.Random(name)
    pairs = (rng.sample(range(1, 61), 2) for _ in range(ROWS))
    return top, [row.format(k=k, u=u, v=v, w=rng.randrange(9)) for k, (u, v) in enumerate(pairs, 1)]


@pytest.mark.parametrize("name", [*NUMBERS, *(pytest.param(name, marks=pytest.mark.long) for name in NAMES)])
def test_a_regular_table_is_read_in_bulk(name, monkeypatch):
    top, rows = table(name)
    wanted = by_rows(text := top + "\n".join(rows), monkeypatch)
    monkeypatch.delattr(edge_list._EdgeList, "_gather_by_rows")
    assert outcome(text) == outcome(text + "\n\n") == wanted and len(wanted[2]) > 130


@pytest.mark.long
@pytest.mark.parametrize("name", NUMBERS | NAMES)
def test_an_odd_row_far_down_is_read_as_by_rows(name, monkeypatch):
    top, rows = table(name)
    separator = next(mark for mark in ";,\t " if mark in rows[0].strip())
    cells, start = rows[0].strip().split(separator), "{k}" in (NUMBERS | NAMES)[name][1]
    for odd in (row.split("_") for row in ODD):
        filled = [*cells[:start], *odd, *cells[start + len(odd) :]]
        for row in {separator.join(odd), separator.join(filled)}:
            text = top + "\n".join([*rows[:140], row, *rows[141:]]) + "\n"
            assert outcome(text) == by_rows(text, monkeypatch), row


def test_integers_of_every_length():
    rng = random.Random(0)
    good = [str(rng.randrange(10 ** (size - 1), 10**size)) for size in range(1, 19) for _ in range(9)]
    bad = [x[:k] + mark + x[k + 1 :] for x in good[::9] for k in range(len(x)) for mark in "/:.é"]
    block = Block(" ".join(cells := ["0", *good, *bad, "00", "07", "1" * 19]), 1)
    assert block.integers(np.arange(len(cells))).tolist() == [0, *map(int, good), *[-1] * (len(bad) + 3)]


def numbered_files():
    G = nx.gnm_random_graph(400, 1500, seed=0)
    nx.set_edge_attributes(G, {(u, v): (u + v) % 7 + 1 for u, v in G.edges}, "weight")
    G = nx.relabel_nodes(G, lambda v: v + 1)
    rows = [f"{v} {u} {w}" for u, v, w in G.edges(data="weight")]
    return G, {
        "dimacs": ["p edge 400 1500", *(f"e {row}" for row in rows)],
        "mtx": ["%%MatrixMarket matrix coordinate integer symmetric", "400 400 1500", *rows],
        "metis": ["400 1500 1", *(" ".join(f"{v} {G[u][v]['weight']}" for v in G[u]) for u in range(1, 401))],
        "tntp": [
            "<NUMBER OF NODES> 400",
            "<NUMBER OF LINKS> 1500",
            "~ a b weight ;",
            *(f"{x};" for x in rows),
        ],
    }


@pytest.mark.parametrize("format", ["dimacs", "mtx", "metis", "tntp"])
def test_numbered_formats_across_blocks(format, refusal):
    G, files = numbered_files()
    rows = files[format]
    rows.insert(-9, "~ a comment" if format == "tntp" else "% a comment")
    assert nx.utils.graphs_equal(read("\n".join(rows)).to_networkx(), G)
    letter = "e " * (format == "dimacs")
    for odd, cause in (
        ("401 1 1 1", "there is no vertex 401"),
        ("1.5 1 1 1", "a vertex must be a whole number"),
    ):
        message = refusal("\n".join([*rows[:-3], letter + odd, *rows[-2:]]), format=format)
        assert message.startswith(f"Line {len(rows) - 2}: {cause}")


@pytest.mark.long
def test_only_a_very_long_table_of_names_needs_a_kernel():
    code = (
        "import sys; from helly_explorer.formats import read\n"
        "for row in 'n{},n{}\\n', '{} {}\\n': read(''.join(row.format(v, v + 1) for v in range(5000)))\n"
        "assert 'numba' not in sys.modules"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
