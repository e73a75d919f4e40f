"""Pajek networks (.net) and the first network of a project (.paj)."""

import re
from array import array
from collections.abc import Iterator
from itertools import groupby

import numpy as np

from ...core.graph import Graph, said_if_complete
from ..builder import GraphBuilder, first_of
from ..edge_columns import unnamed
from ..limits import MAX_EDGES, broken, check_size, shown
from ..lines import TOP, Line, numbered_lines
from ..values import Quoted, is_number, number_of, unescaped, vertex_number, whole

TITLES = {"pajek": "Pajek"}
SUFFIXES = ("net", "paj")

_VERTICES = re.compile(r"^[ \t]*+\*[ ]?vertices[ \t]+\d", re.IGNORECASE | re.MULTILINE)
_WORD = re.compile(r'"((?:[^"]|"(?=\S))*+)"|("[^"]*+$|\S+)')
_EDGES = ("edges", "arcs", "edgeslist", "arcslist", "matrix")
_COLUMNS = ("partition", "vector", "permutation", "cluster", "hierarchy")
_SHAPES = ("ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman")
_STYLES = (*_SHAPES, "shape", "ic", "bc", "lc", "bw", "fos", "font", "x_fact", "y_fact", "s_size")


def recognises(text: str) -> bool:
    return bool(_VERTICES.search(text, 0, TOP))


def _count_first(text: str) -> None:
    """Refuse at once a section with too many lines of edges. The builder counts those that this misses."""
    if text.count("\n") > MAX_EDGES:
        for found in re.finditer(r"\*(?i:edges|arcs)\b.*", text):
            start, end = found.end(), text.find("*", found.end()) % (len(text) + 1)
            idle = sum(1 for _ in re.compile(r"\n(?![ \t]*+\d)").finditer(text, start, end))
            check_size(0, text.count("\n", start, end) - idle)


def read(text: str) -> Graph:
    _count_first(text)
    builder: GraphBuilder | None = None
    networks = first_mode = 0
    column: list[str] | None = None
    joined = dense = False
    for line, (name, *details), rows in _sections(text):
        if name in _COLUMNS:
            column = [name, " ".join(details)]
        elif name == "vertices" and column:
            if builder and networks == 1 and column[0] in _COLUMNS[:2]:
                values = [words[0] for _, words in rows]
                for v, value in enumerate(values if len(values) == len(builder.index) else ()):
                    builder.set(v, column[1] or column[0], value)
            column = None
        elif name == "network":
            column = None
        elif name == "vertices":
            networks += 1
            if builder is None:
                sizes = [whole(word, "the number of vertices", line) for word in details[:2] or [""]]
                builder, first_mode = GraphBuilder.numbered(sizes[0], line), sum(sizes[1:])
                unfinished = _read_vertices(builder, rows)
        elif name in _EDGES and networks <= 1:
            if builder is None:
                raise broken(f"*{name.title()} comes before *Vertices", line)
            joined, dense = True, dense or name == "matrix"
            if name == "matrix":
                _read_matrix(builder, rows, first_mode, line)
            else:
                _read_edges(builder, rows, name)
        elif builder is not None and networks == 1 and name != "description" and next(rows, None):
            raise broken(f"the section {shown('*' + name)} is not one of Pajek's", line)
    if builder is None:
        raise broken("this is not a Pajek network: it has no line '*Vertices N'")
    if not joined:
        if unfinished:
            raise broken("the file is cut short: it ends among the vertices", unfinished)
        builder.notes.append("the file has no section of edges")
    builder.notes += first_of(networks)
    return said_if_complete(builder.finish("label")) if dense else builder.finish("label")


def _sections(text: str) -> Iterator[tuple[int, list[str], Iterator[Line]]]:
    """Each line that starts with a star, and the rows under it. Text above the first is a title."""

    def marked() -> Iterator[tuple[int, int, str]]:
        start = 0
        for line, content in numbered_lines(text):
            content = content.strip()
            if content.startswith("*"):
                start = line
            if start and content and content[0] not in "%#":
                yield start, line, content

    for start, section in groupby(marked(), key=lambda item: item[0]):
        words = next(section)[2][1:].replace('"', " ").replace(":", " :").split() or [""]
        rows = ((line, _words(row, line) if '"' in row else row.split()) for _, line, row in section)  # noqa: B031
        yield start, [words[0].lower(), *words[1:]], rows


def _words(content: str, line: int) -> list[str]:
    words = []
    for found in _WORD.finditer(content):
        if found[2] and found[2][0] == '"':
            raise broken(f"the quote that opens {shown(found[2])} is never closed", line)
        words.append(found[2] or Quoted(unescaped(found[1].replace('\\"', '"'))))
    return words


def _read_vertices(builder: GraphBuilder, rows: Iterator[Line]) -> int | None:
    """Read them, and give the last line if some are listed but not all."""
    listed, line = 0, 0
    for line, (number, *words) in rows:
        listed += 1
        v = vertex_number(number, len(builder.index), line)
        if v in builder.columns.get("label", ()):
            raise broken(f"vertex {v + 1} is listed twice", line)
        # A name with spaces but no quotes runs up to the coordinates.
        end = next((k for k in range(1, len(words)) if is_number(words[k])), len(words))
        quoted = bool(words) and isinstance(words[0], Quoted)
        styled = any(word in _STYLES or word[:1] == "[" for word in words[1:end])
        styled |= end > 1 and (quoted or (end < len(words) and words[end - 1] in ("lr", "la", "lphi", "phi")))
        if words:
            builder.set(
                v,
                "label",
                str(words[0]) if styled or quoted else " ".join(words[: end + (len(words) == end + 1)]),
            )
        if len(words) > end + 1 and not styled:
            builder.place(v, words[end], words[end + 1], y_down=True)
        # networkx writes further attributes as pairs of words after the shape.
        shape = next((k for k in range(1, len(words)) if words[k] in _SHAPES), len(words))
        for name, value in zip(words[shape + 1 :: 2], words[shape + 2 :: 2], strict=False):
            if name != "label":
                builder.set(v, str(name), str(value))
    return line if 0 < listed < len(builder.index) else None


def _read_edges(builder: GraphBuilder, rows: Iterator[Line], kind: str) -> None:
    n = len(builder.index)
    labels = builder.columns.get("label", {})
    named = {label: v for v, label in labels.items()}
    if len(named) < len(labels):
        named = {}

    def vertex(word: str, line: int) -> int:
        return named[word] if word in named and not word.isdigit() else vertex_number(word, n, line)

    for line, (first, *others) in rows:
        u = vertex(first, line)
        if kind.endswith("list"):
            for word in others:
                builder.join(u, vertex(word.removeprefix("-"), line), line)
        elif others:
            # After the weight come pairs of a name and a value, as after a vertex.
            pairs = others[1 + all(map(is_number, others[1:2])) :]
            details = dict(zip(map(str, pairs[::2]), pairs[1::2], strict=False))
            weight = unnamed(list(filter(is_number, others[1:2])))
            builder.join(u, vertex(others[0], line), line, details | weight)
        else:
            raise broken(f"an edge needs two vertices, but this has only {shown(first)}", line)
        builder.directed |= kind.startswith("arcs")


def _read_matrix(builder: GraphBuilder, rows: Iterator[Line], first_mode: int, line: int) -> None:
    n = len(builder.index)
    height, width = (first_mode, n - first_mode) if first_mode else (n, n)
    values: dict[str, int | float | None] = {}
    places, weights = array("q"), list[float]()
    entries = 0
    for line, words in rows:
        for word in set(words).difference(values):
            values[word] = number_of(word)
            if values[word] is None:
                raise broken(f"the entry {shown(word)} is not a number", line)
        places.extend(place for place, word in enumerate(words, entries) if values[word])
        weights += filter(None, map(values.get, words))
        entries += len(words)
        check_size(n, len(places) // 2, line)
    if entries != height * width or width < 0:
        raise broken(f"the matrix needs {height:,} × {width:,} entries, but has {entries:,}", line)
    tails, heads = np.divmod(np.frombuffer(places, dtype=np.int64), max(width, 1))
    builder.join_entries(tails, heads + first_mode, {"weight": weights})
