"""Evening out a map whose places crowd together, while east stays east and north stays north."""

import math

import numpy as np
from scipy.spatial import KDTree

from ...core.graph import Graph, Points
from ..sizing import LAPTOP, SMALL
from .filling import fill
from .spacing import as_points, separate, settle, sum_by

#: A map is crowded if a third of its vertices are nearer to another than this many pixels on a laptop, and
#: than this part of what an even spread would give them.
_NEAR_PIXELS, _NEAR_SHARE = 20.0, 0.27
_ASPECT = LAPTOP[0] / LAPTOP[1]


def is_crowded(points: Points) -> bool:
    if len(points) < 6:
        return False
    width, height = np.maximum(np.ptp(points, axis=0), 1e-9)
    nearest = (
        np.quantile(KDTree(points).query(points, [2])[0], 1 / 3) * LAPTOP[0] / max(width, height * _ASPECT)
    )
    return bool(nearest < min(_NEAR_PIXELS, _NEAR_SHARE * math.sqrt(LAPTOP[0] * LAPTOP[1] / len(points))))


def spread(graph: Graph, points: Points) -> Points:
    """Coordinates are replaced by their ranks. Then Lloyd's method gives each vertex an equal area."""
    n, edges, free = graph.n, graph.edge_array(), np.ones(graph.n, dtype=np.bool_)
    size = 1.1 * np.sqrt(n * np.array([_ASPECT, 1 / _ASPECT]))
    order = points[:, 0].argsort(kind="stable")
    y = points[order, 1]
    # A height is ranked among the vertices of about the same x, so that two continents stay side by side.
    near = np.clip(np.arange(n)[:, None] + np.linspace(-n / 5, n / 5, 100).round().astype(np.int64), 0, n - 1)
    spots = np.empty(n, dtype=np.complex128)
    spots[order] = (np.arange(n) + 0.5) / n * size[0] + 1j * size[1] * (
        np.sign(y[:, None] - y[near]).mean(axis=1) + 1
    ) / 2
    across, down = (np.arange(0.15, side, 0.3) for side in size)
    area = (across + 1j * down[:, None]).ravel()
    for _ in range(30 if n <= 1000 else 8):
        owner = KDTree(as_points(spots)).query(as_points(area))[1]
        spots = (sum_by(owner, area, n) + spots) / (np.bincount(owner, minlength=n) + 1)
    spots -= spots.mean()
    return as_points(settle(fill(spots, edges), free, 0.54) if n <= SMALL else separate(spots, edges, free))
