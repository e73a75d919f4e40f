"""Edge lists: SNAP, KONECT, CSV, TSV and whatever people type."""

import re
from collections.abc import Iterator

from ..core.graph import Graph, Label, build
from ..core.words import count, listing
from .draft import WEIGHTS_NOTE, Options
from .headers import WEIGHTS, Layout, find_layout, plain
from .limits import MAX_EDGES, MAX_VERTICES, broken, check_size, shown
from .tables import Row, Table, filled, is_quoted, is_text, unguarded
from .values import MISSING, as_seen, is_weight, label_of, loosely

_FLOAT_ID = re.compile(r"-?[0-9]{1,15}[.,](?!000$)0*|-?[0-9]\.[0-9]+e\+(?:0[0-9]|1[0-4])")
_FIRST_TWO = "format='edgelist' to read only the first two columns"


def read_edge_list(table: Table, options: Options) -> Graph:
    if not options.chosen and all(cells[0].endswith(":") or cells[1:2] == [":"] for _, cells in table.head):
        cause = f"each row looks like a vertex and its neighbours. Use format='adjlist', or {_FIRST_TWO}"
        raise broken(cause, table.head[0][0])
    return _EdgeList(table, find_layout(table, options.header), options.chosen).graph()


def read_adjacency_list(table: Table, options: Options) -> Graph:
    """Each row is a vertex and then its neighbours."""
    index: dict[str, int] = {}
    ends: list[int] = []
    for line, cells in table.rows(bool(options.header)):
        first, *others = filled(cells)
        v = index.setdefault(first if is_quoted(first) else first.removesuffix(":"), len(index))
        for name in others[others[:1] == [":"] :]:
            ends += (v, index.setdefault(name, len(index)))
        check_size(len(index), len(ends) // 2, line)
    return build([label_of(name) for name in index], ends, notes=table.notes())


class _EdgeList:
    def __init__(self, table: Table, layout: Layout, chosen: bool) -> None:
        self.table, self.layout, self.chosen = table, layout, chosen
        self.notes = list(layout.notes)
        self.index: dict[str, int] = {}
        self.ends: list[int] = []
        self.lone: list[Row] = []
        #: The distinct cells beside the ends, or with a header, those in its column of weights.
        self.extras: set[str] = set()
        #: For each number of cells, the first row that has it.
        self.widths: dict[int, Row] = {}
        about = "\n".join(table.comments)
        self.two_sided = bool(re.match(r"bip\b", about))
        self.directed = bool(re.match(r"asym\b|directed graph", about, re.IGNORECASE))
        self.declared = re.search(r"Edges: (\d{1,12})", about) or re.match(
            r"\w+ \w+\n(\d{1,12})( \d+){2}", about
        )

    def graph(self) -> Graph:
        self._gather()
        if not self.chosen:
            self._check_columns()
            self._check_lone_rows()
        self._note_the_rest()
        labels = self._labels()
        check_size(len(labels), len(self.ends) // 2)
        return build(labels, self.ends, notes=self.notes, directed=self.directed)

    def _rows(self, *, watched: bool = True) -> Iterator[Row]:
        return self.table.rows(self.layout.skip, watched=watched)

    def _gather(self) -> None:
        index, ends, widths, extras = self.index, self.ends, self.widths, self.extras
        heading, (i, j) = self.layout.heading, self.layout.ends
        reach = max(i, j) + 1
        others = [c for c in range(len(heading or ())) if c not in (i, j)]
        weight = next((c for c in others if heading and WEIGHTS.search(plain(heading[c]))), None)
        rest = (
            slice(2, None) if heading is None else slice(0) if weight is None else slice(weight, weight + 1)
        )
        repeats = 0
        for row in self._rows():
            cells = row[1]
            if len(cells) not in widths:
                widths[len(cells)] = row
            if len(cells) < reach or not (cells[i] and cells[j]):
                self._alone(row)
            elif cells == heading and is_quoted(cells[i]) == is_quoted(heading[i]):
                repeats += 1
            else:
                u, v = (f"left {cells[i]}", f"right {cells[j]}") if self.two_sided else (cells[i], cells[j])
                ends.append(index.setdefault(u, len(index)))
                ends.append(index.setdefault(v, len(index)))
                if len(cells) > 2:
                    extras.update(cells[rest])
            if len(ends) > 2 * MAX_EDGES or len(index) > MAX_VERTICES:
                check_size(len(index), len(ends) // 2, row[0])
        extras.discard("")
        if repeats:
            self.notes.append(f"{count(repeats, 'repeat')} of the header skipped")

    def _alone(self, row: Row) -> None:
        line, cells = row
        names = filled([cells[c] for c in self.layout.ends if c < len(cells)])
        if not names:
            raise broken(f"the row {shown(filled(cells))} has no vertex in the columns of the edges", line)
        self.index.setdefault(names[0], len(self.index))
        if len(cells) == 1 or not is_quoted(names[0]):
            self.lone.append((line, names if len(cells) == 1 else [*names, ""]))

    def _check_columns(self) -> None:
        """Refuse rows whose further cells may be part of the graph."""
        heading = self.layout.heading
        if heading is not None:
            for name in (heading[c] for c in self.layout.ends if c < len(heading)):
                if plain(name) in ("weight", "cost", "label"):
                    cause = f"an edge needs two columns of vertices, but one of them is headed {shown(name)}"
                    line = self.table.head[max(0, self.layout.skip - 1)][0]
                    raise broken(f"{cause}. If that is right, use format='edgelist'", line)
            if not self.table.delimited and (words := self._words()):
                line, cells = next(row for row in self._rows(watched=False) if not words.isdisjoint(row[1]))
                raise self._too_wide(line, cells, "and its weight is not a number")
            if max(self.widths, default=0) > len(heading):
                for line, cells in self._rows(watched=False):
                    beyond = filled(cells[len(heading) :])
                    if any(map(is_text, beyond)) or (
                        beyond and len(self.widths) > 1 and not self.table.delimited
                    ):
                        raise self._too_wide(line, cells, f"but the header has {len(heading)}")
            return
        if not self.ends:
            raise broken(
                "no edges were found: each row needs two vertices, with a comma, semicolon, tab or space "
                "between them. For a graph without edges, use format='edgelist'",
                self.table.head[0][0],
            )
        words = self._words()
        ragged = len(self.widths.keys() - {1}) > 1
        spaced = not self.table.delimited and any(map(is_text, self.index))
        vertices = self.extras.issubset(self.index) and self.extras != {"1"}
        if words and (ragged or spaced or vertices):
            line, cells = next(row for row in self._rows(watched=False) if not words.isdisjoint(row[1][2:]))
        elif words and not words.isdisjoint(self.index) and self._middle_is_a_relation():
            line, cells = self.table.head[self.layout.skip]
        elif (
            ragged and (vertices or max(self.widths) > 4 or len(self.widths.keys() - {1}) > 2) and self.extras
        ):
            line, cells = self.widths[max(self.widths)]
        else:
            return
        raise self._too_wide(line, cells, "but an edge has two")

    def _words(self) -> set[str]:
        return {cell for cell in self.extras if is_text(cell) and cell.lower() not in MISSING}

    def _middle_is_a_relation(self) -> bool:
        return set(self.ends[::2]).isdisjoint(self.ends[1::2])

    def _too_wide(self, line: int, cells: list[str], but: str) -> ValueError:
        return broken(
            f"{shown(filled(cells))} has {len(filled(cells))} cells, {but}. Put quotes round a name that "
            "holds the separator, or add a header that names the columns source and target. Or use "
            f"{_FIRST_TWO}, or format='adjlist' if each row is a vertex and its neighbours",
            line,
        )

    def _check_lone_rows(self) -> None:
        """Refuse a single cell that looks like a damaged edge."""
        for line, (name, *separated) in self.lone:
            words = re.split(r"[\s,;|]+", name)
            if len(words) > 1 and not separated and not is_quoted(name):
                edge = len(words) > 3 or re.search(r"[\t,;|]", name) or not all(map(is_text, words))
                if edge or any(word in self.index for word in words):
                    cause = (
                        f"{shown(name)} is not separated like the other rows. Put quotes round a lone vertex"
                    )
                    raise broken(f"{cause}, or # before a remark", line)
        if len(self.lone) == 1 and self.lone[0][0] == self.table.text.count("\n") + 1:
            line, (name, *_) = self.lone[0]
            longer = any(other != name and other.startswith(name) for other in self.index)
            if longer or self.index[name] in self.ends:
                raise broken(f"the last row holds only {shown(name)}: the file seems to be cut short", line)

    def _note_the_rest(self) -> None:
        heading, notes = self.layout.heading, self.notes
        notes += self.table.notes()
        if self.lone:
            line, (name, *_) = self.lone[0]
            notes.append(f"{count(len(self.lone), 'row')} with one vertex only ({shown(name)}, line {line})")
        if self.two_sided:
            notes.append("bipartite, so the two columns number different vertices")
        if self.declared and len(self.ends) // 2 < int(self.declared[1]):
            notes.append(
                f"a comment promises {count(int(self.declared[1]), 'edge')}: the file may be cut short"
            )
        if any(map(is_weight, self.extras)):
            notes.append(WEIGHTS_NOTE)
        if heading is None:
            if any(map(is_text, self.extras)):
                notes.append("columns ignored: all but the first two")
            return
        others = [cell for c, cell in enumerate(heading) if c not in self.layout.ends and cell]
        if names := [shown(cell) for cell in others if not WEIGHTS.search(plain(cell))]:
            notes.append(f"columns ignored: {listing(names)}")
        if "type" in (words := [plain(cell) for cell in heading]):
            c = words.index("type")
            self.directed |= any(plain("".join(row[c : c + 1])) == "directed" for _, row in self.table.head)

    def _labels(self) -> list[Label]:
        names = [unguarded(name) for name in self.index] if self.table.delimited else self.index
        labels: list[Label] = [label_of(str(name)) for name in names]
        texts = [name for name, label in zip(self.index, labels, strict=True) if isinstance(label, str)]
        if texts and all(map(_is_float_id, texts)):
            labels = [int(float(x.replace(",", "."))) if isinstance(x, str) else x for x in labels]
            self.notes.append(f"ids such as {shown(texts[0])} read as whole numbers")
        elif texts:
            labels = self._spelt_alike(labels)
        if self.layout.size is not None:
            check_size(self.layout.size)
            first = int(0 not in labels)
            labels += sorted(set(range(first, first + self.layout.size)).difference(labels))
        if len(set(labels)) < len(labels):
            merged: dict[Label, int] = {}
            renumbered = [merged.setdefault(label, len(merged)) for label in labels]
            self.ends, labels = [renumbered[v] for v in self.ends], list(merged)
        return labels

    def _spelt_alike(self, labels: list[Label]) -> list[Label]:
        """Give one spelling to bare names that look the same, and point out names that nearly do."""
        seen: dict[str, str] = {}
        near: dict[str, str] = {}
        merged, doubts = [], []
        for v, (name, label) in enumerate(zip(self.index, labels, strict=True)):
            if not isinstance(label, str):
                continue
            if not is_quoted(name) and (first := seen.setdefault(as_seen(label), label)) != label:
                labels[v] = first
                merged.append(first)
            elif len(key := loosely(label)) > 3 and (first := near.setdefault(key, label)) != label:
                doubts.append(f"{shown(first)} and {shown(label)}")
        if merged:
            self.notes.append(f"spellings that look the same merged, as for {shown(merged[0])}")
        if doubts:
            self.notes.append(
                f"{count(len(doubts), 'pair')} of similar names kept apart, such as {doubts[0]}"
            )
        return labels


def _is_float_id(name: str) -> bool:
    """pandas and NumPy write the vertex 2 as 2.0 or 2.000e+00."""
    return (
        not is_quoted(name) and bool(_FLOAT_ID.fullmatch(name)) and float(name.replace(",", ".")).is_integer()
    )
