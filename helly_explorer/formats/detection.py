"""Which format a text is in. The content decides; the name only says who explains a file that is broken."""

import os
import re

from .dot import COMMENT
from .graph6 import is_graph6
from .limits import broken

SUFFIXES = {
    "graphml": "graphml xml graphmlz",
    "gexf": "gexf",
    "gml": "gml",
    "dot": "dot gv",
    "pajek": "net paj",
    "dimacs": "dimacs col clq stp",
    "pace": "gr",
    "mtx": "mtx mm",
    "graph6": "g6 d6",
    "sparse6": "s6",
    "json": "json",
    "cytoscape": "cyjs",
    "adjlist": "adjlist",
}
BY_SUFFIX = {suffix: key for key, suffixes in SUFFIXES.items() for suffix in suffixes.split()}
#: An edge list or a matrix: only its rows can tell which.
TABLE = "table"

#: Formats that are not read, and that would pass for a different graph's edge list.
_LOOKALIKES = ("tgf", "sif", "lgl", "metis", "gdf", "gw", "vna")

_TOP = 1 << 20
_SKIP = rf"(?:\s++|{COMMENT})*+"
_XML = r"\s*+(?:(?:<\?[^>]*+>|<!--(?:[^-]|-(?!->))*+-->|<!doctype[^<>]*+>)\s*+)*+"
_SIGNATURES = {
    TABLE: r'"?source"?[,;\t]"?target\b',
    "gexf": rf"{_XML}(?:<(?:\w+:)?gexf[\s>]|<!doctype\s+gexf)",
    "graphml": r"\s*+<(?:\?xml|!--|!doctype|(?:\w+:)?graphml[\s>/]|(?:html|svg|graph)[\s>][^\n]*+\s*+<)",
    "json": r'\s*+(?:\{\s*+(?:"(?:[^"\\]|\\.)*+"\s*+:|\}\s*+\Z)|\[\s*+\{\s*+"(?:[^"\\]|\\.)*+"\s*+:)',
    "mtx": r"(?:\s*+[%#](?!%* *matrixmarket).*+)*+\s*+%+ *matrixmarket",
    "dot": rf"{_SKIP}(?:strict\b{_SKIP})?(?:di)?graph\b{_SKIP}"
    rf'(?:"(?:[^"\\]|\\.)*+"|[\w.]++)?{_SKIP}\{{(?!\}}\s*\S|\')',
    "gml": r'(?:\s++|#.*+|(?!graph\s*\[)\w++[ \t]++(?:"[^"]*+"|[\d.]++)){0,200}+graph\s*+\[',
    "dimacs": r"(?:\s++|[c#%].*+)*+(?:p[ \t]++(?:[a-z][\w-]*+[ \t]++\d+|\d+(?=[ \t]+\d+\s+e\s))[ \t]+\d+"
    r"|section +(?:graph|comment)\s|33d32945)",
}
_PAJEK = re.compile(r"^[ \t]*+\*[ ]?vertices[ \t]+\d", re.IGNORECASE | re.MULTILINE)


def suffix_of(name: str) -> str:
    """
    >>> suffix_of("data/Karate.GML.gz"), suffix_of("README")
    ('gml', '')
    """
    return os.path.splitext(re.sub(r"\.(gz|bz2)$", "", name.lower()))[1][1:]


def detect(text: str, name: str) -> str:
    top = text[:_TOP]
    for key, signature in _SIGNATURES.items():
        if re.match(signature, top, re.IGNORECASE):
            return key
    if _PAJEK.search(top):
        return "pajek"
    if is_graph6(top) and top.strip() != "[]":
        return "graph6"
    if suffix_of(name) in _LOOKALIKES:
        raise broken(
            f"the format of .{suffix_of(name)} files is not one that can be read. Export the graph as "
            "GraphML, or use format='edgelist' if each row is an edge"
        )
    named = BY_SUFFIX.get(suffix_of(name))
    if named in ("mtx", "adjlist") or (named and not _is_plain_table(top, named)):
        return named
    if re.match(r'\s*+\{\s*+(?:["\']\w+["\']?\s*:|\w+\s*:|"\w*\Z|\Z)', top):
        return "json"
    return "dimacs" if re.match(r"(?:\s++|c\b.*+)*+(?:e +\d+ +\d+\s+){2}", top) else TABLE


def _is_plain_table(top: str, named: str) -> bool:
    """Is this a table under another format's name, and not that format with its start damaged?"""
    if named == "json" and re.match(r"\s*\[\s*\[", top):
        return True
    rows = [line for line in top.split("\n", 200)[:200] if line.strip() and line[0] not in "#%"]
    widths = {len(re.split(r"[\s,;]+", row.strip())) for row in rows}
    marked = any(re.search(r"[{}\[\]<>=*]|--|^[cep] \d+ \d+", row) for row in rows)
    return len(rows) > 1 and len(widths) == 1 and widths != {1} and not marked
