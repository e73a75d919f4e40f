"""`check` and `show` on a user's own graph."""

import json

import networkx as nx
import pytest

import helly_explorer as hx
from helly_explorer.lessons import check, show
from helly_explorer.scenes.kinds import KINDS

#: Seen from Ash, both Dale and Elm lead to Fir, and only Elm is a gate.
TOWNS = nx.Graph(
    {"Ash": ["Bay", "Cove"], "Bay": ["Cove", "Dale", "Elm"], "Cove": ["Elm"], "Dale": ["Elm", "Fir"]}
)
nx.add_path(TOWNS, ["Elm", "Fir", "Glen", "Holt"])


@pytest.mark.parametrize(
    ("topic", "given", "right", "wrong"),
    [
        ("ball", {"v": "Holt", "r": 2}, {"Holt", "Glen", "Fir"}, ["Holt"]),
        ("far-sets", {"v": "Holt"}, (["Ash"], ["Ash", "Bay", "Cove"]), (["Ash"], ["Bay", "Cove"])),
        ("move", {"v": "Holt"}, "Glen", "Fir"),
        ("gate", {"v": "Ash", "w": "Fir"}, "Elm", "Dale"),
        ("pseudo-gate", {"v": "Ash", "w": "Fir"}, "Cove", "Elm"),
        ("q-values", {"v": "Ash", "u": "Bay"}, (6, 1, 1), (6, 2, 0)),
        ("saving", {"v": "Glen", "u": "Holt", "cost": [0.1] * 8}, -0.6, 0.6),
        ("medians", {"cost": {v: int(v in ("Glen", "Holt")) for v in TOWNS}}, ["Holt", "Glen"], ["Glen"]),
        ("candidates", {"sample": ["Ash", "Holt"], "r": 3}, ["Dale", "Elm", "Fir"], ["Fir"]),
        ("rejection", {"r": 2}, ("Holt", "Ash"), ("Holt", "Bay")),
        ("grown core", {"group": ["Ash", "Glen"], "r": 2}, ["Bay", "Cove", "Dale", "Elm", "Fir"], ["Elm"]),
        ("eccentricity", {"v": "Ash"}, 5, 3),
    ],
)
def test_a_question_is_given_and_answered_in_the_graphs_own_labels(topic, given, right, wrong):
    assert check(topic, right, graph=TOWNS, **given).message.startswith("Right. ")
    assert check(topic, wrong, graph=TOWNS, **given).message.startswith("Not yet. ")
    assert check(topic, object(), graph=TOWNS, **given).message.startswith("Not understood. ")


def test_a_witness_is_given_as_radii_or_as_balls():
    G = nx.grid_2d_graph(2, 2)
    assert check("witness", [(v, 1) for v in G], graph=G) and check("witness", [1, 1, 1, 1], graph=G)
    assert "vertex (0, 0) is in them all" in check("witness", [((0, 0), 1), ((0, 1), 1)], graph=G).message


def test_what_is_not_given_is_chosen_and_the_seed_chooses_again():
    assert "gate of vertex Holt" in check("gate", graph=TOWNS, v="Ash", w="Holt").message
    asked = {check("gate", graph=TOWNS, v="Ash", seed=seed).message for seed in range(6)}
    assert len(asked) > 1 and all(text.startswith("Your turn. A BFS starts at vertex Ash.") for text in asked)
    for topic in KINDS.keys() - {"witness"}:
        assert check(topic, graph=TOWNS) == check(topic, graph=TOWNS)


@pytest.mark.long
def test_a_large_graph_is_judged_in_words():
    G = nx.path_graph(3000)
    assert check("gate", 2, graph=G, v=0, w=2999) and check("eccentricity", 2999, graph=G, v=0)
    with pytest.raises(hx.HellyExplorerError, match="choose v and w yourself"):
        check("gate", 2, graph=G)


@pytest.mark.parametrize(
    ("topic", "keywords", "why"),
    [
        ("clinic", {"graph": TOWNS}, "Unknown topic 'clinic'"),
        ("gate", {"v": "Ash"}, "v= needs graph="),
        ("gate", {"graph": TOWNS, "r": 1}, "takes v and w, not r"),
        ("gate", {"graph": TOWNS, "v": "Oak"}, "Unknown vertex 'Oak'"),
        ("gate", {"graph": TOWNS, "v": "Ash", "w": "Bay"}, "at least 2 steps from v"),
        ("gate", {"graph": nx.cycle_graph(6), "v": 0, "w": 3}, "w has no gate"),
        ("gate", {"graph": nx.cycle_graph(6)}, "it is not Helly"),
        ("saving", {"graph": TOWNS, "v": "Ash", "u": "Fir"}, "u is not a neighbour"),
        ("candidates", {"graph": TOWNS, "sample": "Ash", "r": 1}, "sample must be a list"),
        ("ball", {"graph": nx.empty_graph(2)}, "not connected"),
    ],
)
def test_a_question_that_cannot_be_asked_is_refused_with_the_reason(topic, keywords, why):
    with pytest.raises(hx.HellyExplorerError, match=why):
        check(topic, **keywords)


def test_a_wrong_typed_answer_is_drawn_on_the_exercise(monkeypatch):
    shown = []
    monkeypatch.setattr("IPython.display.display", lambda thing, **_: shown.append(thing))
    check("gate", "Dale", graph=TOWNS, v="Ash", w="Fir")._ipython_display_()
    exercise = json.loads(shown[0].exercise)
    form = exercise["form"]
    assert exercise["first"] == form["keys"][str(form["names"].index("Dale"))]


@pytest.mark.long
def test_show_opens_any_graph_or_file_at_a_step(tmp_path):
    hx.Graph.from_networkx(TOWNS).save(tmp_path / "towns.csv")
    for graph in TOWNS, tmp_path / "towns.csv", str(tmp_path / "towns.csv"):
        explorer = show(graph, "gates", algorithm="median", start="Ash", levels=True)
        assert (explorer.step.kind, explorer.step.vertex, explorer.graph.n) == ("gates", "Ash", 8)
        explorer.close()
    for graph, keywords, why in [
        ("kingg", {}, "choose from .* king,"),
        (TOWNS, {"size": 3}, "size is for"),
        (nx.empty_graph(2), {"step": "gates"}, "not connected"),
    ]:
        with pytest.raises(hx.HellyExplorerError, match=why):
            show(graph, **keywords)
