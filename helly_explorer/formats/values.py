"""Labels and numbers as text, in both directions."""

import html
import math
import re
import unicodedata
from collections.abc import Collection, Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from ..core.costs import DOUBTFUL
from ..core.edge_values import EXACT, Values
from ..core.graph import Graph
from ..core.words import claim_name, count, listing
from .limits import broken, shown

_CANONICAL = re.compile(r"0|-?[1-9][0-9]{0,99}")
_INTEGER = re.compile(r"[+-]?[0-9]{1,400}")
_NUMBER = re.compile(r"[+-]?(?:[0-9]++(?:[.,][0-9]*+)?|[.,][0-9]++)(?:[eE][+-]?[0-9]+)?")
_FRACTION = re.compile(r"-?[0-9]{1,4000}/[1-9][0-9]{0,3999}")
_GROUPED = re.compile(r"[1-9]\d{0,2}([., '’\xa0\u202f])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")
_REFERENCE = re.compile(r"&#?\w{1,32};")
_INVISIBLE = {0xA0: " ", 0x202F: " ", 0xAD: None, 0x200B: None, 0x2060: None, 0xFEFF: None}
#: Characters that XML 1.0 forbids, and the carriage return, which readers take for a line end.
UNWRITABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufeff\ufffe\uffff]")
MISSING = frozenset({"", "na", "n/a", "#n/a", "nan", "<na>", "null", "none"})


class Cell(str):
    """A name as an edge's second end, with the `details` that were written after it, such as a weight."""

    details: dict[str, Any] | None = None


class Quoted(Cell):
    """A cell that stood in quotes, and so is a name exactly as it is."""


def described(name: str, details: dict[str, Any]) -> str:
    cell = Quoted(name) if isinstance(name, Quoted) else Cell(name)
    cell.details = details
    return cell


def label_of(text: str) -> int | str:
    """
    >>> label_of("12"), label_of("-3"), label_of("007"), label_of("1.0")
    (12, -3, '007', '1.0')
    """
    return int(text) if _CANONICAL.fullmatch(text) else text


def unescaped(text: str) -> str:
    """
    >>> unescaped("a&quot;b &#233; R&D &copy")
    'a"b é R&D &copy'
    """
    return _REFERENCE.sub(lambda found: html.unescape(found[0]), text) if "&" in text else text


def as_seen(name: str) -> str:
    """`name` without the differences that no one can see.

    >>> as_seen("Zoe\\u0308\\xa0B\\u200b") == "Zoë B"
    True
    """
    return name if name.isascii() else unicodedata.normalize("NFC", name).translate(_INVISIBLE)


def loosely(name: str) -> str:
    """`name` without the differences that a typist might not mean.

    >>> loosely(" New  YORK."), loosely("Ｎｅｗ York")
    ('new york', 'new york')
    """
    return " ".join(unicodedata.normalize("NFKC", as_seen(name)).casefold().split()).removesuffix(".")


def is_number(text: str) -> bool:
    return _NUMBER.fullmatch(text) is not None


def number_of(text: str) -> int | float | None:
    """
    >>> number_of("7"), number_of(" 2,5"), number_of("1e3"), number_of("1_000"), number_of("nan")
    (7, 2.5, 1000.0, None, None)
    """
    text = text.strip()
    if _INTEGER.fullmatch(text):
        return int(text)
    return float(text.replace(",", ".")) if is_number(text) else None


def exact_number_of(text: str) -> int | float | Fraction | None:
    """A number, or a fraction such as 1/3."""
    return Fraction(text) if _FRACTION.fullmatch(text) else number_of(text)


def numbers_of(cells: list[str]) -> Values | None:
    """Many numbers at once. None unless each is plainly a number, and none is too large for a float."""
    marks = "".join(cells).encode(errors="replace").translate(None, b"0123456789+- ")
    try:
        values = np.array(cells, dtype=np.float64)
    except ValueError:
        return None
    if marks.translate(None, b".eE") or (abs(values) >= EXACT).any():
        return None
    return values if marks else values.astype(np.int64)


def decimal_mark(cells: Collection[str], separator: str = "") -> str | None:
    """The decimal mark of a column of numbers, where some cell or the table's separator shows it."""
    points = set()
    for cell in cells:
        if not (grouped := _GROUPED.fullmatch(cell)):
            points |= set(cell) & set(".,")
        elif not DOUBTFUL.fullmatch(cell):
            points |= {".": {","}, ",": {"."}}.get(grouped[1], set(cell) & set(".,"))
    if len(points) == 1:
        return points.pop()
    marks = {found[1] for cell in cells if (found := DOUBTFUL.fullmatch(cell))}
    return "." if not points and marks == {"."} and separator != ";" else None


def marked_number(cell: str, point: str | None) -> int | float | Fraction | None:
    """A number that may have marks for thousands, in a column with the decimal mark `point`.

    >>> [marked_number("1,200", point) for point in (".", ",", None)], marked_number("1 200,5", ",")
    ([1200, 1.2, None], 1200.5)
    """
    if not (grouped := _GROUPED.fullmatch(cell)):
        return exact_number_of(cell)
    if grouped[1] == point and DOUBTFUL.fullmatch(cell):
        return number_of(cell)
    return None if point is None and DOUBTFUL.fullmatch(cell) else number_of(cell.replace(grouped[1], ""))


def whole(text: str, what: str, line: int) -> int:
    """A count or a vertex number."""
    if not (text.isascii() and text.isdigit() and len(text) <= 100):
        raise broken(f"{what} must be a whole number, not {shown(text)}", line)
    return int(text)


def vertex_number(word: str, ids: Sequence[Any], line: int) -> int:
    """The position of the vertex that `word` numbers. The `ids` are a range."""
    if (v := whole(word, "a vertex", line)) not in ids:
        declared = f"vertices {ids[0]} to {ids[-1]:,}" if ids else "no vertices"
        raise broken(f"there is no vertex {v}: the file declares {declared}", line)
    return v - ids[0]


def coordinate(value: Any) -> float | None:
    value = number_of(value) if isinstance(value, str) else value
    return float(value) if type(value) in (int, float) and abs(value) < 1e300 else None


def numeric_column(values: Sequence[Any], separator: str = "") -> tuple[Any, ...]:
    """The column with numbers for text if all its text is numbers, as it is otherwise.

    >>> numeric_column(["1", " ", "2.5", None]), numeric_column(["1", "x"]), numeric_column(["01234"])
    ((1, None, 2.5, None), ('1', 'x'), ('01234',))
    """
    texts = {text for x in values if isinstance(x, str) and (text := x.strip()).lower() not in MISSING}
    coded = any(re.match(r"[^\W\d]|0\d", text) for text in texts)  # words, or codes such as postcodes
    if coded or not (texts or any(isinstance(x, int | float) for x in values)):
        return tuple(values)
    point = decimal_mark(texts, separator)
    numbers = {text: marked_number(text, point) for text in texts}
    if any(number is None or abs(number) == math.inf for number in numbers.values()):
        return tuple(values)
    return tuple(numbers.get(x.strip()) if isinstance(x, str) else x for x in values)


def writable_names(graph: Graph, losses: list[str]) -> list[str]:
    """Distinct names that XML and CSV can hold."""
    names, taken = list(graph.names), set(graph.names)
    unfit = [v for v, name in enumerate(names) if not name or UNWRITABLE.search(name)]
    for v in unfit:
        names[v] = claim_name(UNWRITABLE.sub("\ufffd", names[v]) or "\ufffd", taken)
    if unfit:
        losses.append(f"{count(len(unfit), 'label')} changed, being empty or holding control characters")
    return names


def cannot_hold(title: str, graph: Graph, *, labels: bool, numbers: bool = True) -> list[str]:
    """The loss in a format that holds only edges. The keywords say whether labels and edges' numbers go."""
    held: dict[str, Any] = {"labels": labels, "costs": graph.costs, "positions": graph.positions is not None}
    held |= {"vertex attributes": graph.attributes, "edge attributes": numbers and graph.edge_attributes}
    lost = [name for name, present in held.items() if present]
    return [f"{title} cannot hold {listing(lost, joined_by='or')}"] if lost else []


def retyped_labels(graph: Graph) -> list[str]:
    """The loss, if there is one, when labels are saved as bare text."""
    changed = [label for v, label in enumerate(graph.labels) if label_of(graph.names[v]) != label]
    if not changed:
        return []
    return [f"the type of {count(len(changed), 'label')}, such as {shown(changed[0])}, is not kept"]
