"""The files that an explorer makes."""

import re
from collections.abc import Callable, Sequence

from .. import formats
from ..core.errors import HellyExplorerError
from ..core.words import count
from ..drawing.export import export, export_pages
from ..drawing.scene import Notice
from ..drawing.text import printable
from ..scenes.playable import Playable
from ..scenes.registry import algorithm_of
from ..web.replay import replay
from .as_python import cell_for
from .slides import Contents, pages_of, slides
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
_MOST_PAGES = 150
_USUAL = Contents()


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

    def download(self, kind: str, details: Sequence[str] = (), bare: bool = False) -> None:
        session, graph = self._screen.session, self._screen.session.graph
        if kind == ".html" and session.steps * max(_LEAST_WORK, graph.n + graph.m) > _REPLAY_WORK:
            raise HellyExplorerError(
                f"A replay of {session.steps:,} steps on this graph would hold up the explorer. "
                'Call explorer.save("replay.html") in a cell, where it can be interrupted.'
            )
        steps = range(self.end("first") - 1, self.end("last")) if session.steps else None
        contents = Contents(steps, details, bare=bare)
        if kind == ".pdf" and steps and session.run:
            pages = len(steps) if len(steps) > _MOST_PAGES else len(pages_of(session.run, contents))
            if pages > _MOST_PAGES:
                call = f'"run.pdf", details={list(details)}' if details else '"run.pdf"'
                raise HellyExplorerError(
                    f"{pages:,} pages would hold up the explorer, which makes up to {_MOST_PAGES}. "
                    f"Choose fewer steps, or call explorer.save({call}) in a cell."
                )
        session.report("Making the file…")
        name, data, remarks = make_file(self._screen, kind, contents)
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


def make_file(screen: Screen, kind: str, contents: Contents = _USUAL) -> tuple[str, bytes, list[str]]:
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
        return f"{stem}-{moment}{kind}", *export(*screen.picture(), kind, bare=contents.bare)
    if run is None:
        raise HellyExplorerError("There is no run to save: the graph is empty or disconnected.")
    if kind == ".pdf":
        session.finish()  # the narration leans on the facts
        title += f": {document.title or document.graph.summary()}"
        return f"{stem}.pdf", *export_pages(
            slides(screen, run, contents), printable(title), bare=contents.bare
        )
    return f"{stem}.html", replay(run, session.camera if session.camera.whole else None), []
