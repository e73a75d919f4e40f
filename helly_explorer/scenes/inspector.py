"""What one vertex is at one step."""

from ..core.words import number
from ..drawing import style
from ..drawing.scene import Action, Row, Scene, Table, path_down
from ..kernels.search import distances
from ..paper import steps
from .filtering import indexed
from .run import Run


def inspect(scene: Scene, run: Run, index: int, w: int) -> None:
    """Add w's card to the scene, and its gate, its pseudo-gate and the paths to them."""
    graph = run.graph
    facts = {"cost": number(graph.costs[w]) if graph.costs else "1"}
    (_in_filtering if run.options.algorithm == "radius" else _in_descent)(facts, scene, run, index, w)
    actions = [Action("Start here", "set_start", (w,))]
    fork = run.fork(index)
    if fork and w in fork[1] and w != run.at(run.trace[fork[2]]):
        actions.append(Action("Go this way instead", "divert", (w,)))
    actions.append(Action("×", "select", (None,), "Close the inspector"))
    rows = [Row([name, value]) for name, value in facts.items()]
    scene.inspector = Table(f"Vertex {run.name(w)}", [], len(rows), rows.__getitem__, actions)
    scene.mark(w, style.SELECTED, "selected")
    scene.focus.append(w)


def _in_descent(facts: dict[str, str], scene: Scene, run: Run, index: int, w: int) -> None:
    graph, trace, step = run.graph, run.trace, run.trace[index]
    trail = run.trail(index)
    facts[run.noun] = run.amount(run.objective(w))
    sampled = isinstance(trace[0], steps.Sample) and graph.labels[w] in trace[0].vertices
    sets = ["the sample"] * sampled + ["the trail"] * (w in trail)
    if isinstance(step, steps.At) or trail:
        v = run.at(step) if isinstance(step, steps.At) else trail[-1]
        survey = run.survey(v)
        facts[f"distance from {run.name(v)}"] = str(survey.dist[w])
        sets += ["N[v]"] * int(survey.dist[w] <= 1)
        if run.central:
            sets += [name for name, mask in zip("AB", survey.far_sets, strict=True) if mask[w]]
        sets += ["the gates"] * (w in survey.gate) + ["the pseudo-gates"] * (w in survey.pseudo)
        if survey.dist[w] >= 2:
            audit, dist = run.audit(v), distances(graph, w)
            gate, pseudo = int(survey.gate[w]), int(survey.pseudo[w])
            lacks = (audit.gateless[w], audit.pseudoless[w]) if audit else (False, False)
            for word, x, lacking in zip(("gate", "pseudo-gate"), (gate, pseudo), lacks, strict=True):
                facts[word] = f"none ({run.name(x)} stands in)" if lacking else run.name(x)
            via = gate if gate in graph.neighbours(pseudo) else pseudo
            to_pseudo = (
                path_down(graph, dist, via) if via == pseudo else [pseudo, *path_down(graph, dist, gate)]
            )
            scene.links[:] = [link for link in scene.links if link[1].arrow]
            scene.walk(to_pseudo, style.SECOND_PATH, f"to its pseudo-gate {run.name(pseudo)}")
            scene.walk(path_down(graph, dist, gate), style.PATH, f"to its gate {run.name(gate)}")
            scene.mark(gate, style.GATE)
            scene.mark(pseudo, style.PSEUDO_GATE)
            scene.notes |= {gate: "gate", pseudo: "pseudo-gate"}
        else:
            facts["gate"] = facts["pseudo-gate"] = "none needed"
    facts["in"] = ", ".join(sets) or "no set"


def _in_filtering(facts: dict[str, str], scene: Scene, run: Run, index: int, w: int) -> None:
    trace, step, dist = run.trace, run.trace[index], distances(run.graph, w)
    facts["eccentricity"] = str(dist.max())
    if isinstance(step, steps.InRound | steps.Bounds):
        facts[f"distance from {run.name(run.at(step))}"] = str(dist[run.at(step)])
    if isinstance(step, steps.Bounds | steps.Done):
        return
    sets = []
    for earlier in trace[run.span(index).start : index + 1]:
        if isinstance(earlier, steps.Sample) and run.graph.labels[w] in earlier.vertices:
            sets.append("the sample")
        elif isinstance(earlier, steps.FarSet) and dist[run.at(earlier)] > earlier.r:
            sets.append(indexed("S", earlier.round))
        elif isinstance(earlier, steps.Pivot) and run.at(earlier) == w:
            sets.append(f"the pivots ({indexed('c', earlier.round)})")
    when = int(run.removal(index)[w])
    facts["in"] = ", ".join(["the candidates"] * (when > index) + sets) or "no set"
    if when <= index:
        cut = trace[when]
        assert isinstance(cut, steps.Filter)
        centre = run.at(cut)
        facts["removed by"] = f"B({run.name(centre)}, {cut.r}) at step {when + 1:,}: {dist[centre]} away"
        scene.walk(path_down(run.graph, dist, centre), style.PATH, "to the ball that removed it")
