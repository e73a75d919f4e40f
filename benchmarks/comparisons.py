"""Our times beside the peers', with a check that every answer agrees."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from statistics import mean
from typing import Any

import graphs
import peers
from measure import agree, duration, figure, ours, table

import helly_explorer as hx
from helly_explorer.exact.eccentricities import by_bounds
from helly_explorer.exact.eccentricity_bounds import Wanted
from helly_explorer.gallery.generators import corona
from helly_explorer.kernels.search import Searcher, distances

#: A peer is cut off at so many times our time, kept within these seconds, but never before it has lost.
LEAD, LIMITS = 1000, (5, 15)
#: Where a peer is quadratic and we are not, it runs long enough to show that.
LEAST_LEAD = {"corona": 150}
#: On a family's next larger graph only the two best peers run, and none that was this many times slower.
HOPELESS = 3
SEEDS = range(10)
HEADS = ["graph", "vertices", "question", "ours", "BFS runs", "peer", "its time", "ratio"]

Row = list[str]


def centres(quick: bool) -> str:
    return table(HEADS, (_centre_row(name, graph) for name, graph in _cases(graphs.HELLY, _sizes(quick))))


def medians(quick: bool) -> str:
    return table(HEADS, _rows(_median_row, graphs.HELLY, _sizes(quick), peers.NETWORKIT))


def networks(quick: bool) -> str:
    cases = _cases(graphs.NETWORKS, [1000] if quick else [1000, 4000, 10_000])
    rivals = [*peers.NETWORKIT, *map(peers.on_one_core, peers.NETWORKIT)]
    return table(HEADS, (_median_row(name, graph, list(rivals)) for name, graph in cases))


def others(quick: bool) -> str:
    def rows() -> Iterator[Row]:
        yield from (_centre_row(name, graph) for name, graph in _cases(graphs.OTHER, _sizes(quick)))
        yield from _rows(_median_row, graphs.OTHER, _sizes(quick), [*peers.NETWORKIT, peers.SAGE_TOP])

    return table(HEADS, rows())


def eccentricities(quick: bool) -> str:
    families = graphs.HELLY | graphs.LARGE_CENTRES | graphs.OTHER
    return table(HEADS, _rows(_eccentricity_row, families, _sizes(quick), peers.ECCENTRICITIES))


def diameters(quick: bool) -> str:
    def rows() -> Iterator[Row]:
        families = graphs.HELLY | graphs.LARGE_CENTRES | graphs.OTHER
        yield from _rows(_diameter_row, families, _sizes(quick), peers.DIAMETERS)
        yield _diameter_row("corona", corona(2000), list(peers.DIAMETERS))
        if not quick:  # Sage would take minutes to build its 12.5 million edges
            yield _diameter_row("corona", corona(10_000), [peers.NETWORKIT_DIAMETER])

    return table(HEADS, rows())


def paper(quick: bool) -> str:
    return table(HEADS, _paper_rows(quick, [peers.IGRAPH_RADIUS], [peers.IGRAPH_CLOSENESS]))


def paper_and_bounds(quick: bool) -> str:
    return table(
        HEADS, _paper_rows(quick, [peers.SAGE_RADIUS], list(map(peers.on_one_core, peers.NETWORKIT)))
    )


def _paper_rows(quick: bool, for_centre: list[peers.Peer], for_medians: list[peers.Peer]) -> Iterator[Row]:
    for name, graph in _cases(graphs.HELLY, [10**4]):
        for question, solve, rivals in [
            ("centre", hx.center, for_centre),
            ("medians", hx.median, for_medians),
        ]:
            runs = [ours(solve, graph, method="paper", seed=s) for s in SEEDS[: 2 if quick else None]]
            if solve is hx.center:
                answers = [_radius(name, graph, found) for _, found in runs]
                right = _equals(name, graph, answers[0])
            else:
                answers = [_medians(name, graph, found) for _, found in runs]
                right = _among(name, graph, *answers[0])
            agree(_what(name, graph), *answers)
            seconds, searches = mean(run[0] for run in runs), mean(run[1].searches for run in runs)
            yield _row(name, graph, question, seconds, searches, list(rivals), right)


def _sizes(quick: bool) -> list[int]:
    return [10**4] if quick else [10**4, 10**5]


@cache
def _made(make: Callable[[int], hx.Graph], n: int) -> hx.Graph:
    return make(n)


def _cases(families: graphs.Families, sizes: list[int]) -> Iterator[tuple[str, hx.Graph]]:
    return ((name, _made(make, n)) for n in sizes for name, make in families.items())


def _rows(
    row: Callable[..., Row], families: graphs.Families, sizes: list[int], rivals: Sequence[peers.Peer]
) -> Iterator[Row]:
    """Each family keeps the rivals that did well on its smaller graph."""
    kept: dict[str, list[peers.Peer]] = defaultdict(lambda: list(rivals))
    return (row(name, graph, kept[name]) for name, graph in _cases(families, sizes))


def _centre_row(name: str, graph: hx.Graph) -> Row:
    """The slower of `center` and `radius` counts."""
    seconds, centre = ours(hx.center, graph)
    other, radius = ours(hx.radius, graph)
    agree(_what(name, graph), _radius(name, graph, centre), radius.lower, radius.upper)
    right = _equals(name, graph, centre.value)
    return _row(name, graph, "centre", max(seconds, other), centre.searches, [peers.SAGE_RADIUS], right)


def _median_row(name: str, graph: hx.Graph, rivals: list[peers.Peer]) -> Row:
    seconds, found = ours(hx.median, graph)
    right = _among(name, graph, *_medians(name, graph, found))
    return _row(name, graph, "medians", seconds, found.searches, rivals, right)


def _among(name: str, graph: hx.Graph, least: int, vertices: set[int]) -> Callable[[Any], bool]:
    def right(answer: tuple[int, set[int]]) -> bool:
        """A peer whose vertex is worse than ours is wrong. One that is as good must be among ours."""
        if all(_total(graph, v) <= least for v in answer[1]):
            agree(_what(name, graph), answer[1] - vertices, set())
            return True
        return False

    return right


def _eccentricity_row(name: str, graph: hx.Graph, rivals: list[peers.Peer]) -> Row:
    """The dict does not say how many searches ran. A second run counts them, where that is quick."""
    seconds, found = ours(hx.eccentricities, graph)
    searches = by_bounds(Searcher(graph), Wanted.ALL).searches if seconds < 2 else None
    for v in range(0, graph.n, graph.n // 50):
        agree(_what(name, graph), found[v], distances(graph, v).max())
    right = _equals(name, graph, list(found.values()))
    return _row(name, graph, "eccentricities", seconds, searches, rivals, right)


def _diameter_row(name: str, graph: hx.Graph, rivals: list[peers.Peer]) -> Row:
    seconds, found = ours(hx.diameter, graph)
    agree(_what(name, graph), found.value, distances(graph, found.ends[0])[found.ends[1]])
    return _row(name, graph, "diameter", seconds, found.searches, rivals, _equals(name, graph, found.value))


def _what(name: str, graph: hx.Graph) -> str:
    return f"the {name} graph of {graph.n:,} vertices"


def _total(graph: hx.Graph, v: int) -> int:
    return int(distances(graph, v).sum(dtype=int))


def _radius(name: str, graph: hx.Graph, found: Any) -> int:
    """Our radius, once a BFS has confirmed it for our vertex."""
    agree(_what(name, graph), found.value, distances(graph, found.vertex).max())
    return found.value


def _medians(name: str, graph: hx.Graph, found: Any) -> tuple[int, set[int]]:
    """Our least total distance and medians, once a BFS has confirmed it for each."""
    agree(_what(name, graph), found.value, *map(partial(_total, graph), found.vertices))
    return found.value, set(found.vertices)


def _equals(name: str, graph: hx.Graph, answer: Any) -> Callable[[Any], bool]:
    def right(theirs: Any) -> bool:
        agree(_what(name, graph), answer, theirs)
        return True

    return right


def _row(
    name: str,
    graph: hx.Graph,
    question: str,
    seconds: float,
    searches: float | None,
    rivals: list[peers.Peer],
    right: Callable[[Any], bool],
) -> Row:
    """Times the `rivals`, and leaves in that list those that are worth another try."""
    limit = max(min(LEAD * seconds, LIMITS[1]), LIMITS[0], LEAST_LEAD.get(name, 1.25) * seconds)
    laps = peers.race(rivals, graph, limit, right)
    if laps:
        rivals[:] = [lap.peer for lap in laps[:2] if lap.seconds < HOPELESS * laps[0].seconds]
    theirs, over = (laps[0].seconds, "") if laps else (limit, "over ")
    return [
        name,
        f"{graph.n:,}",
        question,
        duration(seconds),
        "" if searches is None else f"{searches:,.0f}",
        rivals[0].name if laps else ", ".join(peer.name for peer in rivals) + ", cut off",
        over + duration(theirs),
        f"{over}{figure(theirs / seconds)}×",
    ]
