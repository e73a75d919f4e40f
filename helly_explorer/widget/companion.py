"""The widget beside the cytoscape canvas: it carries frames to the page and commands back."""

import json
from collections.abc import Callable
from typing import Any

import anywidget
from traitlets import Unicode

from ..drawing import style
from ..formats import MAX_BYTES
from ..web import page
from .frames import drawing_json, frame_json, outline_json
from .state.screen import Screen

_SCRIPTS = (
    "channel",
    "looks",
    "elements",
    "sheets",
    "canvas",
    "writing",
    "surface",
    "panes",
    "files",
    "main",
)


def _script() -> str:
    constants = {
        "THEMES": {"light": style.LIGHT, "dark": style.DARK},
        "SHAPES": style.SHAPES,
        "UNIT": style.UNIT,
        "RADIUS": style.RADIUS,
        "HALO": style.HALO,
        "HALO_OPACITY": style.HALO_OPACITY,
        "MAX_BYTES": MAX_BYTES,
    }
    head = "".join(f"const {name} = {json.dumps(value)};\n" for name, value in constants.items())
    return head + page.shared_script() + page.asset(*(f"js/widget/{name}.js" for name in _SCRIPTS))


def _json(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))


class Companion(anywidget.AnyWidget):
    """Its traits are JSON text, which ipywidgets passes on without walking through it."""

    _esm = _script()
    _css = page.shared_css() + page.asset("css/explorer.css")

    drawing = Unicode("null").tag(sync=True)
    outline = Unicode("null").tag(sync=True)
    frame = Unicode("null").tag(sync=True)
    listing = Unicode("null").tag(sync=True)
    #: What is taking time, or "".
    busy = Unicode("").tag(sync=True)

    def __init__(self, obey: Callable[[str, list[Any], int | None], None], **kwargs: Any) -> None:
        """`obey(name, args, epoch)` runs a command from the page."""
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
