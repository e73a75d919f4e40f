"""JSON that holds lists of records under names of its own. Each list is a table, as a sheet is."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import chain
from typing import Any

from ..core.headings import named_ends
from .archives import Parts
from .choices import ReadOptions
from .decoding import to_text
from .json_stream import Items, scanned
from .limits import check_values
from .structured.node_link import NESTED, Object, as_edge, flat
from .tabular.grid import Grid
from .values import Quoted

#: What `structured.node_link` reads: its special members, or its usual names for the edges and their ends.
_NODE_LINK = re.compile(
    r'"(?:elements|adjacency|helly-explorer)"\s*:|"(?:edges|links)"\s*:(?!\s*\[\s*\{)'
    r'|(?s:\A(?=\s*\[|.*?"(?:edges|links)"\s*:).*?"(?:source|from|src|u|v)"\s*:)'
)


def record_tables(data: Any, choices: ReadOptions) -> Parts:
    """The tables by title, which says so if one holds the vertices. None are found in other JSON."""
    try:
        braces = isinstance(data, str) or b"{" in data[:999]
        text = to_text(data, choices.encoding or "utf-8")[0] if braces else ""
        if not re.match(r"\s*[\[{]", text) or (_NODE_LINK.search(text) and not choices.columns):
            return {}
        if re.match(r"\{.*\}\n\{", text):  # JSON Lines
            text = "[" + text.strip().replace("\n", ",") + "]"
        with scanned(text) as document:
            lists = dict(_lists("records", document))
    except (ValueError, TypeError):  # the reader of such a file will say what is wrong with it
        return {}
    tables: Parts = {}
    for key, records in lists.items():
        heading = list(dict.fromkeys(chain.from_iterable(records)))
        check_values(len(heading) * len(records))
        rows = [heading, *([_cell(record.get(name)) for name in heading] for record in records)]
        if any(cell in lists for row in rows[1:] for cell in row[:2]):
            return {}  # the keys are vertices, and the lists hold their neighbours
        ids, others = _ids(records), (other[0].values() for other in lists.values() if other is not records)
        vertices = any(sum(str(x) in ids for x in other) > 1 for other in others)
        tables[f"{key} (vertices)" if vertices else key] = partial(Grid, [(0, x) for x in rows], headed=True)
    wide = any(len(records[0]) > 1 for key, records in lists.items() if key not in ("nodes", "vertices"))
    return tables if wide else {}


def _lists(key: str, value: Any) -> Iterator[tuple[str, list[Object]]]:
    if isinstance(value, Items):
        value = dict(value) if value.keyed else list(value)
    kinds = set(map(type, value)) if isinstance(value, list) else set()
    if isinstance(value, dict):
        yield from chain.from_iterable(_lists(*item) for item in value.items())
    elif kinds == {dict}:
        yield key, (records := list(map(_columns, value)))
        ids = _ids(records) if "id" in records[0] else set()
        for name in records[0] if ids else ():  # a member that lists most of the others holds the edges
            pairs = [(r.get("id"), x) for r in records if isinstance(r.get(name), list) for x in r[name]]
            listed = {str(v) for _, v in pairs}
            if listed <= ids and 2 * len(listed) >= len(ids) and all(u != v for u, v in pairs):
                yield name, [{"source": u, "target": v} for u, v in pairs]
    elif kinds == {list} and (key == "values" or named_ends([*map(str, value[0])])) and value[1:]:
        yield key, [dict(zip(map(str, value[0]), row, strict=False)) for row in value[1:]]
    elif kinds == {list} and re.fullmatch("(?!records$|data$)[a-z_]{4,}", key):
        # A name and a number would rather be a neighbour and its weight.
        if all(len(row) == 3 or (len(row) == 2 and type(row[0]) is type(row[1])) for row in value):
            yield key, list(map(as_edge, value))
    elif kinds and key in ("nodes", "vertices"):
        yield key, [{"id": item} for item in value]


def _columns(record: Object) -> Object:
    """The members of an inner object become columns such as "from id"."""
    record = flat(record, (*NESTED, "fields"))
    inner = {key: value for key, value in record.items() if isinstance(value, dict)}
    own = {key: value for key, value in record.items() if key not in inner}
    return own | {f"{key} {name}": x for key, value in inner.items() for name, x in value.items()}


def _ids(records: list[Object]) -> set[str]:
    """The records' ids, unless they are plainly edges. A single key such as "stop_id" will do."""
    keys = ["id"] if "id" in records[0] else [key for key in records[0] if key.lower().endswith("id")]
    edges = named_ends([*records[0]])
    return {str(record.get(keys[0])) for record in records} if len(keys) == 1 and not edges else set()


def _cell(value: Any) -> str:
    return Quoted(value) if isinstance(value, str) else str(value) if isinstance(value, int | float) else ""
