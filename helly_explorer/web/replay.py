"""One self-contained page that replays a run."""

import json
import os
from dataclasses import replace
from html import escape

from ..core.errors import HellyExplorerError
from ..core.progress import Progress
from ..core.words import count
from ..drawing.layout import place
from ..drawing.picture import Camera, Drawing, compose, drawable, printable
from ..formats import write_atomically
from ..paper.trace import Trace
from ..scenes import chart
from ..scenes.registry import run_of
from ..scenes.run import Run
from ..scenes.step_scenes import step_scene
from . import assets, page
from .pictures import drawing_json

MOST_BYTES = 100 * 2**20


def write_replay(trace: Trace, path: str | os.PathLike[str]) -> None:
    write_atomically(path, replay(run_of(trace)))


def replay(run: Run, camera: Camera | None = None) -> bytes:
    """The page."""
    graph, trace = run.graph, run.trace
    camera = camera or Camera(replace(graph, positions=place(graph)) if drawable(graph) else graph)
    for _ in run.facts.stages():
        pass
    drawings: dict[Drawing, int] = {}
    pool: dict[str, int] = {}
    size = 0

    def pooled(value: object) -> int:
        """Steps repeat most of one another, so each distinct part is stored once."""
        nonlocal size
        text = json.dumps(value, separators=(",", ":"))
        size += 10 if text in pool else len(text)
        return pool.setdefault(text, len(pool))

    frames = []
    with Progress("Writing the replay", len(trace)) as progress:
        for index in range(len(trace)):
            scene = step_scene(run, index)
            scene.notices = [replace(n, actions=()) for n in scene.notices if n.text and n.tone != "offer"]
            picture = compose(scene, camera.drawing(scene.focus))
            if picture.drawing not in drawings:
                drawings[picture.drawing] = pooled(drawing_json(picture.drawing))
            frame = page.frame(scene, picture) | {
                "reading": chart.reading(run, index),
                "caption": printable(graph.summary()),
            }
            frames.append([drawings[picture.drawing], *map(pooled, frame.values())])
            if size > MOST_BYTES:
                raise HellyExplorerError(
                    f"The replay of {count(len(trace), 'step')} on {count(graph.n, 'vertex')} would pass "
                    f"{MOST_BYTES >> 20} MB. Use a smaller sample or a smaller graph."
                )
            progress.advance()
    phases = [step.phase for step in trace]
    data = {"fields": list(frame), "frames": frames, "outline": page.outline(run), "phases": phases}
    payload = f'{json.dumps(data)[:-1]},"pool":[{",".join(pool)}]}}'.replace("<", "\\u003c")
    return (
        assets.asset("replay.html")
        .format(
            title=escape(run.algorithm.title),
            css=assets.styles(),
            data=payload,
            script=assets.script("js/replay.js"),
        )
        .encode()
    )
