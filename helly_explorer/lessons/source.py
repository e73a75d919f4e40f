"""The lessons' one source, text/*.md, from which the notebooks and the course are both made.

A file is Markdown with $LaTeX$, cut into cells by its fenced blocks:

- `python` with one call of `show` or `check`, whose arguments are literals: a picture or an exercise;
- `python plot`: code that draws `fig` and ends with `plt.show()`. A first comment describes it;
- any other `python`: code for the student to change;
- `needs-python`: prose about something that only the notebook can do.
"""

import ast
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Literal

from ..core.errors import HellyExplorerError
from .figures import LessonFigure

_FENCE = re.compile(r"^```(python|python plot|needs-python)\n(.*?)\n```$", re.MULTILINE | re.DOTALL)


@dataclass(frozen=True)
class Cell:
    kind: Literal["prose", "needs-python", "picture", "exercise", "plot", "code"]
    text: str

    @property
    def figure(self) -> LessonFigure:
        call = self._call
        keywords = {str(keyword.arg): ast.literal_eval(keyword.value) for keyword in call.keywords}
        return LessonFigure.of(*map(ast.literal_eval, call.args), **keywords)

    @property
    def exercise(self) -> str:
        return ast.literal_eval(self._call.args[0])

    @property
    def _call(self) -> ast.Call:
        call = ast.parse(self.text, mode="eval").body
        assert isinstance(call, ast.Call)
        return call


@dataclass(frozen=True)
class Lesson:
    #: The name of its files, such as "1-balls".
    stem: str
    title: str
    #: The paragraph under the title.
    aim: str
    cells: tuple[Cell, ...]

    @property
    def exercises(self) -> list[str]:
        return [cell.exercise for cell in self.cells if cell.kind == "exercise"]


def _fenced(fence: str, text: str) -> Cell:
    if fence != "python":
        return Cell("plot" if fence == "python plot" else "needs-python", text)
    if text.startswith("show("):
        return Cell("picture", text)
    return Cell("exercise" if text.startswith("check(") else "code", text)


def parse(stem: str, markdown: str) -> Lesson:
    heading, aim, body = markdown.split("\n\n", 2)
    pieces, cells = _FENCE.split(body), []
    for i in range(0, len(pieces), 3):
        if prose := pieces[i].strip():
            cells.append(Cell("prose", prose))
        if i + 1 < len(pieces):
            cells.append(_fenced(pieces[i + 1], pieces[i + 2]))
    return Lesson(stem, heading.removeprefix("# "), aim, tuple(cells))


@cache
def lessons() -> tuple[Lesson, ...]:
    paths = sorted(files(__package__).joinpath("text").iterdir(), key=lambda path: path.name)
    return tuple(
        parse(path.name.removesuffix(".md"), path.read_text("utf-8"))
        for path in paths
        if path.name.endswith(".md")
    )


def chosen_lessons(words: Iterable[str]) -> list[Lesson]:
    """The lessons that some numbers, ranges or names stand for, in their own order.

    >>> [lesson.stem for lesson in chosen_lessons(["radius", "1-2,3-gates"])]
    ['1-balls', '2-centre', '3-gates', '5-radius']
    """
    stems = [lesson.stem for lesson in lessons()]
    places = {name: i for i, stem in enumerate(stems) for name in (stem, *stem.split("-", 1))}
    chosen: set[int] = set()
    for word in (part.strip().lower() for text in words for part in text.split(",")):
        ends = [word] if word in places else word.split("-", 1)
        if not all(end in places for end in ends) or places[ends[0]] > places[ends[-1]]:
            raise HellyExplorerError(f"Unknown lesson {word!r}: choose from {', '.join(stems)}.")
        chosen.update(range(places[ends[0]], places[ends[-1]] + 1))
    return [lessons()[i] for i in sorted(chosen)]
