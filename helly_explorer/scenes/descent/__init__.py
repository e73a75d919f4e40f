"""The centre and the medians in the explorer: a sampled start, then local search."""

from collections.abc import Sequence

from ...drawing.scene import Scene
from ...paper import registry, steps
from ..facts import ECCENTRICITY, TOTAL_DISTANCE, Objective
from ..playable import Part
from ..questions import Question
from ..run import Watchable
from . import (
    centre_proof,
    gate_proof,
    gates,
    halfway,
    inspector,
    moves,
    offers,
    outcome,
    predict,
    start,
    sums,
)
from .state import Descent


class _Narrated(Descent):
    def opening(self) -> Scene:
        return start.opening(self)

    def scene(self, index: int, hover: int | None) -> Scene:
        step = self.trace[index]
        if step.phase == 0:
            return start.start_scene(self, index)
        if isinstance(step, steps.At):
            return moves.move_scene(self, index, step, hover)
        return outcome.outcome_scene(self, hover)

    def inner_steps(self, index: int) -> Sequence[Part]:
        match step := self.trace[index]:
            case steps.Gates():
                return offers.inner_steps(self, self.at(step), gates.GATES)
            case steps.PseudoGates():
                return offers.inner_steps(self, self.at(step), gates.PSEUDO_GATES)
            case steps.Compare():
                return sums.inner_steps(self, self.at(step))
        return []

    def proof(self, index: int) -> Sequence[Part]:
        match step := self.trace[index]:
            case steps.Sample() | steps.Start():
                return start.sample_proof(self)
            case steps.Gates():
                return gate_proof.gate_proof(self, self.at(step), gates.GATES)
            case steps.PseudoGates():
                return gate_proof.gate_proof(self, self.at(step), gates.PSEUDO_GATES)
            case steps.Ties():
                return halfway.median_proof(self, self.at(step), clique=True)
            case steps.Compare() | steps.Stop():
                return self._why_neighbours(self.at(step))
            case steps.Move():
                return self._why_neighbours(self.graph.lookup[step.source])
            case steps.Done():
                return self._why_neighbours(self.trail(index)[-1])
        return []

    def _why_neighbours(self, v: int) -> Sequence[Part]:
        if self.central:
            return centre_proof.centre_proof(self, v)
        return halfway.median_proof(self, v, clique=False)

    def describe(self, scene: Scene, index: int, w: int) -> dict[str, str]:
        return inspector.describe(self, scene, index, w)

    def question(self, index: int) -> Question | None:
        return predict.question(self, index)


def _watchable(
    procedure: registry.Procedure, title: str, objective: Objective, code: dict[str, str]
) -> Watchable:
    f = objective.symbol
    code = {
        "sample": "draw a random sample of vertices",
        "evaluate": f"for w in the sample: find {f}(w) by BFS",
        "start": f"v ← the sampled w with least {f}(w)",
        "levels": "repeat: BFS from v",
    } | code
    kinds = list(code)
    return Watchable(
        procedure=procedure,
        title=title,
        objective=objective,
        code=tuple(code.values()),
        line_of=lambda step: kinds.index(step.kind) + 1,
        run=_Narrated,
    )


_GATES = {
    "gates": "  find the gate of each far w",
    "pseudo_gates": "  find the pseudo-gate of each far w",
}
CENTER = _watchable(
    registry.CENTER,
    "Centre",
    ECCENTRICITY,
    {
        "far_sets": "  A ← {w: c(w)·d(v,w) = e(v)}\n  B ← {w: c(w)·(d(v,w)+1) ≥ e(v)}",
        **_GATES,
        "compare": "  for each neighbour u: q− in A, q+ in B",
        "move": "  if some u has q− = |A| and q+ = 0: v ← u",
        "stop": "  else stop",
        "done": "return v",
    },
)
MEDIAN = _watchable(
    registry.MEDIAN,
    "Medians",
    TOTAL_DISTANCE,
    {
        **_GATES,
        "compare": "  for each neighbour u: sum q−, q=, q+",
        "move": "  if some u has q− > q+: v ← u",
        "stop": "  else stop",
        "ties": "medians ← v and each u with q− = q+\nif a cost is 0: repeat from each new u",
        "done": "return the medians",
    },
)
