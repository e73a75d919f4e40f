"""The public face of the explorer, and the wiring of its parts."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import Any, Self

import ipywidgets
from traitlets import TraitType, observe, validate

from ..core.errors import HellyExplorerError, warn, whole_number
from ..core.graph import Graph, Label, as_graph
from ..core.words import listing
from ..drawing.scene import Notice
from ..formats import write_atomically
from ..formats.files import FilePath, path_text
from ..gallery import OPENING
from ..paper.choices import RunOptions
from ..paper.steps import Step
from ..paper.trace import Trace
from ..scenes import pseudocode
from .canvas import Canvas
from .commands import Parts, obey
from .companion import Companion
from .controls import Controls
from .reruns import succeed
from .saving import SUFFIXES, download, make_file
from .state.breakpoints import Breakpoint
from .state.document import Document, Example, gallery_entry, of_example, of_graph, with_options
from .state.opening import Opener, read_path
from .state.screen import Screen
from .state.session import Session, explained
from .still_picture import StillPicture
from .toolbar import Toolbar


def _first_document(G: Any, algorithm: str, changes: dict[str, Any]) -> Document:
    options = RunOptions(algorithm, seed=0)
    if G is None or isinstance(G, Example):
        document = of_example(G or Example(OPENING))
        changes["algorithm"] = algorithm
    elif isinstance(G, str | os.PathLike):
        document = read_path(G, options)
        changes |= {} if algorithm == "center" else {"algorithm": algorithm}  # else a saved one holds
    else:
        document = of_graph(as_graph(G), options)
    if "seed" in changes and not isinstance(G, Example):
        changes = {"sample_size": None} | changes  # the very run that hx.trace gives for this seed
    graph = document.graph.with_costs(changes.pop("cost", None))
    options = with_options(document.options, graph, changes)
    if graph is document.graph and options == document.options:
        return document
    return replace(document, graph=graph, options=options, choices=None, index=0)


class _Locked(TraitType):
    """A trait that is set under the session's lock, or background work could put its old value back."""

    def set(self, obj: Any, value: Any) -> None:
        with obj._session.lock:
            super().set(obj, value)


class Explorer(ipywidgets.Box):
    """Step through the paper's "center", "median" or "radius" algorithm in a notebook.

    `G` is an `hx.Graph`, a networkx graph, or the path of a graph file or a saved exploration;
    without it the gallery's first graph opens. `trace_options` are those of `hx.trace`. Given a
    `seed`, the run is the one that `hx.trace` gives. Without one, a graph of up to 300 vertices
    gets a sample of 2, which leaves more to watch than the paper's.
    """

    #: The position of the step on screen in `trace`. Set it to move, or `observe` it.
    index = _Locked(0)

    def __init__(self, G: Any = None, algorithm: str = "center", **trace_options: Any) -> None:
        document = _first_document(G, algorithm, trace_options)
        self._session = session = Session(document, self._refresh, self._report)
        self._screen = Screen(session)
        self._controls = controls = Controls(session)
        self._still = StillPicture(self._screen)
        opener = Opener(session)
        parts = Parts(session, self._screen, self._screen.stepper, self._screen.editor, opener, self._still)
        self._companion = Companion(
            partial(obey, parts),
            layout=controls.layout,
            _dom_classes=["hx-companion"],
        )
        toolbar = Toolbar(controls, self._screen, opener, self._download)
        canvas = controls.own(Canvas(layout=controls.layout))
        super().__init__(
            [toolbar.bar, toolbar.strip, canvas, controls.own(self._companion)],
            layout=controls.own(ipywidgets.Layout()),
            _dom_classes=["helly-explorer", "tex2jax_ignore", "mathjax_ignore"],
        )
        with self._changing():
            session.compute()
            if earlier := succeed(session):
                session.offer(earlier)

    @classmethod
    def example(cls, name: str, *, size: int | None = None, **trace_options: Any) -> Self:
        """An explorer on a gallery graph, set to show its point. Keywords, `algorithm` too, override that."""
        algorithm = trace_options.pop("algorithm", gallery_entry(name).options.get("algorithm", "center"))
        return cls(Example(name, size), algorithm, **trace_options)

    @property
    def graph(self) -> Graph:
        """The graph on the canvas, with its costs and positions. Assign another to open it."""
        return self._session.graph

    @graph.setter
    def graph(self, G: Any) -> None:
        with self._changing():
            self._session.open(as_graph(G))

    @property
    def trace(self) -> Trace | None:
        """The run on screen, or None while the graph is empty or disconnected."""
        run = self._session.run
        return run.trace if run else None

    @property
    def step(self) -> Step | None:
        """`trace[index]`, or None if there is no run."""
        trace = self.trace
        return trace[min(self._session.index, len(trace) - 1)] if trace else None

    @property
    def view(self) -> str:
        """One of "run", "eccentricity", "total_distance", "witness" and "balls"."""
        return self._session.view

    @view.setter
    def view(self, view: str) -> None:
        with self._changing():
            self._session.set_view(view)

    @property
    def predict(self) -> bool:
        """Whether the explorer asks before it shows a gate, a move or a ball's effect."""
        return self._screen.stepper.predict

    @predict.setter
    def predict(self, on: bool) -> None:
        with self._changing():
            self._screen.stepper.set_predict(bool(on))

    def add_breakpoint(
        self,
        *,
        line: int | None = None,
        vertex: Label | None = None,
        when: Callable[[Step], object] | None = None,
    ) -> None:
        """Break at steps that run the pseudocode's `line`, involve `vertex` and satisfy `when(step)`."""
        algorithm = self._session.document.options.algorithm
        if line is None and vertex is None and when is None:
            raise HellyExplorerError("A breakpoint needs a line, a vertex or a predicate `when`.")
        if line is not None and whole_number("line", line, 1) > (most := len(pseudocode.lines(algorithm))):
            raise HellyExplorerError(f"The pseudocode has {most} lines, so there is no line {line}.")
        if vertex is not None:
            self.graph.index(vertex)
        if when is not None and not callable(when):
            raise HellyExplorerError(f"`when` must be a function of the step, not {when!r}.")
        with self._changing():
            self._screen.stepper.breakpoints.append(
                Breakpoint((algorithm, int(line)) if line else None, vertex, when)
            )

    def clear_breakpoints(self) -> None:
        with self._changing():
            self._screen.stepper.clear_breakpoints()

    def run_to_breakpoint(self, *, backward: bool = False) -> Step | None:
        """Go to the next step, or the previous one, at which a breakpoint holds. None if there is none."""
        trace = self.trace
        with self._changing():
            found = self._screen.stepper.run_to_breakpoint(backward)
            return trace[self._session.index] if trace and found else None

    def save(self, path: FilePath) -> None:
        """Write the exploration (.json), a replay (.html) or the picture on screen (.svg, .png, .tex)."""
        suffix = os.path.splitext(path_text(path))[1].lower()
        if suffix not in SUFFIXES:
            raise HellyExplorerError(
                f"Cannot tell what to save from {suffix or 'no suffix'}: "
                f"an explorer writes {listing(SUFFIXES)}. For the graph alone, use explorer.graph.save."
            )
        self._still.wait()
        with self._session.lock:
            _, data, remarks = make_file(self._screen, suffix)
        write_atomically(path, data)
        if remarks:
            warn(f"Saved, but {'; '.join(remarks)}.")

    def close(self) -> None:
        """Stop any work and close every widget that the explorer made."""
        if hasattr(self, "_controls"):
            self._session.stop()
            self._controls.close()
        super().close()

    def __repr__(self) -> str:
        return f"<Explorer of {self._session.document.options.algorithm}: {self.graph.summary()}>"

    def _repr_mimebundle_(self, **kwargs: Any) -> Any:
        return super()._repr_mimebundle_(**kwargs) | self._still.bundle()

    def _ipython_display_(self) -> None:
        from IPython.display import display

        display(super()._repr_mimebundle_(), raw=True)
        self._still.display()

    @validate("index")
    def _checked_index(self, proposal: Any) -> int:
        if type(proposal.value) is int and proposal.value == self._session.index:
            return proposal.value  # needs no run, which may still be under way
        steps = len(self.trace or ())
        index = whole_number("index", proposal.value, -steps)
        if index >= max(1, steps):
            raise HellyExplorerError(f"index {index} is past the end: this run has {steps:,} steps.")
        return index + steps if index < 0 else index

    @observe("index")
    def _index_set(self, change: Any) -> None:
        if change.new != self._session.index:
            with self._changing():
                self._screen.stepper.seek(change.new)

    @contextmanager
    def _changing(self) -> Iterator[None]:
        """A change from Python, where a failure is an exception."""
        with self._session.lock:
            self._session.message = None
            yield
            self._refresh()

    def _refresh(self) -> None:
        try:
            self._companion.show(self._screen)
            self._controls.sync()
            self.index = self._session.index
        except Exception as error:  # a user's observer may be the cause
            self._companion.show_failure(explained(error))

    def _report(self, text: str) -> None:
        self._companion.busy = text

    def _download(self, kind: str) -> None:
        name, data, remarks = download(self._screen, kind)
        self._companion.download(name, data)
        text = f"Downloaded {name}" + (f", but {'; '.join(remarks)}." if remarks else ".")
        self._session.message = Notice(text, "" if remarks else "good")
