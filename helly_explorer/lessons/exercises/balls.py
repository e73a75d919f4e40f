"""Lesson 1: balls and the Helly property."""

from itertools import combinations, product

from ...api.recognition import helly_witness
from ...core.graph import Graph
from ...core.words import listing
from ...drawing.scene import Scene
from ...drawing.text import chip
from ...scenes import roles
from .answers import Wrong, items, whole
from .board import Board, example, names
from .pictures import with_centres
from .tasks import Cases, Exercise, Form, Task, one_vertex, vertex_set

_CORNER, _THREE = (4, 2), [(0, 2), (9, 3), (21, 2)]


def ball(answer: object) -> str:
    board, (centre, radius) = example("king", 5), _CORNER
    truth = board.ball(centre, radius)
    board.same_set(answer, truth, [centre], f"the ball holds all that is within {radius}")
    return f"These {len(truth)} vertices form a square, cut short by the edges of the board."


def common_vertex(answer: object) -> str:
    board, balls = example("king", 5), _THREE
    x = board.vertex(answer)
    for v, r in balls:
        if board.d[v][x] > r:
            raise Wrong(
                f"Vertex {chip(x)} is at distance {board.d[v][x]} from {chip(v)}, "
                f"so it is outside B({chip(v)}, {r})."
            )
    return f"The three balls share {names(set.intersection(*(board.ball(v, r) for v, r in balls)))}."


def witness(answer: object) -> str:
    board, balls = example("cycle", 6), []
    for item in items(answer, "a list of three balls, such as [(0, 2), (1, 2), (3, 1)]", 3):
        v, r = items(item, "a ball as (centre, radius), such as (0, 2)", 2, ordered=True)
        balls.append((board.vertex(v), whole(r, "a radius, which is a whole number of at least 0", 0)))
    for (u, r), (v, s) in combinations(balls, 2):
        if board.d[u][v] > r + s:
            raise Wrong(
                f"B({chip(u)}, {r}) and B({chip(v)}, {s}) do not meet: "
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
            raise Wrong(f"({chip(u)}, {chip(v)}) is a loop. A chord joins two different vertices.")
        if graph.has_edge(u, v):
            raise Wrong(f"The edge {chip(u)}–{chip(v)} is there already. Add three new ones.")
        graph.add_edge(u, v)
    if found := helly_witness(graph):
        board = Board(Graph.from_networkx(graph))
        balls = [(board.vertex(v), r) for v, r in found]
        shown = [f"B({chip(v)}, {r}) = {_braced(board.ball(v, r))}" for v, r in balls]
        raise Wrong(f"With these chords, {listing(shown)} meet pairwise and share no vertex.")
    return "With these chords, balls that meet pairwise always share a vertex."


def _braced(vertices: set[int]) -> str:
    return "{" + ", ".join(map(chip, sorted(vertices))) + "}"


def _ball_task() -> Task:
    board, (v, r) = example("king", 5), _CORNER
    scene = Scene("A ball", f"Click every vertex of B({chip(v)}, {r}). A second click takes one back.")
    return Task(vertex_set(board, board.ball(v, r)), board.drawn, [with_centres(scene, [_CORNER])])


def _common_vertex_task() -> Task:
    board, scene = (
        example("king", 5),
        Scene("Three balls", "Picture the rectangles, and click where they overlap."),
    )
    return Task(one_vertex(board), board.drawn, [with_centres(scene, _THREE)])


def _witness_task() -> Task:
    board = example("cycle", 6)
    families = [
        list(zip(centres, radii, strict=True))
        for centres in combinations(board.all, 3)
        for radii in product(range(4), repeat=3)
    ]
    cases: Cases = {sum(family, ()): family for family in families}
    form = Form("balls", [], cases, "Place exactly three balls, each of radius at most 3.", 6)
    return Task(form, board.drawn, [Scene("The hexagon", "Place three balls with the ball tool.")])


def _chords_task() -> Task:
    board = example("cycle", 6)
    possible = [(u, v) for u, v in combinations(board.all, 2) if board.d[u][v] > 1]
    cases: Cases = {sum(three, ()): three for three in combinations(possible, 3)}
    takes = "Give three different chords. A chord joins two vertices that are not yet adjacent."
    text = "Click the two ends of one chord, then those of the next: six clicks in all."
    so_far = [some for size in range(4) for some in combinations(possible, size)]
    scenes = [
        Scene("Three chords", text, links=[(some, roles.PICKED_EDGE, "your chords")]) for some in so_far
    ]
    return Task(
        Form("edges", ["Chords"], cases, takes, 6), board.drawn, scenes, [sum(some, ()) for some in so_far]
    )


EXERCISES = {
    "ball": Exercise(ball, _ball_task),
    "common vertex": Exercise(common_vertex, _common_vertex_task),
    "witness": Exercise(witness, _witness_task),
    "chords": Exercise(chords, _chords_task),
}
