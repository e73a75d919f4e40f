"""GraphML, with the labels and positions that yEd, Gephi and Graph Online put in it."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from numbers import Integral, Real
from typing import Any

import numpy as np

from ...core.graph import Graph
from ...core.words import claim_name, count, listing
from ..builder import GraphBuilder
from ..limits import check_values
from ..lines import starts_like
from ..values import UNWRITABLE, coordinate, label_of, retyped_labels, writable_names
from ..xml_stream import Element, Keys, declarations, parts
from .native import NAME, saved_cost


def recognises(text: str) -> bool:
    """Any XML counts, so that other kinds are refused as what they are."""
    other = r"(?:html|svg|graph)[\s>][^\n]*+\s*+<|(?:graph|table)\s\w+="
    return starts_like(rf"\s*+<(?:\?xml|!--|!doctype|(?:\w+:)?graphml[\s>/]|{other})", text)


def read(text: str) -> Graph:
    builder, of_nodes, of_edges, tags = GraphBuilder(adding=True), Keys(), Keys(), Counter[str]()
    for key in declarations(text, "GraphML", "key"):
        for kind, keys in (("node", of_nodes), ("edge", of_edges)):
            applies = key.get("for", "all") in (kind, "all")
            if applies or key.get("for") not in ("node", "edge"):
                keys.declare(key, key.get("attr.name"), key.get("attr.type"), applies=applies)
    check_values(text.count("<node ") * len(of_nodes.defaults))
    for part in parts(text, "GraphML", builder):
        tags[part.tag] += 1
        if part.tag == "node":
            _read_node(builder, part.vertex, part, of_nodes)
        elif part.tag == "edge":
            ends = ("vertex1", "vertex2") if "vertex1" in part.attrib else ("source", "target")
            details = of_edges.values(_texts(part)) if len(part) or of_edges.defaults else {}
            if "weight" in part.attrib:  # Graph Online
                details["weight"] = part.get("weight")
            builder.join_ids(label_of(part.needs(ends[0])), label_of(part.needs(ends[1])), details)
            default = "true" if part.graph.get("edgedefault") == "directed" else part.get("isDirect")
            builder.directed |= part.get("directed", default) == "true"
    if tags["hyperedge"]:
        builder.notes.append(f"{count(tags['hyperedge'], 'hyperedge')} ignored")
    if tags["graph"] > 1:
        builder.notes.append(f"{count(tags['graph'] - 1, 'nested graph')} flattened")
    if NAME not in of_nodes.declared or f"{NAME}.x" in of_nodes.declared:
        builder.place_by_attributes()
    if NAME not in of_nodes.declared:
        return builder.finish("label", "name") if builder.serial_ids() else builder.finish("label")
    # Our own files say so: their ids are the labels, and their values need no guessing.
    costs = builder.columns.pop("cost", {}) if f"{NAME}.cost" in of_nodes.declared else None
    graph = builder.finish(typed=True)
    return graph.with_costs(None if costs is None else [saved_cost(costs.get(v)) for v in range(graph.n)])


def _texts(part: Element) -> dict[str, str]:
    return {data.get("key", ""): data.text or "" for data in part.findall("data") if not len(data)}


def _read_node(builder: GraphBuilder, v: int, node: Element, keys: Keys) -> None:
    for name, value in keys.values(_texts(node)).items():
        builder.set(v, name, value)
    for data in filter(len, node.findall("data")):  # yEd
        captions = [*data.iter("NodeLabel"), *data.iter("Label.Text")]
        builder.set(v, "label", next((x.text for x in captions if x.text and x.text.strip()), None))
        if (box := data.find(".//Geometry")) is not None:
            x, y, width, height = (coordinate(box.get(side)) for side in ("x", "y", "width", "height"))
            if x is not None and y is not None:
                builder.place(v, x + (width or 0) / 2, y + (height or 0) / 2, y_down=True)
    if "positionX" in node.attrib:  # Graph Online
        builder.set(v, "label", node.get("mainText"))
        builder.place(v, node.get("positionX"), node.get("positionY"), y_down=True)


def write(graph: Graph) -> tuple[bytes, list[str]]:
    from xml.sax.saxutils import escape, quoteattr  # slow to import

    losses = retyped_labels(graph)
    ids = [quoteattr(name) for name in writable_names(graph, losses)]
    lines = ['<?xml version="1.0" encoding="UTF-8"?>']
    lines.append('<graphml xmlns="http://graphml.graphdrawing.org/xmlns">')
    lines.append(f'  <key id="{NAME}" for="graph" attr.name="{NAME}" attr.type="int"/>')
    data = {"node": [""] * graph.n, "edge": [""] * graph.m}
    for tag, key, name, values in _columns(graph, losses):
        kind = _kind(values)
        lines.append(f'  <key id="{key}" for="{tag}" attr.name={quoteattr(name)} attr.type="{kind}"/>')
        for k, value in ((k, value) for k, value in enumerate(values) if value is not None):
            text = str(value).lower() if kind == "boolean" else UNWRITABLE.sub("\ufffd", str(value))
            data[tag][k] += f'<data key="{key}">{escape(text)}</data>'
    lines.append('  <graph edgedefault="undirected">')
    ends = (f"source={ids[u]} target={ids[v]}" for u, v in graph.edge_array().tolist())
    for tag, heads in (("node", (f"id={name}" for name in ids)), ("edge", ends)):
        for head, inside in zip(heads, data[tag], strict=True):
            lines.append(f"    <{tag} {head}>{inside}</{tag}>" if inside else f"    <{tag} {head}/>")
    return "\n".join([*lines, "  </graph>", "</graphml>", ""]).encode(), losses


def _columns(graph: Graph, losses: list[str]) -> Iterator[tuple[str, str, str, Sequence[Any]]]:
    """The owner, key, name and values of each column to be written."""
    own: dict[str, Sequence[Any]] = {} if graph.costs is None else {"cost": graph.costs}
    for name, axis in zip("xy", [] if graph.positions is None else graph.positions.T.tolist(), strict=False):
        own[name] = [value if math.isfinite(value) else None for value in axis]
    yield from (("node", f"{NAME}.{name}", name, values) for name, values in own.items())
    taken, as_text = {*own, *graph.attributes}, []
    for k, (name, values) in enumerate(graph.attributes.items()):
        if name in own and list(values) == list(own[name]):
            continue
        if (saved := UNWRITABLE.sub("\ufffd", name)) != name or name in own:
            saved = claim_name(saved, taken)
            losses.append(f"the attribute {name!r} is saved as {saved!r}")
        kept = (x is None or (isinstance(x, str) and not UNWRITABLE.search(x)) for x in values)
        if _kind(values) == "string" and not all(kept):
            as_text.append(repr(name))
        yield "node", f"d{k}", saved, values
    if as_text:
        losses.append(f"values of {listing(as_text)} saved as plain text")
    for k, (name, held) in enumerate(graph.edge_attributes.items()):
        yield "edge", f"e{k}", UNWRITABLE.sub("\ufffd", name), [None if x != x else x for x in held.tolist()]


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
