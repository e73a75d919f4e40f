"""Seeded random graphs in every notation: the same graph comes back, or a question that leads to it."""

import random
from itertools import product

import networkx as nx
import notations
import pytest

from helly_explorer import HellyExplorerError
from helly_explorer.formats import AmbiguousError, preview, read

NAMES = [
    first + second for first, second in product(["Al", "Bo", "Cy", "Dar", "Ev"], ["a", "el", "ina", "o"])
]
LABELLINGS = [lambda v: v, lambda v: v + 1, lambda v: chr(ord("A") + v), NAMES.__getitem__]


def random_graph(rng, n):
    """A connected graph on 0 to n - 1: a tree, a path, a cycle, a regular graph or a denser one."""
    seed = rng.randrange(10**9)
    tree = nx.random_labeled_tree(n, seed=seed)
    regular = nx.circulant_graph(n, [1, 2] if n > 4 else [1])
    G = rng.choice([tree, nx.path_graph(n), nx.cycle_graph(n), regular, None])
    G = G or nx.compose(tree, nx.gnp_random_graph(n, min(0.4, 4 / n), seed=seed))
    if rng.random() < 0.5:
        return G
    return nx.Graph([rng.sample(edge, 2) for edge in rng.sample(list(G.edges), G.size())])


def is_read_or_asked(text, G, edges):
    """True if the text is read as G, and False if a question offers G. Anything else fails."""

    def is_right(graph):
        return edges(graph) == set(map(frozenset, G.edges)) and graph.n == len(G)

    try:
        assert is_right(read(text)), text
    except AmbiguousError as question:
        offered = [read(text, **alternative.options) for alternative in question.alternatives]
        assert len(offered) > 1 and any(map(is_right, offered)), text
        assert all(str(alternative) in str(question) for alternative in question.alternatives)
        return False
    return True


@pytest.mark.long
@pytest.mark.parametrize("name", notations.ANY | notations.NUMBERED | notations.SHIFTED)
def test_the_same_graph_or_a_question(name, edges):
    write = (notations.ANY | notations.NUMBERED | notations.SHIFTED)[name]
    rng, outright = random.Random(name), 0
    for _ in range(20):
        G = random_graph(rng, rng.choice([3, 4, 5, 6, 8, 12, 20]))
        if name in notations.ANY:
            G = nx.relabel_nodes(G, rng.choice(LABELLINGS))
        meant = nx.relabel_nodes(G, lambda v: v + 1) if name in notations.SHIFTED else G
        outright += is_read_or_asked(write(G), meant, edges)
    assert outright >= 12


@pytest.mark.long
@pytest.mark.parametrize(
    ("sizes", "files", "most"),
    [(range(3, 10), 600, 12), (range(10, 101), 150, 1), *(
        pytest.param(sizes, 10_000, most, marks=pytest.mark.slow)
        for sizes, most in ((range(3, 10), 200), (range(10, 101), 20))
    )],
)  # fmt: skip
def test_plain_edge_lists_are_rarely_questioned(sizes, files, most, edges):
    rng, asked = random.Random(0), 0
    for _ in range(files):
        G = random_graph(rng, rng.choice(sizes))
        G = nx.relabel_nodes(G, rng.choice([*LABELLINGS[:2], lambda v: NAMES[v % 20] + "s" * (v // 20)]))
        rows = rng.choice([G.edges, G.edges, notations.triples(G)])
        asked += not is_read_or_asked(notations.lines(rows, rng.choice(" ,\t")), G, edges)
    print(f"{asked} of {files} questioned")
    assert asked <= most


@pytest.mark.long
def test_damage_raises_only_our_error():
    rng = random.Random(0)
    pieces = [
        *"\"'[]{}()<>,;:#=-\n\t 0",
        "NA",
        "9" * 30,
        "[]",
        "()",
        "{}",
        "²",
        "->",
        "1e+05",
        "",
        "",
        "\n\n",
    ]
    refused = 0
    for write in [*notations.ANY.values(), *notations.NUMBERED.values(), *notations.SHIFTED.values()] * 8:
        text = write(random_graph(rng, rng.choice([3, 4, 5])))
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(text) + 1)
            text = text[:at] + rng.choice(pieces) + text[at + rng.choice([0, 1, 3, 3, 12, 99]) :]
        options = rng.choice(
            [{}, {}, {}, {"header": True}, {"format": "adjlist"}, {"format": "matrix"}, {"columns": (1, 2)}]
        )
        preview(text, **options)
        try:
            graph = read(text, **options)
        except HellyExplorerError:
            refused += 1
        else:
            assert len(set(graph.labels)) == graph.n
    assert refused
