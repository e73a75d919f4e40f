"""From an exercise's name and an answer to the feedback under the cell."""

import html
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from ..core.errors import HellyExplorerError
from ..core.graph import Graph
from ..drawing.text import plain, spans
from ..paper.choices import RunOptions
from ..scenes.kinds.board import MOST_VERTICES
from ..scenes.kinds.families import Witness, judge_witness
from ..scenes.kinds.judgement import Judgement
from ..scenes.kinds.problem import Problem
from ..widget.state.given import document_of
from .edition import news
from .exercises import EXERCISES
from .exercises.answers import Unreadable, balls, is_blank, read
from .exercises.tasks import Exercise, Task
from .packing import exercise_json
from .posing import posed

_PROMPT = "Answer here, or put your answer in place of the dots and run the cell again."


@dataclass(frozen=True, repr=False)
class Feedback:
    """It is true if `ok`, and shows itself as a notebook cell's last line."""

    ok: bool
    message: str
    #: Until the answer is right: makes the exercise that is shown with the message, to be clicked.
    _open: Callable[[], dict[str, Any]] | None = field(default=None, kw_only=True, compare=False)

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        return self.message

    def _repr_html_(self) -> str:
        outcome, _, reason = html.escape(self.message).partition(". ")
        return f'<p class="tex2jax_ignore mathjax_ignore"><strong>{outcome}.</strong> {reason}</p>'

    def _ipython_display_(self) -> None:
        from IPython.display import display

        if told := news():
            print(told)
        page = self._repr_html_()
        if self._open:
            from .clicking import HIDE_IF_DEAD, exercise_widget

            display(exercise_widget(self._open()))
            page += HIDE_IF_DEAD
        display({"text/plain": self.message, "text/html": page}, raw=True)


def check(
    name: str,
    answer: object = ...,
    *more: object,
    graph: Any = None,
    cost: Any = None,
    seed: int = 0,
    **given: Any,
) -> Feedback:
    """Judge an answer. The feedback has `ok` and `message`, and no answer makes it raise.

    Until the answer is right, a notebook shows the exercise's picture, with the reason drawn on it. It can be
    answered there by clicking.

    Parameters
    ----------
    name : str
        An exercise of the lessons. With `graph`, a topic such as "gate".
    answer, *more
        Several count as one list. Without any, the feedback asks the question.
    graph, cost : optional
        Your own graph, as `Explorer` takes it, and its costs.
    **given
        The vertices and numbers that the question is about, such as `v` and `w` for a gate. Those that you
        leave out are chosen so that the question is worth asking.
    seed : int
        Another seed chooses another question.

    Examples
    --------
    >>> check("common vertex", 12).ok
    True
    >>> check("gate", "b", graph=[("a", "b"), ("b", "c"), ("c", "d")], v="a", w="d")
    Not yet. Vertex b is on level 1, and a gate lies on level 2.
    """
    answer = ... if is_blank(answer) else [answer, *more] if more else answer
    if graph is not None:
        problem = posed(
            name, document_of(graph, RunOptions("center", seed=0)).graph.with_costs(cost), given, seed
        )
        exercise = Exercise(lambda typed: _judge(problem, typed), lambda: Task.of(problem))
        own = problem.board.graph
        return _feedback(problem.topic, exercise, answer, own, plain(problem.scene().text, own))
    if given or cost is not None:
        raise HellyExplorerError(
            f"{next(iter(given), 'cost')}= needs graph=. A lesson's exercise has its own."
        )
    if not isinstance(name, str) or name not in EXERCISES:
        raise HellyExplorerError(f"Unknown exercise {name!r}: choose from {', '.join(map(repr, EXERCISES))}.")
    return _feedback(name, EXERCISES[name], answer)


def _judge(problem: Problem, answer: Any) -> Judgement:
    """A witness may also be given whole, as its balls."""
    pairs = isinstance(answer, list | tuple | set) and all(isinstance(one, list | tuple) for one in answer)
    if isinstance(problem, Witness) and pairs and answer:
        return judge_witness(problem.board, balls(problem.board, answer, "a list of balls"))
    return problem.judge(read(problem, answer))


def _feedback(
    name: str, exercise: Exercise, answer: object, own: Graph | None = None, asked: str = ""
) -> Feedback:
    """`own` is the user's graph. In a lesson's graph a vertex's position is its name."""

    def unsolved(message: str, verdict: Judgement | None = None) -> Feedback:
        if own and own.n > MOST_VERTICES:
            return Feedback(False, message)
        return Feedback(False, message, _open=lambda: exercise_json(name, exercise.task(), first=verdict))

    if answer is ...:
        return unsolved(f"Your turn. {asked or _PROMPT}")
    try:
        verdict = exercise.judge(answer)
    except Unreadable as unreadable:
        return unsolved(f"Not understood. {unreadable}")
    spelt = plain(verdict.text, own) if own else "".join(map(str, spans(verdict.text)))
    return Feedback(True, f"Right. {spelt}") if verdict.right else unsolved(f"Not yet. {spelt}", verdict)
