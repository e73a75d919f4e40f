"""Downloads."""

from functools import partial
from typing import Any

from ..commands import Parts
from ..controls import Controls


def save_strip(c: Controls, parts: Parts) -> list[Any]:

    def files(*entries: tuple[str, str, str]) -> list[Any]:
        return [
            c.button(text, partial(parts.saver.download, kind), tip, classes="hx-download")
            for text, kind, tip in entries
        ]

    def end(label: str, which: str) -> Any:
        saver = parts.saver
        return c.field(label, partial(saver.end, which), partial(saver.set_end, which), whole=True)

    graph = [("GraphML", "graphml"), ("Edge list", "edgelist"), ("graph6", "graph6"), ("JSON", "json")]
    step = [("SVG", ".svg"), ("PNG", ".png"), ("TikZ", ".tex")]
    return [
        c.row(
            *files(
                ("Exploration", ".json", "The graph and this run, to reopen at this step"),
                ("HTML replay", ".html", "One page that replays the run without Python"),
            ),
            c.button(
                "Copy as Python", parts.saver.copy_as_python, "A cell that remakes it all", classes="hx-copy"
            ),
        ),
        c.row(c.label("Graph"), *files(*((*entry, "Download the graph") for entry in graph))),
        c.row(c.label("This step"), *files(*((*entry, "Download the picture") for entry in step))),
        c.row(
            end("Steps from", "first"),
            end("to", "last"),
            *files(("PDF", ".pdf", "A page for each step")),
            shown=lambda: parts.session.steps,
        ),
    ]
