"""The Trivial Graph Format: a line for each vertex, a line with only #, and a line for each edge."""

import re

from ...core.graph import Graph
from ..builder import GraphBuilder
from ..limits import broken, shown
from ..lines import numbered_lines
from ..values import label_of

DIVIDER = re.compile(r"\n[ \t]*+#[ \t]*+(?:(?i:edges|links)[: \t]*+)?$", re.MULTILINE)


def recognises(text: str) -> bool:
    """Above the # no id repeats, and below it there are no others."""
    if "#" not in text or re.match(r"\s*#", text) or not (divider := DIVIDER.search(text)):
        return False
    ids: set[str] = set()
    for found in re.compile(r"^[ \t]*+(\S+)", re.MULTILINE).finditer(text, 0, divider.start()):
        if found[1] in ids or found[1][0] in "#%":
            return False
        ids.add(found[1])
    below = [line.split()[:2] for line in text[divider.end() : divider.end() + 4096].split("\n")]
    edges = list(filter(None, below))[:20]
    if not edges:
        return ids == {str(k + 1) for k in range(len(ids))} and not re.match(r"\s*\d+[ \t]+\d+\s", text)
    return all(len(ends) == 2 and ids.issuperset(ends) for ends in edges)


def read(text: str) -> Graph:
    builder, divided = GraphBuilder(), False
    builder.notes.append("read as TGF")
    for line, content in numbered_lines(text):
        words = content.strip().split(None, 2 if divided else 1)
        if DIVIDER.match(f"\n{content}"):
            divided = True
        elif not words or words[0][0] == "#":
            continue
        elif not divided:
            v = builder.declare(label_of(words[0]), line)
            builder.set(v, "label", words[1].strip('"') if words[1:] else None)
        elif len(words) < 2:
            raise broken(f"an edge needs two vertices, but this has only {shown(words[0])}", line)
        else:
            builder.join_ids(label_of(words[0]), label_of(words[1]), {"weight": "".join(words[2:])}, line)
    if not divided:
        raise broken("TGF needs a line with only # between its vertices and its edges: it may be cut short")
    return builder.finish("label")
