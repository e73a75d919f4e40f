"""What one vertex is at one step of the search for the radius."""

from ...drawing.scene import Scene
from ...drawing.text import chip
from ...paper import steps
from .. import roles
from ..marks import ball_name, path_down, plain_eccentricity
from .state import Filtering


def describe(run: Filtering, scene: Scene, index: int, w: int) -> dict[str, str]:
    step, dist = run.trace[index], run.dist(w)
    facts = {plain_eccentricity(run): str(dist.max())}
    if isinstance(step, steps.InRound | steps.Bounds):
        facts[f"distance from {chip(run.at(step))}"] = str(dist[run.at(step)])
    if isinstance(step, steps.Bounds | steps.Done):
        return facts
    when = int(run.removal(index)[w])
    sets = ["the candidates"] if when > index else []
    for earlier in run.so_far(index):
        if isinstance(earlier, steps.Sample) and run.graph.labels[w] in earlier.vertices:
            sets.append("the sample")
        elif isinstance(earlier, steps.FarSet) and dist[run.at(earlier)] > earlier.r:
            sets.append(f"far set {earlier.round}")
        elif isinstance(earlier, steps.Pivot) and run.at(earlier) == w:
            sets.append(f"the pivots (round {earlier.round})")
    facts["in"] = ", ".join(sets) or "no set"
    if when <= index and isinstance(cut := run.trace[when], steps.Filter):
        centre = run.at(cut)
        facts["removed by"] = f"{ball_name(centre, cut.r)} at step {when + 1:,}, at distance {dist[centre]}"
        scene.walk(path_down(run.graph, dist, centre), roles.PATH, "to the ball that removed it")
    return facts
