"""The toolbar: the gallery, the algorithms, and the buttons that open a strip of controls."""

from collections.abc import Callable
from functools import cache, partial
from typing import Any

from ..drawing.text import printable
from ..gallery import ENTRIES
from ..scenes.registry import ALGORITHMS
from .commands import Parts
from .controls import Controls
from .keeping.keeper import key_of, label_of
from .state.document import Example
from .strips.debug import debug_strip
from .strips.draw import draw_strip
from .strips.explore import explore_strip
from .strips.open import open_strip
from .strips.options import options_strip
from .strips.recent import recent_strip
from .strips.save import save_strip

_STRIPS: dict[str, Callable[[Controls, Parts], list[Any]]] = {
    "draw": draw_strip,
    "open": open_strip,
    "options": options_strip,
    "explore": explore_strip,
    "debug": debug_strip,
    "save": save_strip,
    "recent": recent_strip,
}
#: The strips that have a button, with its tooltip.
_TOOLS = {
    "draw": "Edit the graph by hand or as a list of edges",
    "open": "Upload or paste a graph, an exploration or costs",
    "options": "Seed, sample size, start, k and α, and the size of a gallery graph",
    "explore": "Landscapes, the witness, the ball tool and the hull",
    "debug": "Find a vertex and set breakpoints",
    "save": "Download the graph, the exploration, a picture or a replay",
}
#: An entry of the gallery's menu: what kind of thing it is, and which.
Choice = tuple[str, str]
_ON_SCREEN, _MANAGE = ("screen", ""), ("manage", "")


class Toolbar:
    def __init__(self, c: Controls, parts: Parts) -> None:
        self._parts = parts
        session, stepper = parts.session, parts.stepper

        def algorithm(key: str) -> Any:
            choose = partial(session.set_option, "algorithm", key)
            return c.button(
                ALGORITHMS[key].title, choose, on=lambda: session.document.options.algorithm == key
            )

        def tool(key: str) -> Any:
            return c.button(
                key.title(), partial(session.set_tool, key), _TOOLS[key], on=lambda: session.tool == key
            )

        predict = c.button(
            "Predict",
            lambda: stepper.set_predict(not stepper.predict),
            "Guess each step before it is shown",
            on=lambda: stepper.predict,
        )
        tools = [tool(key) for key in _TOOLS]
        watched = c.row(classes="hx-segments", shown=lambda: session.document.watch)
        named = cache(lambda name: (c.button(name, None, "The function that is watched", on=lambda: True),))
        c.follow(
            watched, "children", lambda: named(printable(w.name)) if (w := session.document.watch) else ()
        )
        for key, button in (*zip(_TOOLS, tools, strict=True), ("predict", predict)):
            c.flag(button, "hx-absent", partial(self._is_idle, key))
        self.bar = c.row(
            c.menu("Gallery", self._choices, self._chosen, self._choose, "hx-gallery"),
            c.row(
                *map(algorithm, ALGORITHMS), classes="hx-segments", shown=lambda: not session.document.watch
            ),
            watched,
            c.row(*tools[:4], predict, *tools[4:], classes="hx-tools"),
            classes="hx-toolbar",
        )
        strip = cache(lambda key: tuple(_STRIPS[key](c, parts)) if key else ())  # made on first use
        self.strip = c.row(classes="hx-strip")
        c.follow(self.strip, "children", lambda: strip(session.tool))

    def _is_idle(self, tool: str) -> bool:
        """Whether a tool has nothing to do for a watched function."""
        watch = self._parts.session.document.watch
        return watch is not None and (
            tool in ("options", "explore", "predict") or (tool == "draw" and not watch.call)
        )

    def _chosen(self) -> Choice:
        if example := self._parts.session.document.example:
            return "example", example.key
        kept = self._parts.keeper.current
        return ("kept", key_of(kept)) if kept else _ON_SCREEN

    def _choices(self) -> list[tuple[str, Choice]]:
        choices = [("Your graph", _ON_SCREEN)] if self._chosen() == _ON_SCREEN else []
        choices += [(entry.title, ("example", key)) for key, entry in ENTRIES.items()]
        if recent := self._parts.keeper.recent:
            choices += [(f"Recent: {label_of(entry)}", ("kept", key_of(entry))) for entry in recent]
            choices.append(("Rename or forget recent graphs…", _MANAGE))
        return choices

    def _choose(self, choice: Choice) -> None:
        (kind, key), parts = choice, self._parts
        if kind == "example":
            parts.session.open_example(Example(key))
        elif kind == "kept":
            parts.keeper.open(key)
        elif choice == _MANAGE:
            parts.keeper.manage()
