"""GML. networkx refuses files that lack labels, repeat them, or repeat an edge; all three are common."""

import re
from collections.abc import Iterator
from typing import Any

from ...core.graph import Graph
from ..builder import GraphBuilder, first_of
from ..limits import broken, check_depth, check_listed, shown
from ..lines import matches, starts_like
from ..values import label_of, number_of, unescaped

TITLES = {"gml": "GML"}
SUFFIXES = ("gml",)

#: A key, its value (a word, or a list of further entries) and its line.
Entry = tuple[str, Any, int]

_TOKEN = re.compile(r'#.*|"[^"]*+"?|[\[\]]|[^\s\[\]"]+')
_KEY = re.compile(r"[^\W\d][\w.:-]*")
_Y_DOWN = re.compile(r"yfiles|cytoscape|ogdf", re.IGNORECASE)


def recognises(text: str) -> bool:
    return starts_like(
        r'(?:\s++|#.*+|(?!graph\s*\[)\w++[ \t]++(?:"[^"]*+"|[\d.]++)){0,200}+graph\s*+\[(?!\s*\{)', text
    )


def _parse(text: str, top: list[Entry]) -> Iterator[Entry]:
    """Each list inside the first graph, as it closes. What stands outside those lists is put in `top`."""
    entries = top
    opened: list[tuple[list[Entry], str, int]] = []
    key = None
    graphs = 0
    line, seen = 1, 0
    for found in matches(_TOKEN, text):
        word = found[0]
        if word[0] == "#" and (key is None or word[1:2] in " \t"):
            continue
        if key is None:
            line += text.count("\n", seen, found.start())
            seen = found.start()
            if word == "]" and opened:
                entries = opened.pop()[0]
                if len(opened) == 1:
                    closed = entries.pop()
                    if graphs == 1 and opened[0][1].lower() == "graph":
                        yield closed
            elif _KEY.fullmatch(word):
                key = word
            else:
                raise broken(f"expected a GML key, not {shown(word)}", line)
            continue
        if word == "]":
            raise broken(f"the key {shown(key)} has no value", line)
        if word == "[":
            graphs += not opened and key.lower() == "graph"
            opened.append((entries, key, line))
            check_depth(len(opened), line)
            entries.append((key, [], line))
            entries = entries[-1][1]
        elif word[0] != '"':
            number = number_of(word)
            entries.append((key, word if number is None else number, line))
        elif len(word) > 1 and word[-1] == '"':
            entries.append((key, unescaped(word[1:-1]), line))
        else:
            raise broken(f"the quote after {shown(key)} is never closed", line)
        key = None
    if opened:
        raise broken(
            f"the file is cut short: '{opened[-1][1]} [' on line {opened[-1][2]} is never closed", line
        )
    if key is not None:
        raise broken(f"the key {shown(key)} has no value", line)


def _lists(entries: list[Entry], name: str) -> list[tuple[list[Entry], int]]:
    return [(value, line) for key, value, line in entries if key.lower() == name and isinstance(value, list)]


def _words(entries: list[Entry]) -> dict[str, Any]:
    return {key.lower(): value for key, value, _ in entries if not isinstance(value, list)}


def _id(words: dict[str, Any], name: str, kind: str, line: int) -> Any:
    if name not in words:
        raise broken(f"this {kind} has no {name}", line)
    return label_of(words[name]) if isinstance(words[name], str) else words[name]


def read(text: str) -> Graph:
    check_listed(text, "[", r'"[^"]*+"|#.*|\b(node|edge)\s*+\[')
    builder = GraphBuilder()
    top: list[Entry] = []
    for key, entries, line in _parse(text, top):
        if key.lower() == "node":
            _read_node(builder, entries, line, bool(_Y_DOWN.search(str(_creator(top)))))
        elif key.lower() == "edge":
            words = _words(entries)
            details = {name: x for name, x, _ in entries if name.lower() not in ("source", "target")}
            builder.join_ids(
                _id(words, "source", "edge", line), _id(words, "target", "edge", line), details, line
            )
    graphs = _lists(top, "graph")
    if not graphs:
        raise broken("this is not GML: it has no 'graph ['")
    builder.directed = _words(graphs[0][0]).get("directed") == 1
    builder.notes += first_of(len(graphs))
    builder.place_by_attributes()
    return builder.finish("label", "name")


def _creator(top: list[Entry]) -> Any:
    return _words(top[:10]).get("creator")


def _read_node(builder: GraphBuilder, node: list[Entry], line: int, y_down: bool) -> None:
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
    for graphics, _ in _lists(node, "graphics"):
        point = _words(next((centre for centre, _ in _lists(graphics, "center")), graphics))
        builder.place(v, point.get("x"), point.get("y"), y_down=y_down)
    if "label" not in words and (captions := _lists(node, "labelgraphics")):
        builder.set(v, "label", _words(captions[0][0]).get("text"))
