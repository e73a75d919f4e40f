"""The explorer's state: the document, its history, the run on it, and what the user is looking at."""

import threading
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from ...core.errors import HellyExplorerError
from ...core.graph import Graph
from ...core.words import count
from ...drawing.camera import Camera
from ...drawing.scene import Action, Notice
from ...drawing.text import printable
from ...helly import hull
from ...helly.families import Ball
from ...scenes.by_length import facts_for
from ...scenes.playable import Playable
from ...scenes.registry import start_run
from ...scenes.run import Run
from ...scenes.views import MOST_BALLS
from ...scenes.watched import WatchedRun
from . import lengths
from .document import LAST, Document, Example, example_options, of_example, of_graph, placed, with_options
from .watch import Watch
from .worker import Job, Report, reporting

VIEWS = {
    "run": "The run",
    "eccentricity": "Eccentricity landscape",
    "total_distance": "Total distance landscape",
    "witness": "Witness",
    "balls": "Ball tool",
}
LANDSCAPES = ("eccentricity", "total_distance")
ROWS = 50
_FIELDS = {"seed": "The seed", "sample_size": "The sample size", "alpha": "α"}
_MOST_UNDONE = 200
#: A run that is ready this soon is shown at once, without a frame that says it is coming.
_PATIENCE_SECONDS = 0.15


def explained(error: Exception) -> str:
    ours = isinstance(error, HellyExplorerError)
    return printable(str(error) if ours else f"Unexpected {type(error).__name__}: {error}")


class Session:
    """Only its own methods change its fields. Vertices are positions in the graph.

    Every change happens under `lock` and ends with `refresh`.
    """

    def __init__(self, document: Document, refresh: Callable[[], None], report: Report) -> None:
        self.lock = threading.RLock()
        self.refresh, self.report = refresh, report
        self.past: deque[Document] = deque(maxlen=_MOST_UNDONE)
        self.future: list[Document] = []
        #: The strip of controls that is open, or "".
        self.tool = ""
        self.view = "run"
        #: Whether the landscapes use the lengths, if any are chosen.
        self.by_length = True
        self.message: Notice | None = None
        #: Shown with every message, for as long as its cause lasts.
        self.warning: Notice | None = None
        self.selected: int | None = None
        self.hover: int | None = None
        self.rows = ROWS
        self.balls: list[Ball] = []
        #: Grows when vertices are numbered anew, which voids gestures that are on their way.
        self.epoch = 0
        self.document = document
        self.camera = Camera(document.graph)
        #: None while the graph is empty, or while it is disconnected and one of our algorithms is to run.
        self.run: Playable | None = None
        #: The watched function that `run` is of, if any.
        self._watched: Watch | None = None
        self.job: Job | None = None

    @property
    def graph(self) -> Graph:
        return self.document.graph

    @property
    def steps(self) -> int:
        """0 until the run is ready."""
        return len(self.run.trace) if self.run and self.run.ready else 0

    @property
    def index(self) -> int:
        last = max(0, self.steps - 1)
        return last if self.document.index == LAST else min(self.document.index, last)

    @property
    def _on_result(self) -> bool:
        return 0 < self.index == self.steps - 1

    @property
    def working(self) -> bool:
        return self.job is not None and not (self.job.finished.is_set() or self.job.cancelled)

    @contextmanager
    def settled(self) -> Iterator[None]:
        """Hold the lock at a moment when the run, if there is one, is ready."""
        while True:
            if run := self.run:
                _ = run.trace  # waits for it, and leaves the lock to the page meanwhile
            with self.lock:
                if self.run is run:
                    yield
                    return

    def perform(self, command: Callable[..., object], *args: Any, passive: bool = False) -> None:
        """Run a command from the page, where a failure is a message. A passive one keeps the last message."""
        with self.lock:
            if not passive:
                self.message = self.hover = None
            try:
                with reporting(self.report):
                    command(*args)
            except Exception as error:
                self.message = Notice(explained(error), "bad")
            self.refresh()

    def snapshot(self) -> Document:
        """The document with the choices that its run made."""
        if self.run and self.run.ready:
            choices = self.run.choices if isinstance(self.run, Run) else None
            return replace(self.document, choices=choices, index=self.index)
        return self.document

    def saved(self) -> Document:
        """The snapshot with all that a file must hold, which includes a watched function's recording."""
        document = self.snapshot()
        if document.watch and isinstance(self.run, WatchedRun):
            return replace(document, watch=replace(document.watch, recording=self.run.trace))
        return document

    def commit(self, document: Document, *, amend: bool = False) -> None:
        """Make an edit that can be undone. With `amend`, it joins the last one."""
        before = self.snapshot()
        self._enter(self._watching(document))
        if not amend:
            self.past.append(before)
        self.future.clear()

    def _watching(self, document: Document) -> Document:
        """A watched function follows the edits, and runs on any other graph that is opened."""
        watch, now = document.watch, self.document.watch
        if watch and watch.graph is not document.graph:
            watch = watch.on(document.graph, edited=True)
        elif watch is None and now and now.call:
            watch = now.on(document.graph, edited=False, arcs=document.arcs)
            document = replace(document, index=0, choices=None)
        if watch is None:
            return document
        return replace(
            document, watch=watch, graph=watch.graph, options=replace(document.options, start=None)
        )

    def undo(self) -> None:
        if self.past:
            self.future.append(self.snapshot())
            self._enter(self.past.pop())

    def redo(self) -> None:
        if self.future:
            self.past.append(self.snapshot())
            self._enter(self.future.pop())

    def offer(self, earlier: Document) -> None:
        """Put a document from another explorer one Undo away."""
        if earlier.watch:  # the function may have been mended since
            earlier = replace(earlier, watch=None, arcs=earlier.watch.arcs, index=0)
        self.past.append(self._watching(earlier))
        text = f"Before this cell ran again, it held a graph of yours ({count(earlier.graph.n, 'vertex')})."
        self.message = Notice(text, "", [Action("Bring it back", "undo")])

    def _enter(self, document: Document) -> None:
        old, new = self.graph, document.graph
        if new is not old:
            self.camera = Camera(new)
            another = document.viewport != self.document.viewport or new.labels[: old.n] != old.labels
            if another and new.indptr is not old.indptr:
                self.epoch += 1
                self.selected, self.balls = None, []
        self.document, self.hover, self.rows = document, None, ROWS
        self.compute()

    def compute(self) -> None:
        """Start the document's run and the facts about its graph, in place of any that are under way."""
        self.stop()
        document = self.document
        run = self.run = self._next_run()
        self._watched = document.watch
        if run is None:
            self.job = None
            return

        def stages() -> Iterator[None]:
            if document.index >= len(run.trace):
                self.message = Notice("The saved step lies past the end of the run. Here is the last.", "bad")
            yield
            if isinstance(run, Run):
                yield from run.facts.stages()
                run.check()

        self.job = Job(stages(), self.report, self._changed)
        self.job.start()
        self.job.finished.wait(_PATIENCE_SECONDS)

    def _next_run(self) -> Playable | None:
        """What the last run has found is kept where it still holds."""
        document, last = self.document, self.run
        if document.watch and self.graph.n:
            self.view = "run"
            same = self._watched and self._watched.call is document.watch.call
            return document.watch.run(
                last.trace if same and isinstance(last, WatchedRun) and last.ready else None
            )
        if not self.graph.n or self.graph.components.any():
            return None
        facts = facts_for(self.graph, document.weight, last.facts if isinstance(last, Run) else None)
        return start_run(self.graph, document.options, document.choices, facts)

    def finish(self, seconds: float | None = None) -> None:
        """Wait for the run and the facts about the graph."""
        if job := self.job:
            job.finished.wait(seconds)

    def stop(self) -> None:
        if self.job and not self.job.finished.is_set():
            self.job.cancelled = True

    def _changed(self, last: bool) -> None:
        if self.lock.acquire(blocking=last):  # whoever holds the lock will refresh anyway
            try:
                if last and self.job and self.job.error:
                    self.message = Notice(explained(self.job.error), "bad")
                self.refresh()
            finally:
                self.lock.release()

    def afresh(self) -> None:
        self.commit(replace(self.document, choices=None, index=0))

    def open(self, graph: Graph) -> None:
        """Another graph, with the same algorithm."""
        self.commit(of_graph(graph, self.document.options))

    def open_example(self, example: Example) -> None:
        self.commit(of_example(example, self.document.options.algorithm))

    def remake_example(self, **changes: Any) -> None:
        """The gallery's graph in another size or with another seed. Options that the user has set stay."""
        example, options = self.document.example, self.document.options
        if example is None:
            raise HellyExplorerError("Only an unchanged graph from the gallery can be made again.")
        usual, remade = example_options(example, self.graph), of_example(replace(example, **changes))
        own = {name: value for name, value in vars(options).items() if value != getattr(usual, name)}
        own.pop("start", None)
        self.commit(replace(remade, options=replace(remade.options, **own)))

    def revised(self, graph: Graph) -> Document:
        """The document after an edit. Someone who was watching the result goes on watching it."""
        document = self.document
        options = (
            document.options
            if document.options.start in graph.lookup
            else replace(document.options, start=None)
        )
        at_end = document.index == LAST or self._on_result
        graph = lengths.completed(self.graph, graph, document.weight)
        graph, index = replace(graph, notes=()), LAST if at_end else 0
        return replace(document.edited(), graph=graph, options=options, choices=None, index=index)

    def _derive(self, what: str, graph: Graph, weight: str | None) -> None:
        revised = self.revised(placed(graph, keep=self.camera.whole))
        kept = {name: getattr(revised, name) for name in ("options", "choices", "index")}
        graph = replace(revised.graph, edge_attributes=graph.edge_attributes)
        self.commit(replace(self.document.derived(what), graph=graph, weight=weight, **kept))

    def set_option(self, name: str, value: Any) -> None:
        try:
            options = with_options(self.document.options, self.graph, {name: value})
        except HellyExplorerError as error:
            raise HellyExplorerError(str(error).replace(name, _FIELDS.get(name, name), 1)) from None
        self.view = "run"
        if name == "algorithm":
            self.selected = None
        if options != self.document.options:
            stay = name in ("k", "alpha") and self._on_result
            self.commit(replace(self.document, options=options, choices=None, index=LAST if stay else 0))

    def set_argument(self, name: str | None, v: int) -> None:
        """Run the watched function with v for one of its arguments, or for the first that is a vertex."""
        if self.document.watch is None:
            raise HellyExplorerError("No function is being watched.")
        self.commit(replace(self.document, watch=self.document.watch.with_argument(name, v), index=0))
        self.selected = None

    def show_variable(self, name: str, on: bool) -> None:
        if (watch := self.document.watch) and isinstance(self.run, WatchedRun) and self.run.ready:
            watch = replace(watch, show={**watch.show, name: on})
            self.document, self.run = replace(self.document, watch=watch), self.run.showing(watch.show)

    def set_start(self, v: int | None) -> None:
        if self.document.watch and v is not None:
            self.set_argument(None, v)
            return
        self.set_option("start", None if v is None else self.graph.labels[v])
        self.document, self.selected = replace(self.document, index=0), None

    def largest_component(self) -> None:
        largest = self.graph.subgraph(self.graph.in_largest_component())
        self._derive("largest component", largest, self.document.weight)

    def make_helly(self) -> None:
        grown = hull.injective_hull(self.graph)
        if grown.n == self.graph.n:
            self.message = Notice("This graph is already Helly, so there is nothing to add.", "good")
            return
        added = count(grown.n - self.graph.n, "vertex")
        if grown.costs is not None:
            added += ", each of cost 0"
        if self.document.weight is not None:
            added += ". Its new edges have no lengths, so edges are counted"
        self._derive("injective hull", grown, None)
        self.view = "run" if self.view == "witness" else self.view
        self.message = Notice(f"The injective hull adds {added}.", "good", [Action("Take it back", "undo")])

    def set_view(self, view: str) -> None:
        if not isinstance(view, str) or view not in VIEWS:
            raise HellyExplorerError(f"Unknown view {view!r}: choose from {', '.join(VIEWS)}.")
        if self.document.watch and view != "run":
            raise HellyExplorerError("A watched function has only its run. Use hx.Explorer(explorer.graph).")
        self.view, self.rows, self.hover = view, ROWS, None
        if view == "balls" and self.tool == "draw":
            self.tool = ""

    def set_weight(self, name: str | None) -> None:
        """Choose the edge attribute that holds the lengths, or None. The run counts edges, so it stays."""
        if name is not None and name not in self.graph.edge_attributes:
            raise HellyExplorerError(f"No edge has a number called {name!r}.")
        self.by_length = True
        if name != self.document.weight:
            self.commit(replace(self.snapshot(), weight=name))

    def set_by_length(self, on: bool) -> None:
        """Whether the landscapes use lengths. If none are chosen yet, the likeliest are."""
        if on and self.document.weight is None:
            self.set_weight([*lengths.offered(self.graph), *self.graph.edge_attributes, None][0])
        self.by_length = on

    def show_landscape(self, central: bool) -> None:
        self.by_length = True
        self.set_view(LANDSCAPES[not central])

    def say(self, message: Notice | None) -> None:
        """Show a message over the narration, or take it away."""
        self.message = message

    def go_to(self, index: int) -> None:
        """Go to a step, or to the nearest one that the run has."""
        if self.steps:
            self.document = replace(self.document, index=max(0, min(self.steps - 1, index)))

    def set_tool(self, tool: str) -> None:
        """Open a strip of controls, or close it if it is open."""
        self.open_tool("" if tool == self.tool else tool)

    def open_tool(self, tool: str) -> None:
        self.tool = tool
        if self.tool == "draw" and self.view == "balls":  # both need the clicks
            self.set_view("run")

    def set_ball(self, v: int, radius: int | None) -> None:
        balls = dict(self.balls) | {v: radius}
        kept = [(centre, r) for centre, r in balls.items() if r is not None]
        if len(kept) > MOST_BALLS:
            raise HellyExplorerError(f"You can have at most {MOST_BALLS} balls. Remove one first.")
        self.balls = kept

    def warn(self, warning: Notice | None) -> None:
        self.warning = warning

    def select(self, v: int | None) -> None:
        self.selected = v

    def set_hover(self, row: int | None) -> None:
        self.hover = row

    def more_rows(self) -> None:
        self.rows *= 4

    def named(self, name: str) -> int:
        """The vertex that is shown as `name`, in any letter case if that leaves no doubt."""
        names = self.graph.names
        if name in names:
            return names.index(name)
        alike = [v for v, other in enumerate(names) if other.casefold() == name.strip().casefold()]
        if len(alike) != 1:
            raise HellyExplorerError(f"No vertex is called {name}.")
        return alike[0]
