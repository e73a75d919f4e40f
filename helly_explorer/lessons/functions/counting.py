"""How many BFS runs a student's function makes. Its lines and its reads are counted, and nothing is timed."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from statistics import median_low
from typing import Any

import networkx as nx

from ...core.words import count
from ...watching.attempt import Attempts
from ...watching.guard import described

#: A function that is still running then has done far too much work on any machine.
_SECONDS = 20


@dataclass(frozen=True)
class Workload:
    """A graph on which the method of a lesson needs far fewer BFS runs than the plain way does."""

    where: str
    graph: Callable[[], nx.Graph]
    #: The arguments after the graph, and the vertices whose reads are counted.
    arguments: tuple[int, ...]
    counted: range
    most: int
    advice: str


def _broom() -> nx.Graph:
    graph = nx.star_graph(100)
    nx.add_path(graph, range(100, 401))
    return graph


def _tree_of_triangles() -> nx.Graph:
    """A binary tree whose siblings are joined, numbered from the leaves.

    A plain tree would not do, since networkx has a quick way to its centre.
    """
    tree = nx.balanced_tree(2, 8)
    tree.add_edges_from((v, v + 1) for v in range(1, len(tree), 2))
    return nx.Graph(sorted(sorted((510 - u, 510 - v)) for u, v in tree.edges))


LOCAL_STEP = Workload(
    "at a vertex with 100 neighbours",
    _broom,
    (0,),
    range(101, 400),
    50,
    "One BFS and a few more passes over the edges are enough, however many neighbours there are.",
)
DESCENT = Workload(
    "on a graph of 511 vertices",
    _tree_of_triangles,
    (),
    range(256, 511),
    200,
    "A descent looks only at the neighbours of the vertices on its way, so it needs far fewer.",
)


def count_searches(function: Callable[..., Any], workload: Workload) -> tuple[bool, str]:
    """Whether the function makes few enough passes over the edges, and what it did."""
    plain, attempts = workload.graph(), Attempts(function, counting=True)
    graph, reads = _watched(plain.edges)
    guard = attempts(graph, *workload.arguments, seconds=_SECONDS)
    if guard.halted:
        return False, f"was still running after {_SECONDS} seconds"
    if guard.error:
        return False, f"raised {described(guard.error)}, so that its BFS runs could not be counted"
    passes = median_low(reads[w] for w in workload.counted)
    if passes > workload.most:
        return False, f"went over the edges {passes:,} times, which is {count(passes, 'BFS run')}"
    # Searches on a copy of the edges, and scans of all vertices for each neighbour, show only as work.
    search = Attempts(nx.single_source_shortest_path_length, counting=True)
    search(plain, 0, seconds=_SECONDS)
    runs = round((attempts.lines - 2 * reads.total()) / search.lines)
    if runs > workload.most:
        return False, f"did as much work as {count(runs, 'BFS run')}"
    return True, f"went over the edges only {count(passes, 'time')}" if passes > 1 else "did little work"


def _watched(edges: Iterable[Any]) -> tuple[nx.Graph, Counter[int]]:
    """The graph, and how often the neighbours of each of its vertices have been listed."""
    reads: Counter[int] = Counter()

    class Neighbours(dict[int, Any]):
        owner = -1

        def __iter__(self) -> Iterator[int]:  # these two lines are ours, and are taken off the count
            reads[self.owner] += 1
            return super().__iter__()

    class Watched(nx.Graph):
        adjlist_inner_dict_factory = Neighbours

    graph = Watched()
    graph.add_nodes_from(sorted({v for edge in edges for v in edge}))
    graph.add_edges_from(edges)
    for v, neighbours in graph.adjacency():
        neighbours.owner = v
    return graph, reads
