"""The files that an explorer makes."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from .. import formats
from ..core.errors import HellyExplorerError, whole_number
from ..core.progress import Progress
from ..core.words import count
from ..drawing.export import export, export_pages
from ..drawing.picture import Picture, compose
from ..drawing.scene import Notice, Scene
from ..drawing.text import printable
from ..scenes.playable import Playable
from ..scenes.registry import algorithm_of
from ..scenes.step_scenes import step_scene
from ..web.replay import replay
from .as_python import cell_for
from .state.document import dump
from .state.screen import Screen

PICTURES = (".svg", ".png", ".tex")
#: What `Explorer.save` writes, by suffix.
SUFFIXES = (".json", ".html", ".pdf", *PICTURES)
#: The most steps times vertices and edges for the replay's button, which cannot be interrupted.
_REPLAY_WORK = 30_000_000
#: A step on the smallest graph takes as long as so many vertices and edges add.
_LEAST_WORK = 10_000
#: Likewise the most pages for the button of the PDF.
_MOST_PAGES = 60


class Saver:
    """The buttons that save. `download(name, data)` and `copy(text)` hand the result to the page."""

    def __init__(self, screen: Screen, download: Callable[[str, bytes], None], copy: Callable[[str], None]):
        self._screen, self._download, self._copy = screen, download, copy
        #: The ends of the PDF's range that the user has set, counted from 1, and the run that they are for.
        self._ends: dict[str, int] = {}
        self._run: Playable | None = None

    def end(self, which: str) -> int:
        """The "first" or the "last" step of the PDF."""
        session = self._screen.session
        ends = self._ends if self._run is session.run else {}
        return ends.get(which, 1 if which == "first" else session.steps)

    def set_end(self, which: str, step: int) -> None:
        """The other end gives way."""
        session = self._screen.session
        if not 1 <= step <= session.steps:
            raise HellyExplorerError(
                f"There is no step {step:,}: this run has {count(session.steps, 'step')}."
            )
        ends = {"first": min(step, self.end("first")), "last": max(step, self.end("last")), which: step}
        self._ends, self._run = ends, session.run

    def download(self, kind: str) -> None:
        session, graph = self._screen.session, self._screen.session.graph
        if kind == ".html" and session.steps * max(_LEAST_WORK, graph.n + graph.m) > _REPLAY_WORK:
            raise HellyExplorerError(
                f"A replay of {session.steps:,} steps on this graph would hold up the explorer. "
                'Call explorer.save("replay.html") in a cell, where it can be interrupted.'
            )
        steps = range(self.end("first") - 1, self.end("last")) if session.steps else None
        if kind == ".pdf" and steps and len(steps) > _MOST_PAGES:
            raise HellyExplorerError(
                f"{len(steps):,} pages would hold up the explorer. Choose up to {_MOST_PAGES} steps, "
                'or call explorer.save("run.pdf") in a cell, where it can be interrupted.'
            )
        session.report("Making the file…")
        name, data, remarks = make_file(self._screen, kind, steps)
        self._download(name, data)
        text = f"Downloaded {name}" + (f", but {'; '.join(remarks)}." if remarks else ".")
        session.say(Notice(printable(text), "" if remarks else "good"))

    def copy_as_python(self) -> None:
        session = self._screen.session
        with session.settled():
            cell, remarks = cell_for(session.saved())
        self._copy(cell)
        if remarks:
            session.say(Notice(printable(f"The cell has {'; '.join(remarks)}.")))


def make_file(screen: Screen, kind: str, steps: Any = None) -> tuple[str, bytes, list[str]]:
    """A name, the content and any remarks. `kind` is one of `SUFFIXES` or the name of a graph format."""
    session = screen.session
    document, run = session.document, session.run
    stem = document.stem
    if kind in formats.WRITABLE:
        return stem + formats.WRITABLE[kind], *formats.write(document.graph, kind)
    trace = run.trace if run else None  # waits, if the run is still under way
    if kind == ".json":
        return f"{stem}-exploration.json", *dump(session.saved())
    title = document.watch.name if document.watch else algorithm_of(document.options).title
    stem += "-" + re.sub(r"\W", "", title.lower())
    if kind in PICTURES:
        moment = f"step-{session.index + 1}" if trace and session.view == "run" else session.view
        return f"{stem}-{moment}{kind}", *export(*screen.picture(), kind)
    if run is None:
        raise HellyExplorerError("There is no run to save: the graph is empty or disconnected.")
    if kind == ".pdf":
        indices = _indices(steps, len(run.trace))
        session.finish()  # the narration leans on the facts
        title += f": {document.title or document.graph.summary()}"
        return f"{stem}.pdf", *export_pages(_pages(screen, run, indices), printable(title))
    return f"{stem}.html", replay(run, session.camera if session.camera.whole else None), []


def _indices(steps: Any, length: int) -> Sequence[int]:
    """`steps` as a checked, non-empty list of indices. Negative ones count from the end."""
    try:
        if steps is None or isinstance(steps, slice):
            steps = range(length)[steps or slice(None)]
        given = iter(steps)
    except (TypeError, ValueError):
        raise HellyExplorerError(
            f"`steps` must be a range, a list or a slice of indices, not {steps!r}."
        ) from None
    indices = []
    for step in given:
        if (index := whole_number("Each of `steps`", step, -length)) >= length:
            raise HellyExplorerError(
                f"`steps` holds {index:,}, but this run's indices end at {length - 1:,}."
            )
        indices.append(index % length)
    if not indices:
        raise HellyExplorerError("`steps` is empty, and a PDF needs a page.")
    return indices


def _pages(screen: Screen, run: Playable, indices: Sequence[int]) -> Iterator[tuple[Scene, Picture, str]]:
    with Progress("Drawing pages", len(indices)) as progress:
        for index in indices:
            scene = step_scene(run, index)
            drawing = screen.session.camera.drawing(scene.focus, scene.levels if screen.by_levels else None)
            yield scene, compose(scene, drawing), f"Step {index + 1:,} of {len(run.trace):,}"
            progress.advance()
