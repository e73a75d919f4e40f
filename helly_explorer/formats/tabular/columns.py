"""Which two columns of a table hold the edges' ends."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import combinations, pairwise

from ...core.headings import is_about_edges, is_row_number, plain, plainly_paired, table_ends
from ...core.words import listing
from ..choices import Column, ReadOptions
from ..limits import broken, shown
from ..values import MISSING, number_of
from .candidate import MARGIN, Top
from .grid import Grid, counts_up, is_quoted, is_text

_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth")
#: What speaks against a pair of columns, or for it.
_PASSED_OVER, _LOOPS, _UNLIKE, _NOT_ENDS = 4, 4, 3, 8


@dataclass
class Ends:
    """Two columns. `heading` has a blank put before it if it leaves out the row numbers."""

    pair: tuple[int, int]
    heading: list[str] | None
    doubt: int = 0
    #: A column that says whether each row is an edge.
    tie: int | None = None

    def label(self) -> str:
        if self.heading and max(self.pair) < len(self.heading) and all(self.heading[c] for c in self.pair):
            return "the columns " + " and ".join(shown(str(self.heading[c])) for c in self.pair)
        if max(self.pair) < len(_ORDINALS):
            return f"the {' and '.join(_ORDINALS[c] for c in self.pair)} columns"
        return f"columns {self.pair[0] + 1} and {self.pair[1] + 1} from the left"


def end_columns(grid: Grid, top: Top, choices: ReadOptions) -> list[Ends]:
    """The pairs of columns that may hold the ends. The best has no doubt."""
    heading, chosen, body = top.heading, choices.columns, [cells for _, cells in grid.head[top.skip :]]
    if choices.format and not chosen and not heading:
        return [Ends((0, 1), None)]
    side, headings = [row[0] for row in body], [heading]
    short = heading and len(heading) > 1 and {len(row) for row in body} == {len(heading) + 1}
    if heading and short and len(set(side)) == len(side):
        unlike_third = all(is_text(row[2]) != is_text(row[0]) for row in body)
        if all(is_quoted(cell) and cell.isdigit() for cell in side):
            headings = [["", *heading]]
        elif counts_up(side) or all(map(is_quoted, side)) or unlike_third:
            headings = [["", *heading], heading]
    if chosen:
        width = max(len(cells) for _, cells in grid.head)
        return [_chosen(chosen, headings[-1] if 0 in chosen else headings[0], width)]
    found = []
    for k, names in enumerate(headings):
        named = names and (table_ends(names, partial(_column, body)) or plainly_paired(names))
        width = min(len(_ORDINALS), max(map(len, [*body, names or []])))
        if not names and not grid.delimited:  # between spaces, cells that not every row has are no columns
            width = min([width, *(len(row) for row in body if row[1:])])
        pairs = [named] if named else [(0, 1)] if width < 3 or grid.typed else combinations(range(width), 2)
        found += [Ends(pair, names, k * MARGIN + _doubt(body, names, pair)) for pair in pairs]
    least = min(ends.doubt for ends in found)
    return [replace(ends, doubt=ends.doubt - least) for ends in found]


def _chosen(columns: Sequence[Column], heading: list[str] | None, width: int) -> Ends:
    def place(column: Column) -> int:
        for spelt in (str, str.casefold) if isinstance(column, str) else ():
            if spelt(str(column)) in (names := list(map(spelt, heading or []))):
                return names.index(spelt(str(column)))
        if str(column) in map(str, range(width)):
            return int(column)
        known = f"the headings are {listing([shown(str(x)) for x in heading if x], 12)}" if heading else ""
        raise broken(f"there is no column {shown(column)}: {known or f'they are numbered 0 to {width - 1}'}")

    i, j, *tie = map(place, columns)
    if i == j:
        raise broken("an edge's ends must come from two different columns")
    return Ends((i, j), heading, 0, *tie)


def _column(body: list[list[str]], c: int) -> list[str]:
    return [row[c] for row in body if c < len(row) and row[c].lower() not in MISSING]


def _points_at_ids(body: list[list[str]], heading: list[str], c: int) -> bool:
    """Is the first column an id, and column `c` the only other that is made of such ids?"""
    ids = set(_column(body, 0))
    others = range(1, min(len(heading), len(_ORDINALS)))
    alike = [k for k in others if (cells := _column(body, k)) and is_text(cells[0]) == is_text(body[0][0])]
    named = {cell.removesuffix(".0") for cell in _column(body, c)}
    return plain(heading[0]) == "id" and alike == [c] and not is_about_edges(heading[c]) and named <= ids


def _doubt(body: list[list[str]], heading: list[str] | None, pair: tuple[int, int]) -> int:
    if heading and pair[0] == 0 and _points_at_ids(body, heading, pair[1]):
        return 0
    left, right = (_column(body, c) for c in pair)
    words = [any(map(is_text, cells)) for cells in (left, right)]
    measures = [any(x % 1 for x in map(number_of, cells) if x is not None) for cells in (left, right)]
    about = {c for c, cell in enumerate((heading or [])[: max(pair) + 1]) if is_about_edges(cell)}
    indexed = bool(heading and is_row_number(heading[0]))
    numbering = (len(body) > 2 or indexed) and counts_up([row[0] for row in body])
    passed = set(range(numbering, pair[1])) - about - {pair[0]}
    doubt = _PASSED_OVER * len(passed) + _NOT_ENDS * len(about.intersection(pair))
    if heading and heading[0] and indexed and pair[0] == 0 and not numbering:
        doubt -= _NOT_ENDS // 2  # an id that does not count the rows may be a vertex's
    if not right or measures == [False, True]:
        return doubt + 2 * _NOT_ENDS
    if measures == [True, False] and heading:
        doubt += _NOT_ENDS
    if words[0] != words[1]:
        doubt += _UNLIKE
    edges = [(row[pair[0]], row[pair[1]]) for row in body if max(pair) < len(row)]
    shared = len(set(left) & set(right))
    side_by_side = pair[1] == pair[0] + 1 and not (numbering and pair[0] == 0)
    if all(words) and shared:
        doubt -= _PASSED_OVER + min(shared, 4)
    elif heading and is_text(heading[-1]) and 2 * shared >= len(set(right)) and side_by_side:
        doubt -= MARGIN  # numbers are often shared by chance
    if (numbering or pair != (0, 1)) and any(u == v for u, v in edges):
        doubt += _LOOPS
    if numbering and pair == (1, 2) and not any(words):
        doubt += _doubt_of_numbering(body, edges)
    return doubt


def _doubt_of_numbering(body: list[list[str]], edges: list[tuple[str, str]]) -> int:
    """A first column that counts up may number the rows, or be the ends of a path with weights."""
    steps = sum(row[1:2] == after[:1] for row, after in pairwise(body))
    names = {name for edge in edges for name in edge}
    gaps = not all(map(str.isdecimal, names)) or max(map(int, names)) > len(names)
    path = steps == len(body) - 1 > 1 and not counts_up([v for _, v in edges], anywhere=True)
    repeats = len(set(map(frozenset, edges))) < len(edges) or len({v for _, v in edges}) == 1
    return 4 * path + 2 * gaps + 2 * repeats + 4 * (len(edges) < len(body))
