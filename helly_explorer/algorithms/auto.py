"""`method="auto"`: exact on every connected graph."""

from dataclasses import replace

from ..graph import Graph
from . import brute
from .results import CenterResult, MedianResult


def center(graph: Graph, seed: int | None) -> CenterResult:
    return replace(brute.center(graph), method="auto")


def median(graph: Graph, seed: int | None) -> MedianResult:
    return replace(brute.median(graph), method="auto")
