"""Every eccentricity in the explorer: cores grow and merge until the centre is left."""

from collections.abc import Sequence

from ...drawing.scene import Scene
from ...drawing.text import chips
from ...paper import registry, steps
from ..facts import HOPS
from ..marks import plain_eccentricity
from ..playable import Part
from ..questions import Question
from ..run import Watchable
from . import outcome, predict, proofs, rounds
from .state import Growth


class _Narrated(Growth):
    def opening(self) -> Scene:
        return rounds.opening(self)

    def scene(self, index: int, hover: int | None) -> Scene:
        step = self.trace[index]
        if isinstance(step, steps.OnBoard):
            return rounds.board_scene(self, step, hover)
        return (
            rounds.distances_scene(self)
            if isinstance(step, steps.Distances)
            else outcome.outcome_scene(self, hover)
        )

    def inner_steps(self, index: int) -> Sequence[Part]:
        step = self.trace[index]
        return rounds.inner_steps(self, step) if isinstance(step, steps.Merge) else []

    def proof(self, index: int) -> Sequence[Part]:
        return proofs.proof(self, self.trace[index])

    def describe(self, scene: Scene, index: int, w: int) -> dict[str, str]:
        step = self.trace[index]
        number = getattr(step, "round", self.last)
        state = self.after(number - 1 if isinstance(step, steps.Grow) else number)
        board, own = state.board, int(state.group[w])
        return {
            plain_eccentricity(self): str(self.dist(w).max()),
            "in the core": chips(board.core(board.owner[w]), 3) if board.owner[w] >= 0 else "none",
            "its group": chips(state.members(own), 3),
            "its group's core": (
                f"{chips(board.core(own), 3)}, at distance {self.dist(w)[board.core(own)].min()}"
            ),
        }

    def question(self, index: int) -> Question | None:
        return predict.question(self, index)


_CODE = {
    "cores": "each vertex is a core; i ← 0",
    "grow": "while there are several cores: i ← i + 1\n  add its neighbours to each core",
    "merge": (
        "  for each grown core in turn:\n    if it meets a new core: keep the overlap\n    else it is a "
        "new core"
    ),
    "distances": "BFS from the last core\ne(v) ← i + d(v, the last core) for every v",
    "done": "return every e(v), the centre and the radius",
}

ECCENTRICITIES = Watchable(
    procedure=registry.ECCENTRICITIES,
    title="Eccentricities",
    objective=HOPS,
    code=tuple(_CODE.values()),
    line_of=lambda step: list(_CODE).index(step.kind) + 1,
    run=_Narrated,
)
