"""The top of an edge list: its title, its header, and the columns that hold the edges' ends."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from .draft import HEADER_NOTE
from .limits import broken, shown
from .tables import MOST_TITLES, Row, Table, filled, is_quoted, is_text
from .values import is_number

_STARTS = "source src from tail start origin sender parent von quelle de origen origem источник"
_ENDS = (
    "target tgt trg to head end destination dest dst receiver recipient child "
    "nach ziel vers cible destino цель"
)
_NOUNS = re.compile(r"nodes?|vertex|ids?$|name$|label$|^id")
_GENERIC = re.compile(r"node|vertex|name|id|user|person|item|neighbou?r|friend|edge|col(umn)?")
_PAIRS = [pair.split("/") for pair in ("1/2", "0/1", "a/b", "i/j", "u/v", "x/y", "s/t", "one/two")]
WEIGHTS = re.compile(r"weight|length|dist|cost|value|capacity|count|score|strength|gewicht|poids|peso|^w$")
_NOT_ENDS = re.compile(rf"{WEIGHTS.pattern}|^(|unnamed0|(edge)?id|index|no|nr|type|date|time|year|label)$")
_SETTLE = "Use header=True to skip it, or header=False to keep it"


@dataclass
class Layout:
    """Edges start at row `skip` of the table. `size` is a number of vertices that the top declares."""

    skip: int = 0
    heading: list[str] | None = None
    ends: tuple[int, int] = (0, 1)
    size: int | None = None
    notes: list[str] = field(default_factory=list)


def plain(cell: str) -> str:
    """
    >>> plain("From_Node ID"), plain("Weight (kg)")
    ('fromnodeid', 'weightkg')
    """
    return re.sub(r"[\W_]", "", cell[:200].casefold())


def named_ends(cells: list[str]) -> tuple[int, int] | None:
    """The columns called source and target, from and to, or the like."""
    exact = [plain(cell) for cell in cells[:200]]
    if "source" in exact and "target" in exact:
        return exact.index("source"), exact.index("target")
    for words in (exact, [_NOUNS.sub("", word) for word in exact]):
        found = [[words.index(w) for w in known.split() if w in words] for known in (_STARTS, _ENDS)]
        if all(found):
            return found[0][0], found[1][0]
    return None


def _paired_ends(cells: list[str]) -> tuple[int, int] | None:
    """Two neighbouring columns with names like name1 and name2, or u and v."""
    words = [plain(cell) for cell in cells[:200]]
    for k, (left, right) in enumerate(pairwise(words)):
        for one, other in _PAIRS:
            stem = left.removesuffix(one if left.endswith(one) else other)
            if {left, right} == {stem + one, stem + other} and not left.isdigit():
                return k, k + 1
    return None


def _is_generic(cells: list[str]) -> bool:
    """Does the row start like node1, node2?"""
    return len(cells) > 1 and all(
        _GENERIC.fullmatch(re.sub(r"[0-9]+$", "", plain(cell))) for cell in cells[:2]
    )


def find_layout(table: Table, header: bool | None) -> Layout:
    head = table.head
    if header is not False:
        for k, (_, cells) in enumerate(head[:MOST_TITLES]):
            generic = (
                k > 0
                and _is_generic(cells)
                and not any(_is_generic(row) for _, row in head[k + 1 : k + 9] + head[:k])
            )
            if (generic or named_ends(cells)) and (k == 0 or _only_titles_above(table, k)):
                return _headed(table, k)
    if header is None and table.comments:
        cells = table.cells_of(table.comments[-1])
        ends = named_ends(cells)
        if ends and len(cells) == max(len(row) for _, row in head) > 1:
            return Layout(0, cells, ends)
    titles = 0
    while titles < min(MOST_TITLES, len(head) - 1) and _is_title(table, titles):
        titles += 1
    first = next((k for k in range(titles, len(head)) if len(filled(head[k][1])) > 1), titles)
    size = _declared_size(table, first) if header is not False else None
    if size is not None:
        return _counted(table, first, size, header)
    if header or (header is None and first < MOST_TITLES and _is_heading(table, first)):
        layout = _headed(table, first)
        names = table.head[first][1][:2]
        sure = header or _numbers_only(table.head[first + 1 :]) or len(table.head[first][1]) > 2
        if not sure and not all(_GENERIC.match(plain(name)) for name in names):
            layout.notes.append(f"if {shown(names[0])} and {shown(names[1])} are vertices, use header=False")
        return layout
    if header is None and titles > 1 and len(head) - titles == 1:
        raise broken(
            f"this looks like prose: only this line could be an edge, below {titles} that are not. "
            "If it is one, use header=False",
            head[titles][0],
        )
    if header is None and first == titles + 1:
        _check_lone_name(table, titles)
    notes = [
        f"line {line} ({shown(' '.join(filled(cells)))}) skipped as a title" for line, cells in head[:titles]
    ]
    return Layout(titles, notes=notes)


def _headed(table: Table, k: int) -> Layout:
    cells = table.head[k][1]
    body = [row for _, row in table.head[k + 1 :]]
    if _has_row_names(cells, body):
        cells = ["", *cells]
    free = [c for c, cell in enumerate(cells) if not _NOT_ENDS.search(plain(cell))]
    named = named_ends(cells)
    ends = named or _paired_ends(cells) or ((free[0], free[1]) if len(free) > 1 else (0, 1))
    notes = ["title above the header skipped"] * (k > 0) + [HEADER_NOTE]
    if not named and len(filled(cells)) > 2:
        notes.append(f"edges taken from the columns {shown(cells[ends[0]])} and {shown(cells[ends[1]])}")
    return Layout(k + 1, cells, ends, notes=notes)


def _has_row_names(heading: list[str], body: list[list[str]]) -> bool:
    """R numbers the rows, in quotes, and gives that column no heading."""
    return (
        bool(body)
        and all(len(row) == len(heading) + 1 and is_quoted(row[0]) and row[0].isdigit() for row in body)
        and len({row[0] for row in body}) == len(body)
    )


def _only_titles_above(table: Table, k: int) -> bool:
    heading = table.head[k][1]
    rows = [filled(cells) for _, cells in table.head[:k] if len(filled(cells)) == len(filled(heading))]
    names = [cell for row in [*rows, heading] for cell in row[:2]]
    return k + 1 < len(table.head) and not any(table.recurs(name, k) for name in names)


def _numbers_only(rows: list[Row]) -> bool:
    return bool(rows) and not any(is_text(cell) for _, cells in rows for cell in cells[:2])


def _is_title(table: Table, k: int) -> bool:
    """Is this a row of words that has neither the shape of the rows below nor a name from them?"""
    cells = filled(table.head[k][1])
    below = table.head[k + 1 :]
    body = below[MOST_TITLES:] or below[len(below) // 2 :]
    if not is_text(cells[0]) or (len(cells) == 1 and is_quoted(cells[0]) and not table.delimited):
        return False
    words = re.split(r"[\s,;|]+", cells[0]) if len(cells) == 1 else cells
    widths = {len(filled(row)) for _, row in body}
    if _numbers_only(body):
        odd = len(cells) == 1 or len(cells) not in widths or all(map(is_text, below[0][1]))
        return odd and not table.recurs(cells[0], k)
    odd = len(words) > 1 if len(cells) == 1 else len(cells) > max(len(row) for _, row in body)
    known = {cell for _, row in below for cell in row[:2]}
    return odd and cells[0] not in known and known.isdisjoint(words[:2] + words[-1:])


def _is_heading(table: Table, k: int) -> bool:
    line, cells = table.head[k]
    body = table.head[k + 1 :]
    if len(cells) < 2:
        return False
    if not body:
        return _is_generic(cells)
    if not cells[0] and len(cells) > 2 and all(row[0] for _, row in body):
        return True  # pandas and R leave the column of row numbers unnamed
    if not (is_text(cells[0]) and is_text(cells[1])):
        return False
    if any(table.recurs(name, k) for name in cells[:2]):
        return False
    for c, cell in enumerate(cells[:200]):
        column = filled([row[c] for _, row in body if c < len(row)])
        if column and is_text(cell) and all(map(is_number, column)):
            return True
    if any(map(is_number, cells[2:])):
        return False
    shapes = {_shape(cell) for _, row in body for cell in row[:2]}
    if _shape(cells[0]) in shapes and _shape(cells[1]) in shapes:
        return False
    words = [plain(cell) for cell in cells]
    if (
        _paired_ends(cells)
        or all(map(_GENERIC.fullmatch, words[:2]))
        or any(map(_NOT_ENDS.search, filled(words[2:])))
    ):
        return True
    raise broken(
        f"{shown(cells[0])} and {shown(cells[1])} appear nowhere else, so this row may be a header "
        f"or an edge. {_SETTLE}",
        line,
    )


def _shape(name: str) -> str:
    """What names of one series share: v1 and v27 have one shape, and so have all single characters."""
    return "x" if len(name) == 1 else re.sub(r"[0-9]+", "0", name)


def _declared_size(table: Table, k: int) -> int | None:
    """The n of a first row "n m" that counts the vertices and the rows below it."""
    cells = table.head[k][1]
    if len(cells) != 2 or not all(re.fullmatch(r"[1-9][0-9]{0,8}", cell) for cell in cells):
        return None
    n, m = map(int, cells)
    if not m <= table.text.count("\n") or m < 2:
        return None
    rows = 0
    for _, row in table.rows(k + 1, watched=False):
        rows += 1
        if rows > m or not all(re.fullmatch(r"[0-9]{1,9}", c) and int(c) <= n for c in row[:2]):
            return None
    return n if rows == m else None


def _counted(table: Table, k: int, size: int, header: bool | None) -> Layout:
    line, (n, m) = table.head[k]
    if header is None and int(m) <= size:
        raise broken(f"'{n} {m}' may be an edge, or a count of {n} vertices and {m} edges. {_SETTLE}", line)
    return Layout(k + 1, size=size, notes=["first row taken as the numbers of vertices and edges"])


def _check_lone_name(table: Table, k: int) -> None:
    line, name = table.head[k][0], filled(table.head[k][1])[0]
    below = [filled(cells) for _, cells in table.head[k + 1 :]]
    if is_quoted(name) or any(len(row) == 1 for row in below) or table.recurs(name, k):
        return
    names = {cell for row in below for cell in row[:2]}
    if is_number(name):
        if name not in (str(len(below)), str(len(names))):
            return
    elif _shape(name) in map(_shape, names):
        return
    raise broken(
        f"{shown(name)} may be a title, a count or a vertex without edges. "
        "Put # before it to skip it, or use header=False to keep it as a vertex",
        line,
    )
