"""Commands from the page are checked before they run."""

import pytest
from widget_helpers import content, send

import helly_explorer as hx


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        (("close",), "unknown command"),
        (("step",), "number of arguments"),
        (("undo", 1), "number of arguments"),
        (("step", "1"), "a whole number"),
        (("step", True), "a whole number"),
        (("add_edge", 0, -1), "a vertex of the graph"),
        (("click", 10**6), "a vertex of the graph or nothing"),
        (("move", 0, float("nan"), 1), "a finite number"),
        (("set_ball", 0, -1), "from 0 up"),
    ],
)
def test_a_bad_command_is_a_message_and_changes_nothing(command, cause):
    explorer = hx.Explorer()
    before = content(explorer)
    assert cause in send(explorer, *command)["message"]["text"]
    assert content(explorer) == before and explorer.index == 0
