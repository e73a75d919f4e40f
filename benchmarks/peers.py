"""Sage, NetworKit and igraph, each on a graph of its own making and in a process that can be cut off."""

import multiprocessing
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from multiprocessing.connection import Connection
from typing import Any

import igraph
import networkit
from measure import fastest
from sage.all__sagemath_graphs import Graph as SageGraph
from sage.graphs.centrality import centrality_closeness_top_k

from helly_explorer.core.graph import Graph


@dataclass(frozen=True)
class Peer:
    name: str
    build: Callable[[Graph], Any]
    #: The timed call.
    solve: Callable[[Any], Any]
    #: Its outcome, given n, as a radius or as (least total distance, the vertices that it found to have it).
    read: Callable[[Any, int], Any]


@dataclass(frozen=True)
class Lap:
    peer: Peer
    seconds: float
    answer: Any


def race(peers: Sequence[Peer], graph: Graph, limit: float) -> list[Lap]:
    """Those of `peers` that finish, fastest first. One is cut off at `limit` seconds, or once it has lost."""
    laps = []
    for peer in peers:
        if lap := _lap(peer, graph, limit):
            laps.append(lap)
            limit = min(limit, lap.seconds + 0.5)
    return sorted(laps, key=lambda lap: lap.seconds)


def _lap(peer: Peer, graph: Graph, limit: float) -> Lap | None:
    context = multiprocessing.get_context("fork")
    near, far = context.Pipe()
    child = context.Process(target=_work, args=(peer, graph, far))
    child.start()
    far.close()
    try:
        near.recv()
        if not near.poll(limit):
            return None
        while (outcome := near.recv()) is None:
            pass
        return Lap(peer, *outcome)
    finally:
        child.kill()
        child.join()


def _work(peer: Peer, graph: Graph, pipe: Connection) -> None:
    """Send None once the graph is built and after each call, then (seconds, answer)."""
    own = peer.build(graph)
    pipe.send(None)
    seconds, outcome = fastest(lambda: peer.solve(own), after=lambda: pipe.send(None))
    pipe.send((seconds, peer.read(outcome, graph.n)))


def _sage(graph: Graph) -> Any:
    data = [range(graph.n), graph.edge_array().tolist()]
    return SageGraph(data, format="vertices_and_edges", data_structure="static_sparse")


def _networkit(graph: Graph) -> Any:
    own = networkit.Graph(graph.n)
    for u, v in graph.edge_array().tolist():
        own.addEdge(u, v)
    return own


def _igraph(graph: Graph) -> Any:
    return igraph.Graph(graph.n, graph.edge_array().tolist())


def _radius(radius: float, n: int) -> int:
    return int(radius)


def _medians(closeness: Iterable[tuple[float, int]], n: int) -> tuple[int, set[int]]:
    totals = {v: round((n - 1) / score) for score, v in closeness}
    least = min(totals.values())
    return least, {v for v, total in totals.items() if total == least}


def _top_closeness(first: bool, second: bool, own: Any) -> Any:
    return networkit.centrality.TopCloseness(own, 1, first, second).run()


def _top_medians(done: Any, n: int) -> tuple[int, set[int]]:
    return _medians(zip(done.topkScoresList(), done.topkNodesList(), strict=True), n)


SAGE_RADIUS = Peer("Sage", _sage, lambda own: own.radius(algorithm="DHV"), _radius)
SAGE_TOP = Peer("Sage", _sage, lambda own: centrality_closeness_top_k(own, 1), _medians)
NETWORKIT = [
    Peer(f"NetworKit {first:d}{second:d}", _networkit, partial(_top_closeness, first, second), _top_medians)
    for second in (True, False)
    for first in (False, True)
]
IGRAPH_RADIUS = Peer("igraph", _igraph, lambda own: own.radius(), _radius)
IGRAPH_CLOSENESS = Peer(
    "igraph",
    _igraph,
    lambda own: own.closeness(),
    lambda scores, n: _medians(zip(scores, range(n), strict=True), n),
)
