"""Gephi's GEXF, in any version."""

from ..core.graph import Graph
from .draft import Draft, first_of
from .graphml import typed_value
from .limits import check_values
from .markup import parse_graphs
from .values import is_weight, label_of


def read_gexf(text: str) -> Graph:
    _, graphs = parse_graphs(text, "GEXF")
    graph = graphs[0]
    groups = [group for group in graph.all("attributes") if group.attributes.get("class", "node") == "node"]
    declared = {column.needs("id"): column for group in groups for column in group.all("attribute")}
    defaults = {key: default.text for key, column in declared.items() for default in column.all("default")}
    nodes = list(graph.within("node"))
    check_values(len(nodes) * len(defaults))
    draft = Draft()
    for node in nodes:
        v = draft.declare(label_of(node.needs("id")), node.line)
        given = {
            value.attributes.get("for") or value.needs("id"): value.attributes.get("value", "")
            for values in node.all("attvalues")
            for value in values.all("attvalue")
        }
        for key, value in (defaults | given).items():
            about = declared[key].attributes if key in declared else {}
            name = about.get("title", key)
            name += " (attribute)" * (name == "label" and "label" in node.attributes)
            draft.set(v, name, typed_value(value, about.get("type", "")))
        draft.set(v, "label", node.attributes.get("label"))
        for position in node.all("position"):
            draft.place(v, position.attributes.get("x"), position.attributes.get("y"))
        for size in node.all("size"):
            if v not in draft.columns.get("size", ()):
                draft.set(v, "size", size.attributes.get("value"))
    by_default = graph.attributes.get("defaultedgetype")
    for edge in graph.within("edge"):
        draft.ends += [draft.end(label_of(edge.needs(end)), add=True) for end in ("source", "target")]
        draft.directed |= edge.attributes.get("type", by_default) == "directed"
        draft.weighted |= is_weight(edge.attributes.get("weight"))
    draft.notes += first_of(len(graphs))
    if graph.attributes.get("mode") == "dynamic":
        draft.notes.append("times ignored: every vertex and edge is kept")
    draft.place_by_attributes()
    return draft.finish("label")
