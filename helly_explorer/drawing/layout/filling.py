"""Spreading a small drawing over the whole canvas, with room for names and no edge under a vertex."""

import math

import numpy as np
from numpy.typing import NDArray

from ...core.graph import Ints
from ..sizing import DENSE
from .spacing import Spots, sum_by

#: Half the width and half the height of what vertices can use of a laptop's canvas, at the usual zoom.
_HALF = complex(3.95, 2.38)
#: The most that a drawing is stretched one way, and the most that a typical vertex is from the nearest.
_MOST_STRETCH, _MOST_SPACING = 1.7, 1.5
#: How far vertices should be from edges, and how far is enough.
_AIM, _ENOUGH = 0.38, 0.29
#: Names are wide, so a distance across counts for this much of one up and down.
_ACROSS = 0.8


def fill(spots: Spots, edges: Ints) -> Spots:
    """The drawing stretched to the canvas, with its crowded parts eased out."""
    n = len(spots)
    low, high = complex(spots.real.min(), spots.imag.min()), complex(spots.real.max(), spots.imag.max())
    spots, half = spots - (low + high) / 2, (high - low) / 2 + 1e-9 * (1 + 1j)
    wider, taller = _HALF.real / half.real, _HALF.imag / half.imag
    wider, taller = min(wider, _MOST_STRETCH * taller), min(taller, _MOST_STRETCH * wider)
    spots = (spots.real * wider + 1j * spots.imag * taller).astype(np.complex128)
    nearest = np.abs(spots - spots[:, None] + np.diag(np.full(n, np.inf))).min(axis=1)
    if len(edges) <= 2 * n:  # a few vertices need not go to the far corners
        spots *= min(1, _MOST_SPACING / float(np.median(nearest)))
    spacing = min(1.15, 1.05 * math.sqrt(4 * _HALF.real * _HALF.imag * _ACROSS / n))
    clearable = edges if len(edges) <= DENSE * n else edges[:0]
    return _repaired(_eased(spots, clearable, spacing), clearable, spacing)


def _within(spots: Spots) -> Spots:
    return np.clip(spots.real, -_HALF.real, _HALF.real) + 1j * np.clip(spots.imag, -_HALF.imag, _HALF.imag)


def _apart(ways: Spots) -> NDArray[np.float64]:
    return np.hypot(_ACROSS * ways.real, ways.imag)


def _beside(spots: Spots, tails: Spots, heads: Spots) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """How far along each edge a spot is, from 0 to 1, and how far to its side, if it is beside it."""
    ways = heads - tails + 1e-12
    seen = (spots - tails) / ways
    return seen.real, np.where(np.abs(seen.real - 0.5) < 0.499, seen.imag * np.abs(ways), np.inf)


def _eased(home: Spots, edges: Ints, spacing: float) -> Spots:
    """Vertices push each other away and edges push them off, while each is drawn back to where it was."""
    spots, (tail, head), n = home, edges.T, len(home)
    wanted = np.full((n, n), spacing)
    # Neighbours in a chain may be nearer, or a long cycle would crumple.
    least = np.where(np.bincount(edges.ravel(), minlength=n)[edges].max(axis=1) <= 2, 0.6, 0.85)
    wanted[tail, head] = wanted[head, tail] = np.clip(
        _apart(home[tail] - home[head]), least * spacing, spacing
    )
    for _ in range(80):
        ways = spots[:, None] - spots
        push = 0.25 * (ways * np.maximum(wanted / (_apart(ways) + 1e-9) - 1, 0)).sum(axis=1)
        along, across = _beside(spots[:, None], spots[tail], spots[head])
        v, e = np.nonzero(np.abs(across) < _AIM)
        way, t, off = spots[head[e]] - spots[tail[e]], along[v, e], across[v, e]
        shove = 0.35j * way / np.abs(way) * np.copysign(_AIM - np.abs(off), off)
        push += sum_by(
            np.concatenate([v, tail[e], head[e]]), np.concatenate([shove, (t - 1) * shove, -t * shove]), n
        )
        push += 0.02 * (home - spots)
        spots = _within(spots + push * (0.12 / np.maximum(np.abs(push), 0.12)))
        if np.abs(push).max() < 1e-3:
            break
    return spots


def _repaired(spots: Spots, edges: Ints, spacing: float) -> Spots:
    """Pushing cannot free a vertex that is caught between edges. Such a one tries places further off."""
    spots, (tail, head), rng = spots.copy(), edges.T, np.random.default_rng(0)
    for sweep in range(10):
        vertex, edge = np.nonzero(np.abs(_beside(spots[:, None], spots[tail], spots[head])[1]) < _ENOUGH)
        for v in rng.permutation(np.unique(np.concatenate([vertex, tail[edge], head[edge]])))[:16].tolist():
            moves = (0.5, 1.2)[sweep % 2] * rng.random(48) * np.exp(2j * np.pi * rng.random(48))
            tried, own = _within(spots[v] + np.append(0, moves))[:, None], (edges == v).any(axis=1)
            others, neighbours = np.delete(spots, v), spots[edges[own].sum(axis=1) - v]
            passing = _beside(tried, spots[tail[~own]], spots[head[~own]])[1]
            passed = _beside(others[:, None], tried[..., None], neighbours)[1].reshape(len(tried), -1)
            gaps = np.abs(np.concatenate([passing, passed], axis=1))
            faults = (np.maximum(_ENOUGH + 0.03 - gaps, 0) ** 2 + 0.01 * (gaps < _ENOUGH)).sum(axis=1)
            crowding = (np.maximum(0.75 * spacing - _apart(tried - others), 0) ** 2).sum(axis=1)
            spots[v] = tried[(faults + 0.7 * crowding + 0.01 * np.abs(tried[:, 0] - spots[v])).argmin(), 0]
    return spots
