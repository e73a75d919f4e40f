"""The JSON that we write: a graph in node-link form, and an exploration around it."""

import json
import math
import re
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import numpy as np

from ...core.errors import HellyExplorerError
from ...core.graph import Graph, Label
from ...core.words import claim_name, count, listing
from ..builder import GraphBuilder
from ..decoding import to_text
from ..json_stream import Items, scanned
from ..limits import MAX_DEPTH, broken, shown
from ..values import exact_number_of

NAME = "helly-explorer"
#: Version 2 added the edges' attributes, and further keys in a run. A file without them is written as 1.
VERSION = 2
_FIRST_RUN_KEYS = {"options", "samples", "picks", "index"}
#: A node's own keys. An attribute with one of these names goes under "attributes".
_RESERVED = ("id", "cost", "pos", "attributes")
_RESERVED_ON_EDGES = ("source", "target", "attributes")
_SPARE_DEPTH = 10  # the levels that the document itself puts around a value


def json_label(value: Any) -> Label:
    """A label from JSON, where lists stand for tuples."""
    if isinstance(value, list):
        return tuple(None if item is None else json_label(item) for item in value)
    if value is None or isinstance(value, dict) or value != value:
        raise broken(f"{shown(value)} cannot be the id of a vertex")
    return value


def write_json(graph: Graph) -> tuple[bytes, list[str]]:
    document, losses = _document(graph)
    return _encoded(document), losses


def dump_exploration(graph: Graph, run: dict[str, Any]) -> tuple[bytes, list[str]]:
    """The graph and `run` as one JSON file, and what the file could not hold."""
    document, losses = _document(graph)
    version = document["graph"][NAME] if run.keys() <= _FIRST_RUN_KEYS else VERSION
    return _encoded({"format": NAME, "version": version, "graph": document, "run": run}), losses


def read_exploration(data: bytes | str) -> tuple[Graph, dict[str, Any]] | None:
    """The graph and the run, or None if `data` is something other than an exploration."""
    try:
        text, _ = to_text(data)
    except HellyExplorerError:
        return None
    if not re.match(r"\s*\{", text) or not re.search(rf'"format"\s*:\s*"{NAME}"', text):
        return None
    with scanned(text) as document:
        if not is_exploration(document):
            return None
        graph = native_graph(document)
    if not isinstance(document.get("run"), dict):
        raise broken('the exploration is damaged: it has no "run"')
    return graph, document["run"]


def is_exploration(document: Any) -> bool:
    return isinstance(document, dict) and document.get("format") == NAME


def is_native(document: Any) -> bool:
    about = document.get("graph") if isinstance(document, dict) else None
    return is_exploration(document) or (isinstance(about, dict) and NAME in about)


def native_graph(document: dict[str, Any]) -> Graph:
    """The graph in a document for which `is_native` holds."""
    if is_exploration(document):
        _check_version(document.get("version"))
        document = document.get("graph", {})
    else:
        _check_version(document["graph"][NAME])
    nodes, edges = (_objects(document, key) for key in ("nodes", "edges"))
    builder = GraphBuilder()
    costs = []
    for node in nodes:
        costs.append(node.get("cost"))
        label = json_label(node.get("id"))
        if label in builder.index:
            raise broken(f"the file is damaged: vertex {shown(label)} is listed twice")
        v = builder.vertex(label)
        for name, value in _attributes(node, _RESERVED).items():
            builder.set(v, name, value)
        if (point := node.get("pos")) is not None:
            if isinstance(point, list) and len(point) == 2:
                builder.place(v, *point)
            if v not in builder.places:
                raise broken(f"the position of vertex {shown(label)} is not a pair of numbers")
    for edge in edges:
        u, v = (builder.end(json_label(edge.get(end))) for end in ("source", "target"))
        builder.join(u, v, None, _attributes(edge, _RESERVED_ON_EDGES))
    graph = builder.finish(typed=True)
    if all(cost is None for cost in costs):
        return graph
    return graph.with_costs([saved_cost(cost) for cost in costs])


def _attributes(item: dict[str, Any], reserved: tuple[str, ...]) -> dict[str, Any]:
    nested = item["attributes"] if isinstance(item.get("attributes"), dict) else {}
    return {name: value for name, value in item.items() if name not in reserved} | nested


def saved_cost(value: Any) -> Any:
    """A cost as a number. Anything else is handed on, for `with_costs` to refuse by the vertex's name."""
    number = exact_number_of(value.strip()) if isinstance(value, str) else None
    return value if number is None else number


def cost_text(cost: int | float | Fraction) -> str:
    return f"{cost.numerator}/{cost.denominator}" if isinstance(cost, Fraction) else repr(cost)


def _check_version(version: Any) -> None:
    if type(version) is not int or version < 1:
        raise broken(f"the file is damaged: its format version is {shown(version)}")
    if version > VERSION:
        raise broken(
            f"this file has format version {version}, from a newer Helly Explorer; "
            f"this one reads version {VERSION}. Upgrade helly-explorer to open it"
        )


def _objects(document: Any, key: str) -> Iterator[dict[str, Any]]:
    items = document.get(key) if isinstance(document, dict) else None
    for item in items if isinstance(items, Items) and not items.keyed else [None]:
        if not isinstance(item, dict):
            raise broken(f'the file is damaged: its graph has no list of "{key}"')
        yield item


def _document(graph: Graph) -> tuple[dict[str, Any], list[str]]:
    losses: list[str] = []
    ids = _ids(graph, losses)
    nodes: list[dict[str, Any]] = [{"id": key} for key in ids]
    for node, cost in zip(nodes, graph.costs or (), strict=False):
        node["cost"] = cost_text(cost) if isinstance(cost, Fraction) else cost
    for node, point in zip(nodes, [] if graph.positions is None else graph.positions.tolist(), strict=False):
        if all(map(math.isfinite, point)):
            node["pos"] = point
    as_text: Counter[str] = Counter()
    for name, column in graph.attributes.items():
        for node, value in zip(nodes, column, strict=True):
            if value is not None:
                try:
                    value = _plain(value, (list, tuple, np.ndarray, dict))
                except TypeError:
                    value = str(value)
                    as_text[repr(name)] += 1
                (node.setdefault("attributes", {}) if name in _RESERVED else node)[name] = value
    if as_text:
        losses.append(f"{count(as_text.total(), 'value')} of {listing(list(as_text))} saved as text")
    edges: list[dict[str, Any]] = []
    for u, v, values in graph.edges_with_values():
        edges.append(edge := {"source": ids[u], "target": ids[v]})
        for name, value in values.items():
            held = edge.setdefault("attributes", {}) if name in _RESERVED_ON_EDGES else edge
            held[name] = cost_text(value) if isinstance(value, Fraction) or abs(value) == math.inf else value
    head = {"directed": False, "multigraph": False, "graph": {NAME: VERSION if graph.edge_attributes else 1}}
    return {**head, "nodes": nodes, "edges": edges}, losses


def _ids(graph: Graph, losses: list[str]) -> list[Any]:
    ids, changed = [], []
    taken = {label for label in graph.labels if isinstance(label, str)}
    for label in graph.labels:
        try:
            ids.append(_plain(label, (tuple,)))
        except TypeError:
            ids.append(claim_name(str(label), taken))
            changed.append(label)
    if changed:
        losses.append(f"{count(len(changed), 'label')}, such as {shown(changed[0])}, saved as text")
    return ids


def _plain(value: Any, containers: tuple[type, ...], depth: int = _SPARE_DEPTH) -> Any:
    """`value` in JSON's own types, or a TypeError."""
    if isinstance(value, np.generic) or (isinstance(value, np.ndarray) and not value.ndim):
        value = value.item()
    if value is None or isinstance(value, int | str) or (isinstance(value, float) and math.isfinite(value)):
        return value
    items: Any = value
    if isinstance(value, containers) and depth < MAX_DEPTH:
        if not isinstance(items, dict):
            return [_plain(item, containers, depth + 1) for item in items]
        if all(isinstance(key, str) for key in items):
            return {key: _plain(item, containers, depth + 1) for key, item in items.items()}
    raise TypeError


def _encoded(document: dict[str, Any]) -> bytes:
    try:
        text = json.dumps(document, ensure_ascii=False, allow_nan=False)
    except (TypeError, ValueError) as error:
        raise HellyExplorerError(f"This cannot be saved as JSON: {error}.") from None
    # A lone surrogate has no UTF-8 form, and its backslash form is JSON's own escape.
    return text.encode(errors="backslashreplace") + b"\n"
