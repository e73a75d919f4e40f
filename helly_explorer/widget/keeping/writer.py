"""Writes an explorer's own documents to the store, in the background and shortly after they change."""

import threading
import time
from collections.abc import Callable
from dataclasses import replace

from ...core.errors import HellyExplorerError
from ...core.graph import Graph
from ...formats import dump_exploration
from ..state.document import Document, run_record
from .store import MOST_ENTRY_BYTES, Entry, Header, Store, digest_of

_DELAY_SECONDS = 0.3
_MOST_PLACES = 12
_MOST_TITLE = 200
#: No vertex or edge takes fewer bytes in the file.
_LEAST_BYTES = 25


class Writer:
    """`written(document, error)` is called after each attempt, from the thread that made it."""

    def __init__(
        self, store: Store, places: list[str], written: Callable[[Document, Exception | None], None]
    ) -> None:
        self._store, self._places, self._written = store, places, written
        #: Held while the store is being changed.
        self.lock = threading.Lock()
        #: For each lineage, the entry that this explorer last read or wrote.
        self.known: dict[str, Header] = {}
        self._waiting: dict[str, Document] = {}
        self._waiting_lock = threading.Lock()
        self._dumped: tuple[Graph, bytes, str, list[str]] | None = None

    def write_soon(self, document: Document) -> None:
        with self._waiting_lock:
            first = not self._waiting
            self._waiting[document.lineage] = document
        if first:
            timer = threading.Timer(_DELAY_SECONDS, self.flush)
            timer.daemon = False  # a kernel that is shut down finishes the write
            timer.start()

    def flush(self) -> None:
        """Write what is waiting, now."""
        outcomes: list[tuple[Document, Exception | None]] = []
        with self.lock:
            with self._waiting_lock:
                documents, self._waiting = self._waiting.values(), {}
            for document in documents:
                try:
                    self._write(document)
                    outcomes.append((document, None))
                except Exception as error:
                    outcomes.append((document, error))
        for outcome in outcomes:
            self._written(*outcome)

    def _dump(self, graph: Graph) -> tuple[bytes, str, list[str]]:
        """The graph's line, its digest and its losses. A step does not make them anew."""
        if not (self._dumped and self._dumped[0] is graph):
            fits = (graph.n + graph.m) * _LEAST_BYTES <= MOST_ENTRY_BYTES
            data, losses = dump_exploration(graph, {}) if fits else (b"", [])
            self._dumped = graph, data if len(data) <= MOST_ENTRY_BYTES else b"", digest_of(data), losses
        if not self._dumped[1]:
            raise HellyExplorerError(f"it takes more than {MOST_ENTRY_BYTES // 10**6} MB")
        return self._dumped[1:]

    def _write(self, document: Document) -> None:
        data, digest, losses = self._dump(document.graph)
        known, now, title = self.known.get(document.lineage), time.time(), document.title[:_MOST_TITLE]

        def is_replaced(entry: Entry) -> bool:
            """A state that another kernel has edited since is not ours to replace."""
            if not (other := entry.header):
                return False
            if other.digest == digest:
                return other.lineage == document.lineage or other.title == title
            return known is not None and (other.lineage, other.digest) == (known.lineage, known.digest)

        replaced = list(filter(is_replaced, self._store.entries()))
        earlier = [header for header in (*(entry.header for entry in replaced), known) if header]
        source = document.name[:_MOST_TITLE]
        header = Header(
            document.lineage, digest, title, source, document.graph.n, int(now), now, losses=losses
        )
        places = dict.fromkeys(self._places + [place for other in earlier for place in other.places])
        header = replace(
            header,
            edited=next((other.edited for other in earlier if other.digest == digest), header.edited),
            name=earlier[0].name if earlier else "",
            places=list(places)[:_MOST_PLACES],
        )
        self._store.write(header, run_record(document), data, replaced)
        self.known[document.lineage] = header
