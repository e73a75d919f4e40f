"""Reading a recorded value as it was at some step."""

from collections import deque
from collections.abc import Iterator, Mapping
from types import SimpleNamespace
from typing import Any

import networkx as nx
import numpy as np

from ..core.graph import Label
from .history import ABSENT, RECORDS, SEQUENCES, Box, MarkedVertex
from .shapes import ValueShape, certain_vertex

_DEEPEST = 30


class Held:
    """A value at one step, with the shape that says which of its integers are vertices."""

    __slots__ = ("lookup", "shape", "time", "value")

    def __init__(self, value: Any, shape: ValueShape, time: int, lookup: Mapping[Label, int]) -> None:
        self.value, self.shape, self.time, self.lookup = value, shape, time, lookup

    def kid(self, value: Any, name: str) -> "Held":
        return Held(value, self.shape[name], self.time, self.lookup)

    @property
    def vertex(self) -> int | None:
        """Its position in the graph, if it is a vertex."""
        if type(self.value) is int:
            return self.lookup.get(self.value) if self.shape.vertex else None
        return certain_vertex(self.value, self.lookup)

    @property
    def kind(self) -> str:
        """That of its box, "tuple" or "frozenset". It is "" for a vertex, a number or a text."""
        if type(self.value) is Box:
            return self.value.kind if self.value.follows(self.time) else "other"
        return (
            type(self.value).__name__
            if type(self.value) in (tuple, frozenset) and self.vertex is None
            else ""
        )

    def content(self) -> Any:
        """A list or a dict of its parts as they are recorded."""
        kind = self.kind
        if kind in ("", "other"):
            return []
        if type(self.value) is not Box:
            return list(self.value)
        content, width = self.value.at(self.time), self.value.width
        return [tuple(content[i : i + width]) for i in range(0, len(content), width)] if width else content

    def entries(self) -> Iterator[tuple["Held", "Held"]]:
        """Keys with their values. A sequence's keys are its positions, and a set's values are True."""
        kind, content = self.kind, self.content()
        if kind in ("set", "frozenset"):
            return ((self.kid(item, "item"), self.kid(True, "")) for item in content)
        pairs = content.items() if isinstance(content, dict) else enumerate(content)
        return ((self.kid(key, "key"), self.part(key, item)) for key, item in pairs)

    def part(self, key: Any, item: Any) -> "Held":
        """`item`, as its value for `key`."""
        if type(self.value) is Box and self.value.kind in RECORDS:
            return self.kid(item, f".{key}")
        return self.kid(item, str(key) if self.shape.record else "item")

    def members(self) -> list["Held"]:
        """The items of a sequence or a set, and the values of a dict or an object."""
        is_set = self.kind in ("set", "frozenset")
        return [key if is_set else item for key, item in self.entries()]

    def field(self, name: str) -> "Held | None":
        item = self.content().get(name, ABSENT) if self.kind in RECORDS else ABSENT
        return None if item is ABSENT else self.part(name, item)

    def vertices(self) -> list[int]:
        """Itself if it is a vertex, and else those among its members."""
        if (v := self.vertex) is not None:
            return [v]
        return [v for member in self.members() if (v := member.vertex) is not None]


class Unrecorded:
    """Stands for a value that is not looked into, such as an iterator."""

    def __init__(self, name: str) -> None:
        self.name = name or "function"

    def __repr__(self) -> str:
        return f"<{self.name}>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Unrecorded) and other.name == self.name

    def __hash__(self) -> int:
        return hash(self.name)


def thaw(value: Any, time: int, depth: int = _DEEPEST, made: dict[Box, Any] | None = None) -> Any:
    """The value as new Python objects. An object of the user's own class becomes a `SimpleNamespace`."""
    made = {} if made is None else made

    def inner(part: Any) -> Any:
        return thaw(part, time, depth - 1, made)

    def key(part: Any) -> Any:
        return Unrecorded(f"{part.name} {id(part):x}") if type(part) is Box else inner(part)

    if type(value) in (tuple, frozenset):
        return type(value)(map(inner if type(value) is tuple else key, value))
    if type(value) is not Box:
        return int(value) if type(value) is MarkedVertex else value
    if not (depth and value.follows(time)):
        return Unrecorded(value.name)
    if value not in made:
        made[value], content = Unrecorded(value.name), value.at(time)  # in case it holds itself
        if value.kind == "array":
            made[value] = np.array(content).reshape((-1, value.width) if value.width else -1)
        elif value.kind in SEQUENCES:
            made[value] = (deque if value.kind == "deque" else list)(map(inner, content))
        elif value.kind == "set":
            made[value] = set(map(key, content))
        else:
            fields = {key(name): inner(item) for name, item in content.items()}
            make: Any = {"dict": dict, "graph": lambda f: _graph(f, value.name)}.get(value.kind)
            made[value] = make(fields) if make else SimpleNamespace(**{str(k): v for k, v in fields.items()})
    return made[value]


class _RecordedGraph(nx.Graph):
    """Two steps' variables can be compared, which networkx's own graphs would not allow."""

    def __eq__(self, other: object) -> bool:
        return isinstance(other, nx.Graph) and (self.adj, self.nodes) == (other.adj, other.nodes)

    __hash__ = object.__hash__


class _RecordedDiGraph(_RecordedGraph, nx.DiGraph):
    pass


def _graph(fields: dict[str, Any], name: str) -> Any:
    G = _RecordedDiGraph() if "DiGraph" in name else _RecordedGraph()
    if not all(isinstance(part, set | dict) for part in fields.values()):
        return Unrecorded(name)
    G.add_nodes_from(fields.pop("nodes", ()))
    G.add_edges_from(fields.pop("edges", ()))
    for attribute, values in fields.items():
        for key, value in values.items():
            (G.nodes if key in G else G.edges)[key][attribute] = value
    return G
