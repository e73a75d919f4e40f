"""The views of the graph other than the run."""

from functools import partial
from typing import Any

from ..commands import Parts
from ..controls import Controls
from ..state.session import LANDSCAPES, VIEWS


def explore_strip(c: Controls, parts: Parts) -> list[Any]:
    session = parts.session

    def view(key: str) -> Any:
        return c.button(VIEWS[key], partial(session.set_view, key), on=lambda: session.view == key)

    hull = c.button(
        "Make it Helly", session.make_helly, "Add as few vertices as make the graph Helly: its injective hull"
    )

    def measure(text: str, by_length: bool) -> Any:
        def on() -> bool:
            return by_length == (session.by_length and session.document.weight is not None)

        tooltip = "Add up the edges' lengths" if by_length else "Count edges"
        return c.button(
            text, partial(session.set_by_length, by_length), f"{tooltip} in the landscapes", on=on
        )

    return [
        c.row(*map(view, VIEWS), classes="hx-segments"),
        c.row(
            measure("By edges", False),
            measure("By length", True),
            classes="hx-segments",
            shown=lambda: session.graph.edge_attributes and session.view in LANDSCAPES,
        ),
        c.row(hull),
    ]
