"""From an exercise's name and an answer to the feedback under the cell."""

import html
from dataclasses import dataclass, field

from ..core.errors import HellyExplorerError
from ..drawing.text import spans
from .edition import news
from .exercises import EXERCISES
from .exercises.answers import Unreadable, is_blank
from .exercises.tasks import verdict


@dataclass(frozen=True, repr=False)
class Feedback:
    """It is true if `ok`, and shows itself as a notebook cell's last line."""

    ok: bool
    message: str
    #: The name of the exercise until it is answered rightly. It is shown with its picture, to be clicked.
    _open: str = field(default="", kw_only=True, compare=False)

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

            display(exercise_widget(self._open))
            page += HIDE_IF_DEAD
        display({"text/plain": self.message, "text/html": page}, raw=True)


def check(name: str, answer: object = ..., *more: object) -> Feedback:
    """Judge an answer to the exercise `name`. The feedback has `ok` and `message`; no answer raises.

    Until it is right, a notebook shows the exercise's picture, on which it can be answered by clicking.
    Several answers count as one list.

    >>> check("common vertex", 12).ok
    True
    >>> check("common vertex", 13)
    Not yet. Vertex 13 is at distance 3 from 0, so it is outside B(0, 2).
    """
    if not isinstance(name, str) or name not in EXERCISES:
        raise HellyExplorerError(f"Unknown exercise {name!r}: choose from {', '.join(map(repr, EXERCISES))}.")
    if is_blank(answer):
        prompt = "Your turn. Answer here, or put your answer in place of the dots and run the cell again."
        return Feedback(False, prompt, _open=name)
    try:
        right, reason = verdict(EXERCISES[name].judge, [answer, *more] if more else answer)
    except Unreadable as unreadable:
        return Feedback(False, f"Not understood. {unreadable}", _open=name)
    spelt = "".join(map(str, spans(reason)))  # in the exercises' graphs a vertex's position is its name
    return Feedback(right, f"{'Right' if right else 'Not yet'}. {spelt}", _open="" if right else name)
