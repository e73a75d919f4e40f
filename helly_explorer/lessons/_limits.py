"""Lesson 6: when it breaks, and how it scales."""

from ..core.words import listing
from ._answers import Wrong, whole
from ._board import example, names
from ._gates import representatives, served


def trap(answer: object) -> str:
    board, shown = example("false-centre"), 4
    v, e = board.vertex(answer), board.eccentricity
    if v == shown:
        raise Wrong(f"Vertex {shown} is the trap on screen. There is another.")
    if e(v) == board.radius:
        raise Wrong(f"Vertex {v} is a local minimum, but also a global one: e({v}) = {e(v)} is the radius.")
    best = min(board.graph[v], key=e)
    if e(best) < e(v):
        raise Wrong(
            f"Vertex {v} is no local minimum: e({v}) = {e(v)}, and its neighbour {best} has {e(best)}."
        )
    around = listing([f"e({u}) = {e(u)}" for u in sorted(board.graph[v])])
    return f"e({v}) = {e(v)} and its neighbours have {around}, yet the radius is {board.radius}."


def no_gate(answer: object) -> str:
    board, shown = example("no-gate"), (0, 5)
    v, w = board.pair(answer, ordered=True)
    if (v, w) == shown:
        raise Wrong(f"{shown} is the pair on screen. There is another.")
    reach = board.d[v][w] - 2
    if reach < 0:
        raise Wrong(f"Vertex {w} is in N[{v}], and only the vertices outside it need a gate.")
    nearest = f"Its nearest vertices in N[{v}]: {names(served(board, v, w, reach))}."
    if gates := representatives(board, v, w, reach):
        own = ", as is every vertex on level 2" if reach == 0 else ""
        gate = "its own gate" if reach == 0 else f"served by the gate {min(gates)}"
        raise Wrong(f"Seen from {v}, vertex {w} is {gate}{own}. {nearest}")
    return (
        f"Seen from {v}, vertex {w} has no gate. {nearest} No vertex within {reach} of {w} touches them all."
    )


def _mean_moves(n: int, size: int) -> float:
    """On a path of odd order the search walks to the middle from the nearest sampled vertex.

    So it makes more than t moves exactly when the sample avoids the 2t + 1 middle vertices.
    """
    mean, avoided = 0.0, 1.0
    for width in range(1, n - size + 1):
        avoided *= 1 - size / (n - width + 1)
        mean += avoided * (width % 2)
    return mean


def sample_size(answer: object) -> str:
    n, budget = 10_001, 150
    size = whole(answer, f"a sample size, a whole number from 1 to {n:,}", 1, n)
    moves = _mean_moves(n, size)
    runs = size + 1 + moves
    account = (
        f"That takes {runs:,.2f} BFS runs on average: {size:,} for the sample, "
        f"1 at the start and {moves:,.2f} for the moves."
    )
    if runs > budget:
        raise Wrong(f"{account} Try a {'larger' if moves > size else 'smaller'} sample.")
    return f"{account} The sum is least where the sample and the moves cost about the same."
