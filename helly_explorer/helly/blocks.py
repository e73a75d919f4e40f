"""The blocks that keep a graph from being Helly.

A ball meets a block in a ball of that block, or not at all. So the Helly number and the Helly gap
are the greatest among the blocks, and the hull is the blocks' hulls glued at the cut vertices.
"""

import numpy as np

from ..core.graph import Graph, Ints, build
from ..core.words import count
from ..kernels.search import Searcher
from .budget import CALL, Budget
from .obstruction import find_obstruction, search_steps


def unhelly_blocks(graph: Graph, budget: Budget) -> list[Graph]:
    """The blocks that are not Helly, smallest first, labelled by positions in `graph` in increasing order."""
    import networkx as nx

    why = f"{count(graph.n, 'vertex')} and {count(graph.m, 'edge')} are too many to split into blocks"
    budget.spend(3 * CALL * (graph.n + graph.m), why)
    blocks = []
    for edges in nx.biconnected_component_edges(nx.Graph(graph.edge_array().tolist())):
        if len(edges) > 3:
            budget.spend(60 * CALL, why)
            vertices, ends = np.unique(np.ravel(edges), return_inverse=True)
            block = build(vertices.tolist(), ends)
            if find_obstruction(block, budget):
                blocks.append(block)
    return sorted(blocks, key=lambda block: block.n)


def distance_table(block: Graph, budget: Budget) -> Ints:
    why = f"it needs all distances in a block of {count(block.n, 'vertex')}"
    budget.hold(4 * block.n**2, why)
    budget.foresee(block.n * search_steps(block), why)
    searcher, table = Searcher(block), np.empty((block.n, block.n), dtype=np.int32)
    for v in range(block.n):
        table[v] = searcher.run(v)
        budget.spend(search_steps(block), why)
    return table
