"""The graph in lists and dicts, as Python, Sage, NumPy, Mathematica or a textbook writes them."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from ....core.headings import named_ends, paired_ends
from ...choices import which
from ...limits import broken, shown
from ...structured import graph6
from ...values import Quoted, described, is_number
from ..adjacency import is_symmetric
from ..candidate import CERTAIN
from ..grid import Grid
from .literal_syntax import UNCLOSED, Link, LiteralParser, NotALiteral, Pairs, Parenthesised, Vertices


def literal_grid(text: str, format: str | None) -> Grid | None:
    """The rows of `text`, if it is nothing but literals and the code that puts them in a graph."""
    parser = LiteralParser(text)
    try:
        values, _ = parser.items(0, statements=True)
    except NotALiteral:
        return None
    if len(values) == 1 and isinstance(values[0], Quoted) and graph6.recognises(values[0]):
        graph = graph6.read(values[0])
        values = [Vertices(map(str, graph.labels)), *(Link(map(str, e)) for e in graph.edge_array().tolist())]
    if not parser.is_code and _is_table(text, values):
        return None
    if not any(values) or any(isinstance(value, str) for value in values):
        raise broken("the code holds no list of edges or of neighbours. Paste the list itself")
    only = values[0] if len(values) == 1 else ()
    if len(only) > 2 and _are_words(only) and not any(map(is_number, only)):
        if not all(re.fullmatch(r"[A-Za-z]{2}", x) for x in only):
            raise broken("this is a list of names, and not of edges")
        values = list(map(Link, only))  # {ab, bc, cd}
    if isinstance(only, Pairs) and (frame := _frame(only)):
        return frame
    lists = _lists(values[0], format) if len(values) == 1 else None
    grid = Grid(lambda _: ((0, row) for row in lists or _rows(values, 0)), typed=True)
    grid.size, grid.doubt_of_lists = parser.size, CERTAIN if lists else None
    return grid


def _is_table(text: str, values: list[Any]) -> bool:
    """Are the brackets part of a table's names, as in "[a] [b]" or networkx's "(0, 0) (0, 1) {}"?"""
    flat = [value for value in values if value and _are_words(value)]
    if len(flat) < len([*filter(None, values)]):
        return False
    lines = text.strip().count("\n") + 1
    paired = len(flat) == 2 * lines and (len(set(flat)) < len(flat) or len(flat) < len(values))
    return paired or all(len(value) == 1 for value in flat)


def _are_words(values: Iterable[Any]) -> bool:
    return all(isinstance(value, str) for value in values)


def _is_flat(value: Any) -> bool:
    return type(value) is tuple and _are_words(value)


def _is_name(value: Any) -> bool:
    return isinstance(value, str) or (isinstance(value, Parenthesised) and _are_words(value))


def _name(value: Any) -> str:
    if not _is_name(value):
        raise broken(UNCLOSED)
    if isinstance(value, str):
        return value
    return Quoted(f"({', '.join(repr(str(x)) if isinstance(x, Quoted) else x for x in value)})")


def _rows(values: Any, depth: int) -> Iterator[list[str]]:
    """The edges, or the rows of a matrix, among `values`."""
    flat = [bool(x) and _is_flat(x) for x in values[:2]]
    if len(values) == 2 and flat == [True, False] and not any(isinstance(x, str) for x in values[1]):
        values = [Vertices(values[0]), values[1]]  # Sage's and Mathematica's vertices and edges
    for value in values:
        pair = depth and isinstance(value, Parenthesised | Link) and len(value) in (2, 3)
        if isinstance(value, Vertices):
            yield from ([Quoted(_name(x)), ""] for x in value)
        elif isinstance(value, str):
            if value in ("...", "…") or not any(isinstance(x, Link) for x in values[:3]):
                raise broken(f"{shown(value)} stands where an edge should, and the list cannot be read")
            yield [Quoted(value), ""]
        elif isinstance(value, Pairs):
            yield _record(value)
        elif value and (type(value) is tuple or len(value) < 3) and _are_words(value):
            yield list(value)  # in a matrix, None is an entry
        elif value and (isinstance(value[0], str) or (pair and all(map(_is_name, value[:2])))):
            further = [x for x in value[2:] if type(x) is not Pairs and x not in ((), "None")]
            details = value[-1] if type(value[-1]) is Pairs else Pairs()
            yield [_name(value[0]), *(_with(x, details) for x in value[1:2]), *map(_name, further)]
        else:
            yield from _rows(value, depth + 1)


def _with(name: Any, details: Any) -> str:
    """An edge's second end, with its weight or its dict of attributes."""
    items = details if isinstance(details, Pairs) else [("weight", details)]
    return described(_name(name), {str(_name(key)): x for key, x in items if isinstance(x, str)})


def _record(record: Any, otherwise: tuple[int, int] | None = None) -> list[str]:
    keys = [_name(key) for key, _ in record]
    ends = named_ends(keys) or paired_ends(keys) or otherwise
    if ends is None:
        raise broken(f"a dict in a list of edges needs the keys 'source' and 'target', not {shown(keys)}")
    others = Pairs(item for k, item in enumerate(record) if k not in ends)
    return [_name(record[ends[0]][1]), _with(record[ends[1]][1], others)]


def _lists(value: Any, format: str | None) -> list[list[str]] | None:
    """A vertex and its neighbours in each row, if `value` is a dict or a list of such lists."""
    if not isinstance(value, Pairs):
        return None if format == "edgelist" else _by_place(value, format)
    keys = [_name(key) for key, _ in value]
    if _are_words(item for _, item in value):
        if not all(isinstance(key, Parenthesised) and len(key) == 2 for key, _ in value):
            raise broken("a dict of a graph needs a list of neighbours for each vertex")
        return [[_name(u), _with(v, weight)] for (u, v), weight in value]
    tuples = any(isinstance(key, Parenthesised) for key, _ in value)
    rows = []
    for key, (_, items) in zip(keys, value, strict=True):
        listed = items if not isinstance(items, str) else [] if items in ("None", "null") else [items]
        pairs = [(x, "") if _is_name(x) and (tuples or isinstance(x, str)) else x for x in listed]
        if not all(len(pair) == 2 for pair in pairs):
            raise broken(f"each neighbour of {shown(str(key))} must be a name, or a name and a weight")
        rows.append([key, *(_with(*pair) for pair in pairs)])
    return _as_columns(value, rows, format) or rows


def _by_place(value: Any, format: str | None) -> list[list[str]] | None:
    """The rows, if the k-th list holds the neighbours of vertex k."""
    for first in (0, 1) if all(map(_is_flat, value)) else ():
        if is_symmetric([[str(k), *row] for k, row in enumerate(value[:1000], first)]):
            pairs = format is None and all(len(row) == 2 for row in value)
            if pairs and len(value) > 4:
                lists = f"the first pair holds the neighbours of {first}, and so on"
                meanings = {"edgelist": "each pair is an edge", "adjlist": lists}
                raise which("the pairs can be read in two ways", "format", meanings)
            triangle = pairs and len(value) == 3  # it is one either way
            return None if triangle else [[str(k), *row] for k, row in enumerate(value, first)]
    return None


def _as_columns(value: Pairs, rows: list[list[str]], format: str | None) -> list[list[str]] | None:
    """The edges, if the dict holds a data frame's columns and not lists of neighbours."""
    keys, cells = [row[0] for row in rows], {cell for row in rows for cell in row[1:]}
    alike = len(rows) > 1 and len({len(row) for row in rows}) == 1 and len(rows[0]) > 1
    if not alike or format == "adjlist" or any(map(is_number, keys)) or cells.intersection(keys):
        return None
    if not named_ends(keys) and format is None:
        table = "the first two keys head the columns of the edges' ends"
        meanings = {"adjlist": "each key is a vertex", "edgelist": table}
        raise which("the dict may hold neighbours, or the columns of a table", "format", meanings)
    columns = [[x for _, x in items] if isinstance(items, Pairs) else items for _, items in value]
    return [_record(list(zip(keys, row, strict=True)), (0, 1)) for row in zip(*columns, strict=True)]


def _frame(value: Pairs) -> Grid | None:
    """The table with its index, if pandas has written `value` in parts, or a matrix by columns."""
    members, rows = dict(value) if _are_words(key for key, _ in value) else {}, []
    if {"columns", "data"} <= members.keys() <= {"columns", "data", "index"}:
        index = ["", *(members.get("index") or map(str, range(len(members["data"]))))]
        rows = [[k, *row] for k, row in zip(index, [members["columns"], *members["data"]], strict=False)]
    elif len(members) > 1 and all(isinstance(column, Pairs) for column in members.values()):
        # As lists of neighbours, these would all be the same, and make a loop.
        index, *others = ([key for key, _ in column] for column in members.values())
        if all(other == index for other in others) and next(iter(members)) in index:
            columns = ([cell for _, cell in column] for column in members.values())
            rows = [["", *members], *map(list, zip(index, *columns, strict=True))]
    return Grid([(0, row) for row in rows]) if rows and all(map(_are_words, rows)) else None
