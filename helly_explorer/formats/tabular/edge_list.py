"""Edge lists: SNAP, KONECT, CSV, TSV and whatever people type."""

import re
from collections.abc import Iterator

from ...core.errors import HellyExplorerError
from ...core.graph import Graph
from ...core.headings import is_length, named_ends, plain
from ...core.words import count, listing
from ..builder import WEIGHTS_NOTE
from ..choices import TableOptions
from ..limits import MAX_EDGES, MAX_VERTICES, broken, check_size, shown
from ..lines import Line
from ..values import MISSING, is_number, is_weight
from .candidate import Reading, Top
from .columns import Ends, end_columns
from .grid import END_MARKS, Grid, filled, is_quoted, is_text, is_total
from .names import check_names, check_no_lists, graph_of, marks_given, missing_marks
from .top_rows import tops

#: So many cells beside the ends are evidence enough of what they are.
_MOST_EXTRAS = 1_000_000


def readings(grid: Grid, choices: TableOptions) -> Iterator[Reading]:
    by_name = any(isinstance(c, str) and not c.isdecimal() for c in choices.columns or ())
    for top in tops(grid, True if by_name and choices.header is None else choices.header):
        if not (choices.format or choices.columns):
            check_names(grid, top.skip)
        if choices.format and not choices.columns and not top.heading:
            candidates = [Ends((0, 1), None)]
        else:
            candidates = end_columns(grid, top.skip, top.heading, choices.columns)
        for ends in candidates:
            options = {"format": "edgelist", "header": top.header, "columns": ends.pair}
            where = f"the edges are in {ends.label()}"
            labels = {
                "format": f"each row is an edge, in {ends.label()}",
                "header": top.label,
                "columns": where,
            }
            build = _EdgeList(grid, top, ends, choices).graph
            headed = top.header and top.heading is not None
            yield Reading(top.doubt + ends.doubt, options, labels, build, top.skip, headed, ends.pair)


class _EdgeList:
    def __init__(self, grid: Grid, top: Top, ends: Ends, choices: TableOptions) -> None:
        self.grid, self.top, self.columns, self.choices = grid, top, ends, choices
        self.heading, self.pair = ends.heading, ends.pair
        about = "\n".join(grid.comments)
        self.two_sided = bool(re.match(r"bip\b", about))
        self.directed = bool(re.match(r"asym\b|directed graph", about, re.IGNORECASE))
        self.declared = re.search(r"Edges: (\d{1,12})", about) or re.match(
            r"\w+ \w+\n(\d{1,12})( \d+){2}", about
        )

    def graph(self) -> Graph:
        missing, notes = self.choices.missing, list(self.top.notes)
        self._gather(set() if missing is None else marks_given(missing))
        if not (self.choices.format or self.choices.columns):
            if not (self.heading and named_ends(self.heading)):
                check_no_lists([cells for _, cells in self.grid.head[self.top.skip :]])
            self._check_columns()
            self._check_lone_rows()
        cells = (row[c] for _, row in self._rows() for c in self.pair if c < len(row))
        if missing is None and (marks := missing_marks(self.index, cells, notes)):
            self._gather(marks)
            notes.append(f"{listing([shown(mark) for mark in sorted(marks)])} taken as a missing value")
        elif missing is None and "-1" in self.index and sum(x[0] == "-" for x in self.index) == 1:
            notes.append("-1 kept as a vertex, though it often marks a missing one")
        notes += self._notes()
        return graph_of(self.grid, list(self.index), self.ends, self.top.size, notes, self.directed)

    def _rows(self, *, watched: bool = False) -> Iterator[Line]:
        return self.grid.rows(self.top.skip, watched=watched)

    def _gather(self, marks: set[str]) -> None:
        self.index: dict[str, int] = {}
        self.ends: list[int] = []
        self.lone: list[Line] = []
        #: The distinct cells after the ends, or with a header, those in its columns of lengths.
        self.extras: set[str] = set()
        #: For each number of cells, the first row that has it.
        self.widths: dict[int, Line] = {}
        self.repeats = self.empty = 0
        index, ends, widths, extras = self.index, self.ends, self.widths, self.extras
        heading, (i, j), two_sided = self.heading, self.pair, self.two_sided
        reach = max(i, j) + 1
        lengths = [c for c, cell in enumerate(heading or ()) if c not in (i, j) and is_length(cell)]
        rest = (
            slice(reach, None)
            if not heading
            else slice(lengths[0], lengths[0] + 1)
            if len(lengths) == 1
            else None
        )
        rows = self._rows(watched=True)
        if self.top.size is not None:
            rows = (row for row in rows if row[1][:2] not in END_MARKS)
        for row in self._blanked(rows, marks) if marks else rows:
            cells = row[1]
            if len(cells) not in widths:
                widths[len(cells)] = row
            if len(cells) < reach or not (cells[i] and cells[j]):
                self._alone(row)
            elif cells == heading and is_quoted(cells[i]) == is_quoted(heading[i]):
                self.repeats += 1
            else:
                u, v = (f"left {cells[i]}", f"right {cells[j]}") if two_sided else (cells[i], cells[j])
                ends.append(index.setdefault(u, len(index)))
                ends.append(index.setdefault(v, len(index)))
                if len(cells) > 2 and len(extras) < _MOST_EXTRAS:
                    extras.update(cells[rest] if rest else [cells[c] for c in lengths if c < len(cells)])
            if len(ends) > 2 * MAX_EDGES or len(index) > MAX_VERTICES:
                check_size(len(index), len(ends) // 2, row[0])
        extras.discard("")

    def _blanked(self, rows: Iterator[Line], marks: set[str]) -> Iterator[Line]:
        given = self.choices.missing is not None
        for line, cells in rows:
            yield line, ["" if x in marks and (given or not is_quoted(x)) else x for x in cells]

    def _alone(self, row: Line) -> None:
        line, cells = row
        names = filled([cells[c] for c in self.pair if c < len(cells)])
        if not names or (is_total(names[0]) and names[0] not in self.index and any(map(is_number, cells))):
            self.empty += 1
            return
        self.index.setdefault(names[0], len(self.index))
        if len(cells) == 1 or not is_quoted(names[0]):
            self.lone.append((line, names if len(cells) == 1 else [*names, ""]))

    def _check_columns(self) -> None:
        """Refuse rows whose further cells may be part of the graph."""
        heading, spaced = self.heading, not self.grid.delimited and not self.grid.typed
        words = {cell for cell in self.extras if is_text(cell) and cell.lower() not in MISSING}
        if not self.ends and (heading is None or self.empty) and self.choices.missing is None:
            cause = "no edges were found: each row needs two vertices, with a comma, semicolon, tab or space"
            raise broken(
                f"{cause} between them. For a graph without edges, use format='edgelist'",
                self.grid.head[0][0],
            )
        if heading is not None:
            for name in (heading[c] for c in self.pair if c < len(heading)):
                if plain(name) in ("weight", "cost", "label", "length", "distance", "km"):
                    cause = f"an edge needs two columns of vertices, but one of them is headed {shown(name)}"
                    line = self.grid.head[max(0, self.top.skip - 1)][0]
                    raise broken(f"{cause}. If that is right, use format='edgelist'", line)
            for line, cells in self._rows() if max(self.widths, default=0) > len(heading) else ():
                beyond = filled(cells[len(heading) :])
                if any(map(is_text, beyond)) or (beyond and len(self.widths) > 1 and spaced):
                    raise self._too_wide(line, cells, f"but the header has {len(heading)}")
            if spaced and words:
                line, cells = next(row for row in self._rows() if not words.isdisjoint(row[1]))
                raise self._too_wide(line, cells, "and its weight is not a number")
            return
        widths = self.widths.keys() - {1}
        vertices = self.extras.issubset(self.index) and self.extras != {"1"}
        apart = set(self.ends[::2]).isdisjoint(self.ends[1::2]) if words else False
        one_line = len(self.ends) == 2 and max(widths) > 3 and all(len(x) < 6 for x in self.extras)
        if words and (len(widths) > 1 or vertices or (spaced and any(map(is_text, self.index)))):
            line, cells = next(row for row in self._rows() if not words.isdisjoint(row[1][2:]))
        elif (apart and not words.isdisjoint(self.index)) or one_line:
            line, cells = self.grid.head[self.top.skip]
        elif len(widths) > 1 and (vertices or max(widths) > 4 or len(widths) > 2) and self.extras:
            line, cells = self.widths[max(widths)]
        else:
            return
        remedy = ""
        if len(widths) == 1 and not apart and len(self.ends) > 2 and not vertices:
            remedy = ". If the further cells only describe the edge, use format='edgelist'"
        raise self._too_wide(line, cells, "but an edge has two", remedy)

    def _too_wide(self, line: int, cells: list[str], but: str, remedy: str = "") -> HellyExplorerError:
        return broken(
            f"{shown(filled(cells))} has {count(len(filled(cells)), 'cell')}, {but}. Put quotes round a name "
            f"that holds the separator, and write one edge a line or 'vertex: neighbours'{remedy}",
            line,
        )

    def _check_lone_rows(self) -> None:
        """Refuse a single cell that looks like a damaged edge."""
        for line, (name, *separated) in self.lone:
            words = re.split(r"[\s,;|]+", name)
            if len(words) > 1 and not separated and not is_quoted(name):
                edge = len(words) > 3 or re.search(r"[\t,;|]", name) or not all(map(is_text, words))
                if edge or any(word in self.index for word in words):
                    cause = f"{shown(name)} is not separated like the other rows"
                    raise broken(f"{cause}. Put quotes round a lone vertex, or # before a remark", line)
        if len(self.lone) == 1 and self.lone[0][0] == self.grid.unfinished_line:
            line, (name, *_) = self.lone[0]
            longer = any(other != name and other.startswith(name) for other in self.index)
            if longer or self.index[name] in self.ends:
                raise broken(f"the last row holds only {shown(name)}: the file seems to be cut short", line)

    def _notes(self) -> Iterator[str]:
        heading = self.heading
        words = [plain(cell) for cell in heading or ()]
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
        if any(map(is_weight, self.extras)):
            yield WEIGHTS_NOTE
        if heading is None and any(is_text(cell) and cell != "None" for cell in self.extras):
            yield "columns ignored: all but the first two" if self.pair == (0, 1) else "columns ignored"
        others = [cell for c, cell in enumerate(heading or ()) if c not in self.pair and cell]
        if names := [shown(str(cell)) for cell in others if not is_length(cell)]:
            yield f"columns ignored: {listing(names)}"
        if "type" in words:
            c = words.index("type")
            self.directed |= any(plain("".join(row[c : c + 1])) == "directed" for _, row in self.grid.head)
