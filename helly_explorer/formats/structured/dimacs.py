"""DIMACS and PACE: a line declares the size, and the vertices are numbers up to it."""

import re

from ...core.graph import Graph
from ...core.words import count
from ..blocks import Block, blocks
from ..builder import GraphBuilder
from ..edge_columns import unnamed
from ..limits import broken, check_count, check_size, shown
from ..lines import starts_like, worded_lines
from ..values import vertex_number, whole

TITLES = {"dimacs": "DIMACS", "pace": "PACE"}
SUFFIXES = ("dimacs", "col", "clq", "stp", "gr")

_COMMENTS = "cC#%"
_NOT_GRAPHS = dict.fromkeys(("cnf", "wcnf", "sat"), "a formula") | dict.fromkeys(
    ("hs", "htd"), "a hypergraph"
)


def recognises(text: str) -> bool:
    """Edges that have lost their 'p' line count too, so that the refusal says what is missing."""
    problem = r"p[ \t]++(?:[a-z][\w-]*+[ \t]++\d+|\d+(?=[ \t]+\d+\s+e\s))[ \t]+\d+"
    steiner, edges = r"section +(?:graph|comment)\s|33d32945", r"(?-i:e +\d+ +\d+\s+){2}"
    return starts_like(rf"(?:\s++|[c#%].*+)*+(?:{problem}|{steiner})|(?:\s++|c\b.*+)*+{edges}", text)


def read(text: str) -> Graph:
    """DIMACS, and PACE, which leaves out the letter before each edge."""
    if re.search(r"^section +graph", text[:65536], re.IGNORECASE | re.MULTILINE):
        return _read_steiner(text)
    line, words = next(worded_lines(text, _COMMENTS), (1, [""]))
    if words[0].lower() != "p" or len(words) < 3:
        raise broken(f"expected a line like 'p edge VERTICES EDGES', not {shown(' '.join(words))}", line)
    kind = "" if words[1].isdigit() else words.pop(1).lower()
    if kind in _NOT_GRAPHS:
        raise broken(f"this file holds {_NOT_GRAPHS[kind]}, not a graph", line)
    sizes = [whole(word, "a size", line) for word in words[1:4]]
    if len(sizes) < 2 + (kind == "ocr"):
        raise broken("the 'p' line needs the numbers of vertices and of edges", line)
    n, m = (sizes[0] + sizes[1], sizes[2]) if kind == "ocr" else sizes[:2]
    check_size(n, m, line)
    first = 0 if _names(text, 0) and not _names(text, n) else 1
    builder = GraphBuilder.numbered(n, line, first)
    builder.notes += [] if first else ["vertices numbered from 0"]
    for block in blocks(text, line, comments=_COMMENTS):
        line = int(block.lines[-1])
        _read_rows(builder, block, first, kind)
    if 0 < 2 * builder.edges == m and kind in ("edge", "edges", "col") and text.endswith("\n"):
        listed = count(builder.edges, "edge")
        builder.notes.append(f"{listed} listed of {m:,} declared: counted twice, or cut short")
    else:
        check_count(builder.edges, m, "edges", line, builder.notes)
    return builder.finish()


def _names(text: str, v: int) -> bool:
    """Is `v` the end of an edge? The first search is the quick one."""
    found = (x.start() for x in re.finditer(rf"{v}(?<=\s{v})(?!\S)", text))
    return any(re.fullmatch(r"[ea]?\s*(?:\d+\s+)?", text[text.rfind("\n", 0, at) + 1 : at]) for at in found)


def _read_rows(builder: GraphBuilder, block: Block, first: int, kind: str) -> None:
    n, lettered = len(builder.index), block.start_with("eaEA", alone=True)
    is_edge = (lettered | block.start_with("0123456789+-.")) & (block.counts > 1 + lettered)
    for line, words in block.rows(~is_edge):
        letter = words.pop(0).lower() if words[0].isalpha() else "e"
        if (kind == "ocr" and len(words) == 1) or letter in ("d", "x"):
            continue  # an ordering, or a generator's parameters
        if letter not in ("n", "v") or len(words) < 2:
            raise broken(f"expected an edge's two vertices, not {shown(' '.join([letter, *words]))}", line)
        if letter == "v" and len(words) > 2:
            builder.place(vertex_number(words[0], n, line, first), words[1], words[2])
        else:
            builder.set(vertex_number(words[0], n, line, first), "weight", words[1])
    builder.directed |= bool(block.start_with("aA", alone=True).any())
    block.firsts, block.counts = block.firsts + lettered, block.counts - lettered
    block.keep(is_edge)
    builder.join_rows(block, n, first=first)


def _read_steiner(text: str) -> Graph:
    """The sections that PACE's Steiner tree instances use."""
    builder, m, line, closed = GraphBuilder(), 0, 1, False
    for line, words in worded_lines(text, "#"):
        key, n = words[0].lower(), len(builder.index)
        closed |= key == "end" and n > 0
        if key == "nodes" and len(words) == 2 and not n:
            builder = GraphBuilder.numbered(whole(words[1], "a size", line), line)
        elif key in ("edges", "arcs") and len(words) == 2:
            check_size(n, m := whole(words[1], "a size", line), line)
        elif key in ("e", "a") and len(words) > 2:
            u, v = (vertex_number(word, n, line) for word in words[1:3])
            builder.join(u, v, line, unnamed(words[3:]))
            builder.directed |= key == "a"
        elif key == "dd" and len(words) > 3:
            builder.place(vertex_number(words[1], n, line), words[2], words[3])
    if not closed:
        raise broken("the graph section needs a line 'Nodes N' and an END: the file may be cut short", line)
    check_count(builder.edges, m, "edges", line, builder.notes)
    return builder.finish()
