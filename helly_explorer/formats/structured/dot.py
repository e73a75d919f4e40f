"""Graphviz's DOT language."""

import re
from collections.abc import Callable, Iterator
from itertools import pairwise, product

from ...core.errors import HellyExplorerError
from ...core.graph import Graph
from ..builder import GraphBuilder, first_of
from ..limits import broken, check_depth, check_size, check_values, line_at, shown
from ..lines import matches, starts_like
from ..values import label_of, unescaped

TITLES = {"dot": "DOT"}
SUFFIXES = ("dot", "gv")

_COMMENT = r"//.*+|\#.*+|/\*(?:[^*]|\*(?!/))*+\*/"
_TOKEN = re.compile(
    rf"""(?P<comment>{_COMMENT}) | (?P<quoted>"(?:[^"\\]|\\[\s\S])*+")
    | (?P<html><(?:[^<>]|<[^<>]*+>)*+>) | (?P<mark>--|->|[{{}}\[\];,=:+])
    | (?P<word>(?:-(?=[\d.]))?(?:[\w.]|[^\x00-\xa0\s])++) | (?P<stray>/\*|\S)""",
    re.VERBOSE,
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
    builder = parser.graph()
    graphs = 1
    while parser.take(";") or parser.kind != _END:
        if parser.kind != _END:
            parser.graph()
            graphs += 1
    builder.notes += first_of(graphs)
    ids = list(builder.index)
    for v, label in builder.columns.get("label", {}).items():
        builder.columns["label"][v] = re.sub(r"\\[nlr]", " ", label.replace("\\N", str(ids[v])))
    placed = [builder.place_by_pair(v, pair) for v, pair in builder.columns.get("pos", {}).items()]
    if any(placed):
        del builder.columns["pos"]
    return builder.finish("label") if builder.serial_ids() else builder.finish()


def _tokens(text: str) -> Iterator[tuple[str, str, int]]:
    """Each token's kind, text and offset. A keyword or a mark is its own kind."""
    for found in matches(_TOKEN, text):
        kind, word = found.lastgroup, found[0]
        if kind == "quoted":
            yield _NAME, word[1:-1].replace("\\\n", "").replace('\\"', '"'), found.start()
        elif kind == "html":
            shown_text = " ".join(unescaped(re.sub(r"<[^<>]*>", " ", word[1:-1])).split())
            yield _NAME, shown_text or word, found.start()
        elif kind == "stray":
            cause = "is never closed" if word in ('"', "<", "/*") else "can only stand inside quotes"
            raise broken(f"{shown(word)} {cause}", line_at(text, found.start()))
        elif kind != "comment":
            yield word.lower() if kind == "mark" or word.lower() in _KEYWORDS else _NAME, word, found.start()
    while True:
        yield _END, "", len(text.rstrip())


class _Parser:
    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens = _tokens(text)
        self.kind, self.word, self.offset = next(self.tokens)
        self.builder = GraphBuilder()
        self.subgraphs: dict[str, Members] = {}
        self.work = 0

    def take(self, *kinds: str) -> bool:
        taken = self.kind in kinds
        if taken:
            self.kind, self.word, self.offset = next(self.tokens)
        return taken

    def expect(self, *kinds: str) -> str:
        word = self.word
        if not self.take(*kinds):
            wanted = " or ".join("a name" if kind == _NAME else repr(kind) for kind in kinds)
            cause = f"expected {wanted}, not {shown(word)}"
            if self.kind == _END:
                cause = f"the file is cut short: expected {wanted}"
            raise broken(cause, line_at(self.text, self.offset))
        return word

    def name(self) -> str:
        parts = [self.expect(_NAME)]
        while self.take("+"):
            parts.append(self.expect(_NAME))
        return "".join(parts)

    def graph(self) -> GraphBuilder:
        self.builder, self.subgraphs = GraphBuilder(), {}
        self.take("strict")
        self.expect("graph", "digraph")
        if self.kind == _NAME:
            self.name()
        self.block({"node": {}, "edge": {}, "graph": {}}, 1)
        return self.builder

    def block(self, defaults: Defaults, depth: int) -> Members:
        """Read `{ statements }`, and give the vertices that it names."""
        if self.kind == "{" and depth > 1:
            self.guard(check_depth, depth)
        self.expect("{")
        members: Members = {}
        while not self.take("}"):
            kind = self.kind
            if kind == _END:
                self.expect("}")
            elif self.take("node", "edge", "graph"):
                defaults = defaults | {kind: defaults[kind] | self.attributes()}
                self.spend(len(defaults[kind]))
            elif not self.take(";", ","):
                self.statement(members, defaults, depth)
        return members

    def statement(self, members: Members, defaults: Defaults, depth: int) -> None:
        first = self.name() if self.kind == _NAME else None
        if first is not None and self.take("="):
            self.name()
            return
        groups = [self.operand(first, members, defaults, depth)]
        while (arrow := self.kind) in ("--", "->"):
            self.take(arrow)
            self.builder.directed |= arrow == "->"
            groups.append(self.operand(None, members, defaults, depth))
        attributes = self.attributes()
        if len(groups) > 1:
            details = {name: x for name, x in (defaults["edge"] | attributes).items() if name not in _POINTS}
            added = sum(len(tails) * len(heads) for tails, heads in pairwise(groups))
            self.guard(check_size, len(self.builder.index), len(self.builder.ends) // 2 + added)
            self.spend(len(details) * max(added, 1))
            for tails, heads in pairwise(groups):
                for u, v in product(tails, heads) if tails and heads else ():
                    self.builder.join(u, v, None, details)
        elif first is not None:
            for v in groups[0]:
                self.assign(v, attributes)

    def operand(self, first: str | None, members: Members, defaults: Defaults, depth: int) -> Members:
        if first is None and self.kind in ("subgraph", "{"):
            title = self.name() if self.take("subgraph") and self.kind == _NAME else None
            group = {} if title is None else self.subgraphs.setdefault(title, {})
            if self.kind == "{" or title is None:
                inside = self.block(defaults, depth + 1)
                group |= inside
                members |= inside
            return group
        group = {}
        while True:
            key = label_of(self.name() if first is None else first)
            if key not in self.builder.index:
                self.assign(self.builder.vertex(key), defaults["node"])
            group[self.builder.index[key]] = members[self.builder.index[key]] = None
            while self.take(":"):
                self.name()  # a port
            first = None
            if not self.take(",") or self.kind != _NAME:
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

    def guard(self, check: Callable[..., None], *sizes: int) -> None:
        """Check a limit, and count the lines only if it is passed."""
        try:
            check(*sizes)
        except HellyExplorerError:
            check(*sizes, line_at(self.text, self.offset))
