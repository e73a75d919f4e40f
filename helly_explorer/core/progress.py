"""Progress of long work: a bar in the terminal or notebook, or a listener's own display."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

Listener = Callable[[str, int, int | None], None]

_QUIET_SECONDS = 2.0
_listener: ContextVar[Listener | None] = ContextVar("progress listener", default=None)


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    """Send (label, done, total) to `listener` in place of a bar. It may raise to stop the work."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


class Progress:
    """A context manager for one piece of work. Call `advance` between kernel calls.

    Python sees Ctrl-C only between kernel calls, so each call should stay well under a second.
    """

    def __init__(self, label: str, total: int | None = None) -> None:
        self._label, self._total, self._done = label, total, 0
        self._listener = _listener.get()
        self._show_at = time.monotonic() + _QUIET_SECONDS
        self._bar: Any = None

    def advance(self, amount: int = 1) -> None:
        self._done += amount
        if self._listener is not None:
            self._listener(self._label, self._done, self._total)
        elif self._bar is not None:
            self._bar.update(amount)
        elif time.monotonic() > self._show_at and _watched():
            from tqdm import tqdm

            file: Any = _NotebookLine() if _in_notebook() else sys.stderr
            self._bar = tqdm(
                desc=self._label, total=self._total, initial=self._done, leave=False, unit="", file=file
            )

    def __enter__(self) -> "Progress":
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar is not None:
            self._bar.close()


class _NotebookLine:
    """An output that each write replaces. On stderr, a finished bar would leave an empty red box."""

    encoding = "utf-8"

    def __init__(self) -> None:
        from IPython.display import display

        self._output = display({"text/plain": ""}, raw=True, display_id=True)

    def write(self, text: str) -> None:
        self._output.update({"text/plain": text.strip()}, raw=True)


def _in_notebook() -> bool:
    return "IPython" in sys.modules and hasattr(sys.modules["IPython"].get_ipython(), "kernel")


def _watched() -> bool:
    return _in_notebook() or (sys.stderr is not None and sys.stderr.isatty())
