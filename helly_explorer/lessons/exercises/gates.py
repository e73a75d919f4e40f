"""Lesson 3: gates and pseudo-gates."""

from dataclasses import replace

from ...drawing.scene import Scene
from ...drawing.text import chip
from ...scenes import roles
from ...scenes.kinds.gates import Gate, PseudoGate
from ...scenes.kinds.problem import Vertex
from ...scenes.kinds.sums import QValues
from ...scenes.step_scenes import step_scene
from ..figures import LessonFigure
from .tasks import Exercise, example

_V = Vertex(15)


def _weights(problem: QValues) -> list[Scene]:
    """The run's own pictures of the gates and the pseudo-gates, from which the q-values are read."""
    scenes = []
    for step, title, text in [
        ("gates", "The gates", "Read q− off these weights. The next step has the pseudo-gates."),
        ("pseudo_gates", "The pseudo-gates", "Read q− + q= off these weights, and add level 1 yourself."),
    ]:
        figure = LessonFigure("opening", step, options={"algorithm": "median", "start": problem.v})
        run = figure.run()
        scene = step_scene(run, figure.index(run.trace))
        text = f"Here v = {chip(problem.v)} and u = {chip(problem.u)}. {text}"
        scene.mark(problem.u, roles.SELECTED, "the neighbour u")
        # On a small screen some of the notes give way.
        rows = [scene.table.row(i).cells for i in range(scene.table.size)] if scene.table else []
        scene.working = [f"Weights: {', '.join(f'{cells[-1]} at {cells[0]}' for cells in rows)}"]
        scenes.append(replace(scene, title=title, text=text, table=None, line=0, opens=(), motion=None))
    return scenes


EXERCISES = {
    "gate": Exercise.asking(lambda: Gate(example("opening"), _V, Vertex(21))),
    "pseudo-gate": Exercise.asking(lambda: PseudoGate(example("opening"), _V, Vertex(0))),
    "q-values": Exercise.asking(lambda: QValues(example("opening"), _V, Vertex(10)), _weights),
}
