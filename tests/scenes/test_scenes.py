"""What the scenes say and show, held against networkx."""

import random
import re

import networkx as nx
import pytest
from oracles import (
    connected_graphs,
    cost_kinds,
    distances,
    is_k_helly,
    larger_helly_graph,
    minimisers,
    objective,
)
from scene_helpers import checked_run, marked, outlined, rows, steps_of, words

import helly_explorer as hx
from helly_explorer.drawing.camera import Camera
from helly_explorer.drawing.picture import compose
from helly_explorer.drawing.text import plain
from helly_explorer.gallery import ENTRIES
from helly_explorer.scenes import views
from helly_explorer.scenes.descent.predict import MoveQuestion
from helly_explorer.scenes.facts import ECCENTRICITY, TOTAL_DISTANCE
from helly_explorer.scenes.questions import NumberQuestion, SetQuestion
from helly_explorer.scenes.registry import ALGORITHMS
from helly_explorer.scenes.step_scenes import step_scene
from helly_explorer.web import page

SMALL = random.Random(0).sample(connected_graphs(), 150)
#: Sentences that are true only where every vertex has a gate and a pseudo-gate, or on Helly graphs.
LEMMAS = ["that means that no vertex at all beats it", "the medians are a clique", "as on every Helly graph"]


@pytest.mark.long
@pytest.mark.parametrize("key", ENTRIES)
def test_every_step_of_the_gallery_has_words_a_line_and_a_legend(key):
    graph = ENTRIES[key].build()
    camera = Camera(graph)
    for algorithm in ALGORITHMS:
        run = checked_run(graph, algorithm, sample_size=2)
        code = page.outline(run)["code"]
        for index in range(len(run.trace)):
            for selected in (None, index % graph.n):
                scene = step_scene(run, index, selected=selected)
                shown = page.frame(scene, compose(scene, camera.drawing(scene.focus)))
                assert shown["title"] and shown["legend"] and 1 <= shown["line"] <= len(code)
                assert scene.text.endswith(".") and not re.search(r"None|np\.|\bnan\b", words(run, scene))
                assert (shown["inspector"] is None) == (selected is None)


@pytest.mark.long
def test_no_lemma_is_asserted_where_it_fails():
    asserted = 0
    for G in SMALL:
        for algorithm in ALGORITHMS:
            run = checked_run(G, algorithm)
            scenes = [step_scene(run, i) for i in range(len(run.trace))]
            said = " ".join(
                words(run, scene) for scene in [*scenes, views.landscape_scene(run, ECCENTRICITY)]
            )
            claims = any(lemma in said for lemma in [*LEMMAS, "This graph is Helly"])
            assert is_k_helly(G) or not claims
            asserted += claims
    assert asserted > 50


def test_the_rule_of_gates_is_stated_only_where_it_holds():
    seen = set()
    for G in SMALL:
        run, d = checked_run(G, "median"), distances(G)
        for kind, slack in (("gates", 1), ("pseudo_gates", 0)):
            for index, step in steps_of(run, kind):
                v, local = step.vertex, hx.local_step(G, step.vertex)
                owner = local.gate if slack else local.pseudo_gate
                holds = all(
                    (d[u][w] <= d[v][w] - slack) == (d[u][x] <= 1) for w, x in owner.items() for u in G[v]
                )
                if owner:
                    assert ("exactly when" in step_scene(run, index).text) == holds
                    seen.add(holds)
    assert seen == {True, False}


def test_the_q_table_gives_the_true_value_beside_a_wrong_one():
    wrong = 0
    for G in SMALL:
        run, d = checked_run(G, "median"), distances(G)
        for index, step in steps_of(run, "compare"):
            for name, *cells, _ in rows(run, step_scene(run, index).table):
                true = [
                    sum(d[int(name)][w] - d[step.vertex][w] == change for w in G) for change in (-1, 0, 1)
                ]
                assert [int(re.findall(r"\d+", cell)[-1]) for cell in cells] == true
                wrong += "(" in "".join(cells)
    assert wrong > 10


def test_hovering_a_row_lights_the_vertices_behind_its_numbers():
    G = nx.convert_node_labels_to_integers(larger_helly_graph(2))
    run, d = checked_run(G, "median"), distances(G)
    index, step = steps_of(run, "compare")[0]
    for u in G[step.vertex]:
        scene = step_scene(run, index, hover=u)
        for legend, change in ((f"q−: nearer to {u}", -1), ("q=: as near", 0), ("q+: farther", 1)):
            members = {w for w in G if d[u][w] - d[step.vertex][w] == change}
            assert outlined(run, scene, legend) == ([members] if members else [])


@pytest.mark.long
@pytest.mark.parametrize("algorithm", ["center", "median"])
def test_the_last_step_says_whether_the_result_is_right_and_why_not(algorithm):
    titles = set()
    for number, G in enumerate(connected_graphs()[::3]):
        cost = list(cost_kinds(G, number))[number % 5]
        run = checked_run(G, algorithm, cost=cost, start=number % len(G))
        values = objective(G, max if algorithm == "center" else sum, cost)
        result, scene = run.trace.result, step_scene(run, len(run.trace) - 1)
        end, best = run.trail(len(run.trace) - 1)[-1], minimisers(values)
        right = result.vertex in best if algorithm == "center" else set(result.vertices) == best
        assert ("Brute force agrees" in words(run, scene)) == right == (scene.title == "The result")
        if end not in best:
            stuck = all(values[u] >= values[end] for u in G[end])
            assert ("local minimum" if stuck else "a vertex without") in scene.title
        if "without" in scene.title:
            assert marked(run, scene, "has no gate") | marked(run, scene, "has no pseudo-gate")
        titles.add(scene.title)
    assert len(titles) >= 3


def test_a_wrong_radius_shows_balls_with_no_common_vertex():
    G = nx.cycle_graph(12)
    run, d = checked_run(G, "radius", sample_size=2), distances(G)
    scene = step_scene(run, len(run.trace) - 1)
    family = [tuple(map(int, re.findall(r"\d+", row[0]))) for row in rows(run, scene.table)]
    assert scene.title == "Wrong: k is too small" and "needs k = 12" in words(run, scene)
    assert family and not [x for x in G if all(d[v][x] <= r for v, r in family)]


@pytest.mark.parametrize("seed", range(4))
def test_the_candidates_on_screen_are_those_in_every_ball_so_far(seed):
    G = nx.convert_node_labels_to_integers(larger_helly_graph(seed))
    run, d = checked_run(G, "radius", seed=seed), distances(G)
    for index, step in enumerate(run.trace):
        if step.kind == "probe":
            left = set(G)
        elif step.kind == "filter":
            cut = {w for w in left if d[step.vertex][w] > step.r}
            left -= cut
            scene = step_scene(run, index, selected=min(cut, default=0))
            assert outlined(run, scene, "the candidates") == ([left] if left else [])
            assert marked(run, scene, "ruled out now") == cut
            assert not cut or dict(rows(run, scene.inspector))["removed by"].startswith(
                f"ball({step.vertex}, {step.r})"
            )
    assert steps_of(run, "filter")


def test_the_landscape_marks_every_local_and_global_minimum():
    for G in SMALL:
        run = checked_run(G, "center")
        for goal, combine in ((ECCENTRICITY, max), (TOTAL_DISTANCE, sum)):
            values, scene = objective(G, combine), views.landscape_scene(run, goal)
            local = {v for v in G if all(values[u] >= values[v] for u in G[v])}
            assert marked(run, scene, "global minimum") == minimisers(values)
            assert marked(run, scene, "local minimum, not global") == local - minimisers(values)
        table = dict(rows(run, views.landscape_scene(run, ECCENTRICITY).table))
        assert (int(table["radius"]), int(table["diameter"].split(",")[0])) == (nx.radius(G), nx.diameter(G))


def test_the_witness_is_a_simple_one_or_has_as_many_balls_as_the_helly_number():
    simpler = 0
    for G in SMALL:
        run = checked_run(G, "center")
        assert (views.witness_scene(run, None).title == "This graph is Helly") == is_k_helly(G)
        if is_k_helly(G):
            continue
        simplest, largest = views.find_witness(run, False), views.find_witness(run, True)
        assert is_k_helly(G, len(largest)) and not is_k_helly(G, len(largest) - 1)
        assert f"the Helly number is {len(largest)}" in views.witness_scene(run, None, True).text
        simpler += len(simplest) < len(largest)
        for family in (simplest, largest):
            assert "You found a witness" in words(run, views.ball_tool_scene(run.graph, family, None))
            assert "all of them hold" in views.ball_tool_scene(run.graph, family[1:], None).text
    assert simpler > 5
    hexagon = checked_run(nx.cycle_graph(6), "center")
    assert "Of the balls around 0, 2 and 4, every 2" in words(hexagon, views.witness_scene(hexagon, None))


@pytest.mark.parametrize("algorithm", ["center", "median", "radius"])
def test_every_valid_prediction_counts_and_no_other(algorithm):
    kinds = set()
    for seed in range(4):
        G = nx.convert_node_labels_to_integers(larger_helly_graph(seed))
        run, d = checked_run(G, algorithm, seed=seed), distances(G)
        values = objective(G, sum if algorithm == "median" else max)
        for asked in filter(None, map(run.question, range(len(run.trace)))):
            v = asked.v
            kinds.add(type(asked))
            if isinstance(asked, NumberQuestion):
                among = G if algorithm == "median" else [w for w in G if d[v][w] == values[v]]
                nearer = sum(d[asked.u][w] < d[v][w] for w in among)
                assert [q for q in range(len(G)) if asked.judge_text(f" {q}.0").right] == [nearer]
                assert [asked.judge_text(text) for text in ("", "many", "1/0", "1e99999")] == [None] * 4
                continue
            if isinstance(asked, SetQuestion):
                alive = [w for w in asked.asked if d[v][w] <= asked.r]
                assert asked.judge(alive).right
                for w in asked.asked:
                    judgement = asked.judge(sorted({*alive} ^ {w}))
                    said = f"it is {d[v][w]} step{'s' * (d[v][w] != 1)} from vertex {v},"
                    assert not judgement.right and said in plain(judgement.text, run.graph)
                continue
            if isinstance(asked, MoveQuestion):
                valid = {u for u in G[v] if values[u] < values[v]}
                assert asked.judge([]).right == (not valid)
            else:
                w = asked.w
                nearest = {u for u in G[v] if d[u][w] < d[v][w]}
                valid = {x for x in G if d[x][w] == d[v][w] - 2 and nearest <= set(G[x])}
            assert {x for x in G if asked.judge([x]).right} == valid
    assert len(kinds) == (1 if algorithm == "radius" else 3)


def test_a_graph_too_large_to_draw_shows_the_neighbourhood_and_keeps_the_table_whole():
    run = checked_run(nx.star_graph(6000), "median", start=0)
    scene = step_scene(run, steps_of(run, "compare")[0][0])
    picture = compose(scene, Camera(run.graph).drawing(scene.focus))
    shown = page.frame(scene, picture, 50)
    assert 0 in picture.drawing.vertices and len(picture.drawing.vertices) < 1000
    assert "of 6,001 vertices" in shown["notices"][-1]["text"]
    assert len(shown["table"]["rows"]) + shown["table"]["more"] == 6000


def test_a_tie_that_is_none_is_flagged():
    G = nx.Graph([(0, 2), (0, 3), (0, 4), (1, 2), (1, 3), (3, 5)])
    run, values = checked_run(G, "median", start=1), objective(G, sum)
    ((index, step),) = steps_of(run, "ties")
    assert [u for u in step.found if values[u] != values[1]] == [3]
    assert "That is wrong for 3" in words(run, step_scene(run, index))
