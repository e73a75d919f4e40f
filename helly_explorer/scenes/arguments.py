"""What every Why? is made of: arguments in small parts, which draw a family's balls one at a time."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, partial
from typing import Any

import numpy as np

from ..core.words import count
from ..drawing.scene import Notice, Row, Scene, Table
from ..drawing.text import chip, chips
from ..helly.families import Ball
from . import roles
from .families import Family, ball_colours, fails_to_meet, show_failure, show_shared
from .playable import Part
from .run import Run

#: Of a larger family, only so many balls get a part of their own.
_MOST_SINGLY = 6


class Argument(ABC):
    """The answer to one question. Making one must be cheap, so its work belongs in `parts` and in them."""

    question: str
    #: Where the paper has it. Each part says so.
    source: str
    #: The vertex that is drawn in blue, as is its ball.
    current: int | None = None

    def __init__(self, run: Run) -> None:
        self._run = run

    @abstractmethod
    def parts(self) -> Iterable[Part]: ...

    def blank(self, title: str, text: str) -> Scene:
        return Scene(title, text)

    def finish(self, scene: Scene) -> None:
        """Add what all the parts have."""
        scene.notices.append(Notice(self.source))

    def scene(self, name: str, text: str, *working: str) -> Scene:
        scene = self.blank(f"{self.question} {name}".strip(), text)
        scene.working = list(working)
        return scene

    def too_large(self, claim: str) -> Part:
        return lambda _: self.scene("", f"{claim} This graph is too large to find and draw the balls.")

    def one_by_one(
        self, family: Family, reason: Callable[[Ball], str], name: str = "Ball", skip: int = 0
    ) -> list[Part]:
        """A part for each ball but the first `skip`. `reason` says why a ball is in the family."""
        shown = range(skip, min(len(family.balls), _MOST_SINGLY))
        return [partial(self._one_ball, family, reason, name, i) for i in shown]

    def _one_ball(
        self, family: Family, reason: Callable[[Ball], str], name: str, i: int, _: int | None
    ) -> Scene:
        size, (centre, radius), ball = len(family.balls), family.balls[i], family.names[i]
        so_far = np.logical_and.accumulate(family.inside[: i + 1])
        left = np.flatnonzero(so_far[i])
        cut = np.flatnonzero(so_far[i - 1] & ~so_far[i] if i else [])
        if i == 0:
            effect = (
                f"The vertices within {count(radius, 'step')} of {chip(centre)} make up {ball}: "
                f"{chips(left, 4)}."
            )
        elif not len(cut):
            effect = f"Every vertex that was left lies in {ball}, so it rules out none."
        else:
            effect = f"So {ball} rules out {chips(cut, 4)}. That leaves {chips(left, 4) or 'no vertex'}."
        scene = self.scene(f"{name} {i + 1} of {size}", f"{reason(family.balls[i])} {effect}")
        colour = ball_colours(family, self.current)[i]
        scene.outline(family.inside[i], colour, ball)
        scene.mark(~so_far[i], roles.OUT)
        scene.mark(left, roles.CANDIDATE, "in every ball so far")
        scene.mark(cut, roles.CUT, "ruled out now")
        scene.annotate([centre], lambda _: "ball's centre", "")
        scene.focus = [centre, *scene.focus]
        rows = [
            Row([family.names[j], self._run.brief(np.flatnonzero(so_far[j])) or "none"], "now" * (j == i))
            for j in range(i + 1)
        ]
        scene.table = Table.of("", ["ball", "left after it"], rows)
        if i + 1 == _MOST_SINGLY < size:
            rest = count(size - _MOST_SINGLY, "more ball")
            scene.notices.append(Notice(f"The same is done with {rest}."))
        return scene

    def shared(self, name: str, family: Family, hover: int | None, meaning: str, *working: str) -> Scene:
        """The end of `one_by_one`, for balls that meet pairwise and share a vertex."""
        if self._run.facts.helly:
            text = ", and the graph is Helly. So some vertex had to be in them all."
        else:
            text = ". A Helly graph would promise a vertex in them all, and here there is one too."
        text = (
            f"Each two of the balls share a vertex{text} They all share {chips(family.common, 4)}. {meaning}"
        )
        scene = self.scene(name, text, *working)
        show_shared(scene, family, hover, current=self.current)
        return scene

    def failed(self, family: Family, purpose: str, hover: int | None) -> Scene:
        """The end of `one_by_one`, for balls that meet pairwise and share no vertex."""
        text = f"{purpose} {fails_to_meet(family)}. So the graph is not Helly."
        scene = self.scene("Here the proof fails", text)
        show_failure(scene, family, hover, current=self.current)
        return scene


def within(who: str, ball: Ball) -> str:
    """A reason for `one_by_one`."""
    return f"{who} must be within {count(ball[1], 'step')} of {chip(ball[0])}."


class Proof(Sequence[Part]):
    """The parts of some arguments in turn. Whether there are any is known without working them out."""

    def __init__(self, *arguments: Argument) -> None:
        self._arguments = arguments

    @cached_property
    def _parts(self) -> list[Part]:
        return [partial(_finished, one, part) for one in self._arguments for part in one.parts()]

    def __bool__(self) -> bool:
        return bool(self._arguments)

    def __len__(self) -> int:
        return len(self._parts)

    def __getitem__(self, i: Any) -> Any:
        return self._parts[i]


def _finished(argument: Argument, part: Part, hover: int | None) -> Scene:
    scene = part(hover)
    argument.finish(scene)
    return scene
