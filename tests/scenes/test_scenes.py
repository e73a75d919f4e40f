"""What the scenes say and show, held against networkx."""

import random
import re

import networkx as nx
import pytest
from helly_explorer.scenes.landscape import landscape_scene
from oracles import (
    connected_graphs,
    cost_kinds,
    distances,
    is_k_helly,
    larger_helly_graph,
    minimisers,
    objective,
)

import helly_explorer as hx
from helly_explorer.drawing.picture import Camera, compose
from helly_explorer.gallery import ENTRIES
from helly_explorer.scenes import balls, predict
from helly_explorer.scenes.facts import Facts
from helly_explorer.scenes.run import Run
from helly_explorer.scenes.step_scenes import step_scene
from helly_explorer.web import page

SMALL = random.Random(0).sample(connected_graphs(), 150)
#: Sentences that are true only where every vertex has a gate and a pseudo-gate, or on Helly graphs.
LEMMAS = ["every local minimum is global", "the medians are a clique", "as on every Helly graph"]


def run_of(G, algorithm, **options):
    run = Run.of(hx.trace(G, algorithm, **{"seed": 0, "sample_size": 1} | options))
    list(run.facts.stages())
    return run


def facts_of(G):
    graph = hx.Graph.from_networkx(G)
    facts = Facts(graph)
    list(facts.stages())
    return graph, facts


def marked(scene, legend):
    layers = [layer for layer in scene.layers if layer.legend == legend]
    return {int(v) for layer in layers for _, vertices in layer.parts for v in vertices}


def rows(table):
    return [list(table.row(i).cells) for i in range(table.size)]


def words(scene):
    return " ".join([scene.text, *(notice.text for notice in scene.notices)])


def steps_of(run, kind):
    return [(i, step) for i, step in enumerate(run.trace) if step.kind == kind]


@pytest.mark.parametrize("key", ENTRIES)
def test_every_step_of_the_gallery_has_words_a_line_and_a_legend(key):
    graph = ENTRIES[key].build()
    camera = Camera(graph)
    for algorithm in page.TITLES:
        run = run_of(graph, algorithm, sample_size=2)
        code = page.outline(run)["code"]
        for index in range(len(run.trace)):
            for selected in (None, index % graph.n):
                scene = step_scene(run, index, selected=selected)
                shown = page.frame(scene, compose(scene, camera.drawing(scene.focus)))
                assert shown["title"] and shown["legend"] and 1 <= shown["line"] <= len(code)
                assert shown["text"].endswith(".") and not re.search(r"None|np\.|\bnan\b", shown["text"])
                assert (shown["inspector"] is None) == (selected is None)


def test_no_lemma_is_asserted_where_it_fails():
    asserted = 0
    for G in SMALL:
        for algorithm in page.TITLES:
            run = run_of(G, algorithm)
            scenes = [step_scene(run, i) for i in range(len(run.trace))]
            said = " ".join(map(words, [*scenes, landscape_scene(run.graph, run.facts, "center")]))
            claims = any(lemma in said for lemma in [*LEMMAS, "This graph is Helly"])
            assert is_k_helly(G) or not claims
            asserted += claims
    assert asserted > 50


def test_the_rule_of_gates_is_stated_only_where_it_holds():
    seen = set()
    for G in SMALL:
        run, d = run_of(G, "median"), distances(G)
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
        run, d = run_of(G, "median"), distances(G)
        for index, step in steps_of(run, "compare"):
            for name, *cells, _ in rows(step_scene(run, index).table):
                true = [
                    sum(d[int(name)][w] - d[step.vertex][w] == change for w in G) for change in (-1, 0, 1)
                ]
                assert [int(re.findall(r"\d+", cell)[-1]) for cell in cells] == true
                wrong += "(" in "".join(cells)
    assert wrong > 10


def test_hovering_a_row_lights_the_vertices_behind_its_numbers():
    G = nx.convert_node_labels_to_integers(larger_helly_graph(2))
    run, d = run_of(G, "median"), distances(G)
    index, step = steps_of(run, "compare")[0]
    for u in G[step.vertex]:
        scene = step_scene(run, index, hover=u)
        for legend, change in ((f"q−: nearer to {u}", -1), ("q=: as near", 0), ("q+: farther", 1)):
            assert marked(scene, legend) == {w for w in G if d[u][w] - d[step.vertex][w] == change}


@pytest.mark.parametrize("algorithm", ["center", "median"])
def test_the_last_step_says_whether_the_result_is_right_and_why_not(algorithm):
    titles = set()
    for number, G in enumerate(connected_graphs()[::3]):
        cost = list(cost_kinds(G, number))[number % 5]
        run = run_of(G, algorithm, cost=cost, start=number % len(G))
        values = objective(G, max if algorithm == "center" else sum, cost)
        result, scene = run.trace.result, step_scene(run, len(run.trace) - 1)
        end, best = run.trail(len(run.trace) - 1)[-1], minimisers(values)
        right = result.vertex in best if algorithm == "center" else set(result.vertices) == best
        assert ("Brute force agrees" in words(scene)) == right == (scene.title == "The result")
        if end not in best:
            stuck = all(values[u] >= values[end] for u in G[end])
            assert ("local minimum" if stuck else "a vertex without") in scene.title
        if "without" in scene.title:
            assert marked(scene, "has no gate") | marked(scene, "has no pseudo-gate")
        titles.add(scene.title)
    assert len(titles) >= 3


def test_a_wrong_radius_shows_balls_with_no_common_vertex():
    G = nx.cycle_graph(12)
    run, d = run_of(G, "radius", sample_size=2), distances(G)
    scene = step_scene(run, len(run.trace) - 1)
    family = [tuple(map(int, re.findall(r"\d+", row[0]))) for row in rows(scene.table)]
    assert scene.title == "Wrong: k is too small" and "needs k = 12" in words(scene)
    assert family and not [x for x in G if all(d[v][x] <= r for v, r in family)]


@pytest.mark.parametrize("seed", range(4))
def test_the_candidates_on_screen_are_those_in_every_ball_so_far(seed):
    G = nx.convert_node_labels_to_integers(larger_helly_graph(seed))
    run, d = run_of(G, "radius", seed=seed), distances(G)
    for index, step in enumerate(run.trace):
        if step.kind == "probe":
            left = set(G)
        elif step.kind == "filter":
            cut = {w for w in left if d[step.vertex][w] > step.r}
            left -= cut
            scene = step_scene(run, index, selected=min(cut, default=0))
            assert (marked(scene, "candidate"), marked(scene, "removed now")) == (left, cut)
            assert not cut or dict(rows(scene.inspector))["removed by"].startswith(
                f"B({step.vertex}, {step.r})"
            )
    assert steps_of(run, "filter")


def test_the_landscape_marks_every_local_and_global_minimum():
    for G in SMALL:
        graph, facts = facts_of(G)
        for algorithm, combine in (("center", max), ("median", sum)):
            values, scene = objective(G, combine), landscape_scene(graph, facts, algorithm)
            local = {v for v in G if all(values[u] >= values[v] for u in G[v])}
            assert marked(scene, "global minimum") == minimisers(values)
            assert marked(scene, "local minimum, not global") == local - minimisers(values)
            table = dict(rows(scene.table))
            assert (int(table["radius"]), int(table["diameter"].split(",")[0])) == (
                nx.radius(G),
                nx.diameter(G),
            )


def test_the_witness_has_as_many_balls_as_the_helly_number_and_the_ball_tool_accepts_it():
    for G in SMALL:
        graph, facts = facts_of(G)
        family = balls.find_witness(graph, facts)
        assert (family is None) == is_k_helly(G)
        if family:
            assert is_k_helly(G, len(family)) and not is_k_helly(G, len(family) - 1)
            assert (
                f"the Helly number is {len(family)}" in balls.witness_scene(graph, facts, family, None).text
            )
            assert "You found a witness" in words(balls.ball_tool_scene(graph, family, None))
            assert "all of them hold" in balls.ball_tool_scene(graph, family[1:], None).text


@pytest.mark.parametrize("algorithm", page.TITLES)
def test_every_valid_prediction_counts_and_no_other(algorithm):
    kinds = set()
    for seed in range(4):
        G = nx.convert_node_labels_to_integers(larger_helly_graph(seed))
        run, d = run_of(G, algorithm, seed=seed), distances(G)
        values = objective(G, sum if algorithm == "median" else max)
        for asked in filter(None, (predict.question(run, i) for i in range(len(run.trace)))):
            v = asked.v
            kinds.add(type(asked))
            if asked.several:
                alive = [w for w in asked.asked.tolist() if d[v][w] <= asked.r]
                assert asked.judge(alive).right
                for w in asked.asked.tolist():
                    judgement = asked.judge(sorted({*alive} ^ {w}))
                    assert not judgement.right and f"{w} is {d[v][w]} from {v}" in judgement.text
                continue
            if isinstance(asked, predict.MoveQuestion):
                valid = {u for u in G[v] if values[u] < values[v]}
                assert asked.judge([]).right == (not valid)
            else:
                w = asked.w
                nearest = {u for u in G[v] if d[u][w] < d[v][w]}
                valid = {x for x in G if d[x][w] == d[v][w] - 2 and nearest <= set(G[x])}
            assert {x for x in G if asked.judge([x]).right} == valid
    assert len(kinds) == (1 if algorithm == "radius" else 2)


def test_a_graph_too_large_to_draw_shows_the_neighbourhood_and_keeps_the_table_whole():
    run = run_of(nx.star_graph(6000), "median", start=0)
    scene = step_scene(run, steps_of(run, "compare")[0][0])
    picture = compose(scene, Camera(run.graph).drawing(scene.focus))
    shown = page.frame(scene, picture, 50)
    assert 0 in picture.drawing.vertices and len(picture.look_of) < 1000
    assert "of 6,001 vertices" in shown["notices"][-1]["text"]
    assert len(shown["table"]["rows"]) + shown["table"]["more"] == 6000


def test_a_tie_that_is_none_is_flagged():
    G = nx.Graph([(0, 2), (0, 3), (0, 4), (1, 2), (1, 3), (3, 5)])
    run, values = run_of(G, "median", start=1), objective(G, sum)
    ((index, step),) = steps_of(run, "ties")
    assert [u for u in step.found if values[u] != values[1]] == [3]
    assert "That is wrong for 3" in words(step_scene(run, index))
