"""The scene of each step of the search for the radius, up to the last."""

from itertools import takewhile

import numpy as np

from ...core.words import count
from ...drawing.scene import Notice, Row, Scene, Table
from ...drawing.text import chip, chips
from ...paper import steps
from ...paper.filtering import paper_sample_size
from .. import roles
from ..families import Family, narrowed, radii_at, show_failure
from ..marks import (
    agree,
    ball_name,
    costs_set_aside,
    distance,
    levels_from,
    path_down,
    show_search,
    steps_from,
)
from .state import Filtering, show_candidates, verdicts_table

BALL = roles.SETS[0]
#: The table has a row for each of the latest balls, and one for all that came before them.
_MOST_ROWS = 8


def opening(run: Filtering) -> Scene:
    far = int(run.dist(0).argmax())
    v = path_down(run.graph, run.dist(0), far)[int(run.dist(0).max()) // 4]
    dist = run.dist(v)
    r = max(0, min(int(dist.max()) - 1, (int(dist.max()) * 2 + 1) // 3))
    missed = np.flatnonzero(dist > r)
    scene = Scene(
        "The question: what is the radius?",
        f"The vertices within {count(r, 'step')} of {chip(v)} form a ball of radius {r}, written "
        f"{ball_name(v, r)}. It misses {count(len(missed), 'vertex')}. The radius of the graph is the least "
        "r for which some ball of radius r misses none. The algorithm guesses r, and rules out the "
        "vertices that cannot be that ball's centre.",
        notices=[Notice(_what_it_trusts(run)), *costs_set_aside(run)],
        focus=[v],
        levels=levels_from(run, v),
    )
    scene.outline(dist <= r, BALL, ball_name(v, r))
    scene.mark(missed, roles.FAR, "too far")
    scene.mark(v, roles.CURRENT, "the ball's centre")
    return scene


def _what_it_trusts(run: Filtering) -> str:
    k, alpha = run.options.k, run.options.alpha
    text = (
        f"It is given a number k, here {k}, and trusts that the graph is k-Helly: whenever you pick balls so "
        "that every k of them share a vertex, some vertex is in them all. Helly means 2-Helly."
    )
    return f"{text} Here the balls may first grow by α = {alpha}." if alpha else text


def round_scene(run: Filtering, index: int, hover: int | None) -> Scene:
    step, probe = run.trace[index], run.trace[run.span(index).start]
    if isinstance(step, steps.Bounds):
        return _bounds(run, step)
    top = getattr(run.trace[0], "high", 0)
    assert isinstance(probe, steps.Probe)
    r = probe.r
    scene = Scene(f"r = {r} · ", "", interval=(top, probe.low, probe.high, r), focus=[run.at(run.trace[0])])
    if isinstance(step, steps.InRound):
        v = run.at(step)
        scene.focus, scene.table, scene.levels = [v], _balls_table(run, index), levels_from(run, v)
        scene.outline(run.dist(v) <= r, BALL, ball_name(v, r))
    if not (isinstance(step, steps.Verdict) and step.reason != "rounds"):
        show_candidates(scene, run, index)
    match step:
        case steps.Probe():
            scene.title += "A guess"
            scene.text = (
                f"The binary search still has {probe.low} to {probe.high} to choose from, so it guesses r = "
                f"{r}. Is some vertex within {count(r, 'step')} of all the others? A vertex is a candidate "
                f"until it is ruled out, so at first all {run.graph.n:,} are."
            )
            scene.table = verdicts_table(run, index)
        case steps.Sample():
            _sample(scene, run, run.positions(step.vertices), r)
        case steps.Filter():
            _filter(scene, run, index, step)
        case steps.Pivot():
            _pivot(scene, run, step)
        case steps.FarSet():
            _far_set(scene, run, step)
        case steps.Verdict():
            scene.interval = (top, step.low, step.high, r)
            _verdict(scene, run, index, step, hover)
    scene.play_to = _idle_until(run, index)
    return scene


def _bounds(run: Filtering, step: steps.Bounds) -> Scene:
    v = run.at(step)
    far = int(run.dist(v).argmax())
    text = (
        f"One BFS from {chip(v)} shows that no vertex is more than {count(step.high, 'step')} from it. "
        f"So the radius lies between 0 and {step.high}, and a binary search will find it."
    )
    scene = Scene("The first bounds", text, interval=(step.high, 0, step.high, None), focus=[v])
    show_search(scene, run, v)
    scene.walk(path_down(run.graph, run.dist(v), far), roles.PATH, "a shortest path")
    scene.mark(far, roles.FAR, "a farthest vertex")
    scene.mark(v, roles.CURRENT, "the start")
    scene.notices += costs_set_aside(run)
    return scene


def _sample(scene: Scene, run: Filtering, sample: list[int], r: int) -> None:
    scene.title += "A random sample"
    scene.mark(sample, roles.SAMPLED, "sampled")
    scene.focus = sample[:1] or scene.focus
    paper = paper_sample_size(run.graph.n, run.options.k)
    if sample:
        scene.text = (
            f"The search draws {chips(sample)} at random. The vertex that we want is within "
            f"{count(r, 'step')} of {chip(sample[0])}, so it lies in {ball_name(sample[0], r)}. In this way "
            "the ball around each sampled vertex rules out the candidates outside it. "
        )
    else:
        scene.text = "The sample is empty, so it rules out no candidate. "
    if paper == len(sample):
        scene.text += "The paper draws as many."
    elif 2 * paper > run.graph.n:
        scene.text += (
            f"The paper would draw {count(paper, 'vertex')}, which would leave little else to watch."
        )
    else:
        scene.text += f"The paper would draw {count(paper, 'vertex')}."


def _is_idle(step: steps.Step, round: int) -> bool:
    return isinstance(step, steps.Filter) and not step.removed and step.round == round


def _idle_until(run: Filtering, index: int) -> int | None:
    """The last of two or more filters in a row that come next and remove nothing."""
    round = getattr(run.trace[index + 1], "round", -1)
    idle = list(takewhile(lambda i: _is_idle(run.trace[i], round), range(index + 1, len(run.trace))))
    return idle[-1] if len(idle) > 1 else None


def _filter(scene: Scene, run: Filtering, index: int, step: steps.Filter) -> None:
    v, r, earlier = run.at(step), step.r, run.so_far(index)
    cut = np.flatnonzero(run.removal(index) == index)
    if step.round:
        scene.title += f"Round {step.round}: filtering"
        pivot = next(run.at(s) for s in reversed(earlier) if isinstance(s, steps.Pivot))
        waiting, origin = np.flatnonzero(run.dist(pivot) > r), "the far set"
        scene.mark(waiting[waiting > v], roles.FAR, "in the far set, still to come")
        scene.annotate([pivot], lambda _: "pivot", "")
    else:
        scene.title += "The sample's balls"
        sample = run.positions(next(s.vertices for s in earlier if isinstance(s, steps.Sample)))
        scene.mark(sample[sample.index(v) + 1 :], roles.SAMPLED, "sampled, still to come")
        origin = "the sample"
    scene.mark(cut, roles.CUT, "ruled out now")
    scene.mark(v, roles.CURRENT, "the ball's centre")
    scene.text = f"{chip(v)} is in {origin}. "
    if len(cut):
        scene.text += (
            f"So {ball_name(v, r)} rules out {chips(cut, 5)}, which {agree(cut, 'is', 'are')} more than "
            f"{count(r, 'step')} from it. "
        )
    else:
        scene.text += f"{ball_name(v, r)} holds every candidate. "
    idle = [run.at(s) for s in takewhile(lambda s: _is_idle(s, step.round), reversed(earlier))][::-1]
    if len(idle) > 1 and not _is_idle(run.trace[index + 1], step.round):
        scene.text = (
            f"The last {count(len(idle), 'ball')}, around {chips(idle, 4)} from {origin}, ruled out none. "
        )
    scene.text += (
        f"{count(step.left, 'candidate') if step.left else 'No candidate'} "
        f"{'are' if step.left > 1 else 'is'} left."
    )


def _pivot(scene: Scene, run: Filtering, step: steps.Pivot) -> None:
    v, r = run.at(step), step.r
    which = f"one of the {count(step.left, 'candidate')}" if step.left > 1 else "the only candidate"
    outcome = "holds every vertex" if step.eccentricity <= r else "misses some vertices"
    scene.title += f"Round {step.round}: the pivot"
    scene.text = (
        f"This is round {step.round} of at most k = {run.options.k}. A round tests one candidate, called the "
        f"pivot. Here that is {chip(v)}, {which}. One BFS shows that the farthest vertex is "
        f"{steps_from(step.eccentricity, v)}, so {ball_name(v, r)} {outcome}."
    )
    scene.mark(v, roles.CURRENT, "the pivot")


def _far_set(scene: Scene, run: Filtering, step: steps.FarSet) -> None:
    v, r = run.at(step), step.r
    dist = run.dist(v)
    far = np.flatnonzero(dist > r)
    scene.title += f"Round {step.round}: the far set"
    scene.outline(far, roles.BAD, "too far from the pivot", label="far set")
    scene.mark(far, roles.FAR)
    scene.annotate(far, lambda w: f"d={dist[w]}", "distance from the pivot")
    scene.text = (
        f"The pivot's ball misses {chips(far)}. We call that its far set. Other candidates may be too far "
        f"from {agree(far, 'that vertex', 'those vertices')} as well. So next, "
        f"{agree(far, 'the ball around it', 'the ball around each')} rules out the candidates outside it."
    )
    scene.mark(v, roles.CURRENT, "the pivot")


def rejecting_family(run: Filtering, index: int, r: int) -> Family | None:
    """A minimal family among the balls that left no candidate."""
    used = [run.at(s) for s in run.so_far(index) if isinstance(s, steps.Filter) and s.removed]
    return run.once(("rejected", r), lambda: narrowed(run.graph, radii_at(run.graph, used, r)))


def _verdict(scene: Scene, run: Filtering, index: int, step: steps.Verdict, hover: int | None) -> None:
    r, k, v = step.r, run.options.k, run.at(run.trace[index - 1])
    scene.title += "Accepted" if step.accepted else "Rejected"
    scene.table, scene.focus = verdicts_table(run, index), [v]
    if step.reason == "pivot":
        scene.outline(run.dist(v) <= r, BALL, ball_name(v, r))
        scene.mark(v, roles.ANSWER, f"within {r} of every vertex")
        scene.text = (
            f"{ball_name(v, r)} holds every vertex, so the radius is at most {r}. That holds on any "
            "graph, Helly or not."
        )
    elif step.reason == "rounds":
        scene.text = (
            f"Some candidate is still left after {'both' if k == 2 else f'all {k}'} rounds. That proves that "
            f"every {k} balls of radius {r} share a vertex. "
        )
        if run.hypothesis_holds:
            reach = r + run.options.alpha
            scene.text += (
                f"This graph is {run.hypothesis}, so some vertex lies in all the balls of radius {reach}, "
                f"and the radius is at most {reach}."
            )
        else:
            scene.text += (
                f"The search accepts the guess, although this graph is not known to be {run.hypothesis}."
            )
    else:
        cause = "No candidate is left"
        if family := rejecting_family(run, index, r):
            centres = [w for w, _ in family.balls]
            cause += f": the balls of radius {r} around {chips(centres)} share no vertex"
            show_failure(scene, family, hover)
            if len(centres) == 2:
                x, y = centres
                scene.working = [f"{distance(x, y, run.dist(x)[y])} > {r} + {r}"]
                scene.table = verdicts_table(run, index)
        scene.text = (
            f"{cause}. So no vertex is within {count(r, 'step')} of all the others, and the radius is more "
            f"than {r}. That holds on any graph, Helly or not."
        )


def _balls_table(run: Filtering, index: int) -> Table | None:
    """The balls used for this r, in order."""
    used = [s for s in run.so_far(index) if isinstance(s, steps.Filter)]
    earlier = used[: 1 - _MOST_ROWS] if len(used) > _MOST_ROWS else []
    rows = []
    if earlier:
        left = earlier[-1].left
        rows.append(Row([f"the first {len(earlier):,}", "", f"{run.graph.n - left:,}", f"{left:,}"]))
    for s in used[len(earlier) :]:
        cells = [
            chip(run.at(s)),
            f"far set {s.round}" if s.round else "sample",
            f"{s.removed:,}",
            f"{s.left:,}",
        ]
        rows.append(Row(cells, "now" if s is run.trace[index] else ""))
    head = ["ball around", "from", "candidates\nruled out", "candidates\nleft"]
    return Table.of("", head, rows) if rows else None
