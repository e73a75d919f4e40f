"""The course's pages."""

from collections.abc import Sequence
from html import escape
from typing import Any

from ...core.progress import Progress
from ..exercises import EXERCISES
from ..packing import exercise_json
from ..publishing.document import page
from ..source import Cell, Lesson
from .pictures import Replays, plot
from .prose import to_html

INDEX = "index.html"
TITLE = "Distances in Helly graphs"
_HAND_IN = """\
<h2 id="hand-in">Hand in your work</h2>
<p>Your answers stay in this browser, and are sent nowhere. To hand them in, copy this text or save it.</p>
<div id="report"></div>"""
_ON_A_SITE = (
    "<p>The course site keeps your answers, and is told how many of the exercises you have solved.</p>"
)
_WELCOME = """\
Where in a network should a clinic go, so that nobody is far from it? The plain way to find out is a
breadth-first search from each of its $n$ vertices. On **Helly graphs** about $\\sqrt{n}$ searches are enough.
These lessons show how, after G. Ducoffe's paper *Distance problems within Helly graphs and k-Helly graphs*.

You need to know breadth-first search and big-O notation. The pictures can be stepped through, and the
exercises are answered on the page."""


def page_name(lesson: Lesson) -> str:
    return f"{lesson.stem}.html"


class Body:
    """The HTML of a lesson's cells, and the data that its script reads."""

    def __init__(self, lesson: Lesson, replays: Replays, progress: Progress) -> None:
        self.lesson, self._replays = lesson, replays
        self._scope: dict[str, Any] = {}
        self.data: dict[str, list[Any]] = {"replays": [], "pictures": [], "exercises": []}
        self.parts = [f"<h1>{escape(lesson.title)}</h1>", f'<div class="aim">{to_html(lesson.aim)}</div>']
        for cell in lesson.cells:
            self.parts.append(self._html(cell))
            progress.advance()

    def _html(self, cell: Cell) -> str:
        if cell.kind == "prose":
            return to_html(cell.text)
        if cell.kind == "picture":
            packed, place = self._replays.of(cell.figure)
            if packed not in self.data["replays"]:
                self.data["replays"].append(packed)
            self.data["pictures"].append({"replay": self.data["replays"].index(packed), "place": place})
            return '<div class="picture"></div>'
        if cell.kind == "exercise":
            self.data["exercises"].append(exercise_json(cell.exercise, EXERCISES[cell.exercise].task()))
            return '<div class="exercise"></div>'
        code = f'<pre tabindex="0"><code>{escape(cell.text)}</code></pre>'
        if cell.kind == "plot":
            words = escape(cell.text.partition("\n")[0].removeprefix("# "))
            image = f'<img class="plot" src="{plot(cell.text, self._scope)}" alt="{words}">'
            return f"{image}<details><summary>The code of this plot</summary>{code}</details>"
        return (
            f'<div class="aside"><p><strong>This needs Python.</strong> Open the notebook '
            f"<code>{self.lesson.stem}.ipynb</code>: install Helly Explorer and run "
            f"<code>helly-explorer</code>.</p>{code if cell.kind == 'code' else to_html(cell.text)}</div>"
        )


def bodies(lessons: Sequence[Lesson]) -> list[Body]:
    replays = Replays()
    with Progress("Writing the course", sum(len(lesson.cells) for lesson in lessons)) as progress:
        return [Body(lesson, replays, progress) for lesson in lessons]


def _tally(lesson: Lesson) -> str:
    return f'<span class="tally" data-lesson="{lesson.stem}"></span>'


def _index(lessons: Sequence[Lesson], scorm: bool) -> str:
    entries = "".join(
        f'<li><a href="{page_name(one)}">{escape(one.title)}</a>{_tally(one)}{to_html(one.aim)}</li>\n'
        for one in lessons
    )
    ending = _ON_A_SITE if scorm else _HAND_IN
    return f'<h1>{TITLE}</h1>\n{to_html(_WELCOME)}\n<ol class="contents">{entries}</ol>\n{ending}'


def pages(bodies: Sequence[Body], scorm: bool) -> dict[str, bytes]:
    """The index and each lesson's page, by name. In a SCORM package they report to a course site."""
    lessons = [body.lesson for body in bodies]
    contents = [{"stem": one.stem, "title": one.title, "exercises": one.exercises} for one in lessons]

    def framed(title: str, main: str, data: dict[str, Any]) -> bytes:
        header = f'<a href="{INDEX}">{TITLE}</a>'
        return page(title, header, main, data | {"lessons": contents, "scorm": scorm}, "course").encode()

    made = {INDEX: framed(TITLE, _index(lessons, scorm), {})}
    for body, following in zip(bodies, [*lessons[1:], None], strict=True):
        links = (
            f'<a href="{INDEX}">All lessons</a>'
            if scorm
            else f'<a href="{INDEX}#hand-in">Hand in your work</a>'
        )
        if following:
            links += f'<a href="{page_name(following)}">Next: {escape(following.title)}</a>'
        onward = f'<nav aria-label="Onward">{_tally(body.lesson)}{links}</nav>'
        made[page_name(body.lesson)] = framed(body.lesson.title, "\n".join([*body.parts, onward]), body.data)
    return made
