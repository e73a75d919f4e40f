"""A recorded value in words, with its vertices as chips."""

from fractions import Fraction
from itertools import islice
from math import inf

from ...core.words import count
from ...drawing.text import chip, printable
from ...watching.history import RECORDS, Box
from ...watching.reading import Held

_BRACKETS = dict.fromkeys(("tuple", "object"), ("(", ")")) | dict.fromkeys(
    ("set", "frozenset", "dict"), ("{", "}")
)
_LONGEST = 40


def spelt(held: Held, room: int = 8) -> str:
    """As Python would print it, with about `room` of its parts."""
    kind = held.kind
    if (v := held.vertex) is not None:
        return chip(v)
    if not kind:
        return atom(held.value)
    name = printable(held.value.name) if type(held.value) is Box else ""
    if kind == "other":
        return f"<{name}, too large to record>" if held.value.lost is not None else f"<{name or 'function'}>"
    if kind == "graph":
        nodes, edges = (len(part.content()) if (part := held.field(k)) else 0 for k in ("nodes", "edges"))
        return f"{name} with {count(nodes, 'vertex')} and {count(edges, 'edge')}"
    size, (left, right) = len(held.content()), _BRACKETS.get(kind, ("[", "]"))
    first = [item for _, item in islice(held.entries(), room > 0)]
    nested = bool(first and first[0].kind) and not held.shape.record
    most = 0 if room < 1 else size if held.shape.record else max(1, room // (3 if nested else 1))
    parts = []
    for key, item in islice(held.entries(), most):
        inner = spelt(
            key if kind in ("set", "frozenset") else item, min(room - 1, 3) if nested else room // 2
        )
        label = (
            printable(str(key.value)) + "=" if kind in RECORDS else f"{spelt(key, 2)}: " * (kind == "dict")
        )
        parts.append(label + inner)
    if size > len(parts):
        parts.append(f"… {size - len(parts):,} more" if parts else "…")
    return f"{name if kind == 'object' else ''}{left}{', '.join(parts)}{right}"


def atom(value: object, quoted: bool = True) -> str:
    if isinstance(value, float):
        text = {inf: "∞", -inf: "-∞"}.get(value) or repr(value)
    else:
        text = str(value) if isinstance(value, Fraction) or not quoted else repr(value)
    return printable(text if len(text) <= _LONGEST else text[: _LONGEST - 1] + "…")


def tag(held: Held) -> str:
    """Short enough to stand beside a vertex."""
    if held.kind or held.vertex is not None:
        return ", ".join(map(tag, held.members()[:4])) if held.shape.record else spelt(held, 2)
    value = held.value
    return f"{value:.4g}" if isinstance(value, float) and abs(value) < inf else atom(value, quoted=False)


def ordinal(number: int) -> str:
    """
    >>> [ordinal(number) for number in (1, 2, 11, 23)]
    ['1st', '2nd', '11th', '23rd']
    """
    return f"{number}{'th' if 10 < number % 100 < 14 else {1: 'st', 2: 'nd', 3: 'rd'}.get(number % 10, 'th')}"
