"""XML as a light tree with line numbers. A file that defines entities is refused."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any
from xml.sax import ContentHandler, SAXParseException

from defusedxml import DefusedXmlException
from defusedxml.expatreader import create_parser

from .limits import broken, check_depth, shown
from .lines import chunks

# The text is decoded already, and a document type with no definitions of its own is never fetched.
_PROLOGUE = re.compile(r"<\?xml\s[^<>]*+>|<!DOCTYPE\s[^<>\[]*+>")
_CUT_SHORT = ("no element found", "unclosed token", "unclosed CDATA section")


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
        pending = self.children[::-1]
        while pending:
            element = pending.pop()
            if element.tag == tag:
                yield element
            pending += element.children[::-1]

    def needs(self, name: str) -> str:
        if name not in self.attributes:
            raise broken(f"this <{self.tag}> has no {name}", self.line)
        return self.attributes[name]


class _Builder(ContentHandler):
    def __init__(self, parser: Any) -> None:
        super().__init__()
        self.parser = parser
        self.open = [Element("", {}, 0, [])]
        self.texts: list[list[str]] = [[]]

    def startElement(self, name: str, attrs: Any) -> None:
        element = Element(name.rpartition(":")[2], dict(attrs.items()), self.parser.getLineNumber(), [])
        check_depth(len(self.open), element.line)
        self.open[-1].children.append(element)
        self.open.append(element)
        self.texts.append([])

    def characters(self, content: str) -> None:
        self.texts[-1].append(content)

    def endElement(self, name: str) -> None:
        self.open.pop().text = "".join(self.texts.pop())


def parse_graphs(text: str, title: str) -> tuple[Element, list[Element]]:
    """The root of a "GraphML" or "GEXF" document, and its graphs, of which there must be one or more."""
    root = _parse(text, title.lower())
    graphs = root.all("graph")
    if not graphs:
        raise broken(f"the {title} holds no <graph>", root.line)
    return root, graphs


def _parse(text: str, root: str) -> Element:
    """The document's root element, which must be called `root`."""
    parser = create_parser(forbid_dtd=True)
    builder = _Builder(parser)
    parser.setContentHandler(builder)
    start = found.start() if (found := re.search(r"<[^?!]", text)) else 0
    text = _PROLOGUE.sub(lambda found: "\n" * found[0].count("\n"), text[:start]) + text[start:]
    try:
        for chunk in chunks(text):
            parser.feed(chunk.encode(errors="replace"))
        parser.feed(b" ")
        parser.close()
    except DefusedXmlException:
        cause = "the XML has a <!DOCTYPE> with definitions, which are never expanded. Remove it"
        raise broken(cause, parser.getLineNumber()) from None
    except SAXParseException as error:
        cause = f"this is not well-formed XML ({error.getMessage()})"
        if error.getMessage() in _CUT_SHORT and len(builder.open) > 1:
            cause = f"the file is cut short: <{builder.open[-1].tag}> is never closed"
        raise broken(cause, error.getLineNumber()) from None
    (element,) = builder.open[0].children
    if element.tag.lower() != root:
        raise broken(
            f"this XML is neither GraphML nor GEXF: expected <{root}>, not {shown(element.tag)}", element.line
        )
    return element
