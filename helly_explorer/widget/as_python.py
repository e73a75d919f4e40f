"""An exploration as a cell of Python. All of it is one literal, so that labels stay data."""

import json

from ..core.errors import HellyExplorerError
from .state.document import Document, dump

_MOST_ITEMS = 20_000
_MOST_BYTES = 500_000
_WIDTH = 110
_INDENT = "    "


def cell_for(document: Document) -> tuple[str, list[str]]:
    """The cell, and what it could not hold."""
    if document.graph.n + document.graph.m > _MOST_ITEMS:
        raise HellyExplorerError(
            f"A cell holds at most {_MOST_ITEMS:,} vertices and edges. Download the exploration, "
            'hand that in beside the notebook, and open it with hx.Explorer("NAME.json").'
        )
    data, losses = dump(document)
    if document.watch and len(data) > _MOST_BYTES:
        raise HellyExplorerError("This recording is too long for a cell. Download the exploration instead.")
    literal = _literal(json.loads(data), "")
    return f"import helly_explorer as hx\n\nexplorer = hx.Explorer({literal})\nexplorer\n", losses


def _literal(value: object, indent: str) -> str:
    """`repr`, but with a long dict's entries one to a line, and a long list's items filling lines."""
    inner = indent + _INDENT
    if len(inner) + len(text := repr(value)) <= _WIDTH or not isinstance(value, dict | list):
        return text
    if isinstance(value, dict):
        entries = "".join(f"{inner}{key!r}: {_literal(item, inner)},\n" for key, item in value.items())
        return f"{{\n{entries}{indent}}}"
    lines: list[str] = []
    for item in map(repr, value):
        if lines and len(lines[-1]) + len(item) + 2 <= _WIDTH:
            lines[-1] += f" {item},"
        else:
            lines.append(f"{inner}{item},")
    return "\n".join(["[", *lines, f"{indent}]"])
