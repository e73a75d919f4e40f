"""Lesson 6: when it breaks, and how it scales."""

import numpy as np

from ...core.words import listing
from ...drawing.scene import Scene
from ...drawing.text import chip
from ...scenes import roles
from ...scenes.kinds.gates import Gate
from ...scenes.kinds.judgement import Judgement, band, blame, marking, named, right, route, steps, wrong
from ...scenes.kinds.problem import Vertex
from .answers import vertex, vertices, whole
from .tasks import Exercise, Task, example, one_number, one_vertex, two_vertices


def trap(answer: object) -> Judgement:
    board, shown = example("false-centre"), 4
    v, e = vertex(board, answer), board.eccentricity
    if v == shown:
        return wrong(f"Vertex {chip(shown)} is the trap that the lesson showed. There is another.")
    if e(v) == board.radius:
        return wrong(
            f"Vertex {chip(v)} is a local minimum, but also a global one: "
            f"e({chip(v)}) = {e(v)} is the radius.",
            marking(v, roles.ANSWER, "central"),
        )
    best = min(board.neighbours(v), key=e)
    if e(best) < e(v):
        return wrong(
            f"Vertex {chip(v)} is no local minimum: e({chip(v)}) = {e(v)}, "
            f"and its neighbour has e({chip(best)}) = {e(best)}.",
            marking(best, roles.BETTER, "a better neighbour"),
            route(board, v, board.farthest(v)),
        )
    around = listing([f"e({chip(u)}) = {e(u)}" for u in board.neighbours(v)])
    return right(f"e({chip(v)}) = {e(v)} and its neighbours have {around}, yet the radius is {board.radius}.")


def no_gate(answer: object) -> Judgement:
    board, shown = example("no-gate"), (0, 5)
    v, w = vertices(board, answer, 2, ordered=True)
    if (v, w) == shown:
        return wrong(f"{shown} is the pair that the lesson showed. There is another.")
    if board.d(v)[w] < 2:
        text = f"Vertex {chip(w)} is not beyond level 1 from {named(v)}, so it needs no gate."
        return wrong(text, blame(w, "too near"), route(board, v, w))
    gate = Gate(board, Vertex(v), Vertex(w))
    nearer = f"A gate must touch every neighbour that is nearer to it, which here means {named(gate.served)}."
    if gate.valid:
        has = (
            "is its own gate, as is all of level 2"
            if gate.reach == 0
            else f"has {named(gate.valid[0])} as a gate"
        )
        return wrong(
            f"Seen from {named(v)}, {named(w)} {has}. {nearer}",
            marking(gate.valid[0], roles.GATE, f"a gate of {chip(w)}"),
            band(gate.served, roles.GOOD, f"nearer to {chip(w)}"),
        )
    return right(
        f"Seen from {named(v)}, {named(w)} has no gate. {nearer} "
        f"No vertex within {steps(gate.reach)} of {named(w)} touches them all."
    )


def _mean_moves(n: int, size: int) -> float:
    """On a path of odd order the search walks to the middle from the nearest sampled vertex.

    So it makes more than t moves exactly when the sample avoids the 2t + 1 middle vertices.
    """
    avoided = np.cumprod(1 - size / np.arange(n, size, -1))
    return float(avoided[::2].sum())


def sample_size(answer: object) -> Judgement:
    n, budget = 10_001, 150
    size = whole(answer, f"a sample size, a whole number from 1 to {n:,}", 1, n)
    moves = _mean_moves(n, size)
    runs = size + 1 + moves
    account = (
        f"That takes {runs:,.2f} BFS runs on average: {size:,} for the sample, "
        f"1 at the start and {moves:,.2f} for the moves."
    )
    if runs > budget:
        return wrong(f"{account} Try a {'larger' if moves > size else 'smaller'} sample.")
    return right(f"{account} The sum is least where the sample and the moves cost about the same.")


def _trap_task() -> Task:
    board = example("false-centre")
    scene = Scene("Another trap", "Work out the eccentricities, and click a vertex where a descent is stuck.")
    return Task(one_vertex(board, trap), board.graph, [scene])


def _no_gate_task() -> Task:
    board, scene = example("no-gate"), Scene("No gate", "Click v, where the BFS starts, and then w.")
    return Task(two_vertices(board, no_gate, "v, then w"), board.graph, [scene])


EXERCISES = {
    "trap": Exercise(trap, _trap_task),
    "no gate": Exercise(no_gate, _no_gate_task),
    "sample size": Exercise(sample_size, lambda: Task(one_number(sample_size, "Sample size", 1, 500))),
}
