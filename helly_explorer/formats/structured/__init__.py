"""The formats that have a grammar. Each is a module, and one entry of `FORMATS`."""

from collections.abc import Callable
from typing import NamedTuple

from ...core.graph import Graph
from . import dimacs, dot, gexf, gml, graph6, graphml, metis, node_link, pajek, sif, tgf, tntp
from . import matrix_market as mtx


class Format(NamedTuple):
    #: Whether a text is plainly in this format, or its graph if only reading it could tell. It must be quick.
    recognises: Callable[[str], bool | Graph | None]
    read: Callable[[str], Graph]
    #: They count only where no content is recognised.
    suffixes: str
    #: Each value of `format=` that means this format, with its name in a menu.
    titles: dict[str, str]


_JSON = {"json": "Node-link JSON", "cytoscape": "Cytoscape JSON"}
#: In the order in which they are asked whether they recognise a text.
FORMATS = (
    Format(tntp.recognises, tntp.read, "tntp", {"tntp": "TNTP"}),
    Format(gexf.recognises, gexf.read, "gexf", {"gexf": "GEXF"}),
    Format(graphml.recognises, graphml.read, "graphml xml graphmlz", {"graphml": "GraphML"}),
    Format(node_link.recognises, node_link.read, "json cyjs", _JSON),
    Format(mtx.recognises, mtx.read, "mtx mm", {"mtx": "Matrix Market"}),
    Format(dot.recognises, dot.read, "dot gv", {"dot": "DOT"}),
    Format(gml.recognises, gml.read, "gml", {"gml": "GML"}),
    Format(dimacs.recognises, dimacs.read, "dimacs col clq stp gr", {"dimacs": "DIMACS", "pace": "PACE"}),
    Format(pajek.recognises, pajek.read, "net paj", {"pajek": "Pajek"}),
    Format(graph6.recognises, graph6.read, "g6 s6 d6", {"graph6": "graph6", "sparse6": "sparse6"}),
    Format(tgf.recognises, tgf.read, "tgf", {"tgf": "TGF"}),
    Format(metis.recognises, metis.read, "graph metis", {"metis": "METIS"}),
    Format(sif.recognises, sif.read, "sif", {"sif": "SIF"}),
)
BY_NAME = {name: format for format in FORMATS for name in format.titles}
BY_SUFFIX = {suffix: format for format in FORMATS for suffix in format.suffixes.split()}
