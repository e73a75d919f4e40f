"""JSON that holds lists of records under names of its own."""

import json

import pytest
from test_kinds_of_tables import IDS, TREE, is_tree, tied

from helly_explorer.formats import read


@pytest.mark.parametrize(
    "keys", [("stop1", "stop2"), ("home", "away"), ("source", "target"), ("Source", "Target")]
)
@pytest.mark.parametrize(
    "wrap",
    [
        lambda records: records,
        lambda records: {"edges": records},
        lambda records: {"result": {"count": 5, "routes": records}},
        lambda records: {"stops": [{"id": v, "x": v, "y": 0} for v in IDS], "connections": records},
        lambda records: {"connections": [list(record.values()) for record in records]},
    ],
)
def test_json_records_under_any_keys(keys, wrap):
    assert is_tree(read(json.dumps(wrap([dict(zip(keys, edge, strict=True)) for edge in TREE]))))


@pytest.mark.parametrize(
    "document",
    [
        {"range": "A1:B6", "values": [["from", "to"], *TREE]},
        {
            "records": [
                {"id": f"r{v}", "created": "2024-01-02", "fields": {"From": u, "To": v}} for u, v in TREE
            ]
        },
        {"results": [{"from": {"id": u}, "to": {"id": v}} for u, v in TREE]},
        {"people": [{"id": u, "friends": [v for v in IDS if tied(u, v)]} for u in IDS]},
        {"people": [{"id": u, "tags": ["x"], "sons": [v for w, v in TREE if w == u]} for u in IDS]},
    ],
)
def test_json_as_web_services_give_it(document):
    assert is_tree(read(json.dumps(document)))


def test_a_table_of_vertices_may_call_its_ids_anything():
    stops, trips = [{"stop_id": v} for v in (1, 2, 3)], [{"from_stop_id": 1, "to_stop_id": 2}]
    assert read(json.dumps({"stops": stops, "trips": trips})).labels == (1, 2, 3)


@pytest.mark.parametrize(
    ("document", "wanted"),
    [
        ({"alice": [["bob", 5], ["cyd", 2]], "bob": [], "cyd": []}, "alice-bob alice-cyd"),
        ({"anna": [["x", 1], ["y", 2]], "bert": [["x", 2]]}, "anna-x anna-y bert-x"),
    ],
)
def test_weighted_neighbours_are_no_tables(document, wanted, edges, pairs):
    assert edges(read(json.dumps(document))) == pairs(wanted)


@pytest.mark.parametrize(
    "more", [{"lines": [1, 2]}, {"id": 9, "days": [1, 2, 5]}, {"open": {"from": 8, "to": 17}}, {"home": "x"}]
)
def test_further_members_do_not_take_the_place_of_the_ends(more):
    routes = [{"town1": u, "town2": v} | more | ({"id": v} if "id" in more else {}) for u, v in TREE]
    assert is_tree(read(json.dumps({"routes": routes})))


def test_pairs_are_edges_whatever_they_look_like():
    assert read('{"roads": [[4, 3], [1, 2], [2, 3], [2, 4]]}').m == 4
    assert read('{"nodes": [1, 2, 3], "arcs": [[1, 2], [2, 3]], "bounds": [[0, 0, 1, 1]]}').m == 2


def test_edges_whose_first_ends_all_differ_are_no_table_of_vertices():
    stops, routes = (
        [{"id": v, "zone": 1} for v in range(1, 5)],
        [{"here": 1, "there": 2}, {"here": 2, "there": 3}],
    )
    assert read(json.dumps({"stops": stops, "routes": routes})).attributes == {"zone": (1, 1, 1, 1)}


def test_an_end_that_is_a_whole_vertex_may_have_any_name():
    assert (
        read('{"nodes": [{"id": 0, "name": NaN}, {"id": 1}], "adjacency": [[{"id": 1}], [{"id": 0}]]}').m == 1
    )


def test_a_slip_in_records_is_named_as_one_in_json(refusal):
    assert "not valid JSON" in refusal('{"roads": [{"a": 1, "b": 2}, {"a": 2, "b": 3},]}')


def test_records_that_give_no_edge_are_refused(refusal):
    assert "No edges were found" in refusal('{"people": [{"id": 1, "pets": ["cat"]}, {"id": 2, "pets": []}]}')


def test_json_lines_with_nested_properties():
    graph = read("".join(json.dumps({"a": u, "b": v, "properties": {"km": 7}}) + "\n" for u, v in TREE))
    assert is_tree(graph) and graph.edge_attributes["km"].tolist() == [7] * 5


def test_json_records_keep_vertices_without_edges_and_take_columns():
    document = {"people": [{"id": x} for x in "abc"], "calls": [{"day": "Mon", "by": "a", "of": "b"}]}
    graph = read(json.dumps(document), columns=("by", "of"))
    assert (graph.labels, graph.m) == (tuple("abc"), 1)
