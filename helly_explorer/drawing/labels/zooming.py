"""The texts of a large drawing. There is no room for them all, so each shows from its own zoom on."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import count
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..camera import Drawing
from ..style import Look
from .boxes import BOXES, CENTRED, INSIDE_ZOOM, NEVER, Lettering, Places, Tag, reaches
from .thinning import thinner

_CHOICES = {
    "name": (0, 1, 2, 3, 6, 7, 4, 5),
    "cost": (6, 7, 2, 3, 0, 5, 4, 1),
    "note": (4, 5, 1, 6, 7, 2, 3, 0),
    "region": (1, 5, 4, 3, 2, 0, 7, 6),
    "edge": (CENTRED,) * 8,
}
#: In rows and columns, a name above one vertex would be read as below another.
_IN_COLUMNS = _CHOICES | {"name": (3, 2, 0, 0, 0, 0, 0, 0), "note": (2, 4, 6, 1, 5, 7, 3, 0)}
#: So few texts of a kind are shown even where they cover a vertex.
_FEW = {"name": 8, "cost": 40, "note": 40, "region": 12}
#: Of more notes than that, a distant view shows each text so many times, and the rest wait for this zoom.
_ALIKE, _ALL_NOTES_ZOOM = 3, 0.7
#: The size of the canvas in a notebook, for which sides are chosen.
_CANVAS = (560, 380)


def _repeats(texts: list[str]) -> NDArray[np.bool_]:
    """For each text, whether it has come often enough before."""
    counters: dict[str, Iterator[int]] = defaultdict(count)
    return np.array([next(counters[text]) >= _ALIKE for text in texts])


def place_by_zoom(drawing: Drawing, looks: list[Look], look_of: NDArray[Any], tags: list[Tag]) -> Lettering:
    """Regions' labels choose first, then the names of the rarest key vertices, notes, the other marked
    vertices' names, costs, the plain names by degree, texts on edges, and notes that only repeat others.
    """
    n = len(drawing.vertices)
    if not n:
        return Lettering(Places([], [], []), Places([], [], []), [])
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
    on_edges = [tag for tag in tags if tag.kind == "edge"]
    tags = sorted((tag for tag in tags if tag.kind != "edge"), key=lambda tag: tag.kind)
    for kind, first in ("note", 2), ("region", 0):
        if chosen := [(t.vertex, t.reach, t.size[0]) for t in tags if t.kind == kind]:
            owner, out, widths = np.array(chosen).T
            owner = owner.astype(np.int64)
            covers = lead[owner] | (len(chosen) <= _FEW[kind if n <= 300 else "name"])
            blocks.append(rows(kind, owner, first - 0.5 * key[owner], out, widths, NEVER, covers))
            if kind == "note" and len(chosen) > _FEW[kind]:
                spare = _repeats([tag.text for tag in tags[: len(chosen)]]) & ~key[owner]
                blocks[-1][spare, 1], blocks[-1][spare, 5] = 7, _ALL_NOTES_ZOOM
    points, obstacles = np.ascontiguousarray(drawing.points, float), reach * np.where(faint, 0.1, 1.0)
    if on_edges:  # each belongs to a point of its own, which stands in for a vertex
        u, v, along, widths = np.array([(t.vertex, t.other, t.along, t.size[0]) for t in on_edges]).T
        spots = drawing.along(u.astype(np.int64), v.astype(np.int64), along)
        points, obstacles = np.concatenate([points, spots]), np.append(obstacles, np.zeros(len(spots)))
        lead = np.append(lead, np.zeros(len(spots), dtype=bool))
        blocks.append(rows("edge", n + np.arange(len(spots)), 6.5, 0, widths, NEVER, False))

    table = np.concatenate(blocks)
    order = np.argsort(table[:, 1], kind="stable")
    left, _, width, height = drawing.bounds
    usual = min(1.0, (_CANVAS[0] - 50) / width, _CANVAS[1] / height)
    edge = left + width / 2 + np.array([-0.5, 0.5]) * _CANVAS[0] / usual
    owners, choices = table[order, 0].astype(np.int64), table[order, 8:].astype(np.int64, order="C")
    placed = np.empty((len(table), 2))
    texts, downwards = np.ascontiguousarray(table[order, 2:8]), np.argsort(points[:, 1], kind="stable")
    thin = thinner(len(points), len(texts))
    placed[order] = thin(points, downwards, obstacles, lead, owners, texts, choices, usual, edge)
    sides, zooms = placed[:, 0].astype(int).tolist(), (np.ceil(placed[:, 1] * 100 - 1e-6) / 100).tolist()
    split = n + len(drawing.costs)
    tags = [Tag(*tag[:6], sides[i], zooms[i]) for i, tag in enumerate(tags + on_edges, split)]
    return Lettering(Places(sides[:n], zooms[:n], []), Places(sides[n:split], zooms[n:split], []), tags)
