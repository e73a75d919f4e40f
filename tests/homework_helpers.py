"""Homework's questions answered by networkx, and hand-ins written from their description in the docs."""

import base64
import csv
import io
import json
import os
import textwrap
import zlib
from fractions import Fraction
from itertools import combinations, product
from pathlib import Path

import networkx as nx
import oracles
import pytest


def right_answers(topic, G, given):
    """Every right answer, by brute force on the vertices 0, 1, …, which may have the attribute "cost".

    An answer is a tuple. Vertices are in increasing order, and those of the set B are given as v + n.
    """
    d, cost = oracles.distances(G), dict(G.nodes(data="cost", default=1))
    e, total = oracles.objective(G, max, cost), oracles.objective(G, sum, cost)
    v, u, w, r = map(given.get, "vuwr")

    def shared(balls):
        return tuple(x for x in sorted(G) if all(d[centre][x] <= radius for centre, radius in balls))

    match topic:
        case "ball":
            return {tuple(sorted(nx.ego_graph(G, v, r)))}
        case "candidates":
            return {shared([(s, r) for s in given["sample"]])}
        case "core":
            return {shared([(s, r + 1) for s in given["group"]])}
        case "far-sets":
            counted = [x for x in sorted(G) if cost[x]]
            a = [x for x in counted if oracles.exact(cost[x]) * d[v][x] == e[v]]
            return {(*a, *(x + len(G) for x in counted if oracles.exact(cost[x]) * (d[v][x] + 1) >= e[v]))}
        case "move":
            return {(x,) for x in G[v] if e[x] < e[v]}
        case "gate":  # the lemmas of the paper, for the set N[v]
            nearest = {s for s in G[v] if d[w][s] == d[w][v] - 1}
            return {(x,) for x in G if d[w][x] <= d[w][v] - 2 and nearest <= set(G[x])}
        case "pseudo-gate":
            near = {s for s in [v, *G[v]] if d[w][s] <= d[w][v]}
            return {(x,) for x in G if d[w][x] < d[w][v] and near <= {x, *G[x]}}
        case "q-values":
            by_change = [[x for x in G if d[u][x] - d[v][x] == change] for change in (-1, 0, 1)]
            return {tuple(sum(oracles.exact(cost[x]) for x in group) for group in by_change)}
        case "saving":
            return {(total[v] - total[u],)}
        case "medians":
            return {tuple(sorted(oracles.minimisers(total)))}
        case "eccentricity":
            return {(e[v],)}
        case "rejection":
            tried = combinations(sorted(G), 1 if given["sample"] else 2)
            return {more for more in tried if not shared([(s, r) for s in (*given["sample"], *more)])}
    assert topic == "witness"
    centres, fixed = given["centres"], given["radii"]
    found = set()
    for radii in product(*(range(max(d[c].values()) + 1) for c in centres[len(fixed) :])):
        balls = list(zip(centres, (*fixed, *radii), strict=True))
        if not shared(balls) and all(shared(pair) for pair in combinations(balls, 2)):
            found.add(radii)
    return found


class Key:
    """An assignment's key.json, read as plain JSON."""

    def __init__(self, folder):
        self.folder = Path(folder)
        self.held = json.loads((self.folder / "lecturer/key.json").read_bytes())
        self.topics, self.pages = self.held["topics"], {page["student"]: page for page in self.held["pages"]}

    def problem(self, student, topic, variant=0):
        """Its graph, what it gives, and the names of the vertices."""
        number = self.pages[student]["questions"][self.topics.index(topic)][variant]
        problem = self.held["problems"][number]
        graph = self.held["graphs"][problem["graph"]]
        G = nx.Graph(map(tuple, graph["edges"]))
        if costs := graph["costs"]:
            nx.set_node_attributes(
                G, {v: Fraction(c, costs["times"]) for v, c in enumerate(costs["are"])}, "cost"
            )
        return G, problem["given"], graph["names"]

    def answers(self, student, topic, variant=0):
        G, given, _ = self.problem(student, topic, variant)
        return sorted(right_answers(topic, G, given))

    def wrong_answer(self, student, topic, variant=0):
        right = self.answers(student, topic, variant)
        *first, last = right[0]
        return next(
            other
            for x in range(1, 20)
            if x not in first and (other := (*first, x)) not in right and x != last
        )

    def hand_in(self, student, answers=None, *, name=None, at=1):
        """With the first right answer to each question, unless `answers` has another or None."""
        answers = {topic: self.answers(student, topic)[0] for topic in self.topics} | (answers or {})
        numbers = {
            topic: [0, [int(x) if x == int(x) else str(x) for x in answer]]
            for topic, answer in answers.items()
            if answer is not None
        }
        return coded(
            {"page": self.pages[student]["id"], "name": name or student or "", "at": at, "answers": numbers}
        )

    def page(self, student):
        mark = f'"id":"{self.pages[student]["id"]}"'.encode()
        return next(path for path in (self.folder / "students").iterdir() if mark in path.read_bytes())


def coded(value, version="01"):
    data = json.dumps(value).encode()
    code = base64.b32encode(data + zlib.crc32(data).to_bytes(4)).decode().rstrip("=")
    lines = [
        f"-- HELLY ANSWERS {version} BEGIN --",
        *textwrap.wrap(code, 32),
        f"-- HELLY ANSWERS {version} END --",
    ]
    return "\n".join(["Helly Explorer homework, answers (version 1)", "", *lines, ""])


def rows(text):
    return {row.pop("student"): row for row in csv.DictReader(io.StringIO(text))}


def from_npm(path):
    """A file of a package that `npm ci` installs."""
    found = Path(__file__).parents[1] / "node_modules" / path
    if not found.exists():
        (pytest.fail if os.environ.get("HELLY_REQUIRE_BROWSER") else pytest.skip)(
            f"Run `npm ci` to get {path}."
        )
    return found
