"""Limits of size and nesting, content that must not be acted on, and progress."""

import bz2
import gzip
import json
import pickle
import tracemalloc

import pytest

from helly_explorer import HellyExplorerError, load
from helly_explorer.core.progress import listening
from helly_explorer.formats import MAX_BYTES, builder, decoding, json_stream, limits, read
from helly_explorer.formats.tabular import edge_list

MANY = " ".join(map(str, range(4000)))


@pytest.mark.parametrize(
    "text",
    [
        "p edge 999999999999 1\ne 1 2\n",
        "p tw 3 999999999999\n1 2\n",
        "SECTION Graph\nNodes 999999999999\n",
        "*Vertices 999999999999\n",
        "%%MatrixMarket matrix coordinate pattern general\n999999999999 999999999999 1\n1 2\n",
        "%%MatrixMarket matrix array real general\n999999999999 2\n1\n",
        ":~~~~~~~~",
        "~~~~~~~~",
        f"graph {{ {{{MANY}}} -- {{{MANY}}} }}",
    ],
    ids=range(9),
)
def test_a_small_file_cannot_declare_a_huge_graph(text, refusal):
    assert refusal(text).startswith("Line") and "too large" in refusal(text)


@pytest.mark.parametrize(
    "text",
    [
        '{"nodes": ' + "[" * 100_000,
        "<graphml>" + "<graph>" * 100_000,
        "graph [ " + "a [ " * 100_000,
        "graph " + "{ " * 100_000,
    ],
    ids=range(4),
)
def test_nesting_is_limited(text, refusal):
    assert "nested too deeply: the limit is 100 levels" in refusal(text)


def test_defaults_cannot_multiply_without_limit(refusal):
    keys = "".join(f'<key id="k{k}"><default>1</default></key>' for k in range(8000))
    nodes = "".join(f'<node id="{k}"/>' for k in range(8000))
    assert "too many attributes" in refusal(f"<graphml>{keys}<graph>{nodes}</graph></graphml>")


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress])
def test_the_size_limit_applies_to_the_unpacked_bytes(pack, monkeypatch, refusal):
    for module in (limits, decoding):
        monkeypatch.setattr(module, "MAX_BYTES", 1000)
    assert read(pack(b"1 2\n" * 250)).m == 1
    assert refusal(pack(b"1 2\n" * 251)).startswith("Once unpacked, the file is too large")
    assert "damaged or cut short" in refusal(pack(b"1 2\n" * 250)[:-9])


def test_a_large_file_is_refused_unread(tmp_path):
    with open(tmp_path / "big.txt", "wb") as file:
        file.truncate(MAX_BYTES + 1)
    with pytest.raises(HellyExplorerError, match="the limit is 200 MB"):
        load(tmp_path / "big.txt")


def test_an_edge_list_stops_at_the_row_that_passes_the_limit(monkeypatch, refusal):
    for module in (limits, edge_list):
        monkeypatch.setattr(module, "MAX_EDGES", 5)
    assert refusal("".join(f"0 {v}\n" for v in range(99))).startswith("Line 6: the graph is too large")


LONG = {
    "pajek": ("*Vertices 2\n*Edges\n", "1 2\n", ""),
    "graphml": ("<graphml><graph>", "<node\tid='{}'/>", "</graph></graphml>"),
    "gexf": ("<gexf><graph><edges>", "<edge source='1' target='2'/>", "</edges></graph></gexf>"),
    "gml": ("graph [", "node [ id {} ]", "]"),
    "json": ('{"nodes": [0', ', {{"id": {}}}', "]}"),
    "dimacs": ("p edge 2 1\n", "e 1 2\n", ""),
    "dot": ("graph {", "{};", "}"),
}


def traced(call):
    """What `call` gives, and the most memory that it held."""
    tracemalloc.start()
    try:
        return call(), tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


@pytest.mark.long
@pytest.mark.parametrize("format", LONG)
def test_a_file_past_the_limit_is_refused_before_it_is_built(format, monkeypatch, refusal):
    for module in (limits, builder, json_stream):
        monkeypatch.setattr(module, "MAX_EDGES", 100)
        monkeypatch.setattr(module, "MAX_VERTICES", 100)
    top, row, end = LONG[format]
    text = top + "".join(map(row.format, range(400_000))) + end
    message, peak = traced(lambda: refusal(text))
    assert "the limit is 100." in message and peak < 8_000_000


@pytest.mark.long
@pytest.mark.parametrize("format", ["graphml", "gexf", "gml", "json"])
def test_reading_holds_the_graph_and_not_the_document(format):
    top, row, end = {
        "graphml": (
            "<graphml><graph>",
            "<edge source='1' target='2'><data key='k'>x</data></edge>",
            "</graph></graphml>",
        ),
        "gexf": LONG["gexf"],
        "gml": ("graph [ node [ id 1 ] node [ id 2 ]", " edge [ source 1 target 2 ]", "]"),
        "json": ('{"edges": [[1, 2]', ', {"source": 1, "target": 2}', "]}"),
    }[format]
    text = top + row * 12_000 + end
    graph, peak = traced(lambda: read(text))
    assert graph.m == 1 and peak < 2_000_000 + len(text)


def test_entities_are_not_expanded(tmp_path, refusal):
    (tmp_path / "other.txt").write_text("private")
    body = '<graphml><graph><node id="a"><data key="k">&e;</data></node></graph></graphml>'
    for definition in ('"text"', f'SYSTEM "{(tmp_path / "other.txt").as_uri()}"'):
        assert "never expanded" in refusal(f"<!DOCTYPE graphml [<!ENTITY e {definition}>]>{body}")
    (tmp_path / "other.dtd").write_text('<!ENTITY e "text">')
    assert "undefined entity" in refusal(f'<!DOCTYPE graphml SYSTEM "{tmp_path / "other.dtd"}">{body}')


def test_nothing_is_unpickled_or_evaluated(tmp_path, refusal):
    assert "pickle" in refusal(pickle.dumps([(1, 2)]), "graph.gpickle")
    assert read(f"a b {{'weight': open({str(tmp_path / 'made')!r}, 'w')}}\n").m == 1
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("data", "cause"), [(b"PK\x03\x04abc", "save the sheet as CSV"), (b"a\0\0\1b", "binary")]
)
def test_files_that_are_not_text(data, cause, refusal):
    assert cause in refusal(data)


@pytest.mark.long
@pytest.mark.parametrize(
    ("top", "row", "end"),
    [
        ("", "{} {}\n", ""),
        ("p tw 50001 50000\n", "{} {}\n", ""),
        ("graph {", "{} -- {}\n", "}"),
        ("<graphml><graph>", "<edge source='{}' target='{}'/>\n", "</graph></graphml>"),
        ('{"edges": [[1, 2]', ', {{"source": {}, "target": {}}}', "]}"),
        ("*Vertices 50001\n*Edges\n", "{} {}\n", ""),
    ],
)
def test_long_files_report_progress_and_can_be_stopped(top, row, end):
    text = top + "".join(row.format(v, v + 1) for v in range(1, 50_001)) + end
    reports = []
    with listening(lambda *report: reports.append(report)):
        assert read(text).m == 50_000
    done = [done for _, done, _ in reports]
    assert len(done) > 1 and done == sorted(set(done)) and done[-1] <= reports[0][2] == len(text)

    def stop(*_):
        raise KeyboardInterrupt

    with listening(stop), pytest.raises(KeyboardInterrupt):
        read(text)


@pytest.mark.long
def test_progress_stays_within_its_total_when_json_is_gone_through_many_times():
    nodes = [{"id": v, "key": f"k{v}", "name": f"n{v}", "label": f"v{v}" * 40} for v in range(5_000)]
    text = json.dumps({"nodes": nodes, "links": [{"source": "v0" * 40, "target": "v1" * 40}]})
    reports = []
    with listening(lambda *report: reports.append(report)):
        assert read(text).n == 5_000
    assert len(reports) > 1 and all(done <= total for _, done, total in reports)
