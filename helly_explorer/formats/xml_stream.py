"""The XML of a graph, one vertex or edge at a time. A file that defines entities is refused."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, Protocol, TypeVar
from xml.sax import ContentHandler, SAXParseException

from defusedxml import DefusedXmlException
from defusedxml.expatreader import create_parser

from .limits import MAX_DEPTH, MAX_EDGES, MAX_VERTICES, broken, check_depth, check_size, shown
from .lines import slices

#: What may stand before the root element.
PROLOGUE = r"\s*+(?:(?:<\?[^>]*+>|<!--(?:[^-]|-(?!->))*+-->|<!doctype[^<>]*+>)\s*+)*+"
# The text is decoded already, and a document type with no definitions of its own is never fetched.
_DROPPED = re.compile(r"<\?xml\s[^<>]*+>|<!DOCTYPE\s[^<>\[]*+>")
_CUT_SHORT = ("no element found", "unclosed token", "unclosed CDATA section")
_DECLARATIONS = ("key", "attributes")
_WHOLE = ("node", "edge", *_DECLARATIONS)


@dataclass(slots=True)
class Element:
    """`tag` has no namespace: writers disagree on those, and some forget to declare them."""

    tag: str
    attributes: dict[str, str]
    line: int
    children: list["Element"]
    text: str = ""

    def all(self, tag: str) -> list["Element"]:
        return [child for child in self.children if child.tag == tag]

    def within(self, tag: str) -> Iterator["Element"]:
        """The descendants called `tag`, in document order."""
        for child in self.children:
            if child.tag == tag:
                yield child
            yield from child.within(tag)

    def needs(self, name: str) -> str:
        if name not in self.attributes:
            raise broken(f"this <{self.tag}> has no {name}", self.line)
        return self.attributes[name]


class Reader(Protocol):
    """Takes the parts of a document's first graph."""

    def declare(self, declaration: Element) -> None:
        """A complete <key> or <attributes>."""

    def open(self, element: Element) -> int | None:
        """The start of a <graph>, <node> or <hyperedge>. A node's vertex is returned."""

    def node(self, v: int, node: Element) -> None:
        """A complete <node>, without the vertices and edges nested in it."""

    def edge(self, edge: Element) -> None: ...


R = TypeVar("R", bound=Reader)


def stream(text: str, title: str, new_reader: Callable[[], R]) -> tuple[R, int]:
    """A reader given the first graph of a "GraphML" or "GEXF" text, and the number of graphs."""
    _count_first(text)
    reader = new_reader()
    handler = _Handler(title, reader, declaring=True)
    handler.parse(text)
    if handler.declared_late:  # the vertices above were read without knowing their attributes
        reader = new_reader()
        for declaration in handler.declarations:
            reader.declare(declaration)
        _Handler(title, reader, declaring=False).parse(text)
    if not handler.graphs:
        raise broken(f"the {title} holds no <graph>", handler.root_line)
    return reader, handler.graphs


def _count_first(text: str) -> None:
    """Refuse at once a text that has too many tags. The builder counts those that this misses."""
    if len(text) > min(MAX_VERTICES, MAX_EDGES):
        hidden = [
            found[0] for found in re.finditer(r"<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)", text, re.S)
        ]
        sizes = [text.count(tag) - sum(part.count(tag) for part in hidden) for tag in ("<node ", "<edge ")]
        check_size(sizes[0], sizes[1])


class _Handler(ContentHandler):
    def __init__(self, title: str, reader: Reader, declaring: bool) -> None:
        super().__init__()
        self.title, self.reader, self.declaring = title, reader, declaring
        self.parser: Any = create_parser(forbid_dtd=True)
        self.declarations: list[Element] = []
        self.declared_late = self.begun = self.in_first = False
        self.graphs = self.root_line = 0
        #: Each open element, its text if it is being kept, and its vertex if it is a node.
        self.open: list[tuple[Element, list[str] | None, int | None]] = []

    def parse(self, text: str) -> None:
        parser = self.parser
        parser.setContentHandler(self)
        start = found.start() if (found := re.search(r"<[^?!]", text)) else 0
        try:
            parser.feed(
                _DROPPED.sub(lambda x: "\n" * x[0].count("\n"), text[:start]).encode(errors="replace")
            )
            for piece in slices(text, start):
                parser.feed(piece.encode(errors="replace"))
            parser.feed(b" ")
            parser.close()
        except DefusedXmlException:
            cause = "the XML has a <!DOCTYPE> with definitions, which are never expanded. Remove it"
            raise broken(cause, parser.getLineNumber()) from None
        except SAXParseException as error:
            cause = f"this is not well-formed XML ({error.getMessage()})"
            if error.getMessage() in _CUT_SHORT and self.open:
                cause = f"the file is cut short: <{self.open[-1][0].tag}> is never closed"
            raise broken(cause, error.getLineNumber()) from None
        finally:
            self.parser = None

    def startElement(self, name: str, attrs: Any) -> None:
        tag, depth = name.rpartition(":")[2], len(self.open)
        element = Element(tag, dict(attrs.items()), self.parser.getLineNumber(), [])
        if depth >= MAX_DEPTH:
            check_depth(depth + 1, element.line)
        if not depth:
            self.root_line = element.line
            if tag.lower() != self.title.lower():
                cause = (
                    f"this XML is neither GraphML nor GEXF: expected <{self.title.lower()}>, not {shown(tag)}"
                )
                raise broken(cause, element.line)
        elif depth == 1:
            self.graphs += tag == "graph"
            self.in_first = tag == "graph" and self.graphs == 1
        v = self.reader.open(element) if self.in_first and tag in ("graph", "node", "hyperedge") else None
        kept = tag in _WHOLE or (depth > 0 and self.open[-1][1] is not None and tag not in ("graph", "nodes"))
        self.open.append((element, [] if kept else None, v))

    def characters(self, content: str) -> None:
        if (texts := self.open[-1][1]) is not None:
            texts.append(content)

    def endElement(self, name: str) -> None:
        element, texts, v = self.open.pop()
        if texts is None:
            return
        element.text = "".join(texts)
        if v is not None:
            self.begun = True
            self.reader.node(v, element)
        elif element.tag == "edge" and self.in_first:
            self.begun = True
            self.reader.edge(element)
        elif self.open[-1][1] is not None:
            self.open[-1][0].children.append(element)
        elif element.tag in _DECLARATIONS and self.declaring and (self.in_first or len(self.open) == 1):
            self.declarations.append(element)
            self.declared_late |= self.begun
            self.reader.declare(element)
