"""Lists and dicts as Python, Sage, NumPy, Mathematica or a textbook writes them. Nothing is evaluated."""

import ast
import re
import sys
import warnings
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, pairwise
from typing import Any

from ...core.headings import is_length, named_ends, paired_ends
from ..builder import WEIGHTS_NOTE
from ..choices import Alternative, ask
from ..limits import MAX_EDGES, MAX_VERTICES, broken, check_depth, check_size, line_at, shown
from ..lines import matches
from ..structured import graph6
from ..values import is_number, is_weight
from .adjacency import is_symmetric
from .grid import Grid, is_count
from .links import HYPHEN, LINK, chains
from .reading import CERTAIN
from .separators import Quoted

_STRING = r"""(?:"(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+')"""
_TOKEN = re.compile(
    rf"""[\s,;]*+(?:
      (?P<numbers>[\[({{][\d\s,]*+[\])}}]) | (?P<open>[\[({{]) | (?P<close>[\])}}]) | (?P<colon>:)
    | (?P<skip>\#.*|<class\ '\w+'>|^(?:print|[\w.]+\.(?:draw\w*|show|plot))\(.*
        | ^(?:import\ |from\ \S+\ import\ ).*
        | ^(?:>>>|\.\.\.(?=\ +[\[({{'"])|sage:|(?:In\ |Out)\[\d+\]:=?)|\Z)
    | (?P<target>(?:[^\W\d][\w.]*+\ )?[^\W\d][\w.]*+(?:\(\w\))?)\ *+(?::?=(?!>)|(?<=(?i:edges|nodes)):)
    | (?P<call>[^\W\d][\w.]*+)[(\[]
    | (?P<name>(?:{_STRING}|\\\[\w+\]|[^\[\](){{}},;:\n])++) )""",
    re.VERBOSE | re.MULTILINE,
)
_WRAPPERS = re.compile(
    r"(?:Multi)?(?:Di)?Graph|array|[Mm]atrix|AdjacencyGraph|(?:Out|Multi)?Edge(?:Data)?View|DataFrame|TupleList"
    r"|add_(?:weighted_)?edges(?:_from)?|from_(?:edges|edgelist|dict_of_lists|dict_of_dicts)"
    r"|(?:frozen)?set|list|tuple|(?:default)?dict|u?int\d*|float\d*|str_|Integer"
)
_EDGE = re.compile(r"add_?[Ee]dge|(?:Und|D)irectedEdge")
_VERTICES = re.compile(r"(?i)(?:add_)?(?:nodes?|vertices|vertex)(?:_from|_list)?|V(?:\(\w\))?")
_UNCLOSED = "the brackets do not make one list of rows: the text is cut short, or nested more deeply"


class _Tuple(tuple[Any, ...]):
    """What stood in round brackets, and so may be the name of a vertex, as (0, 1) is in a grid."""

    __slots__ = ()


class _Edge(tuple[Any, ...]):
    """An edge that says so, as 1 <-> 2 does."""

    __slots__ = ()


class _Vertices(tuple[Any, ...]):
    __slots__ = ()


class _Dict(tuple[Any, ...]):
    """Its items, as pairs."""

    __slots__ = ()


class _NotALiteral(Exception):
    pass


def literal_grid(text: str, format: str | None) -> Grid | None:
    """The rows of `text`, if it is nothing but literals and the code that puts them in a graph."""
    parser = _Parser(text)
    try:
        values = parser.parse()
    except _NotALiteral:
        return None
    if len(values) == 1 and isinstance(values[0], Quoted) and graph6.recognises(values[0]):
        graph = graph6.read(values[0])
        values = [
            _Vertices(map(str, graph.labels)),
            *(_Edge(map(str, e)) for e in graph.edge_array().tolist()),
        ]
    if not parser.is_code and _is_table(text, values):
        return None
    if not any(values) or any(isinstance(value, str) for value in values):
        raise broken("the code holds no list of edges or of neighbours. Paste the list itself")
    if (
        len(values) == 1
        and len(values[0]) > 2
        and all(isinstance(x, str) and not is_number(x) for x in values[0])
    ):
        if not all(re.fullmatch(r"[A-Za-z]{2}", x) for x in values[0]):
            raise broken("this is a list of names, and not of edges")
        values = list(map(_Edge, values[0]))  # {ab, bc, cd}
    notes: list[str] = []
    lists = _lists(values, format, notes)
    grid = Grid(lambda _: ((0, row) for row in lists or _rows(values, 0)), typed=True, notes=notes)
    grid.size, grid.doubt_of_lists = parser.size, CERTAIN if lists else None
    return grid


def _is_table(text: str, values: list[Any]) -> bool:
    """Are the brackets part of a table's names, as in "[a] [b]" or networkx's "(0, 0) (0, 1) {}"?"""
    flat = [value for value in values if value and all(isinstance(x, str) for x in value)]
    if len(flat) < len([*filter(None, values)]):
        return False
    lines = text.strip().count("\n") + 1
    paired = len(flat) == 2 * lines and (len(set(flat)) < len(flat) or len(flat) < len(values))
    return paired or all(len(value) == 1 for value in flat)


class _Parser:
    def __init__(self, text: str) -> None:
        self.text = text
        self.is_code = False
        self.size: int | None = None
        self.tokens = matches(_TOKEN, text)
        self.groups = 0

    def parse(self) -> list[Any]:
        return self.items(0, True)[0]

    def items(self, depth: int, statements: bool) -> tuple[list[Any], bool]:
        """What stands before the next closing bracket, and whether there were colons in it."""
        check_depth(depth)
        items: list[Any] = []
        keyed, target = False, None
        for token in self.tokens:
            kind = token.lastgroup or "skip"
            word = token[kind] if token.lastgroup else ""
            if kind == "numbers":
                new = [self.group(word[0], [*map(sys.intern, word[1:-1].replace(",", " ").split())], False)]
            elif kind == "open":
                new = [self.group(word, *self.items(depth + 1, False))]
            elif kind == "call":
                new = self.call(word.rpartition(".")[2], depth, token.end())
            elif kind == "close" and depth:
                return items, keyed
            elif kind == "target":
                target = word.split()[-1]
                continue
            elif kind == "skip" or (kind == "colon" and depth):
                keyed |= kind == "colon"
                continue
            elif kind == "name" and (depth or target) and self.may_be_name(target):
                new = _names(word.strip())
            else:
                raise self.stray(word, token.end())
            if target and statements:
                self.is_code = self.is_code or kind != "name"
                new = self.assigned(target, new)
            items += new
            target = None
        if depth:
            raise broken(_UNCLOSED) if self.is_code or self.groups else _NotALiteral
        return items, keyed

    def may_be_name(self, target: str | None) -> bool:
        return target in (None, "n", "N", "m", "M") or self.is_code

    def assigned(self, target: str, values: list[Any]) -> list[Any]:
        if values and isinstance(values[0], str):
            if target.lower() == "n" and is_count(values[0]):
                self.size = int(values[0])
            return []
        if target in ("pos", "columns", "weights"):
            return []
        return [_Vertices(value) for value in values] if _VERTICES.fullmatch(target) else values

    def stray(self, word: str, at: int) -> Exception:
        if not self.is_code:
            return _NotALiteral()
        cause = f"{shown(word.strip())} is not part of a list of edges, and code is never run"
        return broken(f"{cause}. Paste the list itself", line_at(self.text, at))

    def group(self, opener: str, items: list[Any], keyed: bool) -> tuple[Any, ...]:
        self.groups += 1
        if self.groups > MAX_EDGES + MAX_VERTICES // 1000:
            check_size(0, self.groups)
        if not keyed:
            return _Tuple(items) if opener == "(" else tuple(items)
        if len(items) % 2:
            raise broken("a dict needs one value for each key") if opener == "{" else _NotALiteral
        return _Dict(zip(items[::2], items[1::2], strict=True))

    def call(self, name: str, depth: int, at: int) -> list[Any]:
        if not any(pattern.fullmatch(name) for pattern in (_WRAPPERS, _EDGE, _VERTICES)) or name in (
            "v",
            "V",
        ):
            raise self.stray(name, at)
        self.is_code = True
        arguments, _ = self.items(depth + 1, True)
        if _EDGE.fullmatch(name):
            return [_Edge(arguments)]
        if _VERTICES.fullmatch(name):
            return [_Vertices(arguments[0] if name.endswith(("_from", "s")) and arguments else arguments[:1])]
        if len(arguments) == 2 and arguments[0] in ("ZZ", "QQ"):
            return arguments[1:]
        return [()] if name in ("set", "list", "dict") and not arguments else arguments


def _names(word: str) -> list[Any]:
    if re.fullmatch(_STRING, word):
        with suppress(SyntaxError, ValueError), warnings.catch_warnings(action="ignore"):
            return [Quoted(ast.literal_eval(word) if "\\" in word else word[1:-1])]
    word = re.sub(r"\\\[(?:Und|D)irectedEdge\]", "<->", word)
    for link in () if is_number(word) else (LINK, HYPHEN):
        pieces = chains(word, link)
        if all(len(piece) > 1 and all(piece) for piece in pieces):
            return [_Edge(pair) for piece in pieces for pair in pairwise(piece)]
    words = re.findall(rf"{_STRING}|\S+", word)
    if len(words) > 1 and all(
        is_number(x) or x[0] in "'\"" or x in ("True", "False", "inf", "nan", "...") for x in words
    ):
        return [name for x in words for name in _names(x)]  # NumPy prints no commas
    return [sys.intern(word)] if word else []


def _is_name(value: Any) -> bool:
    return isinstance(value, str) or (isinstance(value, _Tuple) and all(isinstance(x, str) for x in value))


def _name(value: Any) -> str:
    if not _is_name(value):
        raise broken(_UNCLOSED)
    if isinstance(value, str):
        return value
    return Quoted(f"({', '.join(repr(str(x)) if isinstance(x, Quoted) else x for x in value)})")


def _lone(value: Any) -> list[str]:
    return [Quoted(_name(value)), ""]


def _rows(values: Any, depth: int) -> Iterator[list[str]]:
    """The edges, or the rows of a matrix, among `values`."""
    flat = [bool(x) and type(x) is tuple and all(isinstance(y, str) for y in x) for x in values[:2]]
    if len(values) == 2 and flat == [True, False] and not any(isinstance(x, str) for x in values[1]):
        values = [_Vertices(values[0]), values[1]]  # Sage's and Mathematica's vertices and edges
    for value in values:
        if isinstance(value, _Vertices):
            yield from map(_lone, value)
        elif isinstance(value, str):
            if value in ("...", "…") or not any(isinstance(x, _Edge) for x in values[:3]):
                raise broken(f"{shown(value)} stands where an edge should, and the list cannot be read")
            yield _lone(value)
        elif isinstance(value, _Dict):
            yield _record(value)
        elif value and (isinstance(value[0], str) or (depth and _is_pair_of_tuples(value))):
            yield [*map(_name, value[:2]), *chain.from_iterable(map(_details, value[2:]))]
        else:
            yield from _rows(value, depth + 1)


def _is_pair_of_tuples(value: Any) -> bool:
    return isinstance(value, _Tuple | _Edge) and 2 <= len(value) <= 3 and all(map(_is_name, value[:2]))


def _details(value: Any) -> list[str]:
    """What follows an edge's ends. Of its attributes, only a length is kept."""
    if isinstance(value, _Dict):
        return [x for key, x in value if is_length(key) and isinstance(x, str)][:1]
    return [_name(value)] if value and value != "None" else []


def _record(record: _Dict) -> list[str]:
    keys = [_name(key) for key, _ in record]
    ends = named_ends(keys) or paired_ends(keys)
    if ends is None:
        raise broken(f"a dict in a list of edges needs the keys 'source' and 'target', not {shown(keys)}")
    return [_name(record[ends[0]][1]), _name(record[ends[1]][1]), *_details(record)]


def _lists(values: list[Any], format: str | None, notes: list[str]) -> list[list[str]] | None:
    """A vertex and its neighbours in each row, if `values` are a dict or a list of such lists."""
    if len(values) != 1:
        return None
    (value,) = values
    if not isinstance(value, _Dict):
        return None if format == "edgelist" else _by_place(value, format)
    keys = [_name(key) for key, _ in value]
    if all(isinstance(item, str) for _, item in value):
        if not all(isinstance(key, _Tuple) and len(key) == 2 for key, _ in value):
            raise broken("a dict of a graph needs a list of neighbours for each vertex")
        notes.append(WEIGHTS_NOTE)
        return [list(key) for key, _ in value]
    tuples = any(isinstance(key, _Tuple) for key, _ in value)
    rows, weights = [], []
    for key, (_, items) in zip(keys, value, strict=True):
        pairs = [(x, "") if _is_name(x) and (tuples or isinstance(x, str)) else x for x in _listed(items)]
        if not all(len(pair) == 2 for pair in pairs):
            raise broken(
                f"the neighbours of {shown(str(key))} must be names, or pairs of a name and a weight"
            )
        rows.append([key, *(_name(name) for name, _ in pairs)])
        weights += [x for _, detail in pairs for x in _details(detail)]
    if columns := _as_columns(value, rows, format):
        return columns
    if any(map(is_weight, weights)):
        notes.append(WEIGHTS_NOTE)
    return rows


def _by_place(value: Any, format: str | None) -> list[list[str]] | None:
    """The rows, if the k-th list holds the neighbours of vertex k."""
    if not all(type(row) is tuple and all(isinstance(x, str) for x in row) for row in value):
        return None
    for first in (0, 1):
        if not is_symmetric([[str(k), *row] for k, row in enumerate(value[:1000], first)]):
            continue
        pairs = format is None and all(len(row) == 2 for row in value)
        if pairs and len(value) == 3:
            return None  # a triangle either way
        if pairs and len(value) > 4:
            alternatives = [
                Alternative("each pair is an edge", {"format": "edgelist"}),
                Alternative(
                    f"the first pair holds the neighbours of {first}, and so on", {"format": "adjlist"}
                ),
            ]
            raise ask("the pairs can be read in two ways", alternatives)
        return [[str(k), *row] for k, row in enumerate(value, first)]
    return None


def _listed(items: Any) -> Any:
    return items if not isinstance(items, str) else [] if items in ("None", "null") else [items]


def _as_columns(value: _Dict, rows: list[list[str]], format: str | None) -> list[list[str]] | None:
    """The edges, if the dict holds a data frame's columns and not lists of neighbours."""
    keys = [row[0] for row in rows]
    alike = len(rows) > 1 and len({len(row) for row in rows}) == 1 and len(rows[0]) > 1
    if (
        not alike
        or format == "adjlist"
        or any(map(is_number, keys))
        or set(keys) & {x for r in rows for x in r[1:]}
    ):
        return None
    ends = named_ends(keys)
    if not ends and format is None:
        alternatives = [
            Alternative("each key is a vertex", {"format": "adjlist"}),
            Alternative("the first two keys head the columns of the edges' ends", {"format": "edgelist"}),
        ]
        raise ask("the dict may hold neighbours, or the columns of a table", alternatives)
    columns = [[x for _, x in items] if isinstance(items, _Dict) else items for _, items in value]
    i, j = ends or paired_ends(keys) or (0, 1)
    return [[_name(u), _name(v)] for u, v in zip(columns[i], columns[j], strict=True)]
