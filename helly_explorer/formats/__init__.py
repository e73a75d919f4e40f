"""Graph files: bytes to a `Graph` and back. docs/formats.md describes each format and the limits.

`structured/` has a module for each format with a grammar. `tabular/` weighs the readings of everything else.
"""

from .choices import Alternative, AmbiguousError
from .edge_text import edge_text, read_edge_text
from .files import read_bytes, write_atomically
from .limits import MAX_BYTES
from .reading import FORMATS, SUFFIXES, load, preview, read
from .structured.native import dump_exploration, read_exploration
from .tabular.vertex_tables.costs import read_cost_table
from .tabular.vertex_tables.nodes import with_node_table
from .tabular.weighing import Preview
from .writing import WRITABLE, save, write

__all__ = [
    "FORMATS",
    "MAX_BYTES",
    "SUFFIXES",
    "WRITABLE",
    "Alternative",
    "AmbiguousError",
    "Preview",
    "dump_exploration",
    "edge_text",
    "load",
    "preview",
    "read",
    "read_bytes",
    "read_cost_table",
    "read_edge_text",
    "read_exploration",
    "save",
    "with_node_table",
    "write",
    "write_atomically",
]
