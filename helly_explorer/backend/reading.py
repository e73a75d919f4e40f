"""A networkx graph and its lengths, read by networkx's rules. What we cannot match is declined."""

from decimal import Decimal
from fractions import Fraction
from functools import reduce
from itertools import compress, repeat
from operator import iadd
from typing import Any

import numpy as np

from ..core.edge_values import Values, values_of
from ..core.from_networkx import positions_of, values_in
from ..core.graph import Graph, build

#: The types of length whose sums we can return in their own type. Ints may be mixed with any of them.
_KINDS = (float, Fraction, Decimal, np.float64, np.float32, np.int64, np.int32)


def read(G: Any, weight: Any) -> tuple[Graph, type]:
    """The graph, and the type of a sum of its lengths.

    With a `weight`, the edges have a "length". Where some are ints and some are not, "other" is 1 on those
    that are not.
    """
    labels = tuple(G)
    n, rows = len(labels), list(map(G._adj.__getitem__, labels))
    position = {} if labels == tuple(range(n)) else dict(zip(labels, range(n), strict=True))
    tails = np.repeat(np.arange(n), np.fromiter(map(len, rows), np.int64, n))
    heads = np.asarray(positions_of(reduce(iadd, rows, []), position))
    once = tails <= heads
    pairs = np.column_stack([tails[once], heads[once]])
    if weight is None or not len(pairs):
        return build(labels, pairs), int
    if callable(weight):
        ends = [(labels[u], labels[v]) for u, v in pairs.tolist()]
        items = [weight(u, v, G._adj[u][v]) for u, v in ends]
        if items != [weight(v, u, G._adj[v][u]) for u, v in ends]:
            raise NotImplementedError("The length of an edge depends on its direction.")
    else:
        edges = list(compress(values_in(rows), once.tolist()))
        if G.is_multigraph():
            pairs, edges = np.repeat(pairs, list(map(len, edges)), axis=0), values_in(edges)
        try:
            items = list(map(dict.get, edges, repeat(weight), repeat(1)))
        except TypeError:
            items = [edge.get(weight, 1) for edge in edges]
    kinds = set(map(type, items))
    others = kinds - {int}
    if others == {float, np.float64}:
        others = {np.float64}
    if len(others) > 1 or not others.issubset(_KINDS):
        raise NotImplementedError(f"The lengths are of these types: {sorted(k.__name__ for k in kinds)}.")
    columns = {"length": _checked(np.array(items) if kinds == {float} else items)}
    if others and int in kinds:
        columns["other"] = np.array([type(item) is not int for item in items], dtype=np.int64)
    return build(labels, pairs, edge_attributes=columns), others.pop() if others else int


def _checked(items: Any) -> Values:
    values = values_of(items)
    with np.errstate(invalid="ignore"):
        if values is None or not ((values >= 0) & (values < 1e290)).all():
            raise NotImplementedError("A length is negative, NaN, or so great that networkx's sums overflow.")
    return values
