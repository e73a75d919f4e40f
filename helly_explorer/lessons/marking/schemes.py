"""What is being marked, which is an assignment or the course, and how one hand-in is judged against it."""

import json
import re
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from ...core.errors import HellyExplorerError
from ...core.words import listing
from ...formats import read_bytes
from ..course.pages import INDEX
from ..exercises import EXERCISES
from ..exercises.answers import Unreadable
from ..exercises.tasks import Form
from ..homework.key import EARLIER_KEYS, KEY, read_key
from .handins import CourseHandIn, HomeworkHandIn

_COURSE_DATA = re.compile(rb'<script type="application/json" id="course">(.*?)</script>')


class Foreign(Exception):
    """The hand-in answers something else. The message says what."""


@dataclass(frozen=True)
class Marked:
    student: str
    #: Whether each question that was answered is right.
    marks: dict[str, bool]
    #: The answers, by which two hand-ins are known to be the same.
    answers: object
    #: Of one student's hand-ins, the greatest counts.
    order: int
    remarks: list[str] = field(default_factory=list)


class Scheme(ABC):
    questions: Sequence[str]
    #: Those who were given a page of their own.
    students: Sequence[str] = ()
    #: Which of a student's hand-ins counts, in words.
    chosen: str

    @abstractmethod
    def mark(self, hand_in: HomeworkHandIn | CourseHandIn) -> Marked: ...


class HomeworkScheme(Scheme):
    chosen = "the one that was changed last"

    def __init__(self, path: Path) -> None:
        self._path, self._key = path, read_key(path)
        self.questions = self._key.topics
        self.students = [page.student for page in self._key.pages.values() if page.student]

    def _elsewhere(self, page: str) -> str:
        for other in sorted(
            [*self._path.parent.glob(Path(EARLIER_KEYS).name), self._path.with_name(Path(KEY).name)]
        ):
            if other.is_file() and f'"{page}"'.encode(errors="replace") in read_bytes(other):
                return f"another run of this homework, whose key is {other}"
        return "another assignment"

    def mark(self, hand_in: HomeworkHandIn | CourseHandIn) -> Marked:
        if isinstance(hand_in, CourseHandIn):
            raise Foreign("the course. To mark it, give the course's folder as DIR")
        if (page := self._key.pages.get(hand_in.page)) is None:
            raise Foreign(self._elsewhere(hand_in.page))
        marks = {}
        for topic, variants in page.questions.items():
            if topic in hand_in.answers:
                variant, answer = hand_in.answers[topic]
                problem = variants[variant] if variant in range(len(variants)) else None
                marks[topic] = problem is not None and problem.fits(answer) and problem.judge(answer).right
        return Marked(page.student or hand_in.name, marks, hand_in.answers, hand_in.at)


@cache
def _form(exercise: str) -> Form:
    return EXERCISES[exercise].task().form


def _right(exercise: str, numbers: list[int]) -> bool:
    form, answer = _form(exercise), object()
    if form.kind in ("edges", "balls"):
        answer = [numbers[i : i + 2] for i in range(0, len(numbers), 2)]
    else:
        answer = numbers[0] if form.size == len(numbers) == 1 else numbers
    try:
        return EXERCISES[exercise].judge(answer).right
    except Unreadable:
        return False


class CourseScheme(Scheme):
    chosen = "the one with the most answers"

    def __init__(self, exercises: Sequence[str]) -> None:
        self.questions = exercises

    def mark(self, hand_in: HomeworkHandIn | CourseHandIn) -> Marked:
        if isinstance(hand_in, HomeworkHandIn):
            raise Foreign("a page of homework. To mark it, give that homework's folder as DIR")
        judged = {
            name: numbers is not None and _right(name, numbers) for name, numbers in hand_in.answers.items()
        }
        remarks = [] if hand_in.whole else ["it is cut short"]
        if illegible := [name for name, numbers in hand_in.answers.items() if numbers is None]:
            remarks.append(f"its answer to {listing(illegible)} cannot be read")
        if hand_in.claimed != sum(judged.values()):
            remarks.append(f"its own total of {hand_in.claimed} is not what its answers earn")
        marks = {name: judged[name] for name in self.questions if name in judged}
        return Marked(hand_in.name, marks, hand_in.answers, len(marks) * 1000 + sum(marks.values()), remarks)


def _course_exercises(index: Path) -> list[str] | None:
    try:
        found = _COURSE_DATA.search(read_bytes(index))
        lessons = json.loads(found[1] if found else "")["lessons"]
        return [name for lesson in lessons for name in lesson["exercises"] if name in EXERCISES]
    except (ValueError, LookupError, TypeError):
        return None


def scheme_of(path: Path, only_course_hand_ins: bool) -> Scheme:
    """`path` is the folder of an assignment or of the course, or an answer key."""
    for key in (path, path / KEY, path / Path(KEY).name):
        if key.is_file():
            return HomeworkScheme(key)
    if exercises := _course_exercises(path / INDEX):
        return CourseScheme(exercises)
    if only_course_hand_ins and path.is_dir():  # the course's questions are the same everywhere
        return CourseScheme(list(EXERCISES))
    cause = f"it holds neither {KEY} nor the course's {INDEX}" if path.is_dir() else "there is no such folder"
    raise HellyExplorerError(
        f"Cannot mark with {path}: {cause}. Give the folder that homework or course wrote."
    )
