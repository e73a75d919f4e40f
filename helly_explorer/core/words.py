"""Small helpers for sentences shown to users."""

from collections.abc import Collection, Sequence
from fractions import Fraction

_PLURALS = {"vertex": "vertices", "search": "searches"}
#: Without those that the screens use as variables (i, k, m, n, q, r, s, u, v, w) or that look like digits.
_LETTERS = "abcdefghjptxyz"


def count(number: int, noun: str) -> str:
    """
    >>> count(1, "vertex"), count(1200, "vertex"), count(0, "edge")
    ('1 vertex', '1,200 vertices', '0 edges')
    """
    return f"{number:,} {noun if number == 1 else _PLURALS.get(noun, noun + 's')}"


def listing(items: Sequence[str], most: int = 6, *, joined_by: str = "and") -> str:
    """The first `most` items and how many more there are. A single one more is named instead.

    >>> listing("abc"), listing("abcd", most=3), listing("abcde", most=3)
    ('a, b and c', 'a, b, c and d', 'a, b, c and 2 more')
    """
    shown = list(items) if len(items) <= most + 1 else [*items[:most], f"{len(items) - most:,} more"]
    return f" {joined_by} ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def spelt_as(name: str, names: Collection[str]) -> str:
    """The one of `names` that differs from `name` at most in letter case and outer spaces, or else `name`.

    >>> spelt_as("people", ["PEOPLE ", "area"]), spelt_as("a", ["A", "a "])
    ('PEOPLE ', 'a')
    """
    alike = [other for other in names if other.strip().casefold() == name.strip().casefold()]
    return alike[0] if len(alike) == 1 else name


def claim_name(name: str, taken: set[str]) -> str:
    """`name` with as many primes as make it new. It is added to `taken`.

    >>> claim_name("a", {"a", "a′"})
    'a′′'
    """
    while name in taken:
        name += "′"
    taken.add(name)
    return name


def vertex_name(i: int) -> str:
    """The i-th name for a new vertex, from 0. None of them can be taken for a number or a variable.

    >>> " ".join(map(vertex_name, range(17)))
    'a b c d e f g h j p t x y z aa ab ac'
    """
    before, last = divmod(i, len(_LETTERS))
    return (vertex_name(before - 1) if before else "") + _LETTERS[last]


def number(value: int | float | Fraction) -> str:
    """
    >>> number(-3), number(2.50), number(Fraction(1, 3))
    ('−3', '2.5', '1/3')
    """
    text = f"{value:.10g}" if isinstance(value, float) else str(value)
    return "−" + text[1:] if text.startswith("-") else text
