"""Inside the step that judges the neighbours: how each q-value is a short sum."""

from functools import partial

import numpy as np
from numpy.typing import NDArray

from ...core.words import count
from ...drawing.scene import MOST_NOTES, Motion, Notice, Row, Scene, Table
from ...drawing.style import Stroke
from ...drawing.text import chip, chips
from .. import roles
from ..marks import agree, distance
from ..playable import Part
from .audit import counted
from .comparing import named_terms, q_columns, q_minus_sum, q_values, touched_heads, written_sum
from .gates import GATES, PSEUDO_GATES, GateKind, Territories, touched
from .state import Descent, show_current

#: The sums of so many neighbours are written out.
_MOST_SUMS = 6


def inner_steps(run: Descent, v: int) -> list[Part]:
    """Each neighbour by gates, what gates cannot tell, each neighbour by pseudo-gates, and the price.

    The first neighbour has a part of its own for q+.
    """
    first, *rest = shown = _written_out(run, v)
    return [
        *(partial(_nearer, run, v, u) for u in shown),
        partial(_beyond_gates, run, v),
        partial(_no_farther, run, v, first, False),
        partial(_farther, run, v, first),
        *(partial(_no_farther, run, v, u, True) for u in rest),
        partial(_price, run, v),
    ]


def _written_out(run: Descent, v: int) -> list[int]:
    chosen = [*run.better(v)[:2].tolist(), *run.graph.neighbours(v)[:_MOST_SUMS].tolist()]
    return sorted(list(dict.fromkeys(chosen))[:_MOST_SUMS])


def _table_so_far(run: Descent, v: int, u: int | None, nearer_to: int, rest_to: int) -> Table:
    """With q− filled in up to the neighbour `nearer_to`, and the other columns up to `rest_to`."""
    neighbours, columns, q = run.graph.neighbours(v), q_columns(run, v), q_values(run, v)

    def row(i: int) -> Row:
        x = int(neighbours[i])
        cells = [run.weighed(q[i, j]) if x <= (rest_to if j else nearer_to) else "?" for j in columns]
        return Row([chip(x), *cells], "now" if x == u else "")

    return Table("", ["move to", *columns.values()], len(neighbours), row)


def _reading(run: Descent, v: int, kind: GateKind, u: int, name: str) -> tuple[Scene, NDArray[np.int32]]:
    """The neighbour u with the territories that it reads, and their heads."""
    found = Territories(run, v, kind)
    heads, scene = touched_heads(found, u), found.scene(f"Judging {chip(u)} · {name}")
    if len(heads):
        others = heads[heads != u]
        links = [f"is a {kind.word} itself"] if u in heads else []
        links += (
            [f"touches the {kind.word}{agree(others, '', 's')} {chips(others, 4)}"] if len(others) else []
        )
        scene.text = (
            f"{chip(u)} {', and '.join(links)}. So a move to {chip(u)} gets {kind.gain} the vertices in "
            f"{agree(heads, 'that territory', 'those territories')}. "
        )
    else:
        scene.text = f"{chip(u)} {kind.verb} no {kind.word}, so no territory is counted. "
    found.show(scene, heads)
    found.show_counted(scene)
    scene.mark(found.heads, kind.role, "" if len(heads) else kind.word)
    found.show_weights(scene, heads)
    for head in heads[:MOST_NOTES].tolist():
        if head != u:
            scene.walk([head, u], Stroke(found.colour(head), 4, arrow=True))
    scene.mark(u, roles.IN_QUESTION, "the move being judged")
    scene.motion = Motion("flow", np.where(np.isin(np.arange(run.graph.n), heads), u, -1))
    scene.focus.append(u)
    if (degree := len(run.graph.neighbours(v))) > _MOST_SUMS:
        text = f"The sums of {_MOST_SUMS} of the {count(degree, 'neighbour')} are shown."
        scene.notices.append(Notice(text))
    return show_current(scene, v), heads


def _nearer(run: Descent, v: int, u: int, _: int | None) -> Scene:
    scene, tally = _reading(run, v, GATES, u, "What comes nearer")[0], GATES.tally(run, v)
    if run.central:
        scene.text += "Only the members of A count."
    else:
        scene.text += f"{chip(u)} itself comes nearer too{'' if tally.weight[u] else ', but it costs 0'}."
    scene.working = [q_minus_sum(run, v, u, tally)]
    scene.table = _table_so_far(run, v, u, u, -1)
    return scene


def _sums(run: Descent, v: int, u: int) -> list[int]:
    """q−, q= and q+ of the tally that pseudo-gates serve."""
    return PSEUDO_GATES.tally(run, v).q[np.searchsorted(run.graph.neighbours(v), u)].tolist()


def _subtractions(run: Descent, v: int, u: int) -> list[str]:
    show, (minus, equal, plus) = run.weighed, _sums(run, v, u)
    whole = "all of B" if run.central else "all vertices" if run.graph.weights.unit else "all the costs"
    kept = f"{show(minus + equal)} (no farther)"
    lines = [f"q+ = {show(minus + equal + plus)} ({whole}) − {kept} = {show(plus)}"]
    return lines if run.central else [*lines, f"q= is {kept} − {show(minus)} (q−) = {show(equal)}"]


def _no_farther(run: Descent, v: int, u: int, whole_row: bool, _: int | None) -> Scene:
    scene, heads = _reading(run, v, PSEUDO_GATES, u, "What gets no farther")
    tally, beside = PSEUDO_GATES.tally(run, v), np.setdiff1d(touched(run.survey(v), u), [u, v])
    scene.text += f"On level 1, {chip(u)} itself and the vertices that it touches get no farther."
    if run.central:
        scene.text += " Only the members of B count."
    terms = named_terms(run, tally, u, heads)
    if len(beside := beside[tally.weight[beside] > 0]):
        terms.append(f"{run.weighed(tally.weight[beside].sum())} ({chips(beside, 2)} on level 1)")
    scene.working = [written_sum("No farther", terms, run.weighed(sum(_sums(run, v, u)[:2])))]
    if whole_row:
        scene.working += _subtractions(run, v, u)
    scene.table = _table_so_far(run, v, u, run.graph.n, u if whole_row else -1)
    return scene


def _farther(run: Descent, v: int, u: int, _: int | None) -> Scene:
    found, survey = Territories(run, v, PSEUDO_GATES), run.survey(v)
    farther = ~counted(survey, u)[1]
    if run.central:
        farther &= found.tally.weight > 0
        members = np.flatnonzero(farther)
        text = "The members of B that were not counted just now end up farther. "
        text += f"Here that means {chips(members, 4)}." if len(members) else "Here there are none."
    else:
        apart, heads = np.flatnonzero(farther & (survey.dist == 1)), found.heads[farther[found.heads]]
        text = f"The vertices that were not counted just now end up farther. {chip(v)} itself always does."
        if len(apart):
            text += f" On level 1, so {agree(apart, 'does', 'do')} {chips(apart, 3)}."
        if len(heads):
            text += f" So {agree(heads, 'does the territory', 'do the territories')} of {chips(heads, 3)}."
    if not run.exact_at(v):
        text = f"The search assumes the following, though it may be wrong here. {text}"
    text += " To get q+, the search subtracts what gets no farther from the total."
    scene = found.scene(f"Judging {chip(u)} · What is left is q+", text)
    scene.working = _subtractions(run, v, u)
    scene.outline(farther, roles.BAD, f"q+: farther from {chip(u)}", label="q+")
    scene.outline((found.tally.weight > 0) & ~farther, roles.NEUTRAL, "no farther", label="no farther")
    scene.mark(found.heads, roles.PSEUDO_GATE, "pseudo-gate")
    scene.mark(u, roles.IN_QUESTION, "the move being judged")
    scene.walk([v, u], roles.PATH)
    scene.table = _table_so_far(run, v, u, run.graph.n, u)
    return show_current(scene, v)


def _beyond_gates(run: Descent, v: int, _: int | None) -> Scene:
    """Two vertices that the gates treat alike, though a move treats them differently."""
    survey = run.survey(v)

    def undecided(u: int) -> tuple[int, NDArray[np.intp], NDArray[np.intp]]:
        change, beyond = run.dist(u) - survey.dist, survey.dist >= 2
        return u, np.flatnonzero(beyond & (change == 0)), np.flatnonzero(beyond & (change > 0))

    u, same, farther = max(map(undecided, _written_out(run, v)), key=lambda t: (bool(len(t[1])), len(t[2])))
    scene = run.scene_at(
        v,
        "What gates cannot tell",
        f"The gates have given q− for every move. Take the move to {chip(u)}. If it does not touch a "
        "vertex's gate, that vertex may stay as near, or it may end up farther. The pseudo-gates tell "
        "which.",
    )
    scene.outline(
        ~counted(survey, u)[0] & (survey.dist >= 2),
        roles.NEUTRAL,
        "its gate is not touched",
        label="as near, or farther?",
    )
    examples = [(int(some[0]), word) for some, word in ((same, "as near"), (farther, "farther")) if len(some)]
    for w, word in examples:
        scene.working.append(f"{distance(v, w, survey.dist[w])} and {distance(u, w, run.dist(u)[w])}: {word}")
        scene.notes[w] = word
    if not examples:
        scene.text += " This move happens to get nearer to every vertex beyond level 1."
    scene.mark(np.unique(survey.gate[survey.gate >= 0]), roles.GATE, "gate")
    scene.mark(u, roles.IN_QUESTION, "the move being judged")
    scene.walk([v, u], roles.PATH)
    scene.table = _table_so_far(run, v, None, run.graph.n, -1)
    return show_current(scene, v)


def _price(run: Descent, v: int, _: int | None) -> Scene:
    """An edge is read each time that a loop over a vertex's neighbours meets it."""
    graph, dist = run.graph, run.survey(v).dist
    degrees, search = np.diff(graph.indptr), 2 * graph.m
    degree, sums = int(degrees[v]), int(degrees[dist == 1].sum()) * len(run.tallies(v))
    ours, theirs = 2 * search + sums, (1 + degree) * search
    text = (
        f"To judge {count(degree, 'neighbour')}, the search read {count(ours, 'edge')}. Without gates it "
        f"would run a BFS from each neighbour as well, and read {theirs:,}. "
    )
    if ours >= theirs:
        text += "With so few neighbours, that is no saving. "
    text += "With gates it takes a few passes over the edges, however many neighbours there are."
    scene = run.scene_at(v, "How much work that was", text)
    rows = [
        Row([f"BFS from {chip(v)}", f"{search:,}", f"{search:,}"]),
        Row(["scores and offers", f"{search:,}", ""]),
        Row(["the sums", f"{sums:,}", ""]),
        Row(["BFS from each neighbour", "", f"{degree * search:,}"]),
        Row(["edges read", f"{ours:,}", f"{theirs:,}"], "now"),
    ]
    scene.table = Table.of("A pass reads each edge from both its ends", ["", "with gates", "without"], rows)
    scene.notices.append(Notice("This is Lemma 6 of the paper."))
    Territories(run, v, GATES).show(scene)
    scene.mark(graph.neighbours(v), roles.NEIGHBOUR, "neighbour of v")
    return show_current(scene, v)
