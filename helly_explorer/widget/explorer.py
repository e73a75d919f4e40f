"""The public face of the explorer, and the wiring of its parts."""

import json
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any, Self

import ipywidgets
from traitlets import TraitType, observe, validate

from ..core.errors import HellyExplorerError, warn, whole_number
from ..core.graph import Graph, Label
from ..core.words import listing
from ..formats import read_bytes, write_atomically
from ..formats.files import FilePath, path_text
from ..gallery import LETTERS
from ..scenes.playable import LineName
from ..scenes.registry import ALGORITHMS
from .canvas import Canvas
from .commands import Parts, obey
from .companion import Companion
from .controls import Controls
from .keeping.keeper import Keeper
from .keeping.places import next_in_cell, places_of
from .keeping.reruns import succeed
from .saving import PICTURES, SUFFIXES, Saver, make_file
from .slides import Contents
from .state.breakpoints import Breakpoint
from .state.document import Example, gallery_entry
from .state.given import NOT_GIVEN, document_of, first_document
from .state.opening import Opener
from .state.screen import Screen
from .state.session import Session, explained
from .still_picture import StillPicture
from .toolbar import Toolbar


class _Index(TraitType):
    """A trait that waits for the run, and is set under the lock so that background work cannot undo that."""

    def get(self, obj: Any, cls: Any = None) -> int:
        with obj._session.settled():
            return obj._session.index

    def set(self, obj: Any, value: Any) -> None:
        with obj._session.settled():
            self.publish(obj)
            super().set(obj, value)
            if obj._screen.stepper.detail:  # it was on that step already, but inside it or before it
                with obj._changing():
                    obj._screen.stepper.step_out()

    def publish(self, obj: Any) -> None:
        """Tell observers where the session is."""
        super().set(obj, obj._session.index)


class Explorer(ipywidgets.Box):
    """Step through one of the algorithms in a notebook.

    Parameters
    ----------
    G : graph, path or dict, optional
        Any graph that `hx.center` takes, the path of a graph file or of a saved exploration, or the
        exploration that "Copy as Python" writes. A string is a path if there is such a file, and else
        graph6. Without it, a graph of the gallery opens.
    algorithm : str
        One of those of `hx.trace`. If it is not given, a saved exploration keeps its own.
    **trace_options
        The keywords of `hx.trace`: `cost`, `seed`, `start`, `sample_size`, `k` and `alpha`. Given a `seed`,
        the run is the one that `hx.trace` gives. Without one, a graph of up to 300 vertices gets a sample
        of 2, which leaves more to watch than the paper's. Also `weight`, as in `hx.center`, which chooses
        the edge lengths. The run still counts edges, and its last step adds the answer by length.

    Examples
    --------
    >>> import networkx as nx
    >>> explorer = Explorer(nx.path_graph("abcde"), "median", start="a")
    >>> explorer.index = -1
    >>> explorer.step.kind, explorer.trace.result.vertices
    ('done', ('c',))
    """

    #: The position of the step on screen in `trace`. Set it to move, or `observe` it.
    index = _Index(0)

    def __init__(self, G: Any = None, algorithm: str = NOT_GIVEN, **trace_options: Any) -> None:
        document, cell = first_document(G, algorithm, trace_options), next_in_cell()
        self._session = session = Session(document, self._refresh, self._report)
        self._screen = screen = Screen(session)
        self._controls = controls = Controls(session)
        self._companion = companion = Companion(
            self._obey, layout=controls.layout, _dom_classes=["hx-companion"]
        )
        self._still = StillPicture(screen, companion)
        # Lessons show one example in many cells, which should not all offer an edit of it back.
        in_lesson = isinstance(G, Example) and G.key != LETTERS
        self._parts = parts = Parts(
            session,
            screen,
            screen.stepper,
            screen.editor,
            Opener(session),
            Keeper(session, places_of(cell, document.graph, by_graph=not in_lesson)),
            Saver(screen, companion.download, lambda text: companion.send({"copy": text})),
            self._still,
        )
        toolbar = Toolbar(controls, parts)
        canvas = controls.own(Canvas(layout=controls.layout))
        super().__init__(
            [toolbar.bar, toolbar.strip, canvas, controls.own(companion)],
            layout=controls.own(ipywidgets.Layout()),
            _dom_classes=["helly-explorer", "tex2jax_ignore", "mathjax_ignore"],
        )
        # The app asks before it leaves a page with this class.
        controls.flag(self, "hx-own", lambda: session.document.own and session.graph.n)
        with self._changing():
            session.compute()
            self._note_file(G)
            if earlier := succeed(session, cell):
                session.offer(earlier)

    @classmethod
    def example(cls, name: str, *, size: int | None = None, **trace_options: Any) -> Self:
        """An explorer on a graph of the gallery, set to show that graph's point.

        Parameters
        ----------
        name : str
            The graph's key, such as "king". An unknown one is refused with a list of them all.
        size : int, optional
            For a family of graphs, which member.
        **trace_options
            `algorithm` and the keywords of `hx.trace`, in place of the example's own.

        Examples
        --------
        >>> Explorer.example("king", size=4).graph.n
        16
        """
        algorithm = trace_options.pop("algorithm", gallery_entry(name).options.get("algorithm", "center"))
        return cls(Example(name, size), algorithm, **trace_options)

    @property
    def graph(self) -> Graph:
        """The graph on the canvas, with its costs and positions. Assign another to open it.

        It takes whatever `Explorer` takes as `G`. Undo in the page brings the old one back.
        """
        return self._session.graph

    @graph.setter
    def graph(self, G: Any) -> None:
        document = document_of(G, self._session.document.options)
        with self._changing():
            self._session.commit(document)
            self._note_file(G)

    @property
    def trace(self) -> Any:
        """The run on screen, or None while there is none, as on a graph that is empty."""
        with self._session.settled():
            return self._session.run.trace if self._session.run else None

    @property
    def step(self) -> Any:
        """`trace[index]`, or None if there is no run."""
        with self._session.settled():
            return trace[self._session.index] if (trace := self.trace) else None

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
        when: Callable[[Any], object] | None = None,
    ) -> None:
        """Break at steps that run the pseudocode's `line`, involve `vertex` and satisfy `when(step)`.

        Parameters
        ----------
        line : int, optional
            A line of the pseudocode or the source, by the number that it has on screen.
        vertex : label, optional
            A vertex that the step is at, samples, finds or removes. In a watched run, one that it assigns.
        when : callable, optional
            A test of the step.

        Examples
        --------
        >>> explorer = Explorer.example("opening")
        >>> explorer.add_breakpoint(when=lambda step: step.kind == "move")
        >>> explorer.run_to_breakpoint().kind
        'move'
        """
        if line is None and vertex is None and when is None:
            raise HellyExplorerError("A breakpoint needs a line, a vertex or a predicate `when`.")
        lines = [None] if line is None else self._lines(whole_number("line", line, 1))
        if vertex is not None:
            self.graph.index(vertex)
        if when is not None and not callable(when):
            raise HellyExplorerError(f"`when` must be a function of the step, not {when!r}.")
        with self._changing():
            self._screen.stepper.breakpoints += [Breakpoint(one, vertex, when) for one in lines]

    def _lines(self, number: int) -> list[LineName | None]:
        """The lines that have this number on screen. Functions from different cells may each have one."""
        session, algorithm = self._session, self._session.document.options.algorithm
        if session.document.watch and (run := session.run):
            rows = [row for row, one in enumerate(run.numbers or (), 1) if one == number]
            if not rows:
                raise HellyExplorerError(f"The source on screen has no line {number}.")
            return [*map(run.line_at, rows)]
        if number > (most := len(ALGORITHMS[algorithm].code)):
            raise HellyExplorerError(f"The pseudocode has {most} lines, so there is no line {number}.")
        return [(algorithm, number)]

    def clear_breakpoints(self) -> None:
        """Remove every breakpoint, those set in the page too.

        Examples
        --------
        >>> explorer = Explorer()
        >>> explorer.add_breakpoint(line=1)
        >>> explorer.clear_breakpoints()
        """
        with self._changing():
            self._screen.stepper.clear_breakpoints()

    def run_to_breakpoint(self, *, backward: bool = False) -> Any:
        """Go to the next step at which a breakpoint holds, and return it, or None if there is none.

        Parameters
        ----------
        backward : bool
            Go to the previous such step instead.

        Examples
        --------
        >>> explorer = Explorer()
        >>> explorer.add_breakpoint(when=lambda step: step.kind == "done")
        >>> explorer.run_to_breakpoint().kind, explorer.run_to_breakpoint()
        ('done', None)
        """
        with self._session.settled(), self._changing():
            return self.step if self._screen.stepper.run_to_breakpoint(backward) else None

    def save(
        self,
        path: FilePath,
        *,
        steps: Iterable[int] | slice | None = None,
        details: bool | Sequence[str] = False,
        pseudocode: bool = True,
        bare: bool = False,
    ) -> None:
        """Write the exploration, the run or the picture on screen to a file.

        Parameters
        ----------
        path : path
            Its suffix says what to write: the exploration (.json), a replay (.html), slides
            (.pdf), or the picture on screen (.svg, .png, .tex).
        steps : range, list or slice, optional
            For a PDF, the steps to include, as values of `index`. By default, all of them.
        details : bool or list of str, optional
            For a PDF, the screens that get slides besides the steps: any of "question", "into" (Step into)
            and "why" (Why?), or True for all three.
        pseudocode : bool, optional
            False leaves the pseudocode, or a watched function's source, off the slides.
        bare : bool, optional
            True draws only the graph and its legend, in a picture or on each slide.

        Examples
        --------
        >>> import pathlib, tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     Explorer().save(pathlib.Path(folder, "run.pdf"), steps=range(2))
        """
        suffix = os.path.splitext(path_text(path))[1].lower()
        if suffix not in SUFFIXES:
            raise HellyExplorerError(
                f"Cannot tell what to save from {suffix or 'no suffix'}: "
                f"an explorer writes {listing(SUFFIXES)}. For the graph alone, use explorer.graph.save."
            )
        for name, given in ("steps", steps is not None), ("details", details), ("pseudocode", not pseudocode):
            if given and suffix != ".pdf":
                raise HellyExplorerError(f"Only a .pdf takes `{name}`, and this is a {suffix}.")
        if bare and suffix not in (".pdf", *PICTURES):
            raise HellyExplorerError(f"Only a picture or a .pdf takes `bare`, and this is a {suffix}.")
        self._session.finish()
        with self._session.settled():
            _, data, remarks = make_file(self._screen, suffix, Contents(steps, details, pseudocode, bare))
        write_atomically(path, data)
        if remarks:
            warn(f"Saved, but {'; '.join(remarks)}.")

    def close(self) -> None:
        """Stop any work and close every widget that the explorer made."""
        if hasattr(self, "_parts"):
            self._session.stop()
            self._parts.keeper.flush()
            self._controls.close()
        super().close()

    def __repr__(self) -> str:
        document = self._session.document
        name = document.watch.name if document.watch else document.options.algorithm
        return f"<Explorer of {name}: {document.summary}>"

    def _repr_mimebundle_(self, **kwargs: Any) -> Any:
        self._still.wait()
        return super()._repr_mimebundle_(**kwargs) | self._still.picture()

    def _ipython_display_(self) -> None:
        from IPython.display import display

        display(super()._repr_mimebundle_(), raw=True)
        self._still.display()

    @validate("index")
    def _checked_index(self, proposal: Any) -> int:
        steps = self._session.steps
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
            self._session.say(None)
            yield
            self._refresh()

    def _refresh(self) -> None:
        session = self._session
        try:
            self._parts.keeper.note()
            self._companion.preview = json.dumps(self._parts.opener.preview())
            self._companion.show(self._screen)
            self._controls.sync()
            if session.steps or not session.run:
                self.traits()["index"].publish(self)
        except Exception as error:  # a user's observer may be the cause
            self._companion.show_failure(explained(error))

    def _note_file(self, G: Any) -> None:
        """If G was a path, the strip for opening can show its first rows."""
        if name := self._session.document.name:
            self._parts.opener.came_from(partial(read_bytes, os.path.abspath(path_text(G))), name)

    def _report(self, text: str) -> None:
        self._companion.busy = text

    def _obey(self, name: str, args: list[Any], epoch: int | None) -> None:
        obey(self._parts, name, args, epoch)
