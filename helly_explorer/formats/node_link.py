"""Other programs' JSON: the node-link forms of networkx, D3, vis.js and graphology, and Cytoscape's."""

from collections.abc import Hashable
from typing import Any

from ..core.graph import Graph
from .draft import Draft, first_of
from .limits import broken, shown
from .native import is_native, json_label, native_graph, parse_json
from .values import is_weight

Object = dict[str, Any]

_ENDS = (("source", "target"), ("from", "to"), ("src", "dst"), ("u", "v"), ("v", "w"))
_NESTED = ("data", "attributes", "metadata", "properties")
_NOT_A_GRAPH = (
    'this JSON is not a graph: expected "nodes" with "edges" or "links", or Cytoscape\'s "elements"'
)


def read_json(text: str) -> Graph:
    document = parse_json(text)
    if is_native(document):
        return native_graph(document)
    draft = Draft()
    nodes, edges = _parts(document, draft)
    # Cytoscape draws on a screen, and so do D3 and vis.js. networkx and graphology have y pointing up.
    cytoscape = any(isinstance(node.get("data"), dict) for node in nodes)
    y_down = not (isinstance(document, dict) and {"multigraph", "options"} & document.keys())
    nodes, edges = [_flat(node) for node in nodes], [_flat(edge) for edge in edges]
    ends = [end for k, edge in enumerate(edges, 1) for end in _ends(edge, k)]
    key = _id_key(nodes, ends, draft)
    for k, node in enumerate(nodes):
        if key in ("name", "label") and json_label(node[key]) in draft.index:
            raise broken(f"two vertices are called {shown(node[key])}, and neither has an id")
        v = draft.declare(k if key is None else json_label(node[key]))
        point = node.get("position")
        if isinstance(point, dict):
            draft.place(v, point.get("x"), point.get("y"), y_down=True)
        for name, value in node.items():
            if name != key and not (name in ("pos", "position") and draft.place_by_pair(v, value)):
                draft.set(v, name, value)
    # Writers mix 1 and "1", and networkx gives Cytoscape its ids as text but not its edges' ends.
    as_text = {str(label): label for label in draft.index}
    for end in ends:
        label = _reference(end, key)
        label = label if label in draft.index else as_text.get(str(label), label)
        draft.ends.append(draft.end(label, add=key is not None or not nodes))
    draft.weighted = any(is_weight(edge.get("weight", edge.get("value"))) for edge in edges)
    draft.place_by_attributes(y_down=y_down)
    if key is None:
        return draft.finish("label", "name", "id")
    return draft.finish(*["label", "name"] * (key in ("id", "key") and (cytoscape or draft.serial_ids())))


def _parts(document: Any, draft: Draft) -> tuple[list[Object], list[Object]]:
    """The vertices and the edges, each as an object."""
    while isinstance(document, dict) and not {"nodes", "vertices", "edges", "links"} & document.keys():
        inner = next((name for name in ("elements", "graphs", "graph") if name in document), None)
        if inner is None:
            raise broken(_NOT_A_GRAPH)
        draft.directed |= document.get("directed") is True
        document = document[inner]
    if isinstance(document, list):
        if document and isinstance(document[0], dict) and {"nodes", "elements"} & document[0].keys():
            draft.notes += first_of(len(document))
            return _parts(document[0], draft)
        items = [_edge(item) for item in document]
        is_edge = [any(set(names) <= _flat(item).keys() for names in _ENDS) for item in items]
        if not any(is_edge) and not all("data" in item for item in items):
            raise broken(_NOT_A_GRAPH)
        sorted_out = [
            [item for item, flag in zip(items, is_edge, strict=True) if flag == side]
            for side in (False, True)
        ]
        return sorted_out[0], sorted_out[1]
    if not isinstance(document, dict):
        raise broken(_NOT_A_GRAPH)
    draft.directed |= document.get("directed") is True
    nodes = document.get("nodes", document.get("vertices", []))
    if isinstance(nodes, dict):
        nodes = [{**(node if isinstance(node, dict) else {}), "id": key} for key, node in nodes.items()]
    edges = document.get("edges") or document.get("links") or []
    edges = list(edges.values()) if isinstance(edges, dict) else edges
    if not isinstance(nodes, list) or not isinstance(edges, list):
        raise broken('the JSON\'s "nodes" and "edges" must be lists')
    nodes = [node if isinstance(node, dict) else {"id": node} for node in nodes]
    if "adjacency" in document:
        edges = _adjacent(nodes, document["adjacency"])
    elif not {"edges", "links"} & document.keys():
        draft.notes.append('the file has no "edges" or "links"')
    return nodes, [_edge(edge) for edge in edges]


def _adjacent(nodes: list[Object], lists: Any) -> list[Object]:
    """The edges in networkx's adjacency form."""
    if not (isinstance(lists, list) and len(lists) == len(nodes) and all(isinstance(x, list) for x in lists)):
        raise broken('the JSON\'s "adjacency" must hold one list for each vertex')
    return [
        {**(other if isinstance(other, dict) else {}), "source": node, "target": other}
        for node, others in zip(nodes, lists, strict=True)
        for other in others
    ]


def _edge(item: Any) -> Object:
    if isinstance(item, list) and len(item) in (2, 3):
        return dict(zip(("source", "target", "weight"), item, strict=False))
    if not isinstance(item, dict):
        raise broken(f"{shown(item)} is not an edge: expected an object or a pair")
    return item


def _flat(item: Object) -> Object:
    """The object with the members of its "data" or "attributes" lifted out."""
    nested = [name for name in _NESTED if isinstance(item.get(name), dict)]
    if not nested:
        return item
    lifted = {name: value for part in nested for name, value in item[part].items()}
    own = {name: value for name, value in item.items() if name not in nested}
    return own | lifted if "id" not in own and "key" not in own and "source" not in own else lifted | own


def _ends(edge: Object, k: int) -> tuple[Any, Any]:
    for source, target in _ENDS:
        if source in edge and target in edge:
            return edge[source], edge[target]
    raise broken(f'edge number {k:,} needs a "source" and a "target": {shown(edge)}')


def _reference(end: Any, key: str | None) -> Hashable:
    """The id at an edge's end. After a simulation, D3 has put the whole vertex there."""
    return json_label(end.get(key or "index", end) if isinstance(end, dict) else end)


def _id_key(nodes: list[Object], ends: list[Any], draft: Draft) -> str | None:
    """The member by which edges name vertices, or None if they count places in the list."""
    keys = [key for key in ("id", "key", "name", "label") if all(node.get(key) is not None for node in nodes)]
    ends = [end.get("index", end) if isinstance(end, dict) and "id" not in end else end for end in ends]
    places = bool(nodes and ends) and all(type(end) is int for end in ends)
    if not keys or keys[0] not in ("id", "key"):
        if (lacking := [node for node in nodes if "id" not in node]) and len(lacking) < len(nodes):
            raise broken(f'the vertex {shown(lacking[0])} has no "id"')
        if not keys or (places and all(0 <= end < len(nodes) for end in ends)):
            return None
    for key in keys:
        if not {
            str(_reference(end, key)) for end in ends if not isinstance(end, dict) or key in end
        }.isdisjoint(str(json_label(node[key])) for node in nodes):
            return key
    if places:
        draft.notes.append("edges' ends taken as places in the list of vertices, from 0")
        return None
    return keys[0]
