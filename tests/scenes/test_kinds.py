"""Each kind of question accepts exactly the answers that brute force finds, and draws why the others fail."""

import random
from fractions import Fraction
from itertools import combinations, product

import networkx as nx
import oracles
import pytest
from homework_helpers import right_answers

import helly_explorer as hx
from helly_explorer.cli.homework import TOPICS
from helly_explorer.drawing.scene import Scene
from helly_explorer.drawing.text import plain
from helly_explorer.lessons.exercises.tasks import Task
from helly_explorer.lessons.homework.choosing import board_for, generated
from helly_explorer.scenes.kinds import KINDS
from helly_explorer.scenes.kinds.families import Witness
from helly_explorer.scenes.kinds.problem import SetProblem, VertexProblem

each_topic = pytest.mark.parametrize("topic", KINDS)


def seeded_graphs(seed):
    """Helly graphs and others, with no costs, whole ones, zeros and tenths."""
    rng = random.Random(seed)
    tree = nx.random_labeled_tree(14, seed=seed)
    for G in (
        tree,
        nx.power(tree, 2),
        nx.strong_product(nx.path_graph(3), nx.random_labeled_tree(5, seed=seed)),
        nx.connected_watts_strogatz_graph(12, 2 + 2 * (seed % 2), 0.4, seed=seed),
        nx.grid_2d_graph(3, 2 + seed),
        *rng.sample(oracles.connected_graphs()[1:], 6),
    ):
        G = nx.convert_node_labels_to_integers(G)
        yield G, rng.choice(list(oracles.cost_kinds(G, seed))[:4])


def answers_to_try(problem, right):
    """All the vertices or radii, and else the right answer with each slip that is one step from it."""
    n, truth = problem.board.graph.n, min(right)
    if isinstance(problem, VertexProblem):
        return list(combinations(range(n), problem.size))
    if isinstance(problem, Witness):
        return list(product(*problem.ranges))
    if isinstance(problem, SetProblem):
        return [truth, (), *(tuple(sorted({*truth} ^ {x})) for x in range(n * len(problem.labels)))]
    steps = (-1, Fraction(1, 10), 1)
    slips = [(*truth[:i], truth[i] + step, *truth[i + 1 :]) for i in range(len(truth)) for step in steps]
    return [truth, *slips, tuple(-x for x in truth)]


def hold_against_brute_force(problem):
    graph = problem.board.graph
    G = nx.relabel_nodes(graph.to_networkx(), graph.lookup)
    right = right_answers(problem.topic, G, problem.given)
    assert right and set(map(tuple, problem.solutions())) == right and not problem.flaw()
    drawn = {}
    for answer in answers_to_try(problem, right):
        verdict = problem.judge(answer)
        assert problem.fits(answer) and verdict.right == (answer in right), (problem.given, answer)
        assert plain(verdict.text, graph).endswith(".") and "np." not in verdict.text
        scene = verdict.draw(Scene("", ""))
        edges = [edge for pairs, _, _ in scene.links for edge in pairs]
        marks = [(role, vertices.tolist()) for layer in scene.layers for role, vertices in layer.parts]
        assert all(G.has_edge(*edge) for edge in edges)
        assert drawn.setdefault(verdict.text, (edges, marks)) == (
            edges,
            marks,
        )  # a page stores one for each text
        assert (edges or marks or "no vertex" in verdict.text) if not verdict.right else not (edges or marks)
    return right


@pytest.mark.long
@each_topic
def test_on_any_graph_exactly_the_valid_answers_count(topic):
    kind, tried = KINDS[topic], 0
    for seed in range(4):
        rng = random.Random(seed)
        for G, cost in seeded_graphs(seed):
            board = board_for(kind, hx.Graph.from_networkx(G, cost=cost))
            found = [] if kind.obstacle(board) or not board.cost.any() else list(kind.instances(board, rng))
            for problem in rng.sample(found, min(3, len(found))):
                hold_against_brute_force(problem)
                tried += 1
    assert tried >= 15


@each_topic
def test_a_generated_question_is_judged_rightly_and_needs_the_method(topic):
    for seed in range(2):
        problem = generated(KINDS[topic], random.Random(seed))
        graph, (v, u, w) = problem.board.graph, map(problem.given.get, "vuw")
        right, G = hold_against_brute_force(problem), nx.relabel_nodes(graph.to_networkx(), graph.lookup)
        d, truth = oracles.distances(G), min(right)
        assert hx.is_helly(G) == (topic != "witness") and problem.effort in problem.usual
        assert all(name.isalpha() and name not in [*"uvwrkeqnmAB"] for name in graph.names)
        if topic in ("gate", "pseudo-gate"):
            level = 2 if topic == "gate" else 1
            assert {(x,) for x in G if (d[v][x], d[x][w]) == (level, d[v][w] - level)} > right
        elif topic in ("q-values", "saving"):
            assert any(d[u][x] == d[v][x] for x in G) and 0 not in truth
        elif topic == "far-sets":
            assert 2 * sum(x < graph.n for x in truth) < len(truth)
        elif topic == "move":
            assert 2 * len(right) <= G.degree(v)


@each_topic
def test_a_page_has_a_verdict_for_every_answer_and_a_right_one_among_them(topic):
    problem = generated(KINDS[topic], random.Random(5))
    verdicts = Task.of(problem).form.verdicts()
    right = {
        tuple(sorted(key)) if topic == "rejection" else key for key, one in verdicts.items() if one.right
    }
    assert right == ({()} if isinstance(problem, SetProblem) else set(map(tuple, problem.solutions())))


def test_a_wrong_gate_is_drawn_with_the_neighbour_that_it_misses():
    G = nx.Graph([(0, 1), (0, 2), (1, 2), (1, 3), (1, 4), (2, 4), (3, 4), (3, 5), (4, 5)])
    problem = KINDS["gate"](board_for(KINDS["gate"], hx.Graph.from_edges(G.edges, vertices=range(6))), 0, 5)
    scene = problem.judge([3]).draw(Scene("", ""))
    marks = {plain(layer.legend, problem.board.graph): layer.parts[0][1].tolist() for layer in scene.layers}
    assert marks == {"touched by 3": [1], "not touched by 3": [2]} and scene.links[0][0] == [(3, 1)]


def test_the_commands_help_lists_the_kinds():
    assert TOPICS.split() == list(KINDS)
