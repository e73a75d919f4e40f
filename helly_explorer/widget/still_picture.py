"""The still picture that a notebook keeps, for readers without a kernel."""

from base64 import b64encode
from typing import Any

from ..drawing.export import export
from .state.screen import Screen

#: explorer.css knows the picture by this width, and hides it under a live explorer.
_METADATA = {"image/png": {"width": 718}}
_WAIT_SECONDS = 30
#: A picture of more vertices takes long enough to hold up stepping, so it follows the graph, not the step.
_MOST_FOLLOWED = 300


class StillPicture:
    """It is an output of its own: a notebook would prefer a dead widget to a picture in the same output."""

    def __init__(self, screen: Screen) -> None:
        self._screen = screen
        self._handle: Any = None
        self._pictured: object = None

    def wait(self) -> None:
        """Give the run and the facts about the graph time to arrive."""
        self._screen.session.finish(_WAIT_SECONDS)

    def bundle(self) -> dict[str, str]:
        self.wait()
        return self._bundle()

    def _bundle(self) -> dict[str, str]:
        with self._screen.session.lock:
            scene, picture = self._screen.picture()
            self._pictured = self._screen.session.graph
        png, _ = export(scene, picture, ".png", zoom=2)
        return {"image/png": b64encode(png).decode(), "text/plain": f"{scene.title}. {scene.text}"}

    def display(self) -> None:
        from IPython.display import display

        self._handle = display(self.bundle(), raw=True, metadata=_METADATA, display_id=True)

    def update(self) -> None:
        graph = self._screen.session.graph
        if self._handle and (graph.n <= _MOST_FOLLOWED or graph is not self._pictured):
            self._handle.update(self._bundle(), raw=True, metadata=_METADATA)
