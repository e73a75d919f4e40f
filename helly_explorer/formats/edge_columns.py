"""The numbers that a file gives for its edges, gathered in arrays as the edges are read."""

import math
from array import array
from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import Any

import numpy as np

from ..core.edge_values import EXACT, Values, values_of
from .limits import check_values, shown
from .values import MISSING, decimal_mark, marked_number, numbers_of


def column_name(k: int) -> str:
    """What the k-th column after an edge's ends is called, counting from 0, if it has no heading."""
    return f"column {k + 3}" if k else "weight"


def _number(cell: str) -> Any:
    return float(cell) if cell in ("inf", "-inf") else marked_number(cell, ".")


class EdgeColumns:
    """A column is kept if it has at least as many numbers as words. An edge without a number gets NaN."""

    def __init__(self) -> None:
        self._floats: dict[str, array[float]] = defaultdict(lambda: array("d"))
        #: By edge, what a float cannot hold, and numbers like 1,200 that only the whole column explains.
        self._aside: dict[str, dict[int, Any]] = defaultdict(dict)
        self._fractional: set[str] = set()
        self._words: Counter[str] = Counter()

    def describe(self, edge: int, details: Mapping[str, Any]) -> None:
        for name, value in details.items():
            number = _number(value := value.strip()) if isinstance(value, str) else value
            if number is None or isinstance(number, bool | list | dict):
                self._words[name] += str(value).lower() not in MISSING
                continue
            if isinstance(value, str) and ("," in value or value.count(".") > 1):
                self._aside[name][edge], number = value, 0
            elif isinstance(number, float):
                self._fractional.add(name)
            elif not isinstance(number, int) or abs(number) > EXACT:
                self._aside[name][edge], number = number, 0
            self._up_to(edge + 1, name)[edge] = number

    def extend(self, edge: int, name: str, cells: Values | list[str]) -> None:
        """One cell for each edge from `edge` on."""
        values = numbers_of(cells) if isinstance(cells, list) else cells
        fits = values is not None and values.dtype != object and (abs(values) <= EXACT).all()
        if values is not None and fits and len(self._floats[name]) <= edge:
            self._up_to(edge, name).frombytes(values.astype(np.float64).tobytes())
            self._fractional |= {name} if values.dtype.kind == "f" else set()
        elif isinstance(cells, list) and all(_number(cell) is None for cell in set(cells)):
            self._words[name] += sum(cell.lower() not in MISSING for cell in cells)
        else:
            for k, cell in enumerate(cells if isinstance(cells, list) else cells.tolist(), edge):
                self.describe(k, {name: cell})

    def _up_to(self, edge: int, name: str) -> "array[float]":
        column = self._floats[name]
        check_values(edge * len(self._floats))
        if len(column) < edge:
            column.extend(array("d", [math.nan]) * (edge - len(column)))
        return column

    def arrays(self, edges: int, notes: list[str]) -> dict[str, Values]:
        """The columns, for so many edges. A note says if the numbers of one cannot be read."""
        columns = {}
        for name in self._floats:
            values: Any = np.frombuffer(self._up_to(edges, name))
            if np.count_nonzero(values == values) < self._words[name]:
                continue
            whole, aside = name not in self._fractional, self._aside[name]
            if aside:
                texts = [x for x in aside.values() if isinstance(x, str)]
                mark = decimal_mark(texts if whole else [*texts, "0.5"])
                if texts and mark is None:
                    cause = f"its decimal mark is unclear, as in {shown(texts[0])}"
                    notes.append(f"{shown(name)} not kept: {cause}")
                    continue
                values = [int(x) if whole and x.is_integer() else x for x in values.tolist()]
                for k, x in aside.items():
                    values[k] = marked_number(x, mark) if isinstance(x, str) else x
            elif whole and (values == values).all():
                values = values.astype(np.int64)
            if (values := values_of(values)) is not None:
                columns[name] = values
        return columns
