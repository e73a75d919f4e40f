"""Our times beside the peers', with a check that every answer agrees."""

from collections.abc import Iterator
from statistics import mean
from typing import Any

import graphs
import peers
from measure import agree, duration, figure, ours, table, verdict

import helly_explorer as hx
from helly_explorer.core.results import MedianResult
from helly_explorer.kernels.search import distances

#: A peer that needs more seconds than this is cut off.
LIMIT = 60
#: A setting that is this many times slower than the best on a graph is not tried on the larger one.
HOPELESS = 3
SEEDS = range(10)
HEADS = ["graph", "vertices", "question", "ours", "BFS runs", "peer", "its time", "ratio", "target"]

Row = list[str]


def centres(quick: bool) -> str:
    def rows() -> Iterator[Row]:
        for name, graph in _cases(graphs.HELLY, quick):
            yield _centre_row(name, graph, 10)

    return table(HEADS, rows())


def medians(quick: bool) -> str:
    def rows() -> Iterator[Row]:
        rivals = {name: list(peers.NETWORKIT) for name in graphs.HELLY}
        for name, graph in _cases(graphs.HELLY, quick):
            yield _median_row(name, graph, rivals[name], 5)

    return table(HEADS, rows())


def others(quick: bool) -> str:
    def rows() -> Iterator[Row]:
        rivals = {name: [*peers.NETWORKIT, peers.SAGE_TOP] for name in graphs.OTHER}
        for name, graph in _cases(graphs.OTHER, quick):
            yield _centre_row(name, graph, 1)
            yield _median_row(name, graph, rivals[name], 1)

    return table(HEADS, rows())


def paper(quick: bool) -> str:
    def rows() -> Iterator[Row]:
        for name, graph in _cases(graphs.HELLY, True):
            for question, solve, peer in [
                ("centre", hx.center, peers.IGRAPH_RADIUS),
                ("medians", hx.median, peers.IGRAPH_CLOSENESS),
            ]:
                runs = [
                    ours(solve, graph, method="paper", seed=seed) for seed in SEEDS[: 2 if quick else None]
                ]
                lap = next(iter(peers.race([peer], graph, LIMIT)), None)
                for _, found in runs:
                    _check(name, graph, found, lap, every_median=True)
                seconds, searches = mean(run[0] for run in runs), mean(run[1].searches for run in runs)
                yield _row(name, graph, question, seconds, searches, lap, 80)

    return table(HEADS, rows())


def _cases(families: graphs.Families, quick: bool) -> Iterator[tuple[str, hx.Graph]]:
    for n in [10**4] if quick else [10**4, 10**5]:
        for name, make in families.items():
            yield name, make(n)


def _centre_row(name: str, graph: hx.Graph, target: int) -> Row:
    """The slower of `center` and `radius` counts."""
    seconds, centre = ours(hx.center, graph)
    other, radius = ours(hx.radius, graph)
    agree(f"the radius of the {name} graph", centre.value, radius.lower, radius.upper)
    lap = next(iter(peers.race([peers.SAGE_RADIUS], graph, LIMIT)), None)
    _check(name, graph, centre, lap)
    return _row(name, graph, "centre", max(seconds, other), centre.searches, lap, target)


def _median_row(name: str, graph: hx.Graph, rivals: list[peers.Peer], target: int) -> Row:
    """Leaves in `rivals` those that are worth another try."""
    seconds, found = ours(hx.median, graph)
    laps = peers.race(rivals, graph, LIMIT)
    rivals[:] = [lap.peer for lap in laps if lap.seconds < HOPELESS * laps[0].seconds]
    lap = laps[0] if laps else None
    _check(name, graph, found, lap)
    return _row(name, graph, "medians", seconds, found.searches, lap, target)


def _check(name: str, graph: hx.Graph, found: Any, lap: peers.Lap | None, every_median: bool = False) -> None:
    """Our vertices must have the value that we state, and the peer must find that same optimum."""
    what = f"the {name} graph of {graph.n:,} vertices"
    if not isinstance(found, MedianResult):
        agree(what, found.value, distances(graph, found.vertex).max(), *([lap.answer] if lap else []))
        return
    agree(what, found.value, *(distances(graph, v).sum(dtype=int) for v in found.vertices))
    if lap:
        value, vertices = lap.answer
        listed = set(found.vertices) if every_median else vertices & set(found.vertices)
        agree(what, (found.value, listed), (value, vertices))


def _row(
    name: str,
    graph: hx.Graph,
    question: str,
    seconds: float,
    searches: float,
    lap: peers.Lap | None,
    target: int,
) -> Row:
    theirs, over = (lap.seconds, "") if lap else (LIMIT, "over ")
    return [
        name,
        f"{graph.n:,}",
        question,
        duration(seconds),
        f"{searches:,.0f}",
        lap.peer.name if lap else "cut off",
        over + duration(theirs),
        f"{over}{figure(theirs / seconds)}×",
        f"{target}×: {verdict(theirs >= target * seconds)}",
    ]
