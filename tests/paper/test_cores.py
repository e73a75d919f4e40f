"""Growing and merging cores, round by round, against the definition."""

import math

import networkx as nx
import oracles
import pytest

import helly_explorer as hx
from helly_explorer.gallery import generators
from helly_explorer.paper.cores import first_board, next_board


def cores_of(board):
    return [board.core(j).tolist() for j in range(board.count)]


def test_the_boards_of_a_path():
    graph = hx.Graph.from_networkx(nx.path_graph(9))
    boards = [first_board(graph)]
    for _ in range(4):
        boards.append(next_board(graph, boards[-1]))
    assert list(map(cores_of, boards[1:])) == [
        [[1], [4], [7]],
        [[0, 1, 2], [3, 4, 5], [6, 7, 8]],
        [[2, 3], [5, 6, 7, 8]],
        [[4]],
    ]
    assert boards[3].landed.tolist() == [0, 0, 1]
    assert boards[3].owner.tolist() == [-1, -1, 0, 0, -1, 1, 1, 1, 1]
    partly = [cores_of(next_board(graph, boards[2], upto)) for upto in range(4)]
    assert partly == [[], [[0, 1, 2, 3]], [[2, 3]], [[2, 3], [5, 6, 7, 8]]]


def test_each_core_is_the_intersection_of_the_balls_of_its_group():
    for G in oracles.helly_graphs() + [oracles.larger_helly_graph(seed) for seed in range(8)]:
        G = nx.convert_node_labels_to_integers(G)
        graph, d = hx.Graph.from_networkx(G), oracles.distances(G)
        board, group = first_board(graph), list(G)
        for i in range(1, nx.radius(G) + 1):
            assert board.count > 1
            board = next_board(graph, board)
            group = board.landed[group].tolist()
            groups = [[v for v in G if group[v] == j] for j in range(board.count)]
            assert cores_of(board) == [[x for x in G if all(d[v][x] <= i for v in vs)] for vs in groups]
        assert board.count == 1


def test_a_trace_ends_on_the_centre_after_as_many_rounds_as_the_radius():
    for G in oracles.helly_graphs():
        trace, r = hx.trace(G, "eccentricities"), nx.radius(G)
        assert [step.kind for step in trace] == ["cores", *["grow", "merge"] * r, "distances", "done"]
        assert [step.round for step in trace if step.kind == "merge"] == list(range(1, r + 1))
        assert (set(trace.result.vertices), trace.result.value) == (set(nx.center(G)), r)
        assert trace.result.eccentricities == nx.eccentricity(G)


def test_on_a_long_path_the_method_stops_after_about_the_root_of_n_rounds():
    graph = generators.king(1, 10_000)
    found = hx.central_vertices(graph, method="cores")
    assert found.vertices == (4999, 5000) and found.searches <= 2 * math.isqrt(graph.n)


@pytest.mark.parametrize(
    ("G", "cost", "cause"),
    [
        (nx.path_graph(3), [1, 3, 2], "equal costs"),
        (nx.empty_graph(2), None, "disconnected"),
        (nx.Graph(), None, "empty"),
    ],
)
def test_a_trace_refuses(G, cost, cause):
    with pytest.raises(hx.HellyExplorerError, match=cause):
        hx.trace(G, "eccentricities", cost=cost)


@pytest.mark.parametrize("make", [generators.spindle, generators.corona])
def test_spindles_and_coronas_are_helly(make):
    assert all(oracles.is_k_helly(make(n).to_networkx()) for n in range(6, 12))
