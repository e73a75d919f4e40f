"""Graphviz's DOT language."""

import re
from collections.abc import Iterator
from itertools import pairwise, product, repeat

from ...core.graph import Graph
from ..builder import GraphBuilder, first_of
from ..limits import broken, check_depth, check_size, check_values, shown
from ..lines import matches, starts_like
from ..values import label_of, unescaped

_COMMENT = r"//.*+|\#.*+|/\*(?:[^*]|\*(?!/))*+\*/"
_TOKEN = re.compile(
    rf"""(?x)(?P<comment>{_COMMENT}) | (?P<quoted>"(?:[^"\\]|\\[\s\S])*+")
    | (?P<html><(?:[^<>]|<[^<>]*+>)*+>) | (?P<mark>--|->|[{{}}\[\];,=:+])
    | (?P<word>(?:-(?=[\d.]))?(?:[\w.]|[^\x00-\xa0\s])++) | (?P<stray>/\*|\S)"""
)
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
_NAME, _END = "name", "the end of the file"
#: An edge's attributes that are points, as in "27,72", and no numbers.
_POINTS = ("pos", "lp", "xlp", "head_lp", "tail_lp")

Members = dict[int, None]
#: The attributes in force for each new "node" and "edge".
Defaults = dict[str, dict[str, str]]


def recognises(text: str) -> bool:
    skip = rf"(?:\s++|{_COMMENT})*+"
    name = r'(?:"(?:[^"\\]|\\.)*+"|[\w.]++)?'
    return starts_like(rf"{skip}(?:strict\b{skip})?(?:di)?graph\b{skip}{name}{skip}\{{(?!\}}\s*\S|')", text)


def read(text: str) -> Graph:
    parser = _Parser(text)
    builder, graphs = parser.graph(), 1
    while parser.kind != _END:
        parser.graph()
        graphs += 1
    builder.notes += first_of(graphs)
    ids = list(builder.index)
    for v, label in builder.columns.get("label", {}).items():
        builder.columns["label"][v] = re.sub(r"\\[nlr]", " ", label.replace("\\N", str(ids[v])))
    if sum(builder.place_by_pair(v, pair) for v, pair in builder.columns.get("pos", {}).items()):
        del builder.columns["pos"]
    return builder.finish("label") if builder.serial_ids() else builder.finish()


def _tokens(text: str) -> Iterator[tuple[str, str, int]]:
    """Each token's kind, text and line. A keyword or a mark is its own kind."""
    line = 1
    for line, found in matches(_TOKEN, text):
        kind, word = found.lastgroup, found[0]
        if kind == "quoted":
            yield _NAME, word[1:-1].replace("\\\n", "").replace('\\"', '"'), line
        elif kind == "html":
            yield _NAME, " ".join(unescaped(re.sub(r"<[^<>]*>", " ", word[1:-1])).split()) or word, line
        elif kind == "stray":
            cause = "is never closed" if word in ('"', "<", "/*") else "can only stand inside quotes"
            raise broken(f"{shown(word)} {cause}", line)
        elif kind != "comment":
            yield word.lower() if kind == "mark" or word.lower() in _KEYWORDS else _NAME, word, line
    yield from repeat((_END, "", line))


class _Parser:
    def __init__(self, text: str) -> None:
        self.tokens, self.work = _tokens(text), 0
        self.kind, self.word, self.line = next(self.tokens)

    def take(self, *kinds: str) -> bool:
        if taken := self.kind in kinds:
            self.kind, self.word, self.line = next(self.tokens)
        return taken

    def expect(self, *kinds: str) -> str:
        word = self.word
        if not self.take(*kinds):
            cause = "expected " + " or ".join("a name" if kind == _NAME else repr(kind) for kind in kinds)
            cause = f"the file is cut short: {cause}" if self.kind == _END else f"{cause}, not {shown(word)}"
            raise broken(cause, self.line)
        return word

    def name(self) -> str:
        parts = [self.expect(_NAME)]
        while self.take("+"):
            parts.append(self.expect(_NAME))
        return "".join(parts)

    def graph(self) -> GraphBuilder:
        self.builder, self.subgraphs = GraphBuilder(), dict[str, Members]()
        self.take("strict")
        self.expect("graph", "digraph")
        if self.kind == _NAME:
            self.name()
        self.block({"node": {}, "edge": {}, "graph": {}}, 1)
        while self.take(";"):
            pass
        return self.builder

    def block(self, defaults: Defaults, depth: int) -> Members:
        """Read `{ statements }`, and give the vertices that it names."""
        check_depth(depth, self.line)
        self.expect("{")
        members: Members = {}
        while (kind := self.kind) not in ("}", _END):
            if self.take("node", "edge", "graph"):
                defaults = defaults | {kind: defaults[kind] | self.attributes()}
                self.spend(len(defaults[kind]))
            elif not self.take(";", ","):
                self.statement(members, defaults, depth)
        self.expect("}")
        return members

    def statement(self, members: Members, defaults: Defaults, depth: int) -> None:
        first = self.name() if self.kind == _NAME else None
        if first is not None and self.take("="):
            self.name()
            return
        groups = [self.operand(first, members, defaults, depth)]
        while self.kind in ("--", "->"):
            self.builder.directed |= self.expect("--", "->") == "->"
            groups.append(self.operand(None, members, defaults, depth))
        attributes = self.attributes()
        for tails, heads in pairwise(groups):
            details = {name: x for name, x in (defaults["edge"] | attributes).items() if name not in _POINTS}
            check_size(0, self.builder.m + len(tails) * len(heads), self.line)
            self.spend(len(details) * max(len(tails) * len(heads), 1))
            for u, v in product(tails, heads) if tails and heads else ():
                self.builder.join(u, v, None, details)
        for v in groups[0] if first is not None and len(groups) == 1 else ():
            self.assign(v, attributes)

    def operand(self, first: str | None, members: Members, defaults: Defaults, depth: int) -> Members:
        if first is None and self.kind in ("subgraph", "{"):
            title = self.name() if self.take("subgraph") and self.kind == _NAME else None
            group = {} if title is None else self.subgraphs.setdefault(title, {})
            if self.kind == "{" or title is None:
                group |= (inside := self.block(defaults, depth + 1))
                members |= inside
            return group
        group = {}
        while not group or (self.take(",") and self.kind == _NAME):
            key = label_of(self.name() if first is None or group else first)
            if key not in self.builder.index:
                self.assign(self.builder.vertex(key), defaults["node"])
            group[self.builder.index[key]] = members[self.builder.index[key]] = None
            while self.take(":"):
                self.name()  # a port
        return group

    def attributes(self) -> dict[str, str]:
        attributes = {}
        while self.take("["):
            while not self.take("]"):
                key = self.name()
                attributes[key] = self.name() if self.take("=") else "true"
                self.take(",", ";")
        return attributes

    def assign(self, v: int, attributes: dict[str, str]) -> None:
        self.spend(len(attributes))
        for name, value in attributes.items():
            self.builder.set(v, name, value)

    def spend(self, values: int) -> None:
        """Defaults multiply: a short file can give many attributes to many vertices."""
        self.work += values
        check_values(self.work)
