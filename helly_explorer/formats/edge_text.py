"""The strict edge list of the explorer's text box: nothing in it is guessed."""

import json
import re
from collections.abc import Iterator, Sequence

from ..core.graph import Graph
from .builder import GraphBuilder
from .limits import broken, check_bytes, shown
from .lines import numbered_lines
from .values import exact_number_of, is_number, label_of

#: The first line of a saved edge list that follows these strict rules.
MARK = "# Helly Explorer edge list\n"

_BARE = re.compile(r'[^\s",#][^\s",]*')
_SIGN = re.compile(r'(?<![^\s,;"])[=+\-@＝＋－＠]')
_TOKEN = re.compile(r'[\s,]*+(?:(#.*)|("(?:[^"\\]|\\.)*+")(?![^\s,])|([^\s,"][^\s,]*)|(.+))')


def edge_rows(graph: Graph, names: Sequence[str], attributes: Sequence[str] = ()) -> Iterator[list[str]]:
    """In vertex order, each isolated vertex alone, and each edge's two names and values. NaN is a blank."""
    values = zip(*(graph.edge_attributes[name].tolist() for name in attributes), strict=True)
    alone = [[v] for v in (graph.indptr[1:] == graph.indptr[:-1]).nonzero()[0].tolist()]
    for u, *other in sorted(graph.edge_array().tolist() + alone):
        numbers = next(values, ()) if other else ()
        yield [names[v] for v in (u, *other)] + [str(x) if x == x else "" for x in numbers]


def edge_text(graph: Graph, weight: str | None = None) -> str:
    """One edge a line, an isolated vertex alone on its line, and names in quotes where they need it.

    An edge that has the attribute `weight` is followed by that number.

    >>> print(edge_text(Graph.from_edges([(1, "New York")], vertices=["#x"])), end="")
    "#x"
    1 "New York"
    """
    rows = edge_rows(graph, [*map(_quoted, graph.names)], [x for x in graph.edge_attributes if x == weight])
    return "".join(" ".join(row[:2] + [x.removesuffix(".0") for x in row[2:] if x]) + "\n" for row in rows)


def edge_file(graph: Graph) -> bytes:
    """The same text as a file. Signs that could start a spreadsheet's formula are written as escapes."""
    names = list(map(_quoted, graph.names))
    for v, name in enumerate(names):
        if _SIGN.search(name) and not re.fullmatch(r"-[0-9]+", name):
            name = name if name[0] == '"' else json.dumps(name, ensure_ascii=False)
            names[v] = _SIGN.sub(lambda found: f"\\u{ord(found[0]):04x}", name)
    return (MARK + "".join(" ".join(row) + "\n" for row in edge_rows(graph, names))).encode()


def _quoted(name: str) -> str:
    if _BARE.fullmatch(name) and name.isprintable():
        return name
    escaped = (json.dumps(c)[1:-1] if c in '"\\' or not c.isprintable() else c for c in name)
    return f'"{"".join(escaped)}"'


def read_edge_text(text: str, weight: str | None = None) -> Graph:
    """The graph that `edge_text` wrote, or that someone typed in the same way.

    Given a `weight`, a number may follow an edge's two names, and becomes that attribute.

    >>> read_edge_text('1 2\\n2, "New York"  # a comment\\nalone').labels
    (1, 2, 'New York', 'alone')
    """
    check_bytes(len(text), "the text")
    builder = GraphBuilder()
    for number, line in numbered_lines(re.sub(r"\r\n?", "\n", text.lstrip("\ufeff"))):
        names = _names(line, number) if '"' in line or "#" in line or "," in line else line.split()
        if len(names) >= 3 and names[1] in ("-", "--", "->"):
            del names[1]
        value = exact_number_of(names[2]) if weight is not None and len(names) == 3 else None
        names, values = (names, {}) if value is None else (names[:2], {str(weight): value})
        if len(names) > 2:
            numbered = is_number(names[-1])
            advice = "Write one edge a line" if numbered else "Put quotes round a name with spaces"
            raise broken(f"found {len(names)} names, but an edge has two. {advice}", number)
        row = [builder.vertex(label_of(name)) for name in names]
        if len(row) == 2:
            builder.join(row[0], row[1], number, values)
    return builder.finish()


def _names(line: str, number: int) -> list[str]:
    names: list[str] = []
    for _, quoted, bare, rest in _TOKEN.findall(re.sub(r"(?<![\s,])[\s,]+$", "", line.lstrip(", \t"))):
        if rest:
            raise broken(f"{shown(rest)} needs a closing quote, then a space or the line's end", number)
        try:
            names += [json.loads(quoted, strict=False)] if quoted else bare.split()
        except ValueError:
            raise broken(f"in {shown(quoted)}, write a backslash twice", number) from None
    return names
