"""Predict's questions and its score. A question puts one of `kinds/` to the student at a step of a run."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from ..core.words import count
from ..drawing.scene import Action, Notice, Scene
from .kinds.judgement import Judgement
from .kinds.problem import SumsProblem

REVEAL = Action("Show me", "step", (1,))
_LONGEST_NUMBER = 400


def announced(judgement: Judgement) -> Judgement:
    """A kind's verdict as Predict words it."""
    return replace(judgement, text=f"Right. {judgement.text}") if judgement.right else judgement


class Question(ABC):
    """Asked before the step at `index` is shown."""

    #: What it tests, and where to learn that.
    topic: str
    advice: str

    def __init__(self, index: int) -> None:
        self.index = index

    @abstractmethod
    def scene(self, chosen: Sequence[int]) -> Scene:
        """`chosen` holds the vertices clicked so far, if the answer is a set."""


class VertexQuestion(Question):
    """Answered by one click, or by a button that says there is no such vertex."""

    @abstractmethod
    def judge(self, chosen: Sequence[int]) -> Judgement: ...


class SetQuestion(Question):
    """Answered by clicking those of the vertices `asked` that are in `right`."""

    asked: list[int]
    right: list[int]
    praise: str

    @abstractmethod
    def misplaced(self, w: int) -> Judgement:
        """Why w is in `right`, or why it is not."""

    def fault(self, w: int) -> str:
        return self.misplaced(w).text

    def judge(self, chosen: Sequence[int]) -> Judgement:
        misplaced = sorted({*chosen} ^ {*self.right})
        return self.misplaced(misplaced[0]) if misplaced else Judgement(True, self.praise)

    def buttons(self) -> Notice:
        return Notice("", actions=[Action("Check", "answer"), REVEAL])


class NumberQuestion(Question):
    """Answered in a box. `answers` holds the right number and the slips that have a reply of their own."""

    def __init__(self, index: int, problem: SumsProblem) -> None:
        super().__init__(index)
        cases = problem.cases()
        self.otherwise = cases[None,]
        self.answers = {value: announced(verdict) for (value,), verdict in cases.items() if value is not None}

    def judge_text(self, text: str) -> Judgement | None:
        """None if the text is no number."""
        text = text.strip().replace("−", "-")
        if len(text) > _LONGEST_NUMBER or len(text.lower().partition("e")[2]) > 4:
            return None
        try:
            return self.answers.get(Fraction(text), self.otherwise)
        except (ValueError, ZeroDivisionError):
            return None

    def buttons(self, label: str) -> Notice:
        return Notice("", actions=[REVEAL], entry=Action(label, "answer_number"))


class Scorecard:
    """Only the first attempt at a question counts."""

    def __init__(self) -> None:
        self._attempts: dict[tuple[int, str], tuple[bool, str]] = {}

    def __bool__(self) -> bool:
        return bool(self._attempts)

    def record(self, question: Question, right: bool) -> None:
        self._attempts.setdefault((question.index, question.topic), (right, question.advice))

    def notice(self, final: bool) -> Notice:
        """The score so far and, at the end, what to revisit."""
        misses = Counter(
            (topic, advice) for (_, topic), (right, advice) in self._attempts.items() if not right
        )
        asked = len(self._attempts)
        text = f"Score: {asked - misses.total()} of {count(asked, 'question')} right at the first try."
        if not final:
            return Notice(text, "offer")
        for (topic, advice), times in misses.most_common():
            text += f" Revisit {topic} ({times} missed): {advice}"
        again = [Action("Try again", "reset_score")]
        return Notice(text, "", again) if misses else Notice(f"{text} Nothing to revisit.", "good", again)
