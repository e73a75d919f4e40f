"""The last scene: the radius beside the right one and, if they differ, the balls that fail to meet."""

import math

from ...core.words import count
from ...drawing.scene import Notice, Scene
from ...paper import steps
from .. import roles
from ..families import show_failure
from ..marks import ball_name, costs_set_aside, unchecked
from .enough import all_balls
from .rounds import BALL
from .state import Filtering, verdicts_table


def outcome_scene(run: Filtering, hover: int | None) -> Scene:
    result, truth, n = run.trace.result, run.facts.truth(run.algorithm.objective), run.graph.n
    r, k, alpha = result.lower, run.options.k, run.options.alpha
    answer = str(r) if r == result.upper else f"{r} to {result.upper}"
    scene = Scene(
        "The result",
        f"The binary search has only r = {r} left, so it returns the radius {answer}. "
        f"It took {count(result.searches, 'BFS run')}. Brute force takes {n:,}, one from each vertex.",
        table=verdicts_table(run, len(run.trace) - 1),
        notices=costs_set_aside(run),
    )
    if truth is None:
        scene.notices.append(unchecked(run))
    elif truth.value <= result.upper:
        v, radius = truth.vertices[0], int(truth.value)
        scene.outline(run.dist(v) <= radius, BALL, ball_name(v, radius))
        scene.mark(truth.vertices, roles.ANSWER, "central")
        scene.focus = [v]
        scene.notices.append(Notice(f"{truth.method} agrees: the radius is {radius}.", "good"))
    else:
        scene.title = "Wrong: k is too small"
        scene.notices.append(
            Notice(f"This run: radius {answer}. {truth.method}: radius {truth.value}.", "bad")
        )
        family = all_balls(run, r + alpha)
        these = f"these {len(family.balls)} balls" if family else "all of them"
        grown = f", even grown to radius {r + alpha}," if alpha else ""
        scene.text = (
            f"r = {r} was accepted because every {k} balls of radius {r} share a vertex. "
            f"But {these}{grown} share none, so the graph is not {run.hypothesis}."
        )
        if family:
            show_failure(scene, family, hover)
        return scene
    if result.searches >= n > 1:
        scene.notices.append(Notice(_no_saving(run)))
    return scene


def turning_point(guesses: int, k: int) -> int:
    """About the least n at which so many guesses, each of 3√(k·n·ln n) searches, take fewer than n."""
    n = 10.0
    for _ in range(60):
        n = 1 + guesses * (3 * math.sqrt(k * n * math.log(n)) + k)
    return round(float(f"{n:.2g}"))


def _no_saving(run: Filtering) -> str:
    guesses = sum(isinstance(step, steps.Probe) for step in run.trace)
    turning = turning_point(guesses, min(run.options.k, run.graph.n))
    return (
        f"So this run was no quicker. With {'one guess' if guesses == 1 else f'{guesses} guesses'}, the "
        f"paper's bound beats brute force only from about {count(turning, 'vertex')} on."
    )
