"""Costs from a table of vertices and numbers."""

from ..costs import Cost
from ..graph import Graph
from .values import exact_number_of


def read_cost_table(data: bytes | str, graph: Graph) -> tuple[Cost, ...]:
    text = data if isinstance(data, str) else data.decode()
    given = dict(line.rsplit(",", 1) for line in text.splitlines() if line.strip())
    return graph.with_costs([exact_number_of(given.get(name, "")) for name in graph.names]).costs or ()
