"""GML. networkx refuses files that lack labels, repeat them, or repeat an edge; all three are common."""

import re
from typing import Any

from ..core.graph import Graph
from .draft import Draft, first_of
from .limits import broken, check_depth, shown
from .lines import matches
from .values import is_weight, label_of, number_of, unescaped

#: A key, its value (a word, or a list of further entries) and its line.
Entry = tuple[str, Any, int]

_TOKEN = re.compile(r'#.*|"[^"]*+"?|[\[\]]|[^\s\[\]"]+')
_KEY = re.compile(r"[^\W\d][\w.:-]*")
_Y_DOWN = re.compile(r"yfiles|cytoscape|ogdf", re.IGNORECASE)


def _parse(text: str) -> list[Entry]:
    top: list[Entry] = []
    entries = top
    opened: list[tuple[list[Entry], str, int]] = []
    key = None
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
            elif _KEY.fullmatch(word):
                key = word
            else:
                raise broken(f"expected a GML key, not {shown(word)}", line)
            continue
        if word == "]":
            raise broken(f"the key {shown(key)} has no value", line)
        if word == "[":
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
    return top


def _lists(entries: list[Entry], name: str) -> list[tuple[list[Entry], int]]:
    return [(value, line) for key, value, line in entries if key.lower() == name and isinstance(value, list)]


def _words(entries: list[Entry]) -> dict[str, Any]:
    return {key.lower(): value for key, value, _ in entries if not isinstance(value, list)}


def _id(words: dict[str, Any], name: str, kind: str, line: int) -> Any:
    if name not in words:
        raise broken(f"this {kind} has no {name}", line)
    return label_of(words[name]) if isinstance(words[name], str) else words[name]


def read_gml(text: str) -> Graph:
    top = _parse(text)
    graphs = _lists(top, "graph")
    if not graphs:
        raise broken("this is not GML: it has no 'graph ['")
    graph = graphs[0][0]
    y_down = bool(_Y_DOWN.search(str(_words(top).get("creator"))))
    draft = Draft()
    for node, line in _lists(graph, "node"):
        words = _words(node)
        v = draft.declare(
            _id(words, "label" if "id" not in words and "label" in words else "id", "node", line), line
        )
        values: dict[str, list[Any]] = {}
        for key, value, _ in node:
            if key.lower() != "id" and not isinstance(value, list) and value != "_networkx_list_start":
                values.setdefault(key, []).append(value)
        for key, repeats in values.items():
            if not (key == "pos" and draft.place_by_pair(v, repeats if repeats[1:] else repeats[0])):
                draft.set(v, key, repeats if repeats[1:] else repeats[0])
        for graphics, _ in _lists(node, "graphics"):
            point = _words(next((centre for centre, _ in _lists(graphics, "center")), graphics))
            draft.place(v, point.get("x"), point.get("y"), y_down=y_down)
        for caption, _ in _lists(node, "labelgraphics")[: "label" not in words]:
            draft.set(v, "label", _words(caption).get("text"))
    for edge, line in _lists(graph, "edge"):
        words = _words(edge)
        draft.ends += [draft.end(_id(words, end, "edge", line), line) for end in ("source", "target")]
        draft.weighted |= is_weight(words.get("weight", words.get("value")))
    draft.directed = _words(graph).get("directed") == 1
    draft.notes += first_of(len(graphs))
    draft.place_by_attributes()
    return draft.finish("label", "name")
