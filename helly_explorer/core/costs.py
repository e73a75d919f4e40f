"""Vertex costs: reading what the user gave, and scaling it to exact integers."""

from __future__ import annotations

import math
import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from .errors import HellyExplorerError
from .plain_numbers import MOST_DIGITS, TOO_LARGE, plain_number
from .words import count, listing, spelt_as

if TYPE_CHECKING:
    from .graph import Graph

Cost = int | float | Fraction

_NUMERAL = re.compile(r"\d+(?:[., ]\d{3})*(?:[.,]\d+)?")
#: A number whose one mark may be for thousands or for decimals.
DOUBTFUL = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")


def read_costs(graph: Graph, cost: Any) -> tuple[Cost, ...]:
    """One checked cost a vertex, from a mapping, an attribute's name or a sequence in vertex order."""
    values: Any
    if isinstance(cost, str):
        values = graph.attributes.get(cost, graph.costs if cost == "cost" else None)
        values = values or graph.attributes.get(spelt_as(cost, graph.attributes))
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
    # A file's column stays text if one of its cells cannot be read. That cell is the one to refuse.
    if texts := [v for v, value in enumerate(values) if isinstance(value, str)]:
        v = min(texts, key=lambda v: (bool(_NUMERAL.fullmatch(values[v])), not DOUBTFUL.fullmatch(values[v])))
        checked_cost(graph.labels[v], values[v])
    costs = tuple(map(checked_cost, graph.labels, values))
    check_precision(costs)
    return costs


def check_precision(costs: Sequence[Cost]) -> None:
    """Refuse costs that `Weights` could not scale. Floats alone never need so many digits."""
    if Fraction in set(map(type, costs)) or max(costs, default=0) > 1e308:
        common_denominator([ratio(cost) for cost in costs])


def ratio(cost: Cost) -> tuple[int, int]:
    return (Decimal(repr(cost)) if isinstance(cost, float) else cost).as_integer_ratio()


def common_denominator(ratios: list[tuple[int, int]], what: str = "costs") -> int:
    """The least common denominator. Every vertex holds a multiple of it, so its length is limited."""
    scale, greatest = 1, max(above // below for above, below in ratios) + 1
    for below in {below for _, below in ratios}:
        scale = math.lcm(scale, below)
        if scale * greatest > TOO_LARGE:
            raise HellyExplorerError(
                f"The {what} are too fine to sum exactly: over their common denominator they would need more "
                f"than {MOST_DIGITS:,} digits. Round them, for instance to floats."
            )
    return scale


def checked_cost(label: object, value: object) -> Cost:
    """`value` as an int, float or Fraction, or a refusal that names the vertex."""
    if value is None:
        raise HellyExplorerError(f"The cost of vertex {label!r} is missing.")
    try:
        cost = (
            value
            if type(value) is float or (type(value) is int and 0 <= value < TOO_LARGE)
            else plain_number(value)
        )
    except OverflowError:
        raise HellyExplorerError(
            f"The cost of vertex {label!r} has more than {MOST_DIGITS:,} digits."
        ) from None
    if isinstance(value, str) and DOUBTFUL.fullmatch(value):
        advice = f"Write {re.sub('[.,]', '', value)} or {value.replace(',', '.')}0"
        raise HellyExplorerError(f"The cost {value!r} has a mark for either thousands or decimals. {advice}.")
    if cost is None:
        what = "not a number"
        if hasattr(value, "__float__") and not isinstance(value, str | bytes | np.ndarray):
            what += " that can be read exactly. Give an int, a float or a Fraction"
        raise HellyExplorerError(f"The cost of vertex {label!r} is {value!r}, which is {what}.")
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
    #: What `shown` multiplies by: the scaled length of an edge, where all edges have the same.
    factor: int = 1

    @classmethod
    def of(cls, costs: tuple[Cost, ...] | None, n: int) -> Weights:
        if costs is None or all(cost == 1 for cost in costs):
            return cls(np.ones(n, dtype=np.int64), unit=True)
        ratios = [ratio(cost) for cost in costs]
        scale = common_denominator(ratios)
        values = [above * (scale // below) for above, below in ratios]
        fits = sum(values) * (n + 1) < 2**62
        fractions = any(isinstance(cost, Fraction) for cost in costs)
        return cls(np.array(values, dtype=np.int64 if fits else object), scale, fractions=fractions)

    @property
    def wide(self) -> bool:
        return self.values.dtype == object

    @cached_property
    def rough(self) -> NDArray[np.int64]:
        """`values`, shifted right until they have at most 30 bits."""
        return (self.values >> max(0, int(self.values.max()).bit_length() - 30)).astype(np.int64)

    @cached_property
    def equal(self) -> bool:
        return self.unit or bool(np.all(self.values == self.values[0]))

    def shown(self, scaled: Any) -> Cost:
        """A scaled amount in the user's units: an int for whole costs, else a float or Fraction."""
        amount = int(scaled) * self.factor
        if self.scale == 1:
            return amount
        if not self.fractions and amount.bit_length() - self.scale.bit_length() < 1000:
            return amount / self.scale
        exact = Fraction(amount, self.scale)
        return exact if self.fractions or abs(exact) > 1e308 else float(exact)

    def by_label(self, labels: Sequence[Hashable], scaled: list[int]) -> dict[Hashable, Cost]:
        """One scaled amount a vertex, in the user's units."""
        plain = self.scale == self.factor == 1
        return dict(zip(labels, scaled if plain else map(self.shown, scaled), strict=True))

    def eccentricity(self, dist: NDArray[np.int32]) -> int:
        return int(dist.max() if self.unit else (self.values * dist).max())

    def total(self, dist: NDArray[np.int32]) -> int:
        return int(dist.sum(dtype=np.int64) if self.unit else self.values @ dist)
