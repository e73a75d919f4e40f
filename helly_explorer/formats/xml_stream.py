"""The XML of a graph, one vertex or edge at a time. A file that defines entities is refused."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import Any
from xml.etree import ElementTree
from xml.parsers import expat

from .builder import GraphBuilder, first_of
from .limits import broken, check_depth, check_listed, check_values, shown
from .lines import chunks
from .values import label_of, number_of

# The text is decoded already, and a document type with no definitions of its own is never fetched.
_DROPPED = re.compile(r"<\?xml\s[^<>]*+>|<!DOCTYPE\s[^<>\[]*+>")
_CUT_SHORT = (3, 5, 20)  # expat's codes for a document, a tag and a CDATA section that never end
_CONTAINERS = ("graph", "nodes", "edges")
_TRUTH = {"true": True, "1": True, "false": False, "0": False}


class Element(ElementTree.Element):
    """Its `tag` has no namespace: writers disagree on those, and some forget to declare them."""

    line = vertex = 0
    #: The first graph if it is that or lies in it, False in a later graph, and None outside them all.
    graph: Any = None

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
        """By name, the values of a vertex or an edge. Text that is not of its declared kind stays text."""
        self._given += len(self.defaults)
        check_values(self._given)
        values: dict[str, Any] = {}
        for key, text in (self.defaults | texts).items():
            name, kind = self.declared.get(key, (key, ""))
            values[name] = text
            if kind in ("boolean", "int", "integer", "long", "float", "double"):
                value = _TRUTH.get(text.strip().lower()) if kind == "boolean" else number_of(text)
                values[name] = value if value is not None else text.strip() or None
        return values


def declarations(text: str, title: str, tag: str) -> Iterator[Element]:
    """The first graph's declarations, which are read first since they may stand below its vertices."""
    check_listed(text, "<", r"(?s:<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z))|<(node|edge) ")
    most = len(re.findall(rf"{tag}(?<=[<:]{tag})\s", text))
    return islice((part for part in parts(text, title) if part.tag == tag), most)


def parts(text: str, title: str, builder: GraphBuilder | None = None) -> Iterator[Element]:
    """Each part of the first graph as it closes. Its vertices are declared to `builder` as they open.

    A part is a child of the root or of a container, and holds those of its descendants that are not parts.
    Without a builder, the parts outside every graph come too.
    """
    parser, tree = expat.ParserCreate("utf-8"), ElementTree.TreeBuilder(Element)
    opened, closed, graphs = list[Any](), list[Element](), 0

    def start(name: str, attributes: dict[str, str]) -> None:
        nonlocal graphs
        element: Any = tree.start(tag := name.rpartition(":")[2], attributes)
        element.line = line = parser.CurrentLineNumber
        if (depth := len(opened)) > 1:
            check_depth(depth + 1, line)
            element.graph = opened[-1].graph
        elif depth and tag == "graph":
            element.graph, graphs = False if graphs else element, graphs + 1
        elif not depth and tag.lower() != title.lower():
            cause = f"this XML is neither GraphML nor GEXF: expected <{title.lower()}>, not {shown(tag)}"
            raise broken(cause, line)
        if tag == "node" and builder and isinstance(element.graph, Element):
            element.vertex = builder.declare(label_of(element.needs("id")), line)
        opened.append(element)

    def end(_: str) -> None:
        tree.end(tag := (element := opened.pop()).tag)
        if not opened and not graphs:
            raise broken(f"the {title} holds no <graph>", element.line)
        if opened and (tag in ("edge", "node", "graph") or len(opened) == 1 or opened[-1].tag in _CONTAINERS):
            del opened[-1][-1]
            if isinstance(element.graph, Element) or (element.graph is None and not builder):
                closed.append(element)

    def refuse(*_: object) -> None:
        cause = "the XML has a <!DOCTYPE> with definitions, which are never expanded. Remove it"
        raise broken(cause, parser.CurrentLineNumber)

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = tree.data, refuse
    root = found.start() if (found := re.search(r"<[^?!]", text)) else 0
    try:
        parser.Parse(_DROPPED.sub(lambda x: "\n" * x[0].count("\n"), text[:root]).encode(errors="replace"))
        for piece in chunks(text, root, watched=bool(builder), size=1 << 14):
            parser.Parse(piece.encode(errors="replace"))
            yield from closed
            closed.clear()
        parser.Parse(b" ", True)
    except expat.ExpatError as error:
        cause = f"this is not well-formed XML ({expat.ErrorString(error.code)})"
        if error.code in _CUT_SHORT and opened:
            cause = f"the file is cut short: <{opened[-1].tag}> is never closed"
        raise broken(cause, error.lineno) from None
    if builder:
        builder.notes += first_of(graphs)
    yield from closed
