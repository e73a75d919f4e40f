"""Formats that are not read, and whose files might pass for another graph. Each is named, with a way out."""

import re

from ..limits import broken
from ..lines import TOP

#: In GAL, a vertex and its number of neighbours stand on one line, and the neighbours on the next.
_GAL = r"\S+ +(?:" + "|".join(rf"{k} *\n(?: *+\S++){{{k}}}" for k in range(40)) + r") *+(?:\n|\Z)"
#: How a file of each format starts.
_STARTS = {
    "UCINET DL": r"(?i)\s*+dl[\s,]++"
    r"(?:(?:n|nr|nc|nm)(?:\s*=\s*\d|\s+\d+[\s,]+(?:format|data|labels|n[rcm])\b)|format\s*=)",
    "LEDA": r"(?:\s++|#.*+)*+LEDA\.GRAPH",
    "Galant": r"(?:\s++|[cg](?![^\s]).*+)*+(?:n +\d+(?: +[-\d.]+)*+[ \t]*+\n\s*+){2,}+"
    r"(?:c .*+\s*+)*+e +\d+ +\d+",
    "Newick": r"(?i:\s*+#nexus\b)|\s*+(?:\[[^\[\](]*+\]\s*+)?\("
    r"(?=[^;]*?(?:[(:]|\)\w)|[^;,]*+,[^;,]*+,[^;]*+;\s*+\Z)(?![^()]*+\)\s*+[,(])[^;]*\)[^();]*+;\s*+(?:\(|\Z)",
    "Mermaid": r"(?:\s*+---\n(?s:.*?)\n---)?(?:\s++|%%.*+)*+"
    r"(?:(?:flowchart|graph)[ \t]++(?:T[BD]|BT|LR|RL)\b(?!\s*\{)"
    r"|(?:flowchart|graph|mindmap|(?:state|class|er|sequence)Diagram(?:-v2)?)[ \t]*+\n(?!\s*[\[{]))",
    "PlantUML": r"\s*+@startuml",
    "draw.io": r"(?:\s*+<[?!][^>]*+>)*+\s*+<(?:mxfile|mxGraphModel|svg[^>]*?content=\"&lt;mxfile)\b",
    "YAML": r"(?:\s++|#.*+|---)*+[^\s:][^\n:]*+:[ \t]*+\n(?:[ \t]*+- .*+\n)++[^\s:-][^\n:]*+:",
    "printed igraph": r"\s*+IGRAPH (?:\w+ )?[UD][-N]",
    "networkx's multiline adjacency list": r"(?:#.*+\n|\S++ 0\n)*+\S++ [1-9]\d*+\n\S++ \{(?:'.*)?\}\n",
    "GAL": rf"(?:0 \d+ \S+ \S+|\d+) *\n(?=(?:.*\n.*\n)*?\S+ +(?:[13-9]|\d\d) *\n)(?:{_GAL}){{3,}}+\s*\Z",
    "GWT": r"0 \d+ \S+ [^\W\d]\S*\n\S+ +\S+ +[\d.]+\s",
    "TSPLIB": r"NAME *:.*\n(?:[A-Z_]+ *:.*\n)*?DIMENSION *:",
    "GUESS GDF": r"(?i)\s*+nodedef>",
    "NetDraw VNA": r"(?i)\s*+\*(?:node|tie) data",
    "Tulip": r"\s*+\(tlp\b",
}
_GEPHI = "Open it in Gephi and export it as GraphML"
_LINKS = "Export its links as an edge list: a line 'A -- B' for each, with no first line and no shapes"
_TREE = "Export the tree as GraphML, with Biopython's Phylo.to_networkx or with as.igraph in R's ape"
#: Each format's suffixes, and how to export it.
_WAYS_OUT = {
    "UCINET DL": ("", "Export it from UCINET as a Pajek file, or open it in Gephi and export it as GraphML"),
    "LEDA": ("gw lgr leda", "Export it as GML, from LEDA or with networkx's read_leda and write_gml"),
    "Galant": ("", "Export it from Galant as GraphML"),
    "Newick": ("nwk newick nex nexus", _TREE),
    "Mermaid": ("mmd mermaid", _LINKS),
    "PlantUML": ("puml", _LINKS),
    "draw.io": ("drawio dio", "Export its connectors as an edge list, or draw it in the explorer"),
    "YAML": ("yaml yml", "Export it as JSON, or write each vertex on one line as 'vertex: neighbours'"),
    "printed igraph": ("", "Export it as GraphML, with igraph's write_graph"),
    "networkx's multiline adjacency list": ("", "Export it with read_multiline_adjlist and write_graphml"),
    "GAL": ("gal", "Export it as an edge list, with to_adjlist in PySAL"),
    "GWT": ("", "Remove its first line to make it an edge list"),
    "TSPLIB": ("tsp hcp", "Export it as an edge list or a matrix"),
    "GUESS GDF": ("gdf", _GEPHI),
    "NetDraw VNA": ("vna", _GEPHI),
    "Tulip": ("tlp", _GEPHI),
    "LGL": ("lgl", "Export it as GraphML, with igraph's Read_Lgl and write_graphml"),
}


def refuse(*, text: str = "", suffix: str = "") -> None:
    """Refuse a text that starts like one of these formats, or a suffix that is one of theirs."""
    for title, (suffixes, advice) in _WAYS_OUT.items():
        if suffix in suffixes.split() or (title in _STARTS and re.match(_STARTS[title], text[:TOP])):
            raise broken(f"this file's format is {title}, and that is not one that can be read. {advice}")
