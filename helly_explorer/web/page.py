"""What the widget and the replay both send to js/page.js: a run's outline, and a scene's frame."""

from ..drawing.picture import Picture
from ..drawing.scene import Scene
from ..scenes import chart
from ..scenes.playable import Playable
from .pictures import Json, picture_json
from .words import Words, with_terms

NO_RUN: Json = {"steps": 0, "code": [], "points": [], "phases": []}


def outline(run: Playable) -> Json:
    """What stays the same through a run."""
    code = run.code if run.numbers else [with_terms(line, set()) for line in run.code]
    return {"steps": len(run.trace), "code": code, "numbers": run.numbers, **chart.chart(run)}


def frame(scene: Scene, picture: Picture, most_rows: int | None = None) -> Json:
    """A frame of js/types.d.ts, but for its `State`, which the caller adds."""
    return Words(picture).scene(scene, most_rows) | picture_json(picture)
