"""DIMACS, PACE and Matrix Market: a line declares the size, and the vertices are numbers up to it."""

import re
from collections.abc import Iterator

import numpy as np

from ..core.graph import Graph
from ..core.words import count
from .draft import Draft
from .limits import broken, check_size, shown
from .lines import numbered_lines
from .matrix import add_arcs
from .tables import Row
from .values import is_weight, number_of, whole

_NOT_GRAPHS = {
    "cnf": "a formula",
    "wcnf": "a formula",
    "sat": "a formula",
    "hs": "a hypergraph",
    "htd": "a hypergraph",
}


def numbered_draft(n: int, line: int) -> Draft:
    check_size(n, line=line)
    draft = Draft()
    draft.index = dict(zip(range(1, n + 1), range(n), strict=True))
    return draft


def vertex_number(word: str, n: int, line: int) -> int:
    """The position of the vertex that `word` numbers from 1."""
    v = whole(word, "a vertex", line)
    if not 1 <= v <= n:
        raise broken(f"there is no vertex {v}: the file declares vertices 1 to {n:,}", line)
    return v - 1


def _rows(text: str, comments: str) -> Iterator[Row]:
    for line, content in numbered_lines(text):
        if (words := content.split()) and words[0][0] not in comments:
            yield line, words


def _check_count(found: int, declared: int, noun: str, line: int, notes: list[str]) -> None:
    if found < declared:
        raise broken(f"the file is cut short: it declares {declared:,} {noun} and ends after {found:,}", line)
    if found > declared:
        notes.append(f"{found:,} {noun} listed, though the file declares {declared:,}")


def read_dimacs(text: str) -> Graph:
    """DIMACS, and PACE, which leaves out the letter before each edge."""
    if re.search(r"^section +graph", text[:65536], re.IGNORECASE | re.MULTILINE):
        return _read_steiner(text)
    rows = _rows(text, "cC#%")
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
    draft = numbered_draft(n, line)
    shift = _counts_from_zero(text, n)
    if shift:
        draft.index = {v: v for v in range(n)}
        draft.notes.append("vertices numbered from 0")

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
            draft.ends += (vertex(words[0]), vertex(words[1]))
            draft.directed |= letter == "a"
            draft.weighted = draft.weighted or any(map(is_weight, words[2:]))
        elif letter == "v" and len(words) > 2:
            draft.place(vertex(words[0]), words[1], words[2])
        else:
            draft.set(vertex(words[0]), "weight", words[1])
    found = len(draft.ends) // 2
    if 2 * found == m and kind in ("edge", "edges", "col") and text.endswith("\n"):
        draft.notes.append(f"{count(found, 'edge')} listed of {m:,} declared: counted twice, or cut short")
    else:
        _check_count(found, m, "edges", line, draft.notes)
    return draft.finish()


def _counts_from_zero(text: str, n: int) -> bool:
    def used(v: int) -> bool:
        return bool(re.search(rf"\n[ea]?[ \t]*+(?:\d++[ \t]++)?{v}(?!\S)", text))

    return used(0) and not used(n)


def _read_steiner(text: str) -> Graph:
    """The sections that PACE's Steiner tree instances use."""
    draft, m, line, closed = Draft(), 0, 1, False
    for line, words in _rows(text, "#"):
        key, n = words[0].lower(), len(draft.index)
        closed |= key == "end" and n > 0
        if key == "nodes" and len(words) == 2 and not n:
            draft = numbered_draft(whole(words[1], "a size", line), line)
        elif key in ("edges", "arcs") and len(words) == 2:
            check_size(n, m := whole(words[1], "a size", line), line)
        elif key in ("e", "a") and len(words) > 2:
            draft.ends += [vertex_number(word, n, line) for word in words[1:3]]
            draft.directed |= key == "a"
            draft.weighted = draft.weighted or any(map(is_weight, words[3:]))
        elif key == "dd" and len(words) > 3:
            draft.place(vertex_number(words[1], n, line), words[2], words[3])
    if not closed:
        raise broken("the graph section needs a line 'Nodes N' and an END: the file may be cut short", line)
    _check_count(len(draft.ends) // 2, m, "edges", line, draft.notes)
    return draft.finish()


def read_matrix_market(text: str) -> Graph:
    banner = re.search(r"^\s*?%+ *MatrixMarket(.*)", text[:4096], re.IGNORECASE | re.MULTILINE)
    about = banner[1].lower().split() if banner else []
    dense = "array" in about
    mirrored = not {"symmetric", "skew-symmetric", "hermitian"}.isdisjoint(about)
    rows = _rows(text, "%#")
    line, words = next(rows, (1, []))
    if len(words) != 3 - dense:
        raise broken(f"expected the numbers of rows, columns and entries, not {shown(' '.join(words))}", line)
    height, width, *given = [whole(word, "a size", line) for word in words]
    if mirrored and height != width:
        raise broken(f"a symmetric matrix cannot have {height:,} rows and {width:,} columns", line)
    offset = height * (height != width)
    check_size(offset + width, sum(given) // (2 - mirrored), line)
    skew = "skew-symmetric" in about
    declared = given[0] if given else height * (height + 1 - 2 * skew) // 2 if mirrored else height * width
    cells = ((r, c) for c in range(width) for r in range((c + skew) * mirrored, height))
    draft = Draft()
    pairs: list[int] = []
    found = zeros = valued = 0
    for line, words in rows:
        found += 1
        if dense:
            cell = next(cells, None)
            if cell is None or len(words) > 1 + ("complex" in about):
                raise broken(f"expected {declared:,} entries, one on each line", line)
        elif len(words) < 2:
            raise broken(f"expected a row and a column, not {shown(words[0])}", line)
        else:
            cell = (vertex_number(words[0], height, line), vertex_number(words[1], width, line))
        values = [number_of(word) for word in words[0 if dense else 2 :]]
        if len(values) < valued:
            raise broken(f"the entry {shown(' '.join(words))} has no value, though those above have", line)
        valued = len(values)
        if None in values:
            raise broken(f"the entry {shown(' '.join(words))} is not a number", line)
        if values and not any(values):
            zeros += not dense
        else:
            pairs += (cell[0], cell[1] + offset)
            draft.weighted = draft.weighted or values not in ([], [1])
    _check_count(found, declared, "entries", line, draft.notes)
    if zeros:
        draft.notes.append(f"{count(zeros, 'stored zero')} taken as no edge")
    if offset:
        draft.notes.append("the matrix is not square, so its rows and columns are different vertices")
        for name, size in (("row", height), ("column", width)):
            for k in range(1, size + 1):
                draft.vertex(f"{name} {k}")
    else:
        draft.index = numbered_draft(width, line).index
    ends = np.array(pairs, dtype=np.int64)
    add_arcs(draft, ends[::2], ends[1::2])
    draft.directed &= not mirrored
    return draft.finish()
