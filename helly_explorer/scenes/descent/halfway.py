"""Why total distance has no false minimum on a Helly graph, and why the medians are a clique.

Give each vertex w the ball whose radius is halfway between d(w, v) and d(w, z). Rounding every radius
towards the first distance, or every one towards the second, gives two families that meet pairwise. Their
common vertices x and y, the middles, have d(w, x) + d(w, y) ≤ d(w, v) + d(w, z) for every w.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np
from numpy.typing import NDArray

from ...core.words import count
from ...drawing.scene import Notice, Row, Scene, Table
from ...drawing.text import chip, chips
from ...helly.families import Ball
from .. import roles
from ..arguments import Proof
from ..families import Family, narrowed, show_family, show_meeting
from ..marks import ball_name, distance, path_down, steps_from
from ..playable import Part
from .state import Descent, LocalArgument


@dataclass(frozen=True, eq=False)
class Halfway:
    """The radii of the two roundings, and their families as far as they are needed and within the budget."""

    radii: tuple[NDArray[np.int64], NDArray[np.int64]]
    families: list[Family]
    #: x and y, if both were found. They may be one vertex.
    middles: tuple[int, int] | None

    @property
    def failure(self) -> Family | None:
        return next((one for one in self.families if not len(one.common)), None)


def halfway(run: Descent, v: int, z: int) -> Halfway:
    def find() -> Halfway:
        here, there = run.dist(v).astype(np.int64), run.dist(z).astype(np.int64)
        towards_v = (here + there + (here > there)) // 2
        both, families = (towards_v, here + there - towards_v), []
        for radii in both:
            family = narrowed(run.graph, radii, [(v, int(radii[v])), (z, int(radii[z]))])
            families += [family] if family else []
            if family is None or not len(family.common):
                return Halfway(both, families, None)
            x = int(families[0].common[0])
            if np.all(run.dist(x) <= both[1]):
                return Halfway(both, families, (x, x))
        return Halfway(both, families, (x, int(families[1].common[0])))

    return run.once(("halfway", v, z), find)


def rival(run: Descent, v: int, *, tied: bool) -> int | None:
    """The nearest vertex beyond N[v] that beats v, or ties if `tied`; failing that, the best on level 2."""
    values, dist = run.facts.values(run.algorithm.objective), run.dist(v)
    beyond = np.flatnonzero(dist >= 2).tolist()
    if values is None or not beyond:
        return None
    rivals = [z for z in beyond if values[z] < values[v] or (tied and values[z] == values[v])]
    return min(rivals or beyond, key=lambda z: (dist[z], values[z]))


def median_proof(run: Descent, v: int, *, clique: bool) -> Proof:
    if not run.facts.small or run.survey(v).dist.max() < 2:
        return Proof()
    if clique and not np.all(run.graph.weights.values):
        return Proof()
    return Proof(Middles(run, v, clique))


def _half(twice: int) -> str:
    return f"{twice // 2}{'.5' * int(twice % 2)}"


class Middles(LocalArgument):
    source = "This is Lemma 2 of the paper, which cites the proof."

    def __init__(self, run: Descent, v: int, clique: bool) -> None:
        super().__init__(run, v)
        self.clique = clique
        self.question = "Why are the medians a clique?" if clique else "Why are neighbours enough?"

    @cached_property
    def z(self) -> int:
        z = rival(self.run, self.v, tied=self.clique)
        assert z is not None  # the graph is small, and has a level 2
        return z

    @cached_property
    def found(self) -> Halfway:
        return halfway(self.run, self.v, self.z)

    @cached_property
    def sums(self) -> NDArray[np.int64]:
        """Each vertex's distances to v and z, together."""
        return self.found.radii[0] + self.found.radii[1]

    @cached_property
    def p(self) -> int:
        """The vertex that is worked in numbers. If possible, it is off the path and needs rounding."""
        apart = self.sums[self.v]
        ends = np.isin(np.arange(len(self.sums)), [self.v, self.z])
        level = self.run.dist(self.v)
        return int(np.lexsort((-level, self.sums, self.sums == apart, ends, self.sums % 2 == 0))[0])

    def finish(self, scene: Scene) -> None:
        scene.mark(self.z, roles.IN_QUESTION, "its rival")
        scene.focus.append(self.z)
        super().finish(scene)

    def parts(self) -> Iterator[Part]:
        found, rounded = self.found, bool(self.sums[self.p] % 2)
        yield from (self._on_a_path, self._average)
        if rounded:
            yield partial(self._rounding, 0)
        yield self._each_two_meet
        for way, family in enumerate(found.families):
            if way:
                yield partial(self._rounding, 1)
            name = f"{('First', 'Second')[way]} middle" if rounded else "The middle"
            seen = self.seen(family) if way else 0
            yield from self.one_by_one(family, partial(self._reason, way), f"{name}, ball", seen)
            if len(family.common):
                yield partial(self._middle, name, family)
            else:
                yield partial(self.failed, family, "A middle would lie in every ball.")
        if found.middles:
            if rounded and len(found.families) == 1:
                yield partial(self._rounding, 1)
            yield partial(self._for_each_vertex, *found.middles)
            if self.clique and self.sums[self.v] == 2:
                yield partial(self._one_gains, *found.middles)
            yield partial(self._conclusion, *found.middles)
        elif not found.failure:
            yield self.too_large("On a Helly graph the balls share a vertex, which serves as a middle.")

    def seen(self, second: Family) -> int:
        """How many balls begin both families: those around the two ends, unless their average is rounded."""
        return 2 if len(second.common) and self.sums[self.v] % 2 == 0 else 0

    def _on_a_path(self, _: int | None) -> Scene:
        run, v, z = self.run, chip(self.v), chip(self.z)
        path = path_down(run.graph, run.dist(self.z), self.v)
        apart = len(path) - 1
        middles = path[apart // 2 : (apart + 1) // 2 + 1]
        middle = chip(middles[0]) if len(middles) == 1 else f"between {chips(middles)}"
        if self.clique:
            text = f"Could {v} and {z}, which are not adjacent, both be medians? "
        else:
            text = f"Could {z}, {count(apart, 'step')} away, beat {v} when no nearer vertex does? "
        text += (
            f"Suppose first that the graph is only this path. Its middle is {middle}. No vertex is farther "
            "from the middle than it is from the two ends on average. "
        )
        if self.clique:
            text += "Some are nearer, so the middle would beat two ends that tie."
        else:
            text += f"So if {z} beat {v}, the middle would beat {v} too."
        scene = self.scene("Begin with a path", text)

        def row(i: int) -> Row:
            return Row([chip(path[i]), str(i), str(apart - i), _half(apart), _half(abs(2 * i - apart))])

        scene.table = Table("", ["from", f"to {v}", f"to {z}", "average", "to the\nmiddle"], len(path), row)
        scene.walk(path, roles.PATH, "a shortest path")
        scene.mark(middles, roles.BETTER, "the middle of the path")
        scene.spotlight = np.array(path)
        return scene

    def _measured(self, w: int) -> str:
        here, there = self.run.dist(self.v)[w], self.run.dist(self.z)[w]
        if not here * there:
            return f"{chip(w)} is 0 steps from itself and {here + there} from {chip(self.v + self.z - w)}."
        return f"{chip(w)} is {steps_from(here, self.v)} and {there} from {chip(self.z)}."

    def _average(self, _: int | None) -> Scene:
        run, p, total = self.run, self.p, int(self.sums[self.p])
        text = f"Now we look for a middle that suits the whole graph. {self._measured(p)} "
        text += f"The average is {_half(total)}"
        if total % 2:
            text += (
                ", which no distance can be. So we look for two middles: one within "
                f"{count(int(self.found.radii[0][p]), 'step')} of {chip(p)}, and one within "
                f"{self.found.radii[1][p]}. Together that is {total}, the same as to the two ends."
            )
        else:
            text += f". So the middle must lie in {ball_name(p, total // 2)}. Every vertex gets such a ball."
        scene = self.scene("Each vertex's average", text)
        scene.walk(path_down(run.graph, run.dist(self.v), p), roles.PATH, f"to {chip(self.v)}")
        scene.walk(path_down(run.graph, run.dist(self.z), p), roles.SECOND_PATH, f"to {chip(self.z)}")
        scene.mark(p, roles.head_of(roles.SETS[0]), "the example")
        scene.annotate(range(run.graph.n), lambda w: _half(self.sums[w]), "average distance to the two")
        return scene

    def _rounded(self, way: int, w: int) -> str:
        """The radius of w's ball, worked out."""
        text, end = f"{self._measured(w)} The average is {_half(self.sums[w])}", (self.v, self.z)[way]
        radius = self.found.radii[way][w]
        if self.sums[w] % 2:
            return (
                f"{text}. We round it towards the distance to {chip(end)}, so the ball has radius {radius}."
            )
        return f"{text}, so that is the ball's radius."

    def _reason(self, way: int, ball: Ball) -> str:
        return self._rounded(way, ball[0])

    def _rounding(self, way: int, _: int | None) -> Scene:
        run, p, found, radii = self.run, self.p, self.found, self.found.radii[way]
        text = (
            f"For the {('first', 'second')[way]} middle, put a ball around every vertex. "
            f"{self._rounded(way, p)} "
        )
        if way == 0:
            text += "Every other average that is not whole is rounded the same way."
        elif len(found.families) == 2:
            text += "Each two of these balls share a vertex, for the same reason as before."
            if self.seen(found.families[1]):
                text += " The balls around the two ends have not changed."
        else:
            text += f"{chip(found.families[0].common[0])} lies in all these balls too, so it is both middles."
        scene = self.scene(f"Rounding towards {chip((self.v, self.z)[way])}", text)
        show_family(scene, Family.of(run.graph, [(p, int(radii[p]))]), current=self.v)
        halves = np.flatnonzero(self.sums % 2)
        scene.annotate(halves, lambda w: f"{_half(self.sums[w])}→{radii[w]}", "an average, rounded")
        return scene

    def _each_two_meet(self, _: int | None) -> Scene:
        run, p, radii = self.run, self.p, self.found.radii[0]
        dull = np.isin(np.arange(len(radii)), [self.v, self.z]) + 2 * (np.arange(len(radii)) == p)
        w = int(np.lexsort((radii, radii - run.dist(p), dull))[0])  # their balls only just meet
        ways = [int(run.dist(end)[p] + run.dist(end)[w]) for end in (self.v, self.z)]
        text = (
            f"From {chip(p)} to {chip(w)} it is {count(ways[0], 'step')} by way of {chip(self.v)}, and "
            f"{ways[1]} by way of {chip(self.z)}. So their distance is at most the average, "
            f"{_half(sum(ways))}. Their own averages, {_half(self.sums[p])} and {_half(self.sums[w])}, add "
            "up to the same. So their balls reach each other, and the same sum works for any two vertices."
        )
        line = f"{distance(p, w, run.dist(p)[w])} ≤ {radii[p]} + {radii[w]}, their radii"
        scene = self.scene("Each two balls share a vertex", text, line)
        if self.sums[p] % 2:
            text = (
                "Rounding does no harm. Losing half a step from one radius changes nothing, since "
                f"distances are whole. If both radii were rounded down, both balls hold {chip(self.v)}."
            )
            scene.notices.append(Notice(text))
        path = path_down(run.graph, run.dist(w), p)
        show_meeting(scene, run.graph, (p, int(radii[p])), (w, int(radii[w])), path, self.v)
        return scene

    def _middle(self, name: str, family: Family, hover: int | None) -> Scene:
        meaning = f"We take {chip(family.common[0])} as the {name.lower().removeprefix('the ')}."
        return self.shared(name, family, hover, meaning)

    def _pairs(self, w: int, x: int, y: int) -> list[str]:
        """The distances from w to the middles and to the ends, added up."""
        dist = self.run.dist
        pairs = [(int(dist(a)[w]), int(dist(b)[w])) for a, b in ((x, y), (self.v, self.z))]
        return [f"{one} + {other} = {one + other}" for one, other in pairs]

    def _sums_scene(self, name: str, text: str, w: int, x: int, y: int) -> Scene:
        scene, order = self.scene(name, text), np.roll(np.arange(self.run.graph.n), -w).tolist()

        def row(i: int) -> Row:
            return Row([chip(order[i]), *self._pairs(order[i], x, y)], "" if i else "now")

        head = ["from", f"to {chip(x)} + {chip(y)}", f"to {chip(self.v)} + {chip(self.z)}"]
        scene.table = Table("", head, len(order), row)
        scene.mark(w, roles.head_of(roles.SETS[0]), "the example")
        scene.mark([x, y], roles.BETTER, "a middle")
        return scene

    def _for_each_vertex(self, x: int, y: int, _: int | None) -> Scene:
        p, (to_middles, to_ends) = self.p, self._pairs(self.p, x, y)
        middles = (
            f"the middles {chip(x)} and {chip(y)}" if x != y else f"the middle {chip(x)}, counted twice,"
        )
        text = (
            f"From {chip(p)}, the distances to {middles} are {to_middles}. Its distances to the ends are "
            f"{to_ends}. The first sum is never the greater, for any vertex. The middles lie in that "
            "vertex's balls, whose two radii add up to the second sum."
        )
        return self._sums_scene("No vertex loses", text, p, x, y)

    def _one_gains(self, x: int, y: int, _: int | None) -> Scene:
        to_middles, to_ends = self._pairs(x, x, y)
        text = (
            f"Now look at {chip(x)} itself. Its distances to the middles are {to_middles}, and its "
            f"distances to the ends are {to_ends}. So for this vertex the first sum is smaller, and it has "
            "a positive cost."
        )
        return self._sums_scene("One vertex gains", text, x, x, y)

    def _conclusion(self, x: int, y: int, _: int | None) -> Scene:
        run, v, z = self.run, self.v, self.z

        def total(*pair: int) -> str:
            names, values = " + ".join(f"TD({chip(w)})" for w in pair), list(map(run.value, pair))
            return f"{names} = {' + '.join(map(run.amount, values))} = {run.amount(sum(values))}"

        near, best = self.sums[v] == 2, min(x, y, key=run.value)
        text = f"Add that up over all vertices{'' if run.graph.weights.unit else ', each times its cost'}. "
        text += f"The middles together are {'better' if self.clique and near else 'no worse'} than the ends. "
        if self.clique and near:
            text += (
                "If both ends were medians, a middle would be better than a median, which is impossible. "
                f"So {chip(v)} and {chip(z)} cannot both be medians."
            )
        elif self.clique:
            text += "If both ends were medians, the middles would be too, and they are nearer together."
        elif run.value(z) < run.value(v):
            where = "a neighbour" if near else f"nearer to {chip(v)}"
            text += (
                f"Since {chip(z)} beats {chip(v)}, a middle must too. {chip(best)} does, and it is {where}."
            )
        else:
            text += f"So if {chip(z)} did beat {chip(v)}, a middle would too, and that is a neighbour."
        if near and self.clique:
            text += " On a Helly graph, two medians farther apart would lead to two that are 2 steps apart."
        elif near:
            text += " On a Helly graph, a better vertex farther off leads in the same way to a nearer one."
        scene = self.scene("The conclusion", text, total(x, y), total(v, z))
        scene.mark([x, y], roles.BETTER, "a middle")
        scene.annotate({v, z, x, y}, lambda w: run.tag(run.graph.weights.shown(run.value(w))), run.noun)
        return scene
