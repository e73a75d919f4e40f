"""Text from the edge-list pane changes only what was typed, whatever else has happened to the graph."""

import networkx as nx
import pytest
from widget_helpers import send

import helly_explorer as hx


@pytest.fixture
def explorer():
    explorer = hx.Explorer(nx.path_graph("abcd"))
    explorer._session.set_tool("draw")
    return explorer


def listing(explorer):
    return explorer._screen.editor.listing()


def edges(explorer):
    return {"".join(sorted(map(str, edge))) for edge in explorer.graph.to_networkx().edges}


def test_late_text_keeps_a_newer_edit_on_the_canvas(explorer):
    text, _, _, base = listing(explorer)
    send(explorer, "add_edge", 0, 3)
    send(explorer, "set_text", text.replace("b c\n", "") + "d x", "me", "spell", base)
    assert edges(explorer) == {"ab", "cd", "ad", "dx"}
    assert listing(explorer).author is None and "a d" in listing(explorer).text
    for more in ('d "xy', "d xy"):  # the typing goes on before the pane has heard of it
        send(explorer, "set_text", text.replace("b c\n", "") + more, "me", "spell", base)
    assert edges(explorer) == {"ab", "cd", "ad", "dxy"} and explorer.graph.n == 5


def test_late_text_does_not_bring_back_what_was_deleted(explorer):
    text, _, _, base = listing(explorer)
    send(explorer, "click", 3)
    send(explorer, "delete")
    send(explorer, "set_text", text + "a c", "me", "spell", base)
    assert edges(explorer) == {"ab", "bc", "ac"} and explorer.graph.n == 3


def test_text_that_nothing_overtook_stays_as_it_was_typed(explorer):
    text, _, _, base = listing(explorer)
    for typed in (text + "d e  # new", text + "d f  # new", text):
        send(explorer, "set_text", typed, "me", "spell", base)
        assert listing(explorer)[:3] == (typed, "me", "")
    assert edges(explorer) == {"ab", "bc", "cd"}


def test_text_for_another_graph_is_not_used(explorer):
    text, _, _, base = listing(explorer)
    explorer.graph = nx.path_graph("xyz")
    assert "not used" in send(explorer, "set_text", text + "a c", "me", "spell", base)["message"]["text"]
    assert edges(explorer) == {"xy", "yz"}
