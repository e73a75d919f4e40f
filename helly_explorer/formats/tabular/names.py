"""From the cells that name vertices to labels: marks for "missing", numbers as floats, and look-alikes."""

import re
from collections.abc import Collection, Iterable
from itertools import islice
from typing import Any

import numpy as np

from ...core.graph import Label
from ...core.words import count, listing
from ..choices import which
from ..limits import broken, check_size, shown
from ..values import as_seen, is_number, label_of, loosely
from .grid import Grid, is_quoted, unguarded

#: How programs write a missing value. Other spellings, such as Nan or Na, are names.
MARKS = {"NA", "<NA>", "N/A", "n/a", "#N/A", "NaN", "nan", "NAN", "NULL", "null", "None", "\\N", "-"}
#: How people and spreadsheets write one. These count only where all other names are numbers.
_MARK_AMONG_NUMBERS = re.compile(r"(?i)[?.–—∅]|n/?a|nan|none|nil|null|#[A-Z/0]+[!?]")
_FLOAT_ID = re.compile(r"-?[0-9]{1,15}[.,](?!000$)0*|-?[0-9](?:[.,][0-9]+)?[eE]\+?(?:0?[0-9]|1[0-4])")
_SIGNS = re.compile(r"=|[-=<]+>|<-+|--+|\.{2,3}|…|[\[\](){}]+")


def missing_marks(names: Collection[str], cells: Iterable[str], notes: list[str]) -> set[str]:
    """Those of `names` that stand for no vertex. `cells` are all the cells that the names came from."""
    marks = MARKS.intersection(names)
    words = list(islice((name for name in names if not name.isdigit() and name not in marks), 5))
    among_numbers = len(words) < 5 and len(words) + len(marks) < len(names)
    if among_numbers and all(map(_MARK_AMONG_NUMBERS.fullmatch, words)):
        marks.update(words)
    bare = {cell for cell in cells if cell in marks and not is_quoted(cell)} if marks else set()
    others = [name for name in names if name not in marks] if bare else []
    spelt = listing([shown(mark) for mark in sorted(bare)])
    if others and (all(map(is_number, others)) or all(map(is_quoted, others))):
        notes.append(f"{spelt} taken as a missing value")
        return bare
    if others:
        meanings = {",".join(sorted(bare)): "it stands for a missing value", "": "it is a vertex"}
        raise which(f"{spelt} may be a name, or the mark of a missing value", "missing", meanings)
    if marks:
        kind = "the usual mark of a missing value" if bare else "quoted"
        notes.append(f"{kind} {shown(min(marks))} kept as a name")
    return set()


def marks_given(missing: object) -> set[str]:
    """The cells that `missing=` stands for."""
    marks = set() if missing is None else {mark.strip() for mark in str(missing).split(",")} - {""}
    return marks | {f"{mark}.0" for mark in marks if mark.lstrip("-").isdecimal()}


def blanked(cells: list[str], marks: set[str], given: bool) -> list[str]:
    """The cells with blanks for `marks`. Unless those were `given` by the user, quotes make them names."""
    return ["" if x in marks and (given or not is_quoted(x)) else x for x in cells] if marks else cells


def check_names(grid: Grid, skip: int) -> None:
    """Refuse cells that are pieces of some notation, cut in the wrong places."""
    opening = closing = None
    for line, cells in grid.head[skip:]:
        for cell in (cell for cell in cells[:200] if not is_quoted(cell)):
            depth = sum(map(cell.count, "([{")) - sum(map(cell.count, ")]}"))
            if _SIGNS.fullmatch(cell) and cell in cells[: 3 if not grid.delimited else 2]:
                opening = closing = line, cell
            elif depth > 0 and cell in cells[:2]:
                opening = opening or (line, cell)
            elif depth < 0:
                closing = line, cell
    if opening and closing:
        line, cell = opening
        if cell in ("..", "...", "…"):
            raise broken("'...' stands where rows were left out in printing. Export the whole table", line)
        cause = f"{shown(cell)} is no name, and the text is in no notation that can be read"
        raise broken(f"{cause}. Write one edge a line", line)


def check_no_lists(rows: list[list[str]]) -> None:
    """Refuse adjacency lists in two shapes that would pass for edges."""
    advice = "Write each row as 'vertex: neighbours'"
    if len(rows) > 2 and len({*map(len, rows)}) > 1 and all(row[0] == str(len(row) - 1) for row in rows):
        raise broken(f"each row starts with the number of cells after it, and so is no edge. {advice}")
    heads = {row[0] for row in rows}
    for cell in (cell for row in rows for cell in row[1:2] if len(heads) == len(rows) and cell not in heads):
        for between in (r"[,;|]", r"\s+"):
            parts = [part.strip(" '\"") for part in re.split(between, cell.strip("[]{}()"))]
            if len(parts) > 1 and (heads.issuperset(parts) or (cell[0] in "[{" and heads & set(parts))):
                raise broken(f"{shown(str(cell))} seems to be a list of vertices in one cell. {advice}")


def merged(old: list[Any], new: list[Any], ends: Any) -> tuple[list[Any], Any]:
    """The `new` names for the `old` without repeats, and the ends as places among them."""
    if new == old or len(set(new)) == len(new):
        return new, ends
    index: dict[Any, int] = {}
    places = np.array([index.setdefault(name, len(index)) for name in new], dtype=np.intc)
    return list(index), places[ends]


def labelled(grid: Grid, names: list[Any], ends: Any, size: int | None, notes: list[str]) -> tuple[Any, Any]:
    """The labels for `names`, which may be ints, and the ends among them. Numbers are added up to `size`."""
    labels, pairs = names, np.asarray(ends, dtype=np.intc)
    if names and isinstance(names[0], str):
        labels, pairs = merged(names, _labels(names, grid.delimited, notes), pairs)
    if size is not None and size > len(labels):
        check_size(size)
        if all(isinstance(label, int) for label in labels):
            first = 0 if 0 in labels else 1
            labels += sorted(set(range(first, first + size)).difference(labels))
        else:
            notes.append(f"{count(size, 'vertex')} declared, but only {len(labels):,} named")
    check_size(len(labels), pairs.size // 2)
    return labels, pairs


def _labels(names: list[str], guarded: bool, notes: list[str]) -> list[Label]:
    joined = "\n".join(["", *names])
    simple = joined.isascii() and not any(mark in joined for mark in "'\t\v\f")
    if simple and not re.search(r"\n[-\d]", joined):
        # None is a number, and two can be alike only by letter case, spaces or a full stop.
        bare = joined.lower().replace(" ", "").replace(".", "")
        if bare == joined or len(set(bare.split("\n"))) == len(names) + 1 == bare.count("\n") + 1:
            return list(map(str, names))
    labels: list[Label] = [label_of(str(unguarded(x) if guarded else x)) for x in names]
    texts = [name for name, label in zip(names, labels, strict=True) if isinstance(label, str)]
    if texts and _are_float_ids(texts, names):
        notes.append(f"ids such as {shown(str(texts[0]))} read as whole numbers")
        return [int(float(x.replace(",", "."))) if isinstance(x, str) else x for x in labels]
    return _spelt_alike(names, labels, notes)


def _are_float_ids(texts: list[str], names: list[str]) -> bool:
    """pandas and NumPy write the vertex 2 as 2.0 or 2.000e+00, and R writes 100000 as 1e+05."""
    if not all(_FLOAT_ID.fullmatch(x) and float(x.replace(",", ".")).is_integer() for x in texts):
        return False
    among_integers = len(texts) < len(names)
    if any(map(is_quoted, texts)):
        return among_integers and all(map(is_quoted, names)) and all("e+" in x for x in texts)
    return among_integers or not any(re.search(r"[eE]\d", x) for x in texts)


def _spelt_alike(names: list[str], labels: list[Label], notes: list[str]) -> list[Label]:
    """Give one spelling to bare names that look the same, and point out names that nearly do."""
    seen, near = dict[str, str](), dict[str, str]()
    joined, doubts = [], []
    for v, (name, label) in enumerate(zip(names, labels, strict=True)):
        if not isinstance(label, str):
            continue
        if not is_quoted(name) and (first := seen.setdefault(as_seen(label), label)) != label:
            labels[v] = first
            joined.append(first)
        elif len(key := loosely(label)) > 3 and (first := near.setdefault(key, label)) != label:
            doubts.append(f"{shown(first)} and {shown(label)}")
    if joined:
        notes.append(f"spellings that look the same merged, as for {shown(joined[0])}")
    if doubts:
        notes.append(f"{count(len(doubts), 'pair')} of similar names kept apart, such as {doubts[0]}")
    return labels
