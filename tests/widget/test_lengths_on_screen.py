"""Edge lengths in the explorer: choosing, showing, editing and saving them."""

import json
from fractions import Fraction

import networkx as nx
import pytest
from widget_helpers import frame, send

import helly_explorer as hx
from helly_explorer.drawing.text import chip
from helly_explorer.scenes import roles

ROADS = "from,to,km,lanes\na,b,0.1,2\nb,c,0.2,1\nc,d,0.1,1\nd,e,0.4,2\n"


def scene_of(explorer):
    frame(explorer)
    return explorer._screen.picture()[0]


def said(explorer):
    scene = scene_of(explorer)
    text = " ".join([scene.text, *(notice.text for notice in scene.notices)])
    for v, name in enumerate(explorer.graph.names):
        text = text.replace(chip(v), name)
    return text


def lengths(explorer, name="km"):
    return {"".join(sorted((u, v))): x for u, v, x in explorer.graph.to_networkx().edges(data=name)}


def marked(explorer, role):
    parts = [part for layer in scene_of(explorer).layers for part in layer.parts if part[0] is role]
    return {explorer.graph.labels[v] for _, vertices in parts for v in vertices}


def draw(explorer, *commands):
    session, editor = explorer._session, explorer._screen.editor
    session.open_tool("draw")
    for name, *arguments in commands:
        session.perform(getattr(editor, name), *arguments)
    frame(explorer)


@pytest.fixture
def roads(tmp_path):
    (tmp_path / "roads.csv").write_text(ROADS)
    return tmp_path / "roads.csv"


def test_the_gallery_map_shows_what_it_claims():
    explorer = hx.Explorer.example("map")
    G = explorer.graph.to_networkx()
    e = nx.eccentricity(G, weight="minutes")
    assert nx.center(G) == ["Peak"] and nx.center(G, weight="minutes") == ["Mill"]
    assert [v for v in G if all(e[u] >= e[v] for u in G[v])] == ["Mill", "Glen"]
    assert "counts edges" in said(explorer) and len(scene_of(explorer).edge_texts) == G.size()
    explorer.index = -1
    assert "Mill, with eccentricity 9. By the same measure, the run's Peak has 12, which is 33% more" in said(
        explorer
    )
    send(explorer, "show_landscape", True)
    assert marked(explorer, roles.PROBLEM) == {"Glen"} and "why the paper needs" in said(explorer)
    assert scene_of(explorer).notes == {v: f"e={x}" for v, x in enumerate(e.values())}
    explorer._session.perform(explorer._session.set_by_length, False)
    assert marked(explorer, roles.PROBLEM) == set() and marked(explorer, roles.ANSWER) == {"Peak"}


@pytest.mark.parametrize(
    ("algorithm", "words"),
    [
        ("center", "the centre is d and e, with eccentricity 0.8. So the run's d is best"),
        ("median", "the medians are c and d, with total distance 1.6"),
        ("radius", "0.4. By the same measure, c, which is central by edges, has 0.5, which is 25% more"),
        ("eccentricities", "the run's c has 0.5"),
    ],
)
def test_each_run_ends_with_the_answer_by_length(roads, algorithm, words):
    explorer = hx.Explorer(
        roads, algorithm, weight="km", cost=[1, 1, 1, 1, 2] if "0.5" not in words else None
    )
    explorer.index = -1
    assert words in said(explorer)


def test_lengths_are_offered_chosen_saved_and_undone(roads, tmp_path):
    explorer = hx.Explorer(roads)
    assert "ignored" in frame(explorer)["caption"] and not scene_of(explorer).edge_texts
    assert [action.text for action in scene_of(explorer).notices[-1].actions] == ["km"]
    assert send(explorer, "set_weight", "km")["caption"].endswith("lengths: km")
    explorer.save(path := tmp_path / "saved.json")
    assert json.loads(path.read_text())["version"] == 2
    assert list(scene_of(hx.Explorer(path)).edge_texts.values()) == ["0.1", "0.2", "0.1", "0.4"]
    send(explorer, "undo")
    assert not scene_of(explorer).edge_texts


def test_draw_sets_lengths_and_gives_a_new_edge_length_1(roads):
    explorer = hx.Explorer(roads, weight="km")
    draw(explorer, ("pick_edge", 1, 0), ("set_length", "1/3"), ("add_edge", 0, 4))
    assert lengths(explorer) == {"ab": Fraction(1, 3), "ae": 1, "bc": 0.2, "cd": 0.1, "de": 0.4}
    for text in "-1", "far", "nan", "":
        draw(explorer, ("pick_edge", 1, 2), ("set_length", text))
        assert "0 or more" in explorer._session.message.text and lengths(explorer)["bc"] == 0.2


def test_a_first_length_gives_the_other_edges_length_1():
    explorer = hx.Explorer(nx.path_graph("abc"))
    draw(explorer, ("pick_edge", 0, 1), ("set_length", "2.5"))
    assert lengths(explorer, "length") == {"ab": 2.5, "bc": 1}
    assert list(scene_of(explorer).edge_texts.values()) == ["2.5", "1"]


def test_typing_edges_keeps_every_attribute(roads):
    explorer = hx.Explorer(roads, weight="km")
    draw(explorer, ("set_text", "d c\nb a\nb c\nc f\n", "view", "spell"))
    assert lengths(explorer) == {"ab": 0.1, "bc": 0.2, "cd": 0.1, "cf": 1}
    assert lengths(explorer, "lanes") == {"ab": 2, "bc": 1, "cd": 1, "cf": None}


def test_the_edge_list_shows_lengths_and_sets_them(roads):
    explorer = hx.Explorer(roads)
    editor = explorer._screen.editor
    assert editor.listing().text.startswith("a b\n")
    draw(explorer, ("set_text", "a b 1/3\nb - c 7\nc d\nd e 0.4\ne f 2\n", "view", "spell"))
    assert lengths(explorer) == {"ab": Fraction(1, 3), "bc": 7, "cd": 0.1, "de": 0.4, "ef": 2}
    draw(explorer, ("pick_edge", 1, 2), ("set_length", "8"))
    assert editor.listing().text == "a b 1/3\nb c 8\nc d 0.1\nd e 0.4\ne f 2\n"
    draw(explorer, ("set_text", "a b -1\n", "view", "spell"))
    assert "0 or more" in editor.listing().fault and explorer.graph.m == 5


def test_draw_sets_the_weights_of_a_watched_function():
    def total(G):
        return sum(w for row in G.values() for w in row.values())

    explorer = hx.watch(total, {"a": {"b": 2}, "b": {"a": 2, "c": 3}, "c": {"b": 3}})
    draw(explorer, ("pick_edge", 0, 1), ("set_length", "10"))
    assert explorer.trace.result == 26


def test_a_missing_length_is_refused_from_python_and_shown_in_the_page():
    graph = hx.Graph.from_edges([("a", "b", {"km": 1}), ("b", "c", {})])
    with pytest.raises(hx.HellyExplorerError, match="between 'b' and 'c' is missing"):
        hx.Explorer(graph, weight="km")
    explorer = hx.Explorer(graph)
    send(explorer, "set_weight", "km")
    assert "between 'b' and 'c' is missing" in said(explorer)
    assert list(scene_of(explorer).edge_texts.values()) == ["1", "?"]
    for view in "eccentricity", "total_distance":
        explorer.view = view
        assert "is missing" in said(explorer)


@pytest.mark.filterwarnings("error::helly_explorer.HellyExplorerWarning")
def test_a_function_gives_lengths_and_the_hull_drops_them():
    explorer = hx.Explorer(nx.cycle_graph("abcd"), weight=lambda u, v, _: 2 + ("a" in (u, v)))
    assert lengths(explorer, "length") == {"ab": 3, "ad": 3, "bc": 2, "cd": 2}
    send(explorer, "make_helly")
    assert explorer.graph.n == 5 and not scene_of(explorer).edge_texts
