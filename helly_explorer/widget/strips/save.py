"""Downloads: what to save, the choices that go with that, and one button."""

from collections.abc import Callable, Sequence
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
#: The entries of each further menu. `True` means a bare picture. Those for slides also name their details.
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
    chosen: dict[str, Any] = {name: entries[0][1] for name, entries in menus.items()}

    def formats() -> str:
        return "graph" if chosen["thing"] == "graph" else "picture"

    def pages() -> str:
        return "watched" if session.document.watch else "slides"

    def menu(label: str, name: Callable[[], str], classes: str = "hx-roomy") -> Any:
        def choose(value: Any) -> None:
            chosen[name()] = value

        return c.menu(label, lambda: menus[name()], lambda: chosen[name()], choose, classes)

    def end(label: str, which: str) -> Any:
        read, write = partial(saver.end, which), partial(saver.set_end, which)
        return c.field(label, read, write, whole=True, classes="hx-step")

    def only(things: Sequence[str], *children: Any) -> Any:
        return c.row(*children, shown=lambda: chosen["thing"] in things)

    def download() -> None:
        thing = chosen["thing"]
        details, bare = chosen[pages()] if thing == ".pdf" else ((), thing == "picture" and chosen["words"])
        saver.download(chosen.get(thing, thing), details, bare)

    hint = c.label("")
    c.follow(hint, "value", lambda: _HINTS.get(chosen["thing"], ""))
    files = [thing for _, thing in _THINGS if thing != "cell"]
    return [
        menu("What to save", lambda: "thing"),
        only(["picture", "graph"], menu("Format", formats, "")),
        only(["picture"], menu("Show", lambda: "words")),
        only([".pdf"], menu("Pages", pages), end("Steps from", "first"), end("to", "last")),
        only(files, c.button("Download", download, classes="hx-download")),
        only(["cell"], c.button("Copy as Python", saver.copy_as_python, classes="hx-copy")),
        hint,
    ]
