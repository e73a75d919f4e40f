"""JSON whose long lists of vertices and edges are counted first, and then decoded an item at a time."""

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from copy import copy
from typing import Any

from ..core.progress import Progress
from .limits import MAX_DEPTH, MAX_EDGES, MAX_VERTICES, broken, check_depth, check_size

_VERTICES, _EDGES = ("nodes", "vertices", "adjacency"), ("edges", "links")
_WRAPPERS = ("", "graph", "graphs", "elements")
_SPACE = re.compile(r"[ \t\n\r]++")
_BRACKETS = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[\[\]{}]', re.DOTALL)
_HOLDS_GRAPHS = re.compile(r'\[\s*+\{[^\[\]]{0,2000}?"(?:nodes|elements)"\s*+:\s*+[\[{]')
_DECODE = json.JSONDecoder(strict=False).raw_decode


class Items:
    """A list that stays in the text. If it is an object, and so `keyed`, its items are (key, value)."""

    def __init__(self, start: "_Cursor", size: int) -> None:
        self._start, self._size, self.keyed = start, size, start.text[start.at] == "{"

    def __len__(self) -> int:
        return self._size

    def __iter__(self) -> Iterator[Any]:
        return copy(self._start).items(None)


@contextmanager
def scanned(text: str) -> Iterator[Any]:
    """The document, with `Items` for its lists of vertices and edges."""
    with Progress("Reading", len(text)) as progress:
        cursor = _Cursor(text, progress)
        try:
            document = cursor.value("", 0)
            if cursor.at < len(text):
                raise json.JSONDecodeError("Extra data", text, cursor.at)
        except json.JSONDecodeError as error:
            cause = f"this is not valid JSON ({error.msg}, column {error.colno})"
            raise broken(cause, error.lineno) from None
        yield document


class _Cursor:
    """A place in the text, which is never at a space."""

    def __init__(self, text: str, progress: Progress) -> None:
        self.text, self.progress, self.reported = text, progress, 0
        self.steps = iter([1 << 16] * (len(text) >> 16))  # copies share them, so the total is never passed
        self.move(0)

    def move(self, to: int) -> None:
        self.at = found.end() if (found := _SPACE.match(self.text, to)) else to
        if self.at - self.reported > 1 << 18 and (step := next(self.steps, 0)):
            self.progress.advance(step)  # a quarter of the way: the text is gone through about four times
            self.reported = self.at

    def take(self, marks: str) -> str:
        if not (mark := self.text[self.at : self.at + 1]) or mark not in marks:
            raise json.JSONDecodeError(f"Expecting {marks[0]!r} delimiter", self.text, self.at)
        self.move(self.at + 1)
        return mark

    def value(self, key: str, depth: int) -> Any:
        """The next value, which stands under `key`."""
        opener = self.text[self.at : self.at + 1]
        if opener not in ("[", "{") or key not in (*_VERTICES, *_EDGES, *_WRAPPERS):
            return self.whole(depth)
        check_depth(depth + 1)
        if key in _WRAPPERS and (opener == "{" or key == "graphs" or _HOLDS_GRAPHS.match(self.text, self.at)):
            return (dict if opener == "{" else list)(self.items(depth + 1, descend=True))
        most = MAX_VERTICES if key in _VERTICES else MAX_EDGES if key in _EDGES else MAX_VERTICES + MAX_EDGES
        start, size = copy(self), 0
        for size, _ in enumerate(self.items(depth + 1), 1):
            if size > most:
                check_size(*((size, 0) if key in _VERTICES else (0, size)))
        return Items(start, size)

    def whole(self, depth: int | None) -> Any:
        """Decode the next value. Its nesting is checked if its `depth` is given."""
        try:
            value, end = _DECODE(self.text, self.at)
        except RecursionError:
            check_depth(MAX_DEPTH + 1)
            raise
        except json.JSONDecodeError:
            raise
        except ValueError:
            raise broken("the JSON holds a number with too many digits") from None
        if depth is not None and end - self.at > 2 * (MAX_DEPTH - depth):
            opened = depth + self.text.count("[", self.at, end) + self.text.count("{", self.at, end)
            for found in _BRACKETS.finditer(self.text, self.at, end) if opened > MAX_DEPTH else ():
                check_depth(depth := depth + {"[": 1, "{": 1, "]": -1, "}": -1}.get(found[0], 0))
        self.move(end)
        return value

    def items(self, depth: int | None, *, descend: bool = False) -> Iterator[Any]:
        """Each item of the next list or object."""
        closer, key = "}" if self.take("[{") == "{" else "]", ""
        mark = self.take(closer) if self.text.startswith(closer, self.at) else ","
        while mark != closer:
            if closer == "}":
                if not self.text.startswith('"', self.at):
                    raise json.JSONDecodeError("Expecting a name in double quotes", self.text, self.at)
                key = self.whole(None)
                self.take(":")
            item = self.value(key, depth or 0) if descend else self.whole(depth)
            mark = self.take("," + closer)
            yield (key, item) if closer == "}" else item
