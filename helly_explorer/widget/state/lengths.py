"""Edge lengths in the explorer: which attribute holds them, and edits of it. Each edit gives a new graph."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ...core.edge_values import numeric, weight_notes
from ...core.errors import HellyExplorerError
from ...core.graph import Graph
from ...core.headings import is_length
from ...formats.values import exact_number_of
from .document import Document

#: What lengths are called if they are first given in the page.
NEW_NAME = "length"
Ends = frozenset[str]


def offered(graph: Graph) -> list[str]:
    """The attributes that are probably lengths: the only one, or else those that are named like one."""
    names = [name for name, values in graph.edge_attributes.items() if weight_notes({name: values})]
    return names if len(names) == 1 else list(filter(is_length, names))


def _ends(graph: Graph) -> list[Ends]:
    names = graph.names
    return [frozenset((names[u], names[v])) for u, v in graph.edge_array().tolist()]


def by_ends(graph: Graph, name: str | None) -> dict[Ends, Any]:
    """The edges that have this attribute, by the names of their ends."""
    if name is None or name not in graph.edge_attributes:
        return {}
    pairs = zip(_ends(graph), graph.edge_attributes[name].tolist(), strict=True)
    return {ends: value for ends, value in pairs if value == value}


def with_values(graph: Graph, name: str, values: Mapping[Ends, Any]) -> Graph:
    """The graph, with these values in place of any that their edges had."""
    known = by_ends(graph, name) | dict(values)
    column = numeric({name: [known.get(ends) for ends in _ends(graph)]})
    return replace(graph, edge_attributes={**graph.edge_attributes, **column})


def carried(graph: Graph, earlier: Sequence[Graph]) -> Graph:
    """Each edge gets the values that it last had, for each attribute of the last `earlier` graph."""
    if not earlier[-1].edge_attributes:
        return graph
    wanted = _ends(graph)
    homes: dict[Ends, tuple[Graph, int]] = {}
    for one in reversed(earlier):
        if any(ends not in homes for ends in wanted):
            homes = {ends: (one, row) for row, ends in enumerate(_ends(one))} | homes

    def value(name: str, ends: Ends) -> Any:
        home, row = homes.get(ends, (graph, 0))
        return (
            home.edge_attributes[name].item(row) if ends in homes and name in home.edge_attributes else None
        )

    columns = {name: [value(name, ends) for ends in wanted] for name in earlier[-1].edge_attributes}
    return replace(graph, edge_attributes=numeric(columns))


def completed(old: Graph, new: Graph, name: str | None) -> Graph:
    """An edge that is not in `old`, and that has no length yet, gets length 1."""
    if name is None or new.indptr is old.indptr:
        return new
    bare = set(_ends(new)) - set(_ends(old)) - by_ends(new, name).keys()
    return with_values(new, name, dict.fromkeys(bare, 1)) if bare else new


def length_of(text: str) -> Any:
    value = exact_number_of(text.strip())
    if value is None or not 0 <= value < np.inf:
        raise HellyExplorerError(f"A length must be a number that is 0 or more, and {text!r} is not.")
    return value


def changed(before: Graph, after: Graph, name: str | None) -> dict[Ends, Any]:
    """The lengths that `after` gives anew."""
    old = by_ends(before, name)
    return {ends: length_of(str(x)) for ends, x in by_ends(after, name).items() if x != old.get(ends)}


def name_to_edit(document: Document) -> str | None:
    """The attribute that Draw sets. None if a watched function's graph has no weights."""
    columns = document.graph.edge_attributes
    if document.watch:
        return "weight" if "weight" in columns else next(iter(columns), None)
    return document.weight or [*offered(document.graph), NEW_NAME][0]


def with_lengths(graph: Graph, name: str, values: Mapping[Ends, Any]) -> Graph:
    """If these are the first values of their name, every other edge gets length 1."""
    others = {} if name in graph.edge_attributes else dict.fromkeys(_ends(graph), 1)
    return with_values(graph, name, others | dict(values))
