"""Uploading a graph or its costs, and saying how to read it."""

from functools import partial
from typing import Any

from ...formats import FORMATS
from ...formats.decoding import CODE_PAGES
from ..commands import Parts
from ..controls import Controls
from ..state.opening import BLANKS

_ENCODINGS = ("utf-8", "utf-16", *CODE_PAGES)
_MISSING = (
    f"What stands for no vertex, or for no edge in a matrix: NA or -1, say, or “{BLANKS}” for nothing else"
)


def open_strip(c: Controls, parts: Parts) -> list[Any]:
    opener, session = parts.opener, parts.session

    def lengths() -> list[tuple[str, str | None]]:
        names = dict.fromkeys([*session.graph.edge_attributes, session.document.weight])
        return [("all 1", None), *((name, name) for name in names if name is not None)]

    def reading(option: str, entries: list[tuple[str, Any]]) -> Any:
        write = partial(opener.set_menu, option)
        return c.menu(
            option.title(),
            lambda: [("detect", None), *entries],
            lambda: opener.reading.get(option),
            write,
        )

    def missing() -> str:
        text = opener.reading.get("missing")
        return "" if text is None else str(text) or BLANKS

    def set_missing(text: str) -> None:
        opener.set_missing({"": None, BLANKS: ""}.get(text.strip(), text.strip()))

    return [
        c.row(
            c.button("Upload a graph…", None, "Or drop a file on the explorer", classes="hx-upload-graph"),
            c.button("Upload vertices…", None, "A node table for this graph", classes="hx-upload-vertices"),
        ),
        c.row(
            c.menu("Costs", opener.cost_sources, opener.cost_source, opener.set_cost_source),
            c.button(
                "Upload costs…", None, "A table of two columns: vertex, cost", classes="hx-upload-costs"
            ),
        ),
        c.row(
            c.menu("Lengths", lengths, lambda: session.document.weight, session.set_weight),
            shown=lambda: len(lengths()) > 1 and not session.document.watch,
        ),
        c.row(
            reading("format", [(title, key) for key, title in FORMATS.items()]),
            reading("header", [("yes", True), ("no", False)]),
            reading("encoding", [(name, name) for name in _ENCODINGS]),
            c.field(
                "Missing", missing, set_missing, placeholder="detect", tooltip=_MISSING, shown=opener.preview
            ),
        ),
    ]
