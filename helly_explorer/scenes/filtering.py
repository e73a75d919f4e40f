"""Scenes of the search for the radius, up to its last step."""

import numpy as np

from ..core.words import count
from ..drawing import style
from ..drawing.scene import Action, Notice, Row, Scene, Table, path_down
from ..kernels.search import distances
from ..paper import steps
from ..paper.filtering import paper_sample_size
from .run import Run

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def indexed(letter: str, i: int) -> str:
    return letter + str(i).translate(_SUBSCRIPTS)


def hypothesis(run: Run) -> str:
    k, alpha = run.options.k, run.options.alpha
    return f"({k}, {alpha})-Helly" if alpha else "Helly" if k == 2 else f"{k}-Helly"


def hypothesis_notice(run: Run) -> Notice | None:
    """The k that this graph needs, if the chosen k and α are not known to be enough."""
    facts, k, alpha = run.facts, run.options.k, run.options.alpha
    if not facts.checked or facts.enough(k, alpha):
        return None
    actions = [Action(f"Use k = {facts.number}", "set_option", ("k", facts.number))] if facts.number else []
    if facts.gap is not None:
        actions.append(Action(f"Use α = {facts.gap}", "set_option", ("alpha", facts.gap)))
    if facts.number and not alpha:
        return Notice(f"k = {k} is too small: this graph needs k = {facts.number}.", "bad", actions)
    return Notice(f"k = {k} and α = {alpha} are not known to be enough here.", "bad", actions)


def probes_table(run: Run, index: int) -> Table | None:
    verdicts = [step for step in run.trace[: index + 1] if isinstance(step, steps.Verdict)]
    why = {
        "empty": "no candidate left",
        "pivot": "a pivot reaches all",
        "rounds": f"{run.options.k} full rounds",
    }
    rows = [Row([str(s.r), "accepted" if s.accepted else "rejected", why[s.reason]]) for s in verdicts]
    return Table.of("", ["r", "verdict", "because"], rows) if rows else None


def filtering_scene(run: Run, index: int) -> Scene:
    trace, step = run.trace, run.trace[index]
    bounds, probe = trace[0], trace[run.span(index).start]
    assert isinstance(bounds, steps.Bounds)
    if not isinstance(probe, steps.Probe):
        return _bounds(run, bounds)
    r = probe.r
    scene = Scene(f"r = {r} · ", "", interval=(bounds.high, probe.low, probe.high, r), focus=[run.at(bounds)])
    removal = run.removal(index)
    scene.mark(removal <= index, style.OUT, "ruled out")
    scene.mark(removal > index, style.CANDIDATE, "candidate")
    match step:
        case steps.Probe():
            scene.title += "The question"
            scene.text = (
                f"The search interval is {probe.low} to {probe.high}, so try its midpoint. Is some vertex "
                f"within {r} of all others? At first all {run.graph.n:,} are candidates."
            )
            scene.table = probes_table(run, index)
        case steps.Sample():
            _sample(scene, run, run.positions(step.vertices), r)
        case steps.Filter():
            _filter(scene, run, index, step)
        case steps.Pivot() | steps.FarSet():
            _pivot(scene, run, step)
        case steps.Verdict():
            scene.interval = (bounds.high, step.low, step.high, r)
            _verdict(scene, run, index, step)
    if isinstance(step, steps.InRound):
        scene.focus = [run.at(step)]
        scene.table = _balls_table(run, index)
    return scene


def _bounds(run: Run, step: steps.Bounds) -> Scene:
    v = run.at(step)
    dist = distances(run.graph, v)
    text = (
        f"One BFS from {run.name(v)} finds every vertex within {step.high} of it. "
        f"So the radius lies between 0 and {step.high}, and a binary search will narrow that."
    )
    scene = Scene("The first bounds", text, interval=(step.high, 0, step.high, None), focus=[v])
    scene.shade(dist, style.LEVELS, f"near to far from {run.name(v)}")
    scene.walk(path_down(run.graph, dist, int(dist.argmax())), style.PATH, "path to a farthest vertex")
    scene.mark(v, style.CURRENT, "the start")
    if not run.graph.weights.unit:
        scene.notices.append(Notice("The radius takes no notice of costs."))
    return scene


def _sample(scene: Scene, run: Run, sample: list[int], r: int) -> None:
    scene.title += "A random sample"
    scene.mark(sample, style.SAMPLED, "sampled")
    scene.focus = sample[:1] or scene.focus
    paper = paper_sample_size(run.graph.n, run.options.k)
    aside = "as in the paper" if paper == len(sample) else f"the paper would take {paper:,}"
    scene.text = (
        f"The sample is {run.names(sample)} ({aside}). "
        f"A vertex within {r} of all others must lie in each of their balls of radius {r}."
        if sample
        else f"The sample is empty ({aside}), so the rounds do all the filtering."
    )


def _filter(scene: Scene, run: Run, index: int, step: steps.Filter) -> None:
    graph, v, r = run.graph, run.at(step), step.r
    cut = np.flatnonzero(run.removal(index) == index)
    scene.mark(distances(graph, v) <= r, style.IN_BALL, f"in the ball B({run.name(v)}, {r})")
    scene.mark(cut, style.CUT, "removed now")
    earlier = run.trace[run.span(index).start : index]
    if step.round:
        scene.title += f"Round {step.round}: filtering"
        pivot = next(run.at(s) for s in reversed(earlier) if isinstance(s, steps.Pivot))
        waiting = np.flatnonzero(distances(graph, pivot) > r)
        far, candidates = indexed("S", step.round), indexed("C", step.round)
        scene.mark(waiting[waiting > v], {**style.FAR, "scale": 1.3}, f"still to come in {far}")
        scene.annotate([pivot], lambda _: indexed("c", step.round), "the pivot")
        origin = f"in {far}"
    else:
        scene.title += "The sample's balls"
        sample = run.positions(next(s.vertices for s in earlier if isinstance(s, steps.Sample)))
        scene.mark(sample[sample.index(v) + 1 :], style.SAMPLED, "sampled, still to come")
        origin, candidates = "from the sample", indexed("C", 0)
    _keep_candidates_visible(scene, run, index)
    scene.mark(v, style.CURRENT, "the ball's centre")
    effect = f"removes {run.names(cut, 5)}" if len(cut) else "holds every candidate"
    scene.text = (
        f"The ball of radius {r} around {run.name(v)}, {origin}, {effect}. "
        f"{candidates} has {count(step.left, 'candidate') if step.left else 'no candidate'} left."
    )


def _keep_candidates_visible(scene: Scene, run: Run, index: int) -> None:
    """A sampled or far vertex keeps its shape, and its fill says whether it is a candidate."""
    removal = run.removal(index)
    scene.mark(removal > index, {"fill": style.SKY})
    scene.mark(removal == index, {key: style.CUT[key] for key in ("ring", "width", "dashed")})


def _pivot(scene: Scene, run: Run, step: steps.Pivot | steps.FarSet) -> None:
    v, r = run.at(step), step.r
    dist, name = distances(run.graph, v), indexed("c", step.round)
    scene.mark(dist <= r, style.IN_BALL, f"in the ball B({run.name(v)}, {r})")
    if isinstance(step, steps.Pivot):
        scene.title += f"Round {step.round}: the pivot"
        outcome = "holds every vertex" if step.eccentricity <= r else "misses some vertices"
        scene.text = (
            f"The pivot {name} is {run.name(v)}, one of {count(step.left, 'candidate')}. "
            if step.left > 1
            else f"The pivot {name} is {run.name(v)}, the only candidate. "
        ) + f"Its eccentricity is {step.eccentricity}, so its ball of radius {r} {outcome}."
    else:
        scene.title += f"Round {step.round}: the far set"
        far = np.flatnonzero(dist > r)
        scene.mark(far, style.FAR, f"far set {indexed('S', step.round)}")
        scene.annotate(far, dist.__getitem__, "distance from the pivot")
        then = "each, so their balls filter" if len(far) > 1 else "it, so its ball filters"
        scene.text = (
            f"The far set {indexed('S', step.round)} is what the pivot's ball misses: {run.names(far)}. "
            f"A candidate must be within {r} of {then} next."
        )
    scene.mark(v, style.CURRENT, f"pivot {name}")


def _verdict(scene: Scene, run: Run, index: int, step: steps.Verdict) -> None:
    r, alpha, last = step.r, run.options.alpha, run.trace[index - 1]
    scene.title += "Accepted" if step.accepted else "Rejected"
    scene.table = probes_table(run, index)
    scene.focus = [run.at(last)]
    if step.reason == "empty":
        scene.text = (
            f"No candidate is left, so no vertex is within {r} of all others: the radius is more than {r}."
        )
    elif step.reason == "pivot":
        scene.mark(run.at(last), style.ANSWER, f"within {r} of all")
        scene.text = f"{run.name(run.at(last))} is within {r} of every vertex, so the radius is at most {r}."
    else:
        k = run.options.k
        rounds = "both" if k == 2 else f"all {k}"
        scene.text = (
            f"Candidates survive {rounds} rounds, so any {k} balls of radius {r} share a vertex. "
            + (
                f"This graph is {hypothesis(run)}, so the radius is at most {r + alpha}."
                if run.facts.enough(k, alpha)
                else f"The algorithm accepts on trust: this graph is not known to be {hypothesis(run)}."
            )
        )
        return
    scene.text += " That is a proof on any graph."


def _balls_table(run: Run, index: int) -> Table | None:
    """The balls used for this r, latest first."""
    used = [s for s in run.trace[run.span(index).start : index + 1] if isinstance(s, steps.Filter)][::-1]

    def row(i: int) -> Row:
        s = used[i]
        origin = indexed("S", s.round) if s.round else "sample"
        return Row(
            [run.name(run.at(s)), origin, f"{s.removed:,}", f"{s.left:,}"], "now" * (s is run.trace[index])
        )

    return Table("", ["ball around", "from", "removed", "left"], len(used), row) if used else None
