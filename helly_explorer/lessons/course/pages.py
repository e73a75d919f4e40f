"""The course's pages. Each holds all that it needs, so it works from a file and offline."""

import json
from collections.abc import Iterator, Sequence
from html import escape
from typing import Any

from ...core.progress import Progress
from ...web import assets
from ..exercises import EXERCISES
from ..packing import exercise_json
from ..source import Cell, Lesson
from .pictures import Replays, plot
from .prose import to_html

INDEX = "index.html"
_TITLE = "Distances in Helly graphs"
_POLICY = "default-src 'none'; img-src data:; script-src 'unsafe-inline'; style-src 'unsafe-inline'"
_WELCOME = """\
Where in a network should a clinic go, so that nobody is far from it? The plain way to find out is a
breadth-first search from each of its $n$ vertices. On **Helly graphs** about $\\sqrt{n}$ searches are enough.
These lessons show how, after G. Ducoffe's paper *Distance problems within Helly graphs and k-Helly graphs*.

You need to know breadth-first search and big-O notation. The pictures can be stepped through, and the
exercises are answered on the page."""


def page_name(lesson: Lesson) -> str:
    return f"{lesson.stem}.html"


def _document(title: str, body: str, lessons: Sequence[Lesson], data: dict[str, Any]) -> str:
    contents = [{"stem": one.stem, "title": one.title, "exercises": one.exercises} for one in lessons]
    stored = json.dumps(data | {"lessons": contents}, ensure_ascii=False, separators=(",", ":"))
    stored = stored.replace("<", "\\u003c")
    return f"""<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{escape(title)}</title>
<link rel="icon" href="data:,">
<style>{assets.styles("css/replay.css", "css/exercise.css", "css/course.css")}</style>
</head>
<body>
<header><a href="{INDEX}">{_TITLE}</a><button type="button" id="theme">Dark or light</button></header>
<main>
<noscript><p class="aside">The pictures and the exercises need JavaScript, which is turned off.</p></noscript>
{body}
</main>
<script type="application/json" id="course">{stored}</script>
<script>{assets.script("js/course/main.js")}</script>
</body>
</html>
"""


def index_page(lessons: Sequence[Lesson]) -> str:
    entries = "".join(
        f'<li><a href="{page_name(lesson)}">{escape(lesson.title)}</a>'
        f'<span class="tally" data-lesson="{lesson.stem}"></span>{to_html(lesson.aim)}</li>\n'
        for lesson in lessons
    )
    body = f"""<h1>{_TITLE}</h1>
{to_html(_WELCOME)}
<ol class="contents">{entries}</ol>
<h2 id="hand-in">Hand in your work</h2>
<p>Your answers stay in this browser, and are sent nowhere. To hand them in, copy this text or save it.</p>
<div id="report"></div>"""
    return _document(_TITLE, body, lessons, {})


class _Body:
    """The HTML of a lesson's cells, and the data that its script reads."""

    def __init__(self, lesson: Lesson, replays: Replays) -> None:
        self._lesson, self._replays = lesson, replays
        self._scope: dict[str, Any] = {}
        self.data: dict[str, list[Any]] = {"replays": [], "pictures": [], "exercises": []}

    def html(self, cell: Cell) -> str:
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
            f"<code>{self._lesson.stem}.ipynb</code>: install Helly Explorer and run "
            f"<code>helly-explorer</code>.</p>{code if cell.kind == 'code' else to_html(cell.text)}</div>"
        )


def lesson_pages(lessons: Sequence[Lesson]) -> Iterator[tuple[str, str]]:
    """The name and the HTML of each lesson's page."""
    replays = Replays()
    with Progress("Writing the course", sum(len(lesson.cells) for lesson in lessons)) as progress:
        for lesson, following in zip(lessons, [*lessons[1:], None], strict=True):
            body = _Body(lesson, replays)
            parts = [f"<h1>{escape(lesson.title)}</h1>", f'<div class="aim">{to_html(lesson.aim)}</div>']
            for cell in lesson.cells:
                parts.append(body.html(cell))
                progress.advance()
            links = f'<a href="{INDEX}#hand-in">Hand in your work</a>'
            if following:
                links += f'<a href="{page_name(following)}">Next: {escape(following.title)}</a>'
            tally = f'<span class="tally" data-lesson="{lesson.stem}"></span>'
            parts.append(f'<nav aria-label="Onward">{tally}{links}</nav>')
            yield page_name(lesson), _document(lesson.title, "\n".join(parts), lessons, body.data)
