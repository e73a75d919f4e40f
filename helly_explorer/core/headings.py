"""What the heading of a column, or the name of an edge's attribute, says about it. Words match whole."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import islice, pairwise

_STARTS = "source src from tail start origin sender parent von quelle de origen origem источник"
_ENDS = (
    "target tgt trg to head end destination dest dst receiver recipient child "
    "nach ziel vers cible destino цель"
)
_NOUNS = re.compile(r"nodes?|vertex|ids?$|name$|label$|^id")
_PAIRS = [
    pair.split("/") for pair in ("1/2", "0/1", "a/b", "i/j", "u/v", "x/y", "s/t", "one/two", "ego/alter")
]
_LENGTH = re.compile(
    r"(?:edge)?(?:weight|length|len|distance|dist|cost|value|capacity|count|score|strength|duration)s?"
    r"|wt|km|miles|gewicht|länge|entfernung|poids|longueur|peso|distancia"
)
_ROW_NUMBER = re.compile(r"unnamed0|(?:edge|row)?(?:id|index|no|nr|number)|idx|row")
_DETAIL = re.compile(r"type|label")
_TIME = re.compile(r"date|time|datetime|timestamp|year")
_MOMENT = re.compile(
    r"(?:1[89]|20)\d\d(?:\.0)?|\d{1,4}[-/.]\d\d?[-/.]\d{1,4}(?:[ T].*)?|\d\d?:\d\d(?::\d\d)?"
)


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
    return isinstance(name, str) and (name in ("w", "W") or any(map(_LENGTH.fullmatch, _words(name))))


def _words(heading: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:200]).casefold())


def is_row_number(heading: str) -> bool:
    return heading.strip() in ("", "#") or bool(_ROW_NUMBER.fullmatch(plain(heading)))


def is_total(heading: str) -> bool:
    """Whether a spreadsheet or pandas would head a row or a column of sums so."""
    return heading.lower().rstrip(":") in ("total", "grand total", "sum") or heading == "All"


def is_about_edges(heading: str) -> bool:
    """Whether a column so headed describes the edges, and so holds none of their ends."""
    words = _words(heading)
    timed = bool(words and _TIME.fullmatch(words[-1])) and (
        plain(heading) == words[-1] or words[0] in _STARTS.split() + _ENDS.split()
    )
    return timed or is_length(heading) or is_row_number(heading) or bool(_DETAIL.fullmatch(plain(heading)))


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


def table_ends(headings: Sequence[str], column: Callable[[int], Iterable[object]]) -> tuple[int, int] | None:
    """The named ends, unless they give the period for which an edge between two other columns lasts.

    >>> table_ends(["Wife", "Husband", "From", "To"], lambda c: [1990 + c])
    """
    ends = named_ends(headings)
    if ends is None or sum(not is_about_edges(heading) for heading in headings) < 4:
        return ends
    words = {plain(headings[c]) for c in ends}
    if words == {"start", "end"} and paired_ends(headings[: min(ends)]):
        return None
    cells = (str(cell) for c in ends for cell in islice(column(c), 1000))
    timed = [bool(_MOMENT.fullmatch(cell)) for cell in cells if cell not in ("", "nan", "NaT", "NA")]
    return None if words in ({"start", "end"}, {"from", "to"}) and timed and all(timed) else ends


def plainly_paired(headings: Sequence[str]) -> tuple[int, int] | None:
    """Columns such as u and v. After two other columns, as in home, away, x, y, they would be coordinates."""
    pair = paired_ends(headings)
    free = [cell for cell in headings[: pair[0] if pair else 0] if not is_about_edges(cell)]
    keyed = pair and [*headings[pair[0] :][:3]] == ["u", "v", "key"]  # as osmnx has them
    return pair if len(free) < 2 or keyed else None


def paired_ends(headings: Sequence[str]) -> tuple[int, int] | None:
    """Two neighbouring columns with names like name1 and name2, or u and v."""
    words = [plain(heading) for heading in headings[:200]]
    for k, (left, right) in enumerate(pairwise(words)):
        for one, other in _PAIRS:
            stem = left.removesuffix(one if left.endswith(one) else other)
            if {left, right} == {stem + one, stem + other} and not left.isdigit() and not is_length(stem):
                return k, k + 1
    return None
