"""What goes into a replay: all the steps, and as many extras as the graph and the run leave time for."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from ...core.graph import Graph
from ...core.progress import Progress
from ...core.words import listing
from ...drawing.camera import Camera, drawable
from ...drawing.layout import place
from ...drawing.scene import Scene
from ...drawing.text import printable
from ...scenes import roles, views
from ...scenes.playable import Playable
from ...scenes.registry import start_run
from ...scenes.run import Run
from ..pictures import Json
from . import balls as ball_tool
from .runs import StoredRun
from .screens import Maker, Screens

#: Work is counted in screens of a small graph, and not timed, so that a run always gives the same replay.
_WORK, _WORK_FOR_STARTS = 3000, 28_000
#: How many vertices can be inspected, or judged as an answer, for the work of one screen.
_VERTICES_A_SCREEN = 15


class _Budget:
    def __init__(self, graph: Graph) -> None:
        self._screen = 1 + min(graph.n, 5000) / 150 + (graph.n + graph.m) / 10_000
        self._left = float(_WORK)
        self.dropped: list[str] = []

    def allows(self, extra: str, screens: float, possible: bool = True) -> bool:
        if possible and screens * self._screen <= self._left:
            self._left -= screens * self._screen
            return True
        self.dropped.append(extra)
        return False


def _camera(graph: Graph) -> Camera:
    return Camera(replace(graph, positions=place(graph)) if drawable(graph) else graph)


def _root(screens: Screens, runs: list[Json], balls: bool) -> Json:
    graph = screens.camera.graph
    return {
        "caption": printable(graph.summary()),
        "runs": [screens.pool.add(run) for run in runs],
        "balls": screens.pool.add(ball_tool.stored_balls(screens)) if balls else None,
        "picked": roles.SELECTED,
    }


def pack_run(run: Playable, camera: Camera | None = None, *, starts: bool = True, balls: bool = True) -> str:
    """A run for `mountReplay`. On a small graph it has the run from every start, and the ball tool."""
    graph, steps, budget = run.graph, len(run.trace), _Budget(run.graph)
    camera = camera or _camera(graph)
    ours = run if isinstance(run, Run) else None  # a user's function has only its steps and the inspector
    if ours:
        for _ in ours.facts.stages():
            pass
        ours.check()
    screens = Screens(camera, levels=bool(ours) and budget.allows("By levels", steps))
    with Progress("Writing the replay") as progress:
        stored = StoredRun(run, screens, progress.advance)
        extras: list[Callable[[StoredRun], None]] = []
        clicks = steps * graph.n / _VERTICES_A_SCREEN
        for name, add, work, possible in (
            ("Step into and Why?", StoredRun.add_details, stored.count_details(), True),
            ("Predict", StoredRun.add_questions, steps / 2 + clicks / 4, camera.whole),
            ("the inspector", StoredRun.add_inspector, clicks, camera.whole),
        ):
            if (ours or add is StoredRun.add_inspector) and budget.allows(name, work, possible):
                extras.append(add)
                add(stored)
        known = ours and ours.facts.helly is not None and budget.allows("the Helly test's picture", 10)
        witness = screens.add(partial(views.witness_scene, ours)) if ours and known else None
        lit = budget.allows("row highlighting", screens.unlit_rows)
        screens.light_rows(lit, progress.advance)

        runs, small = [stored.json], graph.n <= ball_tool.MOST_VERTICES
        balls = balls and bool(ours)
        if balls and not small:
            budget.dropped.append("the ball tool")
        if ours and starts and ours.startable:
            if small and graph.n * screens.count <= _WORK_FOR_STARTS:
                screens.upright = False  # it would add half as much again
                for other in _from_each_start(ours):
                    runs.append((stored := StoredRun(other, screens, progress.advance)).json)
                    screens.light_rows(lit, progress.advance)
                    for extra in extras:
                        extra(stored)
                    screens.light_rows(False)  # those of the details would double the work
            else:
                budget.dropped.append("other starts")
        root = _root(screens, runs, balls and small)
    dropped = f"To stay small, this replay leaves out {listing(budget.dropped, 9)}." if budget.dropped else ""
    about = {"title": run.title, "badge": ours and _badge(ours), "witness": witness, "dropped": dropped}
    return screens.pool.packed(root | about)


def _from_each_start(run: Run) -> list[Run]:
    graph = run.graph
    return [start_run(graph, replace(run.options, start=label), None, run.facts) for label in graph.labels]


def _badge(run: Run) -> Json | None:
    if run.facts.helly is None:
        return None
    return {"text": "Helly", "tone": "good"} if run.facts.helly else {"text": "Not Helly", "tone": "bad"}


def pack_scenes(
    graph: Graph, scenes: Sequence[Scene | Maker], *, balls: bool = False, overlays: Sequence[Scene] = ()
) -> str:
    """Scenes of one graph for `mountReplay`, as its steps. A function makes its scene for each table row.

    The page can lay the marks and paths of any one of the `overlays` over them.
    """
    screens = Screens(_camera(graph), levels=True)
    makers = [scene if callable(scene) else partial(lambda scene, _: scene, scene) for scene in scenes]
    steps = [{"screen": screens.add(make), "phase": i, "reading": ""} for i, make in enumerate(makers)]
    screens.light_rows(True)
    outline = {"steps": len(steps), "code": [], "points": [], "phases": []}
    run = {"outline": outline, "question": [], "steps": steps}
    root = _root(screens, [run], balls and graph.n <= ball_tool.MOST_VERTICES)
    return screens.pool.packed(root | {"overlays": list(map(screens.overlay, overlays))})
