"""Gephi's GEXF, in any version."""

from ...core.graph import Graph
from ..builder import GraphBuilder
from ..lines import starts_like
from ..values import label_of
from ..xml_stream import Element, Keys, declarations, parts

_PROLOGUE = r"\s*+(?:(?:<\?[^>]*+>|<!--(?:[^-]|-(?!->))*+-->|<!doctype[^<>]*+>)\s*+)*+"


def recognises(text: str) -> bool:
    return starts_like(rf"{_PROLOGUE}(?:<(?:\w+:)?gexf[\s>]|<!doctype\s+gexf)", text)


def read(text: str) -> Graph:
    builder, of_nodes, of_edges, nested = GraphBuilder(adding=True), Keys(), Keys(), False
    for listed in declarations(text, "GEXF", "attributes"):
        keys = of_nodes if listed.get("class", "node") == "node" else of_edges
        for column in listed.iterfind("attribute"):
            keys.declare(column, column.get("title"), column.get("type"))
    for part in parts(text, "GEXF", builder):
        if part.tag == "node":
            nested |= "pid" in part.attrib or any(child.tag in ("nodes", "parents") for child in part)
            _read_node(builder, part.vertex, part, of_nodes)
        elif part.tag == "edge":
            details = of_edges.values(_texts(part))
            details |= {name: part.attrib[name] for name in ("weight", "label") if name in part.attrib}
            builder.join_ids(label_of(part.needs("source")), label_of(part.needs("target")), details)
            builder.directed |= part.get("type", part.graph.get("defaultedgetype")) == "directed"
        elif part is part.graph and part.get("mode") == "dynamic":
            builder.notes.append("times ignored: every vertex and edge is kept")
    if nested:
        builder.notes.append("hierarchy ignored: a vertex is not joined to its parent")
    builder.place_by_attributes()
    return builder.finish("label")


def _texts(part: Element) -> dict[str, str]:
    values = [value for value in part.iter("attvalue") if isinstance(value, Element)]
    return {value.get("for") or value.needs("id"): value.get("value", "") for value in values}


def _read_node(builder: GraphBuilder, v: int, node: Element, keys: Keys) -> None:
    for name, value in keys.values(_texts(node)).items():
        builder.set(v, "label (attribute)" if name == "label" and name in node.attrib else name, value)
    builder.set(v, "label", node.get("label"))
    for position in node.findall("position"):
        builder.place(v, position.get("x"), position.get("y"))
    for size in node.findall("size"):
        if v not in builder.columns.get("size", ()):
            builder.set(v, "size", size.get("value"))
