"""A scene: all that is shown at one moment.

Vertices are positions in the graph. Any text here may name them through `text.chip`.
"""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..core.graph import Ints
from .style import Role, Stroke, blend

#: Past this many vertices, text beside each of them cannot be read and is not made.
MOST_NOTES = 400
#: The most tags on one vertex.
MOST_TAGS = 4


@dataclass(frozen=True)
class Action:
    """A button, which calls the explorer's command `name` with `args`."""

    text: str
    name: str
    args: tuple[Any, ...] = ()
    #: An accessible name, if the text is not one.
    label: str = ""


@dataclass(frozen=True)
class Row:
    cells: Sequence[str]
    #: "good", "bad", "now" or "".
    tone: str = ""
    #: What the scene is asked to light while the row is hovered.
    hover: int | None = None
    actions: Sequence[Action] = ()
    #: A dot of this colour goes before the row.
    colour: str = ""


@dataclass(frozen=True)
class Table:
    """Rows are made on demand, since a vertex may have a million neighbours."""

    caption: str
    head: Sequence[str]
    size: int
    row: Callable[[int], Row]
    #: Buttons beside the caption.
    actions: Sequence[Action] = ()

    @classmethod
    def of(cls, caption: str, head: Sequence[str], rows: Sequence[Row]) -> "Table":
        return cls(caption, head, len(rows), rows.__getitem__)


@dataclass(frozen=True)
class Notice:
    """A remark under the narration. `tone` is "good", "bad", "", or "offer" if it only introduces buttons."""

    text: str
    tone: str = ""
    actions: Sequence[Action] = ()
    #: A box for a number, labelled by the action's text. Its content goes to the command as a last argument.
    entry: Action | None = None


@dataclass(frozen=True, eq=False)
class Region:
    """A set of vertices, drawn as an outline that holds them and no others."""

    members: NDArray[Any]
    colour: str
    #: Regions with the same legend share one entry.
    legend: str = ""
    #: A few characters to write on the outline, such as "A" or "weight 19".
    label: str = ""
    #: A dashed outline is not filled. It suits a set that lies over others.
    dashed: bool = False


@dataclass(frozen=True, eq=False)
class ByLevels:
    """How to arrange the graph in columns, if the user asks for that."""

    #: Scenes with an equal key have the same arrangement.
    key: object
    #: Gives each vertex's column, and its group. A group is kept together; -1 is none.
    find: Callable[[], tuple[Ints, Ints]]


@dataclass(frozen=True, eq=False)
class Motion:
    """What moves when the scene appears. The picture at rest says the same."""

    #: "spread": each vertex takes its look in the order of `values`, one number a vertex, such as its level.
    #: "flow": a dot runs from each vertex w to the vertex `values[w]`, unless that is -1.
    #: "travel": the look of the vertex `values[1]` slides to it from `values[0]`.
    kind: Literal["spread", "flow", "travel"]
    values: NDArray[Any]


#: The screens that are no step of the trace: a run's question, a step's inner steps, and its proof.
DetailKind = Literal["question", "into", "why"]


@dataclass(frozen=True)
class Detail:
    """One of those screens. `part` counts from 0."""

    kind: DetailKind
    part: int = 0


@dataclass(frozen=True)
class Layer:
    """Roles given to sets of vertices, under one entry of the legend. With None it is only that entry."""

    parts: Sequence[tuple[Role, NDArray[Any] | None]]
    legend: str


@dataclass(frozen=True)
class Tagging:
    """A short text for each of some vertices, in one colour."""

    texts: dict[int, str]
    colour: str
    legend: str
    #: The vertices whose text says little, such as "∞".
    faint: frozenset[int]


@dataclass
class Scene:
    title: str
    text: str
    #: Later layers lie over earlier ones.
    layers: list[Layer] = field(default_factory=list)
    #: Pairs (from, to), with their stroke and legend. The two need not be adjacent.
    links: list[tuple[Sequence[Sequence[int]], Stroke, str]] = field(default_factory=list)
    #: Short texts beside vertices, and what they are.
    notes: dict[int, str] = field(default_factory=dict)
    notes_legend: str = ""
    taggings: list[Tagging] = field(default_factory=list)
    #: Short texts on edges, and what they are.
    edge_texts: dict[tuple[int, int], str] = field(default_factory=dict)
    edge_legend: str = ""
    #: Rows (tail, head), for the edges that have an arrowhead.
    arcs: NDArray[Any] | None = None
    notices: list[Notice] = field(default_factory=list)
    table: Table | None = None
    inspector: Table | None = None
    #: The lit line of the pseudocode, from 1; 0 hides the pseudocode.
    line: int = 0
    #: The binary search: (greatest value, low, high, r or None).
    interval: tuple[int, int, int, int | None] | None = None
    #: The vertices that matter most, for a graph too large to draw whole.
    focus: list[int] = field(default_factory=list)
    #: Under the vertices, later ones over earlier ones.
    regions: list[Region] = field(default_factory=list)
    #: Sums and comparisons written out under the narration, one a line.
    working: list[str] = field(default_factory=list)
    #: If set, the other vertices are dimmed, and the view of a large drawing closes in on these.
    spotlight: NDArray[Any] | None = None
    levels: ByLevels | None = None
    motion: Motion | None = None
    #: What this scene is, if not a step, and how many parts that detail has.
    detail: Detail | None = None
    parts: int = 0
    #: The details that the step can open: "into", "why", both or neither.
    opens: tuple[DetailKind, ...] = ()
    #: The step that playing goes to next, if it passes over some.
    play_to: int | None = None
    #: For a watched function: the steps that "over", "into" and "out" lead to.
    jumps: dict[str, int | None] | None = None
    #: Its words quote a user's code, so no glossary terms are marked in them.
    verbatim: bool = False

    def mark(self, vertices: ArrayLike, role: Role, legend: str = "") -> None:
        """Give `role` to one vertex, a list of them, or those in a mask."""
        self.layers.append(Layer([(role, positions(vertices))], legend))

    def outline(
        self, vertices: ArrayLike, colour: str, legend: str = "", *, label: str = "", dashed: bool = False
    ) -> None:
        """Draw a region round the vertices, if there are any."""
        if len(members := positions(vertices)):
            self.regions.append(Region(members, colour, legend, label, dashed))

    def tint(self, classes: NDArray[Any], colours: Sequence[str], legend: str = "") -> None:
        """Fill each vertex with the colour of its class. A negative class is left alone."""
        parts = [({"fill": colour}, np.flatnonzero(classes == i)) for i, colour in enumerate(colours)]
        self.layers.append(Layer(parts, legend))

    def shade(self, ranks: NDArray[Any], stops: tuple[str, ...], legend: str) -> None:
        """Fill along a ramp by whole numbers from 0."""
        top = max(1, int(ranks.max()))
        shades = min(top, 11)
        colours = [blend(stops, i / shades) for i in range(shades + 1)]
        self.tint(np.rint(ranks * (shades / top)), colours, legend)

    def walk(self, path: Sequence[int], stroke: Stroke, legend: str = "") -> None:
        self.links.append((list(pairwise(path)), stroke, legend))

    def annotate(self, vertices: Iterable[int], text: Callable[[int], object], legend: str) -> None:
        chosen = np.fromiter(vertices, dtype=np.int64)
        if len(chosen) <= MOST_NOTES:
            self.notes |= {v: str(text(v)) for v in chosen.tolist()}
            self.notes_legend = legend

    def tag(self, texts: dict[int, str], colour: str, legend: str, faint: Collection[int] = ()) -> None:
        """Give vertices a tag in `colour`, after any that they have. A long text is cut short."""
        if len(self.taggings) == MOST_TAGS:
            raise ValueError(f"A scene has at most {MOST_TAGS} sets of tags.")
        self.taggings.append(Tagging(texts, colour, legend, frozenset(faint)))

    def write_edges(self, texts: dict[tuple[int, int], str], legend: str = "") -> None:
        """Write on edges, where there is room. If (u, v) and (v, u) differ, each goes nearer to its head."""
        self.edge_texts |= texts
        self.edge_legend = legend or self.edge_legend

    def direct(self, arcs: ArrayLike) -> None:
        """Put an arrowhead on the graph's edge for each row (tail, head)."""
        self.arcs = np.asarray(arcs, dtype=np.int64).reshape(-1, 2)


def positions(vertices: ArrayLike) -> NDArray[Any]:
    """One vertex, a list of them or a mask, as an array of positions."""
    chosen = np.atleast_1d(vertices)
    return np.flatnonzero(chosen) if chosen.dtype == np.bool_ else chosen.astype(np.int64)
