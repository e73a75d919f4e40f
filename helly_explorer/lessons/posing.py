"""A question on a user's own graph, from the arguments of `check`."""

from collections.abc import Mapping
from dataclasses import MISSING, fields
from random import Random
from typing import Any

from ..core.errors import HellyExplorerError, whole_number
from ..core.graph import Graph
from ..core.words import listing
from ..scenes.kinds import kind_of
from ..scenes.kinds.board import MOST_VERTICES
from ..scenes.kinds.problem import Problem, Vertex, Vertices
from .homework.choosing import Stock, board_for, disconnection


def _position(graph: Graph, name: str, sort: Any, value: Any) -> Any:
    """A given value, with positions in place of labels."""
    if sort is Vertex:
        return graph.index(value)
    if sort is int:
        return whole_number(name, value, 0)
    if not isinstance(value, list | tuple | set | frozenset | range):
        raise HellyExplorerError(f"{name} must be a list, not {value!r}.")
    if sort != Vertices:
        return tuple(whole_number(f"Each of {name}", r, 0) for r in value)
    if len(chosen := tuple(map(graph.index, value))) > len({*chosen}):
        raise HellyExplorerError(f"{name} has a vertex twice.")
    return chosen


def posed(topic: object, graph: Graph, given: Mapping[str, Any], seed: int) -> Problem:
    """What is not `given` is chosen, so that the question is worth asking."""
    kind = kind_of(topic)
    types = kind.given_types()
    if unknown := [name for name in given if name not in types]:
        takes = listing(list(types)) or "nothing but the graph"
        raise HellyExplorerError(f"A question on {kind.topic} takes {takes}, not {listing(unknown)}.")
    values = {name: _position(graph, name, types[name], value) for name, value in given.items()}
    needed = [one.name for one in fields(kind) if one.name in types and one.default is MISSING]
    lacking = [name for name in needed if values.get(name, ()) == ()]

    cause = disconnection(graph)
    if not cause and not lacking:
        problem = kind(board_for(kind, graph), **values)
        if not (cause := problem.flaw()):
            return problem
    elif not cause and graph.n > MOST_VERTICES:
        cause = f"it has more than {MOST_VERTICES} vertices, so you must choose {listing(lacking)} yourself"
    elif not cause:
        rng = Random(whole_number("seed", seed, 0))
        stock = Stock(kind, {"": graph}, rng, lambda problem: values.items() <= problem.given.items())
        if stock.problems:
            return next(stock.dealt(rng))
        cause = stock.refusals[""]
    raise HellyExplorerError(f"Cannot ask about {kind.topic} on this graph: {cause}.")
