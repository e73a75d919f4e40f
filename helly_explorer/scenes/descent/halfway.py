"""Why total distance has no false minimum on a Helly graph, and why the medians are a clique.

Give each vertex w the ball whose radius is halfway between d(w, v) and d(w, z). Rounding every radius
towards v, or every one towards z, gives two families that meet pairwise. Their common vertices x and y
have d(w, x) + d(w, y) ≤ d(w, v) + d(w, z) for every w.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np

from ...drawing.scene import Row, Scene, Table
from ...drawing.text import chip, chips
from .. import roles
from ..families import Family, fails_to_meet, narrowed, omitted_notice, show_failure, show_family, too_large
from ..marks import distance, why_they_meet
from ..run import Part
from .state import Descent, show_current


@dataclass(frozen=True)
class Halfway:
    """The two families. The second is missing if the first shares no vertex, and either past the budget."""

    first: Family | None
    second: Family | None

    @property
    def failure(self) -> Family | None:
        return next((one for one in (self.first, self.second) if one and not len(one.common)), None)


def halfway(run: Descent, v: int, z: int) -> Halfway:
    def find() -> Halfway:
        here, there = run.dist(v).astype(np.int64), run.dist(z).astype(np.int64)
        towards_v = (here + there + (here > there)) // 2
        towards_z = here + there - towards_v
        first = narrowed(run.graph, towards_v, [(v, int(towards_v[v])), (z, int(towards_v[z]))])
        if first is None or not len(first.common):
            return Halfway(first, None)
        # The radii differ by at most 1, so the unit ball around x meets all of the second family.
        return Halfway(first, narrowed(run.graph, towards_z, [(int(first.common[0]), 1)]))

    return run.once(("halfway", v, z), find)


def rival(run: Descent, v: int, *, tied: bool) -> int | None:
    """The nearest vertex beyond N[v] that beats v, or ties if `tied`; failing that, the best on level 2."""
    values, dist = run.facts.values(run.algorithm.objective), run.dist(v)
    beyond = np.flatnonzero(dist >= 2).tolist()
    if values is None or not beyond:
        return None
    rivals = [z for z in beyond if values[z] < values[v] or (tied and values[z] == values[v])]
    if rivals:
        return min(rivals, key=lambda z: (dist[z], values[z]))
    return min(beyond, key=lambda z: (dist[z], values[z]))


def median_proof(run: Descent, v: int, *, clique: bool) -> list[Part]:
    if not run.facts.small or run.survey(v).dist.max() < 2:
        return []
    if clique and not np.all(run.graph.weights.values):
        return []
    return [partial(_part, run, v, clique, part) for part in range(3)]


def _part(run: Descent, v: int, clique: bool, part: int, hover: int | None) -> Scene:
    title = "Why are the medians a clique?" if clique else "Why are neighbours enough?"
    z = rival(run, v, tied=clique)
    found = None if z is None else halfway(run, v, z)
    if z is None or found is None or found.first is None or not (found.second or found.failure):
        return too_large(title, "Between any two vertices lie two that are together no worse.")
    scene = run.scene_at(v, title)
    standing = "beats it" if run.value(z) < run.value(v) else "is a rival"
    setup = (
        f"{chip(z)} is no neighbour of {chip(v)}, and {standing}. To find a vertex between them, put a ball "
        "around every vertex. Its radius is the average of its distances to the two"
    )
    if found.failure and (part or found.failure is found.first):
        scene.title += " Here the balls fail to meet"
        scene.text = f"{setup}, rounded. {fails_to_meet(found.failure)}: the graph is not Helly."
        show_failure(scene, found.failure, hover, current=v)
    elif part == 0:
        scene.title += " Halfway balls"
        scene.text = (
            f"{setup}, rounded towards the first. Any two radii add up to at least the distance between "
            f"their centres. {why_they_meet(run)}: {chips(found.first.common, 3)}."
        )
        _show_shared(scene, run, v, z, found.first)
    elif found.second and part == 1:
        scene.title += " Rounding the other way"
        scene.text = (
            f"Now round each average the other way, and add the ball of radius 1 around "
            f"{chip(found.first.common[0])}. {why_they_meet(run)}: {chips(found.second.common, 3)}."
        )
        _show_shared(scene, run, v, z, found.second)
    elif found.second:
        _conclude(scene, run, v, z, int(found.first.common[0]), int(found.second.common[0]), clique)
    scene.mark(z, roles.IN_QUESTION, "the rival")
    scene.focus.append(z)
    return show_current(scene, v)


def _show_shared(scene: Scene, run: Descent, v: int, z: int, family: Family) -> None:
    rows = [Row([chip(w), str(run.dist(v)[w]), str(run.dist(z)[w]), str(r)]) for w, r in family.balls]
    scene.table = Table.of("", ["around", f"to {chip(v)}", f"to {chip(z)}", "radius"], rows)
    show_family(scene, family, current=v)
    scene.mark(family.common, roles.BETTER, "in all the balls")
    scene.notices += omitted_notice(family)


def _conclude(scene: Scene, run: Descent, v: int, z: int, x: int, y: int, clique: bool) -> None:
    def total(*pair: int) -> str:
        names = " + ".join(f"TD({chip(w)})" for w in pair)
        return (
            f"{names} = {' + '.join(run.amount(run.value(w)) for w in pair)} = "
            f"{run.amount(sum(map(run.value, pair)))}"
        )

    scene.title += " The sum"
    scene.text = (
        f"Each vertex had one radius rounded each way, and together they make its distances to {chip(v)} "
        f"and {chip(z)}. "
    )
    if x == y:
        scene.text += f"So {chip(x)}, found both times, is no worse than their average. "
    else:
        scene.text += f"So {chip(x)} and {chip(y)} are together no worse than those two. "
    if clique:
        scene.text += (
            f"Indeed better, since {chip(x)} itself is within 1 of both. So {chip(v)} and {chip(z)} cannot "
            "both be medians."
        )
    else:
        scene.text += (
            f"If {chip(z)} beats {chip(v)}, so must a halfway vertex, which lies nearer to {chip(v)}. On a "
            "Helly graph this repeats until a neighbour does."
        )
    scene.working = [total(x, y), total(v, z), distance(v, z, run.dist(v)[z])]
    scene.mark([x, y], roles.BETTER, "halfway")
    scene.annotate({v, z, x, y}, lambda w: run.tag(run.graph.weights.shown(run.value(w))), run.noun)
