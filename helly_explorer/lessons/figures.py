"""A lesson's picture: a graph at one moment of a run, or under one view."""

import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from ..core.errors import HellyExplorerError, whole_number
from ..core.graph import Graph, Label
from ..drawing.scene import Detail
from ..gallery import ENTRIES
from ..paper.trace import Trace
from ..scenes.registry import start_run
from ..scenes.run import Run
from ..scenes.step_scenes import detail_size
from ..widget.state.document import Example, gallery_entry
from ..widget.state.given import first_document

if TYPE_CHECKING:
    from ..widget.explorer import Explorer


@dataclass(frozen=True)
class LessonFigure:
    """The arguments of `show`. The notebooks open an explorer from it, and the course a replay."""

    example: str
    step: str | None = None
    nth: int = 1
    into: int | None = None
    why: int | None = None
    levels: bool = False
    view: str = "run"
    balls: Sequence[tuple[Label, int]] | None = None
    size: int | None = None
    options: Mapping[str, Any] = field(default_factory=dict)

    @classmethod
    def of(cls, example: str, step: str | None = None, **keywords: Any) -> "LessonFigure":
        own = {name: keywords.pop(name) for name in list(keywords) if name in cls.__dataclass_fields__}
        return cls(example, step, **own, options=keywords)

    def run(self) -> Run:
        """The run of `Explorer.example`, with all its facts worked out."""
        options = dict(self.options)
        algorithm = options.pop("algorithm", gallery_entry(self.example).options.get("algorithm", "center"))
        document = first_document(Example(self.example, self.size), algorithm, options)
        run = start_run(document.graph, document.options)
        list(run.facts.stages())
        run.check()
        return run

    def index(self, trace: Trace) -> int:
        found = [i for i, step in enumerate(trace) if step.kind == self.step]
        if whole_number("nth", self.nth, 1) > len(found):
            kinds = ", ".join(dict.fromkeys(step.kind for step in trace))
            raise HellyExplorerError(
                f"This run has {len(found)} steps of the kind {self.step!r}, and number {self.nth} was "
                f"asked for. Its kinds are {kinds}."
            )
        return found[self.nth - 1]

    def detail(self, run: Run) -> Detail | None:
        if self.into is None and self.why is None:
            return None
        if self.step is None:
            raise HellyExplorerError("into and why need a step.")
        if self.into is not None and self.why is not None:
            raise HellyExplorerError("Give either into or why, not both.")
        detail = Detail("why") if self.into is None else Detail("into")
        screens = detail_size(run, self.index(run.trace), detail.kind)
        screen = whole_number(detail.kind, self.why if self.into is None else self.into, 1)
        if screen > screens:
            raise HellyExplorerError(f"{detail.kind} must be at most {screens} at this step, not {screen}.")
        return Detail(detail.kind, screen - 1)

    def placed_balls(self, graph: Graph) -> list[tuple[int, int]]:
        try:
            radii = dict(self.balls or ())
        except (TypeError, ValueError):
            raise HellyExplorerError("balls must be a list of (centre, radius).") from None
        return [(graph.index(v), whole_number("A ball's radius", r, 0)) for v, r in radii.items()]


def show(
    example: Any,
    step: str | None = None,
    *,
    nth: int = 1,
    into: int | None = None,
    why: int | None = None,
    levels: bool = False,
    view: str = "run",
    balls: Sequence[tuple[Label, int]] | None = None,
    size: int | None = None,
    **trace_options: Any,
) -> "Explorer":
    """An explorer, opened at one picture.

    Parameters
    ----------
    example : str or graph
        The name of a graph in the gallery, or any graph or file that `Explorer` takes.
    step, nth : str, int
        Open at the `nth` step of this kind, such as "gates". Without one it opens on the run's question.
    into, why : int
        Open that screen, counted from 1, of the step's "Step into" or "Why?".
    levels : bool
        Arrange the graph by levels.
    view : str
        As `Explorer.view`.
    balls : list of (centre, radius)
        Open the ball tool with these.
    size : int
        For a family of the gallery, which member.
    **trace_options
        `algorithm` and the keywords of `hx.trace`.

    Examples
    --------
    >>> show("opening", "move", nth=2).step.kind
    'move'
    """
    from ..widget.explorer import Explorer

    figure = LessonFigure(example, step, nth, into, why, levels, view, balls, size, trace_options)
    if _in_gallery(example):
        explorer = Explorer.example(example, size=size, **trace_options)
    elif size is not None:
        raise HellyExplorerError("size is for the families of the gallery, not for a graph of your own.")
    else:
        explorer = Explorer(example, **trace_options)
    try:
        _open(explorer, figure)
    except Exception:
        explorer.close()
        raise
    return explorer


def _in_gallery(example: Any) -> bool:
    """A plain word that names no file is a name in the gallery, so that a slip is refused with their list."""
    if not isinstance(example, str):
        return False
    return example in ENTRIES or (bool(re.fullmatch(r"[a-z -]*", example)) and not os.path.isfile(example))


def _open(explorer: "Explorer", figure: LessonFigure) -> None:
    session, screen = explorer._session, explorer._screen
    session.finish()
    if not isinstance(session.run, Run):
        if (figure.step, figure.into, figure.why, figure.balls, figure.view) != (
            None,
            None,
            None,
            None,
            "run",
        ):
            raise HellyExplorerError("This graph is empty or not connected, so it has no run to show.")
        return
    with explorer._changing():
        if figure.step is not None:
            screen.stepper.seek(figure.index(session.run.trace))
        if detail := figure.detail(session.run):
            (screen.stepper.why if detail.kind == "why" else screen.stepper.step_into)()
            screen.stepper.step(detail.part)
        screen.by_levels = figure.levels
        for v, r in figure.placed_balls(session.graph):
            session.set_ball(v, r)
        session.set_view(figure.view if figure.balls is None else "balls")
