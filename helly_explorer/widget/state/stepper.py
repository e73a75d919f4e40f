"""Moving through the run: steps, their details, questions on the way, breakpoints and diversions."""

from dataclasses import replace

from ...core.errors import HellyExplorerError
from ...drawing.scene import Detail, DetailKind, Notice, Scene
from ...scenes.playable import Playable
from ...scenes.questions import Judgement, NumberQuestion, Question, Scorecard, SetQuestion, VertexQuestion
from ...scenes.run import Run
from ...scenes.step_scenes import detail_size, step_scene
from .breakpoints import Breakpoint
from .session import Session

_OPENING = Detail("question")


class Stepper:
    """A detail is a view of the step at `session.index`, which it never changes."""

    def __init__(self, session: Session) -> None:
        self.session = session
        self.predict = False
        self.chosen: list[int] = []
        self.breakpoints: list[Breakpoint] = []
        self._score = Scorecard()
        #: The open detail, and the index of its step.
        self._detail: tuple[Detail, int] | None = None
        #: The document that those two are about.
        self._followed = session.document
        self._question: tuple[Question, Playable] | None = None
        #: A remark, and the run and index that it is about.
        self._remark: tuple[Notice, Playable | None, int] | None = None
        #: The verdict that the remark gives, if it gives one.
        self._verdict: Judgement | None = None
        self._begin()

    def _begin(self) -> None:
        document = self.session.document
        self._detail = (_OPENING, 0) if document.index == 0 and not document.watch else None

    def _follow(self) -> None:
        """Another graph or algorithm opens on its question. Other options go straight to their first step."""
        old, new = self._followed, self.session.document
        another = old.graph.indptr is not new.graph.indptr or old.options.algorithm != new.options.algorithm
        another = another or (old.watch is None) != (new.watch is None)
        if another or old.options != new.options or old.graph.costs is not new.graph.costs:
            self._score, self._detail = Scorecard(), None
        if another:
            self._begin()
        self._followed = new

    @property
    def detail(self) -> Detail | None:
        self._follow()
        return self._detail[0] if self._detail and self._detail[1] == self.session.index else None

    @property
    def score(self) -> Scorecard:
        self._follow()
        return self._score

    @property
    def question(self) -> Question | None:
        """The question that stands between this step and the next."""
        session = self.session
        if not (self._question and self.predict and session.view == "run" and session.tool != "draw"):
            return None
        asked, run = self._question
        return asked if run is session.run and asked.index == session.index + 1 else None

    @property
    def remark(self) -> Notice | None:
        """The verdict on an answer, or the breakpoint that was reached."""
        here = (self.session.run, self.session.index)
        return self._remark[0] if self._remark and self._remark[1:] == here else None

    def explained(self, scene: Scene) -> Scene:
        """A question's scene, with the reason drawn on it while a wrong answer's verdict shows."""
        return self._verdict.draw(scene) if self._verdict and self.remark else scene

    def _say(self, text: str, tone: str = "", verdict: Judgement | None = None) -> None:
        self._verdict = verdict
        self._remark = Notice(text, tone), self.session.run, self.session.index

    def _ready(self) -> Playable:
        if not (self.session.run and self.session.steps):
            raise HellyExplorerError("There is no run to step through yet.")
        return self.session.run

    def _show(self, detail: Detail | None) -> None:
        self._follow()
        session = self.session
        session.set_view("run")
        self._detail = (detail, session.index) if detail else None
        self._question = self._remark = None

    def seek(self, index: int) -> None:
        self.session.go_to(index)
        self._show(None)

    def step(self, delta: int) -> None:
        """Forwards, it stops at a question. Backwards, it first withdraws one."""
        session, index = self.session, self.session.index
        if not (session.steps and delta):
            return
        if asked := self.question:
            if delta > 0:
                self.score.record(asked, False)
            self.seek(index + (1 if delta > 0 else delta + 1))
        elif detail := self.detail:
            self._step_within(detail, delta)
        elif index + delta < 0:
            self.seek(0)
            self._show(_OPENING if self._ready().introduction() else None)
        elif not (self._asking and self._ask(range(index + 1, min(index + delta + 1, session.steps)))):
            self.seek(index + delta)
            if reached := self._reached(session.index):
                self._say(f"Breakpoint: {reached}.")

    @property
    def _asking(self) -> bool:
        return self.predict and self.session.tool != "draw"

    def _step_within(self, detail: Detail, delta: int) -> None:
        """Past either end of a detail lies its step. Before the question lies nothing."""
        part = detail.part + delta
        if 0 <= part < detail_size(self._ready(), self.session.index, detail.kind):
            self._show(replace(detail, part=part))
        elif detail != _OPENING:
            self._show(None)
        elif delta > 0:
            self._show(None)
            self.step(delta - 1)

    def play(self) -> None:
        """One step on. It passes over idle steps, unless a breakpoint holds at one of them."""
        run, index, detail = self._ready(), self.session.index, self.detail
        if detail or self.question:
            self.step(1)
            if detail and detail != _OPENING and not self.detail and index + 1 < len(run.trace):
                self.step(1)
            return
        last = step_scene(run, index).play_to or index + 1
        self.step(next((i for i in range(index + 1, last) if self._reached(i)), last) - index)

    def phase(self, direction: int) -> None:
        run, index = self._ready(), self.session.index
        self.seek(run.span(index).stop if direction > 0 else run.span(max(0, index - 1)).start)

    def step_into(self) -> None:
        self._open("into", "This step has nothing to step into.")

    def why(self) -> None:
        self._open("why", "This step has no proof to show.")

    def _open(self, kind: DetailKind, refusal: str) -> None:
        if not detail_size(self._ready(), self.session.index, kind):
            raise HellyExplorerError(refusal)
        self._show(Detail(kind))

    def step_out(self) -> None:
        self._show(None)

    def set_predict(self, on: bool) -> None:
        self.predict, self._question, self._remark, self._score = on, None, None, Scorecard()
        if on:
            self.session.set_view("run")

    def reset_score(self) -> None:
        self._score = Scorecard()
        self.seek(0)

    def next_question(self) -> None:
        index = self.session.index
        if not (self._ask(range(index + 1, self.session.steps)) or self._ask(range(1, index + 1))):
            raise HellyExplorerError("This run has nothing to predict. Try another start or another graph.")

    def _ask(self, indices: range) -> bool:
        run = self._ready()
        asked = next(filter(None, map(run.question, indices)), None)
        if asked:
            self.seek(asked.index - 1)
            self._question, self.chosen = (asked, run), []
        return asked is not None

    def choose(self, v: int) -> None:
        asked = self.question
        if isinstance(asked, SetQuestion) and v not in asked.asked:
            self._say(asked.fault(v))
        elif isinstance(asked, SetQuestion):
            self.chosen, self._remark = sorted({*self.chosen} ^ {v}), None
        elif isinstance(asked, NumberQuestion):
            self._say("The answer is a number. Type it in the box.")
        else:
            self.answer(v)

    def answer(self, v: int | None = None) -> None:
        if isinstance(asked := self.question, VertexQuestion | SetQuestion):
            self._judged(asked, asked.judge(self.chosen if v is None else [v]))

    def answer_number(self, text: str) -> None:
        if isinstance(asked := self.question, NumberQuestion):
            if judgement := asked.judge_text(text):
                self._judged(asked, judgement)
            else:
                self._say("Type a number, such as 7, 2.5 or 1/3.", "bad")

    def _judged(self, asked: Question, judgement: Judgement) -> None:
        self.score.record(asked, judgement.right)
        if judgement.right:
            self.seek(asked.index)
            if judgement.move is not None:
                self.divert(judgement.move, stay=True)
        self._say(judgement.text, "good" if judgement.right else "bad", judgement)

    def divert(self, v: int, stay: bool = False) -> None:
        """Take v as the move or the pivot, and carry on from there."""
        run, session = self._ready(), self.session
        fork = run.fork(session.index)
        if not isinstance(run, Run) or fork is None or v not in fork.allowed:
            raise HellyExplorerError(f"The run cannot go to vertex {run.graph.names[v]} at this step.")
        if run.trace.choices.picks[fork.name] != v:
            choices, index = (
                run.trace.choices.diverted(fork.name, v),
                session.index if stay else fork.shown_at,
            )
            session.commit(replace(session.document, choices=choices, index=index))
            with session.settled():  # so that the step stays in view
                self._show(None)

    def toggle(self, breakpoint: Breakpoint) -> None:
        (self.breakpoints.remove if breakpoint in self.breakpoints else self.breakpoints.append)(breakpoint)

    def clear_breakpoints(self) -> None:
        self.breakpoints, self._remark = [], None

    def toggle_line(self, row: int) -> None:
        if not 1 <= row <= len((run := self._ready()).code):
            raise HellyExplorerError(f"There is no line {row}.")
        self.toggle(Breakpoint(line=run.line_at(row)))

    @property
    def stops(self) -> list[int]:
        """The rows of the code that have a breakpoint."""
        run, lines = self.session.run, {point.line for point in self.active if point.line}
        rows = range(1, len(run.code) + 1) if run and lines and self.session.steps else ()
        return [row for row in rows if run and run.line_at(row) in lines]

    def toggle_vertex(self) -> None:
        if self.session.selected is None:
            raise HellyExplorerError("Click or find a vertex first.")
        self.toggle(Breakpoint(vertex=self.session.graph.labels[self.session.selected]))

    @property
    def active(self) -> list[Breakpoint]:
        """The breakpoints that can hold in this run."""
        document, lookup = self.session.document, self.session.graph.lookup

        def here(section: str | int) -> bool:
            return isinstance(section, int) if document.watch else section == document.options.algorithm

        ours = [point for point in self.breakpoints if not point.line or here(point.line[0])]
        return [point for point in ours if point.vertex is None or point.vertex in lookup]

    def _reached(self, index: int) -> Breakpoint | None:
        return next((point for point in self.active if point.holds(self._ready(), index)), None)

    def run_to_breakpoint(self, backward: bool = False) -> bool:
        if not self.active:
            raise HellyExplorerError("No breakpoint is set. Put one on a line of the code or on a vertex.")
        index, steps = self.session.index, len(self._ready().trace)
        for i in range(index - 1, -1, -1) if backward else range(index + 1, steps):
            if reached := self._reached(i):
                self.seek(i)
                self._say(f"Breakpoint: {reached}.")
                return True
        self._say(f"The run reaches no breakpoint {'before' if backward else 'after'} this step.")
        return False
