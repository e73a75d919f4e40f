"""Lines in a notation: edges with a mark between their ends, or adjacency lists with colons or arrows."""

import re
from collections.abc import Iterator
from functools import partial

from ...builder import WEIGHTS_NOTE
from ...choices import Alternative, ask
from ...limits import broken, shown
from ...lines import Line, numbered_lines
from ...values import is_number
from ..adjacency import is_symmetric
from ..candidate import CERTAIN
from ..grid import Grid, is_count
from ..separators import Quoted
from .links import ARROW, DASH, LINK, WEIGHTED, Cutter, chains, edge_cutter, hidden

_LIST = re.compile(rf"(?P<head>[^,;\t]*?[^\s,;])\s*+(?:(?P<colon>:)|{ARROW})\s*(?P<rest>.*?)[,;]?")
_MARKED = re.compile(rf"{LINK.pattern}|{DASH.pattern}|:(?!$)|\w-\w")
_PREFIX = re.compile(r"\s*(?:(?i:edges?)\s*[:=]|E\s*=)[ \t]*(?=[\w\"'])")
_CALLED_VERTEX = re.compile(r"(?i)^(?:vertex|node) +")
#: What shows a line to be a literal, or an edge with a weight, though it has a colon or an arrow.
_NO_HEAD = re.compile(rf"[\[\]{{}}=]|<$|{LINK.pattern}|{DASH.pattern}|^(?i:edges|nodes|vertices|links)$")
_NO_NEIGHBOURS = re.compile(r"^[\[{(].*[\[{(]|:(?! ?\d)")
_NO_MORE = re.compile(rf"(?:{ARROW})\s*(?:NULL|null|None|nil|/|∅)$")
#: The doubt of lists whose last cells are plainly weights.
_UNLIKELY = -CERTAIN
_SAMPLE_LINES, _SAMPLE = 200, 1 << 14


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
    if weighted:
        notes.append(WEIGHTS_NOTE)
    grid = Grid(partial(_rows, text, above, cut, weighted), typed=True, notes=notes)
    grid.size = next((int(line.split()[0]) for line in sample[:above] if line not in titles), None)
    grid.doubt_of_lists = doubt
    return grid


def _lines(text: str, watched: bool) -> Iterator[tuple[int, str]]:
    first = True
    for number, line in numbered_lines(text, watched=watched):
        line = line.strip()
        if line and line[0] not in "#%" and not line.startswith("//"):
            if first and (prefix := _PREFIX.match(line)):
                line = line[prefix.end() :]
            first = False
            yield (
                number,
                re.split(r"\s(?:#|//) ", line)[0].rstrip() if " #" in line or " //" in line else line,
            )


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
    for k, (number, line) in enumerate(_lines(text, watched)):
        rows = cut(line) if k >= above else []
        if rows is None:
            raise broken(f"{shown(line)} is not written like the lines above it", number)
        for row in rows:
            if weighted:
                row[1:] = [found[1] if (found := WEIGHTED.fullmatch(x)) else x for x in row[1:]]
            yield number, row if len(row) > 1 else [Quoted(row[0]), ""]


def _list_cutter(lines: list[str], format: str | None) -> tuple[Cutter, int] | None:
    """The cutter of "vertex: neighbours", and the doubt that its rows are adjacency lists."""
    if len(lines) == 1 and lines[0].count(":") > 1 and ";" in lines[0]:
        found = _list_cutter(lines[0].strip("; ").split(";"), format)
        return found and (partial(_cut_each, found[0]), found[1])
    if all(map(_CALLED_VERTEX.match, lines)) and not any(
        re.search(r"(?i)\s(?:vertex|node)", x) for x in lines
    ):
        found = _list_cutter([_CALLED_VERTEX.sub("", line) for line in lines], format)
        return found and (lambda line: found[0](_CALLED_VERTEX.sub("", line)), found[1])
    parts = [part for line in lines if (part := _LIST.fullmatch(hidden(_plain_pairs(line))[0].strip()))]
    heads, rests = [part["head"] for part in parts], [part["rest"] for part in parts]
    if 2 * len(parts) <= len(lines) or (len(lines) == 1 and "(" in lines[0]):
        return None
    if any(map(_NO_HEAD.search, heads)) or any(map(_NO_NEIGHBOURS.search, rests)):
        return None
    commas = any(re.search(r"[,;\t]", rest) for rest in rests)
    spaces = not commas and not any(" " in head for head in heads)
    cut = partial(_cut_list, spaces)
    cuts = [cut(line) for line in lines]
    if None in cuts:
        return None
    rows = [row for found in cuts for row in found or ()]
    firsts, named = [row[0] for row in rows], {name for row in rows for name in row[1:]}
    distinct, known = len(set(firsts)) == len(firsts), not named.isdisjoint(firsts)
    last_numbers = all(len(row) == 3 and is_number(row[2]) for row in rows)
    weights = last_numbers and not (distinct and all(is_count(name) for row in rows for name in row))
    if all(part["colon"] for part in parts):
        if not all(re.search(r":(?:\s|$|[\[{])", line) for line in lines if ":" in line):
            fits = known and distinct and not any(":" in rest for rest in rests)  # names may hold colons
        else:
            fits = known or not commas or (distinct and not any(" " in head for head in heads))
        return (cut, _UNLIKELY if weights and spaces else CERTAIN) if fits else None
    if any(part["colon"] for part in parts) or any(":" in name for name in named):
        return None
    if any(LINK.search(rest) for rest in rests):
        return _chained(cut, rows, lines, format) if distinct and not commas else None
    worded = (
        spaces
        and not known
        and any(" " in x for x in rests)
        and not all(len(x) < 3 or is_number(x) for x in named)
    )
    if worded or (max(map(len, rows)) < 3 and all(rests)):
        return None
    return cut, _UNLIKELY if weights else 0 if last_numbers and not commas else CERTAIN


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


def _plain_pairs(line: str) -> str:
    """Turn "a: (b, 5)" into "a: b=5"."""
    if "(" in line and not line.startswith("("):
        return re.sub(r"""\((["']?)(\w+)\1, ?(-?[\d.]+)\)""", r"\2=\3", line)
    return line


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
