"""Formats that are not read, and whose files might pass for another graph. Each is named, with a way out."""

import re

from ..limits import broken
from ..lines import TOP

_GEPHI = "Open it in Gephi and export it as GraphML"
_XML = r"(?:\s*+<[?!][^>]*+>)*+\s*+"
#: In GAL, a vertex and its number of neighbours stand on one line, and the neighbours on the next.
_GAL = r"\S+ +(?:" + "|".join(rf"{k} *\n(?: *+\S++){{{k}}}" for k in range(40)) + r") *+(?:\n|\Z)"
#: The title, the suffixes, how a file starts, and how to export it.
_FOREIGN = (
    (
        "UCINET DL",
        "",
        r"(?i)\s*+dl[\s,]++(?:(?:n|nr|nc|nm)(?:\s*=\s*\d|\s+\d+[\s,]+(?:format|data|labels|n[rcm])\b)|format\s*=)",
        "Export it from UCINET as a Pajek file, or open it in Gephi and export it as GraphML",
    ),
    (
        "LEDA",
        "gw lgr leda",
        r"(?:\s++|#.*+)*+LEDA\.GRAPH",
        "Export it as GML, from LEDA or with networkx's read_leda and write_gml",
    ),
    (
        "Galant",
        "",
        r"(?:\s++|[cg](?![^\s]).*+)*+(?:n +\d+(?: +[-\d.]+)*+[ \t]*+\n\s*+){2,}+(?:c .*+\s*+)*+e +\d+ +\d+",
        "Export it from Galant as GraphML",
    ),
    (
        "Newick",
        "nwk newick nex nexus",
        r"(?i:\s*+#nexus\b)|\s*+(?:\[[^\[\](]*+\]\s*+)?\((?=[^;]*?(?:[(:]|\)\w)|[^;,]*+,[^;,]*+,[^;]*+;\s*+\Z)"
        r"(?![^()]*+\)\s*+[,(])[^;]*\)[^();]*+;\s*+(?:\(|\Z)",
        "Export the tree as GraphML, with Biopython's Phylo.to_networkx or with as.igraph in R's ape",
    ),
    (
        "Mermaid",
        "mmd mermaid",
        r"(?:\s*+---\n(?s:.*?)\n---)?(?:\s++|%%.*+)*+(?:(?:flowchart|graph)[ \t]++(?:T[BD]|BT|LR|RL)\b"
        r"(?!\s*\{)"
        r"|(?:flowchart|graph|mindmap|(?:state|class|er|sequence)Diagram(?:-v2)?)[ \t]*+\n(?!\s*[\[{]))",
        "Export its links as an edge list: a line 'A -- B' for each, with no first line and no shapes",
    ),
    (
        "draw.io",
        "drawio dio",
        rf"{_XML}<(?:mxfile|mxGraphModel|svg[^>]*?content=\"&lt;mxfile)\b",
        "Export its connectors as an edge list, with two ends in each row, or draw it in the explorer",
    ),
    (
        "YAML",
        "yaml yml",
        r"(?:\s++|#.*+|---)*+[^\s:][^\n:]*+:[ \t]*+\n(?:[ \t]*+- .*+\n)++[^\s:-][^\n:]*+:",
        "Export it as JSON, or write each vertex on one line as 'vertex: neighbours'",
    ),
    (
        "printed igraph",
        "",
        r"\s*+IGRAPH (?:\w+ )?[UD][-N]",
        "Export it as GraphML, with igraph's write_graph",
    ),
    (
        "GAL",
        "gal",
        rf"(?:0 \d+ \S+ \S+|\d+) *\n(?=(?:.*\n.*\n)*?\S+ +(?:[13-9]|\d\d) *\n)(?:{_GAL}){{3,}}+\s*\Z",
        "Export it as an edge list, with to_adjlist in PySAL",
    ),
    ("GWT", "", r"0 \d+ \S+ [^\W\d]\S*\n\S+ +\S+ +[\d.]+\s", "Remove its first line to make it an edge list"),
    (
        "TSPLIB",
        "tsp hcp",
        r"NAME *:.*\n(?:[A-Z_]+ *:.*\n)*?DIMENSION *:",
        "Export it as an edge list or a matrix",
    ),
    ("GUESS GDF", "gdf", r"(?i)\s*+nodedef>", _GEPHI),
    ("NetDraw VNA", "vna", r"(?i)\s*+\*(?:node|tie) data", _GEPHI),
    ("Tulip", "tlp", r"\s*+\(tlp\b", _GEPHI),
    ("LGL", "lgl", r"(?!)", "Export it as GraphML, with igraph's Read_Lgl and write_graphml"),
)


def refuse_by_content(text: str) -> None:
    for title, _, start, advice in _FOREIGN:
        if re.compile(start).match(text, 0, TOP):
            raise _refusal(title, advice)


def refuse_by_suffix(suffix: str) -> None:
    for title, suffixes, _, advice in _FOREIGN:
        if suffix in suffixes.split():
            raise _refusal(title, advice)


def _refusal(title: str, advice: str) -> ValueError:
    return broken(f"this file's format is {title}, and that is not one that can be read. {advice}")
