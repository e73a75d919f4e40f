"""One self-contained page that replays a run."""

import json
import os
from dataclasses import replace
from html import escape
from typing import Any

from ..core.errors import HellyExplorerError
from ..core.progress import Progress
from ..core.words import count
from ..drawing import figure, style
from ..drawing.layout import place
from ..drawing.picture import Camera, Drawing, compose, drawable, printable
from ..drawing.style import Look
from ..drawing.svg import FONTS, THEMED, elements
from ..formats import write_atomically
from ..paper.trace import Trace
from ..scenes import chart
from ..scenes.run import Run
from ..scenes.step_scenes import step_scene
from . import page

MOST_BYTES = 100 * 2**20


def write_replay(trace: Trace, path: str | os.PathLike[str]) -> None:
    write_atomically(path, replay(Run.of(trace)))


def _backdrop(drawing: Drawing) -> dict[str, Any]:
    """All that stays put: the edges, and a slot and a name for each vertex."""
    slots = "".join(
        f'<use transform="translate({x:.1f} {y:.1f}) scale({r / style.RADIUS:.2f})"/>'
        for (x, y), r in zip(drawing.points.tolist(), drawing.radii.tolist(), strict=True)
    )
    inside = drawing.labels_inside
    names = (figure.name(drawing, v, fits, "ink") for v, fits in enumerate(inside))
    return {
        "box": [round(side) for side in figure.bounds(drawing)],
        "edges": elements(figure.edges(drawing), THEMED),
        "slots": slots,
        "names": elements(names, THEMED),
        "inside": inside,
    }


def replay(run: Run, camera: Camera | None = None) -> bytes:
    """The page. Its pictures are the SVG export's shapes, with each look defined once."""
    graph, trace = run.graph, run.trace
    camera = camera or Camera(replace(graph, positions=place(graph)) if drawable(graph) else graph)
    for _ in run.facts.stages():
        pass
    looks: dict[Look, int] = {}
    backdrops: dict[Drawing, int] = {}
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
            if picture.drawing not in backdrops:
                backdrops[picture.drawing] = pooled(_backdrop(picture.drawing))
            numbers = [looks.setdefault(look, len(looks)) for look in picture.looks]
            frame = page.panels(scene, picture) | {
                "reading": chart.reading(run, index),
                "phase": trace[index].phase,
                "looks": [numbers[i] for i in picture.look_of],
                "links": elements(figure.links(picture), THEMED),
                "notes": elements(figure.notes(picture), THEMED),
            }
            frames.append([backdrops[picture.drawing], *map(pooled, frame.values())])
            if size > MOST_BYTES:
                raise HellyExplorerError(
                    f"The replay of {count(len(trace), 'step')} on {count(graph.n, 'vertex')} would pass "
                    f"{MOST_BYTES >> 20} MB. Use a smaller sample or a smaller graph."
                )
            progress.advance()
    symbols = "".join(
        f'<g id="look{i}">{elements(figure.vertex(look, 0, 0, style.RADIUS), THEMED)}</g>'
        for look, i in looks.items()
    )
    data = {
        "fields": ["backdrop", *frame],
        "frames": frames,
        "outline": page.outline(run),
        "inks": [THEMED.get(look.ink, look.ink) for look in looks],
    }
    payload = f'{json.dumps(data)[:-1]},"pool":[{",".join(pool)}]}}'.replace("<", "\\u003c")
    return (
        page.asset("replay.html")
        .format(
            title=escape(page.TITLES[run.options.algorithm]),
            summary=escape(printable(graph.summary())),
            css=page.shared_css() + page.asset("css/replay.css"),
            fonts=FONTS,
            symbols=symbols,
            data=payload,
            script=page.shared_script() + page.asset("js/replay.js"),
        )
        .encode()
    )
