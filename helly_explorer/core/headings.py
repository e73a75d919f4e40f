"""What the heading of a column, or the name of an edge's attribute, says about it. Words match whole."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

_STARTS = "source src from tail start origin sender parent von quelle de origen origem источник"
_ENDS = (
    "target tgt trg to head end destination dest dst receiver recipient child "
    "nach ziel vers cible destino цель"
)
_NOUNS = re.compile(r"nodes?|vertex|ids?$|name$|label$|^id")
_PAIRS = [pair.split("/") for pair in ("1/2", "0/1", "a/b", "i/j", "u/v", "x/y", "s/t", "one/two")]
_LENGTH = re.compile(
    r"(?:edge)?(?:weight|length|len|distance|dist|cost|value|capacity|count|score|strength|duration)s?"
    r"|wt|km|miles|gewicht|länge|entfernung|poids|longueur|peso|distancia"
)
_ROW_NUMBER = re.compile(r"unnamed0|(?:edge|row)?(?:id|index|no|nr|number)|idx|row")
_DETAIL = re.compile(r"type|date|time|timestamp|year|label")


def plain(heading: str) -> str:
    """
    >>> plain("From_Node ID"), plain("Weight (kg)")
    ('fromnodeid', 'weightkg')
    """
    return re.sub(r"[\W_]", "", heading[:200].casefold())


@lru_cache(maxsize=1024)
def is_length(name: object) -> bool:
    """Whether `name` is a usual name for the length or weight of an edge.

    >>> [is_length(name) for name in ("Weight", "road_length", "travelCost", "county", "district")]
    [True, True, True, False, False]
    """
    if not isinstance(name, str):
        return False
    words = re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name[:200]).casefold())
    return name in ("w", "W") or any(map(_LENGTH.fullmatch, words))


def is_row_number(heading: str) -> bool:
    return heading.strip() in ("", "#") or bool(_ROW_NUMBER.fullmatch(plain(heading)))


def is_about_edges(heading: str) -> bool:
    """Whether a column so headed describes the edges, and so holds none of their ends."""
    return is_length(heading) or is_row_number(heading) or bool(_DETAIL.fullmatch(plain(heading)))


def named_ends(headings: Sequence[str]) -> tuple[int, int] | None:
    """The columns called source and target, from and to, or the like.

    >>> named_ends(["Id", "To node", "From node"])
    (2, 1)
    """
    exact = [plain(heading) for heading in headings[:200]]
    if "source" in exact and "target" in exact:
        return exact.index("source"), exact.index("target")
    for words in (exact, [_NOUNS.sub("", word) for word in exact]):
        found = [[words.index(w) for w in known.split() if w in words] for known in (_STARTS, _ENDS)]
        if all(found):
            return found[0][0], found[1][0]
    return None


def paired_ends(headings: Sequence[str]) -> tuple[int, int] | None:
    """Two neighbouring columns with names like name1 and name2, or u and v."""
    words = [plain(heading) for heading in headings[:200]]
    for k, (left, right) in enumerate(pairwise(words)):
        for one, other in _PAIRS:
            stem = left.removesuffix(one if left.endswith(one) else other)
            if {left, right} == {stem + one, stem + other} and not left.isdigit() and not is_length(stem):
                return k, k + 1
    return None
