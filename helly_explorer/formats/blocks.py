"""Lines cut into cells by array operations, so that no Python loop runs over the rows of a long file."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.edge_values import Values
from .limits import broken, check_values, shown
from .lines import chunks, line_ends
from .values import vertex_number

Places = NDArray[np.int64]

#: Put before the bytes, so that eight of them can be read backwards from anywhere in the first number.
_PADDING = b"0" * 23 + b"\n"
_EACH_BYTE = 0x0101010101010101
_LAST_BYTES = np.array([2**64 - 2 ** (64 - 8 * k) for k in range(9)], dtype=np.uint64)


class Block:
    """Some whole lines. A cell is known by its place among all the cells, and a row by `firsts` and `counts`.

    >>> block = Block("e 10 2\\n\\ne 3 x\\n", 1)
    >>> block.lines, block.counts, block.cells(block.firsts), block.integers(block.firsts + 2)
    (array([1, 3]), array([3, 3]), ['e', 'e'], array([ 2, -1]))
    """

    def __init__(self, text: str, line: int, separator: str | None = None, *, blanks: bool = False) -> None:
        """Without a `separator`, spaces separate the cells, and only with `blanks` is a blank line a row."""
        self.text = text if separator or text.isascii() else re.sub(r"[^\S\n]", " ", text)
        self.separator = separator
        encoded = self.text.removesuffix("\n").encode(errors="surrogatepass")
        self.data = data = np.frombuffer(_PADDING + encoded + b"\n", dtype=np.uint8)
        gaps = np.flatnonzero((data == ord(separator)) | (data == ord("\n")) if separator else data <= 32)
        self._stops: Places = gaps[1:]
        self._sizes: Places = np.diff(gaps) - 1
        afters: Places = np.flatnonzero(data[self._stops] == ord("\n")) + 1
        if not separator and not (filled := self._sizes > 0).all():
            afters = np.cumsum(filled, dtype=np.int64)[afters - 1]
            self._stops, self._sizes = self._stops[filled], self._sizes[filled]
        self.counts = np.diff(afters, prepend=0)
        self.firsts, self.lines = afters - self.counts, np.arange(line, line + len(afters))
        if not blanks and not self.counts.all():
            self.keep(self.counts > 0)

    def keep(self, rows: NDArray[np.bool_]) -> None:
        self.firsts, self.counts, self.lines = self.firsts[rows], self.counts[rows], self.lines[rows]

    def start_with(self, characters: str, *, alone: bool = False) -> NDArray[np.bool_]:
        """Whether each row's first cell starts with one of the characters, or if `alone`, is one."""
        stops, sizes = self.spans(self.firsts)
        listed = np.isin(np.arange(256), list(characters.encode())).take(self.data.take(stops - sizes))
        return listed & (sizes == 1 if alone else self.counts > 0)

    @cached_property
    def _cells(self) -> NDArray[np.object_]:
        text = self.text.replace("\n", self.separator) if self.separator else self.text
        return np.array(text.split(self.separator), dtype=object)

    def cells(self, places: Places) -> list[str]:
        return self._cells[places].tolist()

    def rows(self, chosen: NDArray[np.bool_]) -> Iterator[tuple[int, list[str]]]:
        for k in np.flatnonzero(chosen):
            yield int(self.lines[k]), self.cells(self.firsts[k] + np.arange(self.counts[k]))

    def refuse(self, wrong: NDArray[np.bool_], cause: str) -> None:
        """Refuse the first of the `wrong` rows, if there is one. Its cells go in place of {} in `cause`."""
        for line, cells in self.rows(wrong):
            raise broken(cause.format(shown(" ".join(cells))), line)

    def integers(self, places: Places) -> Places:
        """Each cell's value if it is up to 18 digits with no leading zero, and otherwise -1."""
        stops, sizes = self.spans(places)
        wrong = (sizes == 0) | (sizes > 18) | ((self.data.take(stops - sizes) == ord("0")) & (sizes > 1))
        words = np.ndarray(len(self.data) - 7, "<u8", self.data, strides=(1,))
        values = np.zeros(len(stops), dtype=np.uint64)
        for done in range(0, min(sizes.max(initial=0), 18), 8):
            # Eight digits lie in one word. Three multiplications join them in twos, fours and eights.
            digits = words[stops - (done + 8)] ^ ord("0") * _EACH_BYTE
            digits &= _LAST_BYTES.take(sizes - done, mode="clip")
            wrong |= (digits + (0x7F - 9) * _EACH_BYTE | digits) & 0x80 * _EACH_BYTE != 0
            digits = digits * (10 << 8 | 1) >> 8 & 0x00FF00FF00FF00FF
            digits = digits * (100 << 16 | 1) >> 16 & 0x0000FFFF0000FFFF
            values += (digits * (10_000 << 32 | 1) >> 32) * np.uint64(10**done)
        values[wrong] = ~np.uint64(0)
        return values.view(np.int64)

    def spans(self, places: Places) -> tuple[Places, Places]:
        """Where in `data` each cell stops, and its size."""
        return self._stops.take(places, mode="clip"), self._sizes.take(places, mode="clip")

    def values(self, places: Places) -> Values | list[str]:
        """The cells as integers if they all are, which is quicker, and otherwise as text."""
        values = self.integers(places)
        return values if (values >= 0).all() else self.cells(places)

    def column(self, c: int) -> Values | list[str]:
        """The `values` in each row's cell `c`, with a blank for a row that is too short."""
        check_values(len(self.lines) * int(self.counts.max()))
        if (reaching := self.counts > c).all():
            return self.values(self.firsts + c)
        return np.where(reaching, self._cells[self.firsts + c * reaching], "").tolist()

    def pairs(self, i: int, j: int) -> Places:
        """The places of the cells `i` and `j` of each row in turn."""
        return np.column_stack([self.firsts + i, self.firsts + j]).ravel()

    def vertices(self, places: Places, ids: Sequence[Any]) -> NDArray[np.intc]:
        """The positions of the vertices that the cells number. Any other cell is refused with its line."""
        found = self.integers(places) - (ids[0] if ids else 1)
        for k in np.flatnonzero((found < 0) | (found >= len(ids))):
            line = self.lines[np.searchsorted(self.firsts, places[k], side="right") - 1]
            found[k] = vertex_number(self._cells[places[k]], ids, int(line))
        return found.astype(np.intc)


def blocks(
    text: str, after: int, separator: str | None = None, *, comments: str = "", blanks: bool = False
) -> Iterator[Block]:
    """The rows below line `after`, without those that start with one of the characters `comments`."""
    start, line = 0, after + 1
    for _ in range(after):
        start = text.find("\n", start) + 1 or len(text)
    for chunk in chunks(text, start):
        block, line = Block(chunk, line, separator, blanks=blanks), line + line_ends(chunk)
        if any(mark in chunk for mark in comments):
            block.keep(~block.start_with(comments))
        if len(block.lines):
            yield block
