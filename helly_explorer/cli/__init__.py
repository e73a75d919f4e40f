"""The `helly-explorer` command."""

from .command import main

__all__ = ["main"]
