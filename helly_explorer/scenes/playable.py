"""What the explorer needs of any run. One of our algorithms has all of it, and a user's function some."""

from __future__ import annotations

from abc import ABC, abstractmethod
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import TYPE_CHECKING, Any, TypeVar

from numpy.typing import NDArray

from ..core.costs import Cost
from ..core.graph import Graph
from ..drawing.scene import Action, Row, Scene, Table
from ..drawing.text import chip
from . import roles

if TYPE_CHECKING:
    from .questions import Question

T = TypeVar("T")
#: Makes one screen of a detail, given the `Row.hover` of the row that is hovered.
Part = Callable[[int | None], Scene]
#: Names a line whatever else is listed: its algorithm or its file, and its number there.
LineName = tuple[str | int, int]
_PHASE = attrgetter("phase")


@dataclass(frozen=True)
class Fork:
    """A choice that the algorithm leaves open."""

    name: str
    allowed: NDArray[Any]
    #: The index of the step that shows the pick.
    shown_at: int


def show_card(scene: Scene, w: int, rows: Sequence[Row], actions: Sequence[Action]) -> None:
    """Mark the vertex w as selected, and open its card, which also gets a button to close it."""
    close = Action("×", "select", (None,), "Close the inspector")
    scene.inspector = Table(f"Vertex {chip(w)}", [], len(rows), rows.__getitem__, [*actions, close])
    scene.mark(w, roles.SELECTED, "selected")
    scene.focus.append(w)


class Playable(ABC):
    """Steps on a graph, each with a scene. Nothing is computed until `trace` is read, from any thread."""

    #: Whether a click can choose the vertex that it starts at.
    startable = False

    def __init__(self, graph: Graph, title: str) -> None:
        self.graph, self.title = graph, title
        self._kept: dict[object, Any] = {}

    @property
    @abstractmethod
    def ready(self) -> bool: ...

    @property
    @abstractmethod
    def trace(self) -> Sequence[Any]: ...

    @property
    @abstractmethod
    def code(self) -> Sequence[str]:
        """The rows of its pseudocode or its source."""

    @property
    def numbers(self) -> Sequence[int] | None:
        """The number of each row in its file, if the rows are source code."""
        return None

    @abstractmethod
    def row_of(self, index: int) -> int:
        """The row of `code` that the step runs, from 1."""

    @abstractmethod
    def line_at(self, row: int) -> LineName: ...

    @abstractmethod
    def scene(self, index: int, hover: int | None) -> Scene:
        """What the step at `index` did."""

    @abstractmethod
    def inspect(self, scene: Scene, index: int, w: int) -> None:
        """Add the card of the vertex w, and its marks."""

    @abstractmethod
    def involves(self, index: int, v: int) -> bool:
        """Whether a breakpoint on the vertex v holds at this step."""

    @abstractmethod
    def series(self) -> tuple[str, list[Cost | None]]:
        """What the chart shows, and its value after each step."""

    def introduction(self) -> Sequence[Part]:
        """The screens before the first step."""
        return []

    def inner_steps(self, index: int) -> Sequence[Part]:
        """How the step did what it did. Every step asks for this, so the work belongs in the parts."""
        return []

    def proof(self, index: int) -> Sequence[Part]:
        """Why it is right, likewise."""
        return []

    def question(self, index: int) -> Question | None:
        """What Predict asks before it shows the step."""
        return None

    def fork(self, index: int) -> Fork | None:
        """The choice that is open at this step, if any."""
        return None

    def at(self, step: Any) -> int:
        """The position of the step's vertex."""
        return self.graph.lookup[step.vertex]

    def once(self, name: object, make: Callable[[], T]) -> T:
        """`make()`, kept for as long as the run."""
        if name not in self._kept:
            self._kept[name] = make()
        return self._kept[name]

    def span(self, index: int) -> range:
        """The indices of the phase that holds `index`."""
        trace, phase = self.trace, self.trace[index].phase
        return range(bisect_left(trace, phase, key=_PHASE), bisect_right(trace, phase, key=_PHASE))
