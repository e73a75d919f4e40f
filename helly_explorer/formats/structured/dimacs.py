"""DIMACS and PACE: a line declares the size, and the vertices are numbers up to it."""

import re

from ...core.graph import Graph
from ...core.words import count
from ..builder import GraphBuilder, vertex_number
from ..limits import broken, check_count, check_size, shown
from ..lines import starts_like, worded_lines
from ..values import is_weight, whole

TITLES = {"dimacs": "DIMACS", "pace": "PACE"}
SUFFIXES = ("dimacs", "col", "clq", "stp", "gr")
write = None

_NOT_GRAPHS = {
    "cnf": "a formula",
    "wcnf": "a formula",
    "sat": "a formula",
    "hs": "a hypergraph",
    "htd": "a hypergraph",
}


def recognises(text: str) -> bool:
    """Edges that have lost their 'p' line count too, so that the refusal says what is missing."""
    problem = r"p[ \t]++(?:[a-z][\w-]*+[ \t]++\d+|\d+(?=[ \t]+\d+\s+e\s))[ \t]+\d+"
    steiner, edges = r"section +(?:graph|comment)\s|33d32945", r"(?-i:e +\d+ +\d+\s+){2}"
    return starts_like(rf"(?:\s++|[c#%].*+)*+(?:{problem}|{steiner})|(?:\s++|c\b.*+)*+{edges}", text)


def read(text: str) -> Graph:
    """DIMACS, and PACE, which leaves out the letter before each edge."""
    if re.search(r"^section +graph", text[:65536], re.IGNORECASE | re.MULTILINE):
        return _read_steiner(text)
    rows = worded_lines(text, "cC#%")
    line, words = next(rows, (1, [""]))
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
    shift = _counts_from_zero(text, n)
    builder = GraphBuilder.numbered(n, line, first=0 if shift else 1)
    if shift:
        builder.notes.append("vertices numbered from 0")

    def vertex(word: str) -> int:
        return (
            int(word)
            if shift and word.isdecimal() and len(word) < 9 and int(word) < n
            else vertex_number(word, n - shift, line)
        )

    for line, words in rows:
        letter = words.pop(0).lower() if words[0].isalpha() else "e"
        if (kind == "ocr" and len(words) == 1) or letter in ("d", "x"):
            continue  # an ordering, or a generator's parameters
        if letter not in ("e", "a", "n", "v") or len(words) < 2:
            raise broken(f"expected an edge's two vertices, not {shown(' '.join([letter, *words]))}", line)
        if letter in "ea":
            builder.join(vertex(words[0]), vertex(words[1]), line)
            builder.directed |= letter == "a"
            builder.weighted = builder.weighted or any(map(is_weight, words[2:]))
        elif letter == "v" and len(words) > 2:
            builder.place(vertex(words[0]), words[1], words[2])
        else:
            builder.set(vertex(words[0]), "weight", words[1])
    found = len(builder.ends) // 2
    if 0 < 2 * found == m and kind in ("edge", "edges", "col") and text.endswith("\n"):
        builder.notes.append(f"{count(found, 'edge')} listed of {m:,} declared: counted twice, or cut short")
    else:
        check_count(found, m, "edges", line, builder.notes)
    return builder.finish()


def _counts_from_zero(text: str, n: int) -> bool:
    def used(v: int) -> bool:
        return bool(re.search(rf"\n[ea]?[ \t]*+(?:\d++[ \t]++)?{v}(?!\S)", text))

    return used(0) and not used(n)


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
            builder.join(vertex_number(words[1], n, line), vertex_number(words[2], n, line), line)
            builder.directed |= key == "a"
            builder.weighted = builder.weighted or any(map(is_weight, words[3:]))
        elif key == "dd" and len(words) > 3:
            builder.place(vertex_number(words[1], n, line), words[2], words[3])
    if not closed:
        raise broken("the graph section needs a line 'Nodes N' and an END: the file may be cut short", line)
    check_count(len(builder.ends) // 2, m, "edges", line, builder.notes)
    return builder.finish()
