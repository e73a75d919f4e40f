"""Lesson 1: balls and the Helly property."""

from itertools import combinations, product

from ...core.graph import build
from ...core.words import listing
from ...drawing.scene import Scene
from ...drawing.text import chip
from ...helly import recognition
from ...scenes import roles
from ...scenes.kinds.balls import Ball, with_centres
from ...scenes.kinds.board import Board, members
from ...scenes.kinds.families import judge_witness
from ...scenes.kinds.judgement import Judgement, band, bands, named, right, route, steps, wrong
from ...scenes.kinds.problem import Vertex
from ...scenes.marks import ball_name
from .answers import balls, items, vertex, vertices
from .tasks import Exercise, Form, Task, example, judging, one_vertex

_THREE = [(0, 2), (9, 3), (21, 2)]


def common_vertex(answer: object) -> Judgement:
    board = example("king", 5)
    x = vertex(board, answer)
    for i, (v, r) in enumerate(_THREE):
        if board.d(v)[x] > r:
            return wrong(
                f"Vertex {chip(x)} is {steps(board.d(v)[x])} from {named(v)}, "
                f"so it is outside {ball_name(v, r)}.",
                band(board.d(v) <= r, roles.set_colour(i), ball_name(v, r)),
                route(board, v, x),
            )
    return right(f"The three balls share {named(board.shared(_THREE))}.")


def witness(answer: object) -> Judgement:
    board = example("cycle", 6)
    return judge_witness(
        board, balls(board, answer, "a list of three balls, such as [(0, 2), (1, 2), (3, 1)]", 3)
    )


def chords(answer: object) -> Judgement:
    hexagon = example("cycle", 6)
    edges = hexagon.graph.edge_array().tolist()
    for item in items(answer, "a list of three chords, such as [(0, 2), (1, 3), (2, 5)]", 3):
        u, v = sorted(vertices(hexagon, item, 2))
        if u == v:
            return wrong(f"({chip(u)}, {chip(v)}) is a loop. A chord joins two different vertices.")
        if [u, v] in edges:
            return wrong(f"The edge {chip(u)}–{chip(v)} is there already. Add three new ones.")
        edges.append([u, v])
    board = Board(build(hexagon.all, edges))
    if found := recognition.witness(board.graph):
        sets = {ball_name(v, r): members(board.d(v) <= r) for v, r in found}
        shown = listing([f"{name} = {{{', '.join(map(chip, inside))}}}" for name, inside in sets.items()])
        return wrong(f"With these chords, {shown} meet pairwise and share no vertex.", bands(sets))
    return right("With these chords, balls that meet pairwise always share a vertex.")


def _common_vertex_task() -> Task:
    board, scene = (
        example("king", 5),
        Scene("Three balls", "Picture the rectangles, and click where they overlap."),
    )
    return Task(one_vertex(board, common_vertex), board.graph, [with_centres(scene, _THREE)])


def _witness_task() -> Task:
    board = example("cycle", 6)
    families = [
        list(zip(centres, radii, strict=True))
        for centres in combinations(board.all, 3)
        for radii in product(range(4), repeat=3)
    ]
    verdicts = judging(witness, {sum(family, ()): family for family in families})
    form = Form("balls", [], verdicts, "Place exactly three balls, each of radius at most 3.", 6)
    return Task(form, board.graph, [Scene("The hexagon", "Place three balls with the ball tool.")])


def _chords_task() -> Task:
    board = example("cycle", 6)
    possible = [(u, v) for u, v in combinations(board.all, 2) if board.d(u)[v] > 1]
    verdicts = judging(chords, {sum(three, ()): three for three in combinations(possible, 3)})
    takes = "Give three different chords. A chord joins two vertices that are not yet adjacent."
    text = "Click the two ends of one chord, then those of the next: six clicks in all."
    so_far = [some for size in range(4) for some in combinations(possible, size)]
    scenes = [
        Scene("Three chords", text, links=[(some, roles.PICKED_EDGE, "your chords")]) for some in so_far
    ]
    return Task(
        Form("edges", ["Chords"], verdicts, takes, 6), board.graph, scenes, [sum(some, ()) for some in so_far]
    )


EXERCISES = {
    "ball": Exercise.asking(lambda: Ball(example("king", 5), Vertex(4), 2)),
    "common vertex": Exercise(common_vertex, _common_vertex_task),
    "witness": Exercise(witness, _witness_task),
    "chords": Exercise(chords, _chords_task),
}
