"""Lines in a notation: edges with a mark between their ends, or adjacency lists with colons or arrows."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import islice

from ...choices import which
from ...limits import broken, shown
from ...lines import Line, numbered_lines
from ...values import Quoted, described, is_number
from ..adjacency import is_symmetric
from ..candidate import CERTAIN, doubt_by_rules, rule
from ..grid import COMMENT, Grid, is_count
from .links import ARROW, DASH, LINK, WEIGHTED, Cutter, chains, edge_cutter, hidden

_LIST = re.compile(rf"(?P<head>[^,;\t]*?[^\s,;])\s*+(?:(?P<colon>:)|{ARROW})\s*(?P<rest>.*?)[,;]?")
_MARKED = re.compile(rf"{LINK.pattern}|{DASH.pattern}|:(?!$)|\w-\w")
_PREFIX = re.compile(r"^\s*(?:(?i:edges?)\s*[:=]|E\s*=)[ \t]*(?=[\w\"'])")
_CALLED_VERTEX = re.compile(r"(?i)^(?:vertex|node) +")
#: What shows a line to be a literal, or an edge with a weight, though it has a colon or an arrow.
_NO_HEAD = re.compile(rf"[\[\]{{}}=]|<$|{LINK.pattern}|{DASH.pattern}|^(?i:edges|nodes|vertices|links)$")
_NO_NEIGHBOURS = re.compile(r"^[\[{(].*[\[{(]|:(?! ?\d)")
_NO_MORE = re.compile(rf"(?:{ARROW})\s*(?:NULL|null|None|nil|/|∅)$")
#: The doubt of lists whose last cells are plainly weights, and what stands for a question.
_UNLIKELY, _ASK = -CERTAIN, 1
_SAMPLE_LINES, _SAMPLE = 200, 1 << 14
#: The bullet or number before an item of a list, or the [1] that R prints before a line.
_BULLET = re.compile(r"(?m)^[ \t]*+(?:[-*+•]|(?P<number>\d{1,9})[.)]|\[\d{1,9}\])[ \t]++")
#: Two names or more, of which the first is neither a number as NumPy prints it nor in brackets.
_ITEM = re.compile(r"(?!\d+\.(?:\s|$)|\[\w+\])\S.*?[-–\s,;>].*\S")


def without_list_marks(text: str) -> str:
    """
    >>> without_list_marks("1. a-b\\n2. b-c"), without_list_marks("* a\\n* b")
    ('a-b\\nb-c', '* a\\n* b')
    """
    lines = [line for line in text[:_SAMPLE].split("\n")[:50] if line.strip() and line[0] != "#"]
    title = lines.pop(0) if lines and lines[0].rstrip().endswith(":") else ""
    marks = [found for line in lines if (found := _BULLET.match(line)) and _ITEM.match(line, found.end())]
    if not marks or len(marks) < len(lines):
        return text
    numbers = [int(found["number"]) for found in marks if found["number"]]
    if numbers and numbers not in (list(range(len(marks))), list(range(1, len(marks) + 1))):
        return text
    start = text.index(title) + len(title)
    return text[:start] + _BULLET.sub("", text[start:])


def typed_grid(text: str, format: str | None) -> Grid | None:
    """The rows of `text`, if every line but a title or the sizes is in one notation."""
    sample = [line for _, line in _lines(text[:_SAMPLE], False)][:_SAMPLE_LINES]
    if len(text) > _SAMPLE and sample:  # the last line may be cut in two
        sample = sample[:-1] or [re.sub(r"[,;][^,;]*+$|\s\S*+$", "", sample[0])]
    if not sample or format == "matrix":
        return None
    above = 0
    while above < min(2, len(sample) - 1) and _is_above(sample[above], sample[-1]):
        above += 1
    body = sample[above:]
    cut, doubt = _list_cutter(body, format) or (edge_cutter(body), None)
    if cut is None:
        return None
    rows = [row for line in body for row in cut(line) or () if row[1:]]
    heads, others = [row[0] for row in rows], [name for row in rows for name in row[1:]]
    weighted = bool(rows) and all(map(WEIGHTED.fullmatch, others)) and not any(map(WEIGHTED.fullmatch, heads))
    titles = [line for line in sample[:above] if not line[0].isdigit()]
    notes = [f"{shown(line)} skipped as a title" for line in titles]
    grid = Grid(partial(_rows, text, above, cut, weighted), *notes, typed=True)
    grid.size = next((int(line.split()[0]) for line in sample[:above] if line not in titles), None)
    grid.doubt_of_lists = doubt
    return grid


def _lines(text: str, watched: bool) -> Iterator[tuple[int, str]]:
    lines = (x for x in numbered_lines(text, watched=watched) if x[1].strip() and not COMMENT.match(x[1]))
    for k, (number, line) in enumerate(lines):
        line = line.strip() if k else _PREFIX.sub("", line).strip()
        yield number, re.split(r"\s(?:#|//) ", line)[0].rstrip() if " #" in line or " //" in line else line


def _is_above(line: str, last: str) -> bool:
    """Is this a title or a line of sizes, above lines with a mark that it lacks?"""
    if _MARKED.search(line) or not (_MARKED.search(last) or last.endswith(":")):
        return False
    words = line.split()
    if line[0].isdigit():
        return all(map(is_count, words)) and len(words) <= 3
    if line.endswith(":"):
        return bool(re.search(r"(?i)list|graph|edges", line))
    return (len(words) > 1 or len(line) > 5) and not re.search(r"[,;\t]", line)


def _rows(text: str, above: int, cut: Cutter, weighted: bool, watched: bool) -> Iterator[Line]:
    for number, line in islice(_lines(text, watched), above, None):
        if (rows := cut(line)) is None:
            raise broken(f"{shown(line)} is not written like the lines above it", number)
        for row in rows:
            for k, found in enumerate(map(WEIGHTED.fullmatch, row[1:]) if weighted else (), 1):
                row[k] = described(found[1], {found[2] or "weight": found[3]}) if found else row[k]
            yield number, row if len(row) > 1 else [Quoted(row[0]), ""]


def _list_cutter(lines: list[str], format: str | None) -> tuple[Cutter, int] | None:
    """The cutter of "vertex: neighbours", and the doubt that its rows are adjacency lists."""
    if len(lines) == 1 and lines[0].count(":") > 1 and ";" in lines[0]:
        found = _list_cutter(lines[0].strip("; ").split(";"), format)
        return found and (partial(_cut_each, found[0]), found[1])
    if all(_CALLED_VERTEX.match(line) and not re.search(r"(?i)\s(?:vertex|node)", line) for line in lines):
        found = _list_cutter([_CALLED_VERTEX.sub("", line) for line in lines], format)
        return found and (lambda line: found[0](_CALLED_VERTEX.sub("", line)), found[1])
    lists = ListLines(lines, format)
    doubt = doubt_by_rules(lists, CERTAIN)
    if doubt == _ASK:
        lists_meant = "each line is a vertex and its neighbours"
        meanings = {"edgelist": "each arrow is an edge", "adjlist": lists_meant}
        raise which("lines with several arrows can be read in two ways", "format", meanings)
    return None if doubt is None else (lists.cut, doubt)


class ListLines:
    """Whether lines like "a: b, c" or "a -> b c" are adjacency lists. If no rule holds, they are."""

    def __init__(self, lines: list[str], format: str | None) -> None:
        self.lines, self.format = lines, format
        parts = [part for line in lines if (part := _LIST.fullmatch(hidden(_plain_pairs(line))[0].strip()))]
        self.heads, self.rests = [part["head"] for part in parts], [part["rest"] for part in parts]
        self.colons = {bool(part["colon"]) for part in parts}
        self.commas = any(re.search(r"[,;\t]", rest) for rest in self.rests)
        self.long_heads = any(" " in head for head in self.heads)
        self.spaces = not self.commas and not self.long_heads
        self.cut = partial(_cut_list, self.spaces)
        self.rows = rows = [row for line in lines for row in self.cut(line) or ()]
        self.named = {name for row in rows for name in row[1:]}
        #: Whether no two lines start alike, and whether some neighbour has a line of its own.
        self.distinct = len({row[0] for row in rows}) == len(rows)
        self.known = any(row[0] in self.named for row in rows)
        self.last_numbers = all(len(row) == 3 and is_number(row[2]) for row in rows)
        self.chained = True not in self.colons and any(map(LINK.search, self.rests))

    @rule(None, "Ann,Bob\nBob,Cy\n")
    def few_lines_have_the_mark(self) -> bool:
        return 2 * len(self.heads) <= len(self.lines) or None in map(self.cut, self.lines)

    @rule(None, "{1: [2, 3],\n2: [3]}")
    def pieces_of_another_notation(self) -> bool:
        call = len(self.lines) == 1 and "(" in self.lines[0]
        return call or any(map(_NO_HEAD.search, self.heads)) or any(map(_NO_NEIGHBOURS.search, self.rests))

    @rule(None, "GO:1 GO:2\nGO:2 GO:3\n")
    def colons_inside_names(self) -> bool:
        tight = any(":" in line and not re.search(r":(?:\s|$|[\[{])", line) for line in self.lines)
        like_lists = self.known and self.distinct and not any(":" in rest for rest in self.rests)
        return self.colons == {True} and tight and not like_lists

    @rule(None, "Ep 1: Pilot,Ann\nEp 2: End,Ann\n")
    def colons_in_the_titles_of_a_table(self) -> bool:
        like_titles = not self.known and (self.long_heads or not self.distinct)
        return self.colons == {True} and self.commas and like_titles

    @rule(None, "a -> b: 5\nb -> c: 7\n")
    def both_arrows_and_colons(self) -> bool:
        return False in self.colons and (True in self.colons or any(":" in name for name in self.named))

    @rule(None, "a -> b -> c\n")
    def arrows_that_make_paths(self) -> bool:
        several = len(self.lines) == 1 or any(len(chains(line, LINK)) > 1 for line in self.lines)
        return self.chained and (several or self.commas or not self.distinct or self.format == "edgelist")

    @rule(CERTAIN, "0 -> 1 -> 2 -> NULL\n1 -> NULL\n")
    def linked_lists_as_in_textbooks(self) -> bool:
        ended = all(map(_NO_MORE.search, self.lines))
        return self.chained and (ended or self.format == "adjlist" or is_symmetric(self.rows))

    @rule(_ASK, "a -> b -> c\nc -> d\n")
    def paths_or_linked_lists(self) -> bool:
        return self.chained

    @rule(None, "Ann -> New York\nBob -> San Jose\n")
    def one_name_after_each_arrow(self) -> bool:
        worded = self.spaces and not self.known and any(" " in rest for rest in self.rests)
        worded = worded and not all(len(x) < 3 or is_number(x) for x in self.named)
        return False in self.colons and (worded or (max(map(len, self.rows)) < 3 and all(self.rests)))

    @rule(_UNLIKELY, "a -> b 5\nb -> c 7\n")
    def a_weight_ends_each_line(self) -> bool:
        numbered = self.distinct and all(is_count(name) for row in self.rows for name in row)
        return self.last_numbers and not numbered and (self.spaces or False in self.colons)

    @rule(0, "1 -> 2 5\n2 -> 3 7\n")
    def a_weight_or_a_second_neighbour(self) -> bool:
        return False in self.colons and self.last_numbers and not self.commas


def _plain_pairs(line: str) -> str:
    """Turn "a: (b, 5)" into "a: b=5"."""
    return line if line[:1] == "(" else re.sub(r"""\((["']?)(\w+)\1, ?(-?[\d.]+)\)""", r"\2=\3", line)


def _cut_each(cut: Cutter, line: str) -> list[list[str]]:
    return [row for piece in line.strip("; ").split(";") for row in cut(piece) or ()]


def _cut_list(spaces: bool, line: str) -> list[list[str]] | None:
    line, restore = hidden(_NO_MORE.sub("->", _plain_pairs(line)).strip())
    found = _LIST.fullmatch(line)
    if not found:
        return None if re.search(r"[\s,;]", line) else [[restore(line)]]
    rest = re.sub(r"^[\[{(](.*)[\]})]$|^(?:[-–—∅]|set\(\))$", r"\1", found["rest"])
    names = re.split(rf"[,;\t]|{ARROW}|\s+(?![\s(])" if spaces else rf"[,;\t]|{ARROW}", rest)
    return [[restore(found["head"]), *filter(None, map(restore, names))]]
