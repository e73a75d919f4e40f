"""What the scenes of grow-and-merge read: the board after each round, with its groups and colours."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...core.costs import Cost
from ...core.graph import Ints
from ...core.words import count
from ...drawing.scene import Row, Scene, Table
from ...kernels.search import Searcher
from ...paper import steps
from ...paper.cores import CoreSets, first_board, next_board
from .. import roles
from ..marks import MOST_REGIONS, show_sets
from ..run import Run

#: So many boards are kept at even intervals, and the rest are played forward from the nearest.
_KEPT = 16
NOT_IN_PAPER = "The paper has no lemma for this. It leaves the whole centre to a sequel."


@dataclass(frozen=True, eq=False)
class Round:
    """The board after a round."""

    number: int
    board: CoreSets
    #: For each vertex, the core whose group it is in.
    group: Ints
    #: For each core, its place in `roles.SETS`, or -1. It keeps that of the first that it came from, if free.
    colours: NDArray[Any]

    def colour(self, j: int) -> str:
        return roles.own_colour(int(self.colours[j]))

    def members(self, j: int) -> NDArray[np.intp]:
        """The core's group."""
        return np.flatnonzero(self.group == j)


class Growth(Run):
    @cached_property
    def _rounds(self) -> dict[int, Round]:
        board = first_board(self.graph)
        colours = board.owner if board.count <= len(roles.SETS) else np.full(board.count, -1)
        return {0: Round(0, board, board.owner, colours)}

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
    group, inherited = board.landed[old.group], old.colours[np.unique(board.landed, return_index=True)[1]]
    if board.count > MOST_REGIONS:  # too many to outline, so colours must repeat, and the legend says so
        colours = np.where(inherited < 0, np.arange(board.count) % len(roles.SETS), inherited)
        return Round(old.number + 1, board, group, colours)
    colours = np.full(board.count, -1)
    largest = np.argsort(-np.bincount(group), kind="stable")[: len(roles.SETS)]
    for j in largest:
        if inherited[j] not in colours:
            colours[j] = inherited[j]
    uncoloured = largest[colours[largest] < 0]
    colours[uncoloured] = np.setdiff1d(np.arange(len(roles.SETS)), colours)[: len(uncoloured)]
    return Round(old.number + 1, board, group, colours)


def show_cores(scene: Scene, owner: Ints, colours: NDArray[Any]) -> None:
    show_sets(scene, owner, colours.__getitem__, "a core")
    scene.tint(np.where(owner >= 0, colours[owner], -1), roles.SETS)


def cores_table(run: Growth, state: Round, subject: str) -> Table:
    def row(j: int) -> Row:
        return Row([run.brief(state.members(j)), run.brief(state.board.core(j))], hover=j)

    caption = f"{subject} is within {count(state.number, 'step')} of every vertex of its group"
    return Table(caption, ["group", "its core"], state.board.count, row)


def largest_group(state: Round) -> int:
    return int(np.bincount(state.group).argmax())


def hovered_core(state: Round, hover: int | None) -> int | None:
    return hover if hover is not None and 0 <= hover < state.board.count else None


def show_group(scene: Scene, state: Round, j: int) -> None:
    """One core, and the group that it stands for."""
    colour = roles.SETS[max(0, int(state.colours[j]))]
    scene.outline(state.members(j), roles.NEUTRAL, "its group", label="group", dashed=True)
    scene.outline(state.board.core(j), colour, "the core", label="core")
    scene.mark(state.board.core(j), roles.head_of(colour))
