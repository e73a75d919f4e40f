"""Drawings and scenes for the tests of this folder."""

from dataclasses import replace

import networkx as nx
import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from helly_explorer.core.graph import as_graph
from helly_explorer.drawing import style
from helly_explorer.drawing.layout import place
from helly_explorer.drawing.scene import ByLevels, Scene

COLOURS = (style.ORANGE, style.SKY, style.GREEN, style.PINK, style.YELLOW, style.GREY)
KEY = {"fill": style.BLUE, "shape": "square", "key": True}


def true_width(text, size):
    font = FontProperties(family="DejaVu Sans", size=size)
    return text_to_path.get_text_width_height_descent(text, font, False)[0]


def placed(G, positions=None):
    graph = as_graph(G)
    return replace(graph, positions=place(graph) if positions is None else np.array(positions, dtype=float))


def king(rows, columns):
    G = nx.strong_product(nx.path_graph(rows), nx.path_graph(columns))
    return placed(nx.convert_node_labels_to_integers(G), list(G))


def distances(graph, v):
    found = nx.single_source_shortest_path_length(nx.from_edgelist([(v, v), *graph.edge_array().tolist()]), v)
    return np.array([found[w] for w in range(graph.n)])


def balls(graph, family):
    scene = Scene("Balls", "Some balls.")
    for i, (centre, radius) in enumerate(family):
        scene.outline(distances(graph, centre) <= radius, COLOURS[i], f"ball {i}")
    return scene


def subtrees(graph, v):
    """Levels from v, grouped by the ancestor in level 2."""
    dist, group = distances(graph, v), np.full(graph.n, -1)
    for w in np.argsort(dist):
        if dist[w] >= 2:
            group[w] = w if dist[w] == 2 else next(group[u] for u in graph.neighbours(w) if dist[u] < dist[w])
    return ByLevels(v, lambda: (dist, group))
