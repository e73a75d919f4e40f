"""Writing a graph."""

from ..graph import Graph
from .files import FilePath, write_atomically
from .native import write_json
from .pane import edge_text

WRITABLE = {"edgelist": ".csv", "json": ".json"}


def write(graph: Graph, format: str) -> tuple[bytes, list[str]]:
    return write_json(graph) if format == "json" else (edge_text(graph).encode(), [])


def save(graph: Graph, path: FilePath, *, format: str | None = None) -> None:
    write_atomically(path, write(graph, format or "json")[0])
