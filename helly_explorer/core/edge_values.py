"""The numbers that edges carry, such as lengths: an array for each name, with NaN where an edge has none."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, repeat
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .headings import is_row_number
from .plain_numbers import plain_number
from .words import listing

#: int64, float64, or objects where only Python's ints and Fractions are exact.
Values = NDArray[Any]

WEIGHTS_NOTE = "edge weights ignored"
_DIGITS = re.compile(r"(?:-?[0-9]{1,400}(?:\.[0-9]*)?(?:[eE][+-]?[0-9]+)?)?")
EXACT = 2**53  # a float holds every integer up to here


def values_of(items: Sequence[Any] | NDArray[Any]) -> Values | None:
    """The items as an array, with NaN for each that is no number. None if none of them is one.

    >>> values_of([1, 2]), values_of([1, None, "far"]), values_of(["far", True])
    (array([1, 2]), array([ 1., nan, nan]), None)
    """
    if isinstance(items, np.ndarray):
        if items.dtype.kind == "f":
            exact = items if items.itemsize >= 8 else items.astype(str)  # float32(0.1) is one tenth
            return None if np.isnan(items).all() else exact.astype(np.float64, copy=False)
        if items.dtype.kind in "iu" and items.size and items.max() < 2**63:
            return items.astype(np.int64, copy=False)
        items = items.tolist() if items.dtype.kind in "uO" else []
    kinds = set(map(type, items))
    if str in kinds and all(_DIGITS.fullmatch(x) for x in items if type(x) is str):
        items = [_of_digits(x) if type(x) is str else x for x in items]
        kinds = set(map(type, items))
    if kinds <= {str, bool, type(None)}:
        return None
    if not kinds <= {int, float}:
        items = list(map(_number, items))
        kinds = set(map(type, items))
    if kinds == {int} and min(items) >= -(2**63) and max(items) < 2**63:
        return np.array(items, dtype=np.int64)
    if kinds == {float} or all(type(x) is float or (type(x) is int and abs(x) <= EXACT) for x in items):
        return values_of(np.array(items, dtype=np.float64))
    return np.array(items, dtype=object)


def _of_digits(text: str) -> int | float | None:
    """Numbers come as text from `csv.DictReader`, and from GraphML that declares them as strings."""
    return int(text) if text.lstrip("-").isdigit() else float(text) if text else None


def _number(item: Any) -> Any:
    if type(item) in (int, float):
        return item
    try:
        number = None if item is None or isinstance(item, bool | np.bool_) else plain_number(item)
    except OverflowError:
        return math.inf
    return math.nan if number is None else number


def record_of(detail: Any = None) -> Mapping[Any, Any]:
    """What stands after an edge's two ends, as attributes. A bare value is its "weight"."""
    return detail if isinstance(detail, Mapping) else {} if detail is None else {"weight": detail}


def columns_of(records: Sequence[Mapping[Any, Any]]) -> dict[str, list[Any]]:
    """One list for each name that any of the records has, with None where a record lacks it."""
    names = [name for name in dict.fromkeys(chain.from_iterable(records)) if isinstance(name, str)]
    if not names or set(map(type, records)) == {dict}:
        return {name: list(map(dict.get, records, repeat(name))) for name in names}  # type: ignore[arg-type]
    return {name: [record.get(name) for record in records] for name in names}


def numeric(columns: Mapping[str, Any]) -> dict[str, Values]:
    """Those of the columns that hold numbers."""
    return {name: values for name, items in columns.items() if (values := values_of(items)) is not None}


def least(values: Values, starts: NDArray[np.intp]) -> Values:
    """The least of each run of values that begins at one of `starts`. A run with a NaN gives NaN."""
    if len(starts) == len(values):
        return values
    with np.errstate(invalid="ignore"):
        found = np.minimum.reduceat(values, starts)
        if values.dtype == object:
            found[np.logical_or.reduceat(values != values, starts)] = math.nan
    return found


def weight_notes(columns: Mapping[str, Values]) -> list[str]:
    """The notes that name the values which counting edges leaves unused.

    A column of ones changes nothing, and ids are no weights, so neither is named.

    >>> weight_notes({"km": np.array([2.5, 1]), "lanes": np.array([1, np.nan])})
    ['edge weights ignored', "weight='km' would use them"]
    """
    names = [
        repr(name)
        for name, values in columns.items()
        if not (is_row_number(name) or name == "key") and ((values != 1) & (values == values)).any()
    ]
    if len(names) > 1:
        return [WEIGHTS_NOTE, f"weight= would use one of {listing(names, 20)}"]
    return [WEIGHTS_NOTE, f"weight={names[0]} would use them"] if names else []


def other_notes(notes: Iterable[str]) -> tuple[str, ...]:
    """The notes without those of `weight_notes`."""
    return tuple(note for note in notes if note != WEIGHTS_NOTE and not note.startswith("weight="))
