"""The gallery's entries, in menu order: Helly graphs, costs, other Helly numbers, counterexamples."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from ..core.errors import HellyExplorerError, whole_number
from ..core.graph import Graph
from . import examples, generators


@dataclass(frozen=True, eq=False)
class Entry:
    """A named example, or a family of them."""

    title: str
    #: One line on what it shows.
    blurb: str
    _make: Callable[[int, int], Graph] = field(repr=False)
    #: The least, default and greatest size, or None for a fixed graph.
    sizes: tuple[int, int, int] | None = None
    size_label: str = "Vertices"
    #: Whether `build`'s seed changes the graph.
    seeded: bool = False
    #: Keywords of `hx.trace` that show the entry's point at its default size. They are legal at any size.
    options: dict[str, Any] = field(default_factory=dict)
    #: The edge attribute that is chosen as its lengths.
    weight: str | None = None
    _k: Callable[[int], int] | None = field(default=None, repr=False)

    def build(self, size: int | None = None, seed: int = 0) -> Graph:
        """The graph. A fixed one takes no notice of `size`."""
        return self._make(self._checked(size), seed)

    def options_for(self, size: int | None = None) -> dict[str, Any]:
        """A copy of `options`, with the k that this size needs."""
        return self.options | ({"k": self._k(self._checked(size))} if self._k else {})

    def _checked(self, size: int | None) -> int:
        if self.sizes is None:
            return 0
        least, default, greatest = self.sizes
        size = default if size is None else whole_number(self.size_label, size, least)
        if size > greatest:
            raise HellyExplorerError(f"{self.size_label} must be at most {greatest:,}, not {size:,}.")
        return size


def _fixed(title: str, blurb: str, make: Callable[[], Graph], **options: Any) -> Entry:
    return Entry(title, blurb, lambda size, seed: make(), options=options)


def _spread(graph: Graph, factor: float) -> Graph:
    """The graph drawn larger, which leaves room for the vertices that its hull adds."""
    return graph if graph.positions is None else replace(graph, positions=graph.positions * factor)


def _product(size: int, seed: int) -> Graph:
    return generators.strong_product(generators.random_tree(size, seed), generators.king(1, 1 + size // 4))


def _cycle_helly_number(n: int) -> int:
    """The most arcs in a minimal cover of the cycle: a ball leaves out an arc of the other parity than n."""
    return 2 * n // 3 if n % 2 else n


#: What `hx.Explorer()` opens, and what the start notebook and the app open.
OPENING, LETTERS = "opening", "letters"

ENTRIES: dict[str, Entry] = {
    LETTERS: _fixed(
        "A small Helly graph",
        "Twenty vertices, on which each algorithm has work to do.",
        examples.letters,
        seed=107,
        sample_size=2,
    ),
    OPENING: _fixed(
        "Irregular Helly graph",
        "A Helly graph with no pattern to it, on which each algorithm has work to do.",
        examples.opening,
        seed=14,
        sample_size=2,
    ),
    "tree": Entry(
        "Random tree",
        "Trees are Helly. A vertex's gate and pseudo-gate lie on its one path to the current vertex.",
        generators.random_tree,
        sizes=(2, 22, 5000),
        seeded=True,
    ),
    "king": Entry(
        "King's graph",
        "The moves of a chess king. Its balls are rectangles. If each two overlap, some square is in them "
        "all.",
        lambda side, seed: generators.king(side, side),
        sizes=(2, 6, 70),
        size_label="Side",
    ),
    "interval": Entry(
        "Interval graph",
        "Intervals on a line, joined where they overlap: a Helly graph that is long and thin.",
        generators.interval_graph,
        sizes=(2, 20, 5000),
        seeded=True,
    ),
    "tree-power": Entry(
        "Square of a tree",
        "A tree with vertices two steps apart joined. Each ball is a ball of the tree, so it is Helly.",
        generators.tree_power,
        sizes=(3, 24, 5000),
        seeded=True,
    ),
    "product": Entry(
        "Strong product",
        "A random tree times a path. Balls are products of balls, so the Helly property carries over.",
        _product,
        sizes=(4, 11, 120),
        size_label="Tree size",
        seeded=True,
    ),
    "irregular": Entry(
        "Random Helly graph",
        "A king's moves on a random island. An island with no lake is Helly, whatever its shape.",
        generators.irregular_helly,
        sizes=(4, 32, 5000),
        seeded=True,
    ),
    "spindle": Entry(
        "Spindle",
        "All but four vertices are central. Cores find them in two rounds. A search by bounds needs a BFS "
        "from each.",
        lambda n, seed: generators.spindle(n),
        sizes=(6, 11, 5000),
        options={"algorithm": "eccentricities"},
    ),
    "corona": Entry(
        "Corona",
        "A clique with a leaf on each vertex. The clique is the centre, and the leaves are the periphery.",
        lambda n, seed: generators.corona(n),
        sizes=(4, 12, 400),
        options={"algorithm": "eccentricities"},
    ),
    "facility": _fixed(
        "Facility location",
        "Costs are populations. The median (a depot) is in the city, the centre (a clinic) on the road.",
        examples.towns,
        algorithm="median",
        start=15,
    ),
    "map": Entry(
        "A map with lengths",
        "Peak is the centre by edges, but Mill is by minutes, and a walk downhill by minutes sticks at Glen.",
        lambda size, seed: examples.hill_town(),
        options={"start": "Ash"},
        weight="minutes",
    ),
    "zero-cost": _fixed(
        "Zero-cost median",
        "With costs 1, 0, 1, all three vertices are medians. The medians need not be a clique if a cost is "
        "0.",
        examples.zero_cost_path,
        algorithm="median",
        start=0,
    ),
    "grid": Entry(
        "Grid (4-Helly)",
        "A grid is not Helly but it is 4-Helly, so with k = 4 the radius is right.",
        lambda side, seed: _spread(generators.grid(side, side), 1.2),
        sizes=(2, 4, 70),
        size_label="Side",
        options={"algorithm": "radius", "k": 4},
    ),
    "cycle": Entry(
        "Cycle (k-Helly)",
        "A cycle's Helly number is n if n is even and ⌊2n/3⌋ if n is odd. With that k the radius is right.",
        lambda n, seed: _spread(generators.cycle(n), 2 if n < 10 else 1),
        sizes=(4, 15, 100),
        options={"algorithm": "radius", "k": _cycle_helly_number(15)},
        _k=_cycle_helly_number,
    ),
    "chordal": Entry(
        "Chordal graph (α = 1)",
        "This chordal graph is not Helly, but it is (2, 1)-Helly: the radius is found to within 1.",
        generators.chordal_graph,
        sizes=(6, 24, 5000),
        seeded=True,
        options={"algorithm": "radius", "alpha": 1},
    ),
    "sun": _fixed(
        "Sun: α is needed",
        "Each two of the tips' balls of radius 1 meet, but all three do not. So the radius needs α = 1.",
        examples.sun,
        algorithm="radius",
        alpha=1,
        seed=1,
        sample_size=2,
    ),
    "square": _fixed(
        "Fails: no pseudo-gate",
        "Seen from vertex 0, vertex 2 has no pseudo-gate. So the q-values are wrong, and the search misses "
        "some medians.",
        examples.square,
        algorithm="median",
        start=0,
    ),
    "no-gate": _fixed(
        "Fails: no gate",
        "Seen from vertex 0, vertex 5 has no gate. So the search stops, although both neighbours are better.",
        examples.gateless,
        algorithm="center",
        start=0,
    ),
    "false-centre": _fixed(
        "Fails: false centre",
        "No neighbour of vertex 4 has a smaller eccentricity, yet only vertex 1 is central.",
        examples.false_centre,
        algorithm="center",
        start=4,
    ),
    "false-median": _fixed(
        "Fails: false median",
        "No neighbour of vertex 4 has a smaller total distance, yet only vertex 5 is a median.",
        examples.false_median,
        algorithm="median",
        start=4,
    ),
    "bad-cores": _fixed(
        "Fails: core too small",
        "Growing a core misses a vertex that its group's balls share, so an eccentricity comes out too high.",
        examples.short_core,
        algorithm="eccentricities",
    ),
    "small-k": _fixed(
        "Fails: k too small",
        "The 12-cycle has radius 6, but with k = 2 and a sample of 2, r = 5 is accepted.",
        lambda: generators.cycle(12),
        algorithm="radius",
        k=2,
        seed=0,
        sample_size=2,
    ),
}
