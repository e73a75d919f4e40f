"""The pictures on which exercises are answered. They show what is given, and never the answer."""

import numpy as np

from ...drawing import style
from ...drawing.scene import ByLevels, Scene
from ...drawing.text import chip
from ...scenes import roles
from .board import Board


def marked(title: str, text: str, current: int | None = None, asked: int | None = None) -> Scene:
    scene = Scene(title, text)
    if current is not None:
        scene.mark(current, roles.CURRENT, "the current vertex v")
    if asked is not None:
        scene.mark(asked, roles.IN_QUESTION, "the vertex in question")
    return scene


def with_levels(scene: Scene, board: Board, v: int) -> Scene:
    """Put a BFS from v under the scene's marks. The page sets its levels in columns."""
    marks, scene.layers = scene.layers, []
    scene.shade(board.distances(v), style.LEVELS, f"near to far from {chip(v)}")
    ungrouped = np.full(len(board.all), -1, dtype=np.int32)
    scene.levels = ByLevels(v, lambda: (board.distances(v), ungrouped))
    scene.layers += marks
    return scene


def with_centres(scene: Scene, balls: list[tuple[int, int]]) -> Scene:
    for i, (v, r) in enumerate(balls):
        scene.mark(v, roles.head_of(roles.set_colour(i)), f"the centre of B({chip(v)}, {r})")
    return scene
