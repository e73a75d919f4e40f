"""What one vertex is at one step of a local search."""

from ...drawing.scene import Scene
from ...drawing.text import chip
from ...paper import steps
from .. import roles
from ..marks import path_down
from .gates import GATES, PSEUDO_GATES
from .state import Descent


def describe(run: Descent, scene: Scene, index: int, w: int) -> dict[str, str]:
    graph, first, step, trail = run.graph, run.trace[0], run.trace[index], run.trail(index)
    facts = {run.noun: run.amount(run.value(w))}
    member = {
        "the sample": isinstance(first, steps.Sample) and graph.labels[w] in first.vertices,
        "the moves so far": w in trail,
    }
    if isinstance(step, steps.At) or trail:
        v = run.at(step) if isinstance(step, steps.At) else trail[-1]
        survey = run.survey(v)
        facts[f"distance from {chip(v)}"] = str(survey.dist[w])
        member["the neighbours"] = survey.dist[w] == 1
        if run.central:
            member |= {f"set {name}": mask[w] for name, mask in zip("AB", survey.far_sets, strict=True)}
        member |= {"the gates": w in survey.gate, "the pseudo-gates": w in survey.pseudo}
        for kind in (GATES, PSEUDO_GATES):
            x = int(kind.owner(survey)[w])
            if x < 0:
                facts[kind.word] = "none needed"
            else:
                facts[kind.word] = (
                    f"none ({chip(x)} is used instead)" if w in kind.lacking(run, v) else chip(x)
                )
        if survey.dist[w] >= 2:
            _show_paths(scene, run, w, int(survey.gate[w]), int(survey.pseudo[w]))
    return facts | {"in": ", ".join(name for name, inside in member.items() if inside) or "no set"}


def _show_paths(scene: Scene, run: Descent, w: int, gate: int, pseudo: int) -> None:
    to_gate = path_down(run.graph, run.dist(w), gate)
    beside = gate in run.graph.neighbours(pseudo)
    to_pseudo = [pseudo, *to_gate] if beside else path_down(run.graph, run.dist(w), pseudo)
    scene.walk(to_pseudo, roles.SECOND_PATH, f"to its pseudo-gate {chip(pseudo)}")
    scene.walk(to_gate, roles.PATH, f"to its gate {chip(gate)}")
    scene.mark(gate, roles.GATE)
    scene.mark(pseudo, roles.PSEUDO_GATE)
