"""What each variable held over the whole run, down to the items of its items."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from ..core.graph import Label
from .history import ABSENT, RECORDS, SEQUENCES, Box, History

T = TypeVar("T")
#: The name of a scope, and of a variable in it.
Name = tuple[str, str]

_DEPTH, _MOST_VALUES, _MOST_BOXES = 4, 1500, 60
_LONGEST_RECORD = 6
#: A number as large as this stands for infinity.
HUGE = 10**9


@dataclass(eq=False)
class ValueShape:
    """Its `kids` are "key", "item", a record's positions "0", "1", …, and an object's fields ".name"."""

    #: Whether an integer here that equals a label is that vertex. A `Marked` one always is.
    vertex: bool = False
    #: Whether it is a short tuple or list whose positions have meanings of their own.
    record: bool = False
    kids: dict[str, "ValueShape"] = field(default_factory=dict)

    # The rest is evidence, and is not saved.
    #: The kinds of its boxes, with "tuple" and "frozenset".
    kinds: set[str] = field(default_factory=set)
    containers: list[Any] = field(default_factory=list)
    sizes: set[int] = field(default_factory=set)
    #: Whether it held a value that is certainly a vertex.
    sure: bool = False
    #: Its other values, but for None, -1 and infinity, which make it `blank`.
    numbers: set[Any] = field(default_factory=set)
    texts: set[str] = field(default_factory=set)
    flags: bool = False
    blank: bool = False

    def __getitem__(self, name: str) -> "ValueShape":
        return self.kids.get(name) or ValueShape()

    @property
    def holds_vertices(self) -> bool:
        return self.vertex or self.sure

    @property
    def ends(self) -> int:
        """How many vertices it holds, if it is a record or an object."""
        return sum(kid.holds_vertices for name, kid in self.kids.items() if name not in ("key", "item"))


def is_blank(value: Any) -> bool:
    """Whether it is one of the usual ways to say "not yet"."""
    return value is None or (isinstance(value, int | float) and (value == -1 or not -HUGE < value < HUGE))


def certain_vertex(value: Any, lookup: Mapping[Label, int]) -> int | None:
    """Its position, if it is a label and no plain number, which might as well be a count."""
    return None if type(value) in (int, float, bool, Box) else lookup.get(value)


def thinned(values: Sequence[T], most: int) -> Sequence[T]:
    """Evenly spaced ones, with the first and the last."""
    return values if len(values) <= most else [*values[: -1 : len(values) // most + 1], values[-1]]


def shapes_of(history: History, lookup: Mapping[Label, int]) -> dict[Name, ValueShape]:
    held: dict[Name, dict[int, Any]] = {}
    for _, box, name, _, new in history.changes:
        if box.kind == "scope" and new is not ABSENT:
            held.setdefault((box.name, name), {})[id(new)] = new
    return {name: _shape(list(values.values()), lookup, _DEPTH) for name, values in held.items()}


def _shape(values: Sequence[Any], lookup: Mapping[Label, int], depth: int) -> ValueShape:
    shape = ValueShape()
    for value in thinned(list({id(value): value for value in values}.values()), _MOST_VALUES):
        if certain_vertex(value, lookup) is not None:
            shape.sure = True
        elif type(value) in (Box, tuple, frozenset):
            shape.kinds.add(value.kind if type(value) is Box else type(value).__name__)
            shape.containers.append(value)
        elif type(value) is bool:
            shape.flags = True
        elif is_blank(value):
            shape.blank = True
        else:
            (shape.texts if isinstance(value, str) else shape.numbers).add(value)
    shape.containers = list(thinned(shape.containers, _MOST_BOXES))
    if depth and shape.containers:
        _add_kids(shape, lookup, depth - 1)
    return shape


def _add_kids(shape: ValueShape, lookup: Mapping[Label, int], depth: int) -> None:
    held: dict[str, list[Any]] = {}
    rows = []
    for value in shape.containers:
        if type(value) is not Box or value.kind in SEQUENCES:
            items, sizes = _items(value)
            held.setdefault("item", []).extend(items)
            shape.sizes |= sizes
            rows.append(value.first if type(value) is Box else value)
            continue
        shape.sizes.add(len(value.first))
        changes = thinned(value.changes, _MOST_VALUES)
        for key, item in (*value.first.items(), *((key, new) for _, _, key, _, new in changes)):
            if value.kind in RECORDS:
                held.setdefault(f".{key}", []).extend([item] * (item is not ABSENT))
            else:
                held.setdefault("item" if value.kind == "set" else "key", []).append(key)
                if value.kind == "dict" and item is not ABSENT:
                    held.setdefault("item", []).append(item)
    size = max(shape.sizes, default=0)
    if shape.kinds <= {"tuple", "list"} and shape.sizes == {size} and 2 <= size <= _LONGEST_RECORD:
        columns = {str(i): _shape([row[i] for row in rows], lookup, depth) for i in range(size)}
        mixed = len({column.sure for column in columns.values()}) == 2 and not any(
            column.blank or (column.sure and column.numbers) for column in columns.values()
        )
        changed = any(type(value) is Box and value.changes for value in shape.containers)
        if shape.kinds == {"tuple"} or (mixed and not changed):
            shape.record, shape.kids = True, columns
            return
    shape.kids = {name: _shape(values, lookup, depth) for name, values in held.items()}
    if rows and "frozenset" not in shape.kinds:
        shape.kids.setdefault("key", ValueShape())


def _items(value: Any) -> tuple[list[Any], set[int]]:
    """All that a sequence ever held, and the lengths that it had."""
    if type(value) is not Box:
        return list(value), {len(value)}
    if value.width:
        cells = [*value.first, *value.at(value.changes[-1][0])] if value.changes else value.first
        rows = [tuple(cells[i : i + value.width]) for i in range(0, len(cells), value.width)]
        return rows, {len(value.first) // value.width}
    items, size = list(value.first), len(value.first)
    sizes = {size}
    for _, _, _, old, new in value.changes:
        items += new
        sizes.add(size := size + len(new) - len(old))
    return items, sizes
