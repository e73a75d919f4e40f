"""What cost tables and node tables share: they come beside a graph, and name its vertices."""

import re
from collections import Counter
from collections.abc import Iterable

from ...archives import Part, parts_of
from ...decoding import to_text
from ...values import loosely
from ..grid import Grid, TextGrid, unguarded


class VertexFinder:
    """Finds a vertex by its name, or failing that by a spelling that only one vertex has."""

    def __init__(self, names: Iterable[str]) -> None:
        self.exact = {name: v for v, name in enumerate(names)}
        uses = Counter(map(loosely, self.exact))
        self.loose = {key: v for name, v in self.exact.items() if uses[key := loosely(name)] == 1}

    def find(self, cell: str) -> int | None:
        for name in (cell, unguarded(cell)):
            if name in self.exact:
                return self.exact[name]
        if re.fullmatch(r"\d(?:\.\d+)?[eE]\+\d\d", cell) and float(cell).is_integer():
            cell = str(int(float(cell)))
        return self.loose.get(loosely(re.sub(r"^(\d+)\.0+$|:$", r"\1", unguarded(cell))))


def grids_beside(data: Part | str) -> dict[str, Grid]:
    """The table in `data`, or by name, each of those in a workbook or a zip."""
    held = parts_of(data)
    parts: dict[str, Part | str] = {name: held[name]() for name in held} if held else {"": data}
    return {name: x if isinstance(x, Grid) else TextGrid(to_text(x)[0]) for name, x in parts.items()}
