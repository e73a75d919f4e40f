"""A scene's regions together: how far each outline stands out, and which would not be legible."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
import shapely
from numpy.typing import NDArray

from ..core.graph import Points
from .camera import Drawing
from .outlines import Mesh, Skeleton, rings_of
from .scene import Region

#: How far the innermost outline is from its vertices, and each further one from the last.
_PADDING, _STEP = 7.0, 4.5
#: The most outlines that can be told apart where they overlap.
_MOST_TIERS = 4
#: The most pieces and holes in an outline, and the most work for a scene's outlines: see `Skeleton.work`.
_MOST_RINGS, _MOST_WORK = 12, 900
#: On a drawing of more vertices the rest of a step takes longer, so outlines get half as much.
_LARGE = 500
#: The share of their area that regions without a common vertex may have in common.
_MOST_OVERLAP = 0.08


@dataclass(frozen=True, eq=False)
class Outline:
    #: Closed polygons, filled by the even-odd rule.
    rings: list[Points]
    colour: str
    #: A dashed outline is not filled.
    dashed: bool
    padding: float


class _Outliner:
    """The outlines on one drawing. Steps repeat their sets, so it keeps the latest."""

    def __init__(self, drawing: Drawing) -> None:
        self._mesh = Mesh(drawing)
        self.skeleton = lru_cache(512)(lambda members: self._mesh.skeleton(np.frombuffer(members, np.int64)))
        self.outline = lru_cache(512)(self._make)
        self.outlines = lru_cache(32)(self._all)

    def _make(self, skeleton: Skeleton, colour: str, dashed: bool, tier: int, top: int) -> Any:
        padding = _PADDING + _STEP * tier
        shape = self._mesh.outline(skeleton, padding, 4 + 2.5 * (top - tier))
        rings = [] if shape is None else rings_of(shape)
        return (Outline(rings, colour, dashed, padding), shape) if 0 < len(rings) <= _MOST_RINGS else None

    def _all(self, regions: tuple[tuple[bytes, str, bool, str], ...]) -> list[Outline | None]:
        """Regions under one legend are a family, which is outlined as a whole or not at all."""
        families: dict[object, list[int]] = {}
        for i, (*_, legend) in enumerate(regions):
            families.setdefault(legend or i, []).append(i)
        skeletons = self._affordable([region[0] for region in regions], list(families.values()))
        tiers = _tiers({i: skeleton.members for i, skeleton in skeletons.items()}, len(self._mesh.points))
        if max(tiers.values(), default=0) >= _MOST_TIERS:
            # Dashed outlines lie over the others, and can still be read over colours.
            dashed = {i: skeleton.members for i, skeleton in skeletons.items() if regions[i][2]}
            tiers = _tiers(dashed, len(self._mesh.points)) if len(dashed) <= 2 else {}
        outlines: list[Outline | None] = [None] * len(regions)
        top = max(tiers.values(), default=0)
        for family in families.values():
            if not all(i in tiers for i in family):
                continue
            made = [self.outline(skeletons[i], *regions[i][1:3], tiers[i], top) for i in family]
            if all(made) and not _tangled([skeletons[i].members for i in family], [m[1] for m in made]):
                for i, (outline, _) in zip(family, made, strict=True):
                    outlines[i] = outline
        return outlines

    def _affordable(self, sets: list[bytes], families: list[list[int]]) -> dict[int, Skeleton]:
        chosen: dict[int, Skeleton] = {}
        left = _MOST_WORK // 2 if len(self._mesh.points) > _LARGE else _MOST_WORK
        for family in sorted(families, key=len):
            sizes = np.array([len(sets[i]) // 8 for i in family])
            work, skeletons = int(np.where(sizes == 1, 4, 20).sum()), {}
            if work + 3 * np.sqrt(sizes - 1).sum() > left:  # even if each were a compact patch
                continue
            for i in family:
                skeletons[i] = self.skeleton(sets[i])
                work += skeletons[i].work
                if work > left:
                    break
            else:
                chosen |= skeletons
                left -= work
        return chosen


def _tiers(sets: dict[int, NDArray[Any]], n: int) -> dict[int, int]:
    """Sets that share a vertex get different tiers, the smaller sets choosing first, from the inside."""
    tiers, taken = {}, np.zeros(n, dtype=np.int64)
    for i in sorted(sets, key=lambda i: len(sets[i])):
        bits = int(np.bitwise_or.reduce(taken[sets[i]]))
        tiers[i] = next((tier for tier in range(_MOST_TIERS) if not bits >> tier & 1), _MOST_TIERS)
        taken[sets[i]] |= 1 << tiers[i]
    return tiers


def _tangled(sets: list[NDArray[Any]], shapes: list[Any]) -> bool:
    """Whether sets that share no vertex would look as if they did."""
    together = np.concatenate(sets)
    if len(sets) < 3 or len(np.unique(together)) < len(together):
        return False
    every = np.array(shapes, dtype=object)
    first, second = shapely.STRtree(every).query(every, predicate="intersects")
    common = shapely.intersection(every[first[first < second]], every[second[first < second]])
    return bool(shapely.area(common).sum() > _MOST_OVERLAP * shapely.area(every).sum())


_outliners: WeakKeyDictionary[Drawing, _Outliner] = WeakKeyDictionary()


def _outliner(drawing: Drawing) -> _Outliner:
    if drawing not in _outliners:
        _outliners[drawing] = _Outliner(drawing)
    return _outliners[drawing]


def outline_regions(drawing: Drawing, regions: Sequence[Region]) -> list[Outline | None]:
    """An outline for each region, or None where colour must do. Members are positions in the drawing."""
    keys = [(r.members.astype(np.int64).tobytes(), r.colour, r.dashed, r.legend) for r in regions]
    return _outliner(drawing).outlines(tuple(keys)) if regions else []


def outline_tiers(drawing: Drawing, members: NDArray[Any]) -> list[Outline | None]:
    """A set's outline at each padding, from the tightest, for laying over sets that are not known yet."""
    outliner = _outliner(drawing)
    skeleton, top = outliner.skeleton(members.astype(np.int64).tobytes()), _MOST_TIERS - 1
    made = [outliner.outline(skeleton, "ink", False, tier, top) for tier in range(_MOST_TIERS)]
    return [one and one[0] for one in made]
