"""Times `hx.watch` on about 100,000 steps, and prints a table for the docs: python benchmarks/watching.py"""

import random
import time
import tracemalloc
from collections import deque
from collections.abc import Callable
from functools import partial
from statistics import median
from typing import Any

import networkx as nx

import helly_explorer as hx

REPEATS, SHOWN = 3, 60


def bfs(G: Any, source: int) -> dict[int, int]:
    dist, queue = {source: 0}, deque([source])
    while queue:
        v = queue.popleft()
        for u in G[v]:
            if u not in dist:
                dist[u] = dist[v] + 1
                queue.append(u)
    return dist


def naive_center(G: Any) -> int:
    eccentricity = {}
    for v in list(G)[:27]:
        eccentricity[v] = max(bfs(G, v).values())
    return min(eccentricity, key=eccentricity.__getitem__)


def floyd_warshall(adj: list[list[int]]) -> list[list[int]]:
    n = len(adj)
    D = [[1 if w in adj[v] else n for w in range(n)] for v in range(n)]
    for k in range(2):
        for i in range(125):
            for j in range(n):
                D[i][j] = min(D[i][j], D[i][k] + D[k][j])
    return D


def cpu_seconds(work: Callable[[], object]) -> float:
    began = time.process_time()
    work()
    return time.process_time() - began


def jumps(explorer: hx.Explorer) -> str:
    """The kernel's time to make the frame of a step that is chosen at random: the median and the most."""
    explorer._session.finish()
    steps = random.Random(0).sample(range(len(explorer.trace)), min(SHOWN, len(explorer.trace)))
    times = [1000 * cpu_seconds(partial(setattr, explorer, "index", i)) for i in steps]
    return f"{median(times):.0f} ms | {max(times):.0f} ms"


def main() -> None:
    G = nx.convert_node_labels_to_integers(nx.strong_product(nx.path_graph(10), nx.path_graph(20)))
    jumps(hx.watch(bfs, G, 0))  # imports and compiles
    print("| run | steps | recording | peak memory | a step, median | a step, slowest |\n" + "|---" * 6 + "|")
    for function, graph in (naive_center, G), (floyd_warshall, [list(G[v]) for v in G]):
        watch = partial(hx.watch, function, graph, max_steps=10**7)  # tracemalloc needs the time
        seconds = median(cpu_seconds(watch) for _ in range(REPEATS))
        tracemalloc.start()
        explorer = watch()
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        cells = f"{len(explorer.trace):,} | {seconds:.1f} s | {peak / 1e6:.0f} MB"
        print(f"| `{function.__name__}` | {cells} | {jumps(explorer)} |")
    ours = hx.Explorer(G, "median", start=0)
    print(f"| our medians | {len(ours.trace)} | | | {jumps(ours)} |")


if __name__ == "__main__":
    main()
