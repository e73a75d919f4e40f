"""Gates and pseudo-gates, and their territories."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...core.graph import Ints
from ...core.words import count
from ...drawing.scene import MOST_NOTES, Motion, Row, Scene, Table
from ...drawing.style import Role, Stroke
from ...drawing.text import chip, chips
from ...paper.local import Survey
from .. import roles
from ..marks import MOST_REGIONS, agree, show_sets
from .state import Descent, Tally, territories

#: Of more than twice so many territories, only so many have their weight on the drawing. The table has all.
_MOST_WEIGHTS = 6
#: An example is looked for among so many neighbours, and so many vertices of a level.
_MOST_MOVES, MOST_TRIED = 30, 200


@dataclass(frozen=True, eq=False)
class GateKind:
    """Gates or pseudo-gates."""

    word: str
    level: int
    role: Role
    #: What a neighbour does to one, and how near to its territory the neighbour then is.
    verb: str
    gain: str

    def owner(self, survey: Survey) -> Ints:
        """Each vertex's gate or pseudo-gate; -1 in N[v]."""
        return survey.gate if self is GATES else survey.pseudo

    def tally(self, run: Descent, v: int) -> Tally:
        """What they add up. For the centre, gates count the members of A and pseudo-gates those of B."""
        return run.tallies(v)[0 if self is GATES else -1]

    def lacking(self, run: Descent, v: int) -> NDArray[np.intp]:
        """The vertices that are known to have none."""
        audit = run.audit(v)
        return np.flatnonzero([] if audit is None else audit.gateless if self is GATES else audit.pseudoless)


GATES = GateKind("gate", 2, roles.GATE, "touches", "nearer to")
PSEUDO_GATES = GateKind("pseudo-gate", 1, roles.PSEUDO_GATE, "is or touches", "no farther from")


def touched(survey: Survey, x: int) -> Ints:
    """Those of v and its neighbours that x is or touches. Their number is its score."""
    around = np.append(survey.graph.neighbours(x), x)
    return np.sort(around[survey.dist[around] <= 1])


class Territories:
    """Those of one kind at v. The largest come first, so that they differ in colour."""

    def __init__(self, run: Descent, v: int, kind: GateKind) -> None:
        self.run, self.v, self.kind, self.tally = run, v, kind, kind.tally(run, v)
        self.owner = kind.owner(run.survey(v))
        heads, sizes = np.unique(self.owner[self.owner >= 0], return_counts=True)
        self.heads = heads[np.argsort(-sizes, kind="stable")]
        self.rank = np.zeros(run.graph.n, dtype=np.int64)
        self.rank[self.heads] = np.arange(len(heads))
        if len(heads) > MOST_REGIONS:
            self.rank %= len(roles.SETS)

    def colour(self, head: int) -> str:
        return roles.own_colour(int(self.rank[head]))

    def scene(self, title: str, text: str = "") -> Scene:
        return self.run.scene_at(self.v, title, text, by_pseudo_gates=self.kind is PSEUDO_GATES)

    def weight(self, head: int) -> str:
        amount = self.run.weighed(self.tally.load[head])
        return f"{amount} of {self.tally.name}" if self.run.central else f"weight {amount}"

    def show(self, scene: Scene, heads: NDArray[Any] | None = None, among: Any = True) -> None:
        """Outline the territories of `heads`, or all, as far as they lie in the mask `among`.

        A pseudo-gate is no member of its territory, so it lies outside, with edges in its colour leading in.
        """
        marked = heads = self.heads if heads is None else heads
        if len(heads) > len(roles.SETS):  # among many, one that stands for itself alone needs no colour
            heads = heads[np.bincount(territories(self.owner) + 1)[heads + 1] > 1]
        shown = np.where(np.isin(self.owner, heads) & among, self.owner, -1)
        show_sets(scene, shown, self.rank.__getitem__, f"a {self.kind.word}'s territory")
        coloured = np.isin(np.arange(len(shown)), heads)
        scene.tint(np.where(coloured, self.rank, -1), roles.SETS)
        scene.mark(np.setdiff1d(marked, heads), {"shape": self.kind.role["shape"], "ring": "ink"})
        scene.mark(heads if len(heads) else marked, self.kind.role, self.kind.word)
        entrances = np.flatnonzero((shown >= 0) & (self.run.survey(self.v).dist == 2))
        if self.kind is PSEUDO_GATES and len(entrances) <= MOST_NOTES:
            for w in entrances.tolist():
                scene.walk([int(shown[w]), w], Stroke(self.colour(shown[w]), 3))

    def show_weights(self, scene: Scene, heads: NDArray[Any] | None = None) -> None:
        heads, load = self.heads if heads is None else heads, self.tally.load
        heads = heads[load[heads] > 0] if self.run.central else heads
        most = len(heads) if len(heads) <= 2 * _MOST_WEIGHTS else _MOST_WEIGHTS
        heaviest = heads[np.argsort(-load[heads], kind="stable")[:most]]
        scene.annotate(heaviest, self.weight, "in its territory")

    def show_counted(self, scene: Scene) -> None:
        """For the centre, the set whose members are counted."""
        if self.run.central and self.kind is GATES:
            scene.mark((self.tally.weight > 0) & (self.run.survey(self.v).dist > 2), roles.FAR, "in set A")
        elif self.run.central:
            scene.outline(self.tally.weight > 0, roles.BAD, "set B", dashed=True)

    def table(self) -> Table:
        run, tally = self.run, self.tally

        def row(i: int) -> Row:
            head = int(self.heads[i])
            members = run.brief(np.flatnonzero(self.owner == head))
            return Row([chip(head), members, run.weighed(tally.load[head])], hover=head)

        size = "size" if run.graph.weights.unit else "total cost"
        amount = f"members\nof {tally.name}" if run.central else f"weight\n({size})"
        caption = "" if self.kind is GATES else "A pseudo-gate is not part of its own territory"
        return Table(
            caption, [self.kind.word, "territory\n(whom it stands for)", amount], len(self.heads), row
        )


def gates_scene(run: Descent, v: int, kind: GateKind, title: str, hover: int | None) -> Scene:
    found, survey, word = Territories(run, v, kind), run.survey(v), kind.word
    scene = found.scene(title)
    scene.mark(survey.neighbours, roles.NEIGHBOUR, "neighbour of v")
    if not len(found.heads):
        scene.text = f"Every other vertex is a neighbour of {chip(v)}, so no vertex needs a {word}."
        return scene
    heads = np.array([hover]) if hover is not None and hover in found.heads else found.heads
    found.show(scene, heads)
    found.show_weights(scene, heads)
    found.show_counted(scene)
    scene.table, scene.motion = found.table(), Motion("flow", found.owner)
    lacking = kind.lacking(run, v)
    sound = not len(lacking) and bool(run.audit(v) or run.facts.helly)
    if kind is GATES:
        far = int((found.owner >= 0).sum())
        each = f"Each of the {count(far, 'vertex')}" if far > 1 else "The one vertex"
        scene.text = f"{each} beyond level 1 gets a gate: a vertex on level 2 that stands in for it. "
    else:
        scene.text = (
            f"{_what_gates_miss(survey, sound)} So each far vertex also gets a pseudo-gate, on level 1. "
        )
    if len(lacking):
        scene.mark(lacking, roles.PROBLEM, f"has no {word}")
        scene.text += (
            f"But {chips(lacking, 4)} {agree(lacking, 'has', 'have')} no true {word}. The best substitute is "
            "used, so the search may misjudge a move."
        )
    elif not sound:
        scene.text += f"Some of them may not do their job, since {run.facts.doubt}."
    elif kind is GATES:
        scene.text += _gate_at_work(found)
    else:
        scene.text += (
            "A move gets no farther from a vertex exactly when it goes to that vertex's pseudo-gate or next "
            "to it."
        )
    return scene


def _gate_at_work(found: Territories) -> str:
    """The rule of gates for one vertex: a far one, that counts, in a large territory."""
    survey = found.run.survey(found.v)
    far = np.flatnonzero(found.owner >= 0)
    counting = far[found.tally.weight[far] > 0]
    far = counting if len(counting) else far
    w = int(far[(found.rank[found.owner[far]] + survey.graph.n * (survey.dist[far] == 2)).argmin()])
    gate = int(found.owner[w])
    which = f"{chip(w)} is its own gate." if gate == w else f"The gate of {chip(w)} is {chip(gate)}."
    return (
        f"{which} A move gets nearer to {chip(w)} exactly when it goes to a vertex that touches (has an edge "
        f"to) {chip(gate)}. So only {chips(touched(survey, gate), 3)} will do."
    )


def _what_gates_miss(survey: Survey, sound: bool) -> str:
    """With two vertices of level 2 that a move treats differently, if the pseudo-gates can be trusted."""
    level_2 = np.flatnonzero(survey.dist == 2)[:MOST_TRIED]
    for u in survey.neighbours[: _MOST_MOVES * sound].tolist():
        around = np.append(survey.graph.neighbours(u), u)
        rest = level_2[~np.isin(level_2, around)]
        stays = np.isin(survey.pseudo[rest], around)
        if stays.any() and not stays.all():
            same, farther = chip(rest[stays][0]), chip(rest[~stays][0])
            return (
                f"Gates are not enough. They show that a move to {chip(u)} gets no nearer to {same} or "
                f"{farther}, but not that only {farther} ends up farther."
            )
    return (
        "Gates are not enough. When a move gets no nearer to a vertex, they cannot tell whether the vertex "
        "stays as near or ends up farther."
    )
