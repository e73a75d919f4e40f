"""A lesson's pictures and plots, as a page shows them without Python."""

import io
from base64 import b64encode
from dataclasses import replace
from functools import partial
from typing import Any

from ...drawing.scene import Scene
from ...scenes import views
from ...scenes.facts import ECCENTRICITY, TOTAL_DISTANCE
from ...scenes.run import Run
from ...web.replay import pack_run, pack_scenes
from ..figures import LessonFigure

_LANDSCAPES = {"eccentricity": ECCENTRICITY, "total_distance": TOTAL_DISTANCE}


class Replays:
    """Packs each run once, however many pictures and lessons show it."""

    def __init__(self) -> None:
        self._packed: dict[object, str] = {}

    def of(self, figure: LessonFigure) -> tuple[str, dict[str, Any]]:
        """What `mountReplay` takes: the packed replay, and the place at which it opens."""
        run = figure.run()
        if figure.balls is not None:
            plain = Scene("The graph", "Press Balls to put balls on it.")
            place = {"view": "balls", "balls": figure.placed_balls(run.graph)}
            return pack_scenes(run.graph, [plain], balls=True), place
        if figure.view in _LANDSCAPES:
            return pack_scenes(run.graph, [views.landscape_scene(run, _LANDSCAPES[figure.view])]), {}
        if figure.view == "witness":
            return pack_scenes(run.graph, [partial(_witness_scene, run)]), {}
        key = (figure.example, figure.size, run.options)
        if key not in self._packed:
            self._packed[key] = pack_run(run, starts=False)
        return self._packed[key], _place(figure, run)


def _witness_scene(run: Run, hover: int | None) -> Scene:
    return replace(views.witness_scene(run, hover), notices=[])  # their buttons need Python


def _place(figure: LessonFigure, run: Run) -> dict[str, Any]:
    place: dict[str, Any] = {"levels": figure.levels}
    if figure.step is not None:
        place["index"] = figure.index(run.trace)
    if detail := figure.detail(run):
        place |= {"detail": detail.kind, "part": detail.part}
    return place


def plot(code: str, scope: dict[str, Any]) -> str:
    """Run one of our own plotting cells, and return its `fig` as the address of an image."""
    import matplotlib.pyplot as plt

    exec(code.removesuffix("plt.show()"), scope)
    file = io.BytesIO()
    with plt.rc_context({"svg.hashsalt": "course"}):  # so that the same plot gives the same bytes
        scope["fig"].savefig(file, format="svg", metadata={"Date": None, "Creator": None})
    plt.close(scope["fig"])
    return f"data:image/svg+xml;base64,{b64encode(file.getvalue()).decode()}"
