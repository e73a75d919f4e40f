"""TNTP, the format of road networks in transport research: sizes in angle brackets, then a link a line."""

import re

from ...core.graph import Graph
from ..blocks import blocks
from ..builder import GraphBuilder
from ..limits import broken, check_count, check_size
from ..lines import TOP, line_ends, starts_like

_USUAL = ["capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type"]
_TOP = re.compile(r"(?:\s*+[<~].*+)*+")


def recognises(text: str) -> bool:
    return starts_like(r"(?:\s*+[<~].*+)*?\s*+(?:<number of (?:zones|nodes|links)>|node\s+x\s+y\s+;)", text)


def read(text: str) -> Graph:
    top = found[0] if (found := _TOP.match(text, 0, TOP)) else ""
    sizes = dict(re.findall(r"<number of (nodes|links)>\s*(\d{1,18})", top.lower()))
    if len(sizes) < 2:
        raise broken("this TNTP file declares no nodes and links. Open the network, whose name ends in _net")
    check_size(n := int(sizes["nodes"]), line=(line := line_ends(top) + 1))
    builder = GraphBuilder(range(1, n + 1))
    heading = "".join(re.findall(r"~([^;\n]*)", top)[-1:]).strip()
    names = re.split(r"\s*\t\s*|\s{2,}" if "\t" in heading or "  " in heading else " ", heading)[2:]
    for block in blocks(text.replace(";", " "), line, comments="~"):
        builder.join_rows(block, names if len(names) == block.counts[len(block.counts) // 2] - 2 else _USUAL)
        line = int(block.lines[-1])
    check_count(builder.m, int(sizes["links"]), "links", line, builder.notes)
    builder.directed = True
    return builder.finish()
