"""The scene of any step of any algorithm, or of one of its details."""

from collections.abc import Sequence

from ..core.words import number
from ..drawing.scene import Action, Detail, DetailKind, Notice, Row, Scene, Table
from ..drawing.text import chip
from . import roles
from .run import Part, Run

_OPENED: tuple[DetailKind, ...] = ("into", "why")
_MOST_FORKS = 5


def _parts(run: Run, index: int, kind: DetailKind) -> Sequence[Part]:
    if kind == "question":
        return [lambda _: run.opening()] if index == 0 else []
    return run.inner_steps(index) if kind == "into" else run.proof(index)


def detail_size(run: Run, index: int, kind: DetailKind) -> int:
    """How many screens the step's detail has; 0 if it has no such detail."""
    return len(_parts(run, index, kind))


def step_scene(
    run: Run,
    index: int,
    *,
    detail: Detail | None = None,
    selected: int | None = None,
    hover: int | None = None,
) -> Scene:
    """`hover` is the `Row.hover` of a row in this same scene's table."""
    if detail and (parts := _parts(run, index, detail.kind)):
        part = min(detail.part, len(parts) - 1)
        scene = parts[part](hover)
        scene.detail, scene.parts = Detail(detail.kind, part), len(parts)
        return scene
    scene = run.scene(index, hover)
    scene.line = run.algorithm.line_of(run.trace[index])
    scene.opens = tuple(kind for kind in _OPENED if _parts(run, index, kind))
    if fork := run.fork(index):
        taken = run.at(run.trace[fork.shown_at])
        if others := [u for u in fork.allowed[: _MOST_FORKS + 1].tolist() if u != taken][:_MOST_FORKS]:
            actions = [Action(chip(u), "divert", (u,), f"Go to {chip(u)} instead") for u in others]
            scene.notices.append(Notice("Go this way instead:", "offer", actions))
    if selected is not None:
        inspect_vertex(scene, run, index, selected)
    return scene


def inspect_vertex(scene: Scene, run: Run, index: int, w: int) -> None:
    """Add the card of the vertex w, and its marks."""
    costs, fork = run.graph.costs, run.fork(index)
    facts = {"cost": number(costs[w]) if costs else "1"} | run.describe(scene, index, w)
    actions = [Action("Start here", "set_start", (w,))] if "start" in run.algorithm.procedure.options else []
    if fork and w in fork.allowed and w != run.at(run.trace[fork.shown_at]):
        actions.append(Action("Go this way instead", "divert", (w,)))
    actions.append(Action("×", "select", (None,), "Close the inspector"))
    rows = [Row([name, value]) for name, value in facts.items()]
    scene.inspector = Table(f"Vertex {chip(w)}", [], len(rows), rows.__getitem__, actions)
    scene.mark(w, roles.SELECTED, "selected")
    scene.focus.append(w)
