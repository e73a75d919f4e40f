"""JSON that holds lists of records under names of its own. Each list is a table, as a sheet is."""

import re
from collections.abc import Iterator
from itertools import chain
from typing import Any

from .decoding import to_text
from .json_stream import Items, scanned
from .limits import check_values
from .lines import Line
from .structured.node_link import flat
from .values import Quoted

#: What `structured.node_link` reads: its special members, or its usual names for the edges and their ends.
_NODE_LINK = re.compile(
    r'"(?:elements|adjacency|helly-explorer)"\s*:|"(?:edges|links)"\s*:(?!\s*\[\s*\{)'
    r'|(?s:\A(?=\s*\[|.*?"(?:edges|links)"\s*:).*?"(?:source|from|src|u|v)"\s*:)'
)


def record_tables(data: Any, encoding: str | None = None) -> dict[str, list[Line]]:
    """The tables by title, which says so if one holds the vertices. None are found in other JSON.

    >>> list(record_tables('{"roads": [{"town1": 1, "town2": 2}], "towns": [{"id": 1}, {"id": 2}]}'))
    ['roads', 'towns (vertices)']
    """
    try:
        text = to_text(data, encoding or "utf-8")[0] if isinstance(data, str) or b"{" in data[:999] else ""
        if not re.match(r"\s*[\[{]", text) or _NODE_LINK.search(text):
            return {}
        if re.match(r"\{.*\}\n\{", text):  # JSON Lines
            text = "[" + text.strip().replace("\n", ",") + "]"
        with scanned(text) as document:
            lists = dict(_lists("records", document))
    except (ValueError, TypeError):  # the reader of such a file will say what is wrong with it
        return {}
    tables = {}
    for key, records in lists.items():
        heading = list(dict.fromkeys(chain.from_iterable(records)))
        check_values(len(heading) * len(records))
        rows = [heading, *([_cell(record.get(name)) for name in heading] for record in records)]
        if any(cell in lists for row in rows[1:] for cell in row[:2]):
            return {}  # the keys are vertices, and the lists hold their neighbours
        ids = {str(record.get("id")) for record in records}
        others = (other[0].values() for other in lists.values() if other is not records)
        vertices = "id" in heading and any(sum(str(x) in ids for x in other) > 1 for other in others)
        tables[f"{key} (vertices)" if vertices else key] = [(0, row) for row in rows]
    wide = any(len(records[0]) > 1 for key, records in lists.items() if key not in ("nodes", "vertices"))
    return tables if wide else {}


def _lists(key: str, value: Any) -> Iterator[tuple[str, list[dict[str, Any]]]]:
    if isinstance(value, Items):
        value = dict(value) if value.keyed else list(value)
    kinds = set(map(type, value)) if isinstance(value, list) else set()
    if isinstance(value, dict):
        yield from chain.from_iterable(_lists(*item) for item in value.items())
    elif kinds == {dict}:
        yield key, list(map(flat, value))
    elif (
        kinds == {list}
        and re.fullmatch("[a-z_]{4,}", key)
        and key not in ("records", "data")
        and {*map(len, value)} <= {2, 3}
    ):
        yield key, [dict(zip(("source", "target", "weight"), row, strict=False)) for row in value]
    elif kinds and key in ("nodes", "vertices"):
        yield key, [{"id": item} for item in value]


def _cell(value: Any) -> str:
    return Quoted(value) if isinstance(value, str) else str(value) if isinstance(value, int | float) else ""
