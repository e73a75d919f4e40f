"""Where the names, costs and tags of a picture go."""

from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any
from weakref import WeakKeyDictionary, proxy

import numpy as np
from numpy.typing import NDArray

from ..camera import Drawing
from ..style import Look
from .boxes import Lettering, Tag, reaches
from .fitting import Fitter
from .zooming import place_by_zoom

#: The lit links, each as (from, to, bend).
Lines = tuple[tuple[int, int, float], ...]
#: Each drawing keeps its latest placements: enough for a step and those on either side of it.
_placers: WeakKeyDictionary[Drawing, Callable[..., Lettering]] = WeakKeyDictionary()


def place_labels(
    drawing: Drawing, looks: list[Look], look_of: NDArray[Any], tags: list[Tag], lines: Lines
) -> Lettering:
    if drawing not in _placers:
        weak = proxy(drawing)  # or the cache would keep its own key alive
        fitter = Fitter(weak, drawing.sizing) if drawing.sizing else None
        _placers[drawing] = lru_cache(4)(lambda *marks: _place(weak, fitter, *marks))
    return _placers[drawing](tuple(looks), look_of.astype(np.int64).tobytes(), tuple(tags), lines)


def _place(
    drawing: Drawing,
    fitter: Fitter | None,
    looks: tuple[Look, ...],
    worn: bytes,
    tags: tuple[Tag, ...],
    lines: Lines,
) -> Lettering:
    look_of = np.frombuffer(worn, np.int64)
    if fitter:
        return fitter.place(partial(reaches, drawing, list(looks), look_of), list(tags), lines)
    return place_by_zoom(drawing, list(looks), look_of, list(tags))
