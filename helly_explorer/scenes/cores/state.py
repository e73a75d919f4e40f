"""What the scenes of grow-and-merge read: the board after each round, with its groups and colours."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...core.costs import Cost
from ...core.graph import Ints
from ...drawing.scene import Row, Scene, Table
from ...kernels.search import Searcher
from ...paper import steps
from ...paper.cores import CoreSets, first_board, next_board
from .. import roles
from ..marks import show_sets
from ..run import Run

#: So many boards are kept at even intervals, and the rest are played forward from the nearest.
_KEPT = 16


@dataclass(frozen=True, eq=False)
class Round:
    """The board after a round."""

    number: int
    board: CoreSets
    #: For each vertex, the core whose group it is in.
    group: Ints
    #: For each core, its place in `roles.SETS`. A core keeps the colour of the first that it came from.
    colours: NDArray[Any]

    def colour(self, j: int) -> str:
        return roles.set_colour(int(self.colours[j]))

    def members(self, j: int) -> NDArray[np.intp]:
        """The core's group."""
        return np.flatnonzero(self.group == j)


class Growth(Run):
    @cached_property
    def _rounds(self) -> dict[int, Round]:
        board = first_board(self.graph)
        return {0: Round(0, board, board.owner, board.owner % len(roles.SETS))}

    @property
    def last(self) -> int:
        """How many rounds the run took."""
        return int(self.trace.result.value)

    def after(self, number: int) -> Round:
        kept, stride = self._rounds, self.last // _KEPT + 1
        found = kept[max(i for i in kept if i <= number)]
        while found.number < number:
            found = kept[found.number + 1] = _next(self, found)
            for i in [i for i in kept if i % stride and not -2 < found.number - i < 2]:
                del kept[i]
        return found

    def grown(self, vertices: NDArray[Any]) -> NDArray[np.bool_]:
        """The vertices with all their neighbours."""
        inside = np.zeros(self.graph.n, dtype=np.bool_)
        inside[vertices] = True
        inside[self.graph.indices[np.repeat(inside, np.diff(self.graph.indptr))]] = True
        return inside

    def dist_to(self, vertices: Ints) -> Ints:
        return Searcher(self.graph).run_from_many(vertices)

    @cached_property
    def to_centre(self) -> Ints:
        """Each vertex's distance to the last core."""
        return self.dist_to(self.after(self.last).board.core(0))

    def series(self) -> tuple[str, list[Cost | None]]:
        return "cores", [step.count if isinstance(step, steps.OnBoard) else 1 for step in self.trace]

    def involves(self, index: int, v: int) -> bool:
        """At a merge that puts v into a core, or leaves it out of them all."""
        step = self.trace[index]
        if not isinstance(step, steps.Merge):
            return False
        before, after = (self.after(i).board.owner[v] >= 0 for i in (step.round - 1, step.round))
        return bool(before != after)


def _next(run: Growth, old: Round) -> Round:
    board = next_board(run.graph, old.board)
    colours = old.colours[np.unique(board.landed, return_index=True)[1]]
    if board.count <= len(roles.SETS):  # few enough for a colour each
        spare = iter(np.setdiff1d(np.arange(len(roles.SETS)), colours).tolist())
        for j in range(board.count):
            if colours[j] in colours[:j]:
                colours[j] = next(spare)
    return Round(old.number + 1, board, board.landed[old.group], colours)


def show_cores(scene: Scene, owner: Ints, colours: NDArray[Any]) -> None:
    show_sets(scene, owner, colours.__getitem__, "a core")
    scene.tint(np.where(owner >= 0, colours[owner], -1), roles.SETS)


def cores_table(run: Growth, state: Round, subject: str) -> Table:
    def row(j: int) -> Row:
        return Row([run.brief(state.members(j)), run.brief(state.board.core(j))], hover=j)

    caption = f"{subject} is within {state.number} of each vertex of its group"
    return Table(caption, ["group", "its core"], state.board.count, row)


def hovered_core(state: Round, hover: int | None) -> int | None:
    return hover if hover is not None and 0 <= hover < state.board.count else None


def show_group(scene: Scene, state: Round, j: int) -> None:
    """One core, and the group that it stands for."""
    scene.outline(state.members(j), roles.NEUTRAL, "its group", label="group", dashed=True)
    scene.outline(state.board.core(j), state.colour(j), "the core", label="core")
    scene.mark(state.board.core(j), roles.head_of(state.colour(j)))
