"""How an explorer is known again by a later kernel: by its cell, or by the graph that it was made with."""

import hashlib
import os
from typing import Any

from IPython import get_ipython

from ...core.graph import Graph

#: Of a large graph, this many names and arcs are enough to know it by.
_SAMPLE = 1000
#: For each cell: its latest execution, and how many explorers that has made.
_made: dict[str, tuple[object, int]] = {}


def next_in_cell() -> tuple[str, int] | None:
    """The running cell's id, if the front end sends one, and the number of the explorer that it is making."""
    kernel: Any = getattr(get_ipython(), "kernel", None)
    request = kernel.get_parent() if hasattr(kernel, "get_parent") else {}
    cell, execution = request.get("metadata", {}).get("cellId"), request.get("header", {}).get("msg_id")
    if cell is None:
        return None
    last, made = _made.get(cell, (None, 0))
    _made[cell] = execution, (made + 1 if last == execution else 1)
    return cell, _made[cell][1]


def places_of(cell: tuple[str, int] | None, given: Graph, *, by_graph: bool) -> list[str]:
    """Names for an explorer, the most exact first. Without a cell it is always known by its graph."""
    places: list[object] = []
    if cell:
        places.append((os.environ.get("JPY_SESSION_NAME"), cell))
    if by_graph or not cell:
        places.append((given.n, given.m, given.names[:_SAMPLE], given.indices[:_SAMPLE].tolist()))
    return [hashlib.sha256(ascii(place).encode()).hexdigest()[:16] for place in places]
