"""Why a sample helps the radius: a candidate that survives it has a small far set, so a round is cheap."""

import math
from functools import cached_property

import numpy as np

from ...core.words import count
from ...drawing.scene import MOST_NOTES, Scene
from ...drawing.text import chip, chips
from ...kernels.search import distances
from ...paper import steps
from ...paper.filtering import paper_sample_size
from .. import roles
from ..arguments import Argument
from ..marks import agree, ball_name
from ..playable import Part
from .rounds import BALL
from .state import Filtering, show_candidates


class SampleHelps(Argument):
    """About the sample that the step at `index` draws."""

    question = "Why a sample?"
    source = "This is Lemma 7 of the paper."

    def __init__(self, run: Filtering, index: int) -> None:
        super().__init__(run)
        probe = run.trace[index - 1]
        assert isinstance(probe, steps.Probe)
        self.run, self.index, self.r = run, index, probe.r
        self.sample = run.positions(getattr(run.trace[index], "vertices", ()))

    @cached_property
    def misses(self) -> dict[int, int]:
        """How many vertices each one's ball misses. On a large graph, only for the first BFS's two ends."""
        run, first = self.run, self.run.at(self.run.trace[0])
        some = range(run.graph.n) if run.graph.n <= MOST_NOTES else (first, int(run.dist(first).argmax()))
        return run.once(
            ("misses", self.r), lambda: {v: int((distances(run.graph, v) > self.r).sum()) for v in some}
        )

    @cached_property
    def worst(self) -> int:
        return max(self.misses, key=self.misses.__getitem__)

    def parts(self) -> list[Part]:
        return [self._a_bad_pivot, self._its_chances, self._the_survivors]

    def _show_worst(self, scene: Scene) -> Scene:
        v, dist = self.worst, self.run.dist(self.worst)
        scene.outline(dist <= self.r, BALL, ball_name(v, self.r))
        scene.mark(dist > self.r, roles.FAR, f"too far from {chip(v)}")
        scene.mark(v, roles.CURRENT, "a bad candidate")
        scene.focus = [v]
        return scene

    def _a_bad_pivot(self, _: int | None) -> Scene:
        v, missed = self.worst, self.misses[self.worst]
        text = (
            "After the sample, the search tests a candidate, and runs a BFS from each vertex that is too "
            f"far from it. Suppose that it tested {chip(v)}. Then {ball_name(v, self.r)} misses "
            f"{count(missed, 'vertex')}, so that could take {count(missed, 'BFS run')}. The sample is there "
            "to rule out such candidates first."
        )
        return self._show_worst(self.scene("A bad candidate is slow to test", text))

    def _its_chances(self, _: int | None) -> Scene:
        run, v, size = self.run, self.worst, len(self.sample)
        n, inside = run.graph.n, run.graph.n - self.misses[v]
        chance = math.prod(max(0, inside - i) / (n - i) for i in range(size))
        hits = [w for w in self.sample if run.dist(v)[w] > self.r]
        text = (
            f"{chip(v)} is ruled out as soon as one sampled vertex is too far from it. It survives only if "
            f"the whole sample falls among the {inside:,} of {count(n, 'vertex')} in its ball. "
        )
        if hits:
            text += f"This time {chips(hits, 3)} {agree(hits, 'is', 'are')} too far, so it is ruled out."
        else:
            text += "This time it does survive."
        factors = [f"{max(0, inside - i)}/{n - i}" for i in range(min(size, 3))] + ["…"] * (size > 3)
        line = f"Its chance to survive: {' × '.join(factors) or '1'} ≈ {100 * chance:.0f}%"
        scene = self._show_worst(
            self.scene(
                "The sample is likely to catch it" if chance < 0.5 else "The sample may catch it", text, line
            )
        )
        scene.mark([w for w in self.sample if w != v], roles.SAMPLED, "sampled")
        return scene

    def _the_survivors(self, _: int | None) -> Scene:
        run, misses, n = self.run, self.misses, self.run.graph.n
        last = self.index
        while isinstance(step := run.trace[last + 1], steps.Filter) and step.round == 0:
            last += 1
        left = np.flatnonzero(run.removal(last) > last).tolist()
        text = ""
        if not left:
            text = "This sample leaves no candidate at all, so there is none to test. "
        elif len(misses) == n:
            text = (
                f"Before the sample, a candidate's ball missed up to {count(misses[self.worst], 'vertex')}. "
                "Of the candidates that survive it, none misses more than "
                f"{max(misses[v] for v in left):,}. "
            )
        k = run.options.k
        text += (
            "A larger sample takes more BFS runs, but leaves candidates that miss fewer vertices. The "
            f"paper draws {paper_sample_size(n, k):,} here. Then, almost surely, no survivor misses more "
            f"than {count(int(math.sqrt(n * math.log(n) / min(k, n))), 'vertex')}."
        )
        scene = self.scene("The candidates that survive", text)
        show_candidates(scene, run, last)
        scene.annotate(
            misses, lambda v: f"misses {misses[v]:,}", f"vertices outside its ball of radius {self.r}"
        )
        scene.focus = left[:1] or [self.worst]
        return scene
