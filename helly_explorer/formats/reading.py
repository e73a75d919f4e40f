"""Reading a graph."""

from typing import Any

from ..graph import Graph
from .decoding import to_text
from .files import FilePath, read_bytes
from .native import native_graph, parse_json
from .pane import read_edge_text

FORMATS = {"edgelist": "Edge list", "json": "Node-link JSON"}


def read(
    data: bytes | str, name: str = "", *, format: Any = None, header: Any = None, encoding: Any = None
) -> Graph:
    text, _ = to_text(data, encoding)
    return native_graph(parse_json(text)) if text.startswith("{") else read_edge_text(text)


def load(
    path: FilePath, *, format: Any = None, cost: Any = None, header: Any = None, encoding: Any = None
) -> Graph:
    return read(read_bytes(path), encoding=encoding).with_costs(cost)
