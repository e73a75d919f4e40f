"""GraphML, with the labels and positions that yEd, Gephi and Graph Online put in it."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from numbers import Integral, Real
from typing import Any
from xml.sax.saxutils import escape, quoteattr

import numpy as np

from ...core.graph import Graph
from ...core.headings import is_length
from ...core.words import claim_name, count, listing
from ..builder import GraphBuilder, first_of
from ..limits import MAX_VALUES, check_values
from ..lines import starts_like
from ..values import UNWRITABLE, coordinate, is_weight, label_of, retyped_labels, typed_value, writable_names
from ..xml_stream import Element, stream
from .native import NAME, cost_text, saved_cost

TITLES = {"graphml": "GraphML"}
SUFFIXES = ("graphml", "xml", "graphmlz")


def recognises(text: str) -> bool:
    """Any XML counts, so that other kinds are refused as what they are."""
    return starts_like(
        r"\s*+<(?:\?xml|!--|!doctype|(?:\w+:)?graphml[\s>/]|(?:html|svg|graph)[\s>][^\n]*+\s*+<)", text
    )


def read(text: str) -> Graph:
    reader, graphs = stream(text, "GraphML", lambda: _Reader(text.count("<node ")))
    builder, keys = reader.builder, reader.keys
    builder.notes += first_of(graphs)
    if reader.hyperedges:
        builder.notes.append(f"{count(reader.hyperedges, 'hyperedge')} ignored")
    if len(reader.graphs) > 1:
        builder.notes.append(f"{count(len(reader.graphs) - 1, 'nested graph')} flattened")
    if NAME not in keys:
        builder.place_by_attributes()
        return builder.finish("label", "name") if builder.serial_ids() else builder.finish("label")
    # Our own files say so: their ids are the labels, and their values need no guessing.
    if f"{NAME}.x" in keys:
        builder.place_by_attributes()
    costs = builder.columns.pop("cost", {}) if f"{NAME}.cost" in keys else None
    graph = builder.finish(typed=True)
    return graph.with_costs(None if costs is None else [saved_cost(costs.get(v)) for v in range(graph.n)])


class _Reader:
    def __init__(self, nodes: int) -> None:
        self.builder = GraphBuilder()
        self.nodes = nodes
        #: The name and the type of each key that a vertex may have.
        self.keys: dict[str, tuple[str, str]] = {}
        self.defaults: dict[str, Any] = {}
        self.lengths: set[str] = set()
        self.graphs: list[dict[str, str]] = []
        self.hyperedges = 0

    def declare(self, declaration: Element) -> None:
        if declaration.tag != "key":
            return
        key, about = declaration.needs("id"), declaration.attributes
        if is_length(_name(declaration)):
            self.lengths.add(key)
        if about.get("for") != "edge":
            self.keys[key] = _name(declaration), about.get("attr.type", "")
        if about.get("for", "all") in ("node", "all"):
            for default in declaration.all("default"):
                self.defaults[key] = typed_value(default.text, self.keys[key][1])
            check_values(self.nodes * len(self.defaults))

    def open(self, element: Element) -> int | None:
        if element.tag == "node":
            return self.builder.declare(label_of(element.needs("id")), element.line)
        if element.tag == "graph":
            self.graphs.append(element.attributes)
        else:
            self.hyperedges += 1
        return None

    def node(self, v: int, node: Element) -> None:
        builder = self.builder
        given = {data.attributes.get("key", ""): data for data in node.all("data")}
        if v * len(self.defaults) > MAX_VALUES:
            check_values(v * len(self.defaults))
        for key, default in self.defaults.items():
            if key not in given:
                builder.set(v, self.keys[key][0], default)
        for key, data in given.items():
            if data.children:
                _read_yed(builder, v, data)
            else:
                name, kind = self.keys.get(key, (key, ""))
                builder.set(v, name, typed_value(data.text, kind))
        if "positionX" in (about := node.attributes):  # Graph Online
            builder.set(v, "label", about.get("mainText"))
            builder.place(v, about["positionX"], about.get("positionY"), y_down=True)

    def edge(self, edge: Element) -> None:
        builder, about = self.builder, edge.attributes
        source, target = ("vertex1", "vertex2") if "vertex1" in about else ("source", "target")
        builder.join_ids(label_of(edge.needs(source)), label_of(edge.needs(target)))
        by_default = "true" if self.graphs[0].get("edgedefault") == "directed" else about.get("isDirect")
        builder.directed |= about.get("directed", by_default) == "true"
        if not builder.weighted:
            lengths = [data.text for data in edge.children if self._is_length(data.attributes.get("key"))]
            builder.weighted = any(map(is_weight, [about.get("weight"), *lengths]))

    def _is_length(self, key: str | None) -> bool:
        return key in self.lengths or is_length(key)


def _name(key: Element) -> str:
    return key.attributes.get("attr.name", key.needs("id"))


def _read_yed(builder: GraphBuilder, v: int, data: Element) -> None:
    label = next(
        (e.text for tag in ("NodeLabel", "Label.Text") for e in data.within(tag) if e.text.strip()), None
    )
    builder.set(v, "label", label)
    for box in data.within("Geometry"):
        x, y, width, height = (coordinate(box.attributes.get(side)) for side in ("x", "y", "width", "height"))
        if x is not None and y is not None:
            builder.place(v, x + (width or 0) / 2, y + (height or 0) / 2, y_down=True)
        break


def write(graph: Graph) -> tuple[bytes, list[str]]:
    losses = retyped_labels(graph)
    ids = [quoteattr(name) for name in writable_names(graph, losses)]
    columns = list(_columns(graph, losses))
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
        f'  <key id="{NAME}" for="graph" attr.name="{NAME}" attr.type="int"/>',
        *(
            f'  <key id="{key}" for="node" attr.name={quoteattr(name)} attr.type="{kind}"/>'
            for key, name, kind, _ in columns
        ),
        '  <graph edgedefault="undirected">',
    ]
    for v, name in enumerate(ids):
        data = "".join(
            f'<data key="{key}">{escape(text)}</data>'
            for key, *_, texts in columns
            if (text := texts[v]) is not None
        )
        lines.append(f"    <node id={name}>{data}</node>" if data else f"    <node id={name}/>")
    lines += [f"    <edge source={ids[u]} target={ids[v]}/>" for u, v in graph.edge_array().tolist()]
    return "\n".join([*lines, "  </graph>", "</graphml>", ""]).encode(), losses


def _columns(graph: Graph, losses: list[str]) -> Iterator[tuple[str, str, str, list[str | None]]]:
    """The key, name, type and texts of each column to be written."""
    own: dict[str, Sequence[Any]] = {}
    if graph.costs is not None:
        own["cost"] = graph.costs
    if graph.positions is not None:
        for name, axis in zip("xy", graph.positions.T.tolist(), strict=True):
            own[name] = [value if math.isfinite(value) else None for value in axis]
    for name, values in own.items():
        kind = _kind(values)
        yield f"{NAME}.{name}", name, kind, [None if value is None else cost_text(value) for value in values]
    taken = {*own, *graph.attributes}
    as_text = []
    for k, (name, values) in enumerate(graph.attributes.items()):
        if name in own and list(values) == list(own[name]):
            continue
        saved = UNWRITABLE.sub("\ufffd", name)
        if saved != name or name in own:
            saved = claim_name(saved, taken)
            losses.append(f"the attribute {name!r} is saved as {saved!r}")
        kind = _kind(values)
        texts = [None if value is None else _text(value, kind) for value in values]
        if kind == "string" and any(
            x is not None and not (isinstance(x, str) and x == text)
            for x, text in zip(values, texts, strict=True)
        ):
            as_text.append(repr(name))
        yield f"d{k}", saved, kind, texts
    if as_text:
        losses.append(f"values of {listing(as_text)} saved as plain text")


def _kind(values: Sequence[Any]) -> str:
    kinds = {_kind_of(value) for value in values if value is not None}
    return "double" if kinds == {"long", "double"} else kinds.pop() if len(kinds) == 1 else "string"


def _kind_of(value: Any) -> str:
    if isinstance(value, bool | np.bool_):
        return "boolean"
    if isinstance(value, Integral):
        return "long" if abs(int(value)) < 2**63 else "string"
    exact = isinstance(value, Fraction)
    return "double" if isinstance(value, Real) and not exact and math.isfinite(value) else "string"


def _text(value: Any, kind: str) -> str:
    return str(value).lower() if kind == "boolean" else UNWRITABLE.sub("\ufffd", str(value))
