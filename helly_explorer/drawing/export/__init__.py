"""Scenes as files."""

from .files import export, export_pages

__all__ = ["export", "export_pages"]
