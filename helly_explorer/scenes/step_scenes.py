"""The scene of any step of any run, or of one of its details."""

from collections.abc import Sequence

from ..drawing.scene import Action, Detail, DetailKind, Notice, Scene
from ..drawing.text import chip
from .length_scenes import add_lengths
from .playable import Part, Playable
from .run import Run

_OPENED: tuple[DetailKind, ...] = ("into", "why")
_MOST_FORKS = 5


def _parts(run: Playable, index: int, kind: DetailKind) -> Sequence[Part]:
    if kind == "question":
        return run.introduction() if index == 0 else []
    return run.inner_steps(index) if kind == "into" else run.proof(index)


def detail_size(run: Playable, index: int, kind: DetailKind) -> int:
    """How many screens the step's detail has; 0 if it has no such detail."""
    return len(_parts(run, index, kind))


def step_scene(
    run: Playable,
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
        if isinstance(run, Run) and detail.kind == "question" and not part:
            add_lengths(scene, run, index, opening=True)
        return scene
    scene = run.scene(index, hover)
    scene.line = run.row_of(index)
    scene.opens = tuple(kind for kind in _OPENED if _parts(run, index, kind))
    if isinstance(run, Run):
        add_lengths(scene, run, index, opening=False)
    if fork := run.fork(index):
        taken = run.at(run.trace[fork.shown_at])
        if others := [u for u in fork.allowed[: _MOST_FORKS + 1].tolist() if u != taken][:_MOST_FORKS]:
            actions = [Action(chip(u), "divert", (u,), f"Go to {chip(u)} instead") for u in others]
            scene.notices.append(Notice("Go this way instead:", "offer", actions))
    if selected is not None:
        run.inspect(scene, index, selected)
    return scene
