"""Inside a filter: the ball grows, and those outside it are out."""

from functools import partial

import numpy as np

from ...core.words import count
from ...drawing.scene import Motion, Scene
from ...drawing.text import chip, chips
from ...paper import steps
from .. import roles
from ..marks import agree, ball_name, distance, levels_from, path_down, steps_from
from ..playable import Part
from .rounds import BALL
from .state import Filtering, show_candidates

_MOST_SIZES = 6


def inner_steps(run: Filtering, index: int, step: steps.Filter) -> list[Part]:
    sizes = np.unique(np.linspace(min(1, step.r), step.r, _MOST_SIZES).round().astype(int)).tolist()
    growth: list[Part] = [partial(_grown, run, index, step, size) for size in sizes]
    return [*growth, partial(_outside, run, index, step)]


def _ball_scene(run: Filtering, index: int, v: int, size: int, title: str) -> Scene:
    scene = Scene(title, "", focus=[v], levels=levels_from(run, v))
    scene.outline(run.dist(v) <= size, BALL, ball_name(v, size))
    show_candidates(scene, run, index)
    return scene


def _grown(run: Filtering, index: int, step: steps.Filter, size: int, _: int | None) -> Scene:
    v = run.at(step)
    dist = run.dist(v)
    scene = _ball_scene(run, index - 1, v, size, f"The ball grows · Radius {size} of {step.r}")
    rim = np.flatnonzero(dist == size)
    scene.text = f"A BFS from {chip(v)} takes one level at a time. "
    scene.text += (
        f"Level {size} adds {chips(rim, 5)}." if len(rim) else "It has reached every vertex already."
    )
    if size == step.r:
        scene.text += f" Here it stops, since r = {step.r}."
    scene.working = [f"{ball_name(v, size)} holds {count(int((dist <= size).sum()), 'vertex')}"]
    scene.annotate(rim, lambda _: f"d={size}", f"distance from {chip(v)}")
    scene.mark(v, roles.CURRENT, "the ball's centre")
    return scene


def _outside(run: Filtering, index: int, step: steps.Filter, _: int | None) -> Scene:
    v, r = run.at(step), step.r
    dist, cut = run.dist(v), np.flatnonzero(run.removal(index) == index)
    scene = _ball_scene(run, index, v, r, "Why a vertex outside the ball is ruled out")
    if len(cut):
        x = int(cut[dist[cut].argmin()])
        scene.text = (
            f"{chip(x)} is {steps_from(dist[x], v)}, so {ball_name(x, r)} would miss {chip(v)}. The same "
            f"goes for every vertex outside {ball_name(v, r)}. So one BFS from {chip(v)} has ruled out "
            f"{count(len(cut), 'candidate')}, with no BFS from {agree(cut, 'it', 'them')}."
        )
        scene.working = [f"{distance(x, v, dist[x])} > {r}"]
        scene.walk(path_down(run.graph, dist, x), roles.PATH, "a shortest path")
        scene.mark(cut, roles.CUT, "ruled out now")
        scene.annotate(cut, lambda w: f"d={dist[w]}", f"distance from {chip(v)}")
        scene.motion = Motion("spread", dist)
    else:
        scene.text = (
            f"A vertex outside {ball_name(v, r)} is more than {count(r, 'step')} from {chip(v)}, so its own "
            f"ball would miss {chip(v)}. But no candidate lies outside, so this ball rules out none."
        )
    scene.mark(v, roles.CURRENT, "the ball's centre")
    return scene
