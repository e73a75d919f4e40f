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
from ...drawing.text import printable
from ...formats import read_exploration
from ..state.document import Document, new_lineage, restore
from ..state.session import Session, explained
from .shrinking import Shrinking
from .slot import Slot, State
from .store import Entry, FullError, Header, Store, users_store
from .writer import TooLargeError, Writer

_MOST_NAME = 60
#: In a document's lineage, this follows the lineage of the entry that it was opened from.
_BRANCH = ":"
_SAVE = "You can download this graph with Save."
_MANAGE = Action("Choose one to forget", "manage_kept")
_CHANGED = "That graph has just changed in another explorer. Look at the list, and try again."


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
        self._used = 0.0
        #: For each document's lineage: where its states are written, and which of them must stay.
        self._slots: dict[str, Slot] = {}
        self._shrinking: dict[str, Shrinking] = {}
        #: The last step of the undo history when a document was last noted.
        self._before: Document | None = None
        #: The last graph that the user was told is too large.
        self._too_large: Graph | None = None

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

    def manage(self) -> None:
        """Open the controls that rename and forget."""
        self.relist()
        self._session.open_tool("recent")

    def note(self) -> None:
        """Keep the document on screen, if it is the user's own and has changed."""
        if not self._writer:
            return
        document, last = self._session.snapshot(), self._noted
        if document.own and document.graph.n and (last is None or vars(last) != vars(document)):
            self._noted = document
            self._used = max(time.time(), self._used + 1e-6)  # a coarse clock must not make two states tie
            self._keep(self._writer, State(document, self._used))
        self._warn(self._writer)

    def _keep(self, writer: Writer, state: State) -> None:
        session, lineage = self._session, state.document.lineage
        before, self._before = self._before, session.past[-1] if session.past else None
        if lineage not in self._shrinking:
            reachable = {document.lineage for document in (*session.past, *session.future)}
            self._shrinking = {key: one for key, one in self._shrinking.items() if key in reachable}
            self._slots = {key: slot for key, slot in self._slots.items() if key in reachable | {lineage}}
            self._shrinking[lineage] = Shrinking(state)
        elif earlier := self._shrinking[lineage].follow(state, amends=before is self._before):
            writer.write_soon(self._slots.pop(lineage), earlier)
            if not session.message:
                vertices = count(earlier.document.graph.n, "vertex")
                text = f"The earlier graph ({vertices}) stays at the foot of the gallery's menu."
                session.say(Notice(text, "good"))
        writer.write_soon(self._slots.setdefault(lineage, Slot(lineage.partition(_BRANCH)[0])), state)

    def _warn(self, writer: Writer) -> None:
        """Show what has not been written, for as long as it has not."""
        session, warning = self._session, None
        for slot, (document, _), error in writer.failing():
            on_screen, cause = slot is self._slots.get(session.document.lineage), self._cause(error)
            if isinstance(error, TooLargeError):
                writer.give_up(slot)
                if document.graph is not self._too_large:
                    self._too_large = document.graph
                    session.say(Notice(f"This graph is not being kept: {cause}. {_SAVE}", "bad"))
            elif not (on_screen or document.made):
                writer.give_up(slot)
            elif on_screen or not warning:
                earlier = f"An earlier graph of yours ({count(document.graph.n, 'vertex')})"
                text = f"{'This graph' if on_screen else earlier} is not being kept: {cause}."
                full = isinstance(error, FullError)
                text += " Forget one to make room." if full else " The explorer keeps trying."
                text += f" {_SAVE}" if on_screen else " Undo goes back to it."
                warning = Notice(printable(text), "bad", [_MANAGE] if full else [])
        session.warn(warning)

    def flush(self) -> None:
        if self._writer:
            self._writer.flush()

    def relist(self) -> None:
        self.recent = self._store.entries() if self._store else []

    @property
    def current(self) -> Entry | None:
        """The entry of the graph on screen."""
        document = self._session.document
        slot = self._slots.get(document.lineage) if document.own else None
        return next(filter(slot.holds, self.recent), None) if slot else None

    def open(self, key: str) -> None:
        """Put a kept graph on screen, with its costs, its positions and its step."""
        with self._using(key, or_latest=True) as (store, entry):
            header, run, data = store.read(entry)
            saved = read_exploration(data)
            if saved is None:
                raise HellyExplorerError("This kept graph is damaged. The others are not affected.")
            document = restore(replace(saved[0], notes=tuple(header.losses)), run, header.source)
        # The undo history may hold other states of this graph, which must not replace this one.
        lineage = f"{header.lineage}{_BRANCH}{new_lineage()}"
        as_read = None if header.made else document.graph
        self._slots[lineage] = Slot(header.lineage, header, reading=as_read)
        self._session.commit(
            replace(document, title=header.title, lineage=lineage, own=True, as_read=as_read)
        )
        self._session.set_view("run")

    def rename(self, key: str, name: str) -> None:
        if len(name := name.strip()) > _MOST_NAME:
            raise HellyExplorerError(f"A name can have at most {_MOST_NAME} characters.")
        self._rewrite(key, name=name)

    def forget(self, key: str) -> None:
        """The graph on screen is kept again only if it is edited again."""
        with self._using(key) as (store, entry):
            self._delete(store, [entry])
        self.flush()  # there may be room now

    def forget_all(self) -> None:
        self.flush()
        with self._changing() as store:
            self._delete(store, store.entries())
        self.flush()

    def _delete(self, store: Store, entries: list[Entry]) -> None:
        store.delete(entries)
        for lineage, slot in self._slots.items():
            if self._writer and any(map(slot.holds, entries)):
                self._writer.give_up(slot)
                self._shrinking.pop(lineage, None)

    def _rewrite(self, key: str, **changes: Any) -> None:
        with self._using(key) as (store, entry):
            header, run, data = store.read(entry)
            named = header.used if "name" in changes else header.named
            if not store.rewrite(entry, replace(header, named=named, **changes), run, data):
                raise HellyExplorerError(_CHANGED)

    @contextmanager
    def _using(self, key: str, *, or_latest: bool = False) -> Iterator[tuple[Store, Entry]]:
        """The entry with this key, after any edit that this explorer had still to write.

        If another explorer has changed it, `or_latest` takes that graph's latest state instead.
        """
        listed = [entry for entry in self.recent if key_of(entry) == key]
        mine = [slot for slot in self._slots.values() if any(map(slot.holds, listed))]
        self.flush()
        with self._changing() as store:
            lineage = key.partition("/")[0]
            alike = [entry for entry in store.entries() if key_of(entry).partition("/")[0] == lineage]
            found = [entry for entry in alike if key_of(entry) == key]
            found += [entry for entry in alike if any(slot.holds(entry) for slot in mine)]
            if not (found := found or (alike if or_latest else [])):
                raise HellyExplorerError(_CHANGED if alike else "That graph is no longer kept.")
            yield store, found[0]

    @contextmanager
    def _changing(self) -> Iterator[Store]:
        if not (self._store and self._writer):
            raise HellyExplorerError("Keeping graphs is turned off.")
        try:
            with self._writer.lock:
                yield self._store
        except OSError as error:
            raise HellyExplorerError(f"The kept graphs cannot be changed: {self._cause(error)}.") from None
        finally:
            self.relist()

    def _cause(self, error: Exception) -> str:
        if isinstance(error, OSError) and self._store:
            return f"{self._store.folder} cannot be written ({error.strerror or error})"
        return explained(error).rstrip(".")

    def _written(self) -> None:
        with self._session.lock:
            before = self._shown()
            self.relist()
            self.note()
            if before != self._shown():
                self._session.refresh()

    def _shown(self) -> object:
        listed = [(key_of(entry), label_of(entry)) for entry in self.recent]
        return listed, self._session.message, self._session.warning
