"""What a core is, why growing one loses nothing, why the last one is the centre, and where that fails."""

from collections.abc import Iterator
from functools import cached_property, partial

import numpy as np

from ...core.words import count
from ...drawing.scene import Scene
from ...drawing.text import chip, chips
from ...helly.families import Ball
from ...paper import steps
from .. import roles
from ..arguments import Argument, Proof, within
from ..families import Family, narrowed, radii_at, show_meeting, show_shared
from ..marks import agree, ball_name, distance, path_down, steps_from
from ..playable import Part
from .speed import Speed
from .state import NOT_IN_PAPER, Growth, Round, largest_group, show_cores, show_group


def _family(run: Growth, state: Round, j: int, radius: int, *first: Ball) -> Family | None:
    """The balls of this radius around the group of the core j, and `first`."""
    radii = radii_at(run.graph, state.members(j), radius)
    return run.once((state.number, j, radius, first), lambda: narrowed(run.graph, radii, first))


def proof(run: Growth, step: steps.Step) -> Proof:
    if isinstance(step, steps.Grow) and step.round > 1:
        return Proof(_Growing(run, step.round - 1))
    if isinstance(step, steps.Merge):
        last = [_NoSooner(run, step.round - 1)] if step.count == 1 else []
        return Proof(_Meaning(run, step.round), *last, Speed(run, step.round))
    if isinstance(step, steps.Distances | steps.Done) and run.graph.n > 1:
        first = [_NoSooner(run, run.last - 1)] if isinstance(step, steps.Done) else []
        return Proof(*first, _Formula(run, run.last))
    return Proof()


class _AboutCores(Argument):
    """About the cores after the round `number`, and above all the one with the largest group."""

    source = NOT_IN_PAPER

    def __init__(self, run: Growth, number: int) -> None:
        super().__init__(run)
        self.run, self.number = run, number

    @cached_property
    def state(self) -> Round:
        return self.run.after(self.number)

    @cached_property
    def j(self) -> int:
        return largest_group(self.state)

    def farthest_member(self, x: int, j: int) -> int:
        members = self.state.members(j)
        return int(members[self.run.dist(x)[members].argmax()])

    def ball_meets(self, name: str, text: str, x: int, reach: int, w: int) -> Scene:
        """The ball around x meets that around w. `text` has {} for a vertex on the way that is in both."""
        path = path_down(self.run.graph, self.run.dist(w), x)
        y = path[min(reach, len(path) - 1)]
        lines = [f"{distance(y, v, self.run.dist(v)[y])} ≤ {r}" for v, r in ((x, reach), (w, self.number))]
        scene = self.scene(name, text.format(chip(y)), *lines)
        show_meeting(scene, self.run.graph, (x, reach), (w, self.number), path, x)
        return scene


class _Meaning(_AboutCores):
    question = "What is a core?"

    def parts(self) -> Iterator[Part]:
        yield self._one_vertex
        if family := _family(self.run, self.state, self.j, self.number):
            yield from self.one_by_one(family, partial(within, "A vertex of the core"))
            yield partial(self._conclusion, family)

    def _one_vertex(self, _: int | None) -> Scene:
        run, members, i = self.run, self.state.members(self.j), self.number
        x = int(self.state.board.core(self.j)[0])
        text = (
            f"Take the group {chips(members, 4)}. Its core holds {chip(x)}, which is within "
            f"{count(i, 'step')} of every vertex of the group. So {chip(x)} lies in the ball of radius {i} "
            "around each of them."
        )
        farthest = members[np.argsort(-run.dist(x)[members], kind="stable")[:3]].tolist()
        scene = self.scene(
            "One of its vertices", text, *(f"{distance(x, w, run.dist(x)[w])} ≤ {i}" for w in farthest)
        )
        show_group(scene, self.state, self.j)
        scene.annotate(members, lambda w: f"d={run.dist(x)[w]}", f"distance from {chip(x)}")
        scene.focus = [x]
        return scene

    def _conclusion(self, family: Family, hover: int | None) -> Scene:
        core = self.state.board.core(self.j)
        text = f"The group's balls of radius {self.number} share {chips(family.common, 4)}. "
        if len(family.common) == len(core):
            text += "That is the group's core. The run stores the core, and never finds the balls."
        else:
            text += f"But the group's core is only {chips(core, 4)}, because a round has lost the rest."
        scene = self.scene("What the balls share", text)
        show_shared(scene, family, hover)
        return scene


class _Growing(_AboutCores):
    question = "Why is growing enough?"

    @cached_property
    def x(self) -> int | None:
        """A vertex in all of the group's larger balls, as far from the core as can be."""
        state, wider = self.state, _family(self.run, self.state, self.j, self.number + 1)
        if wider is None:
            return None
        outside, away = state.group[wider.common] != self.j, self.run.dist_to(state.board.core(self.j))
        return int(wider.common[np.lexsort((outside, away[wider.common]))[-1]])

    def parts(self) -> Iterator[Part]:
        x = self.current = self.x
        family = None if x is None else _family(self.run, self.state, self.j, self.number, (x, 1))
        if x is None or family is None:
            yield self.too_large(
                "On a Helly graph, a vertex in all of a group's larger balls is in or next to its core."
            )
            return
        yield from (partial(self._the_doubt, x), partial(self._each_two_meet, x))
        yield from self.one_by_one(family, partial(within, "The vertex that we want"))
        if len(family.common):
            yield partial(self._conclusion, x, family)
        else:
            yield partial(
                self.failed, family, f"A vertex of the core next to {chip(x)} would lie in every ball."
            )

    def finish(self, scene: Scene) -> None:
        if self.x is not None:
            scene.mark(self.x, roles.CURRENT, "should be in the grown core")
        super().finish(scene)

    def _the_doubt(self, x: int, _: int | None) -> Scene:
        members, dist = self.state.members(self.j), self.run.dist(x)
        text = (
            f"{chip(x)} is within {count(self.number + 1, 'step')} of every vertex of the group "
            f"{chips(members, 4)}. So it should be in the group's grown core. But growing only takes in the "
            f"core's neighbours. We want a vertex of the core that is within 1 step of {chip(x)}."
        )
        scene = self.scene("Could it miss a vertex?", text)
        show_group(scene, self.state, self.j)
        scene.annotate(members, lambda w: f"d={dist[w]}", f"distance from {chip(x)}")
        scene.focus = [x]
        return scene

    def _each_two_meet(self, x: int, _: int | None) -> Scene:
        w = self.farthest_member(x, self.j)
        text = (
            f"That vertex must lie in {ball_name(x, 1)} and in the group's balls of radius {self.number}. "
            f"The group's balls meet each other in the core. And {chip(x)} is at most one step outside any "
            f"of them, so {ball_name(x, 1)} meets each one. It meets {ball_name(w, self.number)} at {{}}."
        )
        return self.ball_meets("Each two balls share a vertex", text, x, 1, w)

    def _conclusion(self, x: int, family: Family, hover: int | None) -> Scene:
        kept = np.intersect1d(family.common, self.state.board.core(self.j))
        if len(kept):
            meaning = (
                f"The core holds {chip(kept[0])}, which is in {ball_name(x, 1)}, so the grown core holds "
                f"{chip(x)}."
            )
        else:
            meaning = (
                f"The core should hold {agree(family.common, 'it', 'them')}, but an earlier round went wrong."
            )
        return self.shared("The vertex that they all share", family, hover, meaning)


class _NoSooner(_AboutCores):
    """About the cores of the round before the last, of which there are several."""

    def __init__(self, run: Growth, number: int) -> None:
        super().__init__(run, number)
        self.question = f"Why is the radius not less than {number + 1}?"

    def parts(self) -> list[Part]:
        return [self._one_vertex, self._every_vertex, self._conclusion]

    def _show_cores(self, scene: Scene) -> None:
        show_cores(scene, self.state.board.owner, self.state.colours)
        scene.focus.append(int(self.state.board.core(self.j)[0]))

    def _one_vertex(self, _: int | None) -> Scene:
        run, state, i = self.run, self.state, self.number
        x = int(state.board.core(self.j)[0])
        others = np.flatnonzero(state.group != self.j)
        w = int(others[run.dist(x)[others].argmax()])
        other = int(state.group[w])
        text = (
            f"{f'After round {i}' if i else 'At the start'} there were still "
            f"{count(state.board.count, 'core')}. Is {chip(x)} within {count(i, 'step')} of every vertex? "
            f"It is in one core, so it is outside another: {chips(state.board.core(other), 3)}. "
        )
        if run.dist(x)[w] > i:
            text += (
                f"That means that some vertex of that core's group is too far from it. {chip(w)} is "
                f"{steps_from(run.dist(x)[w], x)}."
            )
        else:
            text += "So some vertex of that core's group should be too far from it. Here none is."
        scene = self.scene("One vertex that fails" if run.dist(x)[w] > i else "One vertex", text)
        scene.outline(state.board.core(self.j), roles.NEUTRAL, f"the core of {chip(x)}")
        show_group(scene, state, other)
        scene.walk(path_down(run.graph, run.dist(x), w), roles.PATH, "a shortest path")
        scene.mark(x, roles.IN_QUESTION, "the example")
        scene.focus = [x, w]
        return scene

    def _every_vertex(self, _: int | None) -> Scene:
        i = self.number
        text = (
            f"On a Helly graph, each of these cores holds every vertex that is within {count(i, 'step')} of "
            f"its whole group. A vertex within {count(i, 'step')} of the whole graph would be near enough "
            "to every group, so it would be in every core at once. But cores never overlap, so there can "
            "be no such vertex."
        )
        scene = self.scene("Cores never overlap", text)
        self._show_cores(scene)
        return scene

    def _conclusion(self, _: int | None) -> Scene:
        run, r = self.run, self.number + 1
        core, truth = (
            run.after(r).board.core(0),
            run.facts.truth(run.algorithm.objective) if run.facts.small else None,
        )
        if truth and truth.value < r:
            best = truth.vertices
            text = (
                f"Yet {chips(best, 4)} {agree(best, 'is', 'are')} within {count(int(truth.value), 'step')} "
                f"of every vertex. The cores have lost {agree(best, 'it', 'them')}, so the graph is not "
                "Helly."
            )
            scene = self.scene("Here the proof fails", text)
            scene.mark(best, roles.ANSWER, "central")
            scene.focus = best[:1]
            return scene
        text = (
            f"After round {r} only one core is left, and its group is the whole graph. So {chips(core, 4)} "
            f"{agree(core, 'is', 'are')} within {count(r, 'step')} of every vertex. "
        )
        if truth or run.facts.helly:
            text += f"No vertex does better. So the radius is {r}, and the last core's vertices are central."
        else:
            text += f"Another vertex may do better, since {run.facts.doubt}."
        scene = self.scene("The last core", text)
        scene.outline(core, roles.GOOD, "the last core")
        scene.mark(core, roles.ANSWER)
        scene.focus = core[:1].tolist()
        return scene


class _Formula(_AboutCores):
    question = "Why does the centre give every eccentricity?"
    source = "The paper has no lemma for this. Its introduction cites it as known."

    @cached_property
    def x(self) -> int:
        return int(self.run.to_centre.argmax())

    @cached_property
    def reach(self) -> int:
        return max(0, int(self.run.dist(self.x).max()) - self.number)

    def parts(self) -> Iterator[Part]:
        x = self.current = self.x
        yield self._by_the_core
        if self.run.dist(x).max() < self.number:
            yield self._below_the_rounds
            return
        yield self._each_two_meet
        family = _family(self.run, self.state, 0, self.number, (x, self.reach))
        if family is None:
            yield self.too_large("On a Helly graph these balls share a vertex, which is in the last core.")
            return
        yield from self.one_by_one(family, partial(within, "The vertex that we want"))
        if len(family.common):
            yield partial(self._conclusion, family)
        else:
            yield partial(self.failed, family, "The vertex that we want would lie in every ball.")

    def finish(self, scene: Scene) -> None:
        scene.mark(self.x, roles.CURRENT, "the example")
        super().finish(scene)

    def _by_the_core(self, _: int | None) -> Scene:
        run, x, r, d = self.run, self.x, self.number, int(self.run.to_centre[self.x])
        text = (
            f"{chip(x)} is {count(d, 'step')} from the last core, and from there every vertex is within "
            f"{count(r, 'step')}. So its eccentricity is at most {d} + {r} = {d + r}. It could be less only "
            "if some short cut avoided the core. The next parts show why a Helly graph has no such short "
            "cut."
        )
        scene = self.scene("By way of the core", text)
        scene.outline(self.state.board.core(0), roles.GOOD, "the last core")
        scene.walk(path_down(run.graph, run.to_centre, x), roles.PATH, "a shortest path to the core")
        scene.focus = [x]
        return scene

    def _below_the_rounds(self, _: int | None) -> Scene:
        text = (
            f"The proof needs the radius to be {self.number}, the number of rounds. But e({chip(self.x)}) = "
            f"{self.run.dist(self.x).max()}, so the graph is not Helly."
        )
        return self.scene("Here the proof fails", text)

    def _each_two_meet(self, _: int | None) -> Scene:
        x, r, reach = self.x, self.number, self.reach
        w = int(self.run.dist(x).argmax())
        text = (
            f"Take the true value, e({chip(x)}) = {r + reach}, and subtract the radius: {r + reach} − {r} = "
            f"{reach}. We want a vertex of the core within {count(reach, 'step')} of {chip(x)}. All balls "
            f"of radius {r} meet in the core. And {ball_name(x, reach)} meets each of them, since no vertex "
            f"is more than {count(r + reach, 'step')} from {chip(x)}. It meets {ball_name(w, r)} at {{}}."
        )
        return self.ball_meets("Each two balls share a vertex", text, x, reach, w)

    def _conclusion(self, family: Family, hover: int | None) -> Scene:
        x, r, kept = chip(self.x), self.number, np.intersect1d(family.common, self.state.board.core(0))
        if len(kept):
            meaning = (
                f"The core holds {chip(kept[0])}, so the core is at most e({x}) − {r} steps from {x}. So "
                "the way through the core is no longer than the eccentricity, and the two are equal."
            )
        else:
            meaning = (
                f"The last core should hold {agree(family.common, 'it', 'them')}, but a round went wrong."
            )
        return self.shared("The vertex that they all share", family, hover, meaning)


def cause(run: Growth, x: int) -> Family | None:
    """Balls that meet pairwise and share no vertex, given a vertex whose value came out too high.

    Some core is then too far from x. Either the balls that should bring it nearer fail to meet, or they share
    a vertex that the core lacks. That vertex was lost in an earlier round, to which the same applies.
    """
    e = int(run.dist(x).max())
    number = min(e, run.last)
    reach, among = e - number, np.arange(run.after(number).board.count)
    while True:
        state = run.after(number)
        reached = state.board.owner[run.dist(x) <= reach]
        j = int(np.setdiff1d(among, reached)[0])
        family = _family(run, state, j, number, (x, reach))
        if family is None or not len(family.common):
            return family
        x, reach, number, among = (
            int(family.common[0]),
            1,
            number - 1,
            np.flatnonzero(state.board.landed == j),
        )
