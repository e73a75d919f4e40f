"""Shrinking a family of balls with no common vertex to a minimal one that is easy to read."""

from collections.abc import Sequence

import numpy as np

from ..core.graph import Graph, Ints
from ..kernels.search import Searcher
from .budget import CALL, Budget
from .obstruction import Obstruction, search_steps

#: (centre, radius)
Ball = tuple[int, int]

_WHY = "the family of balls is too large to shrink to a minimal one"
_STARTS = 8


def minimal(balls: Sequence[Ball], members: Sequence[Ints], budget: Budget) -> list[Ball]:
    """The fewest and smallest balls that a few greedy tries find. `members` lists each ball's vertices."""
    by_size = sorted(range(len(balls)), key=lambda i: (balls[i][1], len(members[i])))
    balls, members = [balls[i] for i in by_size], [members[i] for i in by_size]
    budget.spend(CALL * len(balls) + 60 * sum(map(len, members)), _WHY)
    vertices, flat = np.unique(np.concatenate(members), return_inverse=True)
    starts = np.cumsum([0, *map(len, members)])
    rows = np.split(flat, starts[1:-1])

    def shrink(first: int) -> list[Ball]:
        chosen, inside = [first], np.bincount(rows[first], minlength=len(vertices))
        while (common := inside == len(chosen)).any():
            budget.spend(10 * CALL + 6 * len(flat), _WHY)
            chosen.append(int(np.add.reduceat(common[flat], starts[:-1], dtype=np.int64).argmin()))
            inside[rows[chosen[-1]]] += 1
        for i in sorted(chosen, reverse=True):
            inside[rows[i]] -= 1
            if inside.max() < len(chosen) - 1:
                chosen.remove(i)
            else:
                inside[rows[i]] += 1
        return sorted(balls[i] for i in chosen)

    tries = _STARTS if len(flat) < 20_000 and len(balls) < 100 else 1
    families = map(shrink, range(min(tries, len(balls))))
    return min(families, key=lambda family: (len(family), sum(r for _, r in family)))


def from_obstruction(graph: Graph, obstruction: Obstruction, budget: Budget) -> list[Ball]:
    """A minimal family among the obstruction's balls, with the far one drawn as near as it will come."""
    searcher = Searcher(graph)

    def search(source: int, limit: int | None = None) -> Ints:
        budget.spend(search_steps(graph), _WHY)
        return searcher.run(source, limit)

    def shrink(balls: list[Ball]) -> list[Ball]:
        budget.spend(3 * CALL * len(balls), _WHY)
        members = [np.append(graph.neighbours(v), v) for v, r in balls if r == 1]
        if balls[-1][1] > 1:  # only its part within the unit balls matters, and it meets each of them
            near = np.unique(np.concatenate(members))
            members.append(near[search(*balls[-1])[near] >= 0])
        return minimal(balls, members, budget)

    far = obstruction.far
    family = shrink([(v, 1) for v in obstruction.centres.tolist()] + ([far] if far else []))
    if far is None or far[1] == 1 or far not in family:
        return family
    family.remove(far)
    # Around each vertex, the least radius that meets the unit balls. Any such ball inside `far` will do.
    radii = np.ones(graph.n, dtype=np.int32)
    for v, _ in family:
        np.maximum(radii, search(v) - 1, out=radii)
    inside = np.flatnonzero(search(far[0]) + radii <= far[1])
    centre = int(inside[radii[inside].argmin()])
    return shrink([*family, (centre, int(radii[centre]))])
