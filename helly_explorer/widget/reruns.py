"""Running a cell again makes a new explorer. It offers the graph that the user had in the old one."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from IPython import get_ipython

from .state.document import Document
from .state.session import Session

#: The most explorers of one cell that are kept in memory for this.
_MOST = 8


@dataclass
class _Cell:
    execution: object = None
    #: How many explorers that execution has made.
    made: int = 0
    #: For the cell's first explorer, its second and so on: how to get the user's own document.
    explorers: dict[int, Callable[[], Document | None]] = field(default_factory=dict)


_cells: dict[str, _Cell] = {}


def _execution() -> tuple[str | None, object]:
    """The running cell's id, which JupyterLab sends, and the id of this run of it."""
    kernel: Any = getattr(get_ipython(), "kernel", None)
    request = kernel.get_parent() if hasattr(kernel, "get_parent") else {}
    return request.get("metadata", {}).get("cellId"), request.get("header", {}).get("msg_id")


def succeed(session: Session) -> Document | None:
    """Note a new explorer. Returns what the user drew or opened in the one whose place it takes."""
    name, execution = _execution()
    if name is None:
        return None
    cell = _cells.setdefault(name, _Cell())
    cell.made, cell.execution = cell.made + 1 if cell.execution == execution else 1, execution
    earlier, given = cell.explorers.get(cell.made, lambda: None)(), session.graph

    def own() -> Document | None:
        documents = [*session.past, session.snapshot()]
        changed = (d for d in reversed(documents) if d.graph is not given and d.graph.n and not d.example)
        return next(changed, earlier)

    if cell.made <= _MOST:
        cell.explorers[cell.made] = own
    return earlier
