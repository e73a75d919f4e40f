"""Every claim of every screen, inner steps and proofs too, held against brute force on all small graphs."""

import random
import re
from collections import Counter
from fractions import Fraction
from itertools import combinations

import networkx as nx
import pytest
from oracles import connected_graphs, distances, is_k_helly, larger_helly_graph, minimisers, objective
from scene_helpers import checked_run, details, every_scene, marked, outlined, rows, steps_of, words

from helly_explorer.drawing.text import plain
from helly_explorer.gallery import ENTRIES
from helly_explorer.scenes.registry import ALGORITHMS
from helly_explorer.scenes.step_scenes import step_scene

#: A list of vertices that was not cut short.
SOME = r"(\d+(?:(?:, | and )\d+)*)(?![\d,]| others| and \d)"
CLAIMS = {}


def claim(pattern):
    """The function gets the facts and the pattern's groups, and says whether the sentence is true."""
    return lambda test: CLAIMS.setdefault(pattern, test)


def some(text):
    return [int(name) for name in re.findall(r"\d+", text)]


class Facts:
    """One scene, and the truth about its graph from the definitions."""

    def __init__(self, G, run, cost):
        self.G, self.run, self.d, self.helly = G, run, distances(G), is_k_helly(G) if len(G) < 9 else True
        self.cost = dict.fromkeys(G, 1) if cost is None or not run.algorithm.procedure.weighted else cost
        self.e, self.TD = objective(G, max, self.cost), objective(G, sum, self.cost)
        self.value = self.TD if run.options.algorithm == "median" else self.e
        self.radius = min(objective(G, max).values())

    def look_at(self, index, scene):
        self.scene, self.step = scene, self.run.trace[index]
        current = marked(self.run, scene, "current vertex v")
        self.v = current.pop() if current else getattr(self.step, "vertex", None)

    def ball(self, v, r):
        return {w for w in self.G if self.d[int(v)][w] <= int(r)}

    def drawn_balls(self):
        """From the table of a failing family, or else from the regions' legends."""
        table, names = self.scene.table, [plain(r.legend, self.run.graph) for r in self.scene.regions]
        if table and table.head and table.head[0] == "ball":
            names = [row[0] for row in rows(self.run, table)]
        return [self.ball(*some(name)) for name in names if name.startswith("B(")]

    def representatives(self, v, w, word):
        reach = self.d[v][w] - (2 if word == "gate" else 1)
        served = self.ball(v, 1) & self.ball(w, reach + 1)
        return {x for x in self.ball(w, reach) if served <= self.ball(x, 1)}

    def exact(self, v):
        far = set(self.G) - self.ball(v, 1)
        return all(self.representatives(v, w, word) for w in far for word in ("gate", "pseudo-gate"))

    def far_sets(self):
        pull = {w: (self.cost[w] * self.d[self.v][w], self.cost[w]) for w in self.G if self.cost[w]}
        top = self.e[self.v]
        return {w for w in pull if pull[w][0] == top}, {w for w in pull if sum(pull[w]) >= top}

    def moved(self, u, change, name=None):
        weight = self.cost if name is None else dict.fromkeys(self.far_sets()["AB".index(name)], 1)
        return sum(c for w, c in weight.items() if self.d[int(u)][w] - self.d[self.v][w] == change)


claim(r"\bd\((\d+), (\d+)\) = (\d+)")(lambda f, u, v, d: f.d[int(u)][int(v)] == int(d))
claim(r"\be\((\d+)\) = (\d+)(?![\d]| \(| \+)")(lambda f, v, e: f.e[int(v)] == int(e))
claim(r"(?<!\+ )TD\((\d+)\) = (?:[\d×+ …]+ = )?(\d+)(?![\d×]| \+)")(lambda f, v, t: f.TD[int(v)] == int(t))
claim(r"TD\((\d+)\) \+ TD\((\d+)\) = \d+ \+ \d+ = (\d+)")(
    lambda f, x, y, t: f.TD[int(x)] + f.TD[int(y)] == int(t)
)
claim(r"B\((\d+), (\d+)\) holds (\d+) vert")(lambda f, v, r, size: len(f.ball(v, r)) == int(size))
claim(r"B\((\d+), (\d+)\) misses (\d+) vert")(lambda f, v, r, size: len(f.G) - len(f.ball(v, r)) == int(size))
claim(r"B\((\d+), (\d+)\) holds every vertex")(lambda f, v, r: f.ball(v, r) == set(f.G))
claim(SOME + r" lies? outside B\((\d+), (\d+)\)")(lambda f, out, v, r: not f.ball(v, r) & set(some(out)))
claim(r"the radius is more than (\d+)")(lambda f, r: f.radius > int(r))
claim(r"the radius is at most (\d+)")(lambda f, r: f.radius <= int(r))
claim(r"agrees: the radius is (\d+)")(lambda f, r: f.radius == int(r))
claim(r"graph is not Helly")(lambda f: not f.helly)
claim(r"graph is Helly")(lambda f: f.helly)
claim(r"so (\d+) is (?:central|a median)")(lambda f, v: int(v) in minimisers(f.value))
claim(r"so nothing beats it")(lambda f: f.v in minimisers(f.value))
claim(r"No neighbour beats")(lambda f: all(f.value[u] >= f.value[f.v] for u in f.G[f.v]))
claim(r"(?<!, )[Nn]o neighbour of (\d+) (?:saves anything|has a smaller)")(
    lambda f, v: all(f.value[u] >= f.value[int(v)] for u in f.G[int(v)])
)
claim(r"give every neighbour's q-values")(lambda f: f.exact(f.v))
claim(r"Some vertex lacks a gate")(lambda f: not f.exact(f.v))
claim(r"\. " + SOME + r" (?:is|are) nearer to all of A")(
    lambda f, good: all(f.e[u] < f.e[f.v] for u in some(good))
)
claim(r"A best move is to (\d+): the total distance falls by (\d+)")(
    lambda f, u, gain: f.TD[f.v] - int(gain) == f.TD[int(u)] == min(f.TD[x] for x in f.G[f.v])
)
claim(r"favour (\d+): the total distance falls by at least (\d+)")(
    lambda f, u, gain: f.TD[f.v] - f.TD[int(u)] >= int(gain)
)
claim(r"miss (?:a )?better neighbours?: " + SOME)(
    lambda f, us: all(f.value[u] < f.value[f.v] for u in some(us))
)
claim(r"hide that (\d+) is better than (\d+)")(lambda f, u, v: f.value[int(u)] < f.value[int(v)])
claim(r"hide that (\d+) is tied with (\d+)")(lambda f, u, v: f.value[int(u)] == f.value[int(v)])
claim(r"(\d+) vert\w+ of \d+ (?:is|are) better than (\d+)")(
    lambda f, size, v: sum(value < f.value[int(v)] for value in f.value.values()) == int(size)
)
claim(r"so there are no others")(lambda f: set(f.run.trace.result.vertices) == minimisers(f.TD))
claim(r"But " + SOME + r" (?:is a median|are medians) too")(lambda f, ms: set(some(ms)) <= minimisers(f.TD))
claim(r"too, and not adjacent to (\d+)")(lambda f, v: not minimisers(f.TD) <= f.ball(v, 1))
claim(r"no path of medians leads there")(lambda f: not nx.is_connected(f.G.subgraph(minimisers(f.TD))))
claim(r"(\d+) and (\d+) cannot both be medians")(lambda f, v, z: not {int(v), int(z)} <= minimisers(f.TD))
claim(r"(\d+) and (\d+)\. So (\d+)(?: and (\d+) are together|, found both times, is) no worse")(
    lambda f, v, z, x, y: f.TD[int(x)] + f.TD[int(y or x)] <= f.TD[int(v)] + f.TD[int(z)]
)
claim(r"q− of (\d+)(?: in ([AB]))? = (?:[^=]+ = )?(\d+)(?= q− of|$| The)")(
    lambda f, u, name, q: f.moved(u, -1, name) == int(q) if f.exact(f.v) else f.moved(u, -1, name) >= int(q)
)
claim(r"any (\d+) balls of radius (\d+) share a vertex")(
    lambda f, k, r: (
        len(f.G) > 9
        or all(
            set.intersection(*(f.ball(v, r) for v in vs)) for vs in combinations(f.G, min(int(k), len(f.G)))
        )
    )
)
claim(r"The balls of radius (\d+) around " + SOME + " share no vertex")(
    lambda f, r, centres: minimal([f.ball(v, r) for v in some(centres)])
)
claim(r"these (\d+)(?: already|, even grown to radius \d+,)? share no")(
    lambda f, size: len(f.drawn_balls()) == int(size) and minimal(f.drawn_balls())
)


claim(r"e\((\d+)\) ([=≤]) \d+ \(rounds\) [^=]+= (\d+)")(
    lambda f, v, relation, e: f.e[int(v)] == int(e) if relation == "=" else f.e[int(v)] <= int(e)
)
claim(SOME + r" (?:is|are|would have done,) within (\d+) of every vertex")(
    lambda f, vs, r: all(f.e[v] <= int(r) for v in some(vs))
)
claim(r"So the radius is (\d+), and")(lambda f, r: f.radius == int(r))
claim(r"agrees on every vertex")(lambda f: f.run.trace.result.eccentricities == f.e)
claim(r"values? of " + SOME + " came out too high")(
    lambda f, vs: set(some(vs)) == {v for v in f.G if f.run.trace.result.eccentricities[v] != f.e[v]}
)
claim(r"(\d+) is within (\d+) of the group " + SOME)(lambda f, x, r, group: set(some(group)) <= f.ball(x, r))


claim(r"so r = (\d+) is rejected")(lambda f, r: f.radius > int(r))
claim(r"their balls share it: (\d+)")(lambda f, pivot: all(int(pivot) in ball for ball in f.drawn_balls()))
claim(r"every candidate that is left: " + SOME)(
    lambda f, left: all(set(some(left)) <= ball for ball in f.drawn_balls())
)


def minimal(balls):
    """No vertex is in all, and without any one ball some vertex is."""
    return not set.intersection(*balls) and all(
        set.intersection(*others) for others in combinations(balls, len(balls) - 1)
    )


@claim(r"These (\d+) balls meet pairwise, yet no vertex is in them all")
def failing_family(f, size):
    balls = f.drawn_balls()
    if not balls:  # so many that they are drawn by what they miss, beside another table
        regions = [set(region.members.tolist()) for region in f.scene.regions]
        balls = [set(f.G) - missed for missed in regions] if f.scene.regions[0].dashed else regions
    return len(balls) == int(size) > 2 and minimal(balls)


@claim(r"share a vertex: " + SOME)
def shared(f, common):
    return set(some(common)) == set.intersection(*f.drawn_balls() or [set(some(common))])


@claim(SOME + r"\. That is a (gate|pseudo-gate) of (\d+)")
def true_representatives(f, xs, word, w):
    return set(some(xs)) == f.representatives(f.v, int(w), word)


@claim(r"(?:^|But )" + SOME + r" (?:has|have) no (?:true )?(gate|pseudo-gate)(?: towards (\d+))?")
def exactly_those_lack_one(f, ws, word, v):
    v = f.v if v is None else int(v)
    return set(some(ws)) == {w for w in set(f.G) - f.ball(v, 1) if not f.representatives(v, w, word)}


@claim(r"(?:= |: )((?:\d+ (?:via \d+|for \d+|\([\w ]+\))(?: others?| other [\w-]+)?(?: \+ )?)+) = (\d+)")
def sums_add_up(f, terms, total):
    return sum(int(term.split()[0]) for term in terms.split(" + ")) == int(total)


@claim(r"(\d+) − (\d+) = (−?\d+)")
def differences(f, a, b, c):
    return int(a) - int(b) == Fraction(c.replace("−", "-"))


def check(G, algorithm, tried, **options):
    run = checked_run(G, algorithm, **options)
    facts = Facts(G, run, options.get("cost"))
    for index, scene in every_scene(run):
        facts.look_at(index, scene)
        said = words(run, scene)
        where = f"{list(G.edges)} {algorithm} {options}, step {index}, {scene.detail}: {said}"
        assert not re.search(r"None|np\.|\bnan\b|and 1 (more|other)|\b1 vertices|  ", said), where
        for pattern, test in CLAIMS.items():
            for found in re.finditer(pattern, said):
                tried[pattern] += 1
                assert test(facts, *found.groups()), f"“{found[0]}” in {where}"
        for region in scene.regions:
            if (legend := plain(region.legend, run.graph)).startswith("B("):
                assert set(region.members.tolist()) == facts.ball(*some(legend)), where
        if scene.title.startswith("Wrong") and "not checked" not in scene.title:
            assert scene.regions, where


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
    assert scene.title == "Incomplete: the medians are no clique" and "separate" not in scene.text


def test_q_values_are_called_estimates_where_a_representative_is_missing():
    run = checked_run(from_edges("01 13 14 23 24"), "center", start=1)
    assert "only estimates" in step_scene(run, steps_of(run, "compare")[0][0]).text


def test_a_neighbour_is_not_called_the_best_on_the_word_of_wrong_q_values():
    run = checked_run(from_edges("01 05 12 14 23 25 34 45 56"), "median", start=0)
    assert "These q-values favour 1" in words(run, step_scene(run, steps_of(run, "compare")[0][0]))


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
            v = int(re.search(r"towards (\d+)", words(run, scene))[1])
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
    assert len(scene.regions) > 2 and re.search("no vertex is in them all|share none", scene.text)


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
        territories = outlined(run, scene, f"a {word} and its territory")
        assert all(any({w, x} <= territory for territory in territories) for w, x in chosen.items())
    assert set(chosen) == set(G) - facts.ball(0, 2 if kind == "gates" else 1)
    assert all(x in facts.representatives(0, w, word) for w, x in chosen.items())
