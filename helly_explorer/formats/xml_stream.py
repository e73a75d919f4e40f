"""The XML of a graph, one vertex or edge at a time. A file that defines entities is refused."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import Any
from xml.etree import ElementTree
from xml.parsers import expat

from .limits import broken, check_depth, check_listed, check_values, shown
from .lines import slices
from .values import typed_value

#: What may stand before the root element.
PROLOGUE = r"\s*+(?:(?:<\?[^>]*+>|<!--(?:[^-]|-(?!->))*+-->|<!doctype[^<>]*+>)\s*+)*+"
# The text is decoded already, and a document type with no definitions of its own is never fetched.
_DROPPED = re.compile(r"<\?xml\s[^<>]*+>|<!DOCTYPE\s[^<>\[]*+>")
_CUT_SHORT = (3, 5, 20)  # expat's codes for a document, a tag and a CDATA section that never end
_CONTAINERS = ("graph", "nodes", "edges")


class Element(ElementTree.Element):
    """Its `tag` has no namespace: writers disagree on those, and some forget to declare them."""

    line = 0
    #: The number of the graph that it is or lies in, from 1. It is 0 outside every graph.
    graph = 0

    def needs(self, name: str) -> str:
        if name not in self.attrib:
            raise broken(f"this <{self.tag}> has no {name}", self.line)
        return self.attrib[name]


class Keys:
    """The attributes that a file declares for its vertices, or for its edges."""

    def __init__(self) -> None:
        self.declared: dict[str, tuple[str, str]] = {}
        self.defaults: dict[str, str] = {}
        self._given = 0

    def declare(self, key: Any, name: str | None, kind: str | None, *, applies: bool = True) -> None:
        self.declared[key.needs("id")] = name or key.needs("id"), kind or ""
        if applies and (default := key.findtext("default")) is not None:
            self.defaults[key.needs("id")] = default

    def values(self, texts: dict[str, str]) -> dict[str, Any]:
        """By name, the values of a vertex or an edge that has these texts under the keys' ids."""
        if not texts and not self.defaults:
            return {}
        self._given += len(self.defaults)
        check_values(self._given)
        found = ((*self.declared.get(key, (key, "")), text) for key, text in (self.defaults | texts).items())
        return {name: typed_value(text, kind) for name, kind, text in found}


def declarations(text: str, title: str, tag: str) -> Iterator[Element]:
    """The first graph's declarations, which are read first since they may stand below its vertices."""
    check_listed(text, "<", r"(?s:<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z))|<(node|edge) ")
    most = len(re.findall(rf"{tag}(?<=[<:]{tag})\s", text))
    found = (part for closed, part in parts(text, title, watched=False) if closed and part.tag == tag)
    return (part for part in islice(found, most) if part.graph < 2)


def parts(text: str, title: str, *, watched: bool = True) -> Iterator[tuple[bool, Element]]:
    """(False, element) as a graph or a node opens, and (True, element) as any part of the document closes.

    A part is a child of the root or of a container. It holds its descendants, except those that are parts.
    """
    parser, tree = expat.ParserCreate("utf-8"), ElementTree.TreeBuilder(Element)
    opened: list[Any] = []
    events: list[tuple[bool, Element]] = []
    graphs = 0

    def start(name: str, attributes: dict[str, str]) -> None:
        nonlocal graphs
        element: Any = tree.start(tag := name.rpartition(":")[2], attributes)
        element.line = line = parser.CurrentLineNumber
        if (depth := len(opened)) > 1:
            check_depth(depth + 1, line)
            element.graph = opened[-1].graph
        elif depth and tag == "graph":
            element.graph = graphs = graphs + 1
        elif not depth and tag.lower() != title.lower():
            cause = f"this XML is neither GraphML nor GEXF: expected <{title.lower()}>, not {shown(tag)}"
            raise broken(cause, line)
        if tag in ("graph", "node"):
            events.append((False, element))
        opened.append(element)

    def end(_: str) -> None:
        tree.end(tag := (element := opened.pop()).tag)
        if not opened and not graphs:
            raise broken(f"the {title} holds no <graph>", element.line)
        if opened and (tag in ("edge", "node", "graph") or len(opened) == 1 or opened[-1].tag in _CONTAINERS):
            events.append((True, element))
            del opened[-1][-1]

    def refuse(*_: object) -> None:
        cause = "the XML has a <!DOCTYPE> with definitions, which are never expanded. Remove it"
        raise broken(cause, parser.CurrentLineNumber)

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = tree.data, refuse
    root = found.start() if (found := re.search(r"<[^?!]", text)) else 0
    try:
        parser.Parse(_DROPPED.sub(lambda x: "\n" * x[0].count("\n"), text[:root]).encode(errors="replace"))
        for piece in slices(text, root, watched):
            parser.Parse(piece.encode(errors="replace"))
            yield from events
            events.clear()
        parser.Parse(b" ", True)
        yield from events
    except expat.ExpatError as error:
        cause = f"this is not well-formed XML ({expat.ErrorString(error.code)})"
        if error.code in _CUT_SHORT and opened:
            cause = f"the file is cut short: <{opened[-1].tag}> is never closed"
        raise broken(cause, error.lineno) from None
