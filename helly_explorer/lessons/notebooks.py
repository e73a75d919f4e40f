"""The notebooks, without their outputs. docs/remake_lessons.py runs them and stores them in notebooks/."""

from importlib.resources import files
from typing import Any

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from .edition import EDITION
from .source import Lesson, lessons, parse

METADATA = {
    "helly_explorer": {"edition": EDITION},
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}
_HOW = (
    "*Click the cell below and press Shift+Enter, then do the same for each cell as you come to it. "
    "The pictures come alive, and the exercises can be answered by clicking.*"
)
_GUIDE = "watch-your-code"
_FIRST = "from helly_explorer.lessons import begin, check, show\n\nbegin()"
_START = """import helly_explorer as hx

explorer = hx.Explorer.example("letters")  # press Shift+Enter to run this cell
explorer"""


def _notebook(cells: list[Any]) -> Any:
    for number, cell in enumerate(cells):
        cell.id = f"cell-{number}"
    return new_notebook(cells=cells, metadata=nbformat.from_dict(METADATA))


def _lesson_notebook(lesson: Lesson, following: Lesson | None) -> Any:
    cells = [new_markdown_cell(f"# {lesson.title}\n\n{lesson.aim}\n\n{_HOW}"), new_code_cell(_FIRST)]
    for cell in lesson.cells:
        prose = cell.kind in ("prose", "needs-python")
        cells.append((new_markdown_cell if prose else new_code_cell)(cell.text))
    if following:
        onward = f"Next: [{following.title}]({following.stem}.ipynb)"
    else:
        onward = "Back to [the explorer](start.ipynb), to try a graph of your own."
    return _notebook([*cells, new_markdown_cell(onward)])


def _guide_notebook() -> Any:
    """It needs a kernel, so it is no lesson of the course."""
    guide = parse(_GUIDE, files(__package__).joinpath(f"guides/{_GUIDE}.md").read_text("utf-8"))
    cells = [
        (new_markdown_cell if cell.kind == "prose" else new_code_cell)(cell.text) for cell in guide.cells
    ]
    return _notebook([new_markdown_cell(f"# {guide.title}\n\n{guide.aim}"), *cells])


def _start_notebook() -> Any:
    links = "\n".join(
        f"{number}. [{lesson.title.partition('. ')[2]}]({lesson.stem}.ipynb)"
        for number, lesson in enumerate(lessons(), 1)
    )
    text = f"## Lessons\n\nShort notebooks, with exercises that check your answers.\n\n{links}"
    own = f"[Watch your own code]({_GUIDE}.ipynb) shows how to step through any Python function on a graph."
    return _notebook([new_code_cell(_START), new_markdown_cell(f"{text}\n\n## Your own code\n\n{own}")])


def notebooks() -> dict[str, Any]:
    """Each notebook by the name of its file."""
    pairs = zip(lessons(), [*lessons()[1:], None], strict=True)
    made = {f"{lesson.stem}.ipynb": _lesson_notebook(lesson, following) for lesson, following in pairs}
    return made | {f"{_GUIDE}.ipynb": _guide_notebook(), "start.ipynb": _start_notebook()}
