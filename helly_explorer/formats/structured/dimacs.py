"""DIMACS and PACE: a line declares the size, and the vertices are numbers up to it."""

import re

from ...core.errors import HellyExplorerError
from ...core.graph import Graph
from ...core.words import count
from ..blocks import blocks
from ..builder import GraphBuilder
from ..limits import broken, check_count, check_size, shown
from ..lines import line_ends, starts_like, worded_lines
from ..values import vertex_number, whole

_COMMENTS = "cC#%"


def recognises(text: str) -> bool:
    """Edges that have lost their 'p' line count too, so that the refusal says what is missing."""
    problem = r"p[ \t]++(?:[a-z][\w-]*+[ \t]++\d+|\d+(?=[ \t]+\d+\s+e\s))[ \t]+\d+"
    steiner, edges = r"section +(?:graph|comment)\s|33d32945", r"(?-i:e +\d+ +\d+\s+){2}"
    return starts_like(rf"(?:\s++|[c#%].*+)*+(?:{problem}|{steiner})|(?:\s++|c\b.*+)*+{edges}", text)


def read(text: str) -> Graph:
    """DIMACS, and PACE, which leaves out the letter before each edge."""
    if section := re.search(r"(?im)^section +graph", text[:65536]):
        return _read_steiner("\n" * line_ends(text[: section.start()]) + text[section.start() :])
    line, words = next(worded_lines(text, _COMMENTS), (1, [""]))
    if words[0].lower() != "p" or len(words) < 3:
        raise broken(f"expected a line like 'p edge VERTICES EDGES', not {shown(' '.join(words))}", line)
    kind = "" if words[1].isdigit() else words.pop(1).lower()
    if kind in ("cnf", "wcnf", "sat", "hs", "htd"):
        raise broken(f"this file holds a {'hypergraph' if kind[0] == 'h' else 'formula'}, not a graph", line)
    sizes = [whole(word, "a size", line) for word in words[1:4]]
    if len(sizes) < 2 + (kind == "ocr"):
        raise broken("the 'p' line needs the numbers of vertices and of edges", line)
    n, m = (sizes[0] + sizes[1], sizes[2]) if kind == "ocr" else sizes[:2]
    check_size(n, m, line)
    try:
        return _read_rows(text, line, kind, range(1, n + 1), m)
    except HellyExplorerError:
        zero, last = (re.search(rf"(?m)^[ea]?[ \t]*+(?:\d+[ \t]+)?{v}(?!\S)", text) for v in (0, n))
        if last or not zero:
            raise
    return _read_rows(text, line, kind, range(n), m)


def _read_rows(text: str, line: int, kind: str, ids: range, m: int) -> Graph:
    """The rows below `line`. A generator's parameters (d and x) and the ordering in "ocr" are passed over."""
    builder = GraphBuilder(ids)
    builder.notes += [] if ids.start else ["vertices numbered from 0"]
    for block in blocks(text, line, comments=_COMMENTS):
        line, lettered = int(block.lines[-1]), block.start_with("eaEA", alone=True)
        is_edge = (lettered | block.start_with("0123456789+-.")) & (block.counts > 1 + lettered)
        for at, words in block.rows(~is_edge):
            letter = words.pop(0).lower() if words[0].isalpha() else "e"
            if letter == "v" and len(words) > 2:
                builder.place(vertex_number(words[0], ids, at), words[1], words[2])
            elif letter in ("n", "v") and len(words) > 1:
                builder.set(vertex_number(words[0], ids, at), "weight", words[1])
            elif letter not in ("d", "x") and (kind != "ocr" or len(words) != 1):
                raise broken(f"expected an edge's two vertices, not {shown(' '.join([letter, *words]))}", at)
        builder.directed |= bool(block.start_with("aA", alone=True).any())
        block.firsts, block.counts = block.firsts + lettered, block.counts - lettered
        block.keep(is_edge)
        builder.join_rows(block)
    if 0 < 2 * builder.m == m and kind in ("edge", "edges", "col") and text.endswith("\n"):
        listed = count(builder.m, "edge")
        builder.notes.append(f"{listed} listed of {m:,} declared: counted twice, or cut short")
    else:
        check_count(builder.m, m, "edges", line, builder.notes)
    return builder.finish()


def _read_steiner(text: str) -> Graph:
    """PACE's Steiner tree instances. Their sections hold the rows of DIMACS, with DD for v, among others."""
    nodes, edges = (re.search(rf"(?im)^[ \t]*(?:{x})[ \t]++(\S+)\s*$", text) for x in ("nodes", "edges|arcs"))
    line = line_ends(text[: nodes.start()] if nodes else text) + 1
    n, m = (whole(found[1], "a size", line) if found else 0 for found in (nodes, edges))
    check_size(n, m, line)
    if not nodes or not re.compile(r"(?im)^[ \t]*+end(?!\S)").search(text, nodes.end()):
        raise broken("the graph section needs a line 'Nodes N' and an END: the file may be cut short", line)
    rows = re.sub(r"(?im)^(?![ \t]*+(?:[ea]\s|dd(?:[ \t]+\S+){3})).+", "", text)
    return _read_rows(re.sub(r"(?im)^[ \t]*+dd", "v", rows), 0, "", range(1, n + 1), m)
