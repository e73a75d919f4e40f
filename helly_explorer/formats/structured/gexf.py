"""Gephi's GEXF, in any version."""

from ...core.graph import Graph
from ...core.headings import is_length
from ..builder import GraphBuilder, first_of
from ..lines import starts_like
from ..values import is_weight, label_of, typed_value
from ..xml_stream import PROLOGUE, Element, stream

TITLES = {"gexf": "GEXF"}
SUFFIXES = ("gexf",)
write = None


def recognises(text: str) -> bool:
    return starts_like(rf"{PROLOGUE}(?:<(?:\w+:)?gexf[\s>]|<!doctype\s+gexf)", text)


def read(text: str) -> Graph:
    reader, graphs = stream(text, "GEXF", _Reader)
    builder = reader.builder
    builder.notes += first_of(graphs)
    if reader.graph.get("mode") == "dynamic":
        builder.notes.append("times ignored: every vertex and edge is kept")
    builder.place_by_attributes()
    return builder.finish("label")


def _values(element: Element) -> dict[str, str]:
    return {
        value.attributes.get("for") or value.needs("id"): value.attributes.get("value", "")
        for values in element.all("attvalues")
        for value in values.all("attvalue")
    }


class _Reader:
    def __init__(self) -> None:
        self.builder = GraphBuilder()
        self.graph: dict[str, str] = {}
        self.declared: dict[str, dict[str, str]] = {}
        self.defaults: dict[str, str] = {}
        self.lengths: set[str] = set()

    def declare(self, declaration: Element) -> None:
        for column in declaration.all("attribute"):
            if declaration.attributes.get("class", "node") == "node":
                self.declared[column.needs("id")] = column.attributes
                self.defaults |= {column.needs("id"): default.text for default in column.all("default")}
            elif is_length(column.attributes.get("title")):
                self.lengths.add(column.needs("id"))

    def open(self, element: Element) -> int | None:
        if element.tag == "node":
            return self.builder.declare(label_of(element.needs("id")), element.line)
        self.graph = self.graph or element.attributes
        return None

    def node(self, v: int, node: Element) -> None:
        builder = self.builder
        for key, value in (self.defaults | _values(node)).items():
            about = self.declared.get(key, {})
            name = about.get("title", key)
            if name == "label" and "label" in node.attributes:
                name = "label (attribute)"
            builder.set(v, name, typed_value(value, about.get("type", "")))
        builder.set(v, "label", node.attributes.get("label"))
        for position in node.all("position"):
            builder.place(v, position.attributes.get("x"), position.attributes.get("y"))
        for size in node.all("size"):
            if v not in builder.columns.get("size", ()):
                builder.set(v, "size", size.attributes.get("value"))

    def edge(self, edge: Element) -> None:
        builder = self.builder
        builder.join_ids(label_of(edge.needs("source")), label_of(edge.needs("target")))
        builder.directed |= edge.attributes.get("type", self.graph.get("defaultedgetype")) == "directed"
        if not builder.weighted:
            given = _values(edge) if self.lengths else {}
            lengths = [edge.attributes.get("weight"), *map(given.get, self.lengths)]
            builder.weighted = any(map(is_weight, lengths))
