"""Running a cell again makes a new explorer. It offers the graph that the user had in the old one."""

from collections.abc import Callable
from typing import Any

from IPython import get_ipython

from .document import Document
from .session import Session

#: For each cell: its latest execution, and for each explorer made there, how to get the user's own document.
_cells: dict[str, tuple[object, list[Callable[[], Document | None]]]] = {}
_counts: dict[str, int] = {}


def _execution() -> tuple[str | None, object]:
    """The running cell's id, which JupyterLab sends, and the id of this run of it."""
    kernel: Any = getattr(get_ipython(), "kernel", None)
    request = kernel.get_parent() if hasattr(kernel, "get_parent") else {}
    return request.get("metadata", {}).get("cellId"), request.get("header", {}).get("msg_id")


def succeed(session: Session) -> Document | None:
    """Note a new explorer. Returns what the user drew or opened in the one whose place it takes."""
    cell, execution = _execution()
    if cell is None:
        return None
    last, explorers = _cells.get(cell, (None, []))
    place = _counts[cell] = _counts[cell] + 1 if last == execution else 0
    earlier, given = explorers[place]() if place < len(explorers) else None, session.graph

    def own() -> Document | None:
        documents = [*session.past, session.snapshot()]
        changed = (d for d in reversed(documents) if d.graph is not given and d.graph.n and not d.example)
        return next(changed, earlier)

    explorers[place : place + 1] = [own]
    _cells[cell] = execution, explorers
    return earlier
