"""The pages of an assignment: each student's, and the lecturer's page of answers."""

from collections.abc import Sequence
from html import escape

from ...core.words import count
from ...drawing.text import plain, printable
from ...scenes.kinds.problem import Problem
from ...web.replay.pool import Pool
from ..exercises.tasks import Task
from ..packing import exercise_json
from ..publishing.document import document, page
from .assignment import Paper

#: A page stays under 1 MB, with room for the digest that ends its file.
_MOST_BYTES = 999_000
_MOST_ANSWERS_LISTED = 12

_PRACTICE = (
    "Answer on the picture or in the box, and press Check. A wrong answer is explained, "
    "and you can try again. "
    "A question counts once you have solved it, or another like it."
)
_GRADED = (
    "Answer on the picture or in the box. "
    "The page records your answers and does not say whether they are right. "
    "You can change them until you hand in."
)
_HAND_IN = """\
<p>Your answers stay in this browser, and are sent nowhere.
To hand them in, copy all of this text or save it.</p>
<div id="report"></div>"""
_KEY_STYLE = """\
body { max-width: 60rem; margin: 1rem auto; padding: 0 1rem; font: 15px / 1.45 system-ui, sans-serif; }
table { width: 100%; border-collapse: collapse; break-inside: avoid; }
th, td { padding: 0.3em 0.6em; border-top: 1px solid #bbb; text-align: left; vertical-align: top; }
td { overflow-wrap: anywhere; }
th { white-space: nowrap; }
td:last-child { width: 25%; font-weight: 600; }"""


def _text(users: str) -> str:
    return escape(printable(users))


class PageWriter:
    """Packs each question once, however many pages have it."""

    def __init__(self) -> None:
        self._packed: dict[Problem, str] = {}

    def _variant(self, problem: Problem, graded: bool) -> str:
        if problem not in self._packed:
            exercise = exercise_json(problem.topic, Task.of(problem), judged=not graded)
            self._packed[problem] = Pool().packed(exercise)
        return self._packed[problem]

    def page(self, paper: Paper, *, scorm: bool = False) -> bytes:
        brief, student = paper.brief, paper.student
        questions = [
            {
                "topic": topic,
                "title": some[0].title,
                "variants": [self._variant(one, brief.graded) for one in some],
            }
            for topic, some in paper.questions.items()
        ]
        whose = f"For {_text(student)}. " if student else ""
        parts = [
            f"<h1>{_text(brief.title)}</h1>",
            f'<div class="aim"><p>{whose}{count(len(questions), "question")}.</p></div>',
            f"<p>{_GRADED if brief.graded else _PRACTICE}</p>",
            *(
                f'<h2>{i}. {question["title"]} <span class="tally"></span></h2>\n<div class="exercise"></div>'
                for i, question in enumerate(questions, 1)
            ),
            f'<h2 id="hand-in">{"Your score" if scorm else "Hand in your work"}</h2>',
            '<p id="total" role="status"></p>',
            "<p>The course site keeps your answers and your score.</p>" if scorm else _HAND_IN,
        ]
        header = '<a href="#hand-in">' + ("Your score" if scorm else "Hand in") + "</a>"
        data = {"id": paper.id, "title": printable(brief.title), "student": student and printable(student)}
        more = {
            "graded": brief.graded,
            "scorm": scorm,
            "file": f"answers-{paper.stem}.txt",
            "questions": questions,
        }
        return page(printable(brief.title), header, "\n".join(parts), data | more, "homework").encode()

    def fitted(self, paper: Paper) -> tuple[Paper, bytes]:
        """The paper with as many variants as keep its page small, and that page."""
        most = max(map(len, paper.questions.values()))
        while len(made := self.page(paper)) > _MOST_BYTES and most > 1:
            paper = paper.cut(most := most - 1)
        return paper, made


def _answers(problem: Problem) -> str:
    solutions = problem.solutions()
    lines = [_text(problem.written(answer)) for answer in solutions[:_MOST_ANSWERS_LISTED]]
    more = len(solutions) - len(lines)
    return "<br>or ".join([*lines, *[count(more, "other")] * bool(more)])


def answers_page(papers: Sequence[Paper]) -> bytes:
    """Every question in words, with its right answers. Of a student's variants it has the first."""
    title = f"Answers: {papers[0].brief.title}"
    parts = [f"<h1>{_text(title)}</h1>", "<p>This page is for the lecturer. Do not hand it out.</p>"]
    for paper in papers:
        whose = _text(paper.student or "The page for the whole class")
        parts.append(f"<h2>{whose}</h2>\n<table>")
        for i, (topic, variants) in enumerate(paper.questions.items(), 1):
            for j, problem in enumerate(variants[:1] if paper.student else variants, 1):
                name = f"{i}. {topic}" if paper.student else f"{i}. {topic}, variant {j}"
                asked = _text(plain(problem.scene().text, problem.board.graph))
                parts.append(
                    f'<tr><th scope="row">{name}</th><td>{asked}</td><td>{_answers(problem)}</td></tr>'
                )
        parts.append("</table>")
    return document(printable(title), _KEY_STYLE, f"<main>\n{chr(10).join(parts)}\n</main>").encode()
