"""How many BFS runs a student's local step makes. Nothing is timed, so the count is always the same."""

import sys
from collections import Counter
from collections.abc import Callable, Iterator
from statistics import median_low
from typing import Any

import networkx as nx

from ...core.words import count

#: The graph is a star of this many edges, with a long path on one of its leaves.
NEIGHBOURS = 100
_PATH = 300
#: A BFS from each neighbour takes twice this, and gates a small part of it.
_MOST = NEIGHBOURS // 2


def count_searches(function: Callable[[nx.Graph, int], Any]) -> tuple[bool, str]:
    """Whether the function makes only a few passes over the edges, and what it did."""
    graph, reads = _watched_graph()
    lines = _lines_run(lambda: function(graph, 0))
    passes = median_low(reads[w] for w in range(NEIGHBOURS + 1, NEIGHBOURS + _PATH))
    if passes > _MOST:
        return False, f"went over the edges {passes:,} times, which is {count(passes, 'BFS run')}"
    # Searches on a copy of the edges, and scans of all vertices for each neighbour, show only as work.
    plain = nx.Graph(graph.edges)
    runs = round(lines / _lines_run(lambda: nx.single_source_shortest_path_length(plain, 0)))
    if runs > _MOST:
        return False, f"did as much work as {count(runs, 'BFS run')}"
    return True, f"went over the edges only {count(passes, 'time')}" if passes > 1 else "did little work"


def _watched_graph() -> tuple[nx.Graph, Counter[int]]:
    """The graph, and how often the neighbours of each of its vertices have been listed."""
    reads: Counter[int] = Counter()

    class Neighbours(dict[int, Any]):
        owner = -1

        def __iter__(self) -> Iterator[int]:
            reads[self.owner] += 1
            return super().__iter__()

    class Watched(nx.Graph):
        adjlist_inner_dict_factory = Neighbours

    graph = nx.star_graph(NEIGHBOURS, create_using=Watched)
    nx.add_path(graph, range(NEIGHBOURS, NEIGHBOURS + _PATH + 1))
    for v, neighbours in graph.adjacency():
        neighbours.owner = v
    return graph, reads


def _lines_run(call: Callable[[], object]) -> int:
    """The lines of Python that `call` runs, apart from those that count for it here."""
    lines = 0

    def tracer(frame: Any, event: str, _: object) -> Any:
        nonlocal lines
        if event == "line":
            lines += 1
        return None if frame.f_code.co_filename == __file__ else tracer

    before = sys.gettrace()
    sys.settrace(tracer)
    try:
        call()
    finally:
        sys.settrace(before)
    return lines
