"""The scene of any step."""

from ..drawing.scene import Action, Notice, Scene
from ..paper import steps
from .descent import descent_scene
from .filtering import filtering_scene, hypothesis_notice
from .inspector import inspect
from .outcome import outcome_scene
from .pseudocode import line_of
from .run import Run


def step_scene(run: Run, index: int, *, selected: int | None = None, hover: int | None = None) -> Scene:
    """`hover` is the `Row.hover` of a row in this same scene's table."""
    step, algorithm = run.trace[index], run.options.algorithm
    if isinstance(step, steps.Done):
        scene = outcome_scene(run, hover)
    elif algorithm == "radius":
        scene = filtering_scene(run, index)
    else:
        scene = descent_scene(run, index, hover)
    scene.line = line_of(algorithm, step)
    if fork := run.fork(index):
        _, allowed, shown_at = fork
        others = [u for u in allowed[:6].tolist() if u != run.at(run.trace[shown_at])][:5]
        if others:
            actions = [Action(run.name(u), "divert", (u,), f"Go to {run.name(u)} instead") for u in others]
            scene.notices.append(Notice("Go this way instead:", "offer", actions))
    if algorithm == "radius" and (warning := hypothesis_notice(run)):
        scene.notices.append(warning)
    if selected is not None:
        inspect(scene, run, index, selected)
    return scene
