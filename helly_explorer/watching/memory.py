"""Follows the function's containers, and writes down how they change.

It runs none of the user's code: no `__repr__`, no property, and no iterator is read.
"""

import queue
import sys
from collections import deque
from collections.abc import Iterable, Iterator
from decimal import Decimal
from fractions import Fraction
from itertools import chain, compress, count
from operator import attrgetter, is_, is_not
from types import MemberDescriptorType, SimpleNamespace
from typing import Any

import networkx as nx
import numpy as np

from .history import ABSENT, SEQUENCES, Box, History, MarkedVertex

_ATOMS = frozenset({int, float, str, bool, type(None), MarkedVertex, Fraction, Decimal, range})
_VIEWS = (nx.classes.coreviews.AtlasView, nx.classes.reportviews.NodeView)
_OPEN = (SimpleNamespace, nx.utils.UnionFind)
#: How many containers deep a change is noticed.
_DEPTH = 5
_MOST_TEXT, _MOST_BITS, _MOST_CELLS = 1000, 3000, 250_000
_KIDS, _OBJECT, _SHADOW = attrgetter("kids"), attrgetter("obj"), attrgetter("shadow")


class _Live:
    """A container that still exists. `shadow` is a shallow copy, and `frozen` is that copy as recorded."""

    __slots__ = ("box", "frozen", "kids", "obj", "plain", "shadow", "sign", "stamp")

    def __init__(self, obj: Any, box: Box | None = None) -> None:
        self.obj = obj
        self.box: Any = box
        self.shadow: Any = None
        self.frozen: Any = None
        self.kids: list[_Live] = []
        #: Whether reading it changes nothing, and `==` on it is quick and safe.
        self.plain = type(obj) in (list, dict, set)
        self.sign: Any = None
        self.stamp = -1


class Memory:
    """Set `time` before each step. A container of more than `most` items is not followed."""

    def __init__(self, history: History, labels: Iterable[object], most: int, own: Any) -> None:
        self._log, self._most, self._is_own = history.changes, most, own
        self._labels = {id(label) for label in labels}
        self._lives: dict[int, _Live] = {}
        self._live_of: dict[Box, _Live] = {}
        self._sweep_at = 1000
        self.time = self.stamp = 0
        #: How many values have been written down, and whether any container was given up.
        self.size = 0
        self.incomplete = False

    def ignore(self, obj: object, name: str) -> None:
        self._remember(_Live(obj, Box("other", name, 0, {})))

    def write(self, box: Box, key: Any, old: Any, new: Any) -> None:
        change = self.time, box, key, old, new
        box.changes.append(change)
        self._log.append(change)

    def freeze(self, value: Any, depth: int = _DEPTH) -> Any:
        """The value as it is recorded."""
        kind = type(value)
        if kind is str and len(value) > _MOST_TEXT:
            return value[:_MOST_TEXT] + "…"
        if kind is int and value.bit_length() > _MOST_BITS:
            return self._other(f"an integer of {value.bit_length():,} bits")
        if kind in _ATOMS or id(value) in self._labels:
            return value
        if live := self._lives.get(id(value)):
            self._scan(live, depth)
            return live.box
        if issubclass(kind, tuple | frozenset):
            base: Any = tuple if issubclass(kind, tuple) else frozenset
            if depth < 0 or base.__len__(value) > self._most:
                return self._other(f"a large {base.__name__}")
            return base(self._frozen(list(base.__iter__(value)), depth))
        if issubclass(kind, np.number | np.bool_ | np.str_):
            return value.item()
        if issubclass(kind, _VIEWS) and len(value) <= self._most:
            return frozenset(self._frozen(list(value), depth))
        return self._follow(value, depth) if depth >= 0 else self._other(kind.__name__)

    def touch(self, value: Any, rows: list[Any] | None, mutates: bool, assigns: bool) -> None:
        """Look for changes in a value that a line has used. With `rows`, it used only those of its items."""
        live = self._lives.get(id(value))
        if live is None:
            for item in value if type(value) is tuple and mutates else ():
                self.touch(item, None, mutates, assigns)
        elif rows is None or not live.kids or not live.plain:
            if mutates or (not live.plain and live.box.kind in ("dict", "object")):
                self._scan(live, _DEPTH, assigns)
        else:
            if mutates:
                self._scan(live, 0, assigns)
            for row in rows:
                try:
                    self.touch(value[row], None, mutates, assigns)
                except (LookupError, TypeError):
                    self.touch(value, None, mutates, assigns)

    def _other(self, name: str) -> Box:
        return Box("other", name, self.time, {})

    def _frozen(self, items: list[Any], depth: int) -> list[Any]:
        self.size += len(items)
        if _ATOMS.issuperset(map(type, items)):
            return items
        return [self.freeze(item, depth - 1) for item in items]

    def _follow(self, obj: Any, depth: int) -> Box:
        kind, name = self._kind(obj), type(obj).__name__
        if callable(obj) or type(obj) is type(sys):
            kind, name = "other", ""
        width = obj.shape[1] if kind == "array" and obj.ndim == 2 else 0
        live = _Live(obj, Box(kind, name, self.time, [] if kind in SEQUENCES else {}, width))
        self._remember(live)
        if kind != "other" and (now := self._read(live, True)) is not None:
            live.stamp, live.shadow = self.stamp, now.copy()
            if kind in SEQUENCES:
                live.frozen = self._frozen(now.tolist() if kind == "array" else list(now), depth)
            else:
                values = [True] * len(now) if kind == "set" else self._frozen(list(now.values()), depth)
                live.frozen = dict(zip(self._frozen(list(now), depth), values, strict=True))
            live.box.first = live.frozen.copy()
            self._find_kids(live)
        return live.box

    def _kind(self, obj: Any) -> str:
        kind = type(obj)
        for base, word in (
            (list, "list"),
            (dict, "dict"),
            (set, "set"),
            (deque, "deque"),
            (nx.Graph, "graph"),
        ):
            if issubclass(kind, base):
                return word
        if issubclass(kind, queue.Queue):
            return "deque" if isinstance(obj.queue, deque) else "list"
        if issubclass(kind, np.ndarray):
            return "array" if obj.ndim in (1, 2) and obj.dtype.kind in "biufU" else "other"
        opened = issubclass(kind, _OPEN) or (self._is_own(kind) and not issubclass(kind, BaseException))
        return "object" if opened else "other"

    def _remember(self, live: _Live) -> None:
        """An object is held, so that its id stays its own, until nothing else refers to it."""
        if len(self._lives) > self._sweep_at:
            unused = _references(_Live([]))
            self._lives = {key: one for key, one in self._lives.items() if _references(one) > unused}
            self._live_of = {one.box: one for one in self._lives.values()}
            self._sweep_at = 1000 + 2 * len(self._lives)
        self._lives[id(live.obj)] = self._live_of[live.box] = live

    def _read(self, live: _Live, thorough: bool) -> Any:
        """Its content as a plain list, dict, set or array, or None if that is too large."""
        obj, kind = live.obj, live.box.kind
        now: Any
        if live.plain:
            now = obj
        elif kind == "array":
            now = np.asarray(obj).ravel()
        elif kind == "dict":
            now = dict(dict.items(obj))
        elif kind == "graph":
            now = _graph_fields(live, thorough)
        elif kind == "object":
            now = _fields(obj)
        else:
            obj = obj.queue if isinstance(obj, queue.Queue) else obj
            base: Any = {"list": list, "set": set, "deque": deque}[kind]
            now = (set if kind == "set" else list)(base.__iter__(obj))
        if len(now) <= (_MOST_CELLS if kind == "array" else self._most):
            return now
        live.box.lost, live.shadow, live.kids, self.incomplete = self.time, None, [], True
        return None

    def _scan(self, live: _Live, depth: int, thorough: bool = False) -> None:
        if live.shadow is None or depth < 0 or live.stamp == self.stamp:
            return
        if depth:
            live.stamp = self.stamp
        sign = live.sign
        if (now := self._read(live, thorough)) is None:
            return
        kind = live.box.kind
        if kind == "array":
            self._update_array(live, now)
        elif kind == "set":
            self._update_set(live, now)
        elif thorough or live.kids or not _equal(now, live.shadow):
            (self._update_list if kind in SEQUENCES else self._update_dict)(live, now)
        kids = live.kids
        if kids and depth and (sign is not live.sign if kind == "graph" else not _unchanged(kids)):
            for kid in kids:
                self._scan(kid, depth - 1, thorough)

    def _update_list(self, live: _Live, now: list[Any]) -> None:
        old = live.shadow
        grown, common = len(now) - len(old), min(len(now), len(old))
        differing = list(compress(count(), map(is_not, now, old)))
        if not (grown or differing):
            return
        start = differing[0] if differing else common
        if grown and all(map(is_, now[start + max(grown, 0) :], old[start + max(-grown, 0) :])):
            splices = [(start, max(-grown, 0), max(grown, 0))]
        else:
            splices = [(i, 1, 1) for i in differing] + [(common, max(-grown, 0), max(grown, 0))] * bool(grown)
        nested = bool(live.kids)
        for place, out, into in splices:
            items = now[place : place + into]
            frozen = tuple(self.freeze(item) for item in items)
            nested = nested or not _ATOMS.issuperset(map(type, frozen))
            self.write(live.box, place, tuple(live.frozen[place : place + out]), frozen)
            old[place : place + out], live.frozen[place : place + out] = items, frozen
            self.size += 20 + into + out
        if nested:
            self._find_kids(live)

    def _update_dict(self, live: _Live, now: dict[Any, Any]) -> None:
        old = live.shadow
        if len(now) >= len(old) and all(map(is_, now, old)):
            changed = list(compress(now.items(), map(is_not, now.values(), chain(old.values(), _absent()))))
        else:
            changed = [(key, ABSENT) for key in old if key not in now]
            changed += [(key, value) for key, value in now.items() if old.get(key, ABSENT) is not value]
        self._put(live, changed)
        for key, value in changed:
            if value is ABSENT:
                del old[key]
            else:
                old[key] = value

    def _update_set(self, live: _Live, now: set[Any]) -> None:
        old = live.shadow
        if now != old:
            gone, new = old - now, now - old
            self._put(live, [*((item, ABSENT) for item in gone), *((item, True) for item in new)])
            old -= gone
            old |= new

    def _put(self, live: _Live, changed: list[tuple[Any, Any]]) -> None:
        nested = False
        for key, value in changed:
            key, new = self.freeze(key), value if value is ABSENT else self.freeze(value)
            old = live.frozen.pop(key, ABSENT) if new is ABSENT else live.frozen.get(key, ABSENT)
            if new is not ABSENT:
                live.frozen[key] = new
            self.write(live.box, key, old, new)
            nested = nested or any(_boxes((key, old, new)))
            self.size += 10
        if nested:
            self._find_kids(live)

    def _update_array(self, live: _Live, now: Any) -> None:
        old = live.shadow
        if old.shape != now.shape or old.dtype != now.dtype:
            live.box.lost, live.shadow, self.incomplete = self.time, None, True
            return
        places = np.flatnonzero(now != old)
        for place, was, new in zip(places.tolist(), old[places].tolist(), now[places].tolist(), strict=True):
            if new == new or was == was:  # NaN differs from itself
                self.write(live.box, place, (was,), (new,))
                self.size += 25
        old[places] = now[places]

    def _find_kids(self, live: _Live) -> None:
        frozen = live.frozen
        items = frozen if type(frozen) is list else [*frozen, *frozen.values()]
        kinds = set(map(type, items))
        if tuple in kinds and kinds <= _ATOMS | {tuple}:  # a heap of pairs is searched in bulk
            kinds = set(map(type, chain.from_iterable(item for item in items if type(item) is tuple)))
        boxes = () if kinds <= _ATOMS else _boxes(items)
        live.kids = [self._live_of[box] for box in boxes if box in self._live_of]


def _references(live: _Live) -> int:
    return sys.getrefcount(live.obj)


def _absent() -> Iterator[Any]:
    while True:
        yield ABSENT


def _boxes(values: Iterable[Any]) -> Iterator[Box]:
    for value in values:
        if type(value) is Box:
            yield value
        elif type(value) in (tuple, frozenset):
            yield from _boxes(value)


def _equal(now: Any, old: Any) -> bool:
    try:
        return bool(now == old)
    except Exception:  # an array among the items
        return False


def _unchanged(kids: list[_Live]) -> bool:
    """One quick test for all the rows of a table."""
    flat = all(map(attrgetter("plain"), kids)) and not any(map(_KIDS, kids))
    return flat and _equal(list(map(_OBJECT, kids)), list(map(_SHADOW, kids)))


def _fields(obj: Any) -> dict[str, Any]:
    fields = {}
    for kind in type(obj).__mro__:
        for name, slot in vars(kind).items() if "__slots__" in vars(kind) else ():
            if isinstance(slot, MemberDescriptorType):
                try:
                    fields[name] = slot.__get__(obj)
                except AttributeError:
                    continue
    try:
        return fields | object.__getattribute__(obj, "__dict__")
    except AttributeError:
        return fields


def _graph_fields(live: _Live, thorough: bool) -> dict[str, Any]:
    """A networkx graph as "nodes", "edges" and a dict for each attribute. They are updated in place."""
    G, fields = live.obj, dict(live.shadow or {})
    if not hasattr(G, "_adj") or (fields and hasattr(G, "_graph")):  # half made, or a view
        return fields
    about = list(G._node.values())
    sizes = len(about), sum(map(len, G._adj.values()))
    if fields and not thorough and live.sign[0] == sizes and _equal(about, live.sign[1]):
        return fields
    live.sign = sizes, [dict(attributes) for attributes in about]
    edges = {(u, v): attributes for u, v, attributes in G.edges(data=True)}
    now: dict[str, Any] = {"nodes": set(G._node), "edges": set(edges)}
    for key, attributes in chain(G._node.items(), edges.items()):
        for name, value in attributes.items():
            if name not in ("nodes", "edges"):
                now.setdefault(str(name), {})[key] = value
    for name, content in now.items():
        kept = fields.setdefault(name, type(content)())
        kept.clear()
        kept.update(content)
    return {name: fields[name] for name in now}
