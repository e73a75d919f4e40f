"""JSON: our own, the node-link forms of networkx, D3, vis.js and graphology, and Cytoscape's."""

import json
import re
from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from functools import partial
from typing import Any

from ...core.graph import Graph
from ..builder import GraphBuilder, first_of
from ..json_stream import Items, scanned
from ..limits import broken, shown
from ..lines import starts_like
from .native import json_label, native_graph

Object = dict[str, Any]
#: Each call goes through the objects again, so that they are never all in memory.
Objects = Callable[[], Iterator[Object]]

_ENDS = (("source", "target"), ("from", "to"), ("src", "dst"), ("u", "v"), ("v", "w"))
NESTED = ("data", "attributes", "metadata", "properties")
_IDS = ("id", "key", "name", "label")
_KEY = r'"(?:[^"\\]|\\.)*+"\s*+:\s*+'
_PARTS = re.compile(r"""["'](?:nodes|vertices|edges|links|elements|graphs?)["']\s*+:|":\s*+\[\s*+\{\s*+["]""")


def recognises(text: str) -> bool:
    """An object of lists with neither records nor a graph's usual members is left to be read as a literal."""
    if starts_like(rf"\s*+\{{\s*+(?:{_KEY}[\[{{]|'\w+'\s*+:)", text):
        return bool(_PARTS.search(text))
    return starts_like(rf"\s*+(?:\{{\s*+(?:{_KEY}|\}}\s*+\Z|(?:\"\w*\"?)?\Z)|\[\s*+\{{\s*+{_KEY})", text)


def read(text: str) -> Graph:
    with scanned(text) as document:
        return native_graph(document) or _graph(document)


def _graph(document: Any) -> Graph:
    builder = GraphBuilder()
    nodes, edges = _parts(document, builder)
    # The edges come first: what they call their ends shows which member of a vertex is its id.
    for k, edge in enumerate(map(flat, edges()), 1):
        if not (keys := _end_keys(edge)):
            raise broken(f'edge number {k:,} needs a "source" and a "target": {shown(edge)}')
        details = {name: x for name, x in edge.items() if name not in keys}
        builder.join_ids(_held(edge[keys[0]]), _held(edge[keys[1]]), details)
    ends = [json.loads(*end) if isinstance(end, frozenset) else end for end in builder.named]
    key, cytoscape = _id_key(nodes, ends, builder), False
    for k, nested in enumerate(nodes()):
        cytoscape = cytoscape or isinstance(nested.get("data"), dict)
        _add_vertex(builder, k, flat(nested), key)
    builder.adding = key is not None or not builder.index
    labels = [json_label(end.get(key or "index", end) if isinstance(end, dict) else end) for end in ends]
    if not all(label in builder.index for label in labels):
        # Writers mix 1 and "1", and networkx gives Cytoscape its ids as text but not its edges' ends.
        as_text = {str(label): label for label in builder.index}
        labels = [label if label in builder.index else as_text.get(str(label), label) for label in labels]
    builder.resolve(labels)
    # Cytoscape draws on a screen, and so do D3 and vis.js. networkx and graphology have y pointing up.
    y_down = not (isinstance(document, dict) and {"multigraph", "options"} & document.keys())
    builder.place_by_attributes(y_down=y_down)
    if key is None:
        return builder.finish("label", "name", "id")
    if key in ("id", "key") and (cytoscape or builder.serial_ids()):
        return builder.finish("label", "name")
    return builder.finish()


def _held(end: Any) -> Hashable:
    """A key for an edge's end. After a simulation, D3 has put the whole vertex there."""
    if not isinstance(end, dict):
        return json_label(end)
    return frozenset([json.dumps({name: end[name] for name in (*_IDS, "index") if name in end})])


def _add_vertex(builder: GraphBuilder, k: int, node: Object, key: str | None) -> None:
    if key in ("name", "label") and json_label(node[key]) in builder.index:
        raise broken(f"two vertices are called {shown(node[key])}, and neither has an id")
    v = builder.declare(k if key is None else json_label(node[key]))
    if isinstance(point := node.get("position"), dict):
        builder.place(v, point.get("x"), point.get("y"), y_down=True)
    for name, value in node.items():
        if name != key and not (name in ("pos", "position") and builder.place_by_pair(v, value)):
            builder.set(v, name, value)


def _parts(document: Any, builder: GraphBuilder) -> tuple[Objects, Objects]:
    """The vertices and the edges, each as an object."""
    while isinstance(document, dict) and not {"nodes", "vertices", "edges", "links"} & document.keys():
        builder.directed |= document.get("directed") is True
        document = next((document[key] for key in ("elements", "graphs", "graph") if key in document), None)
    if isinstance(document, list | Items):
        first = next(iter(document), None)
        if isinstance(first, dict) and {"nodes", "elements"} & first.keys():
            builder.notes += first_of(len(document))
            return _parts(first, builder)
        if any(_those(document, True)) or all("data" in item for item in document):
            return partial(_those, document, False), partial(_those, document, True)
    if not isinstance(document, dict):
        wanted = '"nodes" with "edges" or "links", or Cytoscape\'s "elements"'
        raise broken(f"this JSON is not a graph: expected {wanted}")
    builder.directed |= document.get("directed") is True
    nodes = document.get("nodes", document.get("vertices", []))
    edges = document.get("edges") or document.get("links") or []
    if not isinstance(nodes, list | Items) or not isinstance(edges, list | Items):
        raise broken('the JSON\'s "nodes" and "edges" must be lists')

    def each_node() -> Iterator[Object]:
        if isinstance(nodes, Items) and nodes.keyed:
            return ({**(node if isinstance(node, dict) else {}), "id": key} for key, node in nodes)
        return (node if isinstance(node, dict) else {"id": node} for node in nodes)

    if "adjacency" in document:
        return each_node, lambda: _adjacent(each_node(), len(nodes), document["adjacency"])
    if not {"edges", "links"} & document.keys():
        builder.notes.append('the file has no "edges" or "links"')
    keyed = isinstance(edges, Items) and edges.keyed
    return each_node, lambda: (as_edge(item[1] if keyed else item) for item in edges)


def _those(items: list[Any] | Items, are_edges: bool) -> Iterator[Object]:
    """The edges or the vertices of one list that holds both."""
    return (item for item in map(as_edge, items) if bool(_end_keys(flat(item))) == are_edges)


def _adjacent(nodes: Iterator[Object], n: int, lists: Any) -> Iterator[Object]:
    """The edges in networkx's adjacency form."""
    fault = broken('the JSON\'s "adjacency" must hold one list for each vertex')
    if not isinstance(lists, list | Items) or len(lists) != n:
        raise fault
    for node, others in zip(nodes, lists, strict=True):
        if not isinstance(others, list):
            raise fault
        for other in others:
            yield {**(other if isinstance(other, dict) else {}), "id": None, "source": node, "target": other}


def as_edge(item: Any) -> Object:
    if isinstance(item, list) and len(item) in (2, 3):
        return dict(zip(("source", "target", "weight"), item, strict=False))
    if not isinstance(item, dict):
        raise broken(f"{shown(item)} is not an edge: expected an object or a pair")
    return item


def flat(item: Object, inner: tuple[str, ...] = NESTED) -> Object:
    """The object with the members of its "data" or "attributes" lifted out."""
    if item.keys().isdisjoint(inner):
        return item
    nested = [name for name in inner if isinstance(item.get(name), dict)]
    lifted = {name: value for part in nested for name, value in item[part].items()}
    own = {name: value for name, value in item.items() if name not in nested}
    return own | lifted if "id" not in own and "key" not in own and "source" not in own else lifted | own


def _end_keys(edge: Object) -> tuple[str, str] | None:
    return next((keys for keys in _ENDS if keys[0] in edge and keys[1] in edge), None)


def _id_key(nodes: Objects, ends: list[Any], builder: GraphBuilder) -> str | None:
    """The member by which edges name vertices, or None if they count places in the list."""
    held = Counter(tuple(key for key in _IDS if node.get(key) is not None) for node in map(flat, nodes()))
    keys = [key for key in _IDS if all(key in names for names in held)]
    ends = [end.get("index", end) if isinstance(end, dict) and "id" not in end else end for end in ends]
    places = bool(held and ends) and all(type(end) is int for end in ends)
    if not keys or keys[0] not in ("id", "key"):
        if any("id" in names for names in held):
            lacking = next(node for node in map(flat, nodes()) if node.get("id") is None)
            raise broken(f'the vertex {shown(lacking)} has no "id"')
        if not keys or (places and all(0 <= end < held.total() for end in ends)):
            return None
    for key in keys if ends else ():
        given = (end.get(key) if isinstance(end, dict) else end for end in ends)
        named = {str(json_label(end)) for end in given if end is not None}
        if not named.isdisjoint(str(json_label(node[key])) for node in map(flat, nodes())):
            return key
    if places:
        builder.notes.append("edges' ends taken as places in the list of vertices, from 0")
        return None
    return keys[0]
