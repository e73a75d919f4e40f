"""How the screens explain: what they define, what they keep apart, and which run they are about."""

import re

import networkx as nx
import pytest
from oracles import distances, larger_helly_graph
from scene_helpers import checked_run, details, every_scene, outlined, rows, steps_of, words

import helly_explorer as hx
from helly_explorer.drawing.text import plain
from helly_explorer.gallery import ENTRIES
from helly_explorer.scenes import roles, views
from helly_explorer.scenes.facts import ECCENTRICITY
from helly_explorer.scenes.registry import ALGORITHMS
from helly_explorer.scenes.step_scenes import detail_size, step_scene
from helly_explorer.widget.state.edits import add_vertex

#: The fewest parts that a release's Why? had at each kind of step. `show(..., why=)` may ask for any of them.
RELEASED_PARTS = {
    "center": {"sample": 2, "start": 2, "gates": 2, "pseudo_gates": 2, "compare": 3, "move": 3, "done": 1},
    "median": {"gates": 2, "pseudo_gates": 2, "compare": 3, "move": 3, "stop": 3, "ties": 3, "done": 3},
    "radius": {"far_set": 4, "done": 4},
    "eccentricities": {"merge": 3, "distances": 2, "done": 2},
}


def helly(seed):
    return nx.convert_node_labels_to_integers(larger_helly_graph(seed))


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_the_question_says_what_a_ball_and_helly_are(algorithm):
    run = checked_run(nx.path_graph(7), algorithm)
    said = words(run, run.opening())
    assert re.search("A ball is all the vertices within|within .* form a ball", said)
    assert re.search("Helly.* whenever you pick balls .* some vertex is in them all", said)
    assert ("a number k, here 2" in said) == (algorithm == "radius")


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_proof_has_no_fewer_parts_than_it_was_released_with(algorithm):
    run = checked_run(ENTRIES["opening"].build(), algorithm, sample_size=2)
    for kind, parts in RELEASED_PARTS[algorithm].items():
        assert min(detail_size(run, index, "why") for index, _ in steps_of(run, kind)) >= parts, kind


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_vertices_are_chips_that_no_full_stop_alone_divides_and_sets_have_words(algorithm):
    run = checked_run(nx.relabel_nodes(nx.power(nx.path_graph(11), 2), "<{}>".format), algorithm)
    for _, scene in every_scene(run):
        said = plain(scene.text, run.graph)
        assert not re.search(r">\. <|\bB\(|N\[|\b[CKLMSU]\b", said), said
        assert not [region.label for region in scene.regions if len(region.label) == 1]


@pytest.mark.parametrize("seed", range(3))
def test_the_centres_table_has_the_two_numbers_that_its_test_reads(seed):
    G = helly(seed)
    run, d = checked_run(G, "center", seed=seed), distances(G)
    for index, step in steps_of(run, "compare"):
        here = d[step.vertex]
        a, b = ([w for w in G if here[w] + slack >= step.value] for slack in (0, 1))
        for u, nearer, farther, verdict in rows(run, step_scene(run, index).table):
            assert int(nearer) == sum(d[int(u)][w] < here[w] for w in a)
            assert int(farther) == sum(d[int(u)][w] > here[w] for w in b)
            assert (verdict == "better") == (max(d[int(u)].values()) < step.value)


def test_a_territory_holds_exactly_those_that_its_pseudo_gate_stands_for():
    G = helly(2)
    run = checked_run(G, "median", start=0)
    scene, owner = step_scene(run, steps_of(run, "pseudo_gates")[0][0]), hx.local_step(G, 0).pseudo_gate
    expected = [{w for w in owner if owner[w] == x} for x in sorted(set(owner.values()))]
    assert outlined(run, scene, "a pseudo-gate's territory") == expected
    assert scene.text.startswith("Gates are not enough.")


@pytest.mark.parametrize("n", [8, 20, 40])
def test_no_two_cores_share_a_colour(n):
    run = checked_run(nx.path_graph(n), "eccentricities")
    for index, _ in steps_of(run, "cores") + steps_of(run, "grow") + steps_of(run, "merge"):
        for scene in [step_scene(run, index), *details(run, index, "into")[-3:]]:
            colours = [r.colour for r in scene.regions if r.legend.startswith("a core")]
            coloured = [colour for colour in colours if colour != roles.NEUTRAL]
            assert colours and len(set(coloured)) == len(coloured)


@pytest.mark.parametrize("seed", range(4))
def test_the_radius_lists_its_balls_in_order_and_its_last_proof_is_about_its_result(seed):
    G = helly(seed)
    run, radius = checked_run(G, "radius", seed=seed, sample_size=seed * 4), nx.radius(G)
    for index, step in steps_of(run, "filter"):
        table = rows(run, step_scene(run, index).table)
        left = [int(row[3]) for row in table]
        assert table[-1][0] == str(step.vertex) and left == sorted(left, reverse=True)
        assert sum(int(row[2]) for row in table) == len(G) - step.left
    said = " ".join(words(run, scene) for scene in details(run, len(run.trace) - 1, "why"))
    assert f"the radius is more than {radius - 1}" in said and f"the radius is at most {radius}" in said
    assert set(re.findall(r"ball\(\d+, (\d+)\)", said)) == {str(radius - 1), str(radius)}


def test_the_landscape_with_costs_gives_no_radius_without_them():
    run = checked_run(nx.path_graph(5), "center", cost=[9, 1, 1, 1, 1])
    scene = views.landscape_scene(run, ECCENTRICITY)
    assert rows(run, scene.table) == [["centre", "0"]] and "radius" not in words(run, scene)


def test_many_balls_that_would_tangle_are_drawn_one_at_a_time():
    G = nx.grid_2d_graph(4, 4)
    run = checked_run(nx.convert_node_labels_to_integers(G), "center")
    names = [row[0] for row in rows(run, views.witness_scene(run, None, True).table)]
    assert len(names) == 4
    for hover, name in [(None, names[0]), *enumerate(names)]:
        (region,) = views.witness_scene(run, hover, True).regions
        assert plain(region.legend, run.graph) == name


def test_a_new_vertex_gets_a_letter_that_is_no_variable_unless_all_are_numbered():
    graph = hx.Graph.from_edges([("b", "Ash")])
    for i in range(30):
        graph = add_vertex(graph, i, 0)
    assert graph.labels[2:5] == ("a", "c", "d") and len(set(graph.labels)) == 32
    assert all(label.isalpha() for label in graph.labels) and not set("ikmnqrsuvw") & set(graph.labels)
    assert add_vertex(hx.Graph.from_edges([(0, 7)]), 0, 0).labels == (0, 7, 8)
