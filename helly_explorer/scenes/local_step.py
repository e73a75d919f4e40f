"""Scenes of the local step: gates, pseudo-gates and the table of q-values."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.words import count
from ..drawing import style
from ..drawing.scene import MOST_NOTES, Notice, Row, Scene, Table
from ..paper.local import Survey
from .audit import counted
from .run import Run


def show_representatives(scene: Scene, run: Run, v: int, pseudo: bool, hover: int | None) -> None:
    """The gates or pseudo-gates, each in one colour with the vertices that it stands for."""
    graph, survey = run.graph, run.survey(v)
    word, owner = ("pseudo-gate", survey.pseudo) if pseudo else ("gate", survey.gate)
    scene.mark(survey.neighbours, style.NEIGHBOUR, "neighbour of v")
    members = np.flatnonzero(owner >= 0)
    if not len(members):
        scene.text = f"Every other vertex is a neighbour of {run.name(v)}, so none needs a {word}."
        return
    members = members[np.argsort(owner[members], kind="stable")]
    heads, starts = np.unique(owner[members], return_index=True)
    ends = np.append(starts[1:], len(members))
    load = survey.sums(graph.weights.values)[1]

    classes = np.full(graph.n, -1)
    colours = style.GROUPS[:-1][: len(heads)]
    classes[heads] = np.arange(len(heads)) % len(colours)
    classes[members] = classes[owner[members]]
    legend = f"same colour: same {word}" if len(heads) == len(colours) else f"in its {word}'s colour"
    scene.tint(classes, [style.blend((c, "#ffffff"), 0.5) for c in colours], legend)
    scene.tint(np.where(np.isin(np.arange(graph.n), heads), classes, -1), colours)
    scene.mark(heads, style.PSEUDO_GATE if pseudo else style.GATE, word)
    scene.annotate(heads, lambda g: run.amount(load[g]), "weight")
    if graph.n <= MOST_NOTES:
        forest = _forest(survey, owner, heads)
        for i, colour in enumerate(colours):
            scene.links.append((forest[classes[forest[:, 0]] == i].tolist(), style.Stroke(colour), ""))
    if hover is not None:
        scene.mark(owner == hover, style.LIT, f"{run.name(hover)} stands for")

    def row(i: int) -> Row:
        head, group = int(heads[i]), members[starts[i] : ends[i]]
        sets = [str(mask[group].sum()) for mask in survey.far_sets] if run.central else []
        return Row([run.name(head), run.names(group, 4), run.amount(load[head]), *sets], hover=head)

    columns = [word, "stands for", "weight", *(["in A", "in B"] if run.central else [])]
    scene.table = Table("", columns, len(heads), row)
    tally = (
        f"{count(len(heads), word)} on level {1 if pseudo else 2} "
        f"stand{'s' * (len(heads) == 1)} for the {count(len(members), 'vertex')} beyond N[{run.name(v)}]."
    )
    audit = run.audit(v)
    lacking = np.flatnonzero((audit.pseudoless if pseudo else audit.gateless) if audit else [])
    if len(lacking):
        scene.mark(lacking, style.PROBLEM, f"has no {word}")
        scene.text = (
            f"{tally} But {run.names(lacking, 4)} {'has' if len(lacking) == 1 else 'have'} no true {word}, "
            "so the best stand-in is used and the q-values may be wrong."
        )
    elif audit or run.facts.helly:
        rule = (
            "no farther from a vertex exactly when it is or"
            if pseudo
            else "nearer to a vertex exactly when it"
        )
        scene.text = f"{tally} A neighbour of {run.name(v)} is {rule} touches that vertex's {word}."
    else:
        scene.text = f"{tally} Some may be mere stand-ins, since {run.facts.doubt}."


def _forest(survey: Survey, owner: NDArray[Any], heads: NDArray[Any]) -> NDArray[Any]:
    """For each vertex, an edge to a BFS parent with the same representative."""
    group = owner.copy()
    group[heads] = heads
    edges = survey.graph.edge_array()
    child, parent = np.concatenate([edges, edges[:, ::-1]]).T
    down = (
        (survey.dist[parent] == survey.dist[child] - 1)
        & (group[child] == group[parent])
        & (group[child] >= 0)
    )
    _, first = np.unique(child[down], return_index=True)
    return np.column_stack([child[down], parent[down]])[first]


def show_far_sets(scene: Scene, run: Run, v: int) -> None:
    a, b = run.survey(v).far_sets
    scene.mark(b & ~a, style.NEARLY_FAR, "in B")
    scene.mark(a, style.FAR, "in A and B")


def q_table(run: Run, v: int) -> Table:
    """A row for each neighbour, with the true number beside any computed one that is wrong."""
    survey, audit, passing = run.survey(v), run.audit(v), set(run.better(v).tolist())
    q = np.hstack(survey.center_q) if run.central else survey.median_q
    show = (lambda amount: str(amount).replace("-", "−")) if run.central else run.amount

    def verdict(u: int, row: list[int]) -> str:
        if u in passing:
            return "better" if run.central else f"better by {run.amount(row[0] - row[2])}"
        if run.central:
            return "fails A" if row[1] or row[2] else "fails B"
        return "ties" if row[0] == row[2] else f"worse by {run.amount(row[2] - row[0])}"

    def row(i: int) -> Row:
        u, computed = int(survey.neighbours[i]), q[i].tolist()
        true = audit.q[i] if audit else computed
        cells = [show(c) + f"\u00a0({show(t)})" * (c != t) for c, t in zip(computed, true, strict=True)]
        tone = "bad" if true != computed else "good" * (u in passing)
        return Row([run.name(u), *cells, verdict(u, computed)], tone, hover=u)

    signs = ["q−", "q=", "q+"]
    columns = [f"{which}\n{sign}" for which in "AB" for sign in signs] if run.central else signs
    what = "Members" if run.central else "Weight"
    caption = f"{what} nearer (−), as near (=), farther (+)"
    if audit and audit.q != q.tolist():
        caption += ". Where one is wrong, the true value is in brackets."
    return Table(caption, ["u", *columns, "verdict"], len(q), row)


def show_behind(scene: Scene, run: Run, v: int, u: int) -> None:
    """The vertices behind each number in the row of the neighbour u."""
    survey = run.survey(v)
    nearer, not_farther = counted(survey, u)
    among = survey.far_sets[1] if run.central else np.ones(run.graph.n, dtype=np.bool_)
    scene.mark(among & nearer, style.NEARER, f"q−: nearer to {run.name(u)}")
    scene.mark(among & not_farther & ~nearer, style.AS_NEAR, "q=: as near")
    scene.mark(among & ~not_farther, style.FARTHER, "q+: farther")
    scene.mark(among & nearer & ~not_farther, style.PROBLEM, "counted in q− and in q+")
    scene.mark(u, style.LIT, f"u = {run.name(u)}")
    scene.walk([v, u], style.OPTION)
    if run.central:
        a = survey.far_sets[0]
        scene.annotate(np.flatnonzero(among), lambda w: "A, B" if a[w] else "B", "its sets")


def show_comparison(scene: Scene, run: Run, v: int, hover: int | None) -> None:
    survey, better = run.survey(v), run.better(v)
    scene.table = q_table(run, v)
    scene.focus += better[:3].tolist()
    if hover is not None and survey.dist[hover] == 1:
        show_behind(scene, run, v, hover)
    else:
        if run.central:
            show_far_sets(scene, run, v)
        else:
            gains = dict(zip(survey.neighbours[: MOST_NOTES + 1].tolist(), survey.gains, strict=False))
            scene.annotate(gains, lambda u: run.amount(gains[u]), "saving")
        scene.mark(survey.neighbours, style.NEIGHBOUR, "neighbour of v")
        scene.mark(better, style.BETTER, "better neighbour")
        scene.links.append(([(v, u) for u in better[:MOST_NOTES].tolist()], style.OPTION, ""))
    here = run.name(v)
    if run.central:
        test = "nearer to all of A and no farther from any of B"
        verb = "is" if len(better) == 1 else "are"
        scene.text = "The gates give every neighbour's q-values at once. " + (
            f"Neighbour{'s' * (len(better) > 1)} {run.names(better, 4)} {verb} {test}, which beats {here}."
            if len(better)
            else f"No neighbour of {here} comes out {test}."
        )
    else:
        least = "" if run.exact_at(v) else "at least "
        scene.text = f"Moving from {here} to a neighbour saves {least}its q− minus its q+. " + (
            f"The best is {run.name(better[0])}, which saves {least}{run.amount(survey.gains.max())}."
            if len(better)
            else "Here that is positive for none of them."
        )
    audit = run.audit(v)
    if audit and len(hidden := np.setdiff1d(audit.better, better)):
        text = f"The q-values miss a better neighbour: {run.names(hidden, 4)}."
        scene.notices.append(Notice(text, "bad"))
