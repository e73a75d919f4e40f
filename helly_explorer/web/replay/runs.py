"""One run's steps, and each of the extras that a replay may have."""

from collections.abc import Callable
from functools import partial

from ...drawing.scene import Detail, DetailKind, Scene
from ...scenes import chart
from ...scenes.playable import Playable
from ...scenes.questions import Judgement, NumberQuestion, Question, SetQuestion, VertexQuestion
from ...scenes.step_scenes import detail_size, step_scene
from .. import page
from ..pictures import Json
from .screens import Screens

_KINDS: tuple[DetailKind, ...] = ("into", "why")
#: In a larger graph a wrong prediction is explained in words alone, since each vertex would need a drawing.
_MOST_FOR_OVERLAYS = 100


class StoredRun:
    """`json` has the steps at once, and gains an extra with each `add_…`. Each step calls `advance`."""

    def __init__(self, run: Playable, screens: Screens, advance: Callable[[], None]) -> None:
        self._run, self._screens, self._advance = run, screens, advance
        self._steps: list[Json] = []
        for index, step in enumerate(run.trace):
            scene = step_scene(run, index)
            screen = screens.add(partial(self._scene, index, None), scene)
            reading = chart.reading(run, index)
            self._steps.append(
                {"screen": screen, "phase": step.phase, "reading": reading, "playTo": scene.play_to}
            )
            advance()
        self.json = {
            "outline": page.outline(run),
            "question": self._detail(0, "question"),
            "steps": self._steps,
        }

    def _scene(self, index: int, detail: Detail | None, hover: int | None) -> Scene:
        return step_scene(self._run, index, detail=detail, hover=hover)

    def _detail(self, index: int, kind: DetailKind) -> list[Json]:
        parts = range(detail_size(self._run, index, kind))
        return [self._screens.add(partial(self._scene, index, Detail(kind, part))) for part in parts]

    def count_details(self) -> int:
        return sum(
            detail_size(self._run, index, kind) for index in range(len(self._steps)) for kind in _KINDS
        )

    def add_details(self) -> None:
        for index, step in enumerate(self._steps):
            step |= {kind: screens for kind in _KINDS if (screens := self._detail(index, kind))}
            self._advance()

    def add_inspector(self) -> None:
        for index, step in enumerate(self._steps):
            scenes = [Scene("", "") for _ in range(self._run.graph.n)]
            for w, scene in enumerate(scenes):
                self._run.inspect(scene, index, w)
            step["inspect"] = self._screens.pool.add(list(map(self._screens.overlay, scenes)))
            self._advance()

    def add_questions(self) -> None:
        for index, step in enumerate(self._steps):
            if index and (question := self._run.question(index)):
                step["ask"] = self._question(question)
            self._advance()

    def _question(self, question: Question) -> Json:
        """The question's screen, and the verdict on every answer that it can be given."""
        screens, everyone = self._screens, range(self._run.graph.n)
        stored: Json = {"topic": question.topic, "advice": question.advice}
        stored["screen"] = screens.add(lambda _: question.scene([]))
        if isinstance(question, VertexQuestion):
            answers = [[v] for v in everyone] + [[]]
            *each, none = (self._verdict(question, question.judge(answer)) for answer in answers)
            return stored | {"kind": "vertex", "each": each, "none": none}
        if isinstance(question, SetQuestion):
            return stored | {
                "kind": "set",
                "asked": question.asked,
                "right": question.right,
                "chosen": screens.add(lambda _: question.scene(question.asked)),
                "each": [self._verdict(question, question.misplaced(w)) for w in everyone],
                "praise": self._verdict(question, Judgement(True, question.praise)),
            }
        if not isinstance(question, NumberQuestion):
            raise TypeError(f"A replay cannot store a {type(question).__name__}.")
        known = [
            (str(value), self._verdict(question, verdict)) for value, verdict in question.answers.items()
        ]
        return stored | {
            "kind": "number",
            "known": known,
            "otherwise": self._verdict(question, question.otherwise),
        }

    def _verdict(self, question: Question, judgement: Judgement) -> int:
        text, run = judgement.text, self._run
        fork = None if judgement.move is None else run.fork(question.index)
        if fork and judgement.move != run.at(run.trace[fork.shown_at]):
            text += " The recorded run takes another way, which is valid too."
        drawn = judgement.sketches and run.graph.n <= _MOST_FOR_OVERLAYS
        why = self._screens.overlay(judgement.draw(Scene("", ""))) if drawn else None
        return self._screens.pool.add(
            {"right": judgement.right, "text": self._screens.rich(text), "why": why}
        )
