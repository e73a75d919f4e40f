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
#: The own keys of a node and of an edge. An attribute with one of these names goes under "attributes".
_NODE_KEYS, _EDGE_KEYS = ("id", "cost", "pos", "attributes"), ("source", "target", "attributes")
_SPARE_DEPTH = 10  # the levels that the document itself puts around a value


def json_label(value: Any) -> Label:
    """A label from JSON, where lists stand for tuples."""
    if isinstance(value, list):
        return tuple(None if item is None else json_label(item) for item in value)
    if value is None or isinstance(value, dict) or value != value:
        raise broken(f"{shown(value)} cannot be the id of a vertex")
    return value


def read_exploration(data: bytes | str) -> tuple[Graph, dict[str, Any]] | None:
    """The graph and the run, or None if `data` is something other than an exploration."""
    try:
        text, _ = to_text(data)
    except HellyExplorerError:
        return None
    if not re.match(r"\s*\{", text) or not re.search(rf'"format"\s*:\s*"{NAME}"', text):
        return None
    with scanned(text) as document:
        graph = document.get("format") == NAME and native_graph(document)
    if graph and not isinstance(document.get("run"), dict):
        raise broken('the exploration is damaged: it has no "run"')
    return (graph, document["run"]) if graph else None


def native_graph(document: Any) -> Graph | None:
    """The graph, if the document is one of ours."""
    about = document.get("graph") if isinstance(document, dict) else None
    if isinstance(document, dict) and document.get("format") == NAME:
        version, document = document.get("version"), about
    elif isinstance(about, dict) and NAME in about:
        version = about[NAME]
    else:
        return None
    if type(version) is not int or version < 1:
        raise broken(f"the file is damaged: its format version is {shown(version)}")
    if version > VERSION:
        cause = f"this file has format version {version}, from a newer Helly Explorer"
        raise broken(f"{cause}; this one reads version {VERSION}. Upgrade helly-explorer to open it")
    builder, costs = GraphBuilder(), []
    for node, attributes in _objects(document, "nodes", _NODE_KEYS):
        if (label := json_label(node.get("id"))) in builder.index:
            raise broken(f"the file is damaged: vertex {shown(label)} is listed twice")
        v, point = builder.vertex(label), node.get("pos")
        costs.append(saved_cost(node.get("cost")))
        for name, value in attributes.items():
            builder.set(v, name, value)
        if isinstance(point, list) and len(point) == 2:
            builder.place(v, *point)
        if point is not None and v not in builder.places:
            raise broken(f"the position of vertex {shown(label)} is not a pair of numbers")
    for edge, attributes in _objects(document, "edges", _EDGE_KEYS):
        builder.join_ids(json_label(edge.get("source")), json_label(edge.get("target")), attributes)
    return builder.finish(typed=True).with_costs(None if all(cost is None for cost in costs) else costs)


def _objects(document: Any, key: str, own: tuple[str, ...]) -> Iterator[tuple[Any, dict[str, Any]]]:
    """Each node or edge, and its attributes."""
    items = document.get(key) if isinstance(document, dict) else None
    for item in items if isinstance(items, Items) and not items.keyed else [None]:
        if not isinstance(item, dict):
            raise broken(f'the file is damaged: its graph has no list of "{key}"')
        nested = item["attributes"] if isinstance(item.get("attributes"), dict) else {}
        yield item, {name: value for name, value in item.items() if name not in own} | nested


def saved_cost(value: Any) -> Any:
    """A cost as a number. Anything else is handed on, for `with_costs` to refuse by the vertex's name."""
    number = exact_number_of(value.strip()) if isinstance(value, str) else None
    return value if number is None else number


def dump_exploration(graph: Graph, run: dict[str, Any] | None = None) -> tuple[bytes, list[str]]:
    """The graph and `run` as one JSON file, or else the graph alone, and what the file could not hold."""
    document, losses = _document(graph)
    if run is not None:
        version = document["graph"][NAME] if run.keys() <= _FIRST_RUN_KEYS else VERSION
        document = {"format": NAME, "version": version, "graph": document, "run": run}
    try:
        text = json.dumps(document, ensure_ascii=False, allow_nan=False)
    except (TypeError, ValueError) as error:
        raise HellyExplorerError(f"This cannot be saved as JSON: {error}.") from None
    # A lone surrogate has no UTF-8 form, and its backslash form is JSON's own escape.
    return text.encode(errors="backslashreplace") + b"\n", losses


def _document(graph: Graph) -> tuple[dict[str, Any], list[str]]:
    losses: list[str] = []
    ids = _ids(graph, losses)
    nodes: list[dict[str, Any]] = [{"id": key} for key in ids]
    for node, cost in zip(nodes, graph.costs or (), strict=False):
        node["cost"] = _exact(cost)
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
                (node.setdefault("attributes", {}) if name in _NODE_KEYS else node)[name] = value
    if as_text:
        losses.append(f"{count(as_text.total(), 'value')} of {listing(list(as_text))} saved as text")
    edges: list[dict[str, Any]] = []
    for u, v, values in graph.edges_with_values():
        edges.append(edge := {"source": ids[u], "target": ids[v]})
        for name, value in values.items():
            (edge.setdefault("attributes", {}) if name in _EDGE_KEYS else edge)[name] = _exact(value)
    head = {"directed": False, "multigraph": False, "graph": {NAME: VERSION if graph.edge_attributes else 1}}
    return {**head, "nodes": nodes, "edges": edges}, losses


def _exact(number: Any) -> Any:
    if isinstance(number, Fraction):
        return f"{number.numerator}/{number.denominator}"
    return repr(number) if abs(number) == math.inf else number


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
