"""Sage, NetworKit and igraph, each on a graph of its own making and in a process that can be cut off."""

import gc
import multiprocessing
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from multiprocessing.connection import Connection
from typing import Any

import igraph
import networkit
import networkx as nx
import numpy as np
import psutil
import rustnx
from measure import by_processor_time, fastest
from sage.all__sagemath_graphs import Graph as SageGraph
from sage.graphs.centrality import centrality_closeness_top_k

from helly_explorer.core.graph import Graph


@dataclass(frozen=True)
class Peer:
    name: str
    build: Callable[[Graph], Any]
    #: The timed call.
    solve: Callable[[Any], Any]
    #: Its outcome, given n, as a number, a list by vertex, or (least total distance, some medians).
    read: Callable[[Any, int], Any]


@dataclass(frozen=True)
class Lap:
    peer: Peer
    seconds: float
    answer: Any


def race(peers: Sequence[Peer], graph: Graph, limit: float, right: Callable[[Any], bool]) -> list[Lap]:
    """Those of `peers` that finish with a `right` answer, fastest first.

    One is cut off at `limit` seconds, or once it has lost.
    """
    laps = []
    for peer in peers:
        lap = _lap(peer, graph, limit)
        if lap and not right(lap.answer):
            print(f"{peer.name} gave a wrong answer on {graph}, so its time does not count.")
        elif lap:
            laps.append(lap)
            limit = min(limit, lap.seconds + 0.3)
    return sorted(laps, key=lambda lap: lap.seconds)


def _lap(peer: Peer, graph: Graph, limit: float) -> Lap | None:
    context = multiprocessing.get_context("fork")
    near, far = context.Pipe()
    child = context.Process(target=_work, args=(peer, peer.build(graph), graph.n, far))
    child.start()
    far.close()
    try:
        near.recv()
        if not _finishes(near, child.pid, limit):
            return None
        while (outcome := near.recv()) is None:
            pass
        return Lap(peer, *outcome)
    finally:
        child.kill()
        child.join()


def _finishes(pipe: Connection, pid: int | None, limit: float) -> bool:
    if not by_processor_time():
        return pipe.poll(limit)
    while not pipe.poll(0.1):
        if sum(psutil.Process(pid).cpu_times()[:2]) > limit:
            return False
    return True


def _work(peer: Peer, own: Any, n: int, pipe: Connection) -> None:
    """Send None at the start and after each call, then (seconds, answer)."""
    gc.freeze()  # or the collector would walk, and so copy, all that the parent holds
    pipe.send(None)
    seconds, outcome = fastest(lambda: peer.solve(own), after=lambda: pipe.send(None))
    pipe.send((seconds, peer.read(outcome, n)))


@cache
def _sage(graph: Graph) -> Any:
    data = [range(graph.n), graph.edge_array().tolist()]
    return SageGraph(data, format="vertices_and_edges", data_structure="static_sparse")


@cache
def _networkit(graph: Graph) -> Any:
    own = networkit.Graph(graph.n)
    own.addEdges(tuple(graph.edge_array().T.astype(np.uint64, order="C")))
    return own


def _igraph(graph: Graph) -> Any:
    return igraph.Graph(graph.n, graph.edge_array().tolist())


def _rustnx(graph: Graph) -> Any:
    G = nx.empty_graph(graph.n)
    G.add_edges_from(graph.edge_array().tolist())
    return rustnx.from_networkx(G)


def _whole(value: float, n: int) -> int:
    return int(value)


def _wholes(values: list[float], n: int) -> list[int]:
    return list(map(int, values))


def _medians(closeness: Iterable[tuple[float, int]], n: int) -> tuple[int, set[int]]:
    totals = {v: round((n - 1) / score) for score, v in closeness}
    least = min(totals.values())
    return least, {v for v, total in totals.items() if total == least}


def _top_closeness(first: bool, second: bool, own: Any) -> Any:
    return networkit.centrality.TopCloseness(own, 1, first, second).run()


def _top_medians(done: Any, n: int) -> tuple[int, set[int]]:
    return _medians(zip(done.topkScoresList(), done.topkNodesList(), strict=True), n)


def on_one_core(peer: Peer) -> Peer:
    """NetworKit without its threads, which can cost more than they gain on a short job."""

    def solve(own: Any) -> Any:
        networkit.setNumberOfThreads(1)
        return peer.solve(own)

    return replace(peer, name=f"{peer.name} (1 core)", solve=solve)


SAGE_RADIUS = Peer("Sage", _sage, lambda own: own.radius(algorithm="DHV"), _whole)
SAGE_TOP = Peer("Sage", _sage, lambda own: centrality_closeness_top_k(own, 1), _medians)
NETWORKIT = [
    Peer(f"NetworKit {first:d}{second:d}", _networkit, partial(_top_closeness, first, second), _top_medians)
    for second in (True, False)
    for first in (False, True)
]
IGRAPH_RADIUS = Peer("igraph", _igraph, lambda own: own.radius(), _whole)
IGRAPH_CLOSENESS = Peer(
    "igraph",
    _igraph,
    lambda own: own.closeness(),
    lambda scores, n: _medians(zip(scores, range(n), strict=True), n),
)
ECCENTRICITIES = [
    Peer("Sage", _sage, lambda own: own.eccentricity(algorithm="DHV"), _wholes),
    Peer("igraph", _igraph, lambda own: own.eccentricity(), _wholes),
    Peer("rustnx", _rustnx, nx.eccentricity, lambda found, n: [found[v] for v in range(n)]),
]
NETWORKIT_DIAMETER = Peer(
    "NetworKit",
    _networkit,
    lambda own: networkit.distance.Diameter(own, algo=networkit.distance.DiameterAlgo.EXACT).run(),
    lambda done, n: done.getDiameter()[0],
)
DIAMETERS = [
    NETWORKIT_DIAMETER,
    on_one_core(NETWORKIT_DIAMETER),
    Peer("Sage DHV", _sage, lambda own: own.diameter(algorithm="DHV"), _whole),
    Peer("Sage iFUB", _sage, lambda own: own.diameter(algorithm="iFUB"), _whole),
]
