"""An exercise in a notebook, answered on its picture just as in the course."""

import json
from typing import Any

import anywidget
from traitlets import Unicode

from ..web import assets

#: For the output after the widget. It hides the error that JupyterLab shows for a widget without a kernel.
HIDE_IF_DEAD = (
    '<style class="hx-prompt">.jp-OutputArea-child:has(+ * .hx-prompt) '
    '[data-mime-type*="widget-view"]:not(:has(.hx-exercise)) { display: none !important; }</style>'
)


class ExerciseWidget(anywidget.AnyWidget):
    _esm = assets.script("js/course/widget.js")
    _css = assets.styles("css/replay.css", "css/exercise.css")

    exercise = Unicode().tag(sync=True)

    def __repr__(self) -> str:
        return "<An exercise to answer by clicking>"


def exercise_widget(exercise: dict[str, Any]) -> ExerciseWidget:
    return ExerciseWidget(exercise=json.dumps(exercise))
