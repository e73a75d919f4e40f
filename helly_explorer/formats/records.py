"""JSON that holds lists of records under names of its own. Each list is a table, as a sheet is."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import chain
from typing import Any

from .archives import Parts
from .choices import ReadOptions
from .decoding import to_text
from .json_stream import Items, scanned
from .limits import check_values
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
    keys = lists | document if isinstance(document, dict) else lists
    bare = sum(0 in records[0] for records in lists.values())
    for key, records in lists.items():
        heading = list(dict.fromkeys(chain.from_iterable(records)))
        check_values(len(heading) * len(records))
        rows = [[_cell(record.get(name)) for name in heading] for record in records]
        if bare > 1 or any(cell in keys for row in rows for cell in row[:2]):
            return {}  # the keys are vertices, and the lists hold their neighbours
        ids, headed = {str(_id(record)) for record in records}, 0 not in heading
        others = (other[0].values() for other in lists.values() if other is not records)
        vertices = len(ids) == len(rows) and any(sum(str(x) in ids for x in other) > 1 for other in others)
        table = partial(Grid, [(0, row) for row in [heading] * headed + rows], headed=headed)
        tables[f"{key} (vertices)" if vertices and headed else key] = table
    wide = any(len(records[0]) > 1 for key, records in lists.items() if key not in ("nodes", "vertices"))
    return tables if wide else {}


def _lists(key: str, value: Any) -> Iterator[tuple[str, list[dict[Any, Any]]]]:
    if isinstance(value, Items):
        value = dict(value) if value.keyed else list(value)
    kinds = set(map(type, value)) if isinstance(value, list) else set()
    if isinstance(value, dict):
        yield from chain.from_iterable(_lists(*item) for item in value.items())
    elif kinds == {dict}:
        yield key, (records := list(map(_flat, value)))
        ids = {str(_id(record)) for record in records}
        for name in records[0]:  # a member that lists other records is a table of edges
            pairs = [(_id(r), x) for r in records if isinstance(r.get(name), list) for x in r[name]]
            if 2 * sum(str(x) in ids for _, x in pairs) > len(pairs):
                yield name, [{"source": u, "target": v} for u, v in pairs]
    elif kinds == {list} and re.fullmatch("(?!records$|data$)[a-z_]{4,}", key) and len(value[0]) > 1:
        yield key, [dict(enumerate(row)) for row in value]
    elif kinds and key in ("nodes", "vertices"):
        yield key, [{"id": item} for item in value]


def _flat(record: dict[Any, Any]) -> dict[Any, Any]:
    """The members of inner objects are lifted out. One whose name is not unique gets its object's too."""
    objects = {key: value for key, value in record.items() if isinstance(value, dict)}
    uses = Counter(chain(record, *objects.values()))
    lifted = {x if uses[x] == 1 else f"{key} {x}": objects[key][x] for key in objects for x in objects[key]}
    return {key: value for key, value in record.items() if key not in objects} | lifted


def _id(record: dict[Any, Any]) -> Any:
    return record.get("id", next(iter(record.values()), None))


def _cell(value: Any) -> str:
    return Quoted(value) if isinstance(value, str) else str(value) if isinstance(value, int | float) else ""
