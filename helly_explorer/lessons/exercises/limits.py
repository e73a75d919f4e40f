"""Lesson 6: when it breaks, and how it scales."""

import numpy as np

from ...core.words import listing
from ...drawing.scene import Scene
from ...drawing.text import chip
from .answers import Wrong, whole
from .board import example, names
from .gates import representatives, served
from .tasks import Exercise, Task, one_number, one_vertex, two_vertices


def trap(answer: object) -> str:
    board, shown = example("false-centre"), 4
    v, e = board.vertex(answer), board.eccentricity
    if v == shown:
        raise Wrong(f"Vertex {chip(shown)} is the trap that the lesson showed. There is another.")
    if e(v) == board.radius:
        raise Wrong(
            f"Vertex {chip(v)} is a local minimum, but also a global one: "
            f"e({chip(v)}) = {e(v)} is the radius."
        )
    best = min(board.graph[v], key=e)
    if e(best) < e(v):
        raise Wrong(
            f"Vertex {chip(v)} is no local minimum: e({chip(v)}) = {e(v)}, "
            f"and its neighbour {chip(best)} has {e(best)}."
        )
    around = listing([f"e({chip(u)}) = {e(u)}" for u in sorted(board.graph[v])])
    return f"e({chip(v)}) = {e(v)} and its neighbours have {around}, yet the radius is {board.radius}."


def no_gate(answer: object) -> str:
    board, shown = example("no-gate"), (0, 5)
    v, w = board.pair(answer, ordered=True)
    if (v, w) == shown:
        raise Wrong(f"{shown} is the pair that the lesson showed. There is another.")
    reach = board.d[v][w] - 2
    if reach < 0:
        raise Wrong(f"Vertex {chip(w)} is in N[{chip(v)}], and only the vertices outside it need a gate.")
    nearest = f"Its nearest vertices in N[{chip(v)}]: {names(served(board, v, w, reach))}."
    if gates := representatives(board, v, w, reach):
        own = ", as is every vertex on level 2" if reach == 0 else ""
        gate = "its own gate" if reach == 0 else f"served by the gate {chip(min(gates))}"
        raise Wrong(f"Seen from {chip(v)}, vertex {chip(w)} is {gate}{own}. {nearest}")
    return (
        f"Seen from {chip(v)}, vertex {chip(w)} has no gate. "
        f"{nearest} No vertex within {reach} of {chip(w)} touches them all."
    )


def _mean_moves(n: int, size: int) -> float:
    """On a path of odd order the search walks to the middle from the nearest sampled vertex.

    So it makes more than t moves exactly when the sample avoids the 2t + 1 middle vertices.
    """
    avoided = np.cumprod(1 - size / np.arange(n, size, -1))
    return float(avoided[::2].sum())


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


def _trap_task() -> Task:
    board = example("false-centre")
    scene = Scene("Another trap", "Work out the eccentricities, and click a vertex where a descent is stuck.")
    return Task(one_vertex(board), board.drawn, [scene])


def _no_gate_task() -> Task:
    board, scene = example("no-gate"), Scene("No gate", "Click v, where the BFS starts, and then w.")
    return Task(two_vertices(board, "v, then w"), board.drawn, [scene])


EXERCISES = {
    "trap": Exercise(trap, _trap_task),
    "no gate": Exercise(no_gate, _no_gate_task),
    "sample size": Exercise(sample_size, lambda: Task(one_number("Sample size", 1, 500))),
}
