"""The radius in the explorer: a binary search over ball filtering."""

from collections.abc import Sequence

from ...drawing.scene import Scene
from ...paper import registry, steps
from ..facts import HOPS
from ..questions import Question
from ..run import Part, Watchable
from . import growing, inspector, outcome, predict, proofs, rounds
from .state import Filtering, hypothesis_notices


class _Narrated(Filtering):
    def opening(self) -> Scene:
        return rounds.opening(self)

    def scene(self, index: int, hover: int | None) -> Scene:
        if isinstance(self.trace[index], steps.Done):
            scene = outcome.outcome_scene(self, hover)
        else:
            scene = rounds.round_scene(self, index, hover)
        scene.notices += hypothesis_notices(self)
        return scene

    def inner_steps(self, index: int) -> Sequence[Part]:
        step = self.trace[index]
        return growing.inner_steps(self, index, step) if isinstance(step, steps.Filter) else []

    def proof(self, index: int) -> Sequence[Part]:
        if isinstance(self.trace[index], steps.Done):
            verdicts = [
                (s.reason == "rounds", i) for i, s in enumerate(self.trace) if isinstance(s, steps.Verdict)
            ]
            return next(filter(None, (self.proof(i) for _, i in sorted(verdicts, reverse=True))), [])
        asked = isinstance(self.trace[index], steps.FarSet | steps.Verdict)
        return proofs.rounds_proof(self, index) if asked else []

    def describe(self, scene: Scene, index: int, w: int) -> dict[str, str]:
        return inspector.describe(self, scene, index, w)

    def question(self, index: int) -> Question | None:
        return predict.question(self, index)


_CODE = {
    "bounds": "low ← 0; high ← e(v) for any one v",
    "probe": "while low < high: r ← ⌊(low + high)/2⌋",
    "sample": "  C ← V; U ← a random sample",
    "sampled": "  for x in U: C ← C ∩ B(x, r)",
    "pivot": "  for i = 1…k, while C ≠ ∅: pick cᵢ in C",
    "far_set": "    Sᵢ ← V ∖ B(cᵢ, r); if Sᵢ = ∅: break",
    "filter": "    for x in Sᵢ: C ← C ∩ B(x, r)",
    "reject": "  if C = ∅: reject; low ← r + 1",
    "accept": "  else accept; high ← r",
    "done": "return low ≤ radius ≤ low + α",
}


def _line_of(step: steps.Step) -> int:
    key = step.kind
    if isinstance(step, steps.Verdict):
        key = "accept" if step.accepted else "reject"
    elif isinstance(step, steps.Filter) and step.round == 0:
        key = "sampled"
    return list(_CODE).index(key) + 1


RADIUS = Watchable(
    procedure=registry.RADIUS,
    title="Radius",
    objective=HOPS,
    code=tuple(_CODE.values()),
    line_of=_line_of,
    run=_Narrated,
)
