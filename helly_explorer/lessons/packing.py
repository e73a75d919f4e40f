"""An exercise as the JSON that js/course/exercise.js sets, in a notebook or in the course."""

from typing import Any

from ..web.replay import pack_scenes
from .exercises import EXERCISES
from .exercises.tasks import Task, form_json


def exercise_json(name: str, task: Task) -> dict[str, Any]:
    """The `Exercise` of js/course/types.d.ts."""
    picture = task.graph and pack_scenes(task.graph, task.scenes, balls=task.form.kind == "balls")
    return {"name": name, "picture": picture, "form": form_json(EXERCISES[name], task)}
