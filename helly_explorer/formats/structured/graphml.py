"""GraphML, with the labels and positions that yEd, Gephi and Graph Online put in it."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from numbers import Integral, Real
from typing import Any
from xml.etree import ElementTree

import numpy as np

from ...core.graph import Graph
from ...core.words import claim_name, count, listing
from ..builder import GraphBuilder, first_of
from ..limits import check_values
from ..lines import starts_like
from ..values import UNWRITABLE, coordinate, label_of, retyped_labels, writable_names
from ..xml_stream import Element, Keys, declarations, parts
from .native import NAME, cost_text, saved_cost

TITLES = {"graphml": "GraphML"}
SUFFIXES = ("graphml", "xml", "graphmlz")


def recognises(text: str) -> bool:
    """Any XML counts, so that other kinds are refused as what they are."""
    return starts_like(
        r"\s*+<(?:\?xml|!--|!doctype|(?:\w+:)?graphml[\s>/]|(?:html|svg|graph)[\s>][^\n]*+\s*+<)", text
    )


def read(text: str) -> Graph:
    builder, of_nodes, of_edges = GraphBuilder(), Keys(), Keys()
    for key in declarations(text, "GraphML", "key"):
        for kind, keys in (("node", of_nodes), ("edge", of_edges)):
            applies = key.get("for", "all") in (kind, "all")
            if applies or key.get("for") not in ("node", "edge"):
                keys.declare(key, key.get("attr.name"), key.get("attr.type"), applies=applies)
    check_values(text.count("<node ") * len(of_nodes.defaults))
    graphs, directed, tags = 0, None, Counter[str]()
    for closed, part in parts(text, "GraphML"):
        if part.graph != 1:
            graphs = max(graphs, part.graph)
            continue
        if part.tag == "graph" and directed is None:
            directed = part.get("edgedefault") == "directed"
        elif part.tag == "node" and not closed:
            builder.declare(label_of(part.needs("id")), part.line)
        elif part.tag == "node":
            _read_node(builder, part, of_nodes)
        elif part.tag == "edge":
            ends = ("vertex1", "vertex2") if "vertex1" in part.attrib else ("source", "target")
            details = of_edges.values(_texts(part) if len(part) else {})
            if "weight" in part.attrib:  # Graph Online
                details["weight"] = part.get("weight")
            builder.join_ids(label_of(part.needs(ends[0])), label_of(part.needs(ends[1])), details)
            builder.directed |= part.get("directed", "true" if directed else part.get("isDirect")) == "true"
        else:
            tags[part.tag] += closed
    builder.notes += first_of(graphs)
    if tags["hyperedge"]:
        builder.notes.append(f"{count(tags['hyperedge'], 'hyperedge')} ignored")
    if tags["graph"] > 1:
        builder.notes.append(f"{count(tags['graph'] - 1, 'nested graph')} flattened")
    if NAME not in of_nodes.declared:
        builder.place_by_attributes()
        return builder.finish("label", "name") if builder.serial_ids() else builder.finish("label")
    # Our own files say so: their ids are the labels, and their values need no guessing.
    if f"{NAME}.x" in of_nodes.declared:
        builder.place_by_attributes()
    costs = builder.columns.pop("cost", {}) if f"{NAME}.cost" in of_nodes.declared else None
    graph = builder.finish(typed=True)
    return graph.with_costs(None if costs is None else [saved_cost(costs.get(v)) for v in range(graph.n)])


def _texts(part: Element) -> dict[str, str]:
    return {data.get("key", ""): data.text or "" for data in part.findall("data") if not len(data)}


def _read_node(builder: GraphBuilder, node: Element, keys: Keys) -> None:
    v = builder.index[label_of(node.needs("id"))]
    for name, value in keys.values(_texts(node)).items():
        builder.set(v, name, value)
    for data in filter(len, node.findall("data")):
        _read_yed(builder, v, data)
    if "positionX" in node.attrib:  # Graph Online
        builder.set(v, "label", node.get("mainText"))
        builder.place(v, node.get("positionX"), node.get("positionY"), y_down=True)


def _read_yed(builder: GraphBuilder, v: int, data: ElementTree.Element) -> None:
    captions = [*data.iter("NodeLabel"), *data.iter("Label.Text")]
    builder.set(v, "label", next((x.text for x in captions if x.text and x.text.strip()), None))
    if (box := data.find(".//Geometry")) is not None:
        x, y, width, height = (coordinate(box.get(side)) for side in ("x", "y", "width", "height"))
        if x is not None and y is not None:
            builder.place(v, x + (width or 0) / 2, y + (height or 0) / 2, y_down=True)


def write(graph: Graph) -> tuple[bytes, list[str]]:
    from xml.sax.saxutils import escape, quoteattr  # slow to import

    losses = retyped_labels(graph)
    ids = [quoteattr(name) for name in writable_names(graph, losses)]
    columns = {"node": list(_columns(graph, losses)), "edge": []}
    for k, (name, held) in enumerate(graph.edge_attributes.items()):
        values = [None if x != x else x for x in held.tolist()]
        texts = [None if x is None else cost_text(x) for x in values]
        columns["edge"].append((f"e{k}", UNWRITABLE.sub("\ufffd", name), _kind(values), texts))

    def element(tag: str, about: str, k: int) -> str:
        held = [(key, text) for key, *_, texts in columns[tag] if (text := texts[k]) is not None]
        data = "".join(f'<data key="{key}">{escape(text)}</data>' for key, text in held)
        return f"    <{tag} {about}>{data}</{tag}>" if data else f"    <{tag} {about}/>"

    edges = graph.edge_array().tolist()
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
        f'  <key id="{NAME}" for="graph" attr.name="{NAME}" attr.type="int"/>',
        *(
            f'  <key id="{key}" for="{tag}" attr.name={quoteattr(name)} attr.type="{kind}"/>'
            for tag in columns
            for key, name, kind, _ in columns[tag]
        ),
        '  <graph edgedefault="undirected">',
        *(element("node", f"id={name}", v) for v, name in enumerate(ids)),
        *(element("edge", f"source={ids[u]} target={ids[v]}", k) for k, (u, v) in enumerate(edges)),
    ]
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
