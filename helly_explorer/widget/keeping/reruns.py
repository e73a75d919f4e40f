"""Running a cell again makes a new explorer. It offers the graph that the user had in the old one.

This needs no store, and it returns the very labels, which a file may have to turn into text.
"""

from collections.abc import Callable

from ..state.document import Document
from ..state.session import Session

#: The most explorers of one cell that are kept in memory for this.
_MOST = 8
#: For each cell and each of its explorers: how to get the user's own document.
_explorers: dict[tuple[str, int], Callable[[], Document | None]] = {}


def succeed(session: Session, cell: tuple[str, int] | None) -> Document | None:
    """Note a new explorer. Returns what the user drew or opened in the one whose place it takes."""
    if cell is None or cell[1] > _MOST:
        return None
    earlier = _explorers[cell]() if cell in _explorers else None
    given = session.graph

    def own() -> Document | None:
        documents = reversed([*session.past, session.snapshot()])
        changed = (d for d in documents if d.graph is not given and d.graph.n and (d.own or not d.example))
        return next(changed, earlier)

    _explorers[cell] = own
    return earlier
