"""Recording without an explorer, and one graph in several forms."""

import linecache

import networkx as nx

from helly_explorer.watching.call import Call
from helly_explorer.watching.forms import form_of
from helly_explorer.widget import watch

GRID = nx.convert_node_labels_to_integers(nx.grid_2d_graph(3, 4))
nx.set_edge_attributes(GRID, {edge: i * 7 % 5 + 1 for i, edge in enumerate(GRID.edges)}, "weight")
ADJ = [list(GRID[v]) for v in GRID]
MATRIX = nx.to_numpy_array(GRID, dtype=int).tolist()
PAIRS = {v: [(u, GRID[v][u]["weight"]) for u in GRID[v]] for v in GRID}


def defined(source):
    """The function f of some source, as a notebook's cell would define it."""
    name = f"<cell {hash(source)}>"
    linecache.cache[name] = (len(source), None, source.splitlines(True), name)
    exec(compile(source, name, "exec"), scope := {})
    return scope["f"]


def record(function, G, *args, **options):
    function = defined(function) if isinstance(function, str) else function
    return watch.record(Call(function, form_of(G), dict(enumerate(args)), **options))


def drawn(recording):
    """Each variable is drawn in one way for the whole run."""
    ways = {pair for step in recording for pair in step.drawn.items()}
    assert len(dict(ways)) == len(ways)
    return dict(ways)
