"""The toolbar, and the strips of controls that its buttons open."""

from collections.abc import Callable
from functools import cache, partial
from typing import Any

from ..core.words import number
from ..formats import FORMATS
from ..formats.decoding import CODE_PAGES
from ..formats.values import label_of
from ..gallery import ENTRIES
from ..web.page import TITLES
from .controls import Controls
from .state.document import Example
from .state.edits import TOO_LARGE
from .state.opening import Opener
from .state.screen import Screen
from .state.session import VIEWS

_TOOLS = {
    "draw": "Edit the graph by hand or as a list of edges",
    "open": "Upload or paste a graph, an exploration or costs",
    "options": "Seed, sample size, start, k and α, and the size of a gallery graph",
    "explore": "Landscapes, the witness, the ball tool and the hull",
    "debug": "Find a vertex and set breakpoints",
    "save": "Download the graph, the exploration, a picture or a replay",
}
_GESTURES = (
    "Click: new vertex, or pick · Drag to a vertex: edge · Drag elsewhere: move · "
    "Shift+click several, then P: path, C: clique · Delete"
)
_ENCODINGS = ("utf-8", "utf-16", *CODE_PAGES)


class Toolbar:
    def __init__(
        self, controls: Controls, screen: Screen, opener: Opener, download: Callable[[str], None]
    ) -> None:
        self.c, self.screen, self.opener, self.download = controls, screen, opener, download
        self.session = session = screen.session
        c, stepper = controls, screen.stepper

        def algorithm(key: str) -> Any:
            choose = partial(session.set_option, "algorithm", key)
            return c.button(TITLES[key], choose, on=lambda: session.document.options.algorithm == key)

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
        self.bar = c.row(
            c.menu("Gallery", self._examples, self._example_key, self._choose_example, "hx-gallery"),
            c.row(*map(algorithm, TITLES), classes="hx-segments"),
            c.row(*tools[:4], predict, *tools[4:], classes="hx-tools"),
            classes="hx-toolbar",
        )
        strip = cache(lambda key: tuple(getattr(self, f"_{key}")()) if key else ())  # made on first use
        self.strip = c.row(classes="hx-strip")
        c.follow(self.strip, "children", lambda: strip(session.tool))

    def _example_key(self) -> str | None:
        example = self.session.document.example
        return example.key if example else None

    def _examples(self) -> list[tuple[str, str | None]]:
        own: list[tuple[str, str | None]] = [] if self._example_key() else [("Your graph", None)]
        return [*own, *((entry.title, key) for key, entry in ENTRIES.items())]

    def _choose_example(self, key: str | None) -> None:
        if key:
            self.session.open_example(Example(key))

    def _draw(self) -> list[Any]:
        c, editor, session = self.c, self.screen.editor, self.session

        def cost() -> str:
            costs = {session.graph.costs[v] if session.graph.costs else 1 for v in editor.picked}
            return number(costs.pop()) if len(costs) == 1 else ""

        def name() -> str:
            return session.graph.names[editor.picked[0]] if len(editor.picked) == 1 else ""

        fields = [
            c.field("Name", name, editor.rename, classes="hx-wide"),
            c.field("Cost", cost, editor.set_cost),
        ]
        c.follow(fields[0], "disabled", lambda: len(editor.picked) != 1)
        c.follow(fields[1], "disabled", lambda: not editor.picked)
        hint = c.label("", "hx-hint")
        c.follow(hint, "value", lambda: _GESTURES if editor.active else TOO_LARGE)
        joins = [
            c.button(
                shape.title(), partial(editor.join, shape), tooltip, enabled=lambda: len(editor.picked) > 1
            )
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

    def _open(self) -> list[Any]:
        c, opener = self.c, self.opener

        def reading(option: str, entries: list[tuple[str, Any]]) -> Any:
            write = partial(opener.set_reading, option)
            return c.menu(
                option.title(),
                lambda: [("detect", None), *entries],
                lambda: opener.reading.get(option),
                write,
            )

        return [
            c.row(
                c.button("Upload a graph…", None, "Or drop a file on the explorer", classes="hx-upload-graph")
            ),
            c.row(
                reading("format", [(title, key) for key, title in FORMATS.items()]),
                reading("header", [("yes", True), ("no", False)]),
                reading("encoding", [(name, name) for name in _ENCODINGS]),
            ),
            c.row(
                c.menu("Costs", opener.cost_sources, opener.cost_source, opener.set_cost_source),
                c.button(
                    "Upload costs…", None, "A table of two columns: vertex, cost", classes="hx-upload-costs"
                ),
            ),
        ]

    def _options(self) -> list[Any]:
        c, session = self.c, self.session

        def option(name: str) -> Any:
            return getattr(session.document.options, name)

        def whole(label: str, name: str) -> Any:
            return c.field(label, partial(option, name), partial(session.set_option, name), whole=True)

        sample = c.field(
            "Sample size",
            lambda: "" if option("sample_size") is None else str(option("sample_size")),
            lambda text: session.set_option("sample_size", label_of(text.strip()) if text.strip() else None),
            placeholder="paper's",
        )
        start = c.field(
            "Start",
            lambda: (
                "" if option("start") is None else session.graph.names[session.graph.index(option("start"))]
            ),
            lambda text: session.set_start(session.named(text) if text.strip() else None),
            placeholder="sampled",
        )
        return [
            c.row(whole("Seed", "seed"), sample, start),
            c.row(whole("k", "k"), whole("α", "alpha")),
            self._family(),
        ]

    def _family(self) -> Any:
        """The size and seed of a gallery graph."""
        c, session = self.c, self.session

        def example() -> Example:
            return session.document.example or Example(next(iter(ENTRIES)))

        def size() -> int:
            sizes = ENTRIES[example().key].sizes
            return example().size or (sizes[1] if sizes else 0)

        def remake(name: str, value: Any) -> None:
            session.remake_example(**{name: value})

        sizer = c.field("", size, partial(remake, "size"), whole=True)
        c.follow(sizer, "description", lambda: ENTRIES[example().key].size_label)
        seeder = c.field(
            "Graph seed",
            lambda: example().seed,
            partial(remake, "seed"),
            whole=True,
            shown=lambda: ENTRIES[example().key].seeded,
        )
        return c.row(sizer, seeder, shown=lambda: ENTRIES[example().key].sizes)

    def _explore(self) -> list[Any]:
        c, session = self.c, self.session

        def view(key: str) -> Any:
            return c.button(VIEWS[key], partial(session.set_view, key), on=lambda: session.view == key)

        hull = c.button("Make it Helly", session.make_helly, "Replace the graph by its injective hull")
        return [c.row(*map(view, VIEWS), classes="hx-segments"), c.row(hull)]

    def _debug(self) -> list[Any]:
        c, session, stepper = self.c, self.session, self.screen.stepper

        def find(name: str) -> None:
            session.select(session.named(name))
            session.view = "run"

        def any_set() -> object:
            return stepper.breakpoints

        return [
            c.row(
                c.field("Find a vertex", lambda: "", find, placeholder="its label", classes="hx-wide"),
                c.button(
                    "Break on it", stepper.toggle_vertex, "Set or lift a breakpoint on the selected vertex"
                ),
            ),
            c.row(
                c.button("Previous breakpoint", partial(stepper.run_to_breakpoint, True), enabled=any_set),
                c.button("Next breakpoint", stepper.run_to_breakpoint, enabled=any_set),
                c.button("Lift all", stepper.clear_breakpoints, "Remove every breakpoint", enabled=any_set),
            ),
            c.label("Click a line's number to break there."),
        ]

    def _save(self) -> list[Any]:
        c = self.c

        def files(*entries: tuple[str, str, str]) -> list[Any]:
            return [
                c.button(text, partial(self.download, kind), tip, classes="hx-download")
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
