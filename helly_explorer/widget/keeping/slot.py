"""A graph's place in the store, and the rule for what a new state of that graph may replace."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from ..state.document import Document, run_record
from .store import Entry, Header, Store

_MOST_PLACES = 12
_MOST_TITLE = 200


class State(NamedTuple):
    document: Document
    #: When it was on screen. A write that is late must not make it look newer than it is.
    used: float


class Dump(NamedTuple):
    """A graph as the line of a file."""

    data: bytes
    digest: str
    losses: list[str]


@dataclass(eq=False)
class Slot:
    """One explorer's hold on one entry."""

    lineage: str
    #: The entry that this explorer last read or wrote. It may replace that one, and no other work.
    known: Header | None = None
    #: The state that is still to be written, and why the last attempt failed.
    waiting: State | None = None
    error: Exception | None = None
    #: The `as_read` of the document that was last read or written.
    reading: object = None

    def holds(self, entry: Entry) -> bool:
        return self.known is not None and entry.has(self.lineage, self.known.digest)

    def write(self, store: Store, state: State, dump: Dump, places: list[str]) -> None:
        document, entries = state.document, store.entries()
        title, source = document.title[:_MOST_TITLE], document.name[:_MOST_TITLE]
        header = Header(
            self.lineage, dump.digest, title, source, document.graph.n, int(state.used), state.used
        )
        header = replace(header, places=places, losses=dump.losses, made=document.made)
        same = next((entry for entry in entries if entry.has(self.lineage, dump.digest)), None)
        if same and same.header:  # only the run or the step is new
            header = replace(_after(same.header, header), edited=same.header.edited)
            header = replace(header, made=header.made or same.header.made)
            store.rewrite(same, header, run_record(document), dump.data)
        elif self.known and self.known.digest == dump.digest:
            return  # it has been edited elsewhere or forgotten, and a step does not bring it back
        else:
            mine = next(filter(self.holds, entries), None)
            mine = mine if mine and self._may_replace(mine, state) else None
            header = _after(mine.header, header) if mine and mine.header else header
            copies = [entry for entry in entries if entry.spare and _is_copy(entry, header)]
            store.write(header, run_record(document), dump.data, [mine, *copies] if mine else copies)
        self.known, self.reading = header, document.as_read

    def _may_replace(self, entry: Entry, state: State) -> bool:
        """A named graph gives way only to a later edit of itself, and not to another reading of its file."""
        if not (entry.header and entry.header.name):
            return True
        return state.document.as_read is self.reading and state.used >= entry.header.named


def _after(old: Header, new: Header) -> Header:
    """`new`, with the name and the places of the entry that it replaces."""
    places = list(dict.fromkeys(new.places + old.places))[:_MOST_PLACES]
    return replace(new, name=old.name, named=old.named, places=places)


def _is_copy(entry: Entry, header: Header) -> bool:
    """Whether the same file was opened before."""
    return bool(entry.header and (entry.header.digest, entry.header.title) == (header.digest, header.title))
