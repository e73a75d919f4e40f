"""Downloads: what to save, the choices that go with that, and one button."""

from functools import partial
from typing import Any

from ..commands import Parts
from ..controls import Controls

#: What can be saved: its text, and a suffix or the name of the menu that gives one.
_THINGS = (
    ("Exploration", ".json"),
    ("Picture of this step", "picture"),
    ("Slides (PDF)", ".pdf"),
    ("Replay (web page)", ".html"),
    ("Graph", "graph"),
    ("Python cell", "cell"),
)
_HINTS = {
    ".json": "The graph and this run. Open brings them back at this step.",
    ".html": "One file that plays the run in any browser, without Python.",
    "cell": "A cell that makes this graph and this run again.",
}
#: The entries of each further menu. Those with `True` are bare, and a slide's also name its details.
_MENUS: dict[str, tuple[tuple[str, Any], ...]] = {
    "picture": (("SVG", ".svg"), ("PNG", ".png"), ("TikZ", ".tex")),
    "graph": (("GraphML", "graphml"), ("Edge list", "edgelist"), ("graph6", "graph6"), ("JSON", "json")),
    "words": (("Picture and words", False), ("Picture only", True)),
    "slides": (
        ("Question and steps", (("question",), False)),
        ("Also Step into", (("question", "into"), False)),
        ("Also Why?", (("question", "why"), False)),
        ("Also Step into and Why?", (("question", "into", "why"), False)),
        ("Pictures only", ((), True)),
    ),
    "watched": (("Source and words", ((), False)), ("Pictures only", ((), True))),
}


def save_strip(c: Controls, parts: Parts) -> list[Any]:
    saver, session = parts.saver, parts.session
    menus = _MENUS | {"thing": _THINGS}
    chosen = {name: entries[0][1] for name, entries in menus.items()}

    def slides_menu() -> str:
        return "watched" if session.document.watch else "slides"

    def menu(label: str, name: str, classes: str = "") -> Any:
        return c.menu(
            label, lambda: menus[name], lambda: chosen[name], partial(chosen.__setitem__, name), classes
        )

    def only(*things: str) -> Any:
        return lambda: chosen["thing"] in things

    def end(label: str, which: str) -> Any:
        return c.field(
            label, partial(saver.end, which), partial(saver.set_end, which), whole=True, classes="hx-step"
        )

    def download() -> None:
        thing = chosen["thing"]
        details, bare = (
            chosen[slides_menu()] if thing == ".pdf" else ((), thing == "picture" and chosen["words"])
        )
        saver.download(chosen.get(thing, thing), details, bare)

    hint = c.label("")
    c.follow(hint, "value", lambda: _HINTS.get(chosen["thing"], ""))
    pages = c.menu(
        "Pages",
        lambda: menus[slides_menu()],
        lambda: chosen[slides_menu()],
        lambda value: chosen.update({slides_menu(): value}),
        "hx-roomy",
    )
    return [
        menu("What to save", "thing", "hx-roomy"),
        c.row(menu("Format", "picture"), menu("Show", "words", "hx-roomy"), shown=only("picture")),
        c.row(menu("Graph format", "graph"), shown=only("graph")),
        c.row(
            pages,
            end("Steps from", "first"),
            end("to", "last"),
            shown=lambda: only(".pdf")() and session.steps,
        ),
        c.row(c.button("Download", download, classes="hx-download"), shown=lambda: chosen["thing"] != "cell"),
        c.row(c.button("Copy as Python", saver.copy_as_python, classes="hx-copy"), shown=only("cell")),
        hint,
    ]
