"""Small random graphs that can be read on a phone. Each grows on a lattice, so every edge is short."""

from dataclasses import replace
from functools import cache
from itertools import count, islice
from random import Random

import numpy as np

from ...core.graph import Graph, build
from ...core.words import vertex_name

_VERTICES, _COLUMNS, _ROWS = 16, 7, 4
_SPACING, _JITTER = 1.15, 0.12
#: The chance that an edge may cross a diagonal, and that a vertex is joined to one that it could be.
_CROSSING, _JOINING = 0.25, 0.85
#: The questions speak of the eccentricity e, so no vertex is called that.
_NAMES = tuple(islice((name for name in map(vertex_name, count()) if name != "e"), _VERTICES))

Cell = tuple[int, int]


@cache
def _around(cell: Cell) -> list[Cell]:
    x, y = cell
    near = [(x + dx, y + dy) for dx in (-1, 0, 1) for dy in (-1, 0, 1) if dx or dy]
    return [(x, y) for x, y in near if 0 <= x < _COLUMNS and 0 <= y < _ROWS]


def _grown(rng: Random, holes: bool) -> dict[Cell, set[Cell]]:
    """A new vertex joins one vertex and some neighbours of that one, which leaves no hole in the graph."""
    joined: dict[Cell, set[Cell]] = {(_COLUMNS // 2, rng.randrange(_ROWS)): set()}
    while len(joined) < _VERTICES:
        shore = [(new, old) for old in joined for new in _around(old) if new not in joined]
        # A cell that is far from the middle is likelier, which makes the graph long.
        ((new, host),) = rng.choices(shore, [1 + abs(new[0] - _COLUMNS // 2) for new, _ in shore])

        def clear(old: Cell, new: Cell = new) -> bool:
            crossed = (
                (old[0], new[1]) in joined.get((new[0], old[1]), ()) and old[0] != new[0] and old[1] != new[1]
            )
            return not crossed or rng.random() < _CROSSING

        if clear(host):
            others = [
                old for old in _around(new) if old in (joined if holes else joined[host]) and old != host
            ]
            joined[new] = {host, *(old for old in others if rng.random() < _JOINING and clear(old))}
            for old in joined[new]:
                joined[old].add(new)
    return joined


def random_graph(rng: Random, *, holes: bool = False, costs: bool = False) -> Graph:
    """Connected, with letters for names. Without `holes` it is often Helly, and with them seldom."""
    joined = _grown(rng, holes)
    cells = sorted(joined, key=lambda cell: (cell[0], -cell[1]))
    edges = [
        (u, cells.index(other)) for u, cell in enumerate(cells) for other in joined[cell] if cell < other
    ]
    positions = [[_SPACING * x + rng.uniform(-_JITTER, _JITTER) for x in cell] for cell in cells]
    graph = replace(build(_NAMES, edges), positions=np.round(positions, 2))
    return graph.with_costs([rng.choice([1, 1, 1, 2, 2, 3, 4, 5]) for _ in cells] if costs else None)
