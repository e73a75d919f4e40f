"""The views of the graph other than the run."""

from functools import partial
from typing import Any

from ..commands import Parts
from ..controls import Controls
from ..state.session import VIEWS


def explore_strip(c: Controls, parts: Parts) -> list[Any]:
    session = parts.session

    def view(key: str) -> Any:
        return c.button(VIEWS[key], partial(session.set_view, key), on=lambda: session.view == key)

    hull = c.button(
        "Make it Helly", session.make_helly, "Add as few vertices as make the graph Helly: its injective hull"
    )
    by_length = c.button(
        "By length",
        session.toggle_by_length,
        "Measure the landscapes by the edges' lengths",
        on=lambda: session.by_length and session.document.weight is not None,
    )
    return [
        c.row(*map(view, VIEWS), classes="hx-segments"),
        c.row(by_length, shown=lambda: session.graph.edge_attributes),
        c.row(hull),
    ]
