"""What the scenes of the radius read: which step removed each candidate."""

import numpy as np
from numpy.typing import NDArray

from ...core.costs import Cost
from ...drawing.scene import Action, Notice, Row, Scene, Table
from ...paper import steps
from ...paper.choices import pivot_name
from .. import roles
from ..playable import Fork
from ..run import Run

_NEVER = np.iinfo(np.int64).max


class Filtering(Run):
    _removal: tuple[range, NDArray[np.int64]] = (range(0), np.empty(0, dtype=np.int64))

    def removal(self, index: int) -> NDArray[np.int64]:
        """For each vertex, the step of this phase that removed it; past `index` if it is a candidate."""
        done, removed = self._removal
        first = self.span(index).start
        if done.start != first or not done:
            done, removed = range(first, first), np.full(self.graph.n, _NEVER)
        for i in range(done.stop, index + 1):
            step = self.trace[i]
            if isinstance(step, steps.Filter) and step.removed:
                removed[(removed == _NEVER) & (self.dist(self.at(step)) > step.r)] = i
        self._removal = range(first, max(done.stop, index + 1)), removed
        return removed

    def so_far(self, index: int) -> list[steps.Step]:
        """The steps of this value of r, up to `index`."""
        return list(self.trace[self.span(index).start : index + 1])

    @property
    def hypothesis(self) -> str:
        k, alpha = self.options.k, self.options.alpha
        return f"({k}, {alpha})-Helly" if alpha else "Helly" if k == 2 else f"{k}-Helly"

    @property
    def hypothesis_holds(self) -> bool:
        return self.facts.enough(self.options.k, self.options.alpha)

    def series(self) -> tuple[str, list[Cost | None]]:
        values: list[Cost | None] = []
        left: int | None = None
        for step in self.trace:
            if isinstance(step, steps.InRound):
                left = step.left
            elif isinstance(step, steps.Probe):
                left = self.graph.n
            elif isinstance(
                step, steps.Done
            ):  # the candidates were those of the last guess, not of the result
                left = None
            values.append(left)
        return "candidates", values

    def fork(self, index: int) -> Fork | None:
        step = self.trace[index]
        if isinstance(step, steps.Pivot):
            return Fork(pivot_name(step.r, step.round), np.flatnonzero(self.removal(index) > index), index)
        return None

    def involves(self, index: int, v: int) -> bool:
        step = self.trace[index]
        if isinstance(step, steps.Filter) and step.removed and self.removal(self.span(index)[-1])[v] == index:
            return True
        return super().involves(index, v)


def show_candidates(scene: Scene, run: Filtering, index: int) -> None:
    """Those that are left after the step."""
    left = run.removal(index) > index
    scene.mark(~left, roles.OUT, "ruled out")
    scene.mark(left, roles.CANDIDATE)
    scene.outline(left, roles.GOOD, "the candidates", dashed=bool(scene.regions))


def hypothesis_notices(run: Filtering) -> list[Notice]:
    """The k that this graph needs, if the chosen k and α are not known to be enough."""
    facts, k, alpha = run.facts, run.options.k, run.options.alpha
    if not facts.checked or run.hypothesis_holds:
        return []
    actions = [Action(f"Use k = {facts.number}", "set_option", ("k", facts.number))] if facts.number else []
    if facts.gap is not None:
        actions.append(Action(f"Use α = {facts.gap}", "set_option", ("alpha", facts.gap)))
    if facts.number and not alpha:
        return [
            Notice(
                f"k = {k} is too small: this graph needs k = {facts.number}. So the search may be wrong "
                f"when it accepts a guess after {k} rounds. Its other verdicts are always right.",
                "bad",
                actions,
            )
        ]
    return [Notice(f"k = {k} and α = {alpha} are not known to be enough here.", "bad", actions)]


def verdicts_table(run: Filtering, index: int) -> Table | None:
    verdicts = [step for step in run.trace[: index + 1] if isinstance(step, steps.Verdict)]
    why = {
        "empty": "no candidate left",
        "pivot": "one ball holds all",
        "rounds": f"candidates left after {run.options.k} rounds",
    }
    rows = [Row([f"r = {s.r}", "accepted" if s.accepted else "rejected", why[s.reason]]) for s in verdicts]
    return Table.of("", ["guess", "verdict", "because"], rows) if rows else None
