"""The radius in the explorer: a binary search over ball filtering."""

from collections.abc import Sequence

from ...drawing.scene import Scene
from ...paper import registry, steps
from ..facts import HOPS
from ..playable import Part
from ..questions import Question
from ..run import Watchable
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
        return proofs.proof(self, index)

    def describe(self, scene: Scene, index: int, w: int) -> dict[str, str]:
        return inspector.describe(self, scene, index, w)

    def question(self, index: int) -> Question | None:
        return predict.question(self, index)


_CODE = {
    "bounds": "low ← 0; high ← e(v) for any one v",
    "probe": "while low < high: r ← ⌊(low + high)/2⌋",
    "sample": "  all are candidates; draw a sample",
    "sampled": "  for w in it: keep those in ball(w, r)",
    "pivot": "  up to k times: pivot ← a candidate",
    "far_set": "    far set ← all outside ball(pivot, r)\n    if it is empty: break",
    "filter": "    for w in it: keep those in ball(w, r)",
    "reject": "  if none is left: reject; low ← r + 1",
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
