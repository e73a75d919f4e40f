"""Judging the neighbours: the table of q-values, and what the search makes of it."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...core.words import count
from ...drawing.scene import MOST_NOTES, Notice, Row, Scene, Table
from ...drawing.text import chip, chips
from .. import roles
from ..marks import agree
from .audit import counted
from .gates import GATES, Territories
from .state import Descent, Tally, show_far_sets

#: So many terms of a sum are written out.
_MOST_TERMS = 5


def q_columns(run: Descent, v: int) -> dict[int, str]:
    """The q-values that are shown: their places among (q−, q=, q+) of each tally in turn, and their headings.

    The centre's test reads only q− in A and q+ in B.
    """
    if not run.central:
        return {0: "nearer\nq−", 1: "as near\nq=", 2: "farther\nq+"}
    return {0: f"nearer in A\nq− must be {run.tallies(v)[0].weight.sum():,}", 5: "farther in B\nq+ must be 0"}


def q_values(run: Descent, v: int) -> NDArray[Any]:
    """A row for each neighbour, with the places of `q_columns`."""
    return np.hstack([tally.q for tally in run.tallies(v)])


def q_table(run: Descent, v: int) -> Table:
    """A row for each neighbour, with the true number beside any computed one that is wrong."""
    survey, audit, passing = run.survey(v), run.audit(v), set(run.better(v).tolist())
    columns, show = q_columns(run, v), run.weighed
    q, in_a = q_values(run, v)[:, list(columns)], run.tallies(v)[0].weight.sum()
    truth = [[row[j] for j in columns] for row in audit.q] if audit else None

    def verdict(u: int, row: list[int]) -> str:
        if not run.central:
            return _saving(run, row[0] - row[2])
        return "better" if u in passing else "fails on A" if row[0] != in_a else "fails on B"

    def row(i: int) -> Row:
        u, computed = int(survey.neighbours[i]), q[i].tolist()
        true = truth[i] if truth else computed
        cells = [
            show(c) if c == t else f"{show(c)}\u00a0({show(t)})" for c, t in zip(computed, true, strict=True)
        ]
        tone = "bad" if true != computed else "good" if u in passing else ""
        return Row([chip(u), *cells, verdict(u, computed)], tone, hover=u)

    caption = ""
    if truth and truth != q.tolist():
        caption = "Where a q-value is wrong, the true one is in brackets."
        if (q < 0).any():
            caption += " q= comes from a subtraction, so a wrong one can be negative."
    return Table(caption, ["move to", *columns.values(), "verdict"], len(q), row)


def _saving(run: Descent, gain: Any) -> str:
    return "ties" if gain == 0 else f"{'saves' if gain > 0 else 'loses'} {run.amount(abs(gain))}"


def hovered_neighbour(run: Descent, v: int, hover: int | None) -> int | None:
    return hover if hover is not None and hover in run.graph.neighbours(v) else None


def show_behind(scene: Scene, run: Descent, v: int, u: int) -> None:
    """The vertices behind each number in the row of the neighbour u."""
    nearer, not_farther = counted(run.survey(v), u)
    if run.central:
        a, b = run.survey(v).far_sets
        nearer, farther = a & nearer, b & ~not_farther
        scene.outline(nearer, roles.GOOD, f"q−: in A, and nearer to {chip(u)}", label="q−")
        scene.outline(farther, roles.BAD, "q+: in B, and farther", label="q+")
        scene.mark(a, roles.FAR, "in set A")
    else:
        farther = ~not_farther
        scene.outline(nearer, roles.GOOD, f"q−: nearer to {chip(u)}", label="q−")
        scene.outline(not_farther & ~nearer, roles.NEUTRAL, "q=: as near", label="q=")
        scene.outline(farther, roles.BAD, "q+: farther", label="q+")
    scene.mark(nearer & farther, roles.PROBLEM, "counted in q− and in q+")
    scene.mark(u, roles.IN_QUESTION, "the move")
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


def _doubt(run: Descent, v: int) -> str:
    if run.audit(v):
        return "Some vertex lacks a gate or a pseudo-gate, so the q-values are only estimates."
    return f"The q-values may be only estimates, since {run.facts.doubt}."


def _central_verdict(run: Descent, v: int) -> str:
    better, test = run.better(v), "nearer to all of A and no farther from any of B"
    text = (
        "For each move, the gates count the members of A that come nearer: that is q−. The pseudo-gates "
        "tell how many members of B end up farther: that is q+. "
    )
    if not run.exact_at(v):
        text += f"{_doubt(run, v)} "
    if len(better):
        beats = agree(better, "it beats", "each beats")
        return f"{text}{chips(better, 4)} {agree(better, 'is', 'are')} {test}, so {beats} {chip(v)}."
    return f"{text}By these counts, no neighbour of {chip(v)} is {test}."


def _median_verdict(run: Descent, v: int) -> str:
    survey, better = run.survey(v), run.better(v)
    i = int(survey.gains.argmax())
    u, (minus, _, plus) = chip(survey.neighbours[i]), run.tallies(v)[0].q[i].tolist()
    saving = f"{run.amount(minus)} − {run.amount(plus)} = {run.amount(minus - plus)}"
    if run.exact_at(v):
        if minus < plus:
            outcome = f"loses {run.amount(plus)} − {run.amount(minus)} = {run.amount(plus - minus)}"
        else:
            outcome = f"saves {saving}"
        what = "number" if run.graph.weights.unit else "total cost"
        text = (
            f"A move to {u} brings some vertices one step nearer, and their {what} is q− = "
            f"{run.amount(minus)}. It takes others one step farther: q+ = {run.amount(plus)}. So it "
            f"{outcome}. The gates and pseudo-gates give these q-values for every move. "
        )
        return text + ("No move saves more." if len(better) else f"No neighbour of {chip(v)} saves anything.")
    text = (
        "A move saves the weight that comes nearer (q−) minus the weight that ends up farther (q+). "
        f"{_doubt(run, v)} "
    )
    if not len(better):
        return f"{text}By them, no neighbour of {chip(v)} saves anything."
    return f"{text}They favour {u}, which saves at least {saving}."


def touched_heads(found: Territories, u: int) -> NDArray[Any]:
    """The gates that u touches, or the pseudo-gates that it is or touches."""
    return found.heads[np.isin(found.heads, np.append(found.run.graph.neighbours(u), u))]


def named_terms(run: Descent, tally: Tally, u: int, heads: NDArray[Any]) -> list[str]:
    """What u itself and the territories of `heads` add to a sum."""
    heads = heads[tally.load[heads] > 0]
    cut = len(heads) if len(heads) <= _MOST_TERMS + 1 else _MOST_TERMS
    terms = [f"{run.weighed(tally.weight[u])} ({chip(u)} itself)"] if tally.weight[u] else []
    for i, head in enumerate(heads[:cut].tolist()):
        terms.append(f"{run.weighed(tally.load[head])} ({'of' if i else 'territory of'} {chip(head)})")
    if len(rest := heads[cut:]):
        terms.append(f"{run.weighed(tally.load[rest].sum())} (of {count(len(rest), 'other')})")
    return terms


def written_sum(name: str, terms: list[str], total: str) -> str:
    """One term needs no total after it."""
    return " = ".join([name, *([" + ".join(terms)] if terms else []), *([total] if len(terms) != 1 else [])])


def q_minus_sum(run: Descent, v: int, u: int, tally: Tally) -> str:
    terms = named_terms(run, tally, u, touched_heads(Territories(run, v, GATES), u))
    total = run.weighed(tally.q[np.searchsorted(run.graph.neighbours(v), u), 0])
    return written_sum(f"q− of {chip(u)}{f' in {tally.name}' if tally.name else ''}", terms, total)
