"""Finds the cycle that a function which was stopped had fallen into."""

from typing import Any

from .history import Box, History

_LONGEST, _LEAST_ROUNDS = 20_000, 3


def fold_cycle(history: History) -> None:
    """If the steps and their changes repeat up to the end, note the cycle and keep only two rounds of it."""
    steps = len(history.kinds) - 2  # the last step is ours, and the one before it may be cut short
    changed: list[list[Any]] = [[] for _ in history.kinds]
    for time, _, key, old, new in history.changes:
        changed[time].append((_content(key), _content(old), _content(new)))
    signs = [(history.lines[i], history.calls[i].depth, changed[i]) for i in range(steps)]
    for period in range(1, min(_LONGEST, steps // _LEAST_ROUNDS) + 1):
        if signs[-1] == signs[-1 - period] and _repeats(signs, period, _LEAST_ROUNDS * period):
            start = steps - period
            while start and signs[start - 1] == signs[start - 1 + period]:
                start -= 1
            if 2 * start <= steps:
                _fold(history, start, period)
                return


def _repeats(signs: list[Any], period: int, length: int) -> bool:
    return all(signs[-i] == signs[-i - period] for i in range(1, length - period + 1))


def _content(value: Any) -> Any:
    """Containers that are made anew in each round count as the same if they begin the same."""
    if type(value) is Box:
        return value.kind, len(value.first)
    return tuple(map(_content, value)) if type(value) is tuple else value


def _fold(history: History, start: int, period: int) -> None:
    reason, end = history.reasons[len(history.kinds) - 1], start + 2 * period
    history.cut(end)
    history.add("stopped", history.lines[-1], history.calls[-1])
    history.reasons[end], history.cycle = reason, (start, period)
