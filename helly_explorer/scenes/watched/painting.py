"""What a variable says of the vertices and edges, and its marks on the picture."""

from collections.abc import Callable, Iterator
from numbers import Real
from typing import Any

import numpy as np

from ...core.graph import Graph
from ...drawing.scene import MOST_NOTES, MOST_TAGS, Layer, Scene
from ...drawing.style import Stroke
from ...drawing.text import plain, printable
from ...watching.history import RETURNED
from ...watching.reading import Held
from ...watching.shapes import is_blank
from ...watching.ways import Variable
from .. import roles
from .values import ordinal, spelt, tag

Pair = tuple[int, int]
#: Values are written on the edges of a graph that has at most so many.
MOST_WRITTEN = 120
_MOST_RANKED, _MOST_KEYS = 30, 5
#: A colour that the code names is drawn as that colour.
_NAMED = {"white": "#ffffff", "grey": "#b4b4b4", "gray": "#b4b4b4", "black": "#30343b"}
_NAMED |= {"red": "#e8836b", "green": "#6cc5a1", "blue": "#7db8e8", "yellow": "#f0e442"}


def name_of(variable: Variable) -> str:
    return "the result" if variable.name == RETURNED else printable(variable.name)


def by_vertex(held: Held) -> dict[int, Held]:
    """Its value for each vertex, if it is for each vertex."""
    if not held.shape["key"].holds_vertices:
        return {}
    return {v: item for key, item in held.entries() if (v := key.vertex) is not None}


def members(variable: Variable, held: Held) -> list[int]:
    """The vertices of a set, first to last. Those of a heap come in the order in which they would leave."""
    if held.shape["key"].holds_vertices:
        flags = variable.style == "flags"
        return [
            v for v, item in by_vertex(held).items() if not flags or (item.value and not is_blank(item.value))
        ]
    items = held.members()
    if _is_heap(held, items):
        items.sort(key=lambda item: [x for x in item.value if isinstance(x, Real)])
    return [v for item in items for v in item.vertices()[:1]]


def _is_heap(held: Held, items: list[Held]) -> bool:
    keys: list[Any] = [item.value[0] if item.kind == "tuple" and item.value else None for item in items]
    ranked = held.kind == "list" and all(isinstance(key, Real) for key in keys)
    return (
        ranked
        and not held.shape["item"]["0"].holds_vertices
        and all(keys[(i - 1) // 2] <= keys[i] for i in range(1, len(keys)))
    )


def is_ordered(held: Held) -> bool:
    """The order of a list of objects is not shown, since it may be a heap of them."""
    objects = held.kind == "list" and any(name.startswith(".") for name in held.shape["item"].kids)
    return held.kind in ("list", "deque", "tuple", "array") and not (
        held.shape["key"].holds_vertices or objects
    )


def targets(variable: Variable, item: Held) -> list[int]:
    """Where the arrows from one vertex go."""
    found = item.vertices() or [v for member in item.members() for v in member.vertices()[:1]]
    return found[-2:-1] if variable.style == "paths" else found


def pairs(variable: Variable, held: Held, graph: Graph) -> Iterator[tuple[Pair, Held | None]]:
    """The edges, each perhaps with a value. Of a table, only the entries for the graph's edges."""
    if variable.style == "table":
        for u, row in by_vertex(held).items():
            content = row.content()
            for v in graph.neighbours(u).tolist():
                key: Any = graph.labels[v]
                if (
                    key in content
                    if isinstance(content, dict)
                    else isinstance(key, int) and 0 <= key < len(content)
                ):
                    yield (u, v), row.part(key, content[key])
        return
    keyed = held.kind == "dict" and not held.shape["item"].ends
    entries = (
        held.entries()
        if keyed
        else ((one, None) for one in ([held] if held.shape.record else held.members()))
    )
    for ends, value in entries:
        if len(found := ends.vertices()) == 2:
            numbers = [one for one in ends.members() if one.vertex is None and not one.kind]
            yield (found[0], found[1]), value or next(iter(numbers), None)


def groups(variable: Variable, held: Held) -> dict[int, Held]:
    """The label of each vertex's group."""
    if variable.style != "sets":
        return {v: item for v, item in by_vertex(held).items() if not is_blank(item.value)}
    found: dict[int, Held] = {}
    for i, (key, item) in enumerate(held.entries()):
        label = held.kid(i, "") if key.kind else key
        for v in (item if item.kind else key).vertices():
            found.setdefault(v, label)
    return found


class Painter:
    """Adds variables to one scene."""

    def __init__(self, scene: Scene, graph: Graph) -> None:
        self._scene, self._graph, self._filled = scene, graph, False

    def paint(self, drawn: list[tuple[Variable, Held, str]]) -> None:
        """Each comes with its colour. Single vertices go on top."""
        painters: dict[str, Callable[[Variable, Held, str], None]] = {
            "groups": self._groups,
            "tags": self._tags,
            "set": self._set,
            "edges": self._edges,
            "arrows": self._arrows,
            "vertex": self._vertex,
        }
        for way, painter in painters.items():
            for variable, held, colour in drawn:
                if variable.way == way:
                    painter(variable, held, colour)

    def _write(self, texts: dict[int, str], colour: str, legend: str, faint: set[int] | None = None) -> None:
        scene = self._scene
        if len(scene.taggings) < MOST_TAGS:
            scene.tag(texts, colour, legend, faint or ())
        elif len(texts) <= MOST_NOTES:  # more variables were asked for than a vertex has room for
            for v, text in texts.items():
                scene.notes[v] = ", ".join(filter(None, [scene.notes.get(v), f"{legend} {text}".strip()]))

    def _vertex(self, variable: Variable, held: Held, colour: str) -> None:
        found = held.vertices()[:1]
        role = {"ring": colour, "width": 5, "key": True} if self._filled else roles.head_of(colour)
        self._scene.mark(found, role, name_of(variable))
        self._scene.focus += found
        if found:
            self._write({found[0]: name_of(variable).removeprefix("the ")}, colour, "")

    def _set(self, variable: Variable, held: Held, colour: str) -> None:
        name, found = name_of(variable), members(variable, held)
        if variable.style == "path" and len(found) > 1:
            self._scene.walk(found, Stroke(colour, 5, arrow=True), name)
            return
        self._scene.outline(np.unique(np.array(found, dtype=np.int64)), colour, name, label=name)
        if is_ordered(held) and len(found) > 1:
            ranks: dict[int, list[int]] = {}
            for i, v in enumerate(found[:_MOST_RANKED], 1):
                ranks.setdefault(v, []).append(i)
            texts = {v: ", ".join(map(ordinal, places[:2])) for v, places in ranks.items()}
            self._write(texts, colour, f"place in {name}")

    def _tags(self, variable: Variable, held: Held, colour: str) -> None:
        items = by_vertex(held)
        faint = {v for v, item in items.items() if is_blank(item.value)}
        if len(items) > MOST_NOTES:  # which is more than can be read
            reached = [v for v in items if v not in faint]
            self._scene.mark(reached, {"fill": colour}, f"has a value in {name_of(variable)}")
        self._write({v: tag(item) for v, item in items.items()}, colour, name_of(variable), faint)

    def _arrows(self, variable: Variable, held: Held, colour: str) -> None:
        arrows = [(v, u) for v, item in by_vertex(held).items() for u in targets(variable, item) if u != v]
        self._scene.links.append((arrows, Stroke(colour, 3, arrow=True), name_of(variable)))

    def _edges(self, variable: Variable, held: Held, colour: str) -> None:
        if variable.style == "table" and self._graph.m > MOST_WRITTEN:
            return  # its numbers could not be read, and lighting every edge would say nothing
        found = dict(pairs(variable, held, self._graph))
        lit = [pair for pair, value in found.items() if not (value and _is_off(value, variable))]
        self._scene.links.append((lit, Stroke(colour, 5), name_of(variable)))
        if self._graph.m > MOST_WRITTEN:
            return
        values = {pair: tag(value) for pair in lit if (value := found[pair]) and value.value is not True}
        for u, v in values:
            self._scene.edge_texts.pop((v, u), None)
        self._scene.write_edges(values)

    def _groups(self, variable: Variable, held: Held, colour: str) -> None:
        labels = groups(variable, held)
        classes: dict[str, tuple[Held, list[int]]] = {}
        for v, label in labels.items():
            classes.setdefault(spelt(label), (label, []))[1].append(v)
        self._filled, many = True, len(classes) > _MOST_KEYS
        parts = []
        for rank, text in enumerate(sorted(classes, key=lambda text: (len(text), text))):
            label, vertices = classes[text]
            small = all(
                type(one.value) is int and 0 <= one.value < len(roles.SETS) for one, _ in classes.values()
            )
            fill = roles.PALE_SETS[(label.value if small else rank) % len(roles.SETS)]
            parts.append(({"fill": _NAMED.get(str(label.value).lower(), fill)}, np.array(vertices)))
            if not many:
                self._scene.layers.append(Layer(parts[-1:], f"{name_of(variable)}: {text}"))
        if many:
            self._scene.layers.append(Layer(parts, name_of(variable)))
        if len(classes) > len(roles.SETS):  # colours recur
            self._write({v: plain(tag(label), self._graph) for v, label in labels.items()}, colour, "")


def _is_off(value: Held, variable: Variable) -> bool:
    """In a table of flows or capacities, 0 means that the pair has none."""
    nothing = value.value is False or (variable.style == "table" and value.value == 0)
    return not value.kind and (nothing or is_blank(value.value))
