"""Scenes as files."""

from .files import export, export_pages
from .slides import Code, Slide

__all__ = ["Code", "Slide", "export", "export_pages"]
