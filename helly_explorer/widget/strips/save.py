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

    graph = [("GraphML", "graphml"), ("Edge list", "edgelist"), ("graph6", "graph6"), ("JSON", "json")]
    step = [("SVG", ".svg"), ("PNG", ".png"), ("TikZ", ".tex")]
    return [
        c.row(
            *files(
                ("Exploration", ".json", "The graph and this run, to reopen at this step"),
                ("HTML replay", ".html", "One page that replays the run without Python"),
            )
        ),
        c.row(c.label("Graph"), *files(*((*entry, "Download the graph") for entry in graph))),
        c.row(c.label("This step"), *files(*((*entry, "Download the picture") for entry in step))),
    ]
