"""What each variable is on the graph. That is decided once, from the whole recording."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from ..core.graph import Graph
from .history import RECORDS, RETURNED, Box, History
from .reading import Held
from .shapes import Name, ValueShape, is_blank, thinned

WAYS = ("vertex", "set", "tags", "arrows", "edges", "groups")

# Where the values leave it open, the name decides.
_GROUPS = re.compile(
    "comp|colou?r|^col$|group|part|side|cluster|communit|label|class|scc|team|cc$", re.IGNORECASE
)
_AMOUNTS = re.compile(
    "^d$|dist|depth|level|ecc|cost|len|size|count|deg|time|rank|low|disc|key|weight|total|sum"
)
_NO_PATH = re.compile(
    "^q$|queue|order|visit|seen|front|level|neighb|nbrs|cand|comp|heap|result", re.IGNORECASE
)
_MOST_GROUPS = 8


@dataclass(frozen=True, eq=False)
class Variable:
    """A variable, or a field of one, such as `self.dist`."""

    name: str
    #: The variable's own name, and then the fields that lead to this.
    path: tuple[str, ...]
    shape: ValueShape
    #: One of `WAYS`, or "" if it is only listed.
    way: str = ""
    #: For a set, "flags" or "path". For arrows, "paths". For edges, "table". For groups, "sets".
    style: str = ""
    #: How many steps use it. It is 0 for a copy of the graph, which is drawn only on demand.
    use: int = 0


def variables_of(
    history: History, shapes: dict[Name, ValueShape], graph: Graph, given: Box | None
) -> dict[Name, list[Variable]]:
    """For each variable, itself and its fields. `given` is the box of the graph."""
    uses: Counter[str] = Counter()
    for line, times in Counter(history.lines).items():
        fields = re.findall(r"\.\w+", line.function.text(line.number))
        uses.update(dict.fromkeys((*line.names, *fields), times))
    judge = _Judge(graph, given, uses, len(history.kinds) - 1)
    return {name: list(judge.variables((name[1],), shape)) for name, shape in shapes.items()}


class _Judge:
    def __init__(self, graph: Graph, given: Box | None, uses: Counter[str], last: int) -> None:
        self._graph, self._given, self._uses, self._last = graph, given, uses, last

    def variables(self, path: tuple[str, ...], shape: ValueShape) -> Iterator[Variable]:
        name, given = ".".join(path), self._given in shape.containers
        use = 1 + self._uses[path[0] if len(path) == 1 else f".{path[-1]}"]
        if "graph" in shape.kinds:
            yield from self._of_graph(path, shape, given, use)
        elif shape.kinds & set(RECORDS) and len(path) < 3 and path[0] != RETURNED:
            # One of many objects, such as a node or a queue's entry, stands for the vertex that it holds.
            many = len(shape.containers) > 2 and shape.ends == 1 and path != ("self",)
            yield Variable(name, path, shape, "vertex" if many else "", "", use)
            for field, kid in shape.kids.items() if not many else ():
                yield from self.variables((*path, field[1:]), kid) if field[0] == "." else ()
        elif given and not _changes(shape) and not _changes(shape["item"]):
            yield Variable(name, path, shape)
        else:
            way, style = self._way(path[-1], shape)
            yield Variable(
                name,
                path,
                shape,
                way,
                style,
                0 if style != "paths" and self._copies_the_graph(shape, way) else use,
            )

    def _of_graph(
        self, path: tuple[str, ...], shape: ValueShape, given: bool, use: int
    ) -> Iterator[Variable]:
        """Another graph is drawn by its edges. Of the given one, only what the function changes is drawn."""
        name, edges = ".".join(path), shape[".edges"]
        whole = edges.sizes == {self._graph.m}
        if given and not _changes(edges):
            yield Variable(name, path, shape)
        else:
            yield Variable(
                name, (*path, "edges"), edges, "edges", "", 0 if whole and not _changes(edges) else use
            )
        for field, kid in shape.kids.items():
            added = any(field[1:] not in box.first for box in shape.containers if type(box) is Box)
            if field != ".edges" and (_changes(kid) or added) and (field != ".nodes" or kid.sizes != {0}):
                yield Variable(name + field, (*path, field[1:]), kid, *self._way(field[1:], kid), use)

    def _copies_the_graph(self, shape: ValueShape, way: str) -> bool:
        graph, last = self._graph, next(reversed(self._samples(shape)), None)
        if last is None or way not in ("arrows", "edges"):
            return False
        rows = last.members()
        if shape["key"].holds_vertices:
            if way == "edges":
                return not (_changes(shape) or _changes(shape["item"]))
            lists = shape["item"].kinds and not shape["item"].record
            return (
                bool(lists) and graph.m >= graph.n and sum(len(row.content()) for row in rows) >= 2 * graph.m
            )
        return not shape.record and len(rows) >= graph.m and not _changes(shape) and "dict" not in shape.kinds

    def _way(self, name: str, shape: ValueShape) -> tuple[str, str]:
        key, item = shape["key"], shape["item"]
        if shape.holds_vertices:
            return "vertex", ""
        if shape.record:
            return ("", "vertex", "edges", "set")[min(3, shape.ends)], ""
        if key.holds_vertices:
            return self._for_each_vertex(name, shape)
        if _is_pair(key):
            return "edges", ""
        if item.holds_vertices:
            return "set", "path" if self._is_path(name, shape) else ""
        if _is_pair(item):
            return "edges", ""
        if item.ends == 1:
            return "set", ""
        return ("groups", "sets") if item["item"].holds_vertices or item.ends else ("", "")

    def _for_each_vertex(self, name: str, shape: ValueShape) -> tuple[str, str]:
        item = shape["item"]
        if item.holds_vertices or (item.record and item.ends):
            return "groups" if _GROUPS.search(name.replace("parent", "")) else "arrows", ""
        if item.kinds and not item.record:
            return self._of_rows(shape)
        if item.record:
            return "tags", ""
        amounts = _AMOUNTS.search(name.lower())
        if not (item.numbers or item.texts):
            only_keys = "dict" in shape.kinds and not amounts and _changes(shape)
            return ("set", "flags") if item.flags else ("set", "") if only_keys else ("tags", "")
        if amounts or not all(isinstance(value, int) for value in item.numbers):
            return "tags", ""
        if _GROUPS.search(name) or self._parts_the_graph(shape):
            return "groups", ""
        if (
            item.numbers <= {0, 1}
            and not item.texts
            and re.search("^vis|visit|seen|done|mark|used|in_|is_", name)
        ):
            return "set", "flags"
        repeats = item.texts and len(item.texts) <= min(_MOST_GROUPS, self._graph.n // 2)
        return "groups" if repeats else "tags", ""

    def _of_rows(self, shape: ValueShape) -> tuple[str, str]:
        """It has a container for each vertex."""
        row = shape["item"]
        if row["key"].holds_vertices and not row["item"].kinds - {"dict"}:
            return "edges", "table"
        if not (row["item"].holds_vertices or row["item"].ends == 1):
            return "", ""
        entries = [pair for held in self._samples(shape) for pair in held.entries()]
        rows = [(key.vertex, found) for key, held in entries if (found := held.vertices())]
        if rows and all(v == found[-1] for v, found in rows) and not row.kinds & {"set", "frozenset"}:
            return "arrows", "paths"
        return ("groups", "sets") if rows and all(v in found for v, found in rows) else ("arrows", "")

    def _samples(self, shape: ValueShape) -> list[Held]:
        """Some of its values at some of their moments, and last of all the final one."""
        found = []
        for value in thinned(shape.containers, 8):
            times = (
                [value.born, *(change[0] for change in value.changes)] if type(value) is Box else [self._last]
            )
            found += [Held(value, shape, time, self._graph.lookup) for time in thinned(times, 8)]
        return found + [Held(held.value, shape, self._last, held.lookup) for held in found[-1:]]

    def _is_path(self, name: str, shape: ValueShape) -> bool:
        if shape.kinds & {"set", "frozenset", "dict"} or _NO_PATH.search(name):
            return False
        walks = [held.vertices() for held in self._samples(shape)]
        joined = all(v in self._graph.neighbours(u) for walk in walks for u, v in pairwise(walk))
        return joined and max(map(len, walks)) > (1 if "path" in name.lower() else 2)

    def _parts_the_graph(self, shape: ValueShape) -> bool:
        """Whether in the end it has several values, and the same one at both ends of every edge."""
        entries = self._samples(shape)[-1].entries()
        label = {key.vertex: item.value for key, item in entries if not is_blank(item.value)}
        edges = self._graph.edge_array().tolist()
        same = all(label.get(u) == label.get(v) for u, v in edges)
        return same and bool(edges) and len(set(label.values())) > 1


def _is_pair(shape: ValueShape) -> bool:
    return shape.ends == 2 or (shape.sizes == {2} and shape["item"].holds_vertices)


def _changes(shape: ValueShape) -> bool:
    return any(type(value) is Box and value.changes for value in shape.containers)
