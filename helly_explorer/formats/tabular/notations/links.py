"""Edges as people type them: a <-> b, or several on a line, as in 1-2, 2-3."""

import re
from collections import Counter
from collections.abc import Callable
from functools import partial
from itertools import pairwise

from ...values import Quoted, is_number
from ..grid import is_count

#: Cuts a line into rows. It gives None for a line that is not in its notation.
Cutter = Callable[[str], list[list[str]] | None]

ARROW = r"[-=]{1,3}>|[→⟶⇒\uf3d5]"
#: Marks that hardly any name holds.
LINK = re.compile(rf"(?<!\s)\s*+(?:<[-=]{{1,2}}>|{ARROW}|<-{{1,2}}|-{{2,3}}|[↔⟷←\uf3d4])\s*")
DASH = re.compile(r"(?<!\s)\s++[-–—−~]\s+")
HYPHEN = re.compile(r"(?<=[\w\x02])[-–—−](?=[\w\x01])")
#: A name and its weight: "b 5", "b: 5", "b (5)" or "b [weight=5]".
WEIGHTED = re.compile(r"(?!\()(.*?[^\s:=(\[])(?:\s*[:=(\[]\s*|\s+)(?:(\w+) ?= ?)?(-?\d+(?:\.\d+)?)[)\]]?")
_LETTERS = re.compile(r"(?<=\b[A-Za-z])(?=[A-Za-z]\b)")
#: Where nothing marks an edge: what stands between its ends, and between it and the next.
_UNMARKED = ((re.compile(r"(?<!\s)\s*+,\s*"), ";"), (re.compile(r"\s+"), "[,;]"), (_LETTERS, "[,;]"))
_HIDDEN = re.compile(r"""(?<![\w'"])(?:"[^"]*+"|'[^']*+'(?!\w))|(?<![\w)])\(-?\w+, ?-?\w+\)""")


def hidden(line: str) -> tuple[str, Callable[[str], str]]:
    """The line with its quoted names and tuples put aside, and what restores them in a cell."""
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


def chains(line: str, link: re.Pattern[str], between: str = "[,;]") -> list[list[str]]:
    """The names in each piece of the line. Where `link` is `LINK` and the line has none, a dash will do.

    >>> chains("a -> b -> c; 'd, e' -> f", LINK), chains("1-2 2-3", HYPHEN)
    ([['a', 'b', 'c'], ['d, e', 'f']], [['1', '2'], ['2', '3']])
    """
    line, restore = hidden(line)
    link = DASH if link is LINK and not LINK.search(line) else link
    found: list[list[str]] = []
    for piece in filter(None, map(str.strip, re.split(between, line))):
        words = [word for word in link.sub("\0", piece).split() if word != "and"]
        apart = (len(words) > 1 or piece.startswith("and ")) and all("\0" in word for word in words)
        found += [word.split("\0") for word in words] if apart else [link.split(piece)]
    return [[restore(name) for name in chain] for chain in found]


def edge_cutter(lines: list[str]) -> Cutter | None:
    """The cutter of the first style that accounts for these lines."""
    for link, between in ((LINK, "[,;]"), (HYPHEN, "[,;]"), *_UNMARKED):
        likely = link is LINK or any(map(link.search, lines[:20]))
        if likely and _are_edges([chains(line, link, between) for line in lines], link):
            return partial(_cut, link, between)
    return None


def _are_edges(lines: list[list[list[str]]], link: re.Pattern[str]) -> bool:
    """Are these pieces edges, and not the names in a table, such as Jean-Luc or New York?"""
    pieces = [tuple(piece) for line in lines for piece in line]
    edges = [piece for piece in pieces if len(piece) > 1]
    names = Counter(name for piece in edges for name in piece)
    widths = {len(line) for line in lines}
    if 2 * len(edges) <= len(pieces) or any(_is_no_name(name, names) for name in names):
        return False
    if len(edges) < len(pieces) and max(widths) > 1 and (len(lines) > 1 or link is not LINK):
        return False
    shared, numbers = max(names.values()) > 1, all(map(is_count, names))
    small = all(len(name) < 3 for name in names)
    like_table = len(lines) > 1 and widths == {2}
    if like_table and (len(set(pieces)) < len(pieces) or not shared):
        return False
    if link is LINK:
        return True
    if any(u == v for piece in edges for u, v in pairwise(piece)) and max(widths) < 4:
        return False
    if link is HYPHEN and widths == {1}:
        spaced = [(x[:-1], x[-1]) for x in edges if " " in "".join(x)]
        return all(" " not in "".join(others) and WEIGHTED.fullmatch(last) for others, last in spaced)
    if link is HYPHEN:
        return (small or (numbers and shared)) if len(edges) == 2 else (shared or numbers or small)
    if any(len(piece) != 2 for piece in pieces) or max(widths) < 2:
        return False
    if len(lines) > 1:
        return numbers and len(set(pieces)) == len(pieces)
    if len(edges) > 2:
        return numbers or shared
    (first, last), (other_first, other_last) = edges
    # Such as Ann Lee, Bo Lee or Room 1, Room 2.
    series = last == other_last or (first == other_first and is_count(last))
    return link is not _LETTERS and (numbers or (shared and (small or not series)))


def _is_no_name(name: str, names: Counter[str]) -> bool:
    """Is this a piece of some other notation: a row of a table, half a list, or a shape like B[Bay]?"""
    if isinstance(name, Quoted):
        return False
    unbalanced = sum(map(name.count, "([{")) != sum(map(name.count, ")]}"))
    shaped = re.fullmatch(r"(\w+)[\[({]\D.*", name)
    return not name or "\t" in name or unbalanced or bool(shaped and shaped[1] in names)


def _cut(link: re.Pattern[str], between: str, line: str) -> list[list[str]] | None:
    if link is LINK and not re.search(r"""[,;"'(]""", line) and len(ends := LINK.split(line)) == 2:
        return [ends] if all(ends) else None
    pieces = chains(line.removesuffix(".") if link is not LINK else line, link, between)
    for first, *others in pieces:
        if not all([first, *others]) or (not others and " " in first and is_number(first.split()[0])):
            return None
    return [list(pair) for piece in pieces for pair in (pairwise(piece) if piece[1:] else [piece])]
