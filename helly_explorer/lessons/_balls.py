"""Lesson 1: balls and the Helly property."""

from itertools import combinations

from ..api.recognition import helly_witness
from ..core.words import listing
from ._answers import Wrong, items, whole
from ._board import Board, example, names


def ball(answer: object) -> str:
    board, centre, radius = example("king", 5), 4, 2
    truth = board.ball(centre, radius)
    board.same_set(answer, truth, [centre], f"the ball holds all that is within {radius}")
    return f"These {len(truth)} vertices form a square, cut short by the edges of the board."


def common_vertex(answer: object) -> str:
    board, balls = example("king", 5), [(0, 2), (9, 3), (21, 2)]
    x = board.vertex(answer)
    for v, r in balls:
        if board.d[v][x] > r:
            raise Wrong(f"Vertex {x} is at distance {board.d[v][x]} from {v}, so it is outside B({v}, {r}).")
    return f"The three balls share {names(set.intersection(*(board.ball(v, r) for v, r in balls)))}."


def witness(answer: object) -> str:
    board, balls = example("cycle", 6), []
    for item in items(answer, "a list of three balls, such as [(0, 2), (1, 2), (3, 1)]", 3):
        v, r = items(item, "a ball as (centre, radius), such as (0, 2)", 2, ordered=True)
        balls.append((board.vertex(v), whole(r, "a radius, which is a whole number of at least 0", 0)))
    for (u, r), (v, s) in combinations(balls, 2):
        if board.d[u][v] > r + s:
            raise Wrong(
                f"B({u}, {r}) and B({v}, {s}) do not meet: "
                f"their centres are {board.d[u][v]} apart, which is more than {r} + {s}."
            )
    if common := set.intersection(*(board.ball(v, r) for v, r in balls)):
        raise Wrong(f"The balls meet pairwise, but all three hold {names(common)}. Shrink or move one.")
    return "Each two of these balls meet and no vertex is in all three, so the hexagon is not Helly."


def chords(answer: object) -> str:
    hexagon = example("cycle", 6)
    graph = hexagon.graph.copy()
    for item in items(answer, "a list of three chords, such as [(0, 2), (1, 3), (2, 5)]", 3):
        u, v = hexagon.pair(item)
        if u == v:
            raise Wrong(f"({u}, {v}) is a loop. A chord joins two different vertices.")
        if graph.has_edge(u, v):
            raise Wrong(f"The edge {u}–{v} is there already. Add three new ones.")
        graph.add_edge(u, v)
    if balls := helly_witness(graph):
        board = Board(graph)
        shown = [f"B({v}, {r}) = {board.ball(board.vertex(v), r)}" for v, r in balls]
        raise Wrong(f"With these chords, {listing(shown)} meet pairwise and share no vertex.")
    return "With these chords, balls that meet pairwise always share a vertex."
