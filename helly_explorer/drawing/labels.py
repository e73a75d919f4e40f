"""Where text goes beside vertices, and from which zoom on it shows. The page and the exports both obey it."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import count
from typing import Any, Literal
from weakref import WeakKeyDictionary, proxy

import numpy as np
from numpy.typing import NDArray

from . import style
from .camera import Drawing
from .shapes import Point, text_width
from .style import Look
from .thinning import NEVER, SIDES, thinner

#: From this zoom on, a short name is written inside its vertex and not beside it.
INSIDE_ZOOM = 0.55
#: For each kind of text: the font's size, the box's height, and the box's width beyond the text.
BOXES = {"name": (12, 14, 4), "cost": (11, 13, 4), "note": (11, 16, 8), "region": (12, 17, 10)}
_CHOICES = {
    "name": (0, 1, 2, 3, 6, 7, 4, 5),
    "cost": (6, 7, 2, 3, 0, 5, 4, 1),
    "note": (4, 5, 1, 6, 7, 2, 3, 0),
    "region": (1, 5, 4, 3, 2, 0, 7, 6),
}
#: In rows and columns, a name above one vertex would be read as below another.
_IN_COLUMNS = _CHOICES | {"name": (3, 2, 0, 0, 0, 0, 0, 0), "note": (2, 4, 6, 1, 5, 7, 3, 0)}
#: So few texts of a kind are shown even where they cover a vertex.
_FEW = {"name": 8, "cost": 40, "note": 40, "region": 12}
#: Of more notes than that, a distant view shows each text so many times, and the rest wait for this zoom.
_ALIKE, _ALL_NOTES_ZOOM = 3, 0.7
#: The size of the canvas in a notebook, for which sides are chosen.
_CANVAS = (560, 380)


@dataclass(frozen=True)
class Places:
    """For each vertex of a drawing: the side that its text is on, and the least zoom at which it shows."""

    sides: list[int]
    zooms: list[float]


@dataclass(frozen=True)
class Tag:
    """A note on a vertex, or a region's label beside one of its members."""

    vertex: int
    text: str
    kind: Literal["note", "region"]
    #: How far from the vertex's middle the box begins, before zooming.
    reach: float
    colour: str = "ink"
    side: int = 0
    zoom: float = 0


def reaches(drawing: Drawing, looks: list[Look], look_of: NDArray[Any] | list[int]) -> NDArray[Any]:
    """How far each vertex extends from its middle."""
    scales, bands = np.array([(look.scale, len(look.bands)) for look in looks]).reshape(-1, 2).T
    return drawing.radii * scales[look_of] + style.BAND * bands[look_of]


def box_size(kind: str, text: str) -> Point:
    size, height, spare = BOXES[kind]
    return text_width(text, size, bold=kind == "region") + spare, height


def middle(at: Point, side: int, reach: float, size: Point) -> Point:
    """The middle of a box of `size` beside the point `at`."""
    dx, dy = SIDES[side]
    out = reach * 0.7 if dx and dy else reach
    return at[0] + dx * (out + size[0] / 2), at[1] + dy * (out + size[1] / 2)


def _repeats(texts: list[str]) -> NDArray[np.bool_]:
    """For each text, whether it has come often enough before."""
    counters: dict[str, Iterator[int]] = defaultdict(count)
    return np.array([next(counters[text]) >= _ALIKE for text in texts])


Placement = tuple[Places, Places, list[Tag]]
#: Each drawing keeps its latest placements: enough for a step and those on either side of it.
_placers: WeakKeyDictionary[Drawing, Callable[..., Placement]] = WeakKeyDictionary()


def place_labels(drawing: Drawing, looks: list[Look], look_of: NDArray[Any], tags: list[Tag]) -> Placement:
    """The places of the names, the costs and the tags."""
    if drawing not in _placers:
        weak = proxy(drawing)  # or the cache would keep its own key alive
        _placers[drawing] = lru_cache(4)(
            lambda looks, worn, tags: _place(weak, list(looks), np.frombuffer(worn, np.int64), list(tags))
        )
    return _placers[drawing](tuple(looks), look_of.astype(np.int64).tobytes(), tuple(tags))


def _place(drawing: Drawing, looks: list[Look], look_of: NDArray[Any], tags: list[Tag]) -> Placement:
    """Regions' labels choose first, then the names of the rarest key vertices, notes, the other marked
    vertices' names, costs, the plain names by degree, and notes that only repeat others.
    """
    n = len(drawing.vertices)
    if not n:
        return Places([], []), Places([], []), []
    reach, everyone = reaches(drawing, looks, look_of), np.arange(n)
    key, marked, faint = np.array([(k.key, k.shape != "circle", k.faint) for k in looks])[look_of].T
    shapes = [look.shape for look in looks]
    shape = np.array(list(map(shapes.index, shapes)))[look_of]
    lead = key & (
        np.bincount(shape[key], minlength=shape.max() + 1)[shape] <= (_FEW["name"] if n <= 60 else 4)
    )
    if (~faint).sum() <= 2 * _FEW["name"] and faint.any():
        lead = ~faint
    degree = np.bincount(drawing.edges.ravel(), minlength=n) / (len(drawing.edges) + 1)
    begin = 0.05 if n <= 300 else 0.45

    def rows(kind: str, owner: Any, turn: Any, out: Any, width: Any, end: Any, covers: Any) -> NDArray[Any]:
        start = np.where(covers, 0.01, begin)
        sides = (_IN_COLUMNS if drawing.headings else _CHOICES)[kind]
        block = np.empty((len(owner), 8 + len(sides)))
        for i, column in enumerate((owner, turn, out, width / 2, BOXES[kind][1] / 2, start, end, covers)):
            block[:, i] = column
        block[:, 8:] = sides
        return block

    turn = np.where(lead, 1, np.where(key, 3, np.where(marked, 4, 6))) - degree
    end = np.where(drawing.labels_inside, INSIDE_ZOOM, NEVER)
    if n > 60:  # from afar, a scattering of plain numbers would only be clutter
        end[(end < NEVER) & ~(key | marked | lead)] = 0
    widths = drawing.name_widths * BOXES["name"][0] + BOXES["name"][2]
    blocks = [rows("name", everyone, turn, reach, widths, np.where(faint, 0, end), lead)]
    if drawing.costs:
        widths = drawing.cost_widths * BOXES["cost"][0] + BOXES["cost"][2]
        blocks.append(
            rows("cost", everyone, 4.5, reach, widths, np.where(faint, 0, NEVER), n <= _FEW["cost"])
        )
    tags = sorted(tags, key=lambda tag: tag.kind)
    for kind, first in ("note", 2), ("region", 0):
        if chosen := [(t.vertex, t.reach, box_size(kind, t.text)[0]) for t in tags if t.kind == kind]:
            owner, out, widths = np.array(chosen).T
            owner = owner.astype(np.int64)
            covers = lead[owner] | (len(chosen) <= _FEW[kind if n <= 300 else "name"])
            blocks.append(rows(kind, owner, first - 0.5 * key[owner], out, widths, NEVER, covers))
            if kind == "note" and len(chosen) > _FEW[kind]:
                spare = _repeats([tag.text for tag in tags[: len(chosen)]]) & ~key[owner]
                blocks[-1][spare, 1], blocks[-1][spare, 5] = 7, _ALL_NOTES_ZOOM

    table = np.concatenate(blocks)
    order = np.argsort(table[:, 1], kind="stable")
    left, _, width, height = drawing.bounds
    usual = min(1.0, (_CANVAS[0] - 50) / width, _CANVAS[1] / height)
    edge = left + width / 2 + np.array([-0.5, 0.5]) * _CANVAS[0] / usual
    owners, choices = table[order, 0].astype(np.int64), table[order, 8:].astype(np.int64, order="C")
    points, obstacles = np.ascontiguousarray(drawing.points, float), reach * np.where(faint, 0.1, 1.0)
    placed = np.empty((len(table), 2))
    texts, downwards = np.ascontiguousarray(table[order, 2:8]), np.argsort(points[:, 1], kind="stable")
    thin = thinner(n, len(texts))
    placed[order] = thin(points, downwards, obstacles, lead, owners, texts, choices, usual, edge)
    sides, zooms = placed[:, 0].astype(int).tolist(), (np.ceil(placed[:, 1] * 100 - 1e-6) / 100).tolist()
    split = n + len(drawing.costs)
    tags = [
        Tag(t.vertex, t.text, t.kind, t.reach, t.colour, sides[i], zooms[i])
        for i, t in enumerate(tags, split)
    ]
    return Places(sides[:n], zooms[:n]), Places(sides[n:split], zooms[n:split]), tags
