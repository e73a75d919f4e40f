"""nauty's graph6, sparse6 and digraph6.

networkx's codec visits every pair of vertices in Python, and believes whatever size a file declares.
"""

import math
import re

import numpy as np
from numpy.typing import NDArray

from ...core.errors import HellyExplorerError
from ...core.graph import Graph, build
from ..builder import first_of
from ..limits import MAX_BYTES, broken, check_size, shown
from ..lines import TOP, numbered_lines
from ..values import cannot_hold

_HEADER = re.compile(r">>(?:graph|sparse|digraph)6<<")
_CODE = re.compile(r"([:&]?)(~~[?-~]{6}|~[?-}][?-~]{2}|[?-}])([?-~]*)")


def recognises(text: str) -> bool:
    top = text[:TOP]
    lines = top.split() if re.match(r"\s*+[>:&?-~]", top) and top.strip() != "[]" else []
    if not lines or _HEADER.match(lines[0]):
        return bool(lines)
    code = _CODE.fullmatch(lines[0])
    if not code or re.search(r"\S[ \t]+\S", top) or not all(re.fullmatch(r"[:;&]?[?-~]+", x) for x in lines):
        return False
    # A column of words is not graph6, but one long word that is too short for its size is cut short.
    wanted = _length(code[1], _size(code[2]))
    return code[1] == ":" or len(code[3]) == wanted or (len(lines) == 1 and not lines[0].isalpha())


def _size(code: str) -> int:
    digits = code[2:] if len(code) == 8 else code[-3:]
    return sum((ord(character) - 63) * 64**k for k, character in enumerate(reversed(digits)))


def _length(mark: str, n: int) -> int:
    return -(-(n * n if mark == "&" else n * (n - 1) // 2) // 6)


def read(text: str) -> Graph:
    codes = ((line, _HEADER.sub("", content).strip()) for line, content in numbered_lines(text))
    graphs = (row for row in codes if row[1])
    line, first = next(graphs, (1, ""))
    if not (code := _CODE.fullmatch(first)):
        raise broken(f"{shown(first)} is not graph6 or sparse6, which use only the characters ? to ~", line)
    mark, n = code[1], _size(code[2])
    check_size(n, line=line)
    data = np.frombuffer(code[3].encode(), dtype=np.uint8) - np.uint8(63)
    if mark == ":":
        edges = _sparse_edges(data, n, line)
    elif len(data) != _length(mark, n):
        fault = "cut short" if len(data) < _length(mark, n) else "too long"
        cause = f"the code is {fault}: {n:,} vertices need {_length(mark, n):,} characters, not {len(data):,}"
        raise broken(cause, line)
    else:
        edges = _dense_edges(data, n, mark == "&", line)
    return build(range(n), edges, notes=first_of(1 + sum(1 for _ in graphs)), directed=mark == "&")


def _bits(data: NDArray[np.uint8]) -> NDArray[np.uint8]:
    return np.unpackbits(data[:, None], axis=1)[:, 2:]


def _dense_edges(data: NDArray[np.uint8], n: int, directed: bool, line: int) -> NDArray[np.int64]:
    check_size(n, int(np.array([k.bit_count() for k in range(64)], dtype=np.uint8)[data].sum()), line)
    used = np.flatnonzero(data)
    character, bit = np.nonzero(_bits(data[used]))
    places = used[character] * 6 + bit
    if directed:
        return np.column_stack(np.divmod(places[places < n * n], max(n, 1)))
    starts = np.arange(n + 1, dtype=np.int64) * np.arange(-1, n, dtype=np.int64) // 2
    places = places[places < starts[-1]]
    columns = np.searchsorted(starts, places, side="right") - 1
    return np.column_stack([places - starts[columns], columns])


def _sparse_edges(data: NDArray[np.uint8], n: int, line: int) -> NDArray[np.int64]:
    k = max(1, (n - 1).bit_length()) if n > 1 else 0
    steps = len(data) * 6 // (k + 1)
    check_size(n, steps - n - 6, line)  # at most n steps move on without giving an edge
    records = _bits(data).ravel()[: steps * (k + 1)].reshape(steps, k + 1)
    x = np.zeros(steps, dtype=np.int64)
    for bit in range(1, k + 1):
        x = x << 1 | records[:, bit]
    # Each step adds its first bit to v, then either raises v to x or gives the edge {x, v}.
    added = np.cumsum(records[:, 0], dtype=np.int64)
    raised = np.maximum.accumulate(np.concatenate([[0], x - added]))
    v = added + raised[:-1]
    is_edge = (x <= v) & (v < n)
    return np.column_stack([x[is_edge], v[is_edge]])


def write(graph: Graph) -> tuple[bytes, list[str]]:
    n = graph.n
    if _length("", n) + 5 > MAX_BYTES:
        most = math.isqrt(12 * MAX_BYTES) // 1000 * 1000
        cause = f"graph6 takes a bit for each pair, which is too much past about {most:,} vertices"
        raise HellyExplorerError(f"{cause}. Save this graph as an edge list, GraphML or JSON.")
    u, v = graph.edge_array().astype(np.int64).T
    character, bit = np.divmod(v * (v - 1) // 2 + u, 6)
    data = np.full(_length("", n), 63, dtype=np.uint8)
    np.add.at(data, character, (32 >> bit).astype(np.uint8))
    size = [n] if n < 63 else [63, n >> 12, n >> 6 & 63, n & 63]
    losses = cannot_hold("graph6", graph, labels=graph.labels != tuple(range(n)))
    return bytes(value + 63 for value in size) + data.tobytes() + b"\n", losses
