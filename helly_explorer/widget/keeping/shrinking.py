"""Tells an edit of a graph from its replacement, so that the store does not lose a drawing to the latter."""

from typing import NamedTuple

import numpy as np

from ...core.graph import Graph
from .slot import State

#: This many deletions are a large loss in a graph of any size.
_MANY_DELETIONS = 10


class Loss(NamedTuple):
    """What one graph has and a later one lacks."""

    #: Vertices, and edges whose ends are both left: each would take one press of Delete.
    deletions: int
    #: The share of all vertices and edges that is gone.
    share: float

    @property
    def large(self) -> bool:
        """One deletion is plainly meant, however many edges go with the vertex."""
        return self.deletions >= _MANY_DELETIONS or (self.deletions > 1 and self.share > 1 / 4)


def loss(old: Graph, new: Graph) -> Loss:
    if old.indices is new.indices and old.n == new.n:  # moved, renamed or given costs
        return Loss(0, 0)
    place = {name: v for v, name in enumerate(new.names)}
    now = np.array([place.get(name, -1) for name in old.names], np.int64)
    ends = np.sort(now[old.edge_array()], axis=1)
    ends = ends[ends[:, 0] >= 0]
    code = np.array([new.n, 1], np.int64)
    edges_left = int(np.isin(ends @ code, np.sort(new.edge_array(), axis=1) @ code).sum())
    vertices_gone = int((now < 0).sum())
    share = (vertices_gone + old.m - edges_left) / (old.n + old.m)
    return Loss(vertices_gone + len(ends) - edges_left, share)


def _letters(graph: Graph) -> int:
    """The length of its list of edges, which typing lengthens and erasing shortens."""
    return int(np.dot([len(name) + 1 for name in graph.names], np.maximum(np.diff(graph.indptr), 1)))


class Shrinking:
    """Follows the states of one graph, and picks out those that must outlive the next."""

    def __init__(self, first: State) -> None:
        #: The latest state, and the one from which the graph has been shrinking since.
        self._last = self._fullest = first
        #: The graph that was last picked, until the user builds on what is left of it.
        self._picked: Graph | None = None

    def follow(self, state: State, *, amends: bool) -> State | None:
        """The earlier state of which `state` has lost much, at once or little by little.

        `amends` says that it goes on with the last edit, as a keystroke does. A name that is half erased
        is a new vertex for a moment, which must not be taken for new work.
        """
        last, self._last = self._last, state
        old, new = last.document.graph, state.document.graph
        if not amends and loss(old, self._fullest.document.graph).deletions:  # the last edit added something
            self._fullest = last
        fullest = self._fullest
        if state.document.as_read is not last.document.as_read:  # its file was read in another way
            self._fullest, self._picked = state, None
        elif new is old:
            self._fullest = state if fullest is last else fullest
        elif (lost := loss(old, new)).large:
            self._fullest, self._picked = state, old
            return last
        elif not (lost.deletions or amends):
            self._fullest, self._picked = state, None
        elif loss(full := fullest.document.graph, new).large:
            self._fullest = state
            if self._picked is None or loss(full, self._picked).deletions > 1:
                self._picked = full
                return fullest
        elif _letters(new) > _letters(full):
            self._fullest = state
        return None
