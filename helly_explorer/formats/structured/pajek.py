"""Pajek networks (.net) and the first network of a project (.paj)."""

import re
from array import array
from collections.abc import Iterator
from itertools import accumulate, groupby
from operator import itemgetter

import numpy as np

from ...core.graph import Graph, said_if_complete
from ..builder import GraphBuilder, first_of
from ..limits import MAX_EDGES, broken, check_size, shown
from ..lines import TOP, Line, numbered_lines
from ..values import Quoted, is_number, number_of, unescaped, vertex_number, whole

_VERTICES = re.compile(r"^[ \t]*+\*[ ]?vertices[ \t]+\d", re.IGNORECASE | re.MULTILINE)
_WORD = re.compile(r'"((?:[^"]|"(?=\S))*+)"|("[^"]*+$|\S+)')
_EDGES = ("edges", "arcs", "edgeslist", "arcslist", "matrix")
_COLUMNS = ("partition", "vector", "permutation", "cluster", "hierarchy")
_SHAPES = ("ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman")
_STYLES = (*_SHAPES, "shape", "ic", "bc", "lc", "bw", "fos", "font", "x_fact", "y_fact", "s_size")


def recognises(text: str) -> bool:
    return bool(_VERTICES.search(text, 0, TOP))


def read(text: str) -> Graph:
    # A section with too many lines of edges is refused at once. The builder counts those that this misses.
    for found in re.finditer(r"\*(?i:edges|arcs)\b[^*]*", text) if text.count("\n") > MAX_EDGES else ():
        check_size(0, sum(1 for _ in re.compile(r"\n[ \t]*+\d").finditer(text, *found.span())))
    builder, column, kinds = GraphBuilder(), list[str](), set[str]()
    networks = first_mode = unfinished = 0
    for line, (name, *details), rows in _sections(text):
        if name in _COLUMNS or name == "network":
            column = [name, " ".join(details)] if name in _COLUMNS else []
        elif name == "vertices" and column:
            values = [words[0] for _, words in rows] if networks == 1 and column[0] in _COLUMNS[:2] else []
            for v, value in enumerate(values if len(values) == builder.n else ()):
                builder.set(v, column[1] or column[0], value)
            column = []
        elif name == "vertices":
            if (networks := networks + 1) == 1:
                sizes = [whole(word, "the number of vertices", line) for word in details[:2] or [""]]
                check_size(sizes[0], line=line)
                builder.ids, first_mode = range(1, sizes[0] + 1), sum(sizes[1:])
                unfinished = _read_vertices(builder, rows)
        elif name in _EDGES and networks <= 1:
            if not networks:
                raise broken(f"*{name.title()} comes before *Vertices", line)
            kinds.add(name)
            if name == "matrix":
                _read_matrix(builder, rows, first_mode, line)
            else:
                _read_edges(builder, rows, name)
        elif networks == 1 and name != "description" and next(rows, None):
            raise broken(f"the section {shown('*' + name)} is not one of Pajek's", line)
    if not networks:
        raise broken("this is not a Pajek network: it has no line '*Vertices N'")
    if unfinished and not kinds:
        raise broken("the file is cut short: it ends among the vertices", unfinished)
    builder.notes += ([] if kinds else ["the file has no section of edges"]) + first_of(networks)
    return said_if_complete(builder.finish("label")) if "matrix" in kinds else builder.finish("label")


def _sections(text: str) -> Iterator[tuple[int, list[str], Iterator[Line]]]:
    """Each line that starts with a star, and the rows under it. Text above the first is a title."""
    lines = ((line, content.strip()) for line, content in numbered_lines(text))
    # Each row is grouped by the number of the last line with a star.
    kept = ((line if row[0] == "*" else 0, line, row) for line, row in lines if row and row[0] not in "%#")
    marked = accumulate(kept, lambda above, row: (row[0] or above[0], row[1], row[2]))
    for top, section in groupby(filter(itemgetter(0), marked), key=itemgetter(0)):
        words = next(section)[2][1:].replace('"', " ").replace(":", " :").split() or [""]
        rows = ((line, _words(row, line) if '"' in row else row.split()) for _, line, row in section)  # noqa: B031
        yield top, [words[0].lower(), *words[1:]], rows


def _words(content: str, line: int) -> list[str]:
    words = _WORD.findall(content)
    for bare in (bare for _, bare in words if bare[:1] == '"'):
        raise broken(f"the quote that opens {shown(bare)} is never closed", line)
    return [bare or Quoted(unescaped(quoted.replace('\\"', '"'))) for quoted, bare in words]


def _pairs(words: list[str]) -> dict[str, str]:
    return dict(zip(map(str, words[::2]), map(str, words[1::2]), strict=False))


def _read_vertices(builder: GraphBuilder, rows: Iterator[Line]) -> int:
    """Read them, and give the last line if some are listed but not all."""
    listed = line = 0
    for line, (number, *words) in rows:
        v, listed = vertex_number(number, builder.ids, line), listed + 1
        if v in builder.columns.get("label", ()):
            raise broken(f"vertex {v + 1} is listed twice", line)
        # A name with spaces but no quotes runs up to the coordinates.
        end = next((k for k in range(1, len(words)) if is_number(words[k])), len(words))
        quoted = bool(words) and isinstance(words[0], Quoted)
        styled = any(word in _STYLES or word[:1] == "[" for word in words[1:end])
        styled |= end > 1 and (quoted or (end < len(words) and words[end - 1] in ("lr", "la", "lphi", "phi")))
        label = words[: 1 if styled or quoted else end + (len(words) == end + 1)]
        builder.set(v, "label", str(" ".join(label)) if label else None)
        if len(words) > end + 1 and not styled:
            builder.place(v, words[end], words[end + 1], y_down=True)
        # networkx writes further attributes as pairs of words after the shape.
        shape = next((k for k in range(1, len(words)) if words[k] in _SHAPES), len(words))
        for name, value in _pairs(words[shape + 1 :]).items():
            builder.set(v, name, None if name == "label" else value)
    return line if 0 < listed < builder.n else 0


def _read_edges(builder: GraphBuilder, rows: Iterator[Line], kind: str) -> None:
    labels = builder.columns.get("label", {})
    named = {label: v for v, label in labels.items()} if len({*labels.values()}) == len(labels) else {}

    def vertex(word: str, line: int) -> int:
        return named[word] if word in named and not word.isdigit() else vertex_number(word, builder.ids, line)

    for line, (first, *others) in rows:
        u = vertex(first, line)
        builder.directed |= kind.startswith("arcs")
        if kind.endswith("list"):
            for word in others:
                builder.join(u, vertex(word.removeprefix("-"), line), line)
        elif others:
            weight = {"weight": others[1]} if any(map(is_number, others[1:2])) else {}
            builder.join(u, vertex(others[0], line), line, _pairs(others[1 + len(weight) :]) | weight)
        else:
            raise broken(f"an edge needs two vertices, but this has only {shown(first)}", line)


def _read_matrix(builder: GraphBuilder, rows: Iterator[Line], first_mode: int, line: int) -> None:
    height, width = (first_mode, builder.n - first_mode) if first_mode else (builder.n, builder.n)
    places, weights, entries = array("q"), list[float](), 0
    for line, words in rows:
        values = {word: number_of(word) for word in dict.fromkeys(words)}
        for word in (word for word in values if values[word] is None):
            raise broken(f"the entry {shown(word)} is not a number", line)
        places.extend(place for place, word in enumerate(words, entries) if values[word])
        weights += filter(None, map(values.get, words))
        entries += len(words)
        check_size(0, len(places) // 2, line)
    if entries != height * width or width < 0:
        raise broken(f"the matrix needs {height:,} × {width:,} entries, but has {entries:,}", line)
    tails, heads = np.divmod(np.frombuffer(places, dtype=np.int64), max(width, 1))
    builder.join_entries(tails, heads + first_mode, {"weight": weights})
