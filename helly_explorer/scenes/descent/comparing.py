"""The table of q-values, and how each of its numbers is a short sum."""

from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...core.words import count
from ...drawing.scene import MOST_NOTES, Motion, Notice, Row, Scene, Table
from ...drawing.style import Stroke
from ...drawing.text import chip, chips
from .. import roles
from ..marks import agree, distance
from ..run import Part
from .audit import counted
from .gates import GATES, PSEUDO_GATES, GateKind, Territories
from .state import Descent, Tally, show_current, show_far_sets

#: The sums of so many neighbours are written out, and so many terms of each.
_MOST_SUMS, _MOST_TERMS = 6, 5
_SIGNS = ("q−", "q=", "q+")


def q_table(run: Descent, v: int) -> Table:
    """A row for each neighbour, with the true number beside any computed one that is wrong."""
    survey, audit, passing = run.survey(v), run.audit(v), set(run.better(v).tolist())
    q, show = np.hstack([tally.q for tally in run.tallies(v)]), run.weighed

    def verdict(u: int, row: list[int]) -> str:
        if not run.central:
            return _saving(run, row[0] - row[2])
        return "better" if u in passing else "fails A" if row[1] or row[2] else "fails B"

    def row(i: int) -> Row:
        u, computed = int(survey.neighbours[i]), q[i].tolist()
        true = audit.q[i] if audit else computed
        cells = [
            show(c) if c == t else f"{show(c)}\u00a0({show(t)})" for c, t in zip(computed, true, strict=True)
        ]
        tone = "bad" if true != computed else "good" if u in passing else ""
        return Row([chip(u), *cells, verdict(u, computed)], tone, hover=u)

    caption = f"{'Members' if run.central else 'Weight'} nearer (q−), as near (q=), farther (q+)"
    if audit and audit.q != q.tolist():
        caption += ". Where one is wrong, the true value is in brackets."
        if (q < 0).any():
            caption += " q= comes from a subtraction, so a wrong one can be negative."
    return Table(caption, ["u", *_columns(run, v), "verdict"], len(q), row)


def _saving(run: Descent, gain: Any) -> str:
    return "ties" if gain == 0 else f"{'saves' if gain > 0 else 'loses'} {run.amount(abs(gain))}"


def _columns(run: Descent, v: int) -> list[str]:
    return [f"{tally.name}\n{sign}".strip() for tally in run.tallies(v) for sign in _SIGNS]


def hovered_neighbour(run: Descent, v: int, hover: int | None) -> int | None:
    return hover if hover is not None and hover in run.graph.neighbours(v) else None


def show_behind(scene: Scene, run: Descent, v: int, u: int) -> None:
    """The vertices behind each number in the row of the neighbour u."""
    nearer, not_farther = counted(run.survey(v), u)
    among = run.survey(v).far_sets[1] if run.central else np.ones(run.graph.n, dtype=np.bool_)
    scene.outline(among & nearer, roles.GOOD, f"q−: nearer to {chip(u)}", label="q−")
    scene.outline(among & not_farther & ~nearer, roles.NEUTRAL, "q=: as near", label="q=")
    scene.outline(among & ~not_farther, roles.BAD, "q+: farther", label="q+")
    if run.central:
        scene.mark(run.survey(v).far_sets[0], roles.FAR, "in A")
    scene.mark(among & nearer & ~not_farther, roles.PROBLEM, "counted in q− and in q+")
    scene.mark(u, roles.IN_QUESTION, "the neighbour u")
    scene.walk([v, u], roles.PATH)


def comparison_scene(run: Descent, v: int, title: str, hover: int | None) -> Scene:
    scene, survey, better = run.scene_at(v, title), run.survey(v), run.better(v)
    scene.table = q_table(run, v)
    scene.focus += better[:3].tolist()
    if (u := hovered_neighbour(run, v, hover)) is not None:
        show_behind(scene, run, v, u)
    else:
        if run.central:
            show_far_sets(scene, run, v)
        else:
            gains = dict(zip(survey.neighbours[: MOST_NOTES + 1].tolist(), survey.gains, strict=False))
            scene.annotate(gains, lambda x: _saving(run, gains[x]), "")
        scene.mark(survey.neighbours, roles.NEIGHBOUR, "neighbour of v")
        scene.mark(better, roles.BETTER, "better neighbour")
        scene.links.append(([(v, x) for x in better[:MOST_NOTES].tolist()], roles.OPTION, ""))
    scene.text = (_central_verdict if run.central else _median_verdict)(run, v)
    audit = run.audit(v)
    if audit and len(hidden := np.setdiff1d(audit.better, better)):
        which = agree(hidden, "a better neighbour", "better neighbours")
        scene.notices.append(Notice(f"The q-values miss {which}: {chips(hidden, 4)}.", "bad"))
    return scene


def _central_verdict(run: Descent, v: int) -> str:
    better, audit, test = run.better(v), run.audit(v), "nearer to all of A and no farther from any of B"
    if run.exact_at(v):
        source = "Gates and pseudo-gates give every neighbour's q-values at once."
    elif audit:
        source = "Some vertex lacks a gate or a pseudo-gate, so the q-values are only estimates."
    else:
        source = f"The q-values may be only estimates, since {run.facts.doubt}."
    if len(better):
        return f"{source} {chips(better, 4)} {agree(better, 'is', 'are')} {test}, which beats {chip(v)}."
    return f"{source} By them, no neighbour of {chip(v)} is {test}."


def _median_verdict(run: Descent, v: int) -> str:
    better, gains = run.better(v), run.survey(v).gains
    rule = (
        "A move brings the weight q− one step nearer and takes q+ one step farther. So it saves q− minus q+"
    )
    if run.exact_at(v):
        if not len(better):
            return f"{rule}. No neighbour of {chip(v)} saves anything."
        return (
            f"{rule}. A best move is to {chip(better[0])}: the total distance falls by "
            f"{run.amount(gains.max())}."
        )
    rule += ", or more where a gate or pseudo-gate is missing."
    if not len(better):
        return f"{rule} By these q-values, no neighbour of {chip(v)} saves anything."
    least = run.amount(gains.max())
    return f"{rule} These q-values favour {chip(better[0])}: the total distance falls by at least {least}."


def inner_steps(run: Descent, v: int) -> list[Part]:
    """Each neighbour by gates, what gates cannot tell, each neighbour by pseudo-gates, and the price."""
    shown = _written_out(run, v)
    return [
        *(partial(_summing, run, v, GATES, u) for u in shown),
        partial(_beyond_gates, run, v),
        *(partial(_summing, run, v, PSEUDO_GATES, u) for u in shown),
        partial(_price, run, v),
    ]


def _written_out(run: Descent, v: int) -> list[int]:
    chosen = [*run.better(v)[:2].tolist(), *run.graph.neighbours(v)[:_MOST_SUMS].tolist()]
    return sorted(list(dict.fromkeys(chosen))[:_MOST_SUMS])


def _table_so_far(run: Descent, v: int, kind: GateKind, u: int | None) -> Table:
    """The table once the sums of `kind` are done up to the neighbour u."""
    neighbours, tallies = run.graph.neighbours(v), run.tallies(v)

    def row(i: int) -> Row:
        x = int(neighbours[i])
        reached = u is None or x <= u
        known = [reached, False, False] if kind is GATES else [True, reached, reached]
        cells = [run.weighed(t.q[i, j]) if known[j] else "?" for t in tallies for j in range(3)]
        return Row([chip(x), *cells], "now" if x == u else "")

    return Table("", ["u", *_columns(run, v)], len(neighbours), row)


def _via(run: Descent, tally: Tally, heads: NDArray[Any], word: str) -> list[str]:
    heads = heads[tally.load[heads] > 0]
    cut = len(heads) if len(heads) <= _MOST_TERMS + 1 else _MOST_TERMS
    terms = [f"{run.weighed(tally.load[head])} via {chip(head)}" for head in heads[:cut].tolist()]
    if len(rest := heads[cut:]):
        terms.append(f"{run.weighed(tally.load[rest].sum())} via {len(rest):,} other {word}s")
    return terms


def touched_heads(found: Territories, u: int) -> NDArray[Any]:
    """The gates that u touches, or the pseudo-gates that it is or touches."""
    return found.heads[np.isin(found.heads, np.append(found.run.graph.neighbours(u), u))]


def q_minus_sum(run: Descent, v: int, u: int, tally: Tally) -> str:
    terms = _via(run, tally, touched_heads(Territories(run, v, GATES), u), "gate")
    if tally.weight[u]:
        terms.insert(0, f"{run.weighed(tally.weight[u])} (itself)")
    total = run.weighed(tally.q[np.searchsorted(run.graph.neighbours(v), u), 0])
    name = f"q− of {chip(u)} in {tally.name}" if tally.name else f"q− of {chip(u)}"
    return f"{name} = {' + '.join(terms)} = {total}" if terms else f"{name} = 0"


def _rest_of_row(run: Descent, v: int, u: int, tally: Tally, heads: NDArray[Any]) -> list[str]:
    show, around = run.weighed, np.append(run.graph.neighbours(u), u)
    minus, equal, plus = tally.q[np.searchsorted(run.graph.neighbours(v), u)].tolist()
    terms = _via(run, tally, heads, "pseudo-gate")
    if near := tally.weight[around[run.survey(v).dist[around] == 1]].sum():
        terms.insert(0, f"{show(near)} (on level 1)")
    kept, name = show(minus + equal), f"No farther in {tally.name}" if tally.name else "No farther"
    return [
        f"{name}: {' + '.join(terms)} = {kept}" if terms else f"{name}: 0",
        f"q= is that minus q−: {kept} − {show(minus)} = {show(equal)}",
        f"q+ is all the rest: {show(minus + equal + plus)} − {kept} = {show(plus)}",
    ]


def _summing(run: Descent, v: int, kind: GateKind, u: int, _: int | None) -> Scene:
    found, tallies = Territories(run, v, kind), run.tallies(v)
    heads = touched_heads(found, u)
    scene = found.scene(
        f"Judging {chip(u)} · {'What comes nearer' if kind is GATES else 'What gets no farther'}"
    )
    verb = "touches" if kind is GATES else "is or touches"
    if len(heads):
        scene.text = f"{chip(u)} {verb} the {kind.word}{agree(heads, '', 's')} {chips(heads, 4)}, so "
        scene.text += f"{agree(heads, 'its', 'their')} whole territory "
    else:
        scene.text = f"{chip(u)} {verb} no {kind.word}, so no territory "
    if kind is GATES:
        scene.text += f"counts as nearer. {chip(u)} itself comes nearer too"
        scene.text += (
            "." if tallies[-1].weight[u] else ", but is in neither set." if run.central else ", but costs 0."
        )
        scene.working = [q_minus_sum(run, v, u, tally) for tally in tallies]
    else:
        scene.text += f"counts as no farther. On level 1, {chip(u)} and its neighbours count too."
        scene.working = _rest_of_row(run, v, u, tallies[-1], heads)
        if run.central:
            scene.text += " The sums for B are shown; those for A go the same way."
    found.show(scene, heads)
    scene.mark(found.heads, kind.role, "" if len(heads) else kind.word)
    found.show_weights(scene, heads)
    for head in heads[:MOST_NOTES].tolist():
        if head != u:
            scene.walk([head, u], Stroke(found.colour(head), 4, arrow=True))
    scene.mark(u, roles.IN_QUESTION, "the neighbour u")
    scene.motion = Motion("flow", np.where(np.isin(np.arange(run.graph.n), heads), u, -1))
    scene.table = _table_so_far(run, v, kind, u)
    scene.focus.append(u)
    if (degree := len(run.graph.neighbours(v))) > _MOST_SUMS:
        scene.notices.append(
            Notice(f"The sums of {_MOST_SUMS} of the {count(degree, 'neighbour')} are shown.")
        )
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
        f"Gates settle q−. But a vertex that a move to {chip(u)} brings no nearer may stay as near or end up "
        "farther, and either way its gate is out of touch. Pseudo-gates tell the two apart.",
    )
    scene.outline(
        ~counted(survey, u)[0], roles.NEUTRAL, "not counted as nearer: q= or q+?", label="q= or q+?"
    )
    examples = [(int(some[0]), word) for some, word in ((same, "as near"), (farther, "farther")) if len(some)]
    for w, word in examples:
        scene.working.append(f"{distance(v, w, survey.dist[w])} and {distance(u, w, run.dist(u)[w])}: {word}")
        scene.notes[w] = word
    if not examples:
        scene.text += f" At this step it happens that the move nears everything beyond N[{chip(v)}]."
    scene.mark(np.unique(survey.gate[survey.gate >= 0]), roles.GATE, "gate")
    scene.mark(u, roles.IN_QUESTION, "the neighbour u")
    scene.walk([v, u], roles.PATH)
    scene.table = _table_so_far(run, v, GATES, None)
    return show_current(scene, v)


def _price(run: Descent, v: int, _: int | None) -> Scene:
    """An edge is read each time that a loop over a vertex's neighbours meets it."""
    graph, dist = run.graph, run.survey(v).dist
    degrees, search = np.diff(graph.indptr), 2 * graph.m
    degree, sums = int(degrees[v]), int(degrees[dist == 1].sum()) * len(run.tallies(v))
    ours, theirs = 2 * search + sums, (1 + degree) * search
    text = (
        f"One BFS, one more pass for gates and pseudo-gates, and the sums: {count(ours, 'edge')} read. "
        f"A BFS from {chip(v)} and from each of its {count(degree, 'neighbour')} would read {theirs:,}. "
    )
    if ours < theirs:
        text += "More neighbours only widen that lead: gates take O(m) whatever their number."
    else:
        text += "With so few neighbours nothing is saved, but gates take O(m) whatever their number."
    scene = run.scene_at(v, "What the table cost", text)
    rows = [
        Row([f"BFS from {chip(v)}", f"{search:,}", f"{search:,}"]),
        Row(["scores, gates, pseudo-gates", f"{search:,}", ""]),
        Row(["the sums", f"{sums:,}", ""]),
        Row(["BFS from each neighbour", "", f"{degree * search:,}"]),
        Row(["edges read", f"{ours:,}", f"{theirs:,}"], "now"),
    ]
    scene.table = Table.of("A pass reads each edge from both its ends", ["", "gates", "BFS only"], rows)
    Territories(run, v, GATES).show(scene)
    scene.mark(graph.neighbours(v), roles.NEIGHBOUR, "neighbour of v")
    return show_current(scene, v)
