"""Each kind of sentence that a screen may say, with a test of it from the definitions."""

import math
import re
from fractions import Fraction
from functools import cache
from itertools import combinations

import networkx as nx
from oracles import distances, is_k_helly, minimisers, objective
from scene_helpers import marked, outlined, rows

import helly_explorer as hx
from helly_explorer.drawing.text import plain

#: A list of vertices that was not cut short.
SOME = r"(\d+(?:(?:, | and )\d+)*)(?!\d|, \d| others| and \d)"
BALL = r"ball\((\d+), (\d+)\)"
WORD = "(gate|pseudo-gate)"
#: A number in a sum, which may be named in brackets.
TERM = r"(?:\(\d+ \+ 1\)|\d+(?: \([^)]*\))?)"
CLAIMS = {}


def claim(pattern):
    """The function gets the facts and the pattern's groups, and says whether the sentence is true."""
    return lambda test: CLAIMS.setdefault(pattern, test)


@cache
def _needle(pattern):
    """The longest plain words that every match holds. Looking for them is much quicker than the pattern."""
    pattern = re.sub(r"\\.|\[[^]]*\]", "#", pattern)
    while "(" in pattern:
        pattern = re.sub(r"\([^()]*\)", "#", pattern)
    return "" if "|" in pattern else max(re.split(r".[?*]|[#^$.+]", pattern), key=len)


def claims_in(text):
    """Each claim's pattern and test, with each place where the text makes it."""
    for pattern, test in CLAIMS.items():
        if _needle(pattern) in text:
            yield from ((pattern, test, found) for found in re.finditer(pattern, text))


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
        self.ball, self.exact = cache(self.ball), cache(self.exact)

    def look_at(self, index, scene):
        self.index, self.scene, self.step = index, scene, self.run.trace[index]
        self.title = plain(scene.title, self.run.graph)
        current = marked(self.run, scene, "current vertex v")
        self.v = current.pop() if current else getattr(self.step, "vertex", None)

    def marked(self, legend):
        return marked(self.run, self.scene, legend)

    def outlined(self, legend):
        return outlined(self.run, self.scene, legend)

    def steps(self, u, v):
        return self.d[int(u)][int(v)]

    def ball(self, v, r):
        return {w for w in self.G if self.d[int(v)][w] <= int(r)}

    def drawn_balls(self):
        """From the table of a failing family, or else from the regions' legends."""
        table, names = self.scene.table, [plain(r.legend, self.run.graph) for r in self.scene.regions]
        if table and table.head[:2] == ["ball", "holds"]:
            names = [row[0] for row in rows(self.run, table)]
        return [self.ball(*some(name)) for name in names if name.startswith("ball(")]

    def balls_so_far(self):
        """In a part that draws one ball of several: that ball last, after those before it."""
        return [self.ball(*some(row[0])) for row in rows(self.run, self.scene.table)]

    def served(self, v, w, word):
        return self.ball(v, 1) & self.ball(w, self.d[v][w] - (word == "gate"))

    def representatives(self, v, w, word):
        reach = self.d[v][w] - (2 if word == "gate" else 1)
        return {x for x in self.ball(w, reach) if self.served(v, w, word) <= self.ball(x, 1)}

    def score(self, x):
        return len(self.ball(x, 1) & self.ball(self.v, 1))

    def territory(self, word, heads):
        local = hx.local_step(self.G, self.v)
        return {w for w, x in (local.gate if word == "gate" else local.pseudo_gate).items() if x in heads}

    def ends(self):
        """The two vertices of the halfway proof."""
        return self.v, *self.marked("its rival")

    def misses(self, v):
        """How many vertices are too far from v for the guess at hand."""
        r = self.run.trace[self.run.span(self.index).start].r
        return len(self.G) - len(self.ball(v, r))

    def cores(self, number):
        return [step.count for step in self.run.trace if step.kind in ("cores", "merge")][int(number)]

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


def minimal(balls):
    """No vertex is in all, and without any one ball some vertex is."""
    return not set.intersection(*balls) and all(
        set.intersection(*others) for others in combinations(balls, len(balls) - 1)
    )


def meet_pairwise(balls):
    return all(one & other for one, other in combinations(balls, 2))


# Distances, balls and arithmetic.

claim(r"\bd\((\d+), (\d+)\) = (\d+)")(lambda f, u, v, d: f.steps(u, v) == int(d))
claim(r"(\d+)(?:, which)? (?:will not do, because it )?is (\d+) steps? from (\d+)")(
    lambda f, u, d, v: f.steps(u, v) == int(d)
)
claim(r"(\d+) is (\d+) steps? from (?:\d+|itself) and (\d+) from (\d+)")(
    lambda f, u, _, d, v: f.steps(u, v) == int(d)
)
claim(r"the farthest vertex is (\d+) steps? from (\d+)")(lambda f, d, v: max(f.d[int(v)].values()) == int(d))
claim(r"no vertex is more than (\d+) steps? from (\d+)")(lambda f, d, v: f.ball(v, d) == set(f.G))
claim(r"\be\((\d+)\) = (\d+)(?![\d]| \(| \+)")(lambda f, v, e: f.e[int(v)] == int(e))
claim(r"\be\((\d+)\) = (\d+) \(cost of (\d+)\) × (\d+) \(distance\) = (\d+)")(
    lambda f, v, c, w, d, e: (f.e[int(v)], f.cost[int(w)], f.steps(v, w)) == (int(e), int(c), int(d))
)
claim(r"(?<!\+ )TD\((\d+)\) = (?:[\d×+ …]+ = )?(\d+)(?![\d×]| \+)")(lambda f, v, t: f.TD[int(v)] == int(t))
claim(r"TD\((\d+)\) \+ TD\((\d+)\) = \d+ \+ \d+ = (\d+)")(
    lambda f, x, y, t: f.TD[int(x)] + f.TD[int(y)] == int(t)
)
claim(r"(\d+) (?:is \d+ steps? from \d+ and )?costs (\d+), and")(lambda f, w, c: f.cost[int(w)] == int(c))
claim(BALL + r" holds (\d+) vert")(lambda f, v, r, size: len(f.ball(v, r)) == int(size))
claim(BALL + r"(?:\. It)? misses (\d+) vert")(lambda f, v, r, size: len(f.G) - len(f.ball(v, r)) == int(size))
claim(BALL + " holds every vertex")(lambda f, v, r: f.ball(v, r) == set(f.G))
claim(BALL + r" would miss (\d+)")(lambda f, v, r, w: int(w) not in f.ball(v, r))
claim(BALL + " rules out " + SOME)(lambda f, v, r, out: not f.ball(v, r) & set(some(out)))
claim(r"make up " + BALL + ": " + SOME)(lambda f, v, r, members: f.ball(v, r) == set(some(members)))
claim(SOME + r" (?:is|are) within (\d+) steps? of every vertex(?! of)")(
    lambda f, vs, r: all(f.ball(v, r) == set(f.G) for v in some(vs))
)
claim(r"graph is not Helly")(lambda f: not f.helly)
claim(r"(?<!A )graph is Helly")(lambda f: f.helly)


@claim(r"(?<![\d/(])(?<![+−×] )(" + TERM + r"(?: [+−×] " + TERM + r")+) = (−?\d+)(?![\d×]| [+×])")
def arithmetic(f, terms, total):
    bare = re.sub(r" \((?!\d+ \+ 1\))[^)]*\)", "", terms).replace("−", "-").replace("×", "*")
    return eval(bare) == int(total.replace("−", "-"))


@claim(r"= (\d+) ([≤>]) (\d+)(?: \+ (\d+))?")
def comparison(f, a, relation, b, c):
    return (int(a) <= int(b) + int(c or 0)) == (relation == "≤")


# Families of balls.

claim(r"That leaves " + SOME)(lambda f, left: set(some(left)) == set.intersection(*f.balls_so_far()))
claim(r"That leaves no vertex")(lambda f: not set.intersection(*f.balls_so_far()))
claim(r"so it rules out none")(lambda f: set.intersection(*f.balls_so_far()[:-1]) <= f.balls_so_far()[-1])
claim(r"must be within (\d+) steps? of (\d+)\. .*?" + BALL)(
    lambda f, r, v, centre, radius: (v, r) == (centre, radius)
)
claim(r"leads to (\d+), which is in both of the balls drawn")(
    lambda f, y: all(int(y) in b for b in f.drawn_balls())
)
claim(r"It meets " + BALL + r" at (\d+)")(lambda f, v, r, y: all(int(y) in b for b in f.drawn_balls()))
claim(r"Each two of the balls share a vertex")(lambda f: meet_pairwise(f.drawn_balls()))
claim(r"They all share " + SOME)(lambda f, common: set(some(common)) == set.intersection(*f.drawn_balls()))
claim(r"these (\d+) balls(?:, even grown to radius \d+,)? share no")(
    lambda f, size: len(f.drawn_balls()) == int(size) and minimal(f.drawn_balls())
)


@claim(r"Each two of these (\d+) balls share a vertex, yet no vertex is in them all")
def failing_family(f, size):
    balls = f.drawn_balls() or [set(f.G) - missed for missed in f.outlined("what one ball misses")]
    return len(balls) == int(size) > 2 and minimal(balls)


# The local search.

claim(r"so (\d+) is (?:central|a median)")(lambda f, v: int(v) in minimisers(f.value))
claim(r"so nothing beats it")(lambda f: f.v in minimisers(f.value))
claim(r"No neighbour beats")(lambda f: all(f.value[u] >= f.value[f.v] for u in f.G[f.v]))
claim(r"(?<!, )[Nn]o neighbour of (\d+) (?:saves anything|has a smaller)")(
    lambda f, v: all(f.value[u] >= f.value[int(v)] for u in f.G[int(v)])
)
claim(r"give these q-values for every move")(lambda f: f.exact(f.v))
claim(r"Some vertex lacks a gate")(lambda f: not f.exact(f.v))
claim(r"(\d+) is in ([AB]):")(lambda f, w, name: int(w) in f.far_sets()["AB".index(name)])
claim(r"\. " + SOME + r" (?:is|are) nearer to all of A")(
    lambda f, good: all(f.e[u] < f.e[f.v] for u in some(good))
)
claim(r"A move to (\d+) brings \D*(\d+).*? takes \D*(\d+).*? So it (saves|loses) [^=]+= (\d+)")(
    lambda f, u, minus, plus, verb, gain: (
        (f.moved(u, -1), f.moved(u, 1)) == (int(minus), int(plus))
        and f.TD[f.v] - int(gain) * (1 if verb == "saves" else -1)
        == f.TD[int(u)]
        == min(f.TD[x] for x in f.G[f.v])
    )
)
claim(r"favour (\d+), which saves at least [^=]+= (\d+)")(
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
claim(r"So there are no others")(lambda f: set(f.run.trace.result.vertices) == minimisers(f.TD))
claim(r"But " + SOME + r" (?:is a median|are medians) too")(lambda f, ms: set(some(ms)) <= minimisers(f.TD))
claim(r"too, and not adjacent to (\d+)")(lambda f, v: not minimisers(f.TD) <= f.ball(v, 1))
claim(r"no path of medians leads there")(lambda f: not nx.is_connected(f.G.subgraph(minimisers(f.TD))))
claim(r"(\d+) is not central: (\d+) is better")(lambda f, v, z: f.e[int(z)] < f.e[int(v)])
claim(r"[Aa] better vertex must be within (\d+) steps? of (\d+)")(
    lambda f, r, w: f.cost[int(w)] * int(r) < f.e[f.v] <= f.cost[int(w)] * (int(r) + 1)
)
claim(r"They all share " + SOME + r"\. (?:That vertex|Each of those) is a neighbour of \d+ and beats it")(
    lambda f, us: set(some(us)) == {u for u in f.G[f.v] if f.e[u] < f.e[f.v]}
)


# Gates, pseudo-gates and the sums.

claim(r"nearer to (\d+) exactly when .* So only " + SOME + " will do")(
    lambda f, w, us: set(some(us)) == f.served(f.v, int(w), "gate")
)
claim(r"The gate of (\d+) is (\d+)")(lambda f, w, x: int(x) in f.representatives(f.v, int(w), "gate"))
claim(r"a move to (\d+) gets no nearer to (\d+) or (\d+), but not that only \3 ends up farther")(
    lambda f, u, same, farther: [f.steps(u, w) - f.steps(f.v, w) for w in (same, farther)] == [0, 1]
)
claim(r"(\d+) (?:is or )?touches " + SOME + r", so its score is (\d+)")(
    lambda f, x, near, score: set(some(near)) == f.ball(x, 1) & f.ball(f.v, 1) and f.score(x) == int(score)
)
claim(r"(\d+) \(score (\d+)\)")(lambda f, x, score: f.score(x) == int(score))
claim(r"(\d+) has the parents? " + SOME + ":")(
    lambda f, w, parents: set(some(parents)) == {p for p in f.G[int(w)] if f.steps(f.v, p) < f.steps(f.v, w)}
)
claim(r"(?:is|are) (nearer to|no farther from) (\d+)(?: than \d+ is)?: " + SOME)(
    lambda f, gain, w, us: (
        set(some(us)) == f.served(f.v, int(w), "gate" if gain == "nearer to" else "pseudo-gate")
    )
)
claim(r"They all share " + SOME + r"\. (?:So \d+|Each of those) is a " + WORD + r" of (\d+)")(
    lambda f, xs, word, w: set(some(xs)) == f.representatives(f.v, int(w), word)
)
claim(r"touches (\d+) is within (\d+) steps? of (\d+)\. Any other neighbour is not")(
    lambda f, x, r, w: all((f.steps(u, x) <= 1) == (f.steps(u, w) <= int(r)) for u in f.G[f.v])
)
claim(r"The " + WORD + r" (\d+) scores (\d+), and a shortest path leads from it to (\d+)")(
    lambda f, word, x, score, w: f.score(x) == int(score) and int(x) in f.representatives(f.v, int(w), word)
)
claim(r"So if (\d+) had a " + WORD + ".* so it has none")(
    lambda f, w, word: not f.representatives(f.v, int(w), word)
)
claim(r"touches the " + WORD + "s? " + SOME + r"\. So a move to (\d+) gets")(
    lambda f, word, heads, u: all(
        f.steps(u, w) <= f.steps(f.v, w) - (word == "gate") for w in f.territory(word, some(heads))
    )
)
claim(r"q− of (\d+)(?: in (A))? = (?:[^=]+ = )?(\d+)")(
    lambda f, u, name, q: f.moved(u, -1, name) == int(q) if f.exact(f.v) else f.moved(u, -1, name) >= int(q)
)


@claim(
    r"shortest path to (\d+), .* no offer scores more than (\d+), and an offer that scores \2 is a " + WORD
)
def the_best_score_makes_a_gate(f, w, most, word):
    level, w = 2 if word == "gate" else 1, int(w)
    on_the_way = [x for x in f.G if (f.steps(f.v, x), f.steps(x, w)) == (level, f.steps(f.v, w) - level)]
    best = {x for x in on_the_way if f.score(x) >= int(most)}
    return all(f.score(x) <= int(most) for x in on_the_way) and best == f.representatives(f.v, w, word)


@claim(r"(?:^|But )" + SOME + r" (?:has|have) no (?:true )?" + WORD + r"(?: as seen from (\d+))?")
def exactly_those_lack_one(f, ws, word, v):
    v = f.v if v is None else int(v)
    return set(some(ws)) == {w for w in set(f.G) - f.ball(v, 1) if not f.representatives(v, w, word)}


@claim(r"q\+ = (\d+) \((all[^)]+)\) − \d+ \(no farther\) = (\d+)")
def q_plus(f, total, whole, q):
    (u,), name = some(f.title), "B" if whole == "all of B" else None
    true = f.moved(u, 1, name)
    return sum(f.moved(u, change, name) for change in (-1, 0, 1)) == int(total) and (
        true == int(q) if f.exact(f.v) else true <= int(q)
    )


@claim(r"^The (?:vertices|members of (B)) that were not counted just now end up farther")
def those_farther(f, name):
    (u,), among = some(f.title), f.far_sets()[1] if name else f.G
    farther = {w for w in among if f.steps(u, w) > f.steps(f.v, w)}
    return f.outlined(f"q+: farther from {u}") == [farther] * bool(farther)


@claim(r"(\d+) \((?:territory )?of (\d+)\)")
def a_territory_weighs(f, amount, head):
    word = "gate" if f.steps(f.v, head) == 2 else "pseudo-gate"
    members = f.territory(word, [int(head)])
    if f.run.options.algorithm == "center":
        return len(members & f.far_sets()[word != "gate"]) == int(amount)
    return sum(f.cost[w] for w in members) == int(amount)


# The halfway proof.

claim(r"(\d+) and (\d+) cannot both be medians")(lambda f, v, z: not {int(v), int(z)} <= minimisers(f.TD))
claim(r"The middles together are (better|no worse) .* = (\d+) TD.* = (\d+)")(
    lambda f, how, middles, ends: int(middles) + (how == "better") <= int(ends)
)
claim(r"Since (\d+) beats (\d+), a middle must too\. (\d+) does, and it is (a neighbour|nearer)")(
    lambda f, z, v, x, where: (
        max(f.TD[int(z)], f.TD[int(x)]) < f.TD[int(v)]
        and f.steps(v, x) < (2 if where == "a neighbour" else f.steps(v, z))
    )
)
claim(r"a middle would too, and that is a neighbour")(lambda f: f.marked("a middle") <= set(f.G[f.v]))
claim(r"The first sum is never the greater")(
    lambda f: all(some(middles)[2] <= some(ends)[2] for _, middles, ends in rows(f.run, f.scene.table))
)
claim(r"Now look at (\d+) itself\. .* = (\d+), .* = (\d+)\. So for this vertex the first sum is smaller")(
    lambda f, x, middles, ends: int(middles) < int(ends) and f.cost[int(x)] > 0
)


def rounded(f, w, end):
    """The average of w's distances to the two ends, rounded towards that to `end`."""
    average = Fraction(sum(f.steps(w, one) for one in f.ends()), 2)
    return math.ceil(average) if f.steps(w, end) > average else math.floor(average)


claim(r"(\d+) is \d+ steps? from \S+ and \d+ from \d+\. The average is ([\d.]*\d)")(
    lambda f, w, average: sum(f.steps(w, end) for end in f.ends()) == 2 * Fraction(average)
)
claim(r"(\d+) is \d+ steps? from .* towards the distance to (\d+), so the ball has radius (\d+)")(
    lambda f, w, end, r: rounded(f, w, end) == int(r)
)
claim(r"(\d+) lies in all these balls too")(
    lambda f, x: all(f.steps(x, w) <= rounded(f, w, f.ends()[1]) for w in f.G)
)
claim(r"the same sum works for any two|Each two of these balls share a vertex, for the same reason")(
    lambda f: all(meet_pairwise([f.ball(w, rounded(f, w, end)) for w in f.G]) for end in f.ends())
)


@claim(
    r"(\d+) to (\d+) it is (\d+) steps? by way of (\d+), and (\d+) by way of (\d+)\..*?average, ([\d.]*\d)"
)
def two_ways_round(f, p, w, first, v, second, z, average):
    ways = [f.steps(p, end) + f.steps(end, w) for end in (v, z)]
    return ways == [int(first), int(second)] and f.steps(p, w) <= Fraction(average) == Fraction(sum(ways), 2)


@claim(r"If both radii were rounded down, both balls hold (\d+)")
def rounded_down(f, v):
    down = [w for w in f.G if 2 * rounded(f, w, v) < sum(f.steps(w, end) for end in f.ends())]
    return all(f.steps(w, v) <= rounded(f, w, v) for w in down)


@claim(r"From (\d+), the distances to the middles? (\d+)(?: and (\d+)|, counted twice,) are (\d+) \+ (\d+)")
def to_the_middles(f, w, x, y, to_x, to_y):
    return (f.steps(w, x), f.steps(w, y or x)) == (int(to_x), int(to_y))


# The radius.

claim(r"the radius is more than (\d+)")(lambda f, r: f.radius > int(r))
claim(r"the radius is at most (\d+)")(lambda f, r: f.radius <= int(r))
claim(r"agrees: the radius is (\d+)")(lambda f, r: f.radius == int(r))
claim(r"so r = (\d+) is rejected")(lambda f, r: f.radius > int(r))
claim(r"every (\d+) balls of radius (\d+) share a vertex")(
    lambda f, k, r: (
        len(f.G) > 9
        or all(
            set.intersection(*(f.ball(v, r) for v in vs)) for vs in combinations(f.G, min(int(k), len(f.G)))
        )
    )
)
claim(r"balls of radius (\d+) around " + SOME + " share no vertex")(
    lambda f, r, centres: minimal([f.ball(v, r) for v in some(centres)])
)
claim(r"pivot, (\d+), is near enough to lie in all their balls")(
    lambda f, pivot: all(int(pivot) in ball for ball in f.drawn_balls())
)
claim(r"every candidate that is left: " + SOME)(
    lambda f, left: all(set(some(left)) <= ball for ball in f.drawn_balls())
)
claim(r"start with (\d+)\. It is (\d+) steps? from (\d+)")(lambda f, w, d, pivot: f.steps(w, pivot) == int(d))
claim(r"so (\d+) is in no later far set")(
    lambda f, w: [int(w) in far for far in f.outlined("a far set")].count(True) == 1
)
claim(r"(\d+) is ruled out as soon as .* among the (\d+) of \d+ vert")(
    lambda f, v, inside: len(f.G) - f.misses(v) == int(inside)
)
claim(r"(\d+) is ruled out as soon as .* This time (it does survive)?")(
    lambda f, v, survives: (
        bool(survives) == all(f.steps(v, w) <= f.run.trace[f.index - 1].r for w in f.step.vertices)
    )
)
claim(r"missed up to (\d+) vert.* none misses more than (\d+)")(
    lambda f, before, after: (
        [max(map(f.misses, vs)) for vs in (f.G, *f.outlined("the candidates"))] == [int(before), int(after)]
    )
)


@claim(r"among the (\d+) of .* ≈ (\d+)%")
def the_chance_to_survive(f, inside, percent):
    size = len(f.step.vertices)
    return abs(100 * math.comb(int(inside), size) / math.comb(len(f.G), size) - int(percent)) <= 0.501


# The cores.

claim(r"e\((\d+)\) ([=≤]) \d+ \(rounds\) [^=]+= (\d+)")(
    lambda f, v, relation, e: f.e[int(v)] == int(e) if relation == "=" else f.e[int(v)] <= int(e)
)
claim(r"So the radius is (\d+), and")(lambda f, r: f.radius == int(r))
claim(r"agrees on every vertex")(lambda f: f.run.trace.result.eccentricities == f.e)
claim(r"values? of " + SOME + " came out too high")(
    lambda f, vs: set(some(vs)) == {v for v in f.G if f.run.trace.result.eccentricities[v] != f.e[v]}
)
claim(r"(\d+)(?:, which)? is within (\d+) steps? of every vertex of the group")(
    lambda f, x, r: f.outlined("its group")[0] <= f.ball(x, r)
)
claim(r"(\d+) is (\d+) steps? from the last core")(
    lambda f, x, d: min(f.steps(x, c) for c in f.run.trace.result.vertices) == int(d)
)
claim(r"The core holds (\d+), so the core is at most e\((\d+)\) − (\d+) steps")(
    lambda f, c, x, r: int(c) in f.run.trace.result.vertices and f.steps(c, x) <= f.e[int(x)] - int(r)
)
claim(r"Is (\d+) within (\d+) steps? of every vertex\? .* is too far from it\. (\d+) is")(
    lambda f, x, r, w: f.steps(x, w) > int(r) and int(w) in f.outlined("its group")[0]
)
claim(r"a new core of (\d+) vert.* shrinks to the overlap: " + SOME)(
    lambda f, size, left: len(some(left)) < int(size)
)
claim(r"It holds all of the new core " + SOME + ".* stays the same")(
    lambda f, core: set(some(core)) <= f.outlined("grown")[0] and set(some(core)) in f.outlined("a core")
)
claim(r"Growing them read (\d+) edges?, where one BFS reads (\d+)")(
    lambda f, read, most: (
        sum(f.G.degree(v) for v in f.run.after(f.step.round - 1).board.members.tolist())
        == int(read)
        <= int(most)
        == 2 * f.G.size()
    )
)
claim(r"In round (\d+), (\d+) cores became (\d+)")(
    lambda f, i, old, new: (f.cores(int(i) - 1), f.cores(i)) == (int(old), int(new))
)
claim(r"did not merge, so it grew from (\d+) to (\d+)")(lambda f, old, new: int(old) < int(new))
claim(r"down to (\d+) cores? after round (\d+)")(
    lambda f, cores, i: f.cores(i) == int(cores) <= math.sqrt(len(f.G))
)
claim(r"After round (\d+), that would make \d+ \+ (\d+)")(lambda f, i, cores: f.cores(i) == int(cores))
