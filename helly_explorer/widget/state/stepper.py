"""Moving through the run: steps and phases, questions on the way, breakpoints and diversions."""

from dataclasses import replace

from ...core.errors import HellyExplorerError
from ...drawing.scene import Notice
from ...scenes.predict import Question, question
from ...scenes.run import Run
from .breakpoints import Breakpoint
from .session import ROWS, Session


class Stepper:
    def __init__(self, session: Session) -> None:
        self.session = session
        self.predict = False
        self.chosen: list[int] = []
        self.breakpoints: list[Breakpoint] = []
        self._question: Question | None = None
        #: A remark, and the run and index that it is about.
        self._remark: tuple[Notice, Run | None, int] | None = None

    @property
    def question(self) -> Question | None:
        """The question that stands between this step and the next."""
        asked, session = self._question, self.session
        current = asked and asked.run is session.run and asked.index == session.index + 1
        return asked if current and self.predict and session.view == "run" else None

    @property
    def remark(self) -> Notice | None:
        """The verdict on an answer, or the breakpoint that was reached."""
        here = (self.session.run, self.session.index)
        return self._remark[0] if self._remark and self._remark[1:] == here else None

    def _say(self, text: str, tone: str = "") -> None:
        self._remark = Notice(text, tone), self.session.run, self.session.index

    def _ready(self) -> Run:
        if not (self.session.run and self.session.steps):
            raise HellyExplorerError("There is no run to step through yet.")
        return self.session.run

    def seek(self, index: int) -> None:
        session = self.session
        if session.steps:
            session.document = replace(session.document, index=max(0, min(session.steps - 1, index)))
            session.view, session.rows, session.hover = "run", ROWS, None
            self._question = self._remark = None

    def step(self, delta: int) -> None:
        """Forwards, it stops at a question. Backwards, it first withdraws one."""
        session, index = self.session, self.session.index
        if self.question:
            self.seek(index + (1 if delta > 0 else delta + 1))
        elif not (self.predict and self._ask(range(index + 1, min(index + delta + 1, session.steps)))):
            self.seek(index + delta)
            if session.steps and (reached := self._reached(session.index)):
                self._say(f"Breakpoint: {reached}.")

    def phase(self, direction: int) -> None:
        run, index = self._ready(), self.session.index
        self.seek(run.span(index).stop if direction > 0 else run.span(max(0, index - 1)).start)

    def set_predict(self, on: bool) -> None:
        self.predict, self._question, self._remark = on, None, None
        self.session.view = "run" if on else self.session.view

    def next_question(self) -> None:
        index = self.session.index
        if not (self._ask(range(index + 1, self.session.steps)) or self._ask(range(1, index + 1))):
            raise HellyExplorerError("This run has nothing to predict. Try another start or another graph.")

    def _ask(self, indices: range) -> bool:
        asked = next(filter(None, (question(self._ready(), i) for i in indices)), None)
        if asked:
            self.seek(asked.index - 1)
            self._question, self.chosen = asked, []
        return asked is not None

    def choose(self, v: int) -> None:
        if self.question and self.question.several:
            self.chosen, self._remark = sorted({*self.chosen} ^ {v}), None
        else:
            self.answer(v)

    def answer(self, v: int | None = None) -> None:
        if asked := self.question:
            judgement = asked.judge(self.chosen if v is None else [v])
            if judgement.right:
                self.seek(asked.index)
                if judgement.move is not None:
                    self.divert(judgement.move, stay=True)
            self._say(judgement.text, "good" if judgement.right else "bad")

    def divert(self, v: int, stay: bool = False) -> None:
        """Take v as the move or the pivot, and carry on from there."""
        run, session = self._ready(), self.session
        fork = run.fork(session.index)
        if fork is None or v not in fork[1]:
            raise HellyExplorerError(f"The run cannot go to {run.name(v)} at this step.")
        name, _, shown_at = fork
        if run.trace.choices.picks[name] != v:
            choices = run.trace.choices.diverted(name, v)
            session.commit(
                replace(session.document, choices=choices, index=session.index if stay else shown_at)
            )
            assert session.run and session.run.trace  # waits for it, so that the step stays in view

    def toggle(self, breakpoint: Breakpoint) -> None:
        (self.breakpoints.remove if breakpoint in self.breakpoints else self.breakpoints.append)(breakpoint)

    def clear_breakpoints(self) -> None:
        self.breakpoints, self._remark = [], None

    def toggle_line(self, line: int) -> None:
        self.toggle(Breakpoint(line=(self.session.document.options.algorithm, line)))

    def toggle_vertex(self) -> None:
        if self.session.selected is None:
            raise HellyExplorerError("Click or find a vertex first.")
        self.toggle(Breakpoint(vertex=self.session.graph.labels[self.session.selected]))

    @property
    def active(self) -> list[Breakpoint]:
        """The breakpoints that can hold in this run."""
        algorithm, lookup = self.session.document.options.algorithm, self.session.graph.lookup
        ours = [point for point in self.breakpoints if not point.line or point.line[0] == algorithm]
        return [point for point in ours if point.vertex is None or point.vertex in lookup]

    def _reached(self, index: int) -> Breakpoint | None:
        return next((point for point in self.active if point.holds(self._ready(), index)), None)

    def run_to_breakpoint(self, backward: bool = False) -> bool:
        if not self.active:
            raise HellyExplorerError(
                "No breakpoint is set. Put one on a line of the pseudocode or on a vertex."
            )
        index, steps = self.session.index, len(self._ready().trace)
        for i in range(index - 1, -1, -1) if backward else range(index + 1, steps):
            if reached := self._reached(i):
                self.seek(i)
                self._say(f"Breakpoint: {reached}.")
                return True
        self._say(f"No breakpoint holds {'before' if backward else 'after'} this step.")
        return False
