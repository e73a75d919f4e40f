"""One explorer's use of the store: what it keeps, what it offers back, and its list of recent graphs."""

import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from typing import Any

from ...core.errors import HellyExplorerError
from ...core.graph import Graph
from ...core.words import count
from ...drawing.scene import Action, Notice
from ...formats import read_exploration
from ..state.document import Document, restore
from ..state.session import Session, explained
from .store import Entry, Header, Store, users_store
from .writer import Writer

_MOST_NAME = 60


def key_of(entry: Entry) -> str:
    """Names an entry in a menu or a command. A step, which writes a new file, does not change it."""
    return f"{entry.header.lineage}/{entry.header.digest[:16]}" if entry.header else entry.path.name


def name_of(header: Header) -> str:
    name = "".join(c if c.isprintable() else " " for c in header.name or header.title or "Drawing")
    return name if len(name) <= _MOST_NAME else f"{name[: _MOST_NAME - 1]}…"


def label_of(entry: Entry) -> str:
    if not entry.header:
        return "A damaged entry"
    when = time.strftime("%d %b %H:%M", time.localtime(entry.header.edited)).lstrip("0")
    return f"{name_of(entry.header)} ({count(entry.header.vertices, 'vertex')}, {when})"


class Keeper:
    """The store is read only once a page shows the explorer, and written only for what is done there."""

    def __init__(self, session: Session, places: list[str]) -> None:
        self._session, self._places = session, places
        self._store = users_store()
        self._writer = Writer(self._store, places, self._written) if self._store else None
        #: The latest first.
        self.recent: list[Entry] = []
        self._greeted = False
        self._offer: Notice | None = None
        self._noted: Document | None = None
        #: The graphs that the user has had forgotten, and the last one that could not be kept.
        self._forgotten: Graph | None = None
        self._failed: Graph | None = None

    def greet(self) -> None:
        """A page shows the explorer: list the recent graphs and, the first time, offer one back."""
        self.relist()
        first, self._greeted = not self._greeted, True
        if not first or self._session.message or self._session.past:
            return
        for place in self._places:
            for entry in self.recent:
                if entry.header and place in entry.header.places:
                    text = f"A graph of yours was kept: {label_of(entry)}."
                    self._offer = Notice(text, "", [Action("Bring it back", "open_kept", (key_of(entry),))])
                    self._session.say(self._offer)
                    return

    def dismiss(self) -> None:
        """Take the message away. A graph that is turned down stays in the menu, but is not offered again."""
        message = self._session.message
        self._session.say(None)
        if message and message is self._offer:
            with suppress(HellyExplorerError):
                self._rewrite(message.actions[0].args[0], places=[])

    def note(self) -> None:
        """Keep the document on screen, if it is the user's own and has changed."""
        document, last = self._session.snapshot(), self._noted
        if not (self._writer and document.own and document.graph.n) or document.graph is self._forgotten:
            return
        if last is None or vars(last) != vars(document):
            self._noted = document
            self._writer.write_soon(document)

    def flush(self) -> None:
        if self._writer:
            self._writer.flush()

    def relist(self) -> None:
        self.recent = self._store.entries() if self._store else []

    @property
    def current(self) -> Entry | None:
        """The entry of the graph on screen."""
        document = self._session.document
        known = self._writer.known.get(document.lineage) if self._writer and document.own else None
        mine = (e for e in self.recent if known and e.header and e.header.digest == known.digest)
        return next(mine, None)

    def open(self, key: str) -> None:
        """Put a kept graph on screen, with its costs, its positions and its step."""
        with self._using(key) as (store, writer, entry):
            header, run, data = store.read(entry)
            saved = read_exploration(data)
            if saved is None:
                raise HellyExplorerError("This kept graph is damaged. The others are not affected.")
            document = restore(replace(saved[0], notes=tuple(header.losses)), run, header.source)
            writer.known[header.lineage] = header
        self._session.commit(replace(document, title=header.title, lineage=header.lineage, own=True))
        self._session.set_view("run")

    def rename(self, key: str, name: str) -> None:
        if len(name := name.strip()) > _MOST_NAME:
            raise HellyExplorerError(f"A name can have at most {_MOST_NAME} characters.")
        self._rewrite(key, name=name)

    def forget(self, key: str) -> None:
        """The graph on screen is kept again only if it is edited again."""
        with self._using(key) as (store, writer, entry):
            store.delete([entry])
            if entry.header and writer.known.pop(entry.header.lineage, None):
                on_screen = entry.header.lineage == self._session.document.lineage
                self._forgotten = self._session.graph if on_screen else self._forgotten

    def forget_all(self) -> None:
        self.flush()
        for entry in self.recent:
            self.forget(key_of(entry))

    def _rewrite(self, key: str, **changes: Any) -> None:
        with self._using(key) as (store, _, entry):
            header, run, data = store.read(entry)
            store.write(replace(header, **changes), run, data, [entry])

    @contextmanager
    def _using(self, key: str) -> Iterator[tuple[Store, Writer, Entry]]:
        """The entry with this key, or its latest state if it has been edited since it was listed."""
        if not (self._store and self._writer):
            raise HellyExplorerError("Keeping graphs is turned off.")
        self.flush()
        try:
            with self._writer.lock:
                lineage = key.partition("/")[0]
                alike = [e for e in self._store.entries() if key_of(e).partition("/")[0] == lineage]
                if not alike:
                    raise HellyExplorerError("That graph is no longer kept.")
                yield self._store, self._writer, next((e for e in alike if key_of(e) == key), alike[0])
        except OSError as error:
            raise HellyExplorerError(f"The kept graphs cannot be changed: {self._cause(error)}.") from None
        finally:
            self.relist()

    def _cause(self, error: Exception) -> str:
        if isinstance(error, OSError) and self._store:
            return f"{self._store.folder} cannot be written ({error.strerror or error})"
        return explained(error).rstrip(".")

    def _written(self, document: Document, error: Exception | None) -> None:
        with self._session.lock:
            before = [(key_of(entry), label_of(entry)) for entry in self.recent]
            self.relist()
            if error and document.graph is not self._failed:  # said once an edit, and not at every step
                self._failed = document.graph
                text = f"This graph is not being kept: {self._cause(error)}. Use Save to download it."
                self._session.say(Notice(text, "bad"))
            elif before == [(key_of(entry), label_of(entry)) for entry in self.recent]:
                return
            self._session.refresh()
