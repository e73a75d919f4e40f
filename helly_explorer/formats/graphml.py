"""GraphML, with the labels and positions that yEd and Gephi put in it."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from numbers import Integral, Real
from typing import Any
from xml.sax.saxutils import escape, quoteattr

import numpy as np

from ..core.graph import Graph
from ..core.words import claim_name, count, listing
from .draft import Draft, first_of
from .limits import check_values
from .markup import Element, parse_graphs
from .native import NAME, cost_text, saved_cost
from .values import UNWRITABLE, coordinate, is_weight, label_of, number_of, retyped_labels, writable_names

_TRUTH = {"true": True, "1": True, "false": False, "0": False}
_NUMERIC = ("int", "integer", "long", "float", "double")


def typed_value(text: str, kind: str) -> Any:
    """An attribute's value. Text that is not of its declared kind stays text."""
    word = text.strip()
    if kind != "boolean" and kind not in _NUMERIC:
        return text
    value = _TRUTH.get(word.lower()) if kind == "boolean" else number_of(word)
    return value if value is not None else word or None


def read_graphml(text: str) -> Graph:
    root, graphs = parse_graphs(text, "GraphML")
    graph = graphs[0]
    keys = {key.needs("id"): key for key in root.all("key") if key.attributes.get("for") != "edge"}
    weights = {k.attributes["id"] for k in root.all("key") if _name(k).lower() == "weight"} | {"weight"}
    # Our own files say so: their ids are the labels, and their values need no guessing.
    ours = NAME in keys
    draft = Draft()
    nodes = list(graph.within("node"))
    defaults = [
        (key, default.text)
        for key in keys.values()
        if key.attributes.get("for", "all") in ("node", "all")
        for default in key.all("default")
    ]
    check_values(len(nodes) * len(defaults))
    for node in nodes:
        v = draft.declare(label_of(node.needs("id")), node.line)
        given = {data.attributes.get("key", ""): data for data in node.all("data")}
        for key, default in defaults:
            if key.attributes["id"] not in given:
                draft.set(v, _name(key), typed_value(default, key.attributes.get("attr.type", "")))
        for name, data in given.items():
            if data.children:
                _read_yed(draft, v, data)
            elif name in keys:
                draft.set(
                    v, _name(keys[name]), typed_value(data.text, keys[name].attributes.get("attr.type", ""))
                )
            else:
                draft.set(v, name, data.text)
    by_default = str(graph.attributes.get("edgedefault") == "directed").lower()
    for edge in graph.within("edge"):
        draft.ends += [draft.end(label_of(edge.needs(end)), add=True) for end in ("source", "target")]
        draft.directed |= edge.attributes.get("directed", by_default) == "true"
        for data in edge.children:
            draft.weighted |= data.attributes.get("key") in weights and is_weight(data.text)
    draft.notes += first_of(len(graphs))
    if hyperedges := sum(1 for _ in graph.within("hyperedge")):
        draft.notes.append(f"{count(hyperedges, 'hyperedge')} ignored")
    if nested := sum(1 for _ in graph.within("graph")):
        draft.notes.append(f"{count(nested, 'nested graph')} flattened")
    if not ours:
        draft.place_by_attributes()
        return draft.finish("label", *["name"] * draft.serial_ids())
    if f"{NAME}.x" in keys:
        draft.place_by_attributes()
    costs = draft.columns.pop("cost", {}) if f"{NAME}.cost" in keys else None
    read = draft.finish(typed=True)
    return read.with_costs(None if costs is None else [saved_cost(costs.get(v)) for v in range(read.n)])


def _name(key: Element) -> str:
    return key.attributes.get("attr.name", key.needs("id"))


def _read_yed(draft: Draft, v: int, data: Element) -> None:
    label = next(
        (e.text for tag in ("NodeLabel", "Label.Text") for e in data.within(tag) if e.text.strip()), None
    )
    draft.set(v, "label", label)
    for box in data.within("Geometry"):
        x, y, width, height = (coordinate(box.attributes.get(side)) for side in ("x", "y", "width", "height"))
        if x is not None and y is not None:
            draft.place(v, x + (width or 0) / 2, y + (height or 0) / 2, y_down=True)
        break


def write_graphml(graph: Graph) -> tuple[bytes, list[str]]:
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
