"""Edge lengths: reading those that `weight=` chooses, and scaling them to exact integers."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .costs import Weights, common_denominator, ratio
from .decimals import Wholes, decimals, short_decimals
from .edge_values import Values, other_notes, values_of
from .errors import HellyExplorerError, warn
from .graph import Graph, as_graph
from .words import listing

#: The bits in a limb. Two limbs and a carry can be added in an int64.
LIMB = 62
#: So many floats are converted at a time, which keeps the work in the processor's cache.
_CHUNK = 8192


@dataclass(frozen=True, eq=False)
class Lengths:
    """Each edge's length times `scale`, as an exact integer. A float is read as the decimal it prints as.

    A row of `limbs` holds one integer, most significant limb first. Usually one limb is enough for the
    length of any path. If not, the integers are shifted left by `padding` bits, so that the first limb
    alone decides nearly every comparison.
    """

    limbs: Wholes
    scale: int = 1
    padding: int = 0
    fractions: bool = False
    #: If every edge has the same positive length, that integer. Counting edges is then enough.
    common: int | None = None

    @classmethod
    def of(cls, values: Values, n: int) -> Lengths:
        """From checked `values`, for a graph of n vertices."""
        if not len(values) or (values[0] > 0 and (values == values[0]).all()):
            first = values[:1].tolist()[0] if len(values) else 1
            above, below = ratio(first)
            ones = np.ones((len(values), 1), dtype=np.int64)
            return cls(ones, below, fractions=isinstance(first, Fraction), common=above)
        if values.dtype == np.int64:
            return _of_digits(values, 1, n)
        if values.dtype == np.float64:
            if short := short_decimals(values):
                spare = math.gcd(int(np.gcd.reduce(short[0])), 10 ** short[1])
                return _of_digits(short[0] // min(spare, 2**62), 10 ** short[1] // spare, n)
            if (values != np.floor(values)).any():
                return _of_floats(values, n)
        return _of_objects(values.tolist(), n)

    def units(self, weights: Weights) -> Weights:
        """`weights`, changed so that they show a cost times a length in the user's units."""
        fractions = weights.fractions or self.fractions
        return replace(
            weights, scale=weights.scale * self.scale, factor=self.common or 1, fractions=fractions
        )

    def integers(self, rows: Wholes) -> NDArray[Any]:
        """Rows of limbs as Python's integers."""
        found = rows[:, 0].astype(object)
        for limb in range(1, rows.shape[1]):
            found = (found << LIMB) + rows[:, limb].astype(object)
        return found >> self.padding if self.padding else found


def _room(longest: int, n: int) -> tuple[int, int]:
    """The limbs and the padding for sums of n lengths, with one bit to spare."""
    bits = (longest * n).bit_length() + 1
    return -(-bits // LIMB), -bits % LIMB if bits > LIMB else 0


def _of_digits(digits: Wholes, scale: int, n: int) -> Lengths:
    size, padding = _room(int(digits.max()), n)
    if size == 1:
        return Lengths(digits[:, None], scale)
    return Lengths(_multiplied(digits, np.zeros_like(digits), size, padding), scale, padding)


def _of_floats(values: Values, n: int) -> Lengths:
    chunks = [decimals(values[i : i + _CHUNK]) for i in range(0, len(values), _CHUNK)]
    digits, places = map(np.concatenate, zip(*chunks, strict=True))
    most, longest = int(places.max()), values.argmax()
    size, padding = _room(int(digits[longest]) * 10 ** int(most - places[longest]), n)
    return Lengths(_multiplied(digits, most - places, size, padding), 10**most, padding)


def _multiplied(digits: Wholes, tens: Wholes, size: int, padding: int) -> Wholes:
    """The limbs of digits · 10**tens · 2**padding, by long multiplication in halves of a limb."""
    half, mask = np.uint64(LIMB // 2), np.uint64(2 ** (LIMB // 2) - 1)
    factors = [10**k << padding for k in range(int(tens.max()) + 1)]
    table = [[factor >> int(half) * i & int(mask) for factor in factors] for i in range(2 * size)]
    columns, limbs = np.array(table, dtype=np.uint64), np.empty((len(digits), size), dtype=np.uint64)
    for start in range(0, len(digits), _CHUNK):
        rows = slice(start, start + _CHUNK)
        high, low = digits[rows].view(np.uint64) >> half, digits[rows].view(np.uint64) & mask
        carry, halves = np.zeros_like(low), []
        for column in columns:
            factor = column.take(tens[rows])
            carry += low * factor
            halves.append(carry & mask)
            carry = (carry >> half) + high * factor
        for limb in range(size):
            limbs[rows, size - 1 - limb] = halves[2 * limb] | halves[2 * limb + 1] << half
    return limbs.view(np.int64)


def _of_objects(values: list[Any], n: int) -> Lengths:
    ratios = list(map(ratio, values))
    scale = common_denominator(ratios, "lengths")
    scaled = np.array([above * (scale // below) for above, below in ratios], dtype=object)
    size, padding = _room(scaled.max(), n)
    limbs = [(scaled << padding >> LIMB * i) & (2**LIMB - 1) for i in reversed(range(size))]
    return Lengths(np.column_stack(limbs).astype(np.int64), scale, padding, Fraction in map(type, values))


def with_lengths(G: Any, cost: Any, weight: Any) -> tuple[Graph, Lengths | None]:
    """The graph of any object, and the lengths that `weight` chooses. None counts edges."""
    if weight is None:
        return as_graph(G, cost), None
    graph = as_graph(G, cost, quiet=True)
    return graph, Lengths.of(chosen_lengths(G, graph, weight), graph.n)


def chosen_lengths(G: Any, graph: Graph, weight: Any) -> Values:
    """The checked lengths of `graph`, which was made from `G` without a warning. This gives that warning."""
    values = checked_lengths(graph, _chosen(G, graph, weight), weight)
    if not isinstance(G, Graph) and (notes := notes_with_lengths(graph)):
        warn(f"Using the simple undirected graph: {'; '.join(notes)}.")
    return values


def notes_with_lengths(graph: Graph) -> tuple[str, ...]:
    """The graph's notes, without those that only ask for its lengths to be used."""
    return tuple(note for note in other_notes(graph.notes) if "use them as lengths" not in note)


def _chosen(G: Any, graph: Graph, weight: Any) -> Values:
    if callable(weight):
        found = values_of(_called(G, graph, weight))
        return np.full(graph.m, np.nan) if found is None else found
    if not isinstance(weight, str):
        raise HellyExplorerError(
            f"weight must be the name of an edge attribute or a function of (u, v, attributes), not "
            f"{type(weight).__name__}. {_on_offer(graph)}"
        )
    if weight in graph.edge_attributes or not graph.m:
        return graph.edge_attributes.get(weight, np.empty(0))
    raise HellyExplorerError(
        f"The length of {edge_name(graph, 0)} is missing: no edge has a number called {weight!r}. "
        f"{_on_offer(graph)}"
    )


def _on_offer(graph: Graph) -> str:
    names = listing([repr(name) for name in graph.edge_attributes], 20)
    return f"The edges have {names}." if names else "The edges of this graph carry no numbers."


def _called(G: Any, graph: Graph, weight: Callable[..., Any]) -> list[Any]:
    """A networkx graph shows the function all its attributes, as networkx itself does."""
    labels = graph.labels
    if not hasattr(G, "is_multigraph"):
        return [weight(labels[u], labels[v], values) for u, v, values in graph.edges_with_values()]
    ends = [(labels[u], labels[v]) for u, v in graph.edge_array().tolist()]
    if not G.is_directed():
        return [weight(u, v, G.adj[u][v]) for u, v in ends]
    both = ([weight(a, b, G.adj[a][b]) for a, b in ((u, v), (v, u)) if b in G.adj[a]] for u, v in ends)
    return [None if any(x is None or x != x for x in found) else min(found) for found in both]


def edge_name(graph: Graph, edge: int) -> str:
    u, v = graph.edge_array()[edge].tolist()
    return f"the edge between {graph.labels[u]!r} and {graph.labels[v]!r}"


def checked_lengths(graph: Graph, values: Values, weight: Any) -> Values:
    """`values`, or a refusal that names the first edge whose value cannot be a length."""
    with np.errstate(invalid="ignore"):
        wrong = np.flatnonzero(~((values >= 0) & (values != math.inf)))
    if not len(wrong):
        return values
    value = values[wrong[0]]
    fault = (
        f"negative ({value})" if value < 0 else "infinite" if value > 0 else "missing or not a number (NaN)"
    )
    which = f"length {weight!r}" if isinstance(weight, str) else "length"
    others = f" In all, {len(wrong):,} edges have no usable length." if len(wrong) > 1 else ""
    raise HellyExplorerError(f"The {which} of {edge_name(graph, wrong[0])} is {fault}.{others}")
