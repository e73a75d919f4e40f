"""Where Step over, Step into and Step out lead."""

import numpy as np
from numpy.typing import NDArray

from ...watching.history import History


class Jumps:
    def __init__(self, history: History) -> None:
        self._history = history
        self._depths = np.array([call.depth for call in history.calls])
        self._numbers = np.array([line.number for line in history.lines])
        self._calls = np.array([kind == "call" for kind in history.kinds])
        self._refused = np.array([outcome is False for outcome in history.outcomes])

    def at(self, index: int) -> dict[str, int | None]:
        """None where there is nowhere to go."""
        history, later, last = self._history, slice(index + 1, None), len(self._depths) - 1
        if index == last:
            return dict.fromkeys(("over", "into", "out"))

        def first(holds: NDArray[np.bool_]) -> int:
            return index + 1 + int(holds.argmax()) if holds.any() else last

        line, depth, depths = history.lines[index], self._depths[index], self._depths[later]
        numbers, out = self._numbers[later], first(depths < depth)
        over = first(depths <= depth)
        if depth and history.kinds[index] in ("call", "return"):
            over = out
        elif line.kind in ("for", "while") and history.outcomes[index]:
            ended = (
                (numbers < line.number)
                | (numbers > line.end)
                | (numbers == line.number) & self._refused[later]
            )
            over = min(out, first((depths == depth) & ended))
        into = first(self._calls[later] & (depths > depth))
        return {"over": over, "into": into if into < out else None, "out": out if depth else None}
