"""The scenes of grow-and-merge, held against balls from networkx."""

import networkx as nx
import pytest
from oracles import distances, larger_helly_graph
from scene_helpers import checked_run, details, outlined, steps_of, words

import helly_explorer as hx
from helly_explorer.scenes.questions import SetQuestion
from helly_explorer.scenes.step_scenes import step_scene


def helly_run(seed):
    G = nx.convert_node_labels_to_integers(larger_helly_graph(seed))
    return G, distances(G), checked_run(G, "eccentricities")


@pytest.mark.parametrize("seed", range(4))
def test_each_core_on_screen_is_what_the_balls_of_its_group_share(seed):
    G, d, run = helly_run(seed)
    for index, step in reversed(steps_of(run, "merge")):
        cores, groups = outlined(run, step_scene(run, index), "a core"), []
        for j in range(step.count):
            scene = step_scene(run, index, hover=j)
            (group,), (core,) = outlined(run, scene, "its group"), outlined(run, scene, "the core")
            assert core == {x for x in G if all(d[x][w] <= step.round for w in group)} == cores[j]
            groups += group
        assert sorted(groups) == sorted(G)
        turns = details(run, index, "into")
        assert len(turns) == 30 or outlined(run, turns[-1], "a core") == cores
    last = step_scene(run, len(run.trace) - 1)
    assert last.notes == {v: f"e={e}" for v, e in nx.eccentricity(G).items()}
    assert outlined(run, last, "the last core") == [set(nx.center(G))]


@pytest.mark.parametrize("seed", range(4))
def test_only_right_predictions_count(seed):
    G, d, run = helly_run(seed)
    *overlaps, height = filter(None, map(run.question, range(len(run.trace))))
    assert overlaps and all(isinstance(asked, SetQuestion) for asked in overlaps)
    for asked in overlaps:
        cores = outlined(run, asked.scene([]), "a core, before it grows")
        right = [w for w in asked.asked if all(min(d[w][x] for x in core) <= 1 for core in cores)]
        assert right and asked.judge(right).right
        assert not any(asked.judge(sorted({*right} ^ {w})).right for w in G)
    assert [e for e in range(60) if height.judge_text(str(e)).right] == [nx.eccentricity(G, height.x)]


def test_a_long_run_shows_the_same_boards_in_any_order():
    run = checked_run(nx.path_graph(150), "eccentricities")
    merges = [index for index, _ in steps_of(run, "merge")]
    forward = [outlined(run, step_scene(run, index), "a core") for index in merges]
    assert [outlined(run, step_scene(run, index), "a core") for index in merges[::-1]] == forward[::-1]
    assert forward[-1] == [{74, 75}]


def test_the_explorer_sets_costs_aside_breaks_and_reopens(tmp_path):
    explorer = hx.Explorer(nx.path_graph("abcde"), "eccentricities", cost=[9, 1, 1, 1, 1])
    assert explorer.trace.result.vertices == ("c",)
    run = explorer._session.run
    assert "ignores the costs" in words(run, run.opening())
    explorer.add_breakpoint(vertex="a")
    assert (explorer.run_to_breakpoint().kind, explorer.index) == ("merge", 2)
    explorer.save(tmp_path / "run.json")
    reopened = hx.Explorer(tmp_path / "run.json")
    assert (reopened.step, reopened.graph.costs) == (explorer.step, (9, 1, 1, 1, 1))
