"""An exercise as the JSON that js/course/exercise.js sets, in a notebook, in the course or in homework."""

from typing import Any

from ..drawing.scene import Scene
from ..drawing.text import printable, spans
from ..scenes.kinds.judgement import Judgement
from ..web.replay import pack_scenes
from .exercises.tasks import Key, Task


def exercise_json(
    name: str, task: Task, *, judged: bool = True, first: Judgement | None = None
) -> dict[str, Any]:
    """The `Exercise` of js/course/types.d.ts.

    Unless it is `judged`, it holds nothing about which answers are right. It opens with `first` drawn on it.
    """
    form, graph = task.form, task.graph
    verdicts = form.verdicts() if judged else {}
    distinct = {verdict.text: verdict for verdict in [*verdicts.values(), *([first] if first else [])]}
    places = {text: i for i, text in enumerate(distinct)}
    overlays = [verdict.draw(Scene("", "")) for verdict in distinct.values()]
    return {
        "name": name,
        "picture": graph and pack_scenes(graph, task.scenes, balls=form.kind == "balls", overlays=overlays),
        "first": first and places[first.text],
        "form": {
            "kind": form.kind,
            "labels": list(map(printable, form.labels)),
            "size": form.size,
            "takes": form.takes,
            "fractions": form.fractions,
            "members": form.members if judged else [],
            "names": graph.names if graph else [],
            "draws": list(map(_joined, task.draws)),
            "keys": {_joined(key): places[verdict.text] for key, verdict in verdicts.items()},
            "verdicts": [
                {"right": verdict.right, "text": spans(verdict.text)} for verdict in distinct.values()
            ],
        },
    }


def _joined(key: Key) -> str:
    return ",".join("*" if part is None else str(part) for part in key)
