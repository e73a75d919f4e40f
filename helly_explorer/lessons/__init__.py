"""The lessons' exercises. Notebooks that users have copied import `check`, so its names must not change."""

from ._checking import check

__all__ = ["check"]
