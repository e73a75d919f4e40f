"""Vertex costs: reading what the user gave, and scaling it to exact integers."""

from __future__ import annotations

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Rational, Real
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from .errors import HellyExplorerError
from .words import count, listing

if TYPE_CHECKING:
    from .graph import Graph

Cost = int | float | Fraction


def read_costs(graph: Graph, cost: Any) -> tuple[Cost, ...]:
    """One checked cost a vertex, from a mapping, an attribute's name or a sequence in vertex order."""
    values: Any
    if isinstance(cost, str):
        values = graph.attributes.get(cost, graph.costs if cost == "cost" else None)
        if values is None:
            known = listing([repr(name) for name in graph.attributes], 12) or "none"
            raise HellyExplorerError(f"No vertex has the cost attribute {cost!r} (attributes: {known}).")
    elif hasattr(cost, "keys"):
        given = dict(cost)
        for label in given:
            if label not in graph.lookup:
                raise HellyExplorerError(f"A cost is given for the unknown vertex {label!r}.")
        values = [given.get(label) for label in graph.labels]
    elif isinstance(cost, set | frozenset) or not np.iterable(cost):
        raise HellyExplorerError(
            f"cost must be a mapping, an attribute's name or a sequence, not {type(cost).__name__}."
        )
    else:
        values = list(cost)
        if len(values) != graph.n:
            raise HellyExplorerError(f"Got {count(len(values), 'cost')} for {count(graph.n, 'vertex')}.")
    return tuple(map(checked_cost, graph.labels, values))


def checked_cost(label: object, value: object) -> Cost:
    """`value` as an int, float or Fraction, or a refusal that names the vertex."""
    cost: Cost
    if type(value) is int or type(value) is float:
        cost = value
    elif value is None:
        raise HellyExplorerError(f"The cost of vertex {label!r} is missing.")
    elif isinstance(value, Integral | np.bool_):
        cost = int(value)
    elif isinstance(value, Rational):
        cost = Fraction(value)
    elif isinstance(value, Decimal):
        cost = Fraction(value) if value.is_finite() else float(value)
    elif isinstance(value, Real):
        cost = float(str(value))  # through text, so that float32(0.1) stays one tenth
    else:
        raise HellyExplorerError(f"The cost of vertex {label!r} is {value!r}, which is not a number.")
    if isinstance(cost, float) and not math.isfinite(cost):
        raise HellyExplorerError(f"The cost of vertex {label!r} is {'NaN' if cost != cost else 'infinite'}.")
    if cost < 0:
        raise HellyExplorerError(f"The cost of vertex {label!r} is negative ({value}).")
    return cost


@dataclass(frozen=True, eq=False)
class Weights:
    """Costs times `scale`, as exact integers. A float is read as the decimal that it prints as.

    `values` is int64 when no total distance can overflow. Otherwise it holds Python integers
    (`wide`), which are slower and just as exact.
    """

    values: NDArray[Any]
    scale: int = 1
    unit: bool = False
    fractions: bool = False

    @classmethod
    def of(cls, costs: tuple[Cost, ...] | None, n: int) -> Weights:
        if costs is None or all(cost == 1 for cost in costs):
            return cls(np.ones(n, dtype=np.int64), unit=True)
        ratios = [(Decimal(repr(c)) if isinstance(c, float) else c).as_integer_ratio() for c in costs]
        scale = math.lcm(*{below for _, below in ratios})
        values = [above * (scale // below) for above, below in ratios]
        fits = sum(values) * (n + 1) < 2**62
        fractions = any(isinstance(cost, Fraction) for cost in costs)
        return cls(np.array(values, dtype=np.int64 if fits else object), scale, fractions=fractions)

    @property
    def wide(self) -> bool:
        return self.values.dtype == object

    @property
    def equal(self) -> bool:
        return self.unit or bool(np.all(self.values == self.values[0]))

    def shown(self, scaled: Any) -> Cost:
        """A scaled amount in the user's units: an int for whole costs, else a float or Fraction."""
        if self.scale == 1:
            return int(scaled)
        exact = Fraction(int(scaled), self.scale)
        return exact if self.fractions or abs(exact) > 1e308 else float(exact)

    def by_label(self, labels: Sequence[Hashable], scaled: list[int]) -> dict[Hashable, Cost]:
        """One scaled amount a vertex, in the user's units."""
        return dict(zip(labels, scaled if self.scale == 1 else map(self.shown, scaled), strict=True))

    def eccentricity(self, dist: NDArray[np.int32]) -> int:
        return int(dist.max() if self.unit else (self.values * dist).max())

    def total(self, dist: NDArray[np.int32]) -> int:
        return int(dist.sum(dtype=np.int64) if self.unit else self.values @ dist)
