"""From an exercise's name and an answer to the feedback under the cell."""

import html
from collections.abc import Callable
from dataclasses import dataclass

from ..core.errors import HellyExplorerError
from . import _balls, _centre, _gates, _limits, _medians, _radius
from ._answers import Unreadable, Wrong, is_blank

#: Each returns why the answer is right, or raises `Wrong` or `Unreadable`.
EXERCISES: dict[str, Callable[[object], str]] = {
    "ball": _balls.ball,
    "common vertex": _balls.common_vertex,
    "witness": _balls.witness,
    "chords": _balls.chords,
    "descent": _centre.descent,
    "set B": _centre.set_b,
    "blocker": _centre.blocker,
    "gate": _gates.gate,
    "pseudo-gate": _gates.pseudo_gate,
    "q-values": _gates.q_values,
    "saving": _medians.saving,
    "clinic": _medians.clinic,
    "tie": _medians.tie,
    "no clique": _medians.no_clique,
    "candidates": _radius.candidates,
    "far set": _radius.far_set,
    "rejection": _radius.rejection,
    "alpha": _radius.alpha,
    "trap": _limits.trap,
    "no gate": _limits.no_gate,
    "sample size": _limits.sample_size,
}


@dataclass(frozen=True, repr=False)
class Feedback:
    """It is true if `ok`, and shows itself as a notebook cell's last line."""

    ok: bool
    message: str

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        return self.message

    def _repr_html_(self) -> str:
        verdict, _, reason = html.escape(self.message).partition(". ")
        return f'<p class="tex2jax_ignore mathjax_ignore"><strong>{verdict}.</strong> {reason}</p>'


def check(name: str, answer: object = ...) -> Feedback:
    """Judge an answer to the exercise `name`. The feedback has `ok` and `message`; no answer raises.

    >>> check("common vertex", 12).ok
    True
    >>> check("common vertex", 13)
    Not yet. Vertex 13 is at distance 3 from 0, so it is outside B(0, 2).
    """
    if not isinstance(name, str) or name not in EXERCISES:
        raise HellyExplorerError(f"Unknown exercise {name!r}: choose from {', '.join(map(repr, EXERCISES))}.")
    if is_blank(answer):
        return Feedback(False, "Your turn. Put your answer in place of the dots and run the cell again.")
    try:
        return Feedback(True, f"Right. {EXERCISES[name](answer)}")
    except Wrong as wrong:
        return Feedback(False, f"Not yet. {wrong}")
    except Unreadable as unreadable:
        return Feedback(False, f"Not understood. {unreadable}")
