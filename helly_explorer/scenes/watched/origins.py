"""Who set this? What a variable says of one vertex, and the step that made it so."""

from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter

from ...core.graph import Graph
from ...core.words import listing
from ...drawing.text import chip, chips
from ...watching.history import SEQUENCES, Box, Change
from ...watching.reading import Held
from ...watching.ways import Variable
from . import painting
from .sentences import assignments, turnover
from .values import ordinal, spelt

_TIME = itemgetter(0)


def says(variable: Variable, held: Held, w: int, graph: Graph) -> str | None:
    """None if it has nothing to do with w."""
    if variable.way == "vertex":
        return "is this vertex" if w in held.vertices()[:1] else None
    if variable.way == "edges" and variable.style != "table":
        ends = [u + v - w for (u, v), _ in painting.pairs(variable, held, graph) if w in (u, v)]
        return f"joins it to {chips(ends)}" if ends else "has no edge at it"
    if held.shape["key"].holds_vertices:
        item = painting.by_vertex(held).get(w)
        return spelt(item) if item else "has no entry for it"
    if variable.way == "groups":
        label = painting.groups(variable, held).get(w)
        return f"has it in group {spelt(label)}" if label else "does not hold it"
    places = [ordinal(i) for i, v in enumerate(painting.members(variable, held), 1) if v == w]
    if not places:
        return "does not hold it"
    return f"holds it {listing(places, 3)}" if painting.is_ordered(held) else f"holds {chip(w)}"


def involved(held: Held, changes: list[Change]) -> set[int]:
    """The vertices in one step's changes of a container."""
    entries = assignments(held, changes)
    parts = [one for keys, item in entries for one in (*keys, item)] if entries else []
    if entries is None:
        parts = [item for items in turnover(held, changes) for item in items]
    listed = (one for one in parts if one.vertex is not None or one.shape.record or one.shape.ends)
    return {v for one in listed for v in one.vertices()}


def bound(variable: Variable, scope: Box, time: int) -> int | None:
    """The last step up to `time` that assigned to the variable, or to its field."""
    box, found = scope, None
    for name in variable.path:
        change = next((one for one in reversed(box.until(time)) if one[2] == name), None)
        found, value = (change[0], change[4]) if change else (box.born, box.first.get(name))
        if type(value) is not Box or value.kind in SEQUENCES:
            break
        box = value
    return found


def written(variable: Variable, held: Held, scope: Box, w: int, time: int) -> int | None:
    """The last step up to `time` that changed what the variable says of w."""
    box = held.value
    if variable.way == "vertex" or type(box) is not Box:
        return bound(variable, scope, time)
    found = max(_changes_of(held, w, time), default=box.born)
    return found if found <= time else None


def _changes_of(held: Held, w: int, time: int) -> Iterator[int]:
    """The last change that concerns w, of the container and of each container in it."""
    keyed = held.shape["key"].holds_vertices
    for when, group in groupby(reversed(held.value.until(time)), _TIME):
        changes = list(group)[::-1]
        entries = assignments(held, changes) if keyed else None
        if any(keys[0].vertex == w for keys, _ in entries) if entries else w in involved(held, changes):
            yield when
            break
    for key, item in held.entries():
        if type(item.value) is Box and item.kind != "other":
            if keyed and key.vertex == w:
                yield from map(_TIME, item.value.until(time)[-1:])
            elif not keyed and w in item.vertices():
                yield from (when for when in (item.value.born, *_changes_of(item, w, time)) if when <= time)
