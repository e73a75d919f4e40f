"""Gates and pseudo-gates: their territories, and how one pass over the levels finds them."""

from dataclasses import dataclass
from functools import partial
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
from ..marks import agree, show_sets
from ..run import Part
from .state import Descent, Tally, show_current, territories

#: Levels past so many share one inner step.
_MOST_LEVELS = 7
#: Of more than twice so many territories, only so many have their weight on the drawing. The table has all.
_MOST_WEIGHTS = 6


@dataclass(frozen=True, eq=False)
class GateKind:
    """Gates or pseudo-gates."""

    word: str
    level: int
    role: Role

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


GATES = GateKind("gate", 2, roles.GATE)
PSEUDO_GATES = GateKind("pseudo-gate", 1, roles.PSEUDO_GATE)


class Territories:
    """Those of one kind at v. The largest come first, so that they differ in colour."""

    def __init__(self, run: Descent, v: int, kind: GateKind) -> None:
        self.run, self.v, self.kind = run, v, kind
        self.owner = kind.owner(run.survey(v))
        heads, sizes = np.unique(self.owner[self.owner >= 0], return_counts=True)
        self.heads = heads[np.argsort(-sizes, kind="stable")]
        self.rank = np.zeros(run.graph.n, dtype=np.int64)
        self.rank[self.heads] = np.arange(len(heads))

    def colour(self, head: int) -> str:
        return roles.set_colour(int(self.rank[head]))

    def scene(self, title: str, text: str = "") -> Scene:
        return self.run.scene_at(self.v, title, text, by_pseudo_gates=self.kind is PSEUDO_GATES)

    def weight(self, head: int) -> str:
        run, tallies = self.run, self.run.tallies(self.v)
        if run.central:
            return ", ".join(f"{t.load[head]} of {t.name}" for t in tallies if t.load[head]) or "none of B"
        return f"weight {run.amount(tallies[0].load[head])}"

    def show(self, scene: Scene, heads: NDArray[Any] | None = None, among: Any = True) -> None:
        """Outline the territories of `heads`, or all, as far as they lie in the mask `among`."""
        heads = self.heads if heads is None else heads
        group = territories(self.owner)
        marked = heads
        if len(heads) > len(roles.SETS):  # among many, one that stands for itself alone needs no colour
            heads = heads[np.bincount(group + 1)[heads + 1] > 1]
        shown = np.where(np.isin(group, heads) & among, group, -1)
        show_sets(scene, shown, self.rank.__getitem__, f"a {self.kind.word} and its territory")
        coloured = np.isin(np.arange(len(group)), heads)
        scene.tint(np.where(coloured, self.rank % len(roles.SETS), -1), roles.SETS)
        scene.mark(np.setdiff1d(marked, heads), {"shape": self.kind.role["shape"], "ring": "ink"})
        scene.mark(heads if len(heads) else marked, self.kind.role, self.kind.word)

    def show_weights(self, scene: Scene, heads: NDArray[Any] | None = None) -> None:
        heads = self.heads if heads is None else heads
        load = self.run.tallies(self.v)[-1].load
        heads = heads[load[heads] > 0] if self.run.central else heads
        most = len(heads) if len(heads) <= 2 * _MOST_WEIGHTS else _MOST_WEIGHTS
        heaviest = heads[np.argsort(-load[heads], kind="stable")[:most]]
        scene.annotate(heaviest, self.weight, "in its territory")

    def table(self) -> Table:
        run, tallies = self.run, self.run.tallies(self.v)

        def row(i: int) -> Row:
            head = int(self.heads[i])
            amounts = [run.weighed(tally.load[head]) for tally in tallies]
            return Row([chip(head), run.brief(np.flatnonzero(self.owner == head)), *amounts], hover=head)

        columns = [f"in {tally.name}" if tally.name else "weight" for tally in tallies]
        return Table("", [self.kind.word, "stands for", *columns], len(self.heads), row)


def gates_scene(run: Descent, v: int, kind: GateKind, title: str, hover: int | None) -> Scene:
    found, survey, word = Territories(run, v, kind), run.survey(v), kind.word
    scene = found.scene(title)
    scene.mark(survey.neighbours, roles.NEIGHBOUR, "neighbour of v")
    if not len(found.heads):
        scene.text = f"Every other vertex is a neighbour of {chip(v)}, so none needs a {word}."
        return scene
    heads = np.array([hover]) if hover is not None and hover in found.heads else found.heads
    found.show(scene, heads)
    found.show_weights(scene, heads)
    if run.central:
        scene.mark(survey.far_sets[0] & (survey.dist > 2), roles.FAR, "in A")
    scene.table, scene.motion = found.table(), Motion("flow", found.owner)
    scene.text = (
        f"{count(len(found.heads), word)} on level {kind.level} {agree(found.heads, 'stands', 'stand')} for "
        f"the {count(int((found.owner >= 0).sum()), 'vertex')} beyond N[{chip(v)}]. "
    )
    if len(lacking := kind.lacking(run, v)):
        scene.mark(lacking, roles.PROBLEM, f"has no {word}")
        scene.text += (
            f"But {chips(lacking, 4)} {agree(lacking, 'has', 'have')} no true {word}, "
            "so the best stand-in is used and the q-values may be wrong."
        )
    elif not (run.audit(v) or run.facts.helly):
        scene.text += f"Some may be mere stand-ins, since {run.facts.doubt}."
    elif kind is GATES:
        scene.text += (
            "A move to a neighbour gets nearer to a vertex exactly when the neighbour touches its gate."
        )
    else:
        scene.text += (
            "A move to a neighbour gets no farther from a vertex exactly when the neighbour is or touches "
            "its pseudo-gate."
        )
    return scene


def inner_steps(run: Descent, v: int, kind: GateKind) -> list[Part]:
    depth = int(run.survey(v).dist.max())
    if depth < 2:
        return []
    levels = list(range(kind.level + 1, depth + 1))
    stretches = [(level, level) for level in levels]
    if len(levels) > _MOST_LEVELS:
        stretches[_MOST_LEVELS - 1 :] = [(levels[_MOST_LEVELS - 1], depth)]
    choices: list[Part] = [partial(_choosing, run, v, kind, *stretch) for stretch in stretches]
    return [partial(_scores, run, v, kind), *choices, partial(_adding_up, run, v, kind)]


def _scores(run: Descent, v: int, kind: GateKind, hover: int | None) -> Scene:
    survey, found = run.survey(v), Territories(run, v, kind)
    scorers = np.flatnonzero(survey.dist == kind.level)
    scorers = scorers[np.argsort(-survey.score[scorers], kind="stable")]

    def touched(x: int) -> Ints:
        around = np.append(run.graph.neighbours(x), x)
        return np.sort(around[survey.dist[around] <= 1])

    x = hover if hover is not None and hover in scorers else int(scorers[0])
    if kind is GATES:
        rule = (
            f"Every way from {chip(v)} to a far vertex crosses level 2. Its gate must touch all the "
            f"neighbours of {chip(v)} that start a shortest way there, so it touches whatever a rival does. "
            "So each vertex on level 2 scores the vertices of N[v] that it touches, and the best score "
            "will win."
        )
    else:
        rule = (
            "A far vertex's pseudo-gate lies on level 1. It must be or touch all the neighbours of "
            f"{chip(v)} that are no farther from that vertex than {chip(v)} is. So each vertex on level 1 "
            "scores the vertices of N[v] that it is or touches, and the best score will win."
        )
    scene = found.scene(f"Finding {kind.word}s · The scores", rule)
    scene.working = [f"score({chip(x)}) = {survey.score[x]}, for {chips(touched(x))}"]
    scene.outline(survey.dist <= 1, roles.NEUTRAL, "N[v]: v and its neighbours", label="N[v]")
    scene.links.append(([(x, y) for y in touched(x)[:MOST_NOTES].tolist() if y != x], roles.PATH, ""))
    scene.mark(scorers, roles.NEIGHBOUR, f"on level {kind.level}")
    scene.mark(x, roles.IN_QUESTION, "being scored")
    scene.annotate(scorers, lambda y: f"score {survey.score[y]}", "")

    def row(i: int) -> Row:
        y = int(scorers[i])
        return Row([chip(y), run.brief(touched(y)), str(survey.score[y])], hover=y)

    scene.table = Table("", [f"level {kind.level}", "in N[v]", "score"], len(scorers), row)
    return show_current(scene, v)


def _choosing(run: Descent, v: int, kind: GateKind, first: int, last: int, hover: int | None) -> Scene:
    """The offers are read off the kernel's result: a parent offers what it was given."""
    survey, found, word = run.survey(v), Territories(run, v, kind), kind.word
    dist, offer = survey.dist, np.where(survey.dist == kind.level, np.arange(run.graph.n), found.owner)
    choosers = np.flatnonzero((dist >= first) & (dist <= last))

    def parents(w: int) -> Ints:
        around = run.graph.neighbours(w)
        return around[dist[around] == dist[w] - 1]

    def offers(w: int) -> list[int]:
        return list(dict.fromkeys(offer[parents(w)].tolist()))

    def interest(w: int) -> tuple[int, int]:
        return len({int(survey.score[x]) for x in offers(w)}), len(offers(w))

    def scored(x: int) -> str:
        return f"{chip(x)} (score {survey.score[x]})"

    w = hover if hover is not None and hover in choosers else max(choosers[:200].tolist(), key=interest)
    taken, several = int(found.owner[w]), interest(w)
    where = f"level {first}" if first == last else f"levels {first} to {last}"
    offered = "itself" if first == kind.level + 1 else f"its {word}"
    text = (
        f"On {where}, each vertex hears from its parents. A parent offers {offered}, and the best score "
        "wins. "
    )
    if several[1] == 1:
        text += f"{chip(w)} has only one offer, {chip(taken)}."
    else:
        tied = sum(survey.score[x] == survey.score[taken] for x in offers(w)) > 1
        text += (
            f"{chip(w)} has {several[1]} offers and takes "
            f"{chip(taken)}{', the first of the best' if tied else ''}."
        )
    scene = found.scene(f"Finding {word}s · {where.capitalize()}", text)
    scene.working = [
        f"{chip(w)} is offered {', '.join(map(scored, offers(w)[:4]))}{', …' if several[1] > 4 else ''}"
    ]
    found.show(scene, among=dist <= last)
    if len(choosers) <= MOST_NOTES:
        for x in choosers.tolist():
            giver = int(next(p for p in parents(x) if offer[p] == found.owner[x]))
            scene.walk([giver, x], Stroke(found.colour(int(found.owner[x])), 4, arrow=True))
    refused = [(int(p), w) for p in parents(w)[:MOST_NOTES] if offer[p] != taken]
    scene.links.append((refused, Stroke(roles.NEUTRAL, 3, arrow=True, dashed=True), "an offer turned down"))
    scene.mark(choosers, roles.NEIGHBOUR, "choosing now")
    scene.mark(w, roles.IN_QUESTION)
    scene.annotate(np.flatnonzero(dist == kind.level), lambda x: f"score {survey.score[x]}", "")
    scene.focus.append(w)

    def row(i: int) -> Row:
        x = int(choosers[i])
        return Row([chip(x), run.brief(parents(x)), run.brief(offers(x)), chip(found.owner[x])], hover=x)

    scene.table = Table("", ["vertex", "parents", "offers", "takes"], len(choosers), row)
    return show_current(scene, v)


def _adding_up(run: Descent, v: int, kind: GateKind, hover: int | None) -> Scene:
    found, word = Territories(run, v, kind), kind.word
    tally = run.tallies(v)[-1]
    heaviest = int(found.heads[tally.load[found.heads].argmax()])
    head = hover if hover is not None and hover in found.heads else heaviest
    members = np.flatnonzero((found.owner == head) & (tally.weight > 0))
    what = "each member of A or B adds 1" if run.central else "each vertex adds its cost"
    scene = found.scene(
        f"Finding {word}s · Adding up",
        f"Last, {what} to its {word}. From here on one number speaks for a whole territory, "
        "and no far vertex is looked at again.",
    )
    total = run.weighed(tally.load[head])
    if run.central:
        scene.working = [f"{chip(head)} collects {total} of B{': ' if len(members) else ''}{chips(members)}"]
    elif run.graph.weights.unit:
        scene.working = [f"{chip(head)} collects weight {total}: 1 each from {chips(members)}"]
    else:
        cut = len(members) if len(members) <= 6 else 5
        terms = [f"{run.weighed(tally.weight[w])} for {chip(w)}" for w in members[:cut].tolist()]
        if len(rest := members[cut:]):
            terms.append(f"{run.weighed(tally.weight[rest].sum())} for {count(len(rest), 'other')}")
        scene.working = [f"The weight of {chip(head)} = {' + '.join(terms) or '0'} = {total}"]
    found.show(scene)
    found.show_weights(scene)
    if run.central:
        scene.mark(run.survey(v).far_sets[0] & (run.survey(v).dist > 2), roles.FAR, "in A")
        scene.outline(tally.weight > 0, roles.BAD, "B", dashed=True)
    scene.table, scene.motion = found.table(), Motion("flow", np.where(tally.weight > 0, found.owner, -1))
    return show_current(scene, v)
