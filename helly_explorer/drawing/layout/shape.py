"""Fitting drawings to a wide canvas: turning, folding and packing them."""

import math

import numpy as np

from .spacing import Spots

#: The canvas's width over its height.
_ASPECT = 1.6
#: Labels are readable up to this width, so nothing shorter is folded.
_READABLE = 9.5
_MARGIN = 1.4


def _span(width: float | np.ndarray, height: float | np.ndarray) -> np.ndarray:
    """How many units wide the canvas must be to show a drawing of this size."""
    return np.maximum(width + 1, (height + 1) * _ASPECT)


def turn_wide(spots: Spots) -> Spots:
    """The drawing centred and turned to be as low as it can, with its first vertex towards the top left."""
    spots = spots - spots.mean()
    for angles in (np.arange(0, 180, 3.0), np.linspace(-3, 3, 31)):
        turns = np.exp(1j * np.radians(angles))
        spots = spots * turns[np.ptp((spots * turns[:, None]).imag, axis=1).argmin()]
    spots = spots * np.exp(-0.5j * np.angle((spots**2).sum())) if _is_thin(spots) else spots
    return spots.real * (-1 if spots[0].real > 0 else 1) + 1j * spots.imag * (-1 if spots[0].imag < 0 else 1)


def _is_thin(spots: Spots) -> bool:
    return bool(np.ptp(spots.real) > 3 * np.ptp(spots.imag))


def fold(spots: Spots) -> Spots:
    """A long, thin drawing wound back and forth like a river, if that shows it clearly larger."""
    x, length = spots.real - spots.real.min(), float(np.ptp(spots.real))
    if length <= _READABLE or not _is_thin(spots):
        return spots
    y = spots.imag - np.polynomial.Chebyshev.fit(x, spots.imag, min(12, 1 + int(length / 30)))(x)
    y -= (y.max() + y.min()) / 2
    pitch = float(np.ptp(y)) + _MARGIN
    # A bend uses up less of the length than its middle line measures, or its inside would be crushed.
    bend = math.pi * (pitch / 2 - np.ptp(y) / 4)
    rows = np.arange(2, 2 + math.isqrt(int(length)))
    straights = (length - (rows - 1) * bend) / rows
    spans = np.where(straights > 0, _span(straights + 2 * pitch, rows * pitch - _MARGIN), np.inf)
    if spans.min() * 1.25 > _span(length, float(np.ptp(spots.imag))):
        return spots
    straight = straights[spans.argmin()]
    row, along = np.divmod(x, straight + bend)
    forth = 1 - 2 * (row % 2)
    turned = np.exp(-1j * math.pi * np.maximum(along - straight, 0) / bend)
    local = np.minimum(along, straight) - straight / 2 + 1j * (pitch / 2 + forth * y) * turned
    return forth * local.real + 1j * (local.imag - row * pitch)


def pack(pieces: list[Spots]) -> Spots:
    """The pieces side by side on shelves, tallest first and centred on 0. Returned in the order given."""
    lows = [complex(piece.real.min(), piece.imag.min()) for piece in pieces]
    sizes = [complex(p.real.max(), p.imag.max()) - low for p, low in zip(pieces, lows, strict=True)]
    order = sorted(range(len(pieces)), key=lambda i: (-round(sizes[i].imag, 1), -len(pieces[i])))

    def shelve(width: float) -> tuple[float, Spots]:
        corners = np.empty(len(pieces), dtype=np.complex128)
        x = top = height = widest = 0.0
        for i in order:
            if x and x + sizes[i].real > width:
                x, top, height = 0.0, top + height + _MARGIN, 0.0
            height = max(height, sizes[i].imag)
            corners[i] = complex(x, -top - (height + sizes[i].imag) / 2)
            widest, x = max(widest, x + sizes[i].real), x + sizes[i].real + _MARGIN
        return float(_span(widest, top + height)), corners - complex(widest, -top - height) / 2

    area = sum((size.real + _MARGIN) * (size.imag + _MARGIN) for size in sizes)
    least = max(math.sqrt(area), *(size.real for size in sizes))
    _, corners = min((shelve(least * wider) for wider in (2, 1.7, 1.45, 1.25, 1)), key=lambda tried: tried[0])
    return np.concatenate([p - low + corner for p, low, corner in zip(pieces, lows, corners, strict=True)])
