"""Why k rounds are enough: the far sets are disjoint, so any k balls share a pivot or a candidate."""

from collections.abc import Iterator
from functools import cached_property, partial

import numpy as np
from numpy.typing import NDArray

from ...core.words import count
from ...drawing.scene import Notice, Scene
from ...drawing.text import chip, chips
from ...paper import steps
from .. import roles
from ..arguments import Argument, within
from ..families import Family, narrowed, radii_at, show_failure, show_shared
from ..marks import agree, distance, steps_from
from ..playable import Part
from .state import Filtering


def all_balls(run: Filtering, radius: int) -> Family | None:
    """A few balls that share the same vertices as all balls of this radius."""
    return run.once(("all", radius), lambda: narrowed(run.graph, radii_at(run.graph, slice(None), radius)))


def _other_than(vertices: NDArray[np.intp], dull: list[int]) -> int:
    """The first of them that is not in `dull`, if any is."""
    return int(vertices[np.isin(vertices, dull).argmin()])


class EnoughRounds(Argument):
    """About all the rounds that lead to the verdict at `index`. At least one of them has a far set."""

    source = "This is Lemma 8 of the paper."

    def __init__(self, run: Filtering, index: int, verdict: steps.Verdict) -> None:
        super().__init__(run)
        self.run, self.index, self.r, self.k = run, index, verdict.r, run.options.k
        self.reason, self.ran_all = verdict.reason, verdict.reason == "rounds"
        self.question = f"Why are k = {self.k} rounds enough?"

    @cached_property
    def rounds(self) -> list[tuple[int, NDArray[np.intp]]]:
        """The pivot and the far set of each."""
        run = self.run
        pivots = [run.at(step) for step in run.so_far(self.index) if isinstance(step, steps.FarSet)]
        return [(pivot, np.flatnonzero(run.dist(pivot) > self.r)) for pivot in pivots]

    def parts(self) -> Iterator[Part]:
        yield from (self._disjoint, self._one_set_missed, self._one_from_each)
        family = all_balls(self.run, self.r + self.run.options.alpha)
        if family is None:
            yield self.too_large(self._promise())
            return
        if self.ran_all:
            yield self._either_way
            yield from self.one_by_one(family, partial(within, "A vertex that lies in all the balls"))
        yield partial(self._conclusion, family)

    def _show_far_sets(self, scene: Scene) -> None:
        for i, (_, far) in enumerate(self.rounds):
            scene.outline(far, roles.own_colour(i), "a far set", label=f"far set {i + 1}")

    def _disjoint(self, _: int | None) -> Scene:
        run, r, ((pivot, far), *later) = self.run, self.r, self.rounds
        w = _other_than(far, [p for p, _ in later])
        text = (
            f"If a candidate is left after {self.k} rounds, the search accepts r = {r} with no further "
            f"test. To see why it may, start with {chip(w)}. It is {steps_from(run.dist(pivot)[w], pivot)}, "
            "the first pivot, so it is in far set 1. Round 1 keeps only the candidates within "
            f"{count(r, 'step')} of {chip(w)}. Every later pivot is one of those, so {chip(w)} is in no "
            "later far set."
        )
        scene = self.scene("Far sets never overlap", text)
        scene.working = [f"Pivot 2: {distance(p, w, run.dist(p)[w])} ≤ {r}" for p, _ in later[:1]]
        self._show_far_sets(scene)
        for i, (pivot, far) in enumerate(self.rounds):
            scene.mark(far, {**roles.FAR, "fill": roles.own_colour(i)})
            scene.mark(pivot, roles.head_of(roles.own_colour(i)))
            scene.notes[pivot] = f"pivot {i + 1}"
            scene.focus.append(pivot)
        if not self.ran_all:
            ends = (
                "runs out of candidates" if self.reason == "empty" else "finds a ball that holds everything"
            )
            text = f"This guess will not need the proof, because the search {ends}."
            scene.notices.append(Notice(text))
        return scene

    def _case(self, name: str, text: str, centres: list[int], x: int | None, hover: int | None) -> Scene:
        """The balls around `centres`, and the vertex x that lies in them all."""
        run, r = self.run, self.r
        scene = self.scene(name, text)
        show_shared(scene, Family.of(run.graph, [(v, r) for v in centres]), hover)
        if x is not None:
            scene.working = [f"{distance(x, w, run.dist(x)[w])} ≤ {r}" for w in centres[:3]]
        return scene

    def _one_set_missed(self, hover: int | None) -> Scene:
        run, r, ((pivot, _), *later) = self.run, self.r, self.rounds
        dist, centres = run.dist(pivot), [_other_than(far, [pivot]) for _, far in later]
        while len(centres) < min(self.k, len(later) + 2) and len(
            spare := np.setdiff1d(np.flatnonzero(dist <= r), centres)
        ):
            apart = run.dist(centres[0] if centres else pivot)
            centres.append(int(spare[np.lexsort((apart[spare], dist[spare]))[-1]]))
        text = (
            f"Pick any {self.k} vertices. We will show that their balls share a vertex. First, suppose that "
            f"some far set holds none of them. For example, {chips(centres, 4)} "
            f"{agree(centres, 'is', 'are')} outside far set 1. Then that round's pivot, {chip(pivot)}, is "
            "near enough to lie in all their balls."
        )
        scene = self._case("If they avoid a far set", text, centres, pivot, hover)
        scene.outline(dist > r, roles.BAD, "too far from pivot 1", label="far set 1", dashed=True)
        scene.mark(pivot, roles.IN_QUESTION, "pivot 1")
        return scene

    def _one_from_each(self, hover: int | None) -> Scene:
        centres = [int(far[0]) for _, far in self.rounds]
        left = np.flatnonzero(self.run.removal(self.index) > self.index)
        text = (
            f"Otherwise each far set holds one of them, like {chips(centres, 4)}. There are only {self.k} "
            f"vertices, so with {self.k} separate far sets each vertex is in one. The rounds kept only "
            "candidates inside their balls. "
        )
        if len(left):
            text += f"So those balls share every candidate that is left: {chips(left, 4)}."
        else:
            text += f"This time no candidate is left, so r = {self.r} is rejected."
        scene = self._case(
            "If each far set has one", text, centres, int(left[0]) if len(left) else None, hover
        )
        scene.annotate(centres, lambda w: f"in far set {centres.index(w) + 1}", "")
        scene.mark(left, roles.IN_QUESTION, "a candidate")
        return scene

    def _promise(self) -> str:
        k, r, alpha = self.k, self.r, self.run.options.alpha
        if self.ran_all:
            text = f"In both cases the balls meet. So every {k} balls of radius {r} share a vertex."
        else:
            text = "So if a candidate is left after k rounds, every k balls of radius r share a vertex."
        grown = f", once each has grown by α = {alpha}" if alpha else ""
        return (
            f"{text} On a {self.run.hypothesis} graph, that means that all the balls share a vertex{grown}."
        )

    def _either_way(self, _: int | None) -> Scene:
        scene = self.scene("Either way, they meet", f"{self._promise()} The next parts look for that vertex.")
        self._show_far_sets(scene)
        scene.mark(self.run.removal(self.index) > self.index, roles.CANDIDATE, "a candidate")
        scene.focus = [pivot for pivot, _ in self.rounds]
        if self.run.options.alpha and (tight := all_balls(self.run, self.r)) and not len(tight.common):
            centres = chips([v for v, _ in tight.balls])
            text = f"They do need to grow: the balls of radius {self.r} around {centres} share no vertex."
            scene.notices.append(Notice(text))
        return scene

    def _conclusion(self, family: Family, hover: int | None) -> Scene:
        run, reach, common = self.run, self.r + self.run.options.alpha, family.common
        text = "" if self.ran_all else f"{self._promise()} "
        if len(common):
            text += (
                f"{chips(common, 4)} {agree(common, 'is', 'are')} within {count(reach, 'step')} of every "
                f"vertex, so the radius is at most {reach}."
            )
            if self.ran_all:
                text += " The search accepts the guess without finding such a vertex."
            scene = self.scene("All the balls meet", text)
            show_shared(scene, family, hover)
            return scene
        if self.ran_all:
            text = (
                f"All the balls should share a vertex. But these {len(family.balls)} balls share none, so "
                f"this graph is not {run.hypothesis}."
            )
        else:
            text += (
                f"For r = {self.r}, these {len(family.balls)} balls share no vertex, and the candidates do "
                "run out."
            )
        scene = self.scene("Here they are not" if self.ran_all else "The conclusion", text)
        show_failure(scene, family, hover)
        return scene
