"""Edge lists: SNAP, KONECT, CSV, TSV and whatever people type."""

import re
from array import array
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import zip_longest
from math import comb, inf
from typing import Any

import numpy as np

from ...core.edge_values import Values
from ...core.errors import HellyExplorerError
from ...core.graph import Graph, build, said_if_complete
from ...core.headings import is_length, is_row_number, is_total, named_ends, plain
from ...core.words import claim_name, count, listing
from ..blocks import Block
from ..choices import Alternative, ReadOptions, ask
from ..edge_columns import EdgeColumns
from ..limits import MAX_EDGES, MAX_VERTICES, broken, check_size, shown
from ..lines import Line
from ..values import MISSING, is_number, label_of, numbers_of
from .bulk import Irregular, ends_in_bulk, tidy
from .candidate import Reading, Top
from .columns import Ends, end_columns
from .frame import entry
from .grid import Grid, TextGrid, cell_at, counts_up, filled, is_quoted, is_text, unguarded
from .names import blanked, check_names, check_no_lists, labelled, marks_given, missing_marks
from .size_lines import END_MARKS
from .top_rows import tops

#: So many cells beside the ends are evidence enough of what they are.
_MOST_EXTRAS = 1_000_000
_BATCH = 250
_DETAILS = ". Use format='edgelist' if the further cells only describe the edge"
#: What else a survey has for "no tie". The last is a numbered answer, as in "0. Not at all".
_NO_TIE = re.compile(r"(?i)[nf]|never|nein|nie|non|nee|nej|não|нет|0\W+[^\W\d].*")


def readings(grid: Grid, choices: ReadOptions) -> Iterator[Reading]:
    by_name = any(isinstance(c, str) and not c.isdecimal() for c in choices.columns or ())
    for top in tops(grid, True if by_name and choices.header is None else choices.header):
        if not (choices.format or choices.columns):
            check_names(grid, top.skip)
        for ends in end_columns(grid, top, choices):
            options = {"format": "edgelist", "header": top.header, "columns": ends.pair}
            labels = {"format": f"each row is an edge, in {ends.label()}", "header": top.label}
            labels["columns"] = f"the edges are in {ends.label()}"
            make = _EdgeList(grid, top, ends, choices).graph
            yield Reading(top.doubt + ends.doubt, options, labels, make, top.skip, top.header_row, ends.pair)


def _is_no_tie(cell: str) -> bool:
    return entry(cell) == 0 or bool(_NO_TIE.fullmatch(cell))


def _has_most_pairs(graph: Graph, ends: Any, in_groups: bool) -> bool:
    """The pairs may be those of some who are asked about others, or perhaps those within each group."""
    sizes = np.bincount(graph.components) if in_groups and graph.m >= graph.n else np.array([graph.n])
    tails, heads = (np.bincount(ends[k::2], minlength=graph.n) > 0 for k in (0, 1))
    shared = np.count_nonzero(tails[: graph.n] & heads[: graph.n])
    across = tails.sum() * heads.sum() - comb(shared + 1, 2) if tails.sum() > 1 < heads.sum() else inf
    return bool(graph.m >= 0.9 * min(across, sizes @ (sizes - 1) / 2))


class _EdgeList:
    def __init__(self, grid: Grid, top: Top, ends: Ends, choices: ReadOptions) -> None:
        self.grid, self.top, self.columns, self.choices = grid, top, ends, choices
        self.heading, self.pair = ends.heading, ends.pair
        self.body = [cells for _, cells in grid.head[top.skip :]]
        self.rows = partial(grid.rows, top.skip, watched=False)
        self.called, self.taken = dict[int, str](), set[str]()
        about = "\n".join(grid.comments)
        self.two_sided = bool(re.match(r"bip\b", about))
        self.directed = bool(re.match(r"asym\b|directed graph", about, re.IGNORECASE))
        for c in (c for c, cell in enumerate(self.heading or ()) if plain(cell) == "type"):  # Gephi
            self.directed |= any(plain(cell_at(row, c)) == "directed" for row in self.body)
        self.declared = re.search(r"(?:Edges: |\A\w+ \w+\n(?=\d+ \d+ \d))(\d{1,12})", about)  # SNAP, KONECT

    def graph(self) -> Graph:
        missing, notes = self.choices.missing, list(self.top.notes)
        self._gather(marks_given(missing))
        if not (self.choices.format or self.choices.columns):
            if not (self.heading and named_ends(self.heading)):
                check_no_lists(self.body)
            self._check_columns()
            self._check_lone_rows()
        cells = (row[c] for _, row in self.rows() for c in self.pair if c < len(row))
        texts = self.names if any(isinstance(x, str) for x in self.names[:1]) else []
        if missing is None and (marks := missing_marks(texts, cells, notes)):
            self._gather(marks)
        elif missing is None and "-1" in texts and sum(x[0] == "-" for x in texts) == 1:
            notes.append("-1 kept as a vertex, though it often marks a missing one")
        values = self.values.arrays(len(self.ends) // 2, notes)
        notes += self._notes(values)
        labels, ends = labelled(self.grid, self.names, self.ends, self.top.size, notes)
        graph = build(labels, ends, notes=notes, directed=self.directed, edge_attributes=values)
        if not self.choices.format and self.columns.tie is None:
            self._check_ties(graph)
        return graph if self.grid.typed else said_if_complete(graph)

    def name_of(self, c: int) -> str:
        """The name of the values in column `c`. It is blank if the column holds ends or numbers the rows."""
        if c not in self.called:
            heading = cell_at(self.heading or [], c)
            index = c == 0 and not heading and (self.heading or counts_up([row[0] for row in self.body]))
            if not heading or heading.isdigit():
                heading = "weight" if c == max(self.pair) + 1 else f"column {c + 1}"
            unused = c in self.pair or index
            self.called[c] = "" if unused else claim_name(str(unguarded(heading)), self.taken)
        return self.called[c]

    def _is_extra(self, c: int) -> bool:
        """Would a word in column `c` be a sign that a row was cut in the wrong places?"""
        if not self.heading:
            return c > max(self.pair)
        return c not in self.pair and is_length(cell_at(self.heading, c))

    def _reset(self) -> None:
        self.index: dict[str, int] = {}
        #: The keys of `index`. In bulk, plain numbers are ints, and `index` is made only if a check needs it.
        self.names: list[Any] = []
        self.ends: Any = array("i")
        self.values, self.extras, self.lone = EdgeColumns(), set[str](), list[Line]()
        #: For each number of cells, the first row that has it.
        self.widths: dict[int, Line] = {}
        self.repeats = self.empty = self.untied = 0

    def _gather(self, marks: set[str]) -> None:
        if not marks and not self.two_sided and self.columns.tie is None:
            with suppress(Irregular):
                return self._gather_in_bulk()
        return self._gather_by_rows(marks)

    def _gather_in_bulk(self) -> None:
        self._reset()
        self.names, self.ends = ends_in_bulk(self.grid, self.top.skip, self.pair, self._take)
        self.widths[len(self.body[0])] = self.grid.head[self.top.skip]
        self.index = {str(name): v for v, name in enumerate(self.names if self.extras else ())}
        headings = (self.heading or [])[self.pair[0] :][:1]
        repeated = not {*headings, *map(label_of, headings)}.isdisjoint(self.names if headings else ())
        closed = self.top.size is not None and (self.ends[::2] == self.ends[1::2]).any()
        if repeated or closed or (self.extras and self.extras.issubset(self.index)):
            raise Irregular

    def _take(self, edge: int, block: Block) -> None:
        """A block's further columns. Of `extras` only the words are gathered, as numbers pass all checks."""
        for c in (c for c in range(len(self.body[0])) if c not in self.pair):
            if isinstance(cells := block.column(c), list):
                cells = tidy(cells)
                if self._is_extra(c) and len(self.extras) < _MOST_EXTRAS and numbers_of(cells) is None:
                    self.extras.update(filter(is_text, set(cells)))
            if name := self.name_of(c):
                self.values.extend(edge, name, cells)

    def _gather_by_rows(self, marks: set[str]) -> None:
        self._reset()
        index, ends, widths, heading = self.index, self.ends, self.widths, self.heading
        (i, j), reach, tie = self.pair, max(self.pair) + 1, self.columns.tie
        given, sized, batch = self.choices.missing is not None, self.top.size is not None, []
        for line, cells in self.grid.rows(self.top.skip):
            if sized and cells[:2] in END_MARKS:
                continue
            widths.setdefault(len(cells := blanked(cells, marks, given)), (line, cells))
            if len(cells) < reach or not (cells[i] and cells[j]):
                self._alone(line, cells)
            elif cells == heading and is_quoted(cells[i]) == is_quoted(heading[i]):
                self.repeats += 1
            else:
                u, v = (f"left {cells[i]}", f"right {cells[j]}") if self.two_sided else (cells[i], cells[j])
                pair = index.setdefault(u, len(index)), index.setdefault(v, len(index))
                if tie is not None and _is_no_tie(cell_at(cells, tie)):
                    self.untied += 1
                    continue
                if details := getattr(cells[1], "details", None):
                    self.values.describe(len(ends) // 2, details)
                ends.extend(pair)
                batch.append(cells)
                if len(batch) == _BATCH:
                    self._take_rows(batch)
            if len(ends) > 2 * MAX_EDGES or len(index) > MAX_VERTICES:
                check_size(len(index), len(ends) // 2, line)
        self._take_rows(batch)
        self.names = list(index)

    def _take_rows(self, batch: list[list[str]]) -> None:
        """The further columns of the last edges. The batch is emptied."""
        for c, cells in enumerate(zip_longest(*batch, fillvalue="")):
            if self._is_extra(c) and len(self.extras) < _MOST_EXTRAS:
                self.extras.update(filter(None, cells))
            if name := self.name_of(c):
                self.values.extend(len(self.ends) // 2 - len(batch), name, list(cells))
        batch.clear()

    def _alone(self, line: int, cells: list[str]) -> None:
        names = filled([cell_at(cells, c) for c in self.pair])
        total = names and is_total(names[0]) and not is_quoted(names[0]) and any(map(is_number, cells))
        if not names or (total and names[0] not in self.index):
            self.empty += 1
            return
        self.index.setdefault(names[0], len(self.index))
        if len(cells) == 1 or not is_quoted(names[0]):
            self.lone.append((line, names if len(cells) == 1 else [*names, ""]))

    def _check_columns(self) -> None:
        """Refuse rows whose further cells may be part of the graph."""
        heading, spaced = self.heading, not self.grid.delimited and not self.grid.typed
        words = {cell for cell in self.extras if is_text(cell) and cell.lower() not in MISSING}
        expected = heading is None or self.empty or self.grid.headed
        if expected and not len(self.ends) and self.choices.missing is None:
            cause = "no edges were found: each row needs two vertices, with a comma, semicolon, tab or space"
            advice = "For a graph without edges, use format='edgelist'"
            raise broken(f"{cause} between them. {advice}", self.grid.head[0][0])
        pairs = [{cell_at(row, c) for c in self.pair} for row in self.body if row[2:]]
        ticks = [pair for pair in pairs if pair <= {"0", "1"}]
        if 2 * len(ticks) > len(self.body) > 3 and (len(self.names) < 3 or {"0"} in ticks):
            cause = f"{self.columns.label()} hold mostly 0 and 1, as if this were a matrix"
            raise broken(f"{cause}. A matrix needs its names first, and only entries after them")
        if heading is not None:
            for name in (cell_at(heading, c) for c in self.pair):
                if plain(name) in ("weight", "cost", "label", "length", "distance", "km"):
                    cause = f"an edge needs two columns of vertices, but one of them is headed {shown(name)}"
                    line = self.grid.head[self.top.header_row or 0][0]
                    raise broken(f"{cause}. If that is right, use format='edgelist'", line)
            for line, cells in self.rows() if max(self.widths, default=0) > len(heading) else ():
                beyond = filled(cells[len(heading) :])
                if any(map(is_text, beyond)) or (beyond and len(self.widths) > 1 and spaced):
                    raise self._too_wide(line, cells, f"but the header has {len(heading)}", _DETAILS)
            if spaced and words:
                line, cells = next(row for row in self.rows() if not words.isdisjoint(row[1]))
                raise self._too_wide(line, cells, "and its weight is not a number")
            return
        widths = self.widths.keys() - {1}
        vertices = self.extras.issubset(self.index) and self.extras != {"1"}
        ends = np.asarray(self.ends)
        apart = bool(words or len(widths) > 1) and not np.isin(ends[::2], ends[1::2]).any()
        named = any(map(is_text, self.index))
        if not named and len(ends) > 2 and all(any(map(is_text, row[2:3])) for row in self.body):
            return  # after two numbers, a word can only describe the edge
        one_line = len(ends) == 2 and max(widths) > 3 and all(len(x) < 6 for x in self.extras)
        if words and (len(widths) > 1 or vertices or (spaced and named)):
            line, cells = next(row for row in self.rows() if not words.isdisjoint(row[1][2:]))
        elif (apart and not words.isdisjoint(self.index)) or one_line:
            line, cells = self.grid.head[self.top.skip]
        elif len(widths) > 1 and (vertices or max(widths) > 4 or len(widths) > 2) and self.extras:
            line, cells = self.widths[max(widths)]
        else:
            return
        remedy = _DETAILS if len(ends) > 2 and not (apart and named) and not (vertices and words) else ""
        if remedy and len(widths) > 1 and (named or not words):
            remedy += ", or format='adjlist' if they are neighbours"
        raise self._too_wide(line, cells, "but an edge has two", remedy)

    def _too_wide(self, line: int, cells: list[str], but: str, remedy: str = "") -> HellyExplorerError:
        """Quotes are advised only where a name may have been cut in two."""
        advice = "Write one edge a line, or 'vertex: neighbours'"
        words = [is_text(cell) for cell in cells[:3]]
        if self.grid.separator != "\t" and words[1:2] == [True] and sum(words) > 1:
            advice = f"Put quotes round a name that holds the separator, and w{advice[1:]}"
        cause = f"{shown(filled(cells))} has {count(len(filled(cells)), 'cell')}, {but}"
        return broken(f"{cause}. {advice}{remedy}", line)

    def _check_ties(self, graph: Graph) -> None:
        """Ask about a table with a row for nearly every pair, if a column may say which are ties."""
        i, j = self.pair
        rows = [row for row in self.body if len(row) > max(2, i, j) and row[i] != row[j]]
        offers = []
        for c in range(max(map(len, rows)) if len(rows) > 5 else 0):
            cells = [cell_at(row, c) for row in rows]
            none, kinds = list(filter(_is_no_tie, cells)), set(map(entry, cells))
            often = 0 < len(none) < len(cells) and (5 * len(none) >= len(cells) or kinds == {0, 1})
            answers = None not in kinds or len(set(cells)) <= (7 if max(map(len, ["", *none])) > 1 else 2)
            name = often and answers and self.name_of(c)
            if name and _has_most_pairs(graph, self.ends, in_groups=len(set(cells)) == 2):
                label = f"a row with {none[0] or 'a blank'} in {shown(name)} is no edge"
                offers.append(Alternative(label, {"columns": (i, j, c)}))
        if offers:
            every = {"format": "edgelist"} | ({} if self.pair == (0, 1) else {"columns": self.pair})
            whose = "in each group, so the groups" if graph.components.any() else "of vertices, so the graph"
            cause = f"the table has a row for each pair {whose} would be complete"
            raise ask(cause, [*offers[:6], Alternative("every row is an edge", every)])

    def _check_lone_rows(self) -> None:
        """Refuse a single cell that looks like a damaged edge."""
        for line, (name, *separated) in self.lone:
            words = re.split(r"[\s,;|]+", name)
            if len(words) > 1 and not separated and not is_quoted(name):
                edge = len(words) > 3 or re.search(r"[\t,;|]", name) or not all(map(is_text, words))
                if edge or any(word in self.index for word in words):
                    cause = f"{shown(name)} is not separated like the other rows"
                    raise broken(f"{cause}. Put quotes round a lone vertex, or # before a remark", line)
        if isinstance(self.grid, TextGrid) and [line for line, _ in self.lone] == [self.grid.lines]:
            line, (name, *_) = self.lone[0]
            longer = any(other != name and other.startswith(name) for other in self.index)
            if longer or self.index[name] in self.ends:
                raise broken(f"the last row holds only {shown(name)}: the file seems to be cut short", line)

    def _notes(self, values: dict[str, Values]) -> Iterator[str]:
        heading = self.heading
        guessed = not self.choices.columns and not (heading and named_ends(heading) == self.pair)
        if self.pair == (1, 2) and heading and not heading[0] and len(heading) == 3:
            yield "row numbers skipped"
        elif guessed and (self.pair != (0, 1) or len(filled(heading or [])) > 2):
            yield f"edges taken from {self.columns.label()}"
        if self.repeats:
            yield f"{count(self.repeats, 'repeat')} of the header skipped"
        yield from self.grid.notes()
        if self.lone:
            line, (name, *_) = self.lone[0]
            where = f", line {line}" if line else ""
            yield f"{count(len(self.lone), 'row')} with one vertex only ({shown(name)}{where})"
        if self.empty:
            yield f"{count(self.empty, 'row')} without a vertex, or with a total, skipped"
        if self.two_sided:
            yield "bipartite, so the two columns number different vertices"
        if self.declared and len(self.ends) // 2 < int(self.declared[1]):
            yield f"a comment promises {count(int(self.declared[1]), 'edge')}: the file may be cut short"
        if self.untied:
            yield f"read as a table of pairs, of which {self.untied:,} are no edges"
        elif self.columns.tie is not None:
            yield "no row was left out: if a word such as 'never' means no tie, pass missing='never'"
        if heading is None and any(is_text(cell) and cell != "None" for cell in self.extras):
            yield "columns ignored: those of words"
        others = [self.name_of(c) for c, cell in enumerate(heading or ()) if c not in self.pair and cell]
        if names := [shown(x) for x in others if x not in values or is_row_number(x)]:
            yield f"columns ignored: {listing(names)}"
