"""Inside the step that finds gates or pseudo-gates: the scores, the offers level by level, and the sums."""

from functools import partial

import numpy as np

from ...core.graph import Ints
from ...core.words import count
from ...drawing.scene import MOST_NOTES, Motion, Row, Scene, Table
from ...drawing.style import Stroke
from ...drawing.text import chip, chips
from ...paper.local import Survey
from .. import roles
from ..marks import agree
from ..playable import Part
from .gates import GATES, MOST_TRIED, GateKind, Territories, touched
from .state import Descent, show_current

#: Levels past so many share one inner step.
_MOST_LEVELS = 7


class Offers:
    """Read off the kernel's result: a parent offers what it was given."""

    def __init__(self, survey: Survey, kind: GateKind) -> None:
        self.survey = survey
        self.by = np.where(survey.dist == kind.level, np.arange(survey.graph.n), kind.owner(survey))

    def parents(self, w: int) -> Ints:
        around = self.survey.graph.neighbours(w)
        return around[self.survey.dist[around] == self.survey.dist[w] - 1]

    def to(self, w: int) -> list[int]:
        return list(dict.fromkeys(self.by[self.parents(w)].tolist()))

    def interest(self, w: int) -> tuple[int, int]:
        """How many different scores w is offered, and how many offers."""
        return len({int(self.survey.score[x]) for x in self.to(w)}), len(self.to(w))

    def listed(self, w: int) -> str:
        scored = [f"{chip(x)} (score {self.survey.score[x]})" for x in self.to(w)]
        return f"{chip(w)} is offered {', '.join(scored[:4])}{', …' if len(scored) > 4 else ''}"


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
    survey, word = run.survey(v), kind.word
    scorers = np.flatnonzero(survey.dist == kind.level)
    scorers = scorers[np.argsort(-survey.score[scorers], kind="stable")]
    x = hover if hover is not None and hover in scorers else int(scorers[0])
    whom = f"the neighbours of {chip(v)}" if kind is GATES else f"{chip(v)} and its neighbours"
    text = (
        f"A vertex on level {kind.level} scores 1 for each of {whom} that it {kind.verb}. {chip(x)} "
        f"{kind.verb} {chips(touched(survey, x), 4)}, so its score is {survey.score[x]}. Next, each vertex "
        f"farther out takes as its {word} the best scorer that lies on a shortest path to it."
    )
    scene = Territories(run, v, kind).scene(f"Finding {word}s · The scores", text)
    scene.outline(survey.dist <= 1, roles.NEUTRAL, "v and its neighbours")
    edges = [(x, y) for y in touched(survey, x)[:MOST_NOTES].tolist() if y != x]
    scene.links.append((edges, roles.PATH, ""))
    scene.mark(scorers, roles.NEIGHBOUR, f"on level {kind.level}")
    scene.mark(x, roles.IN_QUESTION, "being scored")
    scene.annotate(scorers, lambda y: f"score {survey.score[y]}", "")

    def row(i: int) -> Row:
        y = int(scorers[i])
        return Row([chip(y), run.brief(touched(survey, y)), str(survey.score[y])], hover=y)

    scene.table = Table("", [f"level {kind.level}", kind.verb, "score"], len(scorers), row)
    return show_current(scene, v)


def _choosing(run: Descent, v: int, kind: GateKind, first: int, last: int, hover: int | None) -> Scene:
    survey, found, word = run.survey(v), Territories(run, v, kind), kind.word
    dist, offers = survey.dist, Offers(survey, kind)
    choosers = np.flatnonzero((dist >= first) & (dist <= last))
    example = max(choosers[:MOST_TRIED].tolist(), key=offers.interest)
    w = hover if hover is not None and hover in choosers else example
    taken, parents = int(found.owner[w]), offers.parents(w)
    where = f"level {first}" if first == last else f"levels {first} to {last}"
    text = (
        f"{chip(w)} has the {agree(parents, 'parent', 'parents')} {chips(parents, 3)}: its "
        f"{agree(parents, 'neighbour', 'neighbours')} on level {dist[w] - 1}. A parent offers "
        f"{'itself' if first == kind.level + 1 else f'its own {word}'}. "
    )
    if len(offers.to(w)) == 1:
        text += f"The only offer is {chip(taken)}, so {chip(w)} takes it."
    elif sum(survey.score[x] == survey.score[taken] for x in offers.to(w)) > 1:
        text += f"Several offers have the best score, and {chip(w)} takes the first, {chip(taken)}."
    else:
        text += f"{chip(w)} takes the offer with the best score, {chip(taken)}."
    if len(choosers) > 1:
        text += f" Every vertex on {where} does the same."
    scene = found.scene(f"Finding {word}s · {where.capitalize()}", text)
    scene.working = [offers.listed(w)]
    found.show(scene, among=dist <= last)
    if len(choosers) <= MOST_NOTES:
        for x in choosers.tolist():
            giver = int(next(p for p in offers.parents(x) if offers.by[p] == found.owner[x]))
            scene.walk([giver, x], Stroke(found.colour(int(found.owner[x])), 4, arrow=True))
    refused = [(int(p), w) for p in parents[:MOST_NOTES] if offers.by[p] != taken]
    scene.links.append((refused, Stroke(roles.NEUTRAL, 3, arrow=True, dashed=True), "an offer turned down"))
    scene.mark(choosers, roles.NEIGHBOUR, "choosing now")
    scene.mark(w, roles.IN_QUESTION)
    scene.annotate(np.flatnonzero(dist == kind.level), lambda x: f"score {survey.score[x]}", "")
    scene.focus.append(w)

    def row(i: int) -> Row:
        x = int(choosers[i])
        cells = [chip(x), run.brief(offers.parents(x)), run.brief(offers.to(x)), chip(found.owner[x])]
        return Row(cells, hover=x)

    scene.table = Table("", ["vertex", "parents", "offers", "takes"], len(choosers), row)
    return show_current(scene, v)


def _adding_up(run: Descent, v: int, kind: GateKind, hover: int | None) -> Scene:
    found, word = Territories(run, v, kind), kind.word
    tally = found.tally
    heaviest = int(found.heads[tally.load[found.heads].argmax()])
    head = hover if hover is not None and hover in found.heads else heaviest
    members, total = np.flatnonzero((found.owner == head) & (tally.weight > 0)), run.weighed(tally.load[head])
    if run.central:
        what = f"counts the members of {tally.name} in its territory"
        line = f"{chip(head)} counts {total} of {tally.name}{': ' if len(members) else ''}{chips(members)}"
    elif run.graph.weights.unit:
        what = "counts the vertices in its territory, and that number is its weight"
        line = f"{chip(head)} has weight {total}: 1 each for {chips(members)}"
    else:
        what = "adds up the costs in its territory, and that sum is its weight"
        cut = len(members) if len(members) <= 6 else 5
        terms = [f"{run.weighed(tally.weight[w])} ({chip(w)})" for w in members[:cut].tolist()]
        if len(rest := members[cut:]):
            terms.append(f"{run.weighed(tally.weight[rest].sum())} ({count(len(rest), 'other')})")
        line = f"The weight of {chip(head)} = {' + '.join(terms) or '0'} = {total}"
    text = (
        f"Last, each {word} {what}. From here on, the search reads only that number and not the far vertices."
    )
    scene = found.scene(f"Finding {word}s · Adding up", text)
    scene.working = [line]
    found.show(scene)
    found.show_weights(scene)
    found.show_counted(scene)
    scene.table, scene.motion = found.table(), Motion("flow", np.where(tally.weight > 0, found.owner, -1))
    return show_current(scene, v)
