"""JSON whose long lists of vertices and edges are counted first, and then decoded an item at a time."""

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ..core.progress import Progress
from .limits import MAX_DEPTH, MAX_EDGES, MAX_VERTICES, broken, check_depth, check_size

_VERTICES, _EDGES = ("nodes", "vertices", "adjacency"), ("edges", "links")
_WRAPPERS = ("", "graph", "graphs", "elements")
_SPACE = re.compile(r"[ \t\n\r]*+")
_AFTER = re.compile(r"[ \t\n\r]*+(.?)[ \t\n\r]*+", re.DOTALL)
_BRACKETS = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[\[\]{}]', re.DOTALL)
_HOLDS_GRAPHS = re.compile(r'\[\s*+\{[^\[\]]{0,2000}?"(?:nodes|elements)"\s*+:\s*+[\[{]')
#: The text is gone through about this often, and each time counts for its share of the progress.
_PASSES, _REPORT_EVERY = 4, 1 << 18


class Items:
    """A list that stays in the text. If it is an object, and so `keyed`, its items are (key, value)."""

    def __init__(self, scanner: "_Scanner", start: int, size: int) -> None:
        self._scanner, self._start, self._size = scanner, start, size
        self.keyed = scanner.text[start] == "{"

    def __len__(self) -> int:
        return self._size

    def __iter__(self) -> Iterator[Any]:
        return (item for item, _ in self._scanner.items(self._start, None))


@contextmanager
def scanned(text: str) -> Iterator[Any]:
    """The document, with `Items` for its lists of vertices and edges.

    >>> with scanned('{"name": "x", "nodes": [1, 2]}') as document:
    ...     document["name"], len(document["nodes"]), list(document["nodes"])
    ('x', 2, [1, 2])
    """
    with Progress("Reading", len(text)) as progress:
        scanner = _Scanner(text, progress)
        try:
            document, end = scanner.value(scanner.skip(0), "", 0)
            if scanner.skip(end) < len(text):
                raise json.JSONDecodeError("Extra data", text, scanner.skip(end))
        except json.JSONDecodeError as error:
            raise broken(
                f"this is not valid JSON ({error.msg}, column {error.colno})", error.lineno
            ) from None
        yield document


class _Scanner:
    def __init__(self, text: str, progress: Progress) -> None:
        self.text, self.progress = text, progress
        self.decode = json.JSONDecoder(strict=False).raw_decode
        self.unreported = self.reported = 0

    def skip(self, at: int) -> int:
        found = _SPACE.match(self.text, at)
        return found.end() if found else at

    def value(self, at: int, key: str, depth: int) -> tuple[Any, int]:
        """The value at `at`, which stands under `key`, and where it ends."""
        opener = self.text[at : at + 1]
        if opener not in ("[", "{") or key not in (*_VERTICES, *_EDGES, *_WRAPPERS):
            return self.whole(at, depth)
        check_depth(depth + 1)
        if key in _WRAPPERS and (opener == "{" or key == "graphs" or _HOLDS_GRAPHS.match(self.text, at)):
            walked = list(self.items(at, depth, descend=True))
            members = [item for item, _ in walked]
            return dict(members) if opener == "{" else members, self.end(at, walked[-1][1] if walked else 0)
        most = MAX_VERTICES if key in _VERTICES else MAX_EDGES if key in _EDGES else MAX_VERTICES + MAX_EDGES
        size = end = 0
        for size, (_, end) in enumerate(self.items(at, depth), 1):  # noqa: B007 - the last end is wanted
            if size > most:
                check_size(*((size, 0) if key in _VERTICES else (0, size)))
        return Items(self, at, size), self.end(at, end)

    def end(self, start: int, after_last: int) -> int:
        return after_last or self.skip(start + 1) + 1

    def whole(self, at: int, depth: int | None) -> tuple[Any, int]:
        """Decode a value. Its nesting is checked if its `depth` is given."""
        try:
            value, end = self.decode(self.text, at)
        except RecursionError:
            check_depth(MAX_DEPTH + 1)
            raise
        except json.JSONDecodeError:
            raise
        except ValueError:
            raise broken("the JSON holds a number with too many digits") from None
        if depth is not None and end - at > 2 * (MAX_DEPTH - depth):
            self.check_nesting(at, end, depth)
        self.unreported += end - at + 1
        if self.unreported > _REPORT_EVERY:
            step = min(self.unreported // _PASSES, len(self.text) - self.reported)
            self.unreported, self.reported = 0, self.reported + step
            if step:
                self.progress.advance(step)
        return value, end

    def check_nesting(self, at: int, end: int, depth: int) -> None:
        if depth + self.text.count("[", at, end) + self.text.count("{", at, end) > MAX_DEPTH:
            for found in _BRACKETS.finditer(self.text, at, end):
                depth += {"[": 1, "{": 1, "]": -1, "}": -1}.get(found[0], 0)
                check_depth(depth)

    def items(self, start: int, depth: int | None, *, descend: bool = False) -> Iterator[tuple[Any, int]]:
        """Each item of the list or object at `start`, and the place after its comma or bracket."""
        text, keyed = self.text, self.text[start] == "{"
        closer, inner = "}" if keyed else "]", None if depth is None else depth + 1
        at, key = self.skip(start + 1), ""
        mark = closer if text.startswith(closer, at) else ","
        while mark != closer:
            if keyed:
                if not text.startswith('"', at):
                    raise json.JSONDecodeError("Expecting property name enclosed in double quotes", text, at)
                key, at = self.whole(at, None)
                _, at = self.mark(at, ":")
            item, at = self.value(at, key, inner or 0) if descend else self.whole(at, inner)
            mark, at = self.mark(at, "," + closer)
            yield (key, item) if keyed else item, at

    def mark(self, at: int, wanted: str) -> tuple[str, int]:
        found = _AFTER.match(self.text, at)
        if not found or not found[1] or found[1] not in wanted:
            raise json.JSONDecodeError(f"Expecting {wanted[0]!r} delimiter", self.text, self.skip(at))
        return found[1], found.end()
