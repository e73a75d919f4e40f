"""Where the names, costs and tags of a picture go."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any
from weakref import WeakKeyDictionary, proxy

import numpy as np
from numpy.typing import NDArray

from ..camera import Drawing
from ..style import Look
from .boxes import Lettering, Tag
from .zooming import place_by_zoom

#: Each drawing keeps its latest placements: enough for a step and those on either side of it.
_placers: WeakKeyDictionary[Drawing, Callable[..., Lettering]] = WeakKeyDictionary()


def place_labels(drawing: Drawing, looks: list[Look], look_of: NDArray[Any], tags: list[Tag]) -> Lettering:
    if drawing not in _placers:
        weak = proxy(drawing)  # or the cache would keep its own key alive
        _placers[drawing] = lru_cache(4)(
            lambda looks, worn, tags: _place(weak, list(looks), np.frombuffer(worn, np.int64), list(tags))
        )
    return _placers[drawing](tuple(looks), look_of.astype(np.int64).tobytes(), tuple(tags))


def _place(drawing: Drawing, looks: list[Look], look_of: NDArray[Any], tags: list[Tag]) -> Lettering:
    return place_by_zoom(drawing, looks, look_of, tags)
