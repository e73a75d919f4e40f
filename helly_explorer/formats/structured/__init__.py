"""The formats that have a grammar. Each is a module that fits `Format`, and one entry of `MODULES`."""

from collections.abc import Mapping
from typing import Protocol

from ...core.graph import Graph
from . import dimacs, dot, gexf, gml, graph6, graphml, matrix_market, metis, node_link, pajek, sif, tgf, tntp


class Format(Protocol):
    """What a format's module holds."""

    @property
    def TITLES(self) -> Mapping[str, str]:
        """Each value of `format=` that means this format, with its name in a menu."""

    @property
    def SUFFIXES(self) -> tuple[str, ...]:
        """The suffixes of its files, the usual one first. They count only where no content is recognised."""

    def recognises(self, text: str) -> bool | Graph | None:
        """Whether `text` is plainly in this format, or its graph if only reading it could tell.

        For other texts the answer must be quick.
        """

    def read(self, text: str) -> Graph:
        """The graph, with notes on what was changed, or a refusal made by `limits.broken`."""


#: In the order in which they are asked whether they recognise a text.
MODULES: tuple[Format, ...] = (
    tntp,
    gexf,
    graphml,
    node_link,
    matrix_market,
    dot,
    gml,
    dimacs,
    pajek,
    graph6,
    tgf,
    metis,
    sif,
)
BY_NAME = {name: module for module in MODULES for name in module.TITLES}
BY_SUFFIX = {suffix: module for module in MODULES for suffix in module.SUFFIXES}
