"""One self-contained page that replays a run."""

import os
from html import escape

from ...drawing.camera import Camera
from ...formats import write_atomically
from ...paper.trace import Trace
from ...scenes.playable import Playable
from ...scenes.registry import run_of
from ...watching.recording import Recording
from .. import assets
from .packing import pack_run


def write_replay(trace: Trace | Recording, path: str | os.PathLike[str]) -> None:
    write_atomically(path, replay(run_of(trace)))


def replay(run: Playable, camera: Camera | None = None) -> bytes:
    """The page."""
    parts = {
        "css": assets.styles("css/replay.css", "css/watching.css"),
        "script": assets.script("js/replay/main.js"),
    }
    template = assets.asset("replay.html")
    return template.format(title=escape(run.title), data=pack_run(run, camera), **parts).encode()
