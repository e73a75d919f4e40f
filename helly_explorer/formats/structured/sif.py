"""Cytoscape's Simple Interaction Format: a vertex, a relation, and the vertices so related to it."""

from ...core.graph import Graph
from ...core.headings import named_ends
from ..builder import HEADER_NOTE, GraphBuilder
from ..limits import broken, shown
from ..lines import numbered_lines
from ..values import is_number, label_of

_RELATIONS = frozenset({"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts", "interacts_with"})


def _words(line: str, tabs: bool) -> list[str]:
    """Names may hold spaces if the file has a tab anywhere."""
    words = [word.strip() for word in line.split("\t" if tabs else None)]
    return [] if line.startswith("#") else list(filter(None, words))


def recognises(text: str) -> bool:
    """The second words are relations that Cytoscape names, or one word that is no vertex."""
    top = text[:8192]
    rows = list(filter(None, (_words(line, "\t" in top) for line in top.split("\n")[:50])))
    relations = {row[1] for row in rows if row[1:]}
    names = {name for row in rows for name in (row[0], *row[2:])}
    if not relations or any(len(row) == 2 for row in rows) or not relations.isdisjoint(names):
        return False
    if relations <= _RELATIONS:
        return True
    tails, heads = {row[0] for row in rows}, {name for row in rows for name in row[2:]}
    one_word = len(relations) == 1 and min(relations).isalpha() and min(relations).islower()
    alike = len({is_number(name) for name in names}) == 1
    return one_word and alike and not tails.isdisjoint(heads) and not any("," in name for name in names)


def read(text: str) -> Graph:
    builder, tabs = GraphBuilder(), "\t" in text
    builder.notes.append("read as SIF, whose second column names the relation")
    for line, content in numbered_lines(text):
        words = _words(content, tabs)
        if len(words) == 2:
            raise broken(f"expected a vertex, a relation and further vertices, not {shown(words)}", line)
        if not builder.index and named_ends(words) == (0, 2):
            builder.notes.append(HEADER_NOTE)
        elif words:
            v = builder.vertex(label_of(words[0]))
            for word in words[2:]:
                builder.join(v, builder.vertex(label_of(word)))
    return builder.finish()
