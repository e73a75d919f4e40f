"""Graph files: bytes to a `Graph` and back. docs/formats.md describes each format and the limits."""

from .cost_table import read_cost_table
from .files import read_bytes, write_atomically
from .limits import MAX_BYTES
from .native import dump_exploration, read_exploration
from .pane import edge_text, read_edge_text
from .reading import FORMATS, load, read
from .writing import WRITABLE, save, write

__all__ = [
    "FORMATS",
    "MAX_BYTES",
    "WRITABLE",
    "dump_exploration",
    "edge_text",
    "load",
    "read",
    "read_bytes",
    "read_cost_table",
    "read_edge_text",
    "read_exploration",
    "save",
    "write",
    "write_atomically",
]
