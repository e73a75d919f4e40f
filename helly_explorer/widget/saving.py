"""The files that an explorer makes."""

from collections.abc import Callable

from .. import formats
from ..core.errors import HellyExplorerError
from ..drawing.export import export
from ..drawing.scene import Notice
from ..scenes.registry import algorithm_of
from ..web.replay import replay
from .as_python import cell_for
from .state.document import dump
from .state.screen import Screen

PICTURES = (".svg", ".png", ".tex")
#: What `Explorer.save` writes, by suffix.
SUFFIXES = (".json", ".html", *PICTURES)
#: The most steps times vertices and edges for the replay's button, which cannot be interrupted.
_REPLAY_WORK = 500_000_000


class Saver:
    """The buttons that save. `download(name, data)` and `copy(text)` hand the result to the page."""

    def __init__(self, screen: Screen, download: Callable[[str, bytes], None], copy: Callable[[str], None]):
        self._screen, self._download, self._copy = screen, download, copy

    def download(self, kind: str) -> None:
        session, graph = self._screen.session, self._screen.session.graph
        if kind == ".html" and session.steps * (graph.n + graph.m) > _REPLAY_WORK:
            raise HellyExplorerError(
                f"A replay of {session.steps:,} steps on so large a graph would hold up the explorer. "
                'Call explorer.save("replay.html") in a cell, where it can be interrupted.'
            )
        name, data, remarks = make_file(self._screen, kind)
        self._download(name, data)
        text = f"Downloaded {name}" + (f", but {'; '.join(remarks)}." if remarks else ".")
        session.message = Notice(text, "" if remarks else "good")

    def copy_as_python(self) -> None:
        session = self._screen.session
        with session.settled():
            cell, remarks = cell_for(session.snapshot())
        self._copy(cell)
        if remarks:
            session.message = Notice(f"The cell has {'; '.join(remarks)}.")


def make_file(screen: Screen, kind: str) -> tuple[str, bytes, list[str]]:
    """A name, the content and any remarks. `kind` is one of `SUFFIXES` or the name of a graph format."""
    session = screen.session
    document, run = session.document, session.run
    stem = document.stem
    if kind in formats.WRITABLE:
        return stem + formats.WRITABLE[kind], *formats.write(document.graph, kind)
    trace = run.trace if run else None  # waits, if the run is still under way
    if kind == ".json":
        return f"{stem}-exploration.json", *dump(session.snapshot())
    stem += f"-{algorithm_of(document.options).title.lower()}"
    if kind in PICTURES:
        moment = f"step-{session.index + 1}" if trace and session.view == "run" else session.view
        return f"{stem}-{moment}{kind}", *export(*screen.picture(), kind)
    if run is None:
        raise HellyExplorerError("There is no run to replay: the graph is empty or disconnected.")
    return f"{stem}.html", replay(run, session.camera if session.camera.whole else None), []
