"""Each exercise accepts exactly the answers that networkx says are right."""

import ast
import doctest
import itertools
import random
import re
from fractions import Fraction
from math import comb
from pathlib import Path

import networkx as nx
import numpy as np
import oracles
import pytest

import helly_explorer as hx
from helly_explorer.gallery import ENTRIES
from helly_explorer.lessons import check
from helly_explorer.lessons.exercises import EXERCISES
from helly_explorer.lessons.exercises.limits import _mean_moves

GUIDE = Path(__file__).parents[2] / "docs/lessons.md"
KEY = {
    name: ast.literal_eval(answer)
    for name, answer in re.findall(r'`"(.+?)"` \| `(.+?)`', GUIDE.read_text(encoding="utf-8"))
}

KING = nx.convert_node_labels_to_integers(nx.strong_product(*[nx.path_graph(5)] * 2), ordering="sorted")
LARGER_KING = ENTRIES["king"].build(6).to_networkx()
OPENING, TOWNS, HOLLOW, GATELESS = (
    ENTRIES[name].build().to_networkx() for name in ("opening", "facility", "false-centre", "no-gate")
)
D, E = oracles.distances(OPENING), nx.eccentricity(OPENING)
COSTS = dict(TOWNS.nodes(data="cost"))


def ball(G, v, r):
    return set(nx.ego_graph(G, v, r))


def test_the_guides_example_and_answers_are_right():
    assert doctest.testfile(str(GUIDE), module_relative=False, encoding="utf-8") == (0, 6)
    assert list(KEY) == list(EXERCISES)
    assert [name for name, answer in KEY.items() if not check(name, answer)] == []


def agrees(name, answers, right):
    """Returns the right answers. Some must be right and some wrong, and all understood."""
    answers = list(answers)
    accepted = [answer for answer in answers if right(answer)]
    assert 0 < len(accepted) < len(answers)
    for answer in answers:
        feedback = check(name, answer)
        assert feedback.ok == (answer in accepted), (answer, feedback)
        assert feedback.message.startswith("Right. " if feedback.ok else "Not yet. ")
    return accepted


@pytest.mark.parametrize(
    ("name", "G", "truth"),
    [
        ("ball", KING, ball(KING, 4, 2)),
        ("set B", OPENING, set(OPENING) - ball(OPENING, 14, E[14] - 2)),
        ("candidates", OPENING, ball(OPENING, 4, 5) & ball(OPENING, 25, 5)),
        ("far set", OPENING, set(OPENING) - ball(OPENING, 18, 5)),
        ("whole centre", LARGER_KING, set(nx.center(LARGER_KING))),
        ("grown core", OPENING, ball(OPENING, 0, 4) & ball(OPENING, 6, 4) & ball(OPENING, 12, 4)),
    ],
)
def test_a_set_counts_in_any_form_and_each_slip_is_named(name, G, truth):
    for form in (set, tuple, iter, np.array, lambda vertices: vertices[::-1] * 2):
        assert check(name, form(sorted(truth)))
    assert not check(name, [])
    for v in G:
        fault = "is missing" if v in truth else "does not belong"
        assert check(name, truth ^ {v}).message.startswith(f"Not yet. Vertex {v} {fault}")


def test_common_vertex():
    common = ball(KING, 0, 2) & ball(KING, 9, 3) & ball(KING, 21, 2)
    assert len(agrees("common vertex", KING, common.__contains__)) == 2


def test_witness():
    balls = {(v, r): ball(nx.cycle_graph(6), v, r) for v in range(6) for r in range(4)}

    def right(family):
        a, b, c = (balls[member] for member in family)
        return a & b and b & c and a & c and not a & b & c

    assert len(agrees("witness", itertools.combinations_with_replacement(balls, 3), right)) == 8


def test_chords():
    def right(chords):
        G = nx.Graph([*nx.cycle_graph(6).edges, *chords])
        return G.number_of_edges() == 9 and oracles.is_k_helly(G)

    agrees("chords", itertools.combinations_with_replacement(itertools.combinations(range(6), 2), 3), right)
    assert "loop" in check("chords", [(0, 2), (0, 3), (4, 4)]).message


def test_descent():
    def right(walk):
        falls = all(E[u] < E[v] for v, u in itertools.pairwise(walk))
        return walk[:1] == [1] and nx.is_path(OPENING, walk) and falls and walk[-1] in nx.center(OPENING)

    walks = nx.all_simple_paths(OPENING, 1, list(OPENING), cutoff=7)
    assert len(agrees("descent", [[], [1], [1, 5, 8, 14, 16], [0, 2, 5, 8, 14, 16], *walks], right)) == 6


def test_blocker():
    def right(w):
        in_a, in_b = D[16][w] == E[16], D[16][w] + 1 >= E[16]
        return (in_a and D[18][w] >= D[16][w]) or (in_b and D[18][w] > D[16][w])

    assert agrees("blocker", OPENING, right) == [0, 1, 2, 3, 4]


def gates(G, v, w):
    """Lemma 4, for S = N[v]."""
    d, S = oracles.distances(G), ball(G, v, 1)
    gap = min(d[w][s] for s in S)
    return ball(G, w, gap - 1).intersection(*(G[s] for s in S if d[w][s] == gap))


def test_gate():
    assert agrees("gate", OPENING, gates(OPENING, 15, 21).__contains__) == [18, 19]


def test_pseudo_gate():
    S, r = ball(OPENING, 15, 1), D[15][0]  # Lemma 5
    agrees("pseudo-gate", OPENING, lambda x: D[0][x] < r and S & ball(OPENING, 0, r) <= ball(OPENING, x, 1))


def test_q_values():
    changes = [D[10][w] - D[15][w] for w in OPENING]
    truth = tuple(map(changes.count, (-1, 0, 1)))
    agrees("q-values", itertools.product(*((q - 1, q, q + 1) for q in truth)), truth.__eq__)


def test_saving():
    total = oracles.objective(TOWNS, sum, COSTS)
    agrees("saving", range(-30, 30), lambda saved: saved == total[4] - total[3])


def test_clinic():
    agrees("clinic", TOWNS, oracles.minimisers(oracles.objective(TOWNS, max, COSTS)).__contains__)


def medians(G, costs):
    return oracles.minimisers(oracles.objective(G, sum, costs))


def test_tie():
    costs = [*range(45), 12.5, 13.0, 13.000000000001, Fraction(40, 3)]
    assert len(agrees("tie", costs, lambda cost: len(medians(TOWNS, COSTS | {14: cost})) > 1)) > 2


def test_no_clique():
    def right(costs):
        found = medians(nx.path_graph(5), costs)
        return max(found) - min(found) > 1

    accepted = agrees("no clique", [*itertools.product(range(3), repeat=5), (0.1, 0.2, 0, 0, 0.3)], right)
    assert (0.1, 0.2, 0, 0, 0.3) in accepted


def test_rejection():
    near = {v: ball(OPENING, v, 4) for v in OPENING}
    agrees("rejection", itertools.product(OPENING, repeat=2), lambda pair: not near[pair[0]] & near[pair[1]])


def test_alpha():
    G = nx.cycle_graph(10)
    assert all(ball(G, 0, 3) & ball(G, v, 3) for v in G)
    least = next(a for a in range(9) if set.intersection(*(ball(G, v, 3 + a) for v in G)))
    agrees("alpha", range(9), least.__eq__)


def test_trap():
    e = nx.eccentricity(HOLLOW)
    agrees("trap", HOLLOW, lambda v: v != 4 and nx.radius(HOLLOW) < e[v] <= min(e[u] for u in HOLLOW[v]))


def test_no_gate():
    def right(pair):
        return pair != (0, 5) and nx.shortest_path_length(GATELESS, *pair) > 1 and not gates(GATELESS, *pair)

    agrees("no gate", itertools.product(GATELESS, repeat=2), right)


def test_from_the_centre():
    e = nx.eccentricity(ENTRIES["irregular"].build().to_networkx(), 7)
    agrees("from the centre", range(15), e.__eq__)


def test_sample_size():
    n = 10_001
    ranked = sorted(nx.single_source_shortest_path_length(nx.path_graph(n), n // 2).values())

    def right(size):
        """The vertex of each rank is the best sampled when the rest of the sample comes after it."""
        moves = sum(d * comb(n - rank, size - 1) for rank, d in enumerate(ranked, 1))
        return size + 1 + Fraction(moves, comb(n, size)) <= 150

    assert agrees("sample size", [1, 10, 48, 49, 70, 99, 100, 200, n], right) == [49, 70, 99]


def test_the_mean_number_of_moves_is_that_of_real_runs():
    G = nx.path_graph(9)
    runs = {v: hx.trace(G, "center", start=v).result.searches for v in G}
    e = nx.eccentricity(G)
    for size in range(1, 10):
        means = [runs[min(sample, key=e.get)] for sample in itertools.combinations(G, size)]
        assert 1 + _mean_moves(9, size) == pytest.approx(np.mean(means))


@pytest.mark.parametrize(
    ("name", "answer", "words"),
    [
        ("ball", [2, 3, 4, 7, 8, 9, 12, 13, 14, 19], "3 steps from vertex 4"),
        (
            "witness",
            [(0, 1), (3, 1), (4, 1)],
            "vertices 0 and 3 do not meet: their centres are 3 steps apart",
        ),
        ("chords", [(0, 2), (2, 4), (4, 0)], "(1, 1) = {0, 1, 2}"),
        ("descent", [1, 0], f"not below {E[1]}: vertex 28 is {E[0]} steps from vertex 0"),
        ("gate", 17, f"{D[17][21]} steps from vertex 21"),
        ("pseudo-gate", 8, "Vertex 8 misses vertex 10."),
        ("q-values", (2, 8, 19), "to vertex 10 than to vertex 15. Here that is vertices 6, 7 and 10."),
        ("saving", 4, "Mind the sign"),
        ("clinic", 4, "5 steps from vertex 4 and costs 5, which makes 25"),
        ("tie", 5, "the only median is vertex 4, with TD = 94"),
    ],
)
def test_a_wrong_answer_is_explained_in_the_graphs_numbers(name, answer, words):
    assert words in check(name, answer).message


@pytest.mark.parametrize("name", EXERCISES)
def test_blank_and_silly_answers_get_a_message(name):
    for blank in (..., None, [...], (1, ...)):
        assert check(name, blank).message.startswith("Your turn. ")
    silly = ["seven", "7", b"7", True, len, {1: 2}, 2j, float("nan"), float("inf"), 10**5000, [["a"]], "<b>"]
    for answer in [*silly, itertools.count(), np.zeros((2, 2, 2))]:
        feedback = check(name, answer)
        assert not feedback and feedback.message.startswith("Not understood. Expected ")
        assert "<b>" not in feedback._repr_html_() and len(feedback.message) < 200


@pytest.mark.parametrize("name", EXERCISES)
def test_no_shape_of_answer_raises(name):
    rng = random.Random(0)

    def answer(depth):
        if depth and rng.random() < 0.8:
            return [answer(depth - 1) for _ in range(rng.choice([0, 1, 2, 2, 3, 3, 5]))]
        return rng.choice([0, 1, 2, 5, 28, 29, -1, 2.0, 0.5, 1e-320, 1e300, np.int64(3), "3", None])

    for _ in range(200):
        message = check(name, answer(rng.randrange(3))).message
        assert message.split(". ")[0] in ("Right", "Not yet", "Not understood", "Your turn")


@pytest.mark.parametrize("name", ["gates", 3, ["gate"]])
def test_an_unknown_exercise_is_refused(name):
    with pytest.raises(hx.HellyExplorerError, match=r"Unknown exercise .*'pseudo-gate'"):
        check(name, 1)


def test_several_answers_count_as_one_list():
    assert check("rejection", 0, 28).ok and not check("rejection", 0, 21).ok


def test_a_wrong_typed_answer_keeps_its_picture(monkeypatch):
    shown = []
    monkeypatch.setattr("IPython.display.display", lambda thing, **_: shown.append(type(thing).__name__))
    for answer in 17, "what?", 18:
        check("gate", answer)._ipython_display_()
    assert shown == ["ExerciseWidget", "dict", "ExerciseWidget", "dict", "dict"]
