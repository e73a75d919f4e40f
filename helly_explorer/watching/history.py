"""What a recording is made of: the source, the calls, and every container as a list of its changes.

Time is the index of a step. A value is an immutable one such as a number, a `Box`, or a tuple or frozenset
of values. No object that the function can change is kept.
"""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, field
from operator import itemgetter
from typing import Any, Self

#: As the old value of a change, the key is new. As the new value, the key is removed.
ABSENT: Any = object()
#: The name under which a call's variables hold what it returns or yields. No variable can have it.
RETURNED = "return"
SEQUENCES = ("list", "deque", "array")
#: Their keys are names. Those of a "scope" are the variables of a call, or of a module.
RECORDS = ("object", "graph", "scope")

#: The time, the box, and then a key with its old and new value, or, for one of `SEQUENCES`, a position
#: with the items that were taken out there and those that were put in.
Change = tuple[int, "Box", Any, Any, Any]
_TIME = itemgetter(0)
_CHECKPOINT = 256


class MarkedVertex(int):
    """An integer that is known to be a vertex. Arithmetic on it gives a plain integer."""

    __slots__ = ()

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: object) -> Self:
        return self


MarkedVertex.__name__ = "int"  # which is what Python's error messages then call it


class Box:
    """One container through time. A "set" is kept as a dict, and an "other" object has only its name."""

    __slots__ = ("_checkpoints", "_latest", "born", "changes", "first", "kind", "lost", "name", "width")

    def __init__(self, kind: str, name: str, born: int, first: Any, width: int = 0) -> None:
        self.kind, self.name, self.born, self.first = kind, name, born, first
        #: The length of a row, for an array of two dimensions.
        self.width = width
        self.changes: list[Change] = []
        #: The time from which it was too large to follow.
        self.lost: int | None = None
        self._checkpoints: list[Any] | None = None
        self._latest: tuple[int, Any] | None = None

    def follows(self, time: int) -> bool:
        return self.kind != "other" and (self.lost is None or time < self.lost)

    def at(self, time: int) -> Any:
        """Its content once the step at `time` had run, as a list or a dict that must not be changed."""
        done = bisect_right(self.changes, time, key=_TIME)
        if not done:
            return self.first
        if (latest := self._latest) and latest[0] == done:
            return latest[1]
        kept = self._checkpoints = self._checkpoints or [self.first]
        while len(kept) <= done // _CHECKPOINT:
            start = (len(kept) - 1) * _CHECKPOINT
            kept = self._checkpoints = [*kept, self._applied(kept[-1], start, start + _CHECKPOINT)]
        content = self._applied(kept[done // _CHECKPOINT], done - done % _CHECKPOINT, done)
        self._latest = done, content
        return content

    def _applied(self, content: Any, start: int, stop: int) -> Any:
        content = content.copy()
        if self.kind in SEQUENCES:
            for _, _, place, old, new in self.changes[start:stop]:
                content[place : place + len(old)] = new
            return content
        for _, _, key, _, new in self.changes[start:stop]:
            if new is ABSENT:
                content.pop(key, None)
            else:
                content[key] = new
        return content

    def until(self, time: int) -> list[Change]:
        """Its changes up to and with `time`."""
        return self.changes[: bisect_right(self.changes, time, key=_TIME)]


def during(changes: list[Change], start: int, stop: int) -> list[Change]:
    return changes[bisect_left(changes, start, key=_TIME) : bisect_left(changes, stop, key=_TIME)]


@dataclass(frozen=True, eq=False)
class Function:
    name: str
    #: Tells it from other functions of that name. It is also the name of the boxes of its variables.
    key: str
    #: Functions from one file or cell share this number.
    file: int
    #: The number of its first line in that file, and its lines. They are empty if Python has no source.
    start: int
    lines: tuple[str, ...]
    parameters: tuple[str, ...]

    def text(self, number: int) -> str:
        return self.lines[number - self.start].strip() if 0 <= number - self.start < len(self.lines) else ""


@dataclass(frozen=True, eq=False)
class Line:
    """A simple statement, or the head of a compound one. It takes the lines from `number` to `last`."""

    function: Function
    number: int
    last: int
    #: "if", "for", "while", "return", "yield", "break", "continue", "def" or "".
    kind: str = ""
    #: The source of the condition, or of what a `for` goes through.
    test: str = ""
    #: The last line of the body, if it has one.
    end: int = 0
    #: The names in it, and those in the whole statement of the function's top level that holds it.
    names: tuple[str, ...] = ()
    around: tuple[str, ...] = ()
    #: How many loops lie round it.
    nesting: int = 0


@dataclass(frozen=True, eq=False)
class Invocation:
    """A call of one of the user's functions. A generator has one for each time that it is resumed."""

    function: Function
    caller: "Invocation | None"
    depth: int
    scope: Box
    #: The scopes that hold the global and the enclosing functions' variables that it uses, by name.
    outer: dict[str, Box]

    def values(self, time: int) -> dict[str, Any]:
        scopes = {scope: scope.at(time) for scope in set(self.outer.values())}
        shared = {name: scopes[scope][name] for name, scope in self.outer.items() if name in scopes[scope]}
        return self.scope.at(time) | shared

    def scope_of(self, name: str) -> Box:
        return self.outer.get(name, self.scope)


@dataclass(eq=False)
class History:
    """The first four lists have an entry for each step."""

    #: "call", "line", "return", "yield", "raise" (an exception that is caught), "exception" or "stopped".
    kinds: list[str] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    calls: list[Invocation] = field(default_factory=list)
    #: Whether the body of a condition or a loop was entered, or None.
    outcomes: list[bool | None] = field(default_factory=list)
    #: The changes of all boxes, in order.
    changes: list[Change] = field(default_factory=list)
    printed: dict[int, str] = field(default_factory=dict)
    #: For the steps of the last three kinds: the exception, or why the function was stopped.
    reasons: dict[int, str] = field(default_factory=dict)
    #: What the reader should know about the whole recording.
    notes: list[str] = field(default_factory=list)
    #: The first step of a cycle that the function never left, and its length.
    cycle: tuple[int, int] | None = None

    def add(self, kind: str, line: Line, call: Invocation, outcome: bool | None = None) -> None:
        self.kinds.append(kind)
        self.lines.append(line)
        self.calls.append(call)
        self.outcomes.append(outcome)

    def cut(self, steps: int) -> None:
        """Keep only the first `steps`."""
        for column in (self.kinds, self.lines, self.calls, self.outcomes):
            del column[steps:]
        while self.changes and self.changes[-1][0] >= steps:
            self.changes.pop()[1].changes.pop()
        self.printed = {time: text for time, text in self.printed.items() if time < steps}
        self.reasons = {time: text for time, text in self.reasons.items() if time < steps}
