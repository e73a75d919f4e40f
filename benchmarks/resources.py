"""Very large inputs, memory, recognition and the cost of starting. None of these needs a peer."""

import json
import math
import os
import re
import resource
import subprocess
import sys
import tempfile
import tracemalloc
from collections.abc import Iterator
from pathlib import Path

import graphs
import networkx as nx
import numpy as np
from measure import agree, duration, fastest, figure, in_new_process, ours, table
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

import helly_explorer as hx
from helly_explorer.core.lengths import with_lengths
from helly_explorer.kernels.length_search import searcher_for
from helly_explorer.kernels.search import Searcher

Row = list[str]


def million(quick: bool) -> str:
    rows = in_new_process(_large_king, 10**5 if quick else 10**6)
    return table(["king's graph", "measured", "BFS runs", "in the time of"], rows)


def _large_king(n: int) -> list[Row]:
    graph = graphs.king(n)
    searcher, side = Searcher(graph), int(n**0.5)
    unit = fastest(lambda: searcher.run(0))[0]
    rows = [[f"one BFS, {graph.n:,} vertices", duration(unit), "1", ""]]
    middle = [row * side + col for row in (side // 2 - 1, side // 2) for col in (side // 2 - 1, side // 2)]
    offsets = np.maximum(np.arange(side), np.arange(side)[::-1])
    for question, solve, read, right in [
        ("centre", hx.center, lambda found: found.value, side // 2),
        ("medians", hx.median, lambda found: list(found.vertices), middle),
        ("diameter", hx.diameter, lambda found: found.value, side - 1),
        (
            "all eccentricities",
            hx.eccentricities,
            lambda found: list(found.values()),
            np.maximum.outer(offsets, offsets).ravel().tolist(),
        ),
    ]:
        solve(graph)
        seconds, found = ours(solve, graph)
        agree(f"the large king's graph's {question}", read(found), right)
        rows.append(
            [
                question,
                duration(seconds),
                str(getattr(found, "searches", "")),
                f"{figure(seconds / unit)} BFS",
            ]
        )
    return [*rows, ["peak memory of the process", _size(_peak_bytes()), "", ""]]


def million_by_length(quick: bool) -> str:
    graph = in_new_process(graphs.road_like, 10**5 if quick else 10**6)
    return table(
        ["road-like graph", "measured", "searches", "in the time of"], in_new_process(_large_map, graph)
    )


def _large_map(graph: hx.Graph) -> list[Row]:
    hx.center(graphs.road_like(1000), weight="length")
    seconds, found = ours(hx.center, graph, weight="length")
    peak = _peak_bytes()
    searcher = searcher_for(*with_lengths(graph, None, "length"))
    unit = fastest(lambda: searcher.run(0))[0]
    lengths = csr_array((graph.edge_attributes["length"], graph.edge_array().T), shape=(graph.n, graph.n))
    theirs, dist = fastest(lambda: dijkstra(lengths, directed=False, indices=found.vertex))
    agree("the large map's radius", math.isclose(found.value, dist.max(), rel_tol=1e-9), True)
    return [
        [f"one Dijkstra of ours, {graph.n:,} vertices", duration(unit), "1", ""],
        ["one of SciPy's", duration(theirs), "1", f"{figure(theirs / unit)} of ours"],
        ["centre", duration(seconds), str(found.searches), f"{figure(seconds / unit)} of ours"],
        ["peak memory of the process", _size(peak), "", ""],
    ]


def _peak_bytes() -> int:
    if sys.platform == "linux":  # there `ru_maxrss` would include the parent's peak
        return 1024 * int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0])
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def _size(size: int) -> str:
    return f"{figure(size / 1e6)} MB"


def traces(quick: bool) -> str:
    graph = graphs.king(10**4 if quick else 10**5)

    def rows() -> Iterator[Row]:
        for algorithm in "center", "median", "radius":
            hx.trace(graphs.king(100), algorithm)
            tracemalloc.start()
            run = hx.trace(graph, algorithm, seed=0)
            kept, peak = tracemalloc.get_traced_memory()
            tracemalloc.stop()
            each = figure(peak / (graph.n + graph.m + len(run)))
            yield [f'`"{algorithm}"`', f"{graph.n:,}", f"{len(run):,}", _size(kept), _size(peak), each]

    return table(["trace", "vertices", "steps", "kept", "peak", "peak bytes ÷ (n + m + steps)"], rows())


def recognition(quick: bool) -> str:
    sizes = [10**3, 10**4] if quick else [10**4, 10**5, 10**6]

    def rows() -> Iterator[Row]:
        for name, make in (graphs.HELLY | graphs.HUBS | {"grid": graphs.grid}).items():
            row = [name]
            for n in sizes:
                seconds, helly = ours(hx.is_helly, make(n))
                agree(f"whether the {name} graph is Helly", helly, name != "grid")
                row.append(duration(seconds))
            yield row

    return table(["`is_helly`", *(f"{n:,} vertices" for n in sizes)], rows())


def converting(quick: bool) -> str:
    n = 10**4 if quick else 10**5

    def rows() -> Iterator[Row]:
        for name, make, label in [
            ("king", graphs.king, int),
            ("random tree", graphs.HELLY["random tree"], int),
            ("scale-free", graphs.scale_free, int),
            ("king, labelled by strings", graphs.king, str),
        ]:
            graph, G = make(n), nx.Graph()
            labels = list(map(label, graph.labels))
            G.add_nodes_from(labels)
            G.add_edges_from((labels[u], labels[v]) for u, v in graph.edge_array().tolist())
            seconds, converted = fastest(lambda G=G: hx.Graph.from_networkx(G))
            agree(f"the converted {name} graph", converted.indices.tobytes(), graph.indices.tobytes())
            yield [
                name,
                f"{graph.n:,}",
                f"{graph.m:,}",
                duration(seconds),
                duration(ours(hx.center, graph)[0]),
            ]

    return table(
        ["networkx graph", "vertices", "edges", "`hx.Graph.from_networkx`", "then `hx.center`"], rows()
    )


#: Run in this order in one new process, so that each pays only for what the earlier ones did not need.
STAGES = {
    "import, and build two graphs": """
import helly_explorer as hx
from helly_explorer.gallery.generators import king
small, large = king(7, 7), king(40, 40)
hx.trace, hx.center, hx.is_helly""",
    "trace of the centre": "hx.trace(small, 'center', seed=0)",
    "all eccentricities": "hx.eccentricities(small)",
    "`is_helly`": "hx.is_helly(small)",
    "traces of the medians and the radius": "hx.trace(small, 'median'), hx.trace(small, 'radius')",
    "`center` and `median` on 1,600 vertices": "hx.center(large), hx.median(large)",
    "trace of the eccentricities": "hx.trace(small, 'eccentricities')",
    "`eccentricities` and `diameter` on 1,600 vertices": "hx.eccentricities(large), hx.diameter(large)",
    "`center` by length": "hx.center(large, weight=lambda u, v, _: 1 + u % 3)",
}
_STOPWATCH = """
import json, sys, time
times = []
for code in json.loads(sys.argv[1]):
    start = time.perf_counter()
    exec(code)
    times.append(time.perf_counter() - start)
print(json.dumps(times))
"""


def starting(quick: bool) -> str:
    with tempfile.TemporaryDirectory() as cache:
        command = [sys.executable, "-c", _STOPWATCH, json.dumps(list(STAGES.values()))]
        environment = os.environ | {"NUMBA_CACHE_DIR": cache}
        cold, warm = (json.loads(subprocess.check_output(command, env=environment)) for _ in range(2))
    rows = zip([*STAGES, "all of these"], [*cold, sum(cold)], [*warm, sum(warm)], strict=True)
    return table(
        ["in turn, in a new process", "empty cache", "warm cache"],
        ([name, duration(first), duration(second)] for name, first, second in rows),
    )
