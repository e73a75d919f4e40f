"""Edges as people type them: 1-2, 2-3 or a <-> b, and adjacency lists with colons or arrows."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise

from ..choices import Alternative, ask
from ..limits import broken, shown
from ..lines import Line, numbered_lines
from ..values import is_number
from .adjacency import is_symmetric
from .grid import Grid, is_count
from .reading import CERTAIN
from .separators import Quoted

#: Cuts a line into rows. None if the line is not in the notation.
Cutter = Callable[[str], list[list[str]] | None]

_ARROW = r"[-=]{1,3}>|[→⟶⇒\uf3d5]"
#: Marks that hardly any name holds.
LINK = re.compile(rf"\s*(?:<[-=]{{1,2}}>|{_ARROW}|<-{{1,2}}|-{{2,3}}|[↔⟷←\uf3d4]|(?<=\s)[-–—−~](?=\s))\s*")
HYPHEN = re.compile(r"(?<=[\w\x02])[-–—−](?=[\w\x01])")
#: What joins an edge's ends, and what parts one edge from the next.
_STYLES = (
    (LINK, r"[,;]"),
    (HYPHEN, r"[,;]"),
    (re.compile(r"\s*,\s*"), r";"),
    (re.compile(r"\s+"), r"[,;]"),
    (re.compile(r"(?<=\b[A-Za-z])(?=[A-Za-z]\b)"), r"[,;]"),
)
_LIST = re.compile(rf"(?P<head>[^,;\t]+?)\s*(?:(?P<colon>:)|{_ARROW})\s*(?P<rest>.*?)[,;]?")
_HIDDEN = re.compile(r"""(?<![\w'"])(?:"[^"]*+"|'[^']*+'(?!\w))|(?<![\w)])\(-?\w+, ?-?\w+\)""")
_PREFIX = re.compile(r"\s*(?:edges?\s*[:=]|E\s*=)\s*(?=[\w\"'])", re.IGNORECASE)
_WEIGHTED = re.compile(r"(.*?[^\s:=(\[])(?:\s*[:=(\[]\s*|\s+)(?:\w+ ?= ?)?(-?\d+(?:\.\d+)?)[)\]]?")
_NO_MORE = re.compile(rf"\s*(?:{_ARROW})\s*(?:NULL|null|None|nil|/|∅)$")
_SAMPLE = 500


def typed_grid(text: str, format: str | None) -> Grid | None:
    """The rows of `text`, if every line but a title or the sizes is in one of the notations."""
    top = _PREFIX.sub("", text[: 1 << 16], 1) if _PREFIX.match(text) else text[: 1 << 16]
    sample = [line for _, line in _lines(top, False)][: _SAMPLE + 1]
    if len(text) > 1 << 16 and len(sample) > 1:
        sample.pop()
    if not sample or format == "matrix" or max(map(len, sample)) > 1 << 16:
        return None
    above = 0
    while above < min(2, len(sample) - 1) and _is_above(sample[above], sample[-1]):
        above += 1
    body = sample[above:]
    cut, doubt = _lists(body, format) or (_edges(body, whole=len(text) <= 1 << 16), None)
    if cut is None:
        return None
    sizes = [
        int(word) for line in sample[:above] if all(map(is_count, line.split())) for word in line.split()
    ]
    rows = [row for line in body for row in cut(line) or ()]
    heads, targets = [row[0] for row in rows if row[1:]], [name for row in rows for name in row[1:]]
    weighted = all(map(_WEIGHTED.fullmatch, targets)) and not any(map(_WEIGHTED.fullmatch, heads))
    skipped = [line for line in sample[:above] if not all(map(is_count, line.split()))]
    notes = [f"{shown(line)} skipped as a title" for line in skipped]
    if weighted and targets:
        notes.append("edge weights ignored")
    grid = Grid(partial(_rows, text, above, cut, weighted), typed=True, notes=notes)
    grid.size, grid.doubt_of_lists = sizes[0] if sizes else None, doubt
    return grid


def _lines(text: str, watched: bool) -> Iterator[tuple[int, str]]:
    for number, line in numbered_lines(text, watched=watched):
        line = line.strip()
        if line and not re.match(r"[#%]|//", line):
            yield number, re.sub(r"\s+(?:#|//) .*", "", line) if " #" in line or " //" in line else line


def _is_above(line: str, last: str) -> bool:
    """Is this a title or a line of sizes, above lines with a mark that it lacks?"""
    marks = rf"{LINK.pattern}|:(?!$)|\w-\w"
    words = line.split()
    sizes = all(map(is_count, words)) and len(words) <= 3
    title = (len(words) > 1 or len(line) > 5) and not re.search(r"[,;\t]|\d:$", line)
    return (
        bool(re.search(rf"{marks}|:$", last))
        and not re.search(marks, line)
        and (sizes or (title and _is_prose(line)))
    )


def _is_prose(line: str) -> bool:
    return not line.endswith(":") or bool(re.search(r"(?i)list|graph|edges", line))


def _rows(text: str, above: int, cut: Cutter, weighted: bool, watched: bool) -> Iterator[Line]:
    for k, (number, line) in enumerate(_lines(text, watched)):
        if k == 0 and _PREFIX.match(line):
            line = _PREFIX.sub("", line, 1)
        rows = cut(line) if k >= above else []
        if rows is None:
            raise broken(f"{shown(line)} is not written like the lines above it", number)
        for first, *others in rows:
            if weighted:
                others = [found[1] if (found := _WEIGHTED.fullmatch(x)) else x for x in others]
            yield number, [first, *others] if others else [Quoted(first), ""]


def _hidden(line: str) -> tuple[str, Callable[[str], str]]:
    """The line with its quoted names and tuples put aside, and what restores a cell."""
    if '"' not in line and "'" not in line and "(" not in line:
        return line, str.strip
    aside: list[str] = []

    def hide(found: re.Match[str]) -> str:
        aside.append(found[0])
        return f"\1{len(aside) - 1}\2"

    def restore(cell: str) -> str:
        name = re.sub("\1(\\d+)\2", lambda found: aside[int(found[1])], cell.strip())
        return Quoted(name[1:-1]) if re.fullmatch("\1\\d+\2", cell.strip()) and name[0] != "(" else name

    return _HIDDEN.sub(hide, line), restore


def chains(line: str, link: re.Pattern[str], between: str = r"[,;]") -> list[list[str]]:
    """The names in each piece of the line.

    >>> chains("a -> b -> c; 'd, e' -> f", LINK), chains("1-2 2-3", HYPHEN)
    ([['a', 'b', 'c'], ['d, e', 'f']], [['1', '2'], ['2', '3']])
    """
    line, restore = _hidden(line)
    found: list[list[str]] = []
    for piece in filter(None, map(str.strip, re.split(between, line))):
        words = link.sub("\0", piece).split()
        apart = len(words) > 1 and all("\0" in word for word in words)
        found += [word.split("\0") for word in words] if apart else [link.split(piece)]
    return [[restore(name) for name in chain] for chain in found]


def _edges(lines: list[str], whole: bool) -> Cutter | None:
    for link, between in _STYLES:
        plainly = link in (LINK, HYPHEN)
        if not any(map(link.search, lines[:20])) or not (plainly or whole or len(lines) == 1):
            continue
        pieces = [chains(line, link, between) for line in lines]
        if _are_edges(pieces, link) and not any(
            re.search(r"[\[\]{}]\s*[,;]?$|^[\[{]", x) and "=" not in x[1:] for x in lines
        ):
            return partial(_cut_edges, link, between)
    return None


def _are_edges(lines: list[list[list[str]]], link: re.Pattern[str]) -> bool:
    """Are these pieces edges, and not the names in a table, such as Jean-Luc or New York?"""
    pieces = [tuple(piece) for line in lines for piece in line]
    edges = [piece for piece in pieces if len(piece) > 1]
    names = Counter(name for piece in edges for name in piece)
    if (
        2 * len(edges) <= len(pieces)
        or "" in names
        or any(
            re.search(r"[\[\]{}]", x) and not _WEIGHTED.fullmatch(x)
            for x in names
            if not isinstance(x, Quoted)
        )
    ):
        return False
    if any(len(line) > 1 and len(piece) == 1 for line in lines for piece in line) and len(lines) > 1:
        return False
    widths = {len(line) for line in lines}
    if len(lines) > 1 and widths == {2} and len(set(pieces)) < len(pieces):
        return False
    numbers, shared = all(map(is_count, names)), max(names.values()) > 1
    if link is LINK:
        return len(lines) == 1 or widths != {2} or shared
    if link is HYPHEN:
        worded = any((" " in x and not _WEIGHTED.fullmatch(x)) or "\t" in x for x in names)
        small = all(len(name) < 3 for name in names)
        spaced = all(_WEIGHTED.fullmatch(piece[0]) for piece in edges)
        if widths == {2} and not (shared and (numbers or small or len(lines) > 1)):
            return small and len(lines) == 1
        return (
            not (worded and (len(lines) > 1 or len(edges) < 3))
            and not spaced
            and (shared or numbers or small or widths == {1})
        )
    if len(edges) < len(pieces) or any(len(piece) != 2 for piece in edges) or max(widths) < 2:
        return False
    if len(lines) > 1:
        return numbers and len(set(pieces)) == len(pieces) and (widths != {2} or shared)
    return (numbers or shared) and (
        len(edges) > 2 or (all(len(name) < 3 for name in names) and link is not _STYLES[-1][0])
    )


def _cut_edges(link: re.Pattern[str], between: str, line: str) -> list[list[str]] | None:
    pieces = chains(line.removesuffix("."), link, between)
    if not all(map(all, pieces)):
        return None
    if any(
        len(piece) == 1 and re.search(r"\s", piece[0]) and is_number(piece[0].split()[0]) for piece in pieces
    ):
        return None
    return [list(pair) for piece in pieces for pair in (pairwise(piece) if piece[1:] else [piece])]


def _lists(lines: list[str], format: str | None) -> tuple[Cutter, int] | None:
    """The cutter of "vertex: neighbours", and the doubt that its rows are adjacency lists."""
    if len(lines) == 1 and lines[0].count(":") > 1 and ";" in lines[0]:
        found = _lists(lines[0].strip("; ").split(";"), format)
        return found and (partial(_cut_each, found[0]), found[1])
    parts = [_LIST.fullmatch(_hidden(_NO_MORE.sub(" ->", line))[0].strip()) for line in lines]
    listed = [part for part in parts if part]
    if 2 * len(listed) <= len(lines) or any(
        not x and re.search(r"[\s,;]", line) for x, line in zip(parts, lines, strict=True)
    ):
        return None
    heads = [part["head"] for part in listed]
    colon = all(part["colon"] for part in listed)
    if any(re.search(r"[\[\]{}=]|<$", head) for head in heads) or (
        not colon and any(LINK.search(x) for x in heads)
    ):
        return None
    rests = [part["rest"] for part in listed]
    if any(re.search(r"^[\[{(].*[\[{(]|:(?! ?\d)", rest) for rest in rests):
        return None
    commas = any(re.search(r"[,;\t]", rest) for rest in rests)
    spaces = not commas and not any(" " in head for head in heads)
    cut = partial(_cut_list, spaces)
    rows = [row for line in lines for row in cut(line) or ()]
    firsts, named = [row[0] for row in rows], {name for row in rows for name in row[1:]}
    distinct, known = len(set(firsts)) == len(firsts), not named.isdisjoint(firsts)
    worded = any(" " in rest for rest in rests) and not all(map(is_number, named))
    if spaces and worded and not known and not colon and max(map(len, named)) > 2:
        return None  # names with spaces
    if spaces and all(
        len(row) == 3 and is_number(row[2]) and not (is_number(row[1]) and distinct) for row in rows
    ):
        return cut, 2 * -CERTAIN  # edges with weights
    if colon:
        roomy = all(re.search(r":(?:\s|$|[\[{])", line) for line in lines if ":" in line)
        plain_heads = distinct and not any(" " in head for head in heads)
        return (
            (cut, CERTAIN)
            if (known and (roomy or distinct)) or (roomy and (plain_heads or not commas))
            else None
        )
    if any(LINK.search(rest) for rest in rests):
        return _chained(cut, rows, lines, format) if distinct and not commas else None
    if max(map(len, rows)) < 3 and all(rests):
        return None
    uniform = {len(row) for row in rows} == {3} and all(is_number(row[2]) for row in rows)
    if uniform and not (distinct and all(is_count(name) for row in rows for name in row)):
        return cut, 2 * -CERTAIN
    return cut, 0 if uniform and not commas else CERTAIN


def _chained(
    cut: Cutter, rows: list[list[str]], lines: list[str], format: str | None
) -> tuple[Cutter, int] | None:
    """In "a -> b -> c", c may be a neighbour of b, or as textbooks draw linked lists, of a."""
    if len(lines) == 1 or format == "edgelist" or any(len(chains(line, LINK)) > 1 for line in lines):
        return None
    if format == "adjlist" or is_symmetric(rows) or all(map(_NO_MORE.search, lines)):
        return cut, CERTAIN
    alternatives = [
        Alternative("each arrow is an edge", {"format": "edgelist"}),
        Alternative("each line is a vertex and its neighbours", {"format": "adjlist"}),
    ]
    raise ask("lines with several arrows can be read in two ways", alternatives)


def _cut_each(cut: Cutter, line: str) -> list[list[str]]:
    return [row for piece in line.strip("; ").split(";") for row in cut(piece) or ()]


def _cut_list(spaces: bool, line: str) -> list[list[str]] | None:
    hidden, restore = _hidden(_NO_MORE.sub(" ->", line))
    found = _LIST.fullmatch(hidden.strip())
    if not found:
        return None if re.search(r"[\s,;]", hidden.strip()) else [[restore(hidden)]]
    rest = re.sub(r"^[\[{(](.*)[\]})]$|^(?:[-–—∅]|set\(\))$", r"\1", found["rest"])
    names = re.split(rf"[,;\t]|{_ARROW}" + (r"|\s+(?![\s(])" if spaces else ""), rest)
    return [[restore(found["head"]), *filter(None, map(restore, names))]]
