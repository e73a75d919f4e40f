"""The widget beside the cytoscape canvas: it carries frames to the page and commands back."""

import json
from collections.abc import Callable
from typing import Any

import anywidget
from traitlets import Unicode

from ..web import assets
from .frames import drawing_json, frame_json, outline_json
from .state.screen import Screen
from .versions import check_ipywidgets


def _json(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))


class Companion(anywidget.AnyWidget):
    """Its traits are JSON text, which ipywidgets passes on without walking through it."""

    _esm = assets.script("js/notebook/main.js")
    _css = assets.styles("css/toolbar.css", "css/notebook.css", "css/watching.css")

    drawing = Unicode("null").tag(sync=True)
    outline = Unicode("null").tag(sync=True)
    frame = Unicode("null").tag(sync=True)
    listing = Unicode("null").tag(sync=True)
    #: The first rows of the table that was opened.
    preview = Unicode("null").tag(sync=True)
    #: The name of the notebook's still picture.
    still = Unicode("").tag(sync=True)
    #: What is taking time, or "".
    busy = Unicode("").tag(sync=True)

    def __init__(self, obey: Callable[[str, list[Any], int | None], None], **kwargs: Any) -> None:
        """`obey(name, args, epoch)` runs a command from the page."""
        check_ipywidgets()
        super().__init__(**kwargs)
        self._obey = obey
        self._drawn: object = None
        self._outlined: object = None
        self.on_msg(self._received)

    def _received(self, _: object, content: dict[str, Any], buffers: list[memoryview]) -> None:
        try:
            self._obey(content["name"], [*content["args"], *buffers], content.get("epoch"))
        finally:
            self.send({"done": content["ticket"]})

    def show(self, screen: Screen) -> None:
        session = screen.session
        scene, picture = screen.picture()
        frame = _json(frame_json(screen, scene, picture))
        with self.hold_sync():
            if self._drawn != (drawn := (picture.drawing, session.document.viewport)):
                self.drawing, self._drawn = _json(drawing_json(picture.drawing, session)), drawn
            if self._outlined != (outlined := (session.run, session.steps)):
                self.outline, self._outlined = _json(outline_json(session)), outlined
            self.listing = _json(screen.editor.listing() if screen.editor.active else None)
            self.frame = frame
            self.busy = (self.busy or "Working…") if session.working else ""

    def show_failure(self, text: str) -> None:
        """Keep the last frame, with a message over it."""
        if frame := json.loads(self.frame):
            self.frame = _json(
                frame | {"message": {"text": text, "tone": "bad", "actions": []}, "halt": True}
            )

    def download(self, name: str, data: bytes) -> None:
        self.send({"download": name}, [data])
