"""GML. networkx refuses files that lack labels, repeat them, or repeat an edge; all three are common."""

import re
from collections import deque
from collections.abc import Iterator
from typing import Any

from ...core.graph import Graph
from ..builder import GraphBuilder, first_of
from ..limits import broken, check_depth, check_listed, shown
from ..lines import matches, starts_like
from ..values import label_of, number_of, unescaped

#: A key, its value (a word, or further entries) and its line.
_Entry = tuple[str, Any, int]

_WORD = r'"[^"]*+"?|\[|[^\s\[\]"]+'
#: A comment, a closing bracket, a key with its value, or the end. A colour such as #ff0000 is a value.
_TOKEN = re.compile(rf"\s*+(?:#.*|(\]|({_WORD})(?:\s|#(?![^ \t\n]).*)*+({_WORD})?)|\Z)")
_KEY = re.compile(r"[^\W\d][\w.:-]*")


def recognises(text: str) -> bool:
    above = r'(?:\s++|#.*+|(?!graph\s*\[)\w++[ \t]++(?:"[^"]*+"|[\d.]++)){0,200}+'
    return starts_like(above + r"graph\s*+\[(?!\s*\{)", text)


def _entries(tokens: Iterator[tuple[int, Any]], depth: int = 0, opener: str = "") -> Iterator[_Entry]:
    """The entries up to a closing bracket, or to the end. Those of a graph are not all in memory at once."""
    for line, found in tokens:
        token, key, word = found.groups()
        if token == "]" and depth:
            return
        if token and not _KEY.fullmatch(key or token):
            raise broken(f"expected a GML key, not {shown(key or token)}", line)
        if depth and not word and found.end() == found.endpos:
            raise broken(f"the file is cut short: {opener} is never closed", line)
        if not token:
            continue
        if not word:
            raise broken(f"the key {shown(key)} has no value", line)
        if word == "[":
            check_depth(depth + 1, line)
            inner = _entries(tokens, depth + 1, f"'{key} [' on line {line}")
            yield key, list(inner) if depth else inner, line
            deque(inner, maxlen=0)
        elif word[0] != '"':
            yield key, word if (number := number_of(word)) is None else number, line
        elif len(word) > 1 and word[-1] == '"':
            yield key, unescaped(word[1:-1]), line
        else:
            raise broken(f"the quote after {shown(key)} is never closed", line)


def _lists(entries: list[_Entry], name: str) -> list[list[_Entry]]:
    return [value for key, value, _ in entries if key.lower() == name and isinstance(value, list)]


def _words(entries: list[_Entry]) -> dict[str, Any]:
    return {key.lower(): value for key, value, _ in entries if not isinstance(value, list)}


def _id(words: dict[str, Any], name: str, kind: str, line: int) -> Any:
    if name not in words:
        raise broken(f"this {kind} has no {name}", line)
    return label_of(words[name]) if isinstance(words[name], str) else words[name]


def read(text: str) -> Graph:
    check_listed(text, "[", r'"[^"]*+"|#.*|\b(node|edge)\s*+\[')
    builder, graphs, y_down = GraphBuilder(), 0, False
    for name, graph, _ in _entries(matches(_TOKEN, text)):
        y_down |= name.lower() == "creator" and bool(re.search(r"(?i)yfiles|cytoscape|ogdf", str(graph)))
        is_graph = name.lower() == "graph" and isinstance(graph, Iterator)
        graphs += is_graph
        for key, value, line in graph if is_graph and graphs == 1 else ():
            if key.lower() == "directed":
                builder.directed = value == 1
            elif key.lower() == "node" and isinstance(value, list):
                _read_node(builder, value, line, y_down)
            elif key.lower() == "edge" and isinstance(value, list):
                words = _words(value)
                u, v = _id(words, "source", "edge", line), _id(words, "target", "edge", line)
                details = {name: x for name, x, _ in value if name.lower() not in ("source", "target")}
                builder.join_ids(u, v, details, line)
    if not graphs:
        raise broken("this is not GML: it has no 'graph ['")
    builder.notes += first_of(graphs)
    builder.place_by_attributes()
    return builder.finish("label", "name")


def _read_node(builder: GraphBuilder, node: list[_Entry], line: int, y_down: bool) -> None:
    words = _words(node)
    key = "label" if "id" not in words and "label" in words else "id"
    v = builder.declare(_id(words, key, "node", line), line)
    values: dict[str, list[Any]] = {}
    for key, value, _ in node:
        if key.lower() != "id" and not isinstance(value, list) and value != "_networkx_list_start":
            values.setdefault(key, []).append(value)
    for key, repeats in values.items():
        if not (key == "pos" and builder.place_by_pair(v, repeats if repeats[1:] else repeats[0])):
            builder.set(v, key, repeats if repeats[1:] else repeats[0])
    for graphics in _lists(node, "graphics"):
        point = _words([*_lists(graphics, "center"), graphics][0])
        builder.place(v, point.get("x"), point.get("y"), y_down=y_down)
    if "label" not in words and (captions := _lists(node, "labelgraphics")):
        builder.set(v, "label", _words(captions[0]).get("text"))
