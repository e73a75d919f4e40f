"""Brackets, names and the few calls that wrap a graph, parsed into nested tuples. Nothing is evaluated."""

import ast
import re
import sys
import warnings
from contextlib import suppress
from itertools import pairwise
from typing import Any

from ...limits import MAX_EDGES, MAX_VERTICES, broken, check_depth, check_size, shown
from ...lines import matches
from ...values import Quoted, is_number
from ..grid import is_count
from .links import HYPHEN, LINK, chains

_STRING = r"""(?:"(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+')"""
_TOKEN = re.compile(
    rf"""(?xm)[\s,;]*+(?:
      (?P<numbers>[\[({{][\d\s,]*+[\])}}]) | (?P<rows>\[[-\d\s,.]++;[-\d\s,.;]*+\])
    | (?P<open>[\[({{]) | (?P<close>[\])}}]) | (?P<colon>:)
    | (?P<skip>\#.*|<class\ '\w+'>|^(?:print|[\w.]+\.(?:draw\w*|show|plot))\(.*
        | ^(?:import\ |from\ \S+\ import\ ).*
        | ^(?:>>>|\.\.\.(?=\ +[\[({{'"])|sage:|(?:In\ |Out)\[\d+\]:=?)|\Z)
    | (?P<target>(?:[^\W\d][\w.]*+\ )?[^\W\d][\w.]*+(?:\(\w\))?)\ *+(?::?=(?!>)|(?<=(?i:edges|nodes)):)
    | (?P<call>[^\W\d][\w.]*+)[(\[]
    | (?P<name>(?:{_STRING}|\\\[\w+\]|[^\[\](){{}},;:\n])++) )"""
)
_WRAPPERS = re.compile(
    r"(?:Multi)?(?:Di)?Graph|array|[Mm]atrix|AdjacencyGraph|(?:Out|Multi)?Edge(?:Data)?View|DataFrame|TupleList"
    r"|add_(?:weighted_)?edges(?:_from)?|from_(?:edges|edgelist|dict_of_lists|dict_of_dicts)"
    r"|(?:frozen)?set|list|tuple|(?:default)?dict|u?int\d*|float\d*|str_|Integer"
)
_EDGE = re.compile(r"add_?[Ee]dge|(?:Und|D)irectedEdge")
_VERTICES = re.compile(r"(?i)(?:add_)?(?:nodes?|vertices|vertex)(?:_from|_list)?|V(?:\(\w\))?")
_CONSTANTS = ("True", "False", "inf", "nan", "...")
UNCLOSED = "the brackets do not make one list of rows: the text is cut short, or nested more deeply"


class Parenthesised(tuple[Any, ...]):
    """What stood in round brackets, and so may be the name of a vertex, as (0, 1) is in a grid."""

    __slots__ = ()


class Link(tuple[Any, ...]):
    """An edge that says so, as 1 <-> 2 does."""

    __slots__ = ()


class Vertices(tuple[Any, ...]):
    """A list that is said to hold vertices, as in V = {1, 2}."""


class Pairs(tuple[Any, ...]):
    """A dict's keys and values."""


class NotALiteral(Exception):
    """The text may well be a table."""


class LiteralParser:
    def __init__(self, text: str) -> None:
        self.tokens, self.groups, self.is_code = matches(_TOKEN, text), 0, False
        self.size: int | None = None
        #: The keywords of the last call, as in add_edge(1, 2, weight=5).
        self.keywords: dict[str, str] = {}

    def items(self, depth: int, statements: bool) -> tuple[list[Any], bool]:
        """What stands before the next closing bracket, and whether there were colons in it."""
        check_depth(depth)
        items: list[Any] = []
        keyed, target = False, None
        for line, token in self.tokens:
            kind = token.lastgroup or "skip"
            word = token[kind] if token.lastgroup else ""
            if kind == "numbers":
                new = [self.group(word[0], [*map(sys.intern, word[1:-1].replace(",", " ").split())], False)]
            elif kind == "rows":  # as MATLAB writes a matrix
                rows = (row.replace(",", " ").split() for row in word[1:-1].split(";"))
                new = [tuple(self.group("[", row, False) for row in rows if row)]
            elif kind == "open":
                new = [self.group(word, *self.items(depth + 1, False))]
            elif kind == "call":
                new = self.call(word.rpartition(".")[2], depth, line)
            elif kind == "close" and depth:
                return items, keyed
            elif kind == "target":
                target = word.split()[-1]
                continue
            elif kind == "skip" or (kind == "colon" and depth):
                keyed |= kind == "colon"
                continue
            elif kind == "name" and (depth or target) and (target in (None, *"nNmM") or self.is_code):
                new = _names(word.strip())
            else:
                raise self.stray(word, line)
            if target and statements:
                self.is_code = self.is_code or kind != "name"
                new = self.assigned(target, new)
            items += new
            target = None
        if depth:
            raise broken(UNCLOSED) if self.is_code or self.groups else NotALiteral
        return items, keyed

    def assigned(self, target: str, values: list[Any]) -> list[Any]:
        if values and isinstance(values[0], str):
            self.keywords[target] = values[0]
            if target.lower() == "n" and is_count(values[0]):
                self.size = int(values[0])
            return []
        if target in ("pos", "columns", "weights"):
            return []
        return [Vertices(value) for value in values] if _VERTICES.fullmatch(target) else values

    def stray(self, word: str, line: int) -> Exception:
        if not self.is_code:
            return NotALiteral()
        cause = f"{shown(word.strip())} is not part of a list of edges, and code is never run"
        return broken(f"{cause}. Paste the list itself", line)

    def group(self, opener: str, items: list[Any], keyed: bool) -> tuple[Any, ...]:
        self.groups += 1
        if self.groups > MAX_EDGES + MAX_VERTICES // 1000:
            check_size(0, self.groups)
        if not keyed:
            return Parenthesised(items) if opener == "(" else tuple(items)
        if len(items) % 2:
            raise broken("a dict needs one value for each key") if opener == "{" else NotALiteral
        return Pairs(zip(items[::2], items[1::2], strict=True))

    def call(self, name: str, depth: int, line: int) -> list[Any]:
        known = any(pattern.fullmatch(name) for pattern in (_WRAPPERS, _EDGE, _VERTICES))
        if not known or name in ("v", "V"):
            raise self.stray(name, line)
        self.is_code, self.keywords = True, {}
        arguments, _ = self.items(depth + 1, True)
        if _EDGE.fullmatch(name):
            first, *others = arguments or [""]  # as in addEdge(adj, 1, 2)
            passed = len(others) > 1 and _is_variable(first) and not any(map(_is_variable, others[:2]))
            return [Link([*(others if passed else arguments), Pairs(self.keywords.items())])]
        if _VERTICES.fullmatch(name):
            return [Vertices(arguments[0] if name.endswith(("_from", "s")) and arguments else arguments[:1])]
        if len(arguments) == 2 and arguments[0] in ("ZZ", "QQ"):
            return arguments[1:]
        return [()] if name in ("set", "list", "dict") and not arguments else arguments


def _is_variable(value: Any) -> bool:
    return type(value) is str and value.removeprefix("&").isidentifier()


def _names(word: str) -> list[Any]:
    if re.fullmatch(_STRING, word):
        with suppress(SyntaxError, ValueError), warnings.catch_warnings(action="ignore"):
            return [Quoted(ast.literal_eval(word) if "\\" in word else word[1:-1])]
    word = re.sub(r"\\\[(?:Und|D)irectedEdge\]", "<->", word)
    for link in () if is_number(word) else (LINK, HYPHEN):
        pieces = chains(word, link)
        if all(len(piece) > 1 and all(piece) for piece in pieces):
            return [Link(pair) for piece in pieces for pair in pairwise(piece)]
    words = re.findall(rf"{_STRING}|\S+", word)
    if len(words) > 1 and all(is_number(x) or x[0] in "'\"" or x in _CONSTANTS for x in words):
        return [name for x in words for name in _names(x)]  # NumPy prints no commas
    return [sys.intern(word)] if word else []
