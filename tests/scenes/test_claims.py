"""Every claim of every screen, inner steps and proofs too, held against brute force on all small graphs."""

import random
import re
from collections import Counter

import networkx as nx
import pytest
from claims import CLAIMS, Facts, claims_in, some
from oracles import connected_graphs, larger_helly_graph, minimisers
from scene_helpers import checked_run, details, every_scene, marked, outlined, rows, steps_of, words

from helly_explorer.drawing.text import plain
from helly_explorer.gallery import ENTRIES
from helly_explorer.scenes.registry import ALGORITHMS
from helly_explorer.scenes.step_scenes import step_scene


def check(G, algorithm, tried, **options):
    run = checked_run(G, algorithm, **options)
    facts = Facts(G, run, options.get("cost"))
    seen = set()
    for index, scene in every_scene(run):
        said = words(run, scene)
        if (key := (run.trace[index].phase, scene.title, said)) in seen:  # several steps offer one proof
            continue
        seen.add(key)
        facts.look_at(index, scene)
        where = f"{list(G.edges)} {algorithm} {options}, step {index}, {scene.detail}: {said}"
        assert not re.search(r"None|np\.|\bnan\b|and 1 (more|other)|\b1 vertices|  ", said), where
        for pattern, test, found in claims_in(said):
            tried[pattern] += 1
            assert test(facts, *found.groups()), f"“{found[0]}” in {where}"
        for region in scene.regions:
            if (legend := plain(region.legend, run.graph)).startswith("ball("):
                assert set(region.members.tolist()) == facts.ball(*some(legend)), where
        if scene.title.startswith("Wrong") and "not checked" not in scene.title:
            assert scene.regions, where
        assert sum(plain(r.legend, run.graph).startswith(("ball(", "a ball")) for r in scene.regions) < 4, (
            where
        )
        if scene.detail and scene.detail.kind == "why":
            assert re.search(r"Lemma \d|The paper has no lemma", said), where


def runs(G, rng, every_start):
    costs = [None, {v: rng.randint(1, 4) for v in G}, {v: rng.choice([0, 1, 1, 2]) for v in G}]
    for algorithm, about in ALGORITHMS.items():
        if "start" not in about.procedure.options:
            yield algorithm, {}
        elif about.procedure.weighted:
            starts = list(G) if every_start else [rng.randrange(len(G))]
            yield from ((algorithm, {"start": start}) for start in starts)
            yield algorithm, {"seed": rng.randrange(99), "cost": rng.choice(costs[1:])}
        else:
            yield (
                algorithm,
                {"sample_size": rng.randrange(2), "k": rng.choice([2, 3]), "alpha": rng.randrange(2)},
            )


def from_edges(edges):
    G = nx.empty_graph(1 + max(map(int, edges.replace(" ", ""))))
    G.add_edges_from(tuple(map(int, edge)) for edge in edges.split())
    return G


@pytest.mark.long
def test_every_claim_is_true_on_every_graph_of_up_to_six_vertices_and_some_larger():
    rng, tried = random.Random(0), Counter()
    larger = [nx.convert_node_labels_to_integers(larger_helly_graph(seed)) for seed in range(4)]
    seven = [G for G in connected_graphs() if len(G) == 7]
    for G in [*connected_graphs()[: -len(seven)], *rng.sample(seven, 40), *larger]:
        for algorithm, options in runs(G, rng, len(G) < 6):
            check(G, algorithm, tried, **options)
    for name in ("square", "no-gate", "false-centre", "false-median", "bad-cores", "sun"):
        options = dict(ENTRIES[name].options)
        check(ENTRIES[name].build().to_networkx(), options.pop("algorithm"), tried, **options)
    check(from_edges("01 02 03 04 13 15 23 25 56"), "median", tried, start=5)
    check(from_edges("01 05 12 14 23 25 34 45 56"), "median", tried, start=0)
    check(nx.cycle_graph(6), "median", tried, start=0, cost=dict(enumerate([1, 0, 1, 0, 1, 0])))
    assert [pattern for pattern in CLAIMS if not tried[pattern]] == []


@pytest.mark.slow
def test_every_claim_is_true_from_every_start_on_every_graph_of_up_to_seven_vertices():
    rng = random.Random(1)
    for G in connected_graphs():
        for algorithm, options in runs(G, rng, True):
            check(G, algorithm, Counter(), **options)


def test_medians_that_are_connected_but_no_clique_are_not_called_separate():
    run = checked_run(from_edges("01 02 03 04 13 15 23 25 56"), "median", start=5)
    scene = step_scene(run, len(run.trace) - 1)
    assert scene.title == "Incomplete: the medians are not a clique" and "separate" not in scene.text


def test_q_values_are_called_estimates_where_a_representative_is_missing():
    run = checked_run(from_edges("01 13 14 23 24"), "center", start=1)
    assert "only estimates" in step_scene(run, steps_of(run, "compare")[0][0]).text


def test_a_neighbour_is_not_called_the_best_on_the_word_of_wrong_q_values():
    run = checked_run(from_edges("01 05 12 14 23 25 34 45 56"), "median", start=0)
    assert "They favour 1" in words(run, step_scene(run, steps_of(run, "compare")[0][0]))


@pytest.mark.long
def test_a_diagnosis_counts_all_that_lack_a_gate_and_marks_the_right_answer():
    seen = 0
    for seed in range(60):
        G = nx.connected_watts_strogatz_graph(60, 3, 0.5, seed=seed) if seed % 2 else nx.grid_2d_graph(5, 7)
        G = nx.convert_node_labels_to_integers(G)
        G.add_edges_from((v, (v * seed + 7) % len(G)) for v in range(0, len(G), 9))
        G.remove_edges_from(list(nx.selfloop_edges(G)))
        run = checked_run(G, "median", start=seed % len(G))
        scene, facts = step_scene(run, len(run.trace) - 1), Facts(G, run, None)
        if scene.title == "Wrong: a vertex without a gate":
            v = int(re.search(r"as seen from (\d+)", words(run, scene))[1])
            lacking = {w for w in set(G) - facts.ball(v, 1) if not facts.representatives(v, w, "gate")}
            assert marked(run, scene, "has no gate") == lacking
            assert marked(run, scene, "the right answer") == minimisers(facts.TD)
            if len(lacking) > 5:
                assert f"and {len(lacking) - 4} others have no gate" in words(run, scene)
                seen += 1
    assert seen


@pytest.mark.parametrize("name", [name for name, entry in ENTRIES.items() if entry.title.startswith("Fails")])
def test_each_failing_example_ends_on_balls_that_fail_to_meet(name):
    options = dict(ENTRIES[name].options)
    run = checked_run(ENTRIES[name].build(), options.pop("algorithm"), **options)
    scene = step_scene(run, len(run.trace) - 1)
    assert scene.regions and re.search("no vertex is in them all|share none", scene.text)


@pytest.mark.parametrize("kind", ["gates", "pseudo_gates"])
def test_the_inner_steps_build_the_territories_level_by_level(kind):
    G = nx.convert_node_labels_to_integers(larger_helly_graph(2))
    run, word = checked_run(G, "median", start=0), kind[:-1].replace("_", "-")
    facts, (index, _) = Facts(G, run, None), steps_of(run, kind)[0]
    scores, *levels, _ = details(run, index, "into")
    for x, _, score in rows(run, scores.table):
        assert int(score) == len(facts.ball(x, 1) & facts.ball(0, 1))
    chosen = {}
    for scene in levels:
        chosen |= {int(w): int(taken) for w, _, _, taken in rows(run, scene.table)}
        territories = outlined(run, scene, f"a {word}'s territory")
        for x in set(chosen.values()):
            assert {w for w in chosen if chosen[w] == x} | ({x} if kind == "gates" else set()) in territories
    assert set(chosen) == set(G) - facts.ball(0, 2 if kind == "gates" else 1)
    assert all(x in facts.representatives(0, w, word) for w, x in chosen.items())
