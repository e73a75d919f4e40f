"""Pajek networks (.net) and the first network of a project (.paj)."""

import re
from collections.abc import Iterator

import numpy as np

from ..core.graph import Graph
from .draft import Draft, first_of
from .limits import broken, check_size, shown
from .lines import numbered_lines
from .matrix import add_arcs
from .numbered import numbered_draft, vertex_number
from .tables import Row
from .values import is_number, is_weight, number_of, unescaped, whole

_WORD = re.compile(r'"((?:[^"]|"(?=\S))*+)"|("[^"]*+$|\S+)')
_EDGES = ("edges", "arcs", "edgeslist", "arcslist", "matrix")
_COLUMNS = ("partition", "vector", "permutation", "cluster", "hierarchy")
_SHAPES = ("ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman")
_STYLES = (*_SHAPES, "shape", "ic", "bc", "lc", "bw", "fos", "font", "x_fact", "y_fact", "s_size")


def read_pajek(text: str) -> Graph:
    draft: Draft | None = None
    networks = first_mode = 0
    column: list[str] | None = None
    joined = False
    for line, (name, *details), rows in _sections(text):
        if name in _COLUMNS:
            column = [name, " ".join(details)]
        elif name == "vertices" and column:
            if draft and networks == 1 and column[0] in _COLUMNS[:2] and len(rows) == len(draft.index):
                for v, (_, words) in enumerate(rows):
                    draft.set(v, column[1] or column[0], words[0])
            column = None
        elif name == "network":
            column = None
        elif name == "vertices":
            networks += 1
            if draft is None:
                sizes = [whole(word, "the number of vertices", line) for word in details[:2] or [""]]
                draft, first_mode = numbered_draft(sizes[0], line), sum(sizes[1:])
                _read_vertices(draft, rows)
                unfinished = rows[-1][0] if 0 < len(rows) < sizes[0] else None
        elif name in _EDGES and networks <= 1:
            if draft is None:
                raise broken(f"*{name.title()} comes before *Vertices", line)
            joined = True
            if name == "matrix":
                _read_matrix(draft, rows, first_mode, line)
            else:
                _read_edges(draft, rows, name)
        elif rows and draft is not None and networks == 1 and name != "description":
            raise broken(f"the section {shown('*' + name)} is not one of Pajek's", line)
    if draft is None:
        raise broken("this is not a Pajek network: it has no line '*Vertices N'")
    if not joined:
        if unfinished:
            raise broken("the file is cut short: it ends among the vertices", unfinished)
        draft.notes.append("the file has no section of edges")
    draft.notes += first_of(networks)
    return draft.finish("label")


def _sections(text: str) -> Iterator[tuple[int, list[str], list[Row]]]:
    """Each line that starts with a star, and the rows under it. Text above the first is a title."""
    section: tuple[int, list[str], list[Row]] | None = None
    for line, content in numbered_lines(text):
        content = content.strip()
        if content.startswith("*"):
            if section:
                yield section
            words = content[1:].replace('"', " ").replace(":", " :").split() or [""]
            section = (line, [words[0].lower(), *words[1:]], [])
        elif section and content and content[0] not in "%#":
            section[2].append((line, _words(content, line) if '"' in content else content.split()))
    if section:
        yield section


def _words(content: str, line: int) -> list[str]:
    words = []
    for found in _WORD.finditer(content):
        if found[2] and found[2][0] == '"':
            raise broken(f"the quote that opens {shown(found[2])} is never closed", line)
        words.append(found[2] or unescaped(found[1].replace('\\"', '"')))
    return words


def _read_vertices(draft: Draft, rows: list[Row]) -> None:
    for line, (number, *words) in rows:
        v = vertex_number(number, len(draft.index), line)
        if v in draft.columns.get("label", ()):
            raise broken(f"vertex {v + 1} is listed twice", line)
        # A name with spaces but no quotes runs up to the coordinates.
        end = next((k for k in range(1, len(words)) if is_number(words[k])), len(words))
        styled = any(word in _STYLES for word in words[1:end])
        if words:
            draft.set(v, "label", words[0] if styled else " ".join(words[: end + (len(words) == end + 1)]))
        if len(words) > end + 1 and not styled:
            draft.place(v, words[end], words[end + 1], y_down=True)
        # networkx writes further attributes as pairs of words after the shape.
        shape = next((k for k in range(1, len(words)) if words[k] in _SHAPES), len(words))
        for name, value in zip(words[shape + 1 :: 2], words[shape + 2 :: 2], strict=False):
            if name != "label":
                draft.set(v, name, value)


def _read_edges(draft: Draft, rows: list[Row], kind: str) -> None:
    n = len(draft.index)
    labels = draft.columns.get("label", {})
    named = {label: v for v, label in labels.items()}
    if len(named) < len(labels):
        named = {}

    def vertex(word: str, line: int) -> int:
        return named[word] if word in named and not word.isdigit() else vertex_number(word, n, line)

    for line, (first, *others) in rows:
        u = vertex(first, line)
        if not kind.endswith("list"):
            if not others:
                raise broken(f"an edge needs two vertices, but this has only {shown(first)}", line)
            draft.weighted = draft.weighted or any(map(is_weight, others[1:2]))
            others = others[:1]
        for word in others:
            draft.ends += (u, vertex(word.removeprefix("-") if kind.endswith("list") else word, line))
        draft.directed |= kind.startswith("arcs")
    check_size(n, len(draft.ends) // 2)


def _read_matrix(draft: Draft, rows: list[Row], first_mode: int, line: int) -> None:
    n = len(draft.index)
    height, width = (first_mode, n - first_mode) if first_mode else (n, n)
    words = [word for _, row in rows for word in row]
    if len(words) != height * width or width < 0:
        cause = f"the matrix needs {height:,} × {width:,} entries, but has {len(words):,}"
        raise broken(cause, rows[-1][0] if rows else line)
    values = {word: number_of(word) for word in set(words)}
    for line, row in rows if None in values.values() else ():
        for word in row:
            if values[word] is None:
                raise broken(f"the entry {shown(word)} is not a number", line)
    draft.weighted |= not set(values.values()) <= {0, 1}
    tails, heads = np.divmod(np.flatnonzero([bool(values[word]) for word in words]), max(width, 1))
    add_arcs(draft, tails, heads + first_mode)
