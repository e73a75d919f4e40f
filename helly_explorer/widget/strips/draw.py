"""Editing the picked vertices, or the picked edge."""

from functools import partial
from typing import Any

from ...core.words import number
from ..commands import Parts
from ..controls import Controls
from ..state.edits import TOO_LARGE

_GESTURES = (
    "Click: new vertex, or pick · Drag to a vertex: edge · Drag elsewhere: move · "
    "Shift+click several, then P: path, C: clique · Delete"
)


def draw_strip(c: Controls, parts: Parts) -> list[Any]:
    editor, session = parts.editor, parts.session

    def cost() -> str:
        costs = {session.graph.costs[v] if session.graph.costs else 1 for v in editor.picked}
        return number(costs.pop()) if len(costs) == 1 else ""

    def name() -> str:
        return session.graph.names[editor.picked[0]] if len(editor.picked) == 1 else ""

    fields = [
        c.field("Name", name, editor.rename, classes="hx-wide"),
        c.field("Cost", cost, editor.set_cost),
        c.field(
            "Length",
            lambda: "" if editor.length is None else str(editor.length).removesuffix(".0"),
            editor.set_length,
        ),
    ]
    c.follow(fields[2], "disabled", lambda: not (editor.edge and editor.length_name))
    c.follow(fields[0], "disabled", lambda: len(editor.picked) != 1)
    c.follow(fields[1], "disabled", lambda: not editor.picked)
    hint = c.label("", "hx-hint")
    c.follow(hint, "value", lambda: _GESTURES if editor.active else TOO_LARGE)
    joins = [
        c.button(shape.title(), partial(editor.join, shape), tooltip, enabled=lambda: len(editor.picked) > 1)
        for shape, tooltip in [
            ("path", "Join them in the order of picking"),
            ("clique", "Join every pair"),
        ]
    ]
    return [
        c.row(*fields),
        c.row(*joins, c.button("Delete", editor.delete, enabled=lambda: editor.picked or editor.edge)),
        c.row(c.button("Tidy", editor.tidy, "Lay the graph out afresh"), c.button("Clear", editor.clear)),
        hint,
    ]
