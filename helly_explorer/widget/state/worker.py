"""Work in the background, and a line that tells the page what is taking time."""

import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from numba.core import event

from ...core.progress import listening

Report = Callable[[str], None]
COMPILING = "Compiling with numba. This takes a few seconds, the first time only…"
_REPORT_SECONDS = 0.25
_reports: list[Report] = []


class _Compiling(event.Listener):
    def on_start(self, event: Any) -> None:
        for report in list(_reports):
            report(COMPILING)

    def on_end(self, event: Any) -> None:
        """The next report of progress takes its place."""


event.register("numba:compile", _Compiling())


class _Cancelled(BaseException):
    """Not an `Exception`, so that nothing on the way takes it for a failure."""


@contextmanager
def reporting(report: Report, cancelled: Callable[[], bool] = lambda: False) -> Iterator[None]:
    """Tell `report` of compiling and of progress within the block."""
    due = time.monotonic() + _REPORT_SECONDS

    def listen(label: str, done: int, total: int | None) -> None:
        nonlocal due
        if cancelled():
            raise _Cancelled
        if time.monotonic() > due:
            due = time.monotonic() + _REPORT_SECONDS
            report(f"{label}… {min(1, done / total):.0%}" if total else f"{label}… {done:,}")

    _reports.append(report)
    try:
        with listening(listen):
            yield
    finally:
        _reports.remove(report)


class Job:
    """Runs `stages` in a thread. `changed(last)` is called after each stage and once at the end."""

    def __init__(self, stages: Iterable[None], report: Report, changed: Callable[[bool], None]) -> None:
        self.finished = threading.Event()
        self.cancelled = False
        self.error: Exception | None = None
        self._stages, self._report, self._changed = stages, report, changed

    def start(self) -> None:
        threading.Thread(target=self._work, name="helly-explorer", daemon=True).start()

    def _tell(self, text: str) -> None:
        if not self.cancelled:
            self._report(text)

    def _work(self) -> None:
        try:
            with suppress(_Cancelled), reporting(self._tell, lambda: self.cancelled):
                for _ in self._stages:
                    if self.cancelled:
                        break
                    self._changed(False)
        except Exception as error:
            self.error = error
        self.finished.set()
        if not self.cancelled:
            self._changed(True)
