"""Why grow-and-merge is fast, in the numbers of the run on screen."""

import math
from functools import cached_property

import numpy as np

from ...core.words import count
from ...drawing.scene import Row, Scene, Table
from ...drawing.text import chips
from ...paper import steps
from ..arguments import Argument
from ..playable import Part
from .state import NOT_IN_PAPER, Growth, show_cores

#: The table of rounds goes on so far past the one at which the library stops, and then skips to the last.
_ROUNDS_AFTER = 3


class Speed(Argument):
    """About the round `number`. The last round also sums the run up."""

    question = "Why is it fast?"
    source = NOT_IN_PAPER

    def __init__(self, run: Growth, number: int) -> None:
        super().__init__(run)
        self.run, self.number = run, number

    @cached_property
    def counts(self) -> list[int]:
        return [step.count for step in self.run.trace if isinstance(step, steps.Cores | steps.Merge)]

    def parts(self) -> list[Part]:
        summary: list[Part] = [self._square_root, self._in_all] if self.number == self.run.last else []
        return [self._one_pass, self._few_cores, *summary]

    def _with_cores(self, scene: Scene, number: int) -> Scene:
        state = self.run.after(number)
        show_cores(scene, state.board.owner, state.colours)
        scene.focus = state.board.core(0)[:1].tolist()
        return scene

    def _one_pass(self, _: int | None) -> Scene:
        graph, board = self.run.graph, self.run.after(self.number - 1).board
        read = int(np.diff(graph.indptr)[board.members].sum())
        text = (
            f"Round {self.number} began with these {count(board.count, 'core')}, which hold "
            f"{count(len(board.members), 'vertex')} in all. Growing them read {count(read, 'edge')}, where "
            f"one BFS reads {2 * graph.m:,}. Both read an edge from each end. Cores never overlap, so no "
            "round reads more than a BFS does."
        )
        return self._with_cores(self.scene("A round is one pass", text), self.number - 1)

    def _few_cores(self, _: int | None) -> Scene:
        i, n = self.number, self.run.graph.n
        old, new = self.run.after(i - 1).board, self.run.after(i).board
        text = f"In round {i}, {count(old.count, 'core')} became {new.count:,}. "
        if len(lone := np.flatnonzero(np.bincount(new.landed)[new.landed] == 1)):
            core, grown = old.core(lone[0]), new.core(new.landed[lone[0]])
            text += (
                f"The core {chips(core, 3)} did not merge, so it grew from {len(core):,} to {len(grown):,} "
                "vertices. "
            )
        text += (
            "In every round, a core either merges or gains at least one vertex. Cores never overlap, so "
            f"{count(n, 'vertex')} have room for only a few large ones, and the rest must merge."
        )
        scene = self.scene("A core grows or merges", text)
        first = max(0, i - _ROUNDS_AFTER)
        rows = [Row([str(j), f"{self.counts[j]:,}"], "now" * (j == i)) for j in range(first, i + 1)]
        scene.table = Table.of("", ["after round", "cores"], rows)
        return self._with_cores(scene, i)

    def _square_root(self, _: int | None) -> Scene:
        n, root = self.run.graph.n, math.isqrt(self.run.graph.n)
        reached = next(i for i, cores in enumerate(self.counts) if cores <= root)
        text = (
            f"The graph has n = {n:,} vertices, so √n is about {root:,}. A core that goes "
            f"{count(root, 'round')} without merging holds at least {root + 1:,} vertices, so there is room "
            f"for at most {n // (root + 1):,} such cores. All the others merge, which at least halves their "
            "number. So a few times √n rounds leave at most √n cores. This run is down to "
            f"{count(self.counts[reached], 'core')} after round {reached}."
        )
        return self._with_cores(self.scene("Few rounds leave few cores", text), reached)

    def _in_all(self, _: int | None) -> Scene:
        counts, last, n = self.counts, self.run.last, self.run.graph.n
        stop = next(i for i, cores in enumerate(counts) if cores <= max(1, i))
        text = (
            f"This run took {count(last, 'round')} and one BFS: {last} + 1 = {last + 1} passes, where brute "
            f"force takes {n:,}. A run can also stop earlier, and do one BFS from each core. "
        )
        if stop < last:
            text += (
                f"After round {stop}, that would make {stop} + {counts[stop]} = {stop + counts[stop]} "
                "passes. "
            )
        text += (
            "On a long, thin graph, stopping after a few times √n rounds keeps the passes to a few times √n."
        )
        scene = self.scene("This run in all", text)
        shown = sorted({*range(max(0, stop - _ROUNDS_AFTER), min(last, stop + _ROUNDS_AFTER)), last})
        rows = [Row([str(i), f"{counts[i]:,}", f"{i + counts[i]:,}"], "now" * (i == last)) for i in shown]
        scene.table = Table.of("", ["after round", "cores", "passes, if it\nstopped there"], rows)
        return self._with_cores(scene, last)
