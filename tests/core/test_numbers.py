"""Costs of every kind of number are exact, or are refused by name."""

import json
import numbers
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import oracles
import pytest

import helly_explorer as hx
from helly_explorer.cli.solve import solve

PATH = nx.path_graph(3)


@numbers.Rational.register
class Ratio:
    """Like Sage's rationals, whose numerator and denominator are methods."""

    def __init__(self, above, below):
        self.numerator, self.denominator = lambda: np.int8(above), lambda: np.int8(below)


class Printed:
    """Like a real number of Sage, sympy or gmpy2: it has a float, and prints digits of its own."""

    def __init__(self, text, nearest, exact=None):
        self.text, self.nearest = text, nearest
        if exact is not None:
            self.as_integer_ratio = exact.as_integer_ratio

    def __repr__(self):
        return self.text

    def __float__(self):
        return self.nearest


@pytest.mark.parametrize(
    ("given", "read"),
    [
        (np.uint64(2**64 - 1), 2**64 - 1),
        (np.True_, 1),
        (np.array(7), 7),
        (np.float16(0.1), 0.1),
        (np.float64(0.1), 0.1),
        (np.longdouble(0.1), 0.1),
        (Fraction(np.int8(1), np.int8(3)), Fraction(1, 3)),
        (Decimal("0.1"), Fraction(1, 10)),
        (Ratio(2, 3), Fraction(2, 3)),
        (Printed("2/3", 2 / 3), Fraction(2, 3)),
        (Printed("0.100000000000000", 0.1), 0.1),
        (Printed("0.10000000000000001", 0.1, exact=0.1), 0.1),
        (Printed("1.00000000000000", 1 + 2**-52, exact=1 + 2**-52), 1 + 2**-52),
        (Printed("1.000000000000000000001", 1.0), 1 + Fraction(1, 10**21)),
    ],
    ids=lambda value: type(value).__name__,
)
def test_every_kind_of_number_becomes_one_of_pythons_own(given, read):
    cost = hx.Graph.from_networkx(PATH, cost=[given, 0, 0]).costs[0]
    assert cost == read and type(cost) is type(read)
    assert {type(part) for part in cost.as_integer_ratio()} == {int}
    assert hx.eccentricities(PATH, [given, 0, 0]) == {0: 0, 1: read, 2: 2 * read}


@pytest.mark.parametrize("method", ["auto", "paper", "brute"])
def test_fractions_of_numpy_integers_do_not_overflow(method):
    G = nx.path_graph(42)
    found = hx.median(G, [Fraction(1, d) for d in np.arange(1, 43)], method=method)
    right = oracles.objective(G, sum, [Fraction(1, d) for d in range(1, 43)])
    assert (found.vertices, found.value) == ((4,), right[4])


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        (Printed("sqrt(2)", 2**0.5), r"sqrt\(2\), which is not a number that can be read exactly"),
        (Printed("inf", float("inf")), "infinite"),
        (Ratio(-1, 2), "negative"),
        (1j, "not a number"),
        (np.complex64(1), "not a number"),
        (np.str_("1"), "not a number"),
        (np.ones(1), "not a number"),
        (Decimal("sNaN"), "NaN"),
        (Decimal("1e999999999"), "4,000 digits"),
        (Decimal("1e-999999999"), "4,000 digits"),
        (-(10**5000), "4,000 digits"),
        (Fraction(1, 10**5000), "4,000 digits"),
    ],
    ids=lambda value: type(value).__name__,
)
def test_other_costs_are_refused(given, cause):
    with pytest.raises(hx.HellyExplorerError, match=f"vertex 1 .*{cause}"):
        hx.median(PATH, [1, given, 1])


@pytest.mark.parametrize(
    "cost", [[Fraction(1, i) for i in range(1, 10_001)], [10**3999, 1e-300]], ids=["1/i", "range"]
)
def test_too_long_a_common_denominator_is_refused(cost):
    with pytest.raises(hx.HellyExplorerError, match=r"common denominator.*4,000 digits"):
        hx.Graph.from_networkx(nx.path_graph(len(cost)), cost=cost)


def test_costs_just_within_the_limit_can_be_printed():
    tiny = Fraction(1, 10**3999 + 1)
    graph = hx.Graph.from_networkx(PATH, cost=[1, tiny, 5])
    answer = solve(graph, "auto", largest_component=False, everything=True)
    assert json.loads(answer.json())["median"] == {"vertices": [2], "value": str(2 + tiny)}
    assert str(2 + tiny) in answer.text() and repr(2 + tiny) in repr(hx.trace(graph, "median"))
