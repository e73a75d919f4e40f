"""What may be the label of a vertex."""

from collections.abc import Collection, Hashable
from typing import Any

from .errors import HellyExplorerError, is_real


def is_missing(value: Any) -> bool:
    """Is this None, NaN, or one of pandas' marks for a missing value?"""
    marked = value is None or type(value).__name__ in ("NAType", "NaTType")
    return marked or (is_real(value) and value != value)


def refuse_missing(labels: Collection[Hashable]) -> None:
    """As a vertex, a missing value would join all the edges that lack an end."""
    if not set(map(type, labels)) <= {int, str, tuple}:
        for label in filter(is_missing, labels):
            raise HellyExplorerError(f"{label} cannot be a vertex label: it marks a missing value.")
