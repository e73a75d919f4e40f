"""Families of connected graphs on the labels 0, 1, 2, …, each built in time near-linear in its edges."""

import heapq
import math
from dataclasses import replace
from functools import cache

import numpy as np
from numpy.typing import NDArray

from ..core.errors import whole_number
from ..core.graph import Graph, build

#: A square's eight neighbours as (down, right), clockwise from the one above.
_RING = ((-1, 0), (-1, 1), (0, 1), (1, 1), (1, 0), (1, -1), (0, -1), (-1, -1))


def king(rows: int, cols: int) -> Graph:
    """The moves of a chess king, numbered row by row. Helly, as a strong product of two paths.

    >>> king(3, 4)
    <Graph: 12 vertices, 29 edges>
    """
    return _on_board(_full_board(rows, cols), diagonals=True)


def grid(rows: int, cols: int) -> Graph:
    """The square grid, numbered row by row. Its Helly number is 4 unless it is a path."""
    return _on_board(_full_board(rows, cols), diagonals=False)


def cycle(n: int) -> Graph:
    """The cycle, numbered clockwise from the top."""
    n = whole_number("n", n, 3)
    v = np.arange(n)
    angle, radius = 2 * np.pi * v / n, 0.5 / math.sin(math.pi / n)
    graph = build(range(n), np.column_stack([v, (v + 1) % n]))
    return replace(graph, positions=radius * np.column_stack([np.sin(angle), np.cos(angle)]))


def spindle(n: int) -> Graph:
    """The path 0…4, with its middle three vertices joined to all of a second path, 5…n − 1.

    It is Helly, and all but four of its vertices are central.

    >>> spindle(9)
    <Graph: 9 vertices, 19 edges>
    """
    n = whole_number("n", n, 6)
    second = np.arange(5, n)
    edges = [np.array([(v, v + 1) for v in range(4)]), np.column_stack([second[:-1], second[1:]])]
    edges += [np.column_stack([np.full(n - 5, v), second]) for v in (1, 2, 3)]
    # The second path is an arch over the first, so that no edge passes behind a vertex.
    reach = max(1.5, (n - 5) / 2.5)
    angle = np.pi * (1 - (np.arange(n - 5) + 1.5) / (n - 3))
    first = reach * np.column_stack([[-1.3, -0.7, 0, 0.7, 1.3], [0, 0, 0, 0, 0]])
    arch = reach * np.column_stack([1.2 * np.cos(angle), 0.15 + 1.1 * np.sin(angle)])
    return replace(build(range(n), np.concatenate(edges)), positions=np.concatenate([first, arch]))


def corona(n: int) -> Graph:
    """A clique on the first half of the n vertices, each with a leaf. It is Helly, and has about n²/8 edges.

    An odd n is rounded down.

    >>> corona(10)
    <Graph: 10 vertices, 15 edges>
    """
    half = whole_number("n", n, 2) // 2
    v = np.arange(half)
    edges = np.concatenate([np.column_stack(np.triu_indices(half, 1)), np.column_stack([v, v + half])])
    angle, inner = 2 * np.pi * v / half, max(0.9, half / 5)
    ring = np.column_stack([np.sin(angle), np.cos(angle)])
    return replace(
        build(range(2 * half), edges), positions=np.concatenate([inner * ring, (inner + 1) * ring])
    )


def random_tree(n: int, seed: int = 0) -> Graph:
    """A uniformly random labelled tree, by Aldous's construction. Trees are Helly."""
    n, rng = whole_number("n", n, 1), _generator(seed)
    child = np.arange(1, n)
    parent = np.minimum(child - 1, rng.integers(n, size=n - 1))
    return build(range(n), rng.permutation(n)[np.column_stack([parent, child])])


def interval_graph(n: int, seed: int = 0) -> Graph:
    """Short intervals of random length, the i-th starting at i. Interval graphs are Helly."""
    n, rng = whole_number("n", n, 1), _generator(seed)
    left = np.arange(n)
    right = left + rng.choice(5, size=n, p=[0.2, 0.25, 0.3, 0.15, 0.1])
    right += np.maximum.accumulate(right) == left  # bridge every gap
    later = np.minimum(right, n - 1) - left
    tails = np.repeat(left, later)
    offsets = np.arange(len(tails)) - np.repeat(np.cumsum(later) - later, later)
    return build(range(n), np.column_stack([tails, tails + offsets + 1]))


def tree_power(n: int, seed: int = 0, power: int = 2) -> Graph:
    """A random tree with all vertices within `power` of each other joined. Its balls are the tree's."""
    step = reach = random_tree(n, seed).matrix()
    for _ in range(whole_number("power", power, 1) - 1):
        reach = reach + reach @ step
    pairs = np.column_stack(reach.nonzero())
    return build(range(n), pairs[pairs[:, 0] < pairs[:, 1]])


def strong_product(first: Graph, second: Graph) -> Graph:
    """The strong product, in which (a, b) is vertex a·second.n + b. It is Helly if both factors are."""
    from scipy.sparse import eye_array, kron

    product = kron(first.matrix() + eye_array(first.n), second.matrix() + eye_array(second.n), format="csr")
    pairs = np.column_stack(product.nonzero())
    return build(range(first.n * second.n), pairs[pairs[:, 0] < pairs[:, 1]])


def chordal_graph(n: int, seed: int = 0) -> Graph:
    """A random triangulated polygon: chordal, so its Helly gap is at most 1, and never Helly.

    It grows from a triangle with an ear on each side. The ears' unit balls meet pairwise, and
    no vertex is ever next to all three.
    """
    n, rng = whole_number("n", n, 6), _generator(seed)
    rim = [(0, 3), (1, 3), (1, 4), (2, 4), (2, 5), (0, 5)]
    edges = [(0, 1), (1, 2), (0, 2), *rim]
    arms = [rim[0:2], rim[2:4], rim[4:6]]
    for v in range(6, n):
        # Mostly extend an arm at its tip, which keeps degrees low and the diameter long.
        arm = arms[rng.integers(3)]
        back = min(int(rng.geometric(0.6)), len(arm))
        sides = [(end, v) for end in arm.pop(-back)]
        edges += sides
        arm += sides
    return build(range(n), edges)


def irregular_helly(n: int, seed: int = 0) -> Graph:
    """The king's moves on a random island, with bays, necks and peninsulas of every size but no lake.

    Every induced subgraph of a king's graph is clique-Helly: its maximal cliques lie in 2×2 blocks,
    and three or more blocks that meet pairwise include two that share one square only, which is
    then in them all. The island grows by squares whose neighbours form one arc, so its clique
    complex stays contractible. By the local-to-global characterisation, a clique-Helly graph with a
    simply connected clique complex is Helly.

    >>> irregular_helly(1000, seed=1).n
    1000
    """
    n = whole_number("n", n, 1)
    height = _terrain(math.isqrt(3 * n) + 5, math.isqrt(8 * n) + 5, _generator(seed))
    rows, cols = height.shape
    level, joins = height.ravel().tolist(), _joins()
    ring = [down * cols + right for down, right in _RING]
    land, around = bytearray(rows * cols), bytearray(rows * cols)
    shore = [(0.0, rows // 2 * cols + cols // 2)]
    while n:
        square = heapq.heappop(shore)[1]
        if land[square] or not joins[around[square]]:
            continue
        land[square], n = 1, n - 1
        for side, offset in enumerate(ring):
            other = square - offset
            before = around[other]
            around[other] |= 1 << side
            waiting = before and joins[before]
            if not (land[other] or waiting) and level[other] < math.inf:
                heapq.heappush(shore, (level[other], other))
    return _on_board(np.frombuffer(land, dtype=np.bool_).reshape(rows, cols), diagonals=True)


def _terrain(rows: int, cols: int, rng: np.random.Generator) -> NDArray[np.float64]:
    """A bowl, rough at every scale and walled in. The island spreads to the lowest square on its shore."""
    down, right = np.fft.fftfreq(rows)[:, None], np.fft.rfftfreq(cols)
    damping = (down**2 + right**2 + (5 / rows) ** 2) ** -0.9
    noise = np.fft.irfft2(np.fft.rfft2(rng.standard_normal((rows, cols))) * damping, (rows, cols))
    height = noise / noise.std() + 5 * np.hypot(np.linspace(-1, 1, rows)[:, None], np.linspace(-1, 1, cols))
    height[[0, -1], :] = height[:, [0, -1]] = math.inf
    return height


@cache
def _joins() -> tuple[bool, ...]:
    """For each subset of `_RING`, as bits: may a square with that land around it become land?"""

    def allowed(bits: int) -> bool:
        land = [bool(bits >> side & 1) for side in range(8)]
        if all(land[::2]):
            return False
        for corner in (1, 3, 5, 7):  # the squares on either side of a corner are adjacent
            land[corner] |= land[corner - 1] and land[(corner + 1) % 8]
        return sum(land[side] and not land[side - 1] for side in range(8)) <= 1

    return tuple(map(allowed, range(256)))


def _full_board(rows: int, cols: int) -> NDArray[np.bool_]:
    return np.ones((whole_number("rows", rows, 1), whole_number("cols", cols, 1)), dtype=np.bool_)


def _on_board(board: NDArray[np.bool_], *, diagonals: bool) -> Graph:
    """The graph on the board's true squares, in reading order and with their positions."""
    row, col = np.nonzero(board)
    n = len(row)
    number = np.full((board.shape[0] + 1, board.shape[1] + 1), -1, dtype=np.int32)
    number[row, col] = own = np.arange(n, dtype=np.int32)
    edges = []
    for down, right in [(0, 1), (1, 0), (1, 1), (1, -1)][: 4 if diagonals else 2]:
        other = number[row + down, col + right]  # column -1 is the padding too
        edges.append(np.column_stack([own, other])[other >= 0])
    positions = np.column_stack([col - col.min(), row.max() - row]).astype(np.float64)
    return replace(build(range(n), np.concatenate(edges)), positions=positions)


def _generator(seed: int) -> np.random.Generator:
    return np.random.default_rng(whole_number("seed", seed, 0))
