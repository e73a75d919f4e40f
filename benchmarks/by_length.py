"""Our times with edge lengths beside Sage's, igraph's and networkx's, with a check that the answers agree."""

import sys
import warnings
from collections.abc import Callable, Iterator
from functools import cache, partial
from pathlib import Path
from typing import Any

import graphs
import igraph
import networkx as nx
import numpy as np
from measure import duration, fastest, figure, ours, table
from peers import Peer, SageGraph, race

import helly_explorer as hx
from helly_explorer.core.graph import build

HEADS = ["graph", "vertices", "question", "ours", "searches", "peer", "its time", "ratio", "target"]
#: A peer is cut off after so many seconds, or once we have beaten the target by half as much again.
LIMIT = 6
#: networkx gets less, which is still far more than the target allows it.
NETWORKX_LIMIT = 2

Row = list[str]
Cases = Iterator[tuple[str, hx.Graph]]


def lengths(quick: bool) -> str:
    cases = [(name, 10**3 if quick else 10**4) for name in graphs.MAPS] + [("road-like", 10**5)] * (not quick)
    return _beside_peers((name, graphs.MAPS[name](n)) for name, n in cases)


def maps(folder: Path, weight: str) -> str:
    return _beside_peers(_networks(folder, weight))


def _networks(folder: Path, weight: str) -> Cases:
    """The largest component of each file that has the lengths, smallest first."""
    found = []
    for path in sorted(folder.iterdir()):
        try:
            with warnings.catch_warnings(action="ignore"):
                graph = hx.load(path).largest_component()
            hx.radius(graph, weight=weight)
        except hx.HellyExplorerError as error:
            print(f"Skipped {path.name}: {error}", file=sys.stderr)
            continue
        values = {"length": graph.edge_attributes[weight]}
        found.append(
            (
                path.stem.removesuffix("_net"),
                build(range(graph.n), graph.edge_array(), edge_attributes=values),
            )
        )
    return iter(sorted(found, key=lambda case: case[1].n))


def _edges(graph: hx.Graph) -> list[tuple[int, int, float]]:
    return [(u, v, values["length"]) for u, v, values in graph.edges_with_values()]


@cache
def _sage(graph: hx.Graph) -> Any:
    data = [range(graph.n), _edges(graph)]
    return SageGraph(data, format="vertices_and_edges", weighted=True, data_structure="static_sparse")


@cache
def _igraph(graph: hx.Graph) -> Any:
    lengths = graph.edge_attributes["length"].astype(float).tolist()
    return igraph.Graph(graph.n, graph.edge_array().tolist(), edge_attrs={"length": lengths})


def _as_it_is(answer: Any, n: int) -> Any:
    return answer


def _dhv(question: str) -> Peer:
    # The lengths are known to be numbers, so Sage is spared its check of them.
    options = {"by_weight": True, "algorithm": "DHV", "check_weight": False}
    return Peer("Sage", _sage, lambda own: getattr(own, question)(**options), _as_it_is)


CLOSENESS = Peer(
    "igraph", _igraph, lambda own: own.closeness(weights="length"), lambda x, n: (n - 1) / max(x)
)
ECCENTRICITY = Peer("igraph", _igraph, lambda own: own.eccentricity(weights="length"), _as_it_is)
QUESTIONS: list[tuple[str, Any, Callable[[Any], Any], list[Peer], int]] = [
    ("radius", hx.radius, lambda found: found.upper, [_dhv("radius")], 5),
    ("diameter", hx.diameter, lambda found: found.value, [_dhv("diameter")], 5),
    ("medians", hx.median, lambda found: found.value, [CLOSENESS], 20),
    (
        "eccentricities",
        hx.eccentricities,
        lambda found: [*found.values()],
        [_dhv("eccentricity"), ECCENTRICITY],
        3,
    ),
]


def _beside_peers(cases: Cases) -> str:
    def rows() -> Iterator[Row]:
        for name, graph in cases:
            for question, solve, read, rivals, target in QUESTIONS:
                seconds, found = ours(solve, graph, weight="length")
                searches = f"{found.searches:,}" if hasattr(found, "searches") else ""
                ending = _ending(rivals, graph, seconds, read(found), target)
                yield [name, f"{graph.n:,}", question, duration(seconds), searches, *ending]

    return table(HEADS, rows())


def _ending(rivals: list[Peer], graph: hx.Graph, seconds: float, answer: Any, target: int) -> Row:
    """The last cells of a row. The peers add floats, so their answers need only be close to ours."""

    def right(theirs: Any) -> bool:
        if not np.allclose(np.array(theirs, dtype=float), np.array(answer, dtype=float), rtol=1e-9, atol=0):
            raise SystemExit(f"The answers by length differ on {graph}.")
        return True

    limit = max(NETWORKX_LIMIT if rivals[0].name == "networkx" else LIMIT, 1.5 * target * seconds)
    laps = race(rivals, graph, limit, right)
    theirs, over = (laps[0].seconds, "") if laps else (limit, "over ")
    peer = laps[0].peer.name if laps else ", ".join(peer.name for peer in rivals) + ", cut off"
    verdict = f"{target}×" if theirs >= target * seconds else f"{target}×, **missed**"
    return [peer, over + duration(theirs), f"{over}{figure(theirs / seconds)}×", verdict]


def backend(quick: bool) -> str:
    def rows() -> Iterator[Row]:
        for name, make in graphs.MAPS.items():
            graph = make(10**3 if quick else 10**4)
            G = graph.to_networkx()
            for measure in nx.center, nx.radius, nx.diameter, nx.periphery:
                seconds, answer = fastest(partial(measure, G, weight="length", backend="helly"))
                solve = partial(measure, weight="length", usebounds=True, backend="networkx")
                ending = _ending(
                    [Peer("networkx", lambda _, G=G: G, solve, _as_it_is)], graph, seconds, answer, 20
                )
                yield [name, f"{graph.n:,}", f"`nx.{measure.__name__}`", duration(seconds), *ending]

    return table([head for head in HEADS if head != "searches"], rows())
