"""Writes an explorer's own documents to the store, in the background and shortly after they change."""

import atexit
import threading
import time
from collections.abc import Callable

from ...core.errors import HellyExplorerError
from ...core.graph import Graph
from ...formats import dump_exploration
from .slot import Dump, Slot, State
from .store import MOST_ENTRY_BYTES, Store, digest_of

_DELAY_SECONDS = 0.3
#: The pauses between attempts at a write that has failed. The last one repeats.
_RETRY_SECONDS = (1, 2, 4)
#: No vertex or edge takes fewer bytes in the file.
_LEAST_BYTES = 25


class TooLargeError(HellyExplorerError):
    """Trying again would not help."""


class Writer:
    """`written()` is called after each round of attempts, from the thread that made it."""

    def __init__(self, store: Store, places: list[str], written: Callable[[], None]) -> None:
        self._store, self._places, self._written = store, places, written
        #: Held while the store is being changed.
        self.lock = threading.Lock()
        #: The slots that have a state to write, the oldest first. `_queue_lock` guards them and the flags.
        self._queue: list[Slot] = []
        self._queue_lock = threading.Lock()
        self._due = self._retrying = False
        self._dumped: tuple[Graph, Dump] | None = None

    def write_soon(self, slot: Slot, state: State) -> None:
        with self._queue_lock:
            slot.waiting = state
            if slot not in self._queue:
                self._queue.append(slot)
            first, self._due = not self._due, True
        if first:
            timer = threading.Timer(_DELAY_SECONDS, self.flush)
            timer.daemon = False  # a kernel that is shut down finishes the write
            timer.start()

    def failing(self) -> list[tuple[Slot, State, Exception]]:
        """What is waiting because it could not be written, and why not."""
        with self._queue_lock:
            return [(slot, slot.waiting, slot.error) for slot in self._queue if slot.waiting and slot.error]

    def give_up(self, slot: Slot) -> None:
        with self._queue_lock:
            self._done(slot)

    def flush(self) -> None:
        """Write what is waiting, now. What fails is tried again until it succeeds."""
        if not self._attempt():
            return
        self._written()
        with self._queue_lock:
            start = not self._retrying and any(slot.error for slot in self._queue)
            self._retrying |= start
        if start and threading.main_thread().is_alive():  # no thread can start once Python is ending
            atexit.register(self._attempt)
            threading.Thread(target=self._retry, name="helly-explorer-retry", daemon=True).start()

    def _retry(self) -> None:
        pauses = iter(_RETRY_SECONDS)
        while True:
            time.sleep(next(pauses, _RETRY_SECONDS[-1]))
            self.flush()
            with self._queue_lock:
                if not any(slot.error for slot in self._queue):
                    atexit.unregister(self._attempt)
                    self._retrying = False
                    return

    def _attempt(self) -> bool:
        """False if nothing was waiting."""
        with self.lock:
            with self._queue_lock:
                jobs, self._due = [(slot, slot.waiting) for slot in self._queue if slot.waiting], False
            for slot, state in jobs:
                error = None
                try:
                    slot.write(self._store, state, self._dump(state.document.graph), self._places)
                except Exception as caught:
                    error = caught.with_traceback(None)
                with self._queue_lock:
                    slot.error = error
                    if error is None and slot.waiting is state:
                        self._done(slot)
        return bool(jobs)

    def _done(self, slot: Slot) -> None:
        slot.waiting = slot.error = None
        self._queue = [other for other in self._queue if other is not slot]

    def _dump(self, graph: Graph) -> Dump:
        """A step does not make it anew."""
        if not (self._dumped and self._dumped[0] is graph):
            fits = (graph.n + graph.m) * _LEAST_BYTES <= MOST_ENTRY_BYTES
            data, losses = dump_exploration(graph, {}) if fits else (b"", [])
            self._dumped = (
                graph,
                Dump(data if len(data) <= MOST_ENTRY_BYTES else b"", digest_of(data), losses),
            )
        if not self._dumped[1].data:
            raise TooLargeError(f"it takes more than {MOST_ENTRY_BYTES // 10**6} MB")
        return self._dumped[1]
